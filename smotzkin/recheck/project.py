"""The Coq project: the proofs, the generated files, and which theorem belongs to which claim."""

from collections.abc import Mapping
from pathlib import Path

from smotzkin.errors import UsageError
from smotzkin.proof.ledger import proved
from smotzkin.recheck import sources
from smotzkin.recheck.propositions import cards_file, checks_file, propositions
from smotzkin.recheck.sources import CoqFile
from smotzkin.recheck.translate import Translation, translate_all

LIBRARY = ("-R", ".", "Smotzkin")


class Project:
    """The Coq files for some cards, by the names of their modules.

    `claims` and `theorems` give the id and the theorem for the name of a proposition. `proved`
    are the cards that have a theorem for each of their propositions; only they are in `Checks.v`.
    """

    def __init__(self, cards: Mapping[str, Translation], proofs: Mapping[str, CoqFile]) -> None:
        self.claims = {name: id for id, card in cards.items() for name in propositions(id, card)}
        self.theorems = {
            proposition: f"{module}.{theorem}"
            for module, source in proofs.items()
            for proposition, theorem in source.theorems().items()
        }
        unproved = {id for name, id in self.claims.items() if name not in self.theorems}
        self.proved = {id: card for id, card in cards.items() if id not in unproved}
        self.files = {
            **proofs,
            "Cards": CoqFile("Cards.v (generated)", cards_file(cards)),
            "Checks": CoqFile("Checks.v (generated)", checks_file(self.proved, self.theorems)),
        }
        self.imports = sources.imports(self.files)

    def write(self, folder: Path) -> None:
        """Write all files side by side into `folder`, with a `_CoqProject`."""
        for module, source in self.files.items():
            (folder / f"{module}.v").write_text(source.text, "utf-8")
        lines = [" ".join(LIBRARY), "-arg -w -arg none", *(f"{name}.v" for name in self.imports)]
        (folder / "_CoqProject").write_text("\n".join(lines) + "\n", "utf-8")

    def claims_needing(self, modules: set[str]) -> list[str]:
        """The claims whose proofs are in one of the `modules`, or import one."""
        homes = {name: theorem.partition(".")[0] for name, theorem in self.theorems.items()}
        return [
            id
            for name, id in self.claims.items()
            if name in homes and modules & {homes[name], *self.imports[homes[name]]}
        ]


def export(folder: Path) -> str:
    """Write the project of the stored cards into a new or empty folder, and say how to use it."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise UsageError(f"{folder} is in use; name a new or empty folder")
    project = Project(translate_all(proved.load())[0], sources.read())
    folder.mkdir(parents=True, exist_ok=True)
    project.write(folder)
    return (
        f"Wrote the Coq project to {folder}. The statements are in Cards.v. To compile it, "
        "run there:\n  coq_makefile -f _CoqProject -o Makefile && make"
    )
