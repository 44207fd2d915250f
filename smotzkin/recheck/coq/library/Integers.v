(* A line about integers is proved in MathComp's ring of them. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat zify.
Require Import Definitions Series Orders Values Quotients Transport.
Local Open Scope ring_scope.

Lemma integer_intz (n : int) : integer n%:~R =~ integer n.
Proof. by rewrite intz. Qed.

Definition whole : embedding [comUnitRingType of int] :=
  Embedding _ integer integer_intz integer_plus integer_times.

Lemma image_whole n : image whole (num n) n.
Proof. by []. Qed.
#[global] Hint Resolve image_whole : values.

Ltac integers :=
  lazymatch goal with
  | |- denotes ?x (integer ?n) => change (denotes x (whole n)); transport whole
  | |- _ => transport whole
  end.

Lemma whole_injective {x y p q} : image whole x p -> image whole y q -> x === y -> p = q.
Proof. by move=> xp yq /(equal_same xp yq)/(_ 0); rewrite !coef_monomial; apply: intr_inj. Qed.

(* A fraction times an integer, when the result is the integer v. *)
Lemma denotes_ratio x y u p q r v : image whole x p -> image whole y q -> image whole u r ->
  q != 0 -> q * v = p * r -> denotes (x / y * u) (integer v).
Proof.
rewrite /image /= => ? ? ? ? E; cross_multiply.
have : integer q * integer v =~ integer p * integer r by rewrite -!integer_times E.
by move/(by_multiple 1); apply; algebra.
Qed.

Ltac ratio := eapply denotes_ratio; [image | image | image | lia |].
