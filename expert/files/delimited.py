"""Rows of a text table, separated by commas, semicolons, tabs, bars or spaces."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any, BinaryIO, TextIO

from expert.errors import InputError
from expert.files import limits
from expert.files.decoding import as_text

NumberedRow = tuple[int, list[str]]

# In order of precedence: decimal commas can make a comma look as regular as the true separator.
_SEPARATORS = "\t;|,"
_SAMPLE_LINES = 60
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)


def delimited_rows(stream: BinaryIO, source: str, most_cells: float) -> Iterator[NumberedRow]:
    """Each row with the line it starts on. Cells are trimmed."""
    counts = _count_marks(stream)
    line_count = max(counts["\n"], counts["\r"])
    if line_count > limits.TABLE_ROWS:
        raise InputError(f"the table is above the limit of {limits.TABLE_ROWS:,} rows", place=source)
    with as_text(stream, source) as text:
        lines = _lines(text, source)
        sample = list(islice(lines, _SAMPLE_LINES))
        if sample:
            sample[0] = sample[0].lstrip("\ufeff")
        if sample and (declared := _DECLARATION.fullmatch(sample[0])) and declared[1] != '"':
            separator, sample[0] = declared[1], "\n"
        else:
            separator = _find_separator(sample, source.lower().endswith(".csv"))
        if counts[separator] + line_count > most_cells:
            raise InputError(f"the table is above the limit of {most_cells:,} cells", place=source)
        reader = _reader(chain(sample, lines), separator)
        line = 1
        try:
            for cells in reader:
                yield line, [cell.strip() for cell in cells]
                line = reader.line_num + 1
        except csv.Error as error:
            raise InputError(f"cannot read the row ({error}); check its quotes", place=f"{source}:{line}") from None


def _count_marks(stream: BinaryIO) -> Counter[str]:
    """How many line ends and separators a file has. Counting bytes refuses a huge table long before parsing would."""
    counts: Counter[str] = Counter()
    while chunk := stream.read(limits.MEGABYTE):
        counts.update({mark: chunk.count(mark.encode()) for mark in "\r\n" + _SEPARATORS})
    stream.seek(0)
    return counts


def _lines(text: TextIO, source: str) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: text.readline(limits.LINE_CHARACTERS + 1), ""), 1):
        if len(line) > limits.LINE_CHARACTERS:
            cause = f"the line is above the limit of {limits.LINE_CHARACTERS:,} characters"
            raise InputError(cause, place=f"{source}:{number}")
        # DOS ends a file with a mark, and a table pasted from Markdown has a fence round it.
        yield "\n" if line == "\x1a" or line.startswith("```") else unicodedata.normalize("NFC", line)


def _reader(lines: Iterable[str], separator: str, strict: bool = True) -> Any:
    if separator == " ":
        lines = (line.replace("\t", " ").strip() + "\n" for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _find_separator(sample: list[str], named_csv: bool) -> str:
    lines = [line for line in sample if line.strip() and not line.startswith("#")]
    scores = {separator: _regularity(lines, separator) for separator in _SEPARATORS}
    best = max(_SEPARATORS, key=lambda separator: scores[separator])
    if not named_csv and best == "," and _regularity(lines, " ") > scores[best]:
        return " "
    if scores[best] == 0:
        return " " if not named_csv and _regularity(lines, " ") == len(lines) else ";"
    return best


def _regularity(lines: list[str], separator: str) -> int:
    """How many rows have the commonest number of cells, above one."""
    try:
        widths = Counter(len(cells) for cells in _reader(lines, separator, strict=False) if len(cells) > 1)
    except csv.Error:
        return 0
    return max(widths.values(), default=0)
