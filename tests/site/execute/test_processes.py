"""Each page has a clean process, by either way of starting one, and none outlives the build."""

import os
import signal
import subprocess
import sys
import tempfile
import time

import psutil
import pytest

from smotzkin.errors import GateError
from smotzkin.site.execute import processes
from smotzkin.site.execute.parallel import execute
from smotzkin.site.read.cells import STDERR, Cell
from smotzkin.site.read.parsing import Passage, Source


@pytest.fixture(params=sorted({False, processes.CAN_FORK}), ids=["started", "forked"].__getitem__)
def executed(request, monkeypatch):
    monkeypatch.setattr(processes, "CAN_FORK", request.param)

    def run(*codes, timeout=60):
        cells = [Cell(code, is_code=True) for code in codes]
        passages = [Passage("a.py", line, code) for line, code in enumerate(codes, start=1)]
        page = Source("a.py", "", {}, "", cells, passages, [])
        ((notebook, _),) = execute([page], timeout, processes.fork_server(""))
        return notebook

    return run


def test_outputs_come_in_order_whatever_wrote_them(executed):
    first, second, third = executed(
        'import os, subprocess, sys\nprint("μ")\ndisplay(1)\nos.write(1, b"two")',
        'subprocess.run([sys.executable, "-c", "import sys; sys.exit(\'three\')"]);',
        "if __name__ == '__main__':\n    4",
    )
    assert [output["text/plain"] for output in first.outputs] == ["μ\n", "1", "two", "3"]
    assert second.outputs == [{STDERR: "three\n"}] and third.outputs == []
    assert [cell.has_value for cell in (first, second, third)] == [True, False, False]


def test_printed_text_is_kept_but_for_what_is_not_unicode(executed):
    (cell,) = executed(r'print("a\rb\udce9", end="")')
    assert cell.outputs == [{"text/plain": "a\rb\ufffd"}]


def test_an_output_cannot_be_cleared(executed):
    (cell,) = executed("from IPython.display import clear_output\ndisplay(1)\nclear_output()")
    assert cell.outputs == [{"text/plain": "1"}]


@pytest.mark.parametrize(
    ("code", "error", "message"),
    [
        ("sum(range(10**15))", GateError, "a.py:2: the cell ran past the limit of 1 s"),
        ("input()", GateError, "a.py:2: EOFError"),
        ("exit()", GateError, "a.py:2: SystemExit"),
        ("import os\nos._exit(0)", OSError, "Python ended in a.py:2"),
    ],
)
def test_a_page_that_stops_early_never_passes(executed, code, error, message):
    with pytest.raises(error, match=message):
        executed("1", code, "3", timeout=1)


def test_any_temporary_folder_serves_and_is_left_empty(executed, tmp_path, monkeypatch, capfd):
    folder = tmp_path / ("é " * 58).strip()
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    assert executed("1 + 1")[0].outputs == [{"text/plain": "2"}]
    assert capfd.readouterr() == ("", "")
    assert list(folder.iterdir()) == []


def test_a_process_that_cannot_start_says_why(executed, tmp_path, monkeypatch):
    (tmp_path / "IPython.py").write_text("raise ImportError('half installed')")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(OSError, match="Python ended in a.py:1: ImportError: half installed"):
        executed("1")


def test_a_page_sees_nothing_of_an_earlier_one(mini):
    code = (
        "import os, sympy, smotzkin.proof as proof\n"
        'print(hasattr(sympy, "left"), hasattr(proof, "left"), os.path.exists("left"))\n'
        'sympy.left = proof.left = open("left", "w")'
    )
    for _ in range(2):
        mini.page(mini.cell(code))
        assert "False False False" in mini.build().read("first-pair/a.html")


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
