"""What an author is told when a proof fails: where the statement is false, or what to try."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, product

import sympy

from smotzkin.algebra.cases import Case
from smotzkin.algebra.field import Element
from smotzkin.algebra.letters import PLAIN_INDICES, t, u, w, z
from smotzkin.algebra.linear import number
from smotzkin.errors import Undecided
from smotzkin.proof.evaluator import compare
from smotzkin.proof.evaluator.compare import Counterexample, Indices
from smotzkin.proof.evaluator.evaluate import Point
from smotzkin.proof.obligation import Obligation
from smotzkin.proof.printing.text import text
from smotzkin.proof.prover.methods.coefficientwise import Coefficientwise, Extraction
from smotzkin.proof.prover.methods.expansion import Expansion
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.prover.methods.induction import Induction
from smotzkin.proof.prover.methods.machines import Relabelling, Reversal, Steps
from smotzkin.proof.prover.methods.uniqueness import Uniqueness
from smotzkin.proof.prover.rules.decide import Unproved, reducer_with
from smotzkin.proof.prover.rules.facts import as_member
from smotzkin.proof.syntax import names, nodes, trees
from smotzkin.proof.syntax.size_limits import MAX_INDEX
from smotzkin.proof.syntax.statements import Equation

_WIDER = range(-20, 41)  # the indices that are searched before `Checked` is advised
_SHORT, _LONG, _LONGEST = 96, 400, 2000  # lengths of series, in half powers
_CHECKED = "Evaluation agrees at small indices; by=Checked({}) would claim only that."
_DETERMINANTS = "Prove a recurrence by=Expansion(), then use it by=Induction(h, recurrence)."

Nonzero = tuple[Indices, Element]  # a point, and the value of a remainder there


def refusal(obligation: Obligation, error: Undecided) -> str:
    """Why the `obligation`, whose proof ended in `error`, is refused.

    The statement is evaluated where the proof stopped, and the other methods are tried.
    """
    search, reason = _Search(obligation), f"{_line(obligation, error)}{error}"
    for call, failure in chain([("", error)], _attempts(obligation)):
        if failure is None:
            return f"undecided: {reason}. It is proved by={call}."
        if isinstance(failure, Unproved):
            nonzero = _nonzero_point(failure)
            if found := search.where_it_stopped(failure, nonzero):
                return str(found)
            if nonzero and failure.is_difference:
                return _difference(obligation, *nonzero)
    lacks_value = search.missing
    if found := search.wider():
        return str(found)
    # At large indices a value may only be too large to compute, unless the proof doubted one.
    lacks_value |= search.missing and not getattr(error, "equation", None)
    goals, unknowns = obligation.check().goals, _unknowns(error)
    differs = unknowns == set() and getattr(error, "is_difference", False)
    if lacks_value or differs or not goals:
        return f"undecided: {reason}"
    advice = _CHECKED.format(min(map(obligation.bound, goals)))
    return " ".join([f"undecided, beyond the rules: {reason}.", *_hints(unknowns or set()), advice])


class _Search:
    """Evaluation at further points. `missing` is true once a point had no value."""

    def __init__(self, obligation: Obligation) -> None:
        resolution = obligation.check()
        self.equations = [*resolution.definitions, *resolution.goals]
        self.environment, self.missing = resolution.environment, False
        self._seen: set[object] = set()

    def where_it_stopped(self, error: Unproved, nonzero: Nonzero | None) -> Counterexample | None:
        """A counterexample in the case on which a proof failed, with long series."""
        first = _indices(error.case, dict.fromkeys(error.case.variables, 0))
        length = _LONG + 8 * max(map(abs, first.values()), default=0)
        tries = [([first], length)]
        if nonzero:
            tries.append(([nonzero[0]], max(length, int(6 * nonzero[1].order()) + _SHORT)))
        steps = product(range(3), repeat=len(error.case.variables))
        near = [
            _indices(error.case, dict(zip(error.case.variables, s, strict=True))) for s in steps
        ]
        equations = [error.equation] if error.equation else self.equations
        for (points, length), equation in product([*tries, (near, _SHORT)], equations):
            if found := self._at(equation, points, min(length, _LONGEST)):
                return found
        return None

    def wider(self) -> Counterexample | None:
        """A counterexample with larger indices, also near the numbers in the formula."""
        for equation in self.equations:
            indices = equation.indices
            numbers = [abs(e.p) for e in equation.difference.atoms(sympy.Integer)]
            near = {m * e + d for e in numbers for m in (-1, 1, 2, 3) for d in (-1, 0, 1)}
            values = {*_WIDER[:: max(len(indices), 1)], *(e for e in near if abs(e) <= MAX_INDEX)}
            points = [
                {**dict.fromkeys(indices, others), index: value}
                for index, value in product(indices, sorted(values))
                for others in (1, value // 2, value)
            ]
            if found := self._at(equation, sorted(points, key=compare.size), _SHORT):
                return found
        return None

    def _at(
        self, equation: Equation, points: Iterable[Indices], length: int
    ) -> Counterexample | None:
        for given, others in product(points, range(3)):
            at = {index: given.get(index, others) for index in equation.indices}
            if (key := (equation, length, *at.values())) in self._seen:
                continue
            self._seen.add(key)
            try:
                if all(map(Point(at).meets, equation.where)):
                    for point in compare.points_at(equation, self.environment, [at], length):
                        if found := compare.compare(equation, point):
                            return found
            except (Undecided, ZeroDivisionError):
                self.missing = True
        return None


def _indices(case: Case, variables: Indices) -> Indices:
    """The point of the `case` at which its variables have these values."""
    forms = ((index, form) for index, form in case.values.items() if index in PLAIN_INDICES)
    return {
        index: int(form.constant + sum(slope * variables[v] for v, slope in form.slopes))
        for index, form in forms
    }


def _unknowns(error: Undecided) -> set[sympy.Basic] | None:
    """The names and operations that the proof could not remove; None if it has no remainder."""
    if not isinstance(error, Unproved) or not error.remainder:
        return None
    return {
        names.head(name) for terms in error.remainder for term in terms for name, _ in term.unknowns
    }


def _nonzero_point(error: Unproved) -> Nonzero | None:
    """A point at which the remainder of the proof is not zero, if it has no unknowns."""
    if not error.remainder or _unknowns(error):
        return None
    remainder, variables = error.remainder.as_expr(), error.case.variables
    for size in range(MAX_INDEX):
        at = {variable: size * place for place, variable in enumerate(variables, 1)}
        with suppress(Undecided, ZeroDivisionError):
            form = reducer_with([]).form(remainder, {v: number(value) for v, value in at.items()})
            if value := form.as_element():
                return _indices(error.case, at), value
    return None


def _difference(obligation: Obligation, at: Indices, difference: Element) -> str:
    """The message if the prover found a difference that evaluation cannot show."""
    place = ", ".join(f"{index} = {value}" for index, value in at.items())
    place, value = f" at {place}" if place else "", trees.quoted(difference.as_expr())
    if obligation.known:
        return f"undecided: by the results that it uses, the sides differ{place}, by {value}"
    return f"false{place}: the sides differ by {value}"


def _attempts(obligation: Obligation) -> Iterator[tuple[str, Undecided | None]]:
    """The call of each other method, with the error that its proof ends in, if any."""
    for call, method in methods_for(obligation):
        try:
            obligation._replace(method=method).prove()
        except Undecided as error:
            yield call, error
        else:
            yield call, None


def methods_for(obligation: Obligation) -> Iterator[tuple[str, Identity]]:
    """The methods that may suit the statements, each with the call that makes it."""
    goals = obligation.check().goals
    sides = sympy.Tuple(*(goal.difference for goal in goals))
    formulas = sympy.Tuple(sides, *(equation.right for equation in obligation.check().environment))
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
        yield from _inductions(index, obligation.known)


def _inductions(index: sympy.Symbol, known: Sequence[Equation]) -> Iterator[tuple[str, Identity]]:
    """Induction along each of the `known` equations that is a recurrence in `index`."""
    for equation in known:
        if len(trees.members(trees.replace(equation.difference, as_member))) > 1:
            with suppress(TypeError, ValueError):
                recurrence = trees.evaluated(equation.difference)
                yield f"Induction({index}, {text(recurrence)})", Induction(index, recurrence)


def _hints(heads: set[sympy.Basic]) -> Iterator[str]:
    """What else an author could try, judging by the unknowns that the proof left."""
    if any(getattr(name, "band", None) for name in heads):
        yield _DETERMINANTS
    elif series := sorted(map(str, heads & names.POWER_SERIES)):
        yield f"It may need a claim about {', '.join(series)} in `uses`."


def _line(obligation: Obligation, error: Undecided) -> str:
    """The line and the equals sign at which the proof failed, as far as there are several."""
    places = []
    for line, statement in enumerate(obligation.statements, 1):
        if isinstance(error, Unproved) and error.equation in statement.equations():
            if len(obligation.statements) > 1:
                places.append(f"line {line}")
            if len(statement.sides) > 2:
                places.append(f"equation {statement.equations().index(error.equation) + 1}")
            break
    return f"in {', '.join(places)}, " if places else ""
