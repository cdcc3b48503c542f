"""Tools that have no catalog row: plain blades and grooving tools, and the user's own. Their figures are derived."""

from typing import Any

from expert.operations.grooving.codes import describe
from expert.operations.grooving.settings import GroovingSettings
from expert.results.tool_code import ToolCode

Row = dict[str, Any]
SOURCE = "typical of its kind: knowledge/grooving.yaml"


def described_tool(use: str, material: str, width_mm: float, internal: bool, settings: GroovingSettings) -> Row:
    """A row of `tools.csv` for a plain tool of this width."""
    kind = settings.described[material]
    feeds = {
        f"fn_{name}_mm_rev": round(min(kind[name]["plus"] + kind[name]["per_width"] * width_mm, kind[name]["most"]), 3)
        for name in ("min", "rec", "max")
    }
    return {
        "code": describe(use, material, width_mm, internal),
        "cutting_material": material,
        "coating": "none" if material == "hss" else "pvd",
        "stability": "poor",
        "speeds": kind["speeds"],
        "speed_factor": kind["speed_factor"],
        "edges": 1,
        "use": use,
        "hand": "neutral",
        "width_mm": width_mm,
        "re_mm": min(kind["re_mm"], round(width_mm / 15, 2)),
        "max_depth_mm": round(kind["reach_per_width"][use] * width_mm, 1),
        "least_bore_mm": settings.bore["least_bore_mm"],
        "derived": "window dimensions",
        "source": SOURCE,
        **feeds,
    }


def substitute_rows(code: ToolCode, internal: bool, settings: GroovingSettings) -> list[Row]:
    """An owned tool, with what its code says. The rest is that of a plain tool of its width."""
    values, width_mm = code.values, code.values["width_mm"]
    row = described_tool(values["use"], values.get("cutting_material", "carbide"), width_mm, internal, settings)
    if values.get("described"):
        if "re_mm" in values:
            name = describe(row["use"], row["cutting_material"], width_mm, internal, round_end=True)
            row |= {"code": name, "re_mm": values["re_mm"]}
        return [row | {"note": ""}]
    row |= {name: value for name, value in values.items() if value} | {
        "code": code.code,
        "maker": code.maker,
        "source": "its code",
    }
    if values["edges"] > 1:
        reach = settings.double_ended
        row["max_depth_mm"] = round(min(reach["reach_per_width"] * width_mm, reach["most_mm"]), 1)
    row["least_bore_mm"] = settings.bore["insert_bore_mm"] if values["edges"] > 1 else None
    note = f"{code.code} is not in the catalog: it gets the feeds and reach usual for its width, and speeds"
    return [row | {"grade": code.grade, "note": f"{note} below those of grade {row['speeds']}."}]
