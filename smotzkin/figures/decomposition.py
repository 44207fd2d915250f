"""The sketches that explain a recurrence, by sorting the paths of a family by their last step."""

from smotzkin.combinatorics.machine import REVERSE, RISE, Machine, Move
from smotzkin.figures.figure import Figure
from smotzkin.figures.svg import BLUE, FAINT, RED, picture, row, stroke, tag

LEVELS = {1: "k+1", 0: "k", -1: "k−1"}
WIDTH, UNIT, GROUND = 152, 26, 72  # in pixels; level k is at y = 0


def last_step(machine: Machine, family: str, caption: str) -> Figure:
    """Draw the ways in which a path of `family` can end, to illustrate its recurrence.

    There is one sketch for each move that leads into the family. It shows an arbitrary shorter path
    as a wavy line, followed by the step of that move.

    >>> from smotzkin.combinatorics.machine import FORWARD
    >>> last_step(FORWARD, "a", "The last step.")
    a path counted by b(n−1, k−1), then the step u to level k
    a path counted by a(n−1, k+1), then the step d to level k
    The last step.
    """
    moves = [move for move in machine.moves if move.target == family]
    if not moves:
        raise ValueError(f"no move of the machine leads to the family {family!r}")
    moves.sort(key=lambda move: -RISE[move.letter])
    sketches = (_sketch(move, machine == REVERSE) for move in moves)
    return Figure(caption, row(*sketches, class_="sm-cases"), "\n".join(map(_in_words, moves)))


def _in_words(move: Move) -> str:
    """Describe the paths that end in `move`, for a terminal or a screen reader."""
    return f"a path counted by {_count_before(move)}, then the step {move.letter} to level k"


def _count_before(move: Move) -> str:
    """Name the number of paths to level k that end in `move`, as text such as "b(n−1, k−1)"."""
    return f"{move.source}(n−1, {LEVELS[-RISE[move.letter]]})"


def _sketch(move: Move, reverse: bool) -> str:
    """Draw an arbitrary path as a wavy line, followed by the step of `move`, which ends on level k.

    For a `reverse` path, everything but the text is mirrored.
    """

    def label(content: str, x: float, y: float, **attributes: object) -> str:
        return tag("text", content, x=WIDTH - x if reverse else x, y=y, **attributes)

    before, colour = RISE[move.letter] * UNIT, BLUE if reverse else RED
    joint, end = 88, 88 + UNIT
    wave = f"M4 {GROUND}C20 {GROUND} 18 10 34 10S46 42 58 42S72 {before} {joint} {before}"
    guides = "".join(f"M4 {level * UNIT}H{end + 6}" for level in LEVELS)
    shapes = tag(
        "g",
        tag("path", d=f"{guides}M4 {GROUND}H{end + 6}", **stroke(FAINT, 1)),
        tag("path", d=f"{wave}V{GROUND}z", style=f"fill:{colour}", opacity=0.13),
        tag("path", d=wave, **stroke(colour, 2, "5 3" if reverse else None)),
        tag("path", d=f"M{joint} {before}L{end} 0", **stroke("currentColor", 3.5)),
        tag("circle", cx=4, cy=GROUND, r=3.5, style=f"fill:{colour}"),
        *(tag("circle", cx=x, cy=y, r=3.5) for x, y in [(joint, before), (end, 0)]),
        transform=f"matrix(-1 0 0 1 {WIDTH} 0)" if reverse else None,
    )
    letter_x = (joint + end) / 2 - 7 * RISE[move.letter]
    labels = tag(
        "g",
        *(label(name, WIDTH - 15, 4 - level * UNIT) for level, name in LEVELS.items()),
        label("0", WIDTH - 15, GROUND + 4),
        label(move.letter, letter_x, before / 2 - 7, font_weight="bold", font_size=15),
        label(_count_before(move), 48, GROUND + 19),
        text_anchor="middle",
        font_size=13,
    )
    box = 0, -UNIT - 12, WIDTH, GROUND + UNIT + 38
    return picture(_in_words(move), box, 1.05, shapes, labels)
