"""What `smotzkin verify` and `smotzkin build` do."""

import posixpath
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from mkdocs.commands.build import build as mkdocs_build
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import Abort, ConfigurationError

from smotzkin.errors import GateError, UsageError
from smotzkin.proof.ledger import proved
from smotzkin.proof.ledger.linking import claims_used
from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.proof.reporting.formats import MIME_TYPE
from smotzkin.site import interrupts
from smotzkin.site.read.cells import records
from smotzkin.site.runner import Runner, log
from smotzkin.site.settings import checked_settings
from smotzkin.site.summary import counted


@interrupts.as_exceptions()
def verify(config_file: Path, wanted: Sequence[str] = (), update: bool = False) -> list[Verdict]:
    """Run and check the `wanted` pages, or all, and return the verdicts on their claims.

    The pages whose claims they use run too. With `update`, the claims go into `proved.json`.
    """
    runner = Runner(_load(config_file))
    named = {name: _named(name, runner.pages, runner.docs) for name in wanted}
    named = named or {runner.docs.name: runner.pages}
    due = list(dict.fromkeys(page for pages in named.values() for page in pages))
    while due:
        runner.run(due)
        due = _pages_to_follow(runner)
    entries = runner.link(partial=bool(wanted), update=update)
    for name, pages in named.items():
        _require_results(runner, name, pages)
    return entries


def build(config_file: Path, target: Path) -> None:
    """Build the site into `target` as `mkdocs build` does, or raise `GateError` or `UsageError`."""
    config = _load(config_file)
    if target.resolve().is_relative_to(Path(config.docs_dir).resolve()):
        raise UsageError(f"{target} lies among the pages; name a folder outside them")
    checked_settings(config)  # without the plugin, MkDocs would build unchecked pages
    config.site_dir = str(target)
    config.plugins.on_startup(command="build", dirty=False)
    try:
        mkdocs_build(config)
    except Abort as error:
        kind = UsageError if error.exit_code == 2 else GateError
        raise kind(error.message) from None
    finally:
        config.plugins.on_shutdown()


def _load(config_file: Path) -> MkDocsConfig:
    """Read a `mkdocs.yml`, and raise `UsageError` if MkDocs refuses it."""
    try:
        return load_config(str(config_file))
    except (Abort, ConfigurationError) as error:
        raise UsageError(f"{config_file}: {error.message}") from None


def _require_results(runner: Runner, name: str, pages: list[str]) -> None:
    """Fail if no cell of the `pages` has an output, since then nothing was verified."""
    cells = [cell for page in pages for cell in runner.notebooks.get(page, [])]
    if not any(cell.outputs for cell in cells) and runner.ordinary.keys().isdisjoint(pages):
        raise GateError(f"{name}: nothing was verified, since no cell there gives a result")
    if not records(cells, MIME_TYPE):
        log.info(f"{name}: the code ran and its checks passed, but no claim is stated there")


def _named(name: str, pages: list[str], docs: Path) -> list[str]:
    """The pages that an argument of `verify` stands for: one page, or all those in a folder.

    `docs/first-pair/roots.md` and `first-pair/roots` mean the same. A file of that name outside
    `docs` is refused if it differs from the page, since it would not be what is verified.
    """
    path = Path(name)
    if path.exists() and path.resolve().is_relative_to(docs.resolve()):
        path = path.resolve().relative_to(docs.resolve())
    stem = path.as_posix().removeprefix(f"{docs.name}/")
    found = [
        page
        for page in pages
        if stem in (page, posixpath.splitext(page)[0], *map(str, PurePosixPath(page).parents))
    ]
    if not found:
        raise UsageError(f"no page {name}; the pages are {', '.join(pages)}")
    for page in found:
        local = Path(name) if Path(name).is_file() else Path(name, Path(page).name)
        if local.is_file() and local.read_bytes() != (docs / page).read_bytes():
            raise UsageError(
                f"{local} differs from {docs / page}; give its site with --config-file"
            )
    return found


def _pages_to_follow(runner: Runner) -> list[str]:
    """The pages to run next, since the pages that have run use claims that they do not state.

    `proved.json` has the page of each claim. If that does not help, all remaining pages are run.
    """
    done = {*runner.sources, *runner.ordinary}
    verdicts, rest = runner.verdicts(), [page for page in runner.pages if page not in done]
    missing = {id for each in verdicts for id in claims_used(each)} - {v["id"] for v in verdicts}
    if not missing or not rest:
        return []
    log.info(f"Following {counted(len(missing), 'claim')} that these pages use")
    wanted = {page for id, page in proved.pages().items() if id in missing}
    return [page for page in rest if page in wanted] or rest
