"""The paper's named objects. `rules.definitions` and `witness.objects` give them meaning."""

from typing import Any

import sympy

from smotzkin.algebra.band import Band
from smotzkin.algebra.letters import z


class Named(sympy.Function):  # type: ignore[misc]  # SymPy has no annotations
    """A member of a sequence, such as D(h). Its class holds the TeX."""

    tex: str
    is_commutative, is_number = True, False
    _diff_wrt = True  # SymPy may solve for it and differentiate by it

    @property
    def name(self) -> str:
        """The name of the sequence."""
        return type(self).__name__

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        text = self.tex % tuple(map(getattr(printer, "_small", printer._print), self.args))
        if exp is None:
            return text
        return rf"\left({text}\right)^{{{exp}}}" if "^" in self.tex else f"{text}^{{{exp}}}"


def named(name: str, tex: str) -> Any:
    """A new sequence, with an index for each `%s` in `tex`.

    >>> sympy.latex(named("y", "y_{%s}")(3))
    'y_{3}'
    """
    return type(name, (Named,), {"tex": tex, "nargs": tex.count("%s")})


a, b, c, d = COUNTS = tuple(named(name, name + "_{%s,%s}") for name in "abcd")
f, g = named("f", "f_{%s}"), named("g", "g_{%s}")
phi, psi = named("phi", r"\varphi_{%s}"), named("psi", r"\psi_{%s}")
Azu, Bzu, Czu, Dzu = (sympy.Symbol(name + "(z,u)") for name in "ABCD")

D, D_star = named("D", "D_{%s}"), named("D_star", "D^{*}_{%s}")
D_replaced = named("D_replaced", "D_{%s,%s}")
f_truncated = named("f_truncated", "f^{[%s]}_{%s}")
f_below, g_below = named("f_below", "f^{<%s}_{%s}"), named("g_below", "g^{<%s}_{%s}")
tau = named("tau", r"\tau_{%s}")
chi = sympy.Symbol(r"\chi(X)")

# These have no meaning until a claim defines them.
r1, r2, r3, A, B, C, mu2, mu3 = sympy.symbols("r1 r2 r3 A B C mu2 mu3")
U, P, T = (named(name, name + "_{%s}") for name in "UPT")

COEFFICIENTS_IN_Z = {f: a, g: b, phi: c, psi: d}
COEFFICIENTS_IN_U = {Azu: f, Bzu: g, Czu: phi, Dzu: psi}
BOUNDED = {"a": f_below, "b": g_below}
BAND = Band([-(z**2), 1, -2 * z, z**2], below=1)
STAR_BAND = Band(BAND.args[0], below=1, first_row=[1, -z])
DETERMINANTS = {D: BAND, D_star: STAR_BAND}
POWER_SERIES = {
    *COUNTS,
    *COEFFICIENTS_IN_Z,
    *COEFFICIENTS_IN_U,
    *BOUNDED.values(),
    *DETERMINANTS,
    *(D_replaced, f_truncated, tau, chi),
}
FAMILIES = {count.__name__: count for count in COUNTS}


def head(expr: sympy.Basic) -> Any:
    """The name without its indices.

    >>> head(D(3)), head(r1)
    (D, r1)
    """
    return expr if expr.is_Symbol else expr.func
