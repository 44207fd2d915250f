"""Changes to MkDocs' list of files: what is removed, what is given its text, and what is added."""

import re
from collections.abc import Mapping
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel

from smotzkin.errors import GateError
from smotzkin.site.read.pages import NOTEBOOK_SUFFIXES, is_ignored
from smotzkin.site.read.selection import is_notebook
from smotzkin.site.runner import Runner, log

# Files of the theme that the site does not need: search in other languages, and source maps.
_UNUSED = re.compile(r"sitemap\.xml|assets/javascripts/lunr/.*|assets/.*\.map")
# Pages that an earlier release's mkdocs.yml does not list. It must still pass a strict build.
_OPTIONAL_IN_NAV = {"in-sympy.md"}


def remove_unwanted(files: Files, runner: Runner) -> list[File]:
    """Remove backups, unused assets, and notebooks outside `nav`, before mkdocs-jupyter sees them.

    The result has the scripts among those notebooks. A page may link to them, so they are copied.
    """
    scripts = []
    for file in list(files):
        name = file.src_uri
        if is_ignored(name) or _UNUSED.fullmatch(name):
            files.remove(file)
        elif name.endswith(NOTEBOOK_SUFFIXES) and name not in runner.sources:
            files.remove(file)
            if name.endswith(".py"):
                scripts.append(file)
            else:
                log.info(f"{runner.place(name)} is not in nav, and is left out")
    return scripts


def supply_pages(files: Files, runner: Runner, config: MkDocsConfig) -> None:
    """Give each page its Markdown, after mkdocs-jupyter has made pages of the notebooks.

    It does not render a page whose content is given, so it neither runs the page again nor shows
    its stored outputs.
    """
    for file in files.documentation_pages(inclusion=InclusionLevel.is_in_serve):
        if file.src_uri in runner.sources:
            file.content_string = runner.sources[file.src_uri].markdown
            if file.src_uri in _OPTIONAL_IN_NAV:
                file.inclusion = InclusionLevel.NOT_IN_NAV
        elif is_notebook(file, config) and not Path(config.docs_dir, file.src_uri).exists():
            # A plugin or the setting notebook_dirs added it, and it has not passed the gate.
            raise GateError(f"{file.src_uri}: a notebook must be in docs/")


def add(
    files: Files, contents: Mapping[str, str | bytes], scripts: list[File], config: MkDocsConfig
) -> None:
    """Add `contents` under their names, and those `scripts` whose names are still free."""
    for name, content in contents.items():
        # A notebook's download has the name of its source, and MkDocs wants unique names.
        key = f"{name}.download" if name in files.src_uris else name
        files.append(added := File.generated(config, key, content=content))
        added.dest_uri = name
    for script in scripts:
        if script.src_uri not in contents:
            files.append(script)
