"""Shapes from segments and drawings, and the paths that follow them."""

import io
import math

import ezdxf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import LineString, Point, Polygon

from benchmarks.parts import contour_error_mm
from expert.errors import InputError
from expert.parts.paths.moves import Side, traced
from expert.parts.paths.offsets import groove_path, nose_path
from expert.parts.reading import parse_part, read_drawing, read_part
from expert.parts.shape.profiles import arc_points, area_under
from expert.results.moves import Arc

# A flanged bush, as (x, y) with the axis along y = 0.
BUSH = [(0, 5), (30, 5), (30, 10), (8, 10), (8, 16), (0, 16)]
BUSH_AREA = 30 * 5 + 8 * 6


def drawn(points=BUSH, place=lambda x, y: (x, y), units=4, both=False, gap=None, extras=lambda space: None):
    document = ezdxf.new(setup=["linetypes"], units=units)
    space = document.modelspace()
    for side in (1, -1)[: 1 + both]:
        for number, (start, end) in enumerate(zip(points, points[1:] + points[:1], strict=True)):
            if number != gap:
                space.add_line(place(start[0], side * start[1]), place(end[0], side * end[1]))
    space.add_line(place(-3, 0), place(33, 0), dxfattribs={"linetype": "CENTER"})
    extras(space)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


PIN = [(0, 0), (0, 9), (1, 10), (30, 10), (30, 0)]


def test_dashed_lines_in_an_outside_view_are_a_hole():
    def hidden(space):
        space.add_lwpolyline([(0, 4), (20, 4), (20, -4), (0, -4)], dxfattribs={"linetype": "DASHED"})

    read = read_drawing(drawn(PIN, both=True, extras=hidden))
    assert parse_part({"contour": read["contour"]}).shape.section.area == pytest.approx(299.5 - 20 * 4)
    assert "dashed" in read["notes"][0]


def test_the_root_lines_of_a_thread_are_no_hole():
    def thread(space):
        for start, end in (((0, 8.8), (22, 8.8)), ((0, -8.8), (22, -8.8)), ((22, -10), (22, 10))):
            space.add_line(start, end)

    contour = read_drawing(drawn(PIN, both=True, extras=thread))["contour"]
    assert parse_part({"contour": contour}).shape.section.area == pytest.approx(299.5)


def clutter(space):
    space.add_line((50, 50), (70, 45))
    space.add_line((30, 10), (30, 25))
    space.add_text("4140")
    space.add_linear_dim((0, 30), (0, 16), (30, 10)).render()


@pytest.mark.parametrize(
    "how",
    [
        {},
        {"place": lambda x, y: (x + 5000, y - 321.5)},
        {"place": lambda x, y: (y, x)},
        {"place": lambda x, y: (x / 25.4, y / 25.4), "units": 1},
        {"place": lambda x, y: (x, -y)},
        {"both": True},
        {"extras": clutter},
    ],
)
def test_a_drawing_reads_the_same_however_it_is_drawn(how):
    shape = parse_part({"contour": read_drawing(drawn(**how))["contour"]}).shape
    assert (shape.length_mm, shape.diameter_mm, shape.section.area) == pytest.approx((30, 32, BUSH_AREA), abs=1e-2)


def unmarked(points, axis=()):
    """A closed outline with no centre line. `axis` is a solid line."""
    document = ezdxf.new(units=4)
    document.modelspace().add_lwpolyline(points, close=True)
    if axis:
        document.modelspace().add_line(*axis)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


WHOLE_PIN = [*PIN[1:-1], *((x, -y) for x, y in reversed(PIN[1:-1]))]
ROLLER = [(0, -9), (0, 9), (1, 10), (29, 10), (30, 9), (30, -9), (29, -10), (1, -10)]
DISC = [(0, 0), (0, 30), (4, 30), (4, 10), (9, 10), (9, 0)]
WHOLE_DISC = [*DISC[1:-1], *((x, -y) for x, y in reversed(DISC[1:-1]))]


@pytest.mark.parametrize("points", [PIN, BUSH, WHOLE_PIN, ROLLER, WHOLE_DISC])
@pytest.mark.parametrize("shift", [0, 70])
def test_an_upright_drawing_with_no_centre_line_is_refused(points, shift):
    with pytest.raises(InputError, match="draw a centre line"):
        read_drawing(unmarked([(y + shift, x + shift) for x, y in points]))


def test_a_solid_upright_line_beside_a_wide_outline_may_be_its_axis():
    with pytest.raises(InputError, match="draw a centre line"):
        read_drawing(unmarked([(y, x) for x, y in DISC], axis=((0, -3), (0, 12))))


@pytest.mark.parametrize(
    ("points", "axis", "area"),
    [
        (PIN, (), 299.5),
        (BUSH, (), BUSH_AREA),
        ([(x + 70, y + 70) for x, y in WHOLE_PIN], (), 299.5),
        (ROLLER, (), 299),
        (WHOLE_DISC, (), 170),
        (DISC, ((-3, 0), (12, 0)), 170),
    ],
)
def test_a_level_axis_is_found_with_no_centre_line(points, axis, area):
    read = read_drawing(unmarked(points, axis))
    assert parse_part({"contour": read["contour"]}).shape.section.area == pytest.approx(area)
    assert "no centre line" in read["notes"][0]


def test_an_open_outline_says_where():
    with pytest.raises(InputError, match=r"open between .*30, 10.* and .*8, 10|open between .*8, 10.* and .*30, 10"):
        read_drawing(drawn(gap=2))


def test_a_spline_is_named_with_its_place():
    with pytest.raises(InputError, match=r"spline from .*30, 10"):
        read_drawing(drawn(gap=2, extras=lambda space: space.add_spline([(30, 10), (20, 11), (8, 10)])))


@pytest.mark.parametrize("data", [b"", b"hello", b"AC1027" + bytes(50), drawn()[:900]], ids=len)
def test_a_file_that_is_no_drawing_is_bad_input(data):
    with pytest.raises(InputError):
        read_drawing(data)


def test_real_drawings_read_as_their_authors_contour(shared):
    for path in sorted((shared / "data" / "parts").glob("*.dxf"))[::3]:
        outline = [(z, 2 * r) for z, r in read_part(path).shape.ring]
        assert contour_error_mm(outline, path.with_suffix(".txt").read_text()) < 0.05, path.name


def test_segments_give_the_area_worked_out_by_hand():
    outside = [
        {"length": 10, "diameter": 20, "chamfer": 2},
        {"length": 5, "diameter": 20, "to_diameter": 30, "radius": -5},
    ]
    shape = parse_part({"outside": outside, "inside": [{"length": 4, "diameter": 6}]}).shape
    assert shape.section.area == pytest.approx(100 - 2 + 75 - math.pi * 25 / 4 - 12, abs=0.01)


@pytest.mark.parametrize(
    ("part", "message"),
    [
        ({"outside": [{"length": 5}]}, "outside 1, diameter: is missing"),
        ({"outside": [{"lenght": 5, "diameter": 9}]}, "Did you mean length"),
        ({"outside": [{"length": 5, "diameter": 9}], "inside": [{"length": 5, "diameter": 10}]}, "leaves no wall"),
        ({"outside": [{"length": 1, "diameter": 9}] * 201}, "limit of 200"),
        ({"outside": [{"length": 6000, "diameter": 9}]}, "limit of 5,000 mm"),
        ({"outside": [{"length": 5, "diameter": 9}], "vc": 100}, "holds for one cut"),
        ({"drawing": "part.dxf"}, "no file can be named here"),
    ],
)
def test_a_bad_part_names_the_place_and_the_cause(part, message):
    with pytest.raises(InputError, match=message):
        parse_part(part)


def test_the_nose_is_allowed_for_on_a_chamfer():
    # The handbook's shift in Z for 45 degrees is r (1 - tan 22.5).
    path = nose_path(((0, 8), (-2, 10), (-9, 10), (-9, 20)), 0.8)
    assert LineString(path).distance(Point(-1 - 0.8 * (1 - math.tan(math.pi / 8)), 9)) < 1e-5


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 4), st.integers(5, 12)), min_size=2, max_size=6), st.sampled_from([0.2, 0.4]))
def test_a_grooving_tool_on_its_path_touches_the_profile_and_never_enters_it(steps, corner_mm):
    profile, z = [(0, 12)], 0
    for run_mm, y in steps:
        z -= run_mm or (len(profile) % 2)
        profile.append((z, y))
    profile.append((z - 3, profile[-1][1]))
    metal = area_under(tuple(profile), 0)
    for z, y in groove_path(tuple(profile), 2, corner_mm):
        if profile[-1][0] < z < -2:
            core = Polygon([(z + corner_mm, y + corner_mm), (z + 2 - corner_mm, y + corner_mm), (z + 1, y + 20)])
            assert core.distance(metal) == pytest.approx(corner_mm, abs=0.005)


@pytest.mark.parametrize("side", ["external", "internal"])
def test_chords_become_one_arc_again(side):
    sign = 1 if side == "external" else -1
    chords = tuple(arc_points((0, sign * 20), (-5, sign * 20 + 5), 5))
    (arc,) = Side(side).follow(chords, 0.1)
    assert isinstance(arc, Arc)
    ((_, points),) = traced([arc], (0, 20))
    assert LineString([(z, sign * r) for z, r in points]).hausdorff_distance(LineString(chords)) < 0.003


def test_a_part_file_of_format_1_opens(root):
    part = read_part(root / "tests" / "formats" / "part-1.yaml")
    assert (part.shape.length_mm, part.stock.diameter_mm, part.shape.threads[0].pitch_mm) == (79, 40, 2)
