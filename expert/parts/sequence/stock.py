"""The stock: as stated, or a usual size of bar."""

import math

from expert.errors import InputError
from expert.machining.units import MM_PER_INCH
from expert.parts.reading import Part
from expert.parts.settings import PartSettings
from expert.parts.shape.profiles import lowest

_SAME_MM = 0.004


def stock_diameter_mm(part: Part, settings: PartSettings) -> float:
    """Raise `InputError` for stock that the part does not fit in."""
    shape, stock, words = part.shape, part.stock, part.words
    needed_mm = 2 * lowest(shape.ring)
    for key, size_mm, part_mm, fits, bound in (
        ("diameter", stock.diameter_mm, shape.diameter_mm, (stock.diameter_mm or 0) - shape.diameter_mm, "least"),
        ("length", stock.length_mm, shape.length_mm, (stock.length_mm or 0) - shape.length_mm, "least"),
        ("bore", stock.bore_mm, needed_mm, needed_mm - stock.bore_mm, "most"),
    ):
        if size_mm and fits < -_SAME_MM:
            cause = f"expected at {bound} the part's {words(part_mm, 'length')}, got {words(size_mm, 'length')}"
            raise InputError(cause, f"stock, {key}", part.place)
    return stock.diameter_mm or usual_bar_mm(shape.diameter_mm, words.units, settings)


def usual_bar_mm(diameter_mm: float, units: str, settings: PartSettings) -> float:
    """The smallest usual bar that cleans up at this diameter."""
    unit_mm = MM_PER_INCH if units == "inch" else 1
    sizes_mm = sorted({round(float(size) * unit_mm, 6) for size in settings.bar_sizes[units].split()})
    least_mm = diameter_mm + max(settings.bar_allowance["least_mm"], settings.bar_allowance["share"] * diameter_mm)
    step_mm = sizes_mm[-1] - sizes_mm[-2]
    beyond_mm = round(sizes_mm[-1] + step_mm * math.ceil((least_mm - sizes_mm[-1]) / step_mm), 6)
    return next((size_mm for size_mm in sizes_mm if size_mm >= least_mm), beyond_mm)
