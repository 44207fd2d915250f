(* No shorter recurrence than the paper's holds for the determinants, so chi is its polynomial. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify.
Require Import Definitions Atoms Series Orders Values Letters DeterminantSeries Shortest.
Local Open Scope ring_scope.

Lemma denotes_chi (X : series) : denotes (chi X) (X ^+ 3 - X ^+ 2 + 2 * z' ^+ 3 * X - z' ^+ 6).
Proof.
pose q (j : int) := nth 0%S [:: z' ^+ 6; - (2 * z' ^+ 3); 1]%S `|j|.
apply: denotes_same; first apply: (denotes_characteristic D D' q 2 (-2) _ _ _ _ X X) => //.
- by move=> k _; apply: denotes_D.
- by move=> k ?; rewrite D'_recurrence /q /=; [gather D'; algebra | lia].
- by rewrite /q /=; nonzero.
- (* The sequence begins 0, 0, 1, so the coefficients are 0 one after the other. *)
  move=> c zero.
  have E2 : 0 + c 0%N * D' (-2) + c 1%N * D' (-1) + c 2%N * D' 0%N =~ 0 := zero (-2) isT.
  have E1 : 0 + c 0%N * D' (-1) + c 1%N * D' 0%N + c 2%N * D' 1%N =~ 0 := zero (-1) isT.
  have E0 : 0 + c 0%N * D' 0%N + c 1%N * D' 1%N + c 2%N * D' 2%N =~ 0 := zero 0 isT.
  move: E2 E1 E0; rewrite D'_0 (D'_neg (-1)) // (D'_neg (-2)) // => E2 E1 E0.
  have c2 : c 2%N =~ 0 by apply: (by_multiple 1 E2); algebra.
  have c1 : c 1%N =~ 0 by apply: (by_multiple 1 E1); algebra [c2].
  by case=> [|[|[|]]] // _; apply: (by_multiple 1 E0); algebra [c1 c2].
by rewrite /q /= !add0n; algebra.
Qed.
