"""Breaking long Coq statements into lines, so that they can be read on the site."""

import re
from itertools import accumulate

WIDTH = 80

# The spaces at which a line may break, from the loosest connective to the tightest.
_BREAKS = (
    r"(?<=:=) ",
    r"(?<=->) |(?<=,) ",
    r"(?<==>) ",
    r"(?<=;) ",
    r" (?==== )",
    r" (?=&& |\|\| |\\in )",
    r"(?<=[\w)]) (?=[-+] )",
    r" (?=[*/] )",
    r"(?<=[\w)]) (?=\((?!fun ))",  # before an argument, if that is long
)
_LONG = 30


def wrapped(text: str) -> str:
    """Break the long lines of a Coq text, preferably outside brackets. Only white space changes.

    >>> print(wrapped("  f 0 === " + " + ".join(["z * (t - num 1) ^ 2"] * 4)))
      f 0
        === z * (t - num 1) ^ 2 + z * (t - num 1) ^ 2 + z * (t - num 1) ^ 2
          + z * (t - num 1) ^ 2
    """
    return "\n".join(piece for line in text.split("\n") for piece in _broken(line))


def _broken(line: str) -> list[str]:
    """Split one line into indented pieces that fit the width, as far as it has places to break."""
    if len(line) <= WIDTH or not (places := _best_breaks(line)):
        return [line]
    margin = " " * (len(line) - len(line.lstrip()) + 2)
    lines = [line[: places[0]]]
    for start, end in zip(places, [*places[1:], len(line)], strict=True):
        if len(lines[-1]) + end - start <= WIDTH:
            lines[-1] += line[start:end]
        else:
            lines.append(margin + line[start + 1 : end])
    return [piece for shorter in lines for piece in _broken(shorter)]


def _best_breaks(line: str) -> list[int]:
    """Return the positions of the spaces at which it is best to break this line.

    The best spaces are inside the fewest brackets, and among those, at the operator with the
    lowest precedence. In "a * b + (c + d)" that is the space before the first plus sign.
    """
    depths = list(accumulate((c in "([") - (c in ")]") for c in line))
    ranks = {}
    for rank, pattern in enumerate(_BREAKS):
        for place in (space.start() for space in re.finditer(pattern, line)):
            is_short = pattern is _BREAKS[-1] and depths[place] in depths[place + 1 : place + _LONG]
            if line[:place].strip() and not is_short:
                ranks[place] = depths[place], rank
    return [place for place, rank in ranks.items() if rank == min(ranks.values())]
