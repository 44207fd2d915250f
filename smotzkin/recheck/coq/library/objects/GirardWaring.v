(* U as a polynomial in t, and the sums that Section 4 writes for it. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv poly zify ring.
Require Import Definitions Ranges Diagonals Series Values Transport Letters Roots.
Import GRing.Theory.
Local Open Scope ring_scope.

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
rewrite (@girard_waring_sum _ (2 - 'X) ((1 - 'X) ^+ 2) (U_poly \o succn) _ _ _ k : U_poly _ = _) //.
  apply/esym/diagonal_range => [|i ?]; first lia.
  by rewrite mul1r (_ : absz (_ - _)%R = k - 2 * i)%N 1?[_ * C _ _]mulrC -?mulrA //; lia.
by rewrite /= mulr1 mulr0 subr0.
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
