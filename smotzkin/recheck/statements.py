"""The two generated Coq files: what the cards state, and the check that it was proved."""

from collections.abc import Mapping

from smotzkin.recheck.translate import Translation

HEADER = """From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv poly.
Require Import Smotzkin.Definitions.
Local Open Scope ring_scope.
"""


def theorem(id: str) -> str:
    """The name of the theorem that proves a card.

    >>> theorem("a-formula")
    'a_formula'
    """
    return id.replace("-", "_")


def propositions(id: str, translation: Translation) -> str:
    """The definitions of `card_ID` and, with a misprint, of `printed_ID`."""
    named = {"card": translation.claim, "printed": translation.printed}
    return "".join(
        f"Definition {prefix}_{theorem(id)} : Prop :=\n{text}.\n"
        for prefix, text in named.items()
        if text
    )


def cards_file(translations: Mapping[str, Translation]) -> str:
    """`Cards.v`: the names that cards define, then every card."""
    names = {name: text for card in translations.values() for name, text in card.names.items()}
    cards = (propositions(id, translation) for id, translation in translations.items())
    return "\n".join([HEADER, *names.values(), "", *cards])
