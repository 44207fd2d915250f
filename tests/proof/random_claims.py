"""Random claims from the whole language: true ones, and near misses.

Formulas are made in pairs, by laws that are nested in each other. Some laws hold on a part of the
range only. Every other claim also gets one flaw: a slip by one, an error that begins late, or a
term on both sides that lacks a value somewhere. Nothing here knows whether a claim is true.
"""

import os
from functools import cache, partial
from random import Random
from typing import NamedTuple

import sympy
from sympy import Eq, Ne, Rational, S, binomial, factorial, floor, oo

from smotzkin import notation as nt
from smotzkin import proof
from smotzkin.notation import Equal, Iverson, Sum, W, X, h, i, j, k, n, t, u, w, x, z
from smotzkin.proof.deciding.claim import Claim

CASES = int(os.environ.get("SMOTZKIN_CASES", "150"))
LATE = range(13, 17)  # where the evaluation in a build no longer looks
E, F, ALPHA = nt.named("E", "E_{%s}"), nt.named("F", "F_{%s,%s}"), nt.named("alpha", r"\alpha")
SERIES = {nt.f: nt.a, nt.g: nt.b, nt.phi: nt.c, nt.psi: nt.d}
FUNCTIONS = {nt.f: nt.Azu, nt.g: nt.Bzu, nt.phi: nt.Czu, nt.psi: nt.Dzu}
ROOTS = {nt.Czu: [z**2 / (1 - t) ** 2]}


@cache
def card(id):
    return [link for line in proof.recall(id).statements for link in line.ends().equations()]


def every_method():
    return [
        *(proof.Identity(), proof.Identity(solve_for=[nt.f(k + 1)]), proof.Extraction()),
        *(proof.Induction(n), proof.Induction(n, F(n, k) - F(n - 1, k) - F(n - 1, k - 1))),
        *(proof.Uniqueness(nt.f, nt.g), proof.Uniqueness(nt.a), proof.Expansion()),
        *map(proof.Coefficientwise, (z, x, t, u, w)),
        *(proof.Kernel(ROOTS), proof.Steps(), proof.Reversal(), proof.Relabelling()),
    ]


@cache
def random_claim(seed):
    """The claim with this number, and the method that suits it."""
    scope, draft = (n, k)[: 1 + (seed % 3 == 0)], Draft([], [])
    with sympy.evaluate(False):
        claim = Author(seed, scope, draft).claim()
        if seed % 2 == 0 or not draft.chances:
            return claim
        return Author(seed, scope, Draft([], [], Random(seed).choice(draft.chances))).claim()


class Flaw(NamedTuple):
    """An error at one point, from the power `order` of z on."""

    at: dict
    order: int


def flawed_chain(seed):
    """A true chain with a flaw in one side, near the edge of what `Checked(bound)` looks at."""
    chance = Random(seed)
    bound, y = chance.randint(0, 4), chance.choice([z, t, x])
    with sympy.evaluate(False):
        true = chance.choice(
            [
                [1 / (1 - t), nt.f(0), 1 + t / (1 - t)],
                [1 / (1 - t), 1 + t / (1 - t), 1 + t + nt.Dots()],
                [z**3 / t, (1 - t) ** 2, 1 - 2 * t + nt.Dots()],
                [nt.f(k) / z**9, t**k / (z ** (k + 9) * (1 - t)), nt.f(k) * z**-9],
                [nt.a(3 * n, 0), nt.c(3 * n, 0), nt.c(3 * n, 0) + k - k],
                [1 / (1 - w), Sum(w**j, (j, 0, oo)), 1 + w / (1 - w)],
                [nt.Limit(1 + t**h, h), S(1), x / z**3],
                [nt.D(n) * u, u * nt.Det(nt.BAND, n), X + u * nt.D(n) - X],
            ]
        )
        indices = [index for index in (n, k) if sympy.Tuple(*true).has(index)]
        at = {index: chance.randint(0, bound + 1) for index in indices}
        step = 1 if y == z else 3
        power = chance.randint(0, (3 * bound + 24) // step)
        error = sympy.Mul(y**power, *(Iverson(Eq(*pair)) for pair in at.items()))
        place = chance.randrange(2 if true[2].has(nt.Dots) else 3)
        sides = [side + error if number == place else side for number, side in enumerate(true)]
        statement = Equal(*sides, where=[index >= 0 for index in indices])
    return statement, bound, Flaw(at, step * power)


class Draft(NamedTuple):
    """The true equations that a claim needs, its `chances` to err, and the one that it takes."""

    known: list
    chances: list
    taken: float | None = None


def both(operation, *pairs):
    return tuple(map(operation, *pairs))


class Chooser(Random):
    def one(self, *makers):
        return self.choice(makers)()

    def row(self, least, most):
        entries = [S(0), S(1), -z, 1 - 2 * z, z**2, S(-3)]
        return self.choices(entries, k=self.randint(least, most))

    def band(self, width):
        entries = self.row(1, width)
        first_row = self.choice([(), self.row(0, width)])
        return nt.Band(entries, self.randrange(len(entries)), first_row)

    def turned(self, band):
        return self.choice([band, nt.Transpose(band)])


class Author(Chooser):
    """Writes with the indices in `scope`."""

    def __init__(self, seed, scope, draft):
        super().__init__(seed)
        self.scope, self.draft, self.known = scope, draft, draft.known

    def errs(self):
        self.draft.chances.append(self.random())
        return self.draft.chances[-1] == self.draft.taken

    def slip(self):
        return self.choice([-1, 1]) if self.errs() else 0

    def small(self):
        return S(self.randint(-1, 3))

    def form(self):
        slopes = (self.choice([0, 1, 1, 1, 1, 2, -1]) for _ in self.scope)
        return sum(map(sympy.Mul, slopes, self.scope), self.small())

    def base(self):
        return self.choice([t, z, 1 - t, t / z, 2 - t - W, W - 2 * sympy.sqrt(t), S(-1), S(2)])

    def family(self, make):
        """A function that gives the same pair for any indices."""
        seed = self.random()
        return lambda *scope: make(Author(seed, scope, self.draft))

    def using(self, *ids):
        self.known += [link for id in ids for link in card(id) if link not in self.known]

    def conditions(self, depth=1):
        p, q, e, m = self.form(), self.one(self.small, self.form), self.slip(), self.randint(2, 3)
        if depth and self.random() < 0.4:
            (a, A), (b, B) = self.conditions(depth - 1), self.conditions(depth - 1)
            return (a & b, ~(~A | ~B)) if self.random() < 0.5 else (a | b, A & B if e else B | A)

        def rel(sign, shift=0):
            return sympy.Rel(p + shift, q, sign, evaluate=False)

        return self.one(
            lambda: (rel(">="), rel(">", 1 + e)),
            lambda: (rel("<="), rel("<", e - 1)),
            lambda: (rel("=="), rel("<=") & rel(">=", e)),
            lambda: (rel("!="), rel("<", e) | rel(">")),
            lambda: (~nt.Congruent(p, q, m), nt.Incongruent(p + m + e, q, m)),
            lambda: (nt.Congruent(2 * p, q, 4), nt.Congruent(2 * p + 4, 5 * q + e, 4)),
        )

    def numbers(self):
        p, q, s, e = self.form(), self.form(), self.small(), self.slip()
        y, base = self.choice([t, u, w]), S(self.choice([0, -1, 2]))
        series, count = self.choice([*SERIES.items()])
        under_x = binomial(3 * p - s - q, p - s) - 3 * binomial(3 * p - s - q - 1, p - s - 1 + e)
        integrand = t**s * (1 - t) ** q
        v, ratio = self.choice([z, x, t, u, X]), self.choice([S(2), S(-1), Rational(-1, 3)])
        step, poles = self.randint(1, 2), 1 / ((1 - v) ** 2 * (1 - ratio * v**2))

        def at(place, series):
            return nt.Coefficient(v, place, series)

        return self.one(
            lambda: (p * (q + e), q * p),
            lambda: (binomial(p, q), binomial(p - 1, q + e) + binomial(p - 1, q - 1)),
            lambda: (binomial(p, q), binomial(p, p - q)),
            lambda: (binomial(-p, q), (-1) ** q * binomial(p + q - 1 + e, q)),
            lambda: (q * binomial(p, q), p * binomial(p - 1, q - 1 + e)),
            lambda: (factorial(p + 1) / (p + 1 + e), factorial(p)),
            lambda: (base**p * base**s, base ** (p + s + e)),
            lambda: (Iverson(Eq(p, 0)), Sum((-1) ** i * binomial(p + e, i), (i, 0, p))),
            lambda: both(Iverson, self.conditions()),
            lambda: (Iverson(self.choice(self.conditions())), S(self.randint(0, 1))),
            lambda: (nt.Coefficient(y, p, y**s / (1 - y) ** q), binomial(p - s + q - 1, p - s + e)),
            lambda: (nt.Contour((y - 1) ** q / y ** (p + 1), y), (-1) ** (p + q) * binomial(q, p)),
            lambda: (nt.Coefficient(x, p, integrand), under_x),
            lambda: (nt.Contour(z**e * integrand / x ** (p + 1), x), under_x),
            lambda: (nt.Coefficient(z, p, integrand), nt.Coefficient(z, p + 3 + e, x * integrand)),
            lambda: (nt.Coefficient(z, p + s, z**s * series(q)), count(p + e, q)),
            lambda: (nt.a(s + 12, 1), nt.a(s + 11, 2) + nt.b(s + 11 + e, 0)),
            lambda: (count(-p, q), S(0)),
            lambda: (at(step * p, (1 + ratio * v**step) ** q), ratio**p * binomial(q, p + e)),
            lambda: (at(p, (2 + v) * (2 + v) ** s), 2 ** (s + 1 + e - p) * binomial(s + 1, p)),
            lambda: (at(p, poles) - at(p - 1 + e, poles), at(p, (1 - v) * poles)),
            lambda: (floor(p / 2) + floor((p + 1 + e) / 2), p),
            lambda: (base ** floor(floor(p / 2) / 2), base ** floor((p + e) / 4)),
        )

    def series(self):
        p, s, e, base = self.form(), self.small(), self.slip(), self.base()
        q = self.scope[0] + s
        y, name = self.choice([w, u, X]), self.choice([*SERIES, nt.D, nt.D_star, nt.tau])
        matrix, tau, whole = self.band(4), nt.tau, self.choice([*FUNCTIONS.values(), nt.chi])

        def closed_form():
            self.using("f-limit", "g-closed")
            return nt.f(p) * nt.g(0), t ** (p + 1 + e) / (z ** (p + 2) * (1 - t))

        return self.one(
            lambda: (z ** (3 * p), t**p * (1 - t) ** (2 * p + e)),
            lambda: ((2 - t + W) ** p * (2 - t - W) ** (p + e), (2 - 2 * t) ** (2 * p)),
            lambda: (t ** (s / 2) * W**2, t ** ((s + 2 + e) / 2) * (4 - 3 * t)),
            lambda: ((1 - y**2 * x**2) / (1 - y * x), 1 + y * z ** (3 + e)),
            lambda: ((1 - base ** (2 * p)) / (1 + base**p), 1 - base ** (p + e)),
            lambda: ((1 + base) ** p, Sum(binomial(p, i) * base**i, (i, 0, p + e))),
            lambda: (name(p), name(p + e)),
            lambda: (name(p) / name(p), S(1)),
            lambda: (1 / (1 + z * whole), 1 - z * whole / (1 + z ** (1 + e) * whole)),
            lambda: (tau(q + 2), 2 * tau(q + 1) - tau(q) + x * tau(q - 1 + e)),
            lambda: (nt.Det(matrix, p), nt.Det(nt.Transpose(matrix), p + e)),
            lambda: (nt.D(s + 2), nt.D(s + 1) - 2 * x * nt.D(s + e) + x**2 * nt.D(s - 1)),
            closed_form,
        )

    def sums(self, depth, leaves):
        index, s, e = self.choice([i, j, k, n]), self.small(), self.slip()
        term = self.family(lambda author: author.pair(depth - 1, leaves))
        low, others = self.small(), self.scope[:1]
        high = self.one(self.form, self.form, self.small, lambda: floor(self.form() / 2))

        def total(side, low, high, index=index, shift=0):
            return Sum(term(index + shift, *others)[side], (index, low, high))

        return self.one(
            lambda: (total(0, low, high), total(1, low, high + e, self.choice([i, j, k]))),
            lambda: (total(0, low, high), total(0, low + s + e, high + s, shift=-s)),
            lambda: (total(0, low, high), term(low, *others)[0] + total(0, low + 1 + e, high)),
            lambda: (total(0, low, high), total(0, low, high - 1) + term(high + e, *others)[0]),
            lambda: (total(0, low, (p := self.form()) / 2), total(1, low, floor((p + e) / 2))),
            lambda: (total(0, high, high + s - 2), term(high, *others)[1] * Iverson(Eq(s, 2))),
        )

    def limits(self, depth, leaves):
        index, one, other = self.choice([h, h, k]), self.base(), self.base()
        (left, right), p = self.pair(depth - 1, leaves), self.form()
        term = self.one(
            lambda: left + one ** (index - p),
            lambda: (left * one**index + other**index) / (one**index + t * other ** (index + p)),
            lambda: left * Iverson(self.choice([index > p, Ne(index, p), index < 30])),
        )
        return nt.Limit(term, index), right

    def pair(self, depth, leaves):
        """Two formulas that are meant to be equal."""

        def part():
            return self.pair(depth - 1, leaves)

        if depth <= 0:
            return self.flawed(*getattr(self, self.choice(leaves))())
        return self.one(
            part,
            part,
            lambda: both(self.choice([sympy.Add, sympy.Mul]), part(), part()),
            lambda: both(lambda side: 1 / (1 + z * side), part()),
            lambda: both(partial(nt.Coefficient, z, self.form()), part()),
            lambda: self.sums(depth, leaves),
            lambda: self.sums(depth, leaves),
            lambda: self.limits(depth, leaves),
        )

    def flawed(self, left, right):
        if not self.errs():
            return left, right
        index, late = self.choice(self.scope), self.choice(LATE)
        errors = [Iverson(Eq(index, late)), Iverson(index < -late), binomial(index, late)]
        errors += [nt.a(index - late, 0), nt.D(index - late), z**55, t**17 * W, nt.f(26)]
        term = self.risky()
        return self.choice([(left, right + self.choice(errors)), (left + term, term + right)])

    def risky(self):
        """A term that lacks a value, on most ranges late or never."""
        index, late = self.choice(self.scope), self.choice(LATE)
        gap = self.choice([late - index, late - index, index - late, index + late])
        risky = [1 / gap, factorial(gap), 0**gap, 2 ** (gap / 2), 1 / binomial(gap, 2)]
        risky += [1 / nt.D(gap), 1 / (1 - t**gap), 1 / (1 - nt.a(gap, 0)), 1 / (x - z**3)]
        risky += [Sum(1 / (j - late), (j, 0, index)), nt.Limit(z**55 * (-1) ** h, h)]
        risky += [nt.Contour(z**gap, x), nt.D(gap / 2)]
        term = self.choice(risky)
        hidden = Sum(term, (index, 0, index)) if index.is_Symbol else term  # from the rules
        return self.choice([term, hidden])

    def range(self):
        natural = [index >= self.choice([0, 0, 0, 1, 2, -1]) for index in self.scope]
        extra = [*self.conditions(), self.scope[0] < self.choice(LATE)]
        return self.choice([[], natural, natural, natural, [*natural, self.choice(extra)]])

    def argument(self, pair, method=None, where=()):
        statement = Equal(*self.flawed(*pair), where=[*self.range(), *where])
        return Claim([statement], method or proof.Identity(), self.known)

    def claim(self):
        special = [self.induction, self.expansion, self.uniqueness, self.generating_function]
        special += [self.counts, self.matrices, self.first_terms, self.definition, self.premise]
        often = [self.logic, self.cancelling, self.fallacy, *[self.identity] * 3]
        return self.one(*special, *often * 3, self.sentence)

    def identity(self):
        leaves = self.choice([["numbers"], ["numbers", "series"], ["series"]])
        sides = self.pair(self.choice([0, 1, 1, 2]), leaves)
        statement = Equal(*sides, *[sides[0] + 0] * (self.random() < 0.1), where=self.range())
        return Claim([statement], proof.Identity(), self.known)

    def cancelling(self):
        term = self.risky()
        return self.argument((term + z - term, z))

    def fallacy(self):
        """A mistake that a careless rule would make too, or else the truth beside it."""
        wrong, p, base, late = int(self.random() < 0.6), self.form(), self.base(), self.choice(LATE)
        f, entries, first = t**k / (z**k * (1 - t)), self.row(2, 4), self.row(1, 3)
        ratios = [2 * z**2 / (t * (2 - t + sign * W)) for sign in (1, -1)]
        falling = ratios[0] ** k / (1 - z * ratios[0]) - ratios[1] ** k / (1 - z * ratios[1])

        def stated(*sides, where=n >= 0, by=None):
            return lambda: Claim([Equal(*sides, where=where)], by or proof.Identity())

        def solution(formula, start):
            line = Equal(nt.f(k), formula, where=k >= start)
            return lambda: Claim([line], proof.Uniqueness(nt.f), card("f-recurrence"))

        def defined(*lines):
            return lambda: Claim(lines, proof.Identity(), (), [E])

        def system(row, below, column, *right):
            product = nt.Product(nt.Band(row, below), nt.Column(column))
            return stated(product, nt.Leading(*right), where=k >= 2)

        def det(size, row=entries, first_row=()):
            return nt.Det(nt.Band(row, 1, first_row), size)

        three, bound = [z, 1, 1 - z], k if wrong else j
        expanded = det(n + 1, three) + (2 * wrong - 1) * z * (1 - z) * det(n, three)
        return self.one(
            stated(0**p, (1 - wrong) * Iverson(Eq(p, 0)), where=p >= 0),
            stated(Sum(base**i, (i, 0, n)), Sum(base ** (j - 1), (j, 1 + wrong, n + 1))),
            stated(det(n + 2, three), expanded, by=proof.Expansion()),
            stated(det(n, first_row=first if wrong else entries[1:]), det(n), by=proof.Expansion()),
            stated(nt.Limit((t ** (2 - wrong) / (W - 2 * sympy.sqrt(t))) ** h, h), 0),
            solution((1 + wrong) * f, wrong),
            solution(f + wrong * falling, 0),
            system([wrong, -base, 1], 2, base**k, 1),
            system([-base, 1], 1, Iverson(Eq(k, 0)), *[1, -base][: 2 - wrong]),
            defined(Equal(E(n), z, where=n < late), Equal(0 * E(n), 0, where=n < late + wrong)),
            defined(
                Equal(E(n), Sum(nt.f(n + k), (k, 0, n))),
                Equal(E(k), Sum(nt.f(k + bound), (bound, 0, k))),
            ),
        )

    def logic(self):
        left, right = self.conditions()
        if self.random() < 0.7:
            return Claim([Equal(Iverson(left), Iverson(right))], proof.Identity())
        return Claim([Equal(Iverson(left), 1, where=right)], proof.Identity())

    def definition(self):
        pair = self.family(lambda author: author.pair(author.randint(0, 1), ["numbers", "series"]))
        name, at = (E, F)[len(self.scope) - 1], [self.form() for _ in self.scope]
        left, right = pair(*self.scope)[0], pair(*at)[1]
        lines = [
            Equal(ALPHA, base := self.base()),
            Equal(name(*self.scope), ALPHA * left, where=self.choice([[], self.range()])),
            Equal(name(*at), base * right, where=self.range()),
        ]
        return Claim(lines, proof.Identity(), self.known, [ALPHA, name])

    def premise(self):
        """What is known is true, but may say less than it seems to."""
        factor, level = self.choice([z, 1 - t, x - z**3, W**2 - t * (4 - 3 * t)]), self.choice(LATE)
        known = self.one(
            lambda: Equal(factor * nt.f(k) * z**k, factor * t**k / (1 - t), where=k >= 0),
            lambda: Equal(factor * nt.f(k), factor * t**k / (z**k * (1 - t)), where=k >= 0),
            lambda: Equal((x - z**3) * nt.f(k), 0),
            lambda: Equal(Sum(nt.a(n, k), (k, 20, 21)), 0, where=n < 40),
            lambda: Equal(nt.a(n, k), 0, where=[n < 2 * k]),
            lambda: Equal(nt.a(2 * k, k), 1, where=k >= 0),
        )
        self.known += known.equations()
        p = self.form()
        sides = [(nt.a(p, 7), S(0)), (nt.a(p, 6), nt.a(p, 7)), (nt.a(n, n / 2), S(1))]
        return self.argument(self.choice([*sides, (nt.a(2 * p, p), S(1))]), where=[n <= level])

    def induction(self):
        term, low = self.family(lambda author: author.pair(0, ["numbers", "series"])), self.small()
        index, others = self.choice([j, n]), self.scope[1:]
        step = term(index, *others)[0] - term(index - 1, *others)[0]
        ends = term(n + self.slip(), *others)[1] - term(low - 1, *others)[0]
        if self.random() < 0.7:
            return self.argument((Sum(step, (index, low, n)), ends), proof.Induction(n), [n >= 0])
        p, q = self.row(2, 2)
        matrix = self.turned(nt.Band([p, p + q, q], 1))
        now, last, before = (nt.Det(matrix, n - lag if lag else n) for lag in range(3))
        recurrence = now - (p + q) * last + p * q * before
        self.known += Equal(recurrence, 0, where=n >= 1).equations()
        sides = (p - q) * now, p ** (n + 1) - q ** (n + 1 + self.slip())
        return self.argument(sides, proof.Induction(n, recurrence))

    def expansion(self):
        (left, *row), first, size = self.row(2, 4), self.row(0, 4), self.form()
        regular = nt.Band([left, *row], 1)
        regular = self.choice([regular, regular.transposed()])
        minors = (
            entry * (-left) ** place * nt.Det(self.turned(regular), size - 1 - place + self.slip())
            for place, entry in enumerate(first or row)
        )
        whole = nt.Det(self.turned(nt.Band([left, *row], 1, first)), size)
        sides = whole, sum(minors, Iverson(Eq(size, self.slip())))
        chi = nt.chi, X**3 - X**2 + 2 * x * X - z ** (6 + self.slip())
        return self.argument(self.choice([*[sides] * 7, chi]), proof.Expansion())

    def uniqueness(self):
        D, star, e = nt.D, nt.D_star, self.slip()
        f, g = t**k / (z**k * (1 - t)), t ** (k + 1) / z ** (k + 2)
        top, below = z ** (2 * k) * D(n - k - 1), z ** (2 * k) * star(n - k)
        minor = z**k * (nt.tau(k + 1) * D(n - k - 1) - x * nt.tau(k) * D(n - k - 2))
        bounded = {nt.f_below(n, k): below / D(n), nt.g_below(n, k): z * top / D(n)}
        formulas, inside = self.choice(
            [
                *[({nt.f(k): f, nt.g(k): g}, []), ({nt.f(k): f * t**e}, [])] * 2,
                ({nt.f_truncated(n, k): top / star(n)}, [k < n]),
                ({nt.D_replaced(n, k + 1): minor}, [k < n]),
                (bounded, [k < n]),
            ]
        )
        self.using("det-star-expansion", "det-recurrence")
        self.using("fg-system" if nt.g(k) in formulas else "f-recurrence")
        self.scope, late = (k,), [k < self.choice(LATE)] * self.errs()
        where = [k >= self.slip(), *inside, *late]
        lines = [Equal(*self.flawed(*pair), where=where) for pair in formulas.items()]
        return Claim(lines, proof.Uniqueness(*(name.func for name in formulas)), self.known)

    def generating_function(self):
        y, p, e, base = self.choice([z, x, t, w]), self.form(), self.slip(), self.base()
        (series, count), index = self.choice([*SERIES.items()]), self.choice([j, k])
        function = FUNCTIONS[series]
        late = self.family(lambda author: author.flawed(0, S(1))[1])(index)

        def total(term, letter):
            return Sum(late * term * letter**index, (index, e, oo))

        def kernel():
            self.using("kernel-cubic")
            return self.argument((nt.phi(e), 1 / (1 - t)), proof.Kernel(ROOTS))

        def degree():
            self.using("kernel-solution")
            return self.argument(
                (nt.DenominatorDegree(function), S(2 if series in (nt.phi, nt.psi) else 1) + e)
            )

        def compared(letter, *pair):
            return lambda: self.argument(pair, proof.Coefficientwise(letter))

        return self.one(
            compared(y, total(binomial(p + index - 1, index), y), 1 / (1 - y) ** p),
            compared(y, total(2**index, y), 1 / (1 - 2 * y)),
            compared(w, total(base**index, w), 1 / (1 - base * w)),
            compared(z, total(count(index, p), z), series(p)),
            compared(u, total(series(index), u), function),
            kernel,
            degree,
        )

    def counts(self):
        p, q, e = self.form(), self.form(), self.slip()
        f, g = self.choice([(nt.f_below, nt.g_below), (nt.f_counted, nt.g_counted)])

        def extraction():
            self.using("f-limit")
            top = 3 * p + 2 * q + 1
            sides = top * nt.a(top - 1, q), (2 * q + 1) * binomial(top, p + e)
            return self.argument(sides, proof.Extraction())

        def steps(*pair, where=()):
            return lambda: self.argument(pair, proof.Steps(), where)

        return self.one(
            extraction,
            steps(nt.d(p + 1, q), nt.c(p, q + 1) + nt.d(p, q - 1 + e)),
            steps(g(p, q), z * f(p, q) + z * g(p, q + 1), where=[q < p + e]),
            lambda: self.argument((nt.a(p, e), nt.c(p, e)), proof.Reversal()),
        )

    def matrices(self):
        matrix, place, base = self.turned(self.band(4)), self.randint(0, 3), self.base()
        entries = [self.pair(0, ["series"]) for _ in range(self.randint(1, 2))]
        left, right = map(list, zip(*entries, strict=True))
        unit = self.flawed(0, Iverson(Eq(k, place + self.slip())))[1]
        column = [matrix.entry(row, place) for row in range(place + 5 - 4 * self.errs())]
        powers = Author(self.random(), (k,), self.draft).flawed(0, base**k)[1]
        sides = self.choice(
            [
                (nt.Product(matrix, nt.Column(unit)), nt.Leading(*column)),
                (nt.Product(nt.Band([-base, 1], 1), nt.Column(powers)), nt.Leading(1)),
                (nt.Transpose(nt.Band([*left, 0], 1)), nt.Band([0, *right[::-1]], len(left) - 1)),
                (matrix, self.turned(self.band(2))),
            ]
        )
        return Claim([Equal(*sides, where=self.range())], proof.Identity(), self.known)

    def first_terms(self):
        y, ratio, last = self.choice([t, z, x, t ** Rational(1, 2)]), self.small(), self.slip()
        error = self.choice([y**30, 0 * y**3, 9 * y**2]) if self.errs() else 0
        shown = self.one(
            lambda: 1 + ratio * y + ratio**2 * y ** (2 + last) + error,
            lambda: 1 + ratio * y * (1 + (ratio + last) * y + error),
        )
        shift = self.choice([z, t, W]) ** self.small()
        statement = Equal(shift / (1 - ratio * y), shift * shown + nt.Dots())
        return Claim([statement], proof.Identity())

    def sentence(self):
        if self.random() < 0.6:
            word, count = self.choice([("huh", nt.b), ("hudhu", nt.a), ("uudh", nt.c)])
            member = nt.Member(word, count(len(word), 1 + self.slip()))
            return Claim([Equal(member)], proof.Steps())
        rises, where = (1, 1 + self.slip(), -2), [k >= self.slip(), n < 6]
        maps = (nt.Bijection(y(n, k), rises, n, 2 * k + r) for r, y in enumerate([nt.a, nt.b]))
        return Claim([Equal(one, where=where) for one in maps], proof.Relabelling())
