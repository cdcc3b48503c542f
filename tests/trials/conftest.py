import shutil
from itertools import product

import numpy as np
import pytest

from expert.trials.measurements import Measurements, read_measurements
from expert.trials.models.fitting import fit


@pytest.fixture(scope="session")
def law():
    """A power law fitted on simulated cuts that follow `formula(vc, fn, ap)`, with optional noise."""

    def fitted(response, formula, vc=(100, 200, 400), fn=(0.05, 0.2, 0.5), ap=(0.2, 1, 4), noise=0.0):
        grid = np.array(list(product(vc, fn, ap)), dtype=float).T
        values = formula(*grid) * np.exp(np.random.default_rng(0).normal(0, noise, grid.shape[1]))
        settings = dict(zip(("vc", "fn", "ap"), grid, strict=True))
        return fit(Measurements.of(settings, response, values), "power-law").model

    return fitted


@pytest.fixture(scope="session")
def studies(root, tmp_path_factory):
    """A copy of the examples, with the models that their studies name."""
    folder = shutil.copytree(root / "examples/trials", tmp_path_factory.mktemp("examples") / "trials")
    for response in ("force", "ra"):
        cuts = read_measurements(folder / "aisi4140.csv", ["vc", "fn", "ap"], response, where={"breaker": "FF"})
        fit(cuts, "gp", folds=4).model.save(folder / f"aisi4140-{response}.json")
    for response in ("wear", "ra"):
        cuts = read_measurements(folder / "d2.csv", ["vc", "fn", "minutes"], response)
        fit(cuts, "rbf", folds=6).model.save(folder / f"d2-{response}.json")
    return folder
