"""Stating a claim: it is evaluated, proved, held against the page's own derivation, and shown."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy

from smotzkin.algebra.linear import Undecided
from smotzkin.proof import ledger, record
from smotzkin.proof.argument import Argument
from smotzkin.proof.language import trees
from smotzkin.proof.language.statements import Equal, Link
from smotzkin.proof.methods.identity import Checked, Identity
from smotzkin.proof.output import emit, fail
from smotzkin.proof.rules.decide import vanishes

Formula = Callable[[], Equal | Sequence[Equal]]


@dataclass(frozen=True)
class Claim:
    """What `claim` and `recall` return: statements that later claims may use.

    >>> from smotzkin.notation import f, t
    >>> recall("f-limit", Equal(f(0), 1 / (1 - t))).values
    {f(0): 1/(1 - t)}
    """

    id: str
    statements: Sequence[Equal]
    status: str = "recalled"
    argument: Argument | None = field(default=None, repr=False)

    @property
    def values(self) -> dict[sympy.Expr, sympy.Expr]:
        """The first side of each statement with its last, as ordinary SymPy expressions."""
        return {s.sides[0]: s.sides[-1] for s in map(trees.evaluated, self.statements)}

    def _links(self) -> list[Link]:
        links = [link for statement in self.statements for link in statement.ends().links()]
        definitions = self.argument.split()[0] if self.argument else []
        return [e._replace(source=f"`{self.id}`") for e in dict.fromkeys(definitions + links)]

    def _ipython_display_(self) -> None:
        """It has shown itself already."""


@dataclass(frozen=True)
class Misprint:
    """The `printed` form of a claim, a `note` on its effect, and if wanted where it fails.

    >>> from smotzkin.notation import a
    >>> slip = Misprint(lambda: Equal(a(6, 0), 4), "Nothing else changes.")
    >>> three = claim("three", "Length 6", lambda: Equal(a(6, 0), 3), by=Checked(0), misprint=slip)
    three: checked, its only point
      a(6, 0) = 3
      misprint: printed 4, counted 3
    """

    printed: Formula
    note: str
    at: Mapping[sympy.Symbol, int] = field(default_factory=dict)


def recall(id: str, *statements: Equal) -> Claim:
    """Restate a claim of another page: any of its sides, with its own indices and range.

    Nothing is decided here. Once a claim lists it in `uses`, the build fails unless the claim
    `id` really states this.

    >>> from smotzkin.notation import r1, t
    >>> roots = recall("roots", Equal(r1, (t - 1) ** 2))
    """
    return Claim(_valid(id), _statements(statements))


def claim(
    id: str,
    title: str,
    formula: Formula,
    *,
    by: Identity | Checked | None = None,
    uses: Sequence[Claim | str] = (),
    defines: Sequence[Any] = (),
    derived: Sequence[Any] | Mapping[Any, Any] = (),
    misprint: Misprint | None = None,
) -> Claim:
    """Decide a formula and show it, or raise `ClaimError`.

    `formula` returns an `Equal` or a list of them; it is a function so that SymPy can be kept from
    rearranging them. They are evaluated from the definitions at small indices, then proved `by` a
    method (`Identity` unless told) from the claims in `uses`. An id in `uses` only records a
    dependency. `defines` lists new names: the first statement about each is its definition.
    `derived` has what the page computed: each must be one of the sides, or one of the equations.

    >>> from smotzkin.notation import t, z
    >>> cube = claim("cube", "The substitution", lambda: Equal(z**3, t * (1 - t) ** 2))
    cube: proved, an exact identity
      z**3 = t*(1 - t)**2
    """
    id, method = _valid(id), Identity() if by is None else by
    if not isinstance(method, Identity | Checked):
        raise TypeError(f"claim {id}: `by` must be a method such as Identity(), not {by!r}")
    if isinstance(uses, str | Claim) or not all(isinstance(used, Claim | str) for used in uses):
        raise TypeError(f"claim {id}: `uses` must be a list of claims or ids")
    used = [item if isinstance(item, Claim) else Claim(item, ()) for item in uses]
    known = [link for item in used for link in item._links()]
    argument = Argument(written(formula), method, known, defines)
    try:
        if found := argument.refute():
            place = f" at {found.place}" if found.place else ""
            stated, label, truth = record.sides(found)
            fail(f"claim {id}: false{place}\n  {'stated':8} {stated}\n  {label:8} {truth}")
        proofs = argument.prove()
        _require_derived(id, argument, derived)
        report = record.record(id, title, argument, proofs)
        if misprint:
            printed = argument._replace(statements=written(misprint.printed), defines=())
            if not (witness := printed.refute(misprint.at)):
                fail(
                    f"claim {id}: the printed form holds wherever it was tried, "
                    "so it is no misprint"
                )
            report["misprint"] = record.misprint(printed.statements, witness, misprint.note)
    except Undecided as error:
        fail(f"claim {id}: undecided: {error}")
    report["uses"] = list(dict.fromkeys(item.id for item in used))
    report["recalls"] = [(item.id, record.fingerprint(s)) for item in used for s in item.statements]
    if weak := [item.id for item in used if item.status == "checked"]:
        ledger.demote(report, weak)
    bundle = {"text/markdown": record.as_markdown(report), ledger.MIME_TYPE: report}
    emit(record.as_text(report, argument.statements), bundle)
    return Claim(id, argument.statements, report["status"], argument)


def written(formula: Formula) -> list[Equal]:
    """The statements of `formula`, with every term where its author put it."""
    if not callable(formula):
        raise TypeError("a formula must be a function, as in `lambda: Equal(...)`")
    with sympy.evaluate(False):
        result = formula()
    return _statements(result if isinstance(result, list | tuple) else [result])


def _statements(statements: Sequence[Any]) -> list[Equal]:
    if not statements or not all(isinstance(statement, Equal) for statement in statements):
        raise TypeError(f"a formula must be an Equal or a list of them, not {statements!r}")
    return list(statements)


def _valid(id: str) -> str:
    if not isinstance(id, str) or not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", id):
        raise ValueError(f"an id has lower-case letters, digits and hyphens, unlike {id!r}")
    return id


def _require_derived(
    id: str, argument: Argument, derived: Sequence[Any] | Mapping[Any, Any]
) -> None:
    """Each derived result must be a side or an equation of the claim, by definitions alone."""
    if isinstance(derived, Mapping):
        derived = [Equal(*pair) for pair in derived.items()]
    links = [link for s in argument.statements for link in (*s.ends().links(), *s.links())]
    meanings = argument.meanings() if derived else []

    def is_zero(goal: sympy.Expr, link: Link) -> bool:
        try:
            return bool(vanishes(goal, link.where, meanings))
        except Undecided:
            return False

    def is_side(expr: sympy.Expr) -> bool:
        return any(is_zero(trees.minus(expr, s), link) for link in links for s in link[1::-1])

    def is_equation(own: Link) -> bool:
        signs = trees.minus, trees.plus
        return any(
            is_zero(s(own.difference, link.difference), link) for link in links for s in signs
        )

    for result in derived:
        if not (
            all(map(is_equation, result.links())) if isinstance(result, Equal) else is_side(result)
        ):
            fail(f"claim {id}: it does not state what the page derived\n  derived  {result}")
