"""What a build makes of the executed pages: their Markdown and HTML, and the files beside them."""

import html
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

from smotzkin.errors import GateError
from smotzkin.proof.ledger import proved
from smotzkin.proof.ledger.linking import as_json
from smotzkin.proof.ledger.verdict import Verdict
from smotzkin.site.export import downloads, wheel
from smotzkin.site.export.install_line import install_line
from smotzkin.site.export.prose import Links
from smotzkin.site.numbering import Numbering
from smotzkin.site.publish import lookup, search
from smotzkin.site.read.markdown import fill_placeholders, without_false_tags
from smotzkin.site.read.selection import section_titles
from smotzkin.site.reference import placeholders
from smotzkin.site.render import exercises, jupyter, maths, previews
from smotzkin.site.render.elements import NOT_CHECKED
from smotzkin.site.render.notebook import to_markdown
from smotzkin.site.runner import Runner
from smotzkin.site.settings import site_address

_TYPED_DISPLAY = '<div class="arithmatex">'  # the gate refuses it on a page with claims


class Content:
    """Turns the pages that `runner` has executed into the text and the files of the site.

    Creating it checks the claims of all pages against each other, and numbers the equations. The
    result is `ledger`, which maps the id of each claim to the verdict on it.
    """

    def __init__(self, runner: Runner, config: MkDocsConfig) -> None:
        self._ordinary, self.pages = runner.ordinary, runner.pages
        self._runner, self._config, self._site = runner, config, site_address(config)
        notebooks, sources, claims = runner.notebooks, runner.sources, runner.link()
        contents = {name: notebooks.get(name, sources[name].body) for name in sources}
        self._numbering = Numbering(contents, section_titles(config))
        for name in notebooks:
            with self._on_page(name):
                notebooks[name] = self._numbering.filled(notebooks[name], name)
        self.ledger: dict[str, Verdict] = {
            claim["id"]: self._numbering.filled(claim, claim["page"].partition("/")[2])
            for claim in claims
        }

    def files(self) -> dict[str, str | bytes]:
        """Return the generated files of the site, as a dictionary from names to contents.

        They are claims.json, the wheel, the data for previews and the search, and all downloads.
        """
        claims = json.dumps(as_json(list(self.ledger.values())), ensure_ascii=False, indent=1)
        files: dict[str, str | bytes] = {"claims.json": f"{claims}\n"}
        files[wheel.NAME] = wheel.packed(self._config)
        files[previews.PATH] = previews.script(self._runner.notebooks, self.ledger, self._numbering)
        files[lookup.PATH] = lookup.script(self._runner.notebooks, self.ledger, self._numbering)
        for name, notebook in self._runner.notebooks.items():
            links = Links(name, self._site or _root(name), self.pages)
            files |= downloads.files(notebook, links, self.ledger, self._numbering)
        for name, executed in self._ordinary.items():
            files |= downloads.as_written(executed, name)
        return files

    def markdown(self, page: Page, written: str) -> str:
        """Return the Markdown that MkDocs is to convert for `page`, whose source is `written`.

        It has the outputs of the cells, the equation numbers, and the content of the placeholders.
        What the theme needs to know about the page is put into `page.meta`.
        """
        name = page.file.src_uri
        page.meta["description"] = html.escape(page.meta.get("description", ""))
        if name in self._ordinary:
            page.meta.update(downloads=page.file.name, ordinary=True)
            return written
        with self._on_page(name):
            if notebook := self._runner.notebooks.get(name):
                page.meta["downloads"] = page.file.name
                page.meta.setdefault("search", {"boost": 2})  # a derivation before its mentions
                text = to_markdown(notebook, self.ledger, name, self._numbering)
            else:
                text = self._numbering.filled(without_false_tags(written), name)
            line = install_line(_root(name), self._site)
            filled = fill_placeholders(text, lambda words: line if words == ["install"] else None)
            page.meta["install"] = line if filled == text else ""  # for the foot of the page
            order, notebooks = proved.in_order(self.ledger), self._runner.notebooks
            return placeholders.expand(filled, self.ledger, name, order, notebooks, self._site)

    def html(self, page: Page, converted: str) -> str:
        """Finish the HTML to which MkDocs has `converted` the page, and return it.

        Solutions are folded, formulas are typeset, and the prose is added to the search index.
        """
        name = page.file.src_uri
        with self._on_page(name):
            if name in self._ordinary:
                links = Links(name, _root(name), self.pages)
                converted = jupyter.fitted(converted, self._runner.place(name), links.address)
            else:
                converted = converted.replace(_TYPED_DISPLAY, NOT_CHECKED + _TYPED_DISPLAY)
                converted, anchors = exercises.fold_solutions(converted)
                page.present_anchor_ids = {*(page.present_anchor_ids or ()), *anchors}
            title = jupyter.title if name in self._ordinary else maths.title
            page.title = re.sub(r"</?su[bp]>", "", title(page.title or ""))
            headings = list(page.toc)
            for heading in headings:
                heading.title = title(heading.title)
                headings += heading.children
            search.index(page, converted, self._config)
            return maths.typeset(converted)

    @contextmanager
    def _on_page(self, name: str) -> Iterator[None]:
        """Put the name of the page before the message of a `GateError`."""
        try:
            yield
        except GateError as error:
            raise GateError(f"{self._runner.place(name)}: {error}") from None


def _root(page: str) -> str:
    """Return the relative path from `page` to the top of the site, such as "../" for "a/b.md"."""
    return "../" * page.count("/")
