"""Small helpers for the sentences of the advice."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from expert.errors import InputError
from expert.machining.codes import parse_code
from expert.machining.units import from_metric, show, show_number, to_metric

_METRIC = re.compile(r"(?:(?P<low>\d+(?:\.\d+)?)-)?(?P<high>\d+(?:\.\d+)?) mm(?P<rev>/rev)?\b")
_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


@dataclass(frozen=True)
class UnitFormatter:
    """Formats quantities and insert codes in the job's units."""

    units: str

    def __call__(self, value: float, kind: str) -> str:
        return show(float(value), kind, self.units)

    def number(self, value: float, kind: str) -> str:
        return show_number(float(value), kind, self.units)

    def about(self, value: float, kind: str, digits: int = 2) -> str:
        """Format an estimate to a few significant digits."""
        return self(to_metric(significant(from_metric(value, kind, self.units), digits), kind, self.units), kind)

    def converted(self, metric_text: str) -> str:
        """Convert the lengths and feeds in a metric sentence to the job's units.

        >>> UnitFormatter("inch").converted("outside 0.1-0.3 mm/rev")
        'outside 0.0039-0.0118 in/rev'
        """

        def shown(found: re.Match[str]) -> str:
            kind = "feed" if found["rev"] else "length"
            low = f"{self.number(float(found['low']), kind)}-" if found["low"] else ""
            return low + self(float(found["high"]), kind)

        return metric_text if self.units == "metric" else _METRIC.sub(shown, metric_text)

    def nose(self, re_mm: float) -> str:
        """Format a nose radius; in inches, as the fraction on the box.

        >>> UnitFormatter("inch").nose(0.8), UnitFormatter("metric").nose(0.8)
        ('1/32 in', '0.8 mm')
        """
        sixty_fourths = from_metric(re_mm, "length", "inch") * 64
        if self.units == "inch" and sixty_fourths > 0.9 and abs(sixty_fourths - round(sixty_fourths)) < 0.06:
            return f"{Fraction(round(sixty_fourths), 64)} in"
        return self(re_mm, "length")

    def insert(self, code: str, grade: str = "") -> str:
        """Name a tool by its code and grade, or by its description."""
        if grade in code.split():
            return code
        if grade and re.search(r"\b(insert|tool|blade|drill)\b", code):
            return f"{code} in grade {grade}"
        return f"{(ansi_spelling(code) or code) if self.units == 'inch' else code} {grade}".strip()


def ansi_spelling(code: str) -> str | None:
    """Return a code's inch spelling, or None for a maker's own code that the standards do not cover."""
    try:
        return parse_code(code).ansi
    except InputError:
        return None


def counted(count: int) -> str:
    """Write a small number as a word."""
    return _COUNTS[count] if count < len(_COUNTS) else str(count)


def number_of(count: int, noun: str) -> str:
    """Write a count with its noun.

    >>> number_of(1, "job"), number_of(1200, "job")
    ('1 job', '1,200 jobs')
    """
    return f"{count:,} {noun}{'s' * (count != 1)}"


def listed(parts: Iterable[str], last: str = "and") -> str:
    """Join the parts of a list in a sentence.

    >>> listed(["a", "b", "c"])
    'a, b and c'
    """
    *others, final = parts
    return f"{', '.join(others)} {last} {final}" if others else final


def minutes(time_min: float) -> str:
    """Format a tool life, without false precision.

    >>> minutes(21.4), minutes(3.26), minutes(0.004)
    ('21 min', '3.3 min', 'under 0.1 min')
    """
    return "under 0.1 min" if time_min < 0.1 else f"{time_min:.{0 if time_min >= 9.95 else 1}f} min"


def significant(value: float, digits: int = 4) -> float:
    """Round to a number of significant digits."""
    return float(f"{value:.{digits}g}")
