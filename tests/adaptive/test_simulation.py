import json
from dataclasses import replace

import numpy as np
import pytest

from expert.adaptive.control.cut import SpeedFeed
from expert.adaptive.control.economics import best_constant, part_cost, part_time_min
from expert.adaptive.control.settings import load_scatter
from expert.adaptive.signals.bands import band_rms
from expert.adaptive.simulator.simulated_lathe import Edge
from expert.adaptive.simulator.simulation import EdgeLife, Gain, Simulation, Totals, simulate
from expert.files.shop import Shop
from expert.trials.optimisation.solvers import dense_grid

SCATTER = load_scatter(Shop())


@pytest.fixture(autouse=True)
def few_training_edges(monkeypatch):
    """Training and the swarm take most of a simulation's time. The controller's tests check the swarm."""
    monkeypatch.setattr("expert.adaptive.control.modes.particle_swarm", lambda problem, *_: dense_grid(problem, 2))
    monkeypatch.setattr("expert.adaptive.simulator.synthetic_data.TRAINING_EDGES", 4)


def test_equations_5_and_6_by_hand(cut):
    # V = pi * 4 * 0.1 * 0.5 = 0.6283 cm3. Tp = 0.12 + 0.6283 * 1.13 / 2.5 + 0.04; Cp = Tp * (13.55 / 2 + 0.62).
    assert part_time_min(cut, 2.5, 2) == pytest.approx(0.444, abs=1e-4)
    assert part_cost(cut, 2.5, 2) == pytest.approx(3.283, abs=1e-3)


def test_no_other_constant_setting_is_cheaper(cut):
    def cost_and_life(vc, fn):
        wear_mm, steps = 0.0, 0
        while (ahead := cut.ahead(vc, fn, wear_mm))[2] <= 0.4 and ahead[0] <= 0.3:
            wear_mm, steps = ahead[0], steps + 1
        return part_cost(cut, vc * fn, steps / 6) if steps else np.inf, steps / 6

    best = best_constant(cut)
    cost, life_min = cost_and_life(*best.setting)
    assert best.life_min == pytest.approx(life_min)
    assert all(cost <= cost_and_life(vc, fn)[0] for vc in range(40, 81, 10) for fn in (0.02, 0.03, 0.035, 0.04))


def test_edges_differ_from_the_model_and_each_other_but_not_on_average(cut):
    edges = [Edge(cut, SCATTER, (seed,)) for seed in range(150)]
    for edge in edges:
        edge.wear_for(cut.planned, 1 / 6)
    ratios = np.array([edge.wear_mm for edge in edges]) / cut.process.growth.ahead_mm(*cut.planned, 1 / 6, 0)
    assert ratios.mean() == pytest.approx(1, abs=0.1)
    assert ratios.std() > 0.2


def test_only_the_paper_s_bands_follow_wear(cut):
    def bands(wear_mm):
        edge = Edge(cut, SCATTER, (0,))
        edge.wear_mm = wear_mm
        return band_rms(edge.vibration(cut.planned, faults=False)[0])

    assert sorted(np.argsort(bands(0.3) / bands(0))[-4:] + 1) == [2, 6, 11, 14]


def test_parts_are_counted_by_volume(cut):
    life = EdgeLife(cut, Edge(cut, SCATTER, (0,)))
    for _ in range(6):
        life.step(SpeedFeed(60, 0.04))
    assert (life.minutes, life.volume_cm3, len(life.parts_ra_um)) == pytest.approx((1, 2.4, 4))


def test_with_nothing_to_change_the_controller_removes_no_more_and_wears_the_same(cut):
    only = SpeedFeed(60, 0.03)
    simulation = simulate(replace(cut, low=only, high=only), SCATTER, lives=1)
    assert simulation.gain("removal_cm3_min", "adaptive", "constant").value == pytest.approx(0, abs=1e-9)
    for life in (*simulation.adaptive, *simulation.scheduled):
        assert life.steps[9].wear_mm == pytest.approx(simulation.constant[0].steps[1].wear_mm)


def test_the_controller_changes_edges_nearer_the_limit_than_the_schedule_does(cut):
    """Without the sensor's correction the two are alike. Edges scatter widely here, so that four are enough."""
    simulation = simulate(cut, replace(SCATTER, tool_wear_scatter=0.5), lives=4)
    scheduled, adaptive = (
        [life.edge.wear_mm for life in lives] for lives in (simulation.scheduled, simulation.adaptive)
    )
    assert np.ptp(adaptive) < np.ptp(scheduled) / 2


def test_a_good_part_bears_the_cost_of_the_bad_ones_and_an_interval_needs_fifty_lives(cut):
    def lives(count, ra_um):
        return [EdgeLife(cut, Edge(cut, SCATTER, (0,)), [], ra_um(n), minutes=2, volume_cm3=5) for n in range(count)]

    def saving(count, ra_um):
        simulation = Simulation(cut, 0, None, None, 0, lives(count, lambda n: [0.3, 0.5]), [], lives(count, ra_um))
        return simulation.gain("cost_per_good_part", "adaptive", "constant")

    assert Totals.of(cut, lives(1, lambda n: [0.3, 0.5])).cost_per_good_part == pytest.approx(2 * 3.283, abs=0.01)
    assert saving(49, lambda n: [0.3, 0.3]) == Gain(50)
    assert saving(50, lambda n: [0.5]) == Gain(None)
    # Leaving out the batch of scrap saves 50%, and any other 33.3%: a standard error of 13.3, and t = 2.132.
    gain = saving(50, lambda n: [0.3 if n >= 10 else 0.5])
    assert (gain.value, gain.high - gain.value) == pytest.approx((37.5, 28.4), abs=0.1)


def test_the_command_is_seeded_labelled_and_feeds_the_other_commands(cli, example, tmp_path):
    outputs = ["--plot", tmp_path / "lives.svg", "--record", tmp_path]
    report = cli("adapt", "simulate", example, "--lives", 1, *outputs).out
    result = json.loads(cli("adapt", "simulate", example, "--lives", 1, "--json").out)
    assert report.startswith("Simulated, not measured")
    assert ("Too few lives to judge" in report, result["too_few_lives"]) == (True, True)
    assert max(map(len, report.splitlines())) <= 80
    saving_pct = 100 * (1 - result["controller"]["cost_per_part"] / result["constant"]["cost_per_part"])
    assert result["saving_pct"]["value"] == pytest.approx(saving_pct)
    assert f"{saving_pct:.1f}%" in report
    assert "Simulated edges" in (tmp_path / "lives.svg").read_text()
    table, model = tmp_path / "simulated-labels.csv", tmp_path / "wear.json"
    options = [
        "--signals",
        tmp_path / "simulated-windows.npz",
        "--settings",
        "vc_m_min,fn_mm_rev",
        "--time",
        "time_min",
    ]
    cli(
        "wear",
        "fit",
        table,
        "--wear",
        "wear_mm",
        "--tool",
        "tool",
        *options,
        "--method",
        "ridge-shares",
        "--out",
        model,
    )
    assert json.loads(model.read_text())["response"]["edge_error_mm"] < 0.02
    lines = cli("adapt", "run", example, tmp_path / "simulated-stream.jsonl", "--wear-model", model).out.splitlines()
    assert json.loads(lines[0])["wear_mm"] < 0.05 < 0.15 < json.loads(lines[-1])["wear_mm"]


def test_a_finish_out_of_reach_is_no_plan(cli, example):
    outcome = cli("adapt", "simulate", example, "--ra-max", "0.1")
    assert (outcome.status, outcome.out, "No setting" in outcome.err) == (1, "", True)
