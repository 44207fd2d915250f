"""Comparing the values that a page derived with the claim or the step that states them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, combinations, pairwise
from typing import Any

import sympy

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import W, t, z
from smotzkin.errors import Undecided
from smotzkin.proof import ledger, values
from smotzkin.proof.obligation import Obligation
from smotzkin.proof.output import emit, fail
from smotzkin.proof.premises import Premises, recall
from smotzkin.proof.printing.ordering import arranged
from smotzkin.proof.printing.source import in_notation
from smotzkin.proof.printing.tex import WrittenPrinter
from smotzkin.proof.printing.text import text
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.prover.rules.decide import vanishes
from smotzkin.proof.syntax import nodes, trees
from smotzkin.proof.syntax.names import Named, head
from smotzkin.proof.syntax.statements import Equal, Equation

# An expression, an equation, a matrix, a dictionary of equations, or a list of these.
Derived = Any
Conditions = Sequence[sympy.Basic]


def require_derived(name: str, obligation: Obligation, derived: Derived) -> dict[str, str]:
    """Fail unless the `obligation` states each line of `derived`.

    The result has the key of each line, with the TeX of the range on which it is stated.
    """
    ranges = {}
    for part, line in zip(values.parts(derived), values.lines(derived), strict=True):
        where = None
        with suppress(Undecided):  # it is outside the language of claims
            order = next(iter(sympy.sympify(part[-1]).atoms(sympy.Order)), None)
            where = _Comparison(obligation).range_of(line, order)
        if where is None:
            lines = [f"derived  {text(arranged(line))}"]
            lines += [f"stated   {text(statement)}" for statement in obligation.statements]
            fail("\n  ".join([f"{name}: it does not state what the page derived", *lines]))
        on_indices = [arranged(trees.evaluated(each)) for each in where if each.free_symbols]
        ranges[values.key(line)] = WrittenPrinter().conditions(on_indices)
    return ranges


def derived_names(derived: Derived) -> set[Any]:
    """The names that `derived` gives formulas for. A single member, such as U(3), is no formula."""
    lefts = (line.sides[0] for line in values.lines(derived) if isinstance(line, Equal))
    return {head(left) for left in lefts if left.free_symbols}


def matches(id: str, derived: Derived) -> None:
    """Compare what a cell computed with the site's claim `id`, which is not proved again.

    >>> from smotzkin.notation import r1, t
    >>> matches("roots", {r1: 1 - 2 * t + t**2})
    Agrees with the claim roots.
    """
    card = recall(id)
    obligation = Obligation(card.statements, Identity(), Premises([card]).known)
    if not (ranges := require_derived(f"claim {id}", obligation, derived)):
        fail(f"claim {id}: nothing was given to compare with it")
    words, check = f"Agrees with the claim {id}.", {"claim": id, "derived": ranges}
    emit(words, {"text/markdown": words, ledger.CHECK_MIME_TYPE: check})


class _Comparison:
    """Compares by normal forms, with the definitions of names and no other fact."""

    def __init__(self, obligation: Obligation) -> None:
        self.obligation, self.statements = obligation, obligation.statements
        self.definitions = obligation.definitions()

    def range_of(self, line: sympy.Basic, order: sympy.Order | None) -> Conditions | None:
        """The conditions under which `line` is stated, or None if it is not.

        If it ends in dots, `order` is the O(…) that they stand for.
        """
        if line.has(sympy.Float):
            return None
        line = _without_roots(line)
        if isinstance(line, sympy.MatrixBase):
            return () if self._has_corner(line) else None
        if isinstance(line, sympy.Expr) and line.has(nodes.Dots):
            equations = (Equal(s.sides[0], line) for s in self.statements if s.has(nodes.Dots))
            return () if any(self.range_of(e, order) is not None for e in equations) else None
        if isinstance(line, sympy.Expr):
            return () if self._has_side(line) else None
        if not isinstance(line, Equal):
            return None
        links = (Equal(*pair, where=line.where) for pair in pairwise(line.chain()))
        found = [self._stated_as(own) for link in links for own in _scalar_equations(link)]
        if not all(found):
            return None
        where = tuple(dict.fromkeys(c for other in found if other for c in other.where))
        return None if order and not self._has_order(line, order, where) else where

    def _has_order(self, series: Equal, order: sympy.Order, where: Conditions) -> bool:
        """Whether evaluation finds the remainder as small as `order`. Dots promise less."""
        # Orders in t are multiples of 1/6, so this is the last power that must be absent.
        last = in_notation(order.expr) * z / sympy.sqrt(t)
        longer = _with_dots(series.sides[-1], trees.times(0, last))
        definitions = self.obligation.check().environment
        statement = Equal(series.sides[0], longer, where=where)
        return (
            not any(order.point) and not Obligation([statement], Identity(), definitions).refute()
        )

    def _has_corner(self, matrix: sympy.MatrixBase) -> bool:
        bands = sympy.Tuple(*self.statements).atoms(Band, nodes.Transpose)
        return any(
            all(self._is_zero(matrix[place] - band.entry(*place), ()) for place in _places(matrix))
            for band in bands
        )

    def _has_side(self, expr: sympy.Expr) -> bool:
        """Whether `expr` is a side, or what stands under the coefficient, integral or limit."""
        sides = ((side, each.where) for each in self._equations() for side in each[1::-1])
        return any(
            self._is_same(expr, part, where)
            for side, where in dict.fromkeys(sides)
            for part in _operands(side)
        )

    def _stated_as(self, own: Equation) -> Equation | None:
        """The stated equation, or the instance of one, that says the same as `own`."""
        stated = list(self._equations())
        instances = (instance for other in stated for instance in _instances(other, own))
        # A comparison that fails is slow, so the likely ones come first.
        alike = [other for other in stated if other.indices == own.indices]
        alike.sort(key=lambda other: trees.evaluated(other.left) != own.left)
        candidates = chain(alike, instances, (other for other in stated if other not in alike))
        found = next((other for other in candidates if self._restates(own, other)), None)
        return own if found and not own.indices else found

    def _restates(self, own: Equation, other: Equation) -> bool:
        """Whether both have the same sides, or the same after terms are moved across.

        If `own` has a range, it must lie within that of `other`.
        """
        if own.where and not self._is_zero(trees.plus(nodes.If(other.where, 1), -1), own.where):
            return False
        if all(self._is_same(*pair, other.where) for pair in zip(own[:2], other[:2], strict=True)):
            return True
        goals = (combine(own.difference, other.difference) for combine in (trees.minus, trees.plus))
        return any(self._is_zero(goal, other.where) for goal in goals)

    def _equations(self) -> Iterator[Equation]:
        """The equations between any two sides of a statement, those between its ends first."""
        for statement in self.statements:
            yield from statement.ends().equations()
        for statement in (s for s in self.statements if s.sides[2:]):
            for pair in combinations(statement.sides, 2):
                if not pair[0].has(nodes.Dots):
                    yield from Equal(*pair, where=statement.where).equations()

    def _is_same(self, one: sympy.Expr, other: sympy.Expr, where: Conditions) -> bool:
        """A limit cannot be taken without further facts, so limits are compared by their terms."""
        if trees.evaluated(one) == trees.evaluated(other):
            return self._is_zero(sympy.S.Zero, where)  # unless the range is empty
        if isinstance(one, nodes.Limit) and isinstance(other, nodes.Limit):
            return one.args[1] == other.args[1] and self._is_same(one.args[0], other.args[0], where)
        return self._is_zero(trees.minus(one, other), where)

    def _is_zero(self, goal: sympy.Expr, where: Conditions) -> bool:
        try:
            return bool(vanishes(goal, where, self.definitions))
        except Undecided:
            return False


def _scalar_equations(equation: Equal) -> list[Equation]:
    """An equation between matrices is one for each entry."""
    left, right = equation.sides
    if isinstance(left, sympy.MatrixBase) and isinstance(right, sympy.MatrixBase):
        if left.shape != right.shape:
            raise Undecided("the matrices have different shapes")
        return [Equation(*pair, equation.where) for pair in zip(left, right, strict=True)]
    if nodes.Dots() in sympy.Add.make_args(right):
        return Equal(left, _with_dots(right), where=equation.where).equations()
    return equation.equations()


def _with_dots(series: sympy.Expr, *terms: sympy.Expr) -> sympy.Expr:
    """`series` with more `terms`, and its dots last. SymPy may have sorted them to the front."""
    return trees.plus(series.subs(nodes.Dots(), 0), *terms, nodes.Dots())


def _places(matrix: sympy.MatrixBase) -> list[tuple[int, int]]:
    return [(row, column) for row in range(matrix.rows) for column in range(matrix.cols)]


def _operands(side: sympy.Expr) -> Iterator[sympy.Expr]:
    yield side
    match side:
        case nodes.Coefficient(args=(_, _, inner)):
            yield inner
        case nodes.Contour(args=(inner, _)) | nodes.Limit(args=(inner, _)):
            yield inner


def _instances(other: Equation, own: Equation) -> Iterator[Equation]:
    """`other` at each choice of indices that turns its first member into a member of `own`.

    Without any member or index, `own` may have a value in its place, and must hold by itself.
    """
    if not own.indices and not trees.members(own.difference):
        yield Equation(sympy.S.Zero, sympy.S.Zero)
    unknowns = {index: sympy.Dummy() for index in other.indices}
    members = (m for m in sympy.preorder_traversal(other.difference) if isinstance(m, Named))
    if (member := next((m for m in members if m.has(*unknowns)), None)) is None:
        return
    pattern = trees.evaluated(member).xreplace(unknowns)
    for target in (m for m in trees.members(own.difference) if m.func == member.func):
        equations = [a - b for a, b in zip(pattern.args, target.args, strict=True)]
        for solution in sympy.solve(equations, list(unknowns.values()), dict=True):
            at = {index: solution.get(dummy, index) for index, dummy in unknowns.items()}
            if all(value.is_integer for value in at.values()):
                left, right, *where = (trees.substitute(p, at) for p in (*other[:2], *other.where))
                yield Equation(left, right, tuple(where))


def _without_roots(line: sympy.Basic) -> sympy.Basic:
    """`line` with W for the square root of 4t − 3t², and with its determinants computed."""

    def rule(part: sympy.Basic) -> sympy.Basic:
        if isinstance(part, sympy.Determinant):
            return part.arg.det()
        root = {1: W, 1 / t: W / sympy.sqrt(t)}.get(sympy.cancel(part.base / (4 * t - 3 * t**2)))
        return part if root is None else root ** (2 * part.exp)

    def applies(part: sympy.Basic) -> bool:
        is_root = part.is_Pow and part.exp.is_Rational and part.exp.q == 2
        return is_root or isinstance(part, sympy.Determinant)

    return line.replace(applies, rule)
