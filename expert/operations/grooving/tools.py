"""The tools that fit a parting or grooving job."""

from functools import lru_cache, partial
from typing import cast

import numpy as np

from expert.catalog.tables import stack
from expert.catalog.tool_table import ToolTable
from expert.files.shop import Shop
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Mask
from expert.machining.wording import UnitFormatter
from expert.operations.grooving.catalog import CATALOG
from expert.operations.grooving.described import SOURCE, described_tool, substitute_rows
from expert.operations.grooving.formulas import SAME_WIDTH_MM, bar_reach_mm
from expert.operations.grooving.job import GroovingJob, PlungeJob
from expert.operations.grooving.settings import load_settings
from expert.operations.knowledge import Knowledge
from expert.operations.owned_tools import owned_tools
from expert.operations.screening import Screen, Screening
from expert.operations.tool_choice import choice_screens

__all__ = ["CATALOG", "screen"]


def screen(job: ResolvedJob, knowledge: Knowledge) -> Screening:
    """Keep the tools that have a speed in the material, fit the width and the bore, and reach the depth."""
    job, shop = cast(PlungeJob, job), knowledge.shop
    tools, notes = _all_tools(job.feature, job.internal, _own_width_mm(job), shop), cast(tuple[str, ...], ())
    if job.inserts:
        substitute = partial(substitute_rows, internal=job.internal, settings=job.settings)
        tools, notes = owned_tools(job.inserts, CATALOG, tools, substitute, shop)
    serves = CATALOG.speeds(tools, job.material, knowledge.networks).serves
    tools = _for_job(tools, job)
    hard = job.material.iso_group == "H"
    fault = f"lacks speed data for {job.material.name}"
    screens = [
        Screen("hardness" if hard else "material", fault, serves, lambda _: _HARD_CURE),
        *_size_screens(job, tools),
    ]
    # The default maker has a tool for the job only if that tool suits it as well as fits it.
    suits = (tools["use"] == job.feature) & (tools["depth_ratio"] <= job.settings.blade["most_depth_ratio"])
    screens += choice_screens(tools, job, shop, [*screens, Screen("feature", "", suits)])
    return Screening(tools, [*screens, *_described_screen(job, tools, screens, suits)], notes)


_HARD_CURE = "Cut it before hardening, grind it, or add a CBN tool with its maker's speeds to catalogs/grooving/."


def _own_width_mm(job: PlungeJob) -> float | None:
    """A width at which a plain tool is offered besides the stocked ones: the blade's, or that of a narrow groove."""
    narrow = job.width and job.width <= max(job.settings.widths_mm[job.feature]["hss"])
    return job.width if narrow or (job.parts_off and (job.width or 0) <= 20) else None


@lru_cache(maxsize=64)
def _all_tools(use: str, internal: bool, own_width_mm: float | None, shop: Shop) -> ToolTable:
    settings, rows = load_settings(shop), []
    for material, stocked_mm in settings.widths_mm[use].items():
        new = own_width_mm and all(abs(own_width_mm - mm) > SAME_WIDTH_MM for mm in stocked_mm)
        # Carbide comes in stocked widths. A blade of any width may be owned, and HSS is ground to suit.
        made = new and own_width_mm and (use == "parting" or material == "hss" or own_width_mm < min(stocked_mm))
        widths_mm = [*stocked_mm, *([own_width_mm] if made and own_width_mm else [])]
        rows += [described_tool(use, material, float(width_mm), internal, settings) for width_mm in widths_mm]
    return ToolTable(stack([CATALOG.tools(shop).columns, CATALOG.tool_table(rows, shop).columns]))


def _for_job(tools: ToolTable, job: PlungeJob) -> ToolTable:
    """The bar, or the largest holder that the lathe takes, may limit the reach."""
    reach_mm, bore = tools["max_depth_mm"], job.settings.bore
    if job.internal:
        by_bar = bar_reach_mm(job.start_diameter, job.bar_diameter or 0, bore["depth_share"], bore["gap_share"])
        reach_mm = np.minimum(reach_mm, by_bar)
    elif not job.inserts:
        reach_mm = np.minimum(reach_mm, job.settings.blade["reach_per_shank"] * job.shank)
    return tools.with_columns(
        max_depth_mm=reach_mm,
        depth_ratio=np.round(job.stock / tools["width_mm"], 6),
        hand=np.where(tools["hand"] == "", "neutral", tools["hand"]),
        described=tools["source"] == SOURCE,
        front_angle_deg=np.nan_to_num(tools["front_angle_deg"]),
    )


def _size_screens(job: PlungeJob, tools: ToolTable) -> list[Screen]:
    words, widths_mm, screens = UnitFormatter(job.units), tools["width_mm"], []
    width, depth = words(job.width or 0, "length"), words(job.stock, "length")
    needed = partial(_tool_needed, job)
    if job.width and job.parts_off:
        fits = np.abs(widths_mm - job.width) <= SAME_WIDTH_MM
        # A named tool's true width may differ a little from the one that it is sold as.
        fits |= bool(job.inserts) and np.abs(widths_mm / job.width - 1) <= 0.11
        screens.append(Screen("width", f"has another width than {width}", fits, lambda _: "Leave width out."))
    elif job.width:
        screens.append(Screen("width", f"is wider than {width}", widths_mm <= job.width + SAME_WIDTH_MM, needed))
        screens.append(Screen("feature", "has a slanted edge, for parting", tools["hand"] == "neutral", needed))
    if job.internal:
        fault = f"is too large for a bore of {words(job.start_diameter, 'length')}"
        screens.append(Screen("start_diameter", fault, tools["least_bore_mm"] <= job.start_diameter, needed))
        carried = (widths_mm <= job.settings.bore["width_per_bar"] * (job.bar_diameter or 0) + 1e-9) | bool(job.inserts)
        screens.append(Screen("bar_diameter", "is too wide for the bar that fits the bore", carried, needed))
    if isinstance(job, GroovingJob) and job.standard and (corner_mm := job.standard.corner_max_mm):
        fault = f"has a larger corner radius than the {words(corner_mm, 'length')} that the standard allows"
        screens.append(Screen("groove", fault, tools["re_mm"] <= corner_mm + 1e-9, needed))
    reaches = tools["max_depth_mm"] >= job.stock - 1e-6
    key = "start_diameter" if job.parts_off else "final_diameter"
    return [*screens, Screen(key, f"that fits is too short to reach {depth} deep", reaches, needed)]


def _tool_needed(job: PlungeJob, tools: ToolTable) -> str:
    words = UnitFormatter(job.units)
    depth, most = words(job.stock, "length"), words(float(tools["max_depth_mm"].max()), "length")
    if job.parts_off:
        return f"The longest reaches {most}. Use a wider blade or a larger shank, or groove the bar and saw it."
    bore = f" from a bore of {words(job.start_diameter, 'length')}" * job.internal
    tool = f"{'an internal' if job.internal else 'a'} grooving tool at most {words(job.width or 0, 'length')} wide"
    return f"You need {tool} that reaches {depth}{bore}. Add it to catalogs/grooving/tools.csv in your shop folder."


def _described_screen(job: PlungeJob, tools: ToolTable, earlier: list[Screen], suits: Mask) -> list[Screen]:
    """A tool is only described where no maker's tool suits. On a light lathe, a plain blade may suit best."""
    real = np.logical_and.reduce([~tools["described"], *(one.passed for one in earlier)])
    named = job.makers and job.makers != ("all",)
    if job.inserts or not (real.any() if named else (real & suits).any() and job.rigidity != "low"):
        return []
    wanted_hss = (tools["cutting_material"] == "hss") & ("hss" in job.cutting_material)
    return [Screen("makers", "is only described, and a maker's own tool fits", ~tools["described"] | wanted_hss)]
