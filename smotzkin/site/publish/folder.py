"""Replacing the site in the output folder, without deleting a file that no build has written.

The folder itself stays, since it may be a mount, a link or the working directory of a server.
"""

import hashlib
import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from secrets import token_hex

from smotzkin.errors import UsageError
from smotzkin.site import interrupts

MANIFEST = ".smotzkin-build"  # the files of a build, as `sha256sum` lists them
_SWAP = ".smotzkin-swap-"
# What file managers and Python leave in a folder, and unfinished swaps. These are no obstacle.
_LITTER = re.compile(
    r"(?i)\.DS_Store|\._.*|\.localized|Icon\r|(eh)?thumbs\.db|desktop\.ini|\.directory"
    rf"|\.nfs[0-9a-f]+|__pycache__|{re.escape(_SWAP)}.*"
)
_SECONDS_OF_WRITING = 2


def require_replaceable(target: Path) -> None:
    """Refuse `target` unless it is new, empty, or holds only an earlier build, unchanged."""
    nearest = next(path for path in [target, *target.absolute().parents] if path.exists())
    if not nearest.is_dir():
        raise UsageError(f"{nearest} is a file, not a folder")
    if not os.access(nearest, os.W_OK):
        raise UsageError(f"{nearest} cannot be written to")
    # A build that was killed during the swap has its manifests one level down.
    manifests = [*target.glob(MANIFEST), *target.glob(f"{_SWAP}*/*/{MANIFEST}")]
    written = {
        line: manifest.stat().st_mtime
        for manifest in manifests
        for line in manifest.read_text("utf-8-sig", "replace").splitlines()
    }
    for name in _files(target):
        if name != MANIFEST and not _is_as_written(target, name, written):
            is_listed = any(line == name or line.endswith(f"  {name}") for line in written)
            fault = (
                "was changed after it was built" if is_listed else "is not from an earlier build"
            )
            raise UsageError(
                f"{target} holds {name}, which {fault}; move it elsewhere and build again"
            )


def replace(target: Path, built: Path) -> None:
    """Put the site `built` in place of the earlier build in `target`, or change nothing."""
    manifest = "".join(f"{_line(built, name)}\n" for name in _files(built))
    (built / MANIFEST).write_text(manifest, encoding="utf-8", newline="\n")
    target.mkdir(parents=True, exist_ok=True)
    swap = target / f"{_SWAP}{token_hex(4)}"
    with _locked(target), interrupts.deferred():
        require_replaceable(target)
        try:
            shutil.copytree(built, swap / "new", copy_function=shutil.copyfile)
            old = [(target / name, swap / "old" / name) for name in _files(target)]
            _move_all(old + [(swap / "new" / name, target / name) for name in _files(built)])
        except OSError as error:
            shutil.rmtree(swap / "new", ignore_errors=True)
            cause = error.args[0][0][2] if isinstance(error, shutil.Error) else error
            raise UsageError(f"{target} is left as it was: {cause}") from None
        for leftover in target.glob(f"{_SWAP}*"):
            shutil.rmtree(leftover, ignore_errors=True)  # the next build tries the rest again


def _is_as_written(folder: Path, name: str, written: dict[str, float]) -> bool:
    """Whether a manifest vouches for a file. `written` has each line with its manifest's time.

    Up to version 0.3 a manifest had only the names, so there a change shows in the file's time.
    """
    if (folder / name).is_symlink():
        return False
    if name in written:
        return (folder / name).stat().st_mtime <= written[name] + _SECONDS_OF_WRITING
    return bool(written) and _line(folder, name) in written


def _line(folder: Path, name: str) -> str:
    with (folder / name).open("rb") as file:
        return f"{hashlib.file_digest(file, 'sha256').hexdigest()}  {name}"


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Wait for the swap of another build, where the system can lock a folder."""
    with ExitStack() as undo:
        if sys.platform != "win32":
            import fcntl

            undo.callback(os.close, handle := os.open(folder, os.O_RDONLY))
            with suppress(OSError):
                fcntl.flock(handle, fcntl.LOCK_EX)
        yield


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """Make all the `moves`, or none."""
    for done, (source, destination) in enumerate(moves):
        try:
            os.renames(source, destination)
        except OSError:
            for back, moved in reversed(moves[:done]):
                os.renames(moved, back)
            raise


def _files(folder: Path, prefix: str = "") -> Iterator[str]:
    """The files and links under `folder`, without litter."""
    for path in sorted(folder.iterdir()) if folder.exists() else []:
        if _LITTER.fullmatch(path.name):
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _files(path, f"{prefix}{path.name}/")
        else:
            yield prefix + path.name
