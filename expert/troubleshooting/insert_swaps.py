"""The inserts that differ from a given one in the way that a remedy asks, and fit the same holder."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Floats, Ints
from expert.rules.vocabulary import STEPS

# Each kind of swap: the trait that it changes, and in which direction.
_MOVES = {
    "tougher-grade": ("toughness", 1),
    "harder-grade": ("toughness", -1),
    "larger-nose": ("re_mm", 1),
    "smaller-nose": ("re_mm", -1),
    "stronger-edge": ("sharpness", -1),
    "sharper-edge": ("sharpness", 1),
}
_SAME = ("shape", "clearance_deg", "cutting_material")
_SEAT_SIZES = ("ic_mm", "thickness_mm")
_SEAT_TOLERANCE_MM = 0.05


def swap_candidates(kind: str, now: Mapping[str, Any], offers: ToolTable) -> Ints:
    """Rows of the offers: those that change least else come first, then those that make the smallest step."""
    trait, direction = _MOVES[kind]
    present, traits = _traits(ToolTable({name: [value] for name, value in now.items()})), _traits(offers)
    moves = {name: np.round(traits[name] - present[name], 2) for name in traits}
    step = moves.pop(trait) * direction
    fits = (step > 0) & (offers["breaker_suits"] | (not now["breaker_suits"]))
    for name in _SAME:
        fits &= offers[name] == now[name]
    for name in _SEAT_SIZES:
        fits &= ~(np.abs(offers[name] - now[name]) > _SEAT_TOLERANCE_MM)
    if trait != "toughness":
        fits &= moves["toughness"] >= 0
    other_changes = sum(move != 0 for move in moves.values()) + (offers["wiper"] != now["wiper"])
    unlike = np.sum([offers[name] != now[name] for name in ("grade", "chipbreaker", "breaker_group")], axis=0)
    order: Ints = np.lexsort(
        (offers["basis"] != "published", unlike, np.abs(moves.get("sharpness", step)), step, other_changes)
    )
    return order[np.flatnonzero(fits[order])]


def _traits(offers: ToolTable) -> dict[str, Floats]:
    lightness = np.array([STEPS.index(duty) for duty in offers["duty"].tolist()], dtype=float)
    return {
        "toughness": offers["toughness"],
        "re_mm": offers["re_mm"],
        "sharpness": lightness + len(STEPS) * offers["sharp"],
    }
