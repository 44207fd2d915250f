"""Proving that every part of a formula has a value on its whole range.

A normal form cannot show this, because a part without a value may cancel. For example, the sum of
1/(j − 20) over 0 ≤ j ≤ n, minus the same sum, has the normal form 0, but no value for n ≥ 20.

So each operation that can lack a value makes a *demand*: a divisor must not be 0, an exponent must
be an integer, and so on. Each demand is then checked case by case, on the range of the equation and
of the sums that enclose the operation.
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
    """A condition under which the expression `written` has a value: `check` must accept `part`.

    For 2**(n/2), the part is n/2, and the check is that it is an integer.
    """

    check: PartCheck
    part: sympy.Expr
    written: sympy.Expr


def require_values(
    equations: Iterable[Equation], definitions: Sequence[Fact], facts: Sequence[Fact]
) -> list[Proof]:
    """Prove that every part of the `equations` has a value on its range, or raise `Undecided`.

    A name that a page defines must stay within the range of one of its `definitions`. The `facts`
    may be used to show that a divisor is not 0.
    """
    named = partial(_within_definition, definitions)

    def demands(
        expr: sympy.Basic, where: Range, bound: Mapping[sympy.Symbol, sympy.Symbol], depth: int
    ) -> Iterator[tuple[Range, Demand]]:
        """Yield the demands of `expr` and all of its parts, each with the range where it applies.

        `bound` maps the indices of the enclosing sums and limits to the spare indices that replace
        them, and `depth` is the number of enclosing sums.
        """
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
    """The conditions low ≤ index ≤ high, which hold for the index inside a sum."""
    if low.has(LARGE) or high.has(LARGE):
        raise Undecided("there is no rule for a limit of ever longer sums, so sum them first")
    high = high.args[0] if high.func is sympy.floor else high
    ends = [(low, index)] if high == sympy.oo else [(low, index), (index, high)]
    return tuple(sympy.Le(*pair, evaluate=False) for pair in ends)


def _own_demands(expr: sympy.Basic, named: PartCheck) -> Iterator[tuple[PartCheck, sympy.Expr]]:
    """Yield the checks that the outermost operation of `expr` needs, each with the part to check.

    `named` is the check for a name that a page has defined.
    """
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
    """Check all `demands` on one case. If one fails, the error names what may have no value."""
    for check, part, written in demands:
        far = {LARGE: variable(LARGE)} if part.has(LARGE) else {}
        try:
            check(reducer, part, {**case.values, **far})
        except (Undecided, ZeroDivisionError) as error:
            reason = getattr(error, "reason", "division by zero")
            raise Undecided(f"{trees.quoted(written)} may have no value: {reason}") from None


def _is_plainly_integer(expr: sympy.Expr) -> bool:
    """Whether `expr` is built from integers by operations that give integers, as n² + n! is."""
    if expr.is_Add or expr.is_Mul:
        return all(map(_is_plainly_integer, expr.args))
    if expr.is_Pow:
        return bool(expr.exp.is_Integer and expr.exp >= 0 and _is_plainly_integer(expr.base))
    if expr.func in (sympy.binomial, sympy.factorial, sympy.floor, Iverson, *names.COUNTS):
        return True  # if it has a value, which is a demand of its own
    return bool(expr.is_Integer or (expr.is_Symbol and expr.is_integer))


def _is_plainly_nonzero(expr: sympy.Expr) -> bool:
    """Whether `expr` is a product of powers of letters and nonzero numbers, such as 2t/z."""
    if expr.is_Mul or expr.is_Pow:
        return all(map(_is_plainly_nonzero, expr.args if expr.is_Mul else [expr.base]))
    return expr in names.LETTERS or bool(expr.is_Rational and expr != 0)


def _integer(reducer: Reducer, expr: sympy.Expr, values: Values) -> None:
    """Raise `Undecided` unless `expr` is an integer on the whole case."""
    whole(linear_form(expr, values))


def _divisor(reducer: Reducer, power: sympy.Pow, values: Values) -> None:
    """Raise `Undecided` unless the power has a nonzero base or an exponent that is not negative."""
    harmless = nonnegative(linear_form(power.exp, values))
    try:
        if harmless is not True:
            reducer.form(trees.power(power.base, sympy.S.NegativeOne), values)
    except Undecided:
        if not sure(harmless):
            raise


def _require_power_series(total: sympy.Sum) -> None:
    """Raise `Undecided` unless an infinite sum is Σ c(j)·yʲ, with c free of the letter y."""
    if all(coefficient_of_term(total, letter) is None for letter in (z, x, t, u, w)):
        raise Undecided(
            f"{trees.quoted(total)} is outside the language of proofs. It has finite sums, and "
            "power series Sum(c*y**k, (k, 0, oo)), where y is one of the letters z, x, t, u, w "
            "and the coefficient c does not depend on y"
        )


def _single_valued(reducer: Reducer, integrand: sympy.Expr, values: Values) -> None:
    """Raise `Undecided` unless the integrand of a contour integral in x is a series in x = z³.

    For this we prove that its coefficients of z³ᵖ⁺¹ and z³ᵖ⁺² are 0 for all p.
    """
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
    """Raise `Undecided` unless one of the `definitions` covers `member`, such as E(n − 1)."""
    arguments = [linear_form(argument, values) for argument in member.args]
    own = (fact for fact in definitions if names.head(fact.pattern) == names.head(member))
    if not sure(some(fact.match(arguments)[0] for fact in own)):
        raise Undecided("it leaves the range of its definition")
