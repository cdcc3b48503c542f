"""A plan as a lathe program, with every pass written out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from expert.errors import InputError
from expert.jobs.resolved import ResolvedJob
from expert.machining import formulas
from expert.machining.units import from_metric, show, to_metric
from expert.operations.turning.toolpath import Clearances, Move, PassMoves, Toolpath, lay_out
from expert.reports.gcode.dialects import Dialect, comment, coordinate, decimal
from expert.reports.gcode.header import header, tool_number, z_retract_blocked
from expert.results.advice import Advice, Plan, Step

# S is a whole number. Where that would move a pass's rpm by more than this share, the rpm is written in its place.
_SPEED_TOLERANCE = 0.01


@dataclass
class _Run:
    """Passes made without a stop, after whatever the operator must do first."""

    operator_prompts: list[str]
    strokes: list[PassMoves] = field(default_factory=list)


def check_programmable(job: ResolvedJob) -> None:
    """Refuse a job for which no safe program can be written."""
    if job.feature == "profiling":
        cause = "a profiling job has no contour to cut, so no program can be written; take the cutting data to your CAM"
        raise InputError(cause, "gcode")
    if job.support == "tailstock" and (job.feature == "boring" or not job.final_diameter):
        cut = "boring" if job.feature == "boring" else "facing to the centre"
        cause = f"{cut} would run the tool into the tailstock, so no program is written; expected chuck or steady"
        raise InputError(cause, "support", job.places.get("support"))


def program_text(advice: Advice, plan: Plan, dialect: Dialect, clearances: Clearances) -> str:
    """The whole program, in ASCII."""
    job = advice.job
    check_programmable(job)
    path = lay_out(job, plan, clearances)
    writer = _Writer(job, plan, path, dialect, clearances)
    lines = [*dialect.opening, *header(advice, plan, path, dialect, clearances)]
    lines.append("G20" if job.units == "inch" else "G21")
    for number, run in enumerate(_runs(job, plan, path), 1):
        lines += ["", *writer.run(run, number)]
    return "\n".join([*lines, "M30", "%", ""])


def _runs(job: ResolvedJob, plan: Plan, path: Toolpath) -> list[_Run]:
    """A new run starts with each step, with each change of gear, and before a pass that the edge would not last."""
    runs: list[_Run] = []
    before, worn = None, 0.0
    for stroke in path.strokes:
        operator_prompts, wear = [], stroke.cut.time_min / stroke.step.tool_life_min
        if before and tool_number(plan, before.step) != tool_number(plan, stroke.step):
            worn = 0
        if worn and worn + wear > 1:
            operator_prompts.append("Index the insert. This edge would not last the next pass.")
            worn = 0
        if job.spindle_speeds and (not before or before.cut.rpm != stroke.cut.rpm):
            operator_prompts.append(f"Set the spindle to {show(stroke.cut.rpm, 'rpm')}.")
        if operator_prompts or not before or before.step is not stroke.step:
            runs.append(_Run(operator_prompts))
        runs[-1].strokes.append(stroke)
        before, worn = stroke, worn + wear
    return runs


@dataclass(frozen=True)
class _Writer:
    job: ResolvedJob
    plan: Plan
    path: Toolpath
    dialect: Dialect
    clearances: Clearances

    def run(self, run: _Run, number: int) -> Iterator[str]:
        """Each run sets every mode that it needs, so that the operator can restart at its N number."""
        step, dialect = run.strokes[0].step, self.dialect
        tool, cap, speed = tool_number(self.plan, step), _cap(step), self._surface_speed(step)
        yield f"N{number} {comment(step.operation, f'with tool {tool}')[0]}"
        yield dialect.modes
        yield from self._home() if dialect.has_home else ()
        yield dialect.tool_call.format(tool=tool)
        for chore in run.operator_prompts:
            yield from comment("stop.", chore)
        yield from ["M00"] * bool(run.operator_prompts)
        if dialect.speed_cap:
            yield dialect.speed_cap.format(cap=cap)
        rpm = _rpm(run.strokes[0])
        yield f"G97 S{rpm} M03"
        yield from self._approach(step.coolant)
        if speed:
            yield dialect.surface_speed.format(cap=cap, speed=speed)
        for stroke in run.strokes:
            yield from comment(f"pass {stroke.number},", f"{show(stroke.cut.ap_mm, 'length', self.job.units)} deep")
            if not speed and rpm != (rpm := _rpm(stroke)):
                yield f"G97 S{rpm}"
            yield from self._stroke(stroke)
        yield from self._leave(run, bool(speed))

    def _stroke(self, stroke: PassMoves) -> Iterator[str]:
        units = self.job.units
        feed = decimal(from_metric(stroke.cut.fn_mm_rev, "feed", units), self.dialect.feed_decimals[units == "inch"])
        first_feed = next(move for move in stroke.moves if move.feeds)
        for move in stroke.moves:
            yield self._move(move) + f" F{feed}" * (move is first_feed)

    def _approach(self, coolant: bool) -> Iterator[str]:
        """Along the bed while still far from the axis, which keeps clear of the work and of a tailstock."""
        if not self.dialect.has_home:
            yield self._rapid("X", self._park_x_mm)
        yield self._rapid("Z", self.path.clear_z_mm)
        yield self._rapid("X", self.path.entry_x_mm) + " M08" * coolant

    def _leave(self, run: _Run, surface_speed: bool) -> Iterator[str]:
        if self.job.feature == "facing":
            yield self._rapid("Z", self.path.clear_z_mm)
        if surface_speed:
            yield f"G97 S{_rpm(run.strokes[-1])}"
        yield "M09"
        yield from self._home() if self.dialect.has_home else self._park()
        yield "M05"
        if run.strokes[-1] is not self.path.strokes[-1]:
            yield "M01"

    def _home(self) -> list[str]:
        return ["G28 U0."] + ["G28 W0."] * (not z_retract_blocked(self.job))

    def _park(self) -> list[str]:
        far_z = self._rapid("Z", self.path.clear_z_mm + self.clearances.park_axial_mm)
        return [self._rapid("X", self._park_x_mm)] + [far_z] * (not z_retract_blocked(self.job))

    @property
    def _park_x_mm(self) -> float:
        return max(self.job.start_diameter, self.job.final_diameter) + 2 * self.clearances.park_radial_mm

    def _rapid(self, axis: str, to_mm: float) -> str:
        return self._move(Move(False, axis, to_mm))

    def _move(self, move: Move) -> str:
        return f"{'G01' if move.feeds else 'G00'} {coordinate(move.axis, move.to_mm, self.job.units)}"

    def _surface_speed(self, step: Step) -> int | None:
        """The S word of G96, or None for a step that runs at each pass's rpm."""
        if step.constant_rpm:
            return None
        speed = max(math.floor(from_metric(step.set_vc_m_min, "speed", self.job.units) + 0.05), 1)
        vc_m_min = to_metric(float(speed), "speed", self.job.units)
        reached = (min(formulas.spindle_rpm(vc_m_min, cut.diameter_mm), _cap(step)) / cut.rpm for cut in step.passes)
        faithful = all(abs(share - 1) <= _SPEED_TOLERANCE for share in reached)
        return speed if faithful or self.job.feature == "facing" else None


def _cap(step: Step) -> int:
    return max(math.floor(step.rpm_limit), 1)


def _rpm(stroke: PassMoves) -> int:
    return min(max(round(stroke.cut.rpm), 1), _cap(stroke.step))
