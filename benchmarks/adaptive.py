"""Wear from signals, wear ahead, the time of a decision, and simulated lives.

    python -m benchmarks.adaptive [turning] [milling] [ahead] [decision] [lives] [variants]

turning, milling and the H13 rows of ahead need the public data in ../shared/data, and are skipped without it.
"""

import hashlib
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from unittest.mock import patch

import numpy as np

from benchmarks.adaptive_data import subset
from expert.adaptive.control.control_file import read_control
from expert.adaptive.control.controller import Controller
from expert.adaptive.control.cut import MODES, Cut, SpeedFeed
from expert.adaptive.control.loop import Loop
from expert.adaptive.control.modes import best_setting, desirability_problem, feed_problem
from expert.adaptive.control.settings import load_scatter
from expert.adaptive.control.windows import SignalWindow
from expert.adaptive.process.fitting import fit_process
from expert.adaptive.process.steps import WearSteps, read_steps, steps_of_curves
from expert.adaptive.signals.readings import window_features
from expert.adaptive.simulator.simulated_lathe import SENSOR, Edge
from expert.adaptive.simulator.simulation import TEST_EDGES, EdgeLife, Simulation, simulate
from expert.adaptive.simulator.synthetic_data import generate_wear_data
from expert.adaptive.wear.dataset import TableOptions, WearData, read_wear_data
from expert.adaptive.wear.fitting import fit_wear
from expert.adaptive.wear.regressors import Estimator
from expert.adaptive.wear.tracking import estimate
from expert.adaptive.wear.training import train
from expert.files.shop import Shop
from expert.files.tables import read_table
from expert.machining.arrays import Floats, Ints
from expert.reports.adaptive import GAINS
from expert.trials.optimisation.solvers import dense_grid

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"
EXAMPLES = ROOT / "examples" / "adaptive"
LIMIT_MM = 0.3
CHANNELS = {
    "force": ("axial_force_N", "bending_moment_x_Nm", "bending_moment_y_Nm", "torsion_z_Nm"),
    "vibration": ("vibration_1", "vibration_2"),
}


def turning() -> None:
    _wear("turning", read_wear_data(DATA / "signals" / "turning_wear_features.csv", TableOptions("Vb", "tool")))


def milling() -> None:
    for name, channels in CHANNELS.items():
        alone = TableOptions(
            "vb_max_mm", "tool_id", signals=str(DATA / "signals" / "milling_windows.npz"), channels=channels
        )
        aided = replace(alone, time="cut", settings=("fz_mm", "rpm", "ap_mm"))
        for label, layout in ((f"{name} alone", alone), (f"{name}, cutting data and count of cuts", aided)):
            _wear(f"milling, {label}", read_wear_data(DATA / "signals" / "milling_labels.csv", layout))


def _wear(label: str, data: WearData) -> None:
    """Each method with each tool left out; then the whole of the fit, its choice of method included, likewise."""
    fit = fit_wear(data, LIMIT_MM)
    print(f"{label}: {fit.tools} tools, {fit.rows} rows, in {data.columns.unit}")
    for name, score in (fit.scores | fit.baselines).items():
        print(f"  {name:24} mean error {score.mae:.3g}, RMSE {score.rmse:.3g}, in interval {score.coverage:.0%}")
    tools, rows, chosen = data.readings.tool_numbers, np.empty((len(data.wear), 4)), []
    for held in (tools == tool for tool in np.unique(tools)):
        model = fit_wear(subset(data, ~held), LIMIT_MM).model
        chosen.append(model.method)
        rows[held] = [
            (one.value, one.low, one.high, bool(one.fault)) for one in estimate(model, subset(data, held).readings)
        ]
    known = ~np.isnan(data.wear)
    (value, low, high, flagged), wear = rows[known].T, data.wear[known]
    print(
        f"  method chosen without the tool: mean error {np.abs(value - wear).mean():.3g}, "
        f"RMSE {np.sqrt(np.mean((value - wear) ** 2)):.3g}, in interval {np.mean((low <= wear) & (wear <= high)):.0%}, "
        f"rows flagged {flagged.mean():.1%}; chose { ({name: chosen.count(name) for name in dict.fromkeys(chosen)}) }"
    )


def _cached_train() -> Callable[[str, Floats, Floats, Ints, int, int], Estimator]:
    """Leaving out tool A and then B trains on the same rows as B and then A: doing it once halves the time."""
    trained: dict[tuple[str, bytes], Estimator] = {}

    def cached(kind: str, inputs: Floats, wear: Floats, tools: Ints, settings: int, seed: int) -> Estimator:
        key = kind, hashlib.sha256(inputs.tobytes() + wear.tobytes()).digest()
        if key not in trained:
            trained[key] = train(kind, inputs, wear, tools, settings, seed)
        return trained[key]

    return cached


def ahead() -> None:
    """The next wear and Ra, on whole runs left out."""
    tables = {name: read_steps(EXAMPLES / f"{name}.csv") for name in ("d2-46hrc-steps", "d2-60hrc-curves")}
    for name, steps in (tables | ({"H13 curves": _h13_steps()} if DATA.is_dir() else {})).items():
        fit = fit_process(steps)
        print(f"{name}: {fit.steps} steps in {fit.runs} runs\n  kept: {fit.process.growth.text}")
        for kind, law in fit.laws.items():
            print(f"  next wear, {kind:12} RMSE {law.held_out_rmse_mm:.4f} mm (in-sample {law.in_sample_rmse_mm:.4f})")
        for model in (candidate.model for candidate in fit.roughness.candidates):
            errors = model.held_out
            print(f"  Ra, {model.method:10} RMSE {errors.rmse:.3f} um, {errors.mape_pct:.0f}%{' unfit' * model.unfit}")


def _h13_steps() -> WearSteps:
    table = read_table(DATA / "measured" / "h13_wear_curves.csv")
    runs = np.unique(table.texts("Tool_ID"), return_inverse=True)[1]
    vc, fn, time_min, wear_mm, ra_um = (table.numbers(name) for name in ("vc", "f", "CTime", "TCond", "Ra"))
    return steps_of_curves(vc, fn, time_min, wear_mm, ra_um, runs)


def _example(**flags: str) -> Cut:
    return read_control(EXAMPLES / "d2.yaml", Shop(), flags).cut


def decision() -> None:
    """From a raw window to a decision, in CPU time; and the searches against a dense grid."""
    scatter = load_scatter(Shop())
    model = fit_wear(generate_wear_data(_example(), scatter, 0).dataset, LIMIT_MM, "blend").model
    for mode, problem in zip(MODES, (feed_problem, desirability_problem), strict=True):
        cut, spent_ms, shortfalls = _example(mode=mode), [], []
        low, high = (cut.low, cut.high) if mode != "feed" else (SpeedFeed(62.5, 0.02), SpeedFeed(62.5, 0.06))
        for wear_mm in np.linspace(0, 0.2, 21).tolist():
            if (best := dense_grid(problem(cut, wear_mm, low, high), 40_000)).feasible:
                found = best_setting(mode, cut, wear_mm, low, high)
                shortfalls.append(1 - found.objective / best.objective if found.feasible else 1)
        for number in range(30):
            setting = SpeedFeed(62.5, 0.0375)
            edge, loop, action = Edge(cut, scatter, (number,)), Loop(cut, setting, model), "cut"
            while action != "change_edge":
                samples, start = edge.vibration(setting), time.process_time()
                features = window_features([samples], SENSOR)
                made = loop.decide(SignalWindow(features.values[0], fault=features.faults.get(0)))
                spent_ms.append(1000 * (time.process_time() - start))
                action, setting = made.action, made.setting
                edge.wear_for(setting, float(cut.step_min(*setting)))
        median, p99, most = np.quantile(spent_ms, [0.5, 0.99, 1])
        print(
            f"{mode}: {len(spent_ms)} decisions, median {median:.0f} ms, 99th percentile {p99:.0f}, most {most:.0f}; "
            f"over the whole window the search falls short of the grid by at most {max(shortfalls):.1%}"
        )


def lives() -> None:
    """The saving on each good part, on six seeds. The filter's settings were chosen on seeds from 100 up."""
    for seed in range(6):
        if simulation := _simulated({}, seed):
            _bounds(simulation)


def variants() -> None:
    for flags in ({"ra_margin": "0"}, {"ra_max": "0.5"}, {"ra_max": "0.2"}, {"mode": "desirability"}):
        _simulated(flags, 0)


def _simulated(flags: dict[str, str], seed: int) -> Simulation | None:
    if (simulation := simulate(_example(**flags), load_scatter(Shop()), 100, seed)) is None:
        print(f"simulated {flags}: no setting holds the finish")
        return None
    print(f"simulated {flags} seed {seed}")
    for name, (_, _, compared) in GAINS.items():
        gain = simulation.gain(*compared)
        print(f"  {name} {gain.value:.1f} ({gain.low:.1f} to {gain.high:.1f})")
    for name in ("parts_over_ra_pct", "edges_over_wear_pct", "final_wear_mm"):
        print(
            f"  {name}, constant, schedule, controller:", *(f"{getattr(one, name):.3g}" for one in simulation.totals())
        )
    for name, edges in (("formula alone", simulation.scheduled), ("filter", simulation.adaptive)):
        steps = (pair for life in edges for pair in pairwise(life.steps))
        errors = np.array([(after.estimated_mm or 0) - before.wear_mm for before, after in steps])
        print(f"  wear by the {name}: mean error {errors.mean():+.4f} mm, RMSE {np.sqrt(np.mean(errors**2)):.4f}")
    return simulation


def _bounds(simulation: Simulation) -> None:
    """Check against a controller told the true wear, and a constant setting whose Ra is judged as often."""
    cut, setting, informed, finer = simulation.cut, simulation.plan.setting, [], []
    substep_min, scatter = cut.settings.interval / cut.substeps, load_scatter(Shop())
    for seed in ((simulation.seed, TEST_EDGES, number) for number in range(len(simulation.constant))):
        informed.append(life := EdgeLife(cut, Edge(cut, scatter, seed)))
        controller = Controller(cut, setting)
        while (made := controller.decide(life.edge.wear_mm, substep_min * bool(life.steps))).action == "cut":
            life.step(made.setting, minutes=substep_min)
        if made.change_within_min:
            life.step(made.setting, minutes=made.change_within_min)
        finer.append(life := EdgeLife(cut, Edge(cut, scatter, seed)))
        for _ in range(round(simulation.plan.life_min / substep_min)):
            life.step(setting, minutes=substep_min)
    for label, other in (
        ("told the true wear", replace(simulation, adaptive=informed)),
        ("over a constant setting judged in substeps", replace(simulation, constant=finer)),
    ):
        print(f"  {label}: {other.gain('cost_per_good_part', 'adaptive', 'constant').value:.1f}", flush=True)


def main() -> None:
    parts: list[Callable[[], None]] = [turning, milling, ahead, decision, lives, variants]
    for part in (part for part in parts if part.__name__ in sys.argv[1:] or not sys.argv[1:]):
        if part in (turning, milling) and not DATA.is_dir():
            print(f"{part.__name__}: skipped, as the public data is not here")
        else:
            with patch("expert.adaptive.wear.fitting.train", _cached_train()):
                part()


if __name__ == "__main__":
    main()
