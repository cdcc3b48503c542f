"""Write a program in one dialect, with every move written out and no canned cycle."""

import math
from collections.abc import Iterator

from expert.machining.units import from_metric
from expert.reports.gcode.dialects import Dialect, comment, coordinate, decimal
from expert.results.moves import Arc, Dwell, Feed, Move, Program, Rapid, ThreadMove, ToolBlock


def write_gcode(program: Program, dialect: Dialect) -> str:
    """The whole program, in ASCII."""
    writer, blocks = _Writer(program, dialect), program.toolpath.blocks
    lines = [*dialect.opening, *(line for label, text in program.header for line in comment(label, text))]
    lines.append("G20" if program.units == "inch" else "G21")
    for number, block in enumerate(blocks, 1):
        lines += ["", *writer.block(block, number), *["M01"] * (number < len(blocks))]
    return "\n".join([*lines, "M30", "%", ""])


class _Writer:
    """Keeps the tool's position and the feed in force."""

    def __init__(self, program: Program, dialect: Dialect) -> None:
        self.units, self.path, self.dialect = program.units, program.toolpath, dialect
        self.position_mm: dict[str, float] = {}
        self.fn_mm_rev: float | None = None

    def block(self, block: ToolBlock, number: int) -> Iterator[str]:
        """Each block sets every mode that it needs, so that the operator can restart at its N number."""
        dialect, spindle = self.dialect, block.spindle
        direction = "M04" if spindle.reverse else "M03"
        rpms = [min(max(round(one.rpm), 1), spindle.cap_rpm) for one in block.passes]
        yield f"N{number} {comment(block.title, f'with tool {block.station}')[0]}"
        yield dialect.modes
        yield from self._park() if dialect.has_home else ()
        yield dialect.tool_call.format(tool=block.station)
        for prompt in block.prompts:
            yield from comment("stop.", prompt)
        yield from ["M00"] * bool(block.prompts)
        if dialect.speed_cap:
            yield dialect.speed_cap.format(cap=spindle.cap_rpm)
        yield f"G97 S{rpms[0]} {direction}"
        *far, near = [Rapid("X", self.path.park_x_mm)] * (not dialect.has_home) + [*block.approach]
        yield from map(self._move, far)
        yield self._move(near) + " M08" * block.coolant
        vc_in_force = None
        for one, rpm, rpm_before in zip(block.passes, rpms, [rpms[0], *rpms], strict=False):
            if spindle.vc_m_min and (vc_m_min := one.vc_m_min or spindle.vc_m_min) != vc_in_force:
                speed, vc_in_force = round(from_metric(vc_m_min, "speed", self.units)), vc_m_min
                yield dialect.surface_speed.format(cap=spindle.cap_rpm, speed=speed, direction=direction)
            yield from comment(f"pass {one.number},", one.remark)
            if not spindle.vc_m_min and rpm != rpm_before:
                yield f"G97 S{rpm}"
            if spindle.vc_m_min and any(isinstance(move, ThreadMove) for move in one.moves):
                raise ValueError("a thread must be cut at a constant rpm")
            self.fn_mm_rev = None  # Each pass states its feed.
            yield from map(self._move, one.moves)
        yield from map(self._move, block.withdraw)
        if spindle.vc_m_min:
            yield f"G97 S{rpms[-1]}"
        yield from ("M09", *self._park(), "M05")

    def _park(self) -> list[str]:
        x_mm, z_mm = self.path.park_x_mm, self.path.park_z_mm
        if self.dialect.has_home:
            return ["G28 U0."] + ["G28 W0."] * (z_mm is not None)
        return [self._move(Rapid("X", x_mm)), *([] if z_mm is None else [self._move(Rapid("Z", z_mm))])]

    def _move(self, move: Move) -> str:
        match move:
            case Rapid():
                return f"G00 {self._to(**{move.axis: move.to_mm})}"
            case Feed():
                return f"G01 {self._to(X=move.x_mm, Z=move.z_mm)}{self._feed_word(move.fn_mm_rev)}"
            case Arc():
                words = f"{self._to(X=move.x_mm, Z=move.z_mm)} {coordinate('R', move.radius_mm, self.units)}"
                return f"{'G02' if move.clockwise else 'G03'} {words}{self._feed_word(move.fn_mm_rev)}"
            case ThreadMove():
                lead_mm = move.lead_mm
                if move.x_mm is not None and self.dialect.lead_along_move:
                    slope = (move.x_mm - self.position_mm["X"]) / 2 / (move.z_mm - self.position_mm["Z"])
                    lead_mm *= math.hypot(1, slope)
                self.fn_mm_rev = None  # The F of G32 replaces the feed in force.
                return self.dialect.thread.format(to=self._to(X=move.x_mm, Z=move.z_mm), lead=self._per_rev(lead_mm))
            case Dwell():
                return self.dialect.dwell.format(
                    seconds=decimal(move.seconds, 3), milliseconds=round(1000 * move.seconds)
                )

    def _to(self, **axes_mm: float | None) -> str:
        moved = {axis: to_mm for axis, to_mm in axes_mm.items() if to_mm is not None}
        self.position_mm |= moved
        return " ".join(coordinate(axis, to_mm, self.units) for axis, to_mm in moved.items())

    def _feed_word(self, fn_mm_rev: float) -> str:
        changed, self.fn_mm_rev = fn_mm_rev != self.fn_mm_rev, fn_mm_rev
        return f" F{self._per_rev(fn_mm_rev)}" if changed else ""

    def _per_rev(self, mm_rev: float) -> str:
        return decimal(from_metric(mm_rev, "feed", self.units), self.dialect.feed_decimals[self.units == "inch"])
