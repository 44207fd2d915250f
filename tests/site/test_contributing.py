"""The worked example of the contributing page does what the page says."""

import re

from smotzkin.site.read.pages import DOCS


def test_the_example_page_fails_alone_and_its_claim_holds(mini):
    manual = (DOCS / "reference/contributing.md").read_text(encoding="utf-8")
    page, claim = re.findall(r"(?s)````text\n(.*?)````", manual)
    mini.write("beyond/ratio.md", page)
    assert "nothing checks the equation f_{i + 1}" in mini.refusal()
    # The miniature site lacks the claim that the example uses, so here only the cells are run.
    code = "\n".join(re.findall(r"(?s)```python.*?\n(.*?)```", page + claim))
    exec(code, names := {})
    assert names["ratio"] == names["t"] / names["z"]
