(* The series 1/(1-t), the roots mu2 and mu3 of X^2 - (2-t) X + (1-t)^2, and their quotient U. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify.
Require Import Definitions Series Orders Values Letters.
Local Open Scope ring_scope.

Lemma order_1_t : order 0 (1 - t').
Proof. leading. Qed.

(* 1/(1-t), which counts ternary trees. With [cube] and [tree_equation], [algebra] decides every
   identity in z, t and this series. *)
Definition tree : series := sval (order_inverse order_1_t).

Lemma order_tree : order 0 tree.
Proof. by case: (svalP (order_inverse order_1_t)). Qed.

Lemma tree_equation : tree * t' =~ tree - 1.
Proof.
by case: (svalP (order_inverse order_1_t)) => _ E; apply: (by_multiple (- 1) E); rewrite /tree;
  algebra.
Qed.

Definition mu2' : series := half * (2 - t' - W').
Definition mu3' : series := half * (2 - t' + W').

Lemma order_mu2 : order 0 mu2'. Proof. by change (order (0 + 0) mu2'); rewrite /mu2'; leading. Qed.
Lemma order_mu3 : order 0 mu3'. Proof. by change (order (0 + 0) mu3'); rewrite /mu3'; leading. Qed.
#[global] Hint Resolve order_tree order_mu2 order_mu3 : orders.

(* With the next three, [algebra] writes W and mu2 by mu3, and decides identities in them. *)
Lemma W_by_mu3 : W' =~ 2 * mu3' - 2 + t'.
Proof. by apply: (by_multiple (t' - 2 - W') twice_half); rewrite /mu3'; algebra. Qed.

Lemma mu2_by_mu3 : mu2' =~ 2 - t' - mu3'.
Proof. by apply: (by_multiple (2 - t') twice_half); rewrite /mu2' /mu3'; algebra. Qed.

Lemma mu3_square : mu3' ^+ 2 =~ (2 - t') * mu3' - (1 - t') ^+ 2.
Proof.
apply: (cancel 4); first nonzero.
by apply: (by_multiple 1 W_square); algebra [W_by_mu3].
Qed.

#[global] Opaque tree mu2' mu3'.

Fixpoint U' (k : nat) : series :=
  match k with
  | 0%N => 0
  | 1%N => 1
  | (k0.+1 as k1).+1 => (2 - t') * U' k1 - (1 - t') ^+ 2 * U' k0
  end.

Lemma U_0 : U' 0 =~ 0. Proof. by []. Qed.
Lemma U_1 : U' 1 =~ 1. Proof. by []. Qed.
Lemma U_step k : U' k.+2 =~ (2 - t') * U' k.+1 - (1 - t') ^+ 2 * U' k. Proof. by []. Qed.
Arguments U' : simpl never.

Lemma two_step_induction (P : nat -> Prop) :
  P 0%N -> P 1%N -> (forall k, P k -> P k.+1 -> P k.+2) -> forall k, P k.
Proof. by move=> P0 P1 step k; suff [] : P k /\ P k.+1 by []; elim: k => [|k []]; auto. Qed.

Lemma small_U k : small 0 (U' k).
Proof. by elim/two_step_induction: k => [||k ? ?]; rewrite ?U_0 ?U_1 ?U_step; is_small. Qed.
#[global] Hint Resolve small_U : orders.

Lemma U_binet k : mu3' ^+ k =~ mu2' ^+ k + U' k * W'.
Proof.
elim/two_step_induction: k => [||k E E']; rewrite ?U_0 ?U_1 ?U_step;
  try algebra [W_by_mu3 mu2_by_mu3].
have step mu : mu ^+ 2 =~ (2 - t') * mu - (1 - t') ^+ 2 ->
    mu ^+ k.+2 =~ (2 - t') * mu ^+ k.+1 - (1 - t') ^+ 2 * mu ^+ k.
  by move=> square; rewrite !(raise_S mu); algebra [square].
by rewrite (step _ mu3_square) (step mu2') ?E ?E'; algebra [mu2_by_mu3 mu3_square].
Qed.
