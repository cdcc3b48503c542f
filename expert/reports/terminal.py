"""The advice for a terminal 80 columns wide."""

from collections.abc import Callable, Iterable

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from expert.files.safe_text import printable
from expert.machining.units import show, show_number, unit_name
from expert.machining.wording import UnitFormatter, listed, minutes
from expert.operations.registry import operation_for
from expert.operations.tool_blocks import has_own_speed
from expert.reports import plan_text
from expert.reports.tables import plain_table, ruled_table, section
from expert.results.advice import Advice, Insert, Pass, Plan, Reason, Step
from expert.results.drawings import DataTable

_MOST_PASSES_LISTED, _MOST_EQUIVALENTS, _WIDEST_TOOL = 8, 3, 28
_SHORT_NAMES = {"grooving": "groove"}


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
    parts += section(f"Plan 1: {_totals(best)}", _plan_lines(advice, best))
    for table in operation_for(advice.job.feature).drawing.extra_tables(advice.job, best):
        parts += _extra_table(table, advice.job.units)
    parts += section("Why", map(reason_line, best.reasons))
    parts += runners_up(advice)
    parts += section("Warnings", _once(advice.plans, plan_text.other_warnings), "yellow")
    parts += section("Notes", plan_text.notes(advice, best))
    return Group(*parts, Text(), Text(plan_text.STARTING_VALUES))


def plans_table(advice: Advice) -> Table:
    """A row for each step of each plan."""
    units = advice.job.units
    table = ruled_table(tight=True)
    table.add_column("\n#")
    steps = [step for plan in advice.plans for step in plan.steps]
    noun = "Insert" if all(isinstance(step.insert, Insert) for step in steps) else "Tool"
    table.add_column(f"{noun}\nGrade, holder", overflow="fold", max_width=_WIDEST_TOOL)
    table.add_column("\nPasses", justify="right", no_wrap=True)
    quantities = {"ap": "length", "fn": "feed", "vc": "speed", "": "rpm", "Power": "power", "Time": "time"}
    for name, kind in (*quantities.items(), ("Ra", "roughness"), ("Life", "time")):
        table.add_column(f"{name}\n{unit_name(kind, units)}", justify="right", overflow="fold")
    several_makers = len({step.insert.maker for step in steps} - {None}) > 1
    for plan in advice.plans:
        for step in plan.steps:
            rank, cells = str(plan.rank) * (step is plan.steps[0]), _step_cells(step, units, several_makers)
            table.add_row(rank, *cells, style="bold" if plan.rank == 1 else "")
        table.add_section()
    return table


def runners_up(advice: Advice) -> list[RenderableType]:
    """A line for each other plan."""
    return section("Runners-up", (f"Plan {plan.rank}: {plan.differs}" for plan in advice.plans[1:]))


def reason_line(reason: Reason) -> str:
    """The sentence, with the id of its rule if it has one."""
    return f"{reason.text} ({reason.rule})" if reason.from_rule else reason.text


def _step_cells(step: Step, units: str, with_maker: bool) -> list[RenderableType]:
    insert, passes = step.insert, step.passes
    material = "" if insert.cutting_material == "carbide" else plan_text.cutting_material(insert)
    details = plan_text.joined(f"{plan_text.grade_name(insert)} {material}".strip(), plan_text.holder_style(step))
    maker = insert.maker if with_maker and not insert.stand_in else None
    return [
        Text(printable("\n".join(filter(None, (plan_text.marked_name(insert, units), maker, details))))),
        f"{len(passes)}\n{_short_name(step)}",
        plan_text.span([cut.ap_mm for cut in passes], "length", units, "-\n"),
        plan_text.span([cut.fn_mm_rev for cut in passes], "feed", units, "-\n"),
        plan_text.span([cut.vc_m_min for cut in passes], "speed", units, "-\n"),
        plan_text.span([cut.rpm for cut in passes], "rpm", units, "-\n"),
        show_number(max(cut.power_kw for cut in passes), "power", units),
        show_number(step.cut_time_min, "time", units),
        plan_text.estimated_range(step.ra_range_um, "roughness", units, "-\n"),
        plan_text.estimated_range(step.tool_life_range_min, "time", units, "-\n"),
    ]


def _short_name(step: Step) -> str:
    """A word that fits under the count of passes: `rough`, `thread`, `pilot`."""
    word = step.title.split()[0]
    return _SHORT_NAMES.get(word, word.removesuffix("ing"))


def _extra_table(table: DataTable, units: str) -> list[RenderableType]:
    headers = [f"{one.heading}\n{unit_name(one.kind, units)}" if one.kind else one.heading for one in table.columns]
    cells = ([plan_text.cell(value, one.kind, units) for value in one.values] for one in table.columns)
    return [Text(), Text(printable(table.title), style="bold"), plain_table(headers, zip(*cells, strict=True))]


def _totals(plan: Plan) -> str:
    return f"{show(plan.cut_time_min, 'time')} in cut, {plan.cost:.2f} per part"


def _plan_lines(advice: Advice, plan: Plan) -> list[str]:
    """How to cut each step, whose grades they are, and what to expect."""
    words, lines = UnitFormatter(advice.job.units), [_dial_line(step, advice) for step in plan.steps]
    tools = (step.insert for step in plan.steps if step.insert.maker and not step.insert.stand_in)
    grades = {(tool.maker, tool.grade): tool for tool in tools}.values()
    lines += [
        f"{'Grade' if tool.grade else 'Maker'}: {plan_text.equivalents_line(tool, _MOST_EQUIVALENTS)}"
        for tool in grades
    ]
    ra_um, lives = plan.steps[-1].ra_um, [step for step in plan.steps if step.tool_life_min]
    expected = [f"Expect Ra about {words.about(ra_um, 'roughness')}, if it does not chatter."] if ra_um else []
    if lives:
        each = (minutes(step.tool_life_min) + f" in {step.title}" * (len(lives) > 1) for step in lives)
        expected.append(f"An edge lasts about {listed(each)}.")
    return lines + [" ".join([*expected, "The table has the likely range."])] * bool(expected)


def _dial_line(step: Step, advice: Advice) -> str:
    """What to dial for each pass, with each setting that is not the same for all."""
    units, passes = advice.job.units, step.passes
    cuts: list[str] = []
    word, sizes = operation_for(advice.job.feature).drawing.dial_settings(advice.job, step)
    settings = [_settings(step, cut, units) for cut in passes]
    for place, (cut, size) in enumerate(zip(passes, sizes, strict=True)):
        changed = [text for text in settings[place] if not place or text not in settings[place - 1]]
        # Only passes that repeat the depth and feed of the one before may be left out.
        repeats = (
            abs(cut.ap_mm / (passes[place - 1].ap_mm or 1) - 1) < 0.05 and cut.fn_mm_rev == passes[place - 1].fn_mm_rev
        )
        if len(passes) <= _MOST_PASSES_LISTED or not 3 <= place < len(passes) - 2 or not repeats:
            changed = settings[place] if cuts and cuts[-1] == "..." else changed
            cuts.append(f"{size} ({', '.join(changed)})" if changed else size)
        elif cuts[-1] != "...":
            cuts.append("...")
    how = [plan_text.speed_setting(step, units)] * (not step.constant_rpm) + ["with coolant" if step.coolant else "dry"]
    how += [f"in {step.toolholder.code}"] if step.toolholder else []
    how += [f"on a {step.bar} bar"] * bool(step.bar)
    return f"{step.title.capitalize()} {word} {', '.join(cuts)}; {', '.join(how)}."


def _settings(step: Step, cut: Pass, units: str) -> list[str]:
    feeds = [show(cut.fn_mm_rev, "feed", units)] * any(other.fn_mm_rev != cut.fn_mm_rev for other in step.passes)
    if step.constant_rpm:
        return [*feeds, show(cut.rpm, "rpm")]
    return feeds + [show(cut.vc_m_min, "speed", units)] * any(has_own_speed(step, other) for other in step.passes)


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
