"""What is reported of a claim that holds: its record for the ledger, and its text."""

from collections.abc import Sequence
from hashlib import sha256
from itertools import groupby, pairwise
from operator import itemgetter

import sympy

from smotzkin.algebra.letters import k
from smotzkin.proof import ledger
from smotzkin.proof.argument import Argument
from smotzkin.proof.evaluator.compare import Disagreement
from smotzkin.proof.printing.tex import WrittenPrinter, gathered, plain_text
from smotzkin.proof.prover.methods.identity import Checked
from smotzkin.proof.prover.rules.decide import Proof
from smotzkin.proof.syntax import names, trees
from smotzkin.proof.syntax.nodes import DenominatorDegree, Dots, Product
from smotzkin.proof.syntax.statements import Equal, Link


def record(id: str, title: str, argument: Argument, proofs: Sequence[Proof]) -> ledger.Record:
    """The record of a claim, as yet without its uses and its misprint."""
    statements, method = argument.statements, argument.method
    tried = argument.tried()
    checked, definitions = isinstance(method, Checked), argument.split()[0]
    return {
        "id": id,
        "title": title,
        "status": "checked" if checked else "proved",
        "scope": tried if checked else _scope(statements, definitions),
        "latex": _latex(statements),
        "lines": [_line(statement, definitions) for statement in statements],
        "uses": [],
        "premises": [],
        "theorems": sorted(set(method.theorems).union(*(proof.theorems() for proof in proofs))),
        "misprint": None,
        "method": method.name,
        "proof": _note(argument, proofs),
        "evaluated": f"evaluated from the definitions at {tried}".removesuffix(
            " at its only point"
        ),
        "defines": [str(name) for name in argument.defines],
        "typeset": [names.tex_of(name) for name in argument.defines],
        "states": [fingerprint(statement) for statement in statements],
        "recalls": [],
        "given": [],
        "spelt": {"statements": [], "defines": [], "printed": []},
        "derived": {},
        "anchor": "",
    }


def misprint(
    printed: Sequence[Equal], found: Disagreement, note: str, words: str
) -> ledger.MisprintRecord:
    """The record of a printed form that `found` refutes."""
    stated, label, truth = sides(found)
    witness = f"{found.place}: " * bool(found.place) + f"printed {stated}, {label} {truth}"
    return {
        "printed": _latex(printed),
        "lines": [WrittenPrinter().line(statement) for statement in printed],
        "words": words,
        "witness": witness,
        "note": note,
    }


def sides(found: Disagreement) -> tuple[str, str, str]:
    """The value that is stated, how the other was found, and that other value."""
    counted = found.link.left.has(*names.COUNTS, *names.COEFFICIENTS_IN_Z, DenominatorDegree)
    return found.right, "counted" if counted else "computed", found.left


def fingerprint(statement: Equal) -> ledger.Sides:
    """The same for two spellings of a statement only if SymPy builds the same objects from them."""
    statement = trees.evaluated(statement)
    where = sorted(sympy.srepr(condition) for condition in statement.where)
    return {
        "sides": [_digest(sympy.srepr(s)) for s in statement.chain()],
        "where": _digest(str(where)),
    }


def as_text(report: ledger.Record, statements: Sequence[Equal]) -> str:
    """The claim for a terminal."""
    lines = [_heading(report, report["id"])]
    lines += [str(trees.evaluated(statement)) for statement in statements]
    lines += [f"takes as given: {statement}" for statement in report["given"]]
    if report["misprint"]:
        lines.append(f"misprint: {report['misprint']['witness']}")
    return "\n  ".join(lines)


def as_markdown(report: ledger.Record) -> str:
    """The claim for a notebook."""
    text = _heading(report, f"**{report['id']}**") + f"\n\n$${report['latex']}$$"
    text += "".join(f"\n\nIt takes as given: `{statement}`" for statement in report["given"])
    if slip := report["misprint"]:
        printed = slip["words"] or f"$${slip['printed']}$$"
        text += f"\n\nThe paper has this ({slip['witness']}):\n\n{printed}"
    return text


def _heading(report: ledger.Record, name: str) -> str:
    verdict = (
        f"{report['status']}{' from what is given' * bool(report['given'])}, {report['scope']}"
    )
    return f"{name}: {verdict}" if report["id"] else f"{report['title']} ({verdict})"


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:24]


def _note(argument: Argument, proofs: Sequence[Proof]) -> str:
    """How the machine went about it, in Markdown. The argument for a person is on the page."""
    cases = sum(len(proof.cases) for proof in proofs)
    split = f" In all, that took {cases} cases, each decided exactly."
    return argument.method.idea() + split * (cases > len(proofs))


def _scope(statements: Sequence[Equal], definitions: Sequence[Link]) -> str:
    """The range of the claim, line by line if its lines have different ones."""
    ranges = [
        "definition" if all(link in definitions for link in s.links()) else _range(s)
        for s in statements
    ]
    runs = [
        (text, [n for n, _ in run]) for text, run in groupby(enumerate(ranges, 1), itemgetter(1))
    ]
    if len(runs) == 1:
        return ranges[0]
    return "; ".join(
        f"lines {lines[0]}–{lines[-1]}: {text}" if lines[1:] else f"line {lines[0]}: {text}"
        for text, lines in runs
    )


def _range(statement: Equal) -> str:
    if isinstance(statement.sides[0], Product):
        return "every row"
    free = _unrestricted(statement)
    if statement.where:
        return f"all {', '.join([*free, plain_text(statement.where)])}"
    if free:
        return f"all integers {', '.join(free)}"
    if statement.has(Dots):
        return "up to terms of higher order"
    return "an exact identity" if len(statement.sides) > 1 else "this instance"


def _unrestricted(statement: Equal) -> list[str]:
    """The free indices that no condition mentions."""
    indices = Link(statement.args[0], sympy.S.Zero).indices
    row = [k] * isinstance(statement.sides[0], Product)
    return [
        str(index) for index in indices if index not in row and not statement.args[1].has(index)
    ]


def _line(statement: Equal, definitions: Sequence[Link]) -> ledger.Line:
    printer, free = WrittenPrinter(), ", ".join(_unrestricted(statement))
    where = [free and rf"{free} \in \mathbb{{Z}}", printer.conditions(statement.where)]
    defined = [(link.left, link.right) for link in definitions if link in statement.links()]
    pairs = enumerate(pairwise(statement.sides), start=1)
    return {
        "pieces": printer.pieces(statement),
        "where": r",\ ".join(filter(None, where)),
        "defines": [(side, printer.doprint(pair[0])) for side, pair in pairs if pair in defined],
    }


def _latex(statements: Sequence[Equal]) -> str:
    return gathered([WrittenPrinter().doprint(statement) for statement in statements])
