(* What the names on the cards mean. This file is trusted: nothing checks that it says what the
   paper means, so read it. It has definitions only. *)

(* All files get these from here. With MathComp 2, all_ssreflect would cost each two seconds. *)
From mathcomp Require Export ssreflect ssrfun ssrbool eqtype ssrnat seq choice fintype bigop div.
From mathcomp Require Export binomial ssralg ssrnum ssrint intdiv rat poly.
From mathcomp Require Import matrix.
Local Open Scope ring_scope.

(** * Integers *)

(* The integers from [low] to [high]; none if high < low. *)
Definition range (low high : int) : seq int :=
  if high - low is Posz n then [seq low + i%:Z | i <- iota 0 n.+1] else [::].

(* n (n-1) ... (n-m+1) / m!, and 0 for m < 0. [Negz n] is the integer -(n+1). *)
Definition binomial (n m : int) : int :=
  match n, m with
  | Posz n, Posz m => 'C(n, m)
  | Negz n, Posz m => (-1) ^+ m * 'C(n + m, m)%:Z
  | _, Negz _ => 0
  end.

(* n!. The translator adds the condition 0 <= n. *)
Definition factorial (n : int) : int := `|n|`!.

Definition iverson (condition : bool) : int := if condition then 1 else 0.

(** * Paths *)

(* A word is the list of the rises of its steps. *)
Definition word := seq int.
Definition up : int := 1.
Definition flat : int := 0.
Definition down : int := -1.

Fixpoint words (steps : seq int) (n : nat) : seq word :=
  if n is n.+1 then [seq rcons w s | w <- words steps n, s <- steps] else [:: [::]].

Definition level (w : word) : int := foldr +%R 0 w.
Definition levels (w : word) := [seq level (take i w) | i <- iota 0 (size w).+1].

(* The words of length n that never go below level 0 and end on level k. *)
Definition walks (steps : seq int) (n k : int) : seq word :=
  if n is Posz n then [seq w <- words steps n | all (>= 0) (levels w) && (level w == k)] else [::].

(* Without its steps [ignored], the word reads [one], [two], [one], [two], ...
   [unfinished] says whether the last of these is [one]. *)
Definition alternates (ignored one two : int) (unfinished : bool) (w : word) : bool :=
  let rest := [seq s <- w | s != ignored] in
  (rest == mkseq (fun i => if odd i then two else one) (size rest))
  && ((last two rest == one) == unfinished).

Definition is_a := alternates down flat up false.
Definition is_b := alternates down flat up true.
Definition is_c := alternates up down flat false.
Definition is_d := alternates up down flat true.

Definition paths (family : pred word) (n k : int) := filter family (walks [:: up; flat; down] n k).
Definition count_of (family : pred word) (n k : int) : int := size (paths family n k).

Definition a := count_of is_a.
Definition b := count_of is_b.
Definition c := count_of is_c.
Definition d := count_of is_d.

Definition below (h : int) (w : word) := all (< h) (levels w).
Definition no_flat_on (h : int) (w : word) :=
  all (fun i => (level (take i w), w`_i) != (h, flat)) (iota 0 (size w)).

(* With new rises for its steps, the paths become the walks with steps +1 and -2, each once. *)
Definition Bijection (from : seq word) (new_flat new_up new_down n k : int) : bool :=
  let new s := if s == flat then new_flat else if s == up then new_up else new_down in
  perm_eq (map (map new) from) (walks [:: 1; -2] n k).

(** * Matrices. Their entries are polynomials in z, which is written 'X here. *)

(* Rows and columns count from 0. [l`_i] is member i of the list l, and 0 past its end. *)
Definition infinite_matrix := nat -> nat -> {poly int}.

(* Each row has the [entries], [left] of them left of the diagonal; row 0 may be [first_row]. *)
Definition Band (entries : seq {poly int}) (left : nat) (first_row : seq {poly int}) :=
  fun row column : nat =>
    if (row == 0%N) && (first_row != [::]) then first_row`_column
    else if (row <= column + left)%N then entries`_(column + left - row) else 0.

Definition Transpose (M : infinite_matrix) : infinite_matrix := fun row column => M column row.

(* The determinant of the corner with h rows and columns, and 0 for h < 0. *)
Definition corner (M : infinite_matrix) (h : int) : {poly int} :=
  if h is Posz n then \det (\matrix_(row < n, column < n) M row column) else 0.

Definition plain_band := Band [:: - 'X^2; 1; - 2 * 'X; 'X^2] 1 [::].
Definition star_band := Band [:: - 'X^2; 1; - 2 * 'X; 'X^2] 1 [:: 1; - 'X].

(* M with (1, 0, 0, ...) for its column i, counted from 1 as in the paper. *)
Definition replaced (M : infinite_matrix) (i : int) : infinite_matrix :=
  fun row column => if column.+1%:Z == i then (row == 0%N)%:R else M row column.

(* The coefficient of w^i in w / (1 - 2w + w^2 - z^3 w^3). *)
Fixpoint tau_polynomial (i : nat) : {poly int} :=
  match i with
  | ((i0.+1 as i1).+1 as i2).+1 =>
      2 * tau_polynomial i2 - tau_polynomial i1 + 'X^3 * tau_polynomial i0
  | _ => i%:R
  end.

(** * Series *)

(* A Laurent series in e, the square root of z, is its rational coefficients from some power on.
   The root is there for W, which begins with 2 e^3. *)
Record series := Series { start : int; entry : int -> rat }.
Definition coef (s : series) (n : int) : rat := if start s <= n then entry s n else 0.
Definition same (r s : series) := forall n, coef r n = coef s n.

Definition monomial (q : rat) (power : int) := Series power (fun n => if n == power then q else 0).
Definition plus (r s : series) :=
  Series (Num.min (start r) (start s)) (fun n => coef r n + coef s n).
Definition times (r s : series) :=
  Series (start r + start s)
    (fun n => \sum_(i <- range (start r) (n - start s)) coef r i * coef s (n - i)).

(* s is O(e^n); s begins with the power e^n. *)
Definition small (n : int) (s : series) := forall m : int, m < n -> coef s m = 0.
Definition order (n : int) (s : series) := small n s /\ coef s n != 0.

(** * Values *)

(* A formula describes a series. It has a value if exactly one series fits, which 1/0 and a
   divergent sum do not. An equation says that both sides have a value, and the same. *)
Record value := The { fits : series -> Prop }.
Declare Scope value_scope.
Delimit Scope value_scope with value.
Bind Scope value_scope with value.

Definition denotes (x : value) (s : series) := forall r, fits x r <-> same s r.
Definition equal (x y : value) := exists s, denotes x s /\ denotes y s.
Notation "x === y" := (equal x y) (at level 70).
Definition chain (sides : seq value) := exists s, foldr (fun x => and (denotes x s)) True sides.
Coercion exactly (s : series) : value := The (same s).
Definition num (n : int) : value := monomial n%:~R 0.
Definition provided (condition : bool) (x : value) := The (fun s => condition /\ denotes x s).

(* An operation has a value only if its operands have. *)
Definition lift (operation : series -> series -> series) (x y : value) :=
  The (fun v => exists r s, [/\ denotes x r, denotes y s & same (operation r s) v]).
Definition add (x y : value) := lift plus x y.
Definition mul (x y : value) := lift times x y.
Definition opp (x : value) := mul (num (-1)) x.
Definition inverse (x : value) := The (fun s => mul x s === num 1).
Definition natural_power (x : value) (n : nat) :=
  The (fun v => exists s, denotes x s /\ same (iter n (times s) (monomial 1 0)) v).
Definition power (x : value) (n : int) :=
  match n with Posz n => natural_power x n | Negz n => inverse (natural_power x n.+1) end.

Notation "x + y" := (add x y) : value_scope.
Notation "- x" := (opp x) : value_scope.
Notation "x - y" := (add x (opp y)) : value_scope.
Notation "x * y" := (mul x y) : value_scope.
Notation "x / y" := (mul x (inverse y)) : value_scope.
Notation "x ^ n" := (power x n) : value_scope.

(* The root whose first coefficient is positive. *)
Definition sqrt (x : value) := The (fun s => s * s === x /\ exists n, small n s /\ 0 < coef s n).

Definition is_small (n : int) (x : value) := exists s, denotes x s /\ small n s.

Definition Sum (low high : int) (term : int -> value) :=
  foldr add (num 0) (map term (range low high)).
Definition Limit (member : int -> value) :=
  The (fun s => forall n, exists far : int, forall h, far <= h -> is_small n (member h - s)).
Definition InfiniteSum (low : int) (term : int -> value) := Limit (fun high => Sum low high term).

(* Write x as a Laurent series in [letter], and take a coefficient. *)
Definition Coefficient (letter : value) (n : int) (x : value) :=
  The (fun v => exists expansion : series,
    let constant m : value := monomial (coef expansion m) 0 in
    x === InfiniteSum (start expansion) (fun m => constant m * letter ^ m)%value
    /\ v === constant n).

(* A contour integral round 0, divided by 2 pi i, is taken as the formal residue. *)
Definition Contour (x letter : value) := Coefficient letter (-1) x.

(* "x = terms + ...": what is left is of higher order than every term that is shown. *)
Definition begins_with (x : value) (terms : seq value) :=
  foldr (fun term => and (is_small 1 ((x - foldr add (num 0) terms) / term))) True terms.

(* An identity in a free letter (w, u or X) holds for all small enough series other than 0.
   Series in the letter converge there, and are known by their values there. *)
Definition for_small (identity : value -> Prop) :=
  exists bound : int, forall n s, bound <= n -> order n s -> identity s.

(** * The paper's objects *)

Definition z : value := monomial 1 2.
Definition x := (z ^ 3)%value.
Definition t := The (fun s => small 1 s /\ s * (num 1 - s) ^ 2 === x).
Definition W := sqrt (num 4 * t - num 3 * t ^ 2).

Definition generating (letter : value) (coefficient : int -> value) :=
  InfiniteSum 0 (fun n => coefficient n * letter ^ n)%value.
Definition counted (family : pred word) (k : int) :=
  generating z (fun n => num (count_of family n k)).
Definition polynomial (p : {poly int}) := generating z (fun n => num p`_`|n|).

Definition f := counted is_a.
Definition g := counted is_b.
Definition phi := counted is_c.
Definition psi := counted is_d.
Definition f_below (h : int) := counted (fun w => is_a w && below h w).
Definition g_below (h : int) := counted (fun w => is_b w && below h w).
Definition f_counted (h : int) := counted (fun w => [&& is_a w, below h w & no_flat_on (h - 1) w]).
Definition g_counted (h : int) := counted (fun w => [&& is_b w, below h w & no_flat_on (h - 1) w]).

Definition Det (M : infinite_matrix) (h : int) := polynomial (corner M h).
Definition D := Det plain_band.
Definition D_star := Det star_band.
Definition D_replaced (n i : int) :=
  if 1 <= i <= n then Det (replaced (Transpose plain_band) i) n else num 0.
Definition tau (i : int) := if i is Posz i then polynomial (tau_polynomial i) else num 0.

(* One row of a matrix times a column, and of the column (entries, 0, 0, ...). *)
Definition Product (M : infinite_matrix) (column : int -> value) (row : nat) :=
  InfiniteSum 0 (fun k => polynomial (M row `|k|%N) * column k)%value.
Definition Leading (entries : seq value) (row : nat) := nth (num 0) entries row.

(* Unknown i of the system for f, cut down to h equations in h unknowns. *)
Definition f_truncated (h i : int) :=
  The (fun v => exists unknown : int -> series,
    let column k := if 0 <= k < h then exactly (unknown k) else num 0 in
    (forall row : nat, row%:Z < h -> Product star_band column row === Leading [:: num 1] row)
    /\ v === column i).

(* From some k on, the sequence obeys a recurrence of order n with the coefficients q. *)
Definition obeys (sequence : int -> value) (n : nat) (q : int -> series) :=
  exists far : int, forall k, far <= k ->
    sequence (k + n%:Z) === Sum 0 (n%:Z - 1) (fun j => q j * sequence (k + j)%R)%value.
Definition shortest (sequence : int -> value) (n : nat) (q : int -> series) :=
  obeys sequence n q /\ forall m r, obeys sequence m r -> (n <= m)%N.

(* The characteristic polynomial of the shortest recurrence of D. *)
Definition chi (X : value) :=
  The (fun v => exists n q,
    shortest D n q /\ v === X ^ n - Sum 0 (n%:Z - 1) (fun j => q j * X ^ j)%value).

(* In lowest terms, the denominator of a generating function is the shortest recurrence of its
   coefficients. *)
Definition DenominatorDegree (coefficient : int -> value) :=
  The (fun v => exists n q, shortest coefficient n q /\ v === num n).
