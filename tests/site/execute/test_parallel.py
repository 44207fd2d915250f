"""A small machine verifies all the same, or gets one line and the exit status 2."""

import os
import subprocess
import sys

import pytest

from smotzkin import cli

MANY_CORES = """
import os, resource, sys
os.sched_getaffinity = lambda _: range(64)
resource.setrlimit(resource.RLIMIT_NOFILE, (int(sys.argv[1]),) * 2)
from smotzkin.cli import main
sys.exit(main(["verify", "-f", sys.argv[2]]))
"""


@pytest.mark.skipif(os.name != "posix", reason="sets a POSIX limit")
def test_many_cores_and_few_open_files_verify(mini):
    for number in range(5):
        mini.page(mini.cell("1"), name=f"{number}.md")
    command = [sys.executable, "-c", MANY_CORES, "40", mini.save()]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert "[ 5/5]" in run.stderr


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("raise MemoryError", "MemoryError in docs/first-pair/a.md:8"),
        ("import errno\nraise OSError(errno.ENOSPC, 'The disk is full')", "The disk is full"),
        ("import os\nos._exit(0)", "Python ended in docs/first-pair/a.md:8"),
    ],
)
def test_a_lack_of_resources_is_one_line_and_status_2(mini, capfd, code, reason):
    mini.page(mini.cell(code))
    assert cli.main(["build", str(mini.folder), "-f", str(mini.save())]) == 2
    complaint = capfd.readouterr().err
    assert reason in complaint and complaint.count("\n") == 1


def test_a_page_that_ran_out_of_memory_runs_again_alone(mini):
    tried = f"Path({str(mini.root / 'tried')!r})"
    once = f"from pathlib import Path\nif not {tried}.exists():\n    {tried}.touch()\n"
    once += "    raise MemoryError"
    mini.page(mini.claim("first"), name="beyond/first.md")
    mini.page(mini.cell(once), mini.claim("second"))
    assert list(mini.build().notebooks) == ["beyond/first.md", "first-pair/a.md"]
