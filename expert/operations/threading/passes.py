"""The passes along one start of a thread."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from expert.files.shop import Shop
from expert.machining.arrays import Floats
from expert.machining.threads.thread import Thread
from expert.operations.threading import formulas
from expert.operations.threading.tools import CATALOG

# A side cut may take this much more than the largest chip before it: it is thin, and cuts on one flank only.
_SIDE_CHIP_SHARE = 1.2


class Infeeds(NamedTuple):
    """The limits of a pass's infeed. `first_mm` holds the first one."""

    least_mm: float
    most_mm: float
    step_mm: float
    first_mm: float | None = None


class Schedule(NamedTuple):
    """For each pass: its radial infeed, the depth and side cut reached, and its chip."""

    infeed_mm: Floats
    depth_mm: Floats
    side_mm: Floats
    area_mm2: Floats
    thickness_mm: Floats


@lru_cache(maxsize=256)
def makers_counts(thread: Thread, shop: Shop) -> tuple[int, int]:
    """The usual and the largest number of passes. Beyond the table, the last row's mean infeed is kept."""
    table = CATALOG.table("passes", shop)
    profile = "npt" if thread.form == "npt" else "flat" if thread.flank_angle_deg <= 30 else "v"
    rows = np.flatnonzero(table["profile"] == profile)
    rows = rows[np.argsort(table["pitch_mm"][rows])]
    pitches = table["pitch_mm"][rows]
    beyond = max(thread.pitch_mm / pitches[-1], 1)
    usual, most = (np.interp(thread.pitch_mm, pitches, table[name][rows]) * beyond for name in ("passes", "passes_max"))
    return max(round(usual), 2), max(round(most), 2)


@lru_cache(maxsize=2048)
def schedule(thread: Thread, count: int, limits: Infeeds, side_cut_mm: float = 0) -> Schedule:
    """`count` passes to the root. A tool narrower than the root then cuts sideways until the groove is wide enough."""
    angle, depth_mm, tip_mm = thread.flank_angle_deg, thread.depth_mm, formulas.root_width_mm(thread) - side_cut_mm
    ideal = formulas.equal_area_infeeds_mm(depth_mm, count, angle, tip_mm if angle <= 30 else 0)
    held = [min(limits.first_mm, depth_mm / 2)] if limits.first_mm else []
    free = formulas.within_mm(ideal[len(held) :], depth_mm - sum(held), limits.least_mm, limits.most_mm)
    infeeds = np.concatenate([held, formulas.in_steps_mm(free, limits.step_mm)])
    depths = np.cumsum(infeeds)
    areas = np.diff(formulas.groove_area_mm2(depths, tip_mm, angle), prepend=0)
    flanks = depths / math.cos(math.radians(angle / 2))
    cuts = math.ceil(side_cut_mm * depth_mm / (_SIDE_CHIP_SHARE * areas.max()))
    each_mm = np.full(cuts, side_cut_mm / max(cuts, 1))
    return Schedule(
        infeed_mm=np.append(infeeds, np.zeros(cuts)),
        depth_mm=np.append(depths, np.full(cuts, depth_mm)),
        side_mm=np.append(np.zeros(count), np.cumsum(each_mm)),
        area_mm2=np.append(areas, each_mm * depth_mm),
        thickness_mm=np.append(areas / (tip_mm + 2 * flanks), each_mm * depth_mm / flanks[-1]),
    )
