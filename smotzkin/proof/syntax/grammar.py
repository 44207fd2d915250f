"""The grammar of claims: where each operation may stand, and what its arguments may be.

Every statement is checked against the grammar before it is evaluated, proved or typeset, and
whatever the grammar does not know raises `Undecided`. The *sort* of an expression is the set of
letters that its value depends on: {z, t} for t/z. A *number*, such as n + 1, has the empty sort.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NoReturn

import sympy
from sympy.core.function import AppliedUndef
from sympy.core.symbol import Str

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import FREE, PLAIN_INDICES, W, X, t, u, x, z
from smotzkin.errors import Undecided, UndefinedName
from smotzkin.proof.syntax import names, nodes, trees
from smotzkin.proof.syntax.size_limits import MAX_DEGREE, MAX_NESTING, MAX_NUMBER
from smotzkin.proof.syntax.statements import Equal

Sort = frozenset[sympy.Symbol]  # of z, t, w, u, X, and W for a square root of any kind
NUMBER = Sort()

# The sorts of the letters and of the built-in names.
_SORTS = {name: Sort({z}) for name in names.POWER_SERIES} | dict.fromkeys(names.COUNTS, NUMBER)
_SORTS |= {name: Sort({z, u}) for name in names.COEFFICIENTS_IN_U} | {names.chi: Sort({z, X})}
_SORTS |= {letter: Sort({letter}) for letter in names.LETTERS} | {W: Sort({t, W}), x: Sort({t})}
# For each letter, the letters that may occur in a series of which its coefficient is taken.
_EXPANDED_IN = {
    **dict.fromkeys([z, x], Sort({z, t, W, u, X})),
    t: Sort({t, W}),
    **{letter: Sort({letter}) for letter in FREE},
}
_NOTATION = {str(name): name for name in names.NOTATION}
_MATRICES = (Band, nodes.Transpose)
_COLUMNS = (nodes.Product, nodes.Column, nodes.Leading)
# What to tell an author who has put one of these nodes where a number or a series must stand.
_ADVICE = {
    **dict.fromkeys(nodes.CONDITIONS, "put a condition in Iverson()"),
    **dict.fromkeys(nodes.SENTENCES, "it is a sentence and no number, so it must be the only side"),
    **dict.fromkeys(_MATRICES, "a matrix can only equal a matrix"),
    **dict.fromkeys(_COLUMNS, "a system reads Product(Band, Column) = Leading"),
    nodes.Dots: "Dots() may only end the last side",
    sympy.Order: "end the side with + Dots()",
    sympy.Limit: "import Limit from smotzkin.notation",
}


@dataclass(frozen=True)
class Grammar:
    """A checker that finds the sort of a formula, or refuses the formula with a reason.

    `defined` has the sort of each name that a claim has defined. If it is None, every such name
    passes for a number, which allows a first check before the definitions have been found. `bound`
    has the indices of the enclosing sums and limits.
    """

    defined: Mapping[Any, Sort] | None = field(default_factory=dict)
    bound: tuple[sympy.Symbol, ...] = ()

    def statement(self, statement: Equal) -> Sort:
        """Check a whole statement with its range, and return the letters that it depends on."""
        sides = statement.sides
        for condition in statement.where:
            self.condition(condition)
            if own := names.new_names(condition):
                _refuse(own[0], "cannot stand in a range: write out what it stands for")
        if len(sides) == 1:
            return self._sentence(sides[0])
        if tuple(map(type, sides)) == (nodes.Product, nodes.Leading):
            matrix, column = sides[0].args
            if type(column) is not nodes.Column:
                _refuse(column, "is not a Column")
            return self._all(*self._entries(matrix), *column.args, *sides[1].args)
        if all(type(side) in _MATRICES for side in sides):
            return self._all(*(entry for side in sides for entry in self._entries(side)))
        *terms, last = trees.operands(sides[-1], sympy.Add)
        if terms and last == nodes.Dots():
            sort = self._all(*sides[:-1], *terms)
            for term in trees.summands(trees.plus(*terms)):
                self._monomial(term)
            return sort
        return self._all(*sides)

    def condition(self, expr: sympy.Basic) -> None:
        """Refuse `expr` unless it is a valid condition on the indices.

        That is a comparison or a congruence of numbers, or several joined by `&`, `|` and `~`.
        """
        if type(expr) in (sympy.And, sympy.Or, sympy.Not):
            for part in expr.args:
                self.condition(part)
        elif type(expr) in nodes.CONDITIONS:
            self._numbers("a side of a condition", *expr.args)
            for modulus in map(trees.evaluated, expr.args[2:]):
                if not (modulus.is_Integer and modulus > 0):
                    _refuse(modulus, "is no modulus: that must be a positive integer, such as 3")
        elif expr is sympy.true or expr is sympy.false:
            raise Undecided(f"a condition is just {expr}: use Eq or Ne, not == or !=")
        else:
            _refuse(expr, "is no condition: write a comparison or a Congruent")

    def sort(self, expr: sympy.Basic) -> Sort:
        """Check an expression, and return the set of letters that its value depends on.

        For t/z that is {z, t}, and for a number such as binomial(n, k) it is empty.
        """
        node = type(expr)
        if expr.is_Rational or expr in PLAIN_INDICES or expr in self.bound:
            return NUMBER
        if node in (sympy.Add, sympy.Mul):
            return self._all(*expr.args)
        if node is sympy.Symbol or isinstance(expr, names.Named):
            self._numbers("an index", *expr.args)
            return self._name(names.head(expr))
        if node is sympy.Pow:
            return self._power(expr)
        if node in (sympy.binomial, sympy.factorial, sympy.floor):
            return self._numbers(f"an argument of {node.__name__}", *expr.args)
        if node is nodes.Iverson:
            self.condition(expr.args[0])
            return NUMBER
        if node in (nodes.Sum, sympy.Sum):
            return self._sum(*expr.args)
        if node is nodes.Limit:
            series, index = expr.args  # it converges as a series, even if its terms are numbers
            return self._binding(index).sort(series) or Sort({t})
        if node is nodes.Coefficient:
            self._numbers("an exponent", expr.args[1])
            return self._coefficient(expr.args[0], expr.args[2])
        if node is nodes.Contour:
            if W in self.sort(expr.args[0]):
                _refuse(expr.args[0], "has a square root, so it is no single-valued integrand")
            return self._coefficient(expr.args[1], expr.args[0])
        if node is nodes.Det:
            return self._determinant(*expr.args)
        if node is nodes.DenominatorDegree:
            if expr.args[0] not in names.COEFFICIENTS_IN_U:
                raise Undecided("DenominatorDegree takes Azu, Bzu, Czu or Dzu")
            return NUMBER
        raise Undecided(_outside(expr))

    def _all(self, *exprs: sympy.Basic) -> Sort:
        """Check several expressions, and return the letters that any of them depends on."""
        return NUMBER.union(*map(self.sort, exprs))

    def _numbers(self, role: str, *exprs: sympy.Basic) -> Sort:
        """Refuse any of the expressions that is a series and not a number, and return the empty
        sort.

        `role` says for the message what the expressions are used as, such as "an exponent".
        """
        for expr in exprs:
            if self.sort(expr):
                _refuse(expr, f"is a series, but {role} must be a number")
        return NUMBER

    def _name(self, name: Any) -> Sort:
        """The letters that the value of a name depends on: z for D, and t for x.

        A name without a definition is refused, and so is a symbol that only has the same spelling
        as one of the notation.
        """
        if name in _SORTS:
            return _SORTS[name]
        if _NOTATION.get(str(name), name) != name:
            _refuse(name, f"is not the notation's {name}: import that from smotzkin.notation")
        if isinstance(name, sympy.Symbol) and name != sympy.Symbol(name.name):
            _refuse(name, "is neither a plain name nor one of the indices n, k, h, i, j, l, m, M")
        if self.defined is not None and name not in self.defined:
            raise UndefinedName(f"{name} has no meaning: define it, or use the claim that does")
        return (self.defined or {}).get(name, NUMBER)

    def _power(self, expr: sympy.Pow) -> Sort:
        """Check a power, and return the letters that it depends on.

        The exponent must be a number. A fractional one is allowed only for the square root of t,
        which adds W to the sort.
        """
        self._numbers("an exponent", expr.exp)
        sort = self.sort(expr.base)
        if not expr.base.is_Symbol and _degree(expr) > MAX_NUMBER:
            raise Undecided(f"an exponent may be at most {MAX_NUMBER:,}")
        if expr.exp.is_Rational and expr.exp.q > (2 if expr.base == t else 1):
            _refuse(expr, "is a root: the only ones are W and the powers of t**Rational(1, 2)")
        if expr.base == W and expr.exp.is_Integer and expr.exp.is_even:
            return sort - {W}
        halved = expr.base == t and not (3 * trees.evaluated(expr.exp)).is_integer
        return sort | {W} if halved else sort

    def _binding(self, index: sympy.Basic) -> "Grammar":
        """The checker for the inside of a sum or a limit over `index`, in which that index may
        occur.
        """
        own = index.is_Symbol and index == sympy.Symbol(index.name, integer=True)
        if not own or _NOTATION.get(index.name, index) != index:
            _refuse(index, "is no index, so it cannot be bound: import i, j or k from the notation")
        if len(self.bound) == MAX_NESTING:
            raise Undecided(f"sums and limits may be nested {MAX_NESTING} deep")
        return replace(self, bound=(*self.bound, index))

    def _sum(self, term: sympy.Basic, *limits: sympy.Tuple) -> Sort:
        """Check `Sum(term, (index, low, high))`, and return the letters that it depends on."""
        if [len(triple) for triple in limits] != [3]:
            raise Undecided(
                "write one Sum(term, (index, low, high)) of smotzkin.notation per index"
            )
        index, low, high = limits[0]
        if high == sympy.oo:  # it converges as a series, even if its terms are numbers
            self._numbers("an end of a sum", low)
            return self._binding(index).sort(term) or Sort({t})
        self._numbers("an end of a sum", low, high)
        return self._binding(index).sort(term)

    def _coefficient(self, letter: sympy.Basic, series: sympy.Basic) -> Sort:
        """Check that `series` can be expanded in powers of `letter`, and return a coefficient's
        sort.

        A coefficient is a number, unless the series also depends on u or X.
        """
        if letter not in _EXPANDED_IN:
            _refuse(letter, "is none of the letters z, x, t, w, u, X of smotzkin.notation")
        sort = self.sort(series)
        if others := sort - _EXPANDED_IN[letter]:
            _refuse(series, f"depends on {min(map(str, others))}, so it is no series in {letter}")
        kept = sort & {u, X} - {letter}
        return kept and kept | {z}  # so that it cannot be expanded again, in u or X

    def _entries(self, matrix: sympy.Basic) -> list[sympy.Expr]:
        """The entries that define a `Band` or its transpose. Any other `matrix` is refused."""
        band = matrix.args[0] if type(matrix) is nodes.Transpose else matrix
        if type(band) is not Band:
            _refuse(band, "is not a Band")
        return [*band.args[0], *band.args[2]]

    def _determinant(self, matrix: sympy.Basic, size: sympy.Basic) -> Sort:
        """Check `Det(matrix, size)`, whose entries must be polynomials in z, and return the sort
        {z}.
        """
        self._numbers("a size", size)
        for entry in self._entries(matrix):
            self.sort(entry)
            if not _is_polynomial(entry):
                _refuse(
                    entry, f"is no entry of a Det: a polynomial in Z[z], to degree {MAX_DEGREE}"
                )
        return Sort({z})

    def _monomial(self, term: sympy.Expr) -> None:
        """Refuse a term before `Dots()` unless it is a number times powers of z, t, x and W."""
        if term.is_Mul or term.is_Pow:
            for part in term.args:
                self._monomial(part)
        elif term not in (z, t, x, W) and self.sort(term):
            _refuse(term, "hides its terms: before Dots(), write numbers times powers of t or z")

    def _sentence(self, side: sympy.Basic) -> Sort:
        """Check a statement that has only one side, which must be a `Member` or a `Bijection`."""
        if type(side) is nodes.Member:
            word, count = side.args
            if not (isinstance(word, Str) and re.fullmatch("[hud]*", word.name)):
                _refuse(word, "is not a word in the letters h, u and d")
            if count.func not in names.COUNTS:
                _refuse(count, "is none of the counts a, b, c, d")
            return self.sort(count)
        if type(side) is nodes.Bijection:
            count, rises, *walks = side.args
            if count.func not in (names.a, names.b) or type(rises) is not sympy.Tuple:
                raise Undecided("a Bijection takes a count a or b, and then a list of rises")
            if len(rises) != len(side.letters) or not all(rise.is_Integer for rise in rises):
                _refuse(rises, "is not one integer for each of h, u and d")
            return self._numbers("a length or a level", count, *walks)
        raise Undecided(
            f"{trees.quoted(side)} is no sentence, so the statement needs a second side"
        )


def _outside(expr: sympy.Basic) -> str:
    """The error message for an expression that the grammar does not allow, with advice if we have
    any.
    """
    if advice := _ADVICE.get(type(expr)):
        return f"{type(expr).__name__} cannot stand here: {advice}"
    if expr.is_Float:
        return f"{expr} is a float: write Rational(p, q)"
    if expr in (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        return f"{expr} is not a number"
    if isinstance(expr, AppliedUndef):
        return f"{expr.func} is not the notation's: import it from there, or make it with named()"
    return f"{trees.quoted(expr)} is not in the language of claims"


def _is_polynomial(expr: sympy.Expr) -> bool:
    """Whether `expr` is a polynomial in z with integer coefficients and small exponents."""
    if expr.is_Pow:
        small = trees.evaluated(expr.exp) in range(MAX_DEGREE + 1) and _degree(expr) <= MAX_DEGREE
        return small and _is_polynomial(expr.base)
    if expr.is_Add or expr.is_Mul:
        return all(map(_is_polynomial, expr.args))
    return bool(expr.is_Integer or expr == z)


def _degree(expr: sympy.Basic) -> int:
    """The largest product of the exponents of nested powers, such as 6 for (1 + t**2)**3.

    It estimates how large the expression becomes when it is multiplied out.
    """
    own = abs(int(expr.exp)) if expr.is_Pow and expr.exp.is_Integer else 1
    return own * max(map(_degree, expr.args), default=1)


def _refuse(part: Any, reason: str) -> NoReturn:
    """Raise `Undecided` with a message that quotes a `part` of a formula and gives the reason."""
    raise Undecided(f"{trees.quoted(part)} {reason}")
