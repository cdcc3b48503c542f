"""The work in its chuck, with a band for each pass. Thin stock is drawn thicker, so that each band shows."""

from collections.abc import Iterator
from itertools import accumulate

from expert.jobs.resolved import ResolvedJob
from expert.operations import sketch
from expert.operations.sketch import AXIS, BACK, CUT_END, JAWS, LARGEST_RADIUS
from expert.operations.tool_blocks import all_passes
from expert.operations.turning.toolpath import ends_at_shoulder, faces_left_mm
from expert.results.advice import Pass, Plan
from expert.results.drawings import Column, Drawing, Point, Shape, along, arrow, box, label, polygon

_LONGEST = 225
_LEGIBLE_BAND, _NUMBERED_BAND, _OUTLINED_BAND = 9, 7.5, 2.5


class ExternalView:
    """How external turning is drawn and described. The other features change what differs.

    On the page, `face` is the x of the raw end, and `stock` is the thickness of all passes together.
    """

    length_words, dial_word, caption = "long", "to", "Not to scale"
    shows_tailstock, always_shoulder = True, False

    def __init__(self, job: ResolvedJob, plan: Plan) -> None:
        self.job, self.plan = job, plan
        self.length, self.radius, self.stock = self.layout(_LEGIBLE_BAND * (2 * len(all_passes(plan)) - 1) + 2)
        self.face = CUT_END + self.length

    @staticmethod
    def dial_mm(cut: Pass) -> float:
        return cut.diameter_mm

    def size_column(self) -> Column:
        return Column("To \u00d8", "length", [cut.diameter_mm for _, cut in all_passes(self.plan)])

    def drawing(self) -> Drawing:
        support, shapes = self.job.support, [*sketch.chuck(self.radius)]
        if support == "tailstock" and self.shows_tailstock:
            shapes.append(sketch.tailstock(self.face))
        if support == "steady":
            shapes += sketch.steady(CUT_END + self.steady_offset(), self.radius)
        width = round(self.face + sketch.DIMENSION_ROOM + 14 * (support == "tailstock"))
        description = f"The part and its {self.job.feature} passes"
        return Drawing(description, width, sketch.HEIGHT, [*shapes, *self.shapes()], self.caption)

    def layout(self, legible: float) -> tuple[float, float, float]:
        """The length, radius and stock on the page. `legible` is the stock that has room for every pass."""
        return self.scaled(self.job.start_diameter / 2, legible, least_radius=36, most_stock=0.55)

    def scaled(
        self, radius_mm: float, legible: float, least_radius: float, most_stock: float
    ) -> tuple[float, float, float]:
        scale = min(_LONGEST / self.job.length, LARGEST_RADIUS / radius_mm)
        radius = max(radius_mm * scale, least_radius)
        return max(self.job.length * scale, 70), radius, min(max(self.job.stock * scale, legible), radius * most_stock)

    def steady_offset(self) -> float:
        return 0.4 * self.length

    def shapes(self) -> Iterator[Shape]:
        job, face, radius, final = self.job, self.face, self.radius, self.radius - self.stock
        held = radius if job.shoulder or self.always_shoulder else final
        step, tip = (JAWS + CUT_END) / 2, face - 0.3 * self.length
        yield from self.axial_bands(radius, -1)
        gripped = ((BACK, radius), (step, radius), (step, held), (CUT_END, held))
        yield sketch.solid("work", *gripped, (CUT_END, final), (face, final))
        yield from sketch.centre_line(face + 8, face)
        yield from _tool((tip, AXIS - radius - 5))
        yield arrow("feed", (tip - 8, AXIS - radius - 13), (CUT_END + 8, AXIS - radius - 13))
        beyond = face + 24 * (job.support == "tailstock")
        yield from self.dimensions(
            CUT_END, (job.final_diameter, final, beyond + 26), (job.start_diameter, radius, beyond + 52)
        )

    def dimensions(self, left: float, *diameters: tuple[float, float, float]) -> Iterator[Shape]:
        """Each diameter from its size in mm, radius and x. Then the job's length, from `left` to the face."""
        for diameter_mm, radius, x in diameters:
            yield from sketch.diameter_dimension(diameter_mm, self.job.units, radius, self.face, x)
        yield from sketch.length_dimension(self.job.length, self.job.units, left, self.face, self.radius)

    def axial_bands(self, raw_radius: float, direction: int) -> Iterator[Shape]:
        for style, number, near, far in _bands(self.plan, self.stock):
            first, second = raw_radius + direction * near, raw_radius + direction * far
            for side in (-1, 1):
                yield box(style, (CUT_END, AXIS + side * first), (self.face, AXIS + side * second))
            yield label("pass", (CUT_END + self.length / 2, AXIS - (first + second) / 2), number)


class ProfilingView(ExternalView):
    caption, always_shoulder = "Not to scale; the contour is not known", True


class BoringView(ExternalView):
    shows_tailstock = False

    def layout(self, legible: float) -> tuple[float, float, float]:
        # The outside of a bored part is not known, so it gets a wall of a likely thickness.
        return self.scaled(self.job.final_diameter * 0.65, legible, least_radius=60, most_stock=0.44)

    def shapes(self) -> Iterator[Shape]:
        job, face, radius, final = self.job, self.face, self.radius, self.radius / 1.3
        hole = final - self.stock
        behind = hole if job.shoulder else final
        yield from self.axial_bands(hole, 1)
        wall = ((BACK, radius), (face, radius), (face, final), (CUT_END, final), (CUT_END, behind), (BACK, behind))
        for side in (-1, 1):
            yield polygon("work", *((x, AXIS + side * y) for x, y in wall))
        bar, tip = min(0.55 * hole, hole - 9), face - 0.3 * self.length
        yield box("holder boring", (tip + 2, AXIS - bar), (face + 14, AXIS + bar))
        yield _tip((tip, AXIS - hole + 1), 5)
        yield from sketch.centre_line(face + 18, face)
        yield arrow("feed", (tip - 8, AXIS - hole / 2), (CUT_END + 8, AXIS - hole / 2))
        yield from self.dimensions(
            CUT_END, (job.start_diameter, hole, face + 38), (job.final_diameter, final, face + 64)
        )


class FacingView(ExternalView):
    length_words, dial_word = "off the face", "takes"

    @staticmethod
    def dial_mm(cut: Pass) -> float:
        return cut.ap_mm

    def size_column(self) -> Column:
        return Column("To Z", "length", faces_left_mm(self.job, self.plan))

    def layout(self, legible: float) -> tuple[float, float, float]:
        stock = min(max(self.job.stock * 2 * LARGEST_RADIUS / self.job.start_diameter, legible + 4), 120)
        return stock + 60, LARGEST_RADIUS, stock

    def steady_offset(self) -> float:
        return 28

    def shapes(self) -> Iterator[Shape]:
        job, face, radius, finished = self.job, self.face, self.radius, self.face - self.stock
        inner = min(max(radius * job.final_diameter / job.start_diameter, 16), radius - 20) * bool(job.final_diameter)
        halves = [(AXIS - radius, AXIS - inner), (AXIS + inner, AXIS + radius)]
        halves = halves if inner else [(AXIS - radius, AXIS + radius)]
        for style, number, near, far in _bands(self.plan, self.stock):
            yield from (box(style, (face - near, top), (face - far, bottom)) for top, bottom in halves)
            yield label("pass", (face - (near + far) / 2, AXIS - (radius + inner) / 2), number)
        if ends_at_shoulder(job):
            yield sketch.solid("work", (BACK, radius), (finished, radius), (finished, inner), (face, inner))
        else:
            yield from (box("work", (BACK, top), (finished, bottom)) for top, bottom in halves)
        yield from sketch.centre_line(face + 8, finished)
        yield from _tool((face - 4, AXIS - radius - 5))
        yield arrow("feed", (face + 10, AXIS - radius + 6), (face + 10, AXIS - max(inner, 14) + 2))
        beyond = face + 16 * (job.support == "tailstock")
        hole = [(job.final_diameter, inner, beyond + 36)] if inner else []
        yield from self.dimensions(finished, *hole, (job.start_diameter, radius, beyond + (62 if inner else 44)))


def _bands(plan: Plan, thickness: float) -> Iterator[tuple[str, str, float, float]]:
    """Each band's style, number, and the depths of its two sides. Very many passes become one band a step."""
    cuts = [(step.operation, cut.ap_mm) for step, cut in all_passes(plan)]
    if merged := thickness / len(cuts) < _OUTLINED_BAND:
        cuts = [(step.operation, sum(cut.ap_mm for cut in step.passes)) for step in plan.steps]
    stock_mm = sum(ap_mm for _, ap_mm in cuts)
    least = _OUTLINED_BAND if merged else min(_LEGIBLE_BAND, thickness / len(cuts))
    sides = [0.0, *accumulate(least + (thickness - least * len(cuts)) * ap_mm / stock_mm for _, ap_mm in cuts)]
    for index, (operation, _) in enumerate(cuts):
        yield f"band {operation}", str(index + 1) * (least >= _NUMBERED_BAND), sides[index], sides[index + 1]


def _tool(nose: Point) -> Iterator[Shape]:
    x, y = nose
    yield polygon("holder", (x + 3, y - 3), (x + 20, y - 7), (x + 24, y - 36), (x + 6, y - 36))
    yield _tip(nose, -85)


def _tip(nose: Point, edge_deg: float) -> Shape:
    first, second = along(nose, edge_deg, 14), along(nose, edge_deg + 80, 14)
    return polygon("tip", nose, first, along(first, edge_deg + 80, 14), second)
