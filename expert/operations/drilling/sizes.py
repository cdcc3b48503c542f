"""Stocked sizes of drill, their names, and the size to take for a hole."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from string import ascii_uppercase
from typing import NamedTuple

from expert.files.shop import Shop
from expert.machining.fits import standard_tolerance_um
from expert.machining.units import MM_PER_INCH
from expert.operations.drilling.settings import DrillSettings, Pairs, by_size, load_settings

_SLACK_MM = 1e-6
# An inch size is written to three or four decimals: 0.438 is 7/16.
_AS_WRITTEN_MM = 0.013
Sizes = Sequence[float]


class Hole(NamedTuple):
    """What a drill must make. `limits_mm` is None where the job has no tolerance."""

    nominal_mm: float
    limits_mm: tuple[float, float] | None = None
    ra_max_um: float | None = None


class SizeChoice(NamedTuple):
    """`finish_by` is `ream`, `bore`, or empty where the drill itself makes the hole."""

    diameter_mm: float
    finish_by: str = ""


@lru_cache(maxsize=8)
def inch_names(settings: DrillSettings) -> dict[float, str]:
    """The number, letter and fractional drills by their diameter in mm."""
    stocked = settings.stocked
    names = {size / 1000: f"#{number}" for number, size in enumerate(stocked.numbers, 1)}
    names |= {size / 1000: f"letter {letter}" for letter, size in zip(ascii_uppercase, stocked.letters, strict=True)}
    names |= {count / 64: _fraction(Fraction(round(count), 64)) for count in _stepped(stocked.sixty_fourths)}
    return {round(inches * MM_PER_INCH, 6): name for inches, name in names.items()}


def size_name(diameter_mm: float, settings: DrillSettings) -> str:
    """The size as it is marked on the drill.

    >>> [size_name(size, load_settings(Shop())) for size in (10.2, 19.05, 5.1054, 31.75, 17.37)]
    ['10.2 mm', '3/4 in', '#7', '1 1/4 in', '17.37 mm']
    """
    return inch_names(settings).get(diameter_mm) or f"{diameter_mm:g} mm"


@lru_cache(maxsize=64)
def stocked_sizes(settings: DrillSettings, indexable: bool) -> tuple[Sizes, Sizes]:
    """The metric sizes and the inch sizes, each in rising order."""
    if indexable:
        return _stepped(settings.stocked.indexable), ()
    return _stepped(settings.stocked.metric), sorted(inch_names(settings))


def is_inch_size(diameter_mm: float) -> bool:
    """Whether a size was drawn in inches. This is judged from the number, so that both units give the same drill.

    >>> [is_inch_size(size) for size in (19.05, 12.7, 0.438 * 25.4, 10.2, 17.37)]
    [True, True, True, False, False]
    """
    return _is_whole(diameter_mm / MM_PER_INCH * 64) or (
        _is_whole(diameter_mm / MM_PER_INCH * 10_000) and not _is_whole(diameter_mm * 20)
    )


def choose_size(hole: Hole, metric: Sizes, inch: Sizes, drill_type: str, settings: DrillSettings) -> SizeChoice | None:
    """The drill that makes the hole, or else the one that leaves it ready to ream or bore. None if there is neither.

    >>> settings = load_settings(Shop())
    >>> choose_size(Hole(10, (10, 10.015)), *stocked_sizes(settings, False), "twist", settings)
    SizeChoice(diameter_mm=9.8, finish_by='ream')
    """
    systems = (inch, metric) if is_inch_size(hole.nominal_mm) else (metric, inch)
    figures = settings.types[drill_type]
    if (hole.ra_max_um or math.inf) >= figures.ra_um * 0.98:
        if hole.limits_mm:
            least, most = hole.limits_mm[0], hole.limits_mm[1] - oversize_mm(hole.nominal_mm, drill_type, settings)
        else:
            least, most = hole.nominal_mm - settings.same_size_mm, hole.nominal_mm + settings.same_size_mm
        exact = (max(least, hole.nominal_mm - _AS_WRITTEN_MM), min(most, hole.nominal_mm + _AS_WRITTEN_MM))
        for low, high in (exact, (least, most)):
            if sizes := _first_within(systems, low, high):
                return SizeChoice(min(sizes, key=lambda size: round(abs(size - hole.nominal_mm), 6)))
    return _undersize(hole, systems, drill_type, settings) if hole.limits_mm or hole.ra_max_um else None


def oversize_mm(diameter_mm: float, drill_type: str, settings: DrillSettings) -> float:
    """The most by which a drill's hole is larger than the drill."""
    return standard_tolerance_um(int(settings.types[drill_type].it_grade), min(diameter_mm, 500)) / 1000


def drill_before_boring(bore_mm: float, shop: Shop) -> float:
    """A common size of drill that leaves stock for boring to `bore_mm`.

    >>> [drill_before_boring(size, Shop()) for size in (20, 8.011, 19.05, 4)]
    [19.0, 7.0, 17.4625, 3.5]
    """
    settings = load_settings(shop)
    _, usual_mm, most_mm = settings.finishing.bore
    small = bore_mm < settings.finishing.smallest_bore_mm
    room_mm = bore_mm - (min(usual_mm, bore_mm / 4) if small else most_mm)
    metric, inch = stocked_sizes(settings, False)
    sizes = [size for size in metric if _is_whole(size * (10 if small else 1))]
    if is_inch_size(bore_mm) and not small:
        sizes = [size for size in inch if _is_whole(size / MM_PER_INCH * 16)]
    return max((size for size in sizes if size <= room_mm + _SLACK_MM), default=metric[0])


def _undersize(hole: Hole, systems: Sequence[Sizes], drill_type: str, settings: DrillSettings) -> SizeChoice | None:
    finishing, nominal_mm = settings.finishing, hole.nominal_mm
    least_mm = hole.limits_mm[0] if hole.limits_mm else nominal_mm - settings.same_size_mm
    # Reamers are stocked in whole and half millimetres and in fractions, and cut just above that size.
    standard = _is_whole(nominal_mm * 2) or _is_whole(nominal_mm / MM_PER_INCH * 64)
    at_size = not hole.limits_mm or hole.limits_mm[0] - _SLACK_MM <= nominal_mm < hole.limits_mm[1]
    reamer = standard and at_size and nominal_mm <= finishing.largest_reamer_mm + _AS_WRITTEN_MM
    if drill_type != "indexable" and (reamer or nominal_mm < finishing.smallest_bore_mm):
        stock_mm, size_mm = by_size(finishing.ream, nominal_mm), least_mm if hole.limits_mm else nominal_mm
        if sizes := _first_within(systems, size_mm - 2.1 * stock_mm, size_mm - stock_mm):
            return SizeChoice(sizes[-1], "ream")
    thinnest_mm, usual_mm, most_mm = finishing.bore
    for stock_mm in (usual_mm, max(thinnest_mm, oversize_mm(nominal_mm, drill_type, settings)), thinnest_mm):
        if sizes := _first_within(systems, least_mm - most_mm, least_mm - stock_mm):
            return SizeChoice(sizes[-1], "bore")
    return None


def _first_within(systems: Sequence[Sizes], low_mm: float, high_mm: float) -> Sizes:
    found = (one[bisect_left(one, low_mm - _SLACK_MM) : bisect_right(one, high_mm + _SLACK_MM)] for one in systems)
    return next(filter(None, found), ())


def _stepped(pairs: Pairs) -> list[float]:
    sizes: list[float] = []
    for up_to, step in pairs:
        first = math.floor((sizes[-1] if sizes else 0) / step + _SLACK_MM) + 1
        sizes += [round(float(count * step), 6) for count in range(first, math.floor(up_to / step + _SLACK_MM) + 1)]
    return sizes


def _fraction(inches: Fraction) -> str:
    return " ".join([*(str(part) for part in divmod(inches, 1) if part), "in"])


def _is_whole(number: float) -> bool:
    return abs(number - round(number)) < 1e-4
