"""Finding the definition of each name that the statements of a claim contain."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

import sympy

from smotzkin.algebra.letters import FREE
from smotzkin.errors import Undecided, UndefinedName
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.grammar import NUMBER, Grammar, Sort
from smotzkin.proof.syntax.size_limits import MAX_INDICES
from smotzkin.proof.syntax.statements import Equal, Equation


class Resolution(NamedTuple):
    """The equations of a claim, sorted into its `definitions` and the `goals` that need a proof.

    `environment` has all equations that give a value to a name which is not built in, whether they
    come from this claim or from those that it uses. Each of them relies only on earlier ones.
    `sort` is the set of letters that the statements depend on.
    """

    definitions: list[Equation]
    goals: list[Equation]
    environment: list[Equation]
    sort: Sort


@lru_cache(maxsize=16)
def resolve(
    statements: tuple[Equal, ...], known: tuple[Equation, ...], defines: tuple[Any, ...]
) -> Resolution:
    """Check a claim's statements against the grammar, and separate its definitions from its goals.

    `known` has the equations of the claims that it uses, and `defines` the names that it
    introduces. A statement outside the language, or a name without a definition, raises
    `Undecided`.
    """
    for statement in statements:
        Grammar(None).statement(statement)
        if len(set(statement.sides)) < len(statement.sides):
            raise Undecided("it compares a side with itself")
    equations = [equation for statement in statements for equation in statement.equations()]
    if any(len(equation.indices) > MAX_INDICES for equation in equations):
        raise Undecided(f"an equation may have {MAX_INDICES} free indices")
    definitions = [_definition(name, equations, known) for name in defines]
    _require_distinct(sympy.Tuple(*statements, *(equation.difference for equation in known)))
    candidates = list(filter(_starts_with_new_name, (*definitions, *known)))
    environment, sorts = _in_order_of_use(candidates)
    for name in names.new_names(sympy.Tuple(*statements)):
        _require_defined(name, candidates, sorts, [])
    sort = NUMBER.union(*map(Grammar(sorts).statement, statements))
    goals = [equation for equation in equations if equation not in definitions]
    return Resolution(definitions, goals, environment, sort)


def _starts_with_new_name(equation: Equation) -> bool:
    """Whether the left side is a name that is not built in, which the equation could define."""
    return names.is_name(equation.left) and names.head(equation.left) not in names.POWER_SERIES


def _definition(name: Any, equations: Sequence[Equation], known: Sequence[Equation]) -> Equation:
    """The equation that defines `name`: the first of the `equations` that has it as its left side.

    It is refused if it uses the name itself, if one of the `known` equations has the name already,
    or if its left side does not list each free index once.
    """
    first = next((equation for equation in equations if names.head(equation.left) == name), None)
    if first is None or not _starts_with_new_name(first):
        raise Undecided(f"{name} must be a new name that starts a statement")
    if first.right.has(name):
        raise Undecided(f"the definition of {name} may not use itself")
    if any(equation.difference.has(name) for equation in known):
        raise Undecided(f"{name} occurs in a claim that is used, so it is not new")
    if sorted(first.left.args, key=str) != sorted(first.indices, key=str):
        raise Undecided(f"the definition of {name} needs each of its indices once, on the left")
    return first


def _require_distinct(formulas: sympy.Basic) -> None:
    """Refuse a name or an index of the author's own that has the spelling or the TeX of another
    one.
    """
    found = {names.head(part) for part in formulas.atoms(names.Named, sympy.Symbol)}
    own = {name for name in found - names.NOTATION if not isinstance(name, sympy.Dummy)}
    for name in sorted(own, key=str):
        if fault := names.confusion(name, (names.NOTATION | own) - {name}):
            raise Undecided(fault)


def _in_order_of_use(candidates: Sequence[Equation]) -> tuple[list[Equation], dict[Any, Sort]]:
    """The definitions, sorted so that each uses only earlier names, and the letters in each name.

    A candidate that relies on a name without a definition is left out.
    """
    ordered: list[Equation] = []
    sorts: dict[Any, Sort] = {}
    while True:
        found = []
        for equation in (equation for equation in candidates if equation not in ordered):
            with suppress(UndefinedName):
                Grammar(sorts).sort(trees.plus(*equation.left.args))
                sort, name = Grammar(sorts).sort(equation.right), names.head(equation.left)
                if sort & set(FREE) and name not in sorts:
                    raise Undecided(f"the definition of {name} may not use itself, w, u or X")
                if not sort & set(FREE):
                    sorts[name] = sorts.get(name, NUMBER) | sort
                    found.append(equation)
        if not found:
            return ordered, sorts
        ordered += found


def _require_defined(
    name: Any, candidates: Sequence[Equation], sorts: dict[Any, Sort], path: list[Any]
) -> None:
    """Raise `UndefinedName` unless `name` is in `sorts`, which has the names that got a value.

    If one of the `candidates` would define it but uses another undefined name, the message blames
    that one. `path` has the names that led here, so that a circle of definitions is noticed.
    """
    if name in path:
        raise UndefinedName(f"{name} has no meaning: its definition goes in a circle")
    if name not in sorts:
        for equation in candidates:
            if names.head(equation.left) == name:
                for other in names.new_names(equation.right):
                    _require_defined(other, candidates, sorts, [*path, name])
        raise UndefinedName(f"{name} has no meaning: define it, or use the claim that does")
