"""Which Coq is installed, and whether the proofs were ever tried on it."""

import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from smotzkin.errors import UsageError

PACKAGES = "coq libcoq-mathcomp-algebra libcoq-mathcomp-algebra-tactics libcoq-mathcomp-zify"
# The releases of Coq and of MathComp in Debian 13 and in Debian 12. CI runs both.
TRIED = [("8.20", "2.3"), ("8.16", "1.15")]
ADVICE = (
    f"Supported are {' and '.join(f'Coq {coq} with MathComp {mc}' for coq, mc in TRIED)}. "
    f"On Debian 13 or 12:\n  sudo apt install {PACKAGES}"
)

# MathComp cannot be asked for its version, so a release is recognised by the number of names in
# two of its files, which nearly every release changes.
_MATHCOMP_RELEASES = {1475: "2.3", 1391: "1.15"}
_PROBE = """\
From mathcomp Require ssrnat seq.
Set Search Output Name Only.
Redirect "names" Search _ inside ssrnat seq.
Locate Library mathcomp.algebra_tactics.ring.
Locate Library mathcomp.zify.zify.
"""


class Coq(NamedTuple):
    """An installation: the version of Coq, and the release of MathComp if it is a known one."""

    version: str
    mathcomp: str | None

    @property
    def supported(self) -> bool:
        """Were the proofs tried on this pair?

        >>> Coq("8.20.1", "2.3").supported, Coq("8.18.0", "2.3").supported
        (True, False)
        """
        return (".".join(self.version.split(".")[:2]), self.mathcomp) in TRIED

    def __str__(self) -> str:
        library = f"MathComp {self.mathcomp}" if self.mathcomp else "an unknown release of MathComp"
        return f"Coq {self.version} with {library}"

    def announcement(self) -> str:
        """The line that is shown before the work starts."""
        if self.supported:
            return str(self)
        return f"{self} was never tried. If a proof fails on it, that says nothing about the claim."


def find() -> Coq:
    """The Coq on the PATH. Raises `UsageError` if it or one of the libraries is missing."""
    for tool in ("coqc", "coqchk"):
        if not shutil.which(tool):
            raise UsageError(f"the recheck needs Coq, and {tool} was not found. {ADVICE}")
    with TemporaryDirectory(prefix="smotzkin-") as name:
        folder = Path(name)
        (folder / "Probe.v").write_text(_PROBE, "utf-8")
        if _coqc(folder, "-q", "Probe.v").returncode:
            raise UsageError(
                f"Coq could not load MathComp with its algebra-tactics and zify. {ADVICE}"
            )
        names = (folder / "names.out").read_bytes().split()
        version = _coqc(folder, "-print-version").stdout.partition(" ")[0]
    return Coq(version, _MATHCOMP_RELEASES.get(len(names)))


def _coqc(folder: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    command = ["coqc", *arguments]
    return subprocess.run(command, cwd=folder, input="", capture_output=True, errors="replace")
