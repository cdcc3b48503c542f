import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from expert.adaptive.control.controller import Controller
from expert.adaptive.control.wear_filter import Reading, WearFilter
from expert.adaptive.signals.faults import Fault
from expert.adaptive.wear.model import SensorResponse

SUBSTEP_MIN = 2 / 60
NOISY = SensorResponse(window_error_mm=0.03)


def true_wear_mm(factor, seconds):
    """The example's formula, dw/dt = 0.0255 mm2/min / w at 62.5 m/min, solved by hand from w = 0.08 mm."""
    early_mm = factor * 0.0255 / 0.08 * np.asarray(seconds) / 60
    return np.where(early_mm < 0.08, early_mm, np.sqrt(np.abs(2 * 0.08 * early_mm - 0.08**2)))


def filtered(cut, readings_mm, response=NOISY):
    wear, estimates = WearFilter(cut), []
    for value_mm in readings_mm:
        wear.predict(cut.planned, SUBSTEP_MIN)
        if value_mm is not None:
            wear.correct(Reading(value_mm, response))
        estimates.append(wear.wear_mm)
    return np.array(estimates)


@pytest.mark.parametrize("factor", [0.6, 1.6])
def test_the_filter_errs_less_than_the_formula_and_than_the_sensor(cut, factor):
    truth_mm = true_wear_mm(factor, np.arange(2, 61, 2))
    readings_mm = truth_mm + np.random.default_rng(0).normal(0, 0.03, 30)
    fused, formula, sensor = (
        np.sqrt(np.mean((wear_mm - truth_mm)[10:] ** 2))
        for wear_mm in (filtered(cut, readings_mm), filtered(cut, [None] * 30), readings_mm)
    )
    assert fused < 0.6 * min(formula, sensor)


def test_short_steps_add_up_to_the_formula_s_whole_steps(cut):
    wear_mm = 0.0
    for _ in range(6):
        wear_mm = cut.process.growth.ahead_mm(*cut.planned, 1 / 6, wear_mm)
    assert filtered(cut, [None] * 30)[-1] == pytest.approx(wear_mm, rel=0.01)


def test_a_sensor_that_reads_high_when_new_is_read_through_its_curve(cut):
    truth_mm = filtered(cut, [None] * 30)
    leaning = SensorResponse(curve=(0.06, 0.7, 0), window_error_mm=0.01)
    assert filtered(cut, 0.06 + 0.7 * truth_mm, leaning) == pytest.approx(truth_mm)


def test_one_wild_reading_is_capped_and_forgotten_but_a_lasting_jump_is_followed(cut):
    truth_mm = filtered(cut, [None] * 30)
    spiked = filtered(cut, truth_mm + 0.5 * (np.arange(30) == 15))
    assert 0 < (spiked - truth_mm)[-1] < (spiked - truth_mm)[15] < 0.02
    chipped = filtered(cut, truth_mm + 0.2 * (np.arange(30) >= 15))
    assert (chipped - truth_mm)[16] == pytest.approx(0.2, abs=0.02)


def test_the_estimate_can_fall(cut):
    assert np.diff(filtered(cut, [0.02, 0.05, 0.08, 0.12, 0.15, 0.03, 0.04])).min() < 0
    controller = Controller(cut, cut.planned)
    assert [controller.decide(wear_mm, 1 / 6).wear_mm for wear_mm in (0.15, 0.1)] == [0.15, 0.1]


@settings(max_examples=20)
@given(st.lists(st.none() | st.floats(-10, 10), max_size=12), st.floats(-3, 3), st.floats(0.001, 0.2))
def test_any_readings_give_a_wear(cut, readings_mm, bend, error_mm):
    response = SensorResponse(curve=(0, 1, bend), edge_error_mm=error_mm, window_error_mm=error_mm)
    estimates = filtered(cut, readings_mm, response)
    assert (np.isfinite(estimates) & (estimates >= 0)).all()


@pytest.mark.parametrize("gap_min", [SUBSTEP_MIN, 1 / 6])
def test_an_edge_is_used_up_to_its_limit_at_any_pace_of_windows(cut, gap_min):
    controller, minutes = Controller(replace(cut, ra_max_um=2), cut.planned), 0
    while (made := controller.decide(None, minutes)).action == "cut":
        minutes = gap_min
    assert 0.298 < cut.wear_after_mm(*made.setting, made.change_within_min, made.wear_mm) <= 0.3
    assert made.change_within_min < gap_min
    assert controller.decide(None, gap_min).to_dict()["change_within_s"] == 0


def test_one_early_window_does_not_shorten_the_look_ahead(cut):
    controller = Controller(cut, cut.planned)
    made = [controller.decide(0.138, minutes) for minutes in (1 / 6, SUBSTEP_MIN, SUBSTEP_MIN, SUBSTEP_MIN)]
    # At 0.138 mm the rate is 0.1774 * 62.5 / 60 mm/min: 0.031 mm in 10 s.
    assert [one.next_wear_mm - 0.138 for one in made] == pytest.approx([0.031] * 3 + [0.007], abs=0.001)


def test_the_feed_returns_at_once_after_one_lost_window(cut):
    controller = Controller(replace(cut, ra_max_um=2), cut.planned)
    signals = (0.01, 0.02, 0.03, Fault("missing", "lost"), 0.05)
    overrides = [controller.decide(signal, SUBSTEP_MIN).to_dict()["feed_override_pct"] for signal in signals]
    assert overrides == [103, 106.1, 109.3, 100, 109.3]


def test_the_schedule_holds_the_finish_and_says_when_to_change(cli, cut, example):
    schedule = json.loads(cli("adapt", "schedule", example, "--json").out)
    steps = schedule["steps"]
    assert all(step["ra_high_um"] <= 0.4 for step in steps if step["action"] == "cut")
    assert steps[0]["feed_override_pct"] == 100 > steps[-1]["feed_override_pct"]
    assert true_wear_mm(1, 60 * schedule["life_min"]) == pytest.approx(steps[-1]["wear_mm"], rel=0.07)
    # 497.4 rpm * 0.0375 mm/rev for 2 s
    assert (steps[1]["time_s"], steps[1]["part"], steps[1]["along_mm"]) == (2, 1, pytest.approx(0.622, abs=0.001))
    report = cli("adapt", "schedule", example).out
    assert f"Change the edge after {60 * schedule['life_min']:.0f} s" in report
    assert max(map(len, report.splitlines())) <= 80
    assert cli("adapt", "schedule", example, "--ra-max", "0.1").status == 1


def test_a_schedule_with_no_planned_setting_starts_from_the_cheapest(cli, control_file):
    outcome = cli("adapt", "schedule", control_file({"vc": None, "fn": None}), "--json")
    assert json.loads(outcome.out)["steps"][0]["vc_m_min"] == 69.5
