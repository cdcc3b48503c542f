"""How much calibration lowers the error of `recommend` on cuts that the calibration never saw."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

import expert
from benchmarks.trials_data import BREAKERS, MEASURED, aisi4140, h13
from expert.files.shop import open_shop
from expert.machining.arrays import Floats
from expert.trials.calibration.calibration_file import calibrate
from expert.trials.measurements import Measurements
from expert.trials.models.fitting import fit
from expert.trials.models.folds import split

FOLDS = 4
DIAMETER_MM = 90


def advised(keys: dict[str, str], vc: float, fn: float, ap: float, shop: Path | None) -> tuple[float, float]:
    """The force and Ra that the advice gives for one pass with its cutting values held; NaN if it has no plan."""
    job = {"material": keys["material"], "hardness": keys["hardness"], "inserts": keys["insert"], "operation": "medium"}
    cut = {"start_diameter": DIAMETER_MM + 2 * ap, "final_diameter": DIAMETER_MM, "length": 40}
    plans = expert.recommend({**job, **cut, "vc": vc, "fn": fn, "ap": ap, "power": 30}, top=1, shop=shop).plans
    return (plans[0].steps[0].passes[0].force_n, plans[0].steps[0].ra_um or np.nan) if plans else (np.nan, np.nan)


def errors_pct(keys: dict[str, str], force: Measurements, ra: Measurements, shop: Path) -> Floats:
    """[setting, without or with calibration, force or Ra], against the mean of each setting's readings."""
    parts, rows = split(force, FOLDS, seed=1), []
    shop.mkdir()
    for part in range(FOLDS):
        for response, cuts in (("force", force), ("ra", ra)):
            calibrate(fit(cuts.take(parts.folds != part)).model, response, keys, open_shop(shop), overwrite=True)
        for setting in np.unique(parts.settings[parts.folds == part]):
            readings = parts.settings == setting
            vc, fn, ap = (float(values[readings][0]) for values in force.settings.values())
            measured = [force.values[readings].mean(), ra.values[readings].mean()]
            rows.append(100 * np.abs(np.array([advised(keys, vc, fn, ap, at) for at in (None, shop)]) / measured - 1))
    return np.array(rows)


def summary(name: str, errors: Floats) -> str:
    planned = errors[np.isfinite(errors).all(axis=(1, 2))]
    before, after = planned.mean(axis=0)
    return (
        f"{name}, {len(planned)} of {len(errors)} settings with a plan: force {before[0]:.1f}% -> {after[0]:.1f}%, "
        f"Ra {before[1]:.1f}% -> {after[1]:.1f}%"
    )


def calibration(folder: Path) -> Iterator[str]:
    errors = []
    for breaker in BREAKERS:
        keys = {"material": "4140", "hardness": "35 HRC", "insert": f"TNMG 16 04 08-{breaker}"}
        errors.append(errors_pct(keys, aisi4140("force", breaker), aisi4140("ra", breaker), folder / breaker))
    yield summary("AISI 4140 (the force measured is the resultant)", np.concatenate(errors))
    if MEASURED.is_dir():
        keys = {"material": "H13", "hardness": "200 HV", "insert": "TNMG 16 04 04-PF"}
        yield summary("H13", errors_pct(keys, h13("Fx"), h13("Ra"), folder / "h13"))
