"""Jobs that need HSS, a superhard edge, a small boring tool or the user's own kind of insert."""

from itertools import pairwise

import pytest

import expert


def advise(material, start, final, length, shop=None, **keys):
    job = {"material": material, "start_diameter": start, "final_diameter": final, "length": length}
    return expert.recommend(job | keys, top=1, shop=shop)


def best(*job, **keys):
    return advise(*job, **keys).plans[0]


def passes(plan):
    return [cut for step in plan.steps for cut in step.passes]


def warns(plan, *words):
    return all(any(word in warning for warning in plan.warnings) for word in words)


def test_d2_at_62_hrc_gets_light_cuts_with_a_superhard_edge():
    plan = best("D2", "2 in", "1.95 in", "5 in", hardness="62 HRC")
    assert {step.insert.cutting_material for step in plan.steps} <= {"cbn", "ceramic"}
    assert all(60 <= cut.vc_m_min <= 200 and cut.ap_mm <= 0.6 for cut in passes(plan))


@pytest.mark.parametrize("asked", [{"inserts": "HSS"}, {"cutting_material": "hss"}])
def test_hss_finishes_mild_steel_slowly_and_names_the_angles(asked):
    plan = best("mild steel", "1 in", "0.98 in", "3 in", operation="finishing", machine="bench-lathe", **asked)
    assert all(25 <= cut.vc_m_min <= 50 and 0.07 <= cut.fn_mm_rev <= 0.15 for cut in passes(plan))
    assert warns(plan, "side rake", "relief")


def test_aluminium_is_finished_with_a_ground_insert():
    plan = best("aluminium", 50.5, 50, 50, operation="finishing", machine="bench-lathe", objective="finish")
    assert plan.steps[0].insert.code[2] in "GE"


def test_acrylic_gets_a_sharp_edge_and_its_own_warnings():
    plan = best("acrylic", 19, 13, 55, machine="bench-lathe")
    assert all(40 <= cut.vc_m_min <= 150 for cut in passes(plan))
    assert {step.insert.chipbreaker for step in plan.steps} == {"AL"}
    assert warns(plan, "melts", "crack")


def test_a_small_bore_in_brass_gets_a_tool_that_enters_it():
    plan = best("brass", "5/16 in", "3/8 in", "1 in", feature="boring", machine="mini-lathe")
    assert all(step.toolholder.least_bore_mm <= 7.9 for step in plan.steps)
    assert warns(plan, "grabs")


def test_heavy_roughing_of_316_gets_a_roughing_grade_and_chipbreaker():
    insert = best("316", 200, 170, 300, skin=True, machine="heavy-cnc-lathe").steps[0].insert
    assert insert.chipbreaker == "MR"
    assert insert.grade in ("2025", "2035", "2220")


def test_aluminium_bronze_gets_a_strong_edge_and_a390_diamond():
    assert best("aluminium bronze", 80, 70, 90).steps[0].insert.chipbreaker != "AL"
    assert {step.insert.cutting_material for step in best("A390", 80, 70, 90).steps} == {"pcd"}


def test_time_rises_by_steps_as_steel_hardens_past_45_hrc():
    plans = [best("4140", 50, 40, 60, hardness=f"{hrc} HRC") for hrc in (43, 44, 45, 46, 47, 48)]
    times = [sum(step.cut_time_min for step in plan.steps) for plan in plans]
    assert all(0.9 < harder / softer < 1.5 for softer, harder in pairwise(times))
    assert {plan.steps[0].insert.cutting_material for plan in plans} == {"carbide"}


def test_wear_plate_above_45_hrc_is_roughed_with_carbide():
    assert best("Hardox 450", 50, 44, 40).steps[0].insert.cutting_material == "carbide"


@pytest.mark.parametrize(
    ("material", "kind", "least", "most"),
    [
        ("304", "cermet", 100, 250),
        ("GG25", "ceramic", 300, 900),
        ("Inconel 718", "ceramic", 150, 400),
        ("6061", "pcd", 400, 2500),
        ("304", "hss", 10, 30),
    ],
)
def test_each_cutting_material_runs_at_its_handbook_speed(material, kind, least, most):
    (step,) = best(material, 50, 49, 60, operation="finishing", cutting_material=kind).steps
    assert step.insert.cutting_material == kind
    assert least <= step.passes[0].vc_m_min <= most


def test_cbn_comes_in_a_negative_insert():
    insert = best("D2 60 HRC", 50, 49.6, 60, family="negative", cutting_material="cbn").steps[0].insert
    assert (insert.clearance_deg, insert.cutting_material) == (0, "cbn")


@pytest.mark.parametrize(("material", "kind"), [("1045", "pcd"), ("D2 60 HRC", "hss")])
def test_a_cutting_material_that_cannot_cut_the_work_is_refused(material, kind):
    assert "Set cutting_material to" in advise(material, 50, 49.6, 60, cutting_material=kind).problems[0].text


@pytest.fixture
def drawer(cli, tmp_path):
    """Import a table as the inserts that a shop owns, and plan a steel shaft with them."""

    def plan(text):
        (tmp_path / "drawer.csv").write_text(text, encoding="utf-8")
        assert cli("catalog", "import", tmp_path / "drawer.csv", "--owned", "--shop", tmp_path / "shop").status == 0
        return advise("1045", 40, 38, 40, tmp_path / "shop", inserts="shop")

    return plan


def test_an_owned_hss_insert_runs_at_the_speed_of_hss_and_is_not_ground(drawer):
    (plan,) = drawer("Insert,Material\nCCMT 32.51,HSS\n").plans
    assert max(cut.vc_m_min for cut in passes(plan)) < 50
    assert not warns(plan, "Grind")


def test_an_owned_pcd_insert_never_cuts_steel(drawer):
    advice = drawer("Insert,Grade,Cutting material\nDCGW11T304,X9,PCD\n")
    assert not advice.plans
    assert "PCD" in advice.problems[0].text


def test_a_right_hand_holder_gets_the_right_hand_insert(drawer):
    (plan,) = drawer("Insert\nTNMG160404L-S\nTNMG160404R-S\n").plans
    assert {step.insert.code for step in plan.steps} == {"TNMG 16 04 04R-S"}


def test_an_insert_with_none_in_stock_is_not_owned(drawer):
    advice = drawer("Insert,Grade,Qty\nCNMG120408-PF,4325,0\nCCMT09T304-PM,4325,10\n")
    assert {step.insert.code for step in advice.plans[0].steps} == {"CCMT 09 T3 04-PM"}
