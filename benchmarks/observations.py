"""How fast advice learns from observed cuts: `python -m benchmarks.observations [accuracy|priors|speed] [DRAWS]`.

For each series the priors are fitted on the other sources alone. A few of its cuts, drawn at random, are recorded in a
shop, and the forecasts of the advice are held against its other cuts. Needs ../shared/data.
"""

import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml
from scipy.optimize import minimize
from threadpoolctl import threadpool_limits

import expert
from benchmarks.observations_data import CUTS, Series, all_series
from expert.files.shop import Shop, open_shop
from expert.machining.arrays import Floats
from expert.observing.recording import observe_table
from expert.operations import observed
from expert.operations.jobs.job import parse_job
from expert.operations.jobs.resolving import resolve
from expert.operations.knowledge import load_knowledge
from expert.operations.registry import operation_for
from expert.operations.stage import Genes
from expert.operations.textbook import Held, cut_as_made
from expert.trials.observations.records import Observation
from expert.trials.observations.regression import terms
from expert.trials.observations.settings import RESPONSES, SETTINGS_FILE, Prior
from expert.trials.observations.store import change_observations, load_observations

COUNTS = (0, 1, 3, 5)
MOST_TESTED = 10
# Series of life and force are few, so they get more draws.
_TIMES_DRAWN = {"life": 8, "force": 2}
# So few sources cannot fix a prior alone, so its logarithms are drawn towards these. The exponent of speed in life is
# several times as large as the others, and so is its doubt.
_USUAL = dict.fromkeys(RESPONSES, Prior(0.5, 0.5, 0.5, 0.3, 0.2)) | {"life": Prior(0.5, 1.5, 0.5, 0.3, 0.2)}
_USUAL_DEVIATION = 0.7
Recorded = list[tuple[Series, list[Observation]]]


def record(series: Series, folder: Path, shop: Shop) -> list[Observation]:
    measured = {response: f"measured_{response}" for response in RESPONSES if response in series.cuts}
    series.cuts[["vc", "fn", "ap", *measured]].rename(columns=measured).to_csv(folder / "cuts.csv", index=False)
    cuts = observe_table(folder / "cuts.csv", shop, series.keys | {"operation": "medium"}).observations
    store_only([], shop)
    return list(cuts)


def fit_prior(recorded: Recorded, response: str) -> Prior:
    """The deviations under which these series are most likely. Each source counts once."""
    used = [(one, cuts) for one, cuts in recorded if response in one.cuts and response != one.doubtful]
    sources = Counter(series.source for series, _ in used)
    parts = [
        (
            terms(*np.array([cut.textbook.ratios for cut in cuts]).T),
            np.log([cut.measured[response] / cut.textbook.values[response] for cut in cuts]),
            sources[series.source],
        )
        for series, cuts in used
    ]

    usual = np.log(_USUAL[response])

    def cost(logs: Floats) -> float:
        variances, total = np.exp(2 * logs), float(np.sum(((logs - usual) / _USUAL_DEVIATION) ** 2))
        for at, residuals, count in parts:
            covariance = (at * variances[:-1]) @ at.T + variances[-1] * np.eye(len(at))
            total += (residuals @ np.linalg.solve(covariance, residuals) + np.linalg.slogdet(covariance)[1]) / count
        return total

    return Prior(*np.exp(minimize(cost, usual).x).round(2).tolist())


def forecasts(cuts: Sequence[Observation], shop: Shop) -> Iterator[dict[str, Any]]:
    """The advice's own figures for each cut, also for one outside the window of the insert that stands in."""
    knowledge = load_knowledge(shop)
    for cut in cuts:
        job, setting = resolve(parse_job(cut.job), shop), cut.setting
        held = Held(setting.ap_mm, setting.fn_mm_rev, setting.vc_m_min)
        made = cut_as_made(job, cut.step, cut.tool.code, cut.tool.grade, held, knowledge, learns=True)
        step = operation_for(job.feature).explain.STEP(Genes(*np.zeros((5, 1), np.intp)), made).step
        figures = {"life": (step.tool_life_min, step.tool_life_range_min), "ra": (step.ra_um, step.ra_range_um)}
        for response, measured in cut.measured.items():
            value, ends = figures.get(response, (step.passes[0].force_n, None))
            yield {
                "response": response,
                "error": abs((value or np.nan) / measured - 1),
                "in_range": float(ends[0] <= measured <= ends[1]) if ends else np.nan,
                "promise_held": float(measured <= (step.promised_ra_um or 0)) if response == "ra" else np.nan,
            }


def store_only(cuts: list[Observation], shop: Shop) -> None:
    """Opening the shop again would also load its catalog again, which takes most of the time of a draw."""
    change_observations(lambda _: cuts, shop)
    for cached in (load_observations, observed.like_cuts, observed.evidence_for, observed.learnt_of_tools):
        cached.cache_clear()


def accuracy(recorded: Recorded, folder: Path, draws: int) -> None:
    rows, random = [], np.random.default_rng(0)
    source, shop = "", Shop()
    for series, cuts in recorded:
        if series.source != source:
            source = series.source
            others = [pair for pair in recorded if pair[0].source != source]
            priors = {response: fit_prior(others, response)._asdict() for response in RESPONSES}
            (folder / SETTINGS_FILE).write_text(yaml.safe_dump({"format": 1, "priors": priors}))
            shop = open_shop(folder)
        for count in COUNTS:
            for _ in range(draws * max(_TIMES_DRAWN.get(str(name), 1) for name in series.cuts) if count else 1):
                order = [cuts[place] for place in random.permutation(len(cuts))]
                store_only(order[:count], shop)
                tested = order[count : count + MOST_TESTED] if count else order
                rows += [row | {"series": series.name, "seen": count} for row in forecasts(tested, shop)]
    by_series = 100 * pd.DataFrame(rows).groupby(["response", "seen", "series"]).mean()
    print("After three cuts, %:", by_series.xs(3, level="seen").round().to_string(na_rep="-"), sep="\n")
    print(
        "Mean of the series, %:", by_series.groupby(["response", "seen"]).mean().round().to_string(na_rep="-"), sep="\n"
    )


def speed(recorded: Recorded, folder: Path) -> None:
    """A warm job in a shop with 5,000 observations, and the first one, against a shop with none."""
    job = {"material": "4140", "start_diameter": 50, "final_diameter": 40, "length": 100}
    every = [cut for _, cuts in recorded for cut in cuts]
    for count in (0, 0, 5000):
        many = [every[number % len(every)].model_copy(update={"id": f"{number:010x}"}) for number in range(count)]
        store_only(many, open_shop(folder))
        times_ms = []
        for _ in range(21):
            start = time.process_time()
            expert.recommend(job, shop=folder)
            times_ms.append(1000 * (time.process_time() - start))
        print(f"{count} observations: first job {times_ms[0]:.0f} ms, then {np.median(times_ms[1:]):.0f} ms")


def main(part: str = "accuracy", draws: str = "5") -> None:
    if not CUTS.is_dir():
        sys.exit(f"the measured cuts are not in {CUTS}")
    with tempfile.TemporaryDirectory() as name, threadpool_limits(1):
        shop = open_shop(name)
        recorded = [(series, record(series, Path(name), shop)) for series in all_series()]
        for response in RESPONSES:
            print(
                "fitted on all:",
                response,
                fit_prior([pair for pair in recorded if pair[0].may_fit], response),
                flush=True,
            )
        if part == "speed":
            speed(recorded, Path(name))
        elif part == "accuracy":
            accuracy(recorded, Path(name), int(draws))


if __name__ == "__main__":
    main(*sys.argv[1:])
