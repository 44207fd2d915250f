(* The cards of Section 2. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import zify.
Require Import Definitions Cards Sums Counts Series Values PowerSeries Generating Bands.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Counts and matrices *)

(* Section 2, the cards on counts and matrices: the recurrences, the band system, Cramer's rule. *)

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

(** * Series *)

(* Section 2, the cards on series: the system for f and g, the roots, Binet's formula, the limit. *)

(** ** The system *)

Theorem fg_system : card_fg_system.
Proof.
lines=> k k_ge0; series.
- by rewrite {1}(f_step k_ge0); algebra.
- by rewrite {1}(g_step k_ge0); algebra.
Qed.

Theorem f_elimination : card_f_elimination.
Proof.
move=> k k_ge0; series; move: (f_step k_ge0) (@f_step (k + 1) ltac:(lia)).
rewrite (_ : k + 1 == 0 = false) /=; last lia.
by gather f'; gather g' => E E'; algebra [E E'].
Qed.

Theorem f_recurrence : card_f_recurrence.
Proof.
lines; last by series; apply: f_first.
move=> [[|k]|] // _; series; move: (f_next k) (g_next k) (f_next k.+1).
by gather f' => E1 E2 E3; algebra [E1 E2 E3].
Qed.

(* At k = 0 the printed right side is too large by z f_1 - z^2 f_2. *)
Theorem f_recurrence_misprint : misprint_f_recurrence.
Proof.
move/(_ 0); in_range; cross_multiplied.
apply: (differ (z' ^+ 3 * tree ^+ 3 * (z' * rho - 1))); last nonzero.
rewrite -[f' (0 + 1)]/(f' 1%N) -[f' (0 + 2)]/(f' 2%N) -[f' 0]/(f' 0%N) f_first !f_by_rho.
by rewrite [f' _]counted_below_0 //=; algebra.
Qed.

(** ** The roots, and Binet's formula *)

Theorem roots : card_roots.
Proof.
lines; try by cross_multiply; in_roots.
exists 0 => n X _ _; have ? := denotes_chi X; series; in_roots.
Qed.

(* The sum of the three powers obeys the recurrence of D, and begins like D. *)
Lemma binet (n : nat) : D n === A * r1 ^ n + B * r2 ^ n + C * r3 ^ n.
Proof.
rewrite /A /B /C; cross_multiply.
have root r k : r ^+ 3 =~ r ^+ 2 - 2 * z' ^+ 3 * r + z' ^+ 6 ->
    r ^+ k.+3 =~ r ^+ k.+2 - 2 * z' ^+ 3 * r ^+ k.+1 + z' ^+ 6 * r ^+ k.
  by move=> E; rewrite !(raise_S r); apply: (by_multiple (r ^+ k) E); algebra.
elim/ltn_ind: n => -[|[|[|n]]] IH; [rewrite D'_0 | rewrite D'_1 | rewrite D'_2 |]; try in_roots.
rewrite D'_step (root r1' n) ?(root (t' * mu3')%S n) ?(root (t' * mu2')%S n); try in_roots.
apply: (by_multiple 1 (IH n.+2 (leqnn _))); apply: (by_multiple (- (2 * z' ^+ 3)) (IH n.+1 _));
  first lia.
by apply: (by_multiple (z' ^+ 6) (IH n _)); [lia | algebra].
Qed.

Theorem constants_abc : card_constants_abc.
Proof.
lines; last by move=> [h|] // _ _; apply: binet.
all: by rewrite /A /B /C; cross_multiply; algebra.
Qed.

Theorem det_binet : card_det_binet.
Proof. by move=> [h|] // _; apply: binet. Qed.

(** ** The small roots, in powers of the root of t *)

(* Four times what is left of W after 2 t^(1/2) - 3/4 t^(3/2). *)
Notation rest := (4 * W' - 4 * 2 * root_t + 3 * root_t ^+ 3)%S.

Lemma small_rest : small 15 rest.
Proof.
have ? := W_begins.
have conjugate : order 3 (4 * 4 * root_t + (4 * (W' - 2 * root_t) - 3 * root_t ^+ 3)).
  by change (order 3) with (order (0 + 0 + 3)); leading.
apply: (small_cancel conjugate); apply: (small_same (- (3 * 3) * root_t ^+ 6)); last is_small.
by have E := W_square; rewrite -root_t_square in E; algebra [E].
Qed.

Ltac in_root_t := rewrite ?mu2_by_mu3 ?W_by_mu3 -root_t_square; algebra.

Theorem roots_expansion : card_roots_expansion.
Proof.
have ? := small_rest; lines; rewrite /begins_with; cbn [foldr]; set remainder := (_ - _)%value.
- have ? : quotient remainder (t' * rest) (4 * 2) by rewrite /remainder; cross_multiply; in_root_t.
  by lines=> //; (eapply quotient_small; [fraction | leading | is_small]).
- have ? : quotient remainder (- t' * rest) (4 * 2)
  by rewrite /remainder; cross_multiply; in_root_t.
  by lines=> //; (eapply quotient_small; [fraction | leading | is_small]).
Qed.

(* What the printed terms leave begins with t, which is not smaller than they are. *)
Theorem roots_expansion_misprint : misprint_roots_expansion.
Proof.
have ? := small_rest; split=> -[+ _]; cbn [foldr]; set remainder := (_ - _)%value.
1: have ? : quotient remainder (t' * (4 * 2 + rest)) (4 * 2)
  by rewrite /remainder; cross_multiply; in_root_t.
2: have ? : quotient remainder (t' * (4 * 2 - rest)) (4 * 2)
  by rewrite /remainder; cross_multiply; in_root_t.
all: move=> tiny; eapply quotient_small in tiny; [|fraction | leading].
all: by eapply order_bound in tiny; [|leading].
Qed.

(** ** The limit *)

Lemma z_by_rho i : (z' ^+ i) ^+ 2 =~ rho ^+ i * r1' ^+ i.
Proof.
transitivity ((z' * z') ^+ i)%S; first by rewrite raise_times; algebra.
by rewrite -raise_times; apply: raise_proper erefl; algebra [tree_equation].
Qed.

Theorem f_limit : card_f_limit.
Proof.
move=> [i|] // _; sides (f' i).
- by denote.
- apply: (Limit_quotient (i%:Z + 2)) => n.
  have [e1 ? E1] := D_growth n 1; have [e2 ? E2] := D_growth n i; have [e3 ? E3] := D_growth n i.+1.
  do 2 eexists; split; [fraction | eexists; [leading | lia] |].
  apply: (small_same ((z' ^+ i) ^+ 2 * e1 - f' i * (e3 - z' ^+ 3 * e2))); last is_small.
  move: E1 E2 E3; gather D' => -> -> ->.
  by rewrite f_by_rho (raise_S r1' i); algebra [(z_by_rho i) cube tree_equation].
- apply: Limit_constant => n; rewrite /A; cross_multiply.
  by rewrite f_by_rho; algebra [(z_by_rho i) cube tree_equation].
- by cross_multiply; rewrite f_by_rho; algebra [(z_by_rho i) cube tree_equation].
- by cross_multiply; rewrite -f_cleared; algebra.
Qed.

Theorem g_from_f : card_g_from_f.
Proof.
move=> [k|] // _; sides (z' * g' k)%S; first denote.
- by series; move: (f_next k); gather f' => E; algebra [E].
- by cross_multiply; rewrite g_by_rho t_by_rho; algebra [cube tree_equation].
- by cross_multiply; rewrite g_by_rho t_by_rho; algebra [cube tree_equation].
Qed.

Theorem g_closed : card_g_closed.
Proof. by move=> [k|] // _; cross_multiply; apply: (by_multiple 1 (g_cleared k)); algebra. Qed.
