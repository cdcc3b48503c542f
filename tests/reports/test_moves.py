"""Each kind of move in each dialect."""

import math

import pytest

from benchmarks.interpreter import interpret
from expert.reports.gcode.dialects import DIALECTS
from expert.reports.gcode.writer import write_gcode
from expert.results.moves import (
    Arc,
    Dwell,
    Feed,
    PassMoves,
    Program,
    Rapid,
    SpindleSetting,
    ThreadMove,
    ToolBlock,
    Toolpath,
)

# A chamfer, then a convex and a concave corner of radius 2.
CONTOUR = (Rapid("X", 18), Feed(0.2, z_mm=0), Feed(0.2, 20, -1), Arc(0.1, 24, -3, 2, False), Arc(0.1, 28, -5, 2, True))
PLUNGE = (Feed(0.1, x_mm=10), Rapid("X", 11), Feed(0.1, x_mm=6), Feed(0.05, x_mm=4), Dwell(0.25), Rapid("X", 30))
# The radius of the taper grows by 3 in a length of 4, so the move is 5 long.
THREAD = (Feed(0.1, x_mm=19), ThreadMove(2, -18), ThreadMove(2, -22, x_mm=25), Feed(0.1, x_mm=30))


def block(station, moves, spindle, **more):
    approach = (Rapid("Z", 2), Rapid("X", 30))
    return ToolBlock("cutting", station, spindle, True, approach, (PassMoves(1, "", 500, moves),), **more)


def written(dialect, *blocks, units="metric"):
    blocks = blocks or (
        block(1, CONTOUR, SpindleSetting(3000, 200)),
        block(5, PLUNGE, SpindleSetting(1500, 90), prompts=("Catch the part.",)),
        block(12, THREAD, SpindleSetting(500, reverse=True)),
    )
    return write_gcode(Program(units, (("job", "Pin"),), Toolpath(blocks, 130, 100)), DIALECTS[dialect])


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_feed_is_written_at_the_start_of_a_pass_and_when_it_changes(dialect):
    text = written(dialect)
    assert "G01 Z0. F0.2\nG01 X20. Z-1.\nG03 X24. Z-3. R2. F0.1\nG02 X28. Z-5. R2.\n" in text
    assert "G01 X10. F0.1\nG00 X11.\nG01 X6.\nG01 X4. F0.05\n" in text
    assert "(STOP. CATCH THE PART.)\nM00\n" in text and text.count("M01") == 2


@pytest.mark.parametrize("dialect", ["fanuc", "haas"])
def test_fanuc_and_haas_take_the_lead_along_z_and_a_dwell_in_milliseconds(dialect):
    text = written(dialect)
    assert "G32 Z-18. F2.\nG32 X25. Z-22. F2.\nG01 X30. F0.1\n" in text
    assert "G04 P250\n" in text and "T1212\nG50 S500\nG97 S500 M04\n" in text


@pytest.mark.parametrize(("units", "unit_mm"), [("metric", 1), ("inch", 25.4)])
def test_linuxcnc_makes_the_moves(interpreter, units, unit_mm):
    calls = interpret(written("linuxcnc", units=units))

    def numbers(name, *places, scale=unit_mm):
        return [float(text.split(",")[place]) * scale for called, text in calls if called == name for place in places]

    # The centres, as Z and radius: the convex corner's is inside the work, and the concave one's is outside.
    assert numbers("ARC_FEED", 2, 3) == pytest.approx([-3, 10, -3, 14], abs=0.01)
    assert numbers("START_SPEED_FEED_SYNC", 0) == pytest.approx([2, 2 * math.hypot(3, 4) / 4], abs=0.001)
    assert numbers("DWELL", 0, scale=1) == [0.25]
    assert numbers("CHANGE_TOOL", 0, scale=1) == [1, 5, 12]
    assert [name for name, _ in calls if name.startswith("START_SPINDLE")][-1] == "START_SPINDLE_COUNTERCLOCKWISE"


def test_a_thread_at_constant_surface_speed_is_refused():
    with pytest.raises(ValueError, match="constant rpm"):
        written("fanuc", block(1, THREAD, SpindleSetting(500, 100)))
