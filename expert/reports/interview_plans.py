"""The results of `expert consult`: the first plan, plans side by side, the effect of a change, and the reasons."""

from collections.abc import Sequence
from dataclasses import replace

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from expert.advice.comparison import difference, effects
from expert.files.safe_text import printable
from expert.machining.units import unit_name
from expert.machining.wording import UnitFormatter, minutes
from expert.reports import plan_text
from expert.reports.audit.plans import plan_sections
from expert.reports.tables import ruled_table, section
from expert.reports.terminal import reason_line, render_advice
from expert.reports.terminal import runners_up as runners_up
from expert.results.advice import Advice, Plan, Step
from expert.results.trace import Trace

Figures = dict[tuple[str, str], str]
"""A plan's figures in words, by step and name. The totals have no step."""

_STEP_ORDER = {"roughing": 1, "medium": 2, "finishing": 3, "": 4}
_MOST_COLUMNS = 3
_LARGEST_FACTOR = 3  # A change by more than this factor is not given in per cent.


def first_plan(advice: Advice) -> RenderableType:
    """The advice cut down to its first plan, so that the table stays near the prompt."""
    return render_advice(replace(advice, plans=tuple(replace(plan, reasons=()) for plan in advice.plans[:1])))


def compared(advice: Advice, plans: Sequence[Plan]) -> list[RenderableType]:
    """A column for each plan, and how the others differ from the first of them."""
    units = advice.job.units
    parts: list[RenderableType] = []
    for start in range(0, len(plans), _MOST_COLUMNS):
        columns = {f"Plan {plan.rank}": _figures(plan, units) for plan in plans[start : start + _MOST_COLUMNS]}
        parts += [Text(), _side_by_side(columns, list(next(iter(columns.values()))))]
    base = plans[0]
    lines = [f"Plan {plan.rank}: {difference(plan, base, advice.job)}" for plan in plans[1:]]
    own = [
        f"Plan {plan.rank}: {text}"
        for plan in plans
        for text in plan.warnings
        if not all(text in other.warnings for other in plans)
    ]
    return [*parts, *section(f"Against plan {base.rank}", lines), *section("Warnings that differ", own, "yellow")]


def what_moved(before: Advice, after: Advice) -> list[RenderableType]:
    """The figures of the first plan that changed, the new rules, and the warnings that no longer apply."""
    title = "What changed"
    if not (before.plans and after.plans):
        lost = "There was a plan, and now there is none. Type back to undo."
        gained = "There was no plan, and now there is one." if after.plans else "There is still no plan."
        return section(title, [lost if before.plans else gained])
    old, new, units = before.plans[0], after.plans[0], after.job.units
    was, now = _figures(old, units), _figures(new, units)
    # For a step that is gone, only the insert is named.
    moved = [name for name in now | was if was.get(name) != now.get(name) and (name in now or name[1] == "Insert")]
    moved.sort(key=lambda name: (_STEP_ORDER.get(name[0], 0), name[0]))
    cited = {reason.rule for reason in old.reasons}
    fresh = [reason_line(reason) for reason in new.reasons if reason.rule not in cited and reason.from_rule]
    gone = [f"No longer: {text}" for text in old.warnings if text not in new.warnings]
    if not moved:
        return section(title, ["Nothing: the inserts and cutting data are the same.", *gone])
    table = _side_by_side({"Before": was, "Now": now}, moved)
    comparable = old.cut_time_min / _LARGEST_FACTOR <= new.cut_time_min <= old.cut_time_min * _LARGEST_FACTOR
    lines = [*[effects(new, old, UnitFormatter(units))] * comparable, *fresh, *gone]
    return [Text(), Text(title, style="bold"), table, *section("In short", lines)]


def why_plan(plan: Plan) -> list[RenderableType]:
    """The reasons that decided a plan."""
    return section(f"Why plan {plan.rank}", map(reason_line, plan.reasons))


def calculation(advice: Advice, plan: Plan) -> list[RenderableType]:
    """How a plan's cutting data were calculated, its margin to each limit, and its score."""
    return plan_sections(Trace.from_dict(advice.trace()), plan.rank, UnitFormatter(advice.job.units))


def _figures(plan: Plan, units: str) -> Figures:
    figures = {(step.operation, name): text for step in plan.steps for name, text in _step_figures(step, units).items()}
    return figures | {
        ("", "Time in cut"): UnitFormatter(units)(plan.cut_time_min, "time"),
        ("", "Cost"): f"{plan.cost:.2f}",
    }


def _step_figures(step: Step, units: str) -> dict[str, str]:
    def spread(name: str, kind: str) -> str:
        return f"{plan_text.span([getattr(cut, name) for cut in step.passes], kind, units)} {unit_name(kind, units)}"

    words = UnitFormatter(units)
    return {
        "Insert": plan_text.insert_name(step.insert, units),
        "Grade": plan_text.grade_name(step.insert) or "-",
        "Holder": plan_text.holding(step) or "-",
        "Passes": str(len(step.passes)),
        "Depth": spread("ap_mm", "length"),
        "Feed": spread("fn_mm_rev", "feed"),
        "Speed": spread("vc_m_min", "speed"),
        "Spindle": spread("rpm", "rpm"),
        "Coolant": "yes" if step.coolant else "no",
        "Power": words(max(cut.power_kw for cut in step.passes), "power"),
        "Ra": words(float(f"{step.ra_um:.2g}"), "roughness") if step.ra_um else "-",
        "Tool life": minutes(step.tool_life_min) if step.tool_life_min else "-",
    }


def _side_by_side(columns: dict[str, Figures], names: Sequence[tuple[str, str]]) -> Table:
    table = ruled_table()
    for header in ("", *columns):
        table.add_column(header, overflow="fold")
    heading = ""
    for step, name in names:
        if step and step != heading:
            heading = step
            table.add_row(step.capitalize(), style="bold")
        cells = (Text(printable(figures.get((step, name), "-"))) for figures in columns.values())
        table.add_row(f"  {name}" if step else name, *cells)
    return table
