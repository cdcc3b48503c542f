"""A plan of the advice, from the search's solved one."""

from dataclasses import dataclass

from expert.advice.comparison import difference
from expert.machining.wording import significant
from expert.operations.explanation.reasons import reasons_for
from expert.operations.explanation.step import ExplainedStep
from expert.operations.explanation.warnings import notes_for, warnings_for
from expert.operations.registry import operation_for
from expert.operations.solving import SolvedPlan
from expert.results.advice import Plan, when_read
from expert.results.charts import StepCharts


@dataclass(frozen=True)
class ExplainedPlan:
    plan: Plan
    steps: list[ExplainedStep]

    @property
    def two_tools(self) -> bool:
        return self.steps[0].row != self.steps[-1].row

    def charts(self) -> tuple[StepCharts | None, ...]:
        """For each step of the plan. One that only prepares has none."""
        searched = iter(self.steps)
        return tuple(None if step.prepares else next(searched).charts() for step in self.plan.steps)


def build_plan(solved: SolvedPlan, rank: int, best: Plan | None = None) -> ExplainedPlan:
    """The plan with its reasons and warnings, and how it differs from `best`. Those are written when first read."""
    context = solved.steps[0][1].problem.context
    steps = [operation_for(context.job.feature).explain.STEP(*step) for step in solved.steps]
    tool_change = (steps[0].row != steps[-1].row) * context.handling_min["tool"] * context.job.machine_rate / 60
    every = tuple(step for one in steps for step in (*one.preparing_steps(), one.step))
    plan: Plan = Plan(
        rank=rank,
        score=significant(solved.score, 6),
        cut_time_min=significant(sum(step.cut_time_min for step in every), 5),
        cost=significant(tool_change + sum(one.problem.scorer.cost(one.cuts)[0] for one in steps)),
        steps=every,
        reasons=when_read(lambda: reasons_for(steps, with_rival=rank == 1)),
        warnings=when_read(lambda: warnings_for(steps)),
        differs=when_read(lambda: difference(plan, best, context.job) if best else None),
        stops=tuple(dict.fromkeys(stop for one in steps for stop in one.own_stops())),
        notes=when_read(lambda: notes_for(steps)),
    )
    return ExplainedPlan(plan, steps)
