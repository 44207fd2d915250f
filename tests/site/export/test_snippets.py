"""A snippet must do what its cell did on the page, with no more than it needs."""

import ast
import io
from contextlib import redirect_stdout

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from smotzkin.site.export.formatting import displaying
from smotzkin.site.export.snippets import Copier
from smotzkin.site.read.cells import Cell


def output(code):
    with redirect_stdout(io.StringIO()) as printed:
        exec(code, {})
    return printed.getvalue()


def copy(cells, longer=False):
    copier = Copier()
    return list([copier.add(cell) for cell in cells][-1])[longer]["script"]


def script(cells, longer=False):
    """The snippet of the last cell, once a run has shown which cells end in a value."""
    names, valued = {}, []
    with redirect_stdout(io.StringIO()):
        for cell in cells:
            *front, last = ast.parse(cell).body
            exec(ast.unparse(front), names)
            run = eval if isinstance(last, ast.Expr) else exec
            valued.append(run(ast.unparse(last), names) is not None)
    return copy([Cell(c, has_value=v) for c, v in zip(cells, valued, strict=True)], longer)


def on_the_page(cells):
    return output("\n".join([*cells[:-1], displaying(cells[-1], "print")])).splitlines()[-1]


@pytest.mark.parametrize(
    "cells",
    [
        ["x = 1", "x = x + 1", "x"],
        ["x = 1", "x += 1", "x"],
        ["x = 1", "if not x:\n    x = 2", "x"],
        ["x = 1", "for x in []:\n    pass", "x"],
        ["f = lambda: late", "late = 1", "f()"],
        ["def f():\n    return g()", "def g():\n    return late", "late = 1", "late = 2", "f()"],
        ["n = 1", "def f(n=n):\n    return n", "n = 2", "f()"],
        ["k = [1]", "[k for k in k]"],
        ["s = 1", "s = sum(s for _ in 'ab')", "s"],
        ["s = 1", "lazy = (s for _ in 'a')", "s = 2", "list(lazy)"],
        ["t = {}", "for n in range(3):\n    t[n] = n", "t"],
        ["t = [[]]", "t[0].append(1)", "t"],
        ["t = [1, 2]", "last = t.pop()", "t"],
        ["t = []", "def grow(u):\n    u.append(1)", "grow(t)", "t"],
        ["t = [2, 1]", "from heapq import heapify\nheapify(t)\nother = 0", "t"],
        ["it = iter([1, 2])", "next(it)", "next(it)"],
        ["import random\nrandom.seed(1)", "from random import random as draw", "draw()"],
        ["import os.path", "len(os.path.basename('a/b'))"],
        ["from math import e", "e = e + 1", "e"],
        ["from math import pi as x", "y = x", "from math import e as x", "x, y"],
        ["from functools import cache", "@cache\ndef f():\n    return 1", "f.cache_info()"],
        ["class A:\n    size = 1", "A.size = 2", "A.size"],
        ["μ = 'é'; ν = μ * 2", "len(ν + 'é')  # twice"],
        ["(y := 3)", "y"],
        ["t = []", "def grow(u):\n    u += [1]\n    print(end='')", "grow(t)", "t"],
    ],
)
def test_the_short_copy_gives_what_the_page_gave(cells):
    assert output(script(cells)).splitlines() == [on_the_page(cells)]


@pytest.mark.parametrize(
    "cells",
    [
        ["x = 'unused'", "x = 1", "x"],
        ["n = 'unused'", "f = lambda n: n", "f(1)"],
        ["n = 'unused'", "n = 1", "f = lambda: n", "f()"],
        ["n = 'unused'", "def f():\n    n = 1\n    return n", "f()"],
        ["k = 'unused'", "[k for k in range(2)]"],
        ["x = 1", "print(x, 'unused')\ny = 2", "x"],
        ["x = 'a'", "x.center(9, 'unused'[0])", "x"],
        ["from math import pi, tau as unused", "pi"],
        ["x = 'unused'", "x = 1\nx"],
    ],
)
def test_a_snippet_leaves_out_what_it_does_not_need(cells):
    assert "unused" not in script(cells)


TEMPLATES = [
    "{0} = [len({1})]",
    "{0} = {1} + {2}",
    "{0} = {1}",
    "{0} += [len({1})]",
    "{0}.append(len({1}))",
    "{0}[0] = sum({1})",
    "if len({1}) % 2:\n    {0} = list({2})",
    "f = lambda: list({0})",
    "{0} = f()",
]
STATEMENTS = st.builds(str.format, st.sampled_from(TEMPLATES), *[st.sampled_from("abc")] * 3)


@given(st.lists(STATEMENTS, max_size=10), st.sampled_from(["a", "b", "f()"]))
@example(["for row in [a, b]:\n    row.append(1)"], "a")
@example(["def grow():\n    global a\n    a = [0]\n    print(end='')", "grow()"], "a")
def test_the_long_copy_keeps_the_result_of_any_program(statements, last):
    cells = ["a = [1]\nb = [2]\nc = [3]\nf = lambda: [4]", *statements, last]
    assert output(script(cells, longer=True)).strip() == on_the_page(cells)


def test_a_copy_keeps_the_earlier_asserts_about_its_own_inputs():
    first = "size, other = 3, 0\nunused = 1\nassert size < 5\nassert unused > other"
    copied = script([first, "size + 1"])
    assert output(copied) == "4\n" and "unused" not in copied
    with pytest.raises(AssertionError):
        output(copied.replace("3, 0", "7, 0"))


def test_an_earlier_claim_of_the_site_is_recalled():
    cells = [
        "from smotzkin.proof import Identity, claim\nfrom sympy import solve\nfound = solve(0)",
        'roots = claim("roots", "The roots", lambda: found, by=Identity())',
        "roots.values",
    ]
    assert copy(list(map(Cell, cells))).split("\n\n") == [
        "from smotzkin.proof import recall",
        'roots = recall("roots")',
        "roots.values",
    ]


def test_a_claim_that_the_package_lacks_is_stated_again():
    cells = ['own = claim("my-own", "Mine", lambda: 1)', "own"]
    assert copy(list(map(Cell, cells))) == "\n\n".join(cells)


def test_the_build_finds_a_copy_that_gives_the_value_on_the_page(mini):
    cells = [
        "import random\nfrom smotzkin.proof import result_of\nrng = random.Random(1)",
        *("rng.sample(range(99), 3)", "rng.sample(range(99), 3)"),
        *("for k in range(3):\n    pass", "closed = result_of('g-closed')[0]", "closed"),
    ]
    mini.page(*map(mini.cell, cells), name="a.md")
    *_, sample, _, _, closed = mini.build().notebooks["a.md"]
    assert output(sample.copy["script"]).strip() == sample.outputs[0]["text/plain"]
    assert output(closed.copy["script"]).startswith("Eq(g(k), ")
    mini.page(mini.cell("import random\nrandom.random()"), name="a.md")
    assert "docs/a.md:8: a copy of this cell gives another result" in mini.refusal()
