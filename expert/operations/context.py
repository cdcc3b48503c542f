"""What every step is planned with: the job, the knowledge in force, and what the rules made of each step."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from expert.catalog.tool_table import ToolTable
from expert.jobs.cutting_constants import BuiltUpEdge, CuttingConstants
from expert.jobs.resolved import ResolvedJob
from expert.jobs.spindle import Spindle
from expert.machining.rounding import ROUNDINGS, Rounding
from expert.networks.loading import Networks
from expert.networks.speed_table import SpeedTable, speed_table
from expert.operations.objectives import Objective
from expert.rules.inference import Inference
from expert.trials.calibration.loading import Calibration

MOST_PASSES = 500


@dataclass(frozen=True, eq=False)
class PlanningContext:
    """`offers` are the tools that fit the job. `inferences` holds the steps in order."""

    job: ResolvedJob
    offers: ToolTable
    inferences: dict[str, Inference]
    networks: Networks
    constants: CuttingConstants
    objective: Objective
    calibrations: tuple[Calibration, ...]
    rounding: Rounding = ROUNDINGS["metric"]
    steadier_force_n: Mapping[str, float] = field(default_factory=dict)
    """The most force in each step: that of the plan for a steadier set-up."""
    unsteadier_force_n: Mapping[str, float] = field(default_factory=dict)
    """The least force in a step: that of the plan for a less steady set-up."""
    levelled: bool = True
    """Each maker's general level is taken out of its speeds, as it is while tools are ranked."""
    learns: bool = True
    """The shop's observations count."""

    @cached_property
    def spindle(self) -> Spindle:
        return Spindle(self.job)

    @cached_property
    def speeds(self) -> SpeedTable:
        return speed_table(self.networks, self.offers, self.job.material, self.levelled)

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
        return self.job.finish_stated

    def in_job_units(self) -> "PlanningContext":
        """The same context, with each maker's own speeds, and rounding to the units that the job is shown in."""
        return replace(self, rounding=ROUNDINGS[self.job.units], levelled=False)
