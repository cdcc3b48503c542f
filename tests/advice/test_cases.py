"""Jobs that machinists have asked about in public, held to the answers they got; and worked examples from print."""

import re

import numpy as np
import pytest

import expert
from expert.machining import formulas

INCH = {"units": "inch"}
MANUAL = {"machine": "manual-lathe"}
BENCH = {"machine": "bench-lathe"}


def advise(material, start, final, length, **keys):
    return expert.recommend(
        {"material": material, "start_diameter": start, "final_diameter": final, "length": length} | keys
    )


def passes(advice):
    assert advice.plans, advice.problems
    return [cut for plan in advice.plans for step in plan.steps for cut in step.passes]


def warned(advice, pattern):
    assert advice.plans, advice.problems
    return all(re.search(pattern, " ".join(plan.warnings)) for plan in advice.plans)


def test_a_cast_iron_plate_on_a_manual_lathe_runs_dry_and_well_below_production_speed():
    advice = advise("cast iron", 6.5, 0, 0.1, feature="facing", **INCH, **MANUAL)
    assert all(60 <= cut.vc_m_min <= 130 for cut in passes(advice))
    assert not any(step.coolant for plan in advice.plans for step in plan.steps)
    assert all(step.insert.grade.startswith("3") for step in advice.plans[0].steps)


def test_annealed_4140_gets_its_own_finishing_cut_and_not_the_slowest_feed():
    advice = advise("4140 annealed", 2, 1.75, 3, ra_max="1.6 um", **INCH, **MANUAL)
    for plan in advice.plans:
        rough, finish = (step.passes[-1] for step in plan.steps)
        assert finish.ap_mm < rough.ap_mm
        assert finish.vc_m_min > rough.vc_m_min
        assert finish.fn_mm_rev >= 0.08
        assert plan.steps[-1].ra_um <= 1.6
    assert advice.plans


def test_finishing_1018_on_a_bench_lathe_warns_that_it_tears():
    advice = advise("1018", 1, 0.975, 2, operation="finishing", **INCH, **BENCH)
    assert all(0.08 <= cut.fn_mm_rev <= 0.2 for cut in passes(advice))
    assert warned(advice, "low-carbon steel tears, and often finishes worse than the formula")


def test_unknown_steel_is_accepted_and_a_slow_spindle_is_pointed_out():
    advice = advise("unknown steel", 0.5, 0.45, 1, max_rpm=1000, **INCH, **BENCH)
    assert any("taken" in note for note in advice.notes)
    assert warned(advice, "spindle cannot reach")


def test_the_same_cut_in_mild_steel_tears_when_slow_and_shines_when_fast():
    held = {"operation": "medium", "inserts": "CCMT09T304", "ap": 1.0, "fn": 0.1}
    slow, fast = (advise("EN3B", 34.9, 32.9, 50, vc=vc, **held, **MANUAL) for vc in (29, 132))
    assert slow.plans[0].steps[0].ra_um > 1.5 * fast.plans[0].steps[0].ra_um
    assert warned(slow, "built-up edge")
    assert not warned(fast, "built-up edge")


def test_facing_a_large_disc_names_the_diameter_where_the_finish_is_lost():
    advice = advise("mild steel", 200, 0, 0.5, feature="facing", max_rpm=400, **BENCH)
    plan = advice.plans[0]
    (diameter_mm,) = re.findall(r"[Ii]nside ([\d.]+) mm[^.]*too low", " ".join(plan.warnings))
    speed_there = 3.1416 * float(diameter_mm) * plan.steps[-1].passes[-1].rpm / 1000
    assert 50 <= speed_there <= 100


def test_a_90_watt_lathe_takes_light_passes_at_a_proper_speed():
    for cut in passes(advise("mild steel", 18, 16, 30, power="90 W", **BENCH)):
        assert cut.ap_mm * cut.fn_mm_rev * cut.vc_m_min < 2
        assert cut.vc_m_min >= 60
        assert cut.fn_mm_rev >= 0.05


def test_a_long_thin_shaft_needs_a_rest_and_not_another_insert():
    advice = advise("1018", 0.5, 0.47, 16, support="tailstock", **INCH, **MANUAL)
    assert warned(advice, "no insert can prevent that. Fit a steady or follower rest")


def test_a_bore_two_feet_deep_takes_a_damped_bar():
    advice = advise("1045", 2.75, 3.5, 24, feature="boring", **INCH)
    assert warned(advice, "damped bar")
    assert {step.bar for plan in advice.plans for step in plan.steps} == {"damped"}


def test_a_bore_deeper_still_is_refused_with_a_way_out():
    (problem,) = advise("1045", 2.75, 3.5, 30, feature="boring", **INCH).problems
    assert problem.key == "bar_overhang"
    assert "both ends" in problem.text


def test_d2_at_62_hrc_is_hard_turned():
    advice = advise("D2", 2, 1.95, 5, hardness="62 HRC", **INCH)
    assert advice.job.material.iso_group == "H"
    assert all(60 <= cut.vc_m_min <= 200 and cut.ap_mm <= 0.6 for cut in passes(advice))
    assert {step.insert.cutting_material for plan in advice.plans for step in plan.steps} <= {"cbn", "ceramic"}


def test_a_shaft_40_diameters_long_is_neither_spun_fast_nor_passed_in_silence():
    advice = advise("1045", 10, 9, 400)
    assert warned(advice, "Do not cut this from the chuck alone")
    assert max(cut.rpm for cut in passes(advice)) < 700


def test_a_weak_motor_is_met_by_lighter_cuts_and_not_by_crawling():
    assert all(cut.vc_m_min >= 55 for cut in passes(advise("4140", 30, 24, 50, power=0.55)))


def one_pass(start, final, length, **held):
    return advise("1045", start, final, length, operation="roughing", **held).plans[0].steps[0].passes[0]


def test_mitsubishis_power_example():
    # On so large a diameter, the mean of the chip is within 0.4% of the one that sets the speed.
    cut = one_pass(806, 800, 50, ap=3, fn=0.2, vc=120, kc=3100, machine="heavy-cnc-lathe")
    assert cut.power_kw / 0.8 * 120 / cut.vc_m_min == pytest.approx(4.65, rel=0.01)


def test_mitsubishis_speed_example():
    assert one_pass(54, 50, 100, vc=110).rpm == pytest.approx(700, abs=1)


def test_mitsubishis_time_example():
    cut = one_pass(54, 50, 100, ap=2, fn=0.2, max_rpm=1000)
    assert (cut.rpm, cut.time_min) == (1000, pytest.approx(0.5))


def test_the_thesis_power_example():
    # Solarte Pardo 2018, table 5-3.
    cut = one_pass(810, 800, 50, ap=5, fn=0.288, vc=346, kc=600, machine="heavy-cnc-lathe")
    assert cut.power_kw == pytest.approx(5.0, rel=0.015)


def test_the_textbook_finish_example():
    assert formulas.ideal_ra_um(0.25, 1.2) == pytest.approx(1.6, abs=0.05)


def test_the_textbook_tool_life_example():
    lives_min = formulas.taylor_life_min(np.array([160.0, 100.0]), 229, 1, 0.223)
    assert lives_min.tolist() == pytest.approx([5, 41], rel=0.01)


def test_the_textbook_fastest_and_cheapest_speeds():
    speeds = np.arange(20.0, 80.0)
    cutting_min = formulas.turning_time_min(500, 0.25, formulas.spindle_rpm(speeds, 100))
    edges = cutting_min / formulas.taylor_life_min(speeds, 70, 1, 0.125)
    total_min = cutting_min + 2 * edges
    assert speeds[np.argmin(total_min)] == 50
    assert speeds[np.argmin(total_min * 30 / 60 + 3 * edges)] == 42


def test_a_thin_iron_sleeve_is_bored_slowly_with_spring_passes():
    advice = advise("cast iron", 0.98, 1, 2, feature="boring", wall=0.06, rpm=280, **INCH, **BENCH)
    assert {cut.rpm for cut in passes(advice)} == {280}
    assert warned(advice, "spring passes")
    assert warned(advice, "Bore before the outside is turned")
    assert not any("torn" in text for plan in advice.plans for text in plan.warnings)


def test_aluminium_at_a_modest_speed_is_not_said_to_tear():
    advice = advise("6061", 0.5, 0.4, 1, max_rpm=1400, **INCH, **MANUAL)
    assert advice.plans[0].steps[-1].ra_um < 2
    assert not any("torn" in text for text in advice.plans[0].warnings)


@pytest.mark.parametrize("material", ["6061", "7075", "A356", "A390"])
@pytest.mark.parametrize("coolant", [True, False])
def test_any_aluminium_job_says_how_to_stop_it_sticking(material, coolant):
    assert warned(advise(material, 40, 36, 30, coolant=coolant), "stick|weld")


def test_a_drive_shaft_is_unknown_steel_that_may_be_case_hardened():
    advice = advise("drive shaft", 25, 19, 50)
    said = " ".join((*advice.notes, *advice.plans[0].warnings))
    assert "unknown steel" in said
    assert "case-hardened" in said


def test_a_light_skim_of_a_bush_may_miss_its_tolerance():
    advice = advise("oilite", 0.315, ".3125 +0/-.0005", 0.5, operation="finishing", **INCH)
    assert advice.job.diameter_limits == pytest.approx((0.312 * 25.4, 0.3125 * 25.4))
    assert warned(advice, "So light a skim .* may miss the tolerance")


def test_aluminium_is_finished_with_a_ground_insert():
    advice = advise("aluminium", 50.5, 50, 50, operation="finishing", objective="finish", **BENCH)
    assert advice.plans[0].steps[0].insert.code[2] in "GE"  # the tolerance classes of a ground insert
