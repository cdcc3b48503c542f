"""Run a batch: read the jobs, plan them on workers, and write the results in input order."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from expert import __version__
from expert.advice.recommend import Options
from expert.advice.workers import in_order, worker_count
from expert.batch.checkpoint import START_AGAIN, Checkpoint, cannot_resume, open_ledger
from expert.batch.cluster import connected, on_cluster
from expert.batch.job import BatchSettings, JobResult, Result, answer_job
from expert.batch.parts import with_part_read
from expert.batch.summary import JobTotals, Summary
from expert.errors import InputError
from expert.files import limits
from expert.files.decoding import open_binary
from expert.files.shop import DATA_FOLDERS, Shop
from expert.files.writing import write_text
from expert.machining.wording import listed
from expert.operations.jobs.batch_reading import ListedJob, find_files, read_jobs
from expert.operations.jobs.keys import parse_value
from expert.operations.knowledge import load_knowledge

_LONGEST_SLUG = 40


@dataclass(frozen=True)
class Layout:
    """How results are written. A kind of file that cannot grow has `assemble`, which makes it from the rows."""

    head: bytes
    row: Callable[[Result], bytes]
    assemble: Callable[[Path, Summary, Path], None] | None = None


@dataclass(frozen=True)
class Batch:
    """The request for a batch. `units` are those of a table of results; None follows the jobs."""

    paths: Sequence[Path]
    out: Path
    shop: Shop
    options: Options = field(default_factory=Options)
    traces: Path | None = None
    units: str | None = None
    workers: int | None = None
    scheduler: str | None = None
    resume: bool = False
    overwrite: bool = False


@dataclass(frozen=True)
class Inputs:
    """The input files of a batch, with their hashes and the number of jobs."""

    files: list[Path]
    digests: list[str]
    jobs: int
    units: str
    own_columns: tuple[str, ...] = ()
    drawings: tuple[Path, ...] = ()


def survey(batch: Batch) -> Inputs:
    """Find and count the jobs. If there is none, raise the first file's error."""
    if batch.resume and batch.overwrite:
        raise InputError("give --resume or --overwrite, not both")
    if batch.workers and batch.scheduler:
        raise InputError("give --workers or --scheduler, not both; a cluster uses every worker that it has")
    shop_folders = [batch.shop.folder / name for name in DATA_FOLDERS if batch.shop.folder]
    files = find_files(batch.paths, skip=[batch.out, *shop_folders])
    if batch.out.exists() and any(file.samefile(batch.out) for file in files):
        raise InputError("this is one of the inputs; name another file", "out", str(batch.out))
    digests, jobs, faults, all_inch = list(map(_digest, files)), 0, [], True
    own_columns: dict[str, str] = {}
    drawings: dict[Path, str] = {}
    for job in read_jobs(files):
        if job.drawing and job.drawing not in drawings:
            drawings[job.drawing] = _digest(job.drawing)
        own_columns |= job.own_columns
        jobs += 1
        faults += [job.fault] if job.fault and job.whole_file else []
        all_inch = all_inch and (job.fault is not None or _in_inches(job))
    if len(faults) == jobs:
        raise faults[0] if faults else InputError("name a file or a folder of jobs")
    units = parse_value("units", batch.units) if batch.units else "inch" if all_inch else "metric"
    return Inputs(files, [*digests, *drawings.values()], jobs, units, tuple(own_columns), tuple(drawings))


def run_batch(batch: Batch, inputs: Inputs, layout: Layout, progress: Callable[[Summary], None]) -> Summary:
    """Answer every job that the results do not hold yet. `progress` is called at the start and after each."""
    out, hashes = batch.out, load_knowledge(batch.shop).hashes
    settings = BatchSettings(batch.options, batch.traces is not None, hashes)
    rows = out.with_name(f"{out.name}.partial") if layout.assemble else out
    origin = _origin(batch, inputs, settings, layout)
    with open_ledger(out, rows) as ledger, ExitStack() as stack:
        resuming = _may_resume(batch, ledger, origin)
        if resuming and layout.assemble and out.exists() and not rows.exists():
            if (finished := ledger.recorded()).jobs < inputs.jobs:
                raise cannot_resume(f"{rows.name} is gone", out)
            return finished
        if resuming:
            ledger.resume(layout.head, inputs.jobs)
        done = ledger.summary.jobs
        jobs = map(with_part_read, islice(read_jobs(inputs.files), done, None))
        answers = _answers(batch, settings, jobs, inputs.jobs - done, stack)
        if not resuming:
            out.unlink(missing_ok=True)
            ledger.start(origin, layout.head)
        # A kill during an atomic write leaves its hidden temporary file.
        for path in batch.traces.glob(f".{done + 1:06d}-*.json") if batch.traces else []:
            path.unlink()
        progress(ledger.summary)
        with rows.open("ab") as rows_file:
            for number, answer in enumerate(answers, done + 1):
                result = {"number": number, **answer.result, "trace": _write_trace(batch.traces, number, answer)}
                ledger.add(rows_file, layout.row(result), JobTotals.of(result))
                progress(ledger.summary)
        if list(map(_digest, (*inputs.files, *inputs.drawings))) != inputs.digests:
            raise InputError(
                f"the inputs changed while the batch ran, so the results may mix old and new jobs; {START_AGAIN}",
                place=str(out),
            )
        if layout.assemble:
            layout.assemble(rows, ledger.summary, out)
            rows.unlink()
        return ledger.summary


def trace_name(number: int, name: str | None) -> str:
    """Name a trace file by the job's number and the letters and digits of its name.

    >>> trace_name(7, "../Drive shaft #2"), trace_name(8, None)
    ('000007-drive-shaft-2.json', '000008.json')
    """
    letters = unicodedata.normalize("NFKD", name or "").encode("ascii", "ignore").decode()
    slug = re.sub(r"[^a-z0-9]+", "-", letters.lower())[:_LONGEST_SLUG].strip("-")
    return f"{number:06d}-{slug}.json" if slug else f"{number:06d}.json"


def _answers(
    batch: Batch, settings: BatchSettings, jobs: Iterable[ListedJob], count: int, stack: ExitStack
) -> Iterator[JobResult]:
    """Start the workers. A cluster is checked here, before any earlier results are deleted."""
    if batch.scheduler and count:
        client = stack.enter_context(connected(batch.scheduler))
        return stack.enter_context(closing(on_cluster(client, settings, batch.shop, jobs)))
    task = partial(answer_job, settings, batch.shop)
    return stack.enter_context(closing(in_order(task, jobs, worker_count(batch.workers, count))))


def _origin(batch: Batch, inputs: Inputs, settings: BatchSettings, layout: Layout) -> dict[str, Any]:
    """Collect what must not change for a batch to resume. Error messages use the keys."""
    traces = batch.traces.resolve() if batch.traces else None
    folder = batch.out.resolve().parent
    return {
        "inputs": inputs.digests,
        **settings.hashes,
        "version": __version__,
        "options": vars(batch.options),
        "columns": hashlib.sha256(layout.head).hexdigest(),
        "traces folder": traces and (os.path.relpath(traces, folder) if traces.drive == folder.drive else str(traces)),
    }


def _may_resume(batch: Batch, ledger: Checkpoint, origin: dict[str, Any]) -> bool:
    """Say whether there is a batch to resume. Refuse to replace results without --overwrite."""
    place = str(batch.out)
    if batch.out.exists() and not batch.out.is_file():
        raise InputError("this is not a plain file; name a file to write", "out", place)
    if batch.traces and batch.traces.exists() and not batch.traces.is_dir():
        raise InputError("this is a file; name a folder", "traces", str(batch.traces))
    if batch.overwrite:
        return False
    begun = batch.out.exists() or ledger.rows.exists()
    if begun and not batch.resume:
        cause = "there are results here already; finish them with --resume, or replace them with --overwrite"
        raise InputError(cause, place=place)
    if begun:
        before = ledger.origin()
        if before is None:
            raise cannot_resume("this file has no ledger file beside it", place)
        if changed := [part for part, value in origin.items() if before.get(part) != value]:
            raise cannot_resume(f"the {listed(changed)} changed since it began", place)
    elif batch.traces and any(batch.traces.glob("[0-9]" * 6 + "*.json")):
        cause = "the folder holds another batch's traces; name another, or write over them with --overwrite"
        raise InputError(cause, "traces", str(batch.traces))
    return begun


def _write_trace(folder: Path | None, number: int, answer: JobResult) -> str | None:
    if folder is None or answer.trace is None:
        return None
    name = trace_name(number, answer.result["name"])
    write_text(folder / name, answer.trace)
    return name


def _digest(file: Path) -> str:
    try:
        with open_binary(file, limits.STREAMED_TABLE_BYTES) as stream:
            return str(hashlib.file_digest(stream, "sha256").hexdigest())  # type: ignore[call-overload]
    except InputError:
        return "unreadable"


def _in_inches(job: ListedJob) -> bool:
    try:
        units = job.entries["units"].value if "units" in job.entries else (job.part or {}).get("units", "metric")
        return bool(parse_value("units", units) == "inch")
    except InputError:
        return True
