"""The drawings, table columns and phrases of drilling, for the reports."""

from collections.abc import Iterator

from expert.jobs.resolved import ResolvedJob
from expert.machining.units import MM_PER_INCH
from expert.machining.wording import UnitFormatter
from expert.operations import sketch
from expert.operations.drilling.formulas import peck_depths_mm, point_length_mm
from expert.operations.drilling.steps import Drill
from expert.operations.sketch import AXIS, BACK, CUT_END
from expert.results.advice import Plan, Step
from expert.results.drawings import Column, DataTable, Drawing, JobSize, Shape, arrow, box, label, line, polygon

_WORK_RADIUS, _LARGEST_HOLE, _SMALLEST_HOLE, _LONGEST, _SHORTEST, _DRILL_ROOM = 58, 36, 13, 190, 50, 62
_TOOL_BOX = 120


def job_size(job: ResolvedJob) -> JobSize:
    words = UnitFormatter(job.units)
    diameter, depth = words(job.nominal_diameter, "length"), f"{words(job.length, 'length')} deep"
    start = [f"from {words(job.start_diameter, 'length')}"] if job.start_diameter else []
    return JobSize(", ".join([diameter, depth, *start]), f"\u00d8{diameter}", [depth, *start])


def tool_size(job: ResolvedJob, step: Step) -> str:
    """A description already has the diameter."""
    drill = step.insert
    if drill.drill_type == "indexable" and drill.series:
        return f"in {drill.series} of {UnitFormatter(job.units)(drill.diameter_mm, 'length')}"
    return ""


def tool_notes(job: ResolvedJob, step: Step) -> list[str]:
    drill = step.insert
    if drill.drill_type == "centre":
        return ["Only the tip enters"]
    reach = f"Reaches {UnitFormatter(job.units).about(drill.max_depth_mm, 'length', 3)}"
    point = f"; point {drill.point_angle_deg:g}\u00b0" * (drill.drill_type != "indexable")
    return [reach + point + "; fluid through it" * drill.through_coolant]


def dial_settings(job: ResolvedJob, step: Step) -> tuple[str, list[str]]:
    words, cut = UnitFormatter(job.units), step.passes[0]
    pecks = f" in pecks of {words(cut.peck_mm, 'length')}" if cut.peck_mm else ""
    tip = _tip_depth(cut.tip_depth_mm, job.units)
    return "to", [f"{words(tip, 'length')} at the tip{pecks}"]


def pass_columns(job: ResolvedJob, plan: Plan) -> list[Column]:
    cuts = [step.passes[0] for step in plan.steps]
    columns = [
        Column("Tip depth", "length", [_tip_depth(cut.tip_depth_mm, job.units) for cut in cuts]),
        Column("Drill \u00d8", "length", [cut.diameter_mm for cut in cuts]),
        Column("Peck", "length", [cut.peck_mm for cut in cuts]),
        Column("Thrust", "force", [cut.thrust_n for cut in cuts]),
    ]
    return [column for column in columns if any(column.values)]


def extra_tables(job: ResolvedJob, plan: Plan) -> list[DataTable]:
    return []


def work_drawing(job: ResolvedJob, plan: Plan) -> Drawing:
    drill = plan.steps[-1].insert
    scale = min(_LONGEST / job.length, 2 * _LARGEST_HOLE / drill.diameter_mm)
    radius, depth = max(scale * drill.diameter_mm / 2, _SMALLEST_HOLE), max(scale * job.length, _SHORTEST)
    point = point_length_mm(2 * radius, drill.point_angle_deg)
    bottom = CUT_END + point
    face = bottom + depth
    shapes = [
        *sketch.chuck(_WORK_RADIUS),
        *(sketch.steady(face - 20, _WORK_RADIUS) if job.support == "steady" else ()),
        *_hole(job, plan, radius, bottom, face),
        *_drill(drill, (face + 44, AXIS), radius, _DRILL_ROOM),
        arrow("feed", (face + 40 + _DRILL_ROOM, AXIS - radius - 12), (face + 48, AXIS - radius - 12)),
        *sketch.centre_line(face + 50 + _DRILL_ROOM, face),
        *sketch.diameter_dimension(drill.diameter_mm, job.units, radius, face, face + 28),
        *sketch.length_dimension(job.length, job.units, bottom, face, _WORK_RADIUS),
    ]
    caption = "Not to scale; the outside of the work is not known"
    return Drawing("The part and its hole", round(face + 56 + _DRILL_ROOM), sketch.HEIGHT, shapes, caption)


def tool_drawings(job: ResolvedJob, plan: Plan) -> list[Drawing]:
    drawings, largest_mm = [], plan.steps[-1].insert.diameter_mm
    for step in plan.steps:
        drill, middle = step.insert, _TOOL_BOX / 2
        radius = 7 if drill.drill_type == "centre" else max(26 * drill.diameter_mm / largest_mm, 9)
        shapes = [
            *_drill(drill, (10, middle), radius, _TOOL_BOX - 20),
            line("centre", (4, middle), (_TOOL_BOX - 4, middle)),
        ]
        drawings.append(Drawing(f"The {drill.code}", _TOOL_BOX, _TOOL_BOX, shapes, "Not to scale"))
    return drawings


def _tip_depth(depth_mm: float, units: str) -> float:
    """As finely as a tailstock can be read."""
    return round(depth_mm / MM_PER_INCH, 3) * MM_PER_INCH if units == "inch" else round(depth_mm, 1)


def _hole(job: ResolvedJob, plan: Plan, radius: float, bottom: float, face: float) -> Iterator[Shape]:
    """The work in section, a band for each drill that reaches the bottom, and a mark at each peck."""
    last = plan.steps[-1]
    per_mm = radius / last.insert.diameter_mm
    yield sketch.solid("work", (BACK, _WORK_RADIUS), (face, _WORK_RADIUS))
    opened = [
        (number, step.passes[0]) for number, step in enumerate(plan.steps, 1) if step.insert.drill_type != "centre"
    ]
    for number, cut in reversed(opened):
        outer, inner = per_mm * cut.diameter_mm, per_mm * (cut.diameter_mm - 2 * cut.ap_mm)
        corner = CUT_END + (bottom - CUT_END) * outer / radius
        yield sketch.solid("band drilling", (CUT_END, 0), (corner, outer), (face, outer))
        if outer - inner >= 8:
            yield label("pass", ((bottom + face) / 2, AXIS - (outer + inner) / 2), str(number))
    if job.start_diameter:
        yield box("holder", (CUT_END, AXIS - per_mm * job.start_diameter), (face, AXIS + per_mm * job.start_diameter))
    cut = last.passes[0]
    for depth_mm in peck_depths_mm(cut.tip_depth_mm, cut.peck_mm)[:-1]:
        x = face - (face - CUT_END) * depth_mm / cut.tip_depth_mm
        yield line("witness", (x, AXIS + radius), (x, AXIS + radius + 6))


def _drill(drill: Drill, tip: tuple[float, float], radius: float, length: float) -> Iterator[Shape]:
    """A drill from the side, with its point to the left."""
    x, y = tip
    corner, end = x + point_length_mm(2 * radius, drill.point_angle_deg), x + length
    half = [(x, 0.0), (corner, radius), (end, radius)]
    if drill.drill_type == "centre":
        half[2:] = [(corner + 2.6 * radius, radius), (corner + 5.2 * radius, 2.5 * radius), (end, 2.5 * radius)]
    outline = [*((at, y - out) for at, out in half), *((at, y + out) for at, out in reversed(half))]
    yield polygon("holder" if drill.drill_type == "indexable" else "tip", *outline)
    if drill.drill_type == "indexable":
        yield box("tip", (x - 1, y - radius), (x + 0.6 * radius, y - 0.4 * radius))
        yield box("tip", (x - 1, y), (x + 0.6 * radius, y + 0.6 * radius))
    elif drill.drill_type != "centre":
        pitch = max(1.6 * radius, 16)
        for turn in range(int((end - corner) / pitch)):
            yield line("witness", (corner + turn * pitch, y + radius), (corner + (turn + 1) * pitch, y - radius))
