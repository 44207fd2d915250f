(* The generating functions f, g, phi and psi: their systems, and the solutions of these. *)
From Coq Require Import Setoid Morphisms.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify.
Require Import Definitions Words Series Orders Values PowerSeries Letters Roots.
Local Open Scope ring_scope.

Definition counted' (family : pred word) (k : int) := power_series z' (count_of family ^~ k).
Definition f' := counted' is_a.
Definition g' := counted' is_b.
Definition phi' := counted' is_c.
Definition psi' := counted' is_d.

Lemma denotes_counted family k : denotes (counted family k) (counted' family k).
Proof. exact: (denotes_generating small_z _ _ denotes_z). Qed.

Lemma denotes_f k : denotes (f k) (f' k). Proof. exact: denotes_counted. Qed.
Lemma denotes_g k : denotes (g k) (g' k). Proof. exact: denotes_counted. Qed.
Lemma denotes_phi k : denotes (phi k) (phi' k). Proof. exact: denotes_counted. Qed.
Lemma denotes_psi k : denotes (psi k) (psi' k). Proof. exact: denotes_counted. Qed.
#[global] Hint Resolve denotes_f denotes_g denotes_phi denotes_psi : values.

Lemma small_f k : small 0 (f' k). Proof. exact: small_power_series. Qed.
Lemma small_g k : small 0 (g' k). Proof. exact: small_power_series. Qed.
Lemma small_phi k : small 0 (phi' k). Proof. exact: small_power_series. Qed.
Lemma small_psi k : small 0 (psi' k). Proof. exact: small_power_series. Qed.
#[global] Hint Resolve small_f small_g small_phi small_psi : orders.

Lemma counted_below_0 family k : k < 0 -> counted' family k =~ 0.
Proof. by move=> ?; apply: (power_series_0 small_z) => n; apply: count_below_0. Qed.

(** * The systems: a recurrence of the counts is an equation between their series *)

Section Systems.
Context {k : int} (k_ge0 : 0 <= k).

Lemma f_step : f' k =~ integer (iverson (k == 0)) + z' * (g' (k - 1) + f' (k + 1)).
Proof.
by rewrite -a_start; apply: (power_series_recurrence small_z _ _ (a ^~ k)) => n; apply: a_step.
Qed.

Lemma g_step : g' k =~ 0 + z' * (f' k + g' (k + 1)).
Proof.
by rewrite -(b_start k); apply: (power_series_recurrence small_z _ _ (b ^~ k)) => n; apply: b_step.
Qed.

Lemma phi_step : phi' k =~ integer (iverson (k == 0)) + z' * (phi' (k - 1) + psi' k).
Proof.
by rewrite -c_start; apply: (power_series_recurrence small_z _ _ (c ^~ k)) => n; apply: c_step.
Qed.

Lemma psi_step : psi' k =~ 0 + z' * (psi' (k - 1) + phi' (k + 1)).
Proof.
by rewrite -(d_start k); apply: (power_series_recurrence small_z _ _ (d ^~ k)) => n; apply: d_step.
Qed.

End Systems.

(* The same, level by level. *)
Lemma next (k : nat) : k%:Z + 1 = k.+1. Proof. lia. Qed.
Lemma previous (k : nat) : k.+1%:Z - 1 = k. Proof. lia. Qed.

Lemma f_first : f' 0%N =~ 1 + z' * f' 1%N.
Proof. by rewrite {1}(@f_step 0%N) // [g' _]counted_below_0 // next /=; algebra. Qed.

Lemma f_next (k : nat) : f' k.+1 =~ z' * (g' k + f' k.+2).
Proof. by rewrite {1}(@f_step k.+1) // previous next /=; algebra. Qed.

Lemma g_next (k : nat) : g' k =~ z' * (f' k + g' k.+1).
Proof. by rewrite {1}(@g_step k) // next; algebra. Qed.

Lemma phi_first : phi' 0%N =~ 1 + z' * psi' 0%N.
Proof. by rewrite {1}(@phi_step 0%N) // [phi' _]counted_below_0 //=; algebra. Qed.

Lemma phi_next (k : nat) : phi' k.+1 =~ z' * (phi' k + psi' k.+1).
Proof. by rewrite {1}(@phi_step k.+1) // previous /=; algebra. Qed.

Lemma psi_first : psi' 0%N =~ z' * phi' 1%N.
Proof. by rewrite {1}(@psi_step 0%N) // [psi' _]counted_below_0 // next; algebra. Qed.

Lemma psi_next (k : nat) : psi' k.+1 =~ z' * (psi' k + phi' k.+2).
Proof. by rewrite {1}(@psi_step k.+1) // previous next; algebra. Qed.

#[global] Opaque f' g' phi' psi'.

(** * The solutions. Their errors obey the systems without the 1, so each is z times others. *)

Lemma errors_vanish (error : bool -> nat -> series) :
    (forall s k, small 0 (error s k)) ->
    (forall s k, exists s1 k1 s2 k2 (both : bool),
       error s k =~ z' * (error s1 k1 + integer both * error s2 k2)) ->
  forall s k, error s k =~ 0.
Proof.
move=> begin step s k;
  apply: (all_vanish (fun i => error i.1 i.2) _ _ (s, k)) => [?|n tiny [{}s {}k]] //=.
have [s1 [k1 [s2 [k2 [both ->]]]]] := step s k.
by move: (tiny (s1, k1)) (tiny (s2, k2)) => /= ? ?; is_small.
Qed.

(* t/z and t/z^2, as power series. *)
Notation rho := (z' ^+ 2 * tree ^+ 2)%S.
Notation sigma := (z' * tree ^+ 2)%S.

Lemma t_by_rho k : t' ^+ k =~ rho ^+ k * z' ^+ k.
Proof. by rewrite -raise_times; apply: raise_proper erefl; algebra [cube tree_equation]. Qed.

Lemma t_by_sigma k : t' ^+ k =~ sigma ^+ k * z' ^+ k * z' ^+ k.
Proof. by rewrite -!raise_times; apply: raise_proper erefl; algebra [cube tree_equation]. Qed.

Ltac follows E :=
  apply: (by_multiple 1 E); rewrite /= ?(raise_S rho) ?(raise_S sigma) ?U_step ?U_0 ?U_1;
  algebra [cube tree_equation].

Lemma fg_closed (k : nat) : f' k =~ tree * rho ^+ k /\ g' k =~ sigma * rho ^+ k.
Proof.
pose error s (k : nat) := if s then (g' k - sigma * rho ^+ k)%S else (f' k - tree * rho ^+ k)%S.
suff zero : forall s k, error s k =~ 0
  by split; apply: same_minus; [apply: (zero false) | apply: (zero true)].
apply: errors_vanish => [[] {}k /=|[{}k|[|{}k]]]; [is_small | is_small | | |].
- by exists false, k, true, k.+1, true; follows (g_next k).
- by exists false, 1%N, false, 0%N, false; follows f_first.
- by exists true, k, false, k.+2, true; follows (f_next k).
Qed.

Lemma phi_psi_closed (k : nat) :
  phi' k =~ sigma ^+ k * (tree * U' k.+1 - U' k) /\ psi' k =~ z' * tree * sigma ^+ k.+1 * U' k.+1.
Proof.
pose error s (k : nat) := if s then (psi' k - z' * tree * sigma ^+ k.+1 * U' k.+1)%S
                          else (phi' k - sigma ^+ k * (tree * U' k.+1 - U' k))%S.
suff zero : forall s k, error s k =~ 0
  by split; apply: same_minus; [apply: (zero false) | apply: (zero true)].
apply: errors_vanish => [[] {}k /=|[] [|{}k]]; [is_small | is_small | | | |].
- by exists false, 1%N, false, 0%N, false; follows psi_first.
- by exists true, k, false, k.+2, true; follows (psi_next k).
- by exists true, 0%N, false, 0%N, false; follows phi_first.
- by exists false, k, true, k.+1, true; follows (phi_next k).
Qed.

Lemma f_by_rho (k : nat) : f' k =~ tree * rho ^+ k. Proof. by case: (fg_closed k). Qed.
Lemma g_by_rho (k : nat) : g' k =~ sigma * rho ^+ k. Proof. by case: (fg_closed k). Qed.

Lemma phi_by_sigma (k : nat) : phi' k =~ sigma ^+ k * (tree * U' k.+1 - U' k).
Proof. by case: (phi_psi_closed k). Qed.

Lemma psi_by_sigma (k : nat) : psi' k =~ z' * tree * sigma * sigma ^+ k * U' k.+1.
Proof. by case: (phi_psi_closed k) => _ ->; rewrite (raise_S sigma); algebra. Qed.

Lemma f_0 : f' 0 =~ tree. Proof. by rewrite (f_by_rho 0); algebra. Qed.
Lemma phi_0 : phi' 0 =~ tree. Proof. by rewrite (phi_by_sigma 0) U_1 U_0; algebra. Qed.

(* The closed forms with their denominators cleared. *)
Lemma f_cleared (k : nat) : f' k * z' ^+ k * (1 - t') =~ t' ^+ k.
Proof. by rewrite f_by_rho t_by_rho; algebra [tree_equation]. Qed.

Lemma g_cleared (k : nat) : g' k * z' ^+ k * z' ^+ 2 =~ t' ^+ k * t'.
Proof. by rewrite g_by_rho t_by_rho; algebra [cube tree_equation]. Qed.

Lemma psi_cleared (k : nat) : psi' k * (z' ^+ k) ^+ 2 * z' * (1 - t') =~ t' ^+ k * t' * U' k.+1.
Proof. by rewrite psi_by_sigma t_by_sigma; algebra [cube tree_equation]. Qed.
