"""What parting and grooving add to the advice."""

from dataclasses import dataclass

from expert.results.advice import Pass, Tool


@dataclass(frozen=True, kw_only=True)
class GroovingTool(Tool):
    """A parting blade or a grooving tool. In a bore, `max_depth_mm` is the reach of its bar."""

    width_mm: float
    max_depth_mm: float
    re_mm: float
    chipbreaker: str
    hand: str
    front_angle_deg: float


@dataclass(frozen=True)
class Plunge(Pass):
    """A plunge, or a stretch of one at a single feed. Speed, rpm and torque are at the larger diameter."""

    from_diameter_mm: float
    peck_mm: float | None
    """The radial depth after which the tool backs off to break the chip."""
