"""Keep force in order between set-ups: a worse one never gets more than a better one.

The rules give each set-up its own tools, and another tool may do best at a heavier cut. So a job whose set-up is not
the usual one is first planned on the usual one, and that plan's forces bound its own.
"""

from collections.abc import Callable
from dataclasses import replace

from expert.jobs.resolved import ResolvedJob
from expert.operations.context import PlanningContext

ContextOf = Callable[[ResolvedJob], PlanningContext]
ForcesOf = Callable[[PlanningContext], dict[str, float]]
"""The highest force in each step of the best plan. Empty if there is no plan."""


def with_force_bounds(context: PlanningContext, context_of: ContextOf, forces_of: ForcesOf) -> PlanningContext:
    """The context with its bounds on force. A job on the usual set-up has none, and needs no second search."""
    job = context.job
    if job.stability != "good":
        forces_n = forces_of(with_force_bounds(context_of(replace(job, stability="good")), context_of, forces_of))
        if job.stability == "poor":
            return replace(context, steadier_force_n=forces_n)
        heaviest = sorted(forces_n, key=forces_n.__getitem__)[-1:]
        return replace(context, unsteadier_force_n={step: forces_n[step] for step in heaviest})
    if job.support == "chuck" and "stickout" in job.given and _flexible(context):
        supported = (context_of(replace(job, support=support)) for support in ("tailstock", "steady"))
        plans = [forces_of(with_force_bounds(one, context_of, forces_of)) for one in supported]
        least_n = {step: min(one[step] for one in plans if one) for step in context.inferences if any(plans)}
        return replace(context, steadier_force_n=least_n)
    if (held := _well_held(context)) is None or _fired(steadier := context_of(held)) == _fired(context):
        return context
    return replace(context, steadier_force_n=forces_of(steadier))


def _flexible(context: PlanningContext) -> bool:
    return any(inference.facts.get("flexible_work") for inference in context.inferences.values())


def _well_held(context: PlanningContext) -> ResolvedJob | None:
    """The job in solid work, with no more overhang than the cut needs, and supported. None if it is so already."""
    job = held = context.job
    if job.wall:
        held = replace(held, wall=None)
    if "stickout" in job.given and job.stickout and job.stickout > job.length:
        held = replace(held, stickout=job.length)
    if "bar_overhang" in job.given and job.bar_overhang and job.bar_overhang > job.length:
        held = replace(held, bar_overhang=job.length)
    if job.support != "steady" and _flexible(context):
        held = replace(held, support="steady")
    return None if held is job else held


def _fired(context: PlanningContext) -> list[set[str]]:
    """The rules that change a tool or a cut, in each step."""
    return [
        {one.rule_id for one in inference.firings if one.rule.effects().keys() - {"warn", "conclude"}}
        for inference in context.inferences.values()
    ]
