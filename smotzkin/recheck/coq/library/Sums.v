(* Sums over ranges of integers, binomial coefficients, and the diagonals of Pascal's triangle. *)
Require Import Definitions.
From mathcomp Require Import zify ring.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Atoms *)

(* [ring] and [lia] tell atoms apart by their spelling, hidden structures included. *)

(* Replace the members [F i] of a sequence by variables, one for all spellings of an index. *)
Ltac gather F :=
  repeat match goal with |- context [F ?i] =>
    let member := fresh "member" in
    set member := F i;
    repeat match goal with |- context [F ?j] =>
      rewrite (_ : F j = member); last by apply: (f_equal F); lia
    end;
    clearbody member
  end.

(** * Ranges *)

(* Ranges of integers, and sums over them. *)

Lemma range_nil low high : high < low -> range low high = [::].
Proof. by rewrite /range; case E: (high - low) => //; lia. Qed.

Lemma range_iota low high (n : nat) :
  high = low + n%:Z - 1 -> range low high = [seq low + i%:Z | i <- iota 0 n].
Proof.
case: n => [|n] E; first by apply: range_nil; lia.
by rewrite /range (_ : high - low = n) //; lia.
Qed.

Lemma range_rcons low high : low <= high -> range low high = rcons (range low (high - 1)) high.
Proof.
move=> le; set n := `|high - low|%N.
rewrite (@range_iota low high (n + 1)) ?(@range_iota low (high - 1) n); try lia.
by rewrite iotaD map_cat cats1; congr rcons; lia.
Qed.

Lemma mem_range low high i : (i \in range low high) = (low <= i <= high).
Proof.
have [lt|le] := boolP (high < low); first by rewrite range_nil // in_nil; lia.
rewrite (@range_iota _ _ `|high - low|.+1); last lia.
apply/mapP/idP => [[j]|?]; first by rewrite mem_iota; lia.
by exists `|i - low|%N; rewrite ?mem_iota; lia.
Qed.

Lemma range_uniq low high : uniq (range low high).
Proof.
by rewrite /range; case: (high - low) => // n; rewrite map_inj_uniq ?iota_uniq // => i j; lia.
Qed.

Section Sums.
Variable R : zmodType.

Lemma sum_range (n : nat) low high (F : int -> R) :
  high = low + n%:Z - 1 -> \sum_(i <- range low high) F i = \sum_(i < n) F (low + i%:Z).
Proof.
by move/range_iota->; rewrite big_map -[n in iota _ n]subn0 -/(index_iota 0 n) big_mkord.
Qed.

Lemma eq_range high (F G : int -> R) : (forall i : nat, i%:Z <= high -> F i = G i) ->
  \sum_(i <- range 0 high) F i = \sum_(i <- range 0 high) G i.
Proof. by move=> FG; apply: eq_big_seq => -[i|i]; rewrite mem_range // => /FG. Qed.

(* Terms that are 0 may be added or dropped. *)
Lemma sum_support low high low' high' (F : int -> R) :
  (forall i, (low <= i <= high) != (low' <= i <= high') -> F i = 0) ->
  \sum_(i <- range low high) F i = \sum_(i <- range low' high') F i.
Proof.
move=> zero; apply: perm_big_supp; apply: uniq_perm; rewrite ?filter_uniq ?range_uniq // => i.
rewrite !mem_filter !mem_range.
by have [->|/zero->] := eqVneq (low <= i <= high) (low' <= i <= high'); rewrite ?eqxx.
Qed.

End Sums.

(** * Binomial coefficients *)

(* Binomial coefficients of integers. *)

Set Implicit Arguments.
Unset Strict Implicit.

Lemma binomial_neg (n m : int) : m < 0 -> binomial n m = 0.
Proof. by case: n m => n []. Qed.

Lemma binomial_0 (n : int) : binomial n 0 = 1.
Proof. by case: n => n; rewrite /= bin0. Qed.

Lemma pascal (n m : int) : binomial (n + 1) m = binomial n m + binomial n (m - 1).
Proof.
case: m => [[|m]|m]; [by rewrite !binomial_0 binomial_neg | | by rewrite !binomial_neg].
rewrite -predn_int //; case: n => [n|[|n]]; first by rewrite -PoszD addn1.
  by rewrite /= !add0n !binn bin0n exprS /=; ring.
rewrite (_ : Negz n.+1 + 1 = Negz n) /=; last lia.
by rewrite addSn binS addSnnS PoszD exprS; ring.
Qed.

Lemma pascal_nat (n : nat) m : binomial n.+1 m = binomial n m + binomial n (m - 1).
Proof. by rewrite -pascal -PoszD addn1. Qed.

Lemma binomial_absorb (n : nat) m : n.+1%:Z * binomial n (m - 1) = m * binomial n.+1 m.
Proof.
case: m => [[|m]|m]; rewrite ?mulr0 ?mul0r //.
by rewrite -predn_int //= -!PoszM -mul_bin_diag.
Qed.

(** * Diagonals *)

(* Sums along the shallow diagonals of Pascal's triangle, and the recurrences that they obey. *)

Section Sums.
Variable R : comRingType.
Implicit Types (x y : nat -> R) (i j p n : nat).

(* Terms that vanish may be left out. *)
Lemma sum_prefix m n x : (m <= n)%N -> (forall i, (m <= i)%N -> x i = 0) ->
  \sum_(i < n) x i = \sum_(i < m) x i.
Proof.
move=> le_mn x0; rewrite (big_ord_widen _ _ le_mn) [RHS]big_mkcond.
by apply: eq_bigr => i _; case: ltnP => // /x0.
Qed.

Definition diagonal p j x := \sum_(i < (j %/ p.+1).+1) 'C(j - p * i, i)%:R * x i.

Lemma diagonal_wide n p j x : (j < n)%N ->
  diagonal p j x = \sum_(i < n) 'C(j - p * i, i)%:R * x i.
Proof.
move=> lt_jn; apply/esym/(@sum_prefix _ _ (fun i => 'C(j - p * i, i)%:R * x i)).
  exact: leq_ltn_trans (leq_div _ _) _.
by move=> i; rewrite ltn_divLR // => lt_ji; rewrite bin_small ?mul0r //; lia.
Qed.

Lemma diagonal_short p j x : (j <= p)%N -> diagonal p j x = x 0%N.
Proof. by move=> le_jp; rewrite /diagonal divn_small // big_ord_recl big_ord0 bin0 mul1r addr0. Qed.

(* The same sum as a card writes it. *)
Lemma diagonal_range p j x (high : int) (F : int -> R) : high = (j %/ p.+1)%N ->
    (forall i, (i * p.+1 <= j)%N -> F i = (binomial (j%:Z - p%:Z * i%:Z) i)%:~R * x i) ->
  \sum_(i <- range 0 high) F i = diagonal p j x.
Proof.
move=> top terms; rewrite (@sum_range _ (j %/ p.+1).+1); last lia.
apply: eq_bigr => -[i /=]; rewrite ltnS leq_divRL // => low _.
by rewrite add0r terms // -PoszM subzn //; lia.
Qed.

(* Pascal's rule. *)
Lemma diagonal_step p j x :
  diagonal p (p + j).+1 x = diagonal p (p + j) x + diagonal p j (fun i => x i.+1).
Proof.
rewrite 2?(@diagonal_wide (p + j).+2) // (@diagonal_wide (p + j).+1) ?ltnS ?leq_addl //.
rewrite 2!(big_ord_recl (p + j).+1) !bin0 -addrA -big_split; congr (_ + _).
apply: eq_bigr => i _; rewrite lift0; move: (nat_of_ord i) => {}i.
rewrite /= -mulrDl -natrD mulnS -addnS !subnDl.
have [le_ij|lt_ji] := leqP (p * i) j; first by rewrite subSn.
by rewrite !bin_small //; nia.
Qed.

Lemma diagonal_scale c p j x y : (forall i, (i * p.+1 <= j)%N -> x i = c * y i) ->
  diagonal p j x = c * diagonal p j y.
Proof.
move=> xy; rewrite mulr_sumr; apply: eq_bigr => -[i /=]; rewrite ltnS leq_divRL // => /xy -> _.
exact: mulrCA.
Qed.

(* Girard and Waring: the sequence 1, s, ... that obeys v(k+2) = s v(k+1) - q v(k). *)
Lemma girard_waring_sum s q (v : nat -> R) :
  v 0%N = 1 -> v 1%N = s -> (forall k, v k.+2 = s * v k.+1 - q * v k) ->
  forall k, v k = diagonal 1 k (fun i => (-1) ^+ i * s ^+ (k - 2 * i) * q ^+ i).
Proof.
move=> v0 v1 vS; elim/ltn_ind=> -[|[|k]] IH; try by rewrite diagonal_short // mul1r mulr1.
rewrite vS (diagonal_step 1 k) !IH // -mulNr; congr (_ + _); apply/esym/diagonal_scale => i le_ik.
  by rewrite subSn ?exprS 1?mulnC //; ring.
by rewrite mulnS (subnDl 2) !exprS; ring.
Qed.

(* The steeper diagonals of the sum for tau (r = 1), and their differences (r = 0). *)
Definition steep r n (c : R) := \sum_(l < n.+1) 'C(n - l, 2 * l + r)%:R * c ^+ l.

Lemma steep_upto m r n c : (n < 3 * m + r)%N -> (m <= n.+1)%N ->
  steep r n c = \sum_(l < m) 'C(n - l, 2 * l + r)%:R * c ^+ l.
Proof.
move=> lt_nm le_mn; apply: (@sum_prefix _ _ (fun l => 'C(n - l, 2 * l + r)%:R * c ^+ l)) => //.
by move=> l le_ml; rewrite bin_small ?mul0r //; lia.
Qed.

Lemma steep_odd n c : steep 1 n.+1 c = steep 1 n c + steep 0 n c.
Proof.
rewrite (@steep_upto n.+1 1 n.+1) -?big_split //; last lia.
by apply: eq_bigr => l _; rewrite subSn ?leq_ord // addn1 addn0 binS natrD mulrDl.
Qed.

Lemma steep_even n c : steep 0 n.+2 c = steep 0 n.+1 c + c * steep 1 n c.
Proof.
rewrite (@steep_upto n.+2 0 n.+2) //; last lia.
rewrite /steep 2!(big_ord_recl n.+1) !bin0 -addrA mulr_sumr -big_split; congr (_ + _).
apply: eq_bigr => l _; rewrite lift0 /= !subSS subSn ?leq_ord // mulnS addn0 addn1 binS.
by rewrite natrD mulrDl [c * _]mulrCA -exprS.
Qed.

Lemma steep_step n c : steep 1 n.+3 c = 2%:R * steep 1 n.+2 c - steep 1 n.+1 c + c * steep 1 n c.
Proof. by rewrite (steep_odd n.+2) steep_even (steep_odd n.+1); ring. Qed.

End Sums.
