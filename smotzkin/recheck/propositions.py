"""The two generated Coq files. This module is trusted.

`Cards.v` states what must be proved. `Checks.v` compiles only if it was proved.
"""

import re
from collections.abc import Iterator, Mapping

from smotzkin.recheck.layout import wrapped
from smotzkin.recheck.translate import Translation

HEADER = """\
Require Import Smotzkin.Definitions.
Local Open Scope int_scope.
Local Open Scope ring_scope.
"""


def propositions(id: str, card: Translation) -> dict[str, str]:
    """Return the Coq propositions that must be proved for a card, keyed by their names.

    `card_ID` says that every line of the card holds. If the card corrects a misprint, then
    `misprint_ID` says that each line is false in the form that the paper prints.

    >>> propositions("a-slip", Translation({}, ["(x === z ^ 3)"], [], ["(x === z)"]))
    {'card_a_slip': '(x === z ^ 3)', 'misprint_a_slip': '~ (x === z)'}
    """
    name = id.replace("-", "_")
    named = {f"card_{name}": card.lines, f"misprint_{name}": [f"~ {line}" for line in card.printed]}
    return {name: " /\\\n".join(lines) for name, lines in named.items() if lines}


def cards_text(cards: Mapping[str, Translation]) -> str:
    """Return Coq text that defines the names that the cards use, and then their propositions."""
    names = {name: text for card in cards.values() for name, text in card.names.items()}
    stated = [
        f"Definition {name} : Prop :=\n{text}."
        for id, card in cards.items()
        for name, text in propositions(id, card).items()
    ]
    text = "\n\n".join([*names.values(), *stated])
    if (laid_out := wrapped(text)).split() != text.split():
        raise AssertionError("the layout changed more than white space")
    return laid_out


def cards_file(cards: Mapping[str, Translation]) -> str:
    """Return the text of `Cards.v`, which states the propositions. The proofs import it."""
    return f"{HEADER}\n{cards_text(cards)}\n"


def checks_file(cards: Mapping[str, Translation], theorems: Mapping[str, str]) -> str:
    """Return the text of `Checks.v`, which compiles only if every card has been proved.

    `theorems` maps each proposition to its theorem, as "card_roots" to "FirstPair.roots".
    The proofs are required but not imported, so their names and notations cannot alter a goal.
    The last line prints the axioms that any of the theorems uses.
    """
    goals = [name for id, card in cards.items() for name in propositions(id, card)]
    modules = sorted({theorem.partition(".")[0] for theorem in theorems.values()})
    lines = [
        HEADER,
        *(f"Require Smotzkin.{module}." for module in ["Cards", *modules]),
        *(f"Definition has_{g} : Smotzkin.Cards.{g} := Smotzkin.{theorems[g]}." for g in goals),
        *_ranges_are_not_empty(cards),
        "Definition everything :=",
        *(f"  let _ := has_{goal} in" for goal in goals),
        "  I.\nPrint Assumptions everything.\n",
    ]
    return "\n".join(lines)


def _ranges_are_not_empty(cards: Mapping[str, Translation]) -> Iterator[str]:
    """Yield, for each card, a Coq lemma and its proof that some indices satisfy its conditions.

    Without it, a claim about an empty range, such as 0 < k < 0, would be true for no good reason.
    The proof searches among small integers and those next to a number in the conditions.
    """
    for id, card in cards.items():
        ranges = " /\\ ".join(card.ranges)
        numbers = {0, 1, 2, *map(int, re.findall(r"\d+", ranges))}
        tried = sorted({n + step for n in numbers for step in (0, 1)})
        each = " + ".join(f"exists ({sign * n})" for sign in (1, -1) for n in tried)
        pick = f"lazymatch goal with |- ex _ => ({each}); pick | _ => reflexivity end"
        yield f"Lemma range_of_card_{id.replace('-', '_')} : {ranges}."
        yield f"Proof. repeat apply conj; let rec pick := {pick} in pick. Qed."
