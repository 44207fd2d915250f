"""The build beside stock mkdocs-jupyter, and with `--tests` the tests beside the build.

Exits 1 if a target is missed. The stock site has as many pages, whose code only imports SymPy.
"""

import shutil
import socket
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, TemporaryFile
from urllib.request import urlopen

import psutil
from report import exit_on_missed, machine, publish

from smotzkin.site.read.formats import code_cells
from smotzkin.site.read.pages import CONFIG, DOCS, ROOT
from smotzkin.site.read.selection import all_pages

BUILD_TARGET, PAGE_TARGET, TESTS_TARGET = 1, 75, 6
PREVIEW_TARGET = 0.25
STOCK_CONFIG = """\
site_name: Stock
theme: {name: material}
plugins:
  - search
  - mkdocs-jupyter: {execute: true, allow_errors: false, cache: false}
"""
STOCK_PAGE = """\
---
jupyter:
  kernelspec: {name: python3, language: python, display_name: Python 3}
---

# A page

```python
import sympy
```
"""


def measure(command: Sequence[str | Path]) -> tuple[float, float]:
    """The seconds of `command` by the clock, and the peak MB of all its processes together.

    Reading the memory takes time, so the intervals grow as the run goes on.
    """
    start, peak = time.perf_counter(), 0
    with TemporaryFile() as log:
        process = psutil.Popen(command, cwd=ROOT, stdout=log, stderr=log)
        while (status := process.poll()) is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(map(memory, [process, *process.children(recursive=True)])))
            with suppress(psutil.TimeoutExpired):
                status = process.wait(timeout=max(1, (time.perf_counter() - start) / 10))
                break
        if status:
            log.seek(0)
            sys.exit(log.read().decode(errors="replace"))
    return time.perf_counter() - start, peak / 1e6


def memory(process: psutil.Process) -> int:
    """The bytes that `process` holds. Linux counts what forked processes share only once."""
    return process.memory_full_info().pss if psutil.LINUX else process.memory_info().rss


def mkdocs_build(config: Path, site: Path) -> list[str | Path]:
    return [sys.executable, "-m", "mkdocs", "build", "--quiet", "-f", config, "-d", site]


def write_stock_site(root: Path, notebooks: int, others: int) -> Path:
    """A site of trivial notebooks and plain pages, and its configuration file."""
    (root / "docs").mkdir()
    for number, text in enumerate([STOCK_PAGE] * notebooks + ["# A page\n"] * others):
        (root / "docs" / f"page-{number}.md").write_text(text)
    (root / "mkdocs.yml").write_text(STOCK_CONFIG)
    return root / "mkdocs.yml"


def build(config: Path, site: Path) -> tuple[float, float, float]:
    """The seconds and the peak MB of a build, and the KB of HTML in its median page."""
    seconds, megabytes = measure(mkdocs_build(config, site))
    pages = (page for page in site.rglob("*.html") if page.name != "404.html")
    return seconds, megabytes, median(page.stat().st_size for page in pages) / 1000


def preview(root: Path) -> float:
    """The seconds from saving an edit of one page until `mkdocs serve` shows it."""
    docs = shutil.copytree(DOCS, root / "edited" / "docs")
    config, page = shutil.copy(CONFIG, docs.parent), docs / "first-pair" / "constants.md"
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"

    def wait_for(text: bytes) -> None:
        while server.poll() is None:
            with suppress(OSError):
                if text in urlopen(f"http://{address}/first-pair/constants.html").read():
                    return
            time.sleep(0.1)
        sys.exit("the preview has ended")

    command = [sys.executable, "-m", "mkdocs", "serve", "-q", "--livereload", "-a", address]
    with psutil.Popen([*command, "-f", config]) as server:
        wait_for(b"</html>")
        start = time.perf_counter()
        page.write_bytes(page.read_bytes().replace(b"\n## ", b"\nAn edit.\n\n## ", 1))
        wait_for(b"An edit.")
        server.terminate()
        return time.perf_counter() - start


def main() -> None:
    notebooks, pages = sum(bool(code_cells(page)) for page in all_pages()), len(all_pages())
    with TemporaryDirectory() as folder:
        root = Path(folder)
        stock = build(write_stock_site(root, notebooks, pages - notebooks), root / "stock")
        if "jp-Notebook" not in (root / "stock/page-0/index.html").read_text(encoding="utf-8"):
            sys.exit("mkdocs-jupyter did not take the stock pages for notebooks")
        ours = build(CONFIG, root / "ours")
        edit = preview(root)
    ratio = ours[0] / stock[0]
    row = "| {} | {:.1f} s | {:,.0f} MB | {:,.0f} KB |".format
    lines = [
        "| `mkdocs build` of | time | peak memory | HTML of the median page |\n|---|--:|--:|--:|",
        row("empty pages, with stock mkdocs-jupyter", *stock),
        row("this site", *ours),
        "",
        f"This site takes {ratio:.2f}× the time. Each has {pages} pages, and runs {notebooks}.",
        f"An edit of one page shows in the preview after {edit / ours[0]:.2f}× the build's time.",
        machine("mkdocs-jupyter"),
    ]
    publish("build", lines)
    results = {"build / stock": (ratio, BUILD_TARGET), "median page, KB": (ours[2], PAGE_TARGET)}
    results["preview of an edit / build"] = edit / ours[0], PREVIEW_TARGET
    if "--tests" in sys.argv:
        results["make test / build"] = measure(["make", "test"])[0] / ours[0], TESTS_TARGET
    exit_on_missed(results)


if __name__ == "__main__":
    main()
