"""The figures of knowledge/cutting.yaml, which says what each means."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Floats
from expert.materials.lookup import Material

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
    depth_exponent: float
    base_ap_mm: Mapping[str, float]
    most_gain_when_light: float
    times_in_plastic: float


@dataclass(frozen=True)
class Finish:
    margin: float
    wiper_credit: float
    unstated_ra_um: float


@dataclass(frozen=True)
class Limits:
    edge_share: float
    least_fn_mm_rev: float
    least_ap_mm: float
    most_feed_over_predicted: float
    least_speed_share: float
    below_window_score: float


@dataclass(frozen=True)
class Bending:
    radial_share: float
    radial_times_when_hard: float
    most_radial_share: float
    wall_share: float
    most_mm: Mapping[str, float]
    lightest_chip_mm2: float
    stress_share: float
    mpa_per_hv: float
    stiffening: Mapping[str, float]
    lever_share: Mapping[str, float]
    bar_modulus_gpa: Mapping[str, float]


@dataclass(frozen=True)
class Jaws:
    n_per_mm: float
    most_n: float
    full_force_mpa: float
    solid_wall_share: float
    least_wall_share: float
    friction: float
    safety: float


@dataclass(frozen=True)
class Size:
    lathe_mm: Mapping[str, Mapping[str, float]]
    lathe_mm_per_kn: Mapping[str, float]
    unsteady_times: float
    left_after_measuring: float
    wear_mm_per_edge: float
    warming_k: float
    growth_per_k: Mapping[str, float]
    rubbing_below_mm: float
    rubbing_mm: float
    lightest_share: float
    least_cut_share: float
    score_if_missed: float
    finest_it_grade: int
    measure_below_mm: float
    most_parts_unmeasured: int
    grinding_stock_mm: float
    largest_reamer_mm: float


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
    floor_speed_share: Mapping[str, float]
    hard_steel: Mapping[str, list[float]]
    finishing_force: Mapping[str, float]
    jaws: Jaws
    size: Size
    skin: Mapping[str, float]

    def cutting_kc1(self, material: Material) -> float:
        """The kc1 that sets the force in turning: the material's, or less in hard steel."""
        if material.iso_group != "P" and material.family != "hardened-steel":
            return material.kc1
        share = np.interp(material.hardness_hv, self.hard_steel["hv"], self.hard_steel["kc1_share"])
        return material.kc1 * float(share)

    def floor_share(self, job: ResolvedJob, cutting_material: NDArray[Any], sharp: NDArray[Any]) -> Floats:
        """For each tool, the share of the family's floor speed below which metal builds up on its edge."""
        shares = self.floor_speed_share
        sharp_and_wet = sharp & (job.coolant and job.material.iso_group == "N")
        return np.where(cutting_material == "hss", shares["hss"], np.where(sharp_and_wet, shares["sharp_and_wet"], 1))


@lru_cache(maxsize=8)
def load_cutting_constants(shop: Shop) -> CuttingConstants:
    """The built-in figures, with the shop's laid over them."""
    settings = read_overlaid(CONSTANTS_FILE, shop, _check)
    sections = {"life": Life, "finish": Finish, "limits": Limits, "bending": Bending, "reference": Reference}
    sections |= {"jaws": Jaws, "size": Size}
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
