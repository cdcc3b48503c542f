"""Tools that take no insert: those ground from high-speed steel, and small solid carbide boring tools."""

from functools import lru_cache

import numpy as np

from expert.catalog.join_grades import offers_of
from expert.catalog.loading import Catalog
from expert.catalog.schema import HSS, SOLID_TOOLS
from expert.catalog.tables import read_columns, take
from expert.catalog.tool_table import ToolTable
from expert.machining.codes_tables import SHAPES


@lru_cache(maxsize=32)
def solid_tools(catalog: Catalog, iso_group: str, internal: bool, hss: bool) -> ToolTable:
    """The tools of one material for one side, with the columns of an insert in its holder.

    No source names the grade of a carbide one, so it gets the speeds of the group's slow grade.
    """
    table, lookups = read_columns(SOLID_TOOLS, catalog.shop), catalog.lookups
    grade = HSS if hss else lookups.settings.grades[iso_group].get("carbide", "")
    wanted = ((table["side"] == "internal") == internal) & ((table["cutting_material"] == "hss") == hss)
    tools = take(table, wanted & bool(grade))
    count = len(tools["code"])
    same = {"family": "positive", "wiper": False, "sharp": True, "edges": 1.0, "thickness_mm": np.nan}
    same |= {"chipbreaker": "", "breaker_groups": "", "breaker_group": iso_group.replace("O", "N")}
    tools |= {name: np.full(count, value) for name, value in same.items()}
    tools["nose_angle_deg"] = np.array([SHAPES[shape][1] for shape in tools["shape"].tolist()], dtype=float)
    tools["derived"] = np.full(count, "window dimensions")
    return offers_of(tools, [grade] * count, np.zeros(count, bool), iso_group, lookups).with_columns(
        grade=np.full(count, HSS if hss else ""),
        sold_in_grade=np.full(count, hss),
        holder=np.full(count, ("boring tool holder" if internal else "toolpost") if hss else "sleeve"),
        entering_angle_deg=tools["entering_angle_deg"],
        ramp_max_deg=np.nan_to_num(tools["ramp_max_deg"]),
        least_bar_mm=tools["shank_mm"],
        least_bore_mm=np.nan_to_num(tools["least_bore_mm"]),
        least_shank_mm=tools["shank_mm"],
        reach_mm=np.nan_to_num(tools["reach_mm"], nan=np.inf),
        hand=np.full(count, ""),
    )
