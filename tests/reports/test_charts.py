"""The curves of the sheet, against hand calculation and the plan itself."""

import math
import pickle

import numpy as np
import pytest

from benchmarks.jobs import varied_jobs
from expert.advice.recommend import Options, run_pipeline
from expert.errors import InputError
from expert.files.shop import Shop
from expert.operations.clearances import load_clearances
from expert.operations.jobs.job import parse_job
from expert.reports.sheet.page import sheet_html

HELD = {"material": "1045", "operation": "medium", "start_diameter": 104, "final_diameter": 100, "length": 100}
HELD |= {"inserts": "CNMG120408-PM 4325", "ap": 2, "fn": 0.25, "vc": 200, "kc": 2000, "power": 5, "ra_max": 6.3}


def charted(job, top=1):
    return run_pipeline(parse_job(job), Shop(), Options(top)).advice


@pytest.fixture(scope="module")
def held():
    advice = charted(HELD)
    return advice.plans[0].steps[0], advice.charts[0][0]


def test_the_power_line_is_where_the_cut_takes_all_the_power(held):
    step, charts = held
    for fn, ap in zip(charts.window.feeds_mm_rev, charts.window.depth_limits_mm["power"], strict=True):
        chip_m_s = math.pi * (100 + ap) / 1000 * step.passes[0].rpm / 60
        assert 2000 * fn * ap * chip_m_s == pytest.approx(5000 * 0.8)


def test_a_feed_is_accepted_just_inside_the_finish_line_and_not_just_outside(held):
    feed = held[1].window.feed_limits_mm_rev["finish"]
    assert feed < math.sqrt(6.3 * 32 * 0.8 / 1000)
    job = HELD | {"power": 15}
    assert charted(job | {"fn": feed * 0.99}).plans and not charted(job | {"fn": feed * 1.01}).plans


def test_life_follows_taylor_and_power_runs_out_in_proportion(held):
    step, speeds = held[0], held[1].speeds
    trusted = [point for point in speeds.points if point.life_min < speeds.longest_life_min * 0.99]
    assert len(trusted) > 10
    for point in trusted:
        assert point.vc_m_min * point.life_min**0.25 == pytest.approx(200 * step.tool_life_min**0.25, rel=0.01)
    assert speeds.short_of_power_above_m_min == pytest.approx(200 * 4 / step.passes[0].power_kw, rel=0.01)


def test_a_geared_spindle_has_points_only_at_its_steps():
    advice = charted({key: HELD[key] for key in HELD if key != "vc"} | {"machine": "manual-lathe"})
    rpms = {round(point.vc_m_min * 10 / math.pi) for point in advice.charts[0][0].speeds.points}
    assert len(rpms) > 3 and rpms <= set(advice.job.spindle_speeds)


def test_charts_leave_the_advice_as_it_was_and_survive_pickling(shaft):
    advice = run_pipeline(parse_job(shaft), Shop(), Options()).advice
    before = advice.to_dict()
    assert pickle.loads(pickle.dumps(advice)).charts == advice.charts != ()
    assert advice.to_dict() == before


def test_every_plan_lies_on_its_curves_and_inside_its_limits():
    drawn = 0
    for job in varied_jobs(30, seed=3):
        try:
            advice = charted(job, top=2)
        except InputError:
            continue
        for plan, charts in zip(advice.plans, advice.charts, strict=True):
            for step, chart in zip(plan.steps, charts, strict=True):
                window, planned, fn = chart.window, chart.speeds.planned, step.passes[0].fn_mm_rev
                assert planned.life_min == pytest.approx(step.tool_life_min, rel=0.01)
                assert planned in chart.speeds.points and planned.time_min > step.cut_time_min
                hungriest = max(step.passes, key=lambda cut: cut.power_kw)
                assert hungriest.ap_mm <= 1.02 * np.interp(fn, window.feeds_mm_rev, window.depth_limits_mm["power"]), (
                    job
                )
                if advice.job.ra_max and step is plan.steps[-1] and step.promised_ra_um < advice.job.ra_max:
                    assert fn <= window.feed_limits_mm_rev["finish"] * 1.001, job
            assert not {"nan", "inf"} & set(
                sheet_html(advice, plan, load_clearances(Shop())).replace('"', ",").split(",")
            )
            drawn += 1
    assert drawn > 30
