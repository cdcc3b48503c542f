"""The manual's drawings: the sizes of each feature, from the page's own diagrams, and an insert."""

import math
from collections.abc import Iterator
from pathlib import Path

from expert.operations.diagrams import HEIGHT, WIDTH
from expert.operations.jobs.keys import JOB_KEYS
from expert.operations.registry import operation_for
from expert.reports.sheet.svg import render_svg
from expert.results.drawings import Drawing, Point, Shape, along, arrow, circle, group, label, line, polygon

FOLDER = Path(__file__).parent.parent / "docs" / "pictures"
_COLUMNS, _CELL_WIDTH, _CELL_HEIGHT = 3, WIDTH + 10, HEIGHT + 40
_STYLE = """<style>
svg { font: 13px sans-serif; } text { fill: #17212b; text-anchor: middle; } polyline, polyline.size { fill: none; }
.start { text-anchor: start; } .strong { font-weight: 700; } .code { font: 700 26px monospace; }
.key { fill: #124e78; font: 700 12px monospace; paint-order: stroke; stroke: #fff; stroke-width: 5px; }
.work { fill: #dfe5ea; stroke: #17212b; stroke-width: 1.3; }
.removed { fill: #f8d9b0; stroke: #b9731a; stroke-width: .7; }
.iron { fill: #f3f5f7; stroke: #8793a0; } .holder { fill: #aab4be; stroke: #6b7885; }
.tip { fill: #e3bb45; stroke: #5c4708; } .flute { stroke: #5c4708; } .hole { fill: #fff; stroke: #5c4708; }
.centre { fill: none; stroke: #55626f; stroke-width: .7; stroke-dasharray: 14 3 2 3; }
.witness { stroke: #8793a0; stroke-width: .6; } .size { fill: #124e78; stroke: #124e78; stroke-width: .8; }
</style><rect width="100%" height="100%" fill="#fff"/>"""
_CODE = (
    *(("C", "shape"), ("N", "clearance"), ("M", "tolerance"), ("G", "type"), ("12", "edge length")),
    *(("04", "thickness"), ("08", "nose, 0.8 mm"), ("-PM", "chipbreaker"), ("4325", "grade")),
)


def pictures() -> dict[str, str]:
    """The SVG of each drawing, by file name."""
    return {"sizes.svg": _standalone(_sizes()), "insert.svg": _standalone(_insert())}


def _sizes() -> Drawing:
    features, cells = JOB_KEYS["feature"].choices, []
    for number, feature in enumerate(features):
        diagram, (row, column) = operation_for(feature).diagram.DIAGRAMS[feature], divmod(number, _COLUMNS)
        shapes = [label("start strong", (6, -12), feature), *diagram.shapes, *(size.lines for size in diagram.sizes)]
        for key, (x, y), _ in diagram.sizes:
            upright = key.endswith("diameter")
            shapes.append(
                label("key", (x + 10, y) if upright else (x, y + (10 if y > HEIGHT / 2 else -8)), key, upright)
            )
        cells.append(_moved(group("", *shapes), (10 + column * _CELL_WIDTH, 30 + row * _CELL_HEIGHT)))
    height = math.ceil(len(features) / _COLUMNS) * _CELL_HEIGHT + 10
    return Drawing("The sizes of each feature", _COLUMNS * _CELL_WIDTH + 10, height, cells)


def _insert() -> Drawing:
    return Drawing("An insert, its place in the cut, and its code", 900, 350, [*_alone(), *_in_cut(), *_code()])


def _alone() -> Iterator[Shape]:
    nose, side = (110.0, 200.0), 150
    right, top = along(nose, 0, side), along(nose, -80, side)
    centre, radius = ((right[0] + top[0]) / 2, (right[1] + top[1]) / 2), side * math.sin(math.radians(80)) / 2
    yield from (_rhombus(nose, 0, side), circle("hole", centre, 26), circle("centre", centre, radius))
    yield arrow("size", along(centre, 150, radius), along(centre, -30, radius), both_ends=True)
    yield label("start", (292, 76), "ic: inscribed circle")
    yield line("witness", along(centre, -30, radius), (288, 78))
    yield from (line("witness", (x, 204), (x, 226)) for x in (nose[0], right[0]))
    yield arrow("size", (nose[0], 220), (right[0], 220), both_ends=True)
    yield label("", (185, 234), "le: edge length")
    yield from (arrow("size", (70, 172), (112, 192)), label("", (58, 160), "re: nose radius"))
    yield from (arrow("size", (322, 30), (283, 57)), label("start", (326, 24), "nose angle: 80° for shape C"))


def _in_cut() -> Iterator[Shape]:
    nose, depth = (690.0, 170.0), 50
    shoulder = along(nose, -85, depth / math.sin(math.radians(85)))
    yield polygon("work", (500, 120), shoulder, nose, (870, 170), (870, 235), (500, 235))
    yield _rhombus(nose, -5, 110)
    yield circle("hole", (750, 110), 19)
    yield from (line("witness", (520, 170), nose), arrow("size", (530, 120), (530, 170), both_ends=True))
    yield label("start", (538, 145), "ap: depth")
    yield line("size", *(along(nose, angle, 70) for angle in range(-180, -84, 5)))
    yield from (label("", (590, 100), "entering angle, 95°"), label("", (685, 215), "the work"))
    yield from (arrow("size", (690, 66), (620, 66)), label("", (630, 52), "fn: feed in one turn"))


def _code() -> Iterator[Shape]:
    for number, (letters, meaning) in enumerate(_CODE):
        yield from (label("code", (66 + 96 * number, 292), letters), label("", (66 + 96 * number, 322), meaning))


def _rhombus(nose: Point, angle_deg: float, side: float, nose_radius: float = 12) -> Shape:
    """An 80 degree insert, with one edge at `angle_deg` from its nose and both cutting corners rounded."""
    first, second = along(nose, angle_deg, side), along(nose, angle_deg - 80, side)
    far, inset = along(first, angle_deg - 80, side), nose_radius / math.sin(math.radians(40))

    def rounded(corner: Point, inward_deg: float) -> list[Point]:
        centre = along(corner, inward_deg, inset)
        return [along(centre, inward_deg + 180 + turn, nose_radius) for turn in range(50, -51, -10)]

    return polygon("tip", *rounded(nose, angle_deg - 40), first, *rounded(far, angle_deg + 140), second)


def _moved(shape: Shape, by: Point) -> Shape:
    points = tuple((x + by[0], y + by[1]) for x, y in shape.points)
    return shape._replace(points=points, parts=tuple(_moved(part, by) for part in shape.parts))


def _standalone(drawing: Drawing) -> str:
    """An SVG file, with its own colours and a white ground for dark themes."""
    opening, _, rest = str(render_svg(drawing, "")).partition(">")
    return f'{opening} xmlns="http://www.w3.org/2000/svg" width="{drawing.width:g}">{_STYLE}{rest}\n'


if __name__ == "__main__":
    for name, markup in pictures().items():
        (FOLDER / name).write_text(markup, encoding="utf-8")
