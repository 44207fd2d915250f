(* A band matrix times a column of series, and the truncated system for f. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint poly zify.
Require Import Definitions Atoms Determinants Series Orders Values Quotients Transport Letters.
Require Import DeterminantSeries Shortest.
Import GRing.Theory.
Local Open Scope ring_scope.

(** * Rows *)

Definition star_row (u : int -> series) (row : nat) : series :=
  if row is k.+1 then u row - z' ^+ 2 * u k - 2 * z' * u k.+2 + z' ^+ 2 * u k.+3
  else u 0%N - z' * u 1%N.

Section Rows.
Context {column : int -> value} (u : int -> series).
Hypothesis members : forall k : nat, denotes (column k) (u k).
Hypothesis above : forall k, k < 0 -> u k =~ 0.

Lemma denotes_Product (M : infinite_matrix) row width :
    (forall k, (width <= k)%N -> M row k = 0) ->
  denotes (Product M column row) (combination (fun k => in_z (M row `|k|%N)) u 0 width).
Proof.
move=> zero; apply: denotes_Limit => n; exists width => h far.
set whole := combination _ _ _; exists (whole `|h|.+1).
  rewrite {1}(_ : h = `|h|.+1%:Z - 1); last lia.
  by apply: denotes_combination => k; rewrite add0r; apply/denotes_mul/members/denotes_polynomial.
apply: (small_same 0); last exact: small_0.
rewrite /whole (combination_prefix width); [algebra | lia |].
by move=> k ?; rewrite zero ?embed_0; [algebra | lia].
Qed.

Lemma denotes_band_row entries left first_row row : ~~ ((row == 0%N) && (first_row != [::])) ->
  denotes (Product (Band entries left first_row) column row)
    (combination (fun j => in_z entries`_`|j|) u (row%:Z - left%:Z) (size entries)).
Proof.
move=> /negbTE regular; apply: (denotes_same (denotes_Product _ row (row + size entries) _)).
  by move=> k far; rewrite /Band regular nth_default ?if_same //; move: (size _) far; lia.
(* Both sides are the whole row, begun [left] places before column 0. *)
pose entry (j : int) := in_z (if row%:Z <= j then entries`_(absz (j - row%:Z)%R) else 0).
transitivity (combination entry u (- left%:Z) (left + (row + size entries))).
  rewrite (combination_skip left) => [|j ?]; last by rewrite above; [algebra | lia].
  apply: combination_same => j _; rewrite addNr /entry /Band regular -PoszD lez_nat addnC /=.
  by case: ifP => // ?; rewrite subzn.
rewrite (combination_prefix (row + size entries)) ?leq_addl // => [|j past]; last first.
  by rewrite /entry nth_default ?if_same ?embed_0; [algebra | move: (size _) past; lia].
rewrite (combination_skip row) => [|j ?]; last by rewrite /entry ifN ?embed_0; [algebra | lia].
by apply: combination_same => j _; rewrite /entry ifT 1?addrAC ?subrr 1?[- _ + _]addrC //; lia.
Qed.

Let minus_z2 : in_z (- 'X ^+ 2) =~ - z' ^+ 2.
Proof. by rewrite embed_negative embed_raise in_z_X. Qed.
Let minus_2z : in_z (- 2 * 'X) =~ - (2 * z').
Proof. by rewrite embed_times (embed_integer _ _ (-2)) in_z_X; algebra. Qed.
Let plus_z2 : in_z ('X ^+ 2) =~ z' ^+ 2. Proof. by rewrite embed_raise in_z_X. Qed.

Lemma denotes_star_row row : denotes (Product star_band column row) (star_row u row).
Proof.
case: row => [|row].
  apply: (denotes_same (denotes_Product _ _ 2 _)); first by case=> [|[|k]] // _; apply: nth_nil.
  by rewrite /star_band /Band /= embed_negative in_z_X embed_1; gather u; algebra.
apply: (denotes_same (denotes_band_row _ _ _ _ _)) => //=.
by rewrite minus_z2 minus_2z plus_z2 embed_1; gather u; algebra.
Qed.

Lemma denotes_transposed_row (row : nat) :
  denotes (Product (Band [:: 'X ^+ 2; - 2 * 'X; 1; - 'X ^+ 2] 2 [::]) column row)
    (z' ^+ 2 * u (row%:Z - 2)%R - 2 * z' * u (row%:Z - 1)%R + u row - z' ^+ 2 * u (row%:Z + 1)%R).
Proof.
apply: (denotes_same (denotes_band_row _ _ _ _ _)); rewrite ?andbF //=.
by rewrite minus_z2 minus_2z plus_z2 embed_1; gather u; algebra.
Qed.

End Rows.

(** * The truncated system *)

Section Truncated.
Context {h : int} (h_gt0 : 0 < h).

Let cut (unknown : int -> series) k := if 0 <= k < h then unknown k else 0%S.
Let solves unknown := forall row : nat, row%:Z < h ->
  star_row (cut unknown) row =~ if row is 0%N then 1%S else 0%S.

(* Off the diagonal every entry has a factor z, so the difference of two solutions shrinks. *)
Let unique u v : solves u -> solves v -> forall k, cut u k =~ cut v k.
Proof.
move=> solves_u solves_v; pose e k := (cut u k - cut v k)%S.
have outside n k : ~~ (0 <= k < h) -> small n (e k).
  by move=> out; rewrite /e /cut !(negbTE out); apply/small_minus/small_0/small_0.
have [bound begin] : exists bound : int, forall k, small bound (e k).
  suff [bound low] : exists bound : int, forall k : nat, (k < `|h|)%N -> small bound (e k).
    exists bound => k; have [|/outside //] := boolP (0 <= k < h).
    by case: k => // k ?; apply: low; lia.
  elim: `|h|%N => [|m [bound low]]; first by exists 0.
  exists (Num.min bound (start (e m))) => k; rewrite ltnS leq_eqVlt => /orP[/eqP->|/low ?].
    by apply: (small_le (small_start _)); lia.
  by is_small.
have shrinks (n : nat) k : small (bound + n%:Z) (e k).
  elim: n k => [|n IH] k; first by rewrite addr0.
  have [|/outside //] := boolP (0 <= k < h); case: k => // row /andP[_ inside].
  have E : star_row (cut u) row =~ star_row (cut v) row by rewrite solves_u ?solves_v.
  case: row {inside} E => [|k] E.
    apply: (small_same (z' * e 1%N)); last by move: (IH 1%N) => ?; is_small.
    by apply: (by_multiple 1 E); rewrite /e /=; algebra.
  apply: (small_same (z' * (z' * e k + 2 * e k.+2 - z' * e k.+3))).
    by apply: (by_multiple 1 E); rewrite /e /=; algebra.
  by move: (IH k) (IH k.+2) (IH k.+3) => ? ? ?; is_small.
move=> k; apply/same_minus/small_always => n.
by apply: (small_le (shrinks (absz (n%:Z - bound)%R) k)); lia.
Qed.

Let denotes_solution u i : solves u -> 0 <= i < h -> denotes (f_truncated h i) (u i).
Proof.
move=> solves_u inside;
  pose column (v : int -> series) k := if 0 <= k < h then exactly (v k) else num 0.
have members v k : denotes (column v k) (cut v k) by rewrite /column /cut; case: ifP.
have line v row : Product star_band (column v) row === Leading [:: num 1] row
    <-> star_row (cut v) row =~ if row is 0%N then 1%S else 0%S.
  apply: equal_same; last by case: row => [|[]].
  by apply: denotes_star_row => // k ?; rewrite /cut ifN //; lia.
have -> : u i = cut u i by rewrite /cut inside.
move=> s; split=> [[v [rows /(equal_same (denotes_exactly s) (members v i)) ->]]|E].
  by apply: unique => // row /rows/line.
exists u; split=> [row /solves_u/line //|].
by apply/(equal_same (denotes_exactly s) (members u i)); rewrite E.
Qed.

Lemma truncated_solution (i : nat) : i%:Z < h ->
  quotient (f_truncated h i) ((z' ^+ i) ^+ 2 * D' (h - i%:Z - 1))
    (D' (h - 1) - z' ^+ 3 * D' (h - 2)).
Proof.
move=> inside; set star := (_ - _)%S.
have order_star : order 0 star by rewrite /star; leading.
have [r [_ inverts]] := order_inverse order_star.
pose u (k : int) := (r * (z' ^+ `|k|) ^+ 2 * D' (h - k - 1))%S.
exists (u i); last nonzero; last first.
  by apply: (by_multiple ((z' ^+ i) ^+ 2 * D' (h - i%:Z - 1)) inverts); rewrite /u /=; algebra.
have whole (k : nat) : cut u k =~ u k.
  by rewrite /cut; case: ifP => // ?; rewrite /u D'_neg; [algebra | lia].
apply: denotes_solution => // -[|k] ?; rewrite /= !whole /u /=.
  by rewrite -inverts /star; gather D'; algebra.
rewrite (D'_recurrence (h - k%:Z - 1)); last lia.
by rewrite ?(raise_S z' k, raise_S z' k.+1, raise_S z' k.+2); gather D'; algebra.
Qed.

End Truncated.
