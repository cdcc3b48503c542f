"""Work materials on the terminal."""

from collections.abc import Sequence

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from expert.files.safe_text import printable
from expert.materials.lookup import Material
from expert.materials.tables import AlloyState
from expert.reports.tables import labelled_grid


def material_report(material: Material, conditions: Sequence[AlloyState]) -> list[RenderableType]:
    """One material: its figures, the other conditions that it comes in, and what was assumed."""
    strength = f"about {material.tensile_mpa:g} MPa" if material.tensile_mpa else ""
    listed = [
        f"{state.condition or state.group['description']}: {state.hardness}, {state.group['code']}"
        for state in conditions
    ]
    lines = {
        "Group": f"ISO {material.iso_group}, {material.code}: {material.description}",
        "Condition": material.condition,
        "Hardness": _hardness(material),
        "Strength": strength,
        "Cutting force": f"kc1 {material.kc1:g} N/mm2, mc {material.mc:g}",
        "Stiffness": f"{material.modulus_gpa:g} GPa",
        "Also called": ", ".join(material.other_names),
        "Conditions": "\n".join(listed) if len(listed) > 1 else "",
        "Basis": f"{material.basis} ({material.source})",
    }
    grid = labelled_grid(label_style="dim")
    for label, value in lines.items():
        if value:
            grid.add_row(label, _text(value))
    assumptions = [Text(), *map(_text, material.assumptions)] if material.assumptions else []
    return [Text(printable(material.name), style="bold"), grid, *assumptions]


def materials_table(materials: Sequence[Material]) -> Table:
    """Materials in their usual condition, one a line."""
    table = Table("Material", "Group", "Hardness", "Also called", box=None, pad_edge=False)
    for material in materials:
        in_hrc = material.hardness_hrc and (material.iso_group == "H" or not material.hardness_hb)
        hardness = f"{material.hardness_hrc:g} HRC" if in_hrc else f"{material.hardness_hb:g} HB"
        table.add_row(*map(_text, (material.name, material.code, hardness, ", ".join(material.other_names[:2]))))
    return table


def _hardness(material: Material) -> str:
    scales = {"HB": material.hardness_hb, "HRC": material.hardness_hrc, "HV": material.hardness_hv}
    return ", ".join(f"{value:g} {scale}" for scale, value in scales.items() if value)


def _text(text: str) -> Text:
    return Text(printable(text))
