(* The cards of Section 1, and the kernel method. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import zify.
Require Import Definitions Cards Counts Series Values PowerSeries Generating.
Local Open Scope ring_scope.

(** * Section 1 *)

(* Section 1: the figure, the number of complete paths, and the factors that cancel. *)

Theorem figure_path : card_figure_path.
Proof. by lines; rewrite mem_paths; integers. Qed.

Theorem a0_equals_c0 : card_a0_equals_c0.
Proof. by move=> n _; integers; apply: a0_c0. Qed.

Theorem count_ternary : card_count_ternary.
Proof.
move=> n n_ge0; rewrite -a0_c0; sides (integer (a (3 * n) 0)) => //.
by ratio; rewrite a_ternary // GRing.mul1r.
Qed.

(** ** The denominators: f and g are geometric, phi and psi obey the recurrence of U *)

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

Theorem kernel_factors_misprint : misprint_kernel_factors.
Proof.
have [two one] : denotes (num 3 - DenominatorDegree f) 2
              /\ denotes (num 3 - DenominatorDegree phi) 1 by split; series; algebra.
split=> -[s [left [_ [right _]]]]; have := denotes_unique (denotes_num _) right 0.
- by rewrite -(denotes_unique two left 0) !coef_monomial.
- by rewrite -(denotes_unique one left 0) !coef_monomial.
Qed.

(** * The kernel method *)

(* The generating functions in two variables. Each of f, g, phi and psi obeys a recurrence of
   order at most two, so its generating function in u is a fraction. *)

Section Sums.
Variables (u : series) (term : int -> value).
Hypothesis small_u : small 1 u.

Notation linear := (1 - rho * u)%S.
Notation quadratic := (1 - sigma * (2 - t') * u + (sigma * (1 - t')) ^+ 2 * u ^+ 2)%S.
Notation sums c := (forall k : nat, denotes (term k%:Z) (c (Posz k) * u ^+ k)).

Ltac by_recurrence c p q :=
  move=> terms; eapply quotient_same;
  [ apply: (recurrent_sum (fun k => c k%:Z) p q u) => // *; try is_small | nonzero |];
  cbv beta; rewrite ?f_by_rho ?g_by_rho ?phi_by_sigma ?psi_by_sigma ?U_step ?U_1 ?U_0;
  rewrite ?(raise_S rho _.+1) ?(raise_S sigma _.+1) ?(raise_S rho) ?(raise_S sigma);
  algebra [cube tree_equation].

Lemma f_sum : sums f' -> quotient (InfiniteSum 0 term) tree linear.
Proof. by_recurrence f' (rho)%S 0%S. Qed.

Lemma g_sum : sums g' -> quotient (InfiniteSum 0 term) sigma linear.
Proof. by_recurrence g' (rho)%S 0%S. Qed.

Lemma phi_sum : sums phi' -> quotient (InfiniteSum 0 term) (tree - sigma * u) quadratic.
Proof. by_recurrence phi' (sigma * (2 - t'))%S ((sigma * (1 - t')) ^+ 2)%S. Qed.

Lemma psi_sum : sums psi' -> quotient (InfiniteSum 0 term) (z' * tree * sigma) quadratic.
Proof. by_recurrence psi' (sigma * (2 - t'))%S ((sigma * (1 - t')) ^+ 2)%S. Qed.

End Sums.

(* With u smaller than z^3, each denominator begins with its term that has no u. *)

Theorem kernel_cubic : card_kernel_cubic.
Proof.
lines; exists 7 => n u ? ?; have small_u : small 1 u by is_small.
all: eapply quotient_equal; [|fraction |].
1: apply: (f_sum u) => // k; denote.
2: apply: (g_sum u) => // k; denote.
3: apply: (phi_sum u) => // k; denote.
4: apply: (psi_sum u) => // k; denote.
all: by rewrite ?f_0 ?phi_0 ?(g_by_rho 0); algebra [cube tree_equation].
Qed.

(* The three sides of a line: two sums with the same terms, and a fraction. *)
Lemma three_sides {x y x' p q} :
  quotient x p q -> quotient x' p q -> quotient y p q -> chain [:: x; y; x'].
Proof.
move=> [s ? E _] is_x' is_y; sides s => //.
- exact: quotient_denotes is_y E.
- exact: quotient_denotes is_x' E.
Qed.

Theorem kernel_solution : card_kernel_solution.
Proof.
lines; exists 7 => n u ? ?; have small_u : small 1 u by is_small.
- apply: three_sides; [apply: (f_sum u) => // k; cross_multiply ..|cross_multiply];
  by rewrite ?f_by_rho ?t_by_rho; algebra [cube tree_equation].
- apply: three_sides; [apply: (g_sum u) => // k; cross_multiply ..|cross_multiply];
  by rewrite ?g_by_rho ?t_by_rho; algebra [cube tree_equation].
- apply: three_sides; [apply: (phi_sum u) => // k; cross_multiply ..|cross_multiply];
  by rewrite ?phi_by_sigma ?t_by_sigma; algebra [cube tree_equation].
- apply: three_sides; [apply: (psi_sum u) => // k; cross_multiply ..|cross_multiply];
  by rewrite ?psi_by_sigma ?t_by_sigma; algebra [cube tree_equation].
Qed.
