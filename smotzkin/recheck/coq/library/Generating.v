(* The paper's series: z, t, W, the roots, and the generating functions f, g, phi and psi. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import zify.
Require Import Definitions Cards Counts Series Values PowerSeries.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** * The letters *)

(* The series that z, t, W and the root of t denote. A primed name is the series itself. *)

Definition root_z : series := monomial 1 1.
Definition z' : series := monomial 1 2.

Lemma root_z_square : root_z ^+ 2 =~ z'.
Proof. by rewrite -[z'](monomial_times 1 1 1 1) /root_z; algebra. Qed.

Lemma order_root_z : order 1 root_z. Proof. exact: order_monomial. Qed.
Lemma order_z : order 2 z'. Proof. exact: order_monomial. Qed.
Lemma denotes_z : denotes z z'. Proof. by []. Qed.
#[global] Hint Resolve order_root_z order_z : orders.
#[global] Hint Resolve denotes_z : values.

Lemma denotes_x : denotes x (z' ^+ 3). Proof. rewrite /x; denote. Qed.
#[global] Hint Resolve denotes_x : values.

Definition half : series := constant 2%:R^-1.

Lemma twice_half : 2 * half =~ 1.
Proof. by rewrite -constant_times mulfV. Qed.

Lemma order_half : order 0 half. Proof. exact: order_monomial. Qed.
#[global] Hint Resolve order_half : orders.

(** ** t *)

Lemma root_t_exists : {s | small 1 s /\ s =~ root_z ^+ 3 + s ^+ 3}.
Proof.
apply: (fixed_point (fun s => root_z ^+ 3 + s ^+ 3) (fun r s => r * r + r * s + s * s))%S => *.
- by algebra.
- by is_small.
- by move: (small_0 1) => ?; is_small.
Qed.

Definition root_t : series := sval root_t_exists.
Definition t' : series := root_t ^+ 2.

Lemma root_t_square : root_t ^+ 2 =~ t'. Proof. by []. Qed.

Lemma root_t_equation : root_t * (1 - t') =~ root_z ^+ 3.
Proof.
by have [_ E] := svalP root_t_exists; apply: (by_multiple 1 E); rewrite /t' /root_t; algebra.
Qed.

Lemma root_t_begins : small 5 (root_t - root_z ^+ 3).
Proof.
have ? : small 1 root_t by case: (svalP root_t_exists).
have E : root_t =~ root_z ^+ 3 + root_t ^+ 3 by case: (svalP root_t_exists).
have ? : small 3 root_t by rewrite E; is_small.
by apply: (small_same (root_t ^+ 3)); [apply: (by_multiple 1 E); algebra | is_small].
Qed.

Lemma order_root_t : order 3 root_t.
Proof.
have ? := root_t_begins; rewrite (_ : root_t =~ root_z ^+ 3 + (root_t - root_z ^+ 3)); last algebra.
by change (order (1 * 3%:Z) (root_z ^+ 3 + (root_t - root_z ^+ 3))); leading.
Qed.

Lemma order_t : order 6 t'. Proof. exact: (order_raise 2%N order_root_t). Qed.
#[global] Hint Resolve order_root_t order_t : orders.

Lemma cube : z' ^+ 3 =~ t' * (1 - t') ^+ 2.
Proof.
transitivity ((root_t * (1 - t')) ^+ 2)%S; last by rewrite /t'; algebra.
by rewrite root_t_equation -root_z_square; algebra.
Qed.

Lemma denotes_t : denotes t t'.
Proof.
move=> s /=; have is_side : denotes (s * (num 1 - s) ^ 2) (s * (1 - s) ^+ 2) by denote.
rewrite (equal_same is_side denotes_x) cube; split=> [[small_s E]|<-]; last by split; [is_small|].
apply: (cancel (1 + (s * s + s * t' + t' * t' - 2 * s - 2 * t'))); first nonzero.
by apply: (by_multiple (- 1) E); algebra.
Qed.
#[global] Hint Resolve denotes_t : values.

(** ** Square roots *)

Lemma denotes_sqrt {x s n} : denotes x (s ^+ 2) -> small n s -> 0 < coef s n -> denotes (sqrt x) s.
Proof.
move=> is_square small_s positive r /=.
have is_side : denotes (r * r) (r * r) by denote.
rewrite (equal_same is_side is_square); split=> [[E [m [small_r positive_r]]]|E]; last first.
  by split; [rewrite -E; algebra | exists n; rewrite -(E n) -E].
(* The first coefficients of r and s are positive, so r + s is not 0. *)
apply: (cancel (r + s)); last by apply: (by_multiple (- 1) E); algebra.
exists (Num.min m n); split; first exact: small_plus_min.
rewrite coef_plus; apply: lt0r_neq0; have [lt|lt|eq] := real_ltgtP (num_real m) (num_real n).
- by rewrite (small_s m) ?addr0.
- by rewrite (small_r n) ?add0r.
- by rewrite addr_gt0 // eq.
Qed.

Lemma root_t_positive : coef root_t 3 = 1.
Proof.
have E : root_z ^+ 3 =~ monomial 1 3.
  by rewrite -[monomial 1 3](monomial_times 1 1 2 1) -/z' -/root_z -root_z_square; algebra.
by apply/subr0_eq; rewrite -(root_t_begins 3) // coef_minus E coef_monomial.
Qed.

Lemma denotes_root_t : denotes (sqrt t) root_t.
Proof. by apply: (denotes_sqrt denotes_t (order_small order_root_t)); rewrite root_t_positive. Qed.
#[global] Hint Resolve denotes_root_t : values.

(* W is the root of t times 2 + v, where (2 + v)^2 = 4 - 3t. *)
Lemma W_exists : {v | small 1 v /\ v =~ - (half * half) * (3 * t' + v * v)}.
Proof.
apply: (fixed_point (fun v => - (half * half) * (3 * t' + v * v))
  (fun r s => - (half * half) * (r + s)))%S => *.
- by algebra.
- by is_small.
- by move: (small_0 1) => ?; is_small.
Qed.

Definition W' : series := root_t * (2 + sval W_exists).

Lemma W_square : W' ^+ 2 =~ 4 * t' - 3 * t' ^+ 2.
Proof.
rewrite /W'; case: W_exists => v [_ E] /=.
have {}E : 4 * v =~ - ((2 * half) * (2 * half)) * (3 * t' + v * v) by rewrite {1}E; algebra.
by rewrite twice_half in E; apply: (by_multiple t' E); rewrite /t'; algebra.
Qed.

Lemma W_begins : small 4 (W' - 2 * root_t).
Proof.
rewrite /W'; case: W_exists => v [? _] /=.
by apply: (small_same (root_t * v)); [algebra | is_small].
Qed.

Lemma order_W : order 3 W'.
Proof.
have ? := W_begins; rewrite (_ : W' =~ 2 * root_t + (W' - 2 * root_t)); last algebra.
by change (order (0 + 3) (2 * root_t + (W' - 2 * root_t))); leading.
Qed.
#[global] Hint Resolve order_W : orders.

Lemma denotes_W : denotes W W'.
Proof.
apply: (denotes_sqrt _ (order_small order_W)); first by rewrite W_square; denote.
have /eqP := W_begins 3 isT; rewrite coef_minus subr_eq0 => /eqP->.
by rewrite coef_monomial_times subr0 root_t_positive.
Qed.
#[global] Hint Resolve denotes_W : values.

(** ** Polynomials in z and in t *)

Lemma small_z : small 1 z'. Proof. is_small. Qed.
Lemma small_t : small 1 t'. Proof. is_small. Qed.

Definition in_z := polynomials_in small_z.
Definition in_t := polynomials_in small_t.

Lemma in_z_X : in_z 'X =~ z'. Proof. exact: polynomials_in_X. Qed.
Lemma in_t_X : in_t 'X =~ t'. Proof. exact: polynomials_in_X. Qed.
Lemma small_in_z p : small 0 (in_z p). Proof. exact: small_polynomial. Qed.
Lemma small_in_t p : small 0 (in_t p). Proof. exact: small_polynomial. Qed.
#[global] Hint Resolve small_in_z small_in_t : orders.

Lemma image_z : image in_z z 'X. Proof. by rewrite /image in_z_X. Qed.
Lemma image_t : image in_t t 'X. Proof. by rewrite /image in_t_X; apply: denotes_t. Qed.

Lemma denotes_polynomial p : denotes (polynomial p) (in_z p).
Proof. exact: (denotes_generating small_z _ _ denotes_z). Qed.

Lemma image_polynomial p : image in_z (polynomial p) p. Proof. exact: denotes_polynomial. Qed.
#[global] Hint Resolve image_z image_t denotes_polynomial image_polynomial : values.

#[global] Opaque root_z z' half root_t t' W' in_z in_t.

(** * The roots *)

(* The series 1/(1-t), the roots mu2 and mu3 of X^2 - (2-t) X + (1-t)^2, and their quotient U. *)

Lemma order_1_t : order 0 (1 - t').
Proof. leading. Qed.

(* 1/(1-t), which counts ternary trees. With [cube] and [tree_equation], [algebra] decides every
   identity in z, t and this series. *)
Definition tree : series := sval (order_inverse order_1_t).

Lemma order_tree : order 0 tree.
Proof. by case: (svalP (order_inverse order_1_t)). Qed.

Lemma tree_equation : tree * t' =~ tree - 1.
Proof.
by case: (svalP (order_inverse order_1_t)) => _ E; apply: (by_multiple (- 1) E); rewrite /tree;
  algebra.
Qed.

Definition mu2' : series := half * (2 - t' - W').
Definition mu3' : series := half * (2 - t' + W').

Lemma order_mu2 : order 0 mu2'. Proof. by change (order (0 + 0) mu2'); rewrite /mu2'; leading. Qed.
Lemma order_mu3 : order 0 mu3'. Proof. by change (order (0 + 0) mu3'); rewrite /mu3'; leading. Qed.
#[global] Hint Resolve order_tree order_mu2 order_mu3 : orders.

(* With the next three, [algebra] writes W and mu2 by mu3, and decides identities in them. *)
Lemma W_by_mu3 : W' =~ 2 * mu3' - 2 + t'.
Proof. by apply: (by_multiple (t' - 2 - W') twice_half); rewrite /mu3'; algebra. Qed.

Lemma mu2_by_mu3 : mu2' =~ 2 - t' - mu3'.
Proof. by apply: (by_multiple (2 - t') twice_half); rewrite /mu2' /mu3'; algebra. Qed.

Lemma mu3_square : mu3' ^+ 2 =~ (2 - t') * mu3' - (1 - t') ^+ 2.
Proof.
apply: (cancel 4); first nonzero.
by apply: (by_multiple 1 W_square); algebra [W_by_mu3].
Qed.

#[global] Opaque tree mu2' mu3'.

Fixpoint U' (k : nat) : series :=
  match k with
  | 0%N => 0
  | 1%N => 1
  | (k0.+1 as k1).+1 => (2 - t') * U' k1 - (1 - t') ^+ 2 * U' k0
  end.

Lemma U_0 : U' 0 =~ 0. Proof. by []. Qed.
Lemma U_1 : U' 1 =~ 1. Proof. by []. Qed.
Lemma U_step k : U' k.+2 =~ (2 - t') * U' k.+1 - (1 - t') ^+ 2 * U' k. Proof. by []. Qed.
Arguments U' : simpl never.

Lemma two_step_induction (P : nat -> Prop) :
  P 0%N -> P 1%N -> (forall k, P k -> P k.+1 -> P k.+2) -> forall k, P k.
Proof. by move=> P0 P1 step k; suff [] : P k /\ P k.+1 by []; elim: k => [|k []]; auto. Qed.

Lemma small_U k : small 0 (U' k).
Proof. by elim/two_step_induction: k => [||k ? ?]; rewrite ?U_0 ?U_1 ?U_step; is_small. Qed.
#[global] Hint Resolve small_U : orders.

Lemma U_binet k : mu3' ^+ k =~ mu2' ^+ k + U' k * W'.
Proof.
elim/two_step_induction: k => [||k E E']; rewrite ?U_0 ?U_1 ?U_step;
  try algebra [W_by_mu3 mu2_by_mu3].
have step mu : mu ^+ 2 =~ (2 - t') * mu - (1 - t') ^+ 2 ->
    mu ^+ k.+2 =~ (2 - t') * mu ^+ k.+1 - (1 - t') ^+ 2 * mu ^+ k.
  by move=> square; rewrite !(raise_S mu); algebra [square].
by rewrite (step _ mu3_square) (step mu2') ?E ?E'; algebra [mu2_by_mu3 mu3_square].
Qed.

(** * The generating functions *)

(* The generating functions f, g, phi and psi: their systems, and the solutions of these. *)

Definition counted' (family : pred word) (k : int) := power_series z' (count_of family ^~ k).
Definition f' := counted' is_a.
Definition g' := counted' is_b.
Definition phi' := counted' is_c.
Definition psi' := counted' is_d.

Lemma denotes_counted family k : denotes (counted family k) (counted' family k).
Proof. exact: (denotes_generating small_z _ _ denotes_z). Qed.

Lemma denotes_f k : denotes (f k) (f' k). Proof. exact: denotes_counted. Qed.
Lemma denotes_g k : denotes (g k) (g' k). Proof. exact: denotes_counted. Qed.
Lemma denotes_phi k : denotes (phi k) (phi' k). Proof. exact: denotes_counted. Qed.
Lemma denotes_psi k : denotes (psi k) (psi' k). Proof. exact: denotes_counted. Qed.
#[global] Hint Resolve denotes_f denotes_g denotes_phi denotes_psi : values.

Lemma small_f k : small 0 (f' k). Proof. exact: small_power_series. Qed.
Lemma small_g k : small 0 (g' k). Proof. exact: small_power_series. Qed.
Lemma small_phi k : small 0 (phi' k). Proof. exact: small_power_series. Qed.
Lemma small_psi k : small 0 (psi' k). Proof. exact: small_power_series. Qed.
#[global] Hint Resolve small_f small_g small_phi small_psi : orders.

Lemma counted_below_0 family k : k < 0 -> counted' family k =~ 0.
Proof. by move=> ?; apply: (power_series_0 small_z) => n; apply: count_below_0. Qed.

(** ** The systems: a recurrence of the counts is an equation between their series *)

Section Systems.
Context {k : int} (k_ge0 : 0 <= k).

Lemma f_step : f' k =~ integer (iverson (k == 0)) + z' * (g' (k - 1) + f' (k + 1)).
Proof.
by rewrite -a_start; apply: (power_series_recurrence small_z _ _ (a ^~ k)) => n; apply: a_step.
Qed.

Lemma g_step : g' k =~ 0 + z' * (f' k + g' (k + 1)).
Proof.
by rewrite -(b_start k); apply: (power_series_recurrence small_z _ _ (b ^~ k)) => n; apply: b_step.
Qed.

Lemma phi_step : phi' k =~ integer (iverson (k == 0)) + z' * (phi' (k - 1) + psi' k).
Proof.
by rewrite -c_start; apply: (power_series_recurrence small_z _ _ (c ^~ k)) => n; apply: c_step.
Qed.

Lemma psi_step : psi' k =~ 0 + z' * (psi' (k - 1) + phi' (k + 1)).
Proof.
by rewrite -(d_start k); apply: (power_series_recurrence small_z _ _ (d ^~ k)) => n; apply: d_step.
Qed.

End Systems.

(* The same, level by level. *)
Lemma next (k : nat) : k%:Z + 1 = k.+1. Proof. lia. Qed.
Lemma previous (k : nat) : k.+1%:Z - 1 = k. Proof. lia. Qed.

Lemma f_first : f' 0%N =~ 1 + z' * f' 1%N.
Proof. by rewrite {1}(@f_step 0%N) // [g' _]counted_below_0 // next /=; algebra. Qed.

Lemma f_next (k : nat) : f' k.+1 =~ z' * (g' k + f' k.+2).
Proof. by rewrite {1}(@f_step k.+1) // previous next /=; algebra. Qed.

Lemma g_next (k : nat) : g' k =~ z' * (f' k + g' k.+1).
Proof. by rewrite {1}(@g_step k) // next; algebra. Qed.

Lemma phi_first : phi' 0%N =~ 1 + z' * psi' 0%N.
Proof. by rewrite {1}(@phi_step 0%N) // [phi' _]counted_below_0 //=; algebra. Qed.

Lemma phi_next (k : nat) : phi' k.+1 =~ z' * (phi' k + psi' k.+1).
Proof. by rewrite {1}(@phi_step k.+1) // previous /=; algebra. Qed.

Lemma psi_first : psi' 0%N =~ z' * phi' 1%N.
Proof. by rewrite {1}(@psi_step 0%N) // [psi' _]counted_below_0 // next; algebra. Qed.

Lemma psi_next (k : nat) : psi' k.+1 =~ z' * (psi' k + phi' k.+2).
Proof. by rewrite {1}(@psi_step k.+1) // previous next; algebra. Qed.

#[global] Opaque f' g' phi' psi'.

(** ** The solutions. Their errors obey the systems without the 1, so each is z times others. *)

Lemma errors_vanish (error : bool -> nat -> series) :
    (forall s k, small 0 (error s k)) ->
    (forall s k, exists s1 k1 s2 k2 (both : bool),
       error s k =~ z' * (error s1 k1 + integer both * error s2 k2)) ->
  forall s k, error s k =~ 0.
Proof.
move=> begin step s k;
  apply: (all_vanish (fun i => error i.1 i.2) _ _ (s, k)) => [?|n tiny [{}s {}k]] //=.
have [s1 [k1 [s2 [k2 [both ->]]]]] := step s k.
by move: (tiny (s1, k1)) (tiny (s2, k2)) => /= ? ?; is_small.
Qed.

(* t/z and t/z^2, as power series. *)
Notation rho := (z' ^+ 2 * tree ^+ 2)%S.
Notation sigma := (z' * tree ^+ 2)%S.

Lemma t_by_rho k : t' ^+ k =~ rho ^+ k * z' ^+ k.
Proof. by rewrite -raise_times; apply: raise_proper erefl; algebra [cube tree_equation]. Qed.

Lemma t_by_sigma k : t' ^+ k =~ sigma ^+ k * z' ^+ k * z' ^+ k.
Proof. by rewrite -!raise_times; apply: raise_proper erefl; algebra [cube tree_equation]. Qed.

Ltac follows E :=
  apply: (by_multiple 1 E); rewrite /= ?(raise_S rho) ?(raise_S sigma) ?U_step ?U_0 ?U_1;
  algebra [cube tree_equation].

Lemma fg_closed (k : nat) : f' k =~ tree * rho ^+ k /\ g' k =~ sigma * rho ^+ k.
Proof.
pose error s (k : nat) := if s then (g' k - sigma * rho ^+ k)%S else (f' k - tree * rho ^+ k)%S.
suff zero : forall s k, error s k =~ 0
  by split; apply: same_minus; [apply: (zero false) | apply: (zero true)].
apply: errors_vanish => [[] {}k /=|[{}k|[|{}k]]]; [is_small | is_small | | |].
- by exists false, k, true, k.+1, true; follows (g_next k).
- by exists false, 1%N, false, 0%N, false; follows f_first.
- by exists true, k, false, k.+2, true; follows (f_next k).
Qed.

Lemma phi_psi_closed (k : nat) :
  phi' k =~ sigma ^+ k * (tree * U' k.+1 - U' k) /\ psi' k =~ z' * tree * sigma ^+ k.+1 * U' k.+1.
Proof.
pose error s (k : nat) := if s then (psi' k - z' * tree * sigma ^+ k.+1 * U' k.+1)%S
                          else (phi' k - sigma ^+ k * (tree * U' k.+1 - U' k))%S.
suff zero : forall s k, error s k =~ 0
  by split; apply: same_minus; [apply: (zero false) | apply: (zero true)].
apply: errors_vanish => [[] {}k /=|[] [|{}k]]; [is_small | is_small | | | |].
- by exists false, 1%N, false, 0%N, false; follows psi_first.
- by exists true, k, false, k.+2, true; follows (psi_next k).
- by exists true, 0%N, false, 0%N, false; follows phi_first.
- by exists false, k, true, k.+1, true; follows (phi_next k).
Qed.

Lemma f_by_rho (k : nat) : f' k =~ tree * rho ^+ k. Proof. by case: (fg_closed k). Qed.
Lemma g_by_rho (k : nat) : g' k =~ sigma * rho ^+ k. Proof. by case: (fg_closed k). Qed.

Lemma phi_by_sigma (k : nat) : phi' k =~ sigma ^+ k * (tree * U' k.+1 - U' k).
Proof. by case: (phi_psi_closed k). Qed.

Lemma psi_by_sigma (k : nat) : psi' k =~ z' * tree * sigma * sigma ^+ k * U' k.+1.
Proof. by case: (phi_psi_closed k) => _ ->; rewrite (raise_S sigma); algebra. Qed.

Lemma f_0 : f' 0 =~ tree. Proof. by rewrite (f_by_rho 0); algebra. Qed.
Lemma phi_0 : phi' 0 =~ tree. Proof. by rewrite (phi_by_sigma 0) U_1 U_0; algebra. Qed.

(* The closed forms with their denominators cleared. *)
Lemma f_cleared (k : nat) : f' k * z' ^+ k * (1 - t') =~ t' ^+ k.
Proof. by rewrite f_by_rho t_by_rho; algebra [tree_equation]. Qed.

Lemma g_cleared (k : nat) : g' k * z' ^+ k * z' ^+ 2 =~ t' ^+ k * t'.
Proof. by rewrite g_by_rho t_by_rho; algebra [cube tree_equation]. Qed.

Lemma psi_cleared (k : nat) : psi' k * (z' ^+ k) ^+ 2 * z' * (1 - t') =~ t' ^+ k * t' * U' k.+1.
Proof. by rewrite psi_by_sigma t_by_sigma; algebra [cube tree_equation]. Qed.

(** * The names of the cards *)

(* What the names that cards define denote: the roots, the constants, and U. *)

Ltac in_roots := algebra [W_by_mu3 mu2_by_mu3 mu3_square cube tree_equation].

Lemma denotes_r1 : denotes r1 ((t' - 1) ^+ 2). Proof. rewrite /r1; denote. Qed.
Lemma denotes_r2 : denotes r2 (t' * mu3'). Proof. rewrite /r2; cross_multiply; in_roots. Qed.
Lemma denotes_r3 : denotes r3 (t' * mu2'). Proof. rewrite /r3; cross_multiply; in_roots. Qed.
Lemma denotes_mu2 : denotes mu2 mu2'. Proof. rewrite /mu2; cross_multiply; in_roots. Qed.
Lemma denotes_mu3 : denotes mu3 mu3'. Proof. rewrite /mu3; cross_multiply; in_roots. Qed.
#[global] Hint Resolve denotes_r1 denotes_r2 denotes_r3 denotes_mu2 denotes_mu3 : values.

(* The first terms cancel here, so [nonzero] must be told. *)
Lemma denotes_mu3_mu2 : denotes (mu3 - mu2) W'. Proof. series; in_roots. Qed.
#[global] Hint Resolve denotes_mu3_mu2 : values.

Lemma denotes_U (i : int) (k : nat) : i = k -> denotes (U i) (U' k).
Proof. by move->; rewrite /U; cross_multiply; algebra [(U_binet k)]. Qed.

#[global] Hint Extern 1 (denotes (U (Posz ?k)) _) => exact (denotes_U _ k erefl) : values.
#[global] Hint Extern 1 (denotes (U (Posz ?k + 1)) _) => (apply (denotes_U _ k.+1); lia) : values.
