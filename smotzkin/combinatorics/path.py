"""One path of any of the four families."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import total_ordering
from itertools import accumulate, pairwise
from typing import SupportsIndex

from smotzkin.arguments import check_limit, integer
from smotzkin.combinatorics import drawing
from smotzkin.combinatorics.heights import spell, walk_of
from smotzkin.combinatorics.machine import RISE
from smotzkin.combinatorics.tree import Nested, Tree, decode, encode
from smotzkin.combinatorics.words import parse

__all__ = ["Path"]

MAX_DISPLAYED_LENGTH = 10**5


@total_ordering
class Path:
    """A partial S-Motzkin path, or with `reverse=True` a partial reverse one.

    Give it a word in `h`, `u`, `d`, in either case and with any spaces and commas, or the steps
    as the numbers 0, 1, −1. A reverse path is spelt as it is walked, from the right end, so its
    `u` goes up. A path is *complete* if it ends on level 0 in family a or c.

    Paths are immutable and are ordered by their words. `len` is the number of steps, `str` is the
    word, and iteration gives the steps as numbers.

    Limit: 10⁷ steps, for every method.

    >>> Path("H U H D")
    Path('huhd')
    >>> Path([1, 1, -1], reverse=True)
    Path('uud', reverse=True)
    >>> Path("huu")
    Traceback (most recent call last):
    ValueError: bad step 'u' at position 3: h and u must alternate, starting with h
    """

    __slots__ = ("_reverse", "_word")
    _word: str
    _reverse: bool

    def __new__(cls, steps: str | Iterable[SupportsIndex] = "", reverse: bool = False) -> "Path":
        path = super().__new__(cls)
        path._word, path._reverse = parse(steps, reverse), bool(reverse)
        return path

    @property
    def is_reverse(self) -> bool:
        """Whether this is a reverse path, which is walked from right to left.

        >>> Path("ud", reverse=True).is_reverse
        True
        """
        return self._reverse

    @property
    def family(self) -> str:
        """The family that the path belongs to: "a", "b", "c" or "d".

        >>> Path("huh").family, Path("udh", reverse=True).family
        ('b', 'c')
        """
        families, free = ("cd", "u") if self._reverse else ("ab", "d")
        return families[(len(self) - self._word.count(free)) % 2]

    @property
    def level(self) -> int:
        """The level on which the path ends.

        >>> Path("huhu").level
        2
        """
        return self._word.count("u") - self._word.count("d")

    def heights(self) -> tuple[int, ...]:
        """Return the level of the path at its start and after each step.

        >>> Path("huhudd").heights()
        (0, 0, 1, 1, 2, 1, 0)
        """
        return tuple(accumulate(self, initial=0))

    def height(self) -> int:
        """Return the highest level that the path reaches.

        >>> Path("huhudd").height()
        2
        """
        return max(accumulate(self, initial=0))

    def peaks(self) -> list[int]:
        """Return the positions of the peaks, where an up step is followed at once by a down step.

        A position is the index of the `u` in the word, counted from 0.

        >>> Path("huhdud").peaks()
        [4]
        """
        return [match.start() for match in re.finditer("ud", self._word)]

    def valleys(self) -> list[int]:
        """Return the positions of the valleys, where a down step is followed at once by an up step.

        A position is the index of the `d` in the word, counted from 0.

        >>> Path("huhdud").valleys()
        [3]
        """
        return [match.start() for match in re.finditer("du", self._word)]

    def returns_to_zero(self) -> list[int]:
        """Return the positions at which the path comes down from level 1 to level 0.

        A position is the number of steps taken so far, including that down step.

        >>> Path("hudhud").returns_to_zero()
        [3, 6]
        """
        steps = pairwise(accumulate(self, initial=0))
        return [taken for taken, levels in enumerate(steps, 1) if levels == (1, 0)]

    def reverse(self) -> "Path":
        """Return the same path, walked from its other end. The path must be complete.

        >>> Path("huhdud").reverse()
        Path('uduhdh', reverse=True)
        """
        self._require_complete("be reversed")
        return self.cut(0)[1]

    def cut(self, m: SupportsIndex) -> tuple["Path", "Path"]:
        """Cut a complete path after `m` steps, and return its two parts.

        The second part is walked from the far end towards the cut.

        Both parts end on the same level, in the families a and c or in b and d.

        >>> Path("huhudd").cut(4)
        (Path('huhu'), Path('uu', reverse=True))
        """
        self._require_complete("be cut")
        place = integer(m, "m")
        if not 0 <= place <= len(self):
            raise ValueError(f"m must be between 0 and the length of the path, {len(self)}")
        tail = self._word[place:][::-1].translate(str.maketrans("ud", "du"))
        return unchecked(self._word[:place], self._reverse), unchecked(tail, not self._reverse)

    def to_tree(self) -> Tree:
        """Return the ternary tree of a complete path. It has an inner node for every three steps.

        Start with one leaf and read the path from the left. Each `h` or `u` adds a leaf (+1), and
        each `d` makes the last three trees the children of a new node (−2).

        >>> print(Path("huhdud").to_tree())
        ((), ((), (), ()), ())
        """
        self._require_complete("become a tree")
        forward = self.reverse() if self._reverse else self
        return decode(walk_of(forward._word, reverse=False))

    @staticmethod
    def from_tree(tree: Nested) -> "Path":
        """Return the complete forward path of a ternary tree. This undoes `to_tree`.

        The tree is a `Tree`, or nested triples whose leaves are `()` or None.

        >>> Path.from_tree(((), ((), (), ()), ()))
        Path('huhdud')
        """
        return unchecked(spell(encode(tree), reverse=False), reverse=False)

    def to_svg(self) -> str:
        """Draw the path as an SVG document. A notebook shows it for paths of up to 10⁵ steps.

        >>> Path("hud").to_svg()[:4]
        '<svg'
        """
        return drawing.svg(self.heights(), self._reverse)

    def to_tikz(self) -> str:
        r"""Draw the path as a TikZ picture for LaTeX, at most 12 cm wide.

        Limit: 10,000 steps, which pdfLaTeX still draws.

        >>> print(Path("hud").to_tikz())
        \begin{tikzpicture}[scale=0.4]
          \draw[help lines] (0,0) grid (3,1);
          \draw[ultra thick] (0,0) -- (1,0) -- (2,1) -- (3,0);
          \fill (0,0) circle (0.2);
        \end{tikzpicture}
        """
        check_limit(len(self), drawing.MAX_TIKZ_LENGTH, "the length of a path for TikZ")
        return drawing.tikz(self.heights(), self._reverse)

    def _require_complete(self, purpose: str) -> None:
        """Raise a `ValueError` unless the path ends on level 0 in family a or c.

        The message says "only a complete path can `purpose`", as in "be cut".
        """
        if self.level or self.family in "bd":
            raise ValueError(
                f"only a complete path (level 0, family a or c) can {purpose}; "
                f"this one ends on level {self.level} in family {self.family}"
            )

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if len(self) <= MAX_DISPLAYED_LENGTH else None

    def __len__(self) -> int:
        return len(self._word)

    def __iter__(self) -> Iterator[int]:
        return map(RISE.__getitem__, self._word)

    def __str__(self) -> str:
        return self._word

    def __repr__(self) -> str:
        if len(self) > MAX_DISPLAYED_LENGTH:
            return f"<Path of family {self.family} and length {len(self)}: {self._word[:30]}...>"
        return f"Path({self._word!r}{', reverse=True' if self._reverse else ''})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Path):
            return NotImplemented
        return (self._word, self._reverse) == (other._word, other._reverse)

    def __lt__(self, other: "Path") -> bool:
        if not isinstance(other, Path):
            return NotImplemented
        return (self._word, self._reverse) < (other._word, other._reverse)

    def __hash__(self) -> int:
        return hash((self._word, self._reverse))

    def __reduce__(self) -> tuple[Callable[[str, bool], "Path"], tuple[str, bool]]:
        return type(self), (self._word, self._reverse)


def unchecked(word: str, reverse: bool) -> Path:
    """Make a `Path` from a word that is known to be valid, without the time for checking it."""
    path = object.__new__(Path)
    path._word, path._reverse = word, reverse
    return path
