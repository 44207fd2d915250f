(* What the names that cards define denote: the roots, the constants, and U. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify.
Require Import Definitions Cards Series Orders Values Quotients Letters Roots.
Local Open Scope ring_scope.

Ltac in_roots := algebra [W_by_mu3 mu2_by_mu3 mu3_square cube tree_equation].

Lemma denotes_r1 : denotes r1 ((t' - 1) ^+ 2). Proof. rewrite /r1; denote. Qed.
Lemma denotes_r2 : denotes r2 (t' * mu3'). Proof. rewrite /r2; cross_multiply; in_roots. Qed.
Lemma denotes_r3 : denotes r3 (t' * mu2'). Proof. rewrite /r3; cross_multiply; in_roots. Qed.
Lemma denotes_mu2 : denotes mu2 mu2'. Proof. rewrite /mu2; cross_multiply; in_roots. Qed.
Lemma denotes_mu3 : denotes mu3 mu3'. Proof. rewrite /mu3; cross_multiply; in_roots. Qed.
#[global] Hint Resolve denotes_r1 denotes_r2 denotes_r3 denotes_mu2 denotes_mu3 : values.

(* The first terms cancel here, so [nonzero] must be told. *)
Lemma denotes_mu3_mu2 : denotes (mu3 - mu2) W'. Proof. series; in_roots. Qed.
#[global] Hint Resolve denotes_mu3_mu2 : values.

Lemma denotes_U (i : int) (k : nat) : i = k -> denotes (U i) (U' k).
Proof. by move->; rewrite /U; cross_multiply; algebra [(U_binet k)]. Qed.

#[global] Hint Extern 1 (denotes (U (Posz ?k)) _) => exact (denotes_U _ k erefl) : values.
#[global] Hint Extern 1 (denotes (U (Posz ?k + 1)) _) => (apply (denotes_U _ k.+1); lia) : values.
