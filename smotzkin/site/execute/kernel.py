"""A new kernel for one page. It is this Python in an empty folder, without the user's settings.

Starting Python and importing SymPy take longer than most pages. So where forking is safe, kernels
are forked from a process that has done only that. Elsewhere Jupyter starts them as usual.
"""

import json
import logging
import os
import socket
import subprocess
import sys
import weakref
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from functools import lru_cache
from pathlib import Path
from threading import Lock
from typing import Any

import zmq
from jupyter_client.asynchronous.client import AsyncKernelClient
from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning.local_provisioner import LocalProvisioner

CAN_FORK = sys.platform == "linux"
_COMMAND = [sys.executable, "-m", "ipykernel_launcher"]
_ARGUMENTS = [
    *("-f", "{connection_file}"),
    "--HistoryManager.enabled=False",
    "--ext=smotzkin.site.execute.extension",
]
_SECONDS_TO_START = 120
# Jupyter logs the traceback of each error that it also raises.
_SILENT = logging.Logger(__name__, level=logging.CRITICAL)


class ForkServer:
    """The process that runs `forkserver.py`. It ends with this object."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._process = subprocess.Popen(
            [sys.executable, "-P", Path(__file__).with_name("forkserver.py")],
            env=_environment(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=0,
            start_new_session=True,
        )
        weakref.finalize(self, _end, self._process)

    def fork(self, **request: object) -> int | None:
        """The pid of a new kernel, or None if the server is gone, as after a failed import."""
        assert self._process.stdin and self._process.stdout
        with self._lock, suppress(OSError, ValueError):
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            return int(self._process.stdout.readline())
        return None


def fork_server(library: str) -> ForkServer | None:
    """A fork server, if this platform can fork. `library` is the digest of the package.

    The last server is used again, unless the package or a setting of Python has changed.
    """
    settings = sorted(item for item in _environment().items() if item[0].startswith("PYTHON"))
    return _server_for(library, *settings) if CAN_FORK else None


@lru_cache(maxsize=1)
def _server_for(*_: object) -> ForkServer:
    return ForkServer()


def _end(process: subprocess.Popen[bytes]) -> None:
    with process:
        process.kill()


@asynccontextmanager
async def started(folder: Path, server: ForkServer | None) -> AsyncIterator[AsyncKernelClient]:
    """A client of a new kernel that works in `folder`. The kernel is killed when the block ends."""
    manager = _manager(folder, server)
    log = folder / ".kernel.log"
    environment = _environment() | {"IPYTHONDIR": str(folder)}
    with log.open("wb") as output:
        await manager.start_kernel(cwd=str(folder), env=environment, stdout=output, stderr=output)
    client = manager.client()
    try:
        client.start_channels(stdin=False, hb=False)
        try:
            await client.wait_for_ready(timeout=_SECONDS_TO_START)
        except RuntimeError as error:
            guess = f"{error}; are memory, disk space or open files short?"
            reason = [guess, *log.read_text(errors="replace").strip().splitlines()][-1]
            raise OSError(f"a kernel did not start: {reason}") from None
        yield client
    finally:
        client.stop_channels()
        await manager.shutdown_kernel(now=True)


def _manager(folder: Path, server: ForkServer | None) -> AsyncKernelManager:
    manager = AsyncKernelManager(kernel_spec_manager=_OwnPython(), log=_SILENT)
    manager.connection_file = str(folder / ".kernel.json")
    # Unlike a port, a socket file cannot be taken by a kernel that starts beside this one.
    if _can_bind(f"{folder}/.socket-0"):
        manager.transport, manager.ip = "ipc", f"{folder}/.socket"
    elif zmq.has("curve"):
        manager.transport_encryption = "auto"
    if server:
        manager.provisioner = _Forking(parent=manager, kernel_spec=manager.kernel_spec)
        manager.provisioner.server = server
    return manager


def _can_bind(path: str) -> bool:
    """Whether `path` can name a socket. The limit is about 100 bytes, and some disks take none."""
    if os.name != "posix" or not path.isascii():
        return False
    with suppress(OSError), socket.socket(socket.AF_UNIX) as probe:
        probe.bind(path)
        return True
    return False


def _environment() -> dict[str, str]:
    unwanted = ("PYTHONOPTIMIZE", "PYTHONSTARTUP", "PYTHONINSPECT")
    return {name: value for name, value in os.environ.items() if name not in unwanted} | {
        "PYTHONHASHSEED": "0",
        "PYTHONPATH": os.pathsep.join(str(Path(entry).resolve()) for entry in sys.path),
    }


class _OwnPython(KernelSpecManager):
    """Offers this interpreter, whatever kernels the user has installed."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        metadata = {"supported_encryption": ["curve"]}
        return KernelSpec(argv=_COMMAND + _ARGUMENTS, language="python", metadata=metadata)


class _Forking(LocalProvisioner):
    """Has the fork server start the kernel, or else starts it as usual, which shows any error."""

    server: ForkServer
    process: Any

    async def launch_kernel(self, cmd: list[str], **options: Any) -> KernelConnectionInfo:
        arguments = cmd[len(_COMMAND) :]
        pid = self.server.fork(arguments=arguments, cwd=options["cwd"], env=options["env"])
        if pid is None:
            return await super().launch_kernel(cmd, **options)
        self.process, self.pid, self.pgid = _Forked(pid), pid, pid
        return self.connection_info


class _Forked:
    """The part of `Popen` that Jupyter uses, for a process that is not a child of this one."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int) -> None:
        self.pid = pid

    def poll(self) -> int | None:
        try:
            os.kill(self.pid, 0)
        except OSError:
            return 0
        return None

    wait = poll  # Jupyter waits only once the process has ended

    def send_signal(self, number: int) -> None:
        """Jupyter signals the kernel's process group, and comes here only if that is gone."""
