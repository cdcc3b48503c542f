"""The sizes of circlip grooves, O-ring glands and thread reliefs, by the name of their standard."""

import re
from dataclasses import dataclass

from expert.catalog.tables import Row, rows_of
from expert.errors import InputError, quoted
from expert.files.shop import Shop
from expert.machining.units import MM_PER_INCH
from expert.machining.wording import UnitFormatter, listed
from expert.operations.grooving.catalog import CATALOG

_NUMBER = r"(\d{1,4}(?:[.,]\d{1,4})?|[.,]\d{1,4})"
_CIRCLIP = re.compile(rf"(?:DIN ?(471|472)|CIRCLIP|RETAINING RING|SNAP RING)(?: ?-? ?{_NUMBER}(?: ?X ?{_NUMBER})?)?")
_GLAND = re.compile(rf"O.?RING ?(?:{_NUMBER} ?X ?)?{_NUMBER} ?(MM|IN|\")?(?: ?(STATIC|DYNAMIC))?")
_RELIEF = re.compile(rf"(?:DIN ?76(?:-1)?|(?:THREAD )?RELIEF) ?-? ?([ABCD])?(?: ?M ?{_NUMBER})?(?: ?[XP] ?{_NUMBER})?")
_EXAMPLES = "DIN 471, DIN 472, O-ring 2.62, O-ring 3.53 dynamic or DIN 76-A M12"
# A shaft or bore is made to a fit, so its size may lie this far from the nominal one.
_FIT_MM = 0.06


@dataclass(frozen=True)
class StandardGroove:
    """`corner_max_mm` is the largest radius at the bottom, if the standard limits it."""

    name: str
    width_mm: float
    diameter_mm: float
    diameter_limits_mm: tuple[float, float] | None
    corner_max_mm: float | None
    remark: str
    source: str

    def note(self, units: str) -> str:
        words = UnitFormatter(units)
        sizes = "-".join(words.number(mm, "length") for mm in (self.diameter_limits_mm or (self.diameter_mm,))[:-1])
        last = words((self.diameter_limits_mm or (self.diameter_mm,))[-1], "length")
        sizes = f"{words(self.width_mm, 'length')} wide, at a diameter of {f'{sizes} to ' * bool(sizes)}{last}"
        return (
            f"{self.name}: {sizes}. {words.converted(self.remark)} The table is second-hand: check it on your drawing."
        )


def standard_groove(name: str, start_mm: float, side: str | None, shop: Shop) -> StandardGroove:
    """The groove that a standard gives for a shaft or bore of this diameter.

    >>> groove = standard_groove("DIN 471", 25, None, Shop())
    >>> groove.width_mm, groove.diameter_mm
    (1.3, 23.9)
    """
    text = " ".join(name.upper().split())
    if found := _CIRCLIP.fullmatch(text):
        number = found[1] or ("472" if side == "internal" else "471")
        return _circlip(f"DIN {number}", _number(found[2]), start_mm, _rows("circlips", shop))
    if found := _GLAND.fullmatch(text):
        section_mm = _number(found[2])
        section_mm *= MM_PER_INCH if found[3] in ("IN", '"') or (not found[3] and section_mm < 0.5) else 1
        return _gland((found[4] or "static").lower(), section_mm, start_mm, side, _rows("oring_glands", shop))
    if found := _RELIEF.fullmatch(text):
        form = found[1] or ("C" if side == "internal" else "A")
        return _relief(form, _number(found[2]), _number(found[3]), start_mm, _rows("thread_reliefs", shop))
    raise InputError(f"expected a name such as {_EXAMPLES}, got {quoted(name)}", "groove")


def _circlip(standard: str, named_mm: float, start_mm: float, rows: list[Row]) -> StandardGroove:
    if named_mm and abs(named_mm - start_mm) > _FIT_MM:
        raise InputError(f"the ring is for {named_mm:g} mm, and start_diameter is {start_mm:g} mm", "groove")
    rows = sorted((row for row in rows if row["standard"] == standard), key=lambda row: abs(row["size_mm"] - start_mm))
    if abs((row := rows[0])["size_mm"] - start_mm) > _FIT_MM:
        nearest = listed((f"{mm:g}" for mm in sorted(row["size_mm"] for row in rows[:2])), "and")
        raise InputError(f"{standard} has no ring for {start_mm:g} mm; the nearest are {nearest} mm", "groove")
    limits = (row["least_mm"], row["most_mm"])
    remark = f"Leave at least {row['margin_mm']:g} mm of metal beyond the groove. {row['note']}".strip()
    name, diameter_mm = f"{standard} for {row['size_mm']:g} mm", limits[standard == "DIN 471"]
    return StandardGroove(name, row["width_mm"], diameter_mm, limits, row["corner_max_mm"], remark, row["source"])


def _gland(use: str, section_mm: float, start_mm: float, side: str | None, rows: list[Row]) -> StandardGroove:
    rows = [row for row in rows if row["use"] == use]
    row = min(rows, key=lambda row: abs(row["section_mm"] - section_mm))
    if abs(row["section_mm"] / section_mm - 1) > 0.015 if section_mm else True:
        known = listed((f"{row['section_mm']:g}" for row in rows), "or")
        cause = f"expected an O-ring section of {known} mm, got {section_mm:g}; or give width and final_diameter"
        raise InputError(cause, "groove")
    sign = 1 if side == "internal" else -1
    low, high = sorted(round(start_mm + 2 * sign * row[key], 4) for key in ("depth_min_mm", "depth_max_mm"))
    remark = "The depth is from start_diameter: if the mating part has clearance, give its diameter instead."
    name = f"Gland for a {use} O-ring of {row['section_mm']:g} mm"
    middle_mm = round((low + high) / 2, 4)
    return StandardGroove(name, row["width_mm"], middle_mm, (low, high), row["corner_max_mm"], remark, row["source"])


def _relief(form: str, major_mm: float, pitch_mm: float, start_mm: float, rows: list[Row]) -> StandardGroove:
    inside = form in "CD"
    if inside and not major_mm:
        raise InputError(f"name the thread too, as in DIN 76-{form} M20x1.5", "groove")
    major_mm = major_mm or round(start_mm)
    coarse = (row["pitch_mm"] for row in rows if f"M{major_mm:g}" in row["coarse_for"].split())
    if not (pitch_mm := pitch_mm or next(coarse, 0)):
        raise InputError(
            f"M{major_mm:g} has no coarse pitch; name one, as in DIN 76-{form} M{major_mm:g}x1.5", "groove"
        )
    rows = [row for row in rows if row["form"] == form]
    if not (row := next((row for row in rows if row["pitch_mm"] == pitch_mm), {})):
        known = listed((f"{row['pitch_mm']:g}" for row in rows), "or")
        raise InputError(f"expected a pitch of {known} mm for form {form}, got {pitch_mm:g}", "groove")
    diameter_mm = round(major_mm + row["depth_on_diameter_mm"] * (1 if inside else -1), 4)
    if abs(start_mm - major_mm) > 2 * pitch_mm or (diameter_mm > start_mm) != inside:
        raise InputError(f"M{major_mm:g} does not fit a start_diameter of {start_mm:g} mm", "groove")
    remark = f"The walls are cut square. The standard has a 30 degree flank, and corners of {row['radius_mm']:g} mm."
    name = f"DIN 76-{form} for M{major_mm:g}x{pitch_mm:g}"
    return StandardGroove(name, row["width_mm"], diameter_mm, None, None, remark, row["source"])


def _rows(stem: str, shop: Shop) -> list[Row]:
    return rows_of(CATALOG.table(stem, shop))


def _number(text: str | None) -> float:
    return float(text.replace(",", ".")) if text else 0.0
