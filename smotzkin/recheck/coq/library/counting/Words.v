(* Words by their last step: from the literal definitions to the recurrences of a, b, c, d. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv zify.
Require Import Definitions.
Import GRing.Theory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * Levels *)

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

(** * Counting walks *)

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

(** * The four families *)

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
