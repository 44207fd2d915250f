"""Using the package leaves SymPy, FLINT and the user's streams as they were."""

import subprocess
import sys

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
