"""The command line. Exit status: 0 on success, 1 if a check fails, 2 if none could be made."""

import argparse
import io
import json
import logging
import os
import sys
from collections.abc import Sequence
from functools import partial
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import NoReturn

from flint import fmpz

import smotzkin
from smotzkin.errors import GateError, RecheckError, UsageError
from smotzkin.site.read.pages import CONFIG

_EXTRA_ADVICE = (
    'in a clone of the project, run: pip install ".[docs]"; '
    'without one: pip install "smotzkin[docs] @ ADDRESS", as in the site\'s install line'
)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status.

    >>> main(["count", "a", "9", "0"])
    12
    0
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        options = _parser().parse_args(arguments)
        options.run(options)
        sys.stdout.flush()
    except (GateError, RecheckError) as error:
        print(f"\n{error}", file=sys.stderr)
        return 1
    except BrokenPipeError:
        # The reader, such as `head`, has enough. Python would complain when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (UsageError, OSError) as error:
        print(f"smotzkin: {error}", file=sys.stderr)
        return 2
    except ModuleNotFoundError as error:
        print(f"smotzkin: this needs the docs extra ({error}); {_EXTRA_ADVICE}", file=sys.stderr)
        return 2
    except MemoryError:
        print("smotzkin: out of memory", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


class _Parser(argparse.ArgumentParser):
    """An argument parser that reports a wrong request in one line, as `UsageError`."""

    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message} (see {self.prog} --help)")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="smotzkin", description="S-Motzkin paths, with proofs that run.")
    parser.add_argument("--version", action="version", version=f"smotzkin {version('smotzkin')}")
    commands = parser.add_subparsers(required=True, metavar="{verify,build,recheck,count}")

    verify = commands.add_parser("verify", help="run the proofs, without building HTML")
    verify.add_argument(
        "pages", nargs="*", metavar="PAGE", help="such as first-pair/roots or beyond (default: all)"
    )
    verify.add_argument("--json", action="store_true", help="print the ledger of claims")
    verify.add_argument(
        "--update", action="store_true", help="store the proved statements, for recall to fetch"
    )
    verify.set_defaults(run=_verify)

    build = commands.add_parser("build", help="run the proofs and build the site")
    build.add_argument("folder", type=Path, metavar="DIR", help="new, empty, or an earlier build")
    build.set_defaults(run=_build)

    for command in (verify, build):
        command.add_argument(
            "-f",
            "--config-file",
            type=Path,
            default=CONFIG,
            metavar="FILE",
            help="the mkdocs.yml of another copy of the pages",
        )

    recheck = commands.add_parser("recheck", help="have Coq check every claim again")
    recheck.add_argument(
        "--stored", action="store_true", help="take the stored statements, and run no page"
    )
    recheck.add_argument(
        "--export", type=Path, metavar="DIR", help="only write the Coq project, for an editor"
    )
    recheck.set_defaults(run=_recheck)

    count = commands.add_parser("count", help="print the number of paths of a family")
    count.add_argument("family", choices=["a", "b", "c", "d"])
    count.add_argument("n", type=int, help="the length")
    count.add_argument("k", type=int, nargs="?", default=0, help="the final level (default: 0)")
    count.set_defaults(run=_count)
    return parser


def _count(options: argparse.Namespace) -> None:
    try:
        number = getattr(smotzkin, options.family)(options.n, options.k)
    except ValueError as error:
        raise UsageError(error) from None
    print(fmpz(number))  # Python's own conversion is quadratic, and stops at 4,300 digits


def _verify(options: argparse.Namespace) -> None:
    _prepare_site_tools()
    from smotzkin.proof.ledger.linking import as_json
    from smotzkin.site.commands import verify
    from smotzkin.site.summary import summary_line

    entries = verify(options.config_file, options.pages, options.update)
    if options.json:
        print(json.dumps(as_json(entries), indent=1))
    print(summary_line(entries), file=sys.stderr if options.json else sys.stdout)


def _build(options: argparse.Namespace) -> None:
    _prepare_site_tools()
    from smotzkin.site.commands import build

    build(options.config_file, options.folder)


def _recheck(options: argparse.Namespace) -> None:
    from smotzkin.recheck import installation, project, runner
    from smotzkin.site import interrupts

    log = partial(print, file=sys.stderr, flush=True)
    with interrupts.as_exceptions():
        if options.export:
            print(project.export(options.export))
            return
        coq_version = installation.coq_version()
        log(installation.announcement(coq_version))
        if options.stored or not find_spec("math_core"):  # only the docs extra brings that
            log("The pages are not run: Coq gets the statements that the package has stored.")
        else:
            _prepare_site_tools()
            from smotzkin.site.commands import verify

            verify(CONFIG)  # fails unless the stored statements are those of the pages
        print(runner.recheck(coq_version, log))


def _prepare_site_tools() -> None:
    """Set up the logging and the environment of the site's tools, before they are imported."""
    os.environ["NO_MKDOCS_2_WARNING"] = "1"  # the theme's notice is for maintainers, not readers
    os.environ["NBCONVERT_DISABLE_CONFIG_EXPORTERS"] = "1"  # or its import tries every exporter
    logging.basicConfig(format="%(message)s")
    logging.getLogger("mkdocs.plugins.smotzkin").setLevel(logging.INFO)
