"""The user's steps, words, weights and moves, checked and turned into a list of moves."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any, SupportsIndex, TypeAlias

import sympy

from smotzkin.arguments import check_limit, integer, natural
from smotzkin.walk.budget import MAX_DEGREE, MAX_MOVES, MAX_STATES, MAX_STEP_LENGTH, MAX_SYMBOLS

Step = tuple[int, int]  # length, rise
Weight: TypeAlias = int | sympy.Expr
Move = tuple[Hashable, Step, Hashable] | tuple[Hashable, Step, Hashable, Weight]


def read_steps(steps: Any, avoid: Any, mark: Any) -> list[Move]:
    """Check the arguments of `Walk(steps, avoid, mark)`, and return the moves of its machine.

    The machine starts in the state `""`. Unless words are avoided or marked, it has no other.

    >>> read_steps([1, (2, 0)], [], {})
    [('', (1, 1), ''), ('', (2, 0), '')]
    """
    words = read_list(avoid, "forbidden words", 'words, such as ["ud"]')
    if words or mark != {}:
        return word_machine(read_letters(steps), words, mark)
    given = read_letters(steps).values() if isinstance(steps, Mapping) else steps
    if not (taken := read_list(given, "steps", "integers or pairs (length, rise)")):
        raise ValueError("a walk needs at least one step")
    return [("", step, "") for step in sorted(map(read_step, taken))]


def read_machine(moves: Any, start: Any, ends: Any) -> tuple[list[Move], Hashable, list[Hashable]]:
    """Check the arguments of `Walk.from_moves`, and return them with each move in standard form."""
    taken = list(map(read_move, read_list(moves, "moves", "triples (state, step, next_state)")))
    states, last = states_of(taken), read_list(ends, "ends", "states")
    for state in start, *last:
        if state not in states:
            raise ValueError(f"unknown start or end state {state!r}: the moves have {states}")
    return taken, start, last


def states_of(moves: Iterable[Move], *first: Hashable) -> list[Hashable]:
    """List the states `first`, and then the other states in the order in which moves name them."""
    return list(dict.fromkeys([*first, *(state for move in moves for state in move[::2])]))


def read_list(items: Any, what: str, form: str) -> list[Any]:
    """Return an argument as a list, after checking that it is a collection of at most 1,000 items.

    If it is no collection, the error says "`what` must be a list of `form`".
    """
    if isinstance(items, str | bytes | Mapping) or not isinstance(items, Iterable):
        raise TypeError(f"{what} must be a list of {form}, not {type(items).__name__}")
    taken = list(islice(items, MAX_MOVES + 1))
    if len(taken) > MAX_MOVES:
        raise ValueError(f"a walk may have at most {MAX_MOVES:,} {what}")
    return taken


def read_step(step: Any) -> Step:
    """Check a step, and return it as a pair (length, rise). A plain integer r means (1, r)."""
    try:
        length, rise = step if isinstance(step, tuple | list) else (1, step)
        length, rise = integer(length, "length"), integer(rise, "rise")
    except (TypeError, ValueError):
        raise TypeError(
            f"a step must be an integer, or a pair (length, rise) of integers, not {step!r}"
        ) from None
    return natural(length, f"the length of the step {step!r}", MAX_STEP_LENGTH), rise


def read_move(move: Any) -> Move:
    """Check a move, and return it in the standard form (state, (length, rise), next state).

    Its weight follows as a fourth entry, unless it is 1.
    """
    if not isinstance(move, tuple | list) or len(move) not in (3, 4):
        raise TypeError(
            "a move must be (state, step, next_state) or (state, step, next_state, weight), "
            f"not {move!r}"
        )
    with _located("in the move", move):
        plain = move[0], read_step(move[1]), move[2]
        hash(plain)  # refuses a state that is a list or the like
        weight = read_weight(move[3]) if len(move) == 4 else 1
    return plain if weight == 1 else (*plain, weight)


def read_weight(weight: Any) -> Weight:
    """Check and return a weight: an integer, or a SymPy polynomial with integer coefficients.

    Its degree is limited, and its symbols must not be called z or F, which the results need.
    """
    if isinstance(weight, sympy.Poly):
        weight = weight.as_expr()
    if isinstance(weight, SupportsIndex):
        return integer(weight, "a weight")
    check_limit(_degree(weight), MAX_DEGREE, "the degree of a weight")
    for symbol in symbols_of([weight]):
        if symbol.name in ("z", "F"):
            raise ValueError(
                f"a symbol cannot be called {symbol}: in the results, z marks the length "
                "and F is the generating function"
            )
    return weight


def symbols_of(weights: Iterable[Weight]) -> list[sympy.Symbol]:
    """List the symbols that occur in the `weights`, sorted by name. More than four are an error."""
    found = {s for weight in weights if not isinstance(weight, int) for s in weight.free_symbols}
    check_limit(len(found), MAX_SYMBOLS, "the number of symbols")
    return sorted(found, key=sympy.default_sort_key)


def read_letters(steps: Any) -> dict[str, Step]:
    """Check a dictionary such as `{"u": 1}`, and return it with each step as (length, rise)."""
    if not isinstance(steps, Mapping):
        raise TypeError('to avoid or mark words, give the steps letters, as in {"u": 1, "d": -1}')
    letters = {}
    for letter in read_list(steps.keys(), "steps", "letters"):
        if not isinstance(letter, str):
            raise TypeError(
                f"the key {letter!r} is no letter. Name the steps, as in "
                'Walk({"u": 1, "d": -1}), or list a step once for each of its colours, as in '
                "Walk([1, 0, 0, 0, -1])"
            )
        with _located("for the letter", letter):
            letters[letter] = read_step(steps[letter])
    return letters


def read_marks(mark: Any, letters: Mapping[str, Step]) -> list[tuple[tuple[str, ...], Weight]]:
    """Check the argument `mark` of `Walk`, and return it as a list of pairs (word, weight).

    Each word becomes a tuple of the `letters`, so `{"ud": y}` gives `[(("u", "d"), y)]`.
    """
    if not isinstance(mark, Mapping):
        raise TypeError(
            f'mark must map words to symbols, such as {{"ud": y}}, not {type(mark).__name__}'
        )
    marks = []
    for word in read_list(mark.keys(), "marked words", "words"):
        with _located("for the marked word", word):
            weight = read_weight(mark[word])
        marks.append((_word(word, letters, "marked"), weight))
    return marks


def word_machine(letters: Mapping[str, Step], avoid: Sequence[Any], mark: Any) -> list[Move]:
    """Return the moves of a machine for the words that contain none of the words in `avoid`.

    `letters` gives the step of each letter, and `mark` the weight of each marked word. The
    machine's state is the longest suffix of the word so far that begins a forbidden or marked word.
    The weight of a move is the product of the weights of the marked words that it completes.

    >>> word_machine({"u": (1, 1), "d": (1, -1)}, ["uu"], {"ud": 5})
    [('', (1, 1), 'u'), ('', (1, -1), ''), ('u', (1, -1), '', 5)]
    """
    forbidden = {_word(word, letters, "forbidden") for word in avoid}
    marks = read_marks(mark, letters)
    words = [*forbidden, *(word for word, _ in marks)]
    prefixes = {word[:size] for word in words for size in range(len(word))}
    join = "".join if all(len(letter) == 1 for letter in letters) else tuple
    states: list[tuple[str, ...]] = [()]
    moves: list[Move] = []
    for state in states:
        for letter, step in letters.items():
            suffixes = [(*state, letter)[cut:] for cut in range(len(state) + 1)]
            if forbidden.isdisjoint(suffixes):
                target = next((suffix for suffix in suffixes if suffix in prefixes), ())
                with sympy.evaluate(True):
                    weight = sympy.prod(factor for word, factor in marks if word in suffixes)
                moves.append(read_move((join(state) or "", step, join(target) or "", weight)))
                states += [] if target in states else [target]
        if len(states) > MAX_STATES or len(moves) > MAX_MOVES:
            raise ValueError(
                f"these words need more than {MAX_STATES} states or {MAX_MOVES:,} moves"
            )
    return moves


def _word(word: Any, letters: Mapping[str, Step], role: str) -> tuple[str, ...]:
    """Split a word into a tuple of letters, and check that each is one of the known `letters`.

    If some letter has a longer name, such as "up", then a string stands for one letter. The `role`,
    "forbidden" or "marked", is for the error messages.
    """
    if not isinstance(word, str | tuple | list):
        raise TypeError(f"a {role} word must be a string or a tuple of letters, not {word!r}")
    is_one_letter = isinstance(word, str) and any(len(letter) != 1 for letter in letters)
    spelt: tuple[Any, ...] = (word,) if is_one_letter else tuple(word)
    if not 0 < len(spelt) <= MAX_STATES:
        raise ValueError(f"a {role} word must have 1 to {MAX_STATES} letters, not {len(spelt)}")
    for letter in spelt:
        if not isinstance(letter, str) or letter not in letters:
            advice = ". With such letters, write a word as a tuple" if is_one_letter else ""
            raise ValueError(
                f"unknown letter {letter!r} in the {role} word {word!r}: "
                f"the steps have {list(letters)}{advice}"
            )
    return spelt


def _degree(weight: Any) -> int:
    """Return an upper bound on the total degree of a weight, without multiplying it out.

    Anything but a polynomial with integer coefficients raises a `TypeError`.
    """
    match weight:
        case sympy.Integer():
            return 0
        case sympy.Symbol(is_commutative=True):
            return 1
        case sympy.Add():
            return max(map(_degree, weight.args))
        case sympy.Mul():
            return sum(map(_degree, weight.args))
        case sympy.Pow(exp=sympy.Integer(is_negative=False)):
            return int(weight.exp) * _degree(weight.base)
    part = f"the float {weight}" if isinstance(weight, float | sympy.Float) else repr(weight)
    raise TypeError(
        'a weight must be an integer, a symbol such as sympy.Symbol("y"), or a polynomial in '
        f"symbols with integer coefficients. It cannot be or contain {part}"
    )


@contextmanager
def _located(place: str, given: object) -> Iterator[None]:
    """Begin the message of any error inside the block with the argument that caused it.

    For example, "a step must be…" becomes "for the letter 'u', a step must be…".
    """
    try:
        yield
    except (TypeError, ValueError) as error:
        raise type(error)(f"{place} {given!r}, {error}") from None
