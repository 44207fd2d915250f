"""Reading the Coq files: their text, their theorems and their imports."""

import re
from collections.abc import Iterator, Mapping
from graphlib import TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from smotzkin.errors import RecheckError

FOLDER = Path(__file__).with_name("coq")


class CoqFile(NamedTuple):
    """A Coq file: its `path` for messages, and its text."""

    path: str
    text: str

    @property
    def code(self) -> str:
        """The text with its comments blanked out, line for line."""
        return re.sub(r"\(\*.*?\*\)", lambda m: "\n" * m[0].count("\n"), self.text, flags=re.DOTALL)

    def theorems(self) -> dict[str, str]:
        """The names of its theorems about cards, by the propositions that they prove.

        >>> CoqFile("Roots.v", "Theorem roots : card_roots. Proof. ...").theorems()
        {'card_roots': 'roots'}
        """
        found = re.findall(r"\bTheorem\s+(\w+)\s*:\s*((?:card|misprint)_\w+)\s*\.", self.code)
        return {proposition: theorem for theorem, proposition in found}


def read(folder: Path = FOLDER) -> dict[str, CoqFile]:
    """The files under `folder` by the names of their modules.

    >>> read()["Counts"].path
    'library/Counts.v'
    """
    sources: dict[str, CoqFile] = {}
    for file in sorted(folder.rglob("[!.]*.v")):
        path = file.relative_to(folder).as_posix()
        if file.stem in (*sources, "Cards", "Checks"):
            raise RecheckError(f"{path}: the name {file.stem} is taken")
        sources[file.stem] = CoqFile(path, file.read_text("utf-8-sig", errors="replace"))
    return sources


def imports(sources: Mapping[str, CoqFile]) -> dict[str, set[str]]:
    """For each module, those of the `sources` that it requires, directly or not.

    >>> sorted(imports(read())["Series"])
    ['Definitions', 'Sums']
    """
    direct = {name: set(_required(source)) & sources.keys() for name, source in sources.items()}
    needs: dict[str, set[str]] = {}
    try:
        for name in TopologicalSorter(direct).static_order():
            needs[name] = direct[name].union(*(needs[other] for other in direct[name]))
    except ValueError as circle:
        raise RecheckError(f"these files require each other: {', '.join(circle.args[1])}") from None
    return needs


def _required(source: CoqFile) -> Iterator[str]:
    for names in re.findall(r"^Require\s(.*?)\.(?:\s|$)", source.code, re.MULTILINE | re.DOTALL):
        yield from re.findall(r"\w+", names)
