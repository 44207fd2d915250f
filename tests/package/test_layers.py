"""The parts of the package import only from lower layers, and no modules import in a circle."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import smotzkin

PACKAGE = Path(smotzkin.__file__).parent

# From the bottom up. Parts in one line do not know each other. A module belongs to the longest
# name that it starts with, so "proof" stands for the files of that folder that are not listed.
LAYERS = [
    "plaintext arguments oeis reachability",
    "errors",
    "combinatorics algebra",
    "proof.syntax",
    "walk",
    "figures proof.printing proof.evaluator",
    "proof.prover",
    "proof",
    "notation recheck",
    "symbols",
    "__init__",
    "site.interrupts site.sections site.summary",
    "site.read",
    "site.gate site.numbering",
    "site.settings",
    "site.export",
    "site.execute",
    "site.runner",
    "site.render",
    "site.reference",
    "site.publish site.files",
    "site.content",
    "site",
    "cli audit",
    "__main__",
]
LAYER = {part: number for number, line in enumerate(LAYERS) for part in line.split()}
FILES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts): path
    for path in PACKAGE.rglob("[!.]*.py")
}


def imported(path):
    """The modules of the package that a file imports, even in a function or only for its types."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        assert not getattr(node, "level", 0), f"{path} has a relative import"
        for alias in node.names if isinstance(node, ast.Import | ast.ImportFrom) else ():
            top, *parts = ".".join(filter(None, [getattr(node, "module", ""), alias.name])).split(
                "."
            )
            candidates = (parts, [*parts, "__init__"], parts[:-1], [*parts[:-1], "__init__"])
            if top == "smotzkin":
                yield next(name for name in map(".".join, candidates) if name in FILES)


IMPORTS = {module: set(imported(path)) for module, path in FILES.items()}


def part_of(module):
    parts = [part for part in LAYER if f"{module}.".startswith(f"{part}.")]
    assert parts, f"{module} has no place in LAYERS"
    return max(parts, key=len)


def reached_from(part):
    found = [module for module in FILES if part_of(module) == part]
    for module in found:
        found += IMPORTS[module].difference(found)
    return set(map(part_of, found))


def test_every_part_imports_only_from_lower_layers():
    upward = [
        f"{module} imports {other}"
        for module, others in IMPORTS.items()
        for other in others
        if part_of(other) != part_of(module) and LAYER[part_of(other)] >= LAYER[part_of(module)]
    ]
    assert upward == []


def test_no_modules_import_each_other_in_a_circle():
    TopologicalSorter(IMPORTS).prepare()


def test_the_evaluator_and_the_prover_reach_nothing_of_each_other():
    assert "proof.prover" not in reached_from("proof.evaluator")
    assert "proof.evaluator" not in reached_from("proof.prover")


def test_every_layer_is_in_use():
    assert set(map(part_of, FILES)) == set(LAYER)
