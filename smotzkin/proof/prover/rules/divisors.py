"""Showing that a divisor is not zero: one term has a lower order than all others."""

import sympy

from smotzkin.algebra.band import Band
from smotzkin.algebra.cases import nonnegative, sure
from smotzkin.algebra.field import Element
from smotzkin.algebra.forms import Form, Monomial, Terms
from smotzkin.algebra.letters import LARGE
from smotzkin.errors import Undecided
from smotzkin.proof.prover.rules.indices import VARIABLES, linear_form
from smotzkin.proof.syntax.names import POWER_SERIES, Named, head

Term = tuple[Monomial, Element]


def require_nonzero(form: Form) -> None:
    """Raise unless `form` is nonzero at every point of the case."""
    if not form.top:
        raise Undecided("division by zero")
    leading_term(form.top)


def leading_term(terms: Terms) -> Term:
    """The term that is nonzero and of lower order in t than all others, whatever the indices."""
    if all(is_power_series(name) for monomial in terms for name, _ in monomial.unknowns):
        for term in terms.items():
            monomial, coefficient = term
            if (
                all(other[0] == monomial or _precedes(term, other) for other in terms.items())
                and coefficient.never_vanishes()
                and all(_is_unit(name) for name, _ in monomial.unknowns)
            ):
                return term
    raise Undecided("a divisor may be zero")


def is_power_series(name: sympy.Expr) -> bool:
    """Is the unknown certainly free of negative powers of t?"""
    plain = isinstance(name, sympy.factorial | sympy.binomial)
    return plain or head(name) in POWER_SERIES or _band(name) is not None


def _band(name: sympy.Expr) -> Band | None:
    return name.band if isinstance(name, Named) else None


def _precedes(term: Term, other: Term) -> bool:
    """Has `term` the lower order for all indices; inside a limit, for all large ones?"""
    gaps = {index: base.order() for index, base in other[0].times(term[0], -1).bases}
    if gaps.get(LARGE):
        return gaps[LARGE] > 0
    return term[1].order() < other[1].order() and all(gap >= 0 for gap in gaps.values())


def _is_unit(name: sympy.Expr) -> bool:
    """Is the unknown a power series whose constant term is not zero?"""
    if (band := _band(name)) and band.is_identity_at_zero():
        return sure(nonnegative(linear_form(name.args[0], VARIABLES)))
    return isinstance(name, sympy.factorial)
