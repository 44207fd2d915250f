"""Each page has a clean kernel, and none outlives the build."""

import os
import signal
import subprocess
import sys
import tempfile
import time

import psutil
import pytest

from smotzkin.errors import GateError
from smotzkin.site.execute import page
from smotzkin.site.execute.parallel import execute
from smotzkin.site.read.cells import STDERR, Cell
from smotzkin.site.read.formats import Passage, Source


def executed(*codes, timeout=60):
    cells = [Cell(code, is_code=True) for code in codes]
    passages = [Passage("a.py", line, code) for line, code in enumerate(codes, start=1)]
    source = Source("a.py", "", {}, "", cells, passages, [])
    ((notebook, _),) = execute([lambda executor: page.run(source, executor)], timeout)
    return notebook


def test_outputs_come_in_order():
    first, second = executed(
        'print("μ", flush=True)\nprint("ν")\ndisplay(1)\n2',
        "import sys\nprint(3, file=sys.stderr)",
    )
    assert [output["text/plain"] for output in first.outputs] == ["μ\nν\n", "1", "2"]
    assert second.outputs == [{STDERR: "3\n"}]
    assert (first.has_value, second.has_value) == (True, False)


CAPTURED = """\
from contextlib import suppress
from IPython.utils.capture import capture_output
from smotzkin.proof import agree
with capture_output(), suppress(Exception):
    agree("one", [1], [2])"""


@pytest.mark.parametrize(
    ("code", "error", "message"),
    [
        (CAPTURED, GateError, 'a.py:2: check "one": false'),
        ("input()", GateError, "a.py:2: StdinNotImplementedError"),
        ("exit()", GateError, "a.py:2: SystemExit"),
        ("import os\nos._exit(0)", OSError, "the kernel died while it ran the cell at a.py:2"),
        ("raise MemoryError", OSError, "MemoryError in a.py:2"),
    ],
)
def test_a_page_that_stops_early_never_passes(code, error, message):
    with pytest.raises(error, match=message):
        executed("1", code, "3")


def test_a_page_that_ran_out_of_memory_runs_again_alone(tmp_path):
    code = f"import os\nif not os.path.exists(path := {str(tmp_path / 'tried')!r}):\n"
    (cell,) = executed(code + "    os.mkdir(path)\n    raise MemoryError\n1")
    assert cell.outputs[0]["text/plain"] == "1"


MANY_CORES = """
import os, resource, sys
os.sched_getaffinity = lambda _: range(64)
resource.setrlimit(resource.RLIMIT_NOFILE, (100, 100))
from smotzkin.cli import main
sys.exit(main(["verify", "-f", sys.argv[1]]))
"""


@pytest.mark.skipif(os.name != "posix", reason="sets a POSIX limit")
def test_many_cores_and_few_open_files_verify(mini):
    for number in range(4):
        mini.page(mini.cell("1"), name=f"{number}.md")
    command = [sys.executable, "-c", MANY_CORES, mini.save()]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0 and "[ 4/4]" in run.stderr, run.stderr


def test_any_temporary_folder_serves_and_is_left_empty(tmp_path, monkeypatch, capfd):
    folder = tmp_path / ("é " * 58).strip()
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    assert executed("1 + 1")[0].outputs[0]["text/plain"] == "2"
    assert capfd.readouterr() == ("", "")
    assert list(folder.iterdir()) == []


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
