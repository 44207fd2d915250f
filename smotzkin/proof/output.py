"""Where results and failures go: into a notebook as rich output, elsewhere as printed text."""

import builtins
from typing import Any, NoReturn

from smotzkin.console import legible
from smotzkin.errors import ClaimError

failures: list[str] = []  # a build asks for these after each cell


def emit(text: str, bundle: dict[str, Any]) -> None:
    """Show `bundle`, a dictionary by MIME type, or print `text` where that cannot be done."""
    if display := getattr(builtins, "display", None):  # IPython puts it there
        display({"text/plain": text, **bundle}, raw=True)
    else:
        print(legible(text))


def fail(message: str) -> NoReturn:
    """Raise `ClaimError`, and report the failure to the build even if the page catches it."""
    failures.append(message)
    raise ClaimError(message) from None
