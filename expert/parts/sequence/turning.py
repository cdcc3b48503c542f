"""The roughing, finishing and grooving that shape one side of the work, or one stretch of a hole."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from expert.jobs.defaults import load_defaults
from expert.jobs.tolerances import drawn_size
from expert.parts.jobs import SLENDER_KEYS, Demand, Keys, Offer, first_that_works
from expert.parts.paths.moves import Side
from expert.parts.paths.offsets import not_below, runs_below
from expert.parts.paths.turning import Contour, finishing, roughing
from expert.parts.sequence.grooves import groove_task
from expert.parts.sequence.recesses import left_to_groove, turned_profile
from expert.parts.sequence.tasks import Task, Work
from expert.parts.shape import profiles
from expert.parts.shape.outline import Surface
from expert.parts.shape.profiles import Profile, Span

# Finishing takes this much more than its allowance before roughing is worth a pass.
_SLACK_MM = 0.15
_THINNEST_MM, _SHORTEST_PIECE_MM, _LEAST_ROUGHED_RADIUS_MM = 0.02, 2.5, 1.0
# One speed suits diameters within this ratio: where the rpm is fixed, and where the control holds the surface speed.
_DIAMETER_RATIO = {True: 1.4, False: 2.5}
_THIN_WALL_SHARE, _LONGEST_CHAMFER_MM = 0.2, 2.5
_NO_FINISH: Keys = {"ra_max": None, "rz_max": None}


@dataclass(frozen=True)
class Stretch:
    """A `target` profile that ends in a wall, and the height of the metal on it. For `cone`, see `Contour`."""

    side: str
    target: Profile
    stock: float
    cone: tuple[float, float] | None = None


def shaping_tasks(work: Work, stretch: Stretch) -> list[Task]:
    """The first ramp angle, and the first allowance for finishing, with which every cut has a tool."""
    if not stretch.target or not runs_below(stretch.target, stretch.stock if stretch.cone is None else stretch.cone[1]):
        return []
    settings, inside = work.settings, stretch.side == "internal"
    deepest_mm = -2 * stretch.stock * settings.bore_ramp_share if inside else math.inf
    turned = partial(turned_profile, stretch.target, groove_mm=settings.groove_mm, deepest_mm=deepest_mm)
    plain, pointed = ([turned(ramp, into_points=into) for ramp in settings.ramps_deg] for into in (False, True))
    rounded = plain * profiles.has_arc(stretch.target)
    ways = [*((one, False) for one in plain), *((one, True) for one in rounded), *((one, False) for one in pointed)]
    # A way that fails only for the finish or the support has tools for the shape, so its error is the true one.
    attempts = (_Shaping(work, stretch, *way).tasks for way in dict.fromkeys(ways))
    return first_that_works(attempts, ("ra_max", *SLENDER_KEYS))


@dataclass(frozen=True)
class _Piece:
    """A length of the profile that is finished at one feed and speed."""

    span: Span
    surface: Surface | None
    radii_mm: tuple[float, float]
    """The least and the most among its edges' larger ends."""
    largest_at_z: float


@dataclass(frozen=True)
class _Shaping:
    work: Work
    stretch: Stretch
    turned: Profile
    round_tools: bool

    def tasks(self) -> list[Task]:
        work, stretch = self.work, self.stretch
        spans = left_to_groove(self.turned, stretch.target)
        groove = partial(groove_task, work, stretch.side, stretch.target, self.turned, stretch.stock)
        grooves = [groove(span, self.round_tools) for span in spans]
        if not self.cut_span:
            return grooves
        usual_mm = load_defaults(work.planner.knowledge.shop).finishing_stock[work.job.material.iso_group]
        if any(piece.surface and piece.surface.tolerance for piece in self.pieces):
            usual_mm = min(usual_mm, work.settings.close_allowance_mm)
        usual_mm = min(usual_mm, max(round(min(piece.radii_mm[1] for piece in self.pieces) / 10, 1), 0.2))
        return [*first_that_works(partial(self.turning, usual_mm / share) for share in (1, 2)), *grooves]

    def turning(self, allowance_mm: float) -> list[Task]:
        stretch, envelope = self.stretch, profiles.shadowed(self.turned, 0)
        roughed = stretch.stock - profiles.lowest(envelope) > allowance_mm + _SLACK_MM or stretch.cone is not None
        finish = self.finish(allowance_mm, roughed)
        rough = [self.rough(envelope, stretch.stock, allowance_mm, None)] if roughed else []
        for span in profiles.spans_above(envelope, self.turned, _SLACK_MM):
            rim = profiles.heights_at(envelope, sum(span) / 2)[0] + allowance_mm
            top = min(rim, stretch.stock) if roughed else stretch.stock
            if top - profiles.lowest(profiles.between(self.turned, *span)) > allowance_mm + _SLACK_MM:
                rough.append(self.rough(self.turned, top, allowance_mm, span))
        return [*rough, finish]

    def rough(self, profile: Profile, top: float, allowance_mm: float, recess: Span | None) -> Task:
        """The whole profile with its recesses passed over, or one of those."""
        work, inside, span = self.work, self.inside, recess or self.cut_span
        assert span, "there is metal to turn"
        section = profiles.between(profile, *span)
        # The passes are planned down to the smallest cylinder. A chamfer at its end gets a short pass of its own.
        low = section[1][1] if section[0][0] - section[1][0] <= _LONGEST_CHAMFER_MM and not recess else math.inf
        low = low if low + allowance_mm < top - _SLACK_MM else profiles.lowest(section)
        floor = min(low + allowance_mm, top - _SLACK_MM)
        floor = floor if inside else max(floor, min(_LEAST_ROUGHED_RADIUS_MM, top / 2))
        clipped = tuple((z, min(y, top)) for z, y in not_below(section, floor))
        mean_mm = sum((z0 - z1) * (2 * top - y0 - y1) / 2 for (z0, y0), (z1, y1) in pairwise(clipped)) / (top - floor)
        ramp_deg = profiles.steepest_descent_deg(section)
        keys = {"operation": "roughing", "start_diameter": abs(2 * top), "final_diameter": abs(2 * floor), **_NO_FINISH}
        keys |= self.keys(span, span[0], abs(2 * floor), mean_mm, ramp_deg)
        keys |= {"skin": None} if recess else {}
        title = "Rough the recess" if recess else "Rough bore" if inside else "Rough turn"
        offer = self.offer(title, span, keys, self.demands(ramp_deg, work.settings.largest_nose_mm))
        contour = replace(self.contour, profile=profile, stock=top, cone=None if recess else self.contour.cone)
        why = f"Each pass stops at the profile, and leaves {work.size(allowance_mm)} to finish."
        why = (
            f"The tool ramps into this recess at {ramp_deg:.0f} degrees, which its back edge clears." if recess else why
        )
        lay_out = partial(roughing, contour, allowance_mm, recess)
        return Task("rough bore" if inside else "rough", title, work.along(self.shown(span)), (offer,), lay_out, (why,))

    def finish(self, allowance_mm: float, roughed: bool) -> Task:
        work, settings, span = self.work, self.work.settings, self.cut_span
        assert span, "there is metal to turn"
        section = profiles.between(self.turned, *span)
        ramp_deg, fillet_mm = profiles.steepest_descent_deg(section), profiles.least_fillet_mm(self.turned)
        small = self.inside and -2 * self.stretch.stock < settings.small_bore["below_mm"]
        nose_mm = min(fillet_mm + 0.01, settings.small_bore["nose_mm"] if small else settings.corner_nose_mm)
        demands = self.demands(ramp_deg, nose_mm)
        if profiles.has_arc(section):
            demands.append(Demand("is a wiper, which would cut an arc out of shape", lambda tools: ~tools["wiper"]))
        title, offers = "Finish bore" if self.inside else "Finish turn", []
        for piece in self.pieces:
            y = profiles.SIGNS[self.stretch.side] * piece.radii_mm[1]
            low = y if piece.surface else profiles.lowest(profiles.between(self.turned, *piece.span))
            depth_mm = max(min(self.stretch.stock - low, allowance_mm + _SLACK_MM * (not roughed)), _THINNEST_MM)
            depth_mm = allowance_mm if self.stretch.cone else depth_mm
            if piece.surface and piece.surface.tolerance and piece.surface.nominal_mm:
                y = math.copysign(drawn_size(piece.surface.nominal_mm, piece.surface.tolerance).middle_mm / 2, y)
            keys = {"operation": "finishing", "start_diameter": abs(2 * (y + depth_mm)), "final_diameter": abs(2 * y)}
            keys |= self.keys(piece.span, piece.largest_at_z, abs(2 * y), piece.span[0] - piece.span[1], ramp_deg)
            keys |= _asked_of(piece.surface) | ({"skin": None} if roughed else {})
            offers.append(self.offer(title, piece.span, keys, demands))
        why = [f"The back edge of the tool clears the steepest ramp, {ramp_deg:.0f} degrees."] * (ramp_deg > 3)
        why += [f"The nose is no larger than the {work.size(round(fillet_mm, 1))} fillet."] * (
            nose_mm == fillet_mm + 0.01
        )
        lay_out = partial(finishing, self.contour, [piece.span[0] for piece in self.pieces[1:]])
        stage = "finish bore" if self.inside else "finish"
        return Task(stage, title, work.along(self.shown(span)), tuple(offers), lay_out, tuple(why))

    def keys(self, span: Span, load_z: float, diameter_mm: float, length_mm: float, ramp_deg: float) -> Keys:
        work, wall_mm = self.work, self.wall_mm(span)
        common = {"shoulder": True, "wall": wall_mm if wall_mm < _THIN_WALL_SHARE * diameter_mm else None}
        if self.inside:
            bar = work.planner.job(self.entering)
            sizes = {"bar_diameter": bar.bar_diameter, "bar_overhang": bar.bar_overhang}
            return {
                "feature": "boring",
                "support": None,
                "length": min(max(length_mm, 0.1), bar.length),
                **common,
                **sizes,
            }
        kind = {"feature": "profiling", "ramp_angle": ramp_deg} if ramp_deg > 3 else {"feature": "external"}
        return {**kind, **common, **work.held(self.turned, load_z, diameter_mm, length_mm)}

    def offer(self, title: str, span: Span, keys: Keys, demands: list[Demand]) -> Offer:
        name = f"{title}, {self.work.along(self.shown(span))}"
        return self.work.offer(name, keys, demands, self.entering if self.inside else None)

    def demands(self, ramp_deg: float, nose_mm: float) -> list[Demand]:
        nose = self.work.size(round(nose_mm, 1))
        return [
            Demand(f"has a nose larger than {nose}", lambda tools: tools["re_mm"] <= nose_mm + 1e-6),
            Demand("is round, or cannot cut a shoulder", lambda tools: tools["entering_angle_deg"] >= 90),
            Demand(
                f"would rub on a ramp of {ramp_deg:.0f} degrees", lambda tools: tools["ramp_max_deg"] >= ramp_deg - 0.05
            ),
        ]

    def wall_mm(self, span: Span) -> float:
        """The thinnest wall along a span, if most of it is hollow."""
        sides = self.work.shape.profiles
        walls = [[min(profiles.heights_at(sides[side], z)) for side in sides] for z in np.linspace(*span, 11)[1:-1]]
        hollow = [outer + inner for outer, inner in walls if inner < 0]
        return round(max(min(hollow), 0.05), 2) if 2 * len(hollow) > len(walls) else math.inf

    def shown(self, span: Span) -> Span:
        return span[0], max(span[1], -self.work.shape.length_mm)

    @property
    def inside(self) -> bool:
        return self.stretch.side == "internal"

    @cached_property
    def entering(self) -> Keys:
        """The job whose bars fit this hole. To clear a cone, a bar must have room with its tip near the axis."""
        stretch = self.stretch
        bore_mm = -stretch.stock - (stretch.stock if stretch.cone is None else stretch.cone[1])
        sizes = {"start_diameter": bore_mm, "final_diameter": bore_mm + 1, "length": -(self.cut_span or (0, -1))[1]}
        keys = {"feature": "boring", "support": None, **sizes}
        bar = self.work.planner.job(keys)
        return keys | {"bar_overhang": max(bar.bar_overhang or 0, self.work.bars_mm.get(bar.bar_diameter or 0, 0))}

    @cached_property
    def contour(self) -> Contour:
        work, stretch, lift_mm = self.work, self.stretch, self.work.clearances.lift_mm
        if self.inside:
            bar = work.planner.job(self.entering)
            lift_mm = min(lift_mm, work.clearances.bore_lift_share * (bar.start_diameter - (bar.bar_diameter or 0)))
        side = Side(stretch.side)
        return Contour(
            side, self.turned, stretch.stock, work.clearances, round(lift_mm, 3), work.start_mm, stretch.cone
        )

    @cached_property
    def cut_span(self) -> Span | None:
        runs = runs_below(self.turned, self.stretch.stock if self.stretch.cone is None else self.stretch.cone[1])
        return (runs[0][0][0], runs[-1][-1][0]) if runs and runs[0][0][0] - runs[-1][-1][0] > 1e-3 else None

    @cached_property
    def pieces(self) -> list[_Piece]:
        """A new piece starts at each surface with its own demands, and where the diameter has changed too much."""
        pieces: list[_Piece] = []
        for piece in self._edges():
            last = pieces[-1] if pieces else piece
            radii_mm = min(last.radii_mm[0], piece.radii_mm[0]), max(last.radii_mm[1], piece.radii_mm[1])
            short = [one for one in (last, piece) if not one.surface and one.span[0] - one.span[1] < _SHORTEST_PIECE_MM]
            alike = piece.surface or radii_mm[1] <= _DIAMETER_RATIO[self.work.job.constant_rpm] * radii_mm[0]
            if not pieces or not ((last.surface is piece.surface and alike) or last in short):
                pieces.append(piece)
                continue
            larger = piece if piece.surface is not last.surface or piece.radii_mm[1] > last.radii_mm[1] else last
            radii_mm = piece.radii_mm if last in short and piece.surface is not last.surface else radii_mm
            pieces[-1] = _Piece((last.span[0], piece.span[1]), piece.surface, radii_mm, larger.largest_at_z)
        tail = pieces[-1]
        # The run-out behind the last surface is no piece of its own.
        beyond = len(pieces) > 1 and not tail.surface and tail.span[0] <= self._end_z + 1e-6
        return pieces[:-1] if beyond else pieces

    def _edges(self) -> Iterator[_Piece]:
        front_z, back_z = self.cut_span or (0, 0)
        asked = [one for one in self.work.shape.surfaces if one.side == self.stretch.side and _asked_of(one)]
        borders = {front_z, back_z, *(z for z, _ in self.turned), *(z for one in asked for z in one.span)}
        for span in pairwise(sorted((z for z in borders if back_z <= z <= front_z), reverse=True)):
            y0, y1 = profiles.heights_at(self.turned, span[0])[-1], profiles.heights_at(self.turned, span[1])[0]
            middle = sum(span) / 2
            on_target = abs((y0 + y1) / 2 - profiles.heights_at(self.stretch.target, middle)[0]) < 0.03
            surface = next((one for one in asked if on_target and one.span[1] < middle < one.span[0]), None)
            if min(y0, y1) < self.contour.top(0.1) - 0.004:
                radius_mm = max(abs(y0), abs(y1))
                yield _Piece(span, surface, (radius_mm, radius_mm), span[abs(y1) > abs(y0)])

    @property
    def _end_z(self) -> float:
        return self.work.setup.inside_to_z if self.inside else self.work.setup.outside_to_z


def _asked_of(surface: Surface | None) -> dict[str, object]:
    """The job keys for a surface's own finish and tolerance."""
    keys: dict[str, object] = {"ra_max": surface.ra_max, "rz_max": None} if surface and surface.ra_max else {}
    return keys | (
        {"final_diameter": surface.nominal_mm, "tolerance": surface.tolerance} if surface and surface.tolerance else {}
    )
