"""Write a simulation's signals as the files that `wear fit` and `adapt run` read."""

import json
from pathlib import Path

import numpy as np

from expert.adaptive.simulator.simulated_lathe import SENSOR
from expert.adaptive.simulator.simulation import Simulation
from expert.files.writing import atomic_path, write_csv, write_text


def write_signals(simulation: Simulation, folder: Path) -> None:
    """Write the first wear model's training data, and the first edge's windows as a stream."""
    data, windows = simulation.training_data.dataset, simulation.training_data.windows.astype(np.float32)
    numbers = np.column_stack([data.readings.elapsed, data.readings.settings, data.wear]).round(4).tolist()
    rows = ([tool, *row] for tool, row in zip(data.readings.tools, numbers, strict=True))
    write_csv(folder / "simulated-labels.csv", ["tool", "time_min", *data.columns.settings, "wear_mm"], rows)
    with atomic_path(folder / "simulated-windows.npz") as temporary:
        np.savez(temporary, signals=windows, channels=SENSOR.channels, rate_hz=SENSOR.rate_hz)
    lines = []
    for time_s, window in simulation.adaptive[0].windows:
        signals = {SENSOR.channels[0]: window[0].round(3).tolist()}
        line = {"format": 1, "note": "simulated", "time_s": round(time_s, 3), "signals": signals}
        lines.append(json.dumps(line, separators=(",", ":")) + "\n")
    write_text(folder / "simulated-stream.jsonl", "".join(lines))
