(* Section 4, first half: the powers of t, and the numbers a and b. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv zify.
Require Import Definitions Cards Atoms Binomials Words Counts Series Orders Values Quotients.
Require Import Transport Letters Roots Generating Expansions Lagrange.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * The powers of t *)

Lemma t_power (k n : nat) : denotes (Coefficient x n (t ^ k)) (integer (lagrange k 1 n)).
Proof. by read_off_x 0 (expands_term k 1); rewrite subr0. Qed.

Lemma as_product {k n : nat} u : (0 < k <= n)%N ->
    image whole u (binomial (3 * n%:Z - k%:Z - 1) (n%:Z - k%:Z)) ->
  denotes (num k / num n * u) (integer (lagrange k 1 n)).
Proof. by move=> ? ?; ratio; apply: lagrange_product; lia. Qed.

Theorem t_power_lagrange : card_t_power_lagrange.
Proof.
lines=> [[k|] // [n|] // ? ?|[k|] // ?].
  exists 1 => m w ? order_w; have small_w : small 1 w by is_small.
  sides (integer (lagrange k 1 n)); [exact: t_power | | by apply: as_product => //; lia].
  apply: as_product; first lia.
  apply: (denotes_Coefficient small_w (denotes_exactly w) _ 0 (expands_pole (2 * n%:Z))).
  - by nonzero.
  - by have ? := denotes_pole small_w w (2 * n%:Z) (denotes_exactly w); series; algebra.
  - by congr binomial; lia.
exists (term k 1); split; first by series; algebra [tree_equation].
apply: (denotes_expansion small_x _ _ (expands_term k 1)) => n ?; first by apply: ballot_neg; lia.
cross_multiply; set C := binomial _ _.
have : integer n * integer (lagrange k 1 n) =~ integer k * integer C.
  by rewrite -!integer_times lagrange_product //; lia.
by move/(by_multiple ((z' ^+ 3) ^+ n)); apply; algebra.
Qed.

Theorem t_power_contour : card_t_power_contour.
Proof.
case=> // k [n|] // ? ?; sides (integer (lagrange k 1 n)).
- exact: t_power.
- by read_off_x (- (n%:Z + 1)) (expands_term k 1); congr lagrange; lia.
- by read_off_t 1 (k%:Z - (n%:Z + 1)) (2 * n%:Z + 1); rewrite mul1r; congr ballot; lia.
- by read_off_t 1 0 (2 * n%:Z + 1); rewrite mul1r; congr ballot; lia.
- by integers; rewrite /lagrange /ballot; congr (binomial _ _ - _); lia.
- by apply: as_product => //; lia.
Qed.

(** * The numbers a *)

Theorem a_extraction : card_a_extraction.
Proof.
case=> // k n ? _ ?;
  have [N length] : exists N : nat, n + k%:Z = 3 * N%:Z by exists (`|(n + k%:Z)%R| %/ 3)%N; lia.
have [-> ->] : ((n + k%:Z) %/ 3)%Z = N /\ ((2 * (n + k%:Z)) %/ 3)%Z = 2 * N%:Z by lia.
have count : lagrange k 0 N = a n k by rewrite -(spreadE _ _ _ length) -a_lagrange addrK.
sides (integer (a n k)) => //; try (apply: denotes_provided; last lia).
- by read_off_z 0 (expands_counted is_a k : expands _ (f' k) _); rewrite subr0.
- by read_off_z (- k%:Z) (expands_term_in_z k 0); rewrite opprK (spreadE _ _ _ length).
- by read_off_z 0 (expands_term_in_z k 0); rewrite subr0 (spreadE _ _ _ length).
- by read_off_x 0 (expands_term k 0); rewrite subr0.
- by read_off_x (- (N%:Z + 1)) (expands_term k 0); rewrite -count; congr lagrange; lia.
- by read_off_t 1 (k%:Z - (N%:Z + 1)) (2 * N%:Z + 2); rewrite mul1r -count; congr ballot; lia.
- by read_off_t 1 0 (2 * N%:Z + 2); rewrite mul1r -count; congr ballot; lia.
Qed.

Theorem a_formula : card_a_formula.
Proof.
lines=> [k n ? ? ?|k n _ ?|k n ? _]; integers; try by apply: forward_zero; lia.
by apply: (@forward_ballot false); lia.
Qed.

(* The empty path. *)
Theorem a_formula_misprint : ~ printed_a_formula.
Proof. by move/(_ 0 0); in_range => E; eapply whole_injective in E; [|image|image]. Qed.

(** * The numbers b *)

Theorem b_extraction : card_b_extraction.
Proof.
case=> // k n ? _ ?.
have [N length] : exists N : nat, n + k%:Z + 2 = 3 * N%:Z
  by exists (`|(n + k%:Z + 2)%R| %/ 3)%N; lia.
have [-> ->] : ((n + k%:Z + 2) %/ 3)%Z = N /\ ((2 * (n + k%:Z + 2)) %/ 3)%Z = 2 * N%:Z by lia.
have count : lagrange k.+1 1 N = b n k.
  by rewrite [RHS](@forward_ballot true _ _ (N%:Z - k.+1%:Z)); [congr ballot|..]; lia.
sides (integer (b n k)) => //; try (apply: denotes_provided; last lia).
- by read_off_z 0 (expands_counted is_b k : expands _ (g' k) _); rewrite subr0.
- by read_off_z (- (k%:Z + 2)) (expands_term_in_z k.+1 1); rewrite (spreadE _ _ N) //; lia.
- by read_off_x 0 (expands_term k.+1 1); rewrite subr0.
- by read_off_x (- (N%:Z + 1)) (expands_term k.+1 1); rewrite -count; congr lagrange; lia.
- by read_off_t 1 (k%:Z - N%:Z) (2 * N%:Z + 1); rewrite mul1r -count; congr ballot; lia.
- by read_off_t 1 0 (2 * N%:Z + 1); rewrite mul1r -count; congr ballot; lia.
Qed.

Theorem b_formula : card_b_formula.
Proof.
lines=> [k n ? ? ?|k n _ ?|k n ? _]; integers; try by apply: forward_zero; lia.
by apply: (@forward_ballot true); lia.
Qed.
