"""How many kernels this machine can run at once.

ZeroMQ aborts the whole process when it gets no file descriptor or no thread, so both are tried
out beforehand. That covers every kind of limit, a container's too.
"""

import os
from collections.abc import Callable
from contextlib import ExitStack, suppress
from threading import Event, Thread

# More kernels gain little, since the longest page then sets the time. They only take memory.
_MOST = 8
# What one kernel takes, with a margin: descriptors in this process, and threads in both.
_DESCRIPTORS, _THREADS = 32, 20


def kernels_at_once() -> int:
    """One more than there are cores, since kernels idle while they start, or as many as fit."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    kernels = min((cores or 1) + 1, _MOST)
    for take, each, limit in [
        (_open_file, _DESCRIPTORS, "open files (ulimit -n)"),
        (_start_thread, _THREADS, "threads (ulimit -u, ulimit -v)"),
    ]:
        if not (kernels := _available(take, kernels * each) // each):
            raise OSError(f"a kernel needs {each} more {limit}; raise that limit")
    return kernels


def _available(take: Callable[[ExitStack], None], wanted: int) -> int:
    """How often `take` succeeds, up to `wanted` times. All that it took is given back."""
    taken = 0
    with ExitStack() as held, suppress(OSError, RuntimeError, MemoryError):
        while taken < wanted:
            take(held)
            taken += 1
    return taken


def _open_file(held: ExitStack) -> None:
    held.callback(os.close, os.open(os.devnull, os.O_RDONLY))


def _start_thread(held: ExitStack) -> None:
    released = Event()
    thread = Thread(target=released.wait, daemon=True)
    thread.start()
    held.callback(thread.join)
    held.callback(released.set)
