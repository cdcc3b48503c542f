"""Limits of size: the classes of ISO 286 up to 500 mm, and deviations as drawings write them.

Source: the standard tolerances and fundamental deviations of ISO 286-1, as transcribed in the libraries isofits,
physeng and pressfit; not checked against the printed standard. Holes follow from shafts by the standard's rules.
"""

import re
from bisect import bisect_left
from typing import NamedTuple

from expert.errors import InputError, quoted
from expert.machining.numerals import LONGEST_NUMBER, parse_number, plain_form
from expert.machining.units import to_metric, unit_size

LARGEST_MM = 500
# Each row below has a figure in um for each range of size, which ends at one of these.
_RANGES_MM: tuple[int, ...] = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500)
_FINE_RANGES_MM = tuple(sorted((*_RANGES_MM, 24, 40, 65, 100, 140, 160, 200, 225, 280, 355, 450)))
_WIDTH_UM = {
    4: "3 4 4 5 6 7 8 10 12 14 16 18 20",
    5: "4 5 6 8 9 11 13 15 18 20 23 25 27",
    6: "6 8 9 11 13 16 19 22 25 29 32 36 40",
    7: "10 12 15 18 21 25 30 35 40 46 52 57 63",
    8: "14 18 22 27 33 39 46 54 63 72 81 89 97",
    9: "25 30 36 43 52 62 74 87 100 115 130 140 155",
    10: "40 48 58 70 84 100 120 140 160 185 210 230 250",
    11: "60 75 90 110 130 160 190 220 250 290 320 360 400",
}
# How far a shaft's largest size lies below the nominal one.
_CLEARANCE_UM = {
    "a": "270 270 280 290 300 300 310 320 340 360 380 410 460 520 580 660 740 820 920 1050 1200 1350 1500 1650",
    "c": "60 70 80 95 110 110 120 130 140 150 170 180 200 210 230 240 260 280 300 330 360 400 440 480",
    "d": "20 30 40 50 65 80 100 120 145 170 190 210 230",
    "e": "14 20 25 32 40 50 60 72 85 100 110 125 135",
    "f": "6 10 13 16 20 25 30 36 43 50 56 62 68",
    "g": "2 4 5 6 7 9 10 12 14 15 17 18 20",
    "h": "0 0 0 0 0 0 0 0 0 0 0 0 0",
}
# How far a shaft's least size lies above the nominal one.
_INTERFERENCE_UM = {
    "k": "0 1 1 1 2 2 2 3 3 4 4 4 5",
    "m": "2 4 6 7 8 9 11 13 15 17 20 21 23",
    "n": "4 8 10 12 15 17 20 23 27 31 34 37 40",
    "p": "6 12 15 18 22 26 32 37 43 50 56 62 68",
    "r": "10 15 19 23 28 28 34 34 41 43 51 54 63 65 68 77 80 84 94 98 108 114 126 132",
    "s": "14 19 23 28 35 35 43 43 53 59 71 79 92 100 108 122 130 140 158 170 190 208 232 252",
    "u": "18 23 28 33 41 48 60 70 87 102 124 144 170 190 210 236 258 284 315 350 390 435 490 540",
}
# These classes follow no rule: how far the least size lies below the nominal one.
_J_BELOW_UM = {
    "j5": "2 2 2 3 4 5 7 9 11 13 16 18 20",
    "j6": "2 2 2 3 4 5 7 9 11 13 16 18 20",
    "j7": "4 4 5 6 8 10 12 15 18 21 26 28 32",
    "J6": "4 3 4 5 5 6 6 6 7 7 7 7 7",
    "J7": "6 6 7 8 9 11 12 13 14 16 16 18 20",
    "J8": "8 8 10 12 13 15 18 20 22 25 26 29 31",
}
_LETTERS = sorted({*_CLEARANCE_UM, *_INTERFERENCE_UM, "js"})
_GRADES = range(4, 17)

_CLASS = re.compile(r"([A-Za-z]{1,2}) ?([0-9]{1,2})")
_AMOUNT = r"([0-9]*[.,]?[0-9]+|[0-9]+\.) ?([a-z\u03bc\"]*)"
_EITHER_WAY = re.compile(rf"(?:\u00b1|\+ ?/? ?-) ?{_AMOUNT}")
_TWO_DEVIATIONS = re.compile(rf"([-+]?) ?{_AMOUNT} ?(?:[/; ]|, |(?=[-+])) ?([-+]?) ?{_AMOUNT}")
_ONE_DEVIATION = re.compile(rf"([-+]) ?{_AMOUNT}")
_EXAMPLES = "h7, H8, \u00b10.02 or +0/-0.013"


class Deviations(NamedTuple):
    """From the nominal size to the least and to the largest."""

    lower_mm: float
    upper_mm: float


def standard_tolerance_um(grade: int, size_mm: float) -> float:
    """The width of an IT grade from 4 to 16. From IT7 on, five grades coarser is ten times wider.

    >>> standard_tolerance_um(7, 40), standard_tolerance_um(12, 40)
    (25, 250)
    """
    return _at(_WIDTH_UM[grade], size_mm) if grade in _WIDTH_UM else 10 * standard_tolerance_um(grade - 5, size_mm)


def it_grade(width_mm: float, size_mm: float) -> int:
    """The coarsest IT grade that fits within a width; 3 stands for anything finer than IT4.

    >>> it_grade(0.025, 40), it_grade(0.04, 40)
    (7, 8)
    """
    size_mm = min(size_mm, LARGEST_MM)
    return max(
        (grade for grade in _GRADES if standard_tolerance_um(grade, size_mm) <= width_mm * 1000 + 1e-6), default=3
    )


def is_class(tolerance: str) -> bool:
    """Whether a tolerance is written as a letter and a grade."""
    return _CLASS.fullmatch(tolerance) is not None


def read_tolerance(typed: str, units: str = "metric") -> str:
    """Check a tolerance, and spell it as a class or as two deviations in mm.

    >>> read_tolerance("h 7"), read_tolerance("+-0,02"), read_tolerance("+0/-.0005", "inch")
    ('h7', '+0.02/-0.02 mm', '+0/-0.0127 mm')
    """
    text = plain_form(typed).strip("() ") if len(typed) <= LONGEST_NUMBER else ""
    if found := _CLASS.fullmatch(text):
        letters, grade = found[1].upper() if found[1][0].isupper() else found[1].lower(), int(found[2])
        least_grade = 5 if letters.isupper() and letters.lower() in _INTERFERENCE_UM else 4
        if f"{letters}{grade}" in _J_BELOW_UM or (letters.lower() in _LETTERS and least_grade <= grade <= _GRADES[-1]):
            return f"{letters}{grade}"
        known = f"{', '.join(_LETTERS)} in grades 5 to 16, and j6 or J7"
        raise InputError(f"the class {quoted(text)} is not known ({known}); give its deviations, such as +0/-0.013")
    lower_mm, upper_mm = sorted(_typed_deviations_mm(text.lower(), typed, units))
    if upper_mm - lower_mm < 0.001 - 1e-12:
        raise InputError(f"expected two limits at least 0.001 mm apart, got {quoted(typed)}")
    upper, lower = (f"{value:+z.7f}".rstrip("0").rstrip(".") for value in (upper_mm, lower_mm))
    return f"{upper}/{lower} mm"


def deviations(tolerance: str, size_mm: float) -> Deviations:
    """The deviations that a tolerance allows at a nominal size. Bare numbers are in mm.

    >>> deviations("h7", 40), deviations("P7", 40)
    (Deviations(lower_mm=-0.025, upper_mm=0.0), Deviations(lower_mm=-0.042, upper_mm=-0.017))
    """
    tolerance = read_tolerance(tolerance)
    if not (found := _CLASS.fullmatch(tolerance)):
        return Deviations(*sorted(_typed_deviations_mm(tolerance, tolerance, "metric")))
    if not 0 < size_mm <= LARGEST_MM:
        raise InputError(f"{tolerance} is known for sizes up to {LARGEST_MM} mm; give its deviations, such as +0/-0.07")
    lower_um = _lower_um(found[1], int(found[2]), size_mm)
    return Deviations(lower_um / 1000, (lower_um + standard_tolerance_um(int(found[2]), size_mm)) / 1000)


def size_limits_mm(size_mm: float, tolerance: str) -> tuple[float, float]:
    """The least and the largest size.

    >>> size_limits_mm(8, "H8")
    (8.0, 8.022)
    """
    lower_mm, upper_mm = deviations(tolerance, size_mm)
    return round(size_mm + lower_mm, 7), round(size_mm + upper_mm, 7)


def _at(row: str, size_mm: float) -> int:
    figures = row.split()
    ranges = _RANGES_MM if len(figures) == len(_RANGES_MM) else _FINE_RANGES_MM
    return int(figures[bisect_left(ranges, round(size_mm, 7))])


def _lower_um(letters: str, grade: int, size_mm: float) -> float:
    letter, hole, width_um = letters.lower(), letters.isupper(), standard_tolerance_um(grade, size_mm)
    if letter == "js":
        return -width_um / 2
    if letter == "j":
        return -_at(_J_BELOW_UM[f"{letters}{grade}"], size_mm)
    if letter in _CLEARANCE_UM:
        clearance_um = _at(_CLEARANCE_UM[letter], size_mm)
        return clearance_um if hole else -clearance_um - width_um
    if hole:
        return _upper_of_tight_hole_um(letter, grade, size_mm) - width_um
    return 0 if letter == "k" and grade > 7 else _at(_INTERFERENCE_UM[letter], size_mm)


def _upper_of_tight_hole_um(letter: str, grade: int, size_mm: float) -> float:
    """A fine hole is shifted so that it fits a shaft one grade finer as the same letters would the other way round."""
    mirrored_um = -_at(_INTERFERENCE_UM[letter], size_mm)
    if size_mm <= _RANGES_MM[0]:
        return mirrored_um
    if (letter, grade) == ("m", 6) and 250 < size_mm <= 315:
        return -9  # The standard's one exception.
    if grade <= (8 if letter in "kmn" else 7):
        return mirrored_um + standard_tolerance_um(grade, size_mm) - standard_tolerance_um(grade - 1, size_mm)
    return 0 if letter in "kn" else mirrored_um


def _typed_deviations_mm(text: str, typed: str, units: str) -> tuple[float, float]:
    def in_mm(sign: str, number: str, unit: str) -> float:
        size = unit_size(unit, "length") if unit else to_metric(1.0, "length", units)
        if size is None:
            raise InputError(f"expected a tolerance such as {_EXAMPLES}, got {quoted(typed)}")
        return round(parse_number(sign + number.replace(",", ".")) * size, 7) + 0.0

    if found := _EITHER_WAY.fullmatch(text):
        return in_mm("-", *found.groups()), in_mm("+", *found.groups())
    if found := _ONE_DEVIATION.fullmatch(text):
        return 0.0, in_mm(*found.groups())
    if found := _TWO_DEVIATIONS.fullmatch(text):
        first, second = in_mm(found[1], found[2], found[3] or found[6]), in_mm(found[4], found[5], found[6] or found[3])
        # Only a zero may go without its sign: 0.02/0.01 could be read in several ways.
        if (found[1] or not first) and (found[4] or not second):
            return first, second
    raise InputError(f"expected a tolerance such as {_EXAMPLES}, got {quoted(typed)}")
