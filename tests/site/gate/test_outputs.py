"""On a page with claims, nothing reaches a reader unchecked. Elsewhere it is marked."""

import re

import pytest
import turbohtml
from sympy import Determinant, O, sqrt

from smotzkin.notation import BAND, D, Equal, W, r1, t, z
from smotzkin.proof import ClaimError, agree, show
from smotzkin.site.read.markdown import displayed_maths

FALSE = Equal(D(2), 1 - 3 * z**3)
SETUP = """\
from IPython.display import HTML, Markdown
from sympy import Poly, Symbol
from smotzkin import Path
from smotzkin.figures import count_table, gallery, table
from smotzkin.notation import D, Equal, t, z
from smotzkin.proof import agree, matches, show, step
one, pair = {D(2): 1 - 2 * z**3}, [z, t]
matches("det-initial-values", one)
agree("a pair", pair, [z, t])
squares = table(["n", 2, 3], [["square", 4, 9]], "Squares.")
agree("the squares", squares.entries, [2, 3, 2**2, 3**2])
agree("one column", count_table(max, "max", [1], [0], "").entries, {("max", 1, 0): 1})"""
ALLOWED = [
    *("one", "pair", "squares", "gallery([Path('hud')], '')", "show(one, label='For $h = 2$:')"),
    *("show({D(2): 1}, mark='guess')", "agree('Squares', abs, int, n=range(3))"),
]
REFUSED = [
    *("one[D(2)] * t", "{'A': one[D(2)]}", "pair[::-1]", "[1, 1, 3, 12, 56]", "{z, t}", "z < t"),
    *("Poly(z)", "'text'", "print(one)", "display({D(2): 1})", "HTML('<figure>1</figure>')"),
    *("Markdown('1')", "show(z)", "show({Symbol('y'): 1}, mark='example')"),
    "show({t: t + z**200}, mark='definition')",
    "table(['n', 1, 2], [['square', 4, 9]], 'Another header.')",
    "count_table(max, 'max', [1], [0, 1], 'One column more than was compared.')",
    "agree('up to length $80$', [1], [1])",
    "agree('for $n \\\\le 80$', [1], [1])",
    "show(one, label='$$D_2 = 1$$')",
    "step('Since $$D_2 = 1$$', lambda: Equal(z**3, t * (1 - t)**2))",
]


def test_each_kind_of_unchecked_output_is_refused_on_its_line(mini):
    blocks = [*map(mini.cell, [SETUP, *ALLOWED, *REFUSED]), "!!! definition\n    $$W = 1$$"]
    mini.page(*blocks)
    lines = (mini.root / "docs/first-pair/a.md").read_text().split("\n")
    named = [int(number) for number in re.findall(r"(?m)^docs/.*?md:(\d+):", mini.refusal())]
    assert [lines[number] for number in named[1:]] == REFUSED
    assert lines[named[0] - 1] == "    $$W = 1$$"


def test_a_label_cannot_type_its_range_beside_a_claim_beyond_the_paper(mini):
    check = "from smotzkin.proof import agree\nagree('the first 80 values', [1], [1])"
    mini.page(mini.cell(check), mini.claim("cube"), name="beyond/b.md")
    assert mini.refusal().startswith("docs/beyond/b.md:8: the label")


def test_a_false_answer_of_an_exercise_is_refused(mini):
    answer = "step('It is', lambda: Equal(D(2), 1 - 3 * z**3))"
    mini.page(mini.cell(SETUP), "**Exercise 1.** Find it.", "**Solution.**", mini.cell(answer))
    assert 'step "It is": false' in mini.refusal()


def test_other_pages_show_what_sympy_returned_and_mark_it(mini):
    own = "from sympy import Function, Matrix, Mod, pi, sin, symbols\n"
    own += "n, x = symbols('n x')\nA, B = symbols('A B', commutative=False)"
    expected = {
        "sin(pi * n)": r"\sin{\left(\pi n \right)}",
        "A * B - B * A": "A B - B A",
        "Function('f')(x)": r"f{\left(x \right)}",
        "3 * Mod(n, 2)": r"3 \left(n \bmod 2\right)",
        "Matrix([[2]]).eigenvals()": r"\left\{ 2 : 1\right\}",
    }
    mini.page(*map(mini.cell, [own, *expected, "print('n = 0')"]), "$$x = 1$$", name="mine.md")
    undecided = "from smotzkin.proof import show\nshow(z)"
    mini.page(mini.claim("cube"), mini.cell(undecided), name="beyond/b.md")
    built = mini.build()
    page = turbohtml.parse(built.read("mine.html"))
    copied = [button.attr("data-clipboard-text") for button in page.select(".value button")]
    assert copied == list(expected.values())
    assert len(page.select(".unchecked")) == len(expected) + 2
    assert len(turbohtml.parse(built.read("beyond/b.html")).select(".shown .unchecked")) == 1


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ({t: z**3 + 2 * z**6 + O(z**9)}, {t: z**3 + 5 * z**6 + O(z**9)}),
        ({t: z**3 + O(z**6)}, {t: z**3 + O(z**7)}),
        ({r1: (1 - t) ** 2}, {r1: (1 + t) ** 2}),
        ({W: sqrt(4 * t - 3 * t**2)}, {W: sqrt(4 * t - 2 * t**2)}),
        ({W: sqrt(4 * t - 3 * t**2)}, {W: -sqrt(4 * t - 3 * t**2)}),
        ({D(4): Determinant(BAND.matrix(4))}, {D(4): Determinant(BAND.matrix(3))}),
    ],
)
def test_show_proves_a_definition_and_refuses_a_false_one(shown, right, wrong):
    show(right, mark="definition")
    assert [data["doubt"] for data in shown[0].values() if isinstance(data, dict)] == [""]
    with pytest.raises(ClaimError, match="is false"):
        show(wrong, mark="definition")


@pytest.mark.parametrize("sides", [({D(1): 1}, {D(1): 2}), ({1: 0.5}, {1: 0.5}), 2 * [[1]]])
def test_agree_reads_the_values_of_a_dictionary_and_needs_two_sides(sides):
    with pytest.raises(ClaimError):
        agree("it", *sides)


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Text.\n\n$$\nD_2\n$$", [3]),
        ("\\[a = b\\]\n\n\\begin{align}a &= b\\end{align}", [1, 3]),
        ("$a = b$$c = d$ and `$$a = b$$`\n\n```text\n$$a = b$$\n```", []),
        ("For 5$:\n\n$$a = b$$\n\nFor \\$5:\n$$a = b$$", [3, 6]),
    ],
)
def test_typed_displays_are_found(text, lines):
    assert displayed_maths(text) == lines
