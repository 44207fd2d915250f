(* Forward paths with a further property: those of bounded height, and those with a given image. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify.
Require Import Definitions Words.
Import GRing.Theory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * The bijection with the walks of steps +1 and -2 *)

Definition relabel (s : int) : int := if s == flat then 1 else if s == up then 1 else -2.

(* Every set of walks has as many members as preimages. *)
Lemma relabel_count (P : pred word) (s : bool) (n : nat) (k : int) :
  paths_number (fun w => is_forward s w && P (map relabel w)) n k
  = number [:: 1; -2] P n (2 * k + s%:Z).
Proof.
elim: n P s k => [|n IH] P s k.
  by rewrite !number_empty /=; congr iverson; case: s (P _) => [] [] /=; lia.
have [k_ge0|k_lt0] := boolP (0 <= k); last by rewrite !number_negative //; lia.
rewrite (forward_last_step (fun w => P (map relabel w))) // number_step; last lia.
rewrite !big_cons big_nil addr0; congr (_ + _).
  rewrite (_ : _ + _ - 1 = 2 * (if s then k else k - 1) + (~~ s)%:Z); last by case: s; lia.
  by rewrite -IH; apply: number_ext => w _; rewrite map_rcons; case: s.
rewrite (_ : _ - -2 = 2 * (k + 1) + s%:Z); last lia.
by rewrite -IH; apply: number_ext => w _; rewrite map_rcons.
Qed.

Lemma forward_bijection (s : bool) (n k : int) :
  Bijection (paths (is_forward s) n k) 1 1 (-2) n (2 * k + s%:Z).
Proof.
case: n => // n; apply/permP => P; apply/eqP; rewrite -eqz_nat; apply/eqP.
rewrite -[RHS](relabel_count P s n k); congr Posz.
by rewrite count_map count_filter; apply: eq_count => w; apply: andbC.
Qed.

(** * Bounded height *)

Section Capped.
(* The paths stay below level h. If [cut], they also take no flat step on level h - 1. *)
Variables (h : int) (cut : bool).

Definition capped (w : word) := below h w && (cut ==> no_flat_on (h - 1) w).
Definition capped_count (s : bool) := count_of (fun w => is_forward s w && capped w).

Lemma capped_rcons w s : capped (rcons w s) =
  capped w && ((level w + s < h) && ~~ [&& cut, level w == h - 1 & s == flat]).
Proof.
rewrite /capped /below levels_rcons all_rcons.
have -> : no_flat_on (h - 1) (rcons w s) = ((level w, s) != (h - 1, flat)) && no_flat_on (h - 1) w.
  rewrite /no_flat_on size_rcons iota_rcons all_rcons take_rcons // take_size nth_rcons ltnn eqxx.
  congr andb; apply: eq_in_all => i; rewrite mem_iota => /andP[_ early].
  by rewrite nth_rcons early take_rcons // ltnW.
by rewrite xpair_eqE /=; move: (all _ _) (no_flat_on _ _) (level w) => ? ? ?; lia.
Qed.

Lemma capped_empty s k : 0 < h -> capped_count s 0 k = iverson (~~ s && (k == 0)).
Proof.
move=> h_gt0; rewrite [LHS]count_ofE number_empty /capped /below /levels /= h_gt0 implybT.
by case: s.
Qed.

Lemma capped_high s n k : h <= k -> capped_count s n k = 0.
Proof.
move=> high; rewrite [LHS]count_ofE; apply: number_none => w end_k.
by apply/negP => /and3P[_ /all_levels_last /=]; lia.
Qed.

Lemma capped_step (s : bool) (n : nat) k : 0 <= k -> 2 * k + s%:Z < 2 * h - cut%:Z ->
  capped_count s n.+1 k = capped_count (~~ s) n (if s then k else k - 1) + capped_count s n (k + 1).
Proof.
move=> k_ge0 low; rewrite /capped_count !count_ofE forward_last_step //.
congr (_ + _); apply: number_ext => w end_k; rewrite capped_rcons end_k; congr andb;
  by apply: andb_idr => _; rewrite /up /flat /down; case: (s) low; lia.
Qed.

Lemma capped_zero (s : bool) n k : 2 * h - cut%:Z <= 2 * k + s%:Z -> capped_count s n k = 0.
Proof.
have [/capped_high //|low edge] := boolP (h <= k).
have [-> is_cut top] : [/\ s = true, cut & k = h - 1] by split; lia.
have [k_ge0|k_lt0] := boolP (0 <= k); last by apply: count_of_negative; lia.
case: n => [[|n]|] //; rewrite [LHS]count_ofE; first by rewrite number_empty.
rewrite forward_last_step // !number_none // => w end_k; rewrite capped_rcons.
  by apply/negP => /and3P[_ /andP[/all_levels_last /=]]; lia.
by rewrite end_k is_cut top !eqxx !andbF.
Qed.

End Capped.
