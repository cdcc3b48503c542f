"""Phrases about a part that its reports share."""

from typing import Any

from expert.jobs.sizes import show_bar
from expert.machining.wording import UnitFormatter, number_of
from expert.reports import plan_text
from expert.results.part import PartAdvice, PartOperation, PartTool


def title(advice: PartAdvice) -> str:
    return advice.job.name or f"Part in {advice.job.material.name}"


def material_line(advice: PartAdvice) -> str:
    material = advice.job.material
    return f"{material.name} ({material.code}, {plan_text.hardness(material)})"


def size_line(advice: PartAdvice) -> str:
    words = UnitFormatter(advice.job.units)
    diameter_mm, length_mm = max(d for _, d in advice.outline), -min(z for z, _ in advice.outline)
    return f"{words.number(diameter_mm, 'length')} x {words(length_mm, 'length')}"


def stock_line(advice: PartAdvice) -> str:
    words, stock = UnitFormatter(advice.job.units), advice.stock
    bore = f" with a bore of {words(stock.bore_mm, 'length')}" * bool(stock.bore_mm)
    length = words(stock.used_mm, "length") + (" a part" if stock.form == "bar" else " long")
    return f"{words(stock.diameter_mm, 'length')} {stock.form}{bore}, {length}"


def totals_line(advice: PartAdvice) -> str:
    job, words = advice.job, UnitFormatter(advice.job.units)
    each = f"{words.about(advice.cycle_time_min or 0, 'time', 3)} and {advice.cost:.2f} a part"
    setting = words(advice.setting_time_min or 0, "time")
    return f"{each}. {advice.total_cost:.2f} for {number_of(job.quantity, 'part')}, with {setting} to set the tools."


def tool_name(tool: PartTool, units: str) -> str:
    """The code and the grade, with a star if some of its figures are derived."""
    insert = tool.insert
    return plan_text.tool_name(insert, units) + "*" * (insert.basis == "derived" and not insert.stand_in)


def tool_holding(tool: PartTool, units: str) -> str:
    words = UnitFormatter(units)
    bar = tool.bar_diameter_mm and f"{show_bar(tool.bar_diameter_mm, units)} bar"
    out = tool.bar_overhang_mm and f"{words.about(tool.bar_overhang_mm, 'length', 3)} out"
    return plan_text.joined(tool.toolholder.code if tool.toolholder else tool.holder, bar or None, out or None)


def tool_size(tool: PartTool, units: str) -> str:
    """The size that the program allows for."""
    words, insert = UnitFormatter(units), tool.insert
    sizes: dict[str, Any] = vars(insert)
    if tool.kind == "turning":
        return f"nose {words.nose(sizes['re_mm'])}"
    if tool.kind == "grooving":
        return f"{words(sizes['width_mm'], 'length')} wide, corner {words(sizes['re_mm'], 'length')}"
    return f"point {sizes.get('point_angle_deg') or sizes['flank_angle_deg']:g} deg"


def cutting_data(operation: PartOperation, units: str) -> list[str]:
    """The range of depth, feed, speed and rpm over the passes."""
    passes = [cut for step in operation.steps for cut in step.passes]
    kinds = {"ap_mm": "length", "fn_mm_rev": "feed", "vc_m_min": "speed", "rpm": "rpm"}
    return [plan_text.span([getattr(cut, key) for cut in passes], kind, units) for key, kind in kinds.items()]


def warnings(advice: PartAdvice) -> list[str]:
    """Each warning once, after the numbers of the operations that it is for."""
    numbers: dict[str, list[str]] = {}
    for number, operation in enumerate((one for setup in advice.setups for one in setup.operations), 1):
        for text in operation.warnings:
            numbers.setdefault(text, []).append(str(number))
    return [f"Step{'s' * (len(among) > 1)} {', '.join(among)}: {text}" for text, among in numbers.items()]


def notes(advice: PartAdvice) -> list[str]:
    starred = any(tool_name(tool, "metric").endswith("*") for tool in advice.tools)
    star = "* Some figures come from similar tools or handbooks. Check them, and the grade, with the maker."
    return [*advice.notes, *[star] * starred]
