"""Inspect a workbook's zip archive, to refuse one that is too large before it is parsed."""

import re
import zipfile
from dataclasses import dataclass, field
from typing import BinaryIO

from expert.errors import InputError
from expert.files import limits
from expert.files.limits import MEGABYTE

_END_OF_ENTRY = re.compile(rb"</(?:\w{1,9}:)?(?:row|si)>")
_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')
_OVERLAP_BYTES = 50


@dataclass
class ArchivePart:
    """Facts that openpyxl's streaming reader omits. `merged` maps a top left (row, column) to its last row."""

    has_formulas: bool = False
    merged: dict[tuple[int, str], int] = field(default_factory=dict)


def inspect_archive(stream: BinaryIO, source: str) -> dict[str, ArchivePart]:
    """Each XML part of the archive by name."""
    with zipfile.ZipFile(stream) as archive:
        members = archive.infolist()
        if "[Content_Types].xml" not in archive.namelist():
            kind = "an OpenDocument file" if "mimetype" in archive.namelist() else "a zip archive"
            raise InputError(f"this is {kind}; save the table as xlsx or CSV", place=source)
        # zipfile never unpacks more than the stated size, so a false statement gains nothing.
        unpacked, packed = sum(member.file_size for member in members), sum(member.compress_size for member in members)
        most = min(limits.WORKBOOK_UNPACKED_BYTES, max(limits.WORKBOOK_ROW_BYTES, limits.WORKBOOK_EXPANSION * packed))
        if unpacked > most:
            cause = (
                f"the workbook unpacks to {unpacked / MEGABYTE:.0f} MB, above the limit of "
                f"{limits.WORKBOOK_UNPACKED_BYTES // MEGABYTE} MB or {limits.WORKBOOK_EXPANSION} times its size"
            )
            raise InputError(f"{cause}; save the table as CSV", place=source)
        parts = (member for member in members if member.filename.endswith((".xml", ".rels")))
        return {member.filename: _inspect_part(archive, member, source) for member in parts}


def _inspect_part(archive: zipfile.ZipFile, member: zipfile.ZipInfo, source: str) -> ArchivePart:
    part, tail, unbroken_bytes = ArchivePart(), b"", 0
    with archive.open(member) as file:
        while chunk := file.read(MEGABYTE):
            text, tail = tail + chunk, chunk[-_OVERLAP_BYTES:]
            # The parser holds a whole row, or the whole of a part that has no rows, in memory.
            unbroken_bytes = 0 if _END_OF_ENTRY.search(text) else unbroken_bytes + len(chunk)
            if unbroken_bytes > limits.WORKBOOK_ROW_BYTES and "calcChain" not in member.filename:
                most = limits.WORKBOOK_ROW_BYTES // MEGABYTE
                cause = f"a row or the formatting is above the limit of {most} MB; save the table as CSV"
                raise InputError(cause, place=source)
            part.has_formulas = part.has_formulas or _FORMULA.search(text) is not None
            part.merged |= {(int(top), column.decode()): int(end) for column, top, end in _MERGED.findall(text)}
    return part
