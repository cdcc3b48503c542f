"""Hardness as people state it, and its conversion between scales."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from expert.errors import InputError
from expert.machining.units import MPA_PER_KSI

SOFTEST_HRC = 20.0
HARDEST_BRINELL_HRC = 58.0
# Shops quote Rockwell a little past both ends of the table (18 HRC, 100 HRB, 70 HRC).
ROCKWELL_OVERRUN = 2.5
EXPECTED = "expected a number in HB, or text such as 28 HRC, 85 HRB, 300 HV, 900 MPa or 130 ksi"

_SPELLINGS = {
    "HB": r"hbw|hbs|hbn|bhn|hb|brinell",
    "HRC": r"hrc|rc|rockwell ?c",
    "HRB": r"hrbw?|rb|rockwell ?b",
    "HV": r"hv|vhn|vpn|vickers",
    "MPa": r"mpa|n ?/ ?mm ?\^?[2²]",
    "ksi": r"ksi",
    "psi": r"psi",
}
_SCALE = "|".join(_SPELLINGS.values())
_NUMBER = r"\d{1,7}(?:[.,]\d{1,16})?"
_AMOUNT = rf"(?P<first>{_NUMBER})(?: ?(?P<join>-|\u2013|\.\.\.?|to|\+/?-|±|/) ?(?P<second>{_NUMBER}))?"
# The digits after HV or HB name the test load: 300 HV30, 200 HBW 10/3000.
_STATED = rf"(?:rm ?[=:]? ?)?(?:(?P<before>{_SCALE}) ?[=:]? ?)?{_AMOUNT} ?(?P<after>{_SCALE})?(?P<load> ?\d[\d./]*)?"
_ENDS_A_NAME = rf"(?:{_AMOUNT} ?(?:{_SCALE})|(?:{_SCALE}) ?[=:]? ?[\d.,]+(?: ?(?:-|to) ?[\d.,]+)?)[ )]*"


@dataclass(frozen=True)
class Hardness:
    """A value on one scale: HB, HRC, HRB, HV, or MPa of tensile strength."""

    value: float
    scale: str
    top_of_range: bool = False

    def __str__(self) -> str:
        return f"{self.value:g} {self.scale}"


@dataclass(frozen=True)
class HardnessTable:
    """Hardness conversion for steel. Each scale has two rising columns: Vickers, and the scale's value."""

    columns: Mapping[str, tuple[Sequence[float], Sequence[float]]]

    def to_hv(self, value: float, scale: str) -> float | None:
        """Vickers hardness, or None where the scale does not reach."""
        if scale == "HV":
            return value
        hv, values = self.columns[scale]
        if scale.startswith("HR"):
            reaches = values[0] - ROCKWELL_OVERRUN <= value <= values[-1] + ROCKWELL_OVERRUN
            return _extend_linearly(value, values, hv) if reaches else None
        return _extend_in_proportion(value, values, hv)

    def from_hv(self, hardness_hv: float, scale: str) -> float:
        """The value on a scale. The caller decides where that scale stops being meaningful."""
        hv, values = self.columns[scale]
        return (_extend_linearly if scale.startswith("HR") else _extend_in_proportion)(hardness_hv, hv, values)


def parse_hardness(stated: object) -> Hardness:
    """Read a hardness. A bare number is HB, and a range gives its top, which is the safe side.

    >>> print(parse_hardness("28-32 HRC"), parse_hardness("HRc 58,5"), parse_hardness("130 ksi"), parse_hardness(180))
    32 HRC 58.5 HRC 896 MPa 180 HB
    """
    text = " ".join(str(stated)[:80].lower().split())
    found = re.fullmatch(_STATED, text)
    words = [word for word in found.group("before", "after") if word] if found else []
    scales = {scale for word in words for scale, spellings in _SPELLINGS.items() if re.fullmatch(spellings, word)}
    if not found or len(scales) > 1 or (found["load"] and not (found["after"] and scales <= {"HB", "HV"})):
        raise InputError(f"cannot read {str(stated)[:80]!r}: {EXPECTED}", key="hardness")
    scale = scales.pop() if scales else "HB"
    value = _number(found["first"], scale)
    if found["second"]:
        second = _number(found["second"], scale)
        value = value + second if found["join"] in ("+-", "+/-", "±") else max(value, second)
    if scale in ("ksi", "psi"):
        value, scale = round(value * MPA_PER_KSI / (1000 if scale == "psi" else 1)), "MPa"
    return Hardness(value, scale, top_of_range=bool(found["second"]))


def split_off_hardness(name: str) -> tuple[str, Hardness | None]:
    """Separate a material's name from a hardness written after it.

    >>> split_off_hardness("D2-62 HRC")
    ('D2-', Hardness(value=62.0, scale='HRC', top_of_range=False))
    """
    if not re.search(_SCALE, name, re.IGNORECASE):
        return name, None
    ending = re.compile(_ENDS_A_NAME, re.IGNORECASE)
    for gap in re.finditer(r"[ (@/-]|,(?!\d)", name):
        found = ending.fullmatch(name, gap.end())
        if found and not _is_name_then_value(found):
            return name[: gap.end()], parse_hardness(found[0].rstrip(" )"))
    return name, None


def _is_name_then_value(found: re.Match[str]) -> bool:
    # "AISI 4140 - 28 HRC" holds no range: the ends of a real one rise, and lie close together.
    if not found["second"] or found["join"] in ("+-", "+/-", "±"):
        return False
    low, high = (float(found[end].replace(",", ".")) for end in ("first", "second"))
    return not high / 2 <= low <= high


def _number(text: str, scale: str) -> float:
    # No metal has a strength of 1.1 MPa, so 1,100 MPa and 1.100 MPa can only be thousands.
    if scale in ("MPa", "psi") and re.fullmatch(r"\d,\d{3}|\d\.\d00|\d\.\d50|\d{2,3},000", text):
        return float(re.sub("[.,]", "", text))
    return float(text.replace(",", "."))


def _extend_linearly(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Interpolate, and extend the last segment past either end."""
    if xs[0] <= x <= xs[-1]:
        return float(np.interp(x, xs, ys))
    end, inner = (0, 1) if x < xs[0] else (-1, -2)
    return ys[end] + (x - xs[end]) * (ys[end] - ys[inner]) / (xs[end] - xs[inner])


def _extend_in_proportion(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Interpolate, and keep the last ratio past either end."""
    nearest = min(max(x, xs[0]), xs[-1])
    return float(np.interp(nearest, xs, ys)) * x / nearest
