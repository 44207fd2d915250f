(* How small a series is and where it begins. Series have limits, fixed points and inverses. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat zify.
Require Import Definitions Ranges Series.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** * Small series *)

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

(** * Orders *)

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

(** * Limits and fixed points *)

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

(** * Inverses *)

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
