from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from expert.adaptive.control.control_file import read_control
from expert.adaptive.control.controller import Controller
from expert.adaptive.control.cut import MODES, SpeedFeed
from expert.adaptive.control.modes import best_setting, desirability_problem
from expert.adaptive.signals.faults import Fault
from expert.errors import InputError
from expert.files.shop import Shop, open_shop
from expert.trials.optimisation.solvers import dense_grid

LOST = Fault("missing", "the cable is out")
STEP_MIN = 10 / 60


def settled(cut, wear_mm, planned=None):
    controller = Controller(cut, planned or cut.planned)
    return [controller.decide(wear_mm, 1.0) for _ in range(5)][-1]


@pytest.mark.parametrize("wear_mm", [0.05, 0.15, 0.19])
def test_feed_mode_finds_the_highest_feed_that_holds_the_finish(cut, wear_mm):
    feeds = np.linspace(0.02, 0.06, 4001)
    next_mm = cut.process.growth.ahead_mm(62.5, feeds, STEP_MIN, wear_mm)
    highest = feeds[cut.process.ra_um(62.5, feeds, next_mm)[1] <= 0.4].max()
    assert settled(cut, wear_mm).setting == (62.5, pytest.approx(highest, rel=0.005))


@pytest.mark.parametrize("wear_mm", [0.0, 0.18])
def test_desirability_is_within_a_hundredth_of_a_dense_grid(cut, wear_mm):
    cut = replace(cut, mode="desirability")
    best = dense_grid(desirability_problem(cut, wear_mm, cut.low, cut.high), 10_000)
    assert best_setting(cut.mode, cut, wear_mm, cut.low, cut.high).objective <= 0.99 * best.objective < 0


@pytest.mark.parametrize(("importances", "vc_m_min"), [((1, 0, 0), 80), ((0, 0, 1), 40)])
def test_desirability_follows_the_importances(cut, importances, vc_m_min):
    names = ("removal_importance", "finish_importance", "life_importance")
    settings = replace(cut.settings, **dict(zip(names, importances, strict=True)))
    assert settled(replace(cut, mode="desirability", ra_max_um=2, settings=settings), 0.1).setting.vc_m_min == vc_m_min


@settings(max_examples=10)
@given(st.sampled_from(MODES), st.floats(0.35, 0.9), st.lists(st.none() | st.floats(0, 0.08), min_size=3, max_size=7))
def test_every_decision_keeps_the_promises(cut, mode, ra_max_um, gains):
    cut = replace(cut, mode=mode, ra_max_um=ra_max_um)
    controller, wear_mm = Controller(cut, cut.planned), 0.0
    for gain in gains:
        before, wear_mm = np.array(controller.setting), wear_mm + (gain or 0)
        made = controller.decide(LOST if gain is None else wear_mm, STEP_MIN)
        now = np.array(made.setting)
        assert ((cut.low <= now) & (now <= cut.high) & (now <= before * 1.15 + 1e-12)).all()
        if made.action == "cut":
            assert (now >= before * 0.85 - 1e-12).all() or "sharp fall" in made.reason
        else:
            assert (now <= np.minimum(before, cut.planned)).all()
        if made.action != "change_edge":
            assert made.ra_high_um <= ra_max_um + 1e-9
            assert made.next_wear_mm <= 0.3 + 1e-9
        assert (made.fault is None) == (gain is not None)


def test_windows_that_come_early_share_one_step_of_change(cut):
    made = Controller(replace(cut, ra_max_um=2), cut.planned).decide(0.05, STEP_MIN / 10)
    assert made.setting.fn_mm_rev == pytest.approx(0.0375 * 1.015)


def test_a_rise_starts_from_where_the_operator_left_the_feed(cut):
    made = Controller(cut, cut.planned).decide(0.05, STEP_MIN, actual_fn_mm_rev=0.025)
    assert made.setting.fn_mm_rev == pytest.approx(0.025 * 1.15)
    assert Controller(cut, cut.planned).decide(LOST, STEP_MIN, actual_fn_mm_rev=0.01).setting.fn_mm_rev == 0.01


def test_a_plan_far_too_rough_falls_at_once(cut):
    made = Controller(cut, SpeedFeed(62.5, 0.06)).decide(0.05, STEP_MIN)
    assert (made.action, made.ra_high_um <= 0.4, "sharp fall" in made.reason) == ("cut", True, True)


@pytest.mark.parametrize(
    ("ra_max_um", "wear_mm", "message"),
    [(2, 0.3, "has reached"), (2, 0.295, "would pass"), (0.4, 0.25, "no setting holds")],
)
def test_the_call_for_a_new_edge_stands(cut, ra_max_um, wear_mm, message):
    controller = Controller(replace(cut, ra_max_um=ra_max_um), cut.planned)
    for signal in (wear_mm, 0.01, LOST):
        made = controller.decide(signal, STEP_MIN)
        assert (made.action, message in made.reason) == ("change_edge", True)


def test_without_a_signal_wear_is_predicted_until_the_edge_is_due(cut):
    controller = Controller(cut, cut.planned)
    made = [controller.decide(LOST, STEP_MIN) for _ in range(8)]
    assert (made[0].action, made[0].setting, made[-1].action) == ("fall_back", cut.planned, "change_edge")
    assert "the cable is out" in made[0].reason
    assert controller.decide(0.1, STEP_MIN).action == "cut"


@pytest.mark.parametrize("wear_mm", [-0.1, np.nan, np.inf])
def test_an_impossible_wear_is_a_fault(cut, wear_mm):
    assert Controller(cut, cut.planned).decide(wear_mm, STEP_MIN).fault.kind == "out_of_range"


def test_the_machine_holds_the_feed(control_file):
    # 4000 N/mm2 * 1 mm * 0.045 mm = 180 N at a radius of 20.5 mm is 3.69 N m.
    made = settled(read_control(control_file({"kc": 4000, "max_torque": 3.69, "ra_max": 2}), Shop()).cut, 0.1)
    assert made.setting.fn_mm_rev == pytest.approx(0.045, rel=0.005)
    assert "torque" in made.reason


def test_the_window_is_what_the_file_the_trials_the_spindle_and_the_insert_all_allow(control_file):
    cut = read_control(control_file({"max_rpm": 500}, fn_min=0.001, fn_max="0.002 ipr", vc_min=50), Shop()).cut
    assert (*cut.low, *cut.high) == pytest.approx((50, 0.02, 62.83, 0.0508), rel=1e-3)
    job = {"material": "4140", "hardness": None, "inserts": ["CNMG 12 04 08-PM"]}
    with pytest.raises(InputError, match=r"no feed lies within every range .* the insert: 0\.15"):
        read_control(control_file(job), Shop())


@pytest.mark.parametrize(
    ("job", "keys", "message"),
    [
        ({"fn": 0.2}, {}, r"control.yaml:\d+: fn: expected a feed within"),
        ({"fn": None}, {}, "both vc and fn"),
        ({"feature": "facing"}, {}, "steady diameter"),
        ({"power": "50 W"}, {}, "of the machine's power"),
        ({"spindle_speeds": [100, 500]}, {"mode": "desirability"}, "geared"),
        ({}, {"wear_limt": 0.2}, r"control.yaml:\d+: wear_limt: .*wear_limit"),
        ({}, {"wear_limit": 0.6}, "Ra was measured only up to 0.314"),
        ({}, {"interval": 10}, "with its unit"),
        ({}, {"ra_target": 0.5}, "above any ra_target"),
        ({}, {"process": "nowhere.json"}, "no such file"),
        ({}, {"format": 2}, "newer"),
    ],
)
def test_a_bad_control_file_is_refused_by_line_and_key(control_file, job, keys, message):
    with pytest.raises(InputError, match=message):
        read_control(control_file(job, **keys), Shop())


def test_a_shop_changes_the_defaults(example, tmp_path):
    (tmp_path / "knowledge").mkdir()
    (tmp_path / "knowledge" / "adaptive.yaml").write_text("format: 1\ncontrol: {max_change: 5%}")
    settings = read_control(example, open_shop(tmp_path)).cut.settings
    assert (settings.max_change, settings.wear_limit) == (0.05, 0.3)
