"""Replacing the site in the output folder, all at once, without deleting any other file.

The folder itself stays, since it may be a mount, a link or the working directory of a server.
"""

import os
import re
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from secrets import token_hex

from smotzkin.errors import UsageError
from smotzkin.site import interrupts

MANIFEST = ".smotzkin-build"
_SWAP = ".smotzkin-swap-"
# What file managers, Python and Jupyter leave in a folder that they open, and unfinished swaps.
_LEFTOVER = re.compile(
    r"(?i)\.DS_Store|\._.*|\.localized|Icon\r|(eh)?thumbs\.db|desktop\.ini|\.directory"
    rf"|\.nfs[0-9a-f]+|__pycache__|\.ipynb_checkpoints|{re.escape(_SWAP)}.*"
)


def require_replaceable(target: Path) -> None:
    """Refuse `target` unless it is new, empty, or holds only an earlier build."""
    nearest = next(path for path in [target, *target.absolute().parents] if path.exists())
    if not nearest.is_dir():
        raise UsageError(f"{nearest} is a file, not a folder")
    if not os.access(nearest, os.W_OK):
        raise UsageError(f"{nearest} cannot be written to")
    known = {MANIFEST}
    # A build that was killed during the swap has its manifests one level down.
    for manifest in [*target.glob(MANIFEST), *target.glob(f"{_SWAP}*/*/{MANIFEST}")]:
        known.update(manifest.read_text(encoding="utf-8-sig", errors="replace").splitlines())
    if foreign := next((name for name in _files(target) if name not in known), None):
        raise UsageError(
            f"{target} holds {foreign}, which is not from an earlier build; "
            "move it elsewhere and build again"
        )


def replace(target: Path, built: Path) -> None:
    """Put the site `built` in place of the earlier build in `target`, or change nothing."""
    manifest = "".join(f"{name}\n" for name in _files(built))
    (built / MANIFEST).write_text(manifest, encoding="utf-8", newline="\n")
    target.mkdir(parents=True, exist_ok=True)
    swap = target / f"{_SWAP}{token_hex(4)}"
    with _locked(target), interrupts.deferred():
        require_replaceable(target)
        try:
            shutil.copytree(built, swap / "new", copy_function=shutil.copyfile)
            (swap / "old").mkdir()
            old = [path for path in target.iterdir() if not path.name.startswith(_SWAP)]
            moves = [(path, swap / "old" / path.name) for path in sorted(old)]
            _move_all(moves + [(path, target / path.name) for path in (swap / "new").iterdir()])
        except OSError as error:
            _delete(swap / "new")
            for emptied in (swap / "old", swap):
                with suppress(OSError):
                    emptied.rmdir()
            cause = error.args[0][0][2] if isinstance(error, shutil.Error) else error
            raise UsageError(f"{target} is left as it was: {cause}") from None
        for leftover in target.glob(f"{_SWAP}*"):
            _delete(leftover)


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
            source.rename(destination)
        except OSError:
            for back, moved in reversed(moves[:done]):
                moved.rename(back)
            raise


def _delete(folder: Path) -> None:
    """Delete all that can be deleted, read-only or not. The next build tries the rest again."""
    for parent, folders, files in os.walk(folder):
        protected = folders + files if os.name == "nt" else folders
        for path in (Path(parent, name) for name in protected):
            with suppress(OSError):
                if not path.is_symlink():
                    path.chmod(stat.S_IRWXU)
    shutil.rmtree(folder, ignore_errors=True)


def _files(folder: Path, prefix: str = "") -> Iterator[str]:
    """The files and links under `folder`, but for those that `_LEFTOVER` matches."""
    for path in sorted(folder.iterdir()) if folder.exists() else []:
        if _LEFTOVER.fullmatch(path.name):
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _files(path, f"{prefix}{path.name}/")
        else:
            yield prefix + path.name
