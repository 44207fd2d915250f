(* The cards that go beyond the paper: products, single sums, heights and the bijection. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import zify.
Require Import Definitions Cards Sums Counts Determinants.
Require Import Series Values PowerSeries Generating Bands.
Import GRing.Theory.
Local Open Scope ring_scope.

Theorem a_product : card_a_product.
Proof.
move=> k n ? ? ?; exists (integer (a n k)); split=> //; apply: denotes_provided; last lia.
by ratio; rewrite (@forward_product false n k ((n - 2 * k) %/ 3)%Z); [congr (_ * _)|..]; lia.
Qed.

Theorem b_product : card_b_product.
Proof.
move=> k n ? ? ?; exists (integer (b n k)); split=> //; apply: denotes_provided; last lia.
by ratio; rewrite (@forward_product true n k ((n - 2 * k - 1) %/ 3)%Z); [congr (_ * _)|..]; lia.
Qed.

(** * Single sums *)

Lemma denotes_P j : 0 <= j -> denotes (P j) (P' j).
Proof.
case: j => // j _; apply: (denotes_same _ (P'_poly j)); rewrite /P; transport in_z.
apply: diagonal_range => [|i _]; first lia.
by rewrite [_ ^+ _ * _]mulrC -mulrA.
Qed.

Theorem det_coefficients : card_det_coefficients.
Proof.
lines=> [j j_ge0|h ?|h ?].
- by rewrite /P; transport in_z.
- by exists (P' (2 * h)); split; [apply: D_by_P | apply: denotes_P; lia].
- by exists (P' (2 * h - 1)); split; [apply: D_star_by_P | apply: denotes_P]; lia.
Qed.

Lemma image_T m : 0 <= m -> image whole (T m) (c (3 * m) 0).
Proof. by move=> m_ge0; rewrite /T -a0_c0; ratio; rewrite a_ternary // mul1r. Qed.
#[local] Hint Extern 1 (image _ (T _) _) => (eapply image_T; lia) : values.

Lemma single_sum (s : bool) (n k j N : int) :
  0 <= n -> 0 <= k -> j = 2 * k + s%:Z -> n + j = 3 * N ->
  reverse s n k
    = \sum_(i <- range 0 (j %/ 3)%Z) (-1) ^+ `|i| * binomial (j - 2 * i) i * c (3 * (N - i)) 0.
Proof.
case: n j => // n [j|j] _ ? index ?; last lia.
rewrite (reverse_diagonal n index); apply/esym/diagonal_range => [|i ?]; first lia.
by rewrite intz [_ ^+ _ * _]mulrC -mulrA; congr (_ * (_ * c _ 0)); lia.
Qed.

Theorem cd_single_sum : card_cd_single_sum.
Proof.
lines=> [m|k n ? ? ?|k n ? ? ?|k n _ _ ?|k n _ _ ?].
- have ? : denotes (num 2 * num m + num 1) (integer (2 * m + 1)) by integers.
  by rewrite /T; cross_multiply.
- by integers; apply: (single_sum false); lia.
- by integers; apply: (single_sum true); lia.
- by integers; apply: reverse_zero; lia.
- by integers; apply: reverse_zero; lia.
Qed.

(** * What the determinants count *)

Theorem cut_and_glue : card_cut_and_glue.
Proof.
case=> // m [n|] // _ inside; integers.
rewrite a0_c0 subzn // -[n in RHS](subnKC inside) -glued_c (@sum_range _ m.+1); last lia.
by apply: eq_bigr => k _; rewrite add0r.
Qed.

Lemma below_quotient h (s : bool) (k : nat) : 0 < h ->
  quotient (counted (fun w => is_forward s w && below h w) k)
    ((z' ^+ k) ^+ 2 * z' ^+ s * P' (2 * (h - k%:Z) - 1 - s%:Z)) (P' (2 * h)).
Proof.
move=> h_gt0; rewrite -[2 * h]subr0 -[_ - s%:Z]subr0.
by apply: (capped_quotient h false) => // w; rewrite /capped andbT.
Qed.

Lemma f_below_closed h (k : nat) :
  k%:Z < h -> f_below h k === z ^ (2 * k%:Z) * D_star (h - k%:Z) / D h.
Proof.
move=> ?; have is_f : quotient (f_below h k) _ _ := below_quotient h false k ltac:(lia).
have ? := D_by_P h _ erefl; have ? := D_star_by_P (h - k%:Z) _ ltac:(lia) erefl.
by cross_multiply; [apply: nonzero_P; lia | rewrite /=; gather P'; algebra].
Qed.

Theorem bounded_height : card_bounded_height.
Proof.
lines=> [h ?|h [k|] // _|h [k|] // _ ?].
- have is_f : quotient (f_below h 0) _ _ := below_quotient h false 0 ltac:(lia).
  have ? := D_by_P h _ erefl; have ? := D_star_by_P h _ ltac:(lia) erefl.
  by cross_multiply; [apply: nonzero_P; lia | rewrite /=; gather P'; algebra].
- exact: f_below_closed.
have is_g : quotient (g_below h k) _ _ := below_quotient h true k ltac:(lia).
have ? := D_by_P h _ erefl; have ? := D_by_P (h - k%:Z - 1) _ erefl.
by cross_multiply; [apply: nonzero_P; lia | rewrite /=; gather P'; algebra].
Qed.

Theorem truncated_counts : card_truncated_counts.
Proof.
move=> h [i|] // _ ?; have h_gt0 : 0 < h by lia.
have is_f : quotient (f_counted h i) _ _ := capped_quotient h true h_gt0 _ false i (fun=> erefl).
have ? := D_star_by_P h _ h_gt0 erefl; have ? := D_by_P (h - i%:Z - 1) _ erefl.
by cross_multiply; [apply: nonzero_P; lia | rewrite /=; gather P'; algebra].
Qed.

Theorem ternary_bijection : card_ternary_bijection.
Proof.
lines=> k n _ _; integers; last by rewrite (forward_bijection true).
by rewrite -[2 * k]addr0 (forward_bijection false).
Qed.
