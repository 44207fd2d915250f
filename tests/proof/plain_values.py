"""The language of claims as the manual words it, by brute force, with no code of the package.

It knows a formula only by the names of its classes. A number is a fraction. A series has its
coefficients modulo a large prime, which can hide a difference but never make one up.
"""

import operator
from collections import defaultdict
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise, product
from math import factorial, floor, prod

from flint import nmod_poly

PRIME = 2**61 - 1
TERMS = 200  # of a series in ε, the square root of its letter
NEVER = 10**9  # the order of 0
CORNER = 20  # so many rows stand for an infinite matrix
SIGNS = {"==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
MOVES = {  # from each family: the letter, and the family that it leads to
    **{"a": {"h": "b", "d": "a"}, "b": {"u": "a", "d": "b"}},
    **{"c": {"u": "c", "d": "d"}, "d": {"h": "c", "u": "d"}},
}
RISES = {"h": 0, "u": 1, "d": -1}
FAMILIES = {"f": "a", "g": "b", "phi": "c", "psi": "d"}
IN_U = {"A(z,u)": "f", "B(z,u)": "g", "C(z,u)": "phi", "D(z,u)": "psi"}


class NoValue(Exception):
    """A part of the formula is undefined."""


class TooFar(Exception):
    """A coefficient lies past the terms that are kept."""


def require(condition):
    if not condition:
        raise NoValue


class Series:
    """ε^low · poly + O(ε^end)."""

    def __init__(self, poly, low=0, end=TERMS):
        poly = nmod_poly(poly, PRIME).truncate(min(max(end - low, 0), TERMS))
        zeros = next(e for e in range(TERMS) if poly[e] != 0) if poly else 0
        self.poly, self.end = poly.right_shift(zeros), min(end, low + TERMS) if poly else end
        self.low = low + zeros if poly else end

    def __bool__(self):
        return bool(self.poly)

    def __add__(self, other):
        one, other = sorted([self, series(other)], key=lambda s: s.low)
        late = other.poly.left_shift(min(other.low - one.low, TERMS))
        return Series(one.poly + late, one.low, min(one.end, other.end))

    def __mul__(self, other):
        other = series(other)
        end = min(self.low + other.end, other.low + self.end)
        return Series(self.poly.mul_low(other.poly, TERMS), self.low + other.low, end)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other):
        return self + -1 * other

    def __pow__(self, e):
        if not self:
            return Series([], end=self.end * e) if e > 0 else series(Fraction(0) ** e)
        poly = self.poly if e >= 0 else self.poly.inverse_series_trunc(TERMS)
        low = self.low * e
        return Series(poly.pow_trunc(abs(e), TERMS), low, low + self.end - self.low)

    def __getitem__(self, e):
        if e >= self.end:
            raise TooFar
        return int(self.poly[e - self.low]) if e >= self.low else 0

    def cut(self, end):
        return Series(self.poly, self.low, min(end, self.end))

    def root(self):
        """Of a series that begins with the coefficient 1, by Heron's rule."""
        root = Series([1], self.low // 2, NEVER)
        for _ in range(TERMS.bit_length()):
            root = (root + self * root**-1) * Fraction(1, 2)
        return root


def series(value):
    if isinstance(value, Series):
        return value
    return Series([value.numerator * pow(value.denominator, -1, PRIME) % PRIME], end=NEVER)


@cache
def letters(small):
    """The letters, as series in the letter `small`."""
    square = t = Series([1], 2, NEVER)
    if small == "z":
        t = square**3
        for _ in range(TERMS // 6):
            t = square**3 * (t - 1) ** -2
    in_t = {"t": t, "√t": t.root(), "x": t * (t - 1) ** 2}
    in_t["W"] = 2 * in_t["√t"] * (1 + Fraction(-3, 4) * t).root()
    return in_t | {"w": 11 * square, "u": Fraction(3, 13), "X": Fraction(17, 4), small: square}


@cache
def ends(start, length, below=NEVER, flat_below=NEVER):
    """How many paths end in each family and level."""
    found = defaultdict(int, {(start, 0): 1} if length == 0 < below else {})
    shorter = ends(start, length - 1, below, flat_below) if length > 0 else {}
    for (family, level), ways in shorter.items():
        for letter, target in MOVES[family].items():
            if 0 <= level + RISES[letter] < (min(below, flat_below) if letter == "h" else below):
                found[target, level + RISES[letter]] += ways
    return found


def count(family, length, level, *bounds):
    return ends("a" if family in "ab" else "c", length, *bounds).get((family, level), 0)


def is_path(word, family, length, level):
    state, height = "a" if family in "ab" else "c", 0
    for letter in word:
        state, height = MOVES[state].get(letter), height + RISES[letter]
        if state is None or height < 0:
            return False
    return (state, len(word), height) == (family, length, level)


def is_bijection(paths, rises, length, level):
    words = (word for word in product("hud", repeat=max(paths[1], 0)) if is_path(word, *paths))
    images = [tuple(rises["hud".index(letter)] for letter in word) for word in words]
    walks = product((1, -2), repeat=length) if length >= 0 else []
    walks = [w for w in walks if sum(w) == level and min(accumulate(w, initial=0)) >= 0]
    return sorted(images) == sorted(walks)


def determinant(entry, size):
    """The sum over all permutations, row by row. No column may be left past its last entry."""
    rows = [{c: e for c in range(size) if (e := entry(r, c))} for r in range(size)]
    last = {column: r for r, row in enumerate(rows) for column in row}
    ways = {0: series(1)} if size >= 0 else {}
    for r, row in enumerate(rows):
        due, earlier, ways = sum(1 << c for c in row if last[c] == r), ways, defaultdict(int)
        for (used, total), (c, e) in product(earlier.items(), row.items()):
            if not used >> c & 1 and (used | 1 << c) & due == due:
                ways[used | 1 << c] += total * (-1 * e if (used >> c).bit_count() % 2 else e)
    return series(sum(ways.values()))


def band(entries, below, first=()):
    def entry(row, column):
        own, place = (first, column) if first and not row else (entries, column - row + below)
        return own[place] if 0 <= place < len(own) else 0

    return entry


def hankel(name, size, last_row=None):
    return determinant(
        lambda r, c: last_row(c) if last_row and r == size - 1 else built_in(name, r + c + 1), size
    )


def shortest_recurrence(name):
    return next(order for order in range(9) if not hankel(name, order + 1))


@cache
def built_in(name, *at):
    """A name of the notation. All others are a `KeyError`."""
    z, u, X = map(letters("z").get, "zuX")
    regular = band(entries := [-1 * z**2, 1, -2 * z, z**2], 1)
    starred = band(entries, 1, [1, -1 * z])

    def with_unit_column(entry, column, size):
        replaced = determinant(lambda r, c: int(r == 0) if c == column else entry(r, c), size)
        return replaced * int(0 <= column < size)

    def paths(family, level, *bounds):
        counts = ((count(family, n, level, *bounds) % PRIME, 0) for n in range(TERMS // 2))
        return Series([number for pair in counts for number in pair])

    match name.split("_"), at:
        case ["a" | "b" | "c" | "d"], _:
            return Fraction(count(name, *at))
        case ["D"] | ["D", "star"], [h]:
            return determinant(regular if name == "D" else starred, h)
        case ["D", "replaced"], [n, i]:
            return with_unit_column(lambda r, c: regular(c, r), i - 1, n)
        case ["f", "truncated"], [h, k]:
            return with_unit_column(starred, k, h) * determinant(starred, max(h, 0)) ** -1
        case [stem, "below" | "counted" as kind], [h, k]:
            return paths(FAMILIES[stem], k, h, h - (kind == "counted"))
        case ["tau"], [i]:
            one, two, three = (built_in(name, i - lag) if i > 1 else 0 for lag in (1, 2, 3))
            return z**3 * three + 2 * one - two + int(i == 1)
        case [r"\chi(X)"], _:
            order = shortest_recurrence("D")
            return hankel("D", order + 1, lambda c: X**c) * hankel("D", order) ** -1
        case _, [k]:
            return paths(FAMILIES[name], k)
    return sum(built_in(IN_U[name], k) * u**k for k in range(TERMS // 2))


def kind(expr):
    return type(expr).__name__


class Place:
    """Values of the indices, the `definitions` by name, and the letter that series are in."""

    def __init__(self, indices, definitions, small="z"):
        self.indices, self.definitions, self.small = indices, definitions, small

    def at(self, index, value):
        return Place(self.indices | {index: value}, self.definitions, self.small)

    def whole(self, expr, times=1):
        require((value := self(expr) * times).denominator == 1)
        return int(value)

    def meets(self, condition):
        match kind(condition), condition.args:
            case "BooleanTrue" | "BooleanFalse", _:  # what SymPy left of one in a normal form
                return bool(condition)
            case "And" | "Or" | "Not" as word, parts:
                answers = [self.meets(part) for part in parts]
                return {"And": all(answers), "Or": any(answers), "Not": not answers[0]}[word]
            case "Congruent" | "Incongruent" as word, (left, right, modulus):
                return ((self(left) - self(right)) % self(modulus) == 0) == (word == "Congruent")
        return getattr(operator, SIGNS[condition.rel_op])(*map(self, condition.args))

    def __call__(self, expr):
        if expr.is_Rational:
            return Fraction(expr.p, expr.q)
        if expr in self.indices:
            return Fraction(self.indices[expr])
        match kind(expr), expr.args:
            case "Add" | "Mul" as word, parts:
                return (sum if word == "Add" else prod)(map(self, parts))
            case "Pow", (base, exponent) if base.is_Symbol and base.name == "t":
                return letters(self.small)["√t"] ** self.whole(exponent, 2)
            case "Pow", (base, exponent):
                return self(base) ** self.whole(exponent)
            case "binomial", parts:
                top, size = map(self.whole, parts)
                falling = prod(range(top, top - size, -1))
                return Fraction(falling, factorial(size)) if size >= 0 else Fraction(0)
            case "factorial", (number,):
                require(self(number) >= 0)
                return Fraction(factorial(self.whole(number)))
            case "floor", (number,):
                return Fraction(floor(self(number)))
            case "Iverson", (condition,):
                return Fraction(self.meets(condition))
            case "Sum", (term, limits):
                return self.sum(term, *limits)
            case "Limit", (term, index):
                terms = [series(self.at(index, h)(term)) for h in (70, 71, 90, 91)]
                early, late = terms[0] - terms[1], terms[2] - terms[3]
                require(not late or late.low > early.low)
                return terms[2].cut(late.low)
            case "Coefficient", (letter, power, inner):
                inner, step = self.expanded(inner, letter)
                return series(inner[step * self.whole(power)])
            case "Contour", (inner, letter):
                inner, step = self.expanded(inner, letter)
                require(all(inner.poly[e] == 0 for e in range(TERMS) if (inner.low + e) % step))
                return series(inner[-step])
            case "Det", (matrix, size):
                return _det(matrix, self.whole(size))
            case "DenominatorDegree", (function,):
                return Fraction(shortest_recurrence(IN_U[function.name]))
            case "Member", (word, paths):
                return Fraction(is_path(word.name, paths.name, *map(self.whole, paths.args)))
            case "Bijection", (paths, rises, *walks):
                paths = paths.name, *map(self.whole, paths.args)
                rises = [*map(self.whole, rises)]
                return Fraction(is_bijection(paths, rises, *map(self.whole, walks)))
        return self.name(expr.name, [self.whole(index) for index in expr.args])

    def name(self, name, at):
        if name not in self.definitions:
            known = letters(self.small)
            return known[name] if name in known else built_in(name, *at)
        left, right, *_ = (definition := self.definitions[name]).sides
        inside = Place(dict(zip(left.args, at, strict=True)), self.definitions, self.small)
        require(all(map(inside.meets, definition.where)))
        return inside(right)

    def sum(self, term, index, low, high):
        low = self.whole(low)
        last = low + TERMS // 2 if kind(high) == "Infinity" else floor(self(high))
        terms = [self.at(index, j)(term) for j in range(low, last + 1)]
        if kind(high) != "Infinity":
            return sum(terms, Fraction(0))
        rest = min(TERMS, *(series(term).low for term in terms[-6:]))
        require(rest > TERMS * 3 // 4)
        return series(sum(terms)).cut(rest)

    def expanded(self, expr, letter):
        """The series in `letter`, and the power of ε that is that letter."""
        small, step = ("z", 6) if letter.name == "x" else (letter.name, 2)
        return series(Place(self.indices, self.definitions, small)(expr)), step

    def matrix(self, expr):
        if kind(expr) == "Transpose":
            entry = self.matrix(expr.args[0])
            return lambda row, column: entry(column, row)
        entries, below, first = expr.args
        return band([*map(self, entries)], int(below), [*map(self, first)])

    def entries(self, side):
        """Those of a matrix or a column; the value of any other side."""
        rows = range(CORNER)
        match kind(side), side.args:
            case "Band" | "Transpose", _:
                entry = self.matrix(side)
                return [entry(row, column) for row, column in product(rows, rows)]
            case "Leading", entries:
                return [*map(self, entries), *[0] * CORNER][:CORNER]
            case "Product", (matrix, column):
                (term,), entry = column.args, self.matrix(matrix)
                k = next((s for s in term.free_symbols if s.name == "k"), None)
                column = [self.at(k, row)(term) for row in range(CORNER + 8)]
                products = ([(entry(r, c), y) for c, y in enumerate(column)] for r in rows)
                return [sum(e * y for e, y in row if e) for row in products]
        return [self(side)]

    def agree(self, left, right):
        if kind(right) == "Add" and kind(right.args[-1]) == "Dots":
            shown = right.args[:-1]
            rest = series(self(left)) - sum(map(self, shown))
            return not rest or rest.low > max(map(self.highest_order, shown))
        pairs = zip(self.entries(left), self.entries(right), strict=True)
        return not any(one + -1 * other for one, other in pairs)

    def highest_order(self, expr):
        """Among the powers that are shown when the brackets are opened."""
        if kind(expr) in ("Add", "Mul"):
            return (max if kind(expr) == "Add" else sum)(map(self.highest_order, expr.args))
        return value.low if (value := series(self(expr))) else 0

    def holds(self, statement):
        """False if this place is in its range, and it is seen to fail or to lack a value."""
        sides = statement.sides
        try:
            if not all([*map(self.meets, statement.where)]):
                return True
            if len(sides) == 1:
                return self(sides[0]) == 1
            return all(self.agree(*pair) for pair in pairwise(sides))
        except (NoValue, ZeroDivisionError):
            return False
        except TooFar:
            return True


@cache
def _det(matrix, size):
    return determinant(Place({}, {}).matrix(matrix), size)
