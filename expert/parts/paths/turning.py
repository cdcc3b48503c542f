"""Roughing and finishing of a profile, outside or inside."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from expert.machining.wording import UnitFormatter
from expert.operations.clearances import Clearances
from expert.operations.tool_blocks import tool_blocks
from expert.parts.paths.moves import Cut, Side, timed
from expert.parts.paths.offsets import nose_path, not_below, portion, runs_below, shifted
from expert.parts.shape.profiles import SIGNS, Point, Profile, Span, lowest
from expert.results.advice import Advice, Pass, Step
from expert.results.moves import Move, PassMoves, Rapid, ToolBlock

# Keeps the border between two surfaces off any shoulder of the path.
_OFF_CORNER_MM = 0.00031
# A wiper smooths only a cylinder or a face. On a slope, this share of the feed leaves the same finish.
_WIPER_SHARE = 0.5
# A chamfer up to this size is left to the finishing pass.
_LEFT_TO_FINISH_MM = 0.3


@dataclass(frozen=True)
class Contour:
    """A profile to turn. It ends in a wall. `stock` is the height of the metal that the tool meets."""

    side: Side
    profile: Profile
    stock: float
    clearances: Clearances
    lift_mm: float
    start_mm: float
    """From the end of the work, or from a shoulder in a hole, to where the feed starts."""
    cone: tuple[float, float] | None = None
    """Where a drill left a cone at the bottom of a bore: the Z at which it starts, and its greatest height."""

    def top(self, nose_mm: float) -> float:
        """The height to which a wall is cut. The nose must pass the centre of a flat bottom."""
        return self.stock if self.cone is None else self.cone[1] or nose_mm

    def run(self, path: Profile, fn: float, clear: float, start_z: float | None = None) -> list[Move]:
        """Go to a path at the height `clear`, cut along it, and return to any `start_z`."""
        entry, start = self.entry(path, clear, start_z)
        moves = [*entry, *self.side.follow((start, *path), fn), *self.leave(path, fn, clear)]
        return moves if start_z is None else [*moves, Rapid("Z", round(start_z, 5))]

    def entry(self, path: Profile, clear: float, start_z: float | None) -> tuple[list[Move], Point]:
        """The rapids to where the feed starts, and that point: in the air at `start_z`, or else above the path."""
        side, (z, y) = self.side, path[0]
        down_to = y if start_z is not None else min(clear, y + self.clearances.approach_mm)
        z = z if start_z is None else start_z
        return [side.rapid(clear), Rapid("Z", round(z, 5)), side.rapid(down_to)], (z, down_to)

    def leave(self, path: Profile, fn: float, clear: float) -> list[Move]:
        z, y = path[-1][0] + self.lift_mm / 2, path[-1][1] + self.lift_mm
        return [self.side.feed(fn, (z, y)), self.side.rapid(max(clear, y))]

    def blocks(self, advice: Advice, steps: Sequence[Step], passes: Sequence[PassMoves]) -> tuple[ToolBlock, ...]:
        outside = Rapid("Z", self.start_mm)
        approach = outside, self.side.rapid(self.top(steps[0].insert.re_mm) + self.lift_mm)
        withdraw = (outside,) * (self.side.name == "internal")
        plan = replace(advice.plans[0], steps=tuple(steps))
        return tool_blocks(advice.job, plan, passes, approach, withdraw, feeds_in_x=True)


def roughing(contour: Contour, allowance_mm: float, recess: Span | None, advices: Sequence[Advice]) -> Cut:
    """Each of the plan's passes runs until it meets the profile, and then follows that up to the pass before."""
    (advice,) = advices
    step, words, sign = advice.plans[0].steps[0], UnitFormatter(advice.job.units), SIGNS[contour.side.name]
    on_shoulders_mm = min(contour.clearances.shoulder_stock_mm, allowance_mm / 3)
    path = shifted(nose_path(contour.profile, step.insert.re_mm), on_shoulders_mm, allowance_mm)
    opening = _cone_passes(contour, step.passes[0])
    cuts, front_z = [*opening, *step.passes], contour.profile[0][0]
    levels = [sign * cut.diameter_mm / 2 for cut in cuts]
    if not recess and (below_mm := levels[-1] - lowest(contour.profile) - allowance_mm) > _LEFT_TO_FINISH_MM:
        count, last = math.ceil(below_mm / max(cut.ap_mm for cut in step.passes)), levels[-1]
        more = [last - below_mm * number / count for number in range(1, count + 1)]
        cuts += [replace(cuts[-1], diameter_mm=round(abs(2 * y), 4), ap_mm=round(below_mm / count, 3)) for y in more]
        levels += more
    top, made, passes = contour.top(step.insert.re_mm), list[Pass](), list[PassMoves]()
    for number, (cut, (above, level)) in enumerate(zip(cuts, pairwise([top, *levels]), strict=True)):
        runs = [not_below(run, level) for run in runs_below(path, above)]
        runs = [run for run in runs if len(run) > 1 and (not recess or recess[1] < run[0][0] < recess[0] + 0.2)]
        moves, clear = list[Move](), (top if recess else above) + contour.lift_mm
        start_z = front_z + contour.start_mm
        if contour.cone and number < len(opening):
            start_z = contour.cone[0] + contour.start_mm
            runs = [part for run in runs if len(part := portion(run, start_z - contour.lift_mm, -math.inf)) > 1]
        for run in runs:
            moves += contour.run(run, cut.fn_mm_rev, clear, None if recess else start_z)
        if moves:
            passes.append(PassMoves(len(passes) + 1, _remark(runs[-1], level, words), cut.rpm, tuple(moves)))
            made.append(cut)
    steps = [replace(step, passes=tuple(made))] * bool(made)
    return timed(steps, contour.blocks(advice, steps, passes) if made else ())


def finishing(contour: Contour, borders_z: Sequence[float], advices: Sequence[Advice]) -> Cut:
    """One cut along the whole profile. The feed and the speed change at each border, to those of the next advice."""
    planned, words = [one.plans[0].steps[0] for one in advices], UnitFormatter(advices[0].job.units)
    nose_mm, front_z = planned[0].insert.re_mm, contour.profile[0][0]
    path, top = nose_path(contour.profile, nose_mm), contour.top(nose_mm)
    # The nose cuts a cylinder one radius behind the programmed point.
    spans = [*pairwise([math.inf, *(z - nose_mm - _OFF_CORNER_MM for z in borders_z), -math.inf])]
    pieces: list[tuple[Step, Pass, Profile, bool]] = []
    for left_mm, depth_mm, later in _layers(planned):
        for run in runs_below(shifted(path, 0, left_mm), top):
            for step, span in zip(planned, spans, strict=True):
                if len(piece := portion(run, *span)) > 1:
                    cut = step.passes[max(len(step.passes) - 1 - later, 0)]
                    cut = replace(cut, ap_mm=min(cut.ap_mm, depth_mm))
                    pieces.append((step, cut, piece, piece[0][0] == path[0][0]))
    # A geared spindle must stop to change its speed, so the tool then leaves the work at each border.
    geared, clear, passes = bool(advices[0].job.spindle_speeds), top + contour.lift_mm, []
    joins = [False, *(not geared and one[2][-1] == after[2][0] for one, after in pairwise(pieces)), False]
    for number, (step, cut, piece, from_air) in enumerate(pieces):
        fn, start_z = cut.fn_mm_rev, front_z + contour.start_mm if from_air else None
        moves, start = ([], piece[0]) if joins[number] else contour.entry(piece, clear, start_z)
        moves += contour.side.follow((start, *piece), fn, round(fn * _WIPER_SHARE, 3) if step.insert.wiper else fn)
        moves += [] if joins[number + 1] else contour.leave(piece, fn, clear)
        ends = (words.number(round(min(z, front_z), 1) + 0.0, "length") for z in (piece[0][0] + nose_mm, piece[-1][0]))
        passes.append(PassMoves(number + 1, "the profile from Z{} to Z{}".format(*ends), cut.rpm, tuple(moves)))
    steps = [replace(step, passes=(cut,)) for step, cut, _, _ in pieces]
    if geared or not steps:
        return timed(steps, contour.blocks(advices[0], steps, passes) if steps else ())
    blocks = [contour.blocks(advices[0], [step], [one])[0] for step, one in zip(steps, passes, strict=True)]
    return timed(steps, (_joined(blocks),))


def _joined(blocks: list[ToolBlock]) -> ToolBlock:
    """One block, in which each pass keeps its own speed. The lowest limit on rpm holds for all."""
    passes = (replace(one, vc_m_min=one.vc_m_min or block.spindle.vc_m_min) for block in blocks for one in block.passes)
    caps = [block.spindle.cap_rpm for block in blocks]
    spindle = replace(blocks[0].spindle, cap_rpm=min(caps) if blocks[0].spindle.vc_m_min else max(caps))
    return replace(blocks[0], spindle=spindle, passes=tuple(passes))


def _layers(steps: Sequence[Step]) -> Iterator[tuple[float, float, int]]:
    """For each pass of the surface that needs the most: the stock left, the depth, and the passes to come."""
    depths_mm = [cut.ap_mm for cut in max(steps, key=lambda step: len(step.passes)).passes]
    for number, (taken_mm, depth_mm) in enumerate(zip(accumulate(depths_mm), depths_mm, strict=True), 1):
        yield sum(depths_mm) - taken_mm, depth_mm if len(depths_mm) > 1 else math.inf, len(depths_mm) - number


def _cone_passes(contour: Contour, first: Pass) -> list[Pass]:
    """Short passes that clear a drill's cone, from the axis outwards."""
    if contour.cone is None:
        return []
    across_mm = contour.cone[1] - contour.stock
    count = math.ceil(across_mm / first.ap_mm)
    heights = (contour.cone[1] - across_mm * number / count for number in range(1, count + 1))
    return [replace(first, diameter_mm=round(-2 * y, 4), ap_mm=round(across_mm / count, 3)) for y in heights]


def _remark(run: Profile, level: float, words: UnitFormatter) -> str:
    """Where a pass meets the profile, and how far it then follows it."""
    meets_z = min(z for z, y in run if y <= lowest(run) + 1e-6)
    meets, ends = (words.number(round(min(z, 0), 2) + 0.0, "length") for z in (meets_z, run[-1][0]))
    follows = f", then along the profile to Z{ends}" * (meets_z - run[-1][0] > 0.2)
    return f"{words(abs(2 * level), 'length')} as far as Z{meets}{follows}"
