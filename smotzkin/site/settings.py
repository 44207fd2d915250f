"""What the plugin and the command line both read from mkdocs.yml."""

from collections.abc import Iterator

from mkdocs.config import Config, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import InclusionLevel, get_files

from smotzkin.errors import GateError
from smotzkin.site.gate import code as gate
from smotzkin.site.read.pages import is_ignored


class Settings(Config):
    """The plugin's options: the ids that the pages must state, and the seconds a cell may take."""

    claims = config_options.ListOfItems(config_options.Type(str), default=[])
    cell_timeout = config_options.Type(int, default=120)


def checked_settings(config: MkDocsConfig) -> Settings:
    """The plugin's options, provided that nothing in `config` weakens the gate.

    >>> from mkdocs.config import load_config
    >>> from smotzkin.site.read.pages import CONFIG
    >>> "det-binet" in checked_settings(load_config(str(CONFIG))).claims
    True
    """
    for plugin in ("mkdocs-jupyter", "smotzkin"):
        if plugin not in config.plugins:
            raise GateError(f"mkdocs.yml: the plugin {plugin} is missing")
    settings: Settings = config.plugins["smotzkin"].config
    faults = list(gate.faults_of_settings(config.plugins["mkdocs-jupyter"].config))
    if settings.cell_timeout < 1:
        faults.append("mkdocs.yml: cell_timeout must be at least 1")
    if config.use_directory_urls:
        faults.append("mkdocs.yml: use_directory_urls must be false, so that links work on disk")
    if faults:
        raise GateError("\n".join(faults))
    return settings


def reading_order(config: MkDocsConfig) -> list[str]:
    """Every page that is not excluded: first those of the navigation, in its order.

    >>> from mkdocs.config import load_config
    >>> from smotzkin.site.read.pages import CONFIG
    >>> reading_order(load_config(str(CONFIG)))[:2]
    ['index.md', 'introduction/paths.md']
    """
    files = get_files(config).documentation_pages(inclusion=InclusionLevel.is_in_serve)
    pages = sorted(file.src_uri for file in files if not is_ignored(file.src_uri))
    return list(dict.fromkeys([*(page for page in _leaves(config.nav) if page in pages), *pages]))


def _leaves(nav: object) -> Iterator[str]:
    if isinstance(nav, str):
        yield nav
    elif isinstance(nav, list | dict):
        for item in nav.values() if isinstance(nav, dict) else nav:
            yield from _leaves(item)
