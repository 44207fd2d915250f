(* Laurent series: their ring, their orders, limits and inverses. *)
From Coq Require Import ZArith Setoid Morphisms Ring.
From mathcomp Require Import ssrZ zify.
Require Import Definitions Sums.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** * The ring *)

(* Series are a commutative ring. Two series are the same if their coefficients are, which no
   program can decide; so this is a ring for the standard library's [ring], not for MathComp. *)

Declare Scope series_scope.
Delimit Scope series_scope with S.
Bind Scope series_scope with series.
Arguments same (r s)%S.
Arguments plus (r s)%S.
Arguments times (r s)%S.
Arguments coef s%S n%R.
Arguments small n%R s%S.
Arguments order n%R s%S.
Arguments denotes x%value s%S.

Definition constant (q : rat) : series := monomial q 0.
Definition integer (n : int) : series := constant n%:~R.
Definition negative (s : series) := Series (start s) (fun n => - coef s n).
Definition minus (r s : series) := plus r (negative s).
Definition raise (s : series) (n : nat) := iter n (times s) (integer 1).

Notation "r =~ s" := (same r s) (at level 70).
Notation "- 1" := (integer (-1)) : series_scope.
Notation "0" := (integer 0) : series_scope.
Notation "1" := (integer 1) : series_scope.
Notation "2" := (integer 2) : series_scope.
Notation "3" := (integer 3) : series_scope.
Notation "4" := (integer 4) : series_scope.
Notation "r + s" := (plus r s) : series_scope.
Notation "- s" := (negative s) : series_scope.
Notation "r - s" := (minus r s) : series_scope.
Notation "r * s" := (times r s) : series_scope.
Notation "s ^+ n" := (raise s n) : series_scope.

(** ** Coefficients *)

Lemma small_start s : small (start s) s.
Proof. by move=> n lt; rewrite /coef ifF //; lia. Qed.

Lemma small_le {m n s} : small m s -> n <= m -> small n s.
Proof. by move=> zero le i lt; apply: zero; lia. Qed.

Lemma coef_monomial q e n : coef (monomial q e) n = if n == e then q else 0.
Proof. by rewrite /coef /=; case: ifP => // ?; rewrite ifF //; lia. Qed.

Lemma coef_0 n : coef 0 n = 0.
Proof. by rewrite coef_monomial if_same. Qed.

Lemma coef_plus r s n : coef (r + s) n = coef r n + coef s n.
Proof. by rewrite {1}/coef /=; case: ifP => // ?; rewrite !small_start //; lia. Qed.

Lemma coef_negative s n : coef (- s) n = - coef s n.
Proof. by rewrite {1}/coef /=; case: ifP => // ?; rewrite small_start //; lia. Qed.

Lemma coef_minus r s n : coef (r - s) n = coef r n - coef s n.
Proof. by rewrite coef_plus coef_negative. Qed.

Lemma coef_times {l m r s} n : small l r -> small m s ->
  coef (r * s) n = \sum_(i <- range l (n - m)) coef r i * coef s (n - i).
Proof.
move=> small_r small_s.
transitivity (\sum_(i <- range (start r) (n - start s)) coef r i * coef s (n - i)).
  by rewrite {1}/coef /=; case: ifP => // ?; rewrite range_nil ?big_nil //; lia.
apply: sum_support => i outside.
have : [|| i < l, i < start r, n - i < m | n - i < start s] by lia.
by case/or4P=> [/small_r|/small_start|/small_s|/small_start] ->; rewrite ?mulr0 ?mul0r.
Qed.

Lemma small_times {l m r s} : small l r -> small m s -> small (l + m) (r * s).
Proof. by move=> sr ss n lt; rewrite (coef_times n sr ss) range_nil ?big_nil //; lia. Qed.

Lemma small_monomial q e : small e (monomial q e).
Proof. exact: (small_start (monomial q e)). Qed.

Lemma coef_monomial_times q e s n : coef (monomial q e * s) n = q * coef s (n - e).
Proof.
have low : small (Num.min (start s) (n - e)) s by apply: (small_le (small_start s)); lia.
rewrite (coef_times n (small_monomial q e) low) (@sum_support _ _ _ e e) => [|i ?].
  by rewrite /range subrr big_seq1 addr0 coef_monomial eqxx.
by rewrite coef_monomial ifF ?mul0r //; lia.
Qed.

(** ** The laws *)

#[global] Instance same_equivalence : Equivalence same.
Proof. by split=> [r n|r s E n|r s v E E' n]; rewrite ?E ?E'. Qed.

#[global] Instance small_proper n : Proper (same ==> iff) (small n).
Proof. by move=> r s E; split=> zero i /zero; rewrite E. Qed.

#[global] Instance plus_proper : Proper (same ==> same ==> same) plus.
Proof. by move=> r r' E s s' E' n; rewrite !coef_plus E E'. Qed.

#[global] Instance negative_proper : Proper (same ==> same) negative.
Proof. by move=> r r' E n; rewrite !coef_negative E. Qed.

#[global] Instance minus_proper : Proper (same ==> same ==> same) minus.
Proof. by move=> r r' E s s' E' n; rewrite !coef_minus E E'. Qed.

#[global] Instance times_proper : Proper (same ==> same ==> same) times.
Proof.
move=> r r' E s s' E' n; have sr := small_start r; have ss := small_start s.
rewrite (coef_times n sr ss); move/(small_proper _ _ _ E): sr => sr.
move/(small_proper _ _ _ E'): ss => ss; rewrite (coef_times n sr ss).
by apply: eq_bigr => i _; rewrite E E'.
Qed.

#[global] Instance raise_proper : Proper (same ==> eq ==> same) raise.
Proof. by move=> r s E _ n ->; elim: n => // n; apply: times_proper. Qed.

(* The laws of products come from polynomials: s begins like e^m p, for N more terms. *)
Definition like m N s (p : {poly rat}) :=
  small m s /\ forall i, (i <= N)%nat -> coef s (m + i%:Z) = p`_i.

Lemma like_exists m N s : m <= start s -> exists p, like m N s p.
Proof.
exists (\poly_(i < N.+1) coef s (m + i%:Z)); split; first exact: small_le (small_start s) _.
by move=> i le; rewrite coef_poly ltnS le.
Qed.

Lemma like_plus {m N r s p q} : like m N r p -> like m N s q -> like m N (r + s) (p + q).
Proof.
by move=> [sr Er] [ss Es]; split=> i ?; rewrite coef_plus; [rewrite sr ?ss | rewrite coefD Er ?Es].
Qed.

Lemma like_times {l m N r s p q} : like l N r p -> like m N s q -> like (l + m) N (r * s) (p * q).
Proof.
move=> [sr Er] [ss Es]; split=> [|i le]; first exact: small_times.
rewrite (coef_times _ sr ss) coefM (@sum_range _ i.+1); last lia.
by apply: eq_bigr => -[j lt] _ /=; rewrite Er -?Es; try lia; congr (_ * coef _ _); lia.
Qed.

Lemma like_coef {l m N r s p q n} :
  like l N r p -> like m N s q -> l = m -> p = q -> n <= m + N%:Z -> coef r n = coef s n.
Proof.
move=> + + El Ep; rewrite El Ep => -[sr Er] [ss Es] le.
have [lt|ge] := boolP (n < m); first by rewrite sr ?ss.
by rewrite (_ : n = m + `|n - m|%nat) ?Er ?Es //; lia.
Qed.

Lemma series_ring : ring_theory 0%S 1%S plus times minus negative same.
Proof.
have three (r s v : series) (N : int -> nat) : exists m p q o,
    [/\ like m (N m) r p, like m (N m) s q & like m (N m) v o].
  pose m := Num.min (start r) (Num.min (start s) (start v)); exists m.
  have [|p ?] := like_exists m (N m) r; first lia.
  have [|q ?] := like_exists m (N m) s; first lia.
  by have [|o ?] := like_exists m (N m) v; [lia | exists p, q, o].
split=> [s n|r s n|r s v n|s n|r s n|r s v n|r s v n|//|s n].
- by rewrite coef_plus coef_0 add0r.
- by rewrite !coef_plus addrC.
- by rewrite !coef_plus addrA.
- by rewrite coef_monomial_times mul1r subr0.
- have [m [p [q [_ [R S _]]]]] := three r s s (fun m => absz (n - 2 * m)%R).
  by apply: (like_coef (like_times R S) (like_times S R) _ (mulrC _ _)); lia.
- have [m [p [q [o [R S V]]]]] := three r s v (fun m => absz (n - 3 * m)%R).
  apply: (like_coef (like_times R (like_times S V)) (like_times (like_times R S) V));
  by rewrite ?mulrA //; lia.
- have [m [p [q [o [R S V]]]]] := three r s v (fun m => absz (n - 2 * m)%R).
  apply: (like_coef (like_times (like_plus R S) V) (like_plus (like_times R V) (like_times S V)));
  by rewrite ?mulrDl //; lia.
- by rewrite coef_plus coef_negative subrr coef_0.
Qed.

Lemma monomial_times p q l m : monomial p l * monomial q m =~ monomial (p * q) (l + m).
Proof.
move=> n; rewrite coef_monomial_times !coef_monomial (_ : n - l == m = (n == l + m)); last lia.
by case: ifP; rewrite ?mulr0.
Qed.

Lemma constant_plus p q : constant (p + q) =~ constant p + constant q.
Proof. by move=> n; rewrite coef_plus !coef_monomial; case: ifP. Qed.

Lemma constant_negative q : constant (- q) =~ - constant q.
Proof. by move=> n; rewrite coef_negative !coef_monomial; case: ifP. Qed.

Lemma constant_times p q : constant (p * q) =~ constant p * constant q.
Proof. by symmetry; apply: monomial_times. Qed.

Lemma integer_plus m n : integer (m + n) =~ integer m + integer n.
Proof. by rewrite /integer intrD; apply: constant_plus. Qed.

Lemma integer_negative n : integer (- n) =~ - integer n.
Proof. by rewrite /integer mulrNz; apply: constant_negative. Qed.

Lemma integer_times m n : integer (m * n) =~ integer m * integer n.
Proof. by rewrite /integer intrM; apply: constant_times. Qed.

(** ** The tactic *)

Lemma series_extensional : ring_eq_ext plus times negative same.
Proof. by split; [apply: plus_proper | apply: times_proper | apply: negative_proper]. Qed.

Lemma series_numerals : ring_morph 0%S 1%S plus times minus negative same
  Z0 (Zpos xH) Z.add Z.mul Z.sub Z.opp Zeq_bool (fun n => integer (int_of_Z n)).
Proof.
split=> [//|//|m n|m n|m n|n|m n /Zeq_bool_eq-> //].
- by rewrite -integer_plus (_ : int_of_Z _ = int_of_Z m + int_of_Z n) //; lia.
- rewrite /minus -integer_negative -integer_plus.
  by rewrite (_ : int_of_Z _ = int_of_Z m - int_of_Z n) //; lia.
- by rewrite -integer_times (_ : int_of_Z _ = int_of_Z m * int_of_Z n) //; lia.
- by rewrite -integer_negative (_ : int_of_Z _ = - int_of_Z n) //; lia.
Qed.

Lemma raise_plus s m n : s ^+ (m + n) =~ s ^+ m * s ^+ n.
Proof.
elim: m => [|m IH]; first by symmetry; apply: (Rmul_1_l series_ring).
by rewrite addSn /= -(Rmul_assoc series_ring) IH.
Qed.

Lemma series_powers : power_theory 1%S times same N.to_nat raise.
Proof.
have step (s : series) n : (s ^+ n.+1)%S = (s * s ^+ n)%S by [].
split=> s [|p] //; rewrite [pow_N _ _ _ _]/=; elim: p => [p IH|p IH|]; cbn [pow_pos].
- by rewrite -IH -raise_plus -step (_ : N.to_nat _ = (N.to_nat (Npos p) + N.to_nat (Npos p)).+1) //;
  lia.
- by rewrite -IH -raise_plus (_ : N.to_nat _ = N.to_nat (Npos p) + N.to_nat (Npos p))%nat //; lia.
- by rewrite step (Rmul_comm series_ring) (Rmul_1_l series_ring).
Qed.

(* Does the integer expression consist of numerals only? The numeral 2 is 2%:~R in MathComp 1.15,
   and 2%:R in MathComp 2. *)
Ltac is_numeral n :=
  lazymatch n with
  | O => idtac | 0 => idtac | 1 => idtac
  | S ?n => is_numeral n | Posz ?n => is_numeral n | Negz ?n => is_numeral n
  | - ?n => is_numeral n | ?n%:~R => is_numeral n | ?n%:R => is_numeral n
  end.

Ltac series_numeral s :=
  match s with
  | integer ?n => let _ := match goal with _ => is_numeral n end in eval vm_compute in (Z_of_int n)
  | _ => constr:(NotConstant)
  end.

Ltac series_exponent n :=
  match n with
  | _ => let _ := match goal with _ => is_numeral n end in eval vm_compute in (N.of_nat n)
  | _ => constr:(NotConstant)
  end.

Add Ring series_ring : series_ring
  (setoid same_equivalence series_extensional, morphism series_numerals,
   constants [series_numeral], power_tac series_powers [series_exponent]).

(* The standard library's [ring], under a name that MathComp's does not hide. Each equation that
   it is given replaces the product on its left. *)
Tactic Notation "algebra" := ring.
Tactic Notation "algebra" "[" constr_list(equations) "]" :=
  let goal := Get_goal in ring_lookup (PackRing Ring_gen) [equations] goal.

Lemma raise_S s n : s ^+ n.+1 =~ s * s ^+ n.
Proof. by []. Qed.

Lemma raise_times r s n : (r * s) ^+ n =~ r ^+ n * s ^+ n.
Proof. by elim: n => [|n IH]; rewrite ?raise_S ?IH; algebra. Qed.

Lemma raise_1 n : 1 ^+ n =~ 1.
Proof. by elim: n => // n IH; rewrite raise_S IH; algebra. Qed.

Lemma raise_raise s m n : s ^+ (m * n) =~ (s ^+ m) ^+ n.
Proof. by elim: n => [|n IH]; rewrite ?muln0 // mulnS raise_plus raise_S IH. Qed.

Lemma same_minus r s : r - s =~ 0 -> r =~ s.
Proof. by move=> E; transitivity (r - s + s)%S; [|rewrite E]; algebra. Qed.

(* An equation follows from a multiple of another. *)
Lemma by_multiple q {r s r' s'} : r' =~ s' -> r - s =~ q * (r' - s') -> r =~ s.
Proof. by move=> E E'; apply: same_minus; rewrite E' E; algebra. Qed.

#[global] Opaque plus times negative minus raise integer constant monomial.

(** * Orders *)

(* How small a series is and where it begins. Series have limits, fixed points and inverses. *)

(** ** Small series *)

Lemma small_0 n : small n 0.
Proof. by move=> i _; apply: coef_0. Qed.

Lemma small_constant q : small 0 (constant q).
Proof. exact: small_monomial. Qed.

Lemma small_integer n : small 0 (integer n).
Proof. exact: small_constant. Qed.

Lemma small_plus {n r s} : small n r -> small n s -> small n (r + s).
Proof. by move=> sr ss i lt; rewrite coef_plus sr ?ss. Qed.

Lemma small_negative {n s} : small n s -> small n (- s).
Proof. by move=> ss i lt; rewrite coef_negative ss. Qed.

Lemma small_minus {n r s} : small n r -> small n s -> small n (r - s).
Proof. by move=> sr ss i lt; rewrite coef_minus sr ?ss. Qed.

Lemma small_raise {n s} k : small n s -> small (n * k%:Z) (s ^+ k).
Proof.
move=> ss; elim: k => [|k IH]; first by rewrite mulr0; apply: small_integer.
by rewrite raise_S; apply: (small_le (small_times ss IH)); lia.
Qed.

Lemma small_same r {n s} : s =~ r -> small n r -> small n s.
Proof. by move->. Qed.

Lemma small_always s : (forall n : nat, small n s) -> s =~ 0.
Proof. by move=> tiny n; rewrite coef_0 (tiny `|n|.+1) //; lia. Qed.

(* Series that can always be shown to be smaller than they were known to be are 0. *)
Lemma all_vanish {I : Type} (s : I -> series) :
    (forall i, small 0 (s i)) ->
    (forall n, (forall i, small n (s i)) -> forall i, small (1 + n) (s i)) ->
  forall i, s i =~ 0.
Proof. by move=> begin step i; apply: small_always => n; elim: n i => // n /step. Qed.

Lemma small_plus_min {m n r s} : small m r -> small n s -> small (Num.min m n) (r + s).
Proof. by move=> sr ss; apply: small_plus; [apply: (small_le sr) | apply: (small_le ss)]; lia. Qed.

Lemma small_minus_min {m n r s} : small m r -> small n s -> small (Num.min m n) (r - s).
Proof. by move=> sr /small_negative; apply: small_plus_min. Qed.

(** ** Orders *)

#[global] Instance order_proper n : Proper (same ==> iff) (order n).
Proof. by move=> r s E; rewrite /order (E n) E. Qed.

Lemma order_small {n s} : order n s -> small n s.
Proof. by case. Qed.

Lemma order_bound {m n s} : order n s -> small m s -> m <= n.
Proof.
by move=> [_ /eqP first] /(_ n) zero; have [//|?] := boolP (m <= n); case: first; apply: zero; lia.
Qed.

Lemma order_monomial q n : q != 0 -> order n (monomial q n).
Proof. by split; [apply: small_monomial | rewrite coef_monomial eqxx]. Qed.

Lemma order_integer n : n != 0 -> order 0 (integer n).
Proof. by move=> ?; apply: order_monomial; rewrite intr_eq0. Qed.

Lemma coef_first {m n r s} : small m r -> small n s -> coef (r * s) (m + n) = coef r m * coef s n.
Proof.
move=> sr ss; rewrite (coef_times _ sr ss) addrK /range subrr big_seq1 addr0.
by congr (_ * coef _ _); lia.
Qed.

Lemma order_times {m n r s} : order m r -> order n s -> order (m + n) (r * s).
Proof. by move=> [sr ?] [ss ?]; split; [apply: small_times | rewrite coef_first ?mulf_neq0]. Qed.

Lemma order_raise {n s} k : order n s -> order (n * k%:Z) (s ^+ k).
Proof.
move=> os; elim: k => [|k IH]; first by rewrite mulr0; apply: order_integer.
by rewrite (_ : n * _ = n + n * k%:Z); [apply: order_times | lia].
Qed.

Lemma order_negative {n s} : order n s -> order n (- s).
Proof. by move=> [ss ?]; split; [apply: small_negative | rewrite coef_negative oppr_eq0]. Qed.

Lemma order_left {m n r s} : order m r -> small n s -> m < n -> order m (r + s).
Proof.
move=> [sr ?] ss lt; split; last by rewrite coef_plus (ss m) ?addr0.
by apply: small_plus => //; apply: (small_le ss); lia.
Qed.

Lemma order_right {m n r s} : small n r -> order m s -> m < n -> order m (r + s).
Proof.
by move=> sr os lt; rewrite (_ : r + s =~ s + r); [apply: order_left os sr lt | algebra].
Qed.

(* [estimate] finds an n with [small n s], and [leading] one with [order n s], for a polynomial s
   in series whose orders are hypotheses or hints. A sum needs one term that is the largest. *)
Create HintDb orders discriminated.
#[global] Hint Constants Opaque : orders.
#[global] Hint Variables Opaque : orders.
#[global] Hint Resolve small_integer small_constant : orders.

(* Unlike [eassumption], this never unfolds a series, which can take very long. *)
Ltac assumed :=
  lazymatch goal with |- _ ?s =>
    match goal with H : _ ?r |- _ => constr_eq r s; eexact H end
  end.

Ltac estimate :=
  first [ eapply order_small; assumed | assumed |
    lazymatch goal with
    | |- small _ (_ + _) => eapply small_plus_min; estimate
    | |- small _ (_ - _) => eapply small_minus_min; estimate
    | |- small _ (- _) => eapply small_negative; estimate
    | |- small _ (_ * _) => eapply small_times; estimate
    | |- small _ (_ ^+ _) => eapply small_raise; estimate
    | |- _ => first [ solve [eauto 2 with orders nocore]
                    | eapply order_small; solve [eauto 2 with orders nocore] ]
    end ].

(* Most comparisons of orders are between numerals. *)
Ltac compare_orders := first [ exact: (erefl true) | lia ].

Ltac leading :=
  first [ assumed |
    lazymatch goal with
    | |- order _ (_ + _) =>
        first [ eapply order_left; [leading | estimate | compare_orders]
              | eapply order_right; [estimate | leading | compare_orders] ]
    | |- order ?n (?r - ?s) => change (order n (r + - s)); leading
    | |- order _ (- _) => eapply order_negative; leading
    | |- order _ (_ * _) => eapply order_times; leading
    | |- order _ (_ ^+ _) => eapply order_raise; leading
    | |- order _ (integer _) => eapply order_integer; compare_orders
    | |- _ => solve [eauto 2 with orders nocore]
    end ].

(* Proves [small n s] for a given n. *)
Ltac is_small := cbv beta; eapply small_le; [estimate | compare_orders].

(** ** Limits and fixed points *)

Definition limit (u : nat -> series) := Series 0 (fun n => coef (u `|n|.+1) n).

Lemma limit_near u : small 0 (u 0%N) -> (forall k : nat, small k (u k.+1 - u k)) ->
  forall k : nat, small k (limit u - u k).
Proof.
move=> begin step.
have stable (k l : nat) (n : int) : n < k%:Z -> (k <= l)%N -> coef (u l) n = coef (u k) n.
  move=> lt /subnK<-; elim: (l - k)%N => // i <-.
  by apply/subr0_eq; rewrite -coef_minus addSn step //; lia.
move=> k n lt; rewrite coef_minus {1}/coef /=; case: ifP => [?|?].
  by rewrite (stable `|n|.+1 k) ?subrr //; lia.
by rewrite (stable 0%N) ?begin //; lia.
Qed.

(* A map that brings small series closer together has a small fixed point. *)
Lemma fixed_point (F : series -> series) (slope : series -> series -> series) :
    (forall r s, F r - F s =~ slope r s * (r - s)) ->
    (forall r s, small 1 r -> small 1 s -> small 1 (slope r s)) -> small 1 (F 0%S) ->
  {s | small 1 s /\ s =~ F s}.
Proof.
move=> difference flat begin; pose u k := iter k F 0%S.
have closer n r s : small 1 r -> small 1 s -> small n (r - s) -> small (1 + n) (F r - F s).
  by move=> sr ss near; rewrite difference; apply/small_times/near/flat.
have small_u k : small 1 (u k).
  elim: k => [|k IH]; first exact: small_0.
  apply: (small_same (F (u k) - F 0%S + F 0%S)); first by rewrite /=; algebra.
  by apply/small_plus/begin/(closer 0) => //; [apply: small_0 | is_small].
have near : forall k : nat, small k (limit u - u k).
  apply: limit_near => [|k]; first exact: small_0.
  elim: k => [|k]; last exact: closer (small_u _) (small_u _).
  by apply: (small_le (small_minus (small_u _) (small_u _))).
have small_limit : small 1 (limit u).
  by apply: (small_same (limit u - u 1%N + u 1%N)); [algebra | apply: small_plus (near 1%N) _].
exists (limit u); split=> //; apply/same_minus/small_always => k.
apply: (small_same ((limit u - u k.+1) - (F (limit u) - F (u k)))); first by rewrite /=; algebra.
by apply: (@small_le (1 + k%:Z));
  [apply/small_minus/closer/near/small_u/small_limit/(near k.+1) | lia].
Qed.

(** ** Inverses *)

Definition nonzero (s : series) := exists n, order n s.
Arguments nonzero s%S.

Lemma order_inverse {n s} : order n s -> {r | order (- n) r /\ s * r =~ 1}.
Proof.
move=> [ss first]; pose m := monomial (coef s n)^-1 (- n); pose q := (1 - m * s)%S.
have small_q : small 1 q.
  move=> i lt; rewrite coef_minus coef_monomial_times coef_monomial opprK.
  by have [->|?] := eqVneq i 0; [rewrite add0r mulVf ?subrr | rewrite (ss (i + n)) ?mulr0 //; lia].
have [r s'|//||v [sv E]] := fixed_point (fun v => q + q * v)%S (fun _ _ => q);
  [algebra | is_small |].
have om : order (- n) m by apply: order_monomial; rewrite invr_eq0.
exists (m * (1 + v))%S; split; first by rewrite -[- n]addr0; leading.
by apply: (by_multiple 1 E); rewrite /q; algebra.
Qed.

Lemma small_cancel {m n d s} : order m d -> small (n + m) (s * d) -> small n s.
Proof.
move=> /order_inverse[r [[sr _] E]] /small_times/(_ sr); rewrite addrK; apply: small_same.
by apply: (by_multiple (- s) E); algebra.
Qed.

Lemma cancel d {r s} : nonzero d -> r * d =~ s * d -> r =~ s.
Proof.
move=> [n /order_inverse[e [_ inverse]]] E.
transitivity (r * (d * e))%S; first by rewrite inverse; algebra.
by transitivity (s * (d * e))%S; [apply: (by_multiple e E) | rewrite inverse]; algebra.
Qed.

#[global] Instance nonzero_proper : Proper (same ==> iff) nonzero.
Proof. by move=> r s E; split=> -[n]; exists n; [rewrite -E | rewrite E]. Qed.

Lemma nonzero_times r s : nonzero r -> nonzero s -> nonzero (r * s).
Proof. by move=> [m ?] [n ?]; eexists; leading. Qed.

Lemma nonzero_raise s k : nonzero s -> nonzero (s ^+ k).
Proof. by move=> [n ?]; eexists; leading. Qed.

Lemma differ d {r s} : r - s =~ d -> nonzero d -> ~ r =~ s.
Proof. by move=> E [n [_ +]] same_rs; rewrite -(E n) coef_minus same_rs subrr. Qed.

Ltac nonzero :=
  first [ assumed |
    lazymatch goal with
    | |- nonzero (_ * _) => apply nonzero_times; nonzero
    | |- nonzero (_ ^+ _) => apply nonzero_raise; nonzero
    | |- _ => eexists; leading
    end ].
