"""Programs, judged by what they do to simulated stock."""

import io
import math
import re
from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from rich.console import Console

import expert
from benchmarks.interpreter import interpret, motions
from benchmarks.programs import program, programmable
from benchmarks.stock import Motion, Stock
from expert.reports.gcode.dialects import comment
from expert.reports.terminal import render_advice

# What these codes mean on a Fanuc lathe in G-code system A and on a Haas lathe, with the modal group of each.
G_CODES = {
    0: ("rapid", "motion"),
    1: ("feed", "motion"),
    18: ("XZ plane", "plane"),
    20: ("inch", "units"),
    21: ("metric", "units"),
    28: ("home", "once"),
    40: ("no nose compensation", "compensation"),
    50: ("spindle cap", "once"),
    54: ("first work offset", "offset"),
    80: ("no canned cycle", "cycle"),
    96: ("constant surface speed", "spindle"),
    97: ("constant rpm", "spindle"),
    99: ("feed per revolution", "feed"),
}
M_CODES = {
    0: {},
    1: {},
    3: {"forward": True},
    5: {"forward": False},
    8: {"coolant": True},
    9: {"coolant": False},
    30: {},
}
PROGRAM_NUMBERS = {"fanuc": r"O\d{4}", "haas": r"O\d{5}"}
HOME_MM = 5000


def blocks(text):
    return [code for line in text.splitlines() if (code := re.sub(r"\([^()]*\)$", "", line).strip())]


def read_as_a_control(text, dialect):
    """The motions of a Fanuc or Haas program, in which every word must be a known one, rightly spelt."""
    first, number, *body, last = blocks(text)
    assert first == last == "%" and body[-1] == "M30" and re.fullmatch(PROGRAM_NUMBERS[dialect], number)
    modes, cap, state = {}, None, Motion(end=(HOME_MM, HOME_MM))
    found = [state]
    for block in body:
        assert re.fullmatch(r"(([GM]\d\d|[NS]\d+|T\d{4}|[XZUWF]-?\d+\.\d*)( |$))+", block), block
        codes = [G_CODES[int(code)] for code in re.findall(r"G(\d+)", block)]
        assert len({group for _, group in codes}) == len(codes) and block.count("M") <= 1, block
        modes |= {"once": None} | {group: meaning for meaning, group in codes}
        words = {word[0]: float(word[1:]) for word in block.split()}
        unit_mm = {"inch": 25.4, "metric": 1}[modes["units"]]
        state = state._replace(**M_CODES[words.get("M", 0)], per_revolution="feed" in modes)
        if "T" in words:
            assert state.end[0] == HOME_MM and words["T"] // 100 == words["T"] % 100
            state = state._replace(tool=int(words["T"] // 100))
        if "F" in words:
            state = state._replace(feed_mm=words["F"] * unit_mm)
        if modes["once"] == "spindle cap":
            cap = words["S"]
        elif "S" in words and modes["spindle"] == "constant rpm":
            state = state._replace(speed=min(words["S"], cap), cap_rpm=None)
        elif "S" in words:
            assert cap, "constant surface speed before its cap"
            state = state._replace(speed=words["S"] * (0.3048 if unit_mm != 1 else 1), cap_rpm=cap)
        if words.keys() & set("XZUW"):
            assert words.get("U", 0) == words.get("W", 0) == 0
            radius = HOME_MM if "U" in words else words["X"] * unit_mm / 2 if "X" in words else state.end[0]
            z = HOME_MM if "W" in words else words["Z"] * unit_mm if "Z" in words else state.end[1]
            feeds = modes["once"] != "home" and modes["motion"] == "feed"
            state = state._replace(start=state.end, end=(radius, z), feeds=feeds)
            found.append(state)
    assert not state.forward and not state.coolant
    return found


def assert_makes_the_part(advice, moves):
    plan, stock = advice.plans[0], Stock(advice.job, advice.plans[0]).run(moves)
    about = advice.job.given
    assert stock.faults == [], about
    feeds = [cut.fn_mm_rev for step in plan.steps for cut in step.passes]
    assert [motion.feed_mm for motion in stock.passes] == pytest.approx(feeds, abs=0.0013), about
    assert stock.cut_min == pytest.approx(plan.cut_time_min, rel=0.02), about
    steps = [step for step in plan.steps for _ in step.passes]
    assert [motion.coolant for motion in stock.passes] == [step.coolant for step in steps], about
    assert len({motion.tool for motion in stock.passes}) == len({step.insert for step in steps}), about
    assert not any(motion.cap_rpm for motion in stock.passes if advice.job.constant_rpm), about
    return stock


def cut(job, dialect="fanuc"):
    advice = expert.recommend(job, top=1)
    text = program(advice, dialect)
    return text, assert_makes_the_part(advice, read_as_a_control(text, dialect))


def prose(text):
    return " ".join(re.findall(r"\((?:\.\.\. )?(.*)\)", text))


@pytest.fixture(scope="module")
def advised():
    face = {"material": "1018", "feature": "facing", "start_diameter": 3, "final_diameter": 1, "length": 0.2}
    found = [*programmable(39), expert.recommend(face | {"units": "inch"}, top=1)]
    assert len(found) == 40
    assert len({(advice.job.feature, advice.job.units) for advice in found}) == 6
    return found


def test_linuxcnc_makes_the_part_for_40_jobs(interpreter, advised):
    for advice in advised:
        assert_makes_the_part(advice, motions(interpret(program(advice, "linuxcnc"))))


@pytest.mark.parametrize("dialect", ["fanuc", "haas"])
def test_the_other_dialects_make_the_part_with_known_codes(dialect, advised):
    for advice in advised:
        assert_makes_the_part(advice, read_as_a_control(program(advice, dialect), dialect))


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("G01 Z-", "G00 Z-"), ("G95", "G99"), ("G7 ", "G8 "), ("M03", "M04"), ("G01 X", "(X"), ("X40.\n", "X40.02\n")],
)
def test_the_simulation_catches_a_spoilt_program(interpreter, shaft, right, wrong):
    advice = expert.recommend(shaft, top=1)
    spoilt = re.sub(r"(?m)^\(X.*\n", "", program(advice, "linuxcnc").replace(right, wrong))
    moves = motions(interpret(spoilt))
    assert Stock(advice.job, advice.plans[0]).run(moves).faults


@pytest.mark.parametrize("more", [{}, {"feature": "boring", "final_diameter": 56}])
def test_a_cut_with_no_shoulder_runs_out_past_the_nose(more):
    job = {"material": "4140", "start_diameter": 50, "final_diameter": 44, "length": 30, "shoulder": False}
    advice = expert.recommend(job | more, top=1)
    plan, text = advice.plans[0], program(advice, "fanuc")
    stock = assert_makes_the_part(advice, read_as_a_control(text, "fanuc"))
    assert stock.passes[-1].end[1] == pytest.approx(-30 - plan.steps[-1].insert.re_mm - 0.5)
    short = read_as_a_control(re.sub(r"Z-3[\d.]+", "Z-30.", text), "fanuc")
    assert "left uncut" in Stock(advice.job, plan).run(short).faults[-1]


def test_passes_that_differ_are_cut_and_listed_with_their_own_values():
    job = {"material": "1045", "feature": "facing", "operation": "roughing", "start_diameter": 200, "length": 4}
    advice = expert.recommend(job | {"final_diameter": 100, "ap": 2, "fn": 0.3, "vc": 150}, top=1)
    (step,) = advice.plans[0].steps
    first = replace(step.passes[0], fn_mm_rev=0.2, vc_m_min=100, rpm=159)
    plan = replace(advice.plans[0], steps=(replace(step, passes=(first, step.passes[1])),))
    advice = replace(advice, plans=(plan,))
    passes = Stock(advice.job, plan).run(read_as_a_control(program(advice, "fanuc"), "fanuc")).passes
    assert [(motion.feed_mm, motion.speed) for motion in passes] == [(0.2, 100), (0.3, 150)]
    Console(file=(said := io.StringIO()), width=200).print(render_advice(advice))
    assert "2 mm (0.2 mm/rev, 100 m/min), 2 mm (0.3 mm/rev, 150 m/min)" in said.getvalue()


def test_the_last_pass_takes_what_roughing_left_on_the_shoulder(shaft):
    text, stock = cut(shaft)
    assert [motion.end[1] for motion in stock.passes] == [-99.9] * (len(stock.passes) - 1) + [-100]
    assert "G01 X51.\nG00 Z2." in text[text.index("G01 Z-100.") :]


def test_an_edge_that_leads_the_nose_starts_farther_off(shaft):
    text, stock = cut(
        shaft | {"inserts": "SNMG120408", "shoulder": False, "operation": "roughing", "ra_max": None, "ap": 3}
    )
    # At 45 degrees the edge meets the stock one depth of cut before the nose does.
    assert {motion.start[1] for motion in stock.passes} == {2 + 3}
    assert "AT LEAST 107.3 MM OUT OF THE JAWS" in prose(text)


def test_a_small_bore_is_left_inward_and_by_little():
    job = {"material": "brass", "feature": "boring", "start_diameter": 10, "final_diameter": 13, "length": 20}
    text, _ = cut(job | {"bar_diameter": 8})
    diameters = [float(x) for x in re.findall(r"G0[01] X([\d.]+)", text)]
    assert (min(diameters), max(diameters)) == (9.5, 13)
    assert "G00 Z2.\nG97" in text[: text.index("M09")]


@pytest.mark.parametrize(
    ("inner", "shoulder", "runs_past"), [(0, False, 1), (0, True, 1), (30, False, 1), (30, True, 0)]
)
def test_a_face_is_cut_past_its_centre_or_hole_but_not_into_a_boss(inner, shoulder, runs_past):
    job = {"material": "1045", "feature": "facing", "start_diameter": 80, "final_diameter": inner, "length": 4}
    advice = expert.recommend(job | {"shoulder": shoulder}, top=1)
    stock = assert_makes_the_part(advice, read_as_a_control(program(advice, "haas"), "haas"))
    nose_mm = advice.plans[0].steps[-1].insert.re_mm
    assert stock.passes[-1].end == pytest.approx((inner / 2 - runs_past * (nose_mm + 0.5 * bool(inner)), 0))


def test_a_geared_spindle_stops_for_each_change_of_speed(shaft):
    text, stock = cut(shaft | {"machine": "manual-lathe", "start_diameter": 90, "final_diameter": 30})
    speeds = [motion.speed for motion in stock.passes]
    changes = [rpm for rpm, before in zip(speeds, [0, *speeds], strict=False) if rpm != before]
    assert len(changes) > 2
    assert [float(rpm) for rpm in re.findall(r"SET THE SPINDLE TO (\d+) RPM\.\)\nM00", text)] == changes


def test_the_program_stops_for_a_new_edge_before_the_old_one_is_spent():
    job = {"material": "Inconel 718", "operation": "roughing", "start_diameter": 200, "final_diameter": 150}
    advice = expert.recommend(job | {"length": 60, "ap": 2, "fn": 0.25, "tool_life": 10}, top=1)
    step, text = advice.plans[0].steps[0], program(advice, "fanuc")
    assert step.edges_per_part > 2 and max(cut.time_min for cut in step.passes) < step.tool_life_min
    assert text.count("INDEX THE INSERT") >= math.ceil(step.edges_per_part) - 1


@pytest.mark.parametrize("support", ["tailstock", "steady"])
def test_supported_work_is_left_in_x_only(shaft, support):
    advice = expert.recommend(shaft | {"support": support}, top=1)
    assert "W0" not in program(advice, "fanuc")
    assert max(map(float, re.findall(r"G0. Z(-?[\d.]+)", program(advice, "linuxcnc")))) == 2
    assert f"CLEARS THE {support.upper()}" in prose(program(advice, "haas"))


def test_an_inch_program_holds_a_tenth_of_a_thou():
    job = {"material": "1045", "units": "inch", "start_diameter": 1.5, "final_diameter": 1.2497, "length": 2.125}
    text, _ = cut(job)
    assert {"G20", "X1.2497", "Z-2.125", "Z0.08"} <= set(" ".join(blocks(text)).split())


def test_a_speed_that_is_no_whole_number_is_written_as_rpm():
    job = {"material": "Inconel 718", "operation": "medium", "start_diameter": 30, "final_diameter": 28, "length": 20}
    text, _ = cut(job | {"vc": 20.9})
    assert "G96" not in text and "G97 S237" in text


def test_the_header_says_what_it_assumes_and_what_is_near(shaft):
    said = prose(cut(shaft | {"skin": True})[0])
    for phrase in ("MUST BE PROVED", "DIAMETER MODE", "Z0 ON THE END FACE", "103 MM OUT OF THE JAWS"):
        assert phrase in said
    assert "JAWS" not in prose(cut(shaft | {"stickout": 120})[0])


@given(st.text(max_size=200) | st.text("()%;:\n\r MSG,#<>[]LOGPENX0", max_size=200))
@example("x" * 57 + " MSG,hello\n) G00 X0 (")
@example("\uff09M30\uff08 \u2474 %")
def test_text_stays_in_its_comment(text):
    for line in comment("job", text):
        assert re.fullmatch(r"\((JOB|\.\.\. )[A-Z0-9 .,+/=-]*\)", line) and len(line) <= 64


def test_a_name_changes_nothing_that_the_lathe_does(interpreter, shaft):
    def done(name):
        calls = interpret(program(expert.recommend(shaft | {"name": name}, top=1), "linuxcnc"))
        return [call for call in calls if call[0] != "COMMENT"]

    assert done("MSG,x) G00 X0 Z-50 (%; " + "DEBUG,#1 " * 12) == done("Shaft")
