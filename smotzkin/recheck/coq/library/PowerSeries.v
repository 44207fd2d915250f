(* Power series and polynomials in a small series, and their coefficients. *)
From Coq Require Import Setoid Morphisms Ring_theory.
From mathcomp Require Import zify.
Require Import Definitions Sums Series Values.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Power series *)

(* The sum of c(n) letter^n, for a small series [letter]. *)

Section PowerSeries.
Context {letter : series} (small_letter : small 1 letter).

Fixpoint horner (c : nat -> rat) (terms : nat) : series :=
  if terms is k.+1 then constant (c 0%N) + letter * horner (c \o succn) k else 0.

Definition expansion (c : nat -> rat) := limit (horner c).

Lemma expansion_near c (k : nat) : small k (expansion c - horner c k).
Proof.
apply: limit_near => [|{}k]; first exact: small_0.
elim: k c => [|k IH] c;
  first by rewrite /=; apply: (small_same (constant (c 0%N))); [algebra | is_small].
apply: (small_same (letter * (horner (c \o succn) k.+1 - horner (c \o succn) k))).
  by cbn [horner]; algebra.
exact: small_times small_letter (IH _).
Qed.

Lemma small_expansion c : small 0 (expansion c).
Proof. exact: small_start (expansion c). Qed.

Lemma expansion_step c : expansion c =~ constant (c 0%N) + letter * expansion (c \o succn).
Proof.
apply/same_minus/small_always => k; set c' := c \o succn.
have ? := expansion_near c k.+1; have ? := expansion_near c' k.
apply: (small_same (expansion c - horner c k.+1 - letter * (expansion c' - horner c' k)));
  last is_small.
by cbn [horner]; rewrite -/c'; algebra.
Qed.

Lemma expansion_linear (p q : rat) (c1 c2 c : nat -> rat) :
  (forall n, c n = p * c1 n + q * c2 n) ->
  expansion c =~ constant p * expansion c1 + constant q * expansion c2.
Proof.
move=> E; apply/same_minus/small_always => k; elim: k c c1 c2 E => [|k IH] c c1 c2 E.
  by move: (small_expansion c) (small_expansion c1) (small_expansion c2) => *; is_small.
have /(small_times small_letter) := IH (c \o succn) (c1 \o succn) (c2 \o succn) (fun n => E n.+1).
apply: small_same; rewrite (expansion_step c) (expansion_step c1) (expansion_step c2).
by rewrite E constant_plus !constant_times; algebra.
Qed.

Lemma expansion_same c c' : c =1 c' -> expansion c =~ expansion c'.
Proof.
move=> E; rewrite (expansion_linear 1 0 c' c' c) => [|n]; last by rewrite mul1r mul0r addr0.
by change (1 * expansion c' + 0 * expansion c' =~ expansion c'); algebra.
Qed.

(* The coefficients can be read off again. *)
Lemma expansion_injective c c' : nonzero letter -> expansion c =~ expansion c' -> c =1 c'.
Proof.
move=> nonzero_letter.
have first e : coef (expansion e) 0 = e 0%N.
  rewrite expansion_step coef_plus (small_times small_letter (small_expansion _)) //.
  by rewrite addr0 coef_monomial.
move=> + n; elim: n c c' => [|n IH] c c' E; first by rewrite -!first.
apply/(IH (c \o succn) (c' \o succn))/(cancel letter) => //; apply: (by_multiple 1 E).
by rewrite (expansion_step c) (expansion_step c') -(first c) E first; algebra.
Qed.

(** ** Integer coefficients *)

Implicit Types (c : int -> int) (p q : int).

Definition power_series (c : int -> int) := expansion (fun n => (c n)%:~R).

Lemma small_power_series c : small 0 (power_series c).
Proof. exact: small_expansion. Qed.

Lemma power_series_same c c' : (forall n : nat, c n = c' n) -> power_series c =~ power_series c'.
Proof. by move=> E; apply: expansion_same => n; rewrite E. Qed.

Lemma power_series_linear p q c1 c2 c : (forall n : nat, c n = p * c1 n + q * c2 n) ->
  power_series c =~ integer p * power_series c1 + integer q * power_series c2.
Proof. by move=> E; apply: expansion_linear => n; rewrite E intrD !intrM. Qed.

Lemma power_series_plus c1 c2 c : (forall n : nat, c n = c1 n + c2 n) ->
  power_series c =~ power_series c1 + power_series c2.
Proof.
by move=> E; rewrite (power_series_linear 1 1 c1 c2 c) => [|n]; [algebra | rewrite !mul1r].
Qed.

Lemma power_series_0 c : (forall n : nat, c n = 0) -> power_series c =~ 0.
Proof. by move=> E; rewrite (power_series_linear 0 0 c c c) => [|n]; [algebra | rewrite E]. Qed.

Lemma power_series_step c' c : (forall n : nat, c (n%:Z + 1) = c' n) ->
  power_series c =~ integer (c 0) + letter * power_series c'.
Proof.
move=> E; rewrite {1}/power_series expansion_step (expansion_same _ (fun n => (c' n)%:~R)) // => n.
by rewrite -E /= -addn1.
Qed.

(* A recurrence of the kind that paths obey, as an equation between generating functions. *)
Lemma power_series_recurrence c1 c2 c : (forall n : nat, c (n%:Z + 1) = c1 n + c2 n) ->
  power_series c =~ integer (c 0) + letter * (power_series c1 + power_series c2).
Proof.
move=> E; rewrite (power_series_step (fun n => c1 n + c2 n) c) //.
by rewrite (power_series_plus c1 c2 (fun n => c1 n + c2 n)).
Qed.

Lemma denotes_generating x c :
  denotes x letter -> denotes (generating x (fun n => num (c n))) (power_series c).
Proof.
move=> is_letter; pose rest (k : nat) := power_series (fun n => c (k%:Z + n)).
apply: denotes_same; first apply: (denotes_InfiniteSum (fun k => letter ^+ k * rest k)%S).
- move=> k; rewrite add0r; series; rewrite raise_S {1}/rest.
  rewrite (power_series_step (fun n => c (k.+1%:Z + n))) => [|n]; last by congr c; lia.
  by rewrite addr0 /rest; algebra.
- by exists 0 => k; have ? : small 0 (rest k) := small_power_series _; is_small.
- by rewrite /= /rest (power_series_same _ c) => [|n]; [algebra | rewrite add0r].
Qed.

End PowerSeries.

Arguments expansion : clear implicits.
Arguments power_series : clear implicits.
#[global] Hint Resolve small_power_series : orders.
#[global] Opaque expansion power_series.

(** * Transport *)

(* A line about integers, or about polynomials, is proved in MathComp's ring of them. *)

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

(** ** Integers *)

Lemma integer_intz (n : int) : integer n%:~R =~ integer n.
Proof. by rewrite intz. Qed.

Definition whole : embedding _ :=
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

(** ** Polynomials in a small series *)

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
Proof. by rewrite -polyC1 -polyCMz at_constant intz. Qed.

Definition polynomials_in : embedding _ :=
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

(** * Expansions *)

(* What [Coefficient] denotes: a series has at most one expansion in powers of a small letter. *)

(* s is the power series in L with the coefficients c. *)
Definition expands (L s : series) (c : int -> int) :=
  (forall n, n < 0 -> c n = 0) /\ s =~ power_series L c.
Arguments expands (L s)%S c.

Section Letter.
Context {L : series} (small_L : small 1 L).

(** ** Computing with expansions *)

Lemma expands_same {r s c} c' : expands L r c -> s =~ r -> c' =1 c -> expands L s c'.
Proof.
move=> [zero E] same_s same_c; split=> [n /zero|]; first by rewrite same_c.
by rewrite same_s E; apply: power_series_same.
Qed.

Lemma expands_linear p q {r s c c'} : expands L r c -> expands L s c' ->
  expands L (integer p * r + integer q * s) (fun n => p * c n + q * c' n).
Proof.
move=> [zero E] [zero' E']; split=> [n ?|]; first by rewrite zero ?zero' ?mulr0.
by rewrite E E'; symmetry; apply: power_series_linear.
Qed.

Lemma expands_scale p {s c} : expands L s c -> expands L (integer p * s) (fun n => p * c n).
Proof.
by move=> E; apply: (expands_same _ (expands_linear p 0 E E)) => [|n];
  [algebra | rewrite mul0r addr0].
Qed.

Lemma expands_total (indices : seq int) s c : {in indices, forall i, expands L (s i) (c i)} ->
  expands L (total indices s) (fun n => \sum_(i <- indices) c i n).
Proof.
elim: indices => [_|i rest IH terms].
  by split=> [n _|]; rewrite ?big_nil // power_series_0 // => n; rewrite big_nil.
have /IH E : {in rest, forall i, expands L (s i) (c i)} by move=> j J; apply/terms/mem_behead.
apply: (expands_same _ (expands_linear 1 1 (terms i (mem_head _ _)) E)) => [|n] /=; first algebra.
by rewrite big_cons !mul1r.
Qed.

Lemma expands_shift (e : nat) {s c} :
  expands L s c -> expands L (L ^+ e * s) (fun n => c (n - e%:Z)).
Proof.
move=> E; elim: e => [|e [_ IH]];
  first by apply: (expands_same _ E) => [|n]; [algebra | rewrite subr0].
case: E => zero _; split=> [n ?|]; first by apply: zero; lia.
rewrite (power_series_step small_L (fun n => c (n - e%:Z))) => [|n]; last by congr c; lia.
by rewrite zero // -IH raise_S; algebra.
Qed.

(* The sum may begin at the first coefficient that is not 0. *)
Lemma denotes_expansion {s c} (low : nat) term : expands L s c ->
    (forall n : nat, (n < low)%N -> c n = 0) ->
    (forall n : nat, (low <= n)%N -> denotes (term n%:Z) (integer (c n) * L ^+ n)) ->
  denotes (InfiniteSum low term) s.
Proof.
move=> [_ ->] zero terms; pose tail k := (L ^+ k * power_series L (fun n => c (k%:Z + n)%R))%S.
have step k : tail k =~ integer (c k) * L ^+ k + tail k.+1.
  rewrite /tail (power_series_step small_L (fun n => c (k.+1%:Z + n))) => [|n];
    last by congr c; lia.
  by rewrite addr0 raise_S; algebra.
have -> : power_series L c =~ tail (low + 0)%N.
  rewrite addn0; elim: low zero {terms} => [_|k IH zero].
    by rewrite /tail (power_series_same small_L (fun n => c (0%:Z + n)) c) //; algebra.
  by rewrite IH => [|n /ltnW/zero //]; rewrite step zero //; algebra.
apply: (denotes_InfiniteSum (fun k => tail (low + k)%N)) => [k|].
  by apply: (denotes_same (terms _ (leq_addr k low))); rewrite addnS (step (low + k)%N); algebra.
by exists 0 => k; rewrite /tail; is_small.
Qed.

Lemma expands_unique {s c c'} :
  nonzero L -> expands L s c -> expands L s c' -> forall n : nat, c n = c' n.
Proof.
move=> nonzero_L [_ E] [_]; rewrite E => /(expansion_injective small_L _ _ nonzero_L) same_c n.
exact: intr_inj (same_c n).
Qed.

(** ** Negative powers *)

Context {letter : value} (is_L : denotes letter L) (nonzero_L : nonzero L).

Section Laurent.
Variable reciprocal : series.
Hypotheses (inverts : L * reciprocal =~ 1) (nonzero_reciprocal : nonzero reciprocal).

Let power (n : int) := match n with Posz n => L ^+ n | Negz n => reciprocal ^+ n.+1 end%S.

Let denotes_letter_power n : denotes (letter ^ n) (power n).
Proof.
case: n => n; first exact: denotes_natural_power.
by apply: (denotes_inverse (denotes_natural_power _ _ n.+1 is_L));
  rewrite -raise_times inverts raise_1.
Qed.

Let power_step n : power (n + 1) =~ L * power n.
Proof.
case: n => [n|n]; first by rewrite -PoszD addn1.
have -> : power (Negz n + 1) = (reciprocal ^+ n)%S.
  by case: n => // n; rewrite (_ : _ + 1 = Negz n) //; lia.
by rewrite /power raise_S; apply: (by_multiple (- reciprocal ^+ n) inverts); algebra.
Qed.

Let nonzero_power n : nonzero (power n).
Proof. by case: n => n; rewrite /power; nonzero. Qed.

(* The sum of c(m) L^m from m = low on. *)
Let laurent (c : int -> rat) low := (power low * expansion L (fun i => c (low + i%:Z)%R))%S.

Let laurent_step c low : laurent c low =~ constant (c low) * power low + laurent c (low + 1).
Proof.
rewrite /laurent (expansion_step small_L) power_step addr0.
rewrite (expansion_same small_L _ (fun i => c (low + 1 + i%:Z))) => [|i]; first algebra.
by congr c; lia.
Qed.

Let laurent_earlier (E : series) low :
  low <= start E -> laurent (coef E) low =~ laurent (coef E) (start E).
Proof.
have [gap] := ubnP `|start E - low|%N; elim: gap low => // gap IH low near early.
have [-> //|?] := eqVneq low (start E).
by rewrite laurent_step IH ?small_start -?[constant 0]/0%S; [algebra | lia..].
Qed.

Let laurent_injective E E' : laurent (coef E) (start E) =~ laurent (coef E') (start E') -> E =~ E'.
Proof.
move=> sums n; pose low := Num.min n (Num.min (start E) (start E')).
rewrite -!(laurent_earlier _ low) in sums; try lia.
rewrite (_ : n = low + `|n - low|%:Z); last lia.
apply: (expansion_injective small_L (fun i => coef E (low + i%:Z))
  (fun i => coef E' (low + i%:Z))) => //.
by apply: (cancel _ (nonzero_power low)); rewrite -!(Rmul_comm series_ring (power low)).
Qed.

Let denotes_laurent c low :
  denotes (InfiniteSum low (fun m => monomial (c m) 0 * letter ^ m)%value) (laurent c low).
Proof.
rewrite -[low in laurent _ low]addr0;
  apply: (denotes_InfiniteSum (fun k => laurent c (low + k%:Z))).
  move=> k; apply: (denotes_same (denotes_mul _ _ _ _ (denotes_exactly _)
    (denotes_letter_power _))).
  set m := low + k%:Z; rewrite (_ : low + _ = m + 1); last lia.
  by rewrite (laurent_step c m) -[monomial _ _]/(constant (c m)); gather (laurent c); algebra.
exists (- start (power low)) => k.
have small_power : small (k%:Z + start (power low)) (power (low + k%:Z)).
  elim: k => [|k IH]; first by rewrite add0r addr0; apply: small_start.
  by rewrite -addn1 PoszD addrA power_step; is_small.
by apply: (small_le (small_times small_power (small_expansion _))); lia.
Qed.

Lemma coefficient_laurent {s c y} e n : expands L s c -> y === letter ^ e * s ->
  denotes (Coefficient letter n y) (integer (c (n - e))).
Proof.
move=> [zero is_sum] [r [is_r]]; pose E := Series e (fun m => (c (m - e))%:~R).
have coef_E m : coef E m = (c (m - e))%:~R
  by rewrite /coef /=; case: ifP => // ?; rewrite zero //; lia.
move/(denotes_unique (denotes_mul _ _ _ _ (denotes_letter_power e) (denotes_exactly s))) => same_r.
have {is_r} is_y : denotes y (laurent (coef E) (start E)).
  apply: (denotes_same is_r); rewrite -same_r is_sum; apply: times_proper => //.
  by apply: (expansion_same small_L) => i; rewrite coef_E /= addrAC subrr add0r.
move=> v; split=> [[E' []]|same_v].
  move/(equal_same is_y (denotes_laurent _ _))/laurent_injective => <-.
  by move/(equal_same (denotes_exactly _) (denotes_exactly _))->; rewrite coef_E.
exists E; split; first exact/(equal_same is_y (denotes_laurent _ _)).
by apply/(equal_same (denotes_exactly _) (denotes_exactly _)); rewrite -same_v coef_E.
Qed.

End Laurent.

(* The coefficients of letter^e s are those of s, moved by e places. *)
Lemma denotes_Coefficient {s c y n v} e : expands L s c -> y === letter ^ e * s -> c (n - e) = v ->
  denotes (Coefficient letter n y) (integer v).
Proof.
move=> is_sum moved <-; have [m /order_inverse[r [? inverts]]] := nonzero_L.
by apply: (coefficient_laurent r) is_sum moved => //; exists (- m).
Qed.

End Letter.
