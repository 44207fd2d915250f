"""The build beside stock mkdocs-jupyter, and the tests beside the build.

Exits 1 if a target is missed. The stock site has as many pages, whose code only imports SymPy.
"""

import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

import psutil
from report import machine, publish

from smotzkin.site.read.pages import CONFIG, ROOT, all_pages, executable_pages

BUILD_TARGET, TESTS_TARGET = 0.8, 7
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

    Reading the memory of a browser takes time, so it is read more seldom as the run goes on.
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
    """The bytes that `process` holds. Linux counts what forked kernels share only once."""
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


def compare(name: str, runs: dict[str, tuple[float, float]], target: float, note: str) -> bool:
    """Publish two `runs`, and say whether the second took at most `target` times the first."""
    (base, _), (ours, _) = runs.values()
    is_met = ours / base <= target
    rows = [f"| {run} | {seconds:.1f} s | {mb:,.0f} MB |" for run, (seconds, mb) in runs.items()]
    ratio = f"The ratio of the times is {ours / base:.2f}, and the target at most {target}"
    summary = f"{ratio}{'.' if is_met else ': MISSED.'} {note}".strip()
    publish(name, ["| run | time | peak memory |", "|---|--:|--:|", *rows, "", summary])
    return is_met


def main() -> bool:
    """Compare the builds, and with `--tests` the tests too. Are the targets met?"""
    notebooks, pages = len(executable_pages()), len(all_pages())
    with TemporaryDirectory() as folder:
        root = Path(folder)
        stock_config = write_stock_site(root, notebooks, pages - notebooks)
        stock = measure(mkdocs_build(stock_config, root / "stock"))
        if "jp-Notebook" not in (root / "stock/page-0/index.html").read_text(encoding="utf-8"):
            sys.exit("mkdocs-jupyter did not take the stock pages for notebooks")
        ours = measure(mkdocs_build(CONFIG, root / "ours"))
    note = f"Of {pages} pages, {notebooks} are executed. {machine('mkdocs-jupyter')}"
    runs = {"stock mkdocs-jupyter": stock, "this site": ours}
    is_met = compare("build", runs, BUILD_TARGET, note)
    if "--tests" in sys.argv:
        runs = {"one build": ours, "`make test`": measure(["make", "test"])}
        is_met &= compare("tests", runs, TESTS_TARGET, "")
    return is_met


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
