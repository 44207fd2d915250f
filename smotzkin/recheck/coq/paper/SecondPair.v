(* The cards of Section 3. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import zify.
Require Import Definitions Cards Sums Counts Determinants.
Require Import Series Values PowerSeries Generating Bands.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Counts and matrices *)

(* Section 3, the cards on counts and matrices: the recurrences, the band systems, the minors. *)

Theorem cd_recurrence : card_cd_recurrence.
Proof.
lines=> [k n ? ?|k n ? ?|k _|k _]; integers.
- by rewrite -c_step ?subrK //; lia.
- by rewrite -d_step ?subrK //; lia.
- exact: c_start.
- exact: d_start.
Qed.

(** ** The band systems *)

Notation M := (Band [:: 'X ^+ 2; - 2 * 'X; 1; - 'X ^+ 2] 2 [::]).

Lemma M_transposed : M =2 Transpose plain_band.
Proof.
move=> row column; rewrite /Transpose /plain_band /Band !andbF.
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

Theorem psi_matrix_misprint : misprint_psi_matrix.
Proof.
move/(_ 0%N); have /= ? := psi_row 0; rewrite /Leading /=; cross_multiplied.
by apply: (differ ((z' ^+ 2 - 1) * tree)); [rewrite phi_0; algebra | nonzero].
Qed.

(** ** Cramer's rule *)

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

(** * Series *)

(* Section 3, the cards on series: the system for phi and psi, the limits, and the closed forms. *)

(** ** The system *)

Theorem phi_psi_system : card_phi_psi_system.
Proof.
lines=> k k_ge0; series.
- by rewrite {1}(phi_step k_ge0); algebra.
- by rewrite {1}(psi_step k_ge0); algebra.
Qed.

Theorem phi0_value : card_phi0_value.
Proof. by sides tree; cross_multiply; rewrite ?phi_0 ?f_0; algebra [tree_equation]. Qed.

Theorem phi0_value_misprint : misprint_phi0_value.
Proof.
move=> [s [first [second _]]]; have : phi 0 === z ^ 2 / (num 1 - t) by exists s.
move=> {s first second}; cross_multiplied; apply: (differ (1 - z' ^+ 2)); last nonzero.
by rewrite phi_0; algebra [tree_equation].
Qed.

Theorem phi0_consistency : card_phi0_consistency.
Proof.
by sides tree; cross_multiply; rewrite ?phi_0 ?(psi_by_sigma 0) ?U_1; algebra [cube tree_equation].
Qed.

Theorem phi_from_psi : card_phi_from_psi.
Proof.
move=> [[|[|k]]|] // _; cross_multiply.
- by rewrite [psi' (_ - 2)]counted_below_0 //; move: psi_first; gather psi' => ->; algebra.
- by move: (psi_next k); gather psi' => ->; algebra.
Qed.

(** ** The limits *)

Lemma tree_power i : (tree ^+ i) ^+ 2 * r1' ^+ i =~ 1.
Proof.
transitivity ((tree * tree * r1') ^+ i)%S; first by rewrite 2!raise_times; algebra.
by rewrite -{2}(raise_1 i); apply: raise_proper erefl; algebra [tree_equation].
Qed.

(* D(n) / D(n+i) is near (1-t)^(-2i). *)
Lemma D_shrunk (n i : nat) :
  exists2 error, small n error & D' n =~ (tree ^+ i) ^+ 2 * D' (n%:Z + i%:Z) + error.
Proof.
have [error ? E] := D_growth n i; exists (- (tree ^+ i) ^+ 2 * error)%S; first is_small.
by rewrite E; algebra [(tree_power i)].
Qed.

Lemma tree_inverse i : (tree ^+ i) ^+ 2 * ((t' - 1) ^+ i) ^+ 2 =~ 1.
Proof. by rewrite -{2}(tree_power i) -(raise_raise (t' - 1) 2) mulnC raise_raise. Qed.

Theorem det_ratio_limit : card_det_ratio_limit.
Proof.
move=> [i|] // _; exists ((tree ^+ i) ^+ 2)%S; split;
  last by cross_multiply; algebra [(tree_inverse i)].
apply: (Limit_quotient i) => n; have [error ? E] := D_shrunk n i.
do 2 eexists; split; [fraction | eexists; [leading | lia] |].
by apply: (small_same error) => //; move: E; gather D' => ->; algebra.
Qed.

Theorem dni_limit : card_dni_limit.
Proof.
move=> [[|k]|] // _; rewrite previous.
pose first := (z' ^+ k * tau' k.+1)%S; pose second := (z' ^+ k * z' ^+ 3 * tau' k)%S.
sides (first * (tree ^+ k.+1) ^+ 2 - second * (tree ^+ k.+2) ^+ 2)%S.
- apply: (Limit_quotient k.+2) => n; have [e1 ? E1] := D_shrunk n.+1 k.+1;
  have [e2 ? E2] := D_shrunk n k.+2.
  have ? := @denotes_D_replaced (n + k.+2) k ltac:(lia); rewrite -PoszD.
  do 2 eexists; split; [fraction | eexists; [leading | lia] |].
  apply: (small_same (first * e1 - second * e2)); rewrite /first /second; last is_small.
  by move: E1 E2; gather D' => -> ->; algebra.
- cross_multiply; rewrite /first /second (raise_S tree k.+1) (raise_S z' k).
  by algebra [(tree_inverse k.+1) tree_equation].
- cross_multiply; rewrite /first /second t_by_sigma raise_times (raise_S tree k.+1).
  rewrite -(raise_raise tree 2) mulnC raise_raise (raise_S z' k).
  by algebra [cube tree_equation].
Qed.

(** ** The closed forms *)

Lemma tau_sum_in (w : series) : small 1 w ->
  quotient (InfiniteSum 0 (fun i => (tau i - t * tau (i - 1)) * w ^ i)%value)
    (U' 0 + (U' 1 - (2 - t') * U' 0) * w) (1 - (2 - t') * w + (1 - t') ^+ 2 * w ^+ 2).
Proof.
move=> ?; apply: (recurrent_sum U') => //; [is_small | is_small | exact: small_U |].
by move=> i; series; rewrite tau_difference; algebra.
Qed.

Theorem tau_difference_gf : card_tau_difference_gf.
Proof.
exists 1 => n w ? ?; have [|s is_s E ?] := tau_sum_in w; first is_small.
rewrite U_0 U_1 in E; sides s => //; cross_multiply.
- by apply: (by_multiple (1 - t' * w) E); algebra [cube].
- by apply: (by_multiple 1 E); algebra.
Qed.

(* The numerators w and 1 differ. *)
Theorem tau_difference_gf_misprint : misprint_tau_difference_gf.
Proof.
move=> [bound identity]; set n := `|bound|%:Z + 1; have ? : 0 < n by lia.
have order_w := order_monomial 1 n isT; move: (monomial 1 n) order_w => w order_w.
have ? := tau_sum_in w ltac:(is_small); have := identity n w ltac:(lia) order_w; cross_multiplied.
apply: (differ ((w - 1) * (1 - (2 - t') * w + (1 - t') ^+ 2 * w ^+ 2))); last nonzero.
by rewrite U_0 U_1; algebra.
Qed.

Theorem mu_roots : card_mu_roots.
Proof. by lines; last exists 0 => n w _ _; cross_multiply; in_roots. Qed.

Theorem tau_binet : card_tau_binet.
Proof.
move=> [i|] // _; sides (U' i); cross_multiply.
- by rewrite (tau_difference i); algebra.
- by algebra.
- by algebra [(U_binet i)].
Qed.

Theorem psi_closed : card_psi_closed.
Proof.
move=> [i|] // _; have E := U_binet i.+1; rewrite (raise_S mu2') (raise_S mu3') in E.
have {}E : mu3' ^+ i * mu3' =~ mu2' ^+ i * mu2' + U' i.+1 * W' by apply: (by_multiple 1 E); algebra.
sides (psi' i); first denote.
all: by cross_multiply; rewrite psi_by_sigma t_by_sigma; algebra [E cube tree_equation].
Qed.

Theorem phi_closed : card_phi_closed.
Proof.
by move=> [k|] // _; cross_multiply; rewrite phi_by_sigma t_by_sigma; algebra [tree_equation].
Qed.
