(* Which series a formula denotes, and the tactics that work it out. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import zify.
Require Import Definitions Sums Series.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Formulas without division *)

(* Which series a formula denotes. The tactic [denote] works it out, unless the formula divides. *)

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

(** ** Sums and limits *)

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

(** ** The tactic *)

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

(** * Quotients *)

(* Formulas with division. The tactic [cross_multiply] turns an equation into one without. *)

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

(** ** Powers *)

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

(** ** The tactics *)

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

(** * Limits *)

(* Limits of quotients, and sums of sequences that obey a recurrence. *)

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

(** ** The size of a quotient *)

Lemma quotient_small {x top bottom m n} :
  quotient x top bottom -> order m bottom -> is_small n x <-> small (n + m) top.
Proof.
move=> [s is_s <- _] order_bottom; split=> [[r [/(denotes_unique is_s)-> ?]]|tiny]; first estimate.
by exists s; split; last exact: small_cancel tiny.
Qed.

(** * Shortest recurrences *)

(* The shortest recurrence of a sequence of series: what chi and DenominatorDegree denote. *)

(** ** Combinations of neighbouring members *)

(* c(0) u(k) + ... + c(n-1) u(k+n-1) *)
Fixpoint combination (c u : int -> series) (k : int) (n : nat) : series :=
  if n is j.+1 then combination c u k j + c j * u (k + j%:Z)%R else 0.

Lemma combination_same {c u : int -> series} {k : int} (c' u' : int -> series) (k' : int) n :
    (forall j : nat, (j < n)%N -> c j * u (k + j%:Z)%R =~ c' j * u' (k' + j%:Z)%R) ->
  combination c u k n =~ combination c' u' k' n.
Proof. by elim: n => //= n IH terms; rewrite terms // IH // => j /ltnW/terms. Qed.

(* Terms that vanish may be left out. *)
Lemma combination_prefix {c u : int -> series} {k : int} m n : (m <= n)%N ->
    (forall j : nat, (m <= j < n)%N -> c j * u (k + j%:Z)%R =~ 0) ->
  combination c u k n =~ combination c u k m.
Proof.
move/subnK<-; elim: (n - m)%N => // i IH zero; rewrite addSn /= zero ?IH; [algebra | | lia].
by move=> j ?; apply: zero; lia.
Qed.

Lemma combination_skip {c u : int -> series} {k : int} m n :
    (forall j : nat, (j < m)%N -> c j * u (k + j%:Z)%R =~ 0) ->
  combination c u k (m + n) =~ combination (fun j => c (m%:Z + j)) u (k + m%:Z) n.
Proof.
move=> zero; elim: n => [|n IH]; first by rewrite addn0 (combination_prefix 0).
by rewrite addnS /= IH -addrA.
Qed.

Lemma combination_minus (c c' : int -> series) u k n :
  combination (fun j => c j - c' j)%S u k n =~ combination c u k n - combination c' u k n.
Proof. by elim: n => [|n /= ->]; rewrite /=; algebra. Qed.

Lemma combination_exchange c q u k m n :
  combination c (fun i => combination q u i n) k m
    =~ combination q (fun i => combination c u i m) k n.
Proof.
elim: m => [|m /= ->]; first by rewrite [X in _ =~ X](combination_prefix 0) //= => j _; algebra.
by elim: n => [|n /= <-]; rewrite /= 1?[k + m%:Z + _]addrAC; algebra.
Qed.

Lemma denotes_combination (c u : int -> series) (k : int) (n : nat) term :
    (forall j : nat, denotes (term j%:Z) (c j * u (k + j%:Z)%R)) ->
  denotes (Sum 0 (n%:Z - 1) term) (combination c u k n).
Proof.
move=> terms; apply: denotes_same.
  by apply: (denotes_Sum _ _ _ (fun j => c j * u (k + j)%R)%S) => -[j|] // _; apply: terms.
elim: n => // n IH; rewrite (_ : _ - 1 = n%:Z) 1?range_rcons //; last lia.
by rewrite total_rcons IH.
Qed.

(** ** A recurrence that nothing shortens *)

Section Shortest.
Variables (sequence : int -> value) (u q : int -> series) (n : nat) (first : int).
Hypothesis members : forall k, first <= k -> denotes (sequence k) (u k).
Hypothesis recurrence : forall k, first <= k -> u (k + n.+1%:Z) =~ combination q u k n.+1.
Hypothesis reversible : nonzero (q 0).
Hypothesis independent : forall c : int -> series,
    (forall k, first <= k -> combination c u k n.+1 =~ 0) ->
  forall j : nat, (j <= n)%N -> c j =~ 0.

Let eventually (P : int -> Prop) := exists far, forall k, far <= k -> P k.

Let obeysE m r : obeys sequence m r <-> eventually (fun k => u (k + m%:Z) =~ combination r u k m).
Proof.
have line k : first <= k -> sequence (k + m%:Z) ===
    Sum 0 (m%:Z - 1) (fun j => r j * sequence (k + j)%R)%value
      <-> u (k + m%:Z) =~ combination r u k m.
  move=> late; apply: equal_same; first by apply: members; lia.
  by apply: denotes_combination => j; apply: denotes_mul => //; apply: members; lia.
by split=> -[far holds]; exists (Num.max far first) => k late; apply/line; try apply: holds; lia.
Qed.

(* A combination obeys the recurrence too. Run it backwards, to where the members are known. *)
Let vanishing (c : int -> series) : eventually (fun k => combination c u k n.+1 =~ 0) ->
  forall j : nat, (j <= n)%N -> c j =~ 0.
Proof.
case=> far zero; apply: independent => k; pose v i := combination c u i n.+1.
have [gap] : exists gap : nat, far - k <= gap%:Z by exists (absz (far - k)); lia.
elim: gap k => [|gap IH] k near late; first by apply: zero; lia.
have : v (k + n.+1%:Z) =~ combination q v k n.+1.
  rewrite -combination_exchange; apply: combination_same => j _.
  by rewrite addrAC recurrence //; lia.
rewrite (combination_prefix 1) // => [|j ?]; last by rewrite /v IH; [algebra | lia..].
rewrite [v _]IH; try lia; rewrite -/(v k); cbn [combination]; rewrite addr0 => E.
by apply: (cancel (q 0%N)) => //; apply: (by_multiple (- 1) E); algebra.
Qed.

Lemma is_shortest : shortest sequence n.+1 q.
Proof.
split=> [|m r /obeysE[far holds]]; first by apply/obeysE; exists first.
rewrite ltnNge; apply/negP => shorter.
pose c j := if j < m%:Z then r j else if j == m then (- 1)%S else 0%S.
have : ~ c m =~ 0.
  by rewrite /c ltz_nat ltnn eqxx /=; apply: (differ (- 1)); [algebra | nonzero].
apply; apply: (vanishing _ _ _ shorter); exists far => k /holds E.
rewrite (combination_prefix m.+1) // => [|j ?]; last by rewrite /c !ifN; [algebra | lia..].
rewrite /= (combination_same r u k) => [|j ?]; last by rewrite /c ifT.
by rewrite /c ifN ?eqxx ?E; [algebra | lia].
Qed.

Lemma shortest_unique m r : shortest sequence m r ->
  m = n.+1 /\ forall j : nat, (j <= n)%N -> r j =~ q j.
Proof.
move=> [holds least]; have [/least ? /(_ _ _ holds) ?] := is_shortest.
have same_order : m = n.+1 by lia.
split=> // j low; apply/same_minus/(vanishing (fun j => r j - q j)%S) => //.
case/obeysE: holds => far holds; exists (Num.max far first) => k late.
rewrite combination_minus -recurrence -?same_order -?holds; try lia.
by set next := u _; algebra.
Qed.

Lemma denotes_DenominatorDegree : denotes (DenominatorDegree sequence) (integer n.+1).
Proof.
move=> v; have line := equal_same (denotes_exactly v) (denotes_num n.+1).
split=> [[m [r [/shortest_unique[-> _] /line ->]]] //|E].
by exists n.+1, q; split; [apply: is_shortest | apply/line; rewrite E].
Qed.

(* The characteristic polynomial, as [chi] has it for the sequence D. *)
Lemma denotes_characteristic (X : value) s : denotes X s ->
  denotes (The (fun v => exists (m : nat) r, shortest sequence m r /\
                  v === X ^ m - Sum 0 (m%:Z - 1) (fun j => r j * X ^ j)%value))
    (s ^+ n.+1 - combination q (fun j => s ^+ `|j|)%S 0 n.+1).
Proof.
move=> is_s v; set powers := fun j : int => (s ^+ `|j|)%S.
have line (r : int -> series) : v === X ^ n.+1 - Sum 0 (n.+1%:Z - 1) (fun j => r j * X ^ j)%value
    <-> v =~ s ^+ n.+1 - combination r powers 0 n.+1.
  apply: equal_same => //; apply: denotes_sub; first denote.
  by apply: denotes_combination => j; rewrite add0r; apply/denotes_mul/denotes_natural_power.
split=> [[m [r [/shortest_unique[-> same_r] /line ->]]]|E].
  by rewrite [combination r _ _ _](combination_same q powers 0) // => j /same_r ->.
by exists n.+1, q; split; [apply: is_shortest | apply/line; rewrite E].
Qed.

End Shortest.

(** ** Orders one and two *)

Lemma degree_one sequence (u : int -> series) q :
    (forall k, 0 <= k -> denotes (sequence k) (u k)) ->
    (forall k, 0 <= k -> u (k + 1) =~ q * u k) ->
  nonzero q -> nonzero (u 0) -> denotes (DenominatorDegree sequence) 1.
Proof.
move=> members step ? ?; apply: (denotes_DenominatorDegree _ u (fun=> q) 0 0) => //.
  by move=> k /step E; rewrite /= addr0 E; algebra.
move=> c /(_ 0 isT) E [] // _; apply: (cancel (u 0)) => //.
by apply: (by_multiple 1 E); rewrite /=; gather u; algebra.
Qed.

(* No recurrence of order one holds, unless the first three members are in proportion. *)
Lemma degree_two sequence (u : int -> series) p q :
    (forall k, 0 <= k -> denotes (sequence k) (u k)) ->
    (forall k, 0 <= k -> u (k + 2) =~ p * u (k + 1)%R + q * u k) ->
    nonzero q -> nonzero (u 0%R * u 2%R - u 1%R * u 1%R) ->
  denotes (DenominatorDegree sequence) 2.
Proof.
move=> members step ? hankel.
apply: (denotes_DenominatorDegree _ u (fun j => if j == 0 then q else p) 1 0) => //.
  by move=> k /step E; rewrite /= E; gather u; algebra.
move=> c zero.
have E0 : 0 + c 0%N * u 0%R + c 1%N * u 1%R =~ 0 := zero 0 isT.
have E1 : 0 + c 0%N * u 1%R + c 1%N * u 2%R =~ 0 := zero 1 isT.
case=> [|[|]] // _; apply: (cancel _ hankel).
  by apply: (by_multiple (u 2) E0); apply: (by_multiple (- u 1%R) E1); gather u; algebra.
by apply: (by_multiple (u 0) E1); apply: (by_multiple (- u 1%R) E0); gather u; algebra.
Qed.
