(* Section 3, the cards on counts and matrices: the recurrences, the band systems, the minors. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv poly zify.
Require Import Definitions Cards Atoms Ranges Words Diagonals Determinants Minors.
Require Import Series Orders Values Quotients Transport.
Require Import Letters Roots Generating DeterminantSeries Bands.
Import GRing.Theory.
Local Open Scope ring_scope.

Theorem cd_recurrence : card_cd_recurrence.
Proof.
lines=> [k n ? ?|k n ? ?|k _|k _]; integers.
- by rewrite -c_step ?subrK //; lia.
- by rewrite -d_step ?subrK //; lia.
- exact: c_start.
- exact: d_start.
Qed.

(** * The band systems *)

Notation M := (Band [:: 'X ^+ 2; - 2 * 'X; 1; - 'X ^+ 2] 2 [::]).

Lemma M_transposed : M =2 Transpose regular_band.
Proof.
move=> row column; rewrite /Transpose /regular_band /Band !andbF.
case: leqP => [left_in|?]; last by rewrite nth_default ?if_same //=; lia.
case: leqP => [?|?]; last by rewrite nth_default //=; lia.
rewrite (_ : row + 1 - column = 3 - (column + 2 - row))%N; last lia.
have : (column + 2 - row < 4)%N by lia.
by case: (column + 2 - row)%N => [|[|[|[|]]]].
Qed.

Theorem m_transpose : card_m_transpose.
Proof.
lines=> [column row|h _]; rewrite /D /Det; transport in_z; first exact: M_transposed.
by rewrite (corner_ext _ M_transposed) corner_transpose.
Qed.

Theorem phi_matrix : card_phi_matrix.
Proof.
move=> row; have := denotes_transposed_row phi' (fun k => denotes_phi k) (counted_below_0 _) row.
case: row => [|[|k]] is_row; rewrite /Leading /= ?nth_nil; series.
- rewrite ![phi' (0%:Z - _)]counted_below_0 //.
  by move: phi_first psi_first; gather phi' => E1 E2; algebra [E1 E2].
- rewrite [phi' (1%:Z - 2)]counted_below_0 //.
  move: (phi_next 0) (psi_next 0) phi_first; gather phi' => E1 E2 E3.
  apply: (by_multiple 1 E1); apply: (by_multiple z' E2); apply: (by_multiple (- z') E3); algebra.
move: (phi_next k.+1) (psi_next k.+1) (phi_next k); gather phi' => E1 E2 E3.
by apply: (by_multiple 1 E1); apply: (by_multiple z' E2); apply: (by_multiple (- z') E3); algebra.
Qed.

Lemma psi_row row :
  denotes (Product M (fun k => psi k) row) (if row is 0%N then z' ^+ 2 * phi' 0 else 0).
Proof.
apply: (denotes_same (denotes_transposed_row psi' (fun k => denotes_psi k)
  (counted_below_0 _) row)).
have row_ge0 : 0 <= row%:Z by [].
move: (psi_step row_ge0) (@phi_step (row%:Z + 1) isT); rewrite (_ : _ + 1 == 0 = false); last lia.
case: row {row_ge0} => [|k] /=.
  rewrite ![psi' (0%:Z - _)]counted_below_0 //; gather phi'; gather psi' => E1 E2.
  by apply: (by_multiple 1 E1); apply: (by_multiple z' E2); algebra.
move: (@psi_step k isT); gather phi'; gather psi' => E3 E1 E2.
by apply: (by_multiple 1 E1); apply: (by_multiple z' E2); apply: (by_multiple (- z') E3); algebra.
Qed.

Theorem psi_matrix : card_psi_matrix.
Proof.
move=> row; have := psi_row row.
by case: row => [|k] ?; rewrite /Leading; cbn [nth]; rewrite ?nth_nil; series.
Qed.

Theorem psi_matrix_misprint : ~ printed_psi_matrix.
Proof.
move/(_ 0%N); have /= ? := psi_row 0; rewrite /Leading /=; cross_multiplied.
by apply: (differ ((z' ^+ 2 - 1) * tree)); [rewrite phi_0; algebra | nonzero].
Qed.

(** * Cramer's rule *)

Lemma numerator i n : 1 <= i -> i <= n ->
  exists2 k : nat, i = k%:Z + 1 & denotes (D_replaced n i)
    (z' ^+ k * (tau' i * D' (n - i) - z' ^+ 3 * tau' (i - 1) * D' (n - i - 1))).
Proof.
case: i n => [[|k]|] [n|] // _ inside; exists k; first lia.
by apply: (denotes_same (denotes_D_replaced n k inside)); gather D'; gather tau'.
Qed.

Theorem dni_formula : card_dni_formula.
Proof.
move=> i n low high; have [k + +] := numerator i n low high => -> ?.
by cross_multiply; gather D'; gather tau'; algebra.
Qed.

Theorem dni_ratio : card_dni_ratio.
Proof.
move=> i n low high; have n_ge0 : 0 <= n by lia.
by have [k + +] := numerator i n low high => -> ?; cross_multiply; gather D'; gather tau'; algebra.
Qed.

Theorem tau_sum : card_tau_sum.
Proof.
case=> // i _; rewrite /tau; transport in_z.
rewrite tau_steep (@steep_upto _ ((i + 2) %/ 3)) 1?(@sum_range _ ((i + 2) %/ 3)); try lia.
apply: eq_bigr => -[l /= low] _; rewrite add0r -exprM subzn; last lia.
by rewrite (_ : 2 * l%:Z + 1 = (2 * l + 1)%N).
Qed.
