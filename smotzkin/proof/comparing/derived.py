"""Comparing the values that a page derived with the claim or the step that states them.

A page first computes a result with SymPy, and then passes it to a claim as `derived`. The value is
accepted if it is one of the claim's sides or equations, or a special case of one. So the code that
a reader sees cannot disagree with what was proved.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, combinations, pairwise
from typing import Any

import sympy

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import W, t, z
from smotzkin.errors import Undecided
from smotzkin.proof.comparing import value_keys
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.evaluator.compare import points
from smotzkin.proof.printing.conditions import TEXT, ConditionPrinter
from smotzkin.proof.printing.ordering import arranged
from smotzkin.proof.printing.source import in_notation, renamed
from smotzkin.proof.printing.tex import range_tex, tex_line
from smotzkin.proof.printing.text import text
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.prover.rules.decide import vanishes
from smotzkin.proof.reporting.formats import CHECK_MIME_TYPE, Match
from smotzkin.proof.reporting.output import emit, fail
from smotzkin.proof.stating.premises import Premises, recall
from smotzkin.proof.syntax import nodes, trees
from smotzkin.proof.syntax.names import Named, head
from smotzkin.proof.syntax.statements import Equal, Equation

# An expression, an equation, a matrix, a dictionary of equations, or a list of these.
Derived = Any
Conditions = Sequence[sympy.Basic]

_ADVICE = (
    "Correct the cell, or bring its value into the stated form. Terms may change sides, but an\n  "
    "equation may not be multiplied or divided. An instance must lie in the range that is\n  "
    "proved or checked."
)


def require_derived(
    name: str, claim: Claim, derived: Derived, is_proved: bool = True
) -> dict[str, Match]:
    """Raise `ClaimError` unless `claim` states everything in `derived`. `name` is for the message.

    The result maps the key of each value to what the site shows of it, such as its TeX and its
    range. If the claim is not proved, it vouches only for the indices at which it was evaluated.
    """
    found = value_keys.covered(derived) if list(value_keys.parts(derived)) else {}
    for part in value_keys.parts(derived):
        line = _line(part)
        comparison, where = _Comparison(claim, is_proved), None
        with suppress(Undecided):  # it is outside the language of claims
            where = comparison.range_of(line)
        if where is None:
            lines = [f"derived  {text(arranged(line))}"]
            lines += [f"stated   {text(statement)}" for statement in claim.statements]
            lines.append(comparison.advice)
            fail("\n  ".join([f"{name}: it does not state what the page derived", *lines]))
        conditions = [arranged(trees.evaluated(each)) for each in where if each.free_symbols]
        typeset = tex_line(arranged(in_notation(line)))
        found[value_keys.key(part)] = {
            "line": {**typeset, "where": range_tex(conditions)},
            "subject": str(part[0]),
            "restates": sorted(comparison.restated),
            "range": ", ".join(ConditionPrinter(TEXT, text).chains(conditions)),
        }
    return found


def derived_names(derived: Derived) -> set[Any]:
    """The names for which `derived` has a general formula: U for U(n) = …, but not for U(3) = …."""
    lefts = (
        line.sides[0] for line in map(_line, value_keys.parts(derived)) if isinstance(line, Equal)
    )
    return {head(left) for left in lefts if left.free_symbols}


def matches(id: str, derived: Derived) -> None:
    """Compare what a cell computed with the site's claim `id`, which is not proved again.

    >>> from smotzkin.notation import r1, t
    >>> matches("roots", {r1: 1 - 2 * t + t**2})
    Agrees with the claim roots.
    """
    card = recall(id)
    if card.status == "checked":
        fail(f"claim {id}: it is only checked, so pass the value to the claim itself as `derived`")
    claim = replace(card, known=Premises([card]).known, defines=())
    if not (found := require_derived(f"claim {id}", claim, derived)):
        fail(f"claim {id}: nothing was given to compare with it")
    words, check = f"Agrees with the claim {id}.", {"claim": id, "derived": found}
    emit(words, {"text/markdown": words, CHECK_MIME_TYPE: check})


def entrywise(statement: Equal) -> list[Equal]:
    """Split an equation between matrices into one for each entry. Any other stays as it is."""
    if not any(isinstance(side, sympy.MatrixBase) for side in statement.sides):
        return [statement]
    if len({getattr(side, "shape", None) for side in statement.sides}) > 1:
        raise Undecided("the matrices have different shapes")
    return [Equal(*sides, where=statement.where) for sides in zip(*statement.sides, strict=True)]


def simplified(line: sympy.Basic) -> sympy.Basic:
    """Replace the square root of 4t − 3t² in `line` by W, and compute its determinants.

    SymPy's results contain both, and the language of claims has neither.
    """

    def rule(part: sympy.Basic) -> sympy.Basic:
        if isinstance(part, sympy.Determinant):
            return part.arg.det()
        root = {1: W, 1 / t: W / sympy.sqrt(t)}.get(sympy.cancel(part.base / (4 * t - 3 * t**2)))
        return part if root is None else root ** (2 * part.exp)

    def applies(part: sympy.Basic) -> bool:
        is_root = part.is_Pow and part.exp.is_Rational and part.exp.q == 2
        return is_root or isinstance(part, sympy.Determinant)

    return line.replace(applies, rule)


def with_remainder(series: Equal, computed: sympy.Basic) -> Equal:
    """Make the dots at the end of `series` say as much as the O(…) in `computed` does.

    Dots only say that the remaining terms have a higher order than those shown. So 1 + z + O(z⁵)
    becomes 1 + z + 0·y + …, where y is the highest power that the O(…) excludes.
    """
    *front, last = series.sides
    if not (orders := computed.atoms(sympy.Order)) or not last.has(nodes.Dots):
        return series
    if len(orders) > 1 or any((order := orders.pop()).point):
        raise Undecided("a series may have one remainder, and that at 0")
    # Orders in t are multiples of 1/6, so this is the last power that must be absent.
    absent = trees.times(0, order.expr * z / sympy.sqrt(t))
    return Equal(*front, _with_dots(last, absent), where=series.where)


def _line(part: Sequence[Any]) -> sympy.Basic:
    """Turn one or two SymPy values into an expression or an equation in the paper's notation.

    A page's own symbol `t` becomes the paper's t, and likewise for the other letters.
    """
    sides = [renamed(sympy.sympify(side, strict=True)) for side in part]
    return Equal(*sides) if sides[1:] else sides[0]


class _Comparison:
    """Decides whether a computed value is something that a claim states.

    Two expressions count as the same if their difference has the normal form 0. Only the
    definitions of names are used for that, and not the claim or its premises.
    """

    def __init__(self, claim: Claim, is_proved: bool) -> None:
        self.claim, self.statements = claim, claim.statements
        self.definitions, self.is_proved = claim.definition_rules(), is_proved
        self.restated: set[int] = set()  # the lines that a value repeats; 0 stands for an instance
        self.advice = _ADVICE  # for a value that the claim does not state

    def range_of(self, computed: sympy.Basic) -> Conditions | None:
        """The conditions under which the claim states `computed`, or None if it does not."""
        if computed.has(sympy.Float) or not all(y.is_commutative for y in computed.free_symbols):
            return None
        line = simplified(trees.evaluated(in_notation(computed)))
        if isinstance(line, sympy.MatrixBase):
            return () if self._has_corner(line) else None
        if isinstance(line, sympy.Expr) and line.has(nodes.Dots):
            series = (Equal(s.sides[0], computed) for s in self.statements if s.has(nodes.Dots))
            return () if any(self.range_of(each) is not None for each in series) else None
        if isinstance(line, sympy.Expr):
            return () if self._has_side(line) else None
        if not isinstance(line, Equal):
            return None
        links = (Equal(*pair, where=line.where) for pair in pairwise(line.chain()))
        found = [self._stated_as(own) for link in links for own in _scalar_equations(link)]
        if not all(found):
            return None
        where = tuple(dict.fromkeys(c for other in found if other for c in other.where))
        if computed.has(sympy.Order):  # dots promise less than it does
            longer = with_remainder(Equal(*line.ends().sides, where=where), computed)
            if wrong := Claim([longer], Identity(), self.claim.check().environment).refute():
                (order,) = computed.atoms(sympy.Order)
                self.advice = f"The order of {order} is too high: the series is {wrong.found}"
                return None
        return line.where or where

    def _has_corner(self, matrix: sympy.MatrixBase) -> bool:
        """Whether `matrix` is the top left submatrix of an infinite band matrix in the claim."""
        bands = sympy.Tuple(*self.statements).atoms(Band, nodes.Transpose)
        places = [(row, column) for row in range(matrix.rows) for column in range(matrix.cols)]
        return any(
            all(self._is_zero(matrix[place] - band.entry(*place), ()) for place in places)
            for band in bands
        )

    def _has_side(self, expr: sympy.Expr) -> bool:
        """Whether `expr` is a side of the claim, or the operand of a side such as a limit."""
        sides = ((side, each.where) for each, _ in self._equations() for side in each[1::-1])
        return any(
            self._is_same(expr, part, where)
            for side, where in dict.fromkeys(sides)
            for part in _operands(side)
        )

    def _stated_as(self, own: Equation) -> Equation | None:
        """Find the claim's equation, or the special case of one, that says the same as `own`.

        The number of its line is added to `restated`. The result is None if there is no such
        equation.
        """
        stated = dict(self._equations())
        instances = (instance for other in stated for instance in _instances(other, own))
        # A comparison that fails is slow, so the likely ones come first.
        alike = [other for other in stated if other.indices == own.indices]
        alike.sort(key=lambda other: trees.evaluated(other.left) != own.left)
        candidates = chain(alike, instances, (other for other in stated if other not in alike))
        found = next((other for other in candidates if self._restates(own, other)), None)
        line = stated.get(found, 0) if found else 0
        if found and isinstance(found.left, nodes.Truncated):  # it may have fewer terms, or more
            line = line if self._is_same(own.right, found.right, found.where) else 0
        # The definitions may prove both equations, but D(1) = … does not derive D(2) = ….
        if found and not _members(found.left) <= _members(own.difference):
            line = 0
        self.restated.add(line)
        return own if found and not own.indices else found

    def _restates(self, own: Equation, other: Equation) -> bool:
        """Whether two equations say the same, perhaps after terms are moved to the other side.

        If `own` has a range, it must lie within that of `other`.
        """
        if own.where and not self._is_zero(trees.plus(nodes.If(other.where, 1), -1), own.where):
            return False
        if all(self._is_same(*pair, other.where) for pair in zip(own[:2], other[:2], strict=True)):
            return True
        goals = (combine(own.difference, other.difference) for combine in (trees.minus, trees.plus))
        return any(self._is_zero(goal, other.where) for goal in goals)

    def _equations(self) -> Iterator[tuple[Equation, int]]:
        """Each equation between two sides of a statement, with the number of that statement.

        For a = b = c these are a = c, a = b and b = c.
        """
        numbered = list(enumerate(self.statements, start=1))
        pairs = [(statement.ends(), number) for number, statement in numbered] + [
            (Equal(*pair, where=statement.where), number)
            for number, statement in numbered
            for pair in combinations(statement.sides, 2)
            if statement.sides[2:] and not pair[0].has(nodes.Dots)
        ]
        for pair, number in pairs:
            for equation in pair.equations():
                yield equation if self.is_proved else self._as_far_as_evaluated(equation), number

    def _as_far_as_evaluated(self, equation: Equation) -> Equation:
        """Restrict the range of `equation` to the indices at which it was evaluated."""
        bound = self.claim.bound(equation)
        tried = points(equation, self.claim.check().environment, bound)
        lowest = {i: min(point.indices[i] for point in tried) for i in equation.indices}
        box = [c for i, low in lowest.items() for c in (i >= low, i <= bound)]
        return equation._replace(where=tuple(dict.fromkeys([*equation.where, *box])))

    def _is_same(self, one: sympy.Expr, other: sympy.Expr, where: Conditions) -> bool:
        """Whether two expressions are equal for all indices that meet the conditions `where`.

        A limit cannot be taken without further facts, so two limits are compared by their operands.
        """
        if trees.evaluated(one) == trees.evaluated(other):
            return self._is_zero(sympy.S.Zero, where)  # unless the range is empty
        if isinstance(one, nodes.Limit) and isinstance(other, nodes.Limit):
            return one.args[1] == other.args[1] and self._is_same(one.args[0], other.args[0], where)
        return self._is_zero(trees.minus(one, other), where)

    def _is_zero(self, goal: sympy.Expr, where: Conditions) -> bool:
        """Whether the prover shows that `goal` is 0 under the conditions `where`."""
        try:
            return bool(vanishes(goal, where, self.definitions))
        except Undecided:
            return False


def _members(expr: sympy.Expr) -> set[sympy.Basic]:
    """Return the members of sequences, such as D(h − 1), that occur in `expr`."""
    return set(trees.members(trees.evaluated(expr)))


def _scalar_equations(link: Equal) -> list[Equation]:
    """Split an equation with two sides, which may be matrices or series, into scalar equations."""
    left, right = link.sides
    if nodes.Dots() in sympy.Add.make_args(right):
        link = Equal(left, _with_dots(right), where=link.where)
    return [equation for entry in entrywise(link) for equation in entry.equations()]


def _with_dots(series: sympy.Expr, *terms: sympy.Expr) -> sympy.Expr:
    """Add `terms` to `series`, and put its dots last. SymPy may have sorted them to the front."""
    return trees.plus(series.subs(nodes.Dots(), 0), *terms, nodes.Dots())


def _operands(side: sympy.Expr) -> Iterator[sympy.Expr]:
    """Yield `side`, and if it is a coefficient, an integral or a limit, also its operand."""
    yield side
    match side:
        case nodes.Coefficient(args=(_, _, inner)):
            yield inner
        case nodes.Contour(args=(inner, _)) | nodes.Limit(args=(inner, _)):
            yield inner


def _instances(other: Equation, own: Equation) -> Iterator[Equation]:
    """The special cases of the general equation `other` that could match the derived one, `own`.

    For D(h) = … and a derived D(3) = …, this yields the case h = 3. An equation without any member
    of a sequence and without an index must hold by itself, so it gets the case 0 = 0.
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
