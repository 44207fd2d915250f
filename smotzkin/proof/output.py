"""Where results and failures go: into a notebook as rich output, elsewhere as printed text."""

import builtins
from typing import Any, NoReturn

from smotzkin.console import legible
from smotzkin.errors import ClaimError
from smotzkin.proof.ledger import FAILURE_MIME_TYPE


def emit(text: str, bundle: dict[str, Any]) -> None:
    """Show `bundle`, a dictionary by MIME type, or print `text` where that cannot be done."""
    if display := getattr(builtins, "display", None):  # IPython puts it there
        display({"text/plain": text, **bundle}, raw=True)
    elif text:
        print(legible(text))


def fail(message: str) -> NoReturn:
    """Raise `ClaimError`, and report the failure to the build even if the page catches it."""
    emit("", {FAILURE_MIME_TYPE: {"message": message}})
    raise ClaimError(message) from None
