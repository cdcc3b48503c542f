"""Run the job of a trace again, and say what differs and what has changed since."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice
from pathlib import Path

from expert import __version__
from expert.advice.recommend import Options, PipelineResult, run_pipeline
from expert.advice.workers import in_order, worker_count
from expert.audit.differences import Difference, differences, missing_fields
from expert.audit.recorded_plan import Break, part_breaks, plan_breaks
from expert.errors import InputError
from expert.files.shop import Shop
from expert.operations.jobs.job import parse_job
from expert.operations.knowledge import load_knowledge
from expert.results.advice import Advice
from expert.results.part import PartAdvice
from expert.results.trace import PartTrace, Trace
from expert.results.trace_files import PartTraceFile, TraceFile, read_any_trace

MOST_DIFFERENCES = 200


@dataclass(frozen=True)
class Replay:
    """`verdict` is same, differs, edited (the advice is the same, but the file is not as written) or unreadable.

    `plan_holds` says whether the recorded first plan keeps today's rules and limits. None if that cannot be told.
    """

    trace: str
    verdict: str
    edited: bool = False
    changed: tuple[str, ...] = ()
    differences: tuple[Difference, ...] = ()
    error: str | None = None
    plan_holds: bool | None = None
    breaks: tuple[Break, ...] = ()


def replay_all(paths: Sequence[Path], shop: Shop, workers: int | None, progress: Callable[[int], None]) -> list[Replay]:
    """Replay traces on several cores. `progress` is told how many are done."""
    load_knowledge(shop)
    replays = []
    with closing(in_order(partial(replay, shop=shop), paths, worker_count(workers, len(paths)))) as outcomes:
        for outcome in outcomes:
            replays.append(outcome)
            progress(len(replays))
    return replays


def replay(path: Path, shop: Shop) -> Replay:
    """Replay one trace. An unreadable file gets a verdict too, so that it does not stop the others."""
    try:
        file = read_any_trace(path)
    except InputError as error:
        return Replay(str(path), "unreadable", error=str(error))
    trace, changed = file.trace, changed_parts(file.trace, shop)
    try:
        now, breaks = _job_today(file, shop) if isinstance(file, TraceFile) else _part_today(file, shop)
    except InputError as error:
        what = "job" if isinstance(file, TraceFile) else "part"
        cause = f"the {what} is no longer accepted: {InputError(error.cause, error.key)}"
        return Replay(file.place, "differs", file.edited, changed, error=cause)
    found = differences(file.record["advice"], now.to_dict(), trace.version)
    # With the same knowledge, the calculation has the same fields too. Only observations may have no hash.
    if not any(part in (*trace.hashes, "version", "observations") for part in changed):
        found = chain(found, missing_fields(file.record, now.trace() | {"advice": {}}))
    listed = tuple(islice(found, MOST_DIFFERENCES))
    verdict = "differs" if listed else "edited" if file.edited else "same"
    holds = None if breaks is None else not breaks
    return Replay(file.place, verdict, file.edited, changed, listed, None, holds, breaks or ())


def _job_today(file: TraceFile, shop: Shop) -> tuple[Advice, tuple[Break, ...] | None]:
    now = run_again(file, shop)
    return now.advice, plan_breaks(file, now, load_knowledge(shop))


def _part_today(file: PartTraceFile, shop: Shop) -> tuple[PartAdvice, tuple[Break, ...] | None]:
    # Imported here, since the geometry libraries take long to load.
    from expert.parts.planning import run_part
    from expert.parts.reading import parse_part

    trace = file.trace
    now = run_part(replace(parse_part(trace.part), notes=tuple(trace.read_notes)), shop, trace.options.seed).advice
    return now, part_breaks(file, load_knowledge(shop))


def run_again(file: TraceFile, shop: Shop) -> PipelineResult:
    """Run the job as it was given, so that its units and defaults are read as they were the first time."""
    options = file.trace.options
    try:
        return run_pipeline(parse_job(file.trace.job.given), shop, Options(options.top, options.search, options.seed))
    except InputError as error:
        raise error.at(file.place) from None


def changed_parts(trace: Trace | PartTrace, shop: Shop) -> tuple[str, ...]:
    """Name what changed: the version, rules, catalog, weights, calibrations, observations or settings."""
    then = {**trace.hashes, "version": trace.version}
    now = {**load_knowledge(shop).hashes, "version": __version__}
    return tuple(part for part in now | then if then.get(part) != now.get(part))
