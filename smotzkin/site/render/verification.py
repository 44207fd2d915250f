"""The fold of a card or a step: how it was verified, its premises, its TeX and its code."""

from smotzkin.errors import GateError
from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.proof.prover.theorems import THEOREMS
from smotzkin.site.render.elements import Ledger, claim_links, link, text

_TRUST_PAGE = "reference/trusted.html"


def limitation(record: Verdict) -> str:
    """Return the remark "Checked only: …" with the finite range, or "" if `record` is proved."""
    if record["status"] == "proved":
        return ""
    return f'<p class="remark checked">Checked only: {text(record["scope"])}.</p>'


def account(record: Verdict, ledger: Ledger, page: str, code: str) -> str:
    """Return the Markdown in the fold of a claim or a step, which says how it was verified.

    It gives the method, links to the premises, the statement in Coq, the TeX, and finally `code`,
    the HTML of the cell.
    """
    related = [name for name in record["uses"] if name not in record["premises"]]
    facts = {
        "Premises": claim_links(record["premises"], ledger, page),
        "Assumes": ", ".join(_theorem_link(theorem, page) for theorem in record["theorems"]),
        "See also": claim_links(related, ledger, page),
    }
    listed = "".join(f"<dt>{term}</dt><dd>{fact}</dd>" for term, fact in facts.items() if fact)
    parts = [
        _method(record),
        listed and f"<dl>{listed}</dl>",
        _in_coq(record, page),
        tex_source(record["latex"]),
        code,
    ]
    return "\n\n".join(filter(None, parts))


def tex_source(latex: str) -> str:
    """Return HTML that shows the source `latex`. The theme adds a button that copies it."""
    return f'<p>TeX:</p>\n\n<pre class="tex"><code>{text(latex)}</code></pre>'


def _method(record: Verdict) -> str:
    """Return the sentences that say by which method a claim or a step was proved or checked."""
    if record["scope"] == "definition" and not record["derived"]:
        return "This is a definition, so there is nothing to prove."
    sentences = [f"**Method: {text(record['method'])}.**", record["proof"]]
    if record["status"] == "proved" and record["evaluated"]:
        sentences.append(f"Separately, the formula was {text(record['evaluated'])}.")
    if record["derived"]:
        sentences.append("It agrees with what the code of this page derives.")
    return " ".join(sentences)


def _in_coq(record: Verdict, page: str) -> str:
    """Return HTML that shows a claim's statement in Coq, and says whether Coq has rechecked it.

    The result is empty if there is no such statement.
    """
    if not (statement := record.get("coq")):
        return ""
    if record.get("rechecked"):
        refuted = ", and a refutation of the printed form" if record["misprint"] else ""
        verdict = f"has accepted a second proof of it{refuted}"
    else:
        verdict = "has not rechecked it in this build"
    return (
        f"<p>Coq, an independent program that verifies formal proofs, {verdict}. "
        f"In {link('its terms', _TRUST_PAGE, page)}, the card reads:</p>\n\n"
        f'<pre class="listing">{text(statement)}</pre>'
    )


def _theorem_link(theorem: str, page: str) -> str:
    """Return a link from `page` to the statement of a classical theorem that proofs may assume."""
    if theorem not in THEOREMS:
        raise GateError(f"a claim assumes the unknown theorem {theorem}")
    return link(text(THEOREMS[theorem][0]), f"{_TRUST_PAGE}#{theorem}", page)
