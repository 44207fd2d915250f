"""The words and the TeX that describe a claim which holds, in its verdict and in a notebook."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from operator import itemgetter

import sympy

from smotzkin.algebra.letters import k
from smotzkin.plaintext import plain
from smotzkin.proof.comparing.derived import Derived, derived_names
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.evaluator.compare import Agreement, Counterexample
from smotzkin.proof.ledger.verdict import MisprintRecord, Verdict
from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.printing.tex import gathered, tex, tex_line
from smotzkin.proof.printing.text import range_text, text
from smotzkin.proof.prover.account import Account
from smotzkin.proof.prover.methods.identity import Checked
from smotzkin.proof.reporting.formats import MIME_TYPE, STEP_MIME_TYPE
from smotzkin.proof.reporting.output import emit, numbered_tex, numbered_text
from smotzkin.proof.syntax import names
from smotzkin.proof.syntax.nodes import Dots, Product
from smotzkin.proof.syntax.statements import Equal, Equation


def describe(claim: Claim, agreement: Agreement, account: Account, derived: Derived) -> Verdict:
    """The fields of a verdict that show the claim's formula, and say how it was decided.

    `agreement` is the result of its evaluation, `account` that of its proof, and `derived` has the
    values that the page computed for it.
    """
    statements, definitions = claim.statements, claim.check().definitions
    # A formula that the page has just derived is not labelled as a definition.
    labelled = [d for d in definitions if names.head(d.left) not in derived_names(derived)]
    places, cuts = ", ".join(agreement.places()), list(agreement.cuts())
    evaluated = "evaluated from the definitions" + (f" at {places}" if places else "")
    status, scope = "proved", _scope(statements, definitions)
    if isinstance(claim.method, Checked):
        status, scope = "checked", ", ".join(filter(None, [places, *cuts])) or "its only point"
    return {
        "latex": _latex(statements),
        "lines": [_line(statement, labelled) for statement in statements],
        "misprint": None,
        "status": status,
        "scope": scope,
        "method": account.method,
        "proof": account.text,
        "evaluated": ", ".join([evaluated, *cuts]),
    }


def describe_misprint(
    printed: Sequence[Equal], found: Counterexample, note: str, words: str
) -> MisprintRecord:
    """What the site shows of a misprint: the `printed` formula, and the counterexample `found`."""
    values = f"printed {found.stated}, {found.found_by} {found.found}"
    return {
        "printed": _latex(printed),
        "lines": [tex_line(statement) for statement in printed],
        "words": words,
        "witness": f"{found.place}: {values}" if found.place else values,
        "note": note,
    }


def display(claim: Claim) -> None:
    """Output a decided claim or step: as text, as Markdown for a notebook, and for the build."""
    verdict, id = claim.verdict, claim.id
    title, outcome = verdict["title"], f"{verdict['status']}, {verdict['scope']}"
    lines = [f"{id}: {outcome}" if id else f"{plain(title)} ({outcome})"]
    lines += numbered_text(id or verdict["anchor"], map(text, claim.statements))
    paragraphs = [
        f"**{id}**: {outcome}" if id else f"{title} ({outcome})",
        numbered_tex(id or verdict["anchor"], [_latex([each]) for each in claim.statements]),
    ]
    if misprint := verdict["misprint"]:
        lines.append(f"misprint: {misprint['witness']}")
        paragraphs.append(f"The paper has this ({misprint['witness']}):")
        paragraphs.append(misprint["words"] or f"$${misprint['printed']}$$")
    mime_type = MIME_TYPE if id else STEP_MIME_TYPE
    emit("\n  ".join(lines), {"text/markdown": "\n\n".join(paragraphs), mime_type: verdict})


def _scope(statements: Sequence[Equal], definitions: Sequence[Equation]) -> str:
    """Where a proved claim holds, in words: "all n ≥ 0", or "line 1: definition; line 2: …"."""
    ranges = [
        "definition" if all(equation in definitions for equation in s.equations()) else _range(s)
        for s in statements
    ]
    runs = [
        (words, [n for n, _ in run]) for words, run in groupby(enumerate(ranges, 1), itemgetter(1))
    ]
    if len(runs) == 1:
        return ranges[0]
    return "; ".join(
        f"lines {lines[0]}–{lines[-1]}: {words}" if lines[1:] else f"line {lines[0]}: {words}"
        for words, lines in runs
    )


def _range(statement: Equal) -> str:
    """Where one proved statement holds, in words, such as "all integers n" or "every row"."""
    if isinstance(statement.sides[0], Product):
        return "every row"
    free = _unrestricted(statement)
    if statement.where:
        return f"all {', '.join([*free, range_text(statement.where)])}"
    if free:
        return f"all integers {', '.join(free)}"
    if statement.has(Dots):
        return "up to terms of higher order"
    return "an exact identity" if len(statement.sides) > 1 else "this instance"


def _unrestricted(statement: Equal) -> list[str]:
    """The names of the indices that run over all integers, since no condition restricts them."""
    indices = Equation(statement.args[0], sympy.S.Zero).indices
    row = [k] if isinstance(statement.sides[0], Product) else []
    return [
        str(index) for index in indices if index not in row and not statement.args[1].has(index)
    ]


def _line(statement: Equal, definitions: Sequence[Equation]) -> Line:
    """The TeX of a statement and its range, and which of its sides are among the `definitions`."""
    line, free = tex_line(statement), ", ".join(_unrestricted(statement))
    where = [free and rf"{free} \in \mathbb{{Z}}", line["where"]]
    defined = [
        (equation.left, equation.right)
        for equation in definitions
        if equation in statement.equations()
    ]
    pairs = enumerate(pairwise(statement.sides), start=1)
    return {
        "pieces": line["pieces"],
        "where": r",\ ".join(filter(None, where)),
        "defines": [(side, tex(pair[0])) for side, pair in pairs if pair in defined],
    }


def _latex(statements: Sequence[Equal]) -> str:
    """The TeX of one display that has each statement on a line of its own."""
    return gathered([tex(statement) for statement in statements])
