"""A proof in Markdown, told from the trace that deciding it left. Nothing here decides anything."""

from collections.abc import Iterator, Sequence

import sympy

from smotzkin.algebra.linear import Undecided, Values
from smotzkin.proof.argument import Argument
from smotzkin.proof.language import trees
from smotzkin.proof.language.nodes import If, Iverson
from smotzkin.proof.language.statements import Equal, Link
from smotzkin.proof.language.typeset import Printer
from smotzkin.proof.output import inline
from smotzkin.proof.rules.decide import Proof, Settled
from smotzkin.proof.rules.facts import holds

_MOST_RULES = 7
_MOST_CASES = 6
_LONGEST = 420  # characters of TeX; a longer formula is no help to a reader


def narrate(argument: Argument, proofs: Sequence[Proof]) -> str:
    """The method's idea, then for each step its most general case and a list of the others."""
    links = argument.split()[1]
    paragraphs, told = [argument.method.idea()], set[str]()
    for number, proof in enumerate(proofs, start=1):
        link = links[number - 1] if len(links) == len(proofs) else None
        if link is not None and link.left == link.right:
            continue
        first, *others = _tell(proof, link, told)
        paragraphs += [f"**Step {number}.** {first}" if len(proofs) > 1 else first, *others]
    return "\n\n".join(paragraphs)


def _tell(proof: Proof, link: Link | None, told: set[str]) -> Iterator[str]:
    general = max(proof.cases, key=lambda s: (len(s.case.variables), len(s.trace.rewrites)))
    values = general.case.values
    setting = f"With {_case(general)}, where each letter now runs over $0, 1, 2, \\dots$, "
    plain = link is not None and proof.goal == link.difference
    opening = setting if _case(general) else "Here "
    if plain and link is not None and not general.termwise:
        common = _common_form(general, link)
        yield f"{opening}both sides have the same normal form{f': {common}' if common else '.'}"
    else:
        goal = _formula(_instance(proof.goal, values))
        yield f"{opening}the difference to be cancelled is {goal or 'too long to print.'}"
    rules = [rule for rule in dict.fromkeys(_rules(general)) if rule not in told]
    told.update(rules)
    if rules:
        more = [f"- and {len(rules) - _MOST_RULES} more of the same kind"]
        yield "\n".join(rules[:_MOST_RULES] + more * (len(rules) > _MOST_RULES))
    for text, form in dict.fromkeys(
        (text, _formula(f.as_expr())) for text, f in general.trace.remarks
    ):
        if (remark := f"{text}: {form}" if form else f"{text}.") not in told:
            told.add(remark)
            yield remark
    if general.termwise:
        yield "The sums that remain are compared term by term, each term being 0 outside its range."
        yield from _tell(general.termwise, None, told)
    if others := [_case(settled) for settled in proof.cases if settled is not general]:
        listed = f": {'; '.join(others)}" if len(others) <= _MOST_CASES else ""
        cases = "One more case is" if len(others) == 1 else f"{len(others)} more cases are"
        yield f"{cases} settled in the same way{listed}."


def _case(settled: Settled) -> str:
    return ", ".join(
        f"${index} {_ARROWS[bool(form.slopes)]} {Printer().doprint(form.as_expr())}$"
        for index, form in settled.case.values.items()
        if form.as_expr() != index or len(settled.case.variables) < len(settled.case.values)
    )


_ARROWS = {True: r"\mapsto", False: "="}


def _rules(settled: Settled) -> Iterator[str]:
    for fact, values in settled.trace.rewrites:
        pattern, value = (_instance(side, values) for side in fact[:2])
        if rule := _formula(Equal(pattern, value)):
            yield f"- {rule} ({fact.source})"


def _common_form(settled: Settled, link: Link) -> str:
    form = settled.trace.form(link.right, settled.case.values)
    return _formula(form.as_expr()) if sum(map(len, form)) <= 4 else ""


def _instance(expr: sympy.Expr, values: Values) -> sympy.Expr:
    """The expression on one case, tidied by SymPy."""

    def resolve(part: sympy.Basic) -> sympy.Basic:
        if not isinstance(part, If | Iverson):
            return part
        try:
            answer = holds(part.args[0], values)
        except Undecided:
            return part
        if not isinstance(answer, bool):
            return part
        return (part.args[1] if isinstance(part, If) else sympy.S.One) if answer else sympy.S.Zero

    forms = {index: form.as_expr() for index, form in values.items()}
    instance = trees.substitute(trees.replace(expr, resolve), forms)
    tidy = trees.evaluated(instance)
    return (
        tidy
        if tidy != 0 or not instance.is_Add
        else trees.plus(*map(trees.evaluated, instance.args))
    )


def _formula(expr: sympy.Basic) -> str:
    return inline(expr) if len(Printer().doprint(expr)) <= _LONGEST else ""
