"""Reading the statements of an argument: their definitions, and what all their names mean."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

import sympy

from smotzkin.algebra.letters import FREE
from smotzkin.errors import Undecided
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.grammar import NUMBER, Grammar, Meaningless, Sort
from smotzkin.proof.syntax.size_limits import MAX_INDICES
from smotzkin.proof.syntax.statements import Equal, Link


class Reading(NamedTuple):
    """Statements as equations: their `definitions`, and the `links` that must be shown.

    The `meanings` give the value of every name that is not built in, each from earlier ones.
    """

    definitions: list[Link]
    links: list[Link]
    meanings: list[Link]
    sort: Sort


@lru_cache(maxsize=16)
def read(
    statements: tuple[Equal, ...], known: tuple[Link, ...], defines: tuple[Any, ...]
) -> Reading:
    """Check the `statements` against the language, or raise `Undecided`.

    >>> from smotzkin.notation import r1, r2
    >>> read((Equal(r1, 0),), (Link(r1, r2), Link(r2, r1)), ())
    Traceback (most recent call last):
    smotzkin.proof.syntax.grammar.Meaningless: r1 has no meaning: its definition goes in a circle
    """
    for statement in statements:
        Grammar(None).statement(statement)
        if len(set(statement.sides)) < len(statement.sides):
            raise Undecided("it compares a side with itself")
    links = [link for statement in statements for link in statement.links()]
    if any(len(link.indices) > MAX_INDICES for link in links):
        raise Undecided(f"an equation may have {MAX_INDICES} free indices")
    definitions = [_definition(name, links, known) for name in defines]
    _require_distinct(sympy.Tuple(*statements, *(link.difference for link in known)))
    candidates = [link for link in (*definitions, *known) if _is_about_new_name(link)]
    meanings, sorts = _grounded(candidates)
    for name in names.new_names(sympy.Tuple(*statements)):
        _explain(name, candidates, sorts, [])
    sort = NUMBER.union(*map(Grammar(sorts).statement, statements))
    return Reading(definitions, [link for link in links if link not in definitions], meanings, sort)


def _is_about_new_name(link: Link) -> bool:
    return names.is_name(link.left) and names.head(link.left) not in names.POWER_SERIES


def _definition(name: Any, links: Sequence[Link], known: Sequence[Link]) -> Link:
    link = next((link for link in links if names.head(link.left) == name), None)
    if link is None or not _is_about_new_name(link):
        raise Undecided(f"{name} must be a new name that starts a statement")
    if link.right.has(name):
        raise Undecided(f"the definition of {name} may not use itself")
    if any(equation.difference.has(name) for equation in known):
        raise Undecided(f"{name} occurs in a claim that is used, so it is not new")
    if sorted(link.left.args, key=str) != sorted(link.indices, key=str):
        raise Undecided(f"the definition of {name} needs each of its indices once, on the left")
    return link


def _require_distinct(everything: sympy.Basic) -> None:
    """No name or index of one's own may look like another."""
    found = {names.head(part) for part in everything.atoms(names.Named, sympy.Symbol)}
    own = {name for name in found - names.NOTATION if not isinstance(name, sympy.Dummy)}
    for name in sorted(own, key=str):
        if fault := names.confusion(name, (names.NOTATION | own) - {name}):
            raise Undecided(fault)


def _grounded(candidates: Sequence[Link]) -> tuple[list[Link], dict[Any, Sort]]:
    """The equations that give a name by names that are already given, and the sorts of those."""
    meanings: list[Link] = []
    sorts: dict[Any, Sort] = {}
    while True:
        found = []
        for link in (link for link in candidates if link not in meanings):
            with suppress(Meaningless):
                Grammar(sorts).sort(trees.plus(*link.left.args))
                sort, name = Grammar(sorts).sort(link.right), names.head(link.left)
                if sort & set(FREE) and name not in sorts:
                    raise Undecided(f"the definition of {name} may not use itself, w, u or X")
                if not sort & set(FREE):
                    sorts[name] = sorts.get(name, NUMBER) | sort
                    found.append(link)
        if not found:
            return meanings, sorts
        meanings += found


def _explain(
    name: Any, candidates: Sequence[Link], sorts: dict[Any, Sort], path: list[Any]
) -> None:
    """If `name` has no meaning, say which name is at the bottom of that."""
    if name in path:
        raise Meaningless(f"{name} has no meaning: its definition goes in a circle")
    if name not in sorts:
        for link in (link for link in candidates if names.head(link.left) == name):
            for other in names.new_names(link.right):
                _explain(other, candidates, sorts, [*path, name])
        raise Meaningless(f"{name} has no meaning: define it, or use the claim that does")
