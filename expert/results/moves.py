"""A lathe program as data, for any control. Sizes are in mm, X is a diameter, and Z falls towards the chuck."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Rapid:
    """A rapid move. It has one axis, because a control does not keep a rapid in two axes on a straight line."""

    axis: Literal["X", "Z"]
    to_mm: float


@dataclass(frozen=True)
class Feed:
    """A straight cut. An axis that is None stays where it is."""

    fn_mm_rev: float
    x_mm: float | None = None
    z_mm: float | None = None


@dataclass(frozen=True)
class Arc:
    """A cut along half a circle or less. `clockwise` is as drawn with Z to the right and X upwards."""

    fn_mm_rev: float
    x_mm: float
    z_mm: float
    radius_mm: float
    clockwise: bool


@dataclass(frozen=True)
class ThreadMove:
    """A cut in step with the spindle. The lead is measured along Z, and `x_mm` makes a taper.

    For the next start of a multi-start thread, begin the move one pitch farther away.
    """

    lead_mm: float
    z_mm: float
    x_mm: float | None = None


@dataclass(frozen=True)
class Dwell:
    """A pause with the spindle running."""

    seconds: float


Move = Rapid | Feed | Arc | ThreadMove | Dwell


@dataclass(frozen=True)
class PassMoves:
    """One pass. `remark` is its comment. It runs at `rpm` unless its block has a constant surface speed."""

    number: int
    remark: str
    rpm: float
    moves: tuple[Move, ...]
    vc_m_min: float | None = None
    """A constant surface speed of its own, in place of its block's."""


@dataclass(frozen=True)
class SpindleSetting:
    """The top rpm, the constant surface speed if there is one, and the direction (`reverse` is M04)."""

    cap_rpm: int
    vc_m_min: float | None = None
    reverse: bool = False


@dataclass(frozen=True)
class ToolBlock:
    """Passes that one tool makes without a stop.

    `prompts` are what the operator must do first, with the tool parked and the spindle stopped. `approach` leads
    from the parking place to the first pass. `withdraw` leads from the last pass to where X can move out safely.
    """

    title: str
    station: int
    spindle: SpindleSetting
    coolant: bool
    approach: tuple[Rapid, ...]
    passes: tuple[PassMoves, ...]
    withdraw: tuple[Rapid, ...] = ()
    prompts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Toolpath:
    """All the moves of one set-up, and the sentences that they add to the program's header.

    The turret indexes at the control's home, or else at the parking place. `park_z_mm` is None where a tailstock or
    a steady is in the way: the tool then withdraws in X only. `stock_face_z_mm` is 0 if the end is already faced.
    """

    blocks: tuple[ToolBlock, ...]
    park_x_mm: float
    park_z_mm: float | None
    stock_face_z_mm: float = 0
    assumptions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    edge_lead_mm: float = 0
    """How far the tool reaches towards the chuck, ahead of its programmed point."""

    @property
    def reach_mm(self) -> float:
        """How far the tool goes past the end of the stock, towards the chuck."""
        moves = (move for block in self.blocks for one in block.passes for move in (*block.approach, *one.moves))
        ends_mm = (
            move.to_mm if isinstance(move, Rapid) else move.z_mm
            for move in moves
            if not isinstance(move, Dwell) and not (isinstance(move, Rapid) and move.axis == "X")
        )
        lowest_mm = min((z_mm for z_mm in ends_mm if z_mm is not None), default=self.stock_face_z_mm)
        return self.stock_face_z_mm - lowest_mm + self.edge_lead_mm


@dataclass(frozen=True)
class Program:
    """One program file. Each comment of the `header` is a label of ours and any text."""

    units: str
    header: tuple[tuple[str, str], ...]
    toolpath: Toolpath
