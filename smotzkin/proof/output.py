"""Where results and failures go: into a notebook as rich output, elsewhere as printed text."""

import builtins
from collections.abc import Sequence
from typing import Any, NoReturn

from smotzkin.console import legible
from smotzkin.errors import ClaimError
from smotzkin.plaintext import plain
from smotzkin.proof.ledger import CHECK_MIME_TYPE, FAILURE_MIME_TYPE


def emit(text: str, bundle: dict[str, Any]) -> None:
    """Show `bundle`, a dictionary by MIME type, or print `text` where that cannot be done."""
    if display := getattr(builtins, "display", None):  # IPython puts it there
        display({"text/plain": text, **bundle}, raw=True)
    elif text:
        print(legible(text))


def fail(message: str) -> NoReturn:
    """Raise `ClaimError`, and leave a mark in the notebook that catching it does not remove."""
    emit("", {FAILURE_MIME_TYPE: {"message": message}})
    raise ClaimError(message) from None


def confirm(text: str, derived: Sequence[str] = ()) -> None:
    """Say that a finite comparison came out right. `text` is Markdown.

    `derived` has the keys of the values that were compared.
    """
    check = {"derived": dict.fromkeys(derived, "")}
    emit(
        f"Checked: {plain(text)}", {"text/markdown": f"**Checked:** {text}", CHECK_MIME_TYPE: check}
    )
