"""The uncalibrated Ra and force of the advice, against measured cuts in AISI 4140 and H13."""

import math

import pandas as pd

import expert
from benchmarks.trials_data import MEASURED

DIAMETER_MM = 90
AISI_4140 = {"material": "4140", "hardness": "35 HRC", "inserts": "TNMG 16 04 08-PM"}
H13 = {"material": "H13", "hardness": "200 HV", "inserts": "TNMG 16 04 04-PF"}


def advised(keys: dict[str, str], vc: float, fn: float, ap: float) -> tuple[float, float, float]:
    """The force, Ra and promised Ra that the advice gives for one pass at these values; NaN where it refuses them."""
    cut = {"start_diameter": DIAMETER_MM + 2 * ap, "final_diameter": DIAMETER_MM, "length": 40, "power": 30}
    plans = expert.recommend({**keys, **cut, "operation": "roughing", "vc": vc, "fn": fn, "ap": ap}, top=1).plans
    if not plans:
        return math.nan, math.nan, math.nan
    (step,) = plans[0].steps
    return step.passes[0].force_n, step.ra_um or math.nan, step.promised_ra_um or math.nan


def compare(title: str, keys: dict[str, str], cuts: pd.DataFrame) -> None:
    """`cuts` has a row for each cut: vc, fn, ap, and the measured force and ra."""
    settings = cuts[["vc", "fn", "ap"]].drop_duplicates()
    settings[["our_force", "our_ra", "promised"]] = [
        advised(keys, *setting) for setting in settings.to_numpy().tolist()
    ]
    both = cuts.merge(settings).dropna()
    held = both.ra <= both.promised
    force, ra = both.our_force / both.force, both.our_ra / both.ra
    print(f"{title}: {len(both)} of {len(cuts)} cuts planned")
    print(f"  force over measured: median {force.median():.2f}, from {force.min():.2f} to {force.max():.2f}")
    print(f"  Ra: mean error {(ra - 1).abs().mean():.0%}, median over measured {ra.median():.2f}")
    print(
        f"  promised Ra held in {held.mean():.0%}; by feed {held.groupby(both.fn.round(3)).mean().round(2).to_dict()}"
    )


def main() -> None:
    names = {"vc_m_min": "vc", "fn_mm_rev": "fn", "ap_mm": "ap", "resultant_force_n": "force", "ra_um": "ra"}
    steel = pd.read_csv(MEASURED / "aisi4140_force_roughness.csv").rename(columns=names)
    compare("AISI 4140 (the force measured is the resultant)", AISI_4140, steel)
    readings = pd.read_csv(MEASURED / "h13_force_roughness.csv").rename(columns={"f": "fn", "Fx": "force", "Ra": "ra"})
    cuts = readings.groupby("Run_ID")[["vc", "fn", "ap", "force", "ra", "TCond"]].mean()
    compare("H13, fresh edge", H13, cuts[cuts.TCond == 0])


if __name__ == "__main__":
    main()
