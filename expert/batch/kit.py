"""The few inserts to stock for many jobs: chosen on estimates by the genetic search, then costed on real plans."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from expert.batch.kit_work import InsertName, JobWork, Planned, Work, name_of
from expert.batch.parts import ReadPart, with_part_read
from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.arrays import Floats
from expert.operations.jobs.batch_reading import ListedJob, read_jobs
from expert.operations.jobs.entries import Entry
from expert.operations.jobs.job import Job
from expert.operations.jobs.resolving import resolve
from expert.operations.knowledge import load_knowledge
from expert.results.kit import Kit, KitInsert, KitSize, Purchase
from expert.search.tool_sets import CoverProblem, choose_tools

# The geometry is slow to import, and many kits hold no part.
if TYPE_CHECKING:
    from expert.parts.reading import Part

MOST_JOBS = 2000
MOST_TOOLS = 50
# The curve of cost against size goes to at least this size, and this far past the size asked for.
_CURVE_SIZE, _CURVE_BEYOND = 15, 5
_PURCHASES_PLANNED = 3


def read_kit_jobs(paths: Sequence[Path]) -> list[ListedJob]:
    listed = list(islice(read_jobs(paths), MOST_JOBS + 1))
    if len(listed) > MOST_JOBS:
        raise InputError(f"a kit takes at most {MOST_JOBS:,} jobs; give like jobs as one, with their quantity", "jobs")
    return listed


def choose_kit(
    listed: Sequence[ListedJob],
    tools: int,
    shop: Shop,
    *,
    owned: str | None = None,
    seed: int = 0,
    with_curve: bool = False,
    progress: Callable[[int], None] = lambda done: None,
) -> Kit:
    """The best kit of at most `tools` inserts. A bad job is an error, since a kit that left it out would mislead."""
    stated, works = [_parsed(one, owned) for one in listed], list[Work]()
    for one, job in zip(listed, stated, strict=True):
        try:
            works.append(_work(one.name or one.place, job, shop, seed))
        except InputError as error:
            raise error.at(one.place) from None
        progress(len(works))
    table = _Estimates(works)
    chosen = {table.names[column] for column in choose_tools(CoverProblem(table.costs, tools), seed).tools}
    plans = [work.with_kit(chosen) for work in works]
    done = [(work, plan) for work, plan in zip(works, plans, strict=True) if plan]
    unplanned = [work for work, plan in zip(works, plans, strict=True) if not plan]
    sizes = range(1, max(_CURVE_SIZE, tools + _CURVE_BEYOND) + 1) if with_curve else ()
    return Kit(
        inserts=_inserts(done),
        cost=round(sum(plan.cost for _, plan in done), 2),
        # A free choice may use the kit's inserts too.
        cost_unrestricted=round(sum(min(plan.cost, (work.free or plan).cost) for work, plan in done), 2),
        jobs=len(works),
        unplanned=tuple(work.name for work in unplanned),
        problems=tuple(f"{work.name}: {work.problem or 'No insert of the kit can do it.'}" for work in unplanned),
        buy_next=_buy_next(works, table),
        curve=tuple(table.size(size, seed) for size in sizes),
        units="inch" if all(work.job.units == "inch" for work in works) else "metric",
    )


def _parsed(listed: ListedJob, owned: str | None) -> "Job | Part":
    listed, inserts = with_part_read(listed), {"inserts": Entry(owned, "--inserts")} if owned else {}
    if isinstance(listed, ReadPart):
        return replace(listed.read, entries=listed.read.entries | inserts)
    return replace(listed, entries=listed.entries | inserts).parse()


def _work(name: str, stated: "Job | Part", shop: Shop, seed: int) -> Work:
    if isinstance(stated, Job):
        return JobWork(name, resolve(stated, shop), load_knowledge(shop), seed)
    from expert.batch.kit_parts import PartWork

    return PartWork(name, stated, shop, seed)


class _Estimates:
    """A row for each step of each job, and a column for each insert that no other beats in every step."""

    def __init__(self, works: Sequence[Work]) -> None:
        by_work = [work.estimates() for work in works]
        rows = [row for rows in by_work for row in rows]
        self.work_of_row = np.repeat(np.arange(len(works)), [len(rows) for rows in by_work])
        columns = {name: column for column, name in enumerate(sorted({name for row in rows for name in row}))}
        costs = np.full((len(rows), len(columns)), np.inf)
        for costs_of_row, row in zip(costs, rows, strict=True):
            costs_of_row[[columns[name] for name in row]] = list(row.values())
        useful, names = CoverProblem(costs, 1).useful, list(columns)
        self.names, self.costs = [names[column] for column in useful], costs[:, useful]

    def size(self, tools: int, seed: int) -> KitSize:
        """How a kit of this size would do, by the estimates."""
        chosen = list(choose_tools(CoverProblem(self.costs, tools), seed).tools)
        least, free = (costs.min(axis=1, initial=np.inf) for costs in (self.costs[:, chosen], self.costs))
        left_out = np.unique(self.work_of_row[np.isinf(least)])
        done = ~np.isin(self.work_of_row, left_out)
        extra = float(least[done].sum() / free[done].sum() - 1) if done.any() else 0
        return KitSize(tools, round(extra, 4), len(left_out))


def _inserts(done: Sequence[tuple[Work, Planned]]) -> tuple[KitInsert, ...]:
    """Each insert that a plan uses, the one in most jobs first."""
    jobs: dict[InsertName, dict[Work, None]] = {}
    uses: dict[InsertName, Counter[str]] = {}
    newer = {name_of(step): step.insert.current_grade for _, plan in done for step in plan.steps}
    for work, plan in done:
        for step in plan.steps:
            jobs.setdefault(name_of(step), {})[work] = None
            uses.setdefault(name_of(step), Counter())[f"{step.operation} in ISO {work.job.material.iso_group}"] += 1
    return tuple(
        KitInsert(
            name.code,
            name.grade or None,
            name.maker or None,
            tuple(work.name for work in jobs[name]),
            tuple(use for use, _ in uses[name].most_common()),
            newer[name],
        )
        for name in sorted(jobs, key=lambda name: (-len(jobs[name]), name))
    )


def _buy_next(works: Sequence[Work], table: _Estimates) -> Purchase | None:
    """The insert that lets the most further jobs be done with those owned, and then saves the most."""
    if not any(work.owned for work in works) or not table.names:
        return None
    # A job that lists nothing owned is free to use any insert, so a purchase gains nothing there.
    counts = np.bincount(table.work_of_row, minlength=len(works))
    rows = (work.owned_estimates() if work.owned else [0.0] * count for work, count in zip(works, counts, strict=True))
    owned: Floats = np.array([cost for costs in rows for cost in costs])
    totals = CoverProblem(np.minimum(table.costs, owned[:, np.newaxis]), 1).totals(np.arange(len(table.names))[:, None])
    before = {index: work.with_owned() for index, work in enumerate(works) if work.owned}
    purchases = []
    for column in np.argsort(totals, kind="stable")[:_PURCHASES_PLANNED].tolist():
        name, saves, new_jobs, newer = table.names[column], 0.0, [], None
        for index in np.unique(table.work_of_row[table.costs[:, column] < owned]).tolist():
            was, now = before[index], works[index].with_owned(name.typed)
            saves += max(was.cost - now.cost, 0) if was and now else 0
            new_jobs += [works[index].name] if now and not was else []
            if now:
                newer = next((step.insert.current_grade for step in now.steps if name_of(step) == name), newer)
        sold_as = name.code, name.grade or None, name.maker or None
        purchases.append(Purchase(*sold_as, round(saves, 2), tuple(new_jobs), newer))
    best = max(purchases, key=lambda purchase: (len(purchase.new_jobs), purchase.saves))
    return best if best.saves or best.new_jobs else None
