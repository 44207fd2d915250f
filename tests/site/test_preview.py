"""`mkdocs serve` shows the error of a broken edit, and recovers from it."""

import socket
import subprocess
import sys
import time
from contextlib import suppress
from urllib.request import ProxyHandler, build_opener


def test_the_preview_shows_each_error_and_then_the_mended_page(mini):
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"

    def wait_for(text):
        for _ in range(600):
            with suppress(OSError):
                page = build_opener(ProxyHandler({})).open(f"http://{address}/a.html", timeout=60)
                if text in page.read().decode():
                    return
            time.sleep(0.2)
        raise AssertionError(f"the preview never showed {text}")

    mini.write("a.md", "# First")
    command = [sys.executable, "-m", "mkdocs", "serve", "--livereload", "-a", address]
    with subprocess.Popen([*command, "-f", mini.save()], stderr=subprocess.DEVNULL) as server:
        try:
            wait_for("First")
            mini.page(mini.cell("raise ValueError('<b>')"), name="a.md")
            wait_for("docs/a.md:8: ValueError: &lt;b&gt;")
            mini.config_file.write_text("site_name: [")
            wait_for("parsing the configuration file")
            mini.write("a.md", "# Mended")
            mini.save()
            wait_for("Mended")
        finally:
            server.terminate()
