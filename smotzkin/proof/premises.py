"""What an argument rests on: earlier claims and steps, and results recalled from other pages."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cache
from typing import Any, NamedTuple

import sympy

from smotzkin.algebra.eager import eager
from smotzkin.errors import Undecided
from smotzkin.proof import ledger, proved, record
from smotzkin.proof.argument import Argument, OutOfSight
from smotzkin.proof.output import fail, refuted
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.grammar import Meaningless
from smotzkin.proof.syntax.statements import Equal, Link


class Definition(NamedTuple):
    """The `link` that defines a name, in a `statement` of the claim `id`. A step's id is empty."""

    id: str
    statement: Equal
    link: Link


@dataclass(frozen=True)
class Claim:
    """What `claim`, `step` and `recall` return: statements that later ones may use.

    An index or a slice picks some of its lines.

    >>> recall("roots")[0].values
    {r1: (t - 1)**2}
    """

    id: str
    statements: Sequence[Equal]
    status: str = "recalled"
    argument: Argument | None = field(default=None, repr=False)
    _definitions: Sequence[Definition] = field(default=(), repr=False, compare=False)
    _uses: Sequence[Claim] = field(default=(), repr=False, compare=False)
    _theorems: Sequence[str] = field(default=(), repr=False, compare=False)

    def __getitem__(self, lines: int | slice) -> Claim:
        chosen = self.statements[lines]
        return replace(self, statements=[chosen] if isinstance(chosen, Equal) else chosen)

    @property
    def values(self) -> dict[sympy.Expr, sympy.Expr]:
        """The first side of each statement with its last, as ordinary SymPy expressions."""
        return {s.sides[0]: s.sides[-1] for s in map(trees.evaluated, self.statements)}

    def _ipython_display_(self) -> None:
        """It has shown itself already."""


@eager
def recall(id: str, *statements: Equal) -> Claim:
    """Fetch a claim of the site as it was proved, with the definitions of the names in it.

    >>> recall("g-closed").values
    {g(k): t**(k + 1)*z**(-k - 2)}

    With `statements` it restates them instead: any sides of the claim, with its own indices and
    range. Anything else is evaluated, and a result that uses it says that it takes it as given. A
    build refuses such a result.

    >>> from smotzkin.notation import D
    >>> recall("mine", Equal(D(2), 1))
    Traceback (most recent call last):
    smotzkin.errors.ClaimError: recall mine: false...
    """
    if stored := proved.stored().get(valid_id(id)):
        lines = as_statements(statements or proved.card(id).statements)
        status = "checked" if stored["status"] == "checked" else "recalled"
        recalled = Claim(id, lines, status, None, _site_definitions())
    elif statements:
        recalled = Claim(id, as_statements(statements))
    else:
        close = get_close_matches(id, proved.stored(), n=1)
        hint = f"did you mean {close[0]}?" if close else "a new one needs smotzkin verify --update"
        fail(f"recall {id}: the site has no claim with this id; {hint}")
    # Under an id of one's own, another recall may yet define the names; `Premises` looks again.
    _evaluate(recalled, [d.link for d in _needed(recalled)], strictly=bool(stored))
    return recalled


class Premises:
    """All that the list `uses` of a claim or a step provides."""

    def __init__(self, uses: Sequence[Claim | str]) -> None:
        if isinstance(uses, str | Claim) or not all(isinstance(u, Claim | str) for u in uses):
            raise TypeError("`uses` must be a list of claims, steps or ids")
        self.used = [item if isinstance(item, Claim) else Claim(item, ()) for item in uses]
        self.definitions = list(dict.fromkeys(d for item in self.used for d in _needed(item)))
        meanings: dict[Any, sympy.Basic] = {}
        for link in (definition.link for definition in self.definitions):
            gist = trees.evaluated(sympy.Tuple(link.left, link.right, *link.where))
            if meanings.setdefault(names.head(link.left), gist) != gist:
                raise Undecided(f"what is used defines {names.head(link.left)} in two ways")
        links: dict[Any, Link] = {}
        stated = (link for item in self.used for link in _links(item))
        for link in (*stated, *(d.link for d in self.definitions)):  # the first takes precedence
            gist = sympy.Tuple(link.left, link.right, *link.where)
            links.setdefault(trees.evaluated(gist) if names.is_name(link.left) else gist, link)
        self.known = list(links.values())
        for item in self.used:
            _evaluate(item, self.known, strictly=True)

    def claims(self) -> list[Claim]:
        """The claims that are used, directly or through steps."""
        return [item for item in self._reach(through_claims=False) if item.id]

    def theorems(self) -> set[str]:
        """The theorems that the steps on the way assume."""
        steps = (item for item in self._reach(through_claims=False) if not item.id)
        return {theorem for step in steps for theorem in step._theorems}

    def recalls(self) -> list[tuple[str, ledger.Sides]]:
        """What is taken from each claim, for the ledger to compare with what that claim states."""
        taken = [(item.id, statement) for item in self.claims() for statement in item.statements]
        taken += [(d.id, d.statement) for d in self.definitions if d.id]
        return [(id, record.fingerprint(statement)) for id, statement in dict.fromkeys(taken)]

    def weak(self) -> list[str]:
        """The names of those that are only checked."""
        checked = (item for item in self.used if item.status == "checked")
        return list(dict.fromkeys(item.id or "a checked step" for item in checked))

    def given(self) -> list[Equal]:
        """The statements, however far back, that nothing has proved."""
        earlier = self._reach(through_claims=True)
        return list(dict.fromkeys(statement for item in earlier for statement in _unproved(item)))

    def _reach(self, through_claims: bool) -> list[Claim]:
        found, seen = list(self.used), set(map(id, self.used))
        for item in found:
            if through_claims or not item.id:
                found += [earlier for earlier in item._uses if id(earlier) not in seen]
                seen.update(map(id, item._uses))
        return found


def definitions_in(
    id: str, statements: Sequence[Equal], defines: Sequence[Any]
) -> list[Definition]:
    """For each name that the `statements` define, the first link that starts with it."""
    links = [Definition(id, s, link) for s in statements for link in s.links()] if defines else []
    return [next(d for d in links if names.head(d.link.left) == name) for name in defines]


def needed(statements: Iterable[sympy.Basic], among: Sequence[Definition]) -> list[Definition]:
    """The definitions of the names in the `statements`, and of the names in those."""
    found: list[Definition] = []
    for formula in (formulas := list(statements)):
        heads = set(map(names.head, formula.atoms(names.Named, sympy.Symbol)))
        new = [d for d in among if names.head(d.link.left) in heads and d not in found]
        found += new
        formulas += [d.link.right for d in new]
    return found


def valid_id(id: str) -> str:
    """`id`, if it can be part of an address."""
    if not isinstance(id, str) or not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", id):
        raise ValueError(f"an id has lower-case letters, digits and hyphens, unlike {id!r}")
    return id


def as_statements(statements: Sequence[Any]) -> list[Equal]:
    """`statements`, if there are some and each is an `Equal`."""
    if not statements or not all(isinstance(statement, Equal) for statement in statements):
        raise TypeError(f"a formula must be an Equal or a list of them, not {statements!r}")
    return list(statements)


@cache
def _site_definitions() -> list[Definition]:
    defining = (id for id, stored in proved.stored().items() if stored["defines"])
    return [d for id in defining for d in definitions_in(id, *proved.card(id)[:2])]


def _needed(item: Claim) -> list[Definition]:
    return needed(item.statements, item._definitions)


def _links(item: Claim) -> Iterator[Link]:
    """Later arguments get the first and the last side of a chain, and what it defines."""
    yield from (d.link for d in _needed(item) if d.statement in item.statements)
    yield from (link for statement in item.statements for link in statement.ends().links())


def _unproved(item: Claim) -> list[Equal]:
    """The statements of `item` that were decided neither here nor, under its id, by the site."""
    if item.argument:
        decided = item.argument.statements
    else:
        decided = proved.card(item.id).statements if item.id in proved.stored() else ()
    return [
        statement
        for statement in item.statements
        if statement not in decided
        and not any(ledger.implies(*map(record.fingerprint, (own, statement))) for own in decided)
    ]


def _evaluate(item: Claim, known: Sequence[Link], strictly: bool) -> None:
    """Refuse a restatement that is false, or not in the language, `strictly` with its names."""
    for statement in _unproved(item):
        try:
            if found := Argument([statement], Identity(), known).refute():
                fail(f"recall {item.id}: {refuted(found)}")
        except OutOfSight:
            continue  # nothing speaks against it, and results will name it as given
        except Undecided as error:
            if strictly or not isinstance(error, Meaningless):
                fail(f"recall {item.id}: undecided: {error}")
