"""The ways to hold a part, best first: in one set-up where the shape allows it, and otherwise in two."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from expert.machining.wording import UnitFormatter
from expert.parts.jobs import NoPlanError
from expert.parts.paths.offsets import runs_below
from expert.parts.sequence.run_out import run_on, up_to
from expert.parts.sequence.splits import (
    even_splits_z,
    inside_split_z,
    late_splits_z,
    other_splits_z,
    shadow_mm2,
    top_splits_z,
)
from expert.parts.settings import PartSettings
from expert.parts.shape import profiles
from expert.parts.shape.outline import Shape, Surface, place
from expert.parts.shape.profiles import Profile
from expert.results.advice import Problem
from expert.results.part import PartStock


@dataclass(frozen=True)
class Setup:
    """One chucking, in its own frame. `outside` is the profile to cut, with its run-out; it may be empty.

    The inside is cut as far as `inside_to_z`, and a hole that goes on beyond that is drilled to `drill_to_z`.
    """

    flipped: bool
    face_mm: float
    stock_radius_mm: float
    outside: Profile
    outside_to_z: float
    inside_to_z: float
    drill_to_z: float
    jaws_z_mm: float
    grip_diameter_mm: float
    grip_mm: float
    behind: Profile
    """The outside of the work where this set-up does not cut it."""
    short_grip: bool = False
    on_thread: bool = False
    in_bore: bool = False
    """The work is on a mandrel, and the jaws are behind it."""
    support: str = "chuck"
    part_off_mm: float | None = None

    def cuts(self, surface: Surface) -> bool:
        """Whether a surface, as seen in this set-up, is finished here."""
        return surface.span[1] >= (self.outside_to_z if surface.side == "external" else self.inside_to_z) - 1e-6


@dataclass(frozen=True)
class Layout:
    stock: PartStock
    setups: tuple[Setup, ...]
    reason: str


@dataclass(frozen=True)
class Chucking:
    """What decides how a part is held. `blade_mm` is None if it cannot be parted off."""

    shape: Shape
    diameter_mm: float
    bore_mm: float
    length_mm: float | None
    blade_mm: float | None
    settings: PartSettings
    jaw_gap_mm: float
    words: UnitFormatter
    support: str = "chuck"
    stickout_mm: float | None = None
    grip_mm: float | None = None
    either_way: bool = False
    """The shape is a drawing's, which does not say which end is free."""

    def layouts(self) -> Iterator[Callable[[], Layout]]:
        """Each raises `NoPlanError` if the work cannot be held so."""
        ways = sorted((False, True), key=lambda flipped: self.either_way and shadow_mm2(self._seen(flipped)))
        from_bar = self.blade_mm and (not self.length_mm or self.length_mm >= self._least_bar_mm(0))
        simple = [flipped for flipped in ways if from_bar and self._short_behind(self._seen(flipped))]
        yield from (partial(self._one, flipped) for flipped in simple)
        even = partial(even_splits_z, spare_mm=(self.length_mm or 0) - self.shape.length_mm - 2 * self._face_mm)
        late = partial(late_splits_z, left_mm=self._good_grip_mm(self.diameter_mm) + 2 * self.jaw_gap_mm)
        finders: tuple[Callable[[Shape], list[float]], ...]
        finders = (top_splits_z, even, *[late] * (self.support == "tailstock"), other_splits_z)
        splits = dict.fromkeys((way, z) for find in finders for way in ways for z in find(self._seen(way)))
        for halved in (False, True)[: 1 + (profiles.lowest(self.shape.ring) > self.bore_mm / 2)]:
            if self.length_mm:
                options = [partial(self._blank, flipped, z, halved) for flipped, z in splits]
                options += [partial(self._on_mandrel, flipped) for flipped in ways if not halved]
            else:
                options = [partial(self._bar_twice, flipped, halved) for flipped in ways]
            yield from sorted(options, key=self._demerit)
        yield from (partial(self._one, flipped) for flipped in ways if from_bar and flipped not in simple)

    def _one(self, flipped: bool) -> Layout:
        shape = self._seen(flipped)
        inside = shape.profiles["internal"]
        if 0 < -2 * profiles.highest(inside) < self.settings.back_step["least_bore_mm"] and inside[-1][
            1
        ] < profiles.highest(inside):
            cause = "The hole is too small to widen its far end from the front, and no second set-up can hold the part."
            raise NoPlanError(Problem("shape", cause), in_hole=True)
        setup = self._on_bar(flipped, shape.profiles["external"], 0, -shape.length_mm)
        why = "One set-up: every surface can be reached from one end before the part is cut off."
        return Layout(self._bar_stock(setup), (setup,), why + " That end is the back as the part is given." * flipped)

    def _bar_twice(self, flipped: bool, halved: bool) -> Layout:
        shape, face_mm = self._seen(flipped), self._face_mm
        outside = shape.profiles["external"]
        top, split_z = profiles.highest(outside), top_splits_z(shape)[0]
        front = profiles.cleaned([*(up_to(outside, split_z) or [(0.0, top)]), (-shape.length_mm, top)])
        first = replace(self._on_bar(flipped, front, face_mm, inside_split_z(shape, halved)), outside_to_z=split_z)
        first = replace(first, drill_to_z=first.inside_to_z - self.settings.run_out_mm - 1) if halved else first
        second = self._turned_round(first, face_mm, top)
        return Layout(self._bar_stock(first), (first, second), f"Two set-ups: {self._why_two(shape)}.")

    def _on_mandrel(self, flipped: bool) -> Layout:
        """The bore is finished first, and then holds the work while its largest diameter is cut in one pass."""
        outside = self._seen(flipped).profiles["external"]
        split_z = next(z for z, y in outside if y >= profiles.highest(outside) - 1e-6)
        return self._blank(flipped, split_z, False, in_bore=True)

    def _blank(self, flipped: bool, split_z: float, halved: bool, in_bore: bool = False) -> Layout:
        shape, radius_mm = self._seen(flipped), self.diameter_mm / 2
        spare_mm = max((self.length_mm or 0) - shape.length_mm, 0) * (self.support != "tailstock")
        face_mm = round(min(spare_mm / 2, 2 * self.settings.face_mm), 6)
        back_z = round(face_mm - spare_mm - shape.length_mm, 6)
        outside = run_on(up_to(shape.profiles["external"], split_z), self.settings.run_out_mm, radius_mm)
        jaws_z = self._jaws_z(self._reach_z(outside, radius_mm), face_mm, back_z + self._good_grip_mm(self.diameter_mm))
        jaws_z = jaws_z if self.stickout_mm else min(jaws_z, max(back_z + 2 * self.diameter_mm, jaws_z - 2))
        inside_z = inside_split_z(shape, halved)
        first = Setup(
            *(flipped, face_mm, radius_mm, outside, split_z, inside_z),
            drill_to_z=(inside_z - self.settings.run_out_mm if halved else back_z) - 1,
            jaws_z_mm=jaws_z,
            grip_diameter_mm=self.diameter_mm,
            grip_mm=round(jaws_z - back_z, 3),
            behind=((0, radius_mm), (outside[-1][0] if outside else 0, radius_mm), (back_z, radius_mm)),
            support=self.support,
        )
        setups = self._gripped(first), self._turned_round(first, round(spare_mm - face_mm, 6), radius_mm, in_bore)
        stock = self._stock(first, back_z, "blank", face_mm - back_z)
        return Layout(stock, setups, "Two set-ups: the jaws cover one end of a sawn blank while the other is cut.")

    def _on_bar(self, flipped: bool, profile: Profile, spare_mm: float, inside_z: float) -> Setup:
        """The work on the end of a bar. It is parted off `spare_mm` too long."""
        length_mm, radius_mm, face_mm = self.shape.length_mm, self.diameter_mm / 2, self._face_mm
        room_mm = spare_mm + max((self.blade_mm or 0) + 0.5, self.settings.run_out_mm)
        outside = run_on(profile, room_mm, radius_mm, level=True)
        jaws_z = self._jaws_z(-length_mm - room_mm, face_mm)
        grip = self.settings.grip
        grip_mm = self.grip_mm or math.ceil(max(grip["bar_share"] * self.diameter_mm, grip["least_bar_mm"]))
        grip_mm = round(self.length_mm - face_mm + jaws_z, 3) if self.length_mm else grip_mm
        behind = ((0.0, radius_mm), (outside[-1][0], radius_mm), (jaws_z - grip_mm, radius_mm))
        held = (jaws_z, self.diameter_mm, grip_mm, behind)
        setup = Setup(flipped, face_mm, radius_mm, outside, -length_mm, inside_z, -length_mm - room_mm - 0.5, *held)
        return self._gripped(replace(setup, support=self.support, part_off_mm=length_mm + spare_mm))

    def _turned_round(self, first: Setup, face_mm: float, radius_mm: float, in_bore: bool = False) -> Setup:
        """The second set-up grips a cylinder that the first one finished, with nothing larger behind it."""
        shape, length_mm = self._seen(not first.flipped), self.shape.length_mm
        profile = shape.profiles["external"]
        split_z, inside_z = (round(-length_mm - z, 9) + 0.0 for z in (first.outside_to_z, first.inside_to_z))
        outside = run_on(up_to(profile, split_z), self.settings.run_out_mm, radius_mm)
        free_z, grips = min(self._reach_z(outside, radius_mm), 0) - self.jaw_gap_mm, []
        drill_z = inside_z - self.settings.run_out_mm - 1
        turned = partial(Setup, not first.flipped, face_mm, radius_mm, outside, split_z, inside_z, drill_z)
        if in_bore:
            bore_mm, grip_mm = self._mandrel(shape, drill_z)
            jaws_z = math.floor(min(free_z, -length_mm - self.jaw_gap_mm) * 10) / 10
            behind = (*profile, (-length_mm, bore_mm / 2), (jaws_z, bore_mm / 2))
            return self._gripped(turned(jaws_z, bore_mm, grip_mm, behind, in_bore=True))
        threads = [one.span for one in shape.surfaces if one.thread and one.side == "external"]
        for (front_z, back_z), y in profiles.flats(profile):
            jaws_z = math.floor(min(front_z, free_z) * 10 + 1e-6) / 10
            if jaws_z > back_z and profiles.highest(profiles.between(profile, jaws_z, -length_mm)) <= y + 0.02:
                # The jaws also bear on the next cylinders of this size, beyond any groove.
                alike = (span for span, other in profiles.flats(profile) if abs(other - y) <= 0.02)
                grip_mm = sum(max(min(span[0], jaws_z) - span[1], 0) for span in alike)
                threaded = any(span[1] <= back_z and jaws_z <= span[0] for span in threads)
                good = min(grip_mm / self._good_grip_mm(2 * y), 1)
                holds = [
                    grip_mm >= self.settings.grip["least_mm"],
                    grip_mm >= self.settings.grip["free_share"] * -jaws_z,
                ]
                grips.append((holds, not threaded, good, jaws_z, y, grip_mm))
        if not grips:
            raise NoPlanError(Problem("stock", _NO_GRIP))
        _, plain, _, jaws_z, y, grip_mm = max(grips)
        held = (jaws_z, round(2 * y, 3), round(grip_mm, 3), profile)
        stiff = self.support == "tailstock" and -jaws_z <= self.settings.unsupported_diameters * 2 * min(
            y, profile[0][1]
        )
        return self._gripped(turned(*held, on_thread=not plain, support="chuck" if stiff else self.support))

    def _mandrel(self, shape: Shape, free_z: float) -> tuple[float, float]:
        """The diameter and the length of the longest plain cylinder of the bore, behind `free_z`."""
        inside, rule = shape.profiles["internal"], self.settings.mandrel
        least_mm = max(
            rule["least_mm"], rule["diameter_share"] * shape.diameter_mm, rule["length_share"] * shape.length_mm
        )
        threads = [one.span for one in shape.surfaces if one.thread and one.side == "internal"]
        grips = [
            (round(min(front_z, free_z) - back_z, 3), round(-2 * y, 3))
            for (front_z, back_z), y in profiles.flats(inside)
            if -2 * y >= least_mm
            and profiles.highest(profiles.between(inside, front_z, -shape.length_mm)) <= y + 0.02
            and not any(span[1] <= back_z < span[0] for span in threads)
        ]
        if not grips or self.support != "chuck":
            raise NoPlanError(Problem("stock", _NO_GRIP))
        return max(grips)[::-1]

    def _gripped(self, setup: Setup) -> Setup:
        if setup.grip_mm < self.settings.grip["least_mm"]:
            raise NoPlanError(Problem("stock", _NO_GRIP))
        end_mm, hole_mm = (2 * abs(self._seen(setup.flipped).profiles[side][0][1]) for side in ("external", "internal"))
        if setup.support == "tailstock" and hole_mm > self.bore_mm + 0.01:
            raise NoPlanError(
                Problem("support", "A tailstock centre is in the way of the hole. Set support to steady.")
            )
        if setup.support == "tailstock" and end_mm < self.settings.least_centre_mm:
            end = self.words(round(end_mm, 2), "length")
            raise NoPlanError(Problem("support", f"An end of {end} has no room for a centre. Leave a thicker end on."))
        return replace(setup, short_grip=setup.grip_mm < self._good_grip_mm(setup.grip_diameter_mm))

    def _jaws_z(self, reach_z: float, face_mm: float, wanted_z: float = math.inf) -> float:
        """The jaws of the first set-up: at the stated stickout, or as near the cut as is safe."""
        jaws_z = min(reach_z, 0) - self.jaw_gap_mm
        if not self.stickout_mm:
            whole_z = face_mm - math.ceil(face_mm - jaws_z - 1e-6)
            return round(whole_z if whole_z >= wanted_z or wanted_z == math.inf else jaws_z, 3)
        if face_mm - self.stickout_mm > jaws_z + 1e-6:
            least = self.words(face_mm - jaws_z, "length")
            raise NoPlanError(Problem("stickout", f"A tool would reach the jaws. Set stickout to at least {least}."))
        return round(face_mm - self.stickout_mm, 6)

    def _reach_z(self, outside: Profile, radius_mm: float) -> float:
        runs = runs_below(outside, radius_mm) if outside else []
        return max(runs[-1][-1][0] - self.settings.run_out_mm, outside[-1][0]) if runs else 0

    def _bar_stock(self, first: Setup) -> PartStock:
        used_mm = first.face_mm + (first.part_off_mm or 0) + (self.blade_mm or 0)
        return self._stock(first, first.jaws_z_mm - first.grip_mm, "bar", used_mm)

    def _stock(self, first: Setup, back_z: float, form: str, used_mm: float) -> PartStock:
        ends = (first.face_mm, back_z)
        back_z, front_z = sorted(round(-self.shape.length_mm - z if first.flipped else z, 6) + 0.0 for z in ends)
        return PartStock(self.diameter_mm, self.bore_mm, front_z, back_z, form, round(used_mm, 3))

    def _short_behind(self, shape: Shape) -> bool:
        """Whether all that faces the chuck is so slight that it is better cut than turned round for."""
        limits, length_mm = self.settings.back_step, shape.length_mm
        outside, inside = shape.profiles["external"], shape.profiles["internal"]
        step_mm = length_mm + top_splits_z(shape)[0]
        solid = profiles.highest(inside) == 0
        bore_step_mm = length_mm + inside_split_z(shape, False)
        if solid and inside[-1][1] < 0:
            return False
        gentle = profiles.steepest_descent_deg(profiles.between(outside, step_mm - length_mm, -length_mm)) <= 30
        short = step_mm <= min(limits["most_mm"], limits["length_share"] * shape.diameter_mm)
        strong = 2 * outside[-1][1] >= limits["least_diameter_share"] * shape.diameter_mm
        walled = outside[-1][1] + inside[-1][1] >= limits["least_wall_mm"]
        roomy = -2 * profiles.highest(inside) >= self.settings.small_bore["below_mm"]
        inside_fits = solid or not bore_step_mm or (bore_step_mm <= limits["inside_mm"] and walled and roomy)
        return inside_fits and (not step_mm or ((short or gentle) and strong and walled))

    def _why_two(self, shape: Shape) -> str:
        outside, inside = shape.profiles["external"], shape.profiles["internal"]
        if inside[-1][1] < profiles.highest(inside) - 1e-6:
            return "the hole is larger at the far end, where no tool reaches from the front"
        if (split_z := top_splits_z(shape)[0]) > -shape.length_mm:
            return f"the part is smaller behind {place(self.words, split_z, profiles.highest(outside))}"
        return "the hole is too deep to make from one end"

    def _demerit(self, make: Callable[[], Layout]) -> tuple[bool, ...]:
        """A mark where two cuts meet, a gripped thread, a mandrel and a short grip each count against a layout."""
        try:
            first, second = make().setups
        except NoPlanError:
            return (True,)
        shape = self._seen(first.flipped)
        marked = all(z != first.outside_to_z for z, _ in shape.profiles["external"])
        exact = any(one.span[0] > first.outside_to_z > one.span[1] for one in shape.surfaces if one.side == "external")
        weak = any(one.grip_mm < self._good_grip_mm(one.grip_diameter_mm) / 2 for one in (first, second))
        low = first.outside_to_z not in top_splits_z(shape)
        return False, low, second.on_thread, exact, weak, second.in_bore, marked, first.short_grip or second.short_grip

    def _good_grip_mm(self, diameter_mm: float) -> float:
        grip = self.settings.grip
        return self.grip_mm or max(min(grip["good_mm"], diameter_mm), grip["good_share"] * diameter_mm)

    def _least_bar_mm(self, spare_mm: float) -> float:
        behind_mm = (self.blade_mm or 0) + 1.5 + self.jaw_gap_mm + self._good_grip_mm(self.diameter_mm)
        return self._face_mm + self.shape.length_mm + spare_mm + behind_mm

    def _seen(self, flipped: bool) -> Shape:
        return self.shape.flipped() if flipped else self.shape

    @property
    def _face_mm(self) -> float:
        """An end that runs on a centre is faced beforehand."""
        return 0 if self.support == "tailstock" else self.settings.face_mm


_NO_GRIP = (
    "One end cannot be cut, since that leaves no cylinder to grip clear of the tools. "
    "Use longer stock, and part the work off."
)


def inside_profile(shape: Shape, setup: Setup) -> Profile:
    """The part of the inside that a set-up cuts."""
    return up_to(shape.profiles["internal"], setup.inside_to_z)
