"""The drawings, table columns and phrases of parting and grooving, for the reports."""

from collections.abc import Iterator
from itertools import pairwise
from typing import cast

from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter
from expert.operations import sketch
from expert.operations.grooving.job import GroovingJob, PlungeJob
from expert.operations.grooving.toolpath import plunge_z_mm
from expert.operations.sketch import AXIS, BACK
from expert.results.advice import Plan, Step
from expert.results.drawings import Column, DataTable, Drawing, JobSize, Shape, arrow, box, label, line, polygon

# On the page: the radius of the work, the wall of the cut nearer the chuck, and the end face.
_RADIUS, _WALL, _FACE = 52, 105, 250
_NUMBERED_BAND = 8
# The sheet's style prints a tool's square 30 mm wide.
_SIDE, _SIDE_ON_PAPER_MM = 120, 30


def job_size(job: ResolvedJob) -> JobSize:
    job, words = cast(PlungeJob, job), UnitFormatter(job.units)
    start, final, length = (words(mm, "length") for mm in (job.start_diameter, job.final_diameter, job.length))
    if job.parts_off:
        details = [
            f"tube with a {final} bore" if job.tube else "solid bar",
            *[f"{length} long"] * ("length" in job.given),
        ]
        return JobSize(f"{start} {', '.join(details)}", f"\u00d8{start}", details)
    diameters = f"{words.number(job.start_diameter, 'length')} to {final}"
    details = [f"{words(job.width or 0, 'length')} wide", "inside" if job.internal else "outside"]
    details += [job.standard.name] if isinstance(job, GroovingJob) and job.standard else []
    return JobSize(", ".join([diameters, *details[:2]]), f"\u00d8{diameters}", details)


def tool_size(job: ResolvedJob, step: Step) -> str:
    return f"{UnitFormatter(job.units)(step.insert.width_mm, 'length')} wide"


def tool_notes(job: ResolvedJob, step: Step) -> list[str]:
    tool, words = step.insert, UnitFormatter(job.units)
    notes = [f"Reaches {words.about(tool.max_depth_mm, 'length', 3)}, corners {words(tool.re_mm, 'length')}"]
    if job.internal:
        notes.append(f"Bar {words(job.bar_diameter or 0, 'length')}, {words(job.bar_overhang or 0, 'length')} out")
    return notes


def dial_settings(job: ResolvedJob, step: Step) -> tuple[str, list[str]]:
    job, words = cast(PlungeJob, job), UnitFormatter(job.units)
    if job.parts_off or len(step.passes) == 1:
        return "to", [words(cut.diameter_mm, "length") for cut in step.passes]
    depth = words(job.final_diameter, "length")
    return f"to {depth} at Z", [words(round(z_mm, 3), "length") for z_mm in plunge_z_mm(job, step)]


def pass_columns(job: ResolvedJob, plan: Plan) -> list[Column]:
    job, step = cast(PlungeJob, job), plan.steps[0]
    columns = [Column("To \u00d8", "length", [cut.diameter_mm for cut in step.passes])]
    if not job.parts_off:
        columns.append(Column("At Z", "length", plunge_z_mm(job, step)))
    columns.append(Column("Width", "length", [cut.ap_mm for cut in step.passes]))
    pecks_mm = [cut.peck_mm for cut in step.passes]
    return [*columns, *[Column("Peck", "length", pecks_mm)] * any(pecks_mm)]


def extra_tables(job: ResolvedJob, plan: Plan) -> list[DataTable]:
    return []


def work_drawing(job: ResolvedJob, plan: Plan) -> Drawing:
    """A section of the work. The cut is drawn wide and deep enough to show each pass."""
    job, step = cast(PlungeJob, job), plan.steps[0]
    width = 16 if job.parts_off else min(20 + 14 * (len(step.passes) - 1), 100)
    if job.internal:
        radius, surface, floor = _RADIUS + 20.0, 34.0, 56.0
    else:
        share = job.final_diameter / job.start_diameter
        radius = surface = _RADIUS
        floor = _RADIUS * (min(max(share, 0.2), 0.7) if share else 0)
    near, bore = _WALL + width, floor * job.parts_off
    shapes = [*sketch.chuck(radius)]
    if job.support == "tailstock":
        shapes.append(sketch.tailstock(_FACE))
    if job.support == "steady":
        shapes += sketch.steady(_WALL - 24, radius)
    notch = ((BACK, surface), (_WALL, surface), (_WALL, floor), (near, floor), (near, surface), (_FACE, surface))
    if job.internal or job.tube:
        back = radius if job.internal else bore
        shapes += (
            polygon("work", *((x, AXIS + s * y) for x, y in (*notch, (_FACE, back), (BACK, back)))) for s in (-1, 1)
        )
    else:
        shapes.append(sketch.solid("work", *notch))
    shapes += (*_bands(job, step, width, surface, floor), *sketch.centre_line(_FACE + 8, _FACE))
    shapes += _tool(job, step, width, surface)
    beyond = _FACE + 24 * (job.support == "tailstock")
    sizes = sorted({(surface, job.start_diameter), (floor, job.final_diameter)} - {(0, 0)})
    for place, (drawn, diameter_mm) in enumerate(sizes, 1):
        shapes += sketch.diameter_dimension(diameter_mm, job.units, drawn, _FACE, beyond + 26 * place)
    if "length" in job.given or not job.parts_off:
        shapes += sketch.length_dimension(job.length, job.units, near if job.parts_off else _WALL, _FACE, radius)
    description = f"The part and its {job.feature} passes"
    return Drawing(description, beyond + sketch.DIMENSION_ROOM, sketch.HEIGHT, shapes, "Not to scale")


def _bands(job: PlungeJob, step: Step, width: float, surface: float, floor: float) -> Iterator[Shape]:
    count = len(step.passes)
    if job.parts_off:
        radii = [surface, *[floor + 0.3 * (surface - floor)] * (count - 1), floor]
        spans = [(float(_WALL), _WALL + width, outer, inner) for outer, inner in pairwise(radii)]
    else:
        each = width / count
        spans = [
            (_WALL + width - each * (done + 1), _WALL + width - each * done, surface, floor) for done in range(count)
        ]
    for number, (left, right, outer, inner) in enumerate(spans, 1):
        style = f"band {job.feature}"
        yield from (box(style, (left, AXIS + side * outer), (right, AXIS + side * inner)) for side in (-1, 1))
        if right - left >= _NUMBERED_BAND:
            yield label("pass", ((left + right) / 2, AXIS - (outer + inner) / 2), str(number))


def _tool(job: PlungeJob, step: Step, width: float, surface: float) -> Iterator[Shape]:
    right, edge = _WALL + width, min(width, 20)
    if job.internal:
        tip = AXIS - surface + 4
        yield box("holder boring", (right - edge - 4, tip + 12), (_FACE + 12, tip + 28))
        yield box("tip", (right - edge, tip), (right, tip + 14))
        yield arrow("feed", (right - edge - 14, tip + 24), (right - edge - 14, tip + 2))
    else:
        tip = AXIS - surface - 5
        yield box("holder", (right - edge + 2, tip - 52), (right - 2, tip - 10))
        yield box("tip", (right - edge, tip - 12), (right, tip))
        yield arrow("feed", (right + 12, tip - 34), (right + 12, tip - 4))
    cut_mm = step.insert.width_mm if job.parts_off else job.width or 0
    at = (right + 6, AXIS - surface - 11) if job.internal else (right + 22, AXIS - surface - 18)
    yield label("start strong halo", at, f"{UnitFormatter(job.units)(cut_mm, 'length')} wide")


def tool_drawings(job: ResolvedJob, plan: Plan) -> list[Drawing]:
    """The tool from above at the bottom of its cut, to scale."""
    job, tool = cast(PlungeJob, job), plan.steps[0].insert
    room_mm = 84 * _SIDE_ON_PAPER_MM / _SIDE
    largest_mm = max(job.stock * 1.15, tool.width_mm * 2)
    times = next((times for times in (8, 4, 2, 1, 0.5) if largest_mm * times <= room_mm), room_mm / largest_mm)
    scale = times * _SIDE / _SIDE_ON_PAPER_MM
    half, depth, corner, middle = tool.width_mm * scale / 2, job.stock * scale, tool.re_mm * scale, _SIDE / 2
    tip = max(min(2.5 * half, depth), 1.5 * half)
    edge = ((half, 96 - corner), (half - corner, 96), (corner - half, 96), (-half, 96 - corner))
    shapes = [
        box("cut", (0, 96 - depth), (middle - half, 104)),
        box("cut", (middle + half, 96 - depth), (_SIDE, 104)),
        box("cut", (middle - half, 96), (middle + half, 104)),
        box("holder", (middle - 0.8 * half, 4), (middle + 0.8 * half, 96 - tip)),
        polygon("tip", *((middle + x, y) for x, y in ((-0.85 * half, 96 - tip), (0.85 * half, 96 - tip), *edge))),
        line("bar", (middle - half, 107), (middle - half, 112), (middle + half, 112), (middle + half, 107)),
        label("start faint", (middle + half + 4, 112), UnitFormatter(job.units)(tool.width_mm, "length")),
    ]
    return [Drawing(f"{tool.code}, to scale", _SIDE, _SIDE, shapes, f"{times:.2g}:1 on paper")]
