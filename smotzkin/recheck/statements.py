"""The two generated Coq files: what the cards state, and the check that it was proved."""

import re
from collections.abc import Mapping

from smotzkin.proof.proved import Card
from smotzkin.recheck.translate import Translation, translate

_HEADER = """From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv poly.
Require Import Smotzkin.Definitions.
Local Open Scope int_scope.
Local Open Scope ring_scope.
"""


def translated(cards: Mapping[str, Card]) -> tuple[dict[str, Translation], dict[str, str]]:
    """The cards that Coq can state, and for each of the others the reason."""
    translations, refused = {}, {}
    for id in cards:
        try:
            translations[id] = translate(id, cards)
        except NotImplementedError as reason:
            refused[id] = str(reason)
    return translations, refused


def propositions(id: str, translation: Translation) -> dict[str, str]:
    """The propositions of a card by their names: what it claims, and what the paper prints.

    >>> propositions("two-sides", Translation({}, "x === z ^ 3", "true", ""))
    {'card_two_sides': 'x === z ^ 3'}
    """
    named = {"card": translation.claim, "printed": translation.printed}
    return {f"{kind}_{id.replace('-', '_')}": text for kind, text in named.items() if text}


def goals(id: str, translation: Translation) -> list[str]:
    """What must be proved for a card: its claim, and that its printed form is false.

    >>> goals("slip", Translation({}, "x === z ^ 3", "true", "x === z"))
    ['card_slip', '~ printed_slip']
    """
    return ["~ " * name.startswith("printed") + name for name in propositions(id, translation)]


def cards_text(translations: Mapping[str, Translation]) -> str:
    """The names that these cards use, and then their propositions."""
    names = {name: text for card in translations.values() for name, text in card.names.items()}
    stated = [
        f"Definition {name} : Prop :=\n{text}."
        for id, translation in translations.items()
        for name, text in propositions(id, translation).items()
    ]
    return "\n".join([*names.values(), *stated])


def cards_file(translations: Mapping[str, Translation]) -> str:
    """`Cards.v`, which the proofs import."""
    return f"{_HEADER}{cards_text(translations)}\n"


def checks_file(translations: Mapping[str, Translation], theorems: Mapping[str, str]) -> str:
    """`Checks.v`, in which each card is held against the `theorems`, named by their goals.

    The proofs are loaded but not imported, so no name or notation of theirs can alter a goal.
    """
    modules = sorted({theorem.rpartition(".")[0] for theorem in theorems.values()})
    lines = [_HEADER, *(f"Require Smotzkin.{module}." for module in ["Cards", *modules])]
    checks: list[str] = []
    for id, translation in translations.items():
        for goal in goals(id, translation):
            checks.append(f"checked_{len(checks)}")
            stated = re.sub(r"\w+", r"Smotzkin.Cards.\g<0>", goal)
            lines.append(f"Definition {checks[-1]} : {stated} := Smotzkin.{theorems[goal]}.")
        name = f"inhabited_card_{id.replace('-', '_')}"
        lines += [f"Lemma {name} : {translation.inhabited}.", _witnesses(translation.inhabited)]
    everything = "".join(f"let _ := {check} in " for check in checks)
    return "\n".join([*lines, f"Definition everything := {everything}I.\n"])


def _witnesses(inhabited: str) -> str:
    """A proof that tries small indices, and those beside the numbers in the conditions."""
    numbers = {0, 1, 2, *map(int, re.findall(r"\d+", inhabited))}
    tried = sorted({sign * (n + step) for n in numbers for step in (0, 1) for sign in (1, -1)})
    each = " + ".join(f"exists ({n})" for n in sorted(tried, key=lambda n: (n < 0, abs(n))))
    return (
        "Proof. repeat apply conj; "
        f"let rec pick := lazymatch goal with |- ex _ => ({each}); pick | _ => reflexivity end "
        "in pick. Qed."
    )
