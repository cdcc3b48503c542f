"""The networks' errors over several fresh splits, and the time that they take to train, load and answer."""

import argparse
import time
from collections.abc import Callable

import numpy as np

from expert.catalog.loading import load_catalog
from expert.files.shop import Shop
from expert.materials.lookup import find_material
from expert.networks.loading import load_networks
from expert.networks.training import train

# The built-in weights use seed 0, and the settings were chosen on seeds below 10.
FIRST_SEED = 10
FIGURES = (
    *("held_out_error", "held_out_error_by_point", "held_out_error_alone"),
    *("linear_error", "fitted_error", "too_fast_share"),
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--splits", type=int, default=3)
    splits = parser.parse_args().splits
    _time_answers()
    for seed in range(FIRST_SEED, FIRST_SEED + splits):
        start = time.process_time()
        evaluation = train(Shop(), seed)
        print(
            f"Seed {seed}: {'passed' if evaluation.passed else 'FAILED'} in {time.process_time() - start:.0f} s of CPU"
        )
        for name, (_, accuracy) in evaluation.networks.items():
            figures = accuracy.summary()
            errors = ", ".join(f"{key} {figures[key]:.2%}" for key in FIGURES)
            print(f"  {name}: {errors}, fitted within 5% {accuracy.fitted_within(0.05):.1%}", flush=True)


def _time_answers() -> None:
    shop = Shop()
    catalog, steel = load_catalog(shop), find_material("4140", None, shop)
    offers, grades, feeds = catalog.offers("P"), sorted(catalog.usable_grades("P")), np.geomspace(0.05, 0.8, 24)
    print(f"Loading: {_milliseconds(lambda: load_networks(shop), 1):.0f} ms")
    networks = load_networks(shop)
    first, later = (_milliseconds(lambda: networks.speed.predict(grades, steel, feeds), runs) for runs in (1, 200))
    print(f"Speeds of {len(grades)} grades at {len(feeds)} feeds: {first:.1f} ms at first, then {later:.2f} ms")
    print(f"Feeds of {len(offers)} offers: {_milliseconds(lambda: networks.feed.predict(offers, 'P'), 20):.1f} ms")


def _milliseconds(work: Callable[[], object], runs: int) -> float:
    start = time.process_time()
    for _ in range(runs):
        work()
    return 1000 * (time.process_time() - start) / runs


if __name__ == "__main__":
    main()
