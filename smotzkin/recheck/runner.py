"""Running the recheck: Coq's own makefile compiles the project, and `coqchk` checks it again."""

import os
import re
import shlex
import signal
from collections.abc import Callable, Collection, Iterable
from pathlib import Path
from subprocess import DEVNULL, PIPE, STDOUT, Popen
from tempfile import TemporaryDirectory

from smotzkin.errors import RecheckError, UsageError
from smotzkin.proof.ledger import proved
from smotzkin.recheck import verdict
from smotzkin.recheck.installation import ADVICE, SUPPORTED
from smotzkin.recheck.project import LIBRARY, Project, read_sources
from smotzkin.recheck.translate import translate_all

_FLAGS = ("-q", "-w", "none", "-set", "Default Timeout=300")
# Each process of Coq takes up to a gigabyte, and more than four are seldom busy.
_JOBS = min(os.cpu_count() or 1, 4)
# Ways to switch off a check of Coq's kernel. coqchk must report that none is used.
_SWITCHES = ("type-in-type", "unsafe (co)fixpoints", "positivity is assumed")
# An error that one of Coq's programs reports. It ends where make speaks again.
_ERROR = re.compile(
    r'^(?:File "\./(?P<module>\w+)\.v", line (?P<line>\d+).*\n)?'
    r"(?P<message>(?:\*\*\* |Fatal )?(?:Error|Anomaly).*(?:\n(?!make|COQC).*)*)",
    re.MULTILINE,
)

Log = Callable[[str], object]


def recheck(version: str, log: Log = print) -> str:
    """Have Coq check all stored claims, save the verdict for the next build, and return a summary.

    `version` is that of the installed Coq. If it is supported and refuses a proof, this raises
    `RecheckError`. If another version does so, the version may be at fault, so this raises
    `UsageError` and keeps the previous verdict.
    """
    cards, sources = proved.load(), read_sources()
    translations, untranslated = translate_all(cards)
    fingerprints = verdict.fingerprints(translations, sources)
    project = Project(translations, sources)
    if version in SUPPORTED:
        verdict.file().unlink(missing_ok=True)
    try:
        with TemporaryDirectory(prefix="smotzkin-") as folder:
            Run(project, Path(folder), log).check()
    except RecheckError as error:
        if version in SUPPORTED:
            raise
        log(error.args[0].partition(": ")[2])  # without the claims, which are not to blame
        raise UsageError(f"the proofs were never tried on Coq {version}. {ADVICE}") from None
    verdict.record(fingerprints[id] for id in project.proved)
    for id in cards:
        if id not in project.proved:
            log(f"claim {id}: not rechecked: {untranslated.get(id, 'it has no proof in Coq')}")
    misprints = sum(bool(card.printed) for card in project.proved.values())
    return (
        f"Coq rechecked {len(project.proved)} of {len(cards)} claims and refuted the printed form "
        f"of {misprints}, with no axiom."
    )


class Run:
    """One run of Coq's programs on a project, in the working folder `folder`."""

    def __init__(self, project: Project, folder: Path, log: Log) -> None:
        self.project, self.folder, self.log = project, folder, log

    def compile_proofs(self) -> None:
        """Write the project into the folder, and compile every file but `Checks.v`."""
        self.project.write(self.folder)
        self._execute("coq_makefile", "-f", "_CoqProject", "-o", "Makefile")
        targets = [f"{module}.vo" for module in self.project.files if module != "Checks"]
        self._execute("make", f"-j{_JOBS}", f"COQFLAGS={shlex.join(_FLAGS)}", *targets)

    def check(self) -> None:
        """Raise `RecheckError` unless all files compile, with no axiom, and pass `coqchk`."""
        self.compile_proofs()
        # Checks.v is compiled alone, so that no other file's output can be mistaken for its own.
        report = self._execute("coqc", *_FLAGS, *LIBRARY, "Checks.v")
        if report != "Closed under the global context":
            raise self._axiom_error(re.findall(r"^([\w.']+)(?: |$)", report, re.MULTILINE))

        self.log("coqchk is checking the compiled proofs again")
        ours = [word for module in self.project.files for word in ("-norec", f"Smotzkin.{module}")]
        report = self._execute("coqchk", "-silent", "-o", *LIBRARY, *ours)
        if not all(f"{switch}: <none>" in report for switch in _SWITCHES):
            raise RecheckError(f"the compiled proofs: coqchk refuses\n{report[-2000:]}")
        # Unlike Checks.v, coqchk also lists the axioms that no theorem uses.
        if axioms := re.findall(r"^\s+Smotzkin\.(\S+)$", report, re.MULTILINE):
            raise self._axiom_error(axioms)

    def _execute(self, *command: str) -> str:
        """Run a program in the folder, log the files that it compiles, and return its output.

        Raises `RecheckError` if Coq reports an error, and `OSError` if the program fails in any
        other way, as when it is killed. An interrupt ends the program and all its children.
        """
        output = ""
        with Popen(
            command,
            cwd=self.folder,
            env=os.environ | {"MAKEFLAGS": "--no-print-directory"},  # not those of an outer make
            stdin=DEVNULL,
            stdout=PIPE,
            stderr=STDOUT,
            errors="replace",
            process_group=0,
        ) as process:
            try:
                for line in process.stdout or ():
                    output += line
                    if line.startswith("COQC "):
                        self.log(f"compiling {line.split()[1]}")
            except BaseException:
                os.killpg(process.pid, signal.SIGTERM)
                process.communicate()
                raise
        if process.returncode == 0:
            return output.strip()
        if error := _ERROR.search(output):
            raise self._refusal(error)
        reason = output.strip().rpartition("\n")[2] or f"status {process.returncode}"
        raise OSError(f"{command[0]} did not finish ({reason}); Coq needs about 1 GB of memory")

    def _refusal(self, error: re.Match[str]) -> RecheckError:
        """Turn an error message of Coq into an exception that names the file and the claims.

        An error in a theorem about a card concerns that claim alone. Any other error concerns
        every claim whose proof needs the file.
        """
        failed = re.search(r"(\w+)\.vo\]", error.string)  # make names the target that failed
        module, message = error["module"] or (failed and failed[1]), error["message"].strip()[:2000]
        if not module:
            return RecheckError(f"the project: Coq refuses it\n{message}")
        source, line = self.project.files[module], int(error["line"] or 0)
        before = "\n".join(source.code.split("\n")[:line])
        theorem = re.split(r"\b(?=Theorem|Lemma|Definition)", before)[-1]
        named = re.search(r"(?:card|misprint)_(\w+)", theorem)
        claims = [named[1].replace("_", "-")] if named else self._claims_needing([module])
        place = f"{source.path}, line {line}" if line else source.path
        return RecheckError(f"{_listed(claims)}: Coq refuses {place}\n{message}")

    def _axiom_error(self, axioms: list[str]) -> RecheckError:
        """Return an exception that names the axioms, the files that mention them, and the claims.

        Coq counts an admitted theorem as an axiom. If a card's own theorem is admitted, only that
        claim is named; otherwise every claim whose proof needs one of these files.
        """
        project, names = self.project, {axiom.rpartition(".")[2] for axiom in axioms}
        paths = {
            module: source.path
            for module, source in project.files.items()
            if module != "Checks" and names.intersection(re.findall(r"[\w']+", source.code))
        }
        own = [id for name, id in project.claims.items() if project.theorems.get(name) in axioms]
        return RecheckError(
            f"{_listed(own or self._claims_needing(paths))}: admitted, or an axiom: "
            f"{', '.join(axioms)}\nSee {', '.join(paths.values()) or 'the imported libraries'}"
        )

    def _claims_needing(self, modules: Collection[str]) -> list[str]:
        """Return the ids of the claims whose proofs are in one of these modules, or import one."""
        homes = {name: theorem.partition(".")[0] for name, theorem in self.project.theorems.items()}
        affected = set()
        for home in set(homes.values()):
            needed = self._execute("coqdep", *LIBRARY, "-sort", f"{home}.v")
            if set(modules).intersection(re.findall(r"(\w+)\.v\b", needed)):
                affected.add(home)
        return [id for name, id in self.project.claims.items() if homes.get(name) in affected]


def _listed(claims: Iterable[str]) -> str:
    """Name up to five claims and count the others, for the start of an error message.

    >>> _listed(["roots"]), _listed("abcdefg")
    ('claim roots', 'claims a, b, c, d, e and 2 more')
    """
    ids = list(dict.fromkeys(claims))
    if len(ids) <= 1:
        return f"claim {ids[0]}" if ids else "no claim"
    more = f" and {len(ids) - 5} more" if ids[5:] else ""
    return f"claims {', '.join(ids[:5])}{more}"
