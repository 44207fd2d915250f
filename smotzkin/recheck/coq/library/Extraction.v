(* What Section 4 needs: expansions of the powers of t, and the Girard-Waring sums. *)
From Coq Require Import Setoid Morphisms.
Require Import Definitions Sums Counts Series Values PowerSeries Generating.
From mathcomp Require Import zify ring.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Powers of t *)

(* The expansions of Section 4: the binomial series, and t^k (1-t)^M in powers of x and of z. *)

(** ** The binomial series *)

Section Binomial.
Context {L : series} (small_L : small 1 L).

Definition pole (M : int) := power_series L (fun m => binomial (M + m - 1) m).

Lemma expands_pole M : expands L (pole M) (fun m => binomial (M + m - 1) m).
Proof. by split=> // m; apply: binomial_neg. Qed.

Lemma pole_0 : pole 0 =~ 1.
Proof.
rewrite /pole (power_series_step small_L (fun=> 0)) => [|n].
  by rewrite power_series_0 // binomial_0; algebra.
by rewrite add0r addrK -PoszD /= bin_small // addn1.
Qed.

Lemma pole_step M : pole (M + 1) * (1 - L) =~ pole M.
Proof.
have E := expands_pole (M + 1);
  have [_ sum] := expands_linear small_L 1 (-1) E (expands_shift small_L 1 E).
rewrite (power_series_same small_L _ (fun m => binomial (M + m - 1) m)) in sum.
  by apply: (by_multiple 1 sum); rewrite -/(pole M); algebra.
move=> m /=; rewrite (_ : M + 1 + m%:Z - 1 = M + m%:Z - 1 + 1) 1?pascal; last lia.
by rewrite (_ : M + 1 + _ - 1 = M + m%:Z - 1) ?mul1r ?mulN1r ?addrK //; lia.
Qed.

Lemma denotes_pole letter M : denotes letter L -> denotes (inverse ((num 1 - letter) ^ M)) (pole M).
Proof.
move=> is_L; have steps N (i : nat) : pole (N + i%:Z) * (1 - L) ^+ i =~ pole N.
  elim: i => [|i <-]; first by rewrite addr0; algebra.
  by rewrite -(pole_step (N + i%:Z)) raise_S; gather pole; algebra.
case: M => n; [|rewrite NegzE]; cross_multiply.
  by have := steps 0 n; rewrite pole_0 add0r => E; apply: (by_multiple 1 E); algebra.
by have := steps (- n.+1%:Z) n.+1; rewrite addNr pole_0 => E; apply: (by_multiple (- 1) E); algebra.
Qed.

End Binomial.

Arguments pole : clear implicits.

(* What the substitution of t for x in a residue leaves. *)
Lemma coefficient_in_t {y n v} p e M :
    y === t ^ e * (num p * ((num 1 - num 3 * t) / (num 1 - t) ^ M)) ->
    p * ballot (M + (n - e) - 2) (n - e) = v ->
  denotes (Coefficient t n y) (integer v).
Proof.
move=> is_y <-; have E := expands_pole (L := t') M;
  have is_pole := denotes_pole small_t t M denotes_t.
have := expands_scale small_t p (expands_linear small_t 1 (-3) E (expands_shift small_t 1 E)).
move/(denotes_Coefficient small_t denotes_t ltac:(nonzero) e); apply; last first.
  by rewrite /ballot mul1r mulNr; congr (_ * (binomial _ _ - _ * binomial _ _)); lia.
have [power is_power] : exists power, denotes (t ^ e) power.
  have [s] : quotient (t ^ e) (t' ^+ `|Num.max e 0|) (t' ^+ `|Num.min e 0|); last by exists s.
  apply: (quotient_power _ _ _ _ _ denotes_t); last nonzero.
  by exists `|Num.max e 0|%N `|Num.min e 0|%N => //; lia.
case: is_y => s [is_y is_s]; exists s; split=> //; series.
by apply: denotes_unique _ is_s => {is_y}; series; algebra.
Qed.

(** ** Series in x = z^3 *)

Lemma small_x : small 1 (z' ^+ 3). Proof. is_small. Qed.

Definition spread (c : int -> int) (n : int) := if (3 %| n)%Z then c (n %/ 3)%Z else 0.

Lemma spreadE c n N : n = 3 * N -> spread c n = c N.
Proof. by move=> E; rewrite /spread ifT; [congr c|]; lia. Qed.

Lemma power_series_spread c : power_series z' (spread c) =~ power_series (z' ^+ 3) c.
Proof.
pose error c := (power_series z' (spread c) - power_series (z' ^+ 3) c)%S.
apply: same_minus; apply: (all_vanish error) => [{}c|m tiny {}c]; first by rewrite /error; is_small.
pose later n := c (n + 1); apply: (small_same (z' ^+ 3 * error later));
  last by move: (tiny later) => ?; is_small.
rewrite /error (power_series_step small_x later c) //.
rewrite (power_series_step small_z (fun n => spread c (n + 1)) (spread c)) //.
rewrite (power_series_step small_z (fun n => spread c (n + 1 + 1)) (fun n => spread c (n + 1))) //.
rewrite (power_series_step small_z (spread later) (fun n => spread c (n + 1 + 1))) => [|n].
  by rewrite -[spread c 0]/(c 0) -[spread c (0 + 1)]/0 -[spread c (0 + 1 + 1)]/0; algebra.
rewrite /spread /later (_ : (3 %| n%:Z + 1 + 1 + 1)%Z = (3 %| n%:Z)%Z); last lia.
by case: ifP => // ?; congr c; lia.
Qed.

Lemma expands_spread s c : expands (z' ^+ 3) s c <-> expands z' s (spread c).
Proof.
rewrite /expands power_series_spread; split=> -[zero E]; split=> // n ?.
  by rewrite /spread zero ?if_same //; lia.
by rewrite -(spreadE c (3 * n)) // zero //; lia.
Qed.

(** ** The powers of t *)

(* t^k (1-t)^(j-1), and its coefficient of x^N. *)
Notation term k j := (t' ^+ k * (1 - t') ^+ j * tree)%S.
Definition lagrange (k j : nat) (N : int) := ballot (3 * N - k%:Z - j%:Z) (N - k%:Z).

Lemma expands_counted family k : expands z' (counted' family k) (count_of family ^~ k).
Proof. by split=> // n n_lt0; rewrite count_of_negative ?n_lt0. Qed.

Lemma a_lagrange (k : nat) n : a (n - k%:Z) k = spread (lagrange k 0) n.
Proof.
rewrite /spread; case: ifP => divides; last by apply: forward_zero; lia.
have [short|long] := boolP (n < 3 * k%:Z).
  by rewrite /lagrange ballot_neg; [apply: forward_zero|]; lia.
by rewrite [LHS](@forward_ballot false _ _ ((n %/ 3)%Z - k%:Z)); [congr ballot|..]; lia.
Qed.

(* For j = 0 the series is z^k f_k, whose coefficients are known. The rest is Pascal's rule. *)
Lemma expands_term k j : expands (z' ^+ 3) (term k j) (lagrange k j).
Proof.
elim: j k => [|j IH] k.
  apply/expands_spread/(expands_same small_z _ (expands_shift small_z k (expands_counted is_a k))).
    by rewrite -f_cleared -[counted' _ _]/(f' k); algebra [tree_equation].
  by move=> n; rewrite -a_lagrange.
apply: (expands_same small_x _ (expands_linear small_x 1 (-1) (IH k) (IH k.+1))) => [|N].
  by rewrite (raise_S _ j) (raise_S _ k); algebra.
rewrite /lagrange mul1r mulN1r (_ : _ - j%:Z = 3 * N - k%:Z - j.+1%:Z + 1) 1?ballot_pascal;
  last lia.
by apply/esym/(canLR (addrK _)); congr (_ + ballot _ _); lia.
Qed.

Lemma lagrange_product (k : nat) (n : int) : (0 < k)%N -> k%:Z <= n ->
  n * lagrange k 1 n = k%:Z * binomial (3 * n - k%:Z - 1) (n - k%:Z).
Proof.
move=> ? ?; rewrite /lagrange /ballot pascal.
have [top E] : exists top : nat, 3 * n - k%:Z - 1 = top%:Z
  by exists (absz (3 * n - k%:Z - 1)%R); lia.
have := binomial_absorb top (n - k%:Z); rewrite pascal_nat E.
by gather (binomial top); nia.
Qed.

Lemma expands_term_in_z k j : expands z' (term k j) (spread (lagrange k j)).
Proof. exact (proj1 (expands_spread _ _) (expands_term k j)). Qed.

(** ** Reading off a coefficient *)

(* Each of these proves that a [Coefficient] or a [Contour] denotes an integer, but for a last
   equation between integers. The formula must be letter^e times the series that E expands, or for
   t, times p (1-3t) / (1-t)^M. *)
Ltac rearrange := cross_multiply; rewrite ?(raise_S t'); algebra [tree_equation].

Tactic Notation "read_off_z" uconstr(e) constr(E) :=
  eapply (denotes_Coefficient small_z denotes_z ltac:(nonzero) e E); [try rearrange | cbv beta].
Tactic Notation "read_off_x" uconstr(e) constr(E) :=
  eapply (denotes_Coefficient small_x denotes_x ltac:(nonzero) e E); [try rearrange | cbv beta].
Tactic Notation "read_off_t" uconstr(p) uconstr(e) uconstr(M) :=
  eapply (coefficient_in_t p e M); [try rearrange |].

(** * Girard-Waring sums *)

(* U as a polynomial in t, and the sums that Section 4 writes for it. *)

Fixpoint U_poly (k : nat) : {poly int} :=
  if k is (k0.+1 as k1).+1 then (2 - 'X) * U_poly k1 - (1 - 'X) ^+ 2 * U_poly k0 else k%:R.

Lemma U_poly_step k : U_poly k.+2 = (2 - 'X) * U_poly k.+1 - (1 - 'X) ^+ 2 * U_poly k.
Proof. by []. Qed.

Lemma U_by_poly k : U' k =~ in_t (U_poly k).
Proof.
elim/two_step_induction: k => [||k E E']; rewrite ?U_0 ?U_1 ?embed_0 ?embed_1 //.
rewrite U_step U_poly_step E E'; move: (U_poly k.+1) (U_poly k) => p q.
have linear (n : int) : in_t (n%:~R - 'X) =~ integer n - t'.
  by rewrite embed_plus embed_negative embed_integer in_t_X; algebra.
rewrite embed_plus embed_negative (embed_times _ _ _ p) (embed_times _ _ _ q) embed_raise.
by rewrite (linear 2) (linear 1); move: (in_t p) (in_t q) => ? ?; algebra.
Qed.

Lemma same_sign (R : ringType) m n : odd m = odd n -> (-1) ^+ m = (-1) ^+ n :> R.
Proof. by rewrite -signr_odd => ->; rewrite signr_odd. Qed.

Section Sums.
Variable k : nat.
Notation C n m := ((binomial n m)%:~R : {poly int}).

Lemma U_sum : U_poly k.+1 = \sum_(i <- range 0 (k %/ 2)%Z)
  (-1) ^+ `|i| * C (k%:Z - i) i * (2 - 'X) ^+ `|(k%:Z - 2 * i)%R| * ((1 - 'X) ^+ 2) ^+ `|i|.
Proof.
have second : U_poly 2 = 2 - 'X by rewrite /= mulr1 mulr0 subr0.
have := @girard_waring_sum _ (2 - 'X : {poly int}) ((1 - 'X) ^+ 2) (fun k => U_poly k.+1).
move=> /(_ erefl second (fun k => U_poly_step k.+1) k) ->.
apply/esym/diagonal_range => [|i ?]; first lia.
by rewrite mul1r (_ : absz (_ - _)%R = k - 2 * i)%N 1?[_ * C _ _]mulrC -?mulrA //; lia.
Qed.

Lemma U_sum_in_t : U_poly k.+1 = \sum_(i <- range 0 (k %/ 2)%Z)
  (-1) ^+ `|(i + k%:Z)%R| * C (k%:Z - i) i * ('X - 2) ^+ `|(k%:Z - 2 * i)%R|
    * ('X - 1) ^+ `|(2 * i)%R|.
Proof.
rewrite U_sum; apply: eq_range => i ?; set rest := absz (k%:Z - _)%R.
rewrite -(opprB 'X 2) (exprNn _ rest) -(opprB 'X 1) sqrrN -(exprM _ 2).
rewrite (same_sign _ `|(i%:Z + k%:Z)%R| (i + rest)) 1?(exprD _ i rest); last lia.
by apply: (congr2 *%R _ erefl); move: (C _ _) (('X - 2) ^+ _) ((-1) ^+ i) ((-1) ^+ rest) => ? ? ? ?;
  ring.
Qed.

(* The binomial theorem, for t - 2 = (t - 1) - 1. *)
Lemma inner_sum (i : nat) : i%:Z <= (k %/ 2)%Z ->
  \sum_(j <- range 0 (k%:Z - 2 * i%:Z))
     C (k%:Z - 2 * i%:Z) j * (-1) ^+ `|(k%:Z - 2 * i%:Z - j)%R| * ('X - 1) ^+ `|(2 * i%:Z + j)%R|
  = ('X - 2) ^+ `|(k%:Z - 2 * i%:Z)%R| * ('X - 1) ^+ `|(2 * i%:Z)%R|.
Proof.
move=> low; have [rest ->] : exists rest : nat, k%:Z - 2 * i%:Z = rest%:Z
  by exists (k - 2 * i)%N; lia.
rewrite (_ : 'X - 2 = -1 + ('X - 1)); last by rewrite addrCA -opprD.
rewrite [in RHS]exprDn mulr_suml (@sum_range _ rest.+1); last lia.
apply: eq_bigr => -[j /= ?] _; rewrite add0r subzn // -mulr_natl -!mulrA -exprD.
by congr (_ * (_ * _ ^+ _)); lia.
Qed.

Lemma U_double_sum :
  - U_poly k.+1 = \sum_(i <- range 0 (k %/ 2)%Z) \sum_(j <- range 0 (k%:Z - 2 * i))
  (-1) ^+ `|(i + j + 1)%R| * C (k%:Z - i) i * C (k%:Z - 2 * i) j * ('X - 1) ^+ `|(2 * i + j)%R|.
Proof.
rewrite U_sum_in_t -sumrN; apply: eq_range => i low.
rewrite -mulrA -inner_sum // mulr_sumr -sumrN; apply: eq_range => j ?.
set m := absz (i%:Z + k%:Z)%R; set n := absz (_ - j%:Z)%R.
rewrite [in RHS](same_sign _ _ (m + n).+1) 1?exprS 1?(exprD _ m); last lia.
by move: (C _ i) (C _ j) (('X - 1) ^+ _) ((-1) ^+ m) ((-1) ^+ n) => ? ? ? ? ?; ring.
Qed.

End Sums.
