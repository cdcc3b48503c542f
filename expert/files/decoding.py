"""Read a file as text, whatever encoding it was saved in."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from expert.errors import InputError
from expert.files.limits import MEGABYTE

AnyPath = str | os.PathLike[str]

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_OTHER_SCRIPTS = ["cp1251", "cp932", "gb18030", "cp949", "cp950", "cp1252"]
_NOT_CYRILLIC = rb"[^\x00-\x7f\xc0-\xff\x93\x94\x96\x97\xa0\xa8\xab\xb0\xb5\xb8\xb9\xbb]"
_CHUNK_BYTES = 1 << 16


def check_name(path: AnyPath) -> None:
    """Refuse a name with a NUL character, for which the system does not raise an OSError."""
    if "\0" in os.fspath(path):
        raise InputError(f"{os.fspath(path)[:60]!r} is not the name of a file")


@contextmanager
def open_binary(path: AnyPath, most_bytes: int) -> Iterator[BinaryIO]:
    """Open a file of at most `most_bytes` for reading. Any system error becomes an InputError."""
    check_name(path)
    try:
        if Path(path).is_dir():
            raise InputError("this is a folder; name a file in it", place=os.fspath(path))
        with Path(path).open("rb") as file:
            # A pipe has no size and cannot be read twice, so it is taken in whole.
            stream = file if Path(path).is_file() else io.BytesIO(file.read(min(most_bytes, 100 * MEGABYTE) + 1))
            if stream.seek(0, os.SEEK_END) > most_bytes:
                raise InputError(f"the file is above the limit of {most_bytes // MEGABYTE} MB", place=os.fspath(path))
            stream.seek(0)
            yield stream
    except FileNotFoundError:
        raise InputError("there is no such file", place=os.fspath(path)) from None
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror or error}", place=os.fspath(path)) from None


@contextmanager
def as_text(stream: BinaryIO, place: str) -> Iterator[io.TextIOWrapper]:
    """The stream decoded, with every kind of line end read as a line feed."""
    encoding = _find_encoding(stream, place)
    stream.seek(0)
    try:
        with io.TextIOWrapper(stream, encoding) as text:
            yield text
    except UnicodeError:
        raise InputError(f"the file is damaged {encoding} text; save it again as UTF-8", place=place) from None


def read_text(path: AnyPath, most_bytes: int) -> str:
    """A whole file as text."""
    with open_binary(path, most_bytes) as stream, as_text(stream, os.fspath(path)) as text:
        return text.read().lstrip("\ufeff").rstrip("\x1a")


def _find_encoding(stream: BinaryIO, place: str) -> str:
    start = stream.read(_CHUNK_BYTES)
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if start.startswith(_OLD_OFFICE):
        raise InputError("this is an old or locked Office file; save it as xlsx or CSV, with no password", place=place)
    if start.startswith((b"{\\rtf", b"%PDF")):
        raise InputError("this is a formatted document; save it as plain text", place=place)
    if b"\0" in start:
        even, odd = start[0::2].count(0), start[1::2].count(0)
        if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 20:
            return "utf-16-le" if odd > even else "utf-16-be"
        raise InputError("this is not a text file: it holds NUL bytes", place=place)
    decoder = codecs.getincrementaldecoder("utf-8")()
    chunk = start
    try:
        while chunk:
            decoder.decode(chunk)
            chunk = stream.read(_CHUNK_BYTES)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        # A file that says it is UTF-8, or mostly is, is damaged, not in a code page.
        decoded = (chunk or start).decode("utf-8", errors="replace")
        faults = decoded.count("\ufffd")
        if not start.startswith(codecs.BOM_UTF8) and len(re.findall(r"[^\x00-\x7f]", decoded)) < 2 * faults:
            return _code_page(chunk or start)
        stream.seek(0)
        line = next(number for number, text in enumerate(stream, 1) if text.decode(errors="ignore").encode() != text)
        raise InputError("the line is not UTF-8 like the rest; type it again", place=f"{place}:{line}") from None
    return "utf-8-sig"


def _code_page(sample: bytes) -> str:
    """Guess the code page. A wrong guess changes only free text and the signs for micro and diameter."""
    # Statistical detection fails on the few accents of a Western file, so it is used only for other scripts.
    if re.search(rb"[\x80-\xff]{4}", sample):
        if not re.search(_NOT_CYRILLIC, sample):
            return "cp1251"
        from charset_normalizer import from_bytes

        if guess := from_bytes(sample[: sample.rfind(b"\n") + 1] or sample, cp_isolation=_OTHER_SCRIPTS).best():
            return guess.encoding
    return "cp850" if re.search(rb"[\x81\x8d\x8f\x90\x9d]|[\d (\[]\xe6(?:m|in)\b", sample) else "cp1252"
