(* [ring] and [lia] tell atoms apart by their spelling, hidden structures included. *)
From mathcomp Require Import all_ssreflect zify.

(* Replace the members [F i] of a sequence by variables, one for all spellings of an index. *)
Ltac gather F :=
  repeat match goal with |- context [F ?i] =>
    let member := fresh "member" in
    set member := F i;
    repeat match goal with |- context [F ?j] =>
      rewrite (_ : F j = member); last by apply: (f_equal F); lia
    end;
    clearbody member
  end.
