"""Showing that a divisor is not 0, for all values of the indices in a case.

A sum of series is not 0 if one of its terms is nonzero and has a lower order in t than all others,
since nothing can cancel the start of that term. So we may divide by 1 − tⁿ⁺¹ for n ≥ 0, but not by
t³⁰ − tⁿ.
"""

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
    """Raise `Undecided` unless `form` is certainly nonzero at every point of the case."""
    if not form.top:
        raise Undecided("division by zero")
    leading_term(form.top)


def leading_term(terms: Terms) -> Term:
    """The term that is nonzero and has a lower order in t than all others, for all indices.

    It is returned as a monomial and its coefficient. If there is none, this raises `Undecided`.
    """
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
    """Whether an unknown, such as f(k) or n!, certainly has no negative powers of t."""
    plain = isinstance(name, sympy.factorial | sympy.binomial)
    return plain or head(name) in POWER_SERIES or _band(name) is not None


def _band(name: sympy.Expr) -> Band | None:
    """The band matrix of which the unknown is a determinant, or None if it is no determinant."""
    return name.band if isinstance(name, Named) else None


def _precedes(term: Term, other: Term) -> bool:
    """Whether `term` has a lower order in t than `other` for all indices.

    Their unknowns are ignored. Inside a limit, it is enough that this holds when the index of the
    limit is large.
    """
    gaps = {index: base.order() for index, base in other[0].times(term[0], -1).bases}
    if gaps.get(LARGE):
        return gaps[LARGE] > 0
    return term[1].order() < other[1].order() and all(gap >= 0 for gap in gaps.values())


def _is_unit(name: sympy.Expr) -> bool:
    """Whether an unknown is certainly a power series whose constant term is not 0.

    That is so for a factorial, and for a determinant of size ≥ 0 of a band that is the identity
    matrix at z = 0.
    """
    if (band := _band(name)) and band.is_identity_at_zero():
        return sure(nonnegative(linear_form(name.args[0], VARIABLES)))
    return isinstance(name, sympy.factorial)
