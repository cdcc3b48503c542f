"""Quantities with units: read as people write them, held in metric, shown in either system."""

import math
import re
from dataclasses import dataclass, field
from numbers import Real

from expert.errors import InputError
from expert.machining.arrays import Amount
from expert.machining.numerals import LONGEST_NUMBER, looks_like_date, not_a_number, parse_number, plain_form

MM_PER_INCH = 25.4
_M_PER_FOOT = 0.3048
_N_PER_LBF = 4.4482216152605
_N_PER_KGF = 9.80665
_KW_PER_HP = 550 * _M_PER_FOOT * _N_PER_LBF / 1000
MPA_PER_KSI = 1000 * _N_PER_LBF / MM_PER_INCH**2
# ISO 1302:1992, grades N1 to N12.
_RA_UM_OF_GRADE = (0.025, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6, 3.2, 6.3, 12.5, 25.0, 50.0)
# Exact for a sine wave, and the handbooks' figure for a turned surface.
_RMS_PER_RA = 1.11


@dataclass(frozen=True)
class Kind:
    """A kind of quantity: its unit and decimals in each system, and the metric size of every unit that is read."""

    names: tuple[str, str]
    decimals: tuple[int, int]
    spellings: dict[str, float]
    sizes: dict[str, float] = field(init=False, default_factory=dict)

    def __post_init__(self) -> None:
        self.sizes.update({word: size for words, size in self.spellings.items() for word in words.split()})


KINDS = {
    "length": Kind(
        ("mm", "in"),
        (3, 4),
        {
            "mm millimetre millimetres millimeter millimeters": 1,
            "in inch inches \" ''": MM_PER_INCH,
            "cm": 10,
            "m metre metres meter meters": 1000,
            "um micron microns": 0.001,
            "thou": MM_PER_INCH / 1000,
            "ft foot feet": 12 * MM_PER_INCH,
        },
    ),
    "feed": Kind(
        ("mm/rev", "in/rev"),
        (3, 4),
        {
            "mm/rev mm/r mm/u mm/tr mmpr mm": 1,
            'in/rev in/r inch/rev inches/rev "/rev ipr in inch "': MM_PER_INCH,
            "thou/rev thou": MM_PER_INCH / 1000,
            "um/rev": 0.001,
        },
    ),
    "speed": Kind(
        ("m/min", "SFM"),
        (0, 0),
        {"m/min m/minute mpm smm": 1, "sfm sfpm fpm ft/min feet/min": _M_PER_FOOT, "m/s": 60},
    ),
    "power": Kind(
        ("kW", "hp"),
        (2, 2),
        {"kw kilowatt kilowatts": 1, "hp bhp horsepower": _KW_PER_HP, "w watt watts": 0.001, "ps cv": 0.73549875},
    ),
    "torque": Kind(
        ("N m", "lbf ft"),
        (1, 1),
        {
            "nm": 1,
            "lbfft lbft ftlbf ftlb ftlbs": _N_PER_LBF * _M_PER_FOOT,
            "lbfin lbin inlbf inlb inlbs": _N_PER_LBF * _M_PER_FOOT / 12,
            "kgfm kgm": _N_PER_KGF,
            "knm": 1000,
        },
    ),
    "force": Kind(("N", "lbf"), (0, 0), {"n": 1, "lbf lb lbs": _N_PER_LBF, "kn": 1000, "dan": 10, "kgf": _N_PER_KGF}),
    "roughness": Kind(
        ("um", "uin"),
        (2, 0),
        {
            "um u micron microns micrometre micrometres micrometer micrometers": 1,
            'uin uinch u" microin microinch microinches': MM_PER_INCH / 1000,
        },
    ),
    "pressure": Kind(
        ("N/mm2", "ksi"),
        (0, 1),
        {"n/mm2 mpa": 1, "ksi": MPA_PER_KSI, "psi": MPA_PER_KSI / 1000, "gpa": 1000, "kgf/mm2": _N_PER_KGF},
    ),
    "time": Kind(
        ("min", "min"),
        (2, 2),
        {"min mins minute minutes": 1, "s sec secs second seconds": 1 / 60, "h hr hrs hour hours": 60},
    ),
    "angle": Kind(("deg", "deg"), (1, 1), {"deg degree degrees \u00b0": 1, "rad": 180 / math.pi}),
    "rpm": Kind(("rpm", "rpm"), (0, 0), {"rpm rev/min r/min u/min tr/min 1/min /min min1": 1}),
}

_NUMBER_THEN_UNIT = re.compile(r"([-+]?[.,]?[0-9](?:[0-9 .,'/-]*[0-9])?\.?(?:e[-+]?[0-9]+)?) ?(.*)")
_DIAMETER_SIGN = "\u00f8|\u2300|\u2205|\u03c6|diameter|diam\\.?|dia\\.?"
_LABELS = {
    "length": re.compile(rf"^(?:{_DIAMETER_SIGN}) ?| ?(?:{_DIAMETER_SIGN})$"),
    "roughness": re.compile(r"^(?:ra)? ?(?:max\.?)? ?(?:<=|[=:<\u2264])? ?| ?(?:ra)? ?(?:max\.?)?$"),
}


def parse_quantity(value: object, kind: str, units: str = "metric") -> float:
    """Convert to metric a bare number in `units`, or text with its own unit.

    >>> parse_quantity('1 1/4"', "length"), parse_quantity("N7", "roughness"), parse_quantity(2, "length", "inch")
    (31.75, 1.6, 50.8)
    """
    if isinstance(value, str) and len(value) <= LONGEST_NUMBER:
        size = _parse_text(value, kind, units)
    elif isinstance(value, Real) and not isinstance(value, bool) and value < 1e300 and not value <= -1e300:
        size = to_metric(float(value), kind, units)
    else:
        size = math.nan
    if not math.isfinite(size):
        text = "a huge number" if isinstance(value, int) and abs(value) > 1e300 else str(value)
        others = ", ".join(words.split()[0] for words in KINDS[kind].spellings)
        raise not_a_number(text, f"a number in {unit_name(kind, units)}, or one with its unit ({others})")
    # Twelve digits drop the binary noise of the conversion, so that 3 in is 76.2 mm exactly.
    return float(f"{size:.12g}")


def split_quantity(text: str) -> tuple[str, str] | None:
    """Split a text into number and unit, in lower case. Return None if it does not start with a number.

    >>> split_quantity("50,5 mm"), split_quantity("3")
    (('50,5', 'mm'), ('3', ''))
    """
    found = _NUMBER_THEN_UNIT.fullmatch(plain_form(text).lower()) if len(text) <= LONGEST_NUMBER else None
    return (found[1], found[2]) if found else None


def bare_number(text: str, kind: str) -> str | None:
    """Return the number in a text that has no unit, or None for any other text.

    >>> bare_number("Ra 1.6", "roughness"), bare_number("2 in", "length")
    ('1.6', None)
    """
    parts = split_quantity(_without_label(text, kind)) if len(text) <= LONGEST_NUMBER else None
    return parts[0] if parts and not parts[1] and not looks_like_date(text) else None


def unit_size(unit: str, kind: str) -> float | None:
    """The metric size of one `unit`, or None if it is not a unit of this kind.

    >>> unit_size("SFM", "speed"), unit_size("kW", "speed")
    (0.3048, None)
    """
    spelling = plain_form(unit).lower().replace("\u03bc", "u").replace(" per ", "/").replace("per ", "/")
    return KINDS[kind].sizes.get(re.sub("[ .*^\u00b7\u22c5-]", "", spelling))


def unit_name(kind: str, units: str = "metric") -> str:
    """The unit in which a kind of quantity is shown."""
    return KINDS[kind].names[units == "inch"]


def to_metric(value: Amount, kind: str, units: str = "metric") -> Amount:
    """Convert a value from `units` to metric."""
    return value * _size_of_shown_unit(kind, units)


def from_metric(value: Amount, kind: str, units: str = "metric") -> Amount:
    """Convert a metric value to `units`."""
    return value / _size_of_shown_unit(kind, units)


def show_number(value: float, kind: str, units: str = "metric") -> str:
    """Format a metric value in `units`, with the usual decimals and at least two digits."""
    number = from_metric(value, kind, units)
    decimals = KINDS[kind].decimals[units == "inch"]
    if number and math.isfinite(number):
        decimals = min(max(decimals, 1 - math.floor(math.log10(abs(number)))), 9)
    text = f"{number:z.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def show(value: float, kind: str, units: str = "metric") -> str:
    """Format a metric value in `units`, with its unit.

    >>> show(2.5, "length"), show(2.54, "length", "inch"), show(200, "speed", "inch")
    ('2.5 mm', '0.1 in', '656 SFM')
    """
    return f"{show_number(value, kind, units)} {unit_name(kind, units)}"


def _size_of_shown_unit(kind: str, units: str) -> float:
    return KINDS[kind].sizes[unit_name(kind, units).lower().replace(" ", "")]


def _parse_text(typed: str, kind: str, units: str) -> float:
    text = plain_form(typed).lower()
    if kind == "roughness":
        if (grade := re.fullmatch(r"(?:iso )?n ?([1-9]|1[0-2])", text)) is not None:
            return _RA_UM_OF_GRADE[int(grade[1]) - 1]
        if "rms" in text:
            return _rms_um(text.replace("rms", "", 1), units) / _RMS_PER_RA
        if re.search("r[zqty]|rmax", text):
            raise InputError(f"{typed!r} is not Ra; give the Ra, or give an Rz as rz_max")
    text = _without_label(text, kind)
    if kind == "rpm":
        text = text.replace(" 1/min", " rpm")
    parts = None if looks_like_date(text) else split_quantity(text)
    size = parts and (unit_size(parts[1], kind) if parts[1] else _size_of_shown_unit(kind, units))
    return parse_number(parts[0]) * size if parts and size else math.nan


def _rms_um(text: str, units: str) -> float:
    """RMS is a mark of inch drawings, so a bare whole number from 4 up is in microinches in any job."""
    number = bare_number(text, "roughness")
    return _parse_text(text, "roughness", "inch" if number and number.isdigit() and int(number) >= 4 else units)


def _without_label(text: str, kind: str) -> str:
    return _LABELS[kind].sub("", plain_form(text).lower()) if kind in _LABELS else text
