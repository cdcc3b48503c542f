"""One set of tools for all operations of a part, and the plan of each operation with its tool."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter, listed, number_of
from expert.parts.jobs import JobPlanner, NoPlanError, ToolKey
from expert.parts.sequence.tasks import Task
from expert.results.advice import Advice, Problem, Reason
from expert.search.tool_sets import CoverProblem, ToolSet, choose_tools, each_alone

_MOST_SEARCHES = 6


@dataclass(frozen=True)
class ToolChoice:
    """`problem` has a row for each of `tasks` and a column for each of `tools`. Its costs are in minutes a part."""

    tasks: tuple[Task, ...]
    tools: tuple[ToolKey, ...]
    problem: CoverProblem
    found: ToolSet
    advices: tuple[tuple[Advice, ...], ...]

    def reasons(self, row: int, job: ResolvedJob) -> list[Reason]:
        """Why an operation has this tool."""
        words, costs_min, assigned = UnitFormatter(job.units), self.problem.costs[row], self.found.assigned
        own, ranked = assigned[row], np.argsort(costs_min, kind="stable")[:2].tolist()
        others = dict.fromkeys(
            task.title.lower()
            for at, task in enumerate(self.tasks)
            if assigned[at] == own and task.title != self.tasks[row].title
        )
        shared = f"This tool is also used to {listed(others)}. " if others else ""
        rival = next((tool for tool in ranked if tool != own and np.isfinite(costs_min[tool])), None)
        if rival is None:
            return [Reason("tool", f"{shared}No other tool suits this cut.")]
        name, more = (
            words.insert(self.tools[rival].code, self.tools[rival].grade),
            costs_min[own] / costs_min[rival] - 1,
        )
        if more > 0.005:
            why = "a change of tool" if rival in assigned else "another station and a change of tool"
            return [Reason("tool", f"{shared}{name} scores {more:.0%} better here, too little to pay for {why}.")]
        margin = f"scores {-more:.0%} worse" if more < -0.005 else "is about as good"
        return [Reason("tool", f"{shared}No tool is better for this cut; the next, {name}, {margin}.")]

    def summary(self) -> list[Reason]:
        alone = each_alone(self.problem)
        if len(alone.tools) <= len(self.found.tools):
            return []
        saved = 1 - self.found.cost / alone.cost
        gain = (
            f"The shared set is {saved:.0%} better, counting tool changes and setting."
            if saved > 0
            else "They would not fit."
        )
        counts = f"{number_of(len(self.tasks), 'cut')} share {number_of(len(self.found.tools), 'tool')}"
        return [Reason("tool", f"Drills aside, {counts}. The best tool for each would make {len(alone.tools)}. {gain}")]

    def to_dict(self) -> dict[str, Any]:
        """For the trace: the costs of the tools that no other one beats in every operation."""
        shown = sorted({*self.problem.useful.tolist(), *self.found.tools})
        costs_min = [
            [round(cost, 6) if np.isfinite(cost) else None for cost in row]
            for row in self.problem.costs[:, shown].tolist()
        ]
        changes_min = [] if self.problem.change_costs is None else self.problem.change_costs.tolist()
        return {
            **{"operations": [task.name for task in self.tasks], "tools": [self.tools[at]._asdict() for at in shown]},
            **{"tools_considered": len(self.tools), "costs_min": costs_min, "change_min": changes_min},
            **{"setting_min": self.problem.holding_cost, "stations": self.problem.most_tools},
            "assigned": [shown.index(tool) for tool in self.found.assigned],
            "best_by_generation_min": [round(cost, 6) for cost in self.found.history],
        }


def choose(
    setups: Sequence[Sequence[Task]], planner: JobPlanner, stations: int, change_min: float, setting_min: float
) -> ToolChoice:
    """The tools for all tasks but the drills. `setting_min` is for one tool and one part."""
    # After a drill, or at the start of a set-up, the tool is changed in any case.
    rows = [
        (task, at and not tasks[at - 1].planned)
        for tasks in setups
        for at, task in enumerate(tasks)
        if not task.planned
    ]
    tasks = tuple(task for task, _ in rows)
    tools = tuple(dict.fromkeys(tool for task in tasks for tool in task.costs_min))
    costs_min = np.array([[task.costs_min.get(tool, np.inf) for tool in tools] for task in tasks]).reshape(
        len(tasks), len(tools)
    )
    changes_min, errors = np.array([change_min * bool(follows) for _, follows in rows]), list[NoPlanError]()
    while len(errors) < _MOST_SEARCHES:
        if not (possible := np.isfinite(costs_min).any(axis=1)).all():
            name = tasks[int(possible.argmin())].name
            raise (
                errors[0] if errors else NoPlanError(Problem("inserts", f"{name}: no one tool suits all of this cut."))
            )
        problem = CoverProblem(costs_min.copy(), max(stations, 0), setting_min, changes_min)
        if -1 in (found := choose_tools(problem, planner.options.seed)).assigned:
            short = len(choose_tools(CoverProblem(costs_min, len(tasks), 1e6)).tools) - stations
            text = f"The turret is {number_of(max(short, 1), 'station')} short of the tools that this part needs."
            raise NoPlanError(Problem("stations", f"{text} Raise stations, and change a tool by hand."))
        advices = []
        for row, (task, column) in enumerate(zip(tasks, found.assigned, strict=True)):
            try:
                advices.append(tuple(planner.plan(offer, tools[column]) for offer in task.offers))
            except NoPlanError as error:
                errors.append(error.at(task.name, task.offers[0].job.internal))
                if error.problems[0].key in ("support", "grip", "machine"):
                    raise errors[-1] from None
                costs_min[row, column] = np.inf
                break
        else:
            return ToolChoice(tasks, tools, problem, found, tuple(advices))
    raise errors[0]
