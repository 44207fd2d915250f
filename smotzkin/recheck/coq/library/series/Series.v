(* Series are a commutative ring. Two series are the same if their coefficients are, which no
   program can decide; so this is a ring for the standard library's [ring], not for MathComp. *)
From Coq Require Import ZArith Setoid Morphisms Ring.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat poly ssrZ zify.
Require Import Definitions Ranges.
Import GRing.Theory.
Local Open Scope ring_scope.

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

(** * Coefficients *)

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

(** * The laws *)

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

(** * The tactic *)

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

(* Does the integer expression consist of numerals only? *)
Ltac is_numeral n :=
  lazymatch n with
  | O => idtac | 0 => idtac | 1 => idtac
  | S ?n => is_numeral n | Posz ?n => is_numeral n | Negz ?n => is_numeral n
  | - ?n => is_numeral n | ?n%:~R => is_numeral n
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
