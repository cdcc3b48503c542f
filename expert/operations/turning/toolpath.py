"""The tool's moves in external turning, facing and boring. X is a diameter, and Z0 is the finished end face."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import accumulate

from expert.errors import InputError
from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter
from expert.operations.clearances import Clearances
from expert.operations.tool_blocks import all_passes, tool_blocks
from expert.results.advice import Pass, Plan, Step
from expert.results.moves import Feed, Move, PassMoves, Rapid, Toolpath


def check_programmable(job: ResolvedJob) -> None:
    """Refuse a job for which no safe program can be written."""
    if not (path := _PATHS[job.feature]):
        cause = "a profiling job has no contour to cut, so no program can be written; take the cutting data to your CAM"
        raise InputError(cause, "gcode")
    if job.support == "tailstock" and (cut := path.cut_on_axis(job)):
        cause = f"{cut} would run the tool into the tailstock, so no program is written; expected chuck or steady"
        raise InputError(cause, "support", job.places.get("support"))


def setup_checks(job: ResolvedJob, plan: Plan, clearances: Clearances) -> list[str]:
    """What could be in the tool's way, and is not known from the job."""
    return list(path(job, plan, clearances).checks()) if (path := _PATHS[job.feature]) else []


def toolpath(job: ResolvedJob, plan: Plan, clearances: Clearances) -> Toolpath:
    """The moves of a plan whose job has passed `check_programmable`."""
    path = _PATHS[job.feature]
    assert path, "check_programmable refuses this job"
    return path(job, plan, clearances).toolpath()


def ends_at_shoulder(job: ResolvedJob) -> bool:
    """A face cut to the centre has none, whatever the job says."""
    return job.shoulder and job.final_diameter > 0


def faces_left_mm(job: ResolvedJob, plan: Plan) -> list[float]:
    """In facing, the Z of each pass: the stock that is still on the face after it."""
    taken = list(accumulate(cut.ap_mm for step in plan.steps for cut in step.passes))
    return [round(job.length - so_far, 6) for so_far in taken[:-1]] + [0.0]


class _Path(ABC):
    """What the paths of all features share. The defaults are for a cut along Z."""

    start_bound = "at most"
    feeds_in_x = False
    blocking_supports: tuple[str, ...] = ("tailstock",)  # These keep the tool from withdrawing along the bed.

    def __init__(self, job: ResolvedJob, plan: Plan, clearances: Clearances) -> None:
        self.job, self.plan, self.clearances, self.words = job, plan, clearances, UnitFormatter(job.units)
        # At an entering angle under 90 degrees, the edge cuts ahead of the nose.
        leads = (cut.ap_mm / math.tan(math.radians(step.entering_angle_deg)) for step, cut in all_passes(plan))
        self.edge_lead_mm = round(max(0, *leads), 2)
        self.approach_mm = max(clearances.approach_mm, clearances.skin_approach_mm * job.skin) + self.edge_lead_mm
        self.lift_mm = clearances.lift_mm
        self.entry_x_mm = job.start_diameter + 2 * self.approach_mm
        self.travel_mm, self.stock_face_z_mm = job.length, 0.0

    @staticmethod
    def cut_on_axis(job: ResolvedJob) -> str | None:
        """The name of the cut, if it needs the place where a tailstock would be."""
        return None

    @abstractmethod
    def moves(self, index: int, step: Step, cut: Pass, short_mm: float, climb_mm: float) -> tuple[Move, ...]:
        """One pass, which stops `short_mm` before its end and then feeds `climb_mm` away from the surface."""

    def checks(self) -> Iterator[str]:
        if self.job.support == "tailstock":
            yield f"The holder must clear the centre and quill at a diameter of {self.size(self.job.final_diameter)}."
        if self.job.support == "steady":
            yield "The tool and slide must clear the steady over the whole travel. Its place is not known."

    def toolpath(self) -> Toolpath:
        job, clearances, cuts = self.job, self.clearances, all_passes(self.plan)
        left_mm = min(clearances.shoulder_stock_mm, clearances.shoulder_stock_share * self.travel_mm)
        left_mm *= ends_at_shoulder(job) and len(self.plan.steps) > 1
        passes = []
        for index, (step, cut) in enumerate(cuts):
            last = index == len(cuts) - 1
            # The edge leans away from a shoulder, so each pass feeds up it, as far as the fillet of the pass before.
            climb_mm = job.stock if last and left_mm else cut.ap_mm + step.insert.re_mm
            moves = self.moves(
                index, step, cut, 0 if last else left_mm, self.lift_mm + climb_mm * ends_at_shoulder(job)
            )
            passes.append(PassMoves(index + 1, f"{self.size(cut.ap_mm)} deep", cut.rpm, moves))
        # Z moves first, while the tool is far from the axis. That keeps it clear of the work and of a tailstock.
        clear = Rapid("Z", self.approach_mm + self.stock_face_z_mm)
        approach, withdraw = (clear, Rapid("X", self.entry_x_mm)), (clear,) * self.feeds_in_x
        return Toolpath(
            blocks=tool_blocks(job, self.plan, passes, approach, withdraw, self.feeds_in_x),
            park_x_mm=max(job.start_diameter, job.final_diameter) + 2 * clearances.park_radial_mm,
            park_z_mm=None if job.support in self.blocking_supports else clear.to_mm + clearances.park_axial_mm,
            stock_face_z_mm=self.stock_face_z_mm,
            edge_lead_mm=0 if self.feeds_in_x else self.edge_lead_mm,
            assumptions=(f"A start diameter of {self.start_bound} {self.size(job.start_diameter)}.",),
            notes=(f"{self.size(left_mm)} stays on the shoulder until the last pass.",) if left_mm else (),
        )

    def size(self, length_mm: float) -> str:
        return self.words(length_mm, "length")


class _AxialPath(_Path):
    """Passes along Z. `outward` is the direction in X that leads away from the cut surface."""

    outward = 1

    def moves(self, index: int, step: Step, cut: Pass, short_mm: float, climb_mm: float) -> tuple[Move, ...]:
        stock_above_mm = abs(self.job.start_diameter - cut.diameter_mm) / 2
        away_mm = min(climb_mm, stock_above_mm + self.lift_mm) * self.outward
        return (
            Rapid("X", cut.diameter_mm),
            Feed(cut.fn_mm_rev, z_mm=short_mm - self.job.length - self.run_out_mm(step)),
            Feed(cut.fn_mm_rev, x_mm=cut.diameter_mm + 2 * away_mm),
            Rapid("Z", self.approach_mm),
        )

    def run_out_mm(self, step: Step) -> float:
        """The nose cuts the diameter one radius behind the programmed point, so stopping at the end leaves a lip."""
        return 0 if ends_at_shoulder(self.job) else round(step.insert.re_mm + self.clearances.run_out_mm, 3)

    @property
    def reach_mm(self) -> float:
        return self.job.length + max(map(self.run_out_mm, self.plan.steps)) + self.edge_lead_mm

    def end_checks(self) -> Iterator[str]:
        if not ends_at_shoulder(self.job):
            length, reach = self.size(self.job.length), self.size(self.reach_mm)
            yield f"With no shoulder, the stock must end within {length} of the face. The edge runs out to {reach}."


class _ExternalPath(_AxialPath):
    blocking_supports = ("tailstock", "steady")

    def checks(self) -> Iterator[str]:
        # A stated stickout that is too short stops the plan.
        if self.job.support != "steady" and "stickout" not in self.job.given:
            wanted_mm = self.reach_mm + self.clearances.jaw_gap_mm
            yield f"The work must stand at least {self.size(wanted_mm)} out of the jaws."
        yield from super().checks()
        yield from self.end_checks()


class _BoringPath(_AxialPath):
    start_bound, outward = "at least", -1

    def __init__(self, job: ResolvedJob, plan: Plan, clearances: Clearances) -> None:
        super().__init__(job, plan, clearances)
        if job.bar_diameter:
            self.lift_mm = min(self.lift_mm, clearances.bore_lift_share * (job.start_diameter - job.bar_diameter))
        self.entry_x_mm = job.start_diameter - 2 * self.lift_mm

    @staticmethod
    def cut_on_axis(job: ResolvedJob) -> str | None:
        return "boring"

    def checks(self) -> Iterator[str]:
        job, depth = self.job, self.size(self.reach_mm)
        yield from super().checks()
        if ends_at_shoulder(job):
            yield f"The {self.size(job.start_diameter)} hole must be deeper than {depth}, with room for chips."
        else:
            yield f"The bar comes out behind the work. The jaws and any back stop must be clear of it to {depth}."
        wanted_mm = self.reach_mm + self.clearances.jaw_gap_mm
        if "bar_overhang" not in job.given and (job.bar_overhang or 0) < wanted_mm:
            yield f"The bar's holder may hit the work. Set the bar at least {self.size(wanted_mm)} out."
        yield from self.end_checks()


class _FacingPath(_Path):
    feeds_in_x = True

    def __init__(self, job: ResolvedJob, plan: Plan, clearances: Clearances) -> None:
        super().__init__(job, plan, clearances)
        self.travel_mm, self.stock_face_z_mm = (job.start_diameter - job.final_diameter) / 2, job.length
        self.faces_mm = faces_left_mm(job, plan)

    @staticmethod
    def cut_on_axis(job: ResolvedJob) -> str | None:
        return None if job.final_diameter else "facing to the centre"

    def moves(self, index: int, step: Step, cut: Pass, short_mm: float, climb_mm: float) -> tuple[Move, ...]:
        job, face_mm = self.job, self.faces_mm[index]
        # The nose cuts a face one radius behind the programmed point, so it must run past a centre or into a hole.
        stops = ends_at_shoulder(job) or job.support == "tailstock"
        past_mm = step.insert.re_mm + min(self.clearances.run_out_mm, job.final_diameter / 2)
        return (
            Rapid("Z", face_mm),
            Feed(cut.fn_mm_rev, x_mm=job.final_diameter + 2 * (short_mm if stops else -past_mm)),
            Feed(cut.fn_mm_rev, z_mm=min(face_mm + climb_mm, job.length + self.lift_mm)),
            Rapid("X", self.entry_x_mm),
        )

    def checks(self) -> Iterator[str]:
        yield from super().checks()
        if not self.job.final_diameter:
            yield "The edge must be on centre height, as it runs past the centre by its nose radius."
        elif not self.job.shoulder and self.job.support == "tailstock":
            yield "The tool stops at the inner diameter to clear the centre, so it leaves a lip as large as its nose."
        elif not self.job.shoulder:
            yield f"With no shoulder, there must be a hole inside a diameter of {self.size(self.job.final_diameter)}."


# A profiling job gives no contour, so it has no path.
_PATHS: dict[str, type[_ExternalPath | _FacingPath | _BoringPath] | None] = {
    "external": _ExternalPath,
    "facing": _FacingPath,
    "boring": _BoringPath,
    "profiling": None,
}
