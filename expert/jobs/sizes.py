"""Format round metric sizes for display in inches."""

from expert.machining.units import from_metric, show, to_metric


def show_about(value: float, kind: str, units: str, digits: int = 2) -> str:
    """A round metric figure, without the digits that conversion would add.

    >>> show_about(3, "length", "inch"), show_about(0.25, "length", "metric")
    ('0.12 in', '0.25 mm')
    """
    converted = from_metric(value, kind, units)
    if converted != value:
        value = to_metric(float(f"{converted:.{digits}g}"), kind, units)
    return show(value, kind, units)


def show_bar(diameter_mm: float, units: str) -> str:
    """A boring bar by the size that it is sold under.

    >>> show_bar(25, "inch"), show_bar(19.05, "inch")
    ('25 mm', '0.75 in')
    """
    return show(diameter_mm, "length", "metric" if float(diameter_mm).is_integer() else units)
