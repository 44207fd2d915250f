"""The whole build, beside stock mkdocs-jupyter on as many pages that only import SymPy."""

import os
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from smotzkin.site.running.pages import CONFIG, DOCS, executable_pages

TARGET = 1.5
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


def measure(config: Path, site: Path) -> tuple[float, float]:
    """The seconds of one `mkdocs build`, and the peak MB of it and its kernels together."""
    command = [sys.executable, "-m", "mkdocs", "build", "--quiet", "-f", config, "-d", site]
    start, peak = time.perf_counter(), 0
    log = site.with_suffix(".log")
    with log.open("wb") as errors:
        build = psutil.Popen(command, stderr=errors)
    while build.poll() is None:
        with suppress(psutil.NoSuchProcess):
            family = [build, *build.children(recursive=True)]
            peak = max(peak, sum(process.memory_info().rss for process in family))
        time.sleep(0.1)
    if build.returncode:
        sys.exit(log.read_text(encoding="utf-8"))
    return time.perf_counter() - start, peak / 1e6


def write_stock_site(root: Path, notebooks: int, others: int) -> Path:
    """A site of trivial notebooks and plain pages, and its configuration file."""
    (root / "docs").mkdir()
    for number, text in enumerate([STOCK_PAGE] * notebooks + ["# A page\n"] * others):
        (root / "docs" / f"page-{number}.md").write_text(text)
    (root / "mkdocs.yml").write_text(STOCK_CONFIG)
    return root / "mkdocs.yml"


def main() -> None:
    """Print both builds and their ratio."""
    notebooks, pages = len(executable_pages()), len(list(DOCS.rglob("*.md")))
    with TemporaryDirectory() as folder:
        root = Path(folder)
        stock = measure(write_stock_site(root, notebooks, pages - notebooks), root / "stock")
        if "jp-Notebook" not in (root / "stock/page-0/index.html").read_text(encoding="utf-8"):
            sys.exit("mkdocs-jupyter did not take the stock pages for notebooks")
        ours = measure(CONFIG, root / "ours")
    print(f"{pages} pages, {notebooks} of them executed, on {os.cpu_count()} cores, no cache\n")
    print("| build | time | peak memory |\n|---|--:|--:|")
    for name, (seconds, megabytes) in {"stock mkdocs-jupyter": stock, "this site": ours}.items():
        print(f"| {name} | {seconds:.1f} s | {megabytes:.0f} MB |")
    print(f"\nRatio of times: {ours[0] / stock[0]:.2f} (target: at most {TARGET})")


if __name__ == "__main__":
    main()
