"""What the last recheck accepted. It lapses when a statement, a proof or this code changes."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from smotzkin.errors import RecheckError
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.recheck import sources
from smotzkin.recheck.propositions import cards_text
from smotzkin.recheck.sources import CoqFile
from smotzkin.recheck.translate import Translation, translate_all

_HERE = Path(__file__).resolve().parent


def file() -> Path:
    """Where the verdict is kept: in a clone, a file that git ignores; else in the user's cache."""
    if (_HERE.parents[1] / "mkdocs.yml").exists() and os.access(_HERE, os.W_OK):
        return _HERE / ".verdict"
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    return cache / "smotzkin" / f"verdict-{_digest(str(_HERE))[:16]}"


def fingerprints(
    translations: Mapping[str, Translation], proofs: Mapping[str, CoqFile]
) -> dict[str, str]:
    """For each card, a hash of its statement, of all Coq files, and of the code that runs them."""
    code = [path.read_text("utf-8") for path in sorted(_HERE.glob("[!.]*.py"))]
    common = _digest([code, proofs])
    return {id: _digest([common, id, translation]) for id, translation in translations.items()}


def withdraw() -> None:
    """Forget the last verdict."""
    file().unlink(missing_ok=True)


def record(accepted: Iterable[str]) -> None:
    """Keep the fingerprints of the cards that Coq accepted."""
    file().parent.mkdir(parents=True, exist_ok=True)
    file().write_text("".join(f"{fingerprint}\n" for fingerprint in accepted), "utf-8")


def marked(entries: Sequence[Verdict]) -> list[Verdict]:
    """The `entries`, each with its Coq statement and with whether Coq has accepted that."""
    cards = {entry["id"]: Claim.from_verdict(entry) for entry in entries}
    translations, _ = translate_all(cards)
    try:
        accepted = file().read_text("utf-8", errors="replace").split()
        today = fingerprints(translations, sources.read())
    except (OSError, RecheckError):
        accepted, today = [], {}
    texts = {id: cards_text({id: translation}) for id, translation in translations.items()}
    return [
        entry | {"coq": texts.get(entry["id"], ""), "rechecked": today.get(entry["id"]) in accepted}
        for entry in entries
    ]


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()
