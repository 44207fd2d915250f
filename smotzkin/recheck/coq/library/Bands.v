(* The determinants as series, the band systems, and the paths of bounded height. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import zify.
Require Import Definitions Sums Counts Determinants Series Values PowerSeries Generating.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Determinants *)

(* The determinants D and the polynomials tau, as series. *)

Definition D' (h : int) : series := in_z (D_poly h).
Definition tau' (i : int) : series := in_z (if i is Posz i then tau_polynomial i else 0).

Lemma denotes_D h : denotes (D h) (D' h).
Proof. exact: denotes_polynomial. Qed.

Lemma denotes_tau i : denotes (tau i) (tau' i).
Proof. by case: i => i; [apply: denotes_polynomial | rewrite /tau' embed_0]. Qed.

Lemma order_in_z (p : {poly int}) : p`_0 = 1 -> order 0 (in_z p).
Proof.
move=> first; have ? : small 1 (in_z p - 1) by rewrite -{2}first; apply: polynomial_begins.
by rewrite (_ : in_z p =~ 1 + (in_z p - 1)); [leading | algebra].
Qed.

Lemma order_D h : 0 <= h -> order 0 (D' h).
Proof. by move/D_constant/order_in_z. Qed.

Lemma small_D h : small 0 (D' h). Proof. exact: small_in_z. Qed.
Lemma small_tau i : small 0 (tau' i). Proof. exact: small_in_z. Qed.

#[global] Hint Resolve denotes_D denotes_tau : values.
#[global] Hint Resolve small_D small_tau : orders.
#[global] Hint Extern 1 (order _ (D' _)) => (eapply order_D; lia) : orders.

Lemma D'_neg h : h < 0 -> D' h =~ 0. Proof. by move=> ?; rewrite /D' corner_neg // embed_0. Qed.
Lemma D'_0 : D' 0%N =~ 1. Proof. by rewrite /D' D_0 embed_1. Qed.
Lemma D'_1 : D' 1%N =~ 1. Proof. by rewrite /D' D_1 embed_1. Qed.

Lemma D'_2 : D' 2%N =~ 1 - 2 * z' ^+ 3.
Proof.
apply: (@denotes_unique (num 1 - num 2 * z ^ 3)); last denote.
by rewrite /D' D_2; transport in_z.
Qed.

Lemma D'_recurrence h : 0 < h ->
  D' h =~ D' (h - 1) - 2 * z' ^+ 3 * D' (h - 2) + z' ^+ 6 * D' (h - 3).
Proof.
move=> ?; apply: (@denotes_unique (D (h - 1) - num 2 * z ^ 3 * D (h - 2) + z ^ 6 * D (h - 3))).
  by rewrite /D' D_step // /D /Det; transport in_z.
by denote.
Qed.

Lemma D'_step (n : nat) : D' n.+3 =~ D' n.+2 - 2 * z' ^+ 3 * D' n.+1 + z' ^+ 6 * D' n.
Proof.
rewrite (D'_recurrence n.+3); last by [].
by have [-> -> ->] : [/\ n.+3%:Z - 1 = n.+2, n.+3%:Z - 2 = n.+1 & n.+3%:Z - 3 = n] by split; lia.
Qed.

Lemma denotes_D_star h : 0 < h -> denotes (D_star h) (D' (h - 1) - z' ^+ 3 * D' (h - 2)).
Proof.
move=> ?; apply: (denotes_same (denotes_polynomial _)).
apply: (@denotes_unique (D (h - 1) - z ^ 3 * D (h - 2))); last denote.
by rewrite D_star_step // /D /Det; transport in_z.
Qed.

Lemma tau'_below_0 : tau' (-1) =~ 0. Proof. exact: embed_0. Qed.
Lemma tau'_0 : tau' 0%N =~ 0. Proof. exact: embed_0. Qed.
Lemma tau'_1 : tau' 1%N =~ 1. Proof. exact: embed_1. Qed.
Lemma tau'_2 : tau' 2%N =~ 2. Proof. exact: (embed_integer _ in_z 2). Qed.

Lemma tau'_step (i : nat) : tau' i.+3 =~ 2 * tau' i.+2 - tau' i.+1 + z' ^+ 3 * tau' i.
Proof.
apply: (@denotes_unique (num 2 * tau i.+2 - tau i.+1 + z ^ 3 * tau i)); last denote.
by rewrite /tau /tau'; transport in_z.
Qed.

Lemma denotes_D_replaced (n k : nat) : (k < n)%N ->
  denotes (D_replaced n k.+1)
    (z' ^+ k * (tau' k.+1 * D' (n%:Z - k.+1%:Z) - z' ^+ 3 * tau' k * D' (n%:Z - k.+2%:Z))).
Proof.
move=> inside; rewrite /D_replaced ifT /Det ?D_replaced_formula //.
apply: (denotes_same (denotes_polynomial _)).
apply: (@denotes_unique
  (z ^ k * (tau k.+1 * D (n%:Z - k.+1%:Z) - z ^ 3 * tau k * D (n%:Z - k.+2%:Z)))).
  by rewrite /tau /D /Det; transport in_z.
by denote.
Qed.

#[global] Opaque D' tau'.

(* A factor of tau's recurrence leaves that of U. *)
Lemma tau_difference (i : nat) : tau' i =~ t' * tau' (i%:Z - 1) + U' i.
Proof.
have down (k : nat) : k.+1%:Z - 1 = k by lia.
elim/two_step_induction: i => [||[|i]]; rewrite ?down.
- by rewrite tau'_0 tau'_below_0 U_0; algebra.
- by rewrite tau'_0 tau'_1 U_1; algebra.
- by move=> _ _; rewrite tau'_2 tau'_1 U_step U_1 U_0; algebra.
- by move=> E E'; rewrite tau'_step (U_step i.+1) E' E; algebra [cube].
Qed.

(** ** D grows like (1-t)^(2n) *)

Notation r1' := ((t' - 1) ^+ 2)%S.

(* Dividing the recurrence by its large root leaves one whose coefficients are small. *)
Lemma D_ratio (n : nat) : small n (D' n.+1 - r1' * D' n).
Proof.
elim/two_step_induction: n => [||n]; first is_small.
  apply: (small_same (t' * (2 - t') - 2 * z' ^+ 3)); last is_small.
  by rewrite D'_2 D'_1; algebra.
set e0 := (_ - _)%S; set e1 := (D' n.+2 - _)%S => ? ?.
apply: (small_same (t' * (2 - t') * e1 - t' * z' ^+ 3 * e0)); last is_small.
by rewrite D'_step /e0 /e1; algebra [cube].
Qed.

Lemma D_growth (n i : nat) :
  exists2 error, small n error & D' (n%:Z + i%:Z) =~ r1' ^+ i * D' n + error.
Proof.
elim: i => [|i [error ? E]]; first by exists 0%S; [apply: small_0 | rewrite GRing.addr0; algebra].
have := D_ratio (n + i); rewrite -addnS; set e := (_ - _)%S => ?.
exists (r1' * error + e)%S; first is_small.
by rewrite /e !PoszD E (raise_S _ i); algebra.
Qed.

(** * The characteristic polynomial *)

(* No shorter recurrence than the paper's holds for the determinants, so chi is its polynomial. *)

Lemma denotes_chi (X : series) : denotes (chi X) (X ^+ 3 - X ^+ 2 + 2 * z' ^+ 3 * X - z' ^+ 6).
Proof.
pose q (j : int) := nth 0%S [:: z' ^+ 6; - (2 * z' ^+ 3); 1]%S `|j|.
apply: denotes_same; first apply: (denotes_characteristic D D' q 2 (-2) _ _ _ _ X X) => //.
- by move=> k _; apply: denotes_D.
- by move=> k ?; rewrite D'_recurrence /q /=; [gather D'; algebra | lia].
- by rewrite /q /=; nonzero.
- (* The sequence begins 0, 0, 1, so the coefficients are 0 one after the other. *)
  move=> c zero.
  have E2 : 0 + c 0%N * D' (-2) + c 1%N * D' (-1) + c 2%N * D' 0%N =~ 0 := zero (-2) isT.
  have E1 : 0 + c 0%N * D' (-1) + c 1%N * D' 0%N + c 2%N * D' 1%N =~ 0 := zero (-1) isT.
  have E0 : 0 + c 0%N * D' 0%N + c 1%N * D' 1%N + c 2%N * D' 2%N =~ 0 := zero 0 isT.
  move: E2 E1 E0; rewrite D'_0 (D'_neg (-1)) // (D'_neg (-2)) // => E2 E1 E0.
  have c2 : c 2%N =~ 0 by apply: (by_multiple 1 E2); algebra.
  have c1 : c 1%N =~ 0 by apply: (by_multiple 1 E1); algebra [c2].
  by case=> [|[|[|]]] // _; apply: (by_multiple 1 E0); algebra [c1 c2].
by rewrite /q /= !add0n; algebra.
Qed.

(** * Band systems *)

(* A band matrix times a column of series, and the truncated system for f. *)

(** ** Rows *)

Definition star_row (u : int -> series) (row : nat) : series :=
  if row is k.+1 then u row - z' ^+ 2 * u k - 2 * z' * u k.+2 + z' ^+ 2 * u k.+3
  else u 0%N - z' * u 1%N.

Section Rows.
Context {column : int -> value} (u : int -> series).
Hypothesis members : forall k : nat, denotes (column k) (u k).
Hypothesis above : forall k, k < 0 -> u k =~ 0.

Lemma denotes_Product (M : infinite_matrix) row width :
    (forall k, (width <= k)%N -> M row k = 0) ->
  denotes (Product M column row) (combination (fun k => in_z (M row `|k|%N)) u 0 width).
Proof.
move=> zero; apply: denotes_Limit => n; exists width => h far.
set whole := combination _ _ _; exists (whole `|h|.+1).
  rewrite {1}(_ : h = `|h|.+1%:Z - 1); last lia.
  by apply: denotes_combination => k; rewrite add0r; apply/denotes_mul/members/denotes_polynomial.
apply: (small_same 0); last exact: small_0.
rewrite /whole (combination_prefix width); [algebra | lia |].
by move=> k ?; rewrite zero ?embed_0; [algebra | lia].
Qed.

Lemma denotes_band_row entries left first_row row : ~~ ((row == 0%N) && (first_row != [::])) ->
  denotes (Product (Band entries left first_row) column row)
    (combination (fun j => in_z entries`_`|j|) u (row%:Z - left%:Z) (size entries)).
Proof.
move=> /negbTE regular; apply: (denotes_same (denotes_Product _ row (row + size entries) _)).
  by move=> k far; rewrite /Band regular nth_default ?if_same //; move: (size _) far; lia.
(* Both sides are the whole row, begun [left] places before column 0. *)
pose entry (j : int) := in_z (if row%:Z <= j then entries`_(absz (j - row%:Z)%R) else 0).
transitivity (combination entry u (- left%:Z) (left + (row + size entries))).
  rewrite (combination_skip left) => [|j ?]; last by rewrite above; [algebra | lia].
  apply: combination_same => j _; rewrite addNr /entry /Band regular -PoszD lez_nat addnC /=.
  by case: ifP => // ?; rewrite subzn.
rewrite (combination_prefix (row + size entries)) ?leq_addl // => [|j past]; last first.
  by rewrite /entry nth_default ?if_same ?embed_0; [algebra | move: (size _) past; lia].
rewrite (combination_skip row) => [|j ?]; last by rewrite /entry ifN ?embed_0; [algebra | lia].
by apply: combination_same => j _; rewrite /entry ifT 1?addrAC ?subrr 1?[- _ + _]addrC //; lia.
Qed.

Let minus_z2 : in_z (- 'X ^+ 2) =~ - z' ^+ 2.
Proof. by rewrite embed_negative embed_raise in_z_X. Qed.
Let minus_2z : in_z (- 2 * 'X) =~ - (2 * z').
Proof. by rewrite embed_times (embed_integer _ _ (-2)) in_z_X; algebra. Qed.
Let plus_z2 : in_z ('X ^+ 2) =~ z' ^+ 2. Proof. by rewrite embed_raise in_z_X. Qed.

Lemma denotes_star_row row : denotes (Product star_band column row) (star_row u row).
Proof.
case: row => [|row].
  apply: (denotes_same (denotes_Product _ _ 2 _)); first by case=> [|[|k]] // _; apply: nth_nil.
  by rewrite /star_band /Band /= embed_negative in_z_X embed_1; gather u; algebra.
apply: (denotes_same (denotes_band_row _ _ _ _ _)) => //=.
by rewrite minus_z2 minus_2z plus_z2 embed_1; gather u; algebra.
Qed.

Lemma denotes_transposed_row (row : nat) :
  denotes (Product (Band [:: 'X ^+ 2; - 2 * 'X; 1; - 'X ^+ 2] 2 [::]) column row)
    (z' ^+ 2 * u (row%:Z - 2)%R - 2 * z' * u (row%:Z - 1)%R + u row - z' ^+ 2 * u (row%:Z + 1)%R).
Proof.
apply: (denotes_same (denotes_band_row _ _ _ _ _)); rewrite ?andbF //=.
by rewrite minus_z2 minus_2z plus_z2 embed_1; gather u; algebra.
Qed.

End Rows.

(** ** The truncated system *)

Section Truncated.
Context {h : int} (h_gt0 : 0 < h).

Let cut (unknown : int -> series) k := if 0 <= k < h then unknown k else 0%S.
Let solves unknown := forall row : nat, row%:Z < h ->
  star_row (cut unknown) row =~ if row is 0%N then 1%S else 0%S.

(* Off the diagonal every entry has a factor z, so the difference of two solutions shrinks. *)
Let unique u v : solves u -> solves v -> forall k, cut u k =~ cut v k.
Proof.
move=> solves_u solves_v; pose e k := (cut u k - cut v k)%S.
have outside n k : ~~ (0 <= k < h) -> small n (e k).
  by move=> out; rewrite /e /cut !(negbTE out); apply/small_minus/small_0/small_0.
have [bound begin] : exists bound : int, forall k, small bound (e k).
  suff [bound low] : exists bound : int, forall k : nat, (k < `|h|)%N -> small bound (e k).
    exists bound => k; have [|/outside //] := boolP (0 <= k < h).
    by case: k => // k ?; apply: low; lia.
  elim: `|h|%N => [|m [bound low]]; first by exists 0.
  exists (Num.min bound (start (e m))) => k; rewrite ltnS leq_eqVlt => /orP[/eqP->|/low ?].
    by apply: (small_le (small_start _)); lia.
  by is_small.
have shrinks (n : nat) k : small (bound + n%:Z) (e k).
  elim: n k => [|n IH] k; first by rewrite addr0.
  have [|/outside //] := boolP (0 <= k < h); case: k => // row /andP[_ inside].
  have E : star_row (cut u) row =~ star_row (cut v) row by rewrite solves_u ?solves_v.
  case: row {inside} E => [|k] E.
    apply: (small_same (z' * e 1%N)); last by move: (IH 1%N) => ?; is_small.
    by apply: (by_multiple 1 E); rewrite /e /=; algebra.
  apply: (small_same (z' * (z' * e k + 2 * e k.+2 - z' * e k.+3))).
    by apply: (by_multiple 1 E); rewrite /e /=; algebra.
  by move: (IH k) (IH k.+2) (IH k.+3) => ? ? ?; is_small.
move=> k; apply/same_minus/small_always => n.
by apply: (small_le (shrinks (absz (n%:Z - bound)%R) k)); lia.
Qed.

Let denotes_solution u i : solves u -> 0 <= i < h -> denotes (f_truncated h i) (u i).
Proof.
move=> solves_u inside;
  pose column (v : int -> series) k := if 0 <= k < h then exactly (v k) else num 0.
have members v k : denotes (column v k) (cut v k) by rewrite /column /cut; case: ifP.
have line v row : Product star_band (column v) row === Leading [:: num 1] row
    <-> star_row (cut v) row =~ if row is 0%N then 1%S else 0%S.
  apply: equal_same; last by case: row => [|[]].
  by apply: denotes_star_row => // k ?; rewrite /cut ifN //; lia.
have -> : u i = cut u i by rewrite /cut inside.
move=> s; split=> [[v [rows /(equal_same (denotes_exactly s) (members v i)) ->]]|E].
  by apply: unique => // row /rows/line.
exists u; split=> [row /solves_u/line //|].
by apply/(equal_same (denotes_exactly s) (members u i)); rewrite E.
Qed.

Lemma truncated_solution (i : nat) : i%:Z < h ->
  quotient (f_truncated h i) ((z' ^+ i) ^+ 2 * D' (h - i%:Z - 1))
    (D' (h - 1) - z' ^+ 3 * D' (h - 2)).
Proof.
move=> inside; set star := (_ - _)%S.
have order_star : order 0 star by rewrite /star; leading.
have [r [_ inverts]] := order_inverse order_star.
pose u (k : int) := (r * (z' ^+ `|k|) ^+ 2 * D' (h - k - 1))%S.
exists (u i); last nonzero; last first.
  by apply: (by_multiple ((z' ^+ i) ^+ 2 * D' (h - i%:Z - 1)) inverts); rewrite /u /=; algebra.
have whole (k : nat) : cut u k =~ u k.
  by rewrite /cut; case: ifP => // ?; rewrite /u D'_neg; [algebra | lia].
apply: denotes_solution => // -[|k] ?; rewrite /= !whole /u /=.
  by rewrite -inverts /star; gather D'; algebra.
rewrite (D'_recurrence (h - k%:Z - 1)); last lia.
by rewrite ?(raise_S z' k, raise_S z' k.+1, raise_S z' k.+2); gather D'; algebra.
Qed.

End Truncated.

(** * Bounded height *)

(* The generating functions of the paths of bounded height are quotients of the polynomials P. *)

Definition P' (j : int) : series := in_z (P_poly j).

Lemma P'_poly j : in_z (P_poly j) =~ P' j. Proof. by []. Qed.

Lemma P'_step j : 0 < j -> P' j =~ P' (j - 1) - z' ^+ 3 * P' (j - 3).
Proof.
by move=> ?; rewrite /P' {1}P_step // embed_plus embed_negative embed_times embed_raise in_z_X.
Qed.

Lemma D_by_P h j : j = 2 * h -> denotes (D h) (P' j).
Proof. by move->; rewrite /D /Det D_chain; apply: denotes_polynomial. Qed.

Lemma D_star_by_P h j : 0 < h -> j = 2 * h - 1 -> denotes (D_star h) (P' j).
Proof. by move=> ? ->; rewrite /D_star /Det D_star_chain //; apply: denotes_polynomial. Qed.

Lemma nonzero_P j : 0 <= j -> nonzero (P' j).
Proof. by move/P_constant/order_in_z; exists 0. Qed.

Section Capped.
Variables (h : int) (cut : bool).
Hypothesis h_gt0 : 0 < h.

(* Family a on level k has the place 2k, and family b the place 2k + 1. All are below [top]. *)
Let top := 2 * h - cut%:Z.
Let count (j n : int) := capped_count h cut (j %% 2 == 1)%Z n (j %/ 2)%Z.
Let F j := power_series z' (count j).

Let F_outside j : (j < 0) || (top <= j) -> F j =~ 0.
Proof.
move=> outside; apply: (power_series_0 small_z) => n; case/orP: outside => ?.
  by apply: count_below_0; lia.
by apply: capped_zero; lia.
Qed.

Let F_step j : 0 <= j < top -> F j =~ integer (iverson (j == 0)) + z' * (F (j - 1) + F (j + 2)).
Proof.
move=> inside; have -> : iverson (j == 0) = count j 0
  by rewrite /count capped_empty //; congr iverson; lia.
apply: (power_series_recurrence small_z) => n; rewrite -PoszD addn1 /count capped_step; try lia.
by congr (capped_count _ _ _ _ _ + capped_count _ _ _ _ _); try case: ifP; lia.
Qed.

Let F_closed (j : nat) : F j * P' top =~ z' ^+ j * P' (top - 1 - j%:Z).
Proof.
pose error (j : nat) := (F j * P' top - z' ^+ j * P' (top - 1 - j%:Z))%S.
apply: same_minus; apply: (all_vanish error) => [{}j|n tiny {}j];
  first by rewrite /error /F /P'; is_small.
have [high|low] := boolP (top <= j%:Z).
  apply: (small_same 0); last exact: small_0.
  by rewrite /error F_outside ?high ?orbT // {2}/P' P_neg ?embed_0; [algebra | lia].
case: j low => [|j] low.
  apply: (small_same (z' * error 2%N)); last by move: (tiny 2%N) => ?; is_small.
  rewrite /error (F_step 0%N) 1?(F_outside (0%:Z - 1)) //=; last lia.
  have := P'_step top ltac:(lia); gather F; gather P' => E.
  by apply: (by_multiple 1 E); algebra.
apply: (small_same (z' * (error j + error j.+3)));
  last by move: (tiny j) (tiny j.+3) => ? ?; is_small.
rewrite /error (F_step j.+1) 1?(P'_step (top - 1 - j%:Z)); try lia.
by rewrite ?(raise_S z' j, raise_S z' j.+1, raise_S z' j.+2) /=; gather F; gather P'; algebra.
Qed.

Lemma capped_quotient (family : pred word) (s : bool) (k : nat) :
    (forall w, family w = is_forward s w && capped h cut w) ->
  quotient (counted family k) ((z' ^+ k) ^+ 2 * z' ^+ s * P' (2 * (h - k%:Z) - 1 - s%:Z - cut%:Z))
    (P' (2 * h - cut%:Z)).
Proof.
move=> same_family; exists (F (k * 2 + s)%N); last by apply: nonzero_P; lia.
  apply: (denotes_same (denotes_generating small_z _ _ denotes_z)).
  apply: (power_series_same small_z) => n; rewrite /count.
  have [-> ->] : ((k * 2 + s)%N %% 2 == 1)%Z = s /\ ((k * 2 + s)%N %/ 2)%Z = k by lia.
  by rewrite /capped_count !count_ofE; apply: number_ext => w _; apply: same_family.
by rewrite F_closed raise_plus raise_raise; gather P'.
Qed.

End Capped.

#[global] Opaque P'.
