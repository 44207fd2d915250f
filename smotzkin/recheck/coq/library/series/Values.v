(* Which series a formula denotes. The tactic [denote] works it out, unless the formula divides. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat zify.
Require Import Definitions Ranges Series Orders.
Import GRing.Theory.
Local Open Scope ring_scope.

#[global] Instance denotes_proper x : Proper (same ==> iff) (denotes x).
Proof. by move=> r s E; split=> is_it v; rewrite is_it E. Qed.

Lemma denotes_same {x r s} : denotes x r -> r =~ s -> denotes x s.
Proof. by move=> + <-. Qed.

Lemma denotes_unique {x r s} : denotes x r -> denotes x s -> r =~ s.
Proof. by move=> xr xs; apply/xr/xs. Qed.

Lemma equal_same {x y r s} : denotes x r -> denotes y s -> x === y <-> r =~ s.
Proof.
move=> xr ys; split=> [[v [xv yv]]|E]; last by exists s; rewrite -{1}E.
by rewrite (denotes_unique xr xv) (denotes_unique ys yv).
Qed.

Lemma denotes_exactly (s : series) : denotes s s.
Proof. by []. Qed.

Lemma denotes_num n : denotes (num n) (integer n).
Proof. by []. Qed.

Lemma denotes_provided (condition : bool) x s :
  denotes x s -> condition -> denotes (provided condition x) s.
Proof. by move=> xs holds r; split=> [[_ /(denotes_unique xs)] | E] //; split; rewrite // -E. Qed.

Lemma denotes_lift operation x y r s : Proper (same ==> same ==> same) operation ->
  denotes x r -> denotes y s -> denotes (lift operation x y) (operation r s).
Proof.
move=> proper xr ys v; split=> [[r' [s' [xr' ys' <-]]]|E]; last by exists r, s.
by apply: proper; [apply: denotes_unique xr xr' | apply: denotes_unique ys ys'].
Qed.

Lemma denotes_add x y r s : denotes x r -> denotes y s -> denotes (x + y) (r + s).
Proof. exact: denotes_lift. Qed.

Lemma denotes_mul x y r s : denotes x r -> denotes y s -> denotes (x * y) (r * s).
Proof. exact: denotes_lift. Qed.

Lemma denotes_opp x s : denotes x s -> denotes (- x) (- s).
Proof. by move/(denotes_mul _ _ _ _ (denotes_num (-1)))/denotes_same; apply; algebra. Qed.

Lemma denotes_sub x y r s : denotes x r -> denotes y s -> denotes (x - y) (r - s).
Proof. by move=> xr /denotes_opp; apply: denotes_add. Qed.

Lemma denotes_inverse {x r s} : denotes x s -> s * r =~ 1 -> denotes (inverse x) r.
Proof.
move=> xs E v /=; rewrite (equal_same (denotes_mul _ _ _ _ xs (denotes_exactly v)) (denotes_num 1)).
split=> [E'|<- //]; transitivity (r * (s * v))%S; first by rewrite E'; algebra.
by apply: (by_multiple v E); algebra.
Qed.

Lemma denotes_natural_power x s (n : nat) : denotes x s -> denotes (x ^ n) (s ^+ n).
Proof.
move=> xs v; split=> [[r [/(denotes_unique xs) E <-]]|E]; last by exists s.
exact: raise_proper E _ _ erefl.
Qed.

Lemma denotes_power x s n : denotes x s -> 0 <= n -> denotes (x ^ n) (s ^+ `|n|).
Proof. by case: n => // n /denotes_natural_power. Qed.

(** * Sums and limits *)

Definition total (indices : seq int) (term : int -> series) :=
  foldr (fun i => plus (term i)) 0%S indices.

Lemma total_rcons indices i term : total (rcons indices i) term =~ total indices term + term i.
Proof. by elim: indices => [|j indices /= ->]; rewrite /=; algebra. Qed.

Lemma denotes_Sum low high term s : (forall i : int, low <= i <= high -> denotes (term i) (s i)) ->
  denotes (Sum low high term) (total (range low high) s).
Proof.
move=> terms; have {terms} : {in range low high, forall i, denotes (term i) (s i)}.
  by move=> i; rewrite mem_range; apply: terms.
rewrite /Sum; elim: (range low high) => [_|i rest IH terms]; first exact: denotes_num.
by apply: denotes_add; [apply/terms/mem_head | apply: IH => j J; apply: terms; rewrite inE J orbT].
Qed.

Lemma denotes_Limit member s :
    (forall n : int, exists far : int, forall h, far <= h ->
       exists2 v, denotes (member h) v & small n (v - s)) ->
  denotes (Limit member) s.
Proof.
move=> tends r; split=> [tends_r|E n].
  apply/same_minus/small_always => n; have [far near] := tends n; have [far' near'] := tends_r n.
  have [|v is_v small_s] := near (Num.max far far'); first lia.
  have [|w [is_w]] := near' (Num.max far far'); first lia.
  rewrite -(denotes_unique (denotes_sub _ _ _ _ is_v (denotes_exactly r)) is_w) => small_r.
  by apply: (small_same (v - r - (v - s))); [algebra | apply: small_minus].
have [far near] := tends n; exists far => h /near[v is_v ?].
by exists (v - s)%S; split; rewrite // E; apply: denotes_sub.
Qed.

(* An infinite sum is known from its tails: each is one term and the next tail, and they vanish. *)
Lemma denotes_InfiniteSum (tail : nat -> series) low term :
    (forall k : nat, denotes (term (low + k%:Z)) (tail k - tail k.+1)) ->
    (exists bound : int, forall k : nat, small (k%:Z - bound) (tail k)) ->
  denotes (InfiniteSum low term) (tail 0%N).
Proof.
move=> terms [bound vanish]; pose s i := (tail (absz (i - low)%R) - tail (absz (i - low)%R).+1)%S.
have partial (k : nat) : total (range low (low + k%:Z - 1)) s =~ tail 0%N - tail k.
  elim: k => [|k IH]; first by rewrite range_nil /=; [algebra | lia].
  rewrite (_ : _ - 1 = low + k%:Z) 1?range_rcons; try lia.
  by rewrite total_rcons IH /s (_ : absz _ = k); [algebra | lia].
apply: denotes_Limit => n; exists (low + `|n + bound|%:Z) => h far.
exists (total (range low h) s).
  by apply: denotes_Sum => i ?; rewrite {1}(_ : i = low + (absz (i - low)%R)%:Z);
    [apply: terms | lia].
set k := absz (h + 1 - low)%R; rewrite (_ : h = low + k%:Z - 1); last lia.
apply: (small_same (- tail k)); first by rewrite partial; algebra.
by apply/small_negative/(small_le (vanish k)); lia.
Qed.

(** * The tactic *)

(* The hints say what names denote. *)
Create HintDb values discriminated.
#[global] Hint Constants Opaque : values.
#[global] Hint Resolve denotes_exactly denotes_num : values.

Ltac head x := lazymatch x with ?f _ => head f | _ => x end.
Ltac is_formula x := lazymatch type of x with value => idtac end.
Ltac alike x y := let f := head x in let g := head y in constr_eq f g.

(* A hypothesis is tried only if its formula begins alike, since unfolding formulas is slow. *)
Ltac known :=
  solve [ match goal with
          | H : ?P ?y _ |- ?P ?x _ => alike x y; eexact H
          | H : _ ?y _ _ |- _ ?x _ _ => alike x y; eexact H
          end
        | repeat match goal with
                 | H : _ ?y _ |- _ => is_formula y; clear H
                 | H : _ ?y _ _ |- _ => is_formula y; clear H
                 end;
          eauto 2 with values nocore ].

Ltac denote :=
  first [ known |
    lazymatch goal with
    | |- denotes (_ - _) _ => eapply denotes_sub; denote
    | |- denotes (_ + _) _ => eapply denotes_add; denote
    | |- denotes (_ * _) _ => eapply denotes_mul; denote
    | |- denotes (- _) _ => eapply denotes_opp; denote
    | |- denotes (provided _ _) _ => eapply denotes_provided; [denote | lia]
    | |- denotes (?x ^ Posz ?n) _ => eapply denotes_natural_power; denote
    | |- denotes (?x ^ ?n) _ =>
        tryif is_numeral n
        then (let m := eval vm_compute in n in
              lazymatch m with Posz ?m => eapply (denotes_natural_power x _ m); denote end)
        else (eapply denotes_power; [denote | lia])
    end ].

(* [denotes x s] for a given s, and [x === y], become equations between series. *)
Ltac series :=
  lazymatch goal with
  | |- denotes _ _ => eapply denotes_same; [denote |]
  | |- _ === _ => eapply equal_same; [denote | denote |]
  end.

(* Every side of the line denotes s. *)
Ltac sides s :=
  exists s; cbn [foldr]; repeat lazymatch goal with |- _ /\ _ => split | |- True => exact I end.

(* The indices that were put into a printed line are in its range. *)
Ltac in_range := repeat move/(_ isT).

(* Proves a card line by line. *)
Ltac lines := hnf; repeat lazymatch goal with |- _ /\ _ => split end.
