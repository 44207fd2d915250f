"""The audit must itself be able to fail."""

from sympy import binomial

from smotzkin import audit
from smotzkin.notation import Equal, Sum, j, n, t
from smotzkin.proof import Identity
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.deciding.mutants import mutants
from smotzkin.proof.stating.claims import written
from smotzkin.proof.syntax.trees import evaluated

PAGE = """
```python
from sympy import binomial
from smotzkin.notation import Equal, n
from smotzkin.proof import Checked, Identity, claim

class Credulous(Identity):
    def goal(self, link):
        return 0 * n

claim("tested", "", lambda: {})
```
"""


def theorem():
    formula = written(
        lambda: Equal(Sum(binomial(n, j) * t**j, (j, 0, n)), (1 + t) ** n, where=n >= 0)
    )
    return Claim(formula, Identity())


def run(tmp_path, formula):
    page = tmp_path / "page.md"
    page.write_text(PAGE.format(formula))
    return audit.main([str(page)])


def test_integers_signs_indices_and_bounds_are_all_changed():
    sides = {
        side for mutant in mutants(theorem()) for side in evaluated(mutant.statements[0]).sides
    }
    term = binomial(n, j) * t**j
    assert {(2 + t) ** n, t**n, (1 - t) ** n, -((1 + t) ** n), (1 + t) ** (n - 1)} <= sides
    assert {
        Sum(term, ends) for ends in [(j, 1, n), (j, -1, n), (j, 0, n - 1), (j, 0, n + 1)]
    } <= sides
    assert Sum(binomial(n, j + 1) * t**j, (j, 0, n)) in sides


def test_a_sound_page_passes(tmp_path, capsys):
    assert run(tmp_path, "Equal(binomial(n, n + 2), 0, where=n >= 0)") == 0
    assert "      0 equivalent" not in capsys.readouterr().out


def test_a_method_that_proves_anything_is_exposed(tmp_path, capsys):
    assert run(tmp_path, "Equal(n + n, 2 * n), by=Credulous()") == 1
    assert "claim tested: proved, yet refuted by evaluation" in capsys.readouterr().out


def test_a_check_too_short_to_notice_leaves_a_survivor(tmp_path, capsys):
    formula = "Equal(binomial(n, 9) * 2, binomial(n, 9) + binomial(n, 9), where=n >= 0)"
    assert run(tmp_path, f"{formula}, by=Checked(5)") == 1
    assert "claim tested: survived" in capsys.readouterr().out
