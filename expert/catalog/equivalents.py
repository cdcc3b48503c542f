"""The grades of other makers that are meant for the same work. They are near equivalents, not equal performers."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from expert.catalog.loading import Catalog
from expert.catalog.makers import DEFAULT_MAKER
from expert.catalog.tables import Row

_BASES = {"maker": "maker's data", "chart": "comparison chart", "dealer": "dealer's table", "": "the shop's table"}


class NearGrade(NamedTuple):
    """`chipbreaker` is None where no source names one. `basis` is the weaker source of the two grades."""

    maker: str
    grade: str
    chipbreaker: str | None
    basis: str


@lru_cache(maxsize=1024)
def near_grades(
    catalog: Catalog, maker: str, name: str, iso_group: str, duty: str = "", family: str = "", chipbreaker: str = ""
) -> tuple[NearGrade, ...]:
    """For each other maker, its grade of the same kind and the nearest ISO 513 class. The default maker comes first.

    Of the grade's own maker, only the current grade that succeeds it is given, with the same chipbreaker.
    """
    lookups = catalog.lookups
    own = lookups.grades.get(lookups.key(maker, name), {}).get(iso_group)
    if not own or (maker and own["maker"].casefold() != maker.casefold()):
        return ()
    nearest: dict[str, tuple[tuple[float, bool, bool], Row]] = {}
    for other in (by_group[iso_group] for by_group in lookups.grades.values() if iso_group in by_group):
        if (apart := _apart(own, other, catalog)) is None:
            continue
        order = (apart, other["current"] != "yes", other["offered"] != "yes")
        if other["maker"] not in nearest or order < nearest[other["maker"]][0]:
            nearest[other["maker"]] = order, other
    found = []
    for other_maker in sorted(nearest, key=lambda other: (other != DEFAULT_MAKER, other)):
        other = nearest[other_maker][1]
        if other_maker == own["maker"]:
            found.append(NearGrade(other_maker, other["grade"], chipbreaker or None, "current grade"))
            continue
        takes_breaker = other["cutting_material"] in ("carbide", "cermet")
        breaker = lookups.chipbreaker_for(other_maker, iso_group, duty, family) if takes_breaker else ""
        basis = _BASES[max(own["found_in"], other["found_in"], key=list(_BASES).index)]
        found.append(NearGrade(other_maker, other["grade"], breaker or None, basis))
    return tuple(found)


def _apart(own: Row, other: Row, catalog: Catalog) -> float | None:
    """How far apart two grades are, in steps of the ISO 513 scale. None if one cannot replace the other."""
    if other["maker"] == own["maker"]:
        return 0 if other["current"] == "yes" and other["speeds_of"] == own["grade"] else None
    if other["cutting_material"] != own["cutting_material"] or not other["maker"]:
        return None
    limits, lookups = catalog.lookups.settings.equivalents, catalog.lookups
    apart = abs(lookups.iso_class(own) - lookups.iso_class(other))
    if own["cutting_material"] == "carbide" and own["coating"] != other["coating"]:
        apart += np.inf if "none" in (own["coating"], other["coating"]) else limits["other_coating"]
    if apart > limits["most_apart"]:
        return None
    return float(apart + limits["not_offered"] * ("yes" not in (other["offered"], other["current"])))
