(* The determinants of the band matrices and Cramer's numerators, as polynomials. *)
Require Import Definitions Sums.
From mathcomp Require Import matrix zify ring.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Determinants *)

(* The determinants of the band matrices, as polynomials. *)

Set Implicit Arguments.
Unset Strict Implicit.

Notation D_poly := (corner plain_band).
Notation D_star_poly := (corner star_band).

Lemma corner_ext (M N : infinite_matrix) h : M =2 N -> corner M h = corner N h.
Proof. by case: h => // n MN; congr (\det _); apply/matrixP => i j; rewrite !mxE. Qed.

Lemma corner_neg M h : h < 0 -> corner M h = 0.
Proof. by case: h. Qed.

Lemma corner_transpose M h : corner (Transpose M) h = corner M h.
Proof.
by case: h => // n; rewrite /= -det_tr; congr (\det _); apply/matrixP => i j; rewrite !mxE.
Qed.

(** ** Expansion along the first column *)

(* The plain band with any first row. Both of its minors are of this kind again. *)
Definition topped (top : seq {poly int}) : infinite_matrix :=
  fun row column => if row is 0%N then top`_column else plain_band row column.

Lemma topped_expand top (h : int) : 0 < h ->
  corner (topped top) h
  = top`_0 * D_poly (h - 1) + if 1 < h then 'X^2 * corner (topped (behead top)) (h - 1) else 0.
Proof.
case: h => -[|n] // _; rewrite -predn_int // [LHS](expand_det_col _ ord0) big_ord_recl mxE.
rewrite /cofactor mul1r; congr (_ * \det _ + _).
  by apply/matrixP => i j; rewrite !mxE !lift0 /topped /plain_band /Band !andbF.
case: n => [|n]; first by rewrite big_ord0.
rewrite big_ord_recl big1 => [|i _]; last by rewrite mxE mul0r.
rewrite mxE addr0 mulN1r mulrNN; congr (_ * \det _); apply/matrixP => -[[|i] lt_in] j.
  by rewrite !mxE /= nth_behead.
by rewrite !mxE.
Qed.

(* Each entry of the first row contributes one smaller determinant of the plain band. *)
Fixpoint expansion (top : seq {poly int}) (h : int) : {poly int} :=
  if top is entry :: rest then entry * D_poly (h - 1) + 'X^2 * expansion rest (h - 1) else 0.

Lemma topped_expansion top (h : int) : 0 < h -> corner (topped top) h = expansion top h.
Proof.
have vanish rest m : m <= 0 -> expansion rest m = 0.
  by elim: rest m => //= e rest IH m m_le0; rewrite IH ?corner_neg ?mulr0 ?addr0 //; lia.
case: h => // n; elim: n top => // n IH top _; rewrite topped_expand // -predn_int //.
have -> : expansion top n.+1 = top`_0 * D_poly n + 'X^2 * expansion (behead top) n.
  case: top => [|e top]; first by rewrite mul0r mulr0 addr0.
  by rewrite -[in RHS](addrK 1 n%:Z) -PoszD addn1.
by case: n IH => [_|n ->] //; rewrite vanish ?mulr0.
Qed.

Lemma D_0 : D_poly 0 = 1.
Proof. exact: det_mx00. Qed.

(* With 0 at negative sizes, the recurrence holds from h = 1 on. *)
Lemma D_step (h : int) : 0 < h ->
  D_poly h = D_poly (h - 1) - 2 * 'X^3 * D_poly (h - 2) + 'X^6 * D_poly (h - 3).
Proof.
move=> h_gt0; rewrite (@corner_ext _ (topped [:: 1; - 2 * 'X; 'X^2])) => [|[|row] column] //.
  by rewrite topped_expansion //=; gather (corner plain_band); ring.
by rewrite /plain_band /Band /= addn1.
Qed.

Lemma D_star_step (h : int) : 0 < h -> D_star_poly h = D_poly (h - 1) - 'X^3 * D_poly (h - 2).
Proof.
move=> h_gt0; rewrite (@corner_ext _ (topped [:: 1; - 'X])) => [|[|row] column] //.
by rewrite topped_expansion //=; gather (corner plain_band); ring.
Qed.

Lemma D_1 : D_poly 1 = 1.
Proof. by rewrite D_step // D_0 !corner_neg //; ring. Qed.

Lemma D_2 : D_poly 2 = 1 - 2 * 'X^3.
Proof. by rewrite D_step // D_1 D_0 corner_neg //; ring. Qed.

(** ** Both determinants in one sequence *)

Definition P_poly (j : int) : {poly int} :=
  if j is Posz j then diagonal 2 j (fun i => (-1) ^+ i * 'X^(3 * i)) else 0.

Lemma P_neg j : j < 0 -> P_poly j = 0.
Proof. by case: j. Qed.

Lemma P_0 : P_poly 0 = 1.
Proof. by rewrite /= diagonal_short // mulr1. Qed.

Lemma P_step (j : int) : 0 < j -> P_poly j = P_poly (j - 1) - 'X^3 * P_poly (j - 3).
Proof.
case: j => -[|[|[|j]]] // _; try by rewrite /= !diagonal_short // mulr0 subr0.
rewrite -predn_int // (_ : _ - 3 = j%:Z); last lia.
rewrite /= (diagonal_step 2 j) -mulNr; congr (_ + _); apply: diagonal_scale => i _.
by rewrite mulnS exprD [_ ^+ i.+1]exprS mulN1r !mulNr mulrCA.
Qed.

Lemma P_constant (j : int) : 0 <= j -> (P_poly j)`_0 = 1.
Proof.
case: j => // j _; elim: j => [|j IH]; first by rewrite P_0 coef1.
by rewrite P_step // -predn_int // coefB coefXnM IH.
Qed.

Lemma D_chain (h : int) : D_poly h = P_poly (2 * h).
Proof.
have [n] := ubnP `|h|%N; elim: n h => // n IH h size_h.
have [h_gt0|h_le0] := boolP (0 < h); last first.
  by have [->|h_neq0] := eqVneq h 0; rewrite ?D_0 ?P_0 // corner_neg ?P_neg //; lia.
have smaller m : m < h -> D_poly m = P_poly (2 * m).
  by case: m => m lt_mh; [apply: IH | rewrite P_neg]; try lia.
have step m : m != 0 -> P_poly m = P_poly (m - 1) - 'X^3 * P_poly (m - 3).
  by case: m => m m_neq0; [apply: P_step | rewrite !P_neg ?mulr0 ?subr0]; try lia.
rewrite D_step // !smaller ?(step (2 * h)) ?(step (2 * h - 1)) ?(step (2 * h - 3)); try lia.
by gather P_poly; ring.
Qed.

Lemma D_star_chain (h : int) : 0 < h -> D_star_poly h = P_poly (2 * h - 1).
Proof.
move=> h_gt0; rewrite D_star_step // !D_chain (@P_step (2 * h - 1)); last lia.
by congr (P_poly _ - _ * P_poly _); lia.
Qed.

Lemma D_constant (h : int) : 0 <= h -> (D_poly h)`_0 = 1.
Proof. by move=> h_ge0; rewrite D_chain P_constant //; lia. Qed.

(** * Cramer's numerators *)

(* Cramer's numerators for the transposed band, and the polynomials tau in them. *)

Lemma tau_step i :
  tau_polynomial i.+3 = 2 * tau_polynomial i.+2 - tau_polynomial i.+1 + 'X^3 * tau_polynomial i.
Proof. by []. Qed.

Lemma tau_steep i : tau_polynomial i = steep 1 i 'X^3.
Proof.
elim/ltn_ind: i => -[|[|[|i]]] IH; last by rewrite tau_step steep_step !IH //; lia.
all: by rewrite /steep !big_ord_recl big_ord0 ?mul0r ?addr0 ?mulr1.
Qed.

(* Cramer's rule: a solution of M v = (det M, 0, 0, ...) consists of the numerators. *)
Lemma cramer (M : infinite_matrix) (n : nat) (v : nat -> {poly int}) : corner M n != 0 ->
  (forall row, (row < n)%N -> \sum_(k < n) M row k * v k = corner M n *+ (row == 0%N)) ->
  forall k, (k < n)%N -> corner (replaced M k.+1) n = v k.
Proof.
case: n => // n regular solves k lt_kn; pose column := Ordinal lt_kn.
pose A := \matrix_(i < n.+1, j < n.+1) M i j.
have -> : corner (replaced M k.+1) n.+1 = \adj A column ord0.
  rewrite [LHS](expand_det_col _ column) big_ord_recl big1 => [|i _]; last first.
    by rewrite mxE /replaced eqxx mul0r.
  rewrite !mxE {1}/replaced eqxx mul1r addr0; congr (_ * \det _); apply/matrixP => i j.
  by rewrite !mxE /replaced ifN // eqz_nat eqSS eq_sym (neq_bump k).
have system : A *m \col_j v j = \det A *: delta_mx ord0 ord0.
  apply/colP => i; rewrite !mxE andbT mulr_natr -(solves _ (ltn_ord i)).
  by apply: eq_bigr => j _; rewrite !mxE.
have /colP/(_ column) := congr1 (mulmx (\adj A)) system.
rewrite mulmxA mul_adj_mx mul_scalar_mx -scalemxAr -colE !mxE.
by move/(mulfI regular).
Qed.

(* A row of the transposed band has four entries, or fewer near the top. *)
Lemma transposed_row (n row : nat) (v : nat -> {poly int}) :
  (row < n)%N -> v n = 0 ->
  \sum_(k < n) Transpose plain_band row k * v k
  = 'X^2 * v row.-2 *+ (1 < row)%N - 2 * 'X * v row.-1 *+ (0 < row)%N + v row - 'X^2 * v row.+1.
Proof.
move=> inside v_end; pose term k := Transpose plain_band row k * v k.
have -> : \sum_(k < n) term k = \sum_(k < n.+1) term k.
  by rewrite big_ord_recr /= /term v_end mulr0 addr0.
have entry k : term k =
    (if (k <= row.+1)%N then [:: - 'X^2; 1; - 2 * 'X; 'X^2]`_(row.+1 - k) else 0) * v k.
  by rewrite /term /Transpose /plain_band /Band andbF addn1.
rewrite (@sum_prefix _ row.+2 _ term) // => [|k far]; last by rewrite entry leqNgt far mul0r.
case: row {inside} @term entry => [|[|row]] term entry; rewrite !big_ord_recr /=.
- by rewrite big_ord0 !entry /=; ring.
- by rewrite big_ord0 !entry /=; ring.
rewrite big1 => [|k _]; last first.
  by rewrite entry nth_default ?if_same ?mul0r //=; have := ltn_ord k; lia.
rewrite !entry !ifT; try lia.
by rewrite subnn subSnn -[row.+3]add2n addnK -[(2 + _)%N]add3n addnK /=; ring.
Qed.

Section Numerators.
Variable n : nat.
Let E (j : nat) := D_poly (n%:Z - j%:Z).
Let numerator k := 'X^k * (tau_polynomial k.+1 * E k.+1 - 'X^3 * tau_polynomial k * E k.+2).

Lemma D_replaced_formula (k : nat) : (k < n)%N ->
  corner (replaced (Transpose plain_band) k.+1) n = numerator k.
Proof.
have E_step j : (j < n)%N -> E j = E j.+1 - 2 * 'X^3 * E j.+2 + 'X^6 * E j.+3.
  by move=> inside; rewrite /E D_step; [gather (corner plain_band)|lia].
apply: cramer => [|row inside]; rewrite corner_transpose.
  by apply/eqP => /polyP/(_ 0%N); rewrite D_constant // coef0.
rewrite transposed_row // /numerator; last by rewrite /E !corner_neg; [ring|lia..].
rewrite -[Posz n]subr0 -/(E 0); case: row inside => [|[|row]] inside.
- by rewrite (E_step 0%N) //= !mulr0n; ring.
- by rewrite (E_step 1%N) //= !mulr0n; ring.
rewrite !succnK !tau_step (E_step row.+1) ?(E_step row.+2) ?(ltnW inside) // !mulr1n mulr0n.
by rewrite ![_ ^+ row.+3]exprS ![_ ^+ row.+2]exprS ![_ ^+ row.+1]exprS; move: 'X^row => ?; ring.
Qed.

End Numerators.
