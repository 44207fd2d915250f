"""What `smotzkin verify` and `smotzkin build` do."""

import logging
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.commands.build import build as mkdocs_build
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import Abort, ConfigurationError

from smotzkin.proof.ledger import Entry
from smotzkin.site.errors import GateError, UsageError
from smotzkin.site.finishing import folder
from smotzkin.site.running.runner import Runner
from smotzkin.site.running.settings import checked_settings, reading_order
from smotzkin.site.wording import counted

log = logging.getLogger("mkdocs.plugins.smotzkin")


def verify(config_file: Path, wanted: Sequence[str] = (), update: bool = False) -> list[Entry]:
    """Run the `wanted` pages, or all, and the pages whose claims they use. Nothing is trusted."""
    config = _load(config_file)
    settings, pages = checked_settings(config), reading_order(config)
    runner = Runner(Path(config.docs_dir), settings.cell_timeout, log.info, update=update)
    if not wanted:
        runner.run(pages)
        return runner.link(settings.claims)
    due = list(dict.fromkeys(page for name in wanted for page in _named(name, pages, runner.docs)))
    while due:
        runner.run(due)
        pages = [page for page in pages if page not in due]
        entries = runner.entries()
        stated = {entry["id"] for entry in entries}
        if missing := {name for entry in entries for name in entry["uses"]} - stated:
            log.info(f"Following {counted(len(missing), 'claim')} that these pages use")
        due = list(filter(_states(missing, runner.docs), pages)) or (pages if missing else [])
    return runner.link(settings.claims, partial=True)


def build(config_file: Path, target: Path) -> None:
    """Build the site aside, and put it into `target` only if the build is green."""
    folder.require_replaceable(target)
    with TemporaryDirectory(prefix="smotzkin-") as staging:
        config = _load(config_file, site_dir=staging)
        if target.resolve().is_relative_to(Path(config.docs_dir).resolve()):
            raise UsageError(f"{target} lies among the pages; name a folder outside them")
        checked_settings(config)
        config.plugins.on_startup(command="build", dirty=False)
        try:
            mkdocs_build(config)
        except Abort as error:
            raise GateError(error.message) from None
        folder.replace(target, Path(staging))
    log.info(f"Open {target / 'index.html'}")
    config.plugins.on_shutdown()


def _load(config_file: Path, site_dir: str | None = None) -> MkDocsConfig:
    try:
        return load_config(str(config_file), site_dir=site_dir)
    except (Abort, ConfigurationError) as error:
        raise UsageError(f"{config_file}: {error.message}") from None


def _named(name: str, pages: list[str], docs: Path) -> list[str]:
    """The pages meant by `name`: a file or folder in `docs`, with or without `docs/` and `.md`."""
    path = Path(name)
    if path.exists() and path.resolve().is_relative_to(docs.resolve()):
        path = path.resolve().relative_to(docs.resolve())
    stem = path.as_posix().removeprefix(f"{docs.name}/").removesuffix(".md")
    found = [page for page in pages if page == f"{stem}.md" or stem in map(str, Path(page).parents)]
    found = found or [page for page in pages if page.startswith(f"{stem}/")]
    if not found:
        raise UsageError(f"no page {name}; the pages are {', '.join(pages)}")
    for page in found:
        local = Path(name) if Path(name).is_file() else Path(name, Path(page).name)
        if local.is_file() and local.read_bytes() != (docs / page).read_bytes():
            raise UsageError(
                f"{local} differs from {docs / page}; give its site with --config-file"
            )
    return found


def _states(claims: set[str], docs: Path) -> Callable[[str], bool]:
    """A guess at whether a page states one of `claims`. A wrong guess only costs time."""

    def test(page: str) -> bool:
        text = (docs / page).read_text(encoding="utf-8")
        return not claims.isdisjoint(re.findall(r"""\bclaim\(\s*["']([^"']+)""", text))

    return test
