"""Every imported package is declared and pinned."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions
from itertools import chain

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from smotzkin.site.read.formats import code_cells
from smotzkin.site.read.pages import PACKAGE, ROOT
from smotzkin.site.read.selection import executable_pages

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
# The extra `bench` need not be installed, so its modules cannot be looked up.
PROVIDERS = {"gmpy2": ["gmpy2"], "sage": ["passagemath-combinat"]} | packages_distributions()


def imports(code):
    """The dotted name of everything that `code` imports. Only tests have relative imports."""
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def imports_under(folder):
    return {path: set(imports(path.read_bytes())) for path in folder.rglob("[!.]*.py")}


def names(requirements):
    return {canonicalize_name(Requirement(line).name) for line in requirements}


def undeclared(modules, *extras):
    declared = names(chain(PROJECT["dependencies"], *(EXTRAS[extra] for extra in extras)))
    foreign = {name.split(".")[0] for name in modules} - sys.stdlib_module_names - {"smotzkin"}
    return {m for m in foreign if declared.isdisjoint(names(PROVIDERS.get(m, [])))}


@pytest.mark.parametrize(
    ("folder", "extras"),
    [("smotzkin", ["docs"]), ("tests", ["docs", "dev"]), ("benchmarks", ["docs", "bench"])],
)
def test_every_imported_package_is_declared(folder, extras):
    found = imports_under(ROOT / folder)
    own = {folder, *(path.stem for path in found if folder != "smotzkin")}
    assert undeclared(chain(*found.values()), *extras) - own == set()


def test_what_readers_run_needs_no_extra():
    found = imports_under(PACKAGE)
    library = [modules for path, modules in found.items() if PACKAGE / "site" not in path.parents]
    pages = [imports("\n".join(code_cells(page))) for page in executable_pages()]
    assert undeclared(chain(*library, *pages)) == set()


def test_every_declared_package_is_pinned():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pinned = names(line for line in lines if line and not line.startswith("#"))
    assert names(chain(PROJECT["dependencies"], *EXTRAS.values())) - pinned == set()
