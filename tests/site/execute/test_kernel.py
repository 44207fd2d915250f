"""Each page has a clean process, by either way of starting one, and none outlives the build."""

import os
import signal
import subprocess
import sys
import tempfile
import time

import psutil
import pytest

from smotzkin.site.execute import kernel
from smotzkin.site.execute.parallel import execute
from smotzkin.site.read.parsing import Passage, Source


def executed(code):
    cell = {"cell_type": "code", "source": code, "metadata": {}, "outputs": []}
    page = Source("a.py", code, {}, "", [cell], [Passage("a.py", 0, code)], [])
    ((notebook, _),) = execute([page], 60, kernel.fork_server(""))
    return notebook


def test_a_page_sees_nothing_of_an_earlier_one(mini):
    code = (
        "import os, sympy, smotzkin.proof as proof\n"
        'print(hasattr(sympy, "left"), hasattr(proof, "left"), os.path.exists("left"))\n'
        'sympy.left = proof.left = open("left", "w")'
    )
    for _ in range(2):
        mini.page(mini.cell(code))
        assert "False False False" in mini.build().read("first-pair/a.html")


@pytest.mark.parametrize("can_fork", {False, kernel.CAN_FORK})
def test_a_folder_that_takes_no_socket_gets_encrypted_tcp(can_fork, tmp_path, monkeypatch, capfd):
    folder = tmp_path / ("é" * 58 if can_fork else "e" * 116)
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setattr(kernel, "CAN_FORK", can_fork)
    code = "app = get_ipython().kernel.parent\napp.transport, bool(app.curve_secretkey)"
    (cell,) = executed(code)["cells"]
    assert cell["outputs"][0]["data"]["text/plain"] == "('tcp', True)"
    assert capfd.readouterr() == ("", "")
    assert list(folder.iterdir()) == []


def test_a_kernel_that_cannot_start_says_why(tmp_path, monkeypatch):
    (tmp_path / "ipykernel.py").write_text("raise ImportError('half installed')")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(OSError, match="a kernel did not start: ImportError: half installed"):
        executed("1")


def test_a_failure_does_not_wait_for_later_pages(mini):
    finished = mini.root / "finished"
    mini.page(mini.cell("1 / 0"), name="a.md")
    slow = f"import time\ntime.sleep(100)\nopen({str(finished)!r}, 'w')"
    mini.page(mini.cell(slow), name="b.md")
    assert "ZeroDivisionError" in mini.refusal()
    assert not finished.exists()


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize(
    ("command", "stop", "status"),
    [("smotzkin verify -f mkdocs.yml", signal.SIGINT, 130), ("mkdocs build", signal.SIGTERM, 143)],
)
def test_a_stop_request_ends_a_running_cell_and_leaves_nothing(mini, command, stop, status):
    started, temporary = mini.root / "started", mini.root / "temporary"
    temporary.mkdir()
    mini.settings["cell_timeout"] = 1000
    mini.page(mini.cell(f"open({str(started)!r}, 'w').close()\nwhile True:\n    pass"))
    mini.save()
    with psutil.Popen(
        [sys.executable, "-m", *command.split()],
        cwd=mini.root,
        env=os.environ | {"TMPDIR": str(temporary)},
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # as in a terminal
    ) as build:
        while not started.exists() and build.poll() is None:
            time.sleep(0.05)
        family = build.children(recursive=True)
        build.send_signal(stop)
        assert b"Traceback" not in build.communicate(timeout=100)[1]
    assert build.returncode == status
    assert family and not any(process.is_running() for process in family)
    assert list(temporary.iterdir()) == [] and not mini.folder.exists()
