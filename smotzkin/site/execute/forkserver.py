"""A script that imports what every kernel needs, once, and then forks a kernel for each request.

It runs no page itself, so each kernel starts as clean as a new process that made these imports.
A request is a line of JSON on standard input, and the answer is a line with the kernel's pid.
"""

import gc
import json
import os
import signal
import sys
from contextlib import suppress
from importlib import import_module

_MODULES = [
    *(f"ipykernel.{name}" for name in ("kernelapp", "debugger")),
    *(f"smotzkin.{name}" for name in ("proof", "notation", "symbols", "figures", "walk")),
]


def _serve() -> None:
    gc.disable()
    for name in _MODULES:
        import_module(name)
    gc.freeze()  # or each kernel's collector would touch, and so copy, all of this memory
    gc.enable()
    signal.signal(signal.SIGCHLD, _reap)
    for line in sys.stdin:
        if os.fork() == 0:
            try:
                _become_kernel(**json.loads(line))
            finally:
                os._exit(0)


def _reap(*_: object) -> None:
    with suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass


def _become_kernel(arguments: list[str], cwd: str, env: dict[str, str]) -> None:
    from ipykernel.kernelapp import IPKernelApp

    os.setsid()
    print(os.getpid(), flush=True)
    for stream in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(env)
    gc.set_threshold(50_000)  # algebra makes many objects and few cycles
    IPKernelApp.launch_instance(arguments, parent_handle=os.getppid())


if __name__ == "__main__":
    _serve()
