"""Finding out whether Coq is installed, and whether the proofs were ever tried on its version."""

import shutil
import subprocess
from functools import partial
from tempfile import gettempdir

from smotzkin.errors import UsageError

PACKAGES = "make coq libcoq-mathcomp-algebra libcoq-mathcomp-algebra-tactics libcoq-mathcomp-zify"
# The versions of Coq in Debian 13 and 12, each with its version of MathComp. CI runs both.
SUPPORTED = {"8.20": "2.3", "8.16": "1.15"}
ADVICE = f"Debian 13 and 12 have a supported version: sudo apt install {PACKAGES}"


def coq_version() -> str:
    """Return the version of the Coq on the PATH, such as "8.20".

    Raises `UsageError` if a program or a Coq library that the recheck needs is missing.
    """
    for tool in ("coqc", "coqchk", "coqdep", "coqtop", "coq_makefile", "make"):
        if not shutil.which(tool):
            raise UsageError(f"the recheck needs Coq and make, and {tool} was not found. {ADVICE}")
    # A Coq in a chroot, as in .ci/with-new-coq, sees the temporary folder but not the current one.
    run = partial(subprocess.run, cwd=gettempdir(), capture_output=True, errors="replace")
    # This library of tactics loads all the others.
    library = "mathcomp.algebra_tactics.ring"
    if run(["coqtop", "-q", "-batch", "-require-import", library]).returncode:
        raise UsageError(f"Coq could not load MathComp with its algebra-tactics and zify. {ADVICE}")
    version = run(["coqc", "-print-version"]).stdout
    return ".".join(version.partition(" ")[0].split(".")[:2])


def announcement(version: str) -> str:
    """Return the line that tells the user whether the proofs were tried on this version of Coq.

    MathComp has no way to report its version, so the line names the one that was tried.

    >>> announcement("8.20")
    'Coq 8.20. The proofs were tried on it with MathComp 2.3, and with no other version.'
    """
    if version not in SUPPORTED:
        return f"Coq {version} was never tried. A failure on it says nothing about the claims."
    tried = f"with MathComp {SUPPORTED[version]}, and with no other version"
    return f"Coq {version}. The proofs were tried on it {tried}."
