(* Formulas with division. The tactic [cross_multiply] turns an equation into one without. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat zify.
Require Import Definitions Series Orders Values.
Import GRing.Theory.
Local Open Scope ring_scope.

(* x denotes top / bottom. *)
Inductive quotient (x : value) (top bottom : series) : Prop :=
  Quotient s of denotes x s & s * bottom =~ top & nonzero bottom.

Lemma quotient_whole x s : denotes x s -> quotient x s 1.
Proof. by exists s => //; [algebra | nonzero]. Qed.

Lemma quotient_add x y p q r s :
  quotient x p q -> quotient y r s -> quotient (x + y) (p * s + r * q) (q * s).
Proof.
move=> [u ? E ?] [v ? E' ?]; exists (u + v)%S; [denote | rewrite -E -E'; algebra | nonzero].
Qed.

Lemma quotient_mul x y p q r s :
  quotient x p q -> quotient y r s -> quotient (x * y) (p * r) (q * s).
Proof.
move=> [u ? E ?] [v ? E' ?]; exists (u * v)%S; [denote | rewrite -E -E'; algebra | nonzero].
Qed.

Lemma quotient_opp x p q : quotient x p q -> quotient (- x) (- p) q.
Proof. by move=> [u ? E ?]; exists (- u)%S; [denote | rewrite -E; algebra |]. Qed.

Lemma quotient_inverse x p q : quotient x p q -> nonzero p -> quotient (inverse x) q p.
Proof.
move=> [u is_u E _] nonzero_p; have [n /order_inverse[r [_ inverse_p]]] := nonzero_p.
exists (q * r)%S => //; last by apply: (by_multiple q inverse_p); algebra.
by apply: (denotes_inverse is_u); rewrite -inverse_p -E; algebra.
Qed.

Lemma quotient_provided (condition : bool) x p q :
  quotient x p q -> condition -> quotient (provided condition x) p q.
Proof. by move=> [u ? ? ?] ?; exists u => //; apply: denotes_provided. Qed.

Lemma quotient_same {x p q} r s : quotient x p q -> nonzero s -> p * s =~ r * q -> quotient x r s.
Proof.
by move=> [u ? E ?] ? cross; exists u => //; apply: (cancel q) => //; rewrite -cross -E; algebra.
Qed.

Lemma quotient_denotes {x p q} s : quotient x p q -> s * q =~ p -> denotes x s.
Proof. by move=> [u is_u E ?] E'; apply/(denotes_same is_u)/(cancel q); rewrite // E E'. Qed.

Lemma quotient_equal {x y p q r s} : quotient x p q -> quotient y r s -> x === y <-> p * s =~ r * q.
Proof.
move=> [u is_u E ?] [v is_v E' ?]; rewrite (equal_same is_u is_v) -E -E'.
split=> [->|cross]; first by algebra.
by apply: (cancel (q * s)); [nonzero | apply: (by_multiple 1 cross); algebra].
Qed.

(** * Powers *)

(* s^n is top / bottom. Exponents are taken apart, so that s^(2k+1) is (s^k)^2 s for [algebra]. *)
Inductive raised (s : series) (n : int) (top bottom : series) : Prop :=
  Raised (i j : nat) of n = i%:Z - j%:Z & top =~ s ^+ i & bottom =~ s ^+ j.

Lemma raised_natural s (k : nat) : raised s k (s ^+ k) 1.
Proof. by exists k 0%N; rewrite ?subr0. Qed.

Lemma raised_nonnegative s n : 0 <= n -> raised s n (s ^+ `|n|) 1.
Proof. by case: n => // n _; apply: raised_natural. Qed.

Lemma raised_add s m n p q p' q' :
  raised s m p q -> raised s n p' q' -> raised s (m + n) (p * p') (q * q').
Proof.
move=> [i j -> P Q] [k l -> P' Q'].
by exists (i + k)%N (j + l)%N; [lia | rewrite raise_plus P P' | rewrite raise_plus Q Q'].
Qed.

Lemma raised_opp s n p q : raised s n p q -> raised s (- n) q p.
Proof. by move=> [i j -> P Q]; exists j i => //; lia. Qed.

Lemma raised_times s (k : nat) n p q : raised s n p q -> raised s (k%:Z * n) (p ^+ k) (q ^+ k).
Proof.
by move=> [i j -> P Q]; exists (i * k)%N (j * k)%N;
  [lia | rewrite raise_raise P | rewrite raise_raise Q].
Qed.

Lemma raised_negative_times s (k : nat) n p q :
  raised s n p q -> raised s (Negz k * n) (q ^+ k.+1) (p ^+ k.+1).
Proof. by rewrite NegzE mulNr => /raised_times/raised_opp. Qed.

Lemma quotient_power x s n p q : denotes x s -> raised s n p q -> nonzero s -> quotient (x ^ n) p q.
Proof.
move=> is_s [i j E P Q] nonzero_s; have nonzero_q : nonzero q by rewrite Q; nonzero.
case: n E => n E.
  by exists (s ^+ n)%S; [denote | rewrite P Q -raise_plus (_ : n + j = i)%N //; lia |].
have /quotient_whole/quotient_inverse : denotes (x ^ n.+1) (s ^+ n.+1) by denote.
move=> /(_ ltac:(nonzero))/quotient_same; apply=> //.
by rewrite P Q -raise_plus (_ : i + n.+1 = j)%N; [algebra | lia].
Qed.

Ltac exponent :=
  lazymatch goal with |- raised ?s ?n _ _ =>
    tryif is_numeral n then
      lazymatch eval vm_compute in n with
      | Posz ?k => exact (raised_natural s k)
      | Negz ?k => exact (raised_opp _ _ _ _ (raised_natural s k.+1))
      end
    else
      lazymatch n with
      | Posz _ => eapply raised_natural
      | _ + _ => eapply raised_add; exponent
      | - _ => eapply raised_opp; exponent
      | ?k * ?m =>
          is_numeral k;
          lazymatch eval vm_compute in k with
          | Posz ?k => eapply (raised_times s k m); exponent
          | Negz ?k => eapply (raised_negative_times s k m); exponent
          end
      | _ => eapply raised_nonnegative; lia
      end
  end.

(** * The tactics *)

(* Finds a top and a bottom. It leaves the denominators that it cannot show to be nonzero. *)
Ltac fraction :=
  first [ known | eapply quotient_whole; known |
    lazymatch goal with
    | |- quotient (_ + _) _ _ => eapply quotient_add; fraction
    | |- quotient (_ * _) _ _ => eapply quotient_mul; fraction
    | |- quotient (- _) _ _ => eapply quotient_opp; fraction
    | |- quotient (inverse _) _ _ => eapply quotient_inverse; [fraction | try nonzero]
    | |- quotient (provided _ _) _ _ => eapply quotient_provided; [fraction | lia]
    | |- quotient (_ ^ ?n) _ _ =>
        first [ is_numeral n; eapply quotient_whole; denote
              | eapply quotient_power; [denote | exponent | try nonzero] ]
    end ].

Ltac cross_multiply :=
  lazymatch goal with
  | |- denotes _ _ => eapply quotient_denotes; [fraction |]
  | |- quotient _ _ _ => eapply quotient_same; [fraction | try nonzero |]
  | |- _ === _ => eapply quotient_equal; [fraction | fraction |]
  end.

(* The same for an equation that is assumed, as the printed form of a misprint is. *)
Ltac cross_multiplied :=
  let E := fresh in move=> E; eapply quotient_equal in E; [move: E | fraction | fraction].
