(* A line about integers, or about polynomials, is proved in MathComp's ring of them. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat poly zify.
Require Import Definitions Ranges Series Orders Values Quotients PowerSeries.
Import GRing.Theory.
Local Open Scope ring_scope.

Record embedding (R : comUnitRingType) := Embedding {
  embed :> R -> series;
  embed_integer n : embed n%:~R =~ integer n;
  embed_plus p q : embed (p + q) =~ embed p + embed q;
  embed_times p q : embed (p * q) =~ embed p * embed q }.
Arguments embed {R} e _%R.

Section Transport.
Context {R : comUnitRingType} (e : embedding R).

Lemma embed_0 : e 0 =~ 0. Proof. exact: embed_integer 0. Qed.
Lemma embed_1 : e 1 =~ 1. Proof. exact: embed_integer 1. Qed.

Lemma embed_negative p : e (- p) =~ - e p.
Proof. by rewrite -mulN1r embed_times (embed_integer _ e (-1)); algebra. Qed.

Lemma embed_raise p n : e (p ^+ n) =~ e p ^+ n.
Proof. by elim: n => [|n IH]; [apply: embed_1 | rewrite exprS embed_times IH]. Qed.

Lemma embed_sum indices term :
  e (\sum_(i <- indices) term i) =~ total indices (fun i => e (term i)).
Proof. by elim: indices => [|i rest IH]; rewrite ?big_nil ?big_cons ?embed_0 // embed_plus IH. Qed.

(* x denotes the series that p is. *)
Definition image (x : value) (p : R) := denotes x (e p).

Lemma image_num n : image (num n) n%:~R.
Proof. by rewrite /image embed_integer. Qed.

Lemma image_add x y p q : image x p -> image y q -> image (x + y) (p + q).
Proof. by rewrite /image embed_plus; apply: denotes_add. Qed.

Lemma image_mul x y p q : image x p -> image y q -> image (x * y) (p * q).
Proof. by rewrite /image embed_times; apply: denotes_mul. Qed.

Lemma image_opp x p : image x p -> image (- x) (- p).
Proof. by rewrite /image embed_negative; apply: denotes_opp. Qed.

Lemma image_inverse x p : image x p -> p \is a GRing.unit -> image (inverse x) p^-1.
Proof. by move=> xp unit; apply: (denotes_inverse xp); rewrite -embed_times mulrV // embed_1. Qed.

Lemma image_natural_power x p (n : nat) : image x p -> image (x ^ n) (p ^+ n).
Proof. by rewrite /image embed_raise; apply: denotes_natural_power. Qed.

Lemma image_power x p n : image x p -> 0 <= n -> image (x ^ n) (p ^+ `|n|).
Proof. by case: n => // n /image_natural_power. Qed.

Lemma image_unit_power x p n : image x p -> p \is a GRing.unit -> image (x ^ n) (p ^ n).
Proof.
case: n => n xp unit; first exact: image_natural_power.
by apply: image_inverse; [apply: image_natural_power | apply: unitrX].
Qed.

Lemma image_provided (condition : bool) x p :
  image x p -> condition -> image (provided condition x) p.
Proof. exact: denotes_provided. Qed.

Lemma image_Sum low high term p : (forall i : int, low <= i <= high -> image (term i) (p i)) ->
  image (Sum low high term) (\sum_(i <- range low high) p i).
Proof. by rewrite /image embed_sum; apply: denotes_Sum. Qed.

Lemma image_same x p q : image x p -> p = q -> denotes x (e q).
Proof. by move=> + <-. Qed.

Lemma image_equal x y p q : image x p -> image y q -> p = q -> x === y.
Proof. by move=> xp + E; rewrite -E; exists (e p). Qed.

End Transport.

(* Finds the image. It leaves the denominators, which must be units. *)
Ltac image :=
  first [ known |
    lazymatch goal with
    | |- image _ (num _) _ => eapply image_num
    | |- image _ (_ + _) _ => eapply image_add; image
    | |- image _ (_ * _) _ => eapply image_mul; image
    | |- image _ (- _) _ => eapply image_opp; image
    | |- image _ (inverse _) _ => eapply image_inverse; [image |]
    | |- image _ (provided _ _) _ => eapply image_provided; [image | lia]
    | |- image _ (Sum _ _ _) _ => eapply image_Sum; intros ? ?; cbv beta; image
    | |- image ?e (?x ^ ?n) _ =>
        first [ is_numeral n;
                lazymatch eval vm_compute in n with
                  Posz ?k => eapply (image_natural_power e x _ k); image end
              | eapply image_power; [image | lia]
              | eapply image_unit_power; [image |] ]
    end ].

(* [x === y], or [denotes x (e p)], becomes an equation in the ring, as the last goal. *)
Ltac transport e :=
  lazymatch goal with
  | |- _ === _ => eapply (image_equal e); [image | image |]
  | |- denotes _ _ => eapply (image_same e); [image |]
  end; cbv beta.

(** * Integers *)

Lemma integer_intz (n : int) : integer n%:~R =~ integer n.
Proof. by rewrite intz. Qed.

Definition whole : embedding [comUnitRingType of int] :=
  Embedding _ integer integer_intz integer_plus integer_times.

Lemma image_whole n : image whole (num n) n.
Proof. by []. Qed.
#[global] Hint Resolve image_whole : values.

Ltac integers :=
  lazymatch goal with
  | |- denotes ?x (integer ?n) => change (denotes x (whole n)); transport whole
  | |- _ => transport whole
  end.

Lemma whole_injective {x y p q} : image whole x p -> image whole y q -> x === y -> p = q.
Proof. by move=> xp yq /(equal_same xp yq)/(_ 0); rewrite !coef_monomial; apply: intr_inj. Qed.

(* A fraction times an integer, when the result is the integer v. *)
Lemma denotes_ratio x y u p q r v : image whole x p -> image whole y q -> image whole u r ->
  q != 0 -> q * v = p * r -> denotes (x / y * u) (integer v).
Proof.
rewrite /image /= => ? ? ? ? E; cross_multiply.
have : integer q * integer v =~ integer p * integer r by rewrite -!integer_times E.
by move/(by_multiple 1); apply; algebra.
Qed.

Ltac ratio := eapply denotes_ratio; [image | image | image | lia |].

(** * Polynomials in a small series *)

Section Polynomials.
Context {letter : series} (small_letter : small 1 letter).

Definition coefficients (p : {poly int}) (n : int) : int := p`_`|n|.
Notation at_letter p := (power_series letter (coefficients p)).

Lemma at_plus p q : at_letter (p + q) =~ at_letter p + at_letter q.
Proof. by apply: power_series_plus => // n; apply: coefD. Qed.

Lemma at_scale n p : at_letter (n%:P * p) =~ integer n * at_letter p.
Proof.
rewrite (power_series_linear small_letter n 0 (coefficients p) (fun=> 0)) => [|i]; first algebra.
by rewrite [LHS]coefCM mul0r addr0.
Qed.

Lemma at_shift p : at_letter (p * 'X) =~ letter * at_letter p.
Proof.
rewrite (power_series_step small_letter (coefficients p)) => [|i].
  by rewrite [coefficients _ 0]coefMX /=; algebra.
by rewrite -PoszD addn1 [LHS]coefMX.
Qed.

Lemma at_constant n : at_letter n%:P =~ integer n.
Proof.
rewrite (power_series_step small_letter (fun=> 0)) => [|i]; last by rewrite -PoszD addn1 [LHS]coefC.
by rewrite power_series_0 // [coefficients _ 0]coefC /=; algebra.
Qed.

Lemma at_times p q : at_letter (p * q) =~ at_letter p * at_letter q.
Proof.
elim/poly_ind: p => [|p n IH]; first by rewrite mul0r (at_constant 0); algebra.
by rewrite mulrDl mulrAC !at_plus !at_shift at_scale at_constant IH; algebra.
Qed.

Lemma at_integer n : at_letter n%:~R =~ integer n.
Proof. by rewrite -(rmorph_int [rmorphism of polyC]) at_constant intz. Qed.

Definition polynomials_in : embedding [comUnitRingType of {poly int}] :=
  Embedding _ (fun p => at_letter p) at_integer at_plus at_times.

Lemma polynomials_in_X : polynomials_in 'X =~ letter.
Proof. by rewrite -['X]mul1r [embed _ _]at_shift (at_constant 1); algebra. Qed.

Lemma small_polynomial p : small 0 (polynomials_in p).
Proof. exact: small_power_series. Qed.

Lemma polynomial_begins p : small 1 (polynomials_in p - integer p`_0).
Proof.
rewrite [embed _ _](power_series_step small_letter (fun n => p`_(absz (n + 1)%R))) //.
rewrite -[p`_0]/(coefficients p 0); set rest := power_series _ _.
by apply: (small_same (letter * rest)); [algebra | rewrite /rest; is_small].
Qed.

End Polynomials.
