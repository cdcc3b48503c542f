"""Whatever the job, its advice must add up and keep every limit. The arithmetic here is done afresh."""

import json
import math
import runpy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import expert
from benchmarks.jobs import ordinary_jobs, varied_jobs


def assert_sound(advice):
    json.dumps(advice, allow_nan=False)
    job, plans = advice["job"], advice["plans"]
    assert bool(plans) == (advice["status"] == "ok") != bool(advice["problems"])
    assert [plan["score"] for plan in plans] == sorted((plan["score"] for plan in plans), reverse=True)
    for plan in plans:
        assert plan["score"] > 0
        assert plan["reasons"]
        cuts = [cut for step in plan["steps"] for cut in step["passes"]]
        stock = job["length"] if job["feature"] == "facing" else abs(job["start_diameter"] - job["final_diameter"]) / 2
        assert sum(cut["ap_mm"] for cut in cuts) == pytest.approx(stock, abs=1e-3)
        assert not job["ra_max"] or plan["steps"][-1]["ra_um"] <= job["ra_max"] * 1.005
        for step in plan["steps"]:
            assert plan["warnings"] or not step["below_window"]
            for cut in step["passes"]:
                assert_cut_sound(job, advice["material"], step, cut)


def assert_cut_sound(job, material, step, cut):
    insert, ap, fn = step["insert"], cut["ap_mm"], cut["fn_mm_rev"]
    sine = math.sin(math.radians(step["entering_angle_deg"]))
    assert 0 < ap <= min(insert["ap_max_mm"], 0.75 * insert["le_mm"] * sine) + 1e-6
    assert 0 < fn <= insert["fn_max_mm_rev"] + 1e-6
    assert step["below_window"] or (ap >= insert["ap_min_mm"] - 1e-6 and fn >= insert["fn_min_mm_rev"] - 1e-6)
    kc = job["kc"] or material["kc1"] * (fn * sine) ** -material["mc"]
    hard_steel = material["iso_group"] in "PH" and (material["hardness_hb"] or 999) > 320 and not job["kc"]
    assert (0.57 if hard_steel else 0.998) <= cut["force_n"] / (kc * ap * fn) + 0.05 / cut["force_n"]
    assert cut["force_n"] <= 1.002 * kc * ap * fn + 0.05
    assert cut["vc_m_min"] == pytest.approx(math.pi * cut["diameter_mm"] * cut["rpm"] / 1000, abs=0.06)
    assert cut["power_kw"] == pytest.approx(cut["torque_nm"] * cut["rpm"] / 9549.3, rel=0.002)
    assert cut["power_kw"] <= job["power"] * job["efficiency"] * 1.001
    assert cut["torque_nm"] <= job["max_torque"] * 1.001
    assert job["min_rpm"] <= cut["rpm"] <= job["max_rpm"]
    assert not job["spindle_speeds"] or cut["rpm"] in job["spindle_speeds"]


@settings(max_examples=50)
@given(st.integers(0, 10**6))
def test_any_job_gets_sound_advice(seed):
    assert_sound(expert.recommend(varied_jobs(1, seed)[0]).to_dict())


@settings(max_examples=60)
@given(
    st.sampled_from(["1018", "316", "cast iron", "6061", "Inconel 718", "D2 60 HRC"]),
    st.sampled_from(["external", "facing", "boring", "profiling"]),
    st.sampled_from([0.5, 2, 8, 60, 900, 4000]),
    st.sampled_from([0.0002, 0.003, 0.05, 0.45]),
    st.sampled_from([0.01, 5, 300, 5000]),
    st.dictionaries(
        st.sampled_from(["power", "max_torque", "ra_max", "tool_life", "ap", "fn", "vc", "edge_cost", "kc", "max_rpm"]),
        st.sampled_from([0.011, 0.3, 4, 150, 2000]),
        max_size=3,
    ),
)
def test_extreme_jobs_get_sound_advice_or_an_input_error(material, feature, diameter, share, length, more):
    final = diameter * (1 + share if feature == "boring" else 1 - share)
    job = {"material": material, "feature": feature, "start_diameter": diameter, "final_diameter": final}
    try:
        advice = expert.recommend(job | more | {"length": length})
    except expert.InputError as error:
        assert error.key
    else:
        assert_sound(advice.to_dict())


def test_ordinary_jobs_get_plans_and_feeds_near_the_prediction():
    for job in ordinary_jobs(20, seed=11):
        advice = expert.recommend(job)
        assert len(advice.plans) >= 2, job
        for step in advice.plans[0].steps:
            assert step.passes[0].fn_mm_rev <= 1.25 * step.predicted.fn_mm_rev + 1e-4, job


def test_an_independent_checker_finds_no_fault(shared):
    faults = runpy.run_path(str(shared / "tools" / "check_advice.py"))["faults"]
    for job in varied_jobs(30, seed=12):
        assert faults(expert.recommend(job).to_dict()) == [], job
