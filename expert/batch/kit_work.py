"""One job or part of a kit: what it would cost with each insert, and its plan with only some of them."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple, Protocol

import numpy as np

from expert.advice.recommend import Options, plan_job
from expert.advice.tool_costs import tool_costs
from expert.catalog.tool_table import ToolTable
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Floats
from expert.operations.knowledge import Knowledge
from expert.operations.registry import operation_for
from expert.operations.screening import Screen, Screening
from expert.results.advice import Step


class InsertName(NamedTuple):
    code: str
    grade: str
    maker: str

    @property
    def typed(self) -> str:
        """As a job's `inserts` would name it."""
        return f"{self.code} {self.grade}".strip()


@dataclass(frozen=True)
class Planned:
    """The cost of the whole quantity, and the steps that use an insert."""

    cost: float
    steps: tuple[Step, ...]


class Work(Protocol):
    """`owned` is the work's own `inserts`, which do not limit the kit. `free` is its plan with a free choice."""

    name: str
    job: ResolvedJob
    owned: tuple[str, ...]
    free: Planned | None
    problem: str | None

    def estimates(self) -> list[dict[InsertName, float]]:
        """For each step that needs an insert, the cost of the quantity with each insert that can do it."""

    def owned_estimates(self) -> list[float]:
        """For each of those steps, the least cost with the inserts owned. Infinite where none can do it."""

    def with_kit(self, kit: Collection[InsertName]) -> Planned | None: ...

    def with_owned(self, *bought: str) -> Planned | None: ...


def name_of(step: Step) -> InsertName:
    return InsertName(step.insert.code, step.insert.grade or "", step.insert.maker or "")


class JobWork:
    def __init__(self, name: str, job: ResolvedJob, knowledge: Knowledge, seed: int) -> None:
        self.name, self.job, self.owned = name, job, job.inserts
        self._knowledge, self._options = knowledge, Options(top=1, seed=seed)
        self._job = replace(job, inserts=())
        self._operation = operation_for(job.feature)
        self._screening = self._operation.tools.screen(self._job, knowledge)
        advice = plan_job(self._job, knowledge, self._options, self._screening).advice
        self._free = advice.plans[0] if advice.plans else None
        self.problem = advice.problems[0].text if advice.problems else None
        # A drill or an HSS tool is not an insert, so it takes no place in the kit.
        steps = self._free.steps if self._free else ()
        self._needs_inserts = self._operation.uses_inserts and any(s.insert.cutting_material != "hss" for s in steps)
        self.free = self._planned(self._free.cost, steps) if self._free else None

    def estimates(self) -> list[dict[InsertName, float]]:
        if not self._needs_inserts:
            return []
        names, rows = _names(self._screening.offers), []
        for costs in self._minutes * self._cost_per_minute:
            # One insert may fit several holders. The cheapest is written last, so it stays.
            order = np.argsort(-costs, kind="stable")
            rows.append({names[row]: float(costs[row]) for row in order[np.isfinite(costs[order])].tolist()})
        return rows

    def owned_estimates(self) -> list[float]:
        if not self._needs_inserts:
            return []
        job = replace(self._job, inserts=self.owned)
        minutes = tool_costs(job, self._knowledge, self._operation.tools.screen(job, self._knowledge))
        return [float(cost) for cost in (minutes * self._cost_per_minute).min(axis=1, initial=np.inf)]

    def with_kit(self, kit: Collection[InsertName]) -> Planned | None:
        if not self.free or all(name_of(step) in kit for step in self.free.steps):
            return self.free
        in_kit = np.array([name in kit for name in _names(self._screening.everything)], dtype=bool)
        screens = [*self._screening.screens, Screen("inserts", "is not in the kit", in_kit)]
        return self._plan(self._job, replace(self._screening, screens=screens))

    def with_owned(self, *bought: str) -> Planned | None:
        if not self._needs_inserts:
            return self.free
        job = replace(self._job, inserts=(*self.owned, *bought))
        return self._plan(job, self._operation.tools.screen(job, self._knowledge))

    def _plan(self, job: ResolvedJob, screening: Screening) -> Planned | None:
        plans = plan_job(job, self._knowledge, self._options, screening).advice.plans
        return self._planned(plans[0].cost, plans[0].steps) if plans else None

    def _planned(self, cost: float, steps: Iterable[Step]) -> Planned:
        return Planned(cost * self._job.quantity, tuple(steps) if self._needs_inserts else ())

    @cached_property
    def _minutes(self) -> Floats:
        return tool_costs(self._job, self._knowledge, self._screening)

    @cached_property
    def _cost_per_minute(self) -> float:
        """Makes the best insert of each step add up to the cost of the free choice."""
        assert self.free is not None
        best = self._minutes.min(axis=1)
        return self.free.cost / float(best[np.isfinite(best)].sum() or 1)


@lru_cache(maxsize=64)
def _names(tools: ToolTable) -> list[InsertName]:
    return [*map(InsertName, *(tools[column].tolist() for column in InsertName._fields))]
