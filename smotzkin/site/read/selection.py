"""Which files in `docs/` are pages. mkdocs-jupyter decides which of them are notebooks."""

import posixpath
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, get_files

from smotzkin.errors import GateError
from smotzkin.site.read.pages import address, is_litter
from smotzkin.site.read.parsing import Source

LEFT_OUT = "the settings include and ignore of mkdocs-jupyter in mkdocs.yml leave it out"


def sources(config: MkDocsConfig, drafts: bool = False) -> list[File]:
    """The files in `docs` that are published, or with `drafts` those that the preview shows."""
    listed = set(_entries(config.nav))
    return [
        file
        for file in get_files(config)
        if (file.inclusion.is_in_serve() if drafts else file.inclusion.is_included())
        and not is_litter(file.src_uri)
        and (file.src_uri in listed or not file.src_uri.endswith(".ipynb"))
    ]


def navigation(config: MkDocsConfig, drafts: bool = False) -> Any:
    """`nav` without the pages that `exclude_docs` or `draft_docs` leaves out."""
    left_out = {file.src_uri for file in get_files(config)}
    left_out -= {file.src_uri for file in sources(config, drafts)}

    def kept(nav: Any) -> Any:
        if isinstance(nav, list):
            return [item for item in map(kept, nav) if item]
        if isinstance(nav, dict):
            return {title: item for title in nav if (item := kept(nav[title]))}
        return None if posixpath.normpath(str(nav)) in left_out else nav

    return kept(config.nav)


def is_notebook(file: File, config: MkDocsConfig) -> bool:
    """Whether mkdocs-jupyter takes `file` for a notebook."""
    return bool(config.plugins["mkdocs-jupyter"].should_include(file))  # type: ignore[attr-defined]


def may_run(page: Source, config: MkDocsConfig) -> bool:
    """Whether mkdocs-jupyter takes `page` for a notebook.

    It is asked about a copy, since it finds the kernel of a Markdown file only in plain UTF-8.
    """
    with TemporaryDirectory(prefix="smotzkin-") as folder:
        copy = Path(folder, page.place)
        copy.parent.mkdir(parents=True)
        copy.write_text(page.markdown, encoding="utf-8")
        return is_notebook(File(page.place, folder, "", False), config)


def reading_order(config: MkDocsConfig, drafts: bool = False) -> list[str]:
    """Every Markdown file and each notebook in `nav`: first those in `nav`, in its order."""
    listed, docs = list(_entries(config.nav)), Path(config.docs_dir).name
    by_address: dict[str, str] = {}
    for file in sources(config, drafts):
        name = file.src_uri
        if file.is_documentation_page() or (name in listed and is_notebook(file, config)):
            if (other := by_address.setdefault(address(name), name)) != name:
                raise GateError(f"{docs}/{name}: {other} would have the same address; keep one")
        elif name.endswith(".ipynb"):
            raise GateError(f"{docs}/{name}: it is in nav, but {LEFT_OUT}")
    pages = sorted(by_address.values())
    return list(dict.fromkeys([*(name for name in listed if name in pages), *pages]))


def section_titles(config: MkDocsConfig) -> dict[str, str]:
    """For each page that `nav` puts into a section, the title of the outermost one."""
    groups = (item for item in config.nav or () if isinstance(item, dict))
    return {
        page: str(title)
        for group in groups
        for title, content in group.items()
        if not isinstance(content, str)
        for page in _entries(content)
    }


def _entries(nav: object) -> Iterator[str]:
    if isinstance(nav, str):
        yield posixpath.normpath(nav)
    elif isinstance(nav, list | dict):
        for item in nav.values() if isinstance(nav, dict) else nav:
            yield from _entries(item)
