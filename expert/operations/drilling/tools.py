"""The drills for a hole: each range of the catalog in the size that the hole needs, and which of them cannot do it."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import cast

import numpy as np

from expert.catalog.tables import Row, rows_of
from expert.catalog.tool_table import ToolTable
from expert.files.shop import Shop
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Mask
from expert.machining.wording import UnitFormatter
from expert.materials.lookup import Material
from expert.networks.loading import Networks
from expert.operations.drilling.catalog import CATALOG, feed_curve, reach_mm
from expert.operations.drilling.job import DrillingJob
from expert.operations.drilling.settings import DrillSettings, load_settings
from expert.operations.drilling.sizes import Hole, SizeChoice, choose_size, size_name, stocked_sizes
from expert.operations.knowledge import Knowledge
from expert.operations.owned_tools import owned_tools
from expert.operations.screening import Screen, Screening
from expert.operations.tool_choice import choice_screens
from expert.results.tool_code import ToolCode

__all__ = ["CATALOG", "drills_of_type", "screen", "sized"]
_FLUID_CURE = "Set coolant and through_coolant to yes if the lathe can feed it, or use a twist drill."


def screen(job: ResolvedJob, knowledge: Knowledge) -> Screening:
    """Keep the drills that have data for the material, are made in the size, and reach the depth."""
    drilling, shop, words = cast(DrillingJob, job), knowledge.shop, UnitFormatter(job.units)
    ranges, notes = _ranges(job.inserts, shop)
    tools = sized(ranges, drilling.hole, job.material, knowledge.networks)
    size, depth = words(job.nominal_diameter, "length"), words(job.length, "length")
    fluid = (tools["through_coolant"] != "yes") | (drilling.through_coolant and job.coolant)
    fits = tools["made"] & (tools["diameter_mm"] > job.start_diameter)
    screens = [
        Screen("material", f"has no cutting data for {job.material.name}", tools["serves"]),
        Screen("final_diameter", f"is the wrong size for a hole of {size}", fits, partial(_size_cure, job)),
        Screen("through_coolant", "needs fluid fed through it", fluid, lambda _: _FLUID_CURE),
        Screen("length", f"is too short for a depth of {depth}", _reach(job, tools), partial(_depth_cure, job)),
    ]
    screens += choice_screens(tools, job, shop, screens)
    if not job.inserts:
        left = np.logical_and.reduce([one.passed for one in screens])
        screens.append(
            Screen(
                "length",
                "is longer than this hole needs, or stands for a maker's drill that fits",
                ~_needlessly_long(tools, left),
            )
        )
    return Screening(tools, screens, notes)


@lru_cache(maxsize=64)
def drills_of_type(types: tuple[str, ...], shop: Shop) -> ToolTable:
    """The catalog's ranges of these types."""
    ranges = CATALOG.tools(shop)
    return ranges.take(np.isin(ranges["drill_type"], types))


@lru_cache(maxsize=256)
def sized(ranges: ToolTable, hole: Hole, material: Material, networks: Networks, exact: bool = False) -> ToolTable:
    """Each range in the size for the hole, with its feeds in the material. `made` is false where it has no such size.

    With `exact`, the size is the hole's own whether or not it is stocked.
    """
    shop = networks.shop
    settings, rows = load_settings(shop), _rows(ranges)
    choices = [SizeChoice(hole.nominal_mm) if exact else _size(row, hole, settings) for row in rows]
    diameters = [
        choice.diameter_mm if choice else row["least_diameter_mm"] for row, choice in zip(rows, choices, strict=True)
    ]
    drills = list(zip(rows, diameters, strict=True))
    curves = [feed_curve(row["speeds"], material, shop) for row in rows]
    feeds = np.array([curve.at(size) if curve else np.nan for curve, size in zip(curves, diameters, strict=True)])
    feeds *= np.nan_to_num(ranges["feed_factor"], nan=1.0)
    least, most = np.array([settings.types[row["drill_type"]].feed_shares for row in rows]).reshape(-1, 2).T
    sizes_mm = np.array(diameters, dtype=float)
    in_range = (ranges["least_diameter_mm"] <= sizes_mm) & (sizes_mm <= ranges["largest_diameter_mm"])
    return ranges.with_columns(
        code=np.array([_code(row, size, settings) for row, size in drills], dtype=str),
        description=ranges["code"],
        diameter_mm=sizes_mm,
        finish_by=np.array([choice.finish_by if choice else "" for choice in choices], dtype=str),
        made=in_range & np.array([choice is not None for choice in choices], dtype=bool),
        max_depth_mm=np.array([reach_mm(row, size, shop) for row, size in drills], dtype=float),
        fn_rec_mm_rev=feeds.round(4),
        fn_min_mm_rev=(feeds * least).round(4),
        fn_max_mm_rev=(feeds * most).round(4),
        serves=CATALOG.speeds(ranges, material, networks).serves & np.isfinite(feeds),
    )


def _size(row: Row, hole: Hole, settings: DrillSettings) -> SizeChoice | None:
    if row["least_diameter_mm"] == row["largest_diameter_mm"]:
        return choose_size(hole, [row["least_diameter_mm"]], (), row["drill_type"], settings)
    return _stocked_size(hole, row["drill_type"], settings)


@lru_cache(maxsize=16)
def _stocked_size(hole: Hole, drill_type: str, settings: DrillSettings) -> SizeChoice | None:
    return choose_size(hole, *stocked_sizes(settings, drill_type == "indexable"), drill_type, settings)


def _code(row: Row, diameter_mm: float, settings: DrillSettings) -> str:
    """A description gets the size. An ordering code stays as it is."""
    return f"{row['code']} {size_name(diameter_mm, settings)}" if row["code"].endswith("drill") else str(row["code"])


@lru_cache(maxsize=64)
def _rows(ranges: ToolTable) -> list[Row]:
    return rows_of(ranges.columns)


@lru_cache(maxsize=32)
def _ranges(inserts: tuple[str, ...], shop: Shop) -> tuple[ToolTable, tuple[str, ...]]:
    ranges = drills_of_type(("twist", "solid", "indexable"), shop)
    return owned_tools(inserts, CATALOG, ranges, partial(_described, ranges), shop) if inserts else (ranges, ())


def _described(ranges: ToolTable, code: ToolCode) -> Sequence[Row]:
    """The ranges that a description means, narrowed to its size; or those that take an insert of the same size."""
    if "insert_size" in code.values:
        note = f"{code.code} is not in the catalog, so it takes the cutting data of geometry LM in grade 4334."
        own = {"code": code.code, "grade": code.grade or "", "derived": "feeds speed", "note": note}
        return [row | own for row in _rows(ranges) if row["code"].startswith(code.code[:6])]
    rows = [row | {"note": ""} for row in _rows(ranges) if row["code"] == code.values["type"]]
    # The user's drill may be of any make, so the range with the longest reach stands for it.
    rows = [row | {"maker": "", "series": ""} for row in rows[-1:]]
    if size_mm := code.values["diameter_mm"]:
        return [row | {"least_diameter_mm": size_mm, "largest_diameter_mm": size_mm} for row in rows]
    return rows


def _reach(job: ResolvedJob, tools: ToolTable) -> Mask:
    return np.asarray(tools["max_depth_mm"] >= job.length - 1e-6)


def _needlessly_long(tools: ToolTable, left: Mask) -> Mask:
    """The drills for which a shorter one of the same kind is left, from the same maker if they have one.

    A drill of any make also gives way to a maker's that is as long.
    """
    kinds = np.where(tools["drill_type"] == "twist", tools["speeds"], tools["drill_type"])
    makers, reach = tools["maker"], tools["max_depth_mm"]
    alike = (kinds[:, None] == kinds) & ((makers[:, None] == makers) | (makers[:, None] == ""))
    named = (reach == reach[:, None]) & (makers != "") & (makers[:, None] == "")
    return np.asarray((alike & left & ((reach < reach[:, None]) | named)).any(axis=1))


def _size_cure(job: ResolvedJob, tools: ToolTable) -> str:
    words = UnitFormatter(job.units)
    if job.inserts:
        return "Name a drill of the hole's size, or leave inserts out."
    if job.final_diameter > (largest_mm := tools["largest_diameter_mm"].max()):
        return f"Drill to {words(largest_mm, 'length')} or less, then enlarge the hole with feature: boring."
    if job.final_diameter < (least_mm := tools["least_diameter_mm"].min()):
        return f"The smallest is {words(least_mm, 'length')}; add a smaller one to the shop's catalog."
    return "Enlarge the hole with feature: boring."


def _depth_cure(job: ResolvedJob, tools: ToolTable) -> str:
    deepest = UnitFormatter(job.units)(tools["max_depth_mm"].max(), "length")
    longer = "name a long or extra-long drill" if job.inserts else "have the hole gun-drilled"
    return f"The longest reaches {deepest}. Drill from both ends, or {longer}."
