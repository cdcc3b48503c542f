"""A thread on one side of a part, with every size needed to cut and measure it."""

import math
from dataclasses import dataclass
from functools import lru_cache

from expert.machining.threads.designation import Designation, read_designation, side_of
from expert.machining.threads.limits import Range, limits_of
from expert.machining.threads.tables import FORMS


@dataclass(frozen=True)
class Thread:
    """The `thread` object of the advice. On a taper, all but the major diameter are at the end face."""

    designation: str
    side: str
    form: str
    tolerance_class: str
    pitch_mm: float
    starts: int
    hand: str
    flank_angle_deg: float
    taper: float
    """Change of diameter over length. An external thread grows from the face, and an internal one narrows."""
    major_diameter_mm: float
    crest_diameter_mm: float
    """Turn or bore to this first: the middle of its limits."""
    crest_diameter_limits_mm: Range
    root_diameter_mm: float
    """Where a tool of the standard's shape brings the pitch diameter to the middle of its limits."""
    pitch_diameter_limits_mm: Range
    helix_angle_deg: float
    wire_diameter_mm: float | None
    over_wires_limits_mm: Range | None
    """Over three wires. Only a parallel external thread has it."""

    @property
    def internal(self) -> bool:
        return self.side == "internal"

    @property
    def lead_mm(self) -> float:
        return self.pitch_mm * self.starts

    @property
    def depth_mm(self) -> float:
        return abs(self.crest_diameter_mm - self.root_diameter_mm) / 2

    @property
    def pitch_diameter_mm(self) -> float:
        return sum(self.pitch_diameter_limits_mm) / 2

    def taper_change_mm(self, from_face_mm: float) -> float:
        """What the taper adds to every diameter at this distance from the face."""
        return self.taper * from_face_mm * (-1 if self.internal else 1)


@lru_cache(maxsize=256)
def thread_of(text: str, side: str | None = None) -> Thread:
    """The thread that a designation names. Raise `InputError` if it is unreadable or contradicts `side`.

    >>> thread = thread_of("M16")
    >>> thread.designation, thread.crest_diameter_mm, thread.pitch_diameter_limits_mm
    ('M16x2-6g', 15.822, (14.503, 14.663))
    """
    read = read_designation(text)
    side = side_of(read, side)
    internal, form, pitch = side == "internal", FORMS[read.form], read.pitch_mm
    limits = limits_of(read, internal)
    middle = sum(limits.pitch) / 2
    to_root = (form.internal_depth_per_pitch if internal else form.external_depth_per_pitch) * pitch
    helix_deg = helix_angle_deg(pitch * read.starts, middle)
    wire = round(best_wire_mm(pitch, form.flank_angle_deg), 3)
    low, high = (round(over_wires_mm(end, pitch, form.flank_angle_deg, wire, helix_deg), 3) for end in limits.pitch)
    wired = not internal and not read.taper
    return Thread(
        designation=_written(read, limits.tolerance_class),
        side=side,
        form=read.form,
        tolerance_class=limits.tolerance_class,
        pitch_mm=round(pitch, 6),
        starts=read.starts,
        hand=read.hand,
        flank_angle_deg=form.flank_angle_deg,
        taper=read.taper,
        major_diameter_mm=read.major_mm,
        crest_diameter_mm=round(sum(limits.crest) / 2, 3),
        crest_diameter_limits_mm=limits.crest,
        root_diameter_mm=round(middle + (2 if internal else -2) * (to_root + limits.root_clearance_mm), 3),
        pitch_diameter_limits_mm=limits.pitch,
        helix_angle_deg=round(helix_deg, 2),
        wire_diameter_mm=wire if wired else None,
        over_wires_limits_mm=(low, high) if wired else None,
    )


def helix_angle_deg(lead_mm: float, pitch_diameter_mm: float) -> float:
    """The slope of the thread at its pitch diameter: atan(lead / (pi d2)). Source: ZCC-CT catalog 2019, p. 462.

    >>> round(helix_angle_deg(1.5, 9.026), 2)
    3.03
    """
    return math.degrees(math.atan(lead_mm / (math.pi * pitch_diameter_mm)))


def best_wire_mm(pitch_mm: float, flank_angle_deg: float) -> float:
    """The wire that touches the flanks at the pitch line: P / (2 cos a), where a is half the flank angle.

    >>> round(best_wire_mm(1, 60), 4)
    0.5774
    """
    return pitch_mm / (2 * math.cos(math.radians(flank_angle_deg / 2)))


def over_wires_mm(
    pitch_diameter_mm: float, pitch_mm: float, flank_angle_deg: float, wire_mm: float, helix_deg: float = 0
) -> float:
    """The size over three wires: d2 + w (1 + 1 / sin a) - P / (2 tan a) + w tan^2(helix) cos a / (2 tan a).

    The last term allows for the wires' slant, and is good to a helix of about 10 degrees.
    At 60 degrees with no slant this is the handbook's d2 + 3 w - 0.866 P.

    >>> round(over_wires_mm(9.026, 1.5, 60, 0.866), 3)
    10.325
    """
    half = math.radians(flank_angle_deg / 2)
    slant = wire_mm * math.tan(math.radians(helix_deg)) ** 2 * math.cos(half)
    return pitch_diameter_mm + wire_mm * (1 + 1 / math.sin(half)) + (slant - pitch_mm) / (2 * math.tan(half))


def _written(read: Designation, tolerance_class: str) -> str:
    joint = " " if read.form in ("whitworth", "bsp") else "-"
    starts = f" {read.starts} starts" if read.starts > 1 and "P" not in read.name else ""
    return f"{read.name}{joint if tolerance_class else ''}{tolerance_class}{starts}{' LH' * (read.hand == 'left')}"
