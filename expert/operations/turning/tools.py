"""The inserts that fit a turning job."""

from functools import partial
from typing import cast

from expert.catalog.owned import left_out, owned_offers
from expert.catalog.tool_table import ToolTable
from expert.jobs.resolved import ResolvedJob
from expert.jobs.sizes import show_bar
from expert.machining.wording import UnitFormatter
from expert.networks.speed_table import speed_table
from expert.operations.knowledge import Knowledge
from expert.operations.screening import Screen, Screening
from expert.operations.turning.holders import with_holders
from expert.operations.turning.job import TurningJob


def screen(job: ResolvedJob, knowledge: Knowledge) -> Screening:
    """Keep the inserts that have a speed in the material and a holder that reaches the cut."""
    group, shop, turning = job.material.iso_group, knowledge.shop, cast(TurningJob, job)
    listed = owned_offers(job.inserts, group, shop) if job.inserts else knowledge.catalog.offers(group)
    offers = with_holders(listed, job.feature, job.shoulder, shop, turning.inward_ramp_deg)
    serves = speed_table(knowledge.networks, offers, job.material).serves[offers.labels("grade")[1]]
    screens = [Screen("material", f"has a grade with no speed data for {job.material.name}", serves)]
    if job.shoulder and turning.direction:
        square, fault = offers["entering_angle_deg"] >= 90, "leans the wrong way for a square shoulder"
        screens.append(Screen("shoulder", fault, square, lambda _: "If there is none, set shoulder: no."))
    screens.append(Screen("feature", f"lacks a holder for {job.feature}", offers["holder"] != ""))
    if job.internal and job.bar_diameter:
        fault = f"is too large for a bore of {UnitFormatter(job.units)(job.start_diameter, 'length')}"
        enters = offers["least_bore_mm"] <= job.start_diameter + 1e-6
        screens.append(Screen("start_diameter", fault, enters, partial(_bore_cure, job)))
        fault = f"is too large for a bar of {show_bar(job.bar_diameter, job.units)}"
        fits = offers["least_bar_mm"] <= job.bar_diameter * 1.02
        screens.append(Screen("bar_diameter", fault, fits, partial(_bar_cure, job)))
    return Screening(offers, screens, left_out(job.inserts, group, shop) if job.inserts else ())


def _bar_cure(job: ResolvedJob, tools: ToolTable) -> str:
    return f"Use a bar of {UnitFormatter(job.units)(tools['least_bar_mm'].min(), 'length')} or more."


def _bore_cure(job: ResolvedJob, tools: ToolTable) -> str:
    least_mm, words = float(tools["least_bore_mm"].min()), UnitFormatter(job.units)
    smaller = "name a smaller insert of any maker in inserts"
    if least_mm < job.final_diameter:
        return f"Drill the hole to {words(least_mm, 'length')} first, or {smaller}."
    return f"They need a bore of {words(least_mm, 'length')}: drill and ream, use a solid carbide tool, or {smaller}."
