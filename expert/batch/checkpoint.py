"""Write results row by row, with a ledger file that lets a stopped batch resume.

The ledger's first line says what the batch is made from. Each further line is written after its row, and holds that
row's size and checksum. A row that both files agree on is complete. Later rows are done again.
"""

import json
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, BinaryIO

from expert.batch.summary import JobTotals, Summary
from expert.errors import InputError
from expert.files import limits
from expert.files.records import check_format, parse_json
from expert.files.writing import reporting_write_errors
from expert.results.trace import Count
from expert.trials.plain_data import PlainData

KIND = "batch-ledger"
START_AGAIN = "start again with --overwrite, or name another file"


class _Entry(PlainData):
    size: Count
    crc: Count
    tally: JobTotals


@dataclass
class Checkpoint:
    """An open ledger. `rows` is the path of the growing file, and `summary` covers every row in it."""

    _file: BinaryIO
    _out: Path
    rows: Path
    summary: Summary = field(default_factory=Summary)

    def origin(self) -> dict[str, Any] | None:
        """Read the inputs and settings of the recorded batch, or None if its first line is incomplete."""
        self._file.seek(0)
        line = self._file.readline(limits.JSON_BYTES)
        if not line.endswith(b"\n"):
            return None
        with self._reading_line(1):
            origin = parse_json(line.decode(errors="replace"), self._file.name)
            if not isinstance(origin, dict) or origin.get("kind") != KIND:
                raise InputError("not a ledger")
        check_format(origin, self._file.name)
        return origin

    def start(self, origin: dict[str, Any], head: bytes) -> None:
        """Begin with no rows."""
        self._file.truncate(0)
        self._write_line({"kind": KIND, "format": 1, **origin})
        self.rows.write_bytes(head)

    def recorded(self) -> Summary:
        """Sum up all entries of the ledger, whether or not their rows still exist."""
        summary = Summary()
        for entry, _ in self._entries():
            summary.add(entry.tally)
        return summary

    def resume(self, head: bytes, jobs: int) -> None:
        """Keep every complete row. Refuse if a row was edited, so that the edit is not lost."""
        self.origin()
        ledger_end, rows_end = self._file.tell(), 0
        with self.rows.open("a+b") as rows:
            rows.seek(0)
            if self._complete(rows.read(len(head)), len(head), zlib.crc32(head)):
                rows_end = len(head)
                for entry, end in self._entries():
                    if not self._complete(rows.read(min(entry.size, limits.JSON_BYTES)), entry.size, entry.crc):
                        break
                    self.summary.add(entry.tally)
                    ledger_end, rows_end = end, rows.tell()
            if self.summary.jobs < jobs:
                self._file.truncate(ledger_end)
                rows.truncate(rows_end)
                rows.write(b"" if rows_end else head)

    def add(self, rows_file: BinaryIO, row: bytes, tally: JobTotals) -> None:
        rows_file.write(row)
        rows_file.flush()
        self._write_line(_Entry(size=len(row), crc=zlib.crc32(row), tally=tally).to_dict())
        self.summary.add(tally)

    def _write_line(self, record: dict[str, Any]) -> None:
        self._file.write(json.dumps(record).encode() + b"\n")
        self._file.flush()

    def _complete(self, row: bytes, size: int, crc: int) -> bool:
        if len(row) == size and zlib.crc32(row) == crc:
            return True
        # A kill cuts a row short of its line end, and a power cut can leave zeros.
        if (len(row) < size and not row.endswith(b"\n")) or b"\0" in row:
            return False
        raise cannot_resume(f"the results were edited, at job {self.summary.jobs + 1} or before", self._out)

    def _entries(self) -> Iterator[tuple[_Entry, int]]:
        """Yield each complete entry and the offset of its end."""
        self.origin()
        for number, line in enumerate(iter(lambda: self._file.readline(limits.JSON_BYTES), b""), 2):
            if not line.endswith(b"\n") or b"\0" in line:
                return
            with self._reading_line(number):
                entry = _Entry.from_dict(parse_json(line.decode(errors="replace"), self._file.name))
            yield entry, self._file.tell()

    @contextmanager
    def _reading_line(self, number: int) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise cannot_resume("the ledger is damaged", f"{self._file.name}:{number}") from None


def cannot_resume(cause: str, place: Path | str) -> InputError:
    return InputError(f"cannot resume: {cause}; {START_AGAIN}", place=str(place))


@contextmanager
def open_ledger(out: Path, rows: Path) -> Iterator[Checkpoint]:
    """Open the ledger of these results, and lock it until the block ends."""
    path = out.with_name(f".{out.name}.ledger")
    with reporting_write_errors(out):
        out.parent.mkdir(parents=True, exist_ok=True)
        file = path.open("a+b")
        try:
            _lock(file)
        except (BlockingIOError, PermissionError):
            file.close()
            raise InputError("another batch is writing these results; wait for it to end", place=str(out)) from None
        except OSError:
            pass  # Some network drives have no locks.
        try:
            yield Checkpoint(file, out, rows)
        finally:
            file.close()
            if path.exists() and not path.stat().st_size:
                path.unlink()


def _lock(file: BinaryIO) -> None:
    """The system releases this lock when its process dies, and a forked worker does not inherit it."""
    if sys.platform == "win32":
        import msvcrt

        file.seek(0)
        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
