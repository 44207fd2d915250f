"""From what a caller writes to moves: steps, letters, forbidden words and machines."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

from smotzkin.arguments import integer, natural
from smotzkin.walk.limits import MAX_MOVES, MAX_STATES, MAX_STEP_LENGTH

Step = tuple[int, int]  # length, rise
Move = tuple[Hashable, Step, Hashable]


def listed(items: Any, what: str, form: str) -> list[Any]:
    """The `items`, which may be endless, as a list. `form` says what they should have been."""
    if isinstance(items, str | bytes | Mapping) or not isinstance(items, Iterable):
        raise TypeError(f"{what} must be a list of {form}, not {type(items).__name__}")
    taken = list(islice(items, MAX_MOVES + 1))
    if len(taken) > MAX_MOVES:
        raise ValueError(f"a walk may have at most {MAX_MOVES:,} {what}")
    return taken


def read_step(step: Any) -> Step:
    """A step as (length, rise). A rise alone has length 1.

    >>> read_step(-1), read_step([2, 0])
    ((1, -1), (2, 0))
    """
    try:
        length, rise = step if isinstance(step, tuple | list) else (1, step)
        length, rise = integer(length, "length"), integer(rise, "rise")
    except (TypeError, ValueError):
        raise TypeError(
            f"a step must be an integer, or a pair (length, rise) of integers, not {step!r}"
        ) from None
    return natural(length, f"the length of the step {step!r}", MAX_STEP_LENGTH), rise


def read_move(move: Any) -> Move:
    """A move as (state, (length, rise), next state)."""
    if not isinstance(move, tuple | list) or len(move) != 3:
        raise TypeError(f"a move must be (state, step, next_state), not {move!r}")
    try:
        return _state(move[0]), read_step(move[1]), _state(move[2])
    except (TypeError, ValueError) as error:
        raise type(error)(f"in the move {move!r}, {error}") from None


def known_state(state: Any, states: Sequence[Hashable], role: str) -> Hashable:
    """`state`, which must be one of the `states`."""
    if state not in states:
        raise ValueError(f"unknown {role} state {state!r}: the moves have {_names(states)}")
    return _state(state)


def read_letters(steps: Mapping[Any, Any]) -> dict[str, Step]:
    """The step of each letter."""
    letters = {}
    for letter in listed(steps.keys(), "steps", "letters"):
        if not isinstance(letter, str):
            raise TypeError(
                f"the key {letter!r} is no letter. Name the steps, as in "
                'Walk({"u": 1, "d": -1}), or list a step once for each of its colours, as in '
                "Walk([1, 0, 0, 0, -1])"
            )
        try:
            letters[letter] = read_step(steps[letter])
        except (TypeError, ValueError) as error:
            raise type(error)(f"for the letter {letter!r}, {error}") from None
    return letters


def avoiding(letters: Mapping[str, Step], avoid: Sequence[Any]) -> list[Move]:
    """The machine that reads the words without a factor in `avoid`, each in one way.

    A state is the longest end of the word so far that begins a forbidden word.

    >>> avoiding({"u": (1, 1), "d": (1, -1)}, ["uu"])
    [('', (1, 1), 'u'), ('', (1, -1), ''), ('u', (1, -1), '')]
    """
    words = {_word(word, letters) for word in avoid}
    beginnings = {word[:size] for word in words for size in range(len(word))}
    join = "".join if all(len(letter) == 1 for letter in letters) else tuple
    states: list[tuple[str, ...]] = [()]
    moves: list[Move] = []
    for state in states:
        for letter, step in letters.items():
            endings = [(*state, letter)[cut:] for cut in range(len(state) + 1)]
            if words.isdisjoint(endings):
                target = next((ending for ending in endings if ending in beginnings), ())
                moves.append((join(state) or "", step, join(target) or ""))
                states += [] if target in states else [target]
        if len(states) > MAX_STATES or len(moves) > MAX_MOVES:
            raise ValueError(
                f"these forbidden words need more than {MAX_STATES} states or {MAX_MOVES:,} moves"
            )
    return moves


def _word(word: Any, letters: Mapping[str, Step]) -> tuple[str, ...]:
    if not isinstance(word, str | tuple | list):
        raise TypeError(f"a forbidden word must be a string or a list of letters, not {word!r}")
    is_whole = isinstance(word, str) and any(len(letter) != 1 for letter in letters)
    spelt: tuple[Any, ...] = (word,) if is_whole else tuple(word)
    if not 0 < len(spelt) <= MAX_STATES:
        raise ValueError(f"a forbidden word must have 1 to {MAX_STATES} letters, not {len(spelt)}")
    for letter in spelt:
        if not isinstance(letter, str) or letter not in letters:
            advice = ". With such letters, write a word as a list" if is_whole else ""
            raise ValueError(
                f"unknown letter {letter!r} in the forbidden word {word!r}: "
                f"the steps have {_names(letters)}{advice}"
            )
    return spelt


def _state(state: Any) -> Hashable:
    try:
        hash(state)
    except TypeError:
        raise TypeError(f"a state must be a string, a number or a tuple, not {state!r}") from None
    return state  # type: ignore[no-any-return]


def _names(names: Iterable[Hashable]) -> str:
    return ", ".join(map(repr, names))
