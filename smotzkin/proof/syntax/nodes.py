"""The operations that a claim may contain.

A formula is a SymPy expression tree, and a *node* is an operation in that tree. Some nodes are
SymPy's, such as `Add`. The others are defined here, and never evaluate themselves. `NODES` lists
both kinds, and any other operation is refused. `tests/proof/syntax/test_language.py` tries each
node on the grammar, the prover, the evaluator, the printers and the Coq translator.
"""

from __future__ import annotations

from typing import Any

import sympy
from sympy.core.symbol import Str
from sympy.logic.boolalg import Boolean

from smotzkin.algebra.band import Band


class Node(sympy.Expr):  # type: ignore[misc]  # SymPy has no annotations
    """The base class of our own operations. It checks the number of arguments, and computes
    nothing.
    """

    arity: int | None = None
    is_commutative, is_number = True, False

    def __new__(cls, *args: Any) -> Any:
        if cls.arity is not None and len(args) != cls.arity:
            raise TypeError(f"{cls.__name__} takes {cls.arity} arguments, not {len(args)}")
        return super().__new__(cls, *map(_argument, args))

    def _sympystr(self, printer: Any) -> str:
        return f"{type(self).__name__}({printer.stringify(self.args, ', ')})"

    # SymPy's printers go by the name of a class, and would take our Limit for their own.
    def _latex(self, printer: Any) -> Any:
        return printer._print_Basic(self)

    def _pretty(self, printer: Any) -> Any:
        return printer.emptyPrinter(self)


def _argument(value: Any) -> sympy.Basic:
    """A Python value as an argument of a SymPy node: a list becomes a `Tuple`, and text a `Str`."""
    if isinstance(value, list | tuple):
        return sympy.Tuple(*value)
    return Str(value) if isinstance(value, str) else sympy.sympify(value, strict=True)


class Sum(sympy.Sum):  # type: ignore[misc]  # SymPy has no annotations
    """SymPy's `Sum(term, (index, low, high))`, kept as written. It is empty if `high < low`.

    >>> from smotzkin.notation import i, k, z
    >>> Sum(z**i, (i, 0, k / 2))
    Sum(z**i, (i, 0, k/2))
    """

    is_number = False

    def __new__(cls, term: sympy.Expr, limits: tuple[sympy.Expr, ...]) -> Any:
        if not isinstance(limits, tuple | list | sympy.Tuple):
            raise TypeError("write Sum(term, (index, low, high))")
        self = sympy.Expr.__new__(cls, _argument(term), sympy.Tuple(*limits))
        self.is_commutative = True
        return self


class Coefficient(Node):
    """`Coefficient(z, n, F)` is [zⁿ]F. For z and x, t is the series with t(1−t)² = x = z³.

    >>> from smotzkin.notation import f, k, n, tex, z
    >>> print(tex(Coefficient(z, n, f(k))))
    [z^{n}]\\, f_{k}
    """

    arity = 3


class Contour(Node):
    """`Contour(F, x)` is the integral of F dx round a small circle about 0, divided by 2πi.

    >>> from smotzkin.notation import t, x
    >>> Contour(t / x**2, x)
    Contour(t/x**2, x)
    """

    arity = 2


class Limit(Node):
    """`Limit(F, h)` is the limit of the series F for h → ∞, coefficient by coefficient.

    >>> from smotzkin.notation import h, t
    >>> Limit(1 + t**h, h)
    Limit(t**h + 1, h)
    """

    arity = 2


class Iverson(Node):
    """1 if the condition holds and 0 if not.

    >>> from smotzkin.notation import k, tex
    >>> print(tex(Iverson(sympy.Eq(k, 0))))
    [k = 0]
    """

    arity = 1


class Congruent(Node, Boolean):  # type: ignore[misc]  # SymPy has no annotations
    """The condition `Congruent(n, r, 3)`: n ≡ r (mod 3). Join conditions by `&`, `|` and `~`.

    >>> from smotzkin.notation import k, n, tex
    >>> print(tex(Congruent(n, k, 3)))
    n \\equiv k \\pmod{3}
    """

    arity = 3

    def __bool__(self) -> bool:
        raise TypeError(f"{self} has no truth value yet: join conditions by &, | and ~")


class Incongruent(Congruent):
    """The opposite of `Congruent`.

    >>> from smotzkin.notation import k, n, tex
    >>> print(tex(Incongruent(n, k, 3)))
    n \\not\\equiv k \\pmod{3}
    """


class Det(Node):
    """`Det(band, h)` is the determinant of the h×h corner: 1 for h = 0, and 0 for h < 0.

    >>> from smotzkin.notation import BAND, h
    >>> Det(BAND, h).args[1]
    h
    """

    arity = 2

    @property
    def band(self) -> Any:
        """The `Band` whose determinant this is, without any `Transpose` round it."""
        matrix = self.args[0]
        return matrix.args[0] if isinstance(matrix, Transpose) else matrix


class DenominatorDegree(Node):
    """The degree in u of the denominator of a rational function in lowest terms.

    >>> from smotzkin.notation import Azu
    >>> DenominatorDegree(Azu)
    DenominatorDegree(A(z,u))
    """

    arity = 1


class Member(Node):
    """`Member(word, a(n, k))`: the word is one of the paths that a(n, k) counts.

    >>> from smotzkin.notation import a
    >>> Member("hud", a(3, 0))
    Member(hud, a(3, 0))
    """

    arity = 2


class Bijection(Node):
    """`Bijection(a(n, k), (h, u, d), n, j)`: giving the letters these rises is a bijection.

    It goes from the paths that a(n, k) counts to the walks of n steps +1 and −2 from level 0 to
    level j that never go below 0.

    >>> from smotzkin.notation import a, k, n
    >>> Bijection(a(n, k), (1, 1, -2), n, 2 * k)
    Bijection(a(n, k), (1, 1, -2), n, 2*k)
    """

    arity = 4
    letters, steps = "hud", (1, -2)


class Column(Node):
    """The infinite column whose entry in row k = 0, 1, 2, ... is the given expression.

    >>> from smotzkin.notation import f, k
    >>> Column(f(k))
    Column(f(k))
    """

    arity = 1


class Leading(Node):
    """The infinite column that has the given entries and then zeros.

    >>> from smotzkin.notation import z
    >>> Leading(1, -z)
    Leading(1, -z)
    """


class Product(Node):
    """`Product(band, column)`: the infinite matrix times the `Column`.

    >>> from smotzkin.notation import BAND, f, k
    >>> Product(BAND, Column(f(k))).args[1]
    Column(f(k))
    """

    arity = 2


class Transpose(Node):
    """The transpose of a `Band`. A band's own first row becomes a first column of its own.

    >>> from smotzkin.notation import BAND
    >>> Transpose(BAND).args[0] == BAND
    True
    """

    arity = 1

    @property
    def offsets(self) -> range:
        """The values of column − row at which an entry can be nonzero."""
        offsets = self.args[0].offsets
        return range(-offsets[-1], 1 - offsets[0])

    def entry(self, row: int, column: int) -> sympy.Expr:
        """The entry in `row` and `column`, both counted from 0."""
        return self.args[0].entry(column, row)


class Dots(Node):
    """As the last term of a sum: terms of higher order in t than all that are shown.

    >>> from smotzkin.notation import t, tex
    >>> print(tex(sympy.Add(t, Dots(), evaluate=False)))
    t + \\cdots
    """

    arity = 0


class Truncated(Node):
    """The series F without its terms beyond a given order. It is how `Dots()` gets its meaning.

    `Truncated(F, G, powers)` is G + (F − G), where F − G is cut off after the highest of the
    `powers`. So it equals G exactly if F = G + Dots(). Proofs use it, and a claim may not.
    """

    arity = 3


class If(Node):
    """`If(conditions, F)` is F where the conditions hold, and 0 elsewhere, even if F has no value.

    Proofs use it, and a claim may not.
    """

    arity = 2


_FROM_SYMPY = "Add Mul Pow binomial factorial floor Sum Eq Ne Lt Le Gt Ge And Or Not"
# Every node of the language, with the identifier under which `proved.json` stores it.
NODES = {getattr(sympy, identifier): identifier for identifier in _FROM_SYMPY.split()}
NODES |= {node: node.__name__ for node in (Band, Sum, Incongruent, *Node.__subclasses__())}
CONDITIONS = {node for node in NODES if issubclass(node, Boolean)}
SENTENCES = {Member, Bijection}  # each of these is a whole statement, which is true or false
