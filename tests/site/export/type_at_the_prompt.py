"""Read a JSON list of scripts, type each at a new Python prompt, and write what came of it.

smotzkin cannot be imported here. The `value` is what a script displayed last, pickled.
"""

import io
import json
import pickle
import sys
from code import InteractiveConsole
from contextlib import redirect_stderr, redirect_stdout


def typed(script):
    printed = [None]
    console, sys.displayhook = InteractiveConsole(), printed.append
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as errors:
        unfinished = [console.push(line) for line in script.split("\n")][-1]
    error = errors.getvalue() or unfinished and "the prompt waits for more"
    return {
        "value": pickle.dumps(next(filter(lambda y: y is not None, printed[::-1]), None)).hex(),
        "error": error,
    }


if __name__ == "__main__":
    sys.modules["smotzkin"] = None
    json.dump([typed(script) for script in json.load(sys.stdin)], sys.stdout)
