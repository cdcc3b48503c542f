import csv

import numpy as np
import pytest
import yaml

from expert.adaptive.control.control_file import read_control
from expert.files.shop import Shop


@pytest.fixture(scope="session")
def example(root):
    return root / "examples" / "adaptive" / "d2.yaml"


@pytest.fixture(scope="session")
def cut(example):
    return read_control(example, Shop()).cut


@pytest.fixture
def control_file(example, tmp_path):
    """Write the example's control file with some keys changed; None removes one."""

    def write(job=None, **keys):
        document = yaml.safe_load(example.read_text()) | {"process": str(example.parent / "d2-process.json")} | keys
        document["job"] = {key: value for key, value in (document["job"] | (job or {})).items() if value is not None}
        path = tmp_path / "control.yaml"
        path.write_text(yaml.safe_dump(document, sort_keys=False))
        return path

    return write


@pytest.fixture(scope="session")
def write_table():
    def write(path, rows):
        with path.open("w", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            writer.writerows(rows)
        return path

    return write


@pytest.fixture(scope="session")
def feature_rows():
    """Five made-up tools whose force is 100 N and 1 N for each um of wear, which grows by 10 to 18 um in 10 s."""
    random = np.random.default_rng(0)
    return [
        {
            "tool": f"T{tool}",
            "time_s": 10 * row,
            "hum": round(random.normal(), 3),
            "force": round(100 + (10 + 2 * tool) * row + random.normal(), 2),
            "vb_um": (10 + 2 * tool) * row,
        }
        for tool in range(5)
        for row in range(20)
    ]


@pytest.fixture(scope="session")
def hum():
    """A window at 8 kHz, in which a tone of 1,375 Hz grows with wear over steady noise."""

    def window(wear_mm, seed):
        tone = (1 + 10 * wear_mm) * np.sin(2 * np.pi * 1375 * np.arange(512) / 8000)
        return tone + np.random.default_rng(seed).normal(0, 0.2, 512)

    return window


@pytest.fixture(scope="session")
def raw_model(root):
    """Fitted on `hum`, in a channel named shake."""
    return root / "tests" / "formats" / "wear-model-1-signals.json"
