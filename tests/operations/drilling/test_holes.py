"""Drilling plans and programs, read as a machinist would."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import expert
from benchmarks.drilling import cut_stock
from benchmarks.interpreter import find_interpreter, interpret, motions
from benchmarks.programs import program


def drill(diameter=10, depth=25, **keys):
    job = {"material": "1045", "feature": "drilling", "final_diameter": diameter, "length": depth}
    return expert.recommend(job | keys, top=1)


def last_of(advice):
    return advice.plans[0].steps[-1]


def warnings_of(advice):
    return " ".join(advice.plans[0].warnings)


def test_a_deep_hole_in_copper_gets_a_long_drill_and_clears_its_chips():
    step = last_of(drill("3/4 in", "7 in", material="copper"))
    assert step.insert.max_depth_mm >= 7 * 25.4
    assert step.insert.through_coolant or step.passes[0].peck_mm <= step.insert.diameter_mm


def test_hss_in_mild_steel_runs_at_the_handbooks_figures():
    """Guhring's chart 205 gives about 90 ft/min, and 0.010 in/rev at 3/8 in."""
    cut = last_of(drill(material="1018", inserts="HSS")).passes[0]
    assert 20 <= cut.vc_m_min <= 32
    assert 0.2 <= cut.fn_mm_rev <= 0.27


def test_a_tailstock_gets_a_centre_drill_and_a_pilot_where_its_thrust_is_short():
    advice = drill(25, 60, material="4140", machine="manual-lathe")
    assert [step.role for step in advice.plans[0].steps] == ["centre", "pilot", "hole"]
    assert {step.insert.cutting_material for step in advice.plans[0].steps} == {"hss"}
    stronger = drill(25, 60, material="4140", machine="manual-lathe", max_thrust=9000)
    assert [step.role for step in stronger.plans[0].steps] == ["centre", "hole"]


def test_carbide_starts_alone_and_never_in_a_pilot_hole():
    assert [step.insert.cutting_material for step in drill().plans[0].steps] == ["carbide"]
    assert [step.insert.drill_type for step in drill(20, start_diameter=8).plans[0].steps] == ["twist"]


def test_a_drill_that_the_lathe_could_only_rub_with_is_refused():
    (problem,) = drill(22, 40, material="mild steel", machine="mini-lathe").problems
    assert "smaller hole and bore" in problem.text


@pytest.mark.parametrize(
    ("size", "drilled", "then"),
    [("12 H7", (11.7, 11.8), "ream to 12 to 12.018"), ("40 H7", (39, 39.8), "bore to 40 to 40.025")],
)
def test_an_exact_hole_is_drilled_under_size(size, drilled, then):
    advice = drill(size)
    assert drilled[0] <= last_of(advice).insert.diameter_mm <= drilled[1]
    assert then in warnings_of(advice)


@pytest.mark.parametrize(("size", "name"), [("0.201 in", "#7"), ("0.257 in", "letter F"), ("27/64 in", "27/64 in")])
def test_an_inch_hole_gets_the_drill_of_that_name(size, name):
    assert last_of(drill(size, 12, machine="manual-lathe")).insert.code == f"twist drill {name}"


def test_an_owned_drill_is_used_or_said_to_be_the_wrong_size():
    assert last_of(drill(inserts="10 mm cobalt drill")).insert.code == "cobalt twist drill 10 mm"
    assert [problem.key for problem in drill(inserts="12 mm HSS drill").problems] == ["final_diameter"]


def test_a_hole_beyond_every_drill_names_the_cure():
    assert "both ends" in drill(6, 200).problems[0].text
    with pytest.raises(expert.InputError, match="pilot hole"):
        drill(start_diameter=30)


def test_without_fluid_no_drill_needs_it():
    assert not last_of(drill(10, 45, coolant=False)).insert.through_coolant


@settings(max_examples=12)
@given(st.integers(30, 250), st.floats(1, 6), st.sampled_from(("bench-lathe", "manual-lathe", "small-cnc-lathe")))
def test_every_drill_keeps_the_lathes_limits_and_reaches_its_depth(tenths, diameters, machine):
    advice = drill(tenths / 10, round(diameters * tenths / 10, 1), machine=machine)
    for step in advice.plans[0].steps:
        (cut,), tool = step.passes, step.insert
        assert cut.thrust_n <= advice.job.max_thrust * 1.001
        assert cut.torque_nm <= min(advice.job.max_torque, advice.job.tailstock_torque_nm or math.inf) * 1.001
        assert cut.depth_mm <= tool.max_depth_mm + 1e-6
        assert cut.peck_mm or tool.drill_type != "twist" or cut.depth_mm <= 3.001 * tool.diameter_mm


@pytest.mark.skipif(not find_interpreter(), reason="LinuxCNC's rs274 is not here")
def test_programs_drill_to_depth():
    for advice in (drill(), drill(25, 100, machine="manual-lathe"), drill(0.5, 3, units="inch", inserts="HSS")):
        faults, error_mm = cut_stock(advice, motions(interpret(program(advice, "linuxcnc"))))
        assert faults == []
        assert error_mm < 0.004
