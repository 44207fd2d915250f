"""The process of one page. It runs the cells in IPython, as Jupyter would, and notes their outputs.

Its folder holds the `job`, the `stdout` and `stderr` of the process, and the `results`, with a line
of JSON for each cell that has run. If a cell takes too long, the process writes to `timeout` and
ends itself, so it also ends if the build has been killed.
"""

import faulthandler
import json
import os
import sys
from pathlib import Path
from typing import Any, NoReturn

import sympy
from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from smotzkin.proof import values
from smotzkin.proof.ledger import VALUE_MIME_TYPE
from smotzkin.site.read.cells import STDERR, Bundle


def run(folder: Path) -> NoReturn:
    """Run the job in `folder`, in an empty working directory, up to the first cell that fails."""
    job = json.loads((folder / "job").read_bytes())
    (folder / "empty").mkdir()
    os.chdir(folder / "empty")
    shell = _Shell.instance(folder=folder)
    with (folder / "results").open("w") as results, (folder / "timeout").open("w") as timeout:
        for code in job["cells"]:
            faulthandler.dump_traceback_later(job["timeout"], exit=True, file=timeout)
            print(json.dumps(shell.executed(code), default=repr), file=results, flush=True)
            if shell.cell["error"]:
                break
    os._exit(0)  # without waiting for threads that the page has started


class _Shell(InteractiveShell):
    def __init__(self, folder: Path) -> None:
        super().__init__(  # type: ignore[no-untyped-call]
            ipython_dir=str(folder),
            config=Config({"HistoryManager": {"enabled": False}}),
            displayhook_class=_Hook,
            display_pub_class=_Publisher,
        )
        self._streams = {
            kind: (folder / name).open(encoding="utf-8", errors="replace", newline="")
            for kind, name in {"text/plain": "stdout", STDERR: "stderr"}.items()
        }
        formatter: Any = self.display_formatter
        for kind in (sympy.Basic, sympy.MatrixBase, dict, list, tuple):
            formatter.mimebundle_formatter.for_type(kind, _typeset)

    def executed(self, code: str) -> dict[str, Any]:
        """The outputs of `code`, whether it ends in a value, and the error that it raised."""
        self.cell: dict[str, Any] = {"outputs": [], "has_value": False, "error": ""}
        result = self.run_cell(code, store_history=True)  # type: ignore[no-untyped-call]
        if error := result.error_before_exec or result.error_in_exec:
            self._showtraceback(type(error), error, [])
        self.add()
        return self.cell

    def add(self, *outputs: Bundle) -> None:
        """Note what the cell has printed since its last output, and then the `outputs`."""
        printed = ({kind: text} for kind, file in self._streams.items() if (text := file.read()))
        self.cell["outputs"] += [*printed, *outputs]

    def _showtraceback(self, etype: Any, evalue: Any, stb: Any) -> None:
        """IPython's hook for an error, also for one in formatting a value, which it only shows."""
        self.cell["error"] = f"{etype.__name__}: {evalue}"

    def ask_exit(self) -> NoReturn:
        """What `exit()` calls. Like `sys.exit()`, it is an error of the page."""
        sys.exit()

    def enable_gui(self, gui: object = None) -> None:
        """Matplotlib asks for an event loop, which a page does not need."""


class _Hook(DisplayHook):
    shell: Any

    def write_output_prompt(self) -> None:
        """A page shows no `Out[1]:`."""

    def write_format_data(self, format_dict: Bundle, md_dict: object = None) -> None:
        self.shell.add(format_dict)
        self.shell.cell["has_value"] = True


class _Publisher(DisplayPublisher):
    shell: Any

    def publish(self, data: Bundle, *_: object, **__: object) -> None:
        self.shell.add(data)

    def clear_output(self, wait: bool = False) -> None:
        """Keep every output, since one of them may report a failure."""


def _typeset(value: object) -> Bundle:
    typeset = values.typeset(value)
    return {VALUE_MIME_TYPE: typeset} if typeset else {}


if __name__ == "__main__":
    run(Path(sys.argv[1]))
