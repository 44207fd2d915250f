(* The shortest recurrence of a sequence of series: what chi and DenominatorDegree denote. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat zify.
Require Import Definitions Atoms Ranges Series Orders Values.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Combinations of neighbouring members *)

(* c(0) u(k) + ... + c(n-1) u(k+n-1) *)
Fixpoint combination (c u : int -> series) (k : int) (n : nat) : series :=
  if n is j.+1 then combination c u k j + c j * u (k + j%:Z)%R else 0.

Lemma combination_same {c u : int -> series} {k : int} (c' u' : int -> series) (k' : int) n :
    (forall j : nat, (j < n)%N -> c j * u (k + j%:Z)%R =~ c' j * u' (k' + j%:Z)%R) ->
  combination c u k n =~ combination c' u' k' n.
Proof. by elim: n => //= n IH terms; rewrite terms // IH // => j /ltnW/terms. Qed.

(* Terms that vanish may be left out. *)
Lemma combination_prefix {c u : int -> series} {k : int} m n : (m <= n)%N ->
    (forall j : nat, (m <= j < n)%N -> c j * u (k + j%:Z)%R =~ 0) ->
  combination c u k n =~ combination c u k m.
Proof.
move/subnK<-; elim: (n - m)%N => // i IH zero; rewrite addSn /= zero ?IH; [algebra | | lia].
by move=> j ?; apply: zero; lia.
Qed.

Lemma combination_skip {c u : int -> series} {k : int} m n :
    (forall j : nat, (j < m)%N -> c j * u (k + j%:Z)%R =~ 0) ->
  combination c u k (m + n) =~ combination (fun j => c (m%:Z + j)) u (k + m%:Z) n.
Proof.
move=> zero; elim: n => [|n IH]; first by rewrite addn0 (combination_prefix 0).
by rewrite addnS /= IH -addrA.
Qed.

Lemma combination_minus (c c' : int -> series) u k n :
  combination (fun j => c j - c' j)%S u k n =~ combination c u k n - combination c' u k n.
Proof. by elim: n => [|n /= ->]; rewrite /=; algebra. Qed.

Lemma combination_exchange c q u k m n :
  combination c (fun i => combination q u i n) k m
    =~ combination q (fun i => combination c u i m) k n.
Proof.
elim: m => [|m /= ->]; first by rewrite [X in _ =~ X](combination_prefix 0) //= => j _; algebra.
by elim: n => [|n /= <-]; rewrite /= 1?[k + m%:Z + _]addrAC; algebra.
Qed.

Lemma denotes_combination (c u : int -> series) (k : int) (n : nat) term :
    (forall j : nat, denotes (term j%:Z) (c j * u (k + j%:Z)%R)) ->
  denotes (Sum 0 (n%:Z - 1) term) (combination c u k n).
Proof.
move=> terms; apply: denotes_same.
  by apply: (denotes_Sum _ _ _ (fun j => c j * u (k + j)%R)%S) => -[j|] // _; apply: terms.
elim: n => // n IH; rewrite (_ : _ - 1 = n%:Z) 1?range_rcons //; last lia.
by rewrite total_rcons IH.
Qed.

(** * A recurrence that nothing shortens *)

Section Shortest.
Variables (sequence : int -> value) (u q : int -> series) (n : nat) (first : int).
Hypothesis members : forall k, first <= k -> denotes (sequence k) (u k).
Hypothesis recurrence : forall k, first <= k -> u (k + n.+1%:Z) =~ combination q u k n.+1.
Hypothesis reversible : nonzero (q 0).
Hypothesis independent : forall c : int -> series,
    (forall k, first <= k -> combination c u k n.+1 =~ 0) ->
  forall j : nat, (j <= n)%N -> c j =~ 0.

Let eventually (P : int -> Prop) := exists far, forall k, far <= k -> P k.

Let obeysE m r : obeys sequence m r <-> eventually (fun k => u (k + m%:Z) =~ combination r u k m).
Proof.
have line k : first <= k -> sequence (k + m%:Z) ===
    Sum 0 (m%:Z - 1) (fun j => r j * sequence (k + j)%R)%value
      <-> u (k + m%:Z) =~ combination r u k m.
  move=> late; apply: equal_same; first by apply: members; lia.
  by apply: denotes_combination => j; apply: denotes_mul => //; apply: members; lia.
by split=> -[far holds]; exists (Num.max far first) => k late; apply/line; try apply: holds; lia.
Qed.

(* A combination obeys the recurrence too. Run it backwards, to where the members are known. *)
Let vanishing (c : int -> series) : eventually (fun k => combination c u k n.+1 =~ 0) ->
  forall j : nat, (j <= n)%N -> c j =~ 0.
Proof.
case=> far zero; apply: independent => k; pose v i := combination c u i n.+1.
have [gap] : exists gap : nat, far - k <= gap%:Z by exists (absz (far - k)); lia.
elim: gap k => [|gap IH] k near late; first by apply: zero; lia.
have : v (k + n.+1%:Z) =~ combination q v k n.+1.
  rewrite -combination_exchange; apply: combination_same => j _.
  by rewrite addrAC recurrence //; lia.
rewrite (combination_prefix 1) // => [|j ?]; last by rewrite /v IH; [algebra | lia..].
rewrite [v _]IH; try lia; rewrite -/(v k); cbn [combination]; rewrite addr0 => E.
by apply: (cancel (q 0%N)) => //; apply: (by_multiple (- 1) E); algebra.
Qed.

Lemma is_shortest : shortest sequence n.+1 q.
Proof.
split=> [|m r /obeysE[far holds]]; first by apply/obeysE; exists first.
rewrite ltnNge; apply/negP => shorter.
pose c j := if j < m%:Z then r j else if j == m then (- 1)%S else 0%S.
have : ~ c m =~ 0.
  by rewrite /c Order.POrderTheory.ltxx eqxx /=; apply: (differ (- 1)); [algebra | nonzero].
apply; apply: (vanishing _ _ _ shorter); exists far => k /holds E.
rewrite (combination_prefix m.+1) // => [|j ?]; last by rewrite /c !ifN; [algebra | lia..].
rewrite /= (combination_same r u k) => [|j ?]; last by rewrite /c ifT.
by rewrite /c ifN ?eqxx ?E; [algebra | lia].
Qed.

Lemma shortest_unique m r : shortest sequence m r ->
  m = n.+1 /\ forall j : nat, (j <= n)%N -> r j =~ q j.
Proof.
move=> [holds least]; have [/least ? /(_ _ _ holds) ?] := is_shortest.
have same_order : m = n.+1 by lia.
split=> // j low; apply/same_minus/(vanishing (fun j => r j - q j)%S) => //.
case/obeysE: holds => far holds; exists (Num.max far first) => k late.
rewrite combination_minus -recurrence -?same_order -?holds; try lia.
by set next := u _; algebra.
Qed.

Lemma denotes_DenominatorDegree : denotes (DenominatorDegree sequence) (integer n.+1).
Proof.
move=> v; have line := equal_same (denotes_exactly v) (denotes_num n.+1).
split=> [[m [r [/shortest_unique[-> _] /line ->]]] //|E].
by exists n.+1, q; split; [apply: is_shortest | apply/line; rewrite E].
Qed.

(* The characteristic polynomial, as [chi] has it for the sequence D. *)
Lemma denotes_characteristic (X : value) s : denotes X s ->
  denotes (The (fun v => exists (m : nat) r, shortest sequence m r /\
                  v === X ^ m - Sum 0 (m%:Z - 1) (fun j => r j * X ^ j)%value))
    (s ^+ n.+1 - combination q (fun j => s ^+ `|j|)%S 0 n.+1).
Proof.
move=> is_s v; set powers := fun j : int => (s ^+ `|j|)%S.
have line (r : int -> series) : v === X ^ n.+1 - Sum 0 (n.+1%:Z - 1) (fun j => r j * X ^ j)%value
    <-> v =~ s ^+ n.+1 - combination r powers 0 n.+1.
  apply: equal_same => //; apply: denotes_sub; first denote.
  by apply: denotes_combination => j; rewrite add0r; apply/denotes_mul/denotes_natural_power.
split=> [[m [r [/shortest_unique[-> same_r] /line ->]]]|E].
  by rewrite [combination r _ _ _](combination_same q powers 0) // => j /same_r ->.
by exists n.+1, q; split; [apply: is_shortest | apply/line; rewrite E].
Qed.

End Shortest.

(** * Orders one and two *)

Lemma degree_one sequence (u : int -> series) q :
    (forall k, 0 <= k -> denotes (sequence k) (u k)) ->
    (forall k, 0 <= k -> u (k + 1) =~ q * u k) ->
  nonzero q -> nonzero (u 0) -> denotes (DenominatorDegree sequence) 1.
Proof.
move=> members step ? ?; apply: (denotes_DenominatorDegree _ u (fun=> q) 0 0) => //.
  by move=> k /step E; rewrite /= addr0 E; algebra.
move=> c /(_ 0 isT) E [] // _; apply: (cancel (u 0)) => //.
by apply: (by_multiple 1 E); rewrite /=; gather u; algebra.
Qed.

(* No recurrence of order one holds, unless the first three members are in proportion. *)
Lemma degree_two sequence (u : int -> series) p q :
    (forall k, 0 <= k -> denotes (sequence k) (u k)) ->
    (forall k, 0 <= k -> u (k + 2) =~ p * u (k + 1)%R + q * u k) ->
    nonzero q -> nonzero (u 0%R * u 2%R - u 1%R * u 1%R) ->
  denotes (DenominatorDegree sequence) 2.
Proof.
move=> members step ? hankel.
apply: (denotes_DenominatorDegree _ u (fun j => if j == 0 then q else p) 1 0) => //.
  by move=> k /step E; rewrite /= E; gather u; algebra.
move=> c zero.
have E0 : 0 + c 0%N * u 0%R + c 1%N * u 1%R =~ 0 := zero 0 isT.
have E1 : 0 + c 0%N * u 1%R + c 1%N * u 2%R =~ 0 := zero 1 isT.
case=> [|[|]] // _; apply: (cancel _ hankel).
  by apply: (by_multiple (u 2) E0); apply: (by_multiple (- u 1%R) E1); gather u; algebra.
by apply: (by_multiple (u 0) E1); apply: (by_multiple (- u 1%R) E0); gather u; algebra.
Qed.
