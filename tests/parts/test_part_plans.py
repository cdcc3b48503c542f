"""Whole parts, from the shape to the simulated cut. Sizes are checked against the drawing and hand calculations."""

import json
import math
from dataclasses import replace
from functools import cache

import pytest
import yaml
from shapely import Polygon, box

from benchmarks.interpreter import find_interpreter
from benchmarks.part_samples import seeded_part
from benchmarks.parts import checker
from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.wording import UnitFormatter
from expert.parts import tool_set
from expert.parts.paths.simulation import Simulation
from expert.parts.planning import plan_part, run_part
from expert.parts.reading import parse_part, read_part
from expert.results.moves import Feed, Rapid
from expert.search.tool_sets import each_alone

STEP = [{"length": 20, "diameter": 20}, {"length": 10, "diameter": 30}]
SHAPES = yaml.safe_load("""
ball: {outside: [{length: 10, diameter: 0, to_diameter: 20, radius: 10},
  {length: 8, diameter: 20, to_diameter: 12, radius: 10}, {length: 10, diameter: 12}, {length: 5, diameter: 22}]}
ramp: {outside: [{length: 4, diameter: 34}, {length: 2, diameter: 34, to_diameter: 31}, {length: 15, diameter: 31},
  {length: 9, diameter: 38, end_chamfer: 1}]}
stud: {outside: [{length: 20, thread: M16, chamfer: 1.5}, {length: 4, diameter: 13}, {length: 25, diameter: 30},
  {length: 4, diameter: 13}, {length: 20, thread: M16 LH, end_chamfer: 1.5}]}
bush: {machine: manual-lathe, stock: {diameter: 52, length: 42, bore: 24},
  outside: [{length: 15, diameter: 40 h7}, {length: 25, diameter: 50, end_chamfer: 1}],
  inside: [{length: 30, diameter: 28 H8}, {length: 10, diameter: 34}]}
drills: {outside: [{length: 35, diameter: 20}], inside: [{length: 10, diameter: 8}, {length: 15, diameter: 4}]}
inch: {units: inch, outside: [{length: 0.75, thread: 1/2-13 UNC-2A, chamfer: 0.06}, {length: 0.5, diameter: 1}]}
""")


@cache
def planned(name):
    return plan_part({"material": "1045", **SHAPES[name]})


def steel(**keys):
    return plan_part({"material": "1045", "outside": STEP, **keys})


def features(setup):
    return [operation.feature for operation in setup.operations]


@pytest.fixture(scope="module")
def pin(root):
    return run_part(read_part(root / "examples" / "pivot-pin.yaml"), Shop()).advice


def test_the_pin_is_cut_in_a_machinists_order(pin):
    (setup,) = pin.setups
    order = ["facing", "drilling", "external", "boring", "external", "grooving", "threading", "parting"]
    assert [feature for feature in features(setup) if feature in order] == order
    assert setup.jaws_z_mm <= -79 - pin.tools[-1].insert.width_mm - 3


def test_the_outline_is_at_mid_tolerance_and_has_the_drills_cone(pin):
    outline = pin.to_dict()["outline"]
    assert outline[:3] == [[0, 8.011], [0, 12.822], [-1.5, 15.822]]
    assert [-24, 24.9895] in outline
    drill = next(tool.insert for tool in pin.tools if tool.kind == "drill" and tool.insert.diameter_mm > 6)
    tip_z = -12 - drill.diameter_mm / 2 / math.tan(math.radians(drill.point_angle_deg / 2))
    assert [pytest.approx(tip_z, abs=1e-3), 0] in outline


def test_a_fine_surface_gets_its_own_feed_and_no_crawl(pin):
    finish = next(one for one in pin.setups[0].operations if one.title == "Finish turn")
    fine = next(step for step in finish.steps if abs(step.passes[-1].diameter_mm - 24.9895) < 0.001)
    assert fine.promised_ra_um <= 0.8
    assert 0.07 <= fine.passes[-1].fn_mm_rev < max(step.passes[-1].fn_mm_rev for step in finish.steps)


def test_time_and_cost_add_up(pin):
    operations = pin.setups[0].operations
    assert pin.cycle_time_min == pytest.approx(0.3 + sum(one.time_min for one in operations), rel=1e-3)
    assert pin.cycle_time_min < pin.cost < 1.5 * pin.cycle_time_min  # 60 an hour, and the edges
    assert pin.total_cost == pytest.approx(200 * pin.cost + 5 * len(pin.tools), abs=0.01)


def test_a_roughing_pass_takes_as_long_as_its_length_needs():
    rough = steel(stock={"diameter": 30}).setups[0].operations[1].steps[0]
    cut = rough.passes[-1]
    least_min = 20 / (cut.fn_mm_rev * cut.rpm)
    assert least_min < cut.time_min < 1.7 * least_min


@pytest.mark.parametrize(("name", "count"), [("ball", 1), ("ramp", 1), ("inch", 1), ("stud", 2), ("bush", 2)])
def test_a_second_set_up_only_where_the_shape_needs_one(name, count):
    assert [setup.flipped for setup in planned(name).setups] == [False, True][:count]


def test_the_second_set_up_grips_a_finished_plain_diameter():
    second = planned("stud").setups[1]
    assert (second.grip_diameter_mm, second.jaws_z_mm < -24) == (30, True)
    assert features(second).count("threading") == 1


@pytest.mark.parametrize("name", [*SHAPES, 0, 12])
def test_the_outside_checker_finds_no_fault(name, shared):
    if not find_interpreter():
        pytest.skip("LinuxCNC's interpreter is not here")
    advice = planned(name) if name in SHAPES else plan_part(seeded_part(name))
    assert checker(shared)(advice) == []


def test_every_turning_tool_clears_its_ramp():
    advice = planned("ball")
    for operation in advice.setups[0].operations:
        tool = advice.tools[operation.station - 1]
        assert (
            operation.title not in ("Rough the recess", "Finish turn")
            or 180 - tool.entering_angle_deg - tool.insert.nose_angle_deg >= 32
        )


@pytest.mark.parametrize(
    ("keys", "bar_mm"), [({}, 32), ({"units": "inch", "outside": [{"length": 1, "diameter": 1}]}, 28.575)]
)
def test_a_usual_bar_is_picked(keys, bar_mm):
    assert steel(**keys).stock.diameter_mm == bar_mm


def test_the_searched_set_costs_less_than_the_best_tool_for_each_cut(monkeypatch):
    part = {"material": "4140", **SHAPES["ramp"]}
    few = plan_part(part)
    monkeypatch.setattr(tool_set, "choose_tools", lambda problem, _: each_alone(problem))
    alone = plan_part(part)
    assert len(few.tools) < len(alone.tools)
    assert few.total_cost < alone.total_cost


def test_the_turret_limits_the_tools():
    assert len(steel(stations=2, quantity=100_000).tools) == 2
    assert steel(stations=1).problems[0].key == "stations"


def test_owned_inserts_are_used_and_a_missing_kind_is_named():
    advice = steel(inserts=["CCMT09T304"])
    assert [tool.insert.code[:13] for tool in advice.tools if tool.kind == "turning"] == ["CCMT 09 T3 04"]
    assert "named no tool for parting" in " ".join(advice.setups[0].operations[-1].warnings)


def test_a_small_hole_does_not_spin_large_work_too_fast():
    flange = {"stock": {"diameter": 300, "length": 62}, "outside": [{"length": 60, "diameter": 295}]}
    face, *others = steel(**flange, inside=[{"length": 10, "diameter": 6}]).setups[0].operations
    assert max(cut.rpm for one in others for step in one.steps for cut in step.passes) <= face.steps[0].rpm_limit < 3000


def test_one_bar_bores_both_ends():
    ends = {"length": 25, "diameter": "16 H8", "chamfer": 1, "end_chamfer": 1}
    advice = steel(stock={"length": 27}, outside=[{"length": 25, "diameter": 40}], inside=[ends])
    assert [one.station for setup in advice.setups for one in setup.operations if one.title == "Finish bore"] == [3, 3]


def test_a_step_too_small_to_bore_is_left_as_the_drills_cone():
    advice = planned("drills")
    assert "boring" not in features(advice.setups[0])
    z = max(z for z, diameter in advice.outline if diameter == 4)
    assert -10 - 2 / math.tan(math.radians(59)) - 0.001 <= z < -10.5


def test_slender_work_gets_a_tailstock():
    advice = steel(outside=[{"length": 110, "diameter": 12}, {"length": 15, "diameter": 30}])
    assert advice.setups[0].support == "tailstock"
    assert advice.setups[0].toolpath.park_z_mm is None


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (
            {"outside": None, "contour": [[0, 0], [0, 10], [-4, 10], [-4, 20], [0, 20], [0, 30], [-9, 30], [-9, 0]]},
            "face groove at Z0 X10",
        ),
        (
            {"outside": [STEP[1], {"length": 3, "diameter": 22, "to_diameter": 26}, STEP[1]]},
            "undercut at Z-10 to Z-13",
        ),
        ({"inside": [{"length": 12, "diameter": 4}, {"length": 2, "diameter": 5}]}, "Z-12 to Z-14"),
        ({"stickout": 31}, "Set stickout to at least"),
        ({"stock": {"length": 6}, "outside": [{"length": 5, "diameter": 30}]}, "no cylinder to grip"),
    ],
)
def test_what_cannot_be_made_is_named(keys, words):
    advice = steel(**keys)
    assert (advice.status, advice.setups, bool(advice.outline)) == ("infeasible", (), True)
    assert words in advice.problems[0].text


def test_stock_that_is_too_small_is_bad_input():
    with pytest.raises(InputError, match=r"stock, diameter: expected at least the part's 30 mm"):
        steel(stock={"diameter": 28})


@pytest.mark.parametrize(
    ("move", "fault"),
    [(Rapid("X", 10), "rapid through metal"), (Feed(0.1, x_mm=10), "cut into the part"), (Rapid("Z", -60), "the jaws")],
)
def test_the_simulation_catches_a_wrong_move(move, fault):
    advice = steel()
    setup, stock = advice.setups[0], advice.stock
    *before, finish, parting = setup.toolpath.blocks
    wrong = replace(finish, withdraw=(Rapid("Z", -10), move))
    metal = box(stock.back_z_mm, 0, stock.front_z_mm, stock.diameter_mm / 2)
    simulation = Simulation(metal, Polygon([(z, d / 2) for z, d in advice.outline]), UnitFormatter("metric"))
    path = replace(setup.toolpath, blocks=(*before, wrong, parting))
    simulation.run(path, {tool.station: tool for tool in advice.tools}, setup.jaws_z_mm)
    simulation.check_size(0.8)
    assert fault in simulation.faults[0].text


def test_a_toolpath_that_ignores_the_nose_is_refused(monkeypatch):
    monkeypatch.setattr("expert.parts.paths.turning.nose_path", lambda profile, _: ((1, profile[0][1]), *profile))
    advice = steel(outside=[{"length": 10, "diameter": 0, "to_diameter": 30}])
    assert "simulated cut" in " ".join(problem.text for problem in advice.problems)


def test_the_trace_holds_all_that_is_needed_to_plan_again():
    advice = planned("inch")
    trace = json.loads(json.dumps(advice.trace(), allow_nan=False))
    assert run_part(parse_part(trace["part"]), Shop(), trace["options"]["seed"]).advice.to_dict() == trace["advice"]
