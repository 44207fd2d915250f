"""What a build reads from mkdocs.yml and the environment: the plugin's options, and addresses."""

import json
import os
import re
from urllib.parse import quote

from mkdocs.config import Config, config_options
from mkdocs.config.defaults import MkDocsConfig

from smotzkin.errors import GateError

# The settings of mkdocs-jupyter with which every notebook runs, and any error stops the build.
_REQUIRED = {
    "execute": True,
    "allow_errors": False,
    "cache": False,  # it would keep a result after the library has changed
    "execute_ignore": [],
    "execute_include": [],
}


class Settings(Config):
    """The plugin's options in mkdocs.yml: the seconds that a cell may take."""

    cell_timeout = config_options.Type(int, default=120)


def checked_settings(config: MkDocsConfig) -> Settings:
    """Return the plugin's options, or raise `GateError` if `config` cannot give a sound site."""
    for plugin in ("mkdocs-jupyter", "smotzkin"):
        if plugin not in config.plugins:
            raise GateError(f"mkdocs.yml: the plugin {plugin} is missing")
    settings: Settings = config.plugins["smotzkin"].config
    if settings.cell_timeout < 1:
        raise GateError("mkdocs.yml: cell_timeout must be at least 1")
    if config.use_directory_urls:
        raise GateError("mkdocs.yml: use_directory_urls must be false, so that links work on disk")
    options = config.plugins["mkdocs-jupyter"].config
    if wrong := [name for name, value in _REQUIRED.items() if options.get(name, value) != value]:
        needed = ", ".join(f"{name}: {json.dumps(_REQUIRED[name])}" for name in wrong)
        raise GateError(f"mkdocs.yml: mkdocs-jupyter needs {needed}, or a failure could be hidden")
    return settings


def read_addresses(config: MkDocsConfig) -> None:
    """Store the addresses of the site and of its repository in `config`.

    Each comes from `mkdocs.yml`, or else from `SMOTZKIN_SITE_URL` or `SMOTZKIN_REPO_URL`.
    """
    if site := config.site_url or _from_environment("SMOTZKIN_SITE_URL"):
        config.site_url = f"{site.rstrip('/')}/"
    if repository := config.repo_url or _from_environment("SMOTZKIN_REPO_URL"):
        config.extra["repository"] = repository.rstrip("/").removesuffix(".git")
    # With an address here, Material asks the forge for stars on every page.
    config.repo_url = config.edit_uri = None


def site_address(config: MkDocsConfig) -> str:
    """Return the site's address, quoted for use in a shell or Markdown, or "" if it is unknown."""
    return quote(config.site_url or "", safe=":/%[]")


def _from_environment(name: str) -> str:
    """Return the web address in the environment variable `name`, or "" if that is not set."""
    address = os.environ.get(name, "").strip()
    if address and not re.fullmatch(r"https?://[^\s/]+(/\S*)?", address):
        raise GateError(f"{name} must be an address that starts with https://, not {address!r}")
    return address
