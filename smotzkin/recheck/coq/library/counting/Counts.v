(* What follows from the recurrences alone: formulas for a, b, c, d, and cutting a path in two. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv zify ring.
Require Import Definitions Atoms Binomials Diagonals Words.
Import GRing.Theory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * The numbers a and b *)

Definition ballot (n m : int) := binomial (n + 1) m - 3 * binomial n (m - 1).

Lemma ballotE (n : nat) m : ballot n m = binomial n.+1 m - 3 * binomial n (m - 1).
Proof. by rewrite /ballot -PoszD addn1. Qed.

Lemma ballot_neg n m : m < 0 -> ballot n m = 0.
Proof. by move=> m_lt0; rewrite /ballot !binomial_neg //; lia. Qed.

Lemma ballot_pascal n m : ballot (n + 1) m = ballot n m + ballot n (m - 1).
Proof.
by rewrite /ballot (pascal (n + 1)) (pascal n (m - 1)) [3 * (_ + _)]mulrDr opprD addrACA.
Qed.

Lemma ballot_product (n : nat) m :
  n.+1%:Z * ballot n m = (n.+1%:Z - 3 * m) * binomial n.+1 m.
Proof. by rewrite ballotE mulrBr mulrCA binomial_absorb mulrBl mulrA. Qed.

(* A path with m down steps. Level -1 fits in, since the product vanishes there. *)
Lemma forward_ballot (s : bool) (n k m : int) :
  0 <= n -> 0 <= k -> n = 3 * m + 2 * k + s%:Z -> forward s n k = ballot n m.
Proof.
case: n => // n _; elim: n s k m => [|n IH] s k m k_ge0 length.
  rewrite forward_empty ballotE (@binomial_neg _ (m - 1)); last lia.
  have [m0|m_neq0] := eqVneq m 0; first by rewrite m0 /iverson ifT //; lia.
  by rewrite binomial_neg /iverson ?ifN //; lia.
rewrite forward_step // -addn1 PoszD ballot_pascal (IH s (k + 1) (m - 1)); try lia; congr (_ + _).
case: s length => length; first by apply: IH; lia.
have [k0|k_neq0] := eqVneq k 0; last by apply: IH; lia.
rewrite k0 [LHS]count_of_negative ?orbT //; apply: (@mulfI _ n.+1%:Z) => //.
by rewrite ballot_product (_ : _ - 3 * m = 0) ?mulr0 ?mul0r //; lia.
Qed.

Lemma forward_product (s : bool) (n k m : int) : 0 <= n -> 0 <= k -> n = 3 * m + 2 * k + s%:Z ->
  (n + 1) * forward s n k = (2 * k + s%:Z + 1) * binomial (n + 1) m.
Proof.
case: n => // n _ k_ge0 length; rewrite (@forward_ballot s n k m) // -PoszD addn1 ballot_product.
by congr (_ * _); lia.
Qed.

Lemma a_ternary (n : int) : 0 <= n -> (2 * n + 1) * a (3 * n) 0 = binomial (3 * n) n.
Proof.
case: n => // n _; apply: (@mulfI _ (3 * n%:Z + 1)); first lia.
rewrite mulrCA (@forward_product false _ 0 n) ?mul1r; try lia.
have [-> ->] : 3 * n%:Z + 1 = (3 * n).+1 /\ 2 * n%:Z + 1 = ((3 * n).+1 - n)%N by lia.
by rewrite -[LHS]PoszM -mul_bin_down.
Qed.

(** * Cut and glue *)

(* The pairs of a forward path of length m and a reverse one of length n that meet below [top]. *)
Definition glued (top : nat) (m n : int) :=
  \sum_(k < top) (forward false m k * reverse false n k + forward true m k * reverse true n k).

Lemma glued_wide (top m : nat) n : (m < top)%N -> glued top m n = glued m.+1 m n.
Proof.
pose term (k : nat) := forward false m k * c n k + forward true m k * d n k.
move=> wide; apply: (@sum_prefix _ _ _ term) => // k high.
by rewrite /term !forward_zero ?mul0r //; lia.
Qed.

(* Moving the cut by one step changes the sum by terms that telescope. *)
Lemma glued_shift (top m n : nat) : (m < top)%N -> glued top m.+1 n = glued top m n.+1.
Proof.
move=> wide; apply/subr0_eq; rewrite -sumrB.
pose across (k : int) := forward false m k * reverse false n (k - 1)
  + forward true m k * reverse true n (k - 1) - forward true m (k - 1) * reverse false n k.
transitivity (\sum_(0 <= k < top) (across k.+1 - across k)).
  rewrite big_mkord; apply: eq_bigr => k _; rewrite !forward_step // !reverse_step //=.
  rewrite /across; gather (forward false m); gather (forward true m).
  by gather (reverse false n); gather (reverse true n); ring.
rewrite telescope_sumr // /across ![reverse _ n (0 - 1)]count_below_0 //.
rewrite [forward _ m (0 - 1)]count_below_0 //.
by rewrite ?(@forward_zero _ m top) ?(@forward_zero _ m (top%:Z - 1)); [ring|lia..].
Qed.

Lemma glued_start (n : int) : glued 1 0 n = c n 0.
Proof. by rewrite /glued big_ord_recl big_ord0 !forward_empty mul1r mul0r !addr0. Qed.

Lemma glued_c (m n : nat) : glued m.+1 m n = c (m + n)%N 0.
Proof.
elim: m n => [|m IH] n; first exact: glued_start.
by rewrite glued_shift // glued_wide // IH addnS.
Qed.

Lemma a0_c0 (n : int) : a n 0 = c n 0.
Proof.
case: n => // n; rewrite -[n in RHS]addn0 -glued_c /glued big_ord_recl big1 => [|k _].
  by rewrite !reverse_empty mulr1 mulr0 !addr0.
by rewrite !reverse_empty !mulr0.
Qed.

(** * The numbers c and d *)

(* Solved for its highest level, the recurrence is Pascal's rule on a diagonal. *)
Lemma reverse_diagonal (j : nat) (s : bool) (n : nat) (k : int) : j%:Z = 2 * k + s%:Z ->
  reverse s n k = diagonal 2 j (fun i => (-1) ^+ i * c (n + j - 3 * i)%N 0).
Proof.
elim/ltn_ind: j s n k => -[|j] IH s n k index.
  have [-> ->] : s = false /\ k = 0 by lia.
  by rewrite diagonal_short // mul1r addn0 subn0.
pose lower := if s then k else k - 1.
have -> : reverse s n k = reverse (~~ s) n.+1 lower - reverse (~~ s) n (lower - 1).
  rewrite reverse_step /lower; last by case: (s) index; lia.
  by rewrite addrAC subrr add0r; case: (s); rewrite /= ?subrK.
have {}index : j%:Z = 2 * lower + (~~ s)%:Z by rewrite /lower; case: (s) index; lia.
rewrite (IH j) // addSnnS; have [short|long] := ltnP j 2.
  by rewrite [reverse _ _ _]count_of_negative ?subr0 ?diagonal_short //; lia.
case: j long IH index => [|[|j]] // _ IH index; rewrite (diagonal_step 2 j) (IH j); try lia.
congr (_ + _); rewrite -[LHS]mulN1r; apply/esym/diagonal_scale => i _.
by rewrite exprS mulrA; congr (_ * c (Posz _) 0); lia.
Qed.
