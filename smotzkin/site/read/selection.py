"""Which files in `docs` are published, and which of those are pages.

A file is named by its path in `docs`, such as `first-pair/roots.md`. A *draft* is a file that the
setting `draft_docs` names: the preview shows it, but a build leaves it out.
"""

import posixpath
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, get_files

from smotzkin.errors import GateError
from smotzkin.site.read import formats
from smotzkin.site.read.pages import CONFIG, address, is_litter

LEFT_OUT = "the settings include and ignore of mkdocs-jupyter in mkdocs.yml leave it out"


def sources(config: MkDocsConfig, drafts: bool = False) -> list[File]:
    """Return the files in `docs` that are published, and if asked the drafts as well.

    Backups are left out, and so is an `.ipynb` that `nav` does not name.
    """
    listed = set(_entries(config.nav))
    return [
        file
        for file in get_files(config)
        if (file.inclusion.is_in_serve() if drafts else file.inclusion.is_included())
        and not is_litter(file.src_uri)
        and (file.src_uri in listed or not file.src_uri.endswith(".ipynb"))
    ]


def navigation(config: MkDocsConfig, drafts: bool = False) -> Any:
    """Return the setting `nav` without the pages that are not published."""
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
    """Return whether mkdocs-jupyter takes `file` for a notebook."""
    return bool(config.plugins["mkdocs-jupyter"].should_include(file))  # type: ignore[attr-defined]


def may_run(page: str, config: MkDocsConfig) -> bool:
    """Return whether the settings `include` and `ignore` of mkdocs-jupyter admit this page.

    Unlike `is_notebook`, this does not read the file, where mkdocs-jupyter would miss the kernel
    of a Markdown page that starts with a byte-order mark.
    """
    path, options = Path(config.docs_dir, page), config.plugins["mkdocs-jupyter"].config
    return any(map(path.match, options["include"])) and not any(map(path.match, options["ignore"]))


def reading_order(config: MkDocsConfig, drafts: bool = False) -> list[str]:
    """Return the names of all pages: those in `nav` in its order, and then the others.

    Every published Markdown file is a page, but a notebook or a script only if `nav` names it.
    """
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


def all_pages(config_file: Path = CONFIG) -> list[Path]:
    """Return the path of each page that a build with this `mkdocs.yml` would publish."""
    config = load_config(str(config_file))
    return [Path(config.docs_dir, name) for name in reading_order(config)]


def executable_pages(config_file: Path = CONFIG) -> list[Path]:
    """Return the path of each published page that has code and is not an ordinary notebook."""
    pages = {path: formats.read(path) for path in all_pages(config_file)}
    return [path for path, page in pages.items() if page.code and not page.is_ordinary]


def section_titles(config: MkDocsConfig) -> dict[str, str]:
    """Map each page that `nav` puts into a section to the title of its outermost section."""
    groups = (item for item in config.nav or () if isinstance(item, dict))
    return {
        page: str(title)
        for group in groups
        for title, content in group.items()
        if not isinstance(content, str)
        for page in _entries(content)
    }


def _entries(nav: object) -> Iterator[str]:
    """Yield the path of each file that `nav` or one of its sections names."""
    if isinstance(nav, str):
        yield posixpath.normpath(nav)
    elif isinstance(nav, list | dict):
        for item in nav.values() if isinstance(nav, dict) else nav:
            yield from _entries(item)
