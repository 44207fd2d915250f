(* The numbers a, b, c and d: their recurrences and formulas, from the definitions of the paths. *)
Require Import Definitions Sums.
From mathcomp Require Import zify ring.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Recurrences *)

(* Words by their last step: from the literal definitions to the recurrences of a, b, c, d. *)

Set Implicit Arguments.
Unset Strict Implicit.

(** ** Levels *)

Lemma level_rcons w s : level (rcons w s) = level w + s.
Proof. by elim: w => [|r w /= ->]; rewrite /= ?add0r ?addr0 ?addrA. Qed.

Lemma iota_rcons n : iota 0 n.+1 = rcons (iota 0 n) n.
Proof. by rewrite -cats1 -addn1 iotaD. Qed.

Lemma take_rcons (w : word) s i : (i <= size w)%N -> take i (rcons w s) = take i w.
Proof. by move=> short; rewrite -cats1 takel_cat. Qed.

Lemma levels_rcons w s : levels (rcons w s) = rcons (levels w) (level w + s).
Proof.
rewrite /levels size_rcons iota_rcons map_rcons take_oversize ?size_rcons // level_rcons.
by congr rcons; apply/eq_in_map => i; rewrite mem_iota => /andP[_ short]; rewrite take_rcons.
Qed.

Lemma all_levels_last (P : pred int) w : all P (levels w) -> P (level w).
Proof.
by case/lastP: w => [/andP[]|w s] //; rewrite levels_rcons all_rcons level_rcons => /andP[].
Qed.

(** ** Counting walks *)

Section Walks.
Variable steps : seq int.
Implicit Types (P Q : pred word) (k : int).

Definition number P (n k : int) : int := count P (walks steps n k).

Lemma numberE P (n : nat) k :
  number P n k = count (fun w => [&& P w, all (>= 0) (levels w) & level w == k]) (words steps n).
Proof. by rewrite /number count_filter. Qed.

Lemma number_ext Q P n k : (forall w, level w = k -> P w = Q w) -> number P n k = number Q n k.
Proof.
case: n => // n PQ; rewrite !numberE; congr Posz; apply: eq_count => w.
by case: eqP => [/PQ ->|]; rewrite ?andbF.
Qed.

Lemma number_none P n k : (forall w, level w = k -> P w = false) -> number P n k = 0.
Proof. by move/number_ext ->; rewrite /number count_pred0. Qed.

Lemma number_negative P n k : (n < 0) || (k < 0) -> number P n k = 0.
Proof.
case: n => // n negative; rewrite numberE (@eq_count _ _ pred0) ?count_pred0 // => w.
by apply/negP => /and3P[_ /all_levels_last]; lia.
Qed.

Lemma number_empty P k : number P 0 k = iverson (P [::] && (k == 0)).
Proof. by rewrite numberE /levels /= eq_sym; case: (P _) (k == 0) => [] []. Qed.

Lemma number_step P (n : nat) k : 0 <= k ->
  number P n.+1 k = \sum_(s <- steps) number (fun w => P (rcons w s)) n (k - s).
Proof.
move=> k_ge0; rewrite numberE -sum1_count big_mkcond big_allpairs_dep exchange_big.
rewrite (big_morph Posz PoszD (erefl _)); apply: eq_bigr => s _.
rewrite numberE -sum1_count [in RHS]big_mkcond; congr Posz; apply: eq_bigr => w _.
rewrite levels_rcons all_rcons level_rcons [_ == k - s]eq_sym subr_eq [k == _]eq_sym.
by case: eqP => [->|]; rewrite ?k_ge0 ?andbF.
Qed.

Lemma mem_words n w : (w \in words steps n) = (size w == n) && all (mem steps) w.
Proof.
elim: n w => [|n IH] w; first by case: w.
apply/allpairsP/idP => [[[v s] [+ step ->]]|].
  by rewrite IH size_rcons all_rcons eqSS /= step.
case/lastP: w => // v s; rewrite size_rcons all_rcons eqSS andbCA -IH => /andP[step shorter].
by exists (v, s).
Qed.

End Walks.

Notation paths_number := (number [:: up; flat; down]).

Lemma count_ofE family n k : count_of family n k = paths_number family n k.
Proof. by rewrite /count_of size_filter. Qed.

(* So one word can be tested without listing the others. *)
Lemma mem_paths family (n : nat) k w : (w \in paths family n k) =
  [&& family w, all (>= 0) (levels w) && (level w == k), size w == n
    & all (mem [:: up; flat; down]) w].
Proof. by rewrite 2!mem_filter mem_words. Qed.

(** ** The four families *)

Lemma alternates_rcons ignored one two unfinished w s : one != two ->
  alternates ignored one two unfinished (rcons w s) =
  if s == ignored then alternates ignored one two unfinished w
  else (s == if unfinished then one else two) && alternates ignored one two (~~ unfinished) w.
Proof.
move=> /negbTE differ; rewrite /alternates filter_rcons; case: (s == ignored) => //=.
set pattern := mkseq _; move: (filter _ w) => rest.
have longer r y : (rcons r y == pattern (size (rcons r y)))
    = (r == pattern (size r)) && (y == if odd (size r) then two else one).
  by rewrite size_rcons /pattern /mkseq iota_rcons map_rcons eqseq_rcons.
rewrite longer last_rcons; have [fits|] /= := boolP (rest == _); last by rewrite andbF.
have -> : (last two rest == one) = odd (size rest).
  case/lastP: rest fits => [|r y]; first by rewrite /= [two == _]eq_sym.
  rewrite longer last_rcons size_rcons /= => /andP[_ /eqP ->].
  by case: odd; rewrite ?eqxx // [two == _]eq_sym.
by case: odd unfinished => [] [] /=; lia.
Qed.

(* The flag tells b from a, and d from c. *)
Notation is_forward := (alternates down flat up).
Notation is_reverse := (alternates up down flat).
Definition forward (s : bool) := count_of (is_forward s).
Definition reverse (s : bool) := count_of (is_reverse s).

(* The last step of a forward path, when the path has some further property P. *)
Lemma forward_last_step (P : pred word) s (n : nat) k : 0 <= k ->
  paths_number (fun w => is_forward s w && P w) n.+1 k =
    paths_number (fun w => is_forward (~~ s) w && P (rcons w (if s then flat else up)))
      n (if s then k else k - 1)
  + paths_number (fun w => is_forward s w && P (rcons w down)) n (k + 1).
Proof.
move=> k_ge0; rewrite number_step // !big_cons big_nil addr0 addrA subr0; congr (_ + _); last first.
  by apply: number_ext => w _; rewrite alternates_rcons.
case: s; [rewrite number_none ?add0r | rewrite addrC number_none ?add0r];
  by try apply: number_ext; move=> w _; rewrite alternates_rcons.
Qed.

Lemma forward_step s (n : nat) k : 0 <= k ->
  forward s n.+1 k = forward (~~ s) n (if s then k else k - 1) + forward s n (k + 1).
Proof.
have any r m j : forward r m j = paths_number (fun w => is_forward r w && true) m j.
  by rewrite [LHS]count_ofE; apply: number_ext => w _; rewrite andbT.
by rewrite !any; apply: (forward_last_step predT).
Qed.

Lemma reverse_step s (n : nat) k : 0 <= k ->
  reverse s n.+1 k = reverse s n (k - 1) + reverse (~~ s) n (if s then k + 1 else k).
Proof.
move=> k_ge0; rewrite /reverse !count_ofE number_step // !big_cons big_nil addr0 subr0.
congr (_ + _); first by apply: number_ext => w _; rewrite alternates_rcons.
case: s; [rewrite number_none ?add0r | rewrite addrC number_none ?add0r];
  by try apply: number_ext; move=> w _; rewrite alternates_rcons.
Qed.

Lemma forward_empty s k : forward s 0 k = iverson (~~ s && (k == 0)).
Proof. by rewrite [LHS]count_ofE number_empty; case: s. Qed.

Lemma reverse_empty s k : reverse s 0 k = iverson (~~ s && (k == 0)).
Proof. by rewrite [LHS]count_ofE number_empty; case: s. Qed.

Lemma count_of_negative family n k : (n < 0) || (k < 0) -> count_of family n k = 0.
Proof. by rewrite count_ofE; apply: number_negative. Qed.

Lemma count_below_0 family n k : k < 0 -> count_of family n k = 0.
Proof. by move=> k_lt0; rewrite count_of_negative // k_lt0 orbT. Qed.

Section Recurrences.
Variables n k : int.
Hypotheses (n_ge0 : 0 <= n) (k_ge0 : 0 <= k).

Lemma a_step : a (n + 1) k = b n (k - 1) + a n (k + 1).
Proof. by case: n n_ge0 => // m _; rewrite -PoszD addn1; apply: forward_step. Qed.

Lemma b_step : b (n + 1) k = a n k + b n (k + 1).
Proof. by case: n n_ge0 => // m _; rewrite -PoszD addn1; apply: forward_step. Qed.

Lemma c_step : c (n + 1) k = c n (k - 1) + d n k.
Proof. by case: n n_ge0 => // m _; rewrite -PoszD addn1; apply: reverse_step. Qed.

Lemma d_step : d (n + 1) k = d n (k - 1) + c n (k + 1).
Proof. by case: n n_ge0 => // m _; rewrite -PoszD addn1; apply: reverse_step. Qed.

Lemma a_start : a 0 k = iverson (k == 0). Proof. exact: forward_empty. Qed.
Lemma b_start : b 0 k = 0. Proof. exact: forward_empty. Qed.
Lemma c_start : c 0 k = iverson (k == 0). Proof. exact: reverse_empty. Qed.
Lemma d_start : d 0 k = 0. Proof. exact: reverse_empty. Qed.

End Recurrences.

(* Up steps and flat steps come in turns, and that fixes the length modulo 3. *)
Lemma forward_zero (s : bool) (n k : int) :
  (n < 2 * k + s%:Z) || ~~ (3 %| n - (2 * k + s%:Z))%Z -> forward s n k = 0.
Proof.
case: n => // n; elim: n s k => [|n IH] s k off.
  by rewrite forward_empty /iverson ifN //; lia.
have [k_ge0|k_lt0] := boolP (0 <= k); last by apply: count_of_negative; lia.
by rewrite forward_step // !IH //; case: s off; lia.
Qed.

Lemma reverse_zero (s : bool) (n k : int) : ~~ (3 %| n - (k - s%:Z))%Z -> reverse s n k = 0.
Proof.
case: n => // n; elim: n s k => [|n IH] s k off.
  by rewrite reverse_empty /iverson ifN //; lia.
have [k_ge0|k_lt0] := boolP (0 <= k); last by apply: count_of_negative; lia.
by rewrite reverse_step // !IH //; case: s off; lia.
Qed.

(** * Restricted paths *)

(* Forward paths with a further property: those of bounded height, and those with a given image. *)

(** ** The bijection with the walks of steps +1 and -2 *)

Definition relabel (s : int) : int := if s == flat then 1 else if s == up then 1 else -2.

(* Every set of walks has as many members as preimages. *)
Lemma relabel_count (P : pred word) (s : bool) (n : nat) (k : int) :
  paths_number (fun w => is_forward s w && P (map relabel w)) n k
  = number [:: 1; -2] P n (2 * k + s%:Z).
Proof.
elim: n P s k => [|n IH] P s k.
  by rewrite !number_empty /=; congr iverson; case: s (P _) => [] [] /=; lia.
have [k_ge0|k_lt0] := boolP (0 <= k); last by rewrite !number_negative //; lia.
rewrite (forward_last_step (fun w => P (map relabel w))) // number_step; last lia.
rewrite !big_cons big_nil addr0; congr (_ + _).
  rewrite (_ : _ + _ - 1 = 2 * (if s then k else k - 1) + (~~ s)%:Z); last by case: s; lia.
  by rewrite -IH; apply: number_ext => w _; rewrite map_rcons; case: s.
rewrite (_ : _ - -2 = 2 * (k + 1) + s%:Z); last lia.
by rewrite -IH; apply: number_ext => w _; rewrite map_rcons.
Qed.

Lemma forward_bijection (s : bool) (n k : int) :
  Bijection (paths (is_forward s) n k) 1 1 (-2) n (2 * k + s%:Z).
Proof.
case: n => // n; apply/permP => P; apply/eqP; rewrite -eqz_nat; apply/eqP.
rewrite -[RHS](relabel_count P s n k); congr Posz.
by rewrite count_map count_filter; apply: eq_count => w; apply: andbC.
Qed.

(** ** Bounded height *)

Section Capped.
(* The paths stay below level h. If [cut], they also take no flat step on level h - 1. *)
Variables (h : int) (cut : bool).

Definition capped (w : word) := below h w && (cut ==> no_flat_on (h - 1) w).
Definition capped_count (s : bool) := count_of (fun w => is_forward s w && capped w).

Lemma capped_rcons w s : capped (rcons w s) =
  capped w && ((level w + s < h) && ~~ [&& cut, level w == h - 1 & s == flat]).
Proof.
rewrite /capped /below levels_rcons all_rcons.
have -> : no_flat_on (h - 1) (rcons w s) = ((level w, s) != (h - 1, flat)) && no_flat_on (h - 1) w.
  rewrite /no_flat_on size_rcons iota_rcons all_rcons take_rcons // take_size nth_rcons ltnn eqxx.
  congr andb; apply: eq_in_all => i; rewrite mem_iota => /andP[_ early].
  by rewrite nth_rcons early take_rcons // ltnW.
by rewrite xpair_eqE /=; move: (all _ _) (no_flat_on _ _) (level w) => ? ? ?; lia.
Qed.

Lemma capped_empty s k : 0 < h -> capped_count s 0 k = iverson (~~ s && (k == 0)).
Proof.
move=> h_gt0; rewrite [LHS]count_ofE number_empty /capped /below /levels /= h_gt0 implybT.
by case: s.
Qed.

Lemma capped_high s n k : h <= k -> capped_count s n k = 0.
Proof.
move=> high; rewrite [LHS]count_ofE; apply: number_none => w end_k.
by apply/negP => /and3P[_ /all_levels_last /=]; lia.
Qed.

Lemma capped_step (s : bool) (n : nat) k : 0 <= k -> 2 * k + s%:Z < 2 * h - cut%:Z ->
  capped_count s n.+1 k = capped_count (~~ s) n (if s then k else k - 1) + capped_count s n (k + 1).
Proof.
move=> k_ge0 low; rewrite /capped_count !count_ofE forward_last_step //.
congr (_ + _); apply: number_ext => w end_k; rewrite capped_rcons end_k; congr andb;
  by apply: andb_idr => _; rewrite /up /flat /down; case: (s) low; lia.
Qed.

Lemma capped_zero (s : bool) n k : 2 * h - cut%:Z <= 2 * k + s%:Z -> capped_count s n k = 0.
Proof.
have [/capped_high //|low edge] := boolP (h <= k).
have [-> is_cut top] : [/\ s = true, cut & k = h - 1] by split; lia.
have [k_ge0|k_lt0] := boolP (0 <= k); last by apply: count_of_negative; lia.
case: n => [[|n]|] //; rewrite [LHS]count_ofE; first by rewrite number_empty.
rewrite forward_last_step // !number_none // => w end_k; rewrite capped_rcons.
  by apply/negP => /and3P[_ /andP[/all_levels_last /=]]; lia.
by rewrite end_k is_cut top !eqxx !andbF.
Qed.

End Capped.

(** * Formulas *)

(* What follows from the recurrences alone: formulas for a, b, c, d, and cutting a path in two. *)

(** ** The numbers a and b *)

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

(** ** Cut and glue *)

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

(** ** The numbers c and d *)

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
