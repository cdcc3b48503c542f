"""The file of trained weights, and the training data whose hash it records."""

import hashlib
import json
from dataclasses import dataclass
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np

from expert.catalog.loading import Catalog, load_catalog
from expert.catalog.tables import keys_of, take
from expert.errors import InputError
from expert.files.records import read_record
from expert.files.shop import BUILT_IN, Shop
from expert.files.writing import check_writable, write_text
from expert.machining.arrays import Columns
from expert.networks.accuracy import Accuracy
from expert.networks.feed import FEED_COLUMNS, FeedNetwork, feed_inputs, feed_rows
from expert.networks.hardness_series import SpeedInterpolation, load_interpolation
from expert.networks.perceptron import Ensemble
from expert.networks.range_warnings import RANGED
from expert.networks.speed import SpeedData
from expert.networks.speed_rows import SpeedRow, known_grades, speed_inputs, speed_rows

WEIGHTS_FILE = "catalogs/networks.json"
KIND = "networks"
FORMAT = 2


@dataclass(frozen=True, eq=False)
class TrainingData:
    """Every published speed and feed, built in or the shop's. Each is read when first asked for."""

    catalog: Catalog
    interpolation: SpeedInterpolation

    @classmethod
    def of(cls, shop: Shop) -> "TrainingData":
        return cls(load_catalog(shop), load_interpolation(shop))

    @cached_property
    def speed_data(self) -> SpeedData:
        grades = known_grades(self.catalog)
        rows_in = cache(partial(speed_rows, self.catalog, self.interpolation, grades))
        named = {
            self.catalog.lookups.key(*pair) for pair in set(keys_of(self.catalog.tables["speeds"], ("maker", "grade")))
        }
        named |= {key for (key, _), grade in grades.items() if grade.speeds_of}
        return SpeedData(rows_in, grades, self.interpolation, {key for key, _ in grades} - named)

    @cached_property
    def speeds(self) -> list[SpeedRow]:
        """The rows to train on. Those for plastics are from handbooks, and name no grade."""
        return [row for row in self.speed_data.rows if row.point.iso_group != "O"]

    @cached_property
    def feeds(self) -> Columns:
        return feed_rows(self.catalog)

    def digest(self) -> str:
        """SHA-256 of the figures alone. Notes, sources and the order of rows do not change it."""
        figures = [[(row.fingerprint, row.grade.iso_class) for row in self.speeds], keys_of(self.feeds, FEED_COLUMNS)]
        return hashlib.sha256(json.dumps(figures).encode()).hexdigest()


@dataclass(frozen=True, eq=False)
class Weights:
    """The networks, and what they were trained on. `speed_rows` holds the fingerprint of each row."""

    speed: Ensemble
    speed_rows: frozenset[int]
    speed_accuracy: Accuracy
    feed: FeedNetwork
    feed_accuracy: Accuracy
    data_digest: str
    seed: int
    general: Ensemble | None = None
    """The speed network for grades with no rows. Weights of format 1 have none."""
    grade_accuracy: Accuracy | None = None


def weights_path(shop: Shop, out: Path | None, overwrite: bool) -> Path:
    """Choose the file for new weights. Check it now, so that no training is wasted."""
    check_writable(out or shop.path_to_write(WEIGHTS_FILE))
    if out is None:
        return shop.path_to_write(WEIGHTS_FILE)
    if out.is_dir():
        raise InputError(f"{out} is a folder; name a file to write", "out")
    if out.is_file() and not overwrite:
        try:
            read_record(out, KIND, FORMAT)
        except InputError:
            raise InputError(f"{out} exists and holds no weights; add --overwrite to replace it", "out") from None
    return out


def write_weights(path: Path, weights: Weights) -> None:
    """Write JSON with one line for each part, which is a quarter the size of the indented kind."""
    record = {
        "format": FORMAT,
        "kind": KIND,
        "data_digest": weights.data_digest,
        "seed": weights.seed,
        "speed_rows": sorted(weights.speed_rows),
        "feed_ranges": weights.feed.ranges,
        "speed": weights.speed.to_record(),
        "feed": weights.feed.ensemble.to_record(),
        "speed_accuracy": weights.speed_accuracy.to_record(),
        "feed_accuracy": weights.feed_accuracy.to_record(),
    }
    if weights.general and weights.grade_accuracy:
        record |= {"general": weights.general.to_record(), "grade_accuracy": weights.grade_accuracy.to_record()}
    lines = (f'"{key}": {json.dumps(value, separators=(",", ":"), allow_nan=False)}' for key, value in record.items())
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")


def read_weights(path: Path, data: TrainingData) -> Weights:
    """Read a file of weights, and check that they fit the inputs that `data` gives."""
    record = _built_in_record() if path == BUILT_IN / WEIGHTS_FILE else read_record(path, KIND, FORMAT)
    try:
        ranges = {
            name: {key: (float(spans[key][0]), float(spans[key][1])) for key in RANGED}
            for name, spans in record["feed_ranges"].items()
        }
        if not all(0 <= low <= high < 1e4 and high > 0 for spans in ranges.values() for low, high in spans.values()):
            raise ValueError("a trained range is empty")
        speed = Ensemble.from_record(record["speed"], speed_inputs([], []))
        feed = Ensemble.from_record(record["feed"], feed_inputs(_one_insert(data.catalog)))
        has_general = "general" in record
        return Weights(
            speed=speed,
            speed_rows=frozenset(map(int, record["speed_rows"])),
            feed=FeedNetwork.of(feed, ranges),
            data_digest=str(record["data_digest"]),
            seed=int(record["seed"]),
            speed_accuracy=Accuracy.from_record(record["speed_accuracy"]),
            feed_accuracy=Accuracy.from_record(record["feed_accuracy"]),
            general=Ensemble.from_record(record["general"], speed_inputs([], [])) if has_general else None,
            grade_accuracy=Accuracy.from_record(record["grade_accuracy"]) if has_general else None,
        )
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)[:100]
        raise InputError(
            f"the weights are damaged ({cause}); delete the file, or run `expert networks train`", place=str(path)
        ) from None


@cache
def _built_in_record() -> dict[str, Any]:
    return read_record(BUILT_IN / WEIGHTS_FILE, KIND, FORMAT)


def _one_insert(catalog: Catalog) -> Columns:
    insert = take(catalog.insert_columns, np.arange(1))
    return insert | {"ap_mm": insert["ap_rec_mm"]}
