(* The cards of Section 4. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import zify.
Require Import Definitions Cards Sums Counts Series Values PowerSeries Generating Extraction.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Forward paths *)

(* Section 4, first half: the powers of t, and the numbers a and b. *)

(** ** The powers of t *)

Lemma t_power (k n : nat) : denotes (Coefficient x n (t ^ k)) (integer (lagrange k 1 n)).
Proof. by read_off_x 0 (expands_term k 1); rewrite subr0. Qed.

Lemma as_product {k n : nat} u : (0 < k <= n)%N ->
    image whole u (binomial (3 * n%:Z - k%:Z - 1) (n%:Z - k%:Z)) ->
  denotes (num k / num n * u) (integer (lagrange k 1 n)).
Proof. by move=> ? ?; ratio; apply: lagrange_product; lia. Qed.

Theorem t_power_lagrange : card_t_power_lagrange.
Proof.
lines=> [[k|] // [n|] // ? ?|[k|] // ?].
  exists 1 => m w ? order_w; have small_w : small 1 w by is_small.
  sides (integer (lagrange k 1 n)); [exact: t_power | | by apply: as_product => //; lia].
  apply: as_product; first lia.
  apply: (denotes_Coefficient small_w (denotes_exactly w) _ 0 (expands_pole (2 * n%:Z))).
  - by nonzero.
  - by have ? := denotes_pole small_w w (2 * n%:Z) (denotes_exactly w); series; algebra.
  - by congr binomial; lia.
exists (term k 1); split; first by series; algebra [tree_equation].
apply: (denotes_expansion small_x _ _ (expands_term k 1)) => n ?; first by apply: ballot_neg; lia.
cross_multiply; set C := binomial _ _.
have : integer n * integer (lagrange k 1 n) =~ integer k * integer C.
  by rewrite -!integer_times lagrange_product //; lia.
by move/(by_multiple ((z' ^+ 3) ^+ n)); apply; algebra.
Qed.

Theorem t_power_contour : card_t_power_contour.
Proof.
case=> // k [n|] // ? ?; sides (integer (lagrange k 1 n)).
- exact: t_power.
- by read_off_x (- (n%:Z + 1)) (expands_term k 1); congr lagrange; lia.
- by read_off_t 1 (k%:Z - (n%:Z + 1)) (2 * n%:Z + 1); rewrite mul1r; congr ballot; lia.
- by read_off_t 1 0 (2 * n%:Z + 1); rewrite mul1r; congr ballot; lia.
- by integers; rewrite /lagrange /ballot; congr (binomial _ _ - _); lia.
- by apply: as_product => //; lia.
Qed.

(** ** The numbers a *)

Theorem a_extraction : card_a_extraction.
Proof.
case=> // k n ? _ ?;
  have [N length] : exists N : nat, n + k%:Z = 3 * N%:Z by exists (`|(n + k%:Z)%R| %/ 3)%N; lia.
have [-> ->] : ((n + k%:Z) %/ 3)%Z = N /\ ((2 * (n + k%:Z)) %/ 3)%Z = 2 * N%:Z by lia.
have count : lagrange k 0 N = a n k by rewrite -(spreadE _ _ _ length) -a_lagrange addrK.
sides (integer (a n k)) => //; try (apply: denotes_provided; last lia).
- by read_off_z 0 (expands_counted is_a k : expands _ (f' k) _); rewrite subr0.
- by read_off_z (- k%:Z) (expands_term_in_z k 0); rewrite opprK (spreadE _ _ _ length).
- by read_off_z 0 (expands_term_in_z k 0); rewrite subr0 (spreadE _ _ _ length).
- by read_off_x 0 (expands_term k 0); rewrite subr0.
- by read_off_x (- (N%:Z + 1)) (expands_term k 0); rewrite -count; congr lagrange; lia.
- by read_off_t 1 (k%:Z - (N%:Z + 1)) (2 * N%:Z + 2); rewrite mul1r -count; congr ballot; lia.
- by read_off_t 1 0 (2 * N%:Z + 2); rewrite mul1r -count; congr ballot; lia.
Qed.

Theorem a_formula : card_a_formula.
Proof.
lines=> [k n ? ? ?|k n _ ?|k n ? _]; integers; try by apply: forward_zero; lia.
by apply: (@forward_ballot false); lia.
Qed.

(* The empty path. *)
Theorem a_formula_misprint : misprint_a_formula.
Proof. by move/(_ 0 0); in_range => E; eapply whole_injective in E; [|image|image]. Qed.

(** ** The numbers b *)

Theorem b_extraction : card_b_extraction.
Proof.
case=> // k n ? _ ?.
have [N length] : exists N : nat, n + k%:Z + 2 = 3 * N%:Z
  by exists (`|(n + k%:Z + 2)%R| %/ 3)%N; lia.
have [-> ->] : ((n + k%:Z + 2) %/ 3)%Z = N /\ ((2 * (n + k%:Z + 2)) %/ 3)%Z = 2 * N%:Z by lia.
have count : lagrange k.+1 1 N = b n k.
  by rewrite [RHS](@forward_ballot true _ _ (N%:Z - k.+1%:Z)); [congr ballot|..]; lia.
sides (integer (b n k)) => //; try (apply: denotes_provided; last lia).
- by read_off_z 0 (expands_counted is_b k : expands _ (g' k) _); rewrite subr0.
- by read_off_z (- (k%:Z + 2)) (expands_term_in_z k.+1 1); rewrite (spreadE _ _ N) //; lia.
- by read_off_x 0 (expands_term k.+1 1); rewrite subr0.
- by read_off_x (- (N%:Z + 1)) (expands_term k.+1 1); rewrite -count; congr lagrange; lia.
- by read_off_t 1 (k%:Z - N%:Z) (2 * N%:Z + 1); rewrite mul1r -count; congr ballot; lia.
- by read_off_t 1 0 (2 * N%:Z + 1); rewrite mul1r -count; congr ballot; lia.
Qed.

Theorem b_formula : card_b_formula.
Proof.
lines=> [k n ? ? ?|k n _ ?|k n ? _]; integers; try by apply: forward_zero; lia.
by apply: (@forward_ballot true); lia.
Qed.

(** * Reverse paths *)

(* Section 4, second half: the Girard-Waring sums, and the numbers d. *)

(** ** Girard and Waring *)

Lemma image_U (k : nat) : image in_t (U (k%:Z + 1)) (U_poly k.+1).
Proof. by rewrite /image -U_by_poly; denote. Qed.

Lemma image_mu_sum : image in_t (mu2 + mu3) (2 - 'X).
Proof.
have [s [is_s ?]] : mu2 + mu3 === num 2 - t by series; in_roots.
by apply: (denotes_same is_s); apply: (@denotes_unique (num 2 - t)); last transport in_t.
Qed.

Lemma image_mu_product : image in_t (mu2 * mu3) ((1 - 'X) ^+ 2).
Proof.
have [s [is_s ?]] : mu2 * mu3 === (num 1 - t) ^ 2 by series; in_roots.
by apply: (denotes_same is_s); apply: (@denotes_unique ((num 1 - t) ^ 2)); last transport in_t.
Qed.

#[local] Hint Resolve image_U image_mu_sum image_mu_product : values.

Theorem girard_waring : card_girard_waring.
Proof.
case=> // k _; sides (U' k.+1); first denote.
  by rewrite next; cross_multiply; algebra [(U_binet k.+1)].
by rewrite U_by_poly; transport in_t; rewrite U_sum.
Qed.

Theorem girard_waring_in_t : card_girard_waring_in_t.
Proof. by case=> // k _; transport in_t; rewrite U_sum_in_t. Qed.

(** ** One term *)

(* The exponent M is written j - 1, and this is (-1)^M. *)
Definition sign (j : nat) : int := (-1) ^+ j.+1.

Lemma integer_sign j : integer (sign j) =~ - (- (1)) ^+ j.
Proof.
by rewrite -[integer _]/(whole (sign j)) embed_raise embed_negative embed_1 raise_S; algebra.
Qed.

Lemma flip j : (t' - 1) ^+ j =~ (- (1)) ^+ j * (1 - t') ^+ j.
Proof. by rewrite -raise_times; apply: raise_proper erefl; algebra. Qed.

Lemma in_t_power j : in_t (('X - 1) ^+ j) =~ (t' - 1) ^+ j.
Proof.
rewrite embed_raise; apply: raise_proper erefl.
by rewrite embed_plus embed_negative embed_1 in_t_X; algebra.
Qed.

Lemma denotes_sign (j : nat) : denotes ((- num 1) ^ (j%:Z - 1)) (integer (sign j)).
Proof. by cross_multiply; rewrite integer_sign; algebra. Qed.

Ltac signs := cross_multiply; rewrite ?flip integer_sign ?(raise_S t'); algebra [tree_equation].

Lemma one_term (k j : nat) n N : n = 3 * N ->
  denotes (Coefficient z n (t ^ (k%:Z + 1) * (t - num 1) ^ (j%:Z - 1)))
    (integer (sign j * lagrange k.+1 j N)).
Proof.
move=> length; read_off_z 0 (expands_scale small_z (sign j) (expands_term_in_z k.+1 j));
  first signs.
by rewrite subr0 (spreadE _ _ _ length).
Qed.

Lemma from_minus_one M : -1 <= M -> exists j : nat, M = j%:Z - 1.
Proof. by exists `|(M + 1)%R|%N; lia. Qed.

Theorem term_extraction : card_term_extraction.
Proof.
move=> M [k|] // n ? _ /from_minus_one[j ->] ?; set length := n + 2 * k%:Z + 1.
have [N E] : exists N : nat, length = 3 * N%:Z by exists (`|length| %/ 3)%N; lia.
have [-> ->] : (length %/ 3)%Z = N /\ ((2 * length) %/ 3)%Z = 2 * N%:Z by lia.
sides (integer (sign j * lagrange k.+1 j N)); try (apply: denotes_provided; last lia).
- exact: one_term.
- read_off_x (- (N%:Z + 1)) (expands_scale small_x (sign j) (expands_term k.+1 j)); first signs.
  by congr (_ * lagrange _ _ _); lia.
- read_off_t (sign j) (k%:Z - N%:Z) (2 * N%:Z + 2 - j%:Z); last by congr (_ * ballot _ _); lia.
  by cross_multiply; rewrite flip integer_sign; algebra.
rewrite integer_times; apply: (denotes_mul _ _ _ _ (denotes_sign j)).
by read_off_t 1 0 (2 * N%:Z + 2 - j%:Z); rewrite mul1r; congr ballot; lia.
Qed.

Theorem term_formula : card_term_formula.
Proof.
move=> M [k|] // n ? _ /from_minus_one[j ->] ?; set length := n + 2 * k%:Z + 1.
have is_term : image whole _ _ := one_term k j length (length %/ 3)%Z ltac:(lia).
have is_sign : image whole _ _ := denotes_sign j.
by integers; congr (_ * (binomial _ _ - _ * binomial _ _)); lia.
Qed.

(* At n = 9, k = 1, M = 0 the coefficient is 18, and the printed formula gives 24. *)
Theorem term_formula_misprint : misprint_term_formula.
Proof.
move/(_ (1%:Z - 1) 1%N 9); in_range => E.
have is_term : image whole _ _ := one_term 1 1 (9 + 2 * 1%:Z + 1) 4 erefl.
by eapply whole_injective in E; [|image|image].
Qed.

(** ** The double sum *)

(* The formula denotes p / (t-1), for a polynomial p in t. *)
Definition over (y : value) (p : {poly int}) := denotes y (- tree * in_t p).

Lemma over_power M : -1 <= M + -1 -> over ((t - num 1) ^ (M - 1)) (('X - 1) ^+ `|M|).
Proof.
case: M => [j|j] ?; last lia.
rewrite /over in_t_power /=.
by cross_multiply; algebra [tree_equation].
Qed.

Lemma over_mul y y' p q : image in_t y p -> over y' q -> over (y * y') (p * q).
Proof. by rewrite /over /image embed_times => ? ?; series; algebra. Qed.

Lemma over_Sum high summand p : (forall i : int, 0 <= i <= high -> over (summand i) (p i)) ->
  over (Sum 0 high summand) (\sum_(i <- range 0 high) p i).
Proof.
move/denotes_Sum/denotes_same; apply; rewrite embed_sum.
by elim: (range 0 high) => [|i rest /= ->]; rewrite /=; algebra.
Qed.

Ltac over_t :=
  lazymatch goal with
  | |- over (Sum _ _ _) _ => eapply over_Sum; intros ? ?; cbv beta; over_t
  | |- over (_ * _) _ => eapply over_mul; [image | over_t]
  | |- over (_ ^ _) _ => eapply over_power; lia
  end.

Lemma psi_by_U (k : nat) : z' ^+ (k * 2 + 1) * psi' k =~ - tree * in_t ('X ^+ k.+1 * - U_poly k.+1).
Proof.
rewrite embed_times embed_negative embed_raise in_t_X -U_by_poly.
rewrite raise_plus raise_raise (raise_S t').
by apply: (by_multiple tree (psi_cleared k)); algebra [tree_equation].
Qed.

Lemma expands_psi k : expands z' (psi' k) (d ^~ k).
Proof. exact: expands_counted. Qed.

Lemma d_by_sum (k : nat) n sum p : over sum p -> p = - U_poly k.+1 ->
  denotes (Coefficient z (n + 2 * k%:Z + 1) (t ^ (k%:Z + 1) * sum)) (integer (d n k)).
Proof.
move=> + E; rewrite E => is_sum.
have := over_mul _ _ _ _ (image_natural_power _ _ _ k.+1 image_t) is_sum.
rewrite next /over -psi_by_U => ?.
by read_off_z (k * 2 + 1)%N (expands_psi k); congr d; lia.
Qed.

Theorem d_double_sum : card_d_double_sum.
Proof.
case=> // k n _ _; sides (integer (d n k)) => //; try (eapply d_by_sum; first over_t).
- by read_off_z 0 (expands_psi k); rewrite subr0.
- read_off_z 0 (expands_psi k); last by rewrite subr0.
  by cross_multiply; apply: (by_multiple (- 1) (psi_cleared k)); algebra.
- rewrite U_sum_in_t -sumrN; apply: eq_range => i _; rewrite -!mulNr -[- _ ^+ _]mulN1r -exprS.
  by congr (_ ^+ _ * _ * _ * _); lia.
- rewrite U_sum_in_t -sumrN; apply: eq_range => i low.
  rewrite inner_sum // mulrA -!mulNr -[- _ ^+ _]mulN1r -exprS.
  by congr (_ ^+ _ * _ * _ * _); lia.
- by rewrite U_double_sum.
Qed.

(* The double sum is expanded term by term. A series has only one expansion, so that is d's. *)
Lemma d_by_terms (k : nat) n N : n + 2 * k%:Z + 1 = 3 * N -> 0 <= n ->
  d n k = \sum_(i <- range 0 (k %/ 2)%Z) \sum_(j <- range 0 (k%:Z - 2 * i))
    (-1) ^+ `|(i + j + 1)%R| * binomial (k%:Z - i) i * binomial (k%:Z - 2 * i) j
    * (sign `|(2 * i + j)%R| * lagrange k.+1 `|(2 * i + j)%R| N).
Proof.
move=> length n_ge0; pose has p c := expands z' (- tree * in_t ('X ^+ k.+1 * p)) c.
have has_sum (indices : seq int) p c : (forall i, has (p i) (c i)) ->
    has (\sum_(i <- indices) p i) (fun m => \sum_(i <- indices) c i m).
  move=> terms; have E := expands_total small_z indices _ _ (in1W terms).
  apply: (expands_same small_z _ E) => // {E}.
  rewrite mulr_sumr embed_sum.
  by elim: indices => [|i rest /= <-]; rewrite /=; algebra.
have has_term (q : int) j :
    has (q%:~R * ('X - 1) ^+ j) (fun m => q * (sign j * spread (lagrange k.+1 j) m)).
  have E := expands_scale small_z (sign j) (expands_term_in_z k.+1 j).
  apply: (expands_same small_z _ (expands_scale small_z q E)) => //.
  rewrite 2!embed_times in_t_power embed_raise embed_integer in_t_X.
  by rewrite flip integer_sign; algebra.
pose q i j := (-1) ^+ `|(i + j + 1)%R| * binomial (k%:Z - i) i * binomial (k%:Z - 2 * i) j.
have := has_sum (range 0 (k %/ 2)%Z) _ _ (fun i =>
  has_sum (range 0 (k%:Z - 2 * i)) _ _ (fun j => has_term (q i j) `|(2 * i + j)%R|%N)).
rewrite (_ : \sum_(i <- _) _ = - U_poly k.+1); last first.
  by rewrite U_double_sum; apply: eq_bigr => i _; apply: eq_bigr => j _; rewrite !intrM intr_sign.
move=> terms; have {}terms := expands_same small_z _ terms (psi_by_U k) (frefl _).
have shifted := expands_shift small_z (k * 2 + 1) (expands_psi k).
have := expands_unique small_z ltac:(nonzero) shifted terms `|(3 * N)%R|%N.
rewrite (_ : _ - _ = n) => [->|]; last lia.
by apply: eq_bigr => i _; apply: eq_bigr => j _; rewrite (spreadE _ _ N) //; lia.
Qed.

Theorem d_formula : card_d_formula.
Proof.
lines=> [[k|] // n ? _ ?|k n _ _ ?]; integers; last by apply: reverse_zero; lia.
rewrite (d_by_terms k n ((n + 2 * k%:Z + 1) %/ 3)%Z) //; last lia.
apply: eq_range => i ?; apply: eq_range => j ?; rewrite mulrA; congr (_ * _).
  by rewrite mulrC !mulrA -exprD; congr (_ * _ * _); apply: same_sign; lia.
by congr (binomial _ _ - _ * binomial _ _); lia.
Qed.
