"""Showing that every part of a formula has a value on its whole range, even a part that cancels.

Each operation that can lack a value makes a demand. The demands are then met case by case, on the
range of the statement and of the sums around them.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import sympy

from smotzkin.algebra.band import Band
from smotzkin.algebra.cases import Case, nonnegative, some, sure
from smotzkin.algebra.letters import LARGE, SPARE, t, u, w, x, z
from smotzkin.algebra.linear import Values, variable
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.coefficients import coefficient_of_term
from smotzkin.proof.prover.rules.decide import Proof, side_condition, spare_index, vanishes
from smotzkin.proof.prover.rules.definitions import residue_classes
from smotzkin.proof.prover.rules.facts import Fact, as_facts, by_definition
from smotzkin.proof.prover.rules.indices import in_variables, linear_form, whole
from smotzkin.proof.prover.rules.reducer import Reducer
from smotzkin.proof.syntax import names, nodes, trees
from smotzkin.proof.syntax.nodes import Coefficient, Contour, Det, Iverson, Limit
from smotzkin.proof.syntax.statements import Equation

Range = tuple[sympy.Basic, ...]
PartCheck = Callable[[Reducer, Any, Values], object]

_SUMS = (sympy.Sum, nodes.Sum)
# The operations that have a value whenever their arguments have one.
_TOTAL = {
    *(sympy.Add, sympy.Mul, sympy.floor, sympy.Tuple, Band, nodes.Transpose),
    *(nodes.Iverson, nodes.Member, nodes.Truncated, nodes.DenominatorDegree),
}
# For each other operation, the arguments that must be integers.
_INTEGERS: dict[type, Callable[[Any], Sequence[sympy.Expr]]] = {
    sympy.Pow: lambda power: [trees.times(2, power.exp) if power.base == t else power.exp],
    **dict.fromkeys([sympy.binomial, sympy.factorial], lambda expr: expr.args),
    **dict.fromkeys([nodes.Coefficient, nodes.Det], lambda expr: expr.args[1:2]),
    **dict.fromkeys(_SUMS, lambda total: total.args[1][1:2]),
    **dict.fromkeys([nodes.Limit, nodes.Contour], lambda expr: ()),
    nodes.Bijection: lambda bijection: bijection.args[2:],
}


class Demand(NamedTuple):
    """`check` must pass on `part`, or else the expression `written` may have no value."""

    check: PartCheck
    part: sympy.Expr
    written: sympy.Expr


def require_values(
    equations: Iterable[Equation], definitions: Sequence[Fact], facts: Sequence[Fact]
) -> list[Proof]:
    """Prove that each part of the `equations` has a value, or raise `Undecided`."""
    named = partial(_within_definition, definitions)

    def demands(
        expr: sympy.Basic, where: Range, bound: Mapping[sympy.Symbol, sympy.Symbol], depth: int
    ) -> Iterator[tuple[Range, Demand]]:
        """The demands of `expr` and its parts. `bound` renames the indices of the sums around."""
        parts = expr.args
        if type(expr) in _SUMS:
            term, (index, *parts) = expr.args
            inside = _between(SPARE[depth], *(trees.substitute(end, bound) for end in parts))
            yield from demands(term, (*where, *inside), {**bound, index: SPARE[depth]}, depth + 1)
        elif type(expr) is Limit:
            yield from demands(parts[0], where, {**bound, parts[1]: LARGE}, depth)
            parts = ()
        for part in parts:
            yield from demands(part, where, bound, depth)
        for check, part in _own_demands(expr, named):
            yield where, Demand(check, trees.substitute(part, bound) if bound else part, expr)

    ranges: dict[Range, dict[object, Demand]] = defaultdict(dict)
    for left, right, conditions in equations:
        for expr, scope in [((left, right), conditions), (conditions, ())]:
            for where, demand in demands(sympy.Tuple(*expr), scope, {}, 0):
                varies = trees.free_indices(demand.part)
                ranges[where if varies else ()].setdefault(demand[:2], demand)
    proofs = []
    for where, group in ranges.items():
        parts = sympy.Tuple(*(demand.part for demand in group.values()))
        proofs.append(side_condition(partial(_meet, list(group.values())), parts, where, facts))
    return proofs


def _between(index: sympy.Symbol, low: sympy.Expr, high: sympy.Expr) -> Range:
    if low.has(LARGE) or high.has(LARGE):
        raise Undecided("there is no rule for a limit of ever longer sums, so sum them first")
    high = high.args[0] if high.func is sympy.floor else high
    ends = [(low, index)] if high == sympy.oo else [(low, index), (index, high)]
    return tuple(sympy.Le(*pair, evaluate=False) for pair in ends)


def _own_demands(expr: sympy.Basic, named: PartCheck) -> Iterator[tuple[PartCheck, sympy.Expr]]:
    """What the outermost operation of `expr` needs."""
    if isinstance(expr, names.Named):
        integers = expr.args
    elif not expr.args or type(expr) in nodes.CONDITIONS or type(expr) in _TOTAL:
        integers = ()
    elif type(expr) in _INTEGERS:
        integers = _INTEGERS[type(expr)](expr)
    else:
        raise Undecided(f"there is no rule for when {type(expr).__name__} has a value")
    yield from ((_integer, number) for number in integers if not _is_plainly_integer(number))

    if expr.is_Pow and not (expr.exp.is_Integer and expr.exp >= 0):
        if not _is_plainly_nonzero(expr.base):
            yield _divisor, expr
    elif isinstance(expr, sympy.factorial | Limit):
        yield Reducer.form, expr
    elif isinstance(expr, sympy.Sum) and expr.args[1][2] == sympy.oo:
        _require_power_series(expr)
    elif isinstance(expr, Contour) and expr.args[1] == x:
        yield _single_valued, expr.args[0]
    elif names.is_name(expr) and names.head(expr) not in names.POWER_SERIES:
        yield named, expr


def _meet(demands: Sequence[Demand], reducer: Reducer, case: Case) -> None:
    for check, part, written in demands:
        far = {LARGE: variable(LARGE)} if part.has(LARGE) else {}
        try:
            check(reducer, part, {**case.values, **far})
        except (Undecided, ZeroDivisionError) as error:
            reason = getattr(error, "reason", "division by zero")
            raise Undecided(f"{trees.quoted(written)} may have no value: {reason}") from None


def _is_plainly_integer(expr: sympy.Expr) -> bool:
    if expr.is_Add or expr.is_Mul:
        return all(map(_is_plainly_integer, expr.args))
    if expr.is_Pow:
        return bool(expr.exp.is_Integer and expr.exp >= 0 and _is_plainly_integer(expr.base))
    if expr.func in (sympy.binomial, sympy.factorial, sympy.floor, Iverson, *names.COUNTS):
        return True  # if it has a value, which is a demand of its own
    return bool(expr.is_Integer or (expr.is_Symbol and expr.is_integer))


def _is_plainly_nonzero(expr: sympy.Expr) -> bool:
    if expr.is_Mul or expr.is_Pow:
        return all(map(_is_plainly_nonzero, expr.args if expr.is_Mul else [expr.base]))
    return expr in names.LETTERS or bool(expr.is_Rational and expr != 0)


def _integer(reducer: Reducer, expr: sympy.Expr, values: Values) -> None:
    whole(linear_form(expr, values))


def _divisor(reducer: Reducer, power: sympy.Pow, values: Values) -> None:
    """The base is not zero, or else the exponent is not negative."""
    harmless = nonnegative(linear_form(power.exp, values))
    try:
        if harmless is not True:
            reducer.form(trees.power(power.base, sympy.S.NegativeOne), values)
    except Undecided:
        if not sure(harmless):
            raise


def _require_power_series(total: sympy.Sum) -> None:
    if all(coefficient_of_term(total, letter) is None for letter in (z, x, t, u, w)):
        raise Undecided(
            f"{trees.quoted(total)} is outside the language of proofs. It has finite sums, and "
            "power series Sum(c*y**k, (k, 0, oo)), where y is one of the letters z, x, t, u, w "
            "and the coefficient c does not depend on y"
        )


def _single_valued(reducer: Reducer, integrand: sympy.Expr, values: Values) -> None:
    """An integrand in x has no other powers of z than those of z³."""
    if integrand.has(z, Det, names.Named) or any(map(names.is_name, integrand.free_symbols)):
        variables = sorted({v for form in values.values() for v in form.slopes}, key=str)
        power = spare_index(variables)
        facts = [*by_definition(as_facts(residue_classes())), *reducer.facts]
        for rest in (1, 2):
            stray = Coefficient(z, 3 * power + rest, in_variables(integrand, values))
            try:
                reducer.grounds |= vanishes(stray, [v >= 0 for v in variables], facts).grounds()
            except Undecided:
                raise Undecided("the integrand is not shown to be single-valued in x") from None


def _within_definition(
    definitions: Sequence[Fact], reducer: Reducer, member: sympy.Expr, values: Values
) -> None:
    arguments = [linear_form(argument, values) for argument in member.args]
    own = (fact for fact in definitions if names.head(fact.pattern) == names.head(member))
    if not sure(some(fact.match(arguments)[0] for fact in own)):
        raise Undecided("it leaves the range of its definition")
