"""What an author is told when a proof fails: where the statement is false, or what to try."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import sympy

from smotzkin.algebra.letters import t, u, w, z
from smotzkin.errors import Undecided
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.evaluator.search import Search
from smotzkin.proof.printing.text import text
from smotzkin.proof.prover.methods.coefficientwise import Coefficientwise, Extraction
from smotzkin.proof.prover.methods.expansion import Expansion
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.prover.methods.induction import Induction
from smotzkin.proof.prover.methods.path_counts import Relabelling, Reversal, Steps
from smotzkin.proof.prover.methods.uniqueness import Uniqueness
from smotzkin.proof.prover.rules.decide import Unproved
from smotzkin.proof.prover.rules.facts import as_member
from smotzkin.proof.syntax import names, nodes, trees, work
from smotzkin.proof.syntax.statements import Equation

_STEPS = 5_000  # the work that each other method may do


def refusal(claim: Claim, error: Undecided) -> str:
    """The message for the author of a `claim` whose proof ended in `error`.

    It names another method that proves the claim, or gives a counterexample, or says that a part
    may have no value, or says that the claim is beyond the prover's rules. To find out which, other
    methods and larger indices are tried, each with a limited amount of work.
    """
    reason, failures = f"{_line(claim, error)}{error}", [error]
    for call, method in methods_for(claim):
        try:
            with work.at_most(_STEPS):
                replace(claim, method=method).prove()
                return f"undecided: {reason}. It is proved by={call}."
        except Undecided as failure:
            failures.append(failure)
    search = Search(claim.check())
    for stop in failures:
        if isinstance(stop, Unproved) and (message := _refutation(claim, search, stop)):
            return message
    if found := search.wider():
        return str(found)
    # At large indices a value may only be too large to compute, unless the proof doubted one.
    lacks_value = search.lacks_value and not getattr(error, "equation", None)
    if lacks_value or not (goals := claim.check().goals):
        return f"undecided: {reason}. Narrow the range, or split the proof into steps."
    return (
        f"undecided, beyond the rules: {reason}. {_advice(error)} Evaluation agrees at small "
        f"indices; by=Checked({min(map(claim.bound, goals))}) would claim only that."
    )


def methods_for(claim: Claim) -> Iterator[tuple[str, Identity]]:
    """The methods of proof that are worth trying on `claim`, judging by what occurs in it.

    Each comes with the code that an author would write for it, such as "Induction(n)".
    """
    goals = claim.check().goals
    sides = sympy.Tuple(*(goal.difference for goal in goals))
    formulas = sympy.Tuple(sides, *(equation.right for equation in claim.check().environment))
    yield "Identity()", Identity()
    suitable = {
        Expansion: (nodes.Det, names.chi, *names.DETERMINANTS),
        Steps: (nodes.Member, *names.COUNTS, *names.BOUNDED.values(), *names.COUNTED.values()),
        Reversal: (names.c,),
        Relabelling: (nodes.Bijection,),
        Extraction: (nodes.Coefficient, *names.COUNTS),
    }
    yield from ((f"{m.__name__}()", m()) for m, parts in suitable.items() if formulas.has(*parts))
    if sides.has(sympy.oo, *names.COEFFICIENTS_IN_Z, *names.COEFFICIENTS_IN_U):
        yield from ((f"Coefficientwise({y})", Coefficientwise(y)) for y in (w, u, z, t))
    if unknowns := sorted({goal.left.func for goal in goals} & names.POWER_SERIES, key=str):
        yield f"Uniqueness({', '.join(map(str, unknowns))})", Uniqueness(*unknowns)
    for index in dict.fromkeys(index for goal in goals for index in goal.indices):
        yield f"Induction({index})", Induction(index)
        yield from _inductions(index, claim.known)


def _inductions(index: sympy.Symbol, known: Sequence[Equation]) -> Iterator[tuple[str, Identity]]:
    """A method `Induction(index, recurrence)`, with its code, for each known recurrence."""
    for equation in known:
        if len(trees.members(trees.replace(equation.difference, as_member))) > 1:
            with suppress(TypeError, ValueError):
                recurrence = trees.evaluated(equation.difference)
                yield f"Induction({index}, {text(recurrence)})", Induction(index, recurrence)


def _refutation(claim: Claim, search: Search, error: Unproved) -> str:
    """Look for a counterexample in the case at which a proof stopped with `error`.

    The result is a message that gives the counterexample, or "" if there is none.
    """
    at, difference = error.witness()
    if found := search.at(at, int(difference.order()) if difference else 0):
        return str(found)
    if not (difference and error.is_difference):
        return ""
    place = ", ".join(f"{index} = {value}" for index, value in at.items())
    place, value = f" at {place}" if place else "", trees.quoted(difference.as_expr())
    if claim.known:
        return f"undecided: by the results that it uses, the sides differ{place}, by {value}"
    return f"false{place}: the sides differ by {value}"


def _advice(error: Undecided) -> str:
    """A sentence on what the author could try, judging by what the proof could not eliminate."""
    unknowns = error.unknowns() if isinstance(error, Unproved) else set()
    if any(getattr(name, "band", None) for name in unknowns):
        return "Prove a recurrence by=Expansion(), then use it by=Induction(h, recurrence)."
    if series := sorted(map(str, unknowns & names.POWER_SERIES)):
        return f"It may need a claim about {', '.join(series)} in `uses`."
    return "Try to reach it in smaller steps, and list them in `uses`."


def _line(claim: Claim, error: Undecided) -> str:
    """The part of a message that says where the proof failed, such as "in line 2, equation 1, ".

    It is empty if the claim has only one equation.
    """
    places = []
    for line, statement in enumerate(claim.statements, 1):
        if isinstance(error, Unproved) and error.equation in statement.equations():
            if len(claim.statements) > 1:
                places.append(f"line {line}")
            if len(statement.sides) > 2:
                places.append(f"equation {statement.equations().index(error.equation) + 1}")
            break
    return f"in {', '.join(places)}, " if places else ""
