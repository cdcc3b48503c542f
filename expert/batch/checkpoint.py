"""A file of results that grows row by row, and the ledger beside it that lets a killed batch go on.

The ledger's first line says what the batch is made from. Each further line is written after its row, and holds that
row's size and checksum. So every row that both files agree on is whole, and whatever follows is done again.
"""

import json
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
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
AFRESH = "start afresh with --overwrite, or name another file"


class _Entry(PlainData):
    size: Count
    crc: Count
    tally: JobTotals


class Checkpoint:
    """`rows` is the path of the growing file. `summary` covers every row in it."""

    def __init__(self, file: BinaryIO, path: Path, out: Path, rows: Path, stack: ExitStack) -> None:
        self._file, self._path, self._out, self._stack = file, path, out, stack
        self.rows = rows
        self.summary = Summary()
        self._rows_file: BinaryIO | None = None

    def origin(self) -> dict[str, Any] | None:
        """What the batch in this ledger was made from, or None if no batch got as far as saying."""
        self._file.seek(0)
        line = self._file.readline(limits.JSON_BYTES)
        if not line.endswith(b"\n"):
            return None
        origin = self._parsed(line, 1)
        if not isinstance(origin, dict) or origin.get("kind") != KIND:
            raise self._damaged(1)
        check_format(origin, str(self._path))
        return origin

    def start(self, origin: dict[str, Any], head: bytes) -> None:
        """Begin with no rows."""
        self._file.truncate(0)
        self._file.write(json.dumps({"kind": KIND, "format": 1, **origin}).encode() + b"\n")
        self._file.flush()
        self._append_from(0, head)

    def recorded(self) -> Summary:
        """The summary of all that the ledger records, whether or not the rows are still there."""
        summary = Summary()
        for entry, _ in self._entries():
            summary.add(entry.tally)
        return summary

    def resume(self, head: bytes, jobs: int) -> None:
        """Keep every whole row. A row that was changed is its editor's work, so it is refused and not redone."""
        self.origin()
        ledger_end, rows_end = self._file.tell(), 0
        with self.rows.open("a+b") as rows:
            rows.seek(0)
            if self._whole(rows.read(len(head)), len(head), zlib.crc32(head)):
                rows_end = len(head)
                for entry, end in self._entries():
                    if not self._whole(rows.read(min(entry.size, limits.JSON_BYTES)), entry.size, entry.crc):
                        break
                    self.summary.add(entry.tally)
                    ledger_end, rows_end = end, rows.tell()
        if self.summary.jobs < jobs:
            self._file.truncate(ledger_end)
            self._append_from(rows_end, head)

    def add(self, row: bytes, tally: JobTotals) -> None:
        assert self._rows_file is not None
        entry = _Entry(size=len(row), crc=zlib.crc32(row), tally=tally)
        for file, data in ((self._rows_file, row), (self._file, json.dumps(entry.to_dict()).encode() + b"\n")):
            file.write(data)
            file.flush()
        self.summary.add(tally)

    def close_rows(self) -> None:
        if self._rows_file:
            self._rows_file.close()

    def _append_from(self, end: int, head: bytes) -> None:
        self._rows_file = self._stack.enter_context(self.rows.open("ab"))
        self._rows_file.truncate(end)
        self._rows_file.write(b"" if end else head)
        self._rows_file.flush()

    def _whole(self, row: bytes, size: int, crc: int) -> bool:
        if len(row) == size and zlib.crc32(row) == crc:
            return True
        # A kill cuts a row short of its line end, and a power cut can leave zeros.
        if (len(row) < size and not row.endswith(b"\n")) or b"\0" in row:
            return False
        cause = f"cannot resume: the results were edited, at job {self.summary.jobs + 1} or before; {AFRESH}"
        raise InputError(cause, place=str(self._out))

    def _entries(self) -> Iterator[tuple[_Entry, int]]:
        """Each whole entry, and where it ends."""
        self.origin()
        for number, line in enumerate(iter(lambda: self._file.readline(limits.JSON_BYTES), b""), 2):
            if not line.endswith(b"\n") or b"\0" in line:
                return
            try:
                entry = _Entry.from_dict(self._parsed(line, number))
            except InputError:
                raise self._damaged(number) from None
            yield entry, self._file.tell()

    def _parsed(self, line: bytes, number: int) -> Any:
        try:
            return parse_json(line.decode(errors="replace"), str(self._path))
        except InputError:
            raise self._damaged(number) from None

    def _damaged(self, number: int) -> InputError:
        return InputError(f"cannot resume: the ledger is damaged; {AFRESH}", place=f"{self._path}:{number}")


def ledger_path(out: Path) -> Path:
    return out.with_name(f".{out.name}.ledger")


@contextmanager
def open_ledger(out: Path, rows: Path) -> Iterator[Checkpoint]:
    """The ledger of these results, held against any other batch until the block ends."""
    path = ledger_path(out)
    with reporting_write_errors(out), ExitStack() as stack:
        out.parent.mkdir(parents=True, exist_ok=True)
        file = stack.enter_context(path.open("a+b"))
        try:
            _lock(file)
        except (BlockingIOError, PermissionError):
            raise InputError("another batch is writing these results; wait for it to end", place=str(out)) from None
        except OSError:
            pass  # Some network drives have no locks.
        try:
            yield Checkpoint(file, path, out, rows, stack)
        finally:
            stack.close()
            if path.exists() and not path.stat().st_size:
                path.unlink()


def _lock(file: BinaryIO) -> None:
    """The system lets go of this lock when its process dies, and a forked worker does not inherit it."""
    if sys.platform == "win32":
        import msvcrt

        file.seek(0)
        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
