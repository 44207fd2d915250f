(* The sum of c(n) letter^n, for a small series [letter]. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat zify.
Require Import Definitions Series Orders Values.
Import GRing.Theory.
Local Open Scope ring_scope.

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

(** * Integer coefficients *)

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
