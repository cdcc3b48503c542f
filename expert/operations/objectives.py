"""What a job counts as best: a named objective from knowledge/objectives.yaml, or its own weights."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from expert.errors import InputError, did_you_mean
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.rules.values import as_mapping, as_number, unknown
from expert.rules.vocabulary import NUMBER

OBJECTIVES_FILE = "knowledge/objectives.yaml"
TERMS = ("time", "cost", "tool_life", "finish", "power", "rpm", "grade_fit")
SNAP = "snap"
SUM, PRODUCT = "sum", "product"
_RANGES = {"rule_weight": (0, 5), "most_feed": (0.5, 1.25), "power_share": (0.1, 1), "least_life": (1, 1000)}


@dataclass(frozen=True)
class Objective:
    """`weights` sum to 1 over the terms of the score. `snap` is on the same scale, and only steers the search."""

    name: str
    weights: Mapping[str, float]
    snap: float
    combine: str
    rule_weight: float
    most_feed: float
    power_share: float
    least_life: float


def find_objective(wanted: str | Mapping[str, float], shop: Shop) -> Objective:
    """The objective with this name, or with these weights."""
    named, defaults = _load(shop)
    if not isinstance(wanted, str):
        return _objective("weights", wanted, PRODUCT, defaults, None)
    if (key := _folded(wanted)) not in named:
        expected = f"Expected one of {', '.join(named)}, or weights by term."
        raise InputError(f"unknown objective {wanted[:60]!r}.{did_you_mean(key, named)} {expected}", "objective")
    return named[key]


def objective_names(shop: Shop) -> list[str]:
    """The named objectives, built-in ones first."""
    return list(_load(shop)[0])


def _folded(name: str) -> str:
    return "-".join(name.casefold().replace("_", " ").split())


def _objective(
    name: str, weights: Mapping[str, float], combine: str, tuning: Mapping[str, float], place: str | None
) -> Objective:
    total = sum(weights.get(term, 0) for term in TERMS)
    if total <= 0 or min(weights.values()) < 0:
        cause = f"weights must not be negative, and one of {', '.join(TERMS)} must be above 0"
        raise InputError(cause, "objective", place)
    shares = {term: weights[term] / total for term in TERMS if weights.get(term)}
    return Objective(name, shares, weights.get(SNAP, 0) / total, combine, **tuning)


@lru_cache(maxsize=8)
def _load(shop: Shop) -> tuple[dict[str, Objective], dict[str, float]]:
    named: dict[str, Objective] = {}
    defaults: dict[str, float] = {}
    for path in shop.files(OBJECTIVES_FILE):
        document = as_mapping(read_yaml(path, as_text=True), ("format", "objectives", "defaults"), "file", str(path))
        check_format(document, document.place("format"))
        if "defaults" in document:
            defaults |= _tuning(as_mapping(document["defaults"], _RANGES, "defaults", document.place("defaults")))
        entries = as_mapping(document.get("objectives"), None, "objectives", document.place("objectives"), "name")
        for name in entries:
            entry = as_mapping(entries[name], ("weights", "combine", *_RANGES), name, entries.place(name))
            given = as_mapping(entry.get("weights"), (*TERMS, SNAP), "weights", entry.place("weights"), "term")
            weights = {term: as_number(given[term], NUMBER, term, given.place(term)) for term in given}
            if (combine := entry.get("combine", PRODUCT)) not in (SUM, PRODUCT):
                raise unknown(combine, (SUM, PRODUCT), "value", "combine", entry.place("combine"))
            key = _folded(name)
            named[key] = _objective(key, weights, combine, defaults | _tuning(entry), entries.place(name))
    return named, defaults


def _tuning(entry: YamlMap) -> dict[str, float]:
    tuning = {key: as_number(entry[key], NUMBER, key, entry.place(key)) for key in _RANGES if key in entry}
    for key, value in tuning.items():
        least, most = _RANGES[key]
        if not least <= value <= most:
            raise InputError(f"expected a number from {least:g} to {most:g}, found {value:g}", key, entry.place(key))
    return tuning
