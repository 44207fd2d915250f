"""The set of paths that one of the numbers a, b, c, d counts."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random
from typing import SupportsIndex

from smotzkin.arguments import check_limit, integer
from smotzkin.combinatorics.counts import COUNTS
from smotzkin.combinatorics.heights import MAX_STEPS, final_height, number_of_falls, spell, walk_of
from smotzkin.combinatorics.listing import rank_walk, unrank_walk, words_by_prefix
from smotzkin.combinatorics.path import Path, unchecked
from smotzkin.combinatorics.sampling import random_walk

__all__ = ["Paths"]

MAX_RANKED_LENGTH = 5000


@dataclass(frozen=True, init=False)
class Paths:
    """The paths of length `n` that end on level `k` in the family a, b, c or d.

    `Paths(n)` are the S-Motzkin paths of length `n`. Iteration is lazy and follows the order of
    the words, d < h < u. `in` takes a `Path` or a word.

    Limit: n ≤ 10⁷ for iteration.

    >>> list(Paths(6))
    [Path('hudhud'), Path('huhdud'), Path('huhudd')]
    >>> "uud" in Paths(3, 1, "d"), "uud" in Paths(3, 1, "b")
    (True, False)
    """

    n: int
    k: int
    family: str

    def __init__(self, n: SupportsIndex, k: SupportsIndex = 0, family: str = "a") -> None:
        if family not in tuple(COUNTS):
            raise ValueError(f"family must be 'a', 'b', 'c' or 'd', not {family!r}")
        vars(self).update(n=integer(n, "n"), k=integer(k, "k"), family=family)

    def cardinality(self) -> int:
        """Return the number of paths in the set, without listing them.

        It has the limits of the functions `a`, `b`, `c` and `d`.

        >>> Paths(30).cardinality()
        1430715
        """
        return COUNTS[self.family](self.n, self.k)

    def rank(self, path: Path | str) -> int:
        """Return the position of `path` in the alphabetical list of the set, counted from 0.

        Limit: n ≤ 5,000.

        >>> Paths(6).rank(Path("huhudd"))
        2
        """
        check_limit(self.n, MAX_RANKED_LENGTH, "the length n for rank")
        if isinstance(path, str):
            path = Path(path, self._reverse)
        if not isinstance(path, Path):
            raise TypeError(f"path must be a Path or a word, not {type(path).__name__}")
        if path not in self:
            raise ValueError(
                f"the path is in {Paths(len(path), path.level, path.family)}, not {self}"
            )
        return rank_walk(self._reverse, walk_of(str(path), self._reverse), self._end)

    def unrank(self, rank: SupportsIndex) -> Path:
        """Return the path at the position `rank` in alphabetical order, counted from 0.

        Limit: n ≤ 5,000.

        >>> Paths(30).unrank(10**6)
        Path('huhuhudhdudhuhuddhduhuhuhudddd')
        """
        check_limit(self.n, MAX_RANKED_LENGTH, "the length n for unrank")
        index = integer(rank, "rank")
        if not 0 <= index < self.cardinality():
            raise ValueError(f"rank must be at least 0 and below the cardinality of {self}")
        return self._path(unrank_walk(self._reverse, self.n, self._end, index))

    def random_element(self, seed: SupportsIndex | Random | None = None) -> Path:
        """Return a random path of the set. Every path is exactly as likely as every other.

        It uses the cycle lemma, and takes time linear in n on average.

        The `seed` is an integer, or a `random.Random` to draw from.

        Limit: n ≤ 10⁷.

        >>> Paths(3000).random_element(seed=1) in Paths(3000)
        True
        """
        check_limit(self.n, MAX_STEPS, "the length n of a random path")
        if (falls := number_of_falls(self._reverse, self.n, 0, self._end)) is None:
            raise ValueError(f"{self} is empty")
        if not isinstance(seed, Random):
            seed = Random(None if seed is None else integer(seed, "seed"))
        return self._path(random_walk(self._reverse, self.n, falls, seed))

    def _path(self, walk: str) -> Path:
        """Turn a walk of `+` and `-` into the path of this set that it stands for."""
        return unchecked(spell(walk, self._reverse), self._reverse)

    @property
    def _reverse(self) -> bool:
        return self.family in "cd"

    @property
    def _end(self) -> int:
        """The height at which the walks of these paths end, as `heights.py` defines it."""
        return final_height(self.family, self.k)

    def __iter__(self) -> Iterator[Path]:
        check_limit(self.n, MAX_STEPS, "the length n for iteration")
        reverse = self._reverse
        return (
            unchecked(prefix + suffix, reverse)
            for prefix, suffixes in words_by_prefix(reverse, self.n, self._end)
            for suffix in suffixes
        )

    def __contains__(self, path: object) -> bool:
        if isinstance(path, str):
            try:
                path = Path(path, self._reverse)
            except ValueError:
                return False
        return isinstance(path, Path) and Paths(len(path), path.level, path.family) == self

    def __len__(self) -> int:
        size = self.cardinality()
        if size > sys.maxsize:
            raise OverflowError(f"{self} is too large for len() or a list; use cardinality()")
        return size

    def __bool__(self) -> bool:
        return number_of_falls(self._reverse, self.n, 0, self._end) is not None
