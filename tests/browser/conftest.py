"""The real site in Chromium."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=600")  # as GitHub Pages does
        super().end_headers()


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
