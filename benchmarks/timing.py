"""Measuring, shared by the benchmarks."""

import tracemalloc
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from statistics import median
from time import process_time

Job = Callable[[], object]


def seconds(job: Job) -> float:
    """The processor time of one run, which other processes disturb less than wall time."""
    start = process_time()
    job()
    return process_time() - start


def median_seconds(first: Job, second: Job, rounds: int) -> tuple[float, float]:
    """The median time of each job, run in turns so that both meet the same conditions."""
    times = [(seconds(first), seconds(second)) for _ in range(rounds)]
    return median(pair[0] for pair in times), median(pair[1] for pair in times)


def peak_bytes(job: Job) -> int:
    """The most memory that Python holds for the job at once. FLINT's own is not seen."""
    tracemalloc.start()
    job()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def exhaust(items: Iterable[object]) -> None:
    """Produce every item and keep none."""
    deque(items, maxlen=0)


def timed_call(call: str, names: Mapping[str, object]) -> Job:
    """The job that evaluates the Python expression `call`, so that a row shows what was timed."""
    return partial(eval, compile(call, call, "eval"), dict(names))
