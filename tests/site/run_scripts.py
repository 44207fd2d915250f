"""Read a JSON list of scripts, run each in a process of its own, and write what they printed.

Each process is forked from this one, which has imported the library and filled its caches. It has
run none of the scripts, and no name of its own reaches them.
"""

import gc
import io
import json
import multiprocessing
import sys
import traceback
from contextlib import redirect_stdout
from importlib import import_module

WARM_UP = """
import sympy.physics.units, sympy.sets.setexpr
from smotzkin.notation import D, Equal, g, h, k, t, z
from smotzkin.proof import Expansion
from smotzkin.proof.ledger import proved
from smotzkin.proof import recall
from smotzkin.proof import step

proved.load()
uses = [recall("g-closed"), recall("det-binet")]
step("Series", lambda: Equal(z * g(k), (t / z) ** (k + 1), where=k >= 0), uses=uses)
step("Minors", lambda: Equal(D(h), 1, where=[h >= 0, h < 2]), by=Expansion())
"""


def run(script):
    with redirect_stdout(io.StringIO()) as printed:
        try:
            exec(script, {"__name__": "__main__"})
        except BaseException:
            return {"printed": printed.getvalue(), "error": traceback.format_exc()}
    return {"printed": printed.getvalue(), "error": None}


if __name__ == "__main__":
    for name in ("proof", "notation", "symbols", "figures", "walk", "oeis"):
        import_module(f"smotzkin.{name}")
    assert not run(WARM_UP)["error"]
    gc.freeze()
    gc.set_threshold(50_000)
    method = "fork" if sys.platform == "linux" else "spawn"
    with multiprocessing.get_context(method).Pool(maxtasksperchild=1) as pool:
        json.dump(pool.map(run, json.load(sys.stdin), chunksize=1), sys.stdout)
