"""The limits of size of each thread form, by its standard's tables and formulas. All results are in mm."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from expert.machining.threads import tables
from expert.machining.threads.designation import Designation

Range = tuple[float, float]
INCH = 25.4
# One tolerance grade is four steps of the R40 series, and a nut's pitch diameter gets five more than its bolt's.
_GRADE_STEPS, _NUT_STEPS = 4, 5


class ThreadLimits(NamedTuple):
    """`crest` is the major diameter outside and the minor inside. A taper's sizes are those at the end face."""

    tolerance_class: str
    crest: Range
    pitch: Range
    root_clearance_mm: float = 0


def limits_of(read: Designation, internal: bool) -> ThreadLimits:
    """The limits for the stated class, or else for the form's usual one.

    >>> from expert.machining.threads.designation import read_designation
    >>> limits_of(read_designation("M10"), internal=False)[:3]
    ('6g', (9.732, 9.968), (8.862, 8.994))
    """
    stated = read.internal_class if internal else read.external_class
    found = _BY_FORM[read.form](read, internal, stated)
    digits = 4 if tables.FORMS[read.form].inch else 3
    crest, pitch = ((round(low, digits), round(high, digits)) for low, high in (found.crest, found.pitch))
    return found._replace(crest=crest, pitch=pitch)


def preferred_um(value_um: float, steps: int = 0) -> float:
    """The nearest number of the R40 series, or the one so many steps from it.

    >>> preferred_um(121), preferred_um(118, steps=5)
    (118, 160)
    """
    decade = math.floor(math.log10(value_um)) - 2
    series = (*tables.R40, 1000)
    nearest = min(range(len(series)), key=lambda at: abs(series[at] * 10.0**decade - value_um))
    more, at = divmod(nearest + steps, len(tables.R40))
    return round(tables.R40[at] * 10.0 ** (decade + more))


def _pitch_grade_6_um(diameter_mm: float, pitch_mm: float) -> float:
    """90 P^0.4 d^0.1, where d is the geometric mean of the diameter's range (ISO 965-1)."""
    ends = tables.DIAMETER_RANGES_MM
    low, high = next(((a, b) for a, b in pairwise(ends) if diameter_mm <= b), (diameter_mm, diameter_mm))
    return tables.PITCH_GRADE_6_UM.get(high, {}).get(pitch_mm) or 90 * pitch_mm**0.4 * (low * high) ** 0.05


def _crest_grade_6_um(pitch_mm: float, internal: bool) -> float:
    if not internal:
        return tables.MAJOR_GRADE_6_UM.get(pitch_mm) or 180 * pitch_mm ** (2 / 3) - 3.15 / math.sqrt(pitch_mm)
    by_formula = 230 * pitch_mm**0.7 if pitch_mm >= 1 else 433 * pitch_mm - 190 * pitch_mm**1.22
    return tables.MINOR_GRADE_6_UM.get(pitch_mm) or by_formula


def _band(basic: float, allowance: float, tolerance: float, internal: bool) -> Range:
    """A nut's limits lie above the basic size and a bolt's below it."""
    if internal:
        return basic + allowance, basic + allowance + tolerance
    return basic - allowance - tolerance, basic - allowance


def _from_inches(band: Range) -> Range:
    return round(band[0], 4) * INCH, round(band[1], 4) * INCH


def _metric(read: Designation, internal: bool, stated: str) -> ThreadLimits:
    size, pitch = read.major_mm, read.pitch_mm
    name = stated or (("5H", "6H") if internal else ("6h", "6g"))[size > 1.4]
    position = name[1].lower()
    by_formula = {"g": 15, "f": 30, "e": 50}.get(position, 0) + 11 * pitch
    allowance = 0 if position == "h" else (tables.ALLOWANCES_UM[position].get(pitch) or round(by_formula)) / 1000
    pitch_um = preferred_um(_pitch_grade_6_um(size, pitch), _GRADE_STEPS * (int(name[0]) - 6) + _NUT_STEPS * internal)
    crest_um = preferred_um(_crest_grade_6_um(pitch, internal), _GRADE_STEPS * (int(name[-2]) - 6))
    crest = _band(round(size - 1.082532 * pitch * internal, 3), allowance, crest_um / 1000, internal)
    return ThreadLimits(name, crest, _band(round(size - 0.649519 * pitch, 3), allowance, pitch_um / 1000, internal))


def _trapezoidal(read: Designation, internal: bool, stated: str) -> ThreadLimits:
    size, pitch, name = read.major_mm, read.pitch_mm, stated or ("7H" if internal else "7e")
    allowance_um = {
        "e": tables.ALLOWANCES_UM["e"].get(pitch, 50 + 11 * pitch) if pitch <= 3 else 47.49 * math.sqrt(pitch),
        "c": 125 + 11 * pitch if pitch <= 2 else 5 + 94.12 * math.sqrt(pitch),
    }.get(name[1])
    # Each further start widens the tolerance by 12%, up to five starts.
    steps = _GRADE_STEPS * (int(name[0]) - 6) + _NUT_STEPS * internal + 2 * (min(read.starts, 5) - 1)
    pitch_um = preferred_um(_pitch_grade_6_um(size, pitch), steps)
    crest_um = preferred_um(_crest_grade_6_um(pitch, internal), -2 * _GRADE_STEPS)
    allowance = preferred_um(allowance_um) / 1000 if allowance_um else 0
    clearance = 0.15 if pitch < 2 else 0.25 if pitch < 6 else 0.5 if pitch <= 12 else 1
    crest = _band(size - pitch * internal, 0, crest_um / 1000, internal)
    return ThreadLimits(name, crest, _band(size - pitch / 2, allowance, pitch_um / 1000, internal), clearance)


def _unified(read: Designation, internal: bool, stated: str) -> ThreadLimits:
    size, pitch, name = read.size, read.pitch_mm / INCH, stated or ("2B" if internal else "2A")
    # The tolerance is for an engagement of one diameter in the coarse and fine series, else of nine pitches.
    engaged = size if read.name.endswith(("UNC", "UNF", "-4 UN", "-6 UN", "-8 UN")) else 9 * pitch
    class_2a = 0.0015 * size ** (1 / 3) + 0.0015 * math.sqrt(engaged) + 0.015 * pitch ** (2 / 3)
    tolerance = round(class_2a * {"1": 1.5, "2": 1, "3": 0.75}[name[0]] * (1.3 if internal else 1), 4)
    allowance = round(0.3 * class_2a, 4) if name in ("1A", "2A") else 0
    if internal:
        crest = _unified_minor(size, pitch, name)
    else:
        crest = _band(size, allowance, (0.09 if name == "1A" else 0.06) * pitch ** (2 / 3), False)
    flanks = _band(round(size - 0.649519 * pitch + 1e-7, 4), allowance, tolerance, internal)
    return ThreadLimits(name, _from_inches(crest), _from_inches(flanks))


def _unified_minor(size: float, pitch: float, name: str) -> Range:
    basic = size - 1.082532 * pitch
    fine = min(0.05 * pitch ** (2 / 3) + 0.03 * pitch / size - 0.002, 0.394 * pitch)
    usual = 0.25 * pitch - 0.4 * pitch**2 if pitch <= 0.25 else 0.15 * pitch
    if name == "3B":
        tolerance = max(fine, 0.23 * pitch - 1.5 * pitch**2 if pitch < 1 / 12.5 else 0.12 * pitch)
    else:
        tolerance = max(fine, usual) if size < 0.25 else usual
    digits = 3 if size >= 0.138 else 4
    return round(basic, digits), round(basic + tolerance, 4 if name == "3B" else digits)


def _acme(read: Designation, internal: bool, stated: str) -> ThreadLimits:
    size, pitch, name = read.size, read.pitch_mm / INCH, stated or "2G"
    share, allowance = {"2G": (0.03, 0.008), "3G": (0.014, 0.006), "4G": (0.01, 0.004)}[name]
    tolerance = round(share * (math.sqrt(pitch) + math.sqrt(size) / 5), 4)
    flanks = _band(size - pitch / 2, 0 if internal else round(allowance * math.sqrt(size), 4), tolerance, internal)
    crest = _band(size - pitch * internal, 0, max(0.05 * pitch, 0.005), internal)
    return ThreadLimits(name, _from_inches(crest), _from_inches(flanks), (0.01 if pitch > 0.099 else 0.005) * INCH)


def _whitworth(read: Designation, internal: bool, stated: str) -> ThreadLimits:
    size, pitch, name = read.size, read.pitch_mm / INCH, stated or ("normal" if internal else "medium")
    medium = 0.002 * size ** (1 / 3) + 0.003 * math.sqrt(size) + 0.005 * math.sqrt(pitch)
    tolerance = medium * {"close": 2 / 3, "medium": 1}.get(name, 1.5)
    allowance = 0.3 * medium if size <= 0.75 and not internal and name != "close" else 0
    if internal:
        added = 0.004 if pitch < 1 / 25 else 0.005 if pitch < 1 / 21 else 0.007
        crest = _band(size - 1.280654 * pitch, 0, 0.2 * pitch + added, True)
    else:
        crest = _band(size, allowance, tolerance + 0.01 * math.sqrt(pitch), False)
    return ThreadLimits(
        name, _from_inches(crest), _from_inches(_band(size - 0.640327 * pitch, allowance, tolerance, internal))
    )


def _bsp(read: Designation, internal: bool, stated: str) -> ThreadLimits:
    pipe, name, depth = tables.BSP[read.size], "" if internal else stated or "A", round(0.640327 * read.pitch_mm, 3)
    crest_tolerance = pipe.minor_tolerance_mm if internal else 2 * pipe.pitch_tolerance_mm
    flanks = _band(pipe.major_mm - depth, 0, pipe.pitch_tolerance_mm * (2 if name == "B" else 1), internal)
    return ThreadLimits(name, _band(pipe.major_mm - 2 * depth * internal, 0, crest_tolerance, internal), flanks)


def _bspt(read: Designation, internal: bool, _: str) -> ThreadLimits:
    pipe, depth = tables.BSP[read.size], 0.640327 * read.pitch_mm
    at_face = pipe.major_mm - depth - (0 if internal else (pipe.gauge_mm or 0) * tables.PIPE_TAPER)
    turns = 1.5 if read.size > 2 else 1.25 if internal else 1
    return _gauged(at_face, -depth if internal else depth, turns * read.pitch_mm)


def _npt(read: Designation, internal: bool, _: str) -> ThreadLimits:
    pipe, pitch = tables.NPT[read.size], read.pitch_mm
    small_end = pipe.major_mm - (0.05 * pipe.major_mm / INCH + 1.1) * pitch
    at_face = small_end + internal * (pipe.gauge_mm or 0) * tables.PIPE_TAPER
    return _gauged(at_face, (-0.8 if internal else 0.8) * pitch, pitch)


def _gauged(pitch_diameter_mm: float, to_crest_mm: float, gauge_travel_mm: float) -> ThreadLimits:
    """A taper thread is in tolerance while its gauge stops within so many turns of flush."""
    low, high = (pitch_diameter_mm + sign * gauge_travel_mm * tables.PIPE_TAPER for sign in (-1, 1))
    return ThreadLimits("", (low + to_crest_mm, high + to_crest_mm), (low, high))


_BY_FORM: dict[str, Callable[[Designation, bool, str], ThreadLimits]] = {
    "metric": _metric,
    "trapezoidal": _trapezoidal,
    "unified": _unified,
    "acme": _acme,
    "whitworth": _whitworth,
    "bsp": _bsp,
    "bspt": _bspt,
    "npt": _npt,
}
