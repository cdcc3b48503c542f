"""Hold tools out of wear data."""

from dataclasses import replace

import numpy as np

from expert.adaptive.signals.readings import Readings
from expert.adaptive.wear.dataset import WearData
from expert.machining.arrays import Mask


def subset(data: WearData, rows: Mask) -> WearData:
    """Keep only these rows."""
    old, kept = data.readings, np.flatnonzero(rows).tolist()
    faults = {new: old.features.faults[row] for new, row in enumerate(kept) if row in old.features.faults}
    features = replace(old.features, values=old.features.values[rows], faults=faults)
    readings = Readings(features, old.settings[rows], tuple(old.tools[row] for row in kept), old.elapsed[rows])
    return replace(data, readings=readings, wear=data.wear[rows])
