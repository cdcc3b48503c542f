"""Read the file of a trace, of a job or of a part."""

import os
from dataclasses import dataclass
from typing import Any

from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.records import checked_record, read_json
from expert.results import part
from expert.results.checksum import FORMAT, KIND, checksum
from expert.results.trace import PartTrace, Trace


@dataclass(frozen=True)
class PartTraceFile:
    place: str
    trace: PartTrace
    record: dict[str, Any]
    edited: bool

    def cut(self, number: int) -> "TraceFile":
        """The trace of one cut, counted from 1."""
        if not 1 <= number <= len(self.trace.jobs):
            raise InputError(
                f"expected a cut of the part, which has {len(self.trace.jobs)}; got {number}", "cut", self.place
            )
        return TraceFile(self.place, self.trace.jobs[number - 1], self.record["jobs"][number - 1], self.edited)


@dataclass(frozen=True)
class TraceFile:
    """A trace and its raw JSON `record`. `edited` is true if the checksum does not match."""

    place: str
    trace: Trace
    record: dict[str, Any]
    edited: bool


def read_trace(path: AnyPath) -> TraceFile:
    """Read and check the trace of a job. Raise InputError if it is not one."""
    return _job_trace(read_json(path), os.fspath(path))


def read_any_trace(path: AnyPath) -> TraceFile | PartTraceFile:
    """Read and check the trace of a job or of a part."""
    place, record = os.fspath(path), read_json(path)
    if not isinstance(record, dict) or record.get("kind") != part.TRACE_KIND:
        return _job_trace(record, place)
    record = checked_record(record, place, part.TRACE_KIND, part.FORMAT)
    return PartTraceFile(place, PartTrace.from_dict(record, place), record, record.get("checksum") != checksum(record))


def _job_trace(read: Any, place: str) -> TraceFile:
    record = checked_record(read, place, KIND, FORMAT)
    return TraceFile(place, Trace.from_dict(record, place), record, record.get("checksum") != checksum(record))
