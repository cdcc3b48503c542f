"""The trace as a file."""

from pathlib import Path

from expert.advice.recommend import PipelineResult
from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.writing import write_text


def trace_text(consultation: PipelineResult) -> str:
    """What the trace file holds. The same job, options and knowledge give the same text."""
    from expert.results import trace

    return trace.trace_text(consultation.advice)


def write_trace(path: AnyPath, consultation: PipelineResult, job_file: AnyPath | None = None) -> None:
    """Write the trace, replacing in one step any file of that name but the job's own."""
    if job_file is not None and Path(path).resolve() == Path(job_file).resolve():
        raise InputError("this is the job's own file; name another", "trace", str(path))
    write_text(path, trace_text(consultation))
