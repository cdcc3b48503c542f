"""Phrases about a job and its plans that the reports share."""

import re

from expert.jobs.resolved import ResolvedJob
from expert.machining.units import from_metric, show, show_number, to_metric
from expert.machining.wording import UnitFormatter, listed, minutes, significant
from expert.materials.lookup import Material
from expert.materials.tables import name_key
from expert.operations.registry import operation_for
from expert.operations.tool_blocks import has_own_speed
from expert.results.advice import Advice, Insert, Plan, Step, Tool

STARTING_VALUES = "These are starting values: prove them with a careful first cut."
RANGES = "The ranges are meant to hold nine times in ten. A finish assumes no chatter."
DO_NOT_RUN = "Do not run this as it is set up"
_DERIVED = {
    "window": "Check the range of feed and depth of {}.",
    "dimensions": "Check the dimensions of {}.",
    "grade": "Check that you can buy {} in the grade shown.",
}


def job_lines(job: ResolvedJob) -> list[str]:
    """The job in two or three lines: its name, the part, the machine."""
    words, material = UnitFormatter(job.units), job.material
    size = operation_for(job.feature).drawing.job_size(job).line
    objective = job.objective if isinstance(job.objective, str) else "own weights"
    return [
        *([job.name] if job.name else []),
        f"{_material_name(job)} ({material.code}, {hardness(material)}): {joined(job.feature, size, *demands(job))}",
        f"{job.machine}: {words(job.power, 'power')}, {words(job.max_rpm, 'rpm')}. "
        f"Stability {job.stability}. Objective {objective}.",
    ]


def demands(job: ResolvedJob) -> list[str]:
    """What the drawing asks for: the limits of size, and the finish."""
    words, found = UnitFormatter(job.units), []
    if limits := job.diameter_limits:
        fit = f"{job.tolerance} " if job.tolerance and job.tolerance[0].isalpha() else ""
        found.append(f"{fit}limits {words.number(limits[0], 'length')}-{words(limits[1], 'length')}")
    found += [f"Rz {words(job.rz_max, 'roughness')}"] if job.rz_max else []
    if job.ra_max and (not job.rz_max or "ra_max" in job.given):
        found.append(f"Ra {words(job.ra_max, 'roughness')}")
    return found


def _material_name(job: ResolvedJob) -> str:
    """The material's name, after the name that was typed if that is different: `1045 as C45`."""
    typed, ours = str(job.given.get("material", "")), job.material
    same = name_key(ours.alloy) in name_key(typed) or name_key(typed) in name_key(ours.name)
    return ours.name if same else f"{typed} as {ours.name}"


def hardness(material: Material) -> str:
    """The hardness, on the scale that is usual for the material."""
    if material.iso_group == "H" and material.hardness_hrc:
        return f"{material.hardness_hrc:g} HRC"
    return f"{material.hardness_hb:g} HB" if material.hardness_hb else f"{material.hardness_hv:g} HV"


def insert_name(insert: Tool, units: str) -> str:
    """The code in the spelling of these units."""
    return (insert.ansi_code or insert.code) if units == "inch" else insert.code


def marked_name(insert: Tool, units: str) -> str:
    """The code, with a star if some of its figures are derived."""
    return insert_name(insert, units) + "*" * (insert.basis == "derived" and not insert.stand_in)


def tool_name(insert: Tool, units: str) -> str:
    """The code and grade, or the user's own name for an insert that is not in the catalog."""
    return (insert.stand_in and insert.owned_as) or UnitFormatter(units).insert(insert.code, insert.grade or "")


def grade_name(insert: Tool) -> str:
    """The grade if there is one. For the user's own insert, the grade whose speeds are used."""
    return f"like {insert.grade}" if insert.stand_in and insert.grade else insert.grade or ""


def cutting_material(insert: Tool) -> str:
    """The cutting material, in capitals if it is an abbreviation."""
    name = insert.cutting_material
    return name.upper() if name in ("cbn", "pcd", "hss") else name


def holder_style(step: Step) -> str:
    """The holder's letters. A listed holder may clamp the insert in another way, and then its own letters stand."""
    letters = step.toolholder and re.search(f"[A-Z]{re.escape(step.holder[1:])}", step.toolholder.code)
    return letters[0] if letters and step.holder.isupper() else step.holder


def holding(step: Step) -> str:
    """The holder, by its code if one is chosen, and the kind of bar in a bore."""
    return joined(step.toolholder.code if step.toolholder else step.holder, step.bar and f"{step.bar} bar")


def joined(*parts: str | None) -> str:
    """The parts that are not empty, with commas between them."""
    return ", ".join(filter(None, parts))


def cell(value: float | str | None, kind: str, units: str) -> str:
    """A value in a table: a number without its unit, a text, or a dash if there is none."""
    return "-" if value is None else value if isinstance(value, str) else show_number(value, kind, units)


def estimated_range(ends: tuple[float, float] | None, kind: str, units: str, joint: str = "-") -> str:
    """The range of an estimate, to two digits of the units shown."""
    if not ends or not ends[1]:
        return "-"
    return span(
        [to_metric(significant(from_metric(end, kind, units), 2), kind, units) for end in ends], kind, units, joint
    )


def life_text(step: Step) -> str:
    """The life of an edge, with its range."""
    return f"about {minutes(step.tool_life_min)} ({estimated_range(step.tool_life_range_min, 'time', 'metric')})"


def equivalents_line(tool: Tool, most: int) -> str:
    """The grade with its maker, and a few other makers' grades for the same work."""
    name = " ".join(filter(None, (tool.maker, tool.grade)))
    others = [*{other.maker: f"{other.maker} {other.grade}" for other in reversed(tool.equivalents)}.values()][::-1]
    if not others:
        return f"{name}."
    more = f" (and {len(others) - most} more on the sheet)" * (len(others) > most)
    return f"{name}, or try {listed(others[:most], 'or')}{more}."


def span(values: list[float], kind: str, units: str, joint: str = "-") -> str:
    """One number, or the least and the most."""
    return joint.join(dict.fromkeys(show_number(value, kind, units) for value in (min(values), max(values))))


def speed_setting(step: Step, units: str) -> str:
    """How to set the spindle."""
    if step.constant_rpm:
        return "at the rpm shown"
    if any(has_own_speed(step, cut) for cut in step.passes):
        return f"at each pass's own speed, up to {show(step.rpm_limit, 'rpm', units)}"
    return f"at a constant {show(step.set_vc_m_min, 'speed', units)} up to {show(step.rpm_limit, 'rpm', units)}"


def other_warnings(plan: Plan) -> list[str]:
    """The warnings that are not stops. The reports give the stops first."""
    return [text for text in plan.warnings if all(text != stop.text for stop in plan.stops)]


def derived_notes(advice: Advice) -> list[str]:
    """The note that explains the star on derived inserts, or nothing if the plans have none."""
    inserts = [step.insert for plan in advice.plans for step in plan.steps if not step.insert.stand_in]
    checks = []
    for part, sentence in _DERIVED.items():
        names = [insert_name(insert, advice.job.units) for insert in inserts if part in insert.derived.split()]
        checks += [sentence.format(listed(dict.fromkeys(names)))] if names else []
    if not checks and all(insert.basis != "derived" for insert in inserts):
        return []
    origin = (
        "similar inserts" if all(isinstance(insert, Insert) for insert in inserts) else "similar tools or handbooks"
    )
    return [" ".join([f"* Some figures come from {origin}, not from the maker.", *checks])]


def notes(advice: Advice, plan: Plan) -> list[str]:
    """What was assumed, and where the plan's data came from."""
    return [*dict.fromkeys((*advice.notes, *plan.notes, *derived_notes(advice)))]
