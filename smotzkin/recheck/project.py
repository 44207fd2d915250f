"""The Coq project: the files in `coq/`, and the two files that are generated from the cards.

Coq calls each file a *module*, and names it by its stem: `library/Counts.v` is the module `Counts`.
"""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from smotzkin.errors import RecheckError, UsageError
from smotzkin.proof.ledger import proved
from smotzkin.recheck.propositions import cards_file, checks_file, propositions
from smotzkin.recheck.translate import DEFINITIONS, Translation, translate_all

LIBRARY = ("-R", ".", "Smotzkin")
_THEOREM = re.compile(r"\bTheorem\s+(\w+)\s*:\s*((?:card|misprint)_\w+)\s*\.")


class CoqFile(NamedTuple):
    """The text of a Coq file, and the path by which an error message refers to it."""

    path: str
    text: str

    @property
    def code(self) -> str:
        """The text without its comments. Every line keeps its number."""
        return re.sub(r"\(\*.*?\*\)", lambda m: "\n" * m[0].count("\n"), self.text, flags=re.DOTALL)


def read_sources(folder: Path = DEFINITIONS.parent) -> dict[str, CoqFile]:
    """Read all Coq files in `folder` and its subfolders into a dictionary, keyed by module name.

    Two files may not share a name, so that no proof can replace a trusted or a generated file.

    >>> read_sources()["Counts"].path
    'library/Counts.v'
    """
    sources: dict[str, CoqFile] = {}
    for file in sorted(folder.rglob("[!.]*.v")):
        path = file.relative_to(folder).as_posix()
        if file.stem in (*sources, "Cards", "Checks") or not file.stem.isidentifier():
            raise RecheckError(f"{path}: the name {file.stem} is taken, or is not a name in Coq")
        sources[file.stem] = CoqFile(path, file.read_text("utf-8-sig", errors="replace"))
    return sources


class Project:
    """All the files that Coq must compile to recheck the given cards.

    Attributes:
        claims: Maps a proposition, such as "card_g_closed", to its claim's id, "g-closed".
        theorems: Maps a proposition to the theorem that proves it, such as "FirstPair.g_closed".
        proved: The cards that have a theorem for each of their propositions, keyed by id.
        files: The sources and the generated `Cards.v` and `Checks.v`, keyed by module name.
    """

    def __init__(self, cards: Mapping[str, Translation], sources: Mapping[str, CoqFile]) -> None:
        self.claims = {name: id for id, card in cards.items() for name in propositions(id, card)}
        self.theorems = {
            proposition: f"{module}.{theorem}"
            for module, source in sources.items()
            for theorem, proposition in _THEOREM.findall(source.code)
        }
        unproved = {id for name, id in self.claims.items() if name not in self.theorems}
        self.proved = {id: card for id, card in cards.items() if id not in unproved}
        self.files = {
            **sources,
            "Cards": CoqFile("Cards.v (generated)", cards_file(cards)),
            "Checks": CoqFile("Checks.v (generated)", checks_file(self.proved, self.theorems)),
        }

    def write(self, folder: Path) -> None:
        """Write all files into `folder`, with the `_CoqProject` that lists them for Coq's tools."""
        for module, source in self.files.items():
            (folder / f"{module}.v").write_text(source.text, "utf-8")
        lines = [" ".join(LIBRARY), "-arg -w -arg none", *(f"{name}.v" for name in self.files)]
        (folder / "_CoqProject").write_text("\n".join(lines) + "\n", "utf-8")


def export(folder: Path) -> str:
    """Write the Coq project of all claims into a new or empty folder, for use in a Coq editor.

    Returns a message that tells the user how to compile it.
    """
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise UsageError(f"{folder} is in use; name a new or empty folder")
    project = Project(translate_all(proved.load())[0], read_sources())
    folder.mkdir(parents=True, exist_ok=True)
    project.write(folder)
    return (
        f"Wrote the Coq project to {folder}. The statements are in Cards.v. To compile it, "
        "run there:\n  coq_makefile -f _CoqProject -o Makefile && make"
    )
