"""Read a JSON list of scripts, type each at a new Python prompt, and write what came of it.

The scripts cannot import smotzkin. The `keys` identify the value that a script displayed last.
"""

import io
import json
import sys
from code import InteractiveConsole
from contextlib import redirect_stderr, redirect_stdout


def typed(script):
    shown = [None]
    console, sys.displayhook = InteractiveConsole(), shown.append
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as errors:
        unfinished = [console.push(line) for line in script.split("\n")][-1]
    error = errors.getvalue() or unfinished and "the prompt waits for more"
    return next((value for value in reversed(shown) if value is not None), None), error


if __name__ == "__main__":
    sys.modules["smotzkin"] = None
    results = [typed(script) for script in json.load(sys.stdin)]
    del sys.modules["smotzkin"]
    from smotzkin.proof.comparing.value_keys import keys

    json.dump([{"keys": keys(value), "error": error} for value, error in results], sys.stdout)
