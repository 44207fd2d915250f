"""The real site in Chromium."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def served(browser, whole_site):
    """The address of the site on a local server, under a sub-path."""
    handler = partial(QuietHandler, directory=whole_site.folder.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{whole_site.folder.name}/"
        server.shutdown()


@pytest.fixture(scope="session")
def on_disk(browser, whole_site):
    """The address of the site's folder."""
    return f"{whole_site.folder.as_uri()}/"


@pytest.fixture(scope="module")
def new_tab(browser):
    """Opens a tab that notes in `faults` each script error, failed request and foreign request."""
    contexts = []

    def open_tab(base, width=1280, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 800}, **options))
        tab = contexts[-1].new_page()
        tab.faults = []

        def note_foreign(request):
            if not request.url.startswith((base, "data:", "blob:")):
                tab.faults.append(f"request to {request.url}")

        tab.on("pageerror", lambda error: tab.faults.append(str(error)))
        tab.on("console", lambda line: line.type == "error" and tab.faults.append(line.text))
        tab.on("request", note_foreign)
        return tab

    yield open_tab
    for context in contexts:
        context.close()
