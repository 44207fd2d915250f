"""Docstrings on the API pages. The whole site's tests run the copy of every example."""

import griffe
from bs4 import BeautifulSoup
from markdown import markdown

from smotzkin.site.reference.docstrings import PlainDocstrings

SAMPLE = '''
"""A *whole* [page](a.md#b): D*_h, D*_k, f_0 and [z^n](1-t) < 2*t*z

>>> first = a(9, 0)
>>> first + 1
13

So:

>>> first
12
"""
from smotzkin.combinatorics.counts import a
'''


def test_formulas_stay_text_and_each_example_copies_with_what_it_needs(tmp_path, monkeypatch):
    (tmp_path / "sample.py").write_text(SAMPLE)
    monkeypatch.syspath_prepend(tmp_path)
    module = griffe.load("sample", extensions=griffe.load_extensions(PlainDocstrings))
    (text,) = module.docstring.parsed
    page = BeautifulSoup(markdown(text.value), "html.parser")
    assert page.p.get_text() == "A whole page: D*_h, D*_k, f_0 and [z^n](1-t) < 2*t*z"
    assert (page.em.get_text(), page.a["href"]) == ("whole", "a.md#b")
    script = page.select(".language-pycon")[-1]["data-copy"]
    assert script == "from smotzkin import a\n\nfirst = a(9, 0)\n\nprint(first)"
