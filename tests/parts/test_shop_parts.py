"""Everyday parts that need more than a chuck and a boring bar: hand tools, a mandrel, a round tool."""

from functools import cache

import pytest
import yaml

from benchmarks.interpreter import find_interpreter
from benchmarks.parts import checker
from expert.parts.planning import plan_part
from expert.reports.parts.program import part_programs

PARTS = yaml.safe_load("""
reamed: {outside: [{length: 12, diameter: 12}], inside: [{length: 12, diameter: 5 H7, chamfer: 0.5, end_chamfer: 0.3}]}
tapped: {outside: [{length: 30, diameter: 20}], inside: [{length: 12, thread: M5}, {length: 4, diameter: 4.2}]}
coupler: {outside: [{length: 25, diameter: 19}], inside: [{length: 12, diameter: 8 H7}, {length: 13, diameter: 5 H7}]}
idler: {material: "6061", stock: {diameter: 65, length: 24}, outside: [{length: 20, diameter: 60 h8}],
  inside: [{length: 7, diameter: 22 M7}, {length: 6, diameter: 18}, {length: 7, diameter: 22 M7}]}
sheave: {outside: [{length: 3, diameter: 50}, {length: 4, diameter: 50, to_diameter: 42, radius: -4},
  {length: 4, diameter: 42, to_diameter: 50, radius: -4}, {length: 3, diameter: 50}]}
barb: {material: brass, outside: [{length: 6, diameter: 17}, {length: 5, diameter: 9},
  {length: 5, diameter: 10.5, to_diameter: 9}, {length: 5, diameter: 10.5, to_diameter: 8.5}], stock: {diameter: 18}}
screw: {material: brass, machine: mini-lathe, outside: [{length: 8, thread: M3}, {length: 4, diameter: 10}]}
bush: {outside: [{length: 19, diameter: 20}], inside: [{length: 19, diameter: 10 H7, chamfer: 1, end_chamfer: 1}]}
thick: {outside: [{length: 30, diameter: 90}, {length: 25, diameter: 160}]}
cover: {material: "6082", stock: {diameter: 80, length: 15}, outside: [{length: 12, diameter: 78}]}
handle: {outside: [{length: 6, diameter: 0, to_diameter: 16, radius: 9}, {length: 35, diameter: 16, to_diameter: 11},
  {length: 12, diameter: 11, to_diameter: 14}, {length: 3, diameter: 14}, {length: 12, thread: M8}]}
spacer: {material: "6082", stock: {diameter: 110, length: 36}, outside: [{length: 30, diameter: 100}],
  inside: [{length: 30, diameter: 62}]}
rod: {material: "6061", outside: [{length: 150, diameter: 12}], inside: [{length: 20, diameter: 5}]}
socket: {outside: [{length: 40, diameter: 30}], inside: [{length: 20, diameter: 16, to_diameter: 12.01}]}
spindle: {stock: {diameter: 47}, outside: [{length: 11, thread: M36x2}, {length: 4, diameter: 32.8},
  {length: 86, diameter: 40}, {length: 67, diameter: 42}, {length: 2, diameter: 38}, {length: 67, diameter: 42}]}
""")


@cache
def planned(name):
    return plan_part({"material": "1045", **PARTS[name]})


def hole_sizes(advice):
    return {diameter for _, diameter in advice.outline if 0 < diameter < 11}


def hand_work(advice):
    warnings = (text for setup in advice.setups for one in setup.operations for text in one.warnings)
    return " ".join(text for text in warnings if "unfinished" in text)


@pytest.mark.parametrize("name", PARTS)
def test_each_is_planned(name):
    assert planned(name).problems == ()


@pytest.mark.parametrize("name", ["reamed", "idler", "sheave", "barb", "screw", "cover", "socket"])
def test_the_outside_checker_finds_no_fault(name, shared):
    if not find_interpreter():
        pytest.skip("needs LinuxCNC's interpreter")
    assert checker(shared)(planned(name)) == []


def test_a_small_fit_is_drilled_under_size_and_the_outline_says_so():
    advice = planned("reamed")
    (drilled_mm,) = hole_sizes(advice)
    assert 4.8 <= drilled_mm <= 4.9
    for words in ("ream to 5 mm H7", "to 6.01 mm at 90 degrees", "from Z-11.7 to Z-12"):
        assert words in hand_work(advice)
    assert "UNFINISHED" in part_programs(advice)[0]
    assert any("as drilled" in note for note in advice.notes)


def test_a_small_thread_gets_its_tap_drill_and_is_not_listed_as_cut():
    advice = planned("tapped")
    assert (hole_sizes(advice), advice.threads) == ({4.2}, ())
    assert "Tap M5x0.8-6H, from Z0 to Z-12" in hand_work(advice)


def test_a_hole_that_a_bar_can_finish_is_not_left_to_hand():
    advice = planned("coupler")
    assert max(hole_sizes(advice)) == pytest.approx(8.0075)
    assert hand_work(advice).count("ream") == 1


def test_a_short_blank_is_held_by_its_bore():
    first, second = planned("idler").setups
    assert (first.on_mandrel, second.on_mandrel) == (False, True)
    assert second.grip_diameter_mm == pytest.approx(21.99, abs=0.005)
    assert second.grip_mm <= 7
    assert second.jaws_z_mm < -20


def test_bar_that_no_blade_reaches_through_is_sawn():
    advice = planned("thick")
    assert (advice.stock.form, len(advice.setups)) == ("blank", 2)
    assert advice.stock.used_mm == 57


def test_tools_that_pass_close_to_the_jaws_are_announced():
    assert all("within 1.5 mm of the jaws" in " ".join(setup.instructions) for setup in planned("cover").setups)


def test_no_tailstock_centre_goes_into_a_point():
    point = [{"length": 8, "diameter": 0.5, "to_diameter": 6}, {"length": 70, "diameter": 6}]
    advice = plan_part({"material": "303", "support": "tailstock", "outside": [*point, {"length": 5, "diameter": 12}]})
    assert all(setup.flipped for setup in advice.setups if setup.support == "tailstock")


def test_a_large_plain_hole_is_bored_and_not_drilled_to_size():
    assert max(tool.insert.diameter_mm for tool in planned("spacer").tools if tool.kind == "drill") <= 40


def test_a_round_groove_gets_a_round_tool_that_is_smaller():
    insert = next(tool.insert for tool in planned("sheave").tools if "full-radius" in tool.insert.code)
    assert insert.width_mm == 2 * insert.re_mm < 8


def test_a_small_bore_is_turned_round_for_its_back_chamfer():
    advice = planned("bush")
    assert len(advice.setups) == 2
    assert not [tool for tool in advice.tools if (tool.kind, tool.side) == ("grooving", "internal")]


def test_a_tapered_socket_is_drilled_under_size_and_keeps_its_taper():
    advice = planned("socket")
    assert {(0, 16), (-20, 12.01)} <= set(advice.outline)
    assert max(tool.insert.diameter_mm for tool in advice.tools if tool.kind == "drill") < 12


def test_a_groove_far_from_the_jaws_gets_a_tailstock():
    assert [setup.support for setup in planned("spindle").setups] == ["tailstock"]


def test_a_finish_that_cannot_be_met_is_not_blamed_on_a_round_groove():
    groove = {"length": 3, "diameter": 30, "to_diameter": 30, "radius": -1.5}
    outside = [{"length": 10, "diameter": 30}, groove, {"length": 10, "diameter": 30, "ra_max": 0.1}]
    assert plan_part({"material": "1045", "outside": outside}).problems[0].key == "ra_max"
