"""What `mkdocs serve` shows after an edit: the new site, or the error that stopped its build."""

import html
import subprocess
import sys
import time
import traceback
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.exceptions import Abort, MkDocsException
from mkdocs.livereload import LiveReloadServer

from smotzkin.site.publish import folder
from smotzkin.site.runner import log

_ERROR_PAGE = """\
<!doctype html><html lang="en"><meta charset="utf-8"><title>The build failed</title>
<body><h1>The build failed</h1><pre style="white-space: pre-wrap">{}</pre>
<p>This page reloads when you save a change.</p></body></html>
"""


def recover_from_errors(server: LiveReloadServer, config_file: str) -> None:
    """Make the preview `server` show the error of a failed build on every page.

    By itself, it would keep the browser waiting until a build succeeds.
    """
    build, site, started = server.builder, Path(server.root), time.time()

    def rebuild() -> None:
        try:
            if any(path.stat().st_mtime > started for path in Path(__file__).parent.rglob("*.py")):
                _build_in_a_new_process(config_file, site)
            else:
                build()
        except Exception as error:
            message = (
                error.message if isinstance(error, MkDocsException) else traceback.format_exc()
            )
            log.error(message)
            _show(message, site)

    server.builder = rebuild


def _build_in_a_new_process(config_file: str, site: Path) -> None:
    """Build into the folder `site` with a new Python process.

    That is needed once the code in `smotzkin/site` is edited, since this process has the old code.
    """
    command = [sys.executable, "-m", "smotzkin", "build", str(site), "-f", config_file]
    finished = subprocess.run(command, capture_output=True, text=True)
    if finished.returncode:
        raise Abort(finished.stderr)


def _show(message: str, site: Path) -> None:
    """Replace every page in the folder `site` by one that shows the error `message`."""
    pages = {"404.html", *(page.relative_to(site) for page in site.rglob("*.html"))}
    with TemporaryDirectory(prefix="smotzkin-") as errors:
        for page in (Path(errors, str(name)) for name in pages):
            page.parent.mkdir(parents=True, exist_ok=True)
            page.write_text(_ERROR_PAGE.format(html.escape(message)), encoding="utf-8")
        folder.replace(site, Path(errors))
