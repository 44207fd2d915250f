"""The IPython extension that a build loads into the kernel of each page."""

import gc
import sys
from typing import Any

import sympy

from smotzkin.proof import output, values
from smotzkin.proof.ledger import FAILURE_MIME_TYPE, VALUE_MIME_TYPE


def load_ipython_extension(shell: Any) -> None:
    """Have `shell` typeset SymPy's values, and report each failed check when its cell ends."""

    def report_failures(_: object) -> None:
        for message in output.failures:
            shell.display_pub.publish({FAILURE_MIME_TYPE: {"message": message}})

    shell.events.register("post_run_cell", report_failures)
    shell.ask_exit = sys.exit  # a page that calls exit() has failed
    for kind in (sympy.Basic, sympy.MatrixBase, dict, list, tuple):
        shell.display_formatter.mimebundle_formatter.for_type(kind, _typeset)
    gc.freeze()  # algebra makes many objects and few cycles, so collections can be rare and short
    gc.set_threshold(50_000)


def _typeset(value: object) -> dict[str, Any]:
    typeset = values.typeset(value)
    return {VALUE_MIME_TYPE: typeset} if typeset else {}
