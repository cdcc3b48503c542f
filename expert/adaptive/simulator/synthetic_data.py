"""Generate training data for the simulator's wear model, from simulated edges run past their wear limit."""

from dataclasses import dataclass

import numpy as np

from expert.adaptive.control.cut import MAX_STEPS, Cut, SpeedFeed
from expert.adaptive.control.settings import Scatter
from expert.adaptive.signals.readings import Readings, window_features
from expert.adaptive.simulator.simulated_lathe import SENSOR, Edge
from expert.adaptive.wear.dataset import WearData
from expert.adaptive.wear.model import WearColumns
from expert.machining.arrays import Floats

TRAINING_EDGES = 12
_SETTINGS = ("vc_m_min", "fn_mm_rev")
_COLUMNS = WearColumns(wear="wear_mm", unit="mm", tool="tool", time="time_min", time_unit="min", settings=_SETTINGS)
_TRAINING = 0
# An estimator reads low near the most wear that it has seen, so it must see more than the limit.
_BEYOND_LIMIT = 1.25


@dataclass(frozen=True)
class SyntheticWearData:
    """The raw window of each row of the dataset."""

    windows: Floats
    dataset: WearData


def generate_wear_data(cut: Cut, scatter: Scatter, seed: int, batch: int = 0) -> SyntheticWearData:
    """Run each edge at its own speed, with a random feed from the allowed range at each step."""
    windows, tools, rows = [], [], []
    speeds = np.linspace(cut.low.vc_m_min, cut.high.vc_m_min, TRAINING_EDGES)
    random = np.random.default_rng((seed, batch))
    for number, vc_m_min in enumerate(speeds.tolist(), 1):
        edge, elapsed_min = Edge(cut, scatter, (seed, _TRAINING, batch, number)), 0.0
        for _ in range(MAX_STEPS):
            setting = SpeedFeed(vc_m_min, random.uniform(cut.low.fn_mm_rev, cut.high.fn_mm_rev))
            windows.append(edge.vibration(setting, faults=False))
            tools.append(f"simulated-{number}")
            rows.append((elapsed_min, *setting, edge.wear_mm))
            if edge.wear_mm > _BEYOND_LIMIT * cut.settings.wear_limit:
                break
            edge.wear_for(setting, cut.settings.interval)
            elapsed_min += cut.settings.interval
    table = np.array(rows)
    readings = Readings(window_features(windows, SENSOR), table[:, 1:3], tuple(tools), table[:, 0])
    return SyntheticWearData(np.array(windows), WearData(readings, table[:, 3], _COLUMNS, "simulated vibration"))
