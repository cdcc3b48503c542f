"""All that a search is told: the job, the knowledge in force, and what the rules made of each step."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.jobs.cutting_constants import BuiltUpEdge, CuttingConstants
from expert.jobs.resolved import ResolvedJob
from expert.jobs.spindle import Spindle
from expert.machining.arrays import Floats
from expert.machining.rounding import ROUNDINGS, Rounding
from expert.networks.loading import Networks
from expert.networks.speed_table import SpeedTable, speed_table
from expert.operations.objectives import Objective
from expert.rules.inference import Inference
from expert.trials.calibration.loading import Calibration

MOST_PASSES = 500
# Roughing keeps at least this share of the stock.
_LEAST_ROUGHING_SHARE = 0.25


@dataclass(frozen=True, eq=False)
class PlanningContext:
    """`offers` are the inserts that fit the job, with their holders. `inferences` holds the steps in order."""

    job: ResolvedJob
    offers: ToolTable
    inferences: dict[str, Inference]
    networks: Networks
    constants: CuttingConstants
    objective: Objective
    calibrations: tuple[Calibration, ...]
    rounding: Rounding = ROUNDINGS["metric"]

    @cached_property
    def spindle(self) -> Spindle:
        return Spindle(self.job)

    @cached_property
    def speeds(self) -> SpeedTable:
        return speed_table(self.networks, self.offers, self.job.material)

    @cached_property
    def allowances_mm(self) -> Floats:
        """The choices of stock to leave for finishing. A job of one step has the one choice 0."""
        if len(self.inferences) == 1:
            return np.zeros(1)
        choices = np.array(sorted(self.constants.allowances_mm), dtype=float)
        most_mm = self.job.stock * (1 - _LEAST_ROUGHING_SHARE)
        return self.rounding.ap.nearest(
            choices[choices <= most_mm] if choices[0] <= most_mm else np.array([most_mm / 2])
        )

    @property
    def built_up_edge(self) -> BuiltUpEdge:
        return self.constants.families[self.job.material.family]

    @property
    def handling_min(self) -> Mapping[str, float]:
        return self.constants.handling_min["manual" if self.job.manual else "cnc"]

    @property
    def power_at_cut_kw(self) -> float:
        return self.job.power * self.job.efficiency

    @property
    def least_life_min(self) -> float:
        return self.job.tool_life or self.objective.least_life

    @property
    def ra_stated(self) -> bool:
        return "ra_max" in self.job.given

    def in_job_units(self) -> "PlanningContext":
        """The same brief, rounding to the units that the job is shown in."""
        return replace(self, rounding=ROUNDINGS[self.job.units])
