"""A groove of any shape: plunges side by side, then a cut down each wall that is not square."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from expert.machining.wording import UnitFormatter
from expert.operations.clearances import Clearances
from expert.operations.tool_blocks import tool_blocks
from expert.parts.paths.moves import Cut, Side, timed
from expert.parts.paths.offsets import PLAY_MM, groove_path, portion, runs_below, valleys
from expert.parts.shape.profiles import Profile, Span, between, flats, heights_at, lowest
from expert.results.advice import Advice
from expert.results.moves import Dwell, Feed, Move, PassMoves, Rapid

# The turning tool leaves a fillet behind the groove, which this tool must take too.
_OVERLAP_MM = 1.0
_WIDEST_TOOL_MM = 12
_FLOOR_ERROR_MM = 0.006
# The edge is weak sideways, so a cut along a wall takes this share of the feed of a plunge.
_WALL_FEED_SHARE = 0.6


@dataclass(frozen=True)
class Groove:
    """What turning leaves of `profile` in a span. `rim` is its top, and the tool travels at the height `clear`."""

    side: Side
    profile: Profile
    span: Span
    rim: float
    clear: float
    clearances: Clearances

    @property
    def section(self) -> Profile:
        return between(self.profile, *self.span)

    @property
    def square(self) -> bool:
        return all(abs(z0 - z1) < 1e-5 or abs(y0 - y1) < 1e-5 for (z0, y0), (z1, y1) in pairwise(self.section))

    def widest_tool_mm(self, corner_mm: float) -> float:
        """The widest tool with this corner radius that reaches every floor."""
        path, widths_mm = groove_path(self._nearby, 2 * corner_mm, corner_mm), [math.inf]
        for floor in valleys(path):
            if floor[0][0] + corner_mm > self.span[1] and floor[-1][0] + corner_mm < self.span[0]:
                runs = runs_below(path, floor[0][1] + _FLOOR_ERROR_MM, 0)
                widths_mm += [run[0][0] - run[-1][0] for run in runs if run[0][0] >= floor[0][0] >= run[-1][0]]
        return min(widths_mm) + 2 * corner_mm

    def paths(self, width_mm: float, corner_mm: float) -> list[Profile]:
        """The lowest path of a tool, wherever it has metal to cut."""
        front_z, back_z = self.span[0] - width_mm + corner_mm, self.span[1] - corner_mm - _OVERLAP_MM
        whole = groove_path(self._nearby, width_mm, corner_mm)
        # The tool's front corner must come down to the floor, even where the metal that is left is narrower than it.
        foot_z = min(self.section, key=lambda point: round(point[1], 5))[0]
        if heights_at(self.profile, self.span[1] - _OVERLAP_MM)[0] < heights_at(self.profile, self.span[1])[-1] - 1e-6:
            # On a falling slope it is the front corner that cuts, so that must pass the end too.
            back_z -= width_mm - 2 * corner_mm
        path = portion(whole, front_z + 1e-4, min(back_z, foot_z - width_mm - 0.1))
        return [run for run in runs_below(path, self.clear, 0.05) if lowest(run) < self.rim - 0.01]

    @property
    def _nearby(self) -> Profile:
        front_z, back_z = self.span[0] + _WIDEST_TOOL_MM, self.span[1] - _WIDEST_TOOL_MM
        return between((*self.profile, (min(back_z, self.profile[-1][0]) - 1, self.profile[-1][1])), front_z, back_z)


def grooving(groove: Groove, advices: Sequence[Advice]) -> Cut:
    """Every plunge has the feed and the speed of the plan's first."""
    (advice,) = advices
    step, side, words = advice.plans[0].steps[0], groove.side, UnitFormatter(advice.job.units)
    cut, width_mm, corner_mm = step.passes[0], step.insert.width_mm, step.insert.re_mm
    paths, up = groove.paths(width_mm, corner_mm), side.rapid(groove.clear)
    figures: Mapping[str, float] = vars(advice.job)["settings"].plunge
    step_mm = min(figures["step_share"] * width_mm, max(width_mm - 2 * corner_mm, width_mm / 4))
    dwell, made, passes = Dwell(math.ceil(6000 * figures["dwell_turns"] / cut.rpm) / 100), [], list[PassMoves]()
    before_z = math.inf
    for z, y in (plunge for path in paths for plunge in _plunges(groove, path, step_mm)):
        moves = (
            Rapid("Z", round(z, 5)),
            *_feeds(groove, y, cut.fn_mm_rev, cut.peck_mm, figures["peck_back_mm"]),
            dwell,
            up,
        )
        remark = f"plunge at Z{words.number(round(z, 2), 'length')} to {words(abs(2 * y), 'length')}"
        passes.append(PassMoves(len(passes) + 1, remark, cut.rpm, moves))
        made.append(replace(cut, diameter_mm=round(abs(2 * y), 4), ap_mm=round(min(width_mm, before_z - z), 3)))
        before_z = z
    fn = max(round(cut.fn_mm_rev * _WALL_FEED_SHARE, 3), step.insert.fn_min_mm_rev)
    for wall in () if groove.square else (wall for path in paths for wall in _walls(path)):
        off = side.feed(fn, (wall[-1][0], wall[-1][1] + min(groove.clearances.lift_mm, groove.clear - wall[-1][1])))
        moves = (Rapid("Z", round(wall[0][0], 5)), side.feed(fn, wall[0]), *side.follow(wall, fn), off, up)
        remark = f"down the wall {'nearer' if wall[0][0] < wall[-1][0] else 'farther from'} the chuck"
        passes.append(PassMoves(len(passes) + 1, remark, cut.rpm, moves))
        made.append(replace(cut, diameter_mm=round(abs(2 * wall[-1][1]), 4), fn_mm_rev=fn, peck_mm=None))
    if not made:
        return Cut((), ())
    outside, inside = Rapid("Z", groove.clearances.approach_mm), side.name == "internal"
    approach = (outside if inside else Rapid("Z", round(paths[0][0][0], 5)), up)
    plan = replace(advice.plans[0], steps=(replace(step, passes=tuple(made)),))
    return timed(plan.steps, tool_blocks(advice.job, plan, passes, approach, (outside,) * inside, feeds_in_x=True))


def _plunges(groove: Groove, path: Profile, step_mm: float) -> Iterator[tuple[float, float]]:
    """At both ends of each floor, and evenly between. Only a groove that is not square needs any on its walls."""
    floors = [(z0 - PLAY_MM / 2, z1 + PLAY_MM / 2) for (z0, z1), y in flats(path) if y < groove.rim - 0.01]
    ends = {z for span in floors for z in span} | {floor[0][0] for floor in valleys(path) if len(floor) == 1}
    stretches = floors if groove.square and floors else pairwise(sorted({path[0][0], *ends, path[-1][0]}, reverse=True))
    last_z = math.inf
    for front_z, back_z in stretches:
        count = math.ceil((front_z - back_z) / step_mm - 0.01)
        even = (front_z + (back_z - front_z) * number / count for number in range(count + 1))
        for z in even if front_z - back_z > 0.01 and count else [(front_z + back_z) / 2]:
            y = min(heights_at(path, z))
            if last_z - z > 0.01 and y < groove.rim - (0.01 if groove.square else 0.05):
                yield z, y
                last_z = z


def _walls(path: Profile) -> Iterator[Profile]:
    """Each slope of a path, from its top down. One that is too small to cut anything is left out."""
    for way, edges in groupby(pairwise(path), key=lambda edge: _sign(edge[1][1] - edge[0][1])):
        starts, ends = zip(*edges, strict=True)
        wall = (starts[0], *ends)
        if way and abs(wall[0][1] - wall[-1][1]) > 0.004:
            yield wall if way < 0 else wall[::-1]


def _sign(rise_mm: float) -> int:
    return (rise_mm > 1e-6) - (rise_mm < -1e-6)


def _feeds(groove: Groove, floor: float, fn: float, peck_mm: float | None, back_mm: float) -> Iterator[Move]:
    side = groove.side
    for count in range(1, math.ceil((groove.rim - floor) / peck_mm - 0.25)) if peck_mm else ():
        y = groove.rim - count * (peck_mm or 0)
        yield from (Feed(fn, x_mm=side.x_mm(y)), side.rapid(y + back_mm))
    yield Feed(fn, x_mm=side.x_mm(floor))
