import copy
import dataclasses
import json
import math
import re
from multiprocessing.reduction import ForkingPickler

import pytest

import expert


def first(job, **changes):
    return expert.recommend(job | changes).plans[0]


def said(plan):
    return " ".join([*(reason.text for reason in plan.reasons), *plan.warnings])


def test_the_shaft_gets_three_plans_within_a_makers_ranges(shaft):
    plans = expert.recommend(shaft).plans
    assert [plan.rank for plan in plans] == [1, 2, 3]
    for plan in plans:
        roughing, finishing = plan.steps
        assert {step.insert.cutting_material for step in plan.steps} == {"carbide"}
        assert 0.25 <= roughing.passes[0].fn_mm_rev <= 0.5
        assert 100 <= roughing.passes[0].vc_m_min <= 290
        assert 0.15 <= finishing.passes[0].ap_mm <= 0.8
        assert finishing.ra_um <= 1.6 / 1.25
        assert len(plan.reasons) <= 12


def test_the_runners_up_are_real_alternatives_and_say_how_they_differ(shaft):
    plans = expert.recommend(shaft, top=5).plans
    inserts = [plan.steps[0].insert for plan in plans]
    assert len({(one.shape, bool(one.clearance_deg), one.chipbreaker, one.grade) for one in inserts}) == 5
    assert [bool(plan.differs) for plan in plans] == [False, True, True, True, True]


def test_the_same_job_and_seed_give_the_same_advice_whatever_came_between(shaft):
    before = expert.recommend(shaft, seed=5).trace()
    expert.recommend(shaft | {"material": "316", "power": 2})
    assert expert.recommend(expert.Job(**shaft), seed=5).trace() == before


def test_advice_cannot_be_changed(shaft):
    advice = expert.recommend(shaft)
    with pytest.raises(dataclasses.FrozenInstanceError):
        advice.plans[0].steps[0].passes[0].ap_mm = 9
    advice.trace()["job"]["given"].clear()
    advice.to_dict()["plans"].clear()
    assert advice.trace() == expert.recommend(shaft).trace()


def test_advice_can_be_sent_to_another_process(shaft):
    advice = expert.recommend(shaft)
    assert copy.deepcopy(advice).trace() == advice.trace()
    assert len(ForkingPickler.dumps(advice)) < 200_000


def test_values_are_ones_that_a_person_would_type(shaft):
    for step in first(shaft).steps:
        assert step.set_vc_m_min % 5 == 0
        assert all(round(value, 2) == value for cut in step.passes for value in (cut.ap_mm, cut.fn_mm_rev))


def test_at_the_rpm_limit_it_runs_at_the_limit(shaft):
    plan = first(shaft, material="6061", max_rpm=1500)
    assert {cut.rpm for step in plan.steps for cut in step.passes} == {1500}
    assert "1500 rpm" in said(plan)


def test_short_of_power_speed_falls_first_and_then_the_cut_is_split(shaft):
    job = shaft | {"operation": "roughing", "ra_max": None, "final_diameter": 44, "inserts": "CNMG 12 04 08-PM 4325"}
    ample, short, weak = (first(job, power=power).steps[0] for power in (30, 8, 1.5))
    assert len(ample.passes) == len(short.passes) == 1 < len(weak.passes)
    assert ample.passes[0].vc_m_min > short.passes[0].vc_m_min >= 60
    assert min(cut.vc_m_min for cut in weak.passes) >= 60
    assert not weak.below_window


@pytest.mark.parametrize("machine", ["mini-lathe", "bench-lathe", "manual-lathe", "cnc-lathe"])
@pytest.mark.parametrize(("start_diameter", "final_diameter"), [(12, 8), (50, 40)])
def test_a_margin_of_power_is_claimed_only_where_it_is_kept(machine, start_diameter, final_diameter):
    sizes = {"start_diameter": start_diameter, "final_diameter": final_diameter, "length": 20}
    advice = expert.recommend({"material": "silver steel", "machine": machine, **sizes})
    for plan in advice.plans:
        for step in plan.steps:
            reasons = [reason.text for reason in plan.reasons if reason.text.startswith(step.operation.capitalize())]
            share = max(cut.power_kw for cut in step.passes) / (advice.job.power * advice.job.efficiency)
            assert share <= 0.901 or "90% of" not in " ".join(reasons)


def test_short_of_torque_the_cut_is_split_and_says_so(shaft):
    plan = first(shaft, max_torque=30)
    assert len(plan.steps[0].passes) > 1
    assert "30 N m" in said(plan)


def test_a_thin_bar_is_not_cut_hard_enough_to_bend_it():
    job = {"material": "1018", "operation": "roughing", "start_diameter": 12, "final_diameter": 6, "length": 24}
    for cut in first(job).steps[0].passes:
        assert cut.force_n * 24 / (math.pi / 32 * cut.diameter_mm**3) < 370  # the yield stress of cold-drawn 1018, MPa


@pytest.mark.parametrize("material", ["42CrMo4", "316", "cast iron", "Ti-6Al-4V", "Inconel 718"])
def test_a_profile_gets_a_pointed_or_round_insert(shaft, material):
    plans = expert.recommend(shaft | {"material": material, "feature": "profiling", "ra_max": 3.2}).plans
    assert plans
    assert {step.insert.shape for plan in plans for step in plan.steps} <= set("DVKR")


def test_a_wanted_tool_life_sets_the_speed_by_taylors_law(shaft):
    job = shaft | {"operation": "finishing", "start_diameter": 41, "inserts": "CNMG 12 04 08-PF 4325", "fn": 0.12}
    usual, long = (first(job, tool_life=life).steps[0] for life in (15, 60))
    assert long.passes[0].vc_m_min / usual.passes[0].vc_m_min == pytest.approx(0.71, abs=0.03)
    assert 60 <= long.tool_life_min < 72


@pytest.mark.parametrize("material", ["1045", "42CrMo4", "316", "6061", "ductile iron", "D2 60 HRC"])
def test_ra_0_8_can_be_planned_on_a_rigid_lathe(shaft, material):
    assert first(shaft, material=material, start_diameter=40.6, operation="finishing", ra_max=0.8).steps[0].ra_um < 0.8


def test_each_objective_is_best_at_its_own_aim(shaft):
    plans = {
        name: first(shaft, objective=name) for name in ("balanced", "time", "cost", "tool-life", "finish", "power")
    }
    balanced = plans["balanced"]
    # With a free choice, the rules' preferences among inserts may outweigh a few per cent of time.
    same_tools = {name: first(shaft, objective=name, inserts="CNMG 12 04 08-PM 4325").cut_time_min for name in plans}
    assert same_tools["time"] == pytest.approx(min(same_tools.values()), rel=0.02)
    assert plans["time"].cut_time_min < balanced.cut_time_min
    assert plans["cost"].cost <= balanced.cost <= 1.2 * plans["cost"].cost
    assert min(step.tool_life_min for step in plans["tool-life"].steps) >= 45
    assert plans["finish"].steps[-1].ra_um < 0.8 * balanced.steps[-1].ra_um
    assert plans["power"].steps[0].passes[0].power_kw < 0.8 * balanced.steps[0].passes[0].power_kw


def test_weights_do_not_win_by_crawling(shaft):
    assert first(shaft, objective={"power": 1}).cut_time_min < 10 * first(shaft).cut_time_min


def test_one_insert_does_both_steps_where_a_tool_change_is_dear(shaft, shop_with):
    shop = shop_with("knowledge/cutting.yaml", "format: 1\nhandling_min: {cnc: {tool: 10}}\n")
    roughing, finishing = expert.recommend(shaft, shop=shop).plans[0].steps
    assert roughing.insert == finishing.insert


def test_fixed_values_hold_for_the_first_step_and_the_last_pass_takes_the_rest(shaft):
    roughing, finishing = first(shaft, ap=2, fn=0.25, vc=150).steps
    assert [cut.ap_mm for cut in roughing.passes[:-1]] == [2, 2]
    assert roughing.passes[-1].ap_mm == pytest.approx(1 - finishing.passes[0].ap_mm)
    assert {(cut.fn_mm_rev, round(cut.vc_m_min)) for cut in roughing.passes} == {(0.25, 150)}


def test_a_fixed_value_overrides_a_rule_with_a_warning(shaft):
    plan = first(shaft, machine="heavy-manual-lathe", operation="roughing", ra_max=None, fn=0.4)
    assert plan.steps[0].passes[0].fn_mm_rev == 0.4
    assert any("fixed fn overrides" in warning for warning in plan.warnings)


def test_a_fixed_feed_overrides_the_default_finish_but_not_a_stated_one(shaft):
    job = shaft | {"operation": "finishing", "start_diameter": 41, "fn": 0.38, "inserts": "CNMG 12 04 08-PF 4325"}
    advice = expert.recommend(job | {"ra_max": None})
    assert advice.to_dict()["job"]["ra_max"] is None
    assert "cannot be promised" in said(advice.plans[0])
    assert [problem.key for problem in expert.recommend(job | {"ra_max": 3.2}).problems] == ["ra_max"]


def test_a_fixed_speed_that_burns_the_edge_is_warned_of(shaft):
    assert "may fail" in said(first(shaft, operation="finishing", start_diameter=41, vc=480, hardness=350))


def test_a_skim_goes_below_the_window_with_a_warning(shaft):
    plan = first(shaft, start_diameter=40.02, operation="finishing")
    assert plan.steps[0].below_window
    assert "below the insert's window" in said(plan)


def test_a_kc_that_is_far_off_is_honoured_with_a_warning(shaft):
    plan = first(shaft, kc=600)
    cut = plan.steps[0].passes[0]
    assert cut.force_n == pytest.approx(600 * cut.ap_mm * cut.fn_mm_rev, rel=0.001)
    assert "kc" in said(plan)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"ra_max": 0.2}, "ra_max"),
        ({"ap": 4, "fn": 0.4, "vc": 200, "power": 3}, "power"),
        ({"ap": 4, "fn": 0.4, "max_torque": 20}, "max_torque"),
        ({"fn": 1.9}, "fn"),
        ({"ap": 18, "start_diameter": 90}, "ap"),
        ({"vc": 5, "spindle_speeds": [200, 1400]}, "vc"),
        (
            {"feature": "boring", "start_diameter": 3, "final_diameter": 3.4, "length": 4, "operation": "finishing"},
            "start_diameter",
        ),
    ],
)
def test_the_cure_that_is_named_gives_a_plan(shaft, changes, key):
    (problem,) = expert.recommend(shaft | changes).problems
    assert problem.key == key
    cure = float(re.findall(r"(?:to|of|with) ([\d.]+) (?:um|kW|N m|mm|m/min)", problem.text)[-1])
    cured = changes | {key: cure} | ({"final_diameter": cure + 0.4} if key == "start_diameter" else {})
    assert expert.recommend(shaft | cured).plans


def test_too_many_passes_are_refused(shaft):
    (problem,) = expert.recommend(shaft | {"start_diameter": 300, "ap": 0.1}).problems
    assert "500 passes" in problem.text


@pytest.mark.parametrize("machine", ["cnc-lathe", "manual-lathe", "bench-lathe"])
@pytest.mark.parametrize("material", ["4140", "304", "6061"])
def test_inches_give_the_same_inserts_and_depths_round_in_inches(machine, material):
    job = {"material": material, "machine": machine, "start_diameter": "2 in", "final_diameter": "1.5 in"}
    metric, inch = (expert.recommend(job | {"length": "3 in", "units": units}).plans for units in ("metric", "inch"))
    assert [[step.insert for step in plan.steps] for plan in inch] == [
        [step.insert for step in plan.steps] for plan in metric
    ]
    for cut in (cut for step in inch[0].steps for cut in step.passes):
        assert cut.ap_mm / 0.0254 == pytest.approx(round(cut.ap_mm / 0.0254), abs=1e-3)


def test_owned_inserts_are_used_and_the_best_to_buy_is_named(shaft):
    advice = expert.recommend(shaft | {"inserts": ["CCMT060204"], "quantity": 100})
    assert {step.insert.code[:13] for plan in advice.plans for step in plan.steps} == {"CCMT 06 02 04"}
    assert any("would save" in note and "100 parts" in note for note in advice.notes)


def test_a_shops_rule_limits_the_plan_and_is_named(shaft, shop_with):
    rule = {"id": "SHOP-001", "when": {"iso_group": "P"}, "then": {"limit": {"vc": {"at_most": 90}}}}
    rule |= {"because": "The old spindle runs hot.", "source": "our own"}
    shop = shop_with("knowledge/rules/own.yaml", json.dumps({"format": 1, "rules": [rule]}))
    plan = expert.recommend(shaft | {"ra_max": 3.2}, shop=shop).plans[0]
    assert max(cut.vc_m_min for step in plan.steps for cut in step.passes) <= 90
    assert "SHOP-001" in [reason.rule for reason in plan.reasons]


@pytest.mark.parametrize(
    ("options", "key"),
    [({"top": 0}, "top"), ({"top": True}, "top"), ({"seed": -1}, "seed"), ({"search": "x"}, "search")],
)
def test_a_bad_option_names_itself(shaft, options, key):
    with pytest.raises(expert.InputError) as caught:
        expert.recommend(shaft, **options)
    assert caught.value.key == key
