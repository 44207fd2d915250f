(* The generating functions of the paths of bounded height are quotients of the polynomials P. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv poly zify.
Require Import Definitions Atoms Words Restricted Determinants.
Require Import Series Orders Values Quotients PowerSeries Transport Letters DeterminantSeries.
Import GRing.Theory.
Local Open Scope ring_scope.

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
