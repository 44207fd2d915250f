"""Ctrl-C and requests to terminate: clean up after them, and delay them during critical steps."""

import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

_TERMINATING = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def as_exceptions() -> Iterator[None]:
    """Turn SIGTERM and SIGHUP into `SystemExit` within this block, so that clean-up code runs."""
    with _handled(_TERMINATING, lambda number, _: sys.exit(128 + number)):
        yield


@contextmanager
def deferred() -> Iterator[None]:
    """Delay Ctrl-C and requests to terminate until the end of this block.

    >>> earlier = signal.signal(signal.SIGINT, lambda *_: print("stopped"))
    >>> with deferred():
    ...     signal.raise_signal(signal.SIGINT)
    ...     print("finished")
    finished
    stopped
    >>> _ = signal.signal(signal.SIGINT, earlier)
    """
    received: list[int] = []
    try:
        with _handled([signal.SIGINT, *_TERMINATING], lambda number, _: received.append(number)):
            yield
    finally:
        if received:
            signal.raise_signal(received[0])


@contextmanager
def _handled(numbers: Iterable[int], handler: Callable[[int, Any], object]) -> Iterator[None]:
    """Have `handler` receive these signals within this block, unless they are being ignored.

    Python allows that only in the main thread, so in any other this does nothing.
    """
    is_main = threading.current_thread() is threading.main_thread()
    active = [n for n in numbers if is_main and signal.getsignal(n) not in (signal.SIG_IGN, None)]
    earlier = {number: signal.signal(number, handler) for number in active}
    try:
        yield
    finally:
        for number, restored in earlier.items():
            signal.signal(number, restored)
