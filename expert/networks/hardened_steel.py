"""Carbide just above 45 HRC, where ISO H begins: its speeds in tempered steel are carried on, and fade."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from expert.materials.lookup import Material, known_conditions
from expert.networks.hardness_series import SpeedInterpolation

_HARDENED_STEEL = "H1."


@lru_cache(maxsize=256)
def as_tempered_steel(material: Material, interpolation: SpeedInterpolation) -> tuple[Material, float] | None:
    """The same steel as a material of ISO P, and the share of its speed. None if it is too hard for carbide."""
    settings = interpolation.settings["carbide_in_hardened_steel"]
    hardness_hrc = material.hardness_hrc or 0
    if not material.code.startswith(_HARDENED_STEEL) or hardness_hrc > settings["to_hrc"]:
        return None
    states = known_conditions(material, interpolation.shop) if material.alloy else []
    in_p = [state for state in states if state.group["iso_group"] == "P"]
    group = max(in_p, key=lambda state: state.hardness_hv).group if in_p else interpolation.groups[settings["code"]]
    share = np.interp(hardness_hrc, [settings["from_hrc"], settings["to_hrc"]], [1, settings["last_share"]])
    return replace(material, iso_group="P", code=group["code"], family=group["family"]), float(share)
