(* What [Coefficient] denotes: a series has at most one expansion in powers of a small letter. *)
From Coq Require Import Setoid Morphisms Ring_theory.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat zify.
Require Import Definitions Atoms Ranges Series Orders Values PowerSeries.
Import GRing.Theory.
Local Open Scope ring_scope.

(* s is the power series in L with the coefficients c. *)
Definition expands (L s : series) (c : int -> int) :=
  (forall n, n < 0 -> c n = 0) /\ s =~ power_series L c.
Arguments expands (L s)%S c.

Section Letter.
Context {L : series} (small_L : small 1 L).

(** * Computing with expansions *)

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

(** * Negative powers *)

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
