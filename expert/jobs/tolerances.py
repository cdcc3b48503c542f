"""A job's tolerance, given as a key of its own or written after the final diameter."""

import re
from typing import Any, NamedTuple

from expert.errors import InputError
from expert.jobs.values import JobKey, Quantity
from expert.machining import fits
from expert.machining.numerals import LONGEST_NUMBER, looks_like_date, plain_form
from expert.machining.units import MM_PER_INCH, split_quantity, unit_size

# 1-1/4 is a fraction and 40e6 a number, so a minus or an e counts only after a space.
_SIZE_THEN_TOLERANCE = re.compile(
    r"(?P<size>[^+\u00b1]*?[0-9]\.? ?(?:mm|inch|in|\")?) ?\(?"
    r"(?P<tolerance>(?:\+|\u00b1|(?<= )0[ /]+[-+]|(?<= )- ?[0-9]*[.,][0-9]|(?<= )-0[ /]+\+).*?"
    r"|(?:(?<= )[eE]|[A-DF-Za-df-z][sS]?) ?[0-9]{1,2})\)? ?(?P<unit>mm|inch|in|\")?"
)
_ENDS_IN_UNIT = re.compile(r"[A-Za-z\"]\)?$")


class DrawnSize(NamedTuple):
    """A diameter as the drawing gives it."""

    nominal_mm: float
    least_mm: float
    most_mm: float

    @property
    def middle_mm(self) -> float:
        return round((self.least_mm + self.most_mm) / 2, 9)


class Tolerance(JobKey):
    """A class of ISO 286, or deviations. They are held as text, in mm."""

    def parse(self, value: object, units: str = "metric") -> str:
        # YAML reads -0.013 as a number. It also drops the plus of +0.02, which could then mean either way.
        if isinstance(value, int | float) and not isinstance(value, bool) and 0 < value < 1e6:
            raise InputError(f"{value:g} could mean several things; write \u00b1{value:g} or +{value:g}/-0")
        return fits.read_tolerance(super().parse(value), units)

    def with_unit(self, value: Any, unit: str) -> Any:
        bare = not (fits.is_class(str(value).strip()) or _ENDS_IN_UNIT.search(str(value).strip()))
        return f"{value} {unit}" if bare else value


class ToleratedSize(Quantity):
    """A size that may be followed by its tolerance. The value is the nominal size."""

    def parse(self, value: object, units: str = "metric") -> Any:
        return super().parse(split_tolerance(value, units)[0], units)

    def with_unit(self, value: Any, unit: str) -> Any:
        found = _match(value)
        return f"{value} {unit}" if found and not (found["unit"] or _ENDS_IN_UNIT.search(found["size"])) else value


def split_tolerance(value: object, units: str = "metric") -> tuple[object, str | None]:
    """Split a size from any tolerance that follows it. A unit on either holds for both.

    >>> split_tolerance("40 h7"), split_tolerance(".3125 +0/-.0005 in"), split_tolerance("1 1/4")
    (('40', 'h7'), ('.3125 in', '+0/-0.0127 mm'), ('1 1/4', None))
    """
    if not (found := _match(value)):
        return value, None
    size, tolerance, unit = found["size"].strip(), found["tolerance"], found["unit"]
    own_unit = (split_quantity(size.lstrip("\u00d8\u00f8\u2300 ")) or ("", ""))[1]
    if shared_unit := unit or own_unit:
        units = "inch" if unit_size(shared_unit, "length") == MM_PER_INCH else "metric"
    return f"{size} {unit}" if unit and not own_unit else size, fits.read_tolerance(tolerance, units)


def drawn_size(nominal_mm: float, tolerance: str) -> DrawnSize:
    """Work out the limits of a diameter."""
    try:
        size = DrawnSize(nominal_mm, *fits.size_limits_mm(nominal_mm, tolerance))
    except InputError as error:
        raise InputError(error.cause, "tolerance") from None
    if max(size.most_mm - nominal_mm, nominal_mm - size.least_mm) > nominal_mm / 2:
        raise InputError(f"{tolerance} is too wide for a diameter of {nominal_mm:g} mm; check its unit", "tolerance")
    return size


def written_tolerance(values: dict[str, Any], typed_diameter: object, units: str) -> dict[str, str]:
    """Take the tolerance out of the final diameter as it was typed."""
    tolerance = split_tolerance(typed_diameter, units)[1]
    if tolerance and values.get("tolerance", tolerance) != tolerance:
        raise InputError(f"final_diameter already has the tolerance {tolerance}; keep one", "tolerance")
    return {"tolerance": tolerance} if tolerance else {}


def aimed_at_middle(values: dict[str, Any]) -> dict[str, Any]:
    """Move the final diameter to the middle of its tolerance, and keep the size as drawn beside it."""
    if not values.get("tolerance") or not values.get("final_diameter"):
        return values
    size = drawn_size(values["final_diameter"], values["tolerance"])
    return values | {"final_diameter": size.middle_mm, "drawn_size": size}


def _match(value: object) -> re.Match[str] | None:
    if not isinstance(value, str) or len(value) > LONGEST_NUMBER or looks_like_date(value):
        return None
    return _SIZE_THEN_TOLERANCE.fullmatch(plain_form(value))
