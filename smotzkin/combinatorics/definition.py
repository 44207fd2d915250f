"""The paper's definition of the four families, read literally.

This is a second definition on purpose. It shares no code with the machines or the formulas, so the
evaluator, the pages and the tests use it to check them.
"""

from itertools import accumulate


def classify(word: str, reverse: bool = False) -> tuple[str, int] | None:
    """Return the family and the final level of the path `word`, or None if it is not a valid path.

    A path never goes below level 0, and without its down steps it reads `huhu...`. It is of
    family b if the last of those letters is `h`, and otherwise of family a. A reverse path
    without its up steps reads `dhdh...`. It is of family d if the last of those letters is `d`,
    and otherwise of family c.

    >>> classify("huh"), classify("ud"), classify("ud", reverse=True)
    (('b', 1), None, ('d', 0))
    """
    if not set(word) <= set("dhu"):
        return None
    levels = list(accumulate(({"d": -1, "h": 0, "u": 1}[letter] for letter in word), initial=0))
    ignored, pattern = ("u", "dh") if reverse else ("d", "hu")
    rest = word.replace(ignored, "")
    if min(levels) < 0 or not (pattern * len(rest)).startswith(rest):
        return None
    if reverse:
        return "d" if rest.endswith("d") else "c", levels[-1]
    return "b" if rest.endswith("h") else "a", levels[-1]
