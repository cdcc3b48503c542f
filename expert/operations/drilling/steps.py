"""What drilling adds to the tool, the pass and the step of the advice."""

from dataclasses import dataclass

from expert.results.advice import Pass, Step, Tool


@dataclass(frozen=True, kw_only=True)
class Drill(Tool):
    """For a centre drill, the sizes are those of its tip."""

    drill_type: str
    series: str | None
    diameter_mm: float
    point_angle_deg: float
    point_length_mm: float
    max_depth_mm: float
    through_coolant: bool


@dataclass(frozen=True)
class DrillPass(Pass):
    """The whole hole of one drill. `depth_mm` is at full diameter, and the tip goes on to `tip_depth_mm`."""

    depth_mm: float
    tip_depth_mm: float
    peck_mm: float | None
    thrust_n: float


@dataclass(frozen=True, kw_only=True)
class DrillStep(Step[Drill, DrillPass]):
    role: str
    """`centre`, `pilot` or `hole`."""
    finish_by: str | None
    """`ream` or `bore`, where the drill leaves the hole under size."""

    @property
    def title(self) -> str:
        return f"{self.role} drilling" if self.prepares else self.operation

    @property
    def prepares(self) -> bool:
        return self.role != "hole"
