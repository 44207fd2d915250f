(* Ranges of integers, and sums over them. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify.
Require Import Definitions.
Import GRing.Theory.
Local Open Scope ring_scope.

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
