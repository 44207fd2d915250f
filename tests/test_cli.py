"""The `smotzkin` command."""

import json
import subprocess
import sys
from importlib.metadata import version

import pytest
from flint import fmpz

import smotzkin
from smotzkin import cli


@pytest.fixture
def command(capsys):
    def run(*arguments):
        status = cli.main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


def test_version_is_that_of_the_installed_package(capsys):
    with pytest.raises(SystemExit, match="0"):
        cli.main(["--version"])
    assert capsys.readouterr().out == f"smotzkin {version('smotzkin')}\n"


def test_count_prints_a_number_of_any_length(command):
    status, printed, _ = command("count", "a", 30000, 0)
    assert status == 0 and len(printed) > 4301
    assert fmpz(printed.strip()) == smotzkin.a(30000, 0)


def test_count_takes_negative_arguments(command):
    assert command("count", "d", -3, -1) == (0, "0\n", "")


def test_counting_loads_neither_sympy_nor_mkdocs():
    script = "import sys, smotzkin.cli as c; c.main(['count', 'a', '9']); print(*sys.modules)"
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert printed.split()[0] == "12"
    assert not {"sympy", "mkdocs", "jupytext"} & set(printed.split())


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ([], "required"),
        (["prove"], "invalid choice"),
        (["count", "e", 3, 0], "invalid choice"),
        (["count", "a", 1.5, 0], "invalid int"),
        (["count", "a", 3 * 10**12, 0], "at most"),
        (["build"], "DIR"),
        (["verify", "nowhere"], "no page nowhere"),
        (["verify", "-f", "nowhere.yml"], "does not exist"),
    ],
)
def test_a_usage_error_is_one_line_and_status_2(command, arguments, reason):
    status, printed, complaint = command(*arguments)
    assert (status, printed) == (2, "")
    assert reason in complaint and complaint.count("\n") == 1


def test_a_missing_extra_says_what_to_install():
    script = "import sys; sys.modules['mkdocs'] = None; import smotzkin.cli as c; exit(c.main())"
    run = subprocess.run([sys.executable, "-c", script, "verify"], capture_output=True, text=True)
    assert run.returncode == 2 and 'pip install ".[docs]"' in run.stderr


def test_verify_follows_the_claims_that_a_page_uses(command, mini):
    mini.page(mini.claim("top", uses=["kernel-solution"]), name="beyond/top.md")
    mini.page(mini.claim("kernel-solution"), name="beyond/kernel.md")  # as proved.json has it
    mini.page(mini.claim("unrelated", "t"), name="coefficients/false.md")
    status, printed, summary = command("verify", "beyond/top", "--json", "-f", mini.save())
    assert status == 0 and "2 claims: 2 proved" in summary
    assert {claim["id"] for claim in json.loads(printed)["claims"]} == {"kernel-solution", "top"}
    assert not mini.folder.exists()


def test_verify_takes_nothing_on_trust(command, mini):
    mini.page(mini.claim("top", uses=["hidden"]), name="beyond/top.md")
    mini.page(mini.claim("hidden", "t"))
    status, printed, complaint = command("verify", "docs/beyond/top.md", "-f", mini.save())
    assert (status, printed) == (1, "")
    assert "docs/first-pair/a.md, claim hidden: false" in complaint


@pytest.mark.parametrize("text", ["", "# Only prose"])
def test_verify_says_when_nothing_was_verified(command, mini, text):
    mini.write("first-pair/a.md", text)
    status, printed, complaint = command("verify", "first-pair/a", "-f", mini.save())
    assert (status, printed) == (1, "") and "first-pair/a: nothing was verified" in complaint


def test_verify_does_not_pass_an_edited_copy_for_the_installed_page(command, mini, monkeypatch):
    mini.write("reference/command-line.md", "# Edited")
    monkeypatch.chdir(mini.root)
    status, _, complaint = command("verify", "docs/reference/command-line.md")
    assert status == 2 and "--config-file" in complaint


def test_build_replaces_an_earlier_build_only_when_green(command, mini):
    mini.write("old.md", "# Old")
    assert command("build", mini.folder, "-f", mini.save())[0] == 0
    (mini.root / "docs/old.md").unlink()
    mini.write("index.md", "# Home\n\n[dead](old.md)")
    assert command("build", mini.folder, "-f", mini.config_file)[0] == 1
    assert (mini.folder / "old.html").exists()
    mini.write("index.md", "# Home")
    assert command("build", mini.folder, "-f", mini.config_file)[0] == 0
    assert not (mini.folder / "old.html").exists()


@pytest.mark.parametrize(
    ("name", "reason"), [("mkdocs.yml", "a file"), ("docs/out", "the pages"), ("", "holds docs/")]
)
def test_build_refuses_a_bad_target(command, mini, name, reason):
    status, _, complaint = command("build", mini.root / name, "-f", mini.save())
    assert status == 2 and reason in complaint
