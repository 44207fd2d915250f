(* Limits of quotients, and sums of sequences that obey a recurrence. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify.
Require Import Definitions Series Orders Values Quotients.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma Limit_quotient (far : int) member s :
    (forall n : nat, exists top bottom,
       [/\ quotient (member (n%:Z + far)) top bottom, exists2 m, order m bottom & m <= 0
         & small n (top - s * bottom)]) ->
  denotes (Limit member) s.
Proof.
move=> near; apply: denotes_Limit => n; exists (`|n|%:Z + far) => h late.
have [top [bottom [[v + E _] [m order_bottom ?] tiny]]] := near (absz (h - far)%R).
rewrite (_ : _ + far = h); last lia.
exists v => //; apply: (small_cancel order_bottom).
by apply: (small_same (top - s * bottom)); [rewrite -E; algebra | is_small].
Qed.

Lemma Limit_constant (member : int -> value) s :
  (forall n : nat, denotes (member n) s) -> denotes (Limit member) s.
Proof.
move=> constant; apply: denotes_Limit => n; exists 0 => -[h|//] _; exists s => //.
by apply: (small_same 0); [algebra | apply: small_0].
Qed.

(* The generating function of a sequence with c(k+2) = p c(k+1) - q c(k). *)
Lemma recurrent_sum (c : nat -> series) (p q u : series) term :
    small 1 u -> small 0 p -> small 0 q -> (forall k, small 0 (c k)) ->
    (forall k, c k.+2 =~ p * c k.+1 - q * c k) ->
    (forall k : nat, denotes (term k%:Z) (c k * u ^+ k)) ->
  quotient (InfiniteSum 0 term) (c 0%N + (c 1%N - p * c 0%N) * u) (1 - p * u + q * u ^+ 2).
Proof.
move=> ? ? ? small_c step terms; have order_bottom : order 0 (1 - p * u + q * u ^+ 2) by leading.
have [r [? E]] := order_inverse order_bottom.
pose tail k := (u ^+ k * (c k + (c k.+1 - p * c k) * u) * r)%S.
exists (tail 0%N); last by exists 0.
  apply: denotes_InfiniteSum => [k|]; last first.
    by exists 0 => k; move: (small_c k) (small_c k.+1) => ? ?; rewrite /tail; is_small.
  rewrite add0r; apply: (denotes_same (terms k)); apply: (by_multiple (- c k * u ^+ k) E).
  by rewrite /tail step (raise_S u k); algebra.
by apply: (by_multiple (c 0%N + (c 1%N - p * c 0%N) * u) E); rewrite /tail; algebra.
Qed.

(** * The size of a quotient *)

Lemma quotient_small {x top bottom m n} :
  quotient x top bottom -> order m bottom -> is_small n x <-> small (n + m) top.
Proof.
move=> [s is_s <- _] order_bottom; split=> [[r [/(denotes_unique is_s)-> ?]]|tiny]; first estimate.
by exists s; split; last exact: small_cancel tiny.
Qed.
