"""The advice for a terminal 80 columns wide."""

from collections.abc import Callable, Iterable

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from expert.files.safe_text import printable
from expert.machining.units import show, show_number, unit_name
from expert.operations.registry import operation_for
from expert.reports import plan_text
from expert.reports.tables import plain_table, ruled_table, section
from expert.results.advice import Advice, Plan, Reason, Step
from expert.results.drawings import DataTable

_MOST_PASSES_LISTED = 8
_SHORT_NAMES = {"roughing": "rough", "finishing": "finish"}


def render_advice(advice: Advice) -> RenderableType:
    """The job, the table of plans, the first plan's reasons, the runners-up and the warnings."""
    parts: list[RenderableType] = [Text(printable(line), style="bold") for line in plan_text.job_lines(advice.job)]
    if not advice.plans:
        parts += section("No plan", (f"{problem.key}: {problem.text}" for problem in advice.problems), "red")
        unsaid = (note for note in advice.notes if not any(note in problem.text for problem in advice.problems))
        return Group(*parts, *section("Notes", unsaid))
    best = advice.plans[0]
    parts += section(plan_text.DO_NOT_RUN, _once(advice.plans, lambda plan: [stop.text for stop in plan.stops]), "red")
    parts += [Text(), plans_table(advice)]
    parts += section(f"Plan 1: {_totals(best)}", (_dial_line(step, advice) for step in best.steps))
    for table in operation_for(advice.job.feature).drawing.extra_tables(advice.job, best):
        parts += _extra_table(table, advice.job.units)
    parts += section("Why", map(reason_line, best.reasons))
    parts += runners_up(advice)
    parts += section("Warnings", _once(advice.plans, plan_text.other_warnings), "yellow")
    parts += section("Notes", (*advice.notes, *plan_text.derived_notes(advice)))
    return Group(*parts, Text(), Text(plan_text.STARTING_VALUES))


def plans_table(advice: Advice) -> Table:
    """A row for each step of each plan."""
    units = advice.job.units
    table = ruled_table(tight=True)
    table.add_column("\n#")
    table.add_column("Insert\nGrade, holder", overflow="fold")
    table.add_column("\nPasses", justify="right", no_wrap=True)
    quantities = {"ap": "length", "fn": "feed", "vc": "speed", "": "rpm", "Power": "power", "Time": "time"}
    for name, kind in (*quantities.items(), ("Ra", "roughness"), ("Life", "time")):
        table.add_column(f"{name}\n{unit_name(kind, units)}", justify="right", overflow="fold")
    for plan in advice.plans:
        for step in plan.steps:
            first = step is plan.steps[0]
            table.add_row(
                str(plan.rank) if first else "", *_step_cells(step, units), style="bold" if plan.rank == 1 else ""
            )
        table.add_section()
    return table


def runners_up(advice: Advice) -> list[RenderableType]:
    """A line for each other plan."""
    return section("Runners-up", (f"Plan {plan.rank}: {plan.differs}" for plan in advice.plans[1:]))


def reason_line(reason: Reason) -> str:
    """The sentence, with the id of its rule if it has one."""
    return f"{reason.text} ({reason.rule})" if reason.from_rule else reason.text


def _step_cells(step: Step, units: str) -> list[RenderableType]:
    insert, passes = step.insert, step.passes
    material = "" if insert.cutting_material == "carbide" else insert.cutting_material
    details = plan_text.joined(f"{plan_text.grade_name(insert)} {material}".strip(), step.holder)
    return [
        Text(printable(f"{plan_text.marked_name(insert, units)}\n{details}")),
        f"{len(passes)}\n{_SHORT_NAMES.get(step.operation, step.operation)}",
        plan_text.span([cut.ap_mm for cut in passes], "length", units, "-\n"),
        plan_text.span([cut.fn_mm_rev for cut in passes], "feed", units, "-\n"),
        plan_text.span([cut.vc_m_min for cut in passes], "speed", units, "-\n"),
        plan_text.span([cut.rpm for cut in passes], "rpm", units, "-\n"),
        show_number(max(cut.power_kw for cut in passes), "power", units),
        show_number(step.cut_time_min, "time", units),
        plan_text.estimate(step.ra_um, "roughness", units),
        plan_text.estimate(step.tool_life_min, "time", units),
    ]


def _extra_table(table: DataTable, units: str) -> list[RenderableType]:
    headers = [f"{one.heading}\n{unit_name(one.kind, units)}" if one.kind else one.heading for one in table.columns]
    cells = ([plan_text.cell(value, one.kind, units) for value in one.values] for one in table.columns)
    return [Text(), Text(printable(table.title), style="bold"), plain_table(headers, zip(*cells, strict=True))]


def _totals(plan: Plan) -> str:
    return f"{show(plan.cut_time_min, 'time')} in cut, {plan.cost:.2f} per part"


def _dial_line(step: Step, advice: Advice) -> str:
    """What to dial for each pass, and its rpm where the spindle is set by hand."""
    units, cuts = advice.job.units, []
    word, sizes = operation_for(advice.job.feature).drawing.dial_settings(advice.job, step)
    for place, (cut, size) in enumerate(zip(step.passes, sizes, strict=True)):
        changed = step.constant_rpm and (not place or cut.rpm != step.passes[place - 1].rpm)
        cuts.append(f"{size} ({show(cut.rpm, 'rpm')})" if changed else size)
    if len(cuts) > _MOST_PASSES_LISTED:
        cuts[3:-2] = ["..."]
    how = [plan_text.speed_setting(step, units)] * (not step.constant_rpm) + ["with coolant" if step.coolant else "dry"]
    how += [f"on a {step.bar} bar"] * bool(step.bar)
    return f"{step.operation.capitalize()} {word} {', '.join(cuts)}; {', '.join(how)}."


def _once(plans: tuple[Plan, ...], texts_of: Callable[[Plan], Iterable[str]]) -> list[str]:
    """Each text once, with the plans that it is for unless it is for all."""
    ranks: dict[str, list[str]] = {}
    for plan in plans:
        for text in texts_of(plan):
            ranks.setdefault(text, []).append(str(plan.rank))
    return [
        text if len(among) == len(plans) else f"Plan{'s' * (len(among) > 1)} {', '.join(among)}: {text}"
        for text, among in ranks.items()
    ]
