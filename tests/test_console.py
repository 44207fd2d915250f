"""No output crashes a console without UTF-8."""

import os
import subprocess
import sys

import pytest

SCRIPT = """
import sys
from smotzkin.figures import table
from smotzkin.notation import Equal, n
from smotzkin.proof import ClaimError, agree, step

print(table(["μ"], [[1]], "A café."))
step("Since τ is real.", lambda: Equal(n + n, 2 * n, where=n >= 0))
try:
    agree("ψ", [1], [2])
except ClaimError as error:
    print(error)
print("The stream is still", sys.stdout.errors)
"""


@pytest.mark.parametrize(("encoding", "word"), [("cp1252", "café"), ("ascii", r"caf\xe9")])
def test_a_script_gets_escapes_and_keeps_its_own_streams(encoding, word):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    printed = subprocess.check_output([sys.executable, "-"], input=SCRIPT.encode(), env=environment)
    for part in (word, r"\u03bc", r"\u03c4", r"\u03c8", "still strict"):
        assert part in printed.decode(encoding)


def test_what_a_page_prints_by_itself_is_ascii(whole_site):
    for page, notebook in whole_site.notebooks.items():
        for output in (output for cell in notebook for output in cell.outputs):
            is_ours = len(output) > 1  # a claim, a figure or a typeset value
            assert is_ours or output["text/plain"].isascii(), page


def test_mkdocs_builds_and_complains_in_an_ascii_locale(mini):
    locale = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    mini.page("On μ₂.", mini.cell("print('μ₂')"), '<a href="#ψ">A dead link.</a>', name="a.md")
    refused = mini.run("mkdocs", "build", **locale)  # links are checked when all else is written
    assert refused.returncode == 1 and refused.stdout.endswith("a.html: dead link #\\u03c8\n")
