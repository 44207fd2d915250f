"""Running several pages at once. A *job* is a function that runs one page in a given `Executor`."""

import os
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from time import monotonic, sleep
from typing import Any

from traitlets.config import Config

from smotzkin.site import interrupts
from smotzkin.site.execute.kernel import Executor, jupyter_set_up

Job = Callable[[Executor], Any]  # it runs one page
Results = Generator[tuple[Any, float], None, None]

_MOST = 8  # more pages at once gain little, since the longest then sets the time
_FILES_OF_A_KERNEL = 50  # the open files that we need for one; ZeroMQ may abort without them


def execute(jobs: Sequence[Job], timeout: int) -> Results:
    """Run the `jobs` in parallel, and yield the result and the seconds of each, in their order.

    A cell that fails, or takes more than `timeout` seconds, raises `GateError`. If resources run
    out, the remaining pages run one at a time, and if they run out again, that raises `OSError`.
    Closing the generator ends all kernels.
    """
    with jupyter_set_up(timeout) as config:
        done = 0
        try:
            for result in _side_by_side(jobs, config, _pages_at_once()):
                yield result
                done += 1
        except OSError:
            yield from _side_by_side(jobs[done:], config, 1)


def _pages_at_once() -> int:
    """Return how many pages to run in parallel, if the limit on open files allows.

    That is two more than there are cores, since each kernel waits for a while when it starts.
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    room = os.sysconf("SC_OPEN_MAX") // _FILES_OF_A_KERNEL if hasattr(os, "sysconf") else _MOST
    return max(1, min((cores or 1) + 2, room, _MOST))


def _side_by_side(jobs: Sequence[Job], config: Config, at_once: int) -> Results:
    """Run `at_once` jobs at a time, and yield the result and the seconds of each, in order.

    However the generator ends, it kills the kernels that are still running.
    """
    executors, pool, futures = [Executor(config) for _ in jobs], ThreadPoolExecutor(at_once), []
    try:
        for job, executor in zip(jobs, executors, strict=True):
            futures.append(pool.submit(_timed, job, executor))
        yield from (future.result() for future in futures)
    finally:
        with interrupts.deferred():
            pool.shutdown(wait=False, cancel_futures=True)
            while any(future.running() for future in futures):
                for executor in executors:
                    executor.kill()
                sleep(0.1)


def _timed(job: Job, executor: Executor) -> tuple[Any, float]:
    """Run `job`, and return its result and the seconds that it took."""
    start = monotonic()
    return job(executor), monotonic() - start
