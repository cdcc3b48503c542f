"""A plan of the advice, from the search's solved one."""

from dataclasses import dataclass, replace

from expert.machining.wording import UnitFormatter, significant
from expert.operations.turning.comparison import difference
from expert.operations.turning.reasons import reasons_for
from expert.operations.turning.steps import ExplainedStep, build_step
from expert.operations.turning.warnings import warnings_for
from expert.results.advice import Plan
from expert.search.run import SolvedPlan


@dataclass(frozen=True)
class ExplainedPlan:
    plan: Plan
    steps: list[ExplainedStep]
    solved: SolvedPlan


def build_plan(solved: SolvedPlan, rank: int, best: Plan | None = None) -> ExplainedPlan:
    """The plan with its reasons and warnings, and how it differs from `best`."""
    context = solved.steps[0].problem.context
    words = UnitFormatter(context.job.units)
    steps = [build_step(step, words) for step in solved.steps]
    tool_change = solved.two_tools * context.handling_min["tool"] * context.job.machine_rate / 60
    plan = Plan(
        rank=rank,
        score=significant(solved.score, 6),
        cut_time_min=significant(sum(explained.step.cut_time_min for explained in steps), 5),
        cost=significant(tool_change + sum(step.scorer.cost(step.cuts)[0] for step in solved.steps)),
        steps=tuple(explained.step for explained in steps),
        reasons=reasons_for(steps, words),
        warnings=warnings_for(steps, words),
    )
    return ExplainedPlan(replace(plan, differs=difference(plan, best, words)) if best else plan, steps, solved)
