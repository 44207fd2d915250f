"""The verdict: a file that records which cards Coq accepted in the last recheck.

It holds one hash for each accepted card. The hash covers the card's statement, all Coq files and
the Python code in this folder, so a card loses its mark as soon as any of them changes.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from smotzkin.errors import RecheckError
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.recheck.project import CoqFile, read_sources
from smotzkin.recheck.propositions import cards_text
from smotzkin.recheck.translate import Translation, translate_all

_HERE = Path(__file__).resolve().parent


def file() -> Path:
    """Return the path of the verdict.

    In a clone of the project it is a file that git ignores. An installed package uses the user's
    cache folder instead, with a separate file for each installation.
    """
    if (_HERE.parents[1] / "mkdocs.yml").exists() and os.access(_HERE, os.W_OK):
        return _HERE / ".verdict"
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    return cache / "smotzkin" / f"verdict-{_digest(str(_HERE))[:16]}"


def fingerprints(
    translations: Mapping[str, Translation], proofs: Mapping[str, CoqFile]
) -> dict[str, str]:
    """Return, by card id, a hash of the card's statement, all Coq files and the recheck's code."""
    code = [path.read_text("utf-8") for path in sorted(_HERE.glob("[!.]*.py"))]
    common = _digest([code, proofs])
    return {id: _digest([common, id, translation]) for id, translation in translations.items()}


def record(accepted: Iterable[str]) -> None:
    """Save the hashes of the cards that Coq accepted, replacing the previous verdict."""
    file().parent.mkdir(parents=True, exist_ok=True)
    file().write_text("".join(f"{fingerprint}\n" for fingerprint in accepted), "utf-8")


def marked(entries: Sequence[Verdict]) -> list[Verdict]:
    """Return copies of the claims' entries with two more fields, for the site to display.

    `coq` is the claim's statement in Coq, or empty if it cannot be stated there. `rechecked` says
    whether the last recheck accepted exactly this statement.
    """
    cards = {entry["id"]: Claim.from_verdict(entry) for entry in entries}
    translations, _ = translate_all(cards)
    try:
        accepted = file().read_text("utf-8", errors="replace").split()
        today = fingerprints(translations, read_sources())
    except (OSError, RecheckError):
        accepted, today = [], {}
    texts = {id: cards_text({id: translation}) for id, translation in translations.items()}
    return [
        entry | {"coq": texts.get(entry["id"], ""), "rechecked": today.get(entry["id"]) in accepted}
        for entry in entries
    ]


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()
