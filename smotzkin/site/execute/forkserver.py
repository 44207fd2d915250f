"""A script that imports what every page needs, once, and then forks a process for each request.

It runs no page itself, so each process starts as clean as a new one that made these imports.
A request is a line of JSON on standard input, and the answer is a line with the process's id.
"""

import gc
import json
import os
import signal
import sys
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from smotzkin.site.execute import shell


def _serve() -> None:
    for name in ("notation", "symbols", "figures", "walk"):
        import_module(f"smotzkin.{name}")
    gc.freeze()  # or the collector of each process would touch, and so copy, all of this memory
    gc.set_threshold(50_000)  # algebra makes many objects and few cycles
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so a process that has ended is gone at once
    for line in sys.stdin:
        if os.fork() == 0:
            _run(**json.loads(line))


def _run(folder: str, environment: dict[str, str]) -> NoReturn:
    os.setsid()
    print(os.getpid(), flush=True)
    for number, name in enumerate([os.devnull, f"{folder}/stdout", f"{folder}/stderr"]):
        os.dup2(os.open(name, os.O_RDWR), number)
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    os.environ.clear()
    os.environ.update(environment)
    shell.run(Path(folder))


if __name__ == "__main__":
    _serve()
