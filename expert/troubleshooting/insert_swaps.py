"""The tools that differ from a given one in the way that a remedy asks."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Floats, Ints, Mask
from expert.rules.vocabulary import STEPS

# Each kind of swap: the trait that it changes, and in which direction.
_MOVES = {
    "tougher-grade": ("toughness", 1),
    "harder-grade": ("toughness", -1),
    "larger-nose": ("re_mm", 1),
    "smaller-nose": ("re_mm", -1),
    "stronger-edge": ("sharpness", -1),
    "sharper-edge": ("sharpness", 1),
    "plain-nose": ("wiper", -1),
    "stronger-shape": ("point_deg", 1),
    "leading-edge": ("lean_deg", 1),
}
OTHER_HOLDER = ("stronger-shape", "leading-edge")
"""The swaps that need another holder. All others fit the present one."""
_SEAT = ("shape", "clearance_deg")
_SEAT_SIZES = ("ic_mm", "thickness_mm")
_SIZE_TOLERANCE_MM = 0.05
_ROUND_DEG, _LEADING_DEG = 180, 45


def can_swap(kind: str, offers: ToolTable) -> bool:
    """Whether these tools have the trait. A drill has no nose."""
    return _MOVES[kind][0] in _traits(offers)


def swap_candidates(kind: str, now: Mapping[str, Any], offers: ToolTable) -> Ints:
    """Rows of the offers: those that change least else come first, then those that make the smallest step."""
    trait, direction = _MOVES[kind]
    present, traits = _traits(ToolTable({name: [value] for name, value in now.items()})), _traits(offers)
    moves = {name: np.round(traits[name] - present[name], 2) for name in traits}
    step = moves.pop(trait) * direction
    fits = (step > 0) & (offers["cutting_material"] == now["cutting_material"]) & _holds(kind, now, offers)
    if "breaker_suits" in now:
        fits &= offers["breaker_suits"] | (not now["breaker_suits"])
    if trait == "toughness":
        fits &= offers["grade"] != now["grade"]
    elif "toughness" in moves:
        fits &= ~(moves["toughness"] < 0)
    if "wiper" in moves:
        # A wiper's long contact starts chatter, so one is kept only where the remedy leaves the nose as it is.
        fits &= moves["wiper"] <= 0 if trait == "toughness" or kind == "larger-nose" else ~offers["wiper"]
    if "re_mm" in moves and kind in (*OTHER_HOLDER, "stronger-edge", "tougher-grade"):
        # These are asked for to make the corner stronger, and a smaller nose would undo that.
        fits &= ~(moves["re_mm"] < 0)
    if kind in OTHER_HOLDER:
        fits &= moves.pop("point_deg", np.zeros(len(offers))) >= 0
        moves.pop("lean_deg", None)
        step = -step if kind == "leading-edge" else step
    other_changes = np.sum([np.zeros(len(offers)), *(np.abs(move) > 0 for move in moves.values())], axis=0)
    names = (name for name in ("maker", "grade", "chipbreaker", "breaker_group", "ic_mm") if name in now)
    unlike = np.sum([offers[name] != now[name] for name in names], axis=0)
    last = (step, other_changes)[:: -1 if kind in OTHER_HOLDER else 1]
    order: Ints = np.lexsort((offers["basis"] != "published", unlike, np.abs(moves.get("sharpness", step)), *last))
    return order[np.flatnonzero(fits[order])]


def _holds(kind: str, now: Mapping[str, Any], offers: ToolTable) -> Mask:
    """The tools that fit the present holder, or with another holder those that are no smaller."""
    if "ic_mm" not in now:
        return np.asarray(offers["code"] == now["code"])
    if kind in OTHER_HOLDER:
        larger = offers["ic_mm"] >= now["ic_mm"] - _SIZE_TOLERANCE_MM
        return np.asarray(larger & (offers["clearance_deg"] <= now["clearance_deg"]))
    same = [offers[name] == now[name] for name in _SEAT if name in now]
    close = [~(np.abs(offers[name] - now[name]) > _SIZE_TOLERANCE_MM) for name in _SEAT_SIZES if name in now]
    return np.asarray(np.logical_and.reduce([*same, *close]))


def _traits(offers: ToolTable) -> dict[str, Floats]:
    columns = offers.columns
    traits = {name: offers[name].astype(float) for name in ("toughness", "re_mm", "wiper") if name in columns}
    if {"duty", "sharp", "nose_angle_deg", "entering_angle_deg"} <= columns.keys():
        lightness = np.array([STEPS.index(duty) for duty in offers["duty"].tolist()], dtype=float)
        traits["sharpness"] = lightness + len(STEPS) * offers["sharp"]
        traits["point_deg"] = np.nan_to_num(offers["nose_angle_deg"].astype(float), nan=_ROUND_DEG)
        # An edge near square does not lead, whether it is at 91 degrees or at 95.
        entering_deg = offers["entering_angle_deg"]
        traits["lean_deg"] = np.clip(90.0 - entering_deg, 0, 90 - _LEADING_DEG)
    return traits
