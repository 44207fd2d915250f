"""What is reported of a claim that holds: its record for the ledger, and its text."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from operator import itemgetter

import sympy

from smotzkin.algebra.letters import k
from smotzkin.plaintext import plain
from smotzkin.proof.comparing.derived import Derived, derived_names, require_derived
from smotzkin.proof.comparing.value_keys import fingerprint
from smotzkin.proof.deciding.obligation import Obligation
from smotzkin.proof.evaluator.compare import Agreement, Counterexample
from smotzkin.proof.ledger.linking import demote, name_of
from smotzkin.proof.ledger.verdict import MisprintRecord, Verdict
from smotzkin.proof.printing.fragments import Line
from smotzkin.proof.printing.tex import gathered, tex, tex_line
from smotzkin.proof.printing.text import range_text, text
from smotzkin.proof.prover.account import Account
from smotzkin.proof.prover.methods.identity import Checked
from smotzkin.proof.reporting.formats import MIME_TYPE, STEP_MIME_TYPE
from smotzkin.proof.reporting.output import emit, numbered_tex, numbered_text
from smotzkin.proof.stating.premises import Premises
from smotzkin.proof.syntax import names
from smotzkin.proof.syntax.nodes import Dots, Product
from smotzkin.proof.syntax.statements import Equal, Equation


def record(
    id: str,
    title: str,
    obligation: Obligation,
    premises: Premises,
    agreement: Agreement,
    account: Account,
    derived: Derived,
) -> Verdict:
    """The record of a claim or a step. It fails unless that states what the page `derived`."""
    basis = premises.basis(obligation.statements, account)
    is_proved = not basis.checks and not isinstance(obligation.method, Checked)
    ranges = require_derived(name_of(id, title), obligation, derived, is_proved)
    statements, definitions = obligation.statements, obligation.check().definitions
    # A formula that the page has just derived is not labelled as a definition.
    labelled = [d for d in definitions if names.head(d.left) not in derived_names(derived)]
    places, cuts = ", ".join(agreement.places()), list(agreement.cuts())
    evaluated = "evaluated from the definitions" + (f" at {places}" if places else "")
    status, scope = "proved", _scope(statements, definitions)
    if isinstance(obligation.method, Checked):
        status, scope = "checked", ", ".join(filter(None, [places, *cuts])) or "its only point"
    report: Verdict = {
        "id": id,
        "title": title,
        "status": status,
        "scope": scope,
        "latex": _latex(statements),
        "lines": [_line(statement, labelled) for statement in statements],
        "uses": list(dict.fromkeys(item.id for item in premises.claims())),
        "premises": basis.premises,
        "theorems": basis.theorems,
        "misprint": None,
        "method": account.method,
        "proof": account.text,
        "evaluated": ", ".join([evaluated, *cuts]),
        "defines": [str(name) for name in obligation.defines],
        "typeset": [names.tex_of(name) for name in obligation.defines],
        "states": [fingerprint(statement) for statement in statements],
        "recalls": premises.recalls(),
        "given": [text(statement) for statement in premises.given()],
        "serialized": {"statements": [], "defines": [], "printed": []},
        "derived": ranges,
        "anchor": "",
    }
    demote(report, basis.checks)
    return report


def misprint(
    printed: Sequence[Equal], found: Counterexample, note: str, words: str
) -> MisprintRecord:
    """The record of a printed form that `found` refutes."""
    values = f"printed {found.stated}, {found.found_by} {found.found}"
    return {
        "printed": _latex(printed),
        "lines": [tex_line(statement) for statement in printed],
        "words": words,
        "witness": f"{found.place}: {values}" if found.place else values,
        "note": note,
    }


def display(report: Verdict, statements: Sequence[Equal]) -> None:
    """Show a claim or a step: as text, as Markdown for a notebook, and as a record."""
    status = f"{report['status']} from what is given" if report["given"] else report["status"]
    id, title, verdict = report["id"], report["title"], f"{status}, {report['scope']}"
    lines = [f"{id}: {verdict}" if id else f"{plain(title)} ({verdict})"]
    lines += numbered_text(id or report["anchor"], map(text, statements))
    paragraphs = [
        f"**{id}**: {verdict}" if id else f"{title} ({verdict})",
        numbered_tex(id or report["anchor"], [_latex([each]) for each in statements]),
    ]
    for statement in report["given"]:
        lines.append(f"takes as given: {statement}")
        paragraphs.append(f"It takes as given: `{statement}`")
    if misprint := report["misprint"]:
        lines.append(f"misprint: {misprint['witness']}")
        paragraphs.append(f"The paper has this ({misprint['witness']}):")
        paragraphs.append(misprint["words"] or f"$${misprint['printed']}$$")
    mime_type = MIME_TYPE if id else STEP_MIME_TYPE
    emit("\n  ".join(lines), {"text/markdown": "\n\n".join(paragraphs), mime_type: report})


def _scope(statements: Sequence[Equal], definitions: Sequence[Equation]) -> str:
    """The range of the claim, line by line if its lines have different ones."""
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
    """The free indices that no condition mentions."""
    indices = Equation(statement.args[0], sympy.S.Zero).indices
    row = [k] if isinstance(statement.sides[0], Product) else []
    return [
        str(index) for index in indices if index not in row and not statement.args[1].has(index)
    ]


def _line(statement: Equal, definitions: Sequence[Equation]) -> Line:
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
    return gathered([tex(statement) for statement in statements])
