"""The speeds that a spindle can really run at."""

import numpy as np

from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Floats
from expert.machining.rounding import DIAL_RPM, SLACK


class Spindle:
    """Stepped, set by a dial, or driven to a constant surface speed."""

    def __init__(self, job: ResolvedJob, only_rpm: float | None = None) -> None:
        steps = np.array([only_rpm] if only_rpm else sorted(job.spindle_speeds), dtype=float)
        self._steps = steps[steps <= job.max_rpm]
        self.stepped = bool(len(self._steps))
        self.constant = self.stepped or job.constant_rpm
        self.lowest_rpm = float(self._steps[0] if self.stepped else min(max(job.min_rpm or 1, 1), job.max_rpm))
        self.highest_rpm = float(self._steps[-1] if self.stepped else job.max_rpm)
        self._dial = self.constant and not job.vc

    def at_or_below(self, rpm: Floats) -> Floats:
        """The fastest speed that is no faster; the lowest where there is none."""
        if self.stepped:
            return self._steps[np.maximum(np.searchsorted(self._steps, rpm + SLACK) - 1, 0)]
        within = np.minimum(rpm, self.highest_rpm)
        typed = DIAL_RPM.down(within) if self._dial else np.floor(within * 10 + SLACK) / 10
        typed = np.where(typed >= 100, np.floor(typed + SLACK), typed)
        return np.where(rpm >= self.highest_rpm, self.highest_rpm, np.maximum(typed, self.lowest_rpm))

    def near_above(self, rpm: Floats) -> Floats:
        """On a stepped spindle the slowest step that is no slower; on any other, the speed itself."""
        if self.stepped:
            return self._steps[np.minimum(np.searchsorted(self._steps, rpm - SLACK), len(self._steps) - 1)]
        return self.at_or_below(rpm)
