"""The options of the plugin in mkdocs.yml, which the command line reads too."""

from mkdocs.config import Config, config_options
from mkdocs.config.defaults import MkDocsConfig

from smotzkin.errors import GateError


class Settings(Config):
    """The ids of the claims that the pages must state, and the seconds that a cell may take."""

    claims = config_options.ListOfItems(config_options.Type(str), default=[])
    cell_timeout = config_options.Type(int, default=120)


def checked_settings(config: MkDocsConfig) -> Settings:
    """The plugin's options, provided that a site can be built with `config`."""
    for plugin in ("mkdocs-jupyter", "smotzkin"):
        if plugin not in config.plugins:
            raise GateError(f"mkdocs.yml: the plugin {plugin} is missing")
    settings: Settings = config.plugins["smotzkin"].config
    if settings.cell_timeout < 1:
        raise GateError("mkdocs.yml: cell_timeout must be at least 1")
    if config.use_directory_urls:
        raise GateError("mkdocs.yml: use_directory_urls must be false, so that links work on disk")
    return settings
