"""The run of the recheck: `coqc` compiles the project, and `coqchk` checks the result again."""

import asyncio
import os
import re
from collections.abc import Awaitable, Callable, Iterable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from smotzkin.errors import RecheckError, UsageError
from smotzkin.proof.ledger import proved
from smotzkin.recheck import sources, verdict
from smotzkin.recheck.installation import ADVICE, Coq
from smotzkin.recheck.project import LIBRARY, Project
from smotzkin.recheck.translate import translate_all

COQC = ("coqc", "-q", "-noglob", "-w", "none", "-set", "Default Timeout=300", *LIBRARY)

# Ways to switch off a check of Coq's kernel. coqchk must report that none is used.
_SWITCHES = ("type-in-type", "unsafe (co)fixpoints", "positivity is assumed")
# Each process of Coq takes up to a gigabyte, and more than four are seldom busy.
_WORKERS = min(os.cpu_count() or 1, 4)

Log = Callable[[str], object]


def recheck(coq: Coq, log: Log = print) -> str:
    """Recheck the stored cards, keep the verdict for the next build, and return a summary.

    Raises `RecheckError` if a supported Coq refuses anything. If another Coq does, that is a
    `UsageError`, and the last verdict stays.
    """
    cards, proofs = proved.load(), sources.read()
    translations, untranslated = translate_all(cards)
    fingerprints = verdict.fingerprints(translations, proofs)
    project = Project(translations, proofs)
    if coq.supported:
        verdict.withdraw()
    try:
        with TemporaryDirectory(prefix="smotzkin-") as folder:
            asyncio.run(Run(project, Path(folder), log).check())
    except RecheckError as error:
        if coq.supported:
            raise
        log(error.args[0].partition(": ")[2])  # without the claims, which are not to blame
        raise UsageError(
            f"the proofs were never tried on {coq}, and do not pass there. "
            f"That says nothing against any claim. {ADVICE}"
        ) from None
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
    """Coq at work on a `project`, which is written into `folder`."""

    def __init__(self, project: Project, folder: Path, log: Log) -> None:
        self.project, self.folder, self.log = project, folder, log
        project.write(folder)

    async def check(self) -> None:
        """Compile everything, require that no axiom is used, and run `coqchk`."""
        assumptions = (await self.compile())["Checks"]
        if assumptions.strip() != "Closed under the global context":
            axioms = re.findall(r"^([\w.']+)(?: :|$)", assumptions, re.MULTILINE)
            raise self._axiom_error(axioms, assumptions)
        self.log("coqchk is checking the compiled proofs again")
        modules = list(self.project.imports)
        shares = [modules[first::_WORKERS] for first in range(_WORKERS)]
        await _together(self._coqchk(share) for share in shares if share)

    async def compile(self) -> dict[str, str]:
        """Compile each module once its imports are ready, and return what Coq printed for each.

        The modules that most others wait for come first.
        """
        files, imports, outputs = self.project.files, self.project.imports, dict[str, str]()
        waiting = sorted(imports, key=lambda name: -sum(name in own for own in imports.values()))

        async def work() -> None:
            while waiting:
                if not (ready := [name for name in waiting if imports[name] <= outputs.keys()]):
                    await asyncio.sleep(0.01)
                    continue
                waiting.remove(module := ready[0])
                status, output = await self._execute(*COQC, f"{module}.v")
                if status:
                    raise self._compile_error(module, output)
                outputs[module] = output
                self.log(f"[{len(outputs):2}/{len(files)}] {files[module].path}")

        await _together(work() for _ in range(_WORKERS))
        return outputs

    async def _coqchk(self, modules: Iterable[str]) -> None:
        """Require that `coqchk` accepts the modules, and finds no axiom in them, used or not."""
        named = (word for module in modules for word in ("-norec", f"Smotzkin.{module}"))
        status, output = await self._execute("coqchk", "-silent", "-o", *LIBRARY, *named)
        if status or not all(f"{switch}: <none>" in output for switch in _SWITCHES):
            raise RecheckError(f"the compiled proofs: coqchk refuses\n{output[-2000:].strip()}")
        if axioms := re.findall(r"^\s+Smotzkin\.(\S+)$", output, re.MULTILINE):
            raise self._axiom_error(axioms, ", ".join(axioms))

    async def _execute(self, *command: str) -> tuple[int, str]:
        pipe, merged = asyncio.subprocess.PIPE, asyncio.subprocess.STDOUT
        process = await asyncio.create_subprocess_exec(
            *command, cwd=self.folder, stdin=asyncio.subprocess.DEVNULL, stdout=pipe, stderr=merged
        )
        try:
            output, _ = await process.communicate()
        finally:
            with suppress(ProcessLookupError):
                process.kill()
            status = await process.wait()
        if status < 0:
            raise OSError(
                f"{command[0]} was ended by signal {-status}; it needs about 1 GB of memory"
            )
        return status, output.decode(errors="replace")

    def _compile_error(self, module: str, output: str) -> RecheckError:
        """Coq's error, with the claim in whose proof it lies, or else all that need the module."""
        source = self.project.files[module]
        found = re.search(r'^File ".*", line (\d+).*\n(?=Error|Anomaly)', output, re.MULTILINE)
        line = int(found[1]) if found else 0
        before = "\n".join(source.code.split("\n")[:line])
        heading = re.split(r"\b(?=Theorem|Lemma|Definition)", before)[-1]
        named = re.search(r"(?:card|misprint)_(\w+)", heading)
        claims = [named[1].replace("_", "-")] if named else self.project.claims_needing({module})
        place = f"{source.path}, line {line}" if found else source.path
        message = output[found.end() :] if found else output
        return RecheckError(f"{_listed(claims)}: Coq refuses {place}\n{message.strip()[:2000]}")

    def _axiom_error(self, axioms: list[str], report: str) -> RecheckError:
        """Coq's `report` of the `axioms`, with the claims that are admitted or may use one."""
        project = self.project
        admitted = [
            id for name, id in project.claims.items() if project.theorems.get(name) in axioms
        ]
        homes = {part for axiom in axioms for part in axiom.split(".")} & project.files.keys()
        users = {
            module
            for module, source in project.files.items()
            for axiom in axioms
            if re.search(rf"\b{re.escape(axiom.rpartition('.')[2])}\b", source.code)
        }
        claims = admitted or project.claims_needing(homes or users)
        return RecheckError(f"{_listed(claims)}: admitted, or an axiom:\n{report.strip()[:2000]}")


async def _together(jobs: Iterable[Awaitable[None]]) -> None:
    """Run the jobs at once. The first to fail stops the others."""
    tasks = [asyncio.ensure_future(job) for job in jobs]
    try:
        await asyncio.gather(*tasks)
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)


def _listed(claims: Iterable[str]) -> str:
    """The first few of the claims, for the start of a message.

    >>> _listed(["roots"]), _listed("abcdefg")
    ('claim roots', 'claims a, b, c, d, e and 2 more')
    """
    ids = list(dict.fromkeys(claims))
    if len(ids) <= 1:
        return f"claim {ids[0]}" if ids else "no claim"
    more = f" and {len(ids) - 5} more" if ids[5:] else ""
    return f"claims {', '.join(ids[:5])}{more}"
