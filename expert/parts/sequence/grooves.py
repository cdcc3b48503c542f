"""What a turning tool leaves in a recess, as a job for a grooving tool."""

import math
from functools import cache, partial

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Mask
from expert.parts.jobs import Demand, NoPlanError
from expert.parts.paths.grooves import Groove, grooving
from expert.parts.paths.moves import Side
from expert.parts.sequence.tasks import Task, Work
from expert.parts.shape import profiles
from expert.parts.shape.profiles import Profile, Span
from expert.results.advice import Problem

_USUAL_TOOL_MM, _NARROWEST_MM, _POINTED_MM = 4, 0.2, 0.5
# A shoulder this near may be in the way of the holder.
_BESIDE_MM = 10


def groove_task(
    work: Work, side: str, target: Profile, turned: Profile, stock: float, span: Span, round_tools: bool = False
) -> Task:
    """`turned` is the profile before grooving, where it lies below the `stock`.

    With `round_tools`, a floor that is an arc gets a full-radius tool.
    """
    settings, inside, section = work.settings, side == "internal", profiles.between(target, *span)
    rim, floor = min(profiles.highest(profiles.between(turned, *span)), stock), profiles.lowest(section)
    clear = rim + work.start_mm
    if inside:
        # The bar comes in through the narrowest place, and must pass over the fillet that the boring tool left.
        entry = min(profiles.highest(profiles.between(turned, turned[0][0], span[1])), stock)
        small = -2 * stock < settings.small_bore["below_mm"]
        nose_mm = settings.small_bore["nose_mm"] if small else settings.corner_nose_mm
        rim, clear = entry, entry + nose_mm + 0.1
    groove = Groove(Side(side), target, span, rim, round(clear, 6), work.clearances)
    widest_mm = cache(groove.widest_tool_mm)
    width_mm = max(
        span[0] - span[1], min(widest_mm(0.05), _USUAL_TOOL_MM) if _is_open(groove, turned) else 0, _NARROWEST_MM
    )
    keys = {"feature": "grooving", "start_diameter": abs(2 * rim), "final_diameter": abs(2 * floor), "width": width_mm}
    keys |= {"ra_max": None, "rz_max": None, "skin": None}
    if inside:
        keys |= {"length": max(-span[1], width_mm), "support": None}
    else:
        held = work.held(turned, span[1], 2 * rim, width_mm)
        keys |= {**held, "length": width_mm, "stickout": held["stickout"] + width_mm}
    asked = [one for one in work.shape.surfaces if one.side == side and span[1] < one.span[0] and one.span[1] < span[0]]
    asked = [one for one in asked if abs(profiles.heights_at(target, sum(one.span) / 2)[0] - floor) < 1e-5]
    for surface in asked:
        keys |= {"final_diameter": surface.nominal_mm, "tolerance": surface.tolerance} if surface.tolerance else {}
    corner_mm = min(profiles.least_fillet_mm(section) + 0.01, settings.corner_nose_mm)
    if round_tools and (round_mm := _round_tool_mm(section, width_mm, settings.round_tools_mm)):
        steel = "HSS " * (work.job.cutting_material == ("hss",))
        keys, corner_mm = keys | {"inserts": f"{steel}full-radius grooving tool {round_mm:g} mm"}, round_mm / 2
        keys |= {"makers": None, "cutting_material": None}
    else:
        round_mm = 0

    def reaches_floor(tools: ToolTable) -> Mask:
        corners_mm, places = np.unique(tools["re_mm"], return_inverse=True)
        most_mm = np.array([widest_mm(float(mm)) if mm <= corner_mm else 0 for mm in corners_mm])[places]
        return np.asarray(tools["width_mm"] <= np.minimum(most_mm, width_mm) + 0.001)

    cure = "Give the recess a flat floor, or a front wall of at most 50 degrees."
    demand = Demand("is too wide or too round for the bottom of this undercut", reaches_floor, cure)
    shown = span[0], max(span[1], -work.shape.length_mm)
    title = "Groove inside" if inside else "Groove"
    place = f"{work.along(shown)}, {work.size(2 * floor)} at the bottom"
    if not round_mm and widest_mm(0.05) < min(_POINTED_MM, width_mm - 0.01):
        raise NoPlanError(Problem("shape", f"No tool reaches into the undercut at {place}. {cure}"))
    # The tools are those for a groove as narrow as the narrowest floor.
    floor_mm = max(math.floor(100 * min(widest_mm(0.05) + 0.001, width_mm + 0.01)) / 100, _NARROWEST_MM)
    floor_mm = round_mm or floor_mm
    offer = work.offer(f"{title}, {place}", keys, [demand], {**keys, "width": min(floor_mm, width_mm)})
    warnings = [
        f"No finish is predicted for a grooving tool. Check Ra {work.words(one.ra_max, 'roughness')} on the first part."
        for one in asked
        if one.ra_max
    ]
    beside = min(profiles.highest(profiles.between(turned, span[0] + _BESIDE_MM, span[1] - _BESIDE_MM)), stock)
    if not inside and beside > rim + 2:
        warnings.append(f"A shoulder stands {work.size(beside - floor)} above this groove. The holder must clear it.")
    why = (
        "No turning tool can ramp down here"
        if _is_open(groove, turned)
        else "The recess is too narrow or too deep to turn"
    )
    why += (
        ", so it is plunged." if groove.square else ", so it is plunged, and each wall is then cut from the top down."
    )
    return Task("groove", title, place, (offer,), partial(grooving, groove), (why,), tuple(warnings))


def _round_tool_mm(section: Profile, width_mm: float, widths_mm: list[float]) -> float:
    """The widest full-radius tool that has room to move in a round floor, or 0."""
    flat = any(y <= profiles.lowest(section) and z0 - z1 > _POINTED_MM for (z0, z1), y in profiles.flats(section))
    most_mm = 0 if flat or not profiles.has_arc(section) else min(2 * profiles.least_fillet_mm(section), width_mm)
    return max((mm for mm in widths_mm if mm < most_mm - 0.05), default=0)


def _is_open(groove: Groove, turned: Profile) -> bool:
    """Whether the turning tool has already cleared the room behind the metal that is left."""
    before = profiles.between(turned, *groove.span)
    return before[-1][1] < before[0][1] - 1e-6
