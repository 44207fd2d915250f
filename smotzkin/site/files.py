"""Changes to MkDocs' list of files: what is removed, what is given its text, and what is added."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel

from smotzkin.errors import GateError
from smotzkin.site.export import wheel
from smotzkin.site.read.pages import PACKAGE
from smotzkin.site.read.selection import is_notebook
from smotzkin.site.runner import Runner, log

# Files of the theme that the site does not need: search in other languages, and source maps.
_UNUSED = re.compile(r"sitemap\.xml|assets/javascripts/lunr/.*|assets/.*\.map")


def remove_unwanted(
    files: Files, shown: Collection[str], pages: Collection[str], config: MkDocsConfig
) -> list[File]:
    """Remove from `files` the theme's unused or stray files, and those in `docs` not `shown`.

    mkdocs-jupyter would make a page of any script. So the scripts that are not `pages` are removed
    too, and are returned so that `add` can put them back later.
    """
    scripts, strays = [], {str(PACKAGE / name) for name in wheel.strays()}
    for file in list(files):
        name = file.src_uri
        is_unused = _UNUSED.fullmatch(name) or file.abs_src_path in strays
        if is_unused or (file.src_dir == config.docs_dir and name not in shown):
            files.remove(file)
            if name.endswith(".ipynb") and file.inclusion.is_included():
                log.info(f"{Path(config.docs_dir).name}/{name} is not in nav, and is left out")
        elif name.endswith(".py") and name not in pages:
            files.remove(file)
            scripts.append(file)
    return scripts


def supply_pages(files: Files, runner: Runner, config: MkDocsConfig) -> None:
    """Give MkDocs the Markdown of each page that we render, in place of the file on disk.

    mkdocs-jupyter leaves such a page alone, so it neither runs it again nor shows its stored
    outputs. A notebook counts as a page only after the hook of mkdocs-jupyter has run.
    """
    for file in files.documentation_pages(inclusion=InclusionLevel.is_in_serve):
        if file.src_uri in runner.sources:
            file.content_string = runner.sources[file.src_uri].markdown
        elif is_notebook(file, config) and not Path(config.docs_dir, file.src_uri).exists():
            # A plugin or the setting notebook_dirs added it, and nothing would check how it runs.
            raise GateError(f"{file.src_uri}: a notebook must be in docs/")


def add(
    files: Files, contents: Mapping[str, str | bytes], scripts: list[File], config: MkDocsConfig
) -> None:
    """Add generated files to MkDocs' list `files`, and put the removed `scripts` back.

    `contents` maps the path of each generated file to its content. A generated file takes the place
    of a script with the same path.
    """
    for name, content in contents.items():
        # A notebook's download has the name of its source, and MkDocs wants unique names.
        key = f"{name}.download" if name in files.src_uris else name
        files.append(added := File.generated(config, key, content=content))
        added.dest_uri, added.inclusion = name, InclusionLevel.INCLUDED
    for script in scripts:
        if script.src_uri not in contents:
            files.append(script)
