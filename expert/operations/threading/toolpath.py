"""The moves of a thread: one synchronised move for each pass. X is a diameter, and Z0 is the end face."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from expert.errors import InputError
from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter
from expert.operations.clearances import Clearances
from expert.operations.threading.job import ThreadingJob
from expert.operations.threading.results import ThreadingStep, ThreadPass
from expert.operations.tool_blocks import tool_blocks
from expert.results.advice import Plan
from expert.results.moves import Feed, Move, PassMoves, Rapid, ThreadMove, Toolpath

# The tool feeds into a relief groove, in case the groove is not there.
_ENTRY_FEED_MM_REV = 0.1


def check_programmable(job: ResolvedJob) -> None:
    """Refuse a job for which no safe program can be written."""
    if job.internal and job.support == "tailstock":
        cause = "the bar would run into the tailstock, so no program is written; expected chuck or steady"
        raise InputError(cause, "support", job.places.get("support"))


def setup_checks(job: ResolvedJob, plan: Plan, clearances: Clearances) -> list[str]:
    """What the thread needs before it is cut, and what could be in the tool's way."""
    return list(_ThreadPath(job, plan, clearances).checks())


def toolpath(job: ResolvedJob, plan: Plan, clearances: Clearances) -> Toolpath:
    """The moves of a plan whose job has passed `check_programmable`."""
    return _ThreadPath(job, plan, clearances).toolpath()


class _ThreadPath:
    """A pass is placed along the helix by where it starts. Its end only sets how far the thread goes."""

    def __init__(self, job: ResolvedJob, plan: Plan, clearances: Clearances) -> None:
        self.job, self.plan, self.clearances = cast(ThreadingJob, job), plan, clearances
        self.thread, self.step = self.job.screw, cast(ThreadingStep, plan.steps[0])
        thread, step = self.thread, self.step
        self.far_z_mm = min(step.tool_half_width_mm * job.shoulder - job.length, -job.length / 4)
        self.near_z_mm = max(step.run_in_mm, clearances.approach_mm)
        self.stagger_mm = step.passes[0].z_shift_mm + (thread.starts - 1) * thread.pitch_mm
        self.start_z_mm = self.near_z_mm + self.stagger_mm * step.toward_chuck
        if job.internal:
            room_mm = self.job.least_bore_mm - (job.bar_diameter or 0) - thread.depth_mm
            self.clear_x_mm = self.job.least_bore_mm - 2 * min(clearances.lift_mm, max(room_mm / 2, 0.05))
        else:
            largest_mm = max(thread.major_diameter_mm, thread.crest_diameter_mm + thread.taper_change_mm(job.length))
            self.clear_x_mm = largest_mm + 2 * clearances.lift_mm

    def toolpath(self) -> Toolpath:
        job, step, clearances = self.job, self.step, self.clearances
        passes = [
            PassMoves(number, self.remark(cut), cut.rpm, self.moves(cut)) for number, cut in enumerate(step.passes, 1)
        ]
        approach = (Rapid("Z", self.start_z_mm), Rapid("X", self.clear_x_mm))
        blocks = tool_blocks(job, self.plan, passes, approach, (Rapid("Z", self.start_z_mm),))
        reverse = step.insert.hand == "left"
        blocked = job.support == "tailstock" or (job.support == "steady" and not job.internal)
        return Toolpath(
            blocks=tuple(replace(block, spindle=replace(block.spindle, reverse=reverse)) for block in blocks),
            park_x_mm=self.thread.major_diameter_mm + 2 * clearances.park_radial_mm,
            park_z_mm=None if blocked else self.start_z_mm + clearances.park_axial_mm,
            edge_lead_mm=step.tool_half_width_mm,
            assumptions=(f"The work is {'bored' if job.internal else 'turned'} to {self.crest()}.",),
            notes=("Keep both overrides at 100%. A change of rpm between passes moves the thread.",),
        )

    def moves(self, cut: ThreadPass) -> tuple[Move, ...]:
        thread, behind_mm = self.thread, cut.z_shift_mm + (cut.start - 1) * self.thread.pitch_mm
        if self.step.toward_chuck:
            from_mm, to_mm = self.near_z_mm + behind_mm, self.far_z_mm
        else:
            from_mm, to_mm = self.far_z_mm + self.stagger_mm - behind_mm, self.near_z_mm
        from_x_mm, to_x_mm = (cut.diameter_mm + thread.taper_change_mm(-z_mm) for z_mm in (from_mm, to_mm))
        entry = Rapid("X", from_x_mm) if self.step.toward_chuck else Feed(_ENTRY_FEED_MM_REV, x_mm=from_x_mm)
        along = ThreadMove(cut.fn_mm_rev, to_mm, to_x_mm if thread.taper else None)
        return Rapid("Z", from_mm), entry, along, Rapid("X", self.clear_x_mm)

    def remark(self, cut: ThreadPass) -> str:
        start = f"start {cut.start}, " * (self.thread.starts > 1)
        return start + (f"{self.size(cut.ap_mm)} deep" if cut.ap_mm else "widens the groove")

    def checks(self) -> Iterator[str]:
        job, step, root = self.job, self.step, self.size(self.thread.root_diameter_mm)
        yield f"{'Bore' if job.internal else 'Turn'} to {self.crest()}, and chamfer the end to below the root."
        yield "Set the tip on centre height, and the tool square to the axis."
        if not step.toward_chuck:
            wide = self.size(2 * step.tool_half_width_mm + self.stagger_mm + step.run_in_mm * (not job.manual))
            end = self.size(job.length + step.tool_half_width_mm * (not job.shoulder))
            yield f"Each pass starts in a relief groove, {wide} wide and past {root}, that ends {end} from the face."
        elif job.shoulder:
            short = self.size(job.length + self.far_z_mm)
            yield f"The tip stops {short} short of the shoulder. For a full thread up to it, cut a relief past {root}."
        else:
            beyond = self.size(step.tool_half_width_mm)
            yield f"With no shoulder, the tip runs the full {self.size(job.length)}, and needs {beyond} more clear."
        wanted = self.size(step.tool_half_width_mm - self.far_z_mm + self.clearances.jaw_gap_mm)
        if job.internal:
            tip = self.size(self.clear_x_mm)
            yield f"Set the bar at least {wanted} out. Its back must clear the bore with the tip at {tip}."
        elif job.support != "steady":
            yield f"The work must stand at least {wanted} out of the jaws."
        if job.support == "tailstock":
            before = self.size(self.start_z_mm)
            yield f"Passes start up to {before} before the face. There the tool must clear the centre at {root}."
        if job.support == "steady":
            yield "The tool and slide must clear the steady over the whole travel. Its place is not known."
        if step.insert.hand == "left":
            yield "The spindle runs in reverse. Mount the tool to suit, and never use a screw-on chuck."

    def crest(self) -> str:
        return self.size(self.thread.crest_diameter_mm) + " at the face, on a taper of 1 in 16" * bool(
            self.thread.taper
        )

    def size(self, length_mm: float) -> str:
        return UnitFormatter(self.job.units)(round(length_mm, 3), "length")
