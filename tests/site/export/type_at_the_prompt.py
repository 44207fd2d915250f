"""Read a JSON list of scripts, type each at a new Python prompt, and write what came of it.

smotzkin cannot be imported here. The `value` is the `srepr` of what a script printed last.
"""

import io
import json
import sys
from code import InteractiveConsole
from contextlib import redirect_stderr, redirect_stdout

import sympy


def typed(script):
    printed = [None]
    console = InteractiveConsole({"print": printed.append})
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as errors:
        unfinished = [console.push(line) for line in script.split("\n")][-1]
    error = errors.getvalue() or unfinished and "the prompt waits for more"
    return {"value": sympy.srepr(printed[-1]), "error": error}


if __name__ == "__main__":
    sys.modules["smotzkin"] = None
    json.dump([typed(script) for script in json.load(sys.stdin)], sys.stdout)
