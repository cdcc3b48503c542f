"""Parting and grooving plans, read as a machinist would."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import expert
from benchmarks.grooving import cut_stock
from benchmarks.interpreter import find_interpreter, interpret, motions
from benchmarks.programs import program


def step_of(advice):
    return advice.plans[0].steps[0]


def warnings_of(advice):
    return " ".join(advice.plans[0].warnings)


def test_a_tube_on_a_bench_lathe_is_parted_slowly_with_hss(part):
    """A forum report: the blade broke at 75 m/min."""
    sizes = {"start_diameter": "1 1/8 in", "final_diameter": "3/8 in"}
    advice = part(material="mild steel", machine="bench-lathe", inserts="HSS", **sizes)
    step = step_of(advice)
    assert step.insert.cutting_material == "hss"
    assert 10 <= step.passes[0].vc_m_min <= 30
    assert all(0.03 <= cut.fn_mm_rev <= 0.08 for cut in step.passes)
    assert step.passes[0].peck_mm
    assert "centre height" in warnings_of(advice)


def test_a_narrow_carbide_blade_in_a_thick_bar_is_called_deep(part):
    """A forum report: clean at 350 rpm under flood."""
    job = {"material": "mild steel", "start_diameter": "2 in", "machine": "manual-lathe", "cutting_material": "carbide"}
    advice = part(width=2, **job)
    assert step_of(advice).insert.width_mm == 2
    assert 45 <= step_of(advice).passes[0].vc_m_min <= 100
    assert len({cut.rpm for cut in step_of(advice).passes}) == 1
    assert "steady flow of cutting fluid" in warnings_of(advice)
    assert "25 mm is deep for a width of 2 mm" in warnings_of(advice)
    assert "is deep" not in warnings_of(part(**job))


def test_a_groove_in_a_small_bore_gets_a_tool_that_fits_or_names_the_one_needed(groove):
    job = {"material": "aluminium", "start_diameter": 11, "width": 1.5}
    advice = groove(final_diameter=13.4, **job)
    step = step_of(advice)
    assert 0.02 <= step.passes[0].fn_mm_rev <= 0.06
    assert step.insert.width_mm <= 1.5
    assert 1.2 <= step.insert.max_depth_mm < 11 - advice.job.bar_diameter
    (problem,) = groove(final_diameter=20, **job).problems
    assert "internal grooving tool at most 1.5 mm wide that reaches 4.5 mm from a bore of 11 mm" in problem.text


def test_an_ordinary_bar_gets_a_makers_insert_an_eased_feed_and_a_cap_on_rpm(part):
    step = step_of(part(feature="cutoff"))
    first, last = step.passes
    assert (step.insert.maker, step.insert.basis) == ("Sandvik Coromant", "published")
    assert (first.from_diameter_mm, first.diameter_mm, last.diameter_mm) == (30, last.from_diameter_mm, 0)
    assert 1 / 3 <= last.fn_mm_rev / first.fn_mm_rev <= 0.7
    assert last.rpm == step.rpm_limit == 3000
    # At a constant surface speed, the time is the area cut over the area swept each minute.
    area_mm2 = math.pi / 4 * (30**2 - first.diameter_mm**2)
    assert 1 <= first.time_min / (area_mm2 / (1000 * first.vc_m_min * first.fn_mm_rev)) < 1.1


def test_nothing_is_parted_off_against_a_tailstock(part, groove):
    assert [problem.key for problem in part(support="tailstock").problems] == ["support"]
    assert groove(final_diameter=36, width=3, support="tailstock").status == "ok"
    assert groove(final_diameter=44, width=3, support="tailstock").status == "infeasible"


def test_a_cut_at_the_jaws_or_far_from_them_is_stopped(part):
    assert not part(length=10, stickout=25).plans[0].stops
    assert [stop.key for stop in part(length=10, stickout=12).plans[0].stops] == ["stickout"]
    assert "climb the tool" in part(length=10, stickout=150).plans[0].stops[0].text


def test_harder_work_and_smaller_lathes_run_slower(part):
    def speed(**keys):
        return step_of(part(inserts="C2I-G2N-0300-0001-CF 1225", fn=0.06, tool_life=15, **keys)).passes[0].vc_m_min

    assert speed() > speed(hardness=250) > speed(hardness=320) > speed(machine="manual-lathe")
    assert speed(machine="manual-lathe") > speed(machine="bench-lathe")


@pytest.mark.parametrize(
    ("name", "keys", "width_mm", "limits_mm"),
    [
        ("DIN 471", {"start_diameter": 25}, 1.3, (23.69, 23.9)),
        ("din472", {"start_diameter": 40}, 1.85, (42.5, 42.75)),
        ("O-ring 2.62", {}, 3.56, (40 - 2 * 2.18, 40 - 2 * 2.03)),
        ("o-ring 0.139 dynamic", {"side": "internal"}, 4.7, (40 + 2 * 3.02, 40 + 2 * 3.12)),
        ("DIN 76-A M12", {"start_diameter": 12}, 6.1, (9.4, 9.4)),
        ("DIN 76-D M20x1.5", {"start_diameter": 18.5}, 5.6, (20.5, 20.5)),
    ],
)
def test_a_standard_gives_the_sizes(groove, name, keys, width_mm, limits_mm):
    advice = groove(groove=name, **keys)
    passes = step_of(advice).passes
    assert sum(cut.ap_mm for cut in passes) == pytest.approx(width_mm, abs=0.011)
    assert passes[-1].diameter_mm == pytest.approx(sum(limits_mm) / 2)
    assert advice.to_dict()["groove"]["width_mm"] == width_mm


@pytest.mark.parametrize(
    ("keys", "key", "cause"),
    [
        ({"final_diameter": 36}, "width", "is missing"),
        ({"final_diameter": 40, "width": 3}, "final_diameter", "nothing is left"),
        ({"final_diameter": 0, "width": 3}, "final_diameter", "feature: parting"),
        ({"final_diameter": 36, "width": 3, "side": "internal"}, "side", "is external"),
        ({"final_diameter": 36, "width": 3, "length": 2}, "length", "at least the width"),
        ({"groove": "DIN 471", "start_diameter": 25.5}, "groove", "nearest are 25 and 26"),
        ({"groove": "O-ring 2"}, "groove", "section of 1.02"),
        ({"groove": "DIN 76-A M12"}, "groove", "does not fit"),
        ({"groove": "keyway"}, "groove", "expected a name"),
        ({"final_diameter": 36, "width": 3, "inserts": "banana"}, "inserts", "cannot read"),
    ],
)
def test_bad_sizes_are_refused_with_their_cause(groove, keys, key, cause):
    with pytest.raises(expert.InputError, match=cause) as refusal:
        groove(**keys)
    assert refusal.value.key == key


@settings(max_examples=15)
@given(st.integers(8, 250), st.integers(5, 60), st.booleans())
def test_plunges_overlap_and_add_up_to_the_width(groove, tenths_wide, tenths_deep, inside):
    width_mm, depth_mm = tenths_wide / 10, min(tenths_deep, 3 * tenths_wide) / 10
    step = step_of(groove(final_diameter=40 + 2 * depth_mm * (1 if inside else -1), width=width_mm))
    assert sum(cut.ap_mm for cut in step.passes) == pytest.approx(width_mm, abs=0.011)
    assert all(cut.ap_mm <= step.insert.width_mm - 2 * step.insert.re_mm + 1e-6 for cut in step.passes[1:])
    assert step.insert.max_depth_mm >= depth_mm - 1e-6


@pytest.mark.skipif(not find_interpreter(), reason="LinuxCNC's rs274 is not here")
def test_programs_cut_to_size(part, groove):
    for advice in (
        part(length=12, machine="bench-lathe"),
        part(start_diameter=1.25, final_diameter=0.75, length=0.5, units="inch", inserts="C2I-G2R-0300-1001-CS"),
        groove(final_diameter="32 h9", width=9, length=20),
        groove(final_diameter=46, width=5, length=15),
    ):
        faults, error_mm = cut_stock(advice, motions(interpret(program(advice, "linuxcnc"))))
        assert faults == []
        assert error_mm < 0.004


def test_a_spindle_that_is_too_fast_for_the_bar_is_named_with_the_speed_at_the_outside():
    job = {"material": "Inconel 718", "feature": "parting", "start_diameter": 100, "spindle_speeds": [1000, 2000]}
    (problem,) = expert.recommend(job | {"vc": 20}).problems
    assert "1000 rpm, gives 314 m/min" in problem.text
