(* The series that z, t, W and the root of t denote. A primed name is the series itself. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat poly zify.
Require Import Definitions Series Orders Values PowerSeries Transport.
Import GRing.Theory Num.Theory Order.TTheory.
Local Open Scope ring_scope.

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

(** * t *)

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

(** * Square roots *)

Lemma denotes_sqrt {x s n} : denotes x (s ^+ 2) -> small n s -> 0 < coef s n -> denotes (sqrt x) s.
Proof.
move=> is_square small_s positive r /=.
have is_side : denotes (r * r) (r * r) by denote.
rewrite (equal_same is_side is_square); split=> [[E [m [small_r positive_r]]]|E]; last first.
  by split; [rewrite -E; algebra | exists n; rewrite -(E n) -E].
(* The first coefficients of r and s are positive, so r + s is not 0. *)
apply: (cancel (r + s)); last by apply: (by_multiple (- 1) E); algebra.
exists (Num.min m n); split; first exact: small_plus_min.
rewrite coef_plus; apply: lt0r_neq0; have [lt|lt|eq] := ltgtP m n.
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

(** * Polynomials in z and in t *)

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
