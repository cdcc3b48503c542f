"""The drawings, tables and phrases of threading, for the reports."""

import math
from collections.abc import Iterator
from typing import cast

from expert.jobs.resolved import ResolvedJob
from expert.machining.threads.tables import FORMS
from expert.machining.threads.tap_drills import tap_drill
from expert.machining.threads.thread import Thread
from expert.machining.wording import UnitFormatter
from expert.operations import sketch
from expert.operations.sketch import AXIS, BACK, CUT_END, JAWS
from expert.operations.threading.formulas import flank_slope, root_width_mm
from expert.operations.threading.job import ThreadingJob
from expert.operations.threading.results import ThreadingStep, ThreadPass
from expert.results.advice import Plan, Step
from expert.results.drawings import Column, DataTable, Drawing, JobSize, Point, Shape, arrow, box, label, line, polygon

_LENGTH, _CREST, _TOOTH, _OUTSIDE, _TEETH = 190, 48, 12, 76, 9
_SIDE, _SIDE_ON_PAPER_MM = 120, 30


def job_size(job: ResolvedJob) -> JobSize:
    thread = _thread(job)
    details = [thread.side, f"{UnitFormatter(job.units)(job.length, 'length')} long", *["to a shoulder"] * job.shoulder]
    return JobSize(f"{thread.designation} {details[0]}, {details[1]}", thread.designation, details)


def tool_size(job: ResolvedJob, step: Step) -> str:
    return f"{step.insert.profile} profile, {step.insert.flank_angle_deg:g} degrees"


def tool_notes(job: ResolvedJob, step: Step) -> list[str]:
    step, words = cast(ThreadingStep, step), UnitFormatter(job.units)
    notes = [step.infeed.capitalize() + " infeed" + f", {step.infeed_angle_deg:g}\u00b0" * bool(step.infeed_angle_deg)]
    notes += [] if step.shim_deg is None else [f"Shim {step.shim_deg:g}\u00b0"]
    if step.bar:
        diameter, overhang = (words(size_mm or 0, "length") for size_mm in (job.bar_diameter, job.bar_overhang))
        notes.append(f"{step.bar.capitalize()} bar, {diameter}, {overhang} out")
    return notes


def dial_settings(job: ResolvedJob, step: Step) -> tuple[str, list[str]]:
    return "to", [UnitFormatter(job.units)(cut.diameter_mm, "length") for cut in step.passes]


def pass_columns(job: ResolvedJob, plan: Plan) -> list[Column]:
    passes: tuple[ThreadPass, ...] = plan.steps[0].passes
    columns = [
        Column("To \u00d8", "length", [cut.diameter_mm for cut in passes]),
        Column("Infeed", "length", [cut.ap_mm for cut in passes]),
    ]
    if not job.manual and any(cut.z_shift_mm for cut in passes):
        columns.append(Column("Z shift", "length", [cut.z_shift_mm for cut in passes]))
    if _thread(job).starts > 1:
        columns.append(Column("Start", "", [str(cut.start) for cut in passes]))
    return columns


def extra_tables(job: ResolvedJob, plan: Plan) -> list[DataTable]:
    sizes = _sizes_table(_thread(job), UnitFormatter(job.units))
    return [sizes, _dial_table(_thread(job), cast(ThreadingStep, plan.steps[0]))] if job.manual else [sizes]


def work_drawing(job: ResolvedJob, plan: Plan) -> Drawing:
    thread, face, step = _thread(job), CUT_END + _LENGTH, cast(ThreadingStep, plan.steps[0])
    held = _OUTSIDE if job.internal else _CREST + 14 * job.shoulder
    root = _CREST + (_TOOTH if job.internal else -_TOOTH)
    shapes = [*sketch.chuck(held), *(_nut(thread, job.shoulder) if job.internal else _bolt(thread, held))]
    if job.support == "tailstock":
        shapes.append(sketch.tailstock(face))
    if job.support == "steady":
        shapes += sketch.steady(CUT_END + 0.4 * _LENGTH, _OUTSIDE if job.internal else _CREST)
    shapes += [*sketch.centre_line(face + 8, face), *_tool(job.internal, step.toward_chuck)]
    beyond = face + 24 * (job.support == "tailstock")
    diameters = sorted(((_CREST, thread.crest_diameter_mm), (root, thread.root_diameter_mm)))
    for (radius, diameter_mm), x in zip(diameters, (26, 52), strict=True):
        shapes += sketch.diameter_dimension(diameter_mm, job.units, radius, face, beyond + x)
    shapes += sketch.length_dimension(job.length, job.units, CUT_END, face, held if job.internal else _CREST + 14)
    width = round(beyond + sketch.DIMENSION_ROOM)
    return Drawing(f"The part and its thread, {thread.designation}", width, sketch.HEIGHT, shapes, "Not to scale")


def tool_drawings(job: ResolvedJob, plan: Plan) -> list[Drawing]:
    """One groove in section, with the outline that each pass leaves."""
    thread, step = _thread(job), cast(ThreadingStep, plan.steps[0])
    passes = [cut for cut in step.passes if cut.start == 1]
    scale, top, slope = 100 / thread.pitch_mm, 24, flank_slope(thread.flank_angle_deg)
    widened_mm = passes[sum(bool(cut.ap_mm) for cut in passes) - 1].z_shift_mm
    tip_mm = root_width_mm(thread) - widened_mm
    shapes = [box("cut", (0, top), (_SIDE, _SIDE - 6))]
    for cut in reversed(passes):
        depth = scale * abs(cut.diameter_mm - thread.crest_diameter_mm) / 2
        middle = _SIDE / 2 + scale * (cut.z_shift_mm - widened_mm / 2) * (1 if step.toward_chuck else -1)
        half = scale * tip_mm / 2
        corners = ((-half - depth * slope, 0), (-half, depth), (half, depth), (half + depth * slope, 0))
        shapes.append(polygon("insert", *((middle + x, top + y) for x, y in corners)))
    shapes.append(label("faint", (_SIDE / 2, 12), f"{len(passes)} passes"))
    caption = f"{scale * _SIDE_ON_PAPER_MM / _SIDE:.2g}:1 on paper"
    return [Drawing("The groove after each pass, to scale", _SIDE, _SIDE, shapes, caption)]


def _thread(job: ResolvedJob) -> Thread:
    return cast(ThreadingJob, job).screw


def _sizes_table(thread: Thread, words: UnitFormatter) -> DataTable:
    rows = {
        "Bore first" if thread.internal else "Turn first": thread.crest_diameter_limits_mm,
        "Pitch diameter": thread.pitch_diameter_limits_mm,
    }
    if thread.over_wires_limits_mm and thread.wire_diameter_mm:
        rows[f"Over three wires of {words(thread.wire_diameter_mm, 'length')}"] = thread.over_wires_limits_mm
    tapped = thread.internal and thread.flank_angle_deg > 30
    title = f"Limits of {thread.designation} by {FORMS[thread.form].standard}{', at the face' * bool(thread.taper)}"
    return DataTable(
        title + (f" (tap drill {tap_drill(thread)[0]})" if tapped else ""),
        [
            Column("Size", "", list(rows)),
            Column("Least", "length", [round(low, 3) for low, _ in rows.values()]),
            Column("Most", "length", [round(high, 3) for _, high in rows.values()]),
        ],
    )


def _dial_table(thread: Thread, step: ThreadingStep) -> DataTable:
    """Readings from a zero with the tip touching the crest. A side cut is compound in and cross-slide out."""
    passes, angle = [cut for cut in step.passes if cut.start == 1], math.radians(step.infeed_angle_deg)
    depths = [abs(cut.diameter_mm - thread.crest_diameter_mm) / 2 for cut in passes]
    widened_mm = passes[sum(bool(cut.ap_mm) for cut in passes) - 1].z_shift_mm
    sides = [0 if cut.ap_mm else widened_mm - cut.z_shift_mm for cut in passes]
    pairs, slope = list(zip(depths, sides, strict=True)), flank_slope(thread.flank_angle_deg)
    columns = [Column("Pass", "", [str(number + 1) for number in range(len(passes))])]
    title = "Dial readings from touching the crest"
    if angle:
        compound = [round(depth / math.cos(angle) + side / math.sin(angle), 3) for depth, side in pairs]
        columns.append(Column("Compound", "length", compound))
        title += f", with the compound {step.infeed_angle_deg:g} degrees from the cross-slide"
    if angle and widened_mm:
        columns.append(
            Column("Cross-slide out, on \u00d8", "length", [round(2 * side / math.tan(angle), 3) for side in sides])
        )
    alone = [round(2 * depth + side / slope, 3) for depth, side in pairs]
    return DataTable(
        title, [*columns, Column(f"{'Or cross' if angle else 'Cross'}-slide alone, on \u00d8", "length", alone)]
    )


def _teeth(thread: Thread, lower: bool) -> list[Point]:
    """The x and radius of the profile's corners, from the chuck to the face. Odd starts offset the two halves."""
    pitch, flat = _LENGTH / _TEETH, 0.17 if thread.flank_angle_deg <= 30 else 0.04
    inward = 1 if thread.internal else -1
    offset = 0.5 * (lower and thread.starts % 2)
    corners = ((flat, 0), (0.5 - flat, _TOOTH), (0.5 + flat, _TOOTH), (1 - flat, 0))
    points = [((tooth + at + offset) * pitch, deep) for tooth in range(-1, _TEETH) for at, deep in corners]
    inside = [(x, deep) for x, deep in points if 0 < x < _LENGTH]
    points = [(0, inside[0][1]), *inside, (_LENGTH, inside[-1][1])]
    return [(CUT_END + x, _CREST + inward * (deep - thread.taper * (_LENGTH - x) / 2)) for x, deep in points]


def _bolt(thread: Thread, held: float) -> Iterator[Shape]:
    upper, lower = ([(BACK, held), (CUT_END, held), *_teeth(thread, side)] for side in (False, True))
    yield polygon("work", *((x, AXIS - y) for x, y in upper), *((x, AXIS + y) for x, y in reversed(lower)))
    # On the near side, a right-hand thread that lies level rises to the left.
    pitch = _LENGTH / _TEETH
    lean = pitch * thread.starts / 2 * (1 if thread.hand == "right" else -1)
    for x in (CUT_END + tooth * pitch for tooth in range(1, _TEETH)):
        if CUT_END < x + lean < CUT_END + _LENGTH:
            yield line("witness", (x, AXIS - _CREST), (x + lean, AXIS + _CREST))


def _nut(thread: Thread, blind: bool) -> Iterator[Shape]:
    start: list[Point] = [(BACK, 0), (CUT_END, 0)] if blind else [(BACK, _CREST + _TOOTH), (JAWS, _CREST + _TOOTH)]
    for side in (-1, 1):
        half = [*start, *_teeth(thread, side > 0), (CUT_END + _LENGTH, _OUTSIDE), (BACK, _OUTSIDE)]
        yield polygon("work", *((x, AXIS + side * y) for x, y in half))


def _tool(internal: bool, toward_chuck: bool) -> Iterator[Shape]:
    x, away = CUT_END + _LENGTH * 6.5 / _TEETH, 1 if internal else -1
    y = AXIS - _CREST + 4 * away
    if internal:
        yield box("holder boring", (x - 12, y + 14), (CUT_END + _LENGTH + 12, y + 34))
    else:
        yield box("holder", (x - 9, y - 52), (x + 15, y - 14))
    yield polygon("tip", (x, y), (x - 9, y + 16 * away), (x + 9, y + 16 * away))
    tail, head = (x - 20, y + 20 * away), (x - 90, y + 20 * away)
    yield arrow("feed", *((tail, head) if toward_chuck else (head, tail)))
