"""Threading plans and programs, read as a machinist would."""

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import expert
from benchmarks import thread_tables
from benchmarks.interpreter import find_interpreter, interpret
from benchmarks.programs import program
from benchmarks.threads import cut_stock
from expert.machining.threads.thread import thread_of
from expert.operations.registry import operation_for


def step_of(advice):
    return advice.plans[0].steps[0]


def warnings_of(advice):
    return " ".join(advice.plans[0].warnings)


def test_inconel_is_threaded_slowly_and_never_with_tiny_infeeds(cut):
    """A forum report: tiny infeeds chipped the insert."""
    step = step_of(cut("1 5/16-12", material="Inconel 625", side="internal", length=19))
    assert 20 <= step.passes[0].vc_m_min <= 40
    assert 0.15 <= step.passes[0].ap_mm <= 0.3
    assert 9 <= len(step.passes) <= 15
    assert min(one.ap_mm for one in step.passes) >= 0.05
    assert step.infeed == "modified flank"


def test_a_long_acme_screw_on_a_bench_lathe_needs_support_and_slow_light_passes(cut):
    """A forum report: a full-width tool bent it."""
    job = {"material": "steel", "length": "4 in", "machine": "bench-lathe"}
    (problem,) = cut("1/2-10 ACME", **job).problems
    assert (problem.key, "tailstock" in problem.text) == ("support", True)
    supported = cut("1/2-10 ACME", support="tailstock", **job)
    assert all(one.rpm <= 100 and one.ap_mm <= 0.06 for one in step_of(supported).passes)
    assert "follower rest" in warnings_of(supported)
    with pytest.raises(expert.InputError, match=r"slow.*light.*support"):
        cut("1/2-8 square", **job)


@settings(max_examples=12)
@given(st.sampled_from((1, 1.25, 1.5, 2, 2.5, 3, 4, 5)), st.sampled_from(("external", "internal")), st.integers(1, 2))
def test_passes_grow_lighter_and_reach_the_root_at_one_rpm(cut, pitch, side, starts):
    thread = thread_of(name := f"M48x{pitch} {starts} starts", side)
    passes = step_of(cut(name, side=side)).passes
    infeeds = [one.ap_mm for one in passes if one.start == 1]
    assert infeeds == sorted(infeeds, reverse=True)
    assert sum(infeeds) == pytest.approx(thread.depth_mm, abs=1e-4)
    assert len(passes) == starts * len(infeeds)
    assert {(one.rpm, one.fn_mm_rev) for one in passes} == {(passes[0].rpm, pitch * starts)}
    assert passes[0].rpm * pitch * starts <= 4000


def test_chips_after_the_first_two_have_about_one_area(cut):
    passes = step_of(cut("M36")).passes
    depths = [(thread_of("M36").crest_diameter_mm - one.diameter_mm) / 2 for one in passes]
    areas = [depths[at] ** 2 - depths[at - 1] ** 2 for at in range(2, len(depths))]
    assert max(areas) < 1.15 * min(areas)


def test_pass_counts_and_depths_lie_beside_the_makers(shared):
    tables = shared / "data/threads"
    assert [name for name, ours, least, most in thread_tables.pass_counts(tables) if not least <= ours <= most] == []
    for row, _, infeeds in thread_tables.infeed_tables(tables):
        if row["maker"] == "Mitsubishi":
            assert abs(len(infeeds) - int(row["passes"])) <= 1
            # Our crest is at the middle of its limits, which lies below the maker's.
            assert 0 <= float(row["total_depth_mm"]) - sum(infeeds) < 0.08


def test_by_hand_the_spindle_leaves_time_to_stop(cut):
    to_shoulder, free = (step_of(cut(machine="manual-lathe", shoulder=one)).passes[0].rpm for one in (True, False))
    assert to_shoulder * 2.5 <= 250 < free * 2.5 <= 600
    assert "Run faster" not in warnings_of(cut(machine="manual-lathe"))


def test_the_dials_follow_from_the_depth(cut):
    advice = cut(machine="manual-lathe")
    _, dials = operation_for("threading").drawing.extra_tables(advice.job, advice.plans[0])
    _, compound, cross_slide = (column.values for column in dials.columns)
    on_diameter = 19.791 - step_of(advice).passes[-1].diameter_mm
    assert cross_slide[-1] == pytest.approx(on_diameter, abs=0.001)
    assert compound[-1] == pytest.approx(on_diameter / 2 / math.cos(math.radians(29.5)), abs=0.001)


def test_a_fast_axis_gets_a_longer_run_in(cut):
    """2.5 mm at 1200 rpm is 50 mm a second, and the axis is given 0.12 s."""
    assert (step_of(cut(rpm=300)).run_in_mm, step_of(cut(rpm=1200)).run_in_mm) == (5, 6)


def test_the_shim_follows_the_helix(cut):
    assert [step_of(cut(name)).shim_deg for name in ("M48x2", "M12", "Tr20x4")] == [1, 3, 4]


def test_small_threads_point_to_a_tap_or_a_die(cut):
    assert "drill 8.5 mm, and tap it" in warnings_of(cut("M10-6H", length=12))
    assert "a die" in warnings_of(cut("M8", length=12, machine="manual-lathe"))
    assert "Drill 2.5 mm and use a tap" in cut("M3-6H", length=5).problems[0].text


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"inserts": "11IR A60"}, "side"),
        ({"inserts": "16ER A60"}, "thread"),
        ({"inserts": "16ER AG55"}, "thread"),
        ({"material": "D2", "hardness": "60 HRC"}, "hardness"),
        ({"cutting_material": "cbn"}, "cutting_material"),
    ],
)
def test_a_tool_that_cannot_cut_the_thread_is_refused(cut, keys, key):
    assert [problem.key for problem in cut(**keys).problems] == [key]


def test_a_fine_nose_widens_the_groove_and_goes_no_deeper(cut):
    passes = step_of(cut(inserts="16ER AG60")).passes
    assert passes[-1].ap_mm == 0
    assert passes[-1].diameter_mm == pytest.approx(thread_of("M20").root_diameter_mm)


def test_a_shops_cap_on_turning_feed_never_touches_the_lead(cut, tmp_path):
    (tmp_path / "knowledge/rules").mkdir(parents=True)
    rule = "{id: OURS-1, when: {iso_group: P}, then: {limit: {fn: {at_most: 0.2}}}, because: x, source: x}"
    (tmp_path / "knowledge/rules/ours.yaml").write_text(f"format: 1\nrules:\n  - {rule}\n")
    assert step_of(cut(shop=tmp_path)).passes[0].fn_mm_rev == 2.5


def test_work_too_close_to_the_jaws_stops_the_plan(cut):
    assert [stop.key for stop in cut(stickout=25).plans[0].stops] == ["stickout"]


@pytest.mark.parametrize(("dialect", "move"), [("fanuc", "G32.*F"), ("haas", "G32.*F"), ("linuxcnc", "G33.*K")])
def test_each_pass_is_one_synchronised_move_at_a_constant_rpm(cut, dialect, move):
    text = program(advice := cut(), dialect)
    assert len(re.findall(rf"^{move}2\.5\b", text, re.MULTILINE)) == len(step_of(advice).passes)
    assert "G97" in text
    assert "G96" not in text


@pytest.mark.skipif(not find_interpreter(), reason="LinuxCNC's rs274 is not here")
@pytest.mark.parametrize(
    "keys",
    [
        {"thread": "M20", "inserts": "16ER AG60"},
        {"thread": "M24 LH"},
        {"thread": "M24 LH", "inserts": "16ER G60"},
        {"thread": "1/2 NPT", "side": "internal", "length": "0.5 in", "units": "inch"},
        {"thread": "Tr40x14(P7)", "length": 60},
    ],
)
def test_programs_cut_a_thread_within_its_limits(cut, keys):
    advice = cut(**keys)
    faults, error_mm = cut_stock(advice, interpret(program(advice, "linuxcnc")))
    assert faults == []
    assert error_mm < 0.004


@pytest.mark.skipif(not find_interpreter(), reason="LinuxCNC's rs274 is not here")
def test_the_simulation_notices_a_wrong_lead_and_a_wrong_hand(cut):
    text = program(advice := cut(), "linuxcnc")
    assert "the lead" in cut_stock(advice, interpret(text.replace("K2.5", "K2.4")))[0][0]
    assert "other hand" in cut_stock(advice, interpret(re.sub(r"\bM0?3\b", "M4", text)))[0][0]


@pytest.mark.parametrize(
    ("code", "shown"),
    [("16ER AG60", "partial, 60 degrees"), ("11IR", "internal threads"), ("266RG-16MM01A150M", "1.5 mm only")],
)
def test_insert_codes_are_explained(cli, code, shown):
    assert shown in cli("insert", code).out
