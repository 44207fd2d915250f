"""A proof in Markdown, told from the trace that deciding it left. Nothing here decides anything."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import sympy

from smotzkin.algebra.cases import Case
from smotzkin.algebra.letters import LARGE, t, z
from smotzkin.algebra.linear import Undecided, Values
from smotzkin.algebra.terms import Form
from smotzkin.proof.argument import Argument
from smotzkin.proof.language import trees
from smotzkin.proof.language.names import Named
from smotzkin.proof.language.nodes import If, Iverson, Limit, Truncated
from smotzkin.proof.language.statements import Equal, Link
from smotzkin.proof.language.typeset import Printer
from smotzkin.proof.rules.decide import RULES, Proof, Settled
from smotzkin.proof.rules.facts import Fact, holds
from smotzkin.proof.rules.reducer import Reducer
from smotzkin.proof.rules.units import SELF

_MOST_CASES = 5
_LONGEST = 400  # characters of TeX; a longer formula is no help to a reader


def narrate(argument: Argument, proofs: Sequence[Proof]) -> str:
    """The method's idea, the rules it used, and each step by its most general case."""
    links: Sequence[Link | None] = argument.split()[1]
    if len(links) != len(proofs):
        links = [None] * len(proofs)
    pairs = zip(proofs, links, strict=True)
    steps = [_step(proof, link) for proof, link in pairs if not _is_trivial(proof, link)]
    traces = [settled.trace for proof in proofs for settled in _all_cases(proof)]
    facts = dict.fromkeys(rewrite.fact for trace in traces for rewrite in trace.rewrites)
    remarks = {(text, repr(form.as_expr())): form for r in traces for text, form in r.remarks}
    return "\n\n".join(
        [
            argument.method.idea(),
            *_rules(list(facts)),
            *_numbered(steps),
            *(f"{text} {_inline(form.as_expr())}" for (text, _), form in remarks.items()),
        ]
    )


def _is_trivial(proof: Proof, link: Link | None) -> bool:
    return bool(proof.goal.is_number) or (link is not None and link.left == link.right)


def _all_cases(proof: Proof) -> Iterator[Settled]:
    for settled in proof.cases:
        yield from _all_cases(settled.termwise) if settled.termwise else ()
        yield settled


def _numbered(steps: Sequence[str]) -> Iterator[str]:
    """Neighbouring steps that read alike are told once."""
    for text, run in groupby(enumerate(steps, start=1), key=lambda step: step[1]):
        first, *others = (number for number, _ in run)
        label = f"Steps {first}–{others[-1]}" if others else f"Step {first}"
        yield f"**{label}.** {text}" if len(steps) > 1 else text


def _rules(facts: Sequence[Fact]) -> Iterator[str]:
    """The equations that were read from left to right. Plain values and zeros are only named."""
    lines = []
    for pattern, value, where, source in sorted(facts, key=lambda f: (f.source, str(f.pattern))):
        if pattern.args and value != 0 and not getattr(pattern, "stands_in", False):
            value = _tidy(value)
            spread = (
                value if value.atoms(sympy.Sum) or len(trees.members(value)) < 2 else value.expand()
            )
            if rule := _inline(Equal(trees.evaluated(pattern), spread)):
                scope = (
                    f" for ${Printer().conditions([*map(trees.evaluated, where)])}$"
                    if where
                    else ""
                )
                lines.append(f"- {rule}{scope}, by {source}")
    if values := [f"${Printer().doprint(f.pattern)}$" for f in facts if not f.pattern.args]:
        lines.append(f"- the value{'s' * (len(values) > 1)} of {', '.join(sorted(set(values)))}")
    if lines:
        yield from ("The rules, each read from left to right:", "\n".join(dict.fromkeys(lines)))


def _step(proof: Proof, link: Link | None) -> str:
    general = max(proof.cases, key=_generality)
    if link is None:  # an obligation that the method made up, and short
        return f"{_inline(Equal(proof.goal, 0))} on the whole range."
    if general.termwise:
        claim = _termwise(general.termwise)
    elif proof.goal == link.difference and link.right != 0:
        claim = _common_form(general, link)
    else:
        goal = _inline(Equal(_instance(proof.goal, general), 0))
        claim = f"the rules give {goal}." if goal else "the difference of the sides reduces to $0$."
    setting = _case(general.case)
    if general.case.variables and setting:
        letters = ", ".join(sorted(map(str, general.case.variables)))
        setting = f"Put {setting}. For all ${letters} \\ge 0$, "
    elif setting:
        setting = f"For {setting}, "
    return (setting + claim if setting else claim[0].upper() + claim[1:]) + _others(proof, general)


def _generality(settled: Settled) -> tuple[int, bool, int]:
    rising = all(slope > 0 for form in settled.case.values.values() for _, slope in form.slopes)
    return len(settled.case.variables), rising, len(settled.trace.rewrites)


def _common_form(settled: Settled, link: Link) -> str:
    if isinstance(link.left, Truncated):
        return "the terms shown leave a remainder of higher order."
    form = settled.trace.form(link.right, settled.case.values)
    common = _inline(_expression(form)) if sum(map(len, form)) <= 4 else ""
    return f"both sides reduce to {common or 'the same normal form'}."


def _termwise(proof: Proof) -> str:
    terms = [term.args[1] for term in trees.operands(proof.goal, sympy.Add) if term.args]
    identity = _inline(Equal(trees.plus(*_scaled(terms)), 0)) if len(terms) > 1 else ""
    count = sum(1 for settled in _all_cases(proof) if not settled.termwise)
    return (
        f"sums remain, and they cancel term by term{f': {identity}' if identity else ''}. "
        f"With the ends of the sums, that takes {count} cases."
    )


def _scaled(terms: Sequence[sympy.Expr]) -> Iterator[sympy.Expr]:
    """The terms, divided by the powers in the first. Often Pascal's rule is what is left."""
    scale = None
    for term in terms:
        factors = trees.operands(term, sympy.Mul)
        kept = [f for f in factors if f.has(sympy.binomial, sympy.factorial, sympy.Sum, Named)]
        plain = Reducer(RULES, []).form(trees.times(*(f for f in factors if f not in kept)), SELF)
        scale = scale or plain.power(-1)
        yield _expression(plain.times(scale)) * _tidy(trees.times(*kept))


def _expression(form: Form) -> sympy.Expr:
    return sympy.powsimp(form.as_expr().subs(t * (t - 1) ** 2, z**3), combine="exp")


def _others(proof: Proof, general: Settled) -> str:
    others = [settled.case for settled in proof.cases if settled is not general]
    if not others:
        return ""
    if len(others) > _MOST_CASES or any(len(case.variables) > 1 for case in others):
        return f" The range has {len(proof.cases)} cases, and the others are settled likewise."
    return f" Settled likewise: {'; '.join(map(_case, others))}."


def _case(case: Case) -> str:
    settings = (
        (index, r"\mapsto" if form.slopes else "=", Printer().doprint(form.as_expr()))
        for index, form in case.values.items()
        if form.as_expr() != index
    )
    return ", ".join("${} {} {}$".format(*setting) for setting in settings)


def _instance(goal: sympy.Expr, settled: Settled) -> sympy.Expr:
    """The goal on one case, with what its stand-ins stand for."""
    stand_ins = {
        _on_case(fact.pattern, values): _on_case(fact.value, values)
        for fact, values in settled.trace.rewrites
        if getattr(fact.pattern, "stands_in", False)
    }
    terms = (_on_case(term, settled.case.values) for term in trees.operands(goal, sympy.Add))
    shown = [term.xreplace(stand_ins).xreplace(stand_ins) for term in terms if term != 0]
    return sympy.powsimp(sympy.Add(*shown), combine="exp") or trees.plus(*shown)


def _on_case(expr: sympy.Expr, values: Values) -> sympy.Expr:
    def resolve(part: sympy.Basic) -> sympy.Basic:
        try:
            answer = holds(part.args[0], values) if isinstance(part, If | Iverson) else None
        except Undecided:
            answer = None
        if not isinstance(answer, bool):
            return part
        return (part.args[1] if isinstance(part, If) else sympy.S.One) if answer else sympy.S.Zero

    forms = {index: form.as_expr() for index, form in values.items()}
    return _tidy(trees.substitute(trees.replace(expr, resolve), forms))


def _tidy(expr: sympy.Expr) -> sympy.Expr:
    limits = {limit.args[1]: LARGE for limit in expr.atoms(Limit)}
    return sympy.powsimp(trees.evaluated(expr).xreplace(limits), combine="exp")


def _inline(expr: sympy.Basic) -> str:
    """A formula in pieces, so that the browser can break it into lines; nothing if it is long."""
    first, *others = pieces = Printer().pieces(expr)
    if sum(map(len, pieces)) > _LONGEST:
        return ""
    return " ".join(rf"$\displaystyle {piece}$" for piece in [first, *("{}" + p for p in others)])
