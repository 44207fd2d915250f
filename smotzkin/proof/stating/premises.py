"""What a proof may rest on: earlier claims and steps, and claims recalled from other pages."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches

import sympy

from smotzkin.algebra.eager import eager
from smotzkin.errors import Undecided
from smotzkin.proof.deciding.claim import Claim, Definition
from smotzkin.proof.ledger import proved
from smotzkin.proof.ledger.verdict import Verdict, lowered
from smotzkin.proof.printing.serialization import serialize
from smotzkin.proof.prover.account import Account
from smotzkin.proof.reporting.output import fail
from smotzkin.proof.syntax import names
from smotzkin.proof.syntax.statements import Equation


@eager
def recall(id: str) -> Claim:
    """Fetch a claim of the site as it was proved, with the definitions of the names in it.

    >>> recall("g-closed").values
    {g(k): t**(k + 1)*z**(-k - 2)}
    """
    if valid_id(id) not in proved.stored():
        close = get_close_matches(id, proved.stored(), n=1)
        hint = f"did you mean {close[0]}?" if close else "a new one needs smotzkin verify --update"
        fail(f"recall {id}: the site has no claim with this id; {hint}")
    return replace(proved.card(id), definitions=site_definitions())


class Premises:
    """The equations and definitions that a claim or step gets from its list `uses`.

    `known` has all the equations, and the prover prefers the earlier ones. `results` has, for each
    claim or step that is used, those of its equations that are not definitions.
    """

    def __init__(self, uses: Sequence[Claim | str]) -> None:
        if isinstance(uses, str | Claim) or not all(isinstance(u, str) or _holds(u) for u in uses):
            raise TypeError("`uses` must be a list of ids, and of results of claim, step or recall")
        self._listed = [item if isinstance(item, str) else item.id for item in uses]
        self._used = [item for item in uses if isinstance(item, Claim)]
        inherited = (d for item in self._used for d in needed(item.statements, item.definitions))
        self.definitions = list(dict.fromkeys(inherited))
        defining = [definition.equation for definition in self.definitions]
        meanings: dict[object, Equation] = {}
        for equation in defining:
            if meanings.setdefault(name := names.head(equation.left), equation) != equation:
                raise Undecided(f"what is used defines {name} in two ways")
        stated = [list(_equations(item)) for item in self._used]
        self.known = list(dict.fromkeys(e for group in (*stated, defining) for e in group))
        self.results = [set(equations).difference(defining) for equations in stated]

    def credited(self, verdict: Verdict, claim: Claim, account: Account) -> Verdict:
        """Add to the `verdict` on a `claim` what it uses, and what its proof needed.

        A step passes on all that it rests on. Anything that is only checked lowers the status,
        even if the proof did not need it.
        """
        uses, premises, theorems = list(self._listed), [], set(account.theorems)
        recalls = [(d.id, serialize(d.statement)) for d in self.definitions if d.id]
        for item, equations in zip(self._used, self.results, strict=True):
            verdict = lowered(verdict, item.verdict)
            if item.id:
                recalls += [(item.id, serialize(statement)) for statement in item.statements]
            else:
                uses += item.verdict["uses"]
                recalls += item.verdict["recalls"]
            if not account.equations.isdisjoint(equations):
                premises += [item.id] if item.id else item.verdict["premises"]
                theorems.update(() if item.id else item.verdict["theorems"])
        formulas = [*claim.statements, *(equation.difference for equation in account.equations)]
        named = needed(formulas, self.definitions)
        premises += [d.id for d in self.definitions if d.id and d in named]
        return verdict | {
            "uses": list(dict.fromkeys(filter(None, uses))),
            "recalls": list(dict.fromkeys(recalls)),
            "premises": list(dict.fromkeys(premises)),
            "theorems": sorted(theorems),
        }


def definitions_in(claim: Claim) -> list[Definition]:
    """The definition of each name that `claim` introduces: its first equation for that name."""
    return [
        next(
            Definition(claim.id, statement, equation)
            for statement in claim.statements
            for equation in statement.equations()
            if names.head(equation.left) == name
        )
        for name in claim.defines
    ]


def site_definitions() -> list[Definition]:
    """The definitions of all the names that the stored claims introduce, such as r1 and U."""
    defining = (id for id, verdict in proved.stored().items() if verdict["defines"])
    return [definition for id in defining for definition in definitions_in(proved.card(id))]


def needed(statements: Iterable[sympy.Basic], among: Sequence[Definition]) -> list[Definition]:
    """Select the definitions that are needed to understand the `statements`.

    These define the names in the statements, the names in those definitions, and so on.
    """
    found: list[Definition] = []
    for formula in (formulas := list(statements)):
        heads = set(map(names.head, formula.atoms(names.Named, sympy.Symbol)))
        new = [d for d in among if names.head(d.equation.left) in heads and d not in found]
        found += new
        formulas += [d.equation.right for d in new]
    return found


def valid_id(id: str) -> str:
    """Return `id` if it can be part of a web address, and raise `ValueError` otherwise."""
    if not isinstance(id, str) or not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", id):
        raise ValueError(f"an id has lower-case letters, digits and hyphens, unlike {id!r}")
    return id


def _holds(item: object) -> bool:
    """Whether `item` is a claim or step that was decided, and has not been altered since."""
    if not (isinstance(item, Claim) and item.verdict):
        return False
    return all(serialize(statement) in item.verdict["statements"] for statement in item.statements)


def _equations(item: Claim) -> Iterator[Equation]:
    """The equations that later proofs may take from a claim or step.

    These are its definitions, and for each statement a = b = c the equation a = c.
    """
    definitions = needed(item.statements, item.definitions)
    yield from (d.equation for d in definitions if d.statement in item.statements)
    for statement in item.statements:
        yield from statement.ends().equations()
