"""The advice for a whole part: immutable and metric. Points are (z, diameter), in the frame of their set-up."""

from dataclasses import dataclass, field, fields
from typing import Any

from expert.jobs.resolved import ResolvedJob
from expert.machining.threads.thread import Thread
from expert.results.advice import Lazy, Problem, Reason, Step, Tool, Toolholder, plain
from expert.results.checksum import with_checksum
from expert.results.moves import Toolpath

FORMAT = 1
TRACE_KIND = "part trace"
Outline = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class PartStock:
    """The metal before the first cut, in the part's own frame. `form` is `bar`, which is parted off, or `blank`."""

    diameter_mm: float
    bore_mm: float
    front_z_mm: float
    back_z_mm: float
    form: str
    used_mm: float
    """The length that one part takes."""


@dataclass(frozen=True)
class PartTool:
    """One station of the turret. `kind` is turning, grooving, threading or drill."""

    station: int
    kind: str
    side: str
    insert: Tool
    holder: str
    entering_angle_deg: float
    toolholder: Toolholder | None
    bar_diameter_mm: float | None
    bar_overhang_mm: float | None
    edges: int
    """Worn by the whole quantity."""


@dataclass(frozen=True)
class PartOperation:
    """What one tool does at one place. `remarks` has a line for each pass of its steps."""

    feature: str
    title: str
    place: str
    station: int
    steps: tuple[Step, ...]
    remarks: tuple[str, ...]
    reasons: tuple[Reason, ...]
    warnings: tuple[str, ...]
    time_min: float
    """In cut, between the passes, and its share of changing tools and edges."""


@dataclass(frozen=True)
class Region:
    """A piece of the metal that a tool takes."""

    station: int
    outline: Outline


@dataclass(frozen=True)
class PartSetup:
    """One chucking. Z0 is the finished end that faces the tools."""

    flipped: bool
    jaws_z_mm: float
    stickout_mm: float
    grip_diameter_mm: float
    grip_mm: float
    support: str
    instructions: tuple[str, ...]
    operations: tuple[PartOperation, ...]
    toolpath: Toolpath = field(repr=False)
    regions: tuple[Region, ...] = field(repr=False)
    result: Outline = field(repr=False)
    """The work as this set-up leaves it."""
    on_mandrel: bool = False
    """The grip is in the bore, and `jaws_z_mm` is the face of the chuck behind the work."""


@dataclass(frozen=True, kw_only=True)
class PartAdvice:
    """The answer for one part. `status` is `ok` with set-ups, or `infeasible` with problems."""

    status: str
    job: ResolvedJob = field(repr=False)
    """The keys that hold for the whole part, with the material and the machine looked up."""
    stock: PartStock
    outline: Outline
    threads: tuple[Thread, ...]
    problems: tuple[Problem, ...] = ()
    tools: tuple[PartTool, ...] = ()
    setups: tuple[PartSetup, ...] = ()
    reasons: tuple[Reason, ...] = ()
    notes: tuple[str, ...] = ()
    cycle_time_min: float | None = None
    cost: float | None = None
    """Of one part: the machine's time and the edges worn."""
    setting_time_min: float | None = None
    total_cost: float | None = None
    """Of the whole quantity, with the setting of the tools."""
    _calculation: Lazy[dict[str, Any]] = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """The advice as JSON data."""
        job, totals = self.job, ("cycle_time_min", "cost", "setting_time_min", "total_cost")
        listed = ("problems", "stock", "outline", "threads", "tools")
        return {
            **{"format": FORMAT, "kind": "part", "status": self.status, "name": job.name},
            **{
                "material": job.material.to_dict(),
                "machine": job.machine,
                "units": job.units,
                "quantity": job.quantity,
            },
            **{key: plain(getattr(self, key)) for key in listed},
            "setups": [
                {key.name: plain(getattr(one, key.name)) for key in fields(one) if key.repr} for one in self.setups
            ],
            **{key: plain(getattr(self, key)) for key in (*totals, "reasons", "notes")},
        }

    def trace(self) -> dict[str, Any]:
        """The advice and the calculation behind it, as JSON data."""
        return with_checksum({"kind": TRACE_KIND, **self._calculation.value, "advice": self.to_dict()})
