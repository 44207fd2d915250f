"""The output folder: MkDocs wipes what it builds into, so know what is ours before replacing it."""

import shutil
from pathlib import Path

from smotzkin.site.errors import UsageError

MANIFEST = ".smotzkin-build"


def record(site: Path) -> None:
    """List the files of a build in the folder itself. Hidden ones are not from MkDocs."""
    names = [name for name in _files(site) if not name.startswith(".")]
    (site / MANIFEST).write_text("".join(f"{name}\n" for name in names), encoding="utf-8")


def require_replaceable(target: Path) -> None:
    """Refuse `target` unless it is new, empty, or holds only an earlier build.

    >>> require_replaceable(Path(__file__).parent)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    smotzkin.site.errors.UsageError: ... holds ..., which is not from an earlier build; ...
    """
    if not target.exists():
        return
    if not target.is_dir():
        raise UsageError(f"{target} is a file, not a folder")
    manifest = target / MANIFEST
    ours = manifest.read_text(encoding="utf-8").splitlines() if manifest.is_file() else []
    known = {
        MANIFEST,
        *ours,
        *(parent.as_posix() for name in ours for parent in Path(name).parents),
    }
    for path in target.rglob("*"):
        if (name := path.relative_to(target).as_posix()) not in known:
            raise UsageError(
                f"{target} holds {name}, which is not from an earlier build; "
                "name a new or empty folder"
            )


def replace(target: Path, built: Path) -> None:
    """Put the site `built` in place of the earlier build in `target`."""
    require_replaceable(target)
    target.mkdir(parents=True, exist_ok=True)
    for old in list(target.iterdir()):
        if old.is_dir() and not old.is_symlink():
            shutil.rmtree(old)
        else:
            old.unlink()
    # The manifest goes first, so that even an interrupted copy can be replaced.
    for new in sorted(built.iterdir(), key=lambda path: path.name != MANIFEST):
        shutil.move(new, target / new.name)


def _files(site: Path) -> list[str]:
    return sorted(path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file())
