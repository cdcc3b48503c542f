"""The trace as a file."""

import json
from pathlib import Path

from expert.advice.recommend import PipelineResult
from expert.advice.trace import blocked_trace
from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.writing import write_text
from expert.results.checksum import with_checksum


def trace_text(consultation: PipelineResult) -> str:
    """What the trace file holds. The same job, options and knowledge give the same text."""
    record = with_checksum(consultation.advice.trace() | {"blocked": blocked_trace(consultation.space)})
    return json.dumps(record, indent=1, allow_nan=False) + "\n"


def write_trace(path: AnyPath, consultation: PipelineResult, job_file: AnyPath | None = None) -> None:
    """Write the trace, replacing in one step any file of that name but the job's own."""
    if job_file is not None and Path(path).resolve() == Path(job_file).resolve():
        raise InputError("this is the job's own file; name another", "trace", str(path))
    write_text(path, trace_text(consultation))
