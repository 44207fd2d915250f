"""Whatever is typeset reads back as the same value. SMOTZKIN_CASES sets how many are tried."""

import pytest
import sympy
from math_core import LatexToMathML

from smotzkin import notation as nt
from smotzkin.notation import M, W, X, h, i, j, k, n, t, u, w, x, z
from smotzkin.proof.printing.ordering import arranged
from smotzkin.proof.printing.tex import tex, tex_line

from ..random_claims import CASES, Chooser, random_claim
from .tex_reader import CORNER, read, relation, value

SYMBOLS = {nt.r1: ("name r", 1), nt.mu2: (r"name \mu", 2), nt.named("other", "F^{*}"): ("name F*",)}
OWN = nt.named("own", "E^{*}_{%s}")
STEMS = {"phi": r"\varphi", "psi": r"\psi", "tau": r"\tau", "D_star": "D*", "D_replaced": "D"}
STEMS |= {"f_truncated": "f[", "f_below": "f<", "f_counted": r"\tilde{f}<", "own": "E*"}
STEMS |= {"g_below": "g<", "g_counted": r"\tilde{g}<"}
SIGNS = {"==": "=", "!=": r"\ne", "<=": r"\le", ">=": r"\ge", "<": "<", ">": ">"}
OPERATIONS = {"Add": "+", "Mul": "*", "Pow": "^", "binomial": "binom", "Infinity": "oo"}
OPERATIONS |= {"Congruent": r"\equiv", "Incongruent": r"\not\equiv", "DenominatorDegree": "degree"}


class Writer(Chooser):
    """Formulas with any part in any place, even where it has no meaning, to try the brackets."""

    def arithmetic(self, part):
        return self.one(
            lambda: part() + part(),
            lambda: part() - part(),
            lambda: part() * part(),
            lambda: part() / part(),
            lambda: -part(),
            lambda: self.randint(-3, 3) * part(),
        )

    def number(self):
        return sympy.Rational(self.randint(-4, 12), self.choice([1, 1, 1, 2, 3]))

    def index(self, depth=2):
        if self.random() > depth * 0.3:
            return self.one(self.number, lambda: self.choice([n, k, h, i, j, M]))
        return self.one(
            *[lambda: self.arithmetic(lambda: self.index(depth - 1))] * 4,
            lambda: sympy.floor(self.index(depth - 1)),
            lambda: self.series(depth - 1),
        )

    def condition(self, depth=2):
        if self.random() < depth * 0.2:
            parts = self.condition(depth - 1), self.condition(depth - 1)
            return self.one(lambda: sympy.And(*parts), lambda: sympy.Or(*parts), lambda: ~parts[0])
        if self.random() < 0.2:
            return self.choice([nt.Congruent, nt.Incongruent])(self.index(1), self.index(1), 3)
        left = self.choice([n, k, self.index(1)])
        return sympy.Rel(left, self.index(1), self.choice([*SIGNS, ">=", ">="]), evaluate=False)

    def name(self):
        singles = [nt.f, nt.g, nt.phi, nt.psi, nt.D, nt.D_star, nt.tau, nt.U, OWN]
        doubles = [nt.a, nt.b, nt.c, nt.d, nt.D_replaced, nt.f_truncated, nt.f_below, nt.f_counted]
        doubles += [nt.g_below, nt.g_counted]
        return self.one(
            lambda: self.choice(singles)(self.index(1)),
            lambda: self.choice(doubles)(self.index(1), self.index(1)),
        )

    def series(self, depth=4):
        def part():
            return self.series(depth - 1)

        if self.random() > depth * 0.35:
            letters = [z, t, W, x, w, u, X, nt.A, nt.Azu, nt.Dzu, nt.chi, *SYMBOLS]
            return self.one(self.number, self.name, lambda: self.choice(letters))
        return self.one(
            *[lambda: self.arithmetic(part)] * 12,
            *[lambda: part() ** self.index()] * 2,
            lambda: sympy.binomial(self.index(), self.index()),
            lambda: sympy.factorial(self.index()),
            lambda: nt.Sum(part(), (i, self.index(), self.choice([sympy.oo, self.index()]))),
            lambda: nt.Coefficient(self.choice([z, t, x, w]), self.index(), part()),
            lambda: nt.Contour(part(), self.choice([x, t])),
            lambda: nt.Limit(part(), h),
            lambda: nt.Iverson(self.condition()),
            lambda: nt.Det(self.turned(self.band(7)), self.index()),
            lambda: nt.DenominatorDegree(part()),
        )

    def sides(self):
        def count():
            return self.choice([nt.a, nt.d])(self.index(), self.index())

        def system():
            column = nt.Column(self.choice([nt.f(k), nt.f(k + 1), k * self.series(1)]))
            entries = (self.series(1) for _ in range(self.randint(1, 5)))
            return [nt.Product(self.band(7), column), nt.Leading(*entries)]

        return self.one(
            *[lambda: [self.series() for _ in range(self.randint(2, 3))]] * 10,
            system,
            lambda: [self.band(7), nt.Transpose(self.band(7))],
            lambda: [self.series(1), self.series() + nt.Dots()],
            lambda: [nt.Member("".join(self.choices("hud", k=self.randrange(4))), count())],
            lambda: [nt.Bijection(count(), [self.index() for _ in "hud"], n, self.index())],
        )

    def statement(self):
        where = [self.condition() for _ in range(self.randrange(4))]
        return nt.Equal(*self.sides(), where=where)


def meaning(expr):
    """The tree that a reader should find."""
    kind = type(expr).__name__
    if expr.is_Rational:
        return ("frac", expr.p, expr.q)
    if expr.is_Symbol:
        return SYMBOLS.get(expr, (f"name {expr}",))
    match kind, expr.args:
        case "Equal", (sides, where):
            return ("equal", *map(meaning, sides), ("and", *map(meaning, where)))
        case "Sum", (term, limits):
            return ("sum", *map(meaning, limits), meaning(term))
        case "Limit", (series, index):
            return ("limit", meaning(index), meaning(series))
        case "Det", (band, size):
            return ("det", meaning(band), meaning(size), meaning(size))
        case "Band", (entries, below, first):
            rows = [dict(enumerate(entries, row - int(below))) for row in range(CORNER)]
            rows[0] = dict(enumerate(first)) or rows[0]
            return ("band", *(meaning(r[c]) if c in r else 0 for r in rows for c in range(CORNER)))
        case "Product", parts:
            return ("*", *map(meaning, parts))
        case "Leading", entries:
            return ("leading", *map(meaning, entries), *[0] * (CORNER - len(entries)))
        case "Member", (word, count):
            return (f"member {word}", family(count))
        case "Bijection", (count, rises, *ends):
            rule = ((rf"\mathtt{{{s}}}", meaning(r)) for s, r in zip("hud", rises, strict=True))
            return ("bijection", family(count), (r"name \mathcal{W}", *map(meaning, ends)), *rule)
    parts = map(meaning, expr.args)
    if expr.is_Relational:
        return relation(SIGNS[expr.rel_op], *parts)
    if hasattr(expr, "tex"):
        return (f"name {STEMS.get(kind, kind)}", *parts)
    return (OPERATIONS.get(kind, kind.lower()), *parts)


def family(count):
    return (rf"name \mathcal{{{count.name.upper()}}}", *map(meaning, count.args))


@pytest.mark.parametrize("order", [lambda formula: formula, arranged], ids=["written", "arranged"])
@pytest.mark.parametrize(
    "write",
    [lambda seed: Writer(seed).statement(), lambda seed: random_claim(seed).statements[-1]],
    ids=["any formula", "claims"],
)
def test_the_tex_reads_back_as_the_statement(order, write):
    compared = 0
    for seed in range(CASES):
        with sympy.evaluate(False):
            statement = write(seed)
        try:
            wanted = value(meaning(statement))
        except ZeroDivisionError:
            continue
        shown = order(statement)
        assert value(read(tex(shown))) == wanted, f"seed {seed}: {tex(shown)}"
        for piece in tex_line(shown)["pieces"]:  # a line may break between any two
            LatexToMathML().convert_with_local_state(piece, displaystyle=True)
        compared += 1
    assert compared > CASES * 0.7


def test_what_sympy_computed_reads_back():
    def computed(writer, depth):
        if not depth:
            return writer.choice([writer.number(), z, t, t - 1, n, nt.D(h - 1), W ** (-k - 1)])
        value = writer.arithmetic(lambda: computed(writer, depth - 1))
        return value ** writer.choice([1, 1, 1, 2, 3, -2])

    for seed in range(CASES):
        expr = computed(Writer(seed), 1 + seed % 3)
        try:
            wanted = value(meaning(nt.Equal(expr)))
        except ZeroDivisionError:
            continue
        if not expr.has(sympy.zoo, sympy.nan):
            assert value(read(tex(arranged(expr)))) == wanted, f"seed {seed}: {expr}"
