"""Output is legible whatever the console's encoding."""

import io
import os
import subprocess
import sys

import pytest

from smotzkin.console import legible
from smotzkin.site.export.snippets import snippet
from smotzkin.site.read.cells import has_value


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


def test_every_output_of_the_site_is_spelt_out_by_its_snippet(whole_site):
    for page, notebook in whole_site.notebooks.items():
        cells = []
        for cell in (cell for cell in notebook["cells"] if cell["cell_type"] == "code"):
            cells.append((cell["source"], has_value(cell)))
            text = "".join(o.get("text") or o["data"]["text/plain"] for o in cell["outputs"])
            assert rb"\N{" not in written(text, "ascii"), f"{page}: {text}"
            assert text.isascii() or snippet(cells).needs_library, f"{page}: {text}"


def test_a_script_prints_its_own_text_its_figures_and_its_errors():
    script = (
        "from smotzkin.figures import table\n"
        "print('\\u03c4 \\u2265 0', table(['\\u03bc\\u2082'], [[1]], 'The r\\u2081.'))\n"
        "raise ValueError('n \\u2264 9')"
    )
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    run = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True)
    assert all(part in run.stdout for part in (b"tau >= 0", b"mu_2", b"The r_1."))
    assert run.stderr.strip().endswith(b"ValueError: n <= 9")


def test_the_command_builds_and_complains_in_an_ascii_locale(mini):
    locale = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    mini.page("On μ₂.", mini.cell("print('μ₂')"))
    built = mini.run("smotzkin", "build", "site", "-f", "mkdocs.yml", **locale)
    assert built.returncode == 0, built.stdout
    assert "On μ₂." in (mini.folder / "first-pair/a.py").read_text(encoding="utf-8")
    mini.page(mini.cell("raise ValueError('μ₂ ≥ 1')"))
    refused = mini.run("smotzkin", "verify", "-f", "mkdocs.yml", **locale)
    assert refused.returncode == 1 and "mu_2 >= 1" in refused.stdout
