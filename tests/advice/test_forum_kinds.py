"""Jobs of the same kinds as the forum cases, in other materials, sizes and operations."""

import pytest

import expert
from expert.reports.plan_text import holder_style

HALF_INCH = {"material": "316", "feature": "threading", "thread": "1/2-13", "length": 20, "machine": "manual-lathe"}


def first(material, start, final, length, **keys):
    job = {"material": material, "start_diameter": start, "final_diameter": final, "length": length}
    return expert.recommend(job | keys, top=1).plans[0]


def test_a_thread_cut_at_a_crawl_gets_hss_first_and_carbide_beside_it():
    plans = expert.recommend(HALF_INCH).plans
    assert plans[0].steps[0].passes[0].vc_m_min < 10
    assert [plan.steps[0].insert.cutting_material for plan in plans][:2] == ["hss", "carbide"]


def test_the_reasons_of_a_thread_repeat_neither_the_tool_nor_the_lead():
    text = " ".join(reason.text for reason in expert.recommend(HALF_INCH | {"shoulder": False}).plans[0].reasons)
    assert "Feed 1.954 mm/rev: the lead" in text
    assert text.count("16ER insert for") <= 1


@pytest.mark.parametrize(
    "job",
    [
        {"feature": "drilling", "final_diameter": 8, "length": 30},
        {"feature": "threading", "thread": "M24x2", "side": "internal", "length": 20},
        {"feature": "grooving", "start_diameter": 20, "final_diameter": 22, "width": 2},
    ],
)
def test_work_that_would_whip_stops_every_operation_in_a_hole(job):
    def stops(**keys):
        return [stop.key for stop in expert.recommend(job | {"material": "1045"} | keys, top=1).plans[0].stops]

    assert stops(stickout=600) == ["support"]
    assert stops(stickout=600, support="steady") == stops(stickout=60) == []


@pytest.mark.parametrize(("material", "final"), [("aluminium", 50), ("7075", 50.25)])
def test_the_best_finish_on_aluminium_gets_the_polished_insert_at_a_feed_in_its_window(material, final):
    (step,) = first(material, 50.5, final, 50, machine="bench-lathe", objective="finish").steps
    assert step.insert.chipbreaker == "AL"
    assert step.passes[0].fn_mm_rev >= step.insert.fn_min_mm_rev


def test_small_aluminium_work_on_a_slow_spindle_is_not_said_to_tear():
    assert "torn" not in " ".join(first("7075", 9.5, 6.35, 15, machine="manual-lathe", max_rpm=1000).warnings)


def test_roughing_takes_at_least_as_much_as_finishing_even_when_it_is_held_slow():
    steps = first("S355", 50, 48, 60, machine="manual-lathe", inserts="WNMG080408", fn=0.15, vc=35).steps
    roughing_mm, finishing_mm = (sum(cut.ap_mm for cut in step.passes) for step in steps)
    assert roughing_mm >= finishing_mm


def test_hss_is_not_hurried_to_the_speed_that_carbide_needs():
    plan = first("silver steel", 10, 12, 20, feature="boring", machine="bench-lathe", cutting_material="hss")
    assert plan.steps[0].tool_life_min >= 45
    assert not any("built-up edge" in reason.text for reason in plan.reasons)


def test_a_heavily_interrupted_cut_is_finished_with_a_strong_nose():
    plan = first("A36", "3 in", "2 in", "2 in", cut="heavily-interrupted", machine="manual-lathe")
    assert min(step.insert.re_mm for step in plan.steps) >= 0.79


def test_a_heavy_cut_in_duplex_gets_a_roughing_chipbreaker():
    plan = first("2205", 300, 80, 12, feature="facing", skin=True, machine="heavy-cnc-lathe")
    assert plan.steps[0].insert.chipbreaker == "MR"


def test_a_strong_bronze_is_not_finished_with_the_insert_for_aluminium():
    assert first("manganese bronze", 76, 63, 76, machine="manual-lathe").steps[-1].insert.chipbreaker != "AL"


def test_a_damped_bar_is_not_told_to_be_carbide():
    (warning,) = (text for text in first("4140", 40, 45, 400, feature="boring").warnings if "bar bends" in text)
    assert "carbide" not in warning


def test_the_table_and_the_plan_name_one_holder():
    step = first("4140", 50, 40, 60).steps[0]
    assert holder_style(step) in step.toolholder.code


def test_what_to_buy_is_in_the_makers_current_grade(shaft):
    def notes(inserts):
        return " ".join(expert.recommend(shaft | {"inserts": inserts}).notes)

    for owned in ("CNMG120408-PM 4425", "CCMT060204"):
        assert "in the current grade 4425" in notes(owned)
    assert "The best inserts to buy, " in notes("CCMT060204")


def test_a_thin_sleeve_is_bored_with_a_positive_insert():
    assert (
        first("GG25", 75, 75.5, 120, feature="boring", wall=2.5, machine="manual-lathe").steps[0].insert.clearance_deg
    )


def test_a_thick_damped_bar_carries_a_positive_insert_of_its_size():
    insert = first("316", 50, 54, 420, feature="boring").steps[-1].insert
    assert insert.clearance_deg > 0
    assert insert.ic_mm >= 9.5


def test_hard_steel_gets_no_warning_that_does_not_apply():
    assert "torn" not in " ".join(first("Hardox 450", 120, 40, 2, feature="facing", machine="manual-lathe").warnings)
    plan = first("D2", 40, 36, 40, hardness="47 HRC")
    assert len(plan.steps[0].passes) == 1
    assert "many light passes" not in " ".join(plan.warnings)


def test_an_unsteady_continuous_hard_cut_gets_a_cbn_code_that_is_sold():
    insert = first("52100", 40, 39.6, 30, hardness="60 HRC", stability="poor").steps[0].insert
    assert (insert.grade, "grade" in insert.derived) == ("7025", False)


def test_titanium_is_parted_slowly_on_an_open_lathe():
    job = {"material": "Ti-6Al-4V", "feature": "parting", "start_diameter": 30, "machine": "manual-lathe"}
    assert expert.recommend(job).plans[0].steps[0].passes[0].vc_m_min <= 35


def test_a_stop_and_a_warning_name_the_true_cause_and_cure():
    (stop,) = expert.recommend(HALF_INCH | {"rpm": 1000}).plans[0].stops
    assert "stop at the shoulder" in stop.text
    assert "box tool" not in " ".join(first("brass", 10, 0, 0.5, feature="facing", stickout=250).warnings)
