"""The text of a page: UTF-8, or what its byte-order mark says.

Other encodings are refused, since a wrong guess at one could change a formula.
"""

import codecs
import re
from pathlib import Path

from smotzkin.errors import GateError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def text_of(path: Path, place: str) -> str:
    """The text at `path`, with Unix line ends. Messages call the file `place`.

    >>> text_of(Path("nowhere.md"), "docs/nowhere.md")
    Traceback (most recent call last):
    smotzkin.errors.GateError: docs/nowhere.md: cannot be read: No such file or directory
    """
    try:
        data = path.read_bytes()
    except OSError as error:
        raise GateError(f"{place}: cannot be read: {error.strerror}") from None
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        guess = " (cp1252, perhaps)" if encoding == "utf-8" and b"\0" not in data else ""
        raise GateError(
            f"{place}:{line}: the byte {data[error.start]:#04x} is not {encoding.upper()}{guess}; "
            "save the page as UTF-8"
        ) from None
    if "\0" in text:
        raise GateError(f"{place}: holds zero bytes (UTF-16, perhaps); save the page as UTF-8")
    return re.sub(r"\r\r\n|\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
