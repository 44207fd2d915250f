"""Replacing the site in the output folder, without deleting a file that no build has written.

Each build lists its files in a *manifest*, by which the next build knows what it may delete. The
folder itself stays, since it may be a mount, a link or the working directory of a server.
"""

import hashlib
import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import mkdtemp

from smotzkin.errors import UsageError
from smotzkin.site import interrupts

MANIFEST = ".smotzkin-build"  # the files of a build, as `sha256sum` lists them
_SWAP = ".smotzkin-swap-"
# What file managers and Python leave in a folder, and unfinished swaps. These are no obstacle.
_LITTER = re.compile(
    r"(?i)\.DS_Store|\._.*|\.localized|Icon\r|(eh)?thumbs\.db|desktop\.ini|\.directory"
    rf"|\.nfs[0-9a-f]+|__pycache__|{re.escape(_SWAP)}.*"
)


def require_replaceable(target: Path) -> None:
    """Raise `UsageError` unless `target` is new, empty, or holds an unchanged earlier build."""
    nearest = next(path for path in [target, *target.absolute().parents] if path.exists())
    if not nearest.is_dir():
        raise UsageError(f"{nearest} is a file, not a folder")
    if not os.access(nearest, os.W_OK):
        raise UsageError(f"{nearest} cannot be written to")
    manifest = target / MANIFEST
    listed = manifest.read_text("utf-8-sig", "replace").splitlines() if manifest.exists() else []
    for name in _files(target):
        if name in listed:  # up to version 0.3 there was no digest, so only the time tells
            is_ours = (target / name).lstat().st_mtime <= manifest.stat().st_mtime + 2
        else:
            is_ours = not (target / name).is_symlink() and _line(target, name) in listed
        if not is_ours:
            raise UsageError(
                f"{target} holds {name}, which is not from an earlier build or was changed since; "
                "move it elsewhere and build again"
            )


def replace(target: Path, built: Path) -> None:
    """Put the site in the folder `built` in place of the earlier build in `target`.

    If that fails, `target` is left as it was. The old manifest leaves last and the new one arrives
    first, so the next build accepts the folder even if this process is killed in between.
    """
    new = list(_files(built))
    manifest = "".join(f"{_line(built, name)}\n" for name in new)
    (built / MANIFEST).write_text(manifest, encoding="utf-8", newline="\n")
    target.mkdir(parents=True, exist_ok=True)
    with _locked(target), interrupts.deferred():
        require_replaceable(target)
        swap = Path(mkdtemp(prefix=_SWAP, dir=target))
        old = [name for name in [*_files(target), MANIFEST] if (target / name).exists()]
        moves = [(target / name, swap / "old" / name) for name in old]
        moves += [(swap / "new" / name, target / name) for name in [MANIFEST, *new]]
        try:
            shutil.copytree(built, swap / "new", copy_function=shutil.copyfile)
            _move_all(moves)
        except OSError as error:
            shutil.rmtree(swap / "new", ignore_errors=True)
            cause = error.args[0][0][2] if isinstance(error, shutil.Error) else error
            raise UsageError(f"{target} is left as it was: {cause}") from None
        for leftover in target.glob(f"{_SWAP}*"):
            shutil.rmtree(leftover, ignore_errors=True)  # the next build tries the rest again


def _line(folder: Path, name: str) -> str:
    """Return the line that a manifest has for this file: its SHA-256 digest and its name."""
    return f"{hashlib.sha256((folder / name).read_bytes()).hexdigest()}  {name}"


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Keep other builds from replacing the site in `folder` during this block, if locks work."""
    with ExitStack() as undo:
        if sys.platform != "win32":
            import fcntl

            undo.callback(os.close, handle := os.open(folder, os.O_RDONLY))
            with suppress(OSError):
                fcntl.flock(handle, fcntl.LOCK_EX)
        yield


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """Move each file from the first path of its pair to the second. If one fails, undo them all."""
    for done, (source, destination) in enumerate(moves):
        try:
            os.renames(source, destination)
        except OSError:
            for back, moved in reversed(moves[:done]):
                os.renames(moved, back)
            raise


def _files(folder: Path, prefix: str = "") -> Iterator[str]:
    """Yield the relative path of each file or link under `folder`, except manifest and litter."""
    for path in sorted(folder.iterdir()) if folder.exists() else []:
        if _LITTER.fullmatch(path.name) or prefix + path.name == MANIFEST:
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _files(path, f"{prefix}{path.name}/")
        else:
            yield prefix + path.name
