(* The determinants D and the polynomials tau, as series. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly zify.
Require Import Definitions Determinants Minors.
Require Import Series Orders Values Transport Letters Roots.
Local Open Scope ring_scope.

Definition D' (h : int) : series := in_z (D_poly h).
Definition tau' (i : int) : series := in_z (if i is Posz i then tau_polynomial i else 0).

Lemma denotes_D h : denotes (D h) (D' h).
Proof. exact: denotes_polynomial. Qed.

Lemma denotes_tau i : denotes (tau i) (tau' i).
Proof. by case: i => i; [apply: denotes_polynomial | rewrite /tau' embed_0]. Qed.

Lemma order_in_z (p : {poly int}) : p`_0 = 1 -> order 0 (in_z p).
Proof.
move=> first; have ? : small 1 (in_z p - 1) by rewrite -{2}first; apply: polynomial_begins.
by rewrite (_ : in_z p =~ 1 + (in_z p - 1)); [leading | algebra].
Qed.

Lemma order_D h : 0 <= h -> order 0 (D' h).
Proof. by move/D_constant/order_in_z. Qed.

Lemma small_D h : small 0 (D' h). Proof. exact: small_in_z. Qed.
Lemma small_tau i : small 0 (tau' i). Proof. exact: small_in_z. Qed.

#[global] Hint Resolve denotes_D denotes_tau : values.
#[global] Hint Resolve small_D small_tau : orders.
#[global] Hint Extern 1 (order _ (D' _)) => (eapply order_D; lia) : orders.

Lemma D'_neg h : h < 0 -> D' h =~ 0. Proof. by move=> ?; rewrite /D' corner_neg // embed_0. Qed.
Lemma D'_0 : D' 0%N =~ 1. Proof. by rewrite /D' D_0 embed_1. Qed.
Lemma D'_1 : D' 1%N =~ 1. Proof. by rewrite /D' D_1 embed_1. Qed.

Lemma D'_2 : D' 2%N =~ 1 - 2 * z' ^+ 3.
Proof.
apply: (@denotes_unique (num 1 - num 2 * z ^ 3)); last denote.
by rewrite /D' D_2; transport in_z.
Qed.

Lemma D'_recurrence h : 0 < h ->
  D' h =~ D' (h - 1) - 2 * z' ^+ 3 * D' (h - 2) + z' ^+ 6 * D' (h - 3).
Proof.
move=> ?; apply: (@denotes_unique (D (h - 1) - num 2 * z ^ 3 * D (h - 2) + z ^ 6 * D (h - 3))).
  by rewrite /D' D_step // /D /Det; transport in_z.
by denote.
Qed.

Lemma D'_step (n : nat) : D' n.+3 =~ D' n.+2 - 2 * z' ^+ 3 * D' n.+1 + z' ^+ 6 * D' n.
Proof.
rewrite (D'_recurrence n.+3); last by [].
by have [-> -> ->] : [/\ n.+3%:Z - 1 = n.+2, n.+3%:Z - 2 = n.+1 & n.+3%:Z - 3 = n] by split; lia.
Qed.

Lemma denotes_D_star h : 0 < h -> denotes (D_star h) (D' (h - 1) - z' ^+ 3 * D' (h - 2)).
Proof.
move=> ?; apply: (denotes_same (denotes_polynomial _)).
apply: (@denotes_unique (D (h - 1) - z ^ 3 * D (h - 2))); last denote.
by rewrite D_star_step // /D /Det; transport in_z.
Qed.

Lemma tau'_below_0 : tau' (-1) =~ 0. Proof. exact: embed_0. Qed.
Lemma tau'_0 : tau' 0%N =~ 0. Proof. exact: embed_0. Qed.
Lemma tau'_1 : tau' 1%N =~ 1. Proof. exact: embed_1. Qed.
Lemma tau'_2 : tau' 2%N =~ 2. Proof. exact: (embed_integer _ in_z 2). Qed.

Lemma tau'_step (i : nat) : tau' i.+3 =~ 2 * tau' i.+2 - tau' i.+1 + z' ^+ 3 * tau' i.
Proof.
apply: (@denotes_unique (num 2 * tau i.+2 - tau i.+1 + z ^ 3 * tau i)); last denote.
by rewrite /tau /tau'; transport in_z.
Qed.

Lemma denotes_D_replaced (n k : nat) : (k < n)%N ->
  denotes (D_replaced n k.+1)
    (z' ^+ k * (tau' k.+1 * D' (n%:Z - k.+1%:Z) - z' ^+ 3 * tau' k * D' (n%:Z - k.+2%:Z))).
Proof.
move=> inside; rewrite /D_replaced ifT /Det ?D_replaced_formula //.
apply: (denotes_same (denotes_polynomial _)).
apply: (@denotes_unique
  (z ^ k * (tau k.+1 * D (n%:Z - k.+1%:Z) - z ^ 3 * tau k * D (n%:Z - k.+2%:Z)))).
  by rewrite /tau /D /Det; transport in_z.
by denote.
Qed.

#[global] Opaque D' tau'.

(* A factor of tau's recurrence leaves that of U. *)
Lemma tau_difference (i : nat) : tau' i =~ t' * tau' (i%:Z - 1) + U' i.
Proof.
have down (k : nat) : k.+1%:Z - 1 = k by lia.
elim/two_step_induction: i => [||[|i]]; rewrite ?down.
- by rewrite tau'_0 tau'_below_0 U_0; algebra.
- by rewrite tau'_0 tau'_1 U_1; algebra.
- by move=> _ _; rewrite tau'_2 tau'_1 U_step U_1 U_0; algebra.
- by move=> E E'; rewrite tau'_step (U_step i.+1) E' E; algebra [cube].
Qed.

(** * D grows like (1-t)^(2n) *)

Notation r1' := ((t' - 1) ^+ 2)%S.

(* Dividing the recurrence by its large root leaves one whose coefficients are small. *)
Lemma D_ratio (n : nat) : small n (D' n.+1 - r1' * D' n).
Proof.
elim/two_step_induction: n => [||n]; first is_small.
  apply: (small_same (t' * (2 - t') - 2 * z' ^+ 3)); last is_small.
  by rewrite D'_2 D'_1; algebra.
set e0 := (_ - _)%S; set e1 := (D' n.+2 - _)%S => ? ?.
apply: (small_same (t' * (2 - t') * e1 - t' * z' ^+ 3 * e0)); last is_small.
by rewrite D'_step /e0 /e1; algebra [cube].
Qed.

Lemma D_growth (n i : nat) :
  exists2 error, small n error & D' (n%:Z + i%:Z) =~ r1' ^+ i * D' n + error.
Proof.
elim: i => [|i [error ? E]]; first by exists 0%S; [apply: small_0 | rewrite GRing.addr0; algebra].
have := D_ratio (n + i); rewrite -addnS; set e := (_ - _)%S => ?.
exists (r1' * error + e)%S; first is_small.
by rewrite /e !PoszD E (raise_S _ i); algebra.
Qed.
