"""Output is legible whatever the console's encoding."""

import io
import os
import subprocess
import sys

import pytest

from smotzkin.console import legible


def written(text, encoding, errors="strict"):
    console = io.TextIOWrapper(io.BytesIO(), encoding, errors, write_through=True)
    console.write(legible(text, console))
    return console.buffer.getvalue()


@pytest.mark.parametrize(
    ("encoding", "text", "expected"),
    [
        ("ascii", "φ₀ − λ·ψᵢ₊₁ ≠ Σ, 0 ≤ n → ∞", "phi_0 - lambda*psi_(i+1) != Sigma, 0 <= n -> oo"),
        ("ascii", "z³⁰, t⁻¹, ½ … Łukasiewicz, café", "z^30, t^(-1), 1/2 ... Lukasiewicz, cafe"),
        ("ascii", "♞", r"\N{BLACK CHESS KNIGHT}"),
        ("cp1252", "café × z³ ≥ z⁶ z⁴²", "café × z³ >= z^6 z^42"),
        ("cp1252", "z²⁴", "z²[^24]"),
        ("cp437", "τ ≥ μ₂", "τ ≥ mu_2"),
        ("shift_jis", "μ₂ 道", "μ_2 道"),
        ("utf-8", "μ₂ ≥ z⁶", "μ₂ ≥ z⁶"),
    ],
)
def test_only_what_the_encoding_lacks_is_spelt_out(encoding, text, expected):
    assert written(text, encoding).decode(encoding) == expected


def test_the_bytes_of_a_file_name_still_pass():
    assert written("\udce9≥", "ascii", "surrogateescape") == b"\xe9>="


def test_what_a_page_prints_by_itself_is_ascii_and_the_rest_can_be_spelt_out(whole_site):
    for page, notebook in whole_site.notebooks.items():
        for output in (output for cell in notebook for output in cell.outputs):
            text = output["text/plain"]
            ours = len(output) > 1  # a claim, a figure or a typeset value
            assert text.isascii() or ours, f"{page}: {text}"
            assert rb"\N{" not in written(text, "ascii"), f"{page}: {text}"


SCRIPT = """
import sys
import smotzkin
from smotzkin.figures import table
from smotzkin.notation import Equal, n
from smotzkin.proof import agree, step

smotzkin.Walk([1, -1]).count(4)
print(table(["μ₂"], [[1]], "The r₁."))
step("Since τ ≥ 0.", lambda: Equal(n + n, 2 * n, where=n >= 0))
print("streams:", sys.stdout.errors, sys.stderr.errors)
try:
    print("Łukasiewicz")
except UnicodeEncodeError:
    print("the user's own text is not changed")
agree("μ ≤ 9", [1], [2])
"""


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_a_script_gets_our_output_spelt_out_and_keeps_its_own_streams(encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    run = subprocess.run(
        [sys.executable, "-"], input=SCRIPT.encode(), env=environment, capture_output=True
    )
    for part in (b"mu_2", b"The r_1.", b"tau >= 0", b"all n >= 0", b"own text is not changed"):
        assert part in run.stdout, run.stdout + run.stderr
    assert b"streams: strict backslashreplace" in run.stdout
    assert b'ClaimError: check "mu <= 9"' in run.stderr


def test_the_command_builds_and_complains_in_an_ascii_locale(mini):
    locale = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    mini.page("On μ₂.", mini.cell("print('μ₂')"))
    built = mini.run("smotzkin", "build", "site", "-f", "mkdocs.yml", **locale)
    assert built.returncode == 0, built.stdout
    assert "On μ₂." in (mini.folder / "first-pair/a.py").read_text(encoding="utf-8")
    mini.page(mini.cell("raise ValueError('μ₂ ≥ 1')"))
    refused = mini.run("smotzkin", "verify", "-f", "mkdocs.yml", **locale)
    assert refused.returncode == 1 and "mu_2 >= 1" in refused.stdout
