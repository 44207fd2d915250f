"""Using the package leaves SymPy, FLINT and the user's streams as they were."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import flint

from smotzkin.algebra.series import Series

SCRIPT = """
import contextlib, inspect, sys
import flint, sympy
from sympy.core.parameters import global_parameters

modules = [module for name, module in sys.modules.items() if name.split(".")[0] == "sympy"]
classes = {y for module in modules for y in vars(module).values() if inspect.isclass(y)}

def state():
    members = [(owner, *pair) for owner in (*modules, *classes) for pair in vars(owner).items()]
    code = {(owner, name, id(y)) for owner, name, y in members if inspect.isroutine(y)}
    streams = [(id(y), y.encoding, y.errors) for y in (sys.stdout, sys.stderr)]
    return code, streams, dict(vars(global_parameters)), flint.ctx.cap, flint.ctx.prec

before = state()
from smotzkin import Walk
from smotzkin.notation import Equal, W, k, t
from smotzkin.proof import ClaimError, step

Walk([1, -1]).equation()
step("True.", lambda: Equal(W**2 / t, 4 - 3 * t))
for formula in (
    lambda: Equal(W, t),
    lambda: Equal(k + 0, k, where=(k >= 0) & (k != 1)),
    lambda: 1 / 0,
):
    with contextlib.suppress(ClaimError, ZeroDivisionError):
        step("False.", formula)
        sys.exit("a false step passed")
sys.exit(state() != before)
"""


def test_imports_a_walk_and_true_and_false_claims_change_nothing():
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True)
    assert run.returncode == 0, run.stderr


def test_series_that_overlap_in_two_threads_keep_their_lengths_and_restore_flint():
    before = flint.ctx.cap
    second_is_in, first_is_out = Event(), Event()
    results = []

    def first(series):
        results.append(pool.submit(Series([1, -1], 50)._apply, second, 0))
        second_is_in.wait(0.1)
        return series

    def second(series):
        second_is_in.set()
        first_is_out.wait(5)
        return series.inv()

    with ThreadPoolExecutor() as pool:
        Series([1], 5)._apply(first, 0)
        first_is_out.set()
    assert results[0].result()[49] == 1
    assert flint.ctx.cap == before
