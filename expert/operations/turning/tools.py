"""The inserts that can be put to a job at all, before any rule judges them."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from expert.catalog.owned import owned_offers
from expert.catalog.tool_table import ToolTable
from expert.jobs.resolved import ResolvedJob
from expert.jobs.sizes import show_bar
from expert.machining.arrays import Mask
from expert.machining.units import show
from expert.networks.speed_table import speed_table
from expert.operations.knowledge import Knowledge
from expert.operations.turning.holders import with_holders


@dataclass(frozen=True)
class Screen:
    """One test of the catalog. `key` is the job key behind it, and `fault` completes "the insert ..."."""

    key: str
    fault: str
    passed: Mask


@dataclass(frozen=True)
class Screening:
    """`everything` is the catalog's offers for the group, or the user's own. `offers` passed every screen."""

    everything: ToolTable
    screens: list[Screen]
    offers: ToolTable


def screen(job: ResolvedJob, knowledge: Knowledge) -> Screening:
    """Keep the inserts that have a speed in the material and a holder that reaches the cut."""
    group, shop = job.material.iso_group, knowledge.shop
    listed = owned_offers(job.inserts, group, shop) if job.inserts else knowledge.catalog.offers(group)
    offers = with_holders(listed, job.feature, job.shoulder, shop, job.ramp_angle if job.feature == "profiling" else 0)
    serves = speed_table(knowledge.networks, offers, job.material).serves[offers.labels("grade")[1]]
    screens = [Screen("material", f"has a grade with no speed data for {job.material.name}", serves)]
    if job.shoulder and job.feature != "facing":
        screens.append(
            Screen("shoulder", "leans the wrong way for a square shoulder", offers["entering_angle_deg"] >= 90)
        )
    screens.append(Screen("feature", f"lacks a holder for {job.feature}", offers["holder"] != ""))
    if job.feature == "boring" and job.bar_diameter:
        bore, bar = show(job.start_diameter, "length", job.units), show_bar(job.bar_diameter, job.units)
        screens.append(
            Screen(
                "start_diameter",
                f"is too large for a bore of {bore}",
                offers["least_bore_mm"] <= job.start_diameter + 1e-6,
            )
        )
        screens.append(
            Screen(
                "bar_diameter", f"is too large for a bar of {bar}", offers["least_bar_mm"] <= job.bar_diameter * 1.02
            )
        )
    passed = np.logical_and.reduce([one.passed for one in screens])
    return Screening(offers, screens, _taken(offers, np.packbits(passed).tobytes()))


@lru_cache(maxsize=64)
def _taken(offers: ToolTable, passed: bytes) -> ToolTable:
    """Like jobs get the very same object, and with it all that is cached about it."""
    return offers.take(np.unpackbits(np.frombuffer(passed, np.uint8), count=len(offers)).astype(bool))
