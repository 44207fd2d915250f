"""What a proof rests on: earlier claims and steps, and results recalled from other pages."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any, NamedTuple

import sympy

from smotzkin.algebra.eager import eager
from smotzkin.errors import Undecided, UndefinedName
from smotzkin.proof.comparing.value_keys import fingerprint
from smotzkin.proof.deciding.obligation import NoSmallPoint, Obligation
from smotzkin.proof.ledger import proved
from smotzkin.proof.ledger.linking import implies, inherited
from smotzkin.proof.ledger.verdict import Check, Sides
from smotzkin.proof.prover.account import Account
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.reporting.output import fail
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.statements import Equal, Equation


class Definition(NamedTuple):
    """The `equation` that defines a name, in a `statement` of the claim `id` or of a step."""

    id: str
    statement: Equal
    equation: Equation


class Basis(NamedTuple):
    """The `premises` and `theorems` that a proof needed, by id, and the `checks` among its uses."""

    premises: list[str]
    theorems: list[str]
    checks: list[Check]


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
    argument: Obligation | None = field(default=None, repr=False)
    _definitions: Sequence[Definition] = field(default=(), repr=False, compare=False)
    _uses: Sequence[Claim] = field(default=(), repr=False, compare=False)
    _theorems: Sequence[str] = field(default=(), repr=False, compare=False)
    _premises: Sequence[str] = field(default=(), repr=False, compare=False)
    _checks: Sequence[Check] = field(default=(), repr=False, compare=False)

    def __getitem__(self, lines: int | slice) -> Claim:
        chosen = self.statements[lines]
        return replace(self, statements=[chosen] if isinstance(chosen, Equal) else chosen)

    @property
    def values(self) -> dict[sympy.Expr, sympy.Expr]:
        """The first side of each statement with its last, as ordinary SymPy expressions."""
        return {s.sides[0]: s.sides[-1] for s in map(trees.evaluated, self.statements)}

    def _ipython_display_(self) -> None:
        """Show nothing as the value of a cell, since `claim` has displayed the card."""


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
        recalled = Claim(
            id, lines, status, None, site_definitions(), _checks=stored.get("checks", ())
        )
    elif statements:
        recalled = Claim(id, as_statements(statements))
    else:
        close = get_close_matches(id, proved.stored(), n=1)
        hint = f"did you mean {close[0]}?" if close else "a new one needs smotzkin verify --update"
        fail(f"recall {id}: the site has no claim with this id; {hint}")
    # With a new id, a name may be defined by another recall. `Premises` then evaluates it again.
    _evaluate(recalled, [d.equation for d in _definitions_of(recalled)], strictly=bool(stored))
    return recalled


class Premises:
    """All that the list `uses` of a claim or a step provides."""

    def __init__(self, uses: Sequence[Claim | str]) -> None:
        if isinstance(uses, str | Claim) or not all(isinstance(u, Claim | str) for u in uses):
            raise TypeError("`uses` must be a list of claims, steps or ids")
        self.used = [item if isinstance(item, Claim) else Claim(item, ()) for item in uses]
        self.definitions = list(
            dict.fromkeys(d for item in self.used for d in _definitions_of(item))
        )
        meanings: dict[Any, sympy.Basic] = {}
        for equation in (definition.equation for definition in self.definitions):
            content = trees.evaluated(sympy.Tuple(equation.left, equation.right, *equation.where))
            if meanings.setdefault(names.head(equation.left), content) != content:
                raise Undecided(f"what is used defines {names.head(equation.left)} in two ways")
        known: dict[Any, Equation] = {}
        stated = (equation for item in self.used for equation in _equations(item))
        for equation in (*stated, *(d.equation for d in self.definitions)):
            content = sympy.Tuple(equation.left, equation.right, *equation.where)
            known.setdefault(
                trees.evaluated(content) if names.is_name(equation.left) else content, equation
            )
        self.known = list(known.values())  # the first takes precedence
        # For each item that is used, the equations that it states and that are no definitions.
        self.results = [
            set(_equations(item)).difference(d.equation for d in self.definitions)
            for item in self.used
        ]
        for item in self.used:
            _evaluate(item, self.known, strictly=True)

    def claims(self) -> list[Claim]:
        """The claims that are used, directly or through steps."""
        return [item for item in self._reach(through_claims=False) if item.id]

    def basis(self, statements: Sequence[Equal], account: Account) -> Basis:
        """What the proof of the `statements` needed, directly or through steps.

        Whatever is only checked lowers the status, even if the proof did not need it.
        """
        premises: list[str] = []
        theorems, checks = set(account.theorems), []
        for item, equations in zip(self.used, self.results, strict=True):
            if is_needed := not account.equations.isdisjoint(equations):
                premises += [item.id] if item.id else item._premises
                theorems.update(() if item.id else item._theorems)
            checks += inherited(_checks(item), is_needed)
        formulas = [*statements, *(equation.difference for equation in account.equations)]
        named = needed(formulas, self.definitions)
        premises += [d.id for d in self.definitions if d.id and d in named]
        return Basis(list(dict.fromkeys(premises)), sorted(theorems), checks)

    def recalls(self) -> list[tuple[str, Sides]]:
        """What is taken from each claim, for the ledger to compare with what that claim states."""
        taken = [(item.id, statement) for item in self.claims() for statement in item.statements]
        taken += [(d.id, d.statement) for d in self.definitions if d.id]
        return [(id, fingerprint(statement)) for id, statement in dict.fromkeys(taken)]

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
    """For each name that the `statements` define, the first equation that starts with it."""
    equations = (
        [Definition(id, s, equation) for s in statements for equation in s.equations()]
        if defines
        else []
    )
    return [next(d for d in equations if names.head(d.equation.left) == name) for name in defines]


def needed(statements: Iterable[sympy.Basic], among: Sequence[Definition]) -> list[Definition]:
    """The definitions of the names in the `statements`, and of the names in those."""
    found: list[Definition] = []
    for formula in (formulas := list(statements)):
        heads = set(map(names.head, formula.atoms(names.Named, sympy.Symbol)))
        new = [d for d in among if names.head(d.equation.left) in heads and d not in found]
        found += new
        formulas += [d.equation.right for d in new]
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


def site_definitions() -> list[Definition]:
    """The definitions of all the names that the claims of the site introduce."""
    defining = (id for id, stored in proved.stored().items() if stored["defines"])
    return [d for id in defining for d in definitions_in(id, *proved.card(id)[:2])]


def _checks(item: Claim) -> Sequence[Check]:
    if item.status != "checked":
        return []
    return item._checks or [{"id": item.id, "scope": "no range is known", "needed": True}]


def _definitions_of(item: Claim) -> list[Definition]:
    return needed(item.statements, item._definitions)


def _equations(item: Claim) -> Iterator[Equation]:
    """What later proofs may use of `item`: its definitions, and the two ends of each chain."""
    yield from (d.equation for d in _definitions_of(item) if d.statement in item.statements)
    yield from (
        equation for statement in item.statements for equation in statement.ends().equations()
    )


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
        and not any(implies(*map(fingerprint, (own, statement))) for own in decided)
    ]


def _evaluate(item: Claim, known: Sequence[Equation], strictly: bool) -> None:
    """Refuse a restatement that is false or malformed; `strictly`, also an undefined name."""
    for statement in _unproved(item):
        try:
            if found := Obligation([statement], Identity(), known).refute():
                fail(f"recall {item.id}: {found}")
        except NoSmallPoint:
            continue  # it cannot be evaluated, and results that use it will name it as given
        except Undecided as error:
            if strictly or not isinstance(error, UndefinedName):
                fail(f"recall {item.id}: undecided: {error}")
