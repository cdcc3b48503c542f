"""Run the job of a trace again, and say what differs and what has changed since."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import islice, zip_longest
from pathlib import Path
from typing import Any

from expert import __version__
from expert.advice.recommend import Options, PipelineResult, run_pipeline
from expert.advice.workers import in_order, worker_count
from expert.errors import InputError
from expert.files.shop import Shop
from expert.operations.jobs.job import parse_job
from expert.operations.knowledge import load_knowledge
from expert.results.trace import Trace, TraceFile, read_trace

MOST_DIFFERENCES = 200
_ITEMS = {"plans": "plan", "steps": "step", "passes": "pass", "reasons": "reason", "warnings": "warning"}
_ITEMS |= {"problems": "problem", "notes": "note"}


@dataclass(frozen=True)
class Difference:
    """One value of the advice, as the trace has it and as it is now. None where there is none."""

    where: str
    was: Any
    now: Any


@dataclass(frozen=True)
class Replay:
    """`verdict` is same, differs, edited (the advice is the same, but the file is not as written) or unreadable."""

    trace: str
    verdict: str
    edited: bool = False
    changed: tuple[str, ...] = ()
    differences: tuple[Difference, ...] = ()
    error: str | None = None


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
        file = read_trace(path)
    except InputError as error:
        return Replay(str(path), "unreadable", error=str(error))
    changed = changed_parts(file.trace, shop)
    try:
        now = run_again(file, shop).advice.to_dict()
    except InputError as error:
        cause = f"the job is no longer accepted: {InputError(error.cause, error.key)}"
        return Replay(file.place, "differs", file.edited, changed, error=cause)
    found = tuple(islice(differences(file.record["advice"], now), MOST_DIFFERENCES))
    return Replay(file.place, "differs" if found else "edited" if file.edited else "same", file.edited, changed, found)


def run_again(file: TraceFile, shop: Shop) -> PipelineResult:
    """Run the job as it was given, so that its units and defaults are read as they were the first time."""
    options = file.trace.options
    try:
        return run_pipeline(parse_job(file.trace.job.given), shop, Options(options.top, options.search, options.seed))
    except InputError as error:
        raise error.at(file.place) from None


def changed_parts(trace: Trace, shop: Shop) -> tuple[str, ...]:
    """Name what changed since the trace: the version, rules, catalog, weights, calibrations or settings."""
    then = {**trace.hashes, "version": trace.version}
    now = {**load_knowledge(shop).hashes, "version": __version__}
    return tuple(part for part in now if then.get(part) != now[part])


def differences(was: Any, now: Any, where: tuple[str, ...] = ()) -> Iterator[Difference]:
    """Yield each value that differs. Ignore a field that the trace does not have.

    >>> list(differences({"plans": [{"cost": 2}]}, {"plans": [{"cost": 3, "new": 1}]}))
    [Difference(where='plan 1, cost', was=2, now=3)]
    """
    if where[-1:] == ("insert",) and _insert_name(was) != _insert_name(now):
        yield Difference(", ".join(where), _insert_name(was), _insert_name(now))
    elif isinstance(was, dict) and isinstance(now, dict):
        # Inserts and cutting data come first, because a reader looks for them first.
        for key in sorted(was, key=lambda key: key not in ("status", "plans", "steps", "insert", "passes")):
            yield from differences(was[key], now.get(key), (*where, key))
    elif isinstance(was, list) and isinstance(now, list) and where and where[-1] in _ITEMS:
        for number, (old, new) in enumerate(zip_longest(was, now), 1):
            yield from differences(old, new, (*where[:-1], f"{_ITEMS[where[-1]]} {number}"))
    elif was != now:
        yield Difference(", ".join(where), was, now)


def _insert_name(insert: Any) -> Any:
    return f"{insert.get('code')} {insert.get('grade')}" if isinstance(insert, dict) else insert
