"""Models of test cuts, measured against three papers and on held-out cuts: `python -m benchmarks.trials [PART...]`.

The parts are aisi4140, d2, desirability, taylor, coverage, calibration and speed. Those that need outside data
look for it in ../shared/data/measured, and say so where it is absent.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.trials_calibration import calibration
from benchmarks.trials_data import BREAKERS, EXAMPLES, MEASURED, aisi4140, d2, h13, steel_12l14
from expert.trials.measurements import Measurements, read_measurements
from expert.trials.models.fitting import METHODS, fit
from expert.trials.models.folds import split
from expert.trials.models.model import Errors
from expert.trials.models.power_law import power_law
from expert.trials.optimisation.optimizing import SOLVERS, optimize
from expert.trials.optimisation.optimum import Point
from expert.trials.optimisation.study import read_study

SEEDS = range(3)


def command_s(*arguments: object) -> str:
    """The time of a whole command, start-up included: the best of three."""
    times = []
    for _ in range(3):
        start, cpu_start = time.perf_counter(), _children_cpu_s()
        subprocess.run(
            [sys.executable, "-m", "expert", "trials", *map(str, arguments)], check=True, capture_output=True
        )
        times.append((time.perf_counter() - start, _children_cpu_s() - cpu_start))
    wall_s, cpu_s = np.min(times, axis=0)
    return f"{wall_s:.1f} s ({cpu_s:.1f} s of processor time)"


def _children_cpu_s() -> float:
    used = os.times()
    return used.children_user + used.children_system


def words(point: Point) -> str:
    values = {**point.settings, **point.responses}
    return ", ".join(f"{name} {value:.4g}" for name, value in values.items())


def kulkarni(folder: Path) -> Iterator[str]:
    for response in ("force", "ra"):
        fits = [fit(aisi4140(response, breaker)) for breaker in BREAKERS]
        for method in METHODS:
            errors = [one.error for each in fits for one in each.candidates if one.model.method == method]
            yield f"{response}, {method}: {np.mean(errors):.1f}% (8 folds in each insert; mean of five)"
        yield f"{response}, chosen: " + ", ".join(f"{one.model.method} {one.candidates[0].error:.1f}%" for one in fits)
        for seed in SEEDS:
            apart = np.mean([fit(aisi4140(response, one), "gp", seed=seed).candidates[0].error for one in BREAKERS])
            pooled = fit(aisi4140(response), "gp", seed=seed).candidates[0].error
            yield f"{response}, Gaussian process, seed {seed}: {apart:.1f}% apart, {pooled:.1f}% as one model"
        fits[0].model.save(folder / f"aisi4140-{response}.json")
    study = folder / "aisi4140-least-ra.yaml"
    for depth in ("", "0.65", "0.75", "0.85", "0.95", "1.5"):
        best = optimize(read_study(study, {"ap": depth} if depth else {})).points[0]
        yield f"least Ra, depth {depth or 'free'}: {words(best)}; interval {np.round(best.intervals['ra'], 2)}"
    yield f"optimize: {command_s('optimize', study)} free, {command_s('optimize', study, '--fix=ap=0.75')} fixed"
    yield from against_the_grid(study)


def against_the_grid(study: Path, **fixed: str) -> Iterator[str]:
    for solver in SOLVERS:
        checks = [optimize(read_study(study, fixed), solver, seed).checks[0] for seed in range(10)]
        yield f"{solver}: matches the grid on {sum(check.agrees for check in checks)} of 10 seeds"


def basak(folder: Path) -> Iterator[str]:
    for response in ("wear", "ra"):
        cuts = d2(response)
        means = cuts.values.reshape(-1, 2).mean(axis=1)
        for candidate in fit(cuts, folds=len(means)).candidates:
            model = candidate.model
            seen, unseen = (Errors.between(at[::2], means) for at in (model.predict(cuts.settings), candidate.held_out))
            yield f"{response}, {model.method}: rms {seen.rms_pct:.1f}% in-sample, {unseen.rms_pct:.1f}% left out"
        flags = ["--inputs=vc,fn,minutes", f"--output={response}", "--method=radial-basis"]
        yield f"fit: {command_s('fit', folder / 'd2.csv', *flags, '--out', folder / f'd2-{response}.json')}"
    for limit in ("0.8", "1.4"):
        for point in optimize(read_study(folder / f"d2-ra-{limit}.yaml")).points:
            yield f"Ra {limit}, tool change {point.label} min: {words(point)}"
    for minutes in range(10, 41):
        best = optimize(read_study(folder / "d2-ra-1.4.yaml", {"tool_change_min": str(minutes)})).points[0]
        if float(best.settings["vc"]) < 200:
            yield f"Ra 1.4: the lower speed first wins at {minutes} min: {words(best)}"
            break
    front = optimize(read_study(folder / "d2-pareto.yaml"))
    yield f"Pareto front: from {words(front.points[0])} to {words(front.points[-1])}; {front.checks[0]}"
    yield from against_the_grid(folder / "d2-ra-0.8.yaml", tool_change_min="30")


def abellan(folder: Path) -> Iterator[str]:
    optimum = optimize(read_study(folder / "d3-desirability.yaml"))
    for point in (*optimum.compared, *optimum.points):
        yield f"{point.label or 'optimum'}: desirability {point.desirability:.4f} at {words(point)}"
    yield from against_the_grid(folder / "d3-desirability.yaml")


def taylor(folder: Path) -> Iterator[str]:
    coded = read_measurements(MEASURED / "steel_tool_life.txt", ["Speed", "Feed"], "Life")
    real = {"Speed": 900 + 300 * coded.settings["Speed"], "Feed": (13 + 6 * coded.settings["Feed"]) / 1000}
    yield str(power_law(fit(replace(coded, settings=real), "power-law").model))


def coverage(folder: Path) -> Iterator[str]:
    """The whole default fit, choice of method included, is repeated without each fifth of the settings."""
    sets: dict[str, Measurements] = {f"AISI 4140 {name}": aisi4140(name) for name in ("force", "ra")}
    sets |= {f"D2 {name}": d2(name) for name in ("wear", "ra")}
    if MEASURED.is_dir():
        sets |= {"H13 force": h13("Fx"), "H13 Ra": h13("Ra"), "12L14 Ra": steel_12l14()}
    for name, cuts in sets.items():
        folds, bounds = split(cuts, 5, seed=1).folds, np.empty((3, len(cuts)))
        for part in range(5):
            bounds[:, folds == part] = fit(cuts.take(folds != part)).model.interval(cuts.take(folds == part).settings)
        inside = (bounds[1] <= cuts.values) & (cuts.values <= bounds[2])
        error = Errors.between(bounds[0], cuts.values).mape_pct
        yield f"{name}: {inside.mean():.1%} of {len(cuts)} rows inside; mean error {error:.1f}%"


def speed(folder: Path) -> Iterator[str]:
    lines = (folder / "aisi4140.csv").read_text(encoding="utf-8").splitlines()
    (folder / "hundred.csv").write_text("\n".join(lines[:4] + lines[4::3][:100]), encoding="utf-8")
    yield f"100 rows: {command_s('fit', folder / 'hundred.csv', '--inputs=vc,fn,ap,breaker', '--output=Ra')}"
    inputs = ",".join(steel_12l14().settings)
    yield f"2,448 rows: {command_s('fit', MEASURED / 'aisi12l14_roughness.csv', '--inputs', inputs, '--output=Ra')}"


PARTS: dict[str, Callable[[Path], Iterator[str]]] = {
    "aisi4140": kulkarni,
    "d2": basak,
    "desirability": abellan,
    "taylor": taylor,
    "coverage": coverage,
    "calibration": calibration,
    "speed": speed,
}


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(EXAMPLES, Path(scratch) / "trials"))
        for name in [name for name in sys.argv[1:] if name in PARTS] or PARTS:
            print(name)
            if name in ("taylor", "speed") and not MEASURED.is_dir():
                print("  skipped: the outside data is not here")
                continue
            for line in PARTS[name](folder):
                print(f"  {line}", flush=True)


if __name__ == "__main__":
    main()
