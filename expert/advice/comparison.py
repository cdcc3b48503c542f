"""How one plan differs from another, in words."""

from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter, counted, listed, minutes
from expert.operations.registry import operation_for
from expert.results.advice import Plan, Step, Tool

_WORTH_SAYING = 0.015


def difference(plan: Plan, best: Plan, job: ResolvedJob) -> str:
    """What is changed from `best`, and what that costs or gains."""
    changes, tool_changes = [], operation_for(job.feature).explain.tool_changes
    words = UnitFormatter(job.units)
    for step, other in zip(plan.main_steps, best.main_steps, strict=False):
        if (
            parts := _grade_change(step.insert, other.insert)
            + tool_changes(step, other, words)
            + _pass_changes(step, other)
        ):
            changes.append(f"{step.operation} has {listed(parts)}" if len(plan.main_steps) > 1 else listed(parts))
    text = "; ".join(changes) or "other cutting data"
    return f"{text[0].upper()}{text[1:]}. {effects(plan, best, words)}"


def effects(plan: Plan, best: Plan, words: UnitFormatter) -> str:
    """Time, cost, life and finish against those of `best`."""
    parts = [
        _change(plan.cut_time_min, best.cut_time_min, "slower", "faster"),
        _change(plan.cost, best.cost, "more expensive", "cheaper"),
    ]
    life, best_life = plan.main_steps[0].tool_life_min, best.main_steps[0].tool_life_min
    if abs(life / best_life - 1) > 0.15:
        parts.append(f"an edge lasts {minutes(life)} against {minutes(best_life)}")
    ra, best_ra = plan.steps[-1].ra_um, best.steps[-1].ra_um
    if ra and best_ra and plan.steps[-1].operation != "roughing" and abs(ra / best_ra - 1) > 0.15:
        parts.append(f"Ra is {words(ra, 'roughness')} against {words(best_ra, 'roughness')}")
    text = ", ".join(part for part in parts if part) or "Much the same time and cost"
    return f"{text[0].upper()}{text[1:]}."


def _change(value: float, base: float, more: str, less: str) -> str:
    share = value / base - 1 if base else 0
    return f"{abs(share):.0%} {more if share > 0 else less}" if abs(share) > _WORTH_SAYING else ""


def _grade_change(insert: Tool, other: Tool) -> list[str]:
    kind = f" ({insert.cutting_material})" if insert.cutting_material != other.cutting_material else ""
    return [f"grade {insert.grade}{kind}"] if insert.grade and insert.grade != other.grade else []


def _pass_changes(step: Step, other: Step) -> list[str]:
    count = len(step.passes)
    return [f"{counted(count)} pass{'es' * (count > 1)}"] if count != len(other.passes) else []
