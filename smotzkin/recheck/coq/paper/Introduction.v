(* Section 1: the figure, the number of complete paths, and the factors that cancel. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify.
Require Import Definitions Cards Words Counts Series Orders Values Transport.
Require Import Letters Roots Generating Shortest.
Local Open Scope ring_scope.

Theorem figure_path : card_figure_path.
Proof. by lines; rewrite mem_paths; integers. Qed.

Theorem a0_equals_c0 : card_a0_equals_c0.
Proof. by move=> n _; integers; apply: a0_c0. Qed.

Theorem count_ternary : card_count_ternary.
Proof.
move=> n n_ge0; rewrite -a0_c0; sides (integer (a (3 * n) 0)) => //.
by ratio; rewrite a_ternary // GRing.mul1r.
Qed.

(** * The denominators: f and g are geometric, phi and psi obey the recurrence of U *)

Lemma geometric sequence (first : series) : nonzero first ->
    (forall k : nat, denotes (sequence k%:Z) (first * rho ^+ k)) ->
  denotes (DenominatorDegree sequence) 1.
Proof.
move=> ? members; apply: (degree_one _ (fun k => first * rho ^+ `|k|)%S rho); try nonzero.
  by case.
by case=> // k _; rewrite next /= (raise_S rho); algebra.
Qed.

Lemma degree_f : denotes (DenominatorDegree f) 1.
Proof. by apply: (geometric _ tree) => [|k]; [nonzero | rewrite -f_by_rho; denote]. Qed.

Lemma degree_g : denotes (DenominatorDegree g) 1.
Proof. by apply: (geometric _ sigma) => [|k]; [nonzero | rewrite -g_by_rho; denote]. Qed.

(* The condition says that the first three members are not in proportion. *)
Lemma like_U sequence (p q : series) : nonzero (p * p * (1 - t') ^+ 2 + p * q * (2 - t') + q * q) ->
    (forall k : nat, denotes (sequence k%:Z) (sigma ^+ k * (p * U' k.+1 + q * U' k))) ->
  denotes (DenominatorDegree sequence) 2.
Proof.
move=> hankel members; pose u (k : nat) := (sigma ^+ k * (p * U' k.+1 + q * U' k))%S.
apply: (degree_two _ (u \o absz) (sigma * (2 - t')) (- (sigma * (1 - t')) ^+ 2))%S; try nonzero.
- by case=> // k _; apply: members.
- case=> // k _; rewrite next (_ : k%:Z + 2 = k.+2) /u /=; last lia.
  by rewrite !(raise_S sigma) (U_step k.+1) (U_step k); algebra.
rewrite (_ : _ - _ =~ - sigma ^+ 2 * (p * p * (1 - t') ^+ 2 + p * q * (2 - t') + q * q));
  first nonzero.
by rewrite -[_ 2]/(u 2%N) /u /= !U_step U_1 U_0; algebra.
Qed.

Lemma degree_phi : denotes (DenominatorDegree phi) 2.
Proof.
apply: (like_U _ tree (- 1)%S) => [|k]; last by series; rewrite phi_by_sigma; algebra.
by rewrite (_ : _ + _ =~ - t' * tree); [nonzero | algebra [tree_equation]].
Qed.

Lemma degree_psi : denotes (DenominatorDegree psi) 2.
Proof.
apply: (like_U _ (z' * tree * sigma)%S 0%S) => [|k]; last by series; rewrite psi_by_sigma; algebra.
by rewrite (_ : _ + _ =~ (z' * tree * sigma * (1 - t')) ^+ 2); [nonzero | algebra].
Qed.

#[local] Hint Resolve degree_f degree_g degree_phi degree_psi : values.

Theorem kernel_factors : card_kernel_factors.
Proof. by lines; [sides 2%S | sides 1%S]; series; algebra. Qed.

Theorem kernel_factors_misprint : ~ printed_kernel_factors.
Proof.
have two : denotes (num 3 - DenominatorDegree f) 2 by series; algebra.
case=> -[s [left [_ [right _]]]] _.
have /(_ 0) := denotes_unique two left; rewrite -(denotes_unique (denotes_num 1) right 0).
by rewrite !coef_monomial.
Qed.
