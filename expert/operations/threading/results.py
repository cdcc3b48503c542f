"""What a thread adds to the tool, the passes and the step of the advice."""

from dataclasses import dataclass

from expert.results.advice import Pass, Step, Tool


@dataclass(frozen=True, kw_only=True)
class ThreadingTool(Tool):
    """`re_mm` is the nose's radius, or half the width of a flat tip. `size` is None for a solid tool."""

    pitch_min_mm: float
    pitch_max_mm: float
    flank_angle_deg: float
    profile: str
    re_mm: float
    side: str
    hand: str
    size: int | None


@dataclass(frozen=True)
class ThreadPass(Pass):
    """A pass with no `ap_mm` widens the groove at full depth."""

    start: int
    z_shift_mm: float
    """How far the pass lies behind the last one of its start, against the direction of feed."""


@dataclass(frozen=True, kw_only=True)
class ThreadingStep(Step[ThreadingTool, ThreadPass]):
    infeed: str
    """`radial` or `modified flank`."""
    infeed_angle_deg: float
    """From the radial direction: the angle of the compound slide."""
    shim_deg: float | None
    toward_chuck: bool
    run_in_mm: float
    tool_half_width_mm: float
    """From the tip to the side of the tool. The tip stops this far from a shoulder."""
