"""No equation reaches a reader unchecked and unmarked."""

import pytest
from sympy import Eq, Sum

from smotzkin.figures import table
from smotzkin.notation import D, Equal, i, t, z
from smotzkin.proof import agree, proved, show, step
from smotzkin.site.gate.equations import faults_of_outputs, faults_of_prose
from smotzkin.site.read.cells import Cell

FALSE = Equal(D(2), 1 - 3 * z**3)


def faults(*outputs):
    return list(faults_of_outputs([Cell("", is_code=True, outputs=outputs)]))


@pytest.mark.parametrize(
    "call",
    [
        lambda: show(FALSE),
        lambda: show({D(2): 1}),
        lambda: show(z, Eq(D(2), 1)),
        lambda: show((FALSE,), label="In a tuple:"),
        lambda: show(z, label="$D_2 =$"),
        lambda: show(z, label="$$D_2 = 1$$", mark="guess"),
        lambda: step("Since $$D_2 = 1$$", lambda: Equal(z**3, t * (1 - t) ** 2)),
        lambda: agree("$$D_2 = 1$$", [1], [1]),
    ],
)
def test_an_unmarked_equation_is_refused(shown, call):
    call()
    assert "nothing checks the equation" in faults(*shown)[0][1]


@pytest.mark.parametrize(
    "output",
    [
        {"text/plain": "D(2) = 1\n"},
        {"text/plain": "D2=1\n"},
        {"text/plain": "Eq(D(2), 1)"},
        {"text/latex": FALSE._repr_latex_(), "text/plain": ""},
        {"text/markdown": "$$D_2 = 1$$"},
        {"text/html": '<p class="x">D &#61; 1</p>'},
    ],
)
def test_so_is_one_that_comes_another_way(output):
    assert faults(output)


def test_steps_marks_figures_and_plain_values_pass(shown):
    step("Since $a = b$:", lambda: Equal(z**3, t * (1 - t) ** 2))
    show(FALSE, mark="guess")
    show(Sum(z**i, (i, 0, 3)), label="For $h = 4$:")
    agree("$n = 1$", [1], [1])
    figure = {"text/html": table(["h"], [[1]], "For h = 1.")._repr_html_()}
    assert not faults(*shown, figure, {"text/plain": "Path('uudh', reverse=True)"})


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Text.\n\n$$\nD_2 = 1\n$$", [3]),
        ("\\[a = b\\]\n\n\\begin{align}a &= b\\end{align}", [1, 3]),
        ("!!! note\n    $$a = b$$", [2]),
        ("!!! definition\n    Let\n\n    $$a = b$$\n\n$$b = c$$", [6]),
        ("$a = b$$c = d$ and `$$a = b$$`\n\n```text\n$$a = b$$\n```", []),
        ("$$\\sum_{i=0}^n i$$", []),
        ("$$n!=3$$\n$$(1, x=2)$$\n$$a \\coloneqq 1$$", [1, 2, 3]),
        ("For 5$:\n\n$$a = b$$\n\nFor \\$5:\n$$a = b$$", [3, 6]),
    ],
)
def test_typed_displays_are_definitions(text, lines):
    assert [line for line, _ in faults_of_prose(text)] == lines


def test_the_build_names_the_cell(mini):
    code = "from smotzkin.notation import D\nfrom smotzkin.proof import show\nshow({D(2): 1})"
    mini.page(mini.cell("1"), mini.cell(code))
    assert "docs/first-pair/a.md:12: nothing checks the equation D_{2} = 1" in mini.refusal()


@pytest.mark.parametrize(
    "change", [{"status": "checked"}, {"serialized": proved.Card([FALSE]).serialized()}]
)
def test_the_file_of_statements_must_be_current(change):
    ids = list(proved.stored())
    entry = {"id": "roots", "page": "docs/a.md", "status": "proved", "scope": "all t"}
    entry["serialized"] = proved.card("roots").serialized()
    assert not list(proved.faults([entry], ids))
    assert list(proved.faults([entry | change], ids)) == [
        "claim roots: proved.json is out of date; run `smotzkin verify --update docs/a.md`"
    ]
    assert list(proved.faults([entry], ids[1:]))
