"""The inserts and solid tools that fit a turning job."""

from functools import lru_cache, partial
from typing import cast

import numpy as np

from expert.catalog.iso_bodies import offers_with_bodies
from expert.catalog.loading import Catalog
from expert.catalog.makers import DEFAULT_MAKER
from expert.catalog.owned import left_out, owned_offers
from expert.catalog.tables import stack
from expert.catalog.tool_table import ToolTable
from expert.jobs.resolved import ResolvedJob
from expert.jobs.sizes import show_bar
from expert.machining.arrays import Mask
from expert.machining.wording import UnitFormatter
from expert.networks.hardened_steel import as_tempered_steel
from expert.networks.speed_table import speed_table
from expert.operations.knowledge import Knowledge
from expert.operations.owned_tools import turning_inserts, typed_tools
from expert.operations.screening import Screen, Screening
from expert.operations.tool_choice import choice_screens, chosen_makers, usual_tools
from expert.operations.turning.holders import with_holders
from expert.operations.turning.job import TurningJob
from expert.operations.turning.solid_tools import solid_tools
from expert.operations.turning.toolholders import SHANK_FIT


def screen(job: ResolvedJob, knowledge: Knowledge) -> Screening:
    """Keep the tools that have a speed in the material, reach the cut, and are what the job asks for."""
    if job.inserts:
        return _screened(job, knowledge, *_owned(job, knowledge))
    makers = chosen_makers(job.makers, knowledge.shop)
    if set(makers) <= {DEFAULT_MAKER}:
        usual = _screened(job, knowledge, _catalogued(job, knowledge, False))
        # Other makers' tools are built only when they are needed.
        if makers or _can_profile(job, usual.offers):
            return usual
    return _screened(job, knowledge, _catalogued(job, knowledge, True))


def _can_profile(job: ResolvedJob, tools: ToolTable) -> bool:
    return bool((tools["ramp_max_deg"] >= cast(TurningJob, job).inward_ramp_deg).any())


def _catalogued(job: ResolvedJob, knowledge: Knowledge, all_makers: bool) -> ToolTable:
    catalog, group = knowledge.catalog, job.material.iso_group
    parts = [_held(job, knowledge, _inserts(catalog, group, all_makers, _takes_steel_grades(job, knowledge)))]
    if "hss" in job.cutting_material:
        parts.append(solid_tools(catalog, group, job.internal, True))
    if all_makers and job.internal:
        small = solid_tools(catalog, group, True, False)
        # They are slow and costly, so they are only for a bore that no insert enters.
        parts += [small] if job.makers or job.start_diameter < parts[0]["least_bore_mm"].min(initial=99) + 2 else []
    return _joined(*parts)


@lru_cache(maxsize=32)
def _inserts(catalog: Catalog, iso_group: str, all_makers: bool, steel_grades: bool) -> ToolTable:
    offers = offers_with_bodies(catalog, iso_group, all_makers)
    if steel_grades:
        for_steel = offers_with_bodies(catalog, "P", all_makers)
        new = ~np.isin(for_steel["grade_key"], offers["grade_key"])
        offers = _joined(offers, for_steel.take(new & (for_steel["cutting_material"] == "carbide")))
    return offers if all_makers else offers.take(usual_tools(offers, catalog.shop))


def _owned(job: ResolvedJob, knowledge: Knowledge) -> tuple[ToolTable, tuple[str, ...]]:
    """The user's own tools, and a note on each that is left out."""
    shop, typed = knowledge.shop, typed_tools(job.inserts, knowledge.shop)
    ground = [text for text in typed if text.casefold() == "hss"]
    kept, notes = turning_inserts(job.inserts, shop)
    others = frozenset(ground) | (frozenset() if kept == tuple(job.inserts) else frozenset(typed) - set(kept))
    codes = [word for text in job.inserts for word in ([text] if _is_shop(text) else typed_tools([text], shop))]
    asked = (codes, job.material.iso_group, shop, others, _takes_steel_grades(job, knowledge))
    tools = _held(job, knowledge, owned_offers(*asked))
    if ground:
        tools = _joined(tools, _as_owned(solid_tools(knowledge.catalog, job.material.iso_group, job.internal, True)))
    return tools, (*notes, *left_out(*asked))


def _is_shop(text: str) -> bool:
    return text.strip().casefold() == "shop"


@lru_cache(maxsize=8)
def _as_owned(tools: ToolTable) -> ToolTable:
    return tools.with_columns(owned_as=tools["code"], stand_in=np.zeros(len(tools), bool), note=[""] * len(tools))


def _takes_steel_grades(job: ResolvedJob, knowledge: Knowledge) -> bool:
    hardened = job.material.iso_group == "H"
    return hardened and as_tempered_steel(job.material, knowledge.networks.speed.interpolation) is not None


def _held(job: ResolvedJob, knowledge: Knowledge, inserts: ToolTable) -> ToolTable:
    return with_holders(inserts, job.feature, job.shoulder, knowledge.shop, cast(TurningJob, job).inward_ramp_deg)


@lru_cache(maxsize=64)
def _joined(*parts: ToolTable) -> ToolTable:
    return parts[0] if len(parts) == 1 else ToolTable(stack([part.columns for part in parts]))


def _screened(job: ResolvedJob, knowledge: Knowledge, offers: ToolTable, notes: tuple[str, ...] = ()) -> Screening:
    words = UnitFormatter(job.units)
    serves = speed_table(knowledge.networks, offers, job.material).serves[offers.grades()[1]]
    screens = [Screen("material", f"has a grade with no speed data for {job.material.name}", serves)]
    if job.shoulder and cast(TurningJob, job).direction:
        square, fault = offers["entering_angle_deg"] >= 90, "leans the wrong way for a square shoulder"
        screens.append(Screen("shoulder", fault, square, lambda _: "If there is none, set shoulder: no."))
    screens.append(Screen("feature", f"lacks a holder for {job.feature}", offers["holder"] != ""))
    # A right-hand bar or facing holder cuts with the other side of the point, so it takes a left-hand insert.
    hand, wrong = ("left", "R") if job.feature in ("boring", "facing") else ("right", "L")
    if not (suits := offers["hand"] != wrong).all():
        cure = f"In this cut, a right-hand holder takes a neutral or {hand}-hand insert."
        screens.append(Screen("inserts", "is of the wrong hand", suits, lambda _: cure))
    if job.internal and job.bar_diameter:
        fault = f"is too large for a bore of {words(job.start_diameter, 'length')}"
        enters = offers["least_bore_mm"] <= job.start_diameter + 1e-6
        screens.append(Screen("start_diameter", fault, enters, partial(_bore_cure, job)))
        fault = f"is too large for a bar of {show_bar(job.bar_diameter, job.units)}"
        fits = offers["least_bar_mm"] <= job.bar_diameter * SHANK_FIT
        screens.append(Screen("bar_diameter", fault, fits, partial(_bar_cure, job)))
        if not (reaches := offers["reach_mm"] >= job.length).all():
            fault = f"that enters this bore is too short for {words(job.length, 'length')}"
            screens.append(Screen("length", fault, reaches, lambda _: "Bore from both ends, or drill and ream."))
        if (solid := np.isfinite(offers["reach_mm"]) & enters & fits & reaches).any():
            stoutest = _stoutest(offers, solid)
            screens.append(Screen("length", "is thinner or longer than this bore needs", stoutest | ~solid))
    elif not job.inserts:
        fault = f"needs a larger shank than the lathe's {words(job.shank, 'length')}"
        fits = offers["least_shank_mm"] <= job.shank * SHANK_FIT
        if "family" in job.given and not (fits & (offers["family"] == cast(TurningJob, job).family)).any():
            # The job insists on a kind of insert, so it gets the smallest, with a note on its holder.
            fits = offers["least_shank_mm"] <= 16
        screens.append(Screen("shank", fault, fits, partial(_shank_cure, job)))
    return Screening(offers, [*screens, *choice_screens(offers, job, knowledge.shop, screens)], notes)


def _stoutest(tools: ToolTable, among: Mask) -> Mask:
    """Mark the solid boring tools for the largest bore, and of those the shortest."""
    widest = among & (tools["least_bore_mm"] == tools["least_bore_mm"][among].max())
    return np.asarray(widest & (tools["reach_mm"] == tools["reach_mm"][widest].min()))


def _shank_cure(job: ResolvedJob, tools: ToolTable) -> str:
    least = UnitFormatter(job.units)(tools["least_shank_mm"].min(), "length")
    return f"Use a toolpost for a shank of {least}, or set cutting_material to hss."


def _bar_cure(job: ResolvedJob, tools: ToolTable) -> str:
    return f"Use a bar of {UnitFormatter(job.units)(tools['least_bar_mm'].min(), 'length')} or more."


def _bore_cure(job: ResolvedJob, tools: ToolTable) -> str:
    least_mm, words = float(tools["least_bore_mm"].min()), UnitFormatter(job.units)
    smaller = "name a smaller insert of any maker in inserts"
    if least_mm < job.final_diameter:
        return f"Drill the hole to {words(least_mm, 'length')} first, or {smaller}."
    return f"They need a bore of {words(least_mm, 'length')}: drill and ream, or {smaller}."
