(* Binomial coefficients of integers. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify ring.
Require Import Definitions.
Import GRing.Theory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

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
