(* Cramer's numerators for the transposed band, and the polynomials tau in them. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly matrix zify ring.
Require Import Definitions Atoms Diagonals Determinants.
Import GRing.Theory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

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
  apply/colP => i; rewrite !mxE andbT mulr_natr -solves //.
  by apply: eq_bigr => j _; rewrite !mxE.
have /colP/(_ column) := congr1 (mulmx (\adj A)) system.
rewrite mulmxA mul_adj_mx mul_scalar_mx -scalemxAr -colE !mxE.
by move/(mulfI regular).
Qed.

(* A row of the transposed band has four entries, or fewer near the top. *)
Lemma transposed_row (n row : nat) (v : nat -> {poly int}) :
  (row < n)%N -> v n = 0 ->
  \sum_(k < n) Transpose regular_band row k * v k
  = 'X^2 * v row.-2 *+ (1 < row)%N - 2 * 'X * v row.-1 *+ (0 < row)%N + v row - 'X^2 * v row.+1.
Proof.
move=> inside v_end; pose term k := Transpose regular_band row k * v k.
have -> : \sum_(k < n) term k = \sum_(k < n.+1) term k.
  by rewrite big_ord_recr /= /term v_end mulr0 addr0.
have entry k : term k =
    (if (k <= row.+1)%N then [:: - 'X^2; 1; - 2 * 'X; 'X^2]`_(row.+1 - k) else 0) * v k.
  by rewrite /term /Transpose /regular_band /Band andbF addn1.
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
  corner (replaced (Transpose regular_band) k.+1) n = numerator k.
Proof.
have E_step j : (j < n)%N -> E j = E j.+1 - 2 * 'X^3 * E j.+2 + 'X^6 * E j.+3.
  by move=> inside; rewrite /E D_step; [gather (corner regular_band)|lia].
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
