"""The diagram of a machine, with circles for its states and arrows for its moves."""

from cmath import phase, rect
from math import degrees, pi

from smotzkin.combinatorics.machine import REVERSE, RISE, Machine
from smotzkin.figures.figure import Figure
from smotzkin.figures.svg import BLUE, RED, picture, stroke, tag, text

RADIUS, APART, LABEL = 20, 130, 38  # in pixels. A point is a complex number, with y downward.


def machine_diagram(machine: Machine, caption: str) -> Figure:
    """Draw the machine `FORWARD` or `REVERSE`: a circle for each state, an arrow for each move.

    >>> from smotzkin.combinatorics.machine import FORWARD
    >>> machine_diagram(FORWARD, "The forward machine.")
    start in state a
    state a: step h leads to state b
    state b: step u leads to state a
    state a: step d leads to state a
    state b: step d leads to state b
    The forward machine.
    """
    reverse = machine == REVERSE
    first, second = "cd" if reverse else "ab"
    places = {first: rect(APART / 2, pi), second: rect(APART / 2, 2 * pi)}
    door = places[machine.start] + RADIUS * 1j
    shapes = [_arrow(door + 30j, door + 20j, door + 10j, door), _label("start", door + 40j)]
    corners = [door + 48j, *(p + side * (RADIUS + 4j) for p in places.values() for side in (1, -1))]
    for source, letter, target in machine.moves:
        here, there = places[source], places[target]
        curve, middle = _loop(here) if source == target else _arc(here, there)
        shapes += [_arrow(*curve), _step(letter, middle, reverse)]
        corners += [middle + side * (LABEL / 2 + 14j) for side in (1, -1)]
    shapes += (_state(state, place, BLUE if reverse else RED) for state, place in places.items())

    lines = [f"start in state {machine.start}"]
    lines += ("state {}: step {} leads to state {}".format(*move) for move in machine.moves)
    xs, ys = [round(p.real) for p in corners], [round(p.imag) for p in corners]
    box = min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)
    drawing = tag("g", *shapes, text_anchor="middle", font_size=14)
    return Figure(caption, picture("; ".join(lines), box, 1.15, drawing), "\n".join(lines))


def _arc(source: complex, target: complex) -> tuple[list[complex], complex]:
    """Lay out a curved arrow between the circles of two states, which have these centres.

    The result is the four control points of a Bézier curve, and the position of the arrow's label.
    """
    along = (target - source) / abs(target - source)
    leave, arrive = along * rect(1, -0.55), -along * rect(1, 0.55)
    curve = [source + RADIUS * leave, source + 50 * leave]
    curve += [target + 50 * arrive, target + RADIUS * arrive]
    return curve, (source + target) / 2 - 38j * along


def _loop(place: complex) -> tuple[list[complex], complex]:
    """Lay out an arrow from the circle at `place` back to itself, on its outer side.

    The result is the four control points of a Bézier curve, and the position of the arrow's label.
    """
    out = place / abs(place)
    polar = [(RADIUS, 0.55), (76, 0.6), (76, -0.6), (RADIUS, -0.55)]
    return [place + out * rect(*point) for point in polar], place + 74 * out


def _arrow(*curve: complex) -> str:
    """Draw the Bézier curve with these four control points, and an arrowhead at its end."""
    start, *controls = (f"{p.real:.0f} {p.imag:.0f}" for p in curve)
    place = f"translate({controls[-1]})rotate({degrees(phase(curve[3] - curve[2])):.0f})"
    line = tag("path", d=f"M{start}C{' '.join(controls)}", **stroke("currentColor", 1.2))
    return line + tag("path", d="M0 0l-9 3.5v-7z", transform=place)


def _step(letter: str, centre: complex, reverse: bool) -> str:
    """Draw the label of an arrow: its letter, and beside it a small sketch of that step.

    The sketch starts at a dot. It runs to the right, or to the left for the `reverse` machine.
    """
    run = complex(-14 if reverse else 14, -14 * RISE[letter])
    start = centre + 8 - run / 2
    x, y = round(start.real), round(start.imag)
    label = _label(letter, centre - 10, font_family="monospace", font_weight="bold")
    line = tag("path", d=f"M{x} {y}l{run.real:g} {run.imag:g}", **stroke("currentColor", 2.5))
    return label + line + tag("circle", cx=x, cy=y, r=2.8)


def _state(name: str, place: complex, colour: str) -> str:
    """Draw a state as a coloured circle around its name, with the centre at `place`."""
    style = f"fill:{colour};fill-opacity:.13;stroke:{colour};stroke-width:2"
    circle = tag("circle", cx=round(place.real), cy=round(place.imag), r=RADIUS, style=style)
    return circle + _label(name, place, font_style="italic", font_size=21)


def _label(content: str, centre: complex, **font: object) -> str:
    """Draw SVG text whose middle is at the point `centre`."""
    return tag("text", text(content), x=round(centre.real), y=round(centre.imag) + 5, **font)
