"""Ruff on the cells of a page."""

from smotzkin.site import lint


def test_a_finding_names_the_line_of_the_page(mini, capfd):
    mini.page(mini.cell("import os"), "Prose.", mini.cell("undefined"))
    assert lint.main([mini.root / "docs/first-pair/a.md"]) == 1
    findings = capfd.readouterr().out
    assert "a.md:9:8: F401" in findings and "a.md:15:1: F821" in findings


def test_a_cell_may_import_and_end_in_a_value(mini):
    mini.page(mini.cell("x = 2"), mini.cell("import math\nmath.sqrt(x)\nmath.pi"))
    assert lint.main([mini.root / "docs/first-pair/a.md"]) == 0
