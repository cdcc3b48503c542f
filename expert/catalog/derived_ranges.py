"""Derive an unpublished window (the range of depth and feed) from the most similar insert that has one."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from expert.catalog.nearest import FEATURES, load_catalog_settings, scaled_features
from expert.catalog.schema import SUPERHARD, WINDOW
from expert.catalog.tables import Row, keys_of, stack, take
from expert.files.shop import Shop
from expert.machining.arrays import Columns

_KIND = (
    *("maker", "chipbreaker", "family", "duty", "breaker_group"),
    *("cutting_material", "iso_group", "grades", "wiper", "ground"),
)
_COLUMNS = ("code", "shape", *_KIND, *FEATURES, "le_mm", *WINDOW)
# Feed follows the nose more closely than any other feature.
_WEIGHTS = np.array([2 if name == "re_mm" else 1 for name in FEATURES])


class DerivedRange(NamedTuple):
    """A derived window and the row that it comes from. `own` says that this row has the same maker and chipbreaker."""

    window: dict[str, float]
    origin: Row
    own: bool


class PublishedRanges:
    """Every published window: those of ordering codes, and those that a maker gives for a whole chipbreaker."""

    def __init__(self, inserts: Columns, windows: Columns, shop: Shop) -> None:
        """`windows` has the `cutting_material` of each row's grade beside its own columns."""
        self._shop, self._settings = shop, load_catalog_settings(shop)
        count = len(windows["grade"])
        unsized = {name: np.full(count, np.nan) for name in (*FEATURES, "le_mm")}
        general = {name: np.full(count, "") for name in ("code", "shape")} | {"breaker_group": windows["iso_group"]}
        general |= {name: np.zeros(count, bool) for name in ("wiper", "ground")}
        published = take({name: inserts[name] for name in _COLUMNS}, published_windows(inserts))
        rows = stack([published, {**unsized, **general, **windows, "grades": windows["grade"]}])
        first_of_each = {key: row for row, key in reversed(list(enumerate(keys_of(rows, (*_KIND, *FEATURES)))))}
        self._rows = take(rows, np.array(sorted(first_of_each.values()), dtype=np.intp))
        self._features = scaled_features(self._rows, shop)
        self._makers = np.char.lower(self._rows["maker"])
        self._similar: dict[tuple[Any, ...], tuple[Any, bool]] = {}

    def derive(self, insert: Mapping[str, Any]) -> DerivedRange:
        """Derive the window of an insert that has the columns of `with_properties`."""
        kind = tuple(insert[name] for name in _KIND)
        if kind not in self._similar:
            self._similar[kind] = self._most_similar(insert)
        rows, own = self._similar[kind]
        gaps = (self._features[rows] - scaled_features(insert, self._shop)) * _WEIGHTS
        apart = np.sqrt(np.nansum(gaps**2, axis=1)).round(6)
        apart += self._settings.penalties["shape"] * (self._rows["shape"][rows] != insert["shape"])
        load = self._rows["ap_max_mm"][rows] * self._rows["fn_max_mm_rev"][rows]
        row = rows[np.lexsort((load, apart))[0]]
        origin = {name: values.item(row) for name, values in self._rows.items()}
        return DerivedRange(self._scaled(origin, insert, own), origin, own)

    def _most_similar(self, insert: Mapping[str, Any]) -> tuple[Any, bool]:
        """Filter the rows by each criterion in turn. Skip a criterion that no remaining row meets."""
        rows = self._rows
        in_grade = np.isin(rows["grades"], insert["grades"].split())
        same_breaker = (self._makers == insert["maker"].lower()) & (rows["chipbreaker"] == insert["chipbreaker"])
        same_edge = (rows["ground"] == insert["ground"]) | (rows["code"] == "")
        own = same_breaker & same_edge & (in_grade | bool(insert["chipbreaker"]))
        criteria = [
            np.isin(rows["cutting_material"], SUPERHARD) == (insert["cutting_material"] in SUPERHARD),
            (rows["family"] == insert["family"]) | (own & (rows["family"] == "")),
            own,
            own & in_grade & (rows["code"] == ""),
            own & (rows["iso_group"] == insert["iso_group"]) & (rows["code"] == ""),
            own | ((rows["code"] != "") & ~rows["wiper"]),
            own | (rows["breaker_group"] == ("N" if insert["breaker_group"] == "N" else "P")),
            own | ~rows["ground"],
            own | (rows["duty"] == insert["duty"]),
            own | (rows["duty"] == "medium"),
        ]
        kept = np.ones(len(own), dtype=bool)
        for alike in criteria:
            if (kept & alike).any():
                kept &= alike
        return np.flatnonzero(kept), bool(own[kept].all())

    def _scaled(self, origin: Row, insert: Mapping[str, Any], own: bool) -> dict[str, float]:
        settings = self._settings
        powers = settings.scaling[insert["family"]]
        size, nose = (_ratio(insert[name], origin[name]) for name in ("ic_mm", "re_mm"))
        depth, feed = size ** powers["ap_by_size"], nose ** powers["fn_by_nose"] * size ** powers.get("fn_by_size", 0)
        factors = np.array([depth, nose ** powers["ap_min_by_nose"], depth, feed, feed, feed])
        factors = np.minimum(factors, settings.most_growth)
        if not own:
            factors *= np.divide(settings.duties[insert["duty"]], settings.duties[origin["duty"]])
        ap, ap_min, ap_max, fn, fn_min, fn_max = factors * [origin[name] for name in WINDOW]
        edge_share = settings.edge_share.get(insert["shape"], min(settings.edge_share.values()))
        ap_max = min(ap_max, edge_share * insert["le_mm"])
        if not (own and nose == 1 and not math.isnan(origin["re_mm"])):
            fn_max = min(fn_max, settings.fn_per_re * max(insert["re_mm"], settings.least_nose_mm))
        return tidy_window((ap, ap_min, ap_max), (fn, fn_min, fn_max))


def published_windows(inserts: Columns) -> Any:
    """Mark the rows that hold a whole window that is not derived."""
    whole = ~np.isnan([inserts[name] for name in WINDOW]).any(axis=0)
    return whole & (np.char.find(inserts["derived"], "window") < 0)


def tidy_window(ap_mm: tuple[float, ...], fn_mm_rev: tuple[float, ...]) -> dict[str, float]:
    """Round recommended, least and most depth and feed into a window: in order, not empty, the most rounded down.

    >>> list(tidy_window((3, 0.404, 2.519), (0.2, 0.15, 0.129)).values())
    [2.51, 0.4, 2.51, 0.12, 0.06, 0.12]
    """
    figures: list[float] = []
    for recommended, least, most in (ap_mm, fn_mm_rev):
        most = max(math.floor(most * 100 + 1e-6) / 100, 0.02)
        least = max(round(least if least < most * 0.9 else most / 2, 2), 0.01)
        figures += [min(max(round(recommended, 2), least), most), least, most]
    return dict(zip(WINDOW, map(float, figures), strict=True))


def widened(window: dict[str, float], points: list[tuple[float, float]]) -> dict[str, float]:
    """Widen a derived window to hold its code's published depths and feeds. The deepest becomes the recommended."""
    if not points:
        return window
    names, published = (WINDOW[:3], WINDOW[3:]), zip(*points, strict=True)
    widest: dict[str, float] = {}
    for (recommended, least, most), values, deepest in zip(names, published, max(points), strict=True):
        widest |= {recommended: deepest, least: min(window[least], *values), most: max(window[most], *values)}
    return widest


def _ratio(own: float, other: float) -> float:
    return 1 if not other > 0 or abs(own / other - 1) < 0.02 else own / other
