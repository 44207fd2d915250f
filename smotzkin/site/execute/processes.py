"""Starting and ending the process of a page: this Python, without the user's settings.

Starting Python and importing SymPy take longer than most pages. So where forking is safe, the
process is forked from one that has done only that.
"""

import json
import os
import signal
import sys
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache, partial
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen
from time import sleep
from typing import Any

CAN_FORK = sys.platform == "linux"


class ForkServer:
    """The process that runs `forkserver.py`. It ends with this object."""

    def __init__(self) -> None:
        self._process = _python("forkserver", stdin=PIPE, stdout=PIPE, stderr=DEVNULL, bufsize=0)
        weakref.finalize(self, _end, self._process)

    def fork(self, folder: Path) -> int | None:
        """The id of a new process, or None if the server is gone, as after a failed import."""
        assert self._process.stdin and self._process.stdout
        request = json.dumps({"folder": str(folder), "environment": _environment()})
        with suppress(OSError, ValueError):
            self._process.stdin.write(f"{request}\n".encode())
            return int(self._process.stdout.readline())
        return None

    def is_running(self, pid: int) -> bool:
        """Whether the server and its process `pid` are both running."""
        try:
            os.kill(pid, 0)
        except OSError:
            return False
        return self._process.poll() is None


def fork_server(library: str) -> ForkServer | None:
    """A fork server, if this platform can fork. `library` is the digest of the package.

    The last server is used again, unless the package or a setting of Python has changed.
    """
    settings = sorted(item for item in _environment().items() if item[0].startswith("PYTHON"))
    return _server_for(library, *settings) if CAN_FORK else None


@lru_cache(maxsize=1)
def _server_for(*_: object) -> ForkServer:
    return ForkServer()


@contextmanager
def started(folder: Path, server: ForkServer | None) -> Iterator[Callable[[], bool]]:
    """Run `shell.py` on `folder`, and give a test of whether it still runs. Then kill it."""
    with (folder / "stdout").open("wb") as stdout, (folder / "stderr").open("wb") as stderr:
        if server and (pid := server.fork(folder)):
            is_running: Callable[[], bool] = partial(server.is_running, pid)
        else:
            process = _python("shell", folder, stdin=DEVNULL, stdout=stdout, stderr=stderr)
            pid, is_running = process.pid, lambda: process.poll() is None
    try:
        yield is_running
    finally:
        if sys.platform == "win32":
            process.kill()
        else:
            with suppress(OSError):
                os.killpg(pid, signal.SIGKILL)  # with the programs that the page has started
        while is_running():
            sleep(0.001)


def _python(module: str, *arguments: Path, **streams: Any) -> Popen[bytes]:
    command = [sys.executable, "-P", "-m", f"{__package__}.{module}", *map(str, arguments)]
    return Popen(command, env=_environment(), start_new_session=True, **streams)


def _end(process: Popen[bytes]) -> None:
    with process:
        process.kill()


def _environment() -> dict[str, str]:
    unwanted = ("PYTHONOPTIMIZE", "PYTHONSTARTUP", "PYTHONINSPECT")
    return {name: value for name, value in os.environ.items() if name not in unwanted} | {
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",  # as in Jupyter
        "PYTHONHASHSEED": "0",
        "PYTHONIOENCODING": "utf-8:surrogateescape",
        "PYTHONPATH": os.pathsep.join(str(Path(entry).resolve()) for entry in sys.path),
        "PYTHONUNBUFFERED": "1",
    }
