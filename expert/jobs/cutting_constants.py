"""The figures of knowledge/cutting.yaml, which says what each means."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop

CONSTANTS_FILE = "knowledge/cutting.yaml"


class BuiltUpEdge(NamedTuple):
    bue_speed_m_min: float
    clean_um: float
    bue_ra_um: float


@dataclass(frozen=True)
class Life:
    base_min: float
    exponents: Mapping[str, float]
    choices_min: list[float]
    shortest_min: float
    longest_min: float
    range_factor: float


@dataclass(frozen=True)
class Finish:
    margin: float
    wiper_credit: float
    range_factor: float
    unstated_ra_um: float


@dataclass(frozen=True)
class Limits:
    edge_share: float
    least_fn_mm_rev: float
    least_ap_mm: float
    most_feed_over_predicted: float
    below_window_score: float


@dataclass(frozen=True)
class Bending:
    radial_share: float
    most_mm: Mapping[str, float]
    lightest_chip_mm2: float
    stress_share: float
    mpa_per_hv: float
    stiffening: Mapping[str, float]
    lever_share: Mapping[str, float]
    bar_modulus_gpa: Mapping[str, float]


@dataclass(frozen=True)
class Reference:
    ap_mm: Mapping[str, float]
    fn_mm_rev: Mapping[str, float]
    vc_m_min: Mapping[str, float]
    slowest_times: float
    grade_range: float
    unknown_grade_range: float


@dataclass(frozen=True)
class CuttingConstants:
    life: Life
    finish: Finish
    limits: Limits
    bending: Bending
    reference: Reference
    families: Mapping[str, BuiltUpEdge]
    fastest_carbide: Mapping[str, float]
    fastest_hss: Mapping[str, float]
    allowances_mm: list[float]
    score_lost_per_mm_of_allowance: float
    handling_min: Mapping[str, Mapping[str, float]]
    edge_prices: Mapping[str, float]
    variety: Mapping[str, float]
    score_lost: Mapping[str, float]


@lru_cache(maxsize=8)
def load_cutting_constants(shop: Shop) -> CuttingConstants:
    """The built-in figures, with the shop's laid over them."""
    settings = read_overlaid(CONSTANTS_FILE, shop, _check)
    sections = {"life": Life, "finish": Finish, "limits": Limits, "bending": Bending, "reference": Reference}
    settings |= {name: section(**settings[name]) for name, section in sections.items()}
    settings["families"] = {family: BuiltUpEdge(*figures) for family, figures in settings["families"].items()}
    return CuttingConstants(**settings)


def _check(settings: dict[str, Any], place: str) -> None:
    shares = {
        "limits.edge_share": settings["limits"]["edge_share"],
        "limits.below_window_score": settings["limits"]["below_window_score"],
        "life.exponents": max(settings["life"]["exponents"].values()),
        "variety": max(settings["variety"].values()),
    }
    for key, share in shares.items():
        if share > 1:
            raise InputError(f"expected a number from 0 to 1, found {share:g}", key, place)
    if settings["finish"]["margin"] < 1:
        raise InputError(f"expected at least 1, found {settings['finish']['margin']:g}", "finish.margin", place)
