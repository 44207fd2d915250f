"""The worked example of the contributing page does what the page says."""

import re

from smotzkin.site.read.pages import DOCS


def test_the_example_page_builds_and_its_claim_holds(mini, capsys):
    manual = (DOCS / "reference/contributing.md").read_text(encoding="utf-8")
    page, claim = re.findall(r"(?s)````text\n(.*?)````", manual)
    mini.write("beyond/ratio.md", page)
    assert "not checked" in mini.build().read("beyond/ratio.html").lower()
    # The miniature site lacks the claim that the example uses, so here only the cells are run.
    exec("\n".join(re.findall(r"(?s)```python.*?\n(.*?)```", page + claim)), {})
    assert "f-ratio: proved" in capsys.readouterr().out
