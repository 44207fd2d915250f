"""The letters and names of the paper's notation, and the names that a page makes for itself.

A *letter* is a variable of the series, such as z or t. An *index* is an integer variable, such as
n. A *name* stands for a quantity: it is a symbol such as r1, or a *sequence* such as D, of which
D(h) is a *member*. The *built-in* names, in `POWER_SERIES`, have a fixed meaning, which the
prover's `definitions.py` and the evaluator's `named_values.py` state independently of each other.
Any other name needs a claim that defines it.
"""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

import sympy

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import PAPER_INDICES, W, X, t, u, w, x, z


class Named(sympy.Function):  # type: ignore[misc]  # SymPy has no annotations
    """A member of a sequence, such as D(h). Each sequence is a subclass, which holds its TeX."""

    tex: str
    band: Band | None = None  # of a sequence of determinants
    is_commutative, is_number = True, False
    _diff_wrt = True  # SymPy may solve for it and differentiate by it

    @property
    def name(self) -> str:
        """The name of the sequence."""
        return type(self).__name__

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        text = self.tex % tuple(map(printer._print, self.args))
        if exp is None:
            return text
        return rf"\left({text}\right)^{{{exp}}}" if "^" in self.tex else f"{text}^{{{exp}}}"


def sequence(name: str, tex: str, band: Band | None = None) -> Any:
    """A new SymPy function that stands for a sequence, with one index for each `%s` in `tex`.

    For a sequence of determinants, `band` is the matrix that they are taken from.
    """
    return type(name, (Named,), {"tex": tex, "band": band, "nargs": tex.count("%s")})


BAND = Band([-(z**2), 1, -2 * z, z**2], below=1)
STAR_BAND = Band(BAND.args[0], below=1, first_row=[1, -z])

a, b, c, d = COUNTS = tuple(sequence(y, y + "_{%s,%s}") for y in "abcd")
f = sequence("f", "f_{%s}")
g = sequence("g", "g_{%s}")
phi = sequence("phi", r"\varphi_{%s}")
psi = sequence("psi", r"\psi_{%s}")
Azu, Bzu, Czu, Dzu = (sympy.Symbol(y + "(z,u)") for y in "ABCD")
D = sequence("D", "D_{%s}", BAND)
D_star = sequence("D_star", "D^{*}_{%s}", STAR_BAND)
D_replaced = sequence("D_replaced", "D_{%s,%s}")
f_truncated = sequence("f_truncated", "f^{[%s]}_{%s}")
f_below = sequence("f_below", "f^{<%s}_{%s}")
g_below = sequence("g_below", "g^{<%s}_{%s}")
# As f_below and g_below, for the paths that take no flat step on the highest level allowed.
f_counted = sequence("f_counted", r"\tilde{f}^{<%s}_{%s}")
g_counted = sequence("g_counted", r"\tilde{g}^{<%s}_{%s}")
tau = sequence("tau", r"\tau_{%s}")
chi = sympy.Symbol(r"\chi(X)")

# These names of the paper have no meaning until a claim defines them.
r1, r2, r3, A, B, C, mu2, mu3 = _CONSTANTS = sympy.symbols("r1:4 A B C mu2 mu3")
U, P, T = (sequence(y, y + "_{%s}") for y in "UPT")

COEFFICIENTS_IN_Z = {f: a, g: b, phi: c, psi: d}
COEFFICIENTS_IN_U = {Azu: f, Bzu: g, Czu: phi, Dzu: psi}
BOUNDED = {"a": f_below, "b": g_below}
COUNTED = {"a": f_counted, "b": g_counted}
DETERMINANTS = {D: BAND, D_star: STAR_BAND}
FAMILIES = {count.__name__: count for count in COUNTS}

_LETTERS = (z, t, W, x, w, u, X)
_BUILT_IN = [*COUNTS, *COEFFICIENTS_IN_Z, *COEFFICIENTS_IN_U, *DETERMINANTS, D_replaced]
_BUILT_IN += [f_truncated, *BOUNDED.values(), *COUNTED.values(), tau, chi]
LETTERS, POWER_SERIES = set(_LETTERS), set(_BUILT_IN)
# The whole notation, with the identifiers that Python and `proved.json` have for it.
IDENTIFIERS = {y: str(y) for y in (*_LETTERS, *PAPER_INDICES, *_BUILT_IN, *_CONSTANTS, U, P, T)}
IDENTIFIERS |= {Azu: "Azu", Bzu: "Bzu", Czu: "Czu", Dzu: "Dzu", chi: "chi"}
NOTATION = set(IDENTIFIERS)


@cache
def named(name: str, tex: str) -> Any:
    """A sequence of your own, with an index for each `%s` in `tex`; with none, a letter.

    It has no meaning until a claim or a step `defines` it. Neither its name nor its TeX may be
    in use already.

    >>> E = named("E", "E_{%s}")
    >>> sympy.latex(E(3))
    'E_{3}'
    >>> named("minor", "D_{%s}")
    Traceback (most recent call last):
    ValueError: minor could be taken for D: choose another letter
    """
    if not (isinstance(name, str) and name.isidentifier() and isinstance(tex, str)):
        raise ValueError(f'write named("E", "E_{{%s}}"), not named({name!r}, {tex!r})')
    typeset_so = re.sub("[{}]", "", sympy.latex(sympy.Symbol(name))) == re.sub("[{}]", "", tex)
    letter = sympy.Symbol(name if typeset_so else tex)
    new = sequence(name, tex) if "%s" in tex else letter
    if fault := confusion(new, NOTATION):
        raise ValueError(fault)
    return new


def confusion(name: Any, others: Iterable[Any]) -> str:
    """A message if one of the `others` has the same name or TeX as `name`, or else ""."""
    for other in sorted(others, key=str):
        if str(other) == str(name) or tex_of(name) == tex_of(other):
            return f"{name} could be taken for {other}: choose another letter"
    return ""


@cache
def tex_of(name: Any) -> str:
    """The TeX of a letter, or of a sequence with `%s` for its indices.

    A word is set upright, so that it is not read as a product of letters.
    """
    if tex := getattr(name, "tex", None):
        return str(tex)
    return re.sub("^[A-Za-z]{2,}", r"\\mathrm{\g<0>}", sympy.latex(name))


@cache
def determinants(band: Band) -> Any:
    """The sequence whose member h is the h×h determinant of `band`: D, D_star, or a new one."""
    known = (name for name in DETERMINANTS if name.band == band)
    return next(known, None) or sequence("Det", r"\det_{%s}", band)


@cache
def stand_in(name: Any, role: str) -> Any:
    """A new sequence that is typeset like `name`, but to which no fact about `name` applies.

    A proof uses it as an unknown. The same `name` and `role` always give the same sequence.
    """
    return sequence(str(name), name.tex)


def is_name(expr: sympy.Basic) -> bool:
    """Whether `expr` is a member of a sequence, such as D(h), or a named quantity, such as r1.

    Letters such as z and indices such as n are not names.
    """
    return isinstance(expr, Named) or (
        expr.is_Symbol and not expr.is_integer and expr not in LETTERS
    )


def new_names(expr: sympy.Basic) -> list[Any]:
    """The sequences and quantities in `expr` that are not built in, and so need a definition."""
    found = filter(is_name, expr.atoms(Named, sympy.Symbol))
    return sorted(set(map(head, found)) - POWER_SERIES, key=str)


def head(expr: sympy.Basic) -> Any:
    """The name without its indices: D for D(3), and r1 for r1."""
    return expr if expr.is_Symbol else expr.func
