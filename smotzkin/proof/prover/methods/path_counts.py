"""Methods that prove statements about the counts of paths directly from their definition.

The paths are the words that two small machines accept (see `combinatorics`). `Steps` proves
recurrences, such as a(n, k) = b(n − 1, k − 1) + a(n − 1, k + 1), by listing the moves that can come
last. `Reversal` and `Relabelling` each prove a bijection, by comparing two finite tables of moves.
"""

from collections.abc import Sequence

import sympy

from smotzkin.algebra.letters import k, n
from smotzkin.combinatorics.machine import FORWARD, MACHINES, REVERSE, RISE, Move
from smotzkin.errors import Undecided
from smotzkin.proof.prover.methods.identity import Identity
from smotzkin.proof.prover.rules.decide import Proof, vanishes
from smotzkin.proof.prover.rules.definitions import CONVENTIONS, bounded_steps, last_steps
from smotzkin.proof.prover.rules.facts import Fact, as_facts, by_definition
from smotzkin.proof.prover.rules.grounds import Note, Stage
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.nodes import Bijection, If, Iverson, Member
from smotzkin.proof.syntax.statements import Equation

_BOUNDED = {*names.BOUNDED.values(), *names.COUNTED.values()}
_RUN = Note(Stage.METHOD, "The word is run through the machine of its family.", "step by step")


def _copy(member: sympy.Expr) -> sympy.Expr:
    """The same member, such as f_below(h, k), of a stand-in sequence that is rewritten only once.

    The equations for the paths of bounded height refer to each other in a circle. So they are
    applied only to this stand-in for the left side, or the rewriting would never end.
    """
    return names.stand_in(member.func, "row")(*member.args)


class Steps(Identity):
    """Prove a recurrence by sorting the paths by their last step, or show that a word is a path.

    >>> from smotzkin.notation import Equal, b
    >>> from smotzkin.proof import claim
    >>> word = claim("word", "A word", lambda: Equal(Member("huh", b(3, 1))), by=Steps())
    word: proved...
    """

    name = "step by step"

    def idea(self) -> str:
        return (
            "A path is empty, or it is a shorter path followed by exactly one move of its machine."
        )

    def facts(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Fact]:
        rows = (Fact(_copy(equation.left), *equation[1:]) for equation in bounded_steps())
        outside = (
            Fact(_copy(f.pattern), *f[1:]) for f in CONVENTIONS if f.pattern.func in _BOUNDED
        )
        steps = by_definition([*as_facts(last_steps()), *rows], self.note())
        return [*as_facts(known), *steps, *outside]

    def goal(self, equation: Equation) -> sympy.Expr:
        if equation.left.func in _BOUNDED:
            return trees.minus(_copy(equation.left), equation.right)
        if not isinstance(equation.left, Member):
            return equation.difference
        word, count = equation.left.args[0].name, trees.evaluated(equation.left.args[1])
        if not all(index.is_Integer for index in count.args):
            raise Undecided(f"{count} must have numbers for its indices")
        family, (length, level) = count.name, map(int, count.args)
        inside = MACHINES[family].run(word) == (family, level) and len(word) == length
        return trees.minus(sympy.Integer(int(inside)), equation.right)

    def _notes_on_goal(self, equation: Equation) -> list[Note]:
        return [_RUN] if isinstance(equation.left, Member) else []


class Reversal(Identity):
    """Prove a statement from a(n, 0) = c(n, 0), which holds because paths can be read backwards.

    >>> from smotzkin.notation import Equal, a, c
    >>> from smotzkin.proof import claim
    >>> same = claim("same", "Both ways", lambda: Equal(a(n, 0), c(n, 0)), by=Reversal())
    same: proved...
    """

    name = "reversal"

    def idea(self) -> str:
        return (
            "Turn every arrow of the forward machine round, swap `u` and `d`, and rename the "
            "states $a, b$ to $c, d$: the result is the reverse machine, move for move. So reading "
            "backwards is a bijection between the paths that end where they started."
        )

    def facts(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Fact]:
        twin, letter = {"a": "c", "b": "d"}, {-rise: step for step, rise in RISE.items()}
        turned = [
            Move(twin[m.target], letter[RISE[m.letter]], twin[m.source]) for m in FORWARD.moves
        ]
        if sorted(turned) != sorted(REVERSE.moves) or twin[FORWARD.start] != REVERSE.start:
            raise Undecided("the reverse machine is not the forward machine turned round")
        backward, forward = (names.FAMILIES[machine.start](n, 0) for machine in (REVERSE, FORWARD))
        return [*as_facts(known), *by_definition([Fact(backward, forward)], self.note())]


class Relabelling(Identity):
    """Prove that the paths correspond one to one to the walks with the steps +1 and −2.

    Each pair of a family and a level is renamed as a height, and each move must then become a step
    of the walk. The claim states one `Bijection` for each of the families a and b.

    >>> from smotzkin.notation import Equal, a, b
    >>> from smotzkin.proof import claim
    >>> formulas = lambda: [
    ...     Equal(Bijection(a(n, k), (1, 1, -2), n, 2 * k), where=k >= 0),
    ...     Equal(Bijection(b(n, k), (1, 1, -2), n, 2 * k + 1), where=k >= 0),
    ... ]
    >>> walks = claim("walks", "As walks", formulas, by=Relabelling())
    walks: proved...
    """

    name = "relabelling the states"
    theorems = ("induction",)

    def idea(self) -> str:
        return (
            "The pairs (family, level) get different heights, and the start gets height $0$. From "
            "each pair, the two moves become the two steps of the walk. Each move is allowed "
            "exactly when its step is and ends at the right height, and induction on the length "
            "does the rest."
        )

    def prove(self, equations: Sequence[Equation], known: Sequence[Equation]) -> list[Proof]:
        heights, rises = {}, set()
        for equation in equations:
            if not isinstance(equation.left, Bijection) or equation.right != 1:
                raise Undecided("relabelling proves bijections only")
            count, images, length, height = trees.evaluated(equation.left).args
            if count.args != (n, k) or length != n or height.free_symbols != {k}:
                raise Undecided("the paths and the walks must have length n, and the paths level k")
            vanishes(Iverson(k < 0), equation.where, [])
            heights[count.name] = height
            rises.add(images)
        families = sorted({move.source for move in FORWARD.moves})
        if sorted(heights) != families or len(equations) != len(families) or len(rises) != 1:
            raise Undecided("one map must be stated once for each forward family")
        rise = dict(zip(Bijection.letters, rises.pop(), strict=True))
        offsets = {height - len(families) * k for height in heights.values()}
        if offsets != set(range(len(families))) or heights[FORWARD.start].subs(k, 0) != 0:
            raise Undecided("the heights do not run through 0, 1, 2, ... from the start")
        for family in families:
            steps = [rise[move.letter] for move in FORWARD.moves if move.source == family]
            if sorted(steps) != sorted(Bijection.steps):
                raise Undecided(f"the moves from {family} do not become the steps of the walk")
        goals = []
        for source, letter, target in FORWARD.moves:
            level, height = k + RISE[letter], heights[source] + rise[letter]
            goals.append(trees.minus(Iverson(level >= 0), Iverson(height >= 0)))
            goals.append(If([level >= 0], trees.minus(heights[target].subs(k, level), height)))
        own = frozenset([self.note()])
        return [vanishes(goal, [k >= 0], [])._replace(own=own) for goal in goals]
