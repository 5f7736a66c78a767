"""The one place where a user's bytes become text."""

import codecs
import re
import sys
from copy import copy
from pathlib import Path

from exactopt.model.errors import InputError, Place

MOST_BYTES = 100 * 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_END = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200c\u200d\u2060\u2061\u2062\u00ad\x1a]")
_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000\f\v]")
_MINUSES = re.compile("[\u2010-\u2015\u2212\ufe63\uff0d]")


class Source:
    """A user's text, by lines, and the warnings that reading it raises."""

    def __init__(self, text: str, name: str = "<text>") -> None:
        self.name = name
        self.text = text if text.isascii() else _MINUSES.sub("-", _SPACES.sub(" ", _INVISIBLE.sub("", text)))
        self.lines = _LINE_END.split(self.text.rstrip("\x1a"))
        self._warnings: dict[str, None] = {}

    def copy(self) -> "Source":
        """With its own list of warnings."""
        other = copy(self)
        other._warnings = dict(self._warnings)
        return other

    def place(self, line: int = 0, column: int = 0) -> Place:
        return Place(self.name, line, column, self.lines[line - 1] if line else "")

    def cell_name(self, place: Place) -> str:
        return "this cell"

    def warn(self, message: str, place: Place | None = None) -> None:
        self._warnings[f"{place or self.name}: {message}"] = None

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(self._warnings)


def _unpacked(data: bytes, name: str) -> bytes:
    import gzip
    import io
    import zlib

    try:
        return gzip.GzipFile(fileobj=io.BytesIO(data)).read(MOST_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("this gzip file is damaged or cut short", Place(name)) from None


def decode(data: bytes, name: str) -> Source:
    data = _unpacked(data, name) if data.startswith(b"\x1f\x8b") else data
    if len(data) > MOST_BYTES:
        raise InputError(f"the file holds more than {MOST_BYTES // 2**20} MB of text", Place(name))
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "utf-8")
    mend = "Save it as plain text in UTF-8."
    if encoding == "utf-8" and b"\0" in data:
        raise InputError("this is not a text file", Place(name), mend)
    try:
        return Source(data.decode(encoding), name)
    except UnicodeDecodeError as error:
        place = Place(name, data.count(b"\n", 0, error.start) + 1)
        if encoding != "utf-8":
            raise InputError(f"this is not valid {encoding.upper()} text", Place(name), mend) from None
    source = Source(data.decode("cp1252", "replace"), name)
    source.warn("the file is not UTF-8, so it is read as Windows-1252", place)
    return source


def load(path: str | Path) -> Source:
    """Read a file; `-` is standard input."""
    if path == "-":
        return decode(sys.stdin.buffer.read(), "<stdin>")
    place = Place(str(path))
    if Path(path).is_dir():
        raise InputError("this is a folder, not a file", place, "Name a file in it.")
    try:
        return decode(Path(path).read_bytes(), str(path))
    except FileNotFoundError:
        raise InputError("there is no such file", place, "Check the name and the folder.") from None
    except OSError as error:
        raise InputError(f"the file cannot be read ({error.strerror})", place) from None
