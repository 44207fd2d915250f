(* Section 2, the cards on counts and matrices: the recurrences, the band system, Cramer's rule. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly zify.
Require Import Definitions Cards Atoms Words Series Orders Values Quotients Transport.
Require Import Letters Generating DeterminantSeries Characteristic Bands.
Import GRing.Theory.
Local Open Scope ring_scope.

Theorem ab_recurrence : card_ab_recurrence.
Proof.
lines=> [k n ? ?|k n ? ?|k _|k _]; integers.
- by rewrite -a_step ?subrK //; lia.
- by rewrite -b_step ?subrK //; lia.
- exact: a_start.
- exact: b_start.
Qed.

Theorem f_matrix : card_f_matrix.
Proof.
move=> row; have := denotes_star_row f' (fun k => denotes_f k) (counted_below_0 _) row.
case: row => [|k] is_row; rewrite /Leading /= ?nth_nil; series; rewrite /star_row.
  by algebra [f_first].
by move: (f_next k) (g_next k) (f_next k.+1) => E1 E2 E3; algebra [E1 E2 E3].
Qed.

Theorem det_star_expansion : card_det_star_expansion.
Proof. by move=> h ?; have ? := denotes_D_star h ltac:(lia); series. Qed.

Theorem det_recurrence : card_det_recurrence.
Proof. by move=> h ?; series; rewrite (D'_recurrence h); [gather D'; algebra | lia]. Qed.

Theorem characteristic_equation : card_characteristic_equation.
Proof. by exists 0 => n X _ _; have ? := denotes_chi X; series. Qed.

Theorem det_initial_values : card_det_initial_values.
Proof. by lines; series; [apply: D'_0 | apply: D'_1 | apply: D'_2]. Qed.

Theorem f_cramer : card_f_cramer.
Proof.
move=> h [i|] // _ inside; have h_gt0 : 0 < h by lia.
have [s is_s E nonzero_star] := truncated_solution h_gt0 i inside.
have is_star := denotes_D_star h h_gt0.
by sides s => //; cross_multiply; apply: (by_multiple 1 E); gather D'; algebra.
Qed.
