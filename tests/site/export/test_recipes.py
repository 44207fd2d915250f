"""A recipe copies as a script that needs nothing but Python."""

import subprocess
import sys

from smotzkin.site.export.snippets import snippet
from smotzkin.site.read.cells import Cell
from smotzkin.site.read.markdown import python_fences
from smotzkin.site.read.pages import DOCS


def test_each_recipe_runs_alone_on_the_standard_library():
    page = (DOCS / "recipes.md").read_text(encoding="utf-8")
    recipes, _ = page.split("## Held against the library")
    cells = [Cell(fence.body) for fence in python_fences(recipes)]
    assert len(cells) == recipes.count("\n## ") > 0
    for number, (code, *_) in enumerate(cells, start=1):
        script = snippet(cells[:number]).script
        assert script.removesuffix(code).strip() in ("", "from math import comb")
        assert subprocess.check_output([sys.executable, "-I", "-S", "-c", script])
