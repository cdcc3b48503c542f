"""One grade's speeds on the rungs of one ladder."""

from dataclasses import dataclass

import numpy as np

from expert.machining.arrays import Floats
from expert.networks.hardness_series import HardnessLaw
from expert.networks.speed_rows import Rung

# Hardness scales convert to within about this share, so a smaller difference is none.
SAME_HARDNESS = 0.02


@dataclass(frozen=True, eq=False)
class SpeedByHardness:
    """A grade on one ladder: log speeds by rung and feed that fall along both."""

    rungs: list[Rung]
    origins: list[str]
    rungs_hv: Floats
    log_speeds: Floats
    law: HardnessLaw
    serves: bool

    def around(self, hardness_hv: float) -> list[int]:
        """The rung at this hardness, else the one or two that the speed is taken from."""
        nearest = int(np.abs(np.log(self.rungs_hv / hardness_hv)).argmin())
        if abs(hardness_hv / self.rungs_hv[nearest] - 1) <= SAME_HARDNESS:
            return [nearest]
        above = int(np.searchsorted(self.rungs_hv, hardness_hv))
        return [position for position in (above - 1, above) if 0 <= position < len(self.rungs)]
