"""`trials fit` against scikit-learn's plain Matern process: `python -m benchmarks.small_tables [METHOD] [SPLITS]`.

Each split divides a table's settings into four parts, and predicts each from the other three. The choice of method
sees only the three. A large table is cut down to MOST_SETTINGS, drawn at random. Needs ../shared/data.
"""

import sys
import warnings
from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern, WhiteKernel
from threadpoolctl import threadpool_limits

from benchmarks.observations_data import CUTS
from benchmarks.trials_data import MEASURED
from expert.machining.arrays import Floats, Mask
from expert.trials.measurements import Measurements, read_measurements
from expert.trials.models.fitting import fit
from expert.trials.models.folds import split

PARTS = 4
MOST_SETTINGS = 72
_CUT = "vc_m_min fn_mm_rev ap_mm"
_BOTH = "cutting_force_n ra_um"
# Each file's inputs and responses. The two files of sensor features are for `expert wear`, and hold no test cuts.
TABLES = {
    "aisi1045_chipbreaker_force.csv": ("chipbreaker vc_m_min fn_mm_rev", "cutting_force_n"),
    "aisi316l_roughness.csv": (_CUT, "ra_um"),
    "aisi4340_force_roughness.csv": (f"{_CUT} hardness_hrc", _BOTH),
    "aisi4340_life.csv": (f"{_CUT} hardness_hrc", "life_min"),
    "aisi52100_cermet_force_roughness.csv": (f"{_CUT} grade", _BOTH),
    "aisi52100_hard_cbn_force_roughness.csv": (_CUT, _BOTH),
    "h11_hard_cbn_force_roughness.csv": (_CUT, _BOTH),
    "h13_hard_cbn_life_roughness.csv": (_CUT, "life_min ra_um"),
    "h13_worn_force_roughness.csv": ("fn_mm_rev ap_mm flank_wear_mm", _BOTH),
    "inconel718_force_roughness.csv": (_CUT, _BOTH),
    "s55c_force_roughness.csv": (_CUT, "resultant_force_n ra_um"),
    "aisi12l14_roughness.csv": ("Vc f d", "Ra"),
    "aisi4140_force_roughness.csv": (f"insert {_CUT}", "resultant_force_n ra_um"),
    "d2_46hrc_wear_steps.csv": ("vc_m_min fn_mm_rev step_s wear_before_mm", "wear_after_mm ra_after_um"),
    "d2_60hrc_wear_roughness.csv": ("vc_m_min fn_mm_rev time_min", "flank_wear_mm ra_um"),
    "h13_force_roughness.csv": ("vc f ap", "Fx Ra"),
    "h13_wear_curves.csv": ("ap CTime", "TCond"),
    "inconel625_roughness.csv": ("speed_rpm feed_mm_rev doc_mm", "Ra"),
    "steel_tool_life.txt": ("Feed Speed", "Life"),
    "ti6al4v_forces.csv": ("vc f", "Fc"),
}


def tables() -> Iterator[tuple[str, Measurements]]:
    """Every table and response, then smooth tables of lives that are simulated."""
    for name, (inputs, responses) in TABLES.items():
        for response in responses.split():
            path = CUTS / name if (CUTS / name).exists() else MEASURED / name
            table = read_measurements(path, inputs.split(), response)
            table = table.take(table.values > 0)
            settings = split(table, PARTS, 0).settings
            kept = np.random.default_rng(0).permutation(settings.max() + 1)[:MOST_SETTINGS]
            yield f"{path.stem}, {response}", table.take(np.isin(settings, kept))
    vc, fn, ap = np.array(list(product((100, 150, 200), (0.08, 0.14, 0.2), (0.5, 1, 1.5)))).T
    laws = {
        "power law": 4e3 * vc**-1.2 * fn**-0.4 * ap**-0.2,
        "exponential": 400 * np.exp(-0.012 * vc - 3 * fn - 0.3 * ap),
        "quadratic": 120 - 0.7 * vc + 0.0012 * vc**2 - 110 * fn - 9 * ap + 0.3 * vc * fn + 0.02 * vc * ap,
    }
    for seed, (name, lives) in enumerate(laws.items()):
        noisy = lives * np.exp(np.random.default_rng(seed).normal(0, 0.01, len(lives)))
        yield f"simulated lives, {name}", Measurements.of({"vc": vc, "fn": fn, "ap": ap}, "life", noisy)


def matern(table: Measurements, held: Mask, log: bool) -> Floats:
    """On standardised inputs, a length for each, and fitted noise. Replicates of a large table are averaged."""
    inputs = pd.get_dummies(pd.DataFrame(dict(table.settings))).to_numpy(float)
    inputs = (inputs - inputs[~held].mean(axis=0)) / np.maximum(inputs[~held].std(axis=0), 1e-12)
    rows, values = inputs[~held], np.log(table.values[~held]) if log else table.values[~held]
    if len(rows) > MOST_SETTINGS:
        rows, setting, counts = np.unique(rows, axis=0, return_inverse=True, return_counts=True)
        values = np.bincount(setting.ravel(), values) / counts
    kernel = ConstantKernel() * Matern(np.ones(inputs.shape[1]), nu=2.5) + WhiteKernel(0.1)
    with warnings.catch_warnings(action="ignore"):
        predicted = GaussianProcessRegressor(kernel, normalize_y=True).fit(rows, values).predict(inputs[held])
    return np.asarray(np.exp(predicted) if log else predicted)


def errors_pct(table: Measurements, method: str, splits: int) -> Floats:
    """The mean error of `trials fit`, and of the Matern process on the response's logarithm and on the response."""
    errors = []
    for seed, part in product(range(splits), range(PARTS)):
        held = split(table, PARTS, seed).folds == part
        ours = fit(table.take(~held), method).model.predict(table.take(held).settings)
        predicted = np.array([ours, matern(table, held, log=True), matern(table, held, log=False)])
        errors.append(np.abs(predicted / table.values[held] - 1))
    return np.asarray(100 * np.hstack(errors).mean(axis=1))


def main(method: str = "auto", splits: str = "3") -> None:
    if not CUTS.is_dir():
        sys.exit(f"the measured cuts are not in {CUTS}")
    print("mean error in %: trials fit, Matern on logarithms, Matern")
    rows = []
    with threadpool_limits(1):
        for name, table in tables():
            rows.append(errors_pct(table, method, int(splits)))
            print(f"{name:58}", *(f"{error:6.1f}" for error in rows[-1]), flush=True)
    behind = np.array(rows)[:, :1] - np.array(rows)[:, 1:]
    print(f"mean {np.mean(rows, axis=0).round(1)}; most behind {behind.max(axis=0).round(1)} points")
    print(f"more than two points behind on {(behind > 2).sum(axis=0)} of {len(rows)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
