"""The feed network: the feed that the maker would recommend for an insert."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.catalog.loading import Catalog
from expert.catalog.tables import keys_of, take
from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Columns, Floats, Mask
from expert.networks.perceptron import Ensemble, Inputs
from expert.networks.range_warnings import RANGED, Spans, insert_remarks, sorted_remarks

FEED_COLUMNS = (
    *("code", "iso_group", "ap_mm", "fn_mm_rev", "maker", "chipbreaker", "breaker_group", "duty"),
    *("cutting_material", "family", "shape", "ic_mm", "re_mm", "wiper", "sharp"),
)
_GEOMETRY = ("maker", "chipbreaker", "breaker_group", "cutting_material", "family", "shape", "wiper", "sharp")
# Makers' feeds stop following the nose radius outside these.
_NOSE_RADII_MM = (0.1, 1.6)

Ranges = Mapping[str, Spans]


def feed_rows(catalog: Catalog) -> Columns:
    """Collect the published points, each once, sorted so that the order of the files does not matter."""
    columns = {name: catalog.feed_columns[name] for name in FEED_COLUMNS}
    first = {key: row for row, key in enumerate(keys_of(columns, FEED_COLUMNS))}
    return take(columns, np.array([first[key] for key in sorted(first)], dtype=np.intp))


def geometries(inserts: Columns) -> NDArray[np.str_]:
    """Name each insert's geometry. All sizes of a geometry share the name."""
    keys = keys_of(inserts, _GEOMETRY)
    names = {key: _geometry(dict(zip(_GEOMETRY, key, strict=True))) for key in set(keys)}
    return np.array([names[key] for key in keys], dtype=str)


def _geometry(insert: Mapping[str, Any]) -> str:
    if name := insert["chipbreaker"]:
        # PM, MM and KM are one design for three materials, and are published with nearly the same feeds.
        mirrored = len(name) == 2 and name[0] == insert["breaker_group"] and name[0] in "PMK"
        kind = f"{insert['maker'].casefold()} {'*' + name[1] if mirrored else name}"
    else:
        kind = f"plain {insert['cutting_material'].replace('cermet', 'carbide')}"
    traits = {"round": insert["shape"] == "R", "wiper": insert["wiper"], "sharp": insert["sharp"]}
    return " ".join([kind, insert["family"], *(trait for trait, holds in traits.items() if holds)])


def feed_inputs(inserts: Columns) -> Inputs:
    """The network's inputs, from an insert's columns with `iso_group` and `ap_mm`."""
    positive = inserts["family"] == "positive"
    geometry = geometries(inserts)
    sizes = zip(geometry.tolist(), inserts["ap_mm"].tolist(), strict=True)
    return {
        "geometry": geometry,
        "chipbreaker": np.char.add(geometry, np.char.add(" ", inserts["chipbreaker"])),
        # Within a geometry, the sizes that share a recommended depth share a table of feeds.
        "series": np.array([f"{name} {ap_mm:g}" for name, ap_mm in sizes], dtype=str),
        "duty": np.char.add(inserts["duty"], np.where(positive, " positive", " negative")),
        # The one case in which the maker gives the same insert a different feed by material.
        "positive_in_iso_s": (positive & (inserts["iso_group"] == "S")).astype(float),
        "log_ic_mm": np.log(inserts["ic_mm"]),
        "log_re_mm": np.log(np.clip(inserts["re_mm"], *_NOSE_RADII_MM)),
        "log_ap_mm": np.log(np.maximum(inserts["ap_mm"], 1e-3)),
        "ap_mm": inserts["ap_mm"],
    }


def trained_ranges(rows: Columns) -> Ranges:
    """Find the range of sizes and depths that each geometry was trained on."""
    names = geometries(rows)
    return {
        name: {key: (float(rows[key][names == name].min()), float(rows[key][names == name].max())) for key in RANGED}
        for name in sorted(set(names.tolist()))
    }


@dataclass(frozen=True, eq=False)
class FeedNetwork:
    """Predicts the feed for any size of a trained geometry. Other geometries keep the catalog's feed."""

    ensemble: Ensemble
    ranges: Ranges
    depths: Mapping[str, list[float]]

    @classmethod
    def of(cls, ensemble: Ensemble, ranges: Ranges) -> "FeedNetwork":
        """Build the network. The trained depths are read from the names in its `series` input."""
        depths: dict[str, list[float]] = {}
        for series in ensemble.encoder.categories.get("series", ()):
            geometry, _, depth = series.rpartition(" ")
            depths.setdefault(geometry, []).append(float(depth))
        return cls(ensemble, ranges, depths)

    def predict(self, offers: ToolTable, iso_group: str, ap_mm: float | None = None) -> Floats:
        """Feeds in mm/rev, at each insert's recommended depth unless one is given."""
        if not len(offers):
            return np.empty(0)
        listed = offers["fn_rec_mm_rev"]
        feeds = self.predict_or_keep(_at_depth(offers.columns, iso_group, ap_mm), listed)
        return np.where(self._smaller_than_trained(offers.columns), np.minimum(feeds, listed), feeds)

    def _smaller_than_trained(self, inserts: Columns) -> Mask:
        """Mark inserts smaller than any trained one of their geometry. They are too weak for the same feed."""
        names, each = np.unique(geometries(inserts), return_inverse=True)
        spans = [self.ranges.get(name) for name in names]
        smaller = np.zeros(len(each), dtype=bool)
        for key in ("ic_mm", "re_mm"):
            smaller |= inserts[key] < 0.98 * np.array([span[key][0] if span else 0 for span in spans])[each]
        return smaller

    def predict_or_keep(self, inserts: Columns, otherwise: Floats) -> Floats:
        """Predict at the nearest trained depth. Keep `otherwise` for a geometry that was not trained."""
        pairs = list(zip(geometries(inserts).tolist(), inserts["ap_mm"].tolist(), strict=True))
        nearest = {pair: self._nearest_depth(*pair) for pair in set(pairs)}
        depths = np.array([nearest[pair] for pair in pairs])
        feeds = np.exp(self.ensemble.predict(feed_inputs({**inserts, "ap_mm": np.nan_to_num(depths, nan=1)})))
        return np.where(np.isnan(depths), otherwise, feeds)

    def _nearest_depth(self, geometry: str, ap_mm: float) -> float:
        return min(self.depths.get(geometry, ()), key=lambda depth: abs(depth - ap_mm), default=np.nan)

    def explain(self, offers: ToolTable, row: int, iso_group: str, ap_mm: float | None = None) -> dict[str, Any]:
        """Return one feed with its calculation. `flags` are warnings; `notes` say how the feed was reached."""
        return deepcopy(_explained(self, offers, int(row), iso_group, ap_mm))

    def calculate(self, offer: ToolTable, iso_group: str, ap_mm: float | None) -> dict[str, Any]:
        insert = ToolTable(_at_depth(offer.columns, iso_group, ap_mm)).row(0)
        ranges = self.ranges.get(str(geometries(offer.columns)[0]))
        remarks = insert_remarks(insert, ranges, self.ranges.values(), depth_given=ap_mm is not None)
        return {
            "inputs": {name: insert[name] for name in FEED_COLUMNS if name in insert},
            "output": round(float(self.predict(offer, iso_group, ap_mm)[0]), 4),
            "basis": "derived" if "window" in insert["derived"] or (ranges and remarks) else "published",
            **sorted_remarks(remarks),
        }


# Each entry keeps its whole table alive, so a large cache would make a server grow for thousands of jobs.
@lru_cache(maxsize=128)
def _explained(
    network: FeedNetwork, offers: ToolTable, row: int, iso_group: str, ap_mm: float | None
) -> dict[str, Any]:
    return network.calculate(offers.take([row]), iso_group, ap_mm)


def _at_depth(offers: Columns, iso_group: str, ap_mm: float | None) -> Columns:
    count = len(offers["code"])
    depths = offers["ap_rec_mm"] if ap_mm is None else np.full(count, ap_mm)
    return {**offers, "iso_group": np.full(count, iso_group), "ap_mm": depths}
