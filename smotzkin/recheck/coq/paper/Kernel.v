(* The generating functions in two variables. Each of f, g, phi and psi obeys a recurrence of
   order at most two, so its generating function in u is a fraction. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify.
Require Import Definitions Cards Series Orders Values Quotients Limits Letters Roots.
Require Import Generating Names.
Local Open Scope ring_scope.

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
