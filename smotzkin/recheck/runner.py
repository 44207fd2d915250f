"""The recheck: compile the proofs, hold them against the cards, and let `coqchk` confirm it."""

import asyncio
import os
import re
import shutil
from collections.abc import Awaitable, Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from smotzkin.errors import RecheckError
from smotzkin.proof import proved
from smotzkin.recheck import sources, verdict
from smotzkin.recheck.sources import Source
from smotzkin.recheck.statements import cards_file, checks_file, goals, translated
from smotzkin.recheck.translate import Translation

PACKAGES = "coq libcoq-mathcomp-algebra libcoq-mathcomp-algebra-tactics libcoq-mathcomp-zify"
LIBRARY = ("-R", ".", "Smotzkin")
COQC = ("coqc", "-q", "-noglob", "-w", "none", "-set", "Default Timeout=300", *LIBRARY)

_PROBE = "From mathcomp Require ssrint zify ring.\n"
_ASSUMPTIONS = "Require Smotzkin.Checks.\nPrint Assumptions Smotzkin.Checks.everything.\n"
# What coqchk must report as absent: ways to switch off a check of the kernel.
_SWITCHES = ("type-in-type", "unsafe (co)fixpoints", "positivity is assumed")

Log = Callable[[str], object]


def recheck(log: Log = print) -> str:
    """Recheck the site's cards, keep the verdict for the next build, and say how it went.

    Raises `RecheckError` if Coq refuses anything, and `FileNotFoundError` without Coq.
    """
    cards, proofs = proved.load(), sources.read()
    translations, left_out = translated(cards)
    fingerprints = verdict.fingerprints(translations, proofs)
    with TemporaryDirectory(prefix="smotzkin-") as folder:
        run = Run(Path(folder), translations, proofs, log)
        asyncio.run(run.probe())
        verdict.withdraw()
        asyncio.run(run.check())
    verdict.record(fingerprints[id] for id in run.cards)
    for id in cards:
        if id not in run.cards:
            log(f"claim {id}: not rechecked: {left_out.get(id, 'it has no proof in Coq')}")
    misprints = sum(bool(translation.printed) for translation in run.cards.values())
    return (
        f"Coq rechecked {len(run.cards)} of {len(cards)} claims and refuted the printed form of "
        f"{misprints}, with no axiom."
    )


class Run:
    """One recheck in `folder`. Its `cards` are those that the `proofs` have theorems for."""

    def __init__(
        self,
        folder: Path,
        translations: Mapping[str, Translation],
        proofs: Mapping[str, Source],
        log: Log,
    ) -> None:
        self.folder, self.log = folder, log
        self.claims = {goal: id for id, card in translations.items() for goal in goals(id, card)}
        self.theorems = {
            goal: f"{module}.{name}"
            for module, source in proofs.items()
            for goal, name in source.theorems().items()
        }
        unproved = {id for goal, id in self.claims.items() if goal not in self.theorems}
        self.cards = {id: card for id, card in translations.items() if id not in unproved}
        self.files = {
            **proofs,
            "Cards": Source("Cards.v (generated)", cards_file(translations)),
            "Checks": Source("Checks.v (generated)", checks_file(self.cards, self.theorems)),
        }
        self.imports = sources.imports(self.files)
        self.workers = _cores()

    async def probe(self) -> None:
        """Is Coq there, with the libraries?"""
        (self.folder / "Probe.v").write_text(_PROBE, "utf-8")
        if missing := [tool for tool in ("coqc", "coqchk") if not shutil.which(tool)]:
            lacking = f"{missing[0]} was not found"
        elif (await self._execute(*COQC, "Probe.v"))[0]:
            lacking = "Coq could not load MathComp"
        else:
            self.log((await self._execute("coqc", "--version"))[1].partition("\n")[0])
            return
        raise FileNotFoundError(
            f"the recheck needs Coq 8.16 with MathComp 1.15, and {lacking}. On Debian 12:\n"
            f"  sudo apt install {PACKAGES}"
        )

    async def check(self) -> None:
        """Compile everything, and check the result again."""
        await self.compile()
        self.log("coqchk is checking the compiled proofs again")
        modules = list(self.imports)
        shares = [modules[first :: self.workers] for first in range(self.workers)]
        await _together([self._assumptions(), *(self._coqchk(share) for share in shares if share)])

    async def compile(self) -> None:
        """Compile each file as soon as its imports are ready and a core is free."""
        cores, ready = asyncio.Semaphore(self.workers), {m: asyncio.Event() for m in self.files}

        async def one(module: str) -> None:
            for other in self.imports[module]:
                await ready[other].wait()
            async with cores:
                (self.folder / f"{module}.v").write_text(self.files[module].text, "utf-8")
                status, output = await self._execute(*COQC, f"{module}.v")
            if status:
                raise self._refusal(module, output)
            ready[module].set()
            done = sum(event.is_set() for event in ready.values())
            self.log(f"[{done:2}/{len(ready)}] {self.files[module].path}")

        await _together(map(one, self.imports))

    async def _assumptions(self) -> None:
        """The theorems use no axiom, not even one of Coq's standard library."""
        (self.folder / "Assumptions.v").write_text(_ASSUMPTIONS, "utf-8")
        status, output = await self._execute(*COQC, "Assumptions.v")
        if status or output.strip() != "Closed under the global context":
            raise self._assumed(re.findall(r"^([\w.']+)(?: :|$)", output, re.MULTILINE), output)

    async def _coqchk(self, modules: Iterable[str]) -> None:
        """Coq's separate checker accepts these modules, and they assume nothing, used or not."""
        named = (word for module in modules for word in ("-norec", f"Smotzkin.{module}"))
        status, output = await self._execute("coqchk", "-silent", "-o", *LIBRARY, *named)
        if status or not all(f"{switch}: <none>" in output for switch in _SWITCHES):
            raise RecheckError(f"coqchk refuses the proofs:\n{output[-2000:].strip()}")
        if own := re.findall(r"^\s+Smotzkin\.(\S+)$", output, re.MULTILINE):
            raise self._assumed(own, ", ".join(own))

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
        return status, output.decode(errors="replace")

    def _refusal(self, module: str, output: str) -> RecheckError:
        """Coq's error, after the claim in whose proof it lies or the claims that need the file."""
        source = self.files[module]
        found = re.search(r'^File ".*", line (\d+).*\n(?=Error|Anomaly)', output, re.MULTILINE)
        line = int(found[1]) if found else 0
        before = "\n".join(source.code.split("\n")[:line])
        heading = re.split(r"\b(?=Theorem|Lemma|Definition)", before)[-1]
        named = re.search(r"(?:card|printed)_(\w+)", heading)
        claims = [named[1].replace("_", "-")] if named else self._needing({module})
        place = f"{source.path}, line {line}" if found else source.path
        message = output[found.end() :] if found else output
        return RecheckError(f"{_listed(claims)}: Coq refuses {place}\n{message.strip()[:2000]}")

    def _assumed(self, axioms: Iterable[str], text: str) -> RecheckError:
        axioms = list(axioms)
        claims = [id for goal, id in self.claims.items() if self.theorems.get(goal) in axioms]
        modules = {part for axiom in axioms for part in axiom.split(".")}
        users = {
            module
            for module, source in self.files.items()
            for axiom in axioms
            if re.search(rf"\b{re.escape(axiom.rpartition('.')[2])}\b", source.code)
        }
        claims = claims or self._needing(modules & self.files.keys() or users)
        return RecheckError(f"{_listed(claims)}: admitted, or an axiom:\n{text.strip()[:2000]}")

    def _needing(self, modules: set[str]) -> list[str]:
        """The claims whose proofs are in one of the `modules`, or import one."""
        homes = {goal: theorem.partition(".")[0] for goal, theorem in self.theorems.items()}
        return [
            id
            for goal, id in self.claims.items()
            if goal in homes and modules & {homes[goal], *self.imports[homes[goal]]}
        ]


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
    """The claims that a failure concerns.

    >>> _listed(["roots"]), _listed("abcdefg")
    ('claim roots', 'claims a, b, c, d, e and 2 more')
    """
    ids = list(dict.fromkeys(claims))
    more = f" and {len(ids) - 5} more" if ids[5:] else ""
    return f"claim{'s' * (len(ids) > 1)} {', '.join(ids[:5])}{more}" if ids else "no claim"


def _cores() -> int:
    """Each process of Coq takes up to a gigabyte, and more than four are seldom busy."""
    return min(os.cpu_count() or 1, 4)
