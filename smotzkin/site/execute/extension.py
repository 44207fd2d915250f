"""The IPython extension that every kernel loads. It adds TeX to the output of a SymPy value."""

from typing import Any

import sympy

from smotzkin.proof import values
from smotzkin.proof.ledger import VALUE_MIME_TYPE


def load_ipython_extension(shell: Any) -> None:
    """Register the formatter for SymPy's objects, and for the containers that may hold them."""
    for kind in (sympy.Basic, sympy.MatrixBase, dict, list, tuple):
        shell.display_formatter.mimebundle_formatter.for_type(kind, _bundle)


def _bundle(value: object) -> dict[str, Any]:
    typeset = values.typeset(value)
    return {VALUE_MIME_TYPE: typeset} if typeset else {}
