"""Phrases about a job and its plans that the reports share."""

from expert.jobs.resolved import ResolvedJob
from expert.machining.units import show, show_number
from expert.machining.wording import UnitFormatter, listed, significant
from expert.materials.lookup import Material
from expert.materials.tables import name_key
from expert.operations.registry import operation_for
from expert.results.advice import Advice, Insert, Plan, Step

STARTING_VALUES = "These are starting values: prove them with a careful first cut."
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
    finish = f", Ra {words(job.ra_max, 'roughness')}" if job.ra_max else ""
    objective = job.objective if isinstance(job.objective, str) else "own weights"
    return [
        *([job.name] if job.name else []),
        f"{_material_name(job)} ({material.code}, {hardness(material)}): {job.feature}, {size}{finish}",
        f"{job.machine}: {words(job.power, 'power')}, {words(job.max_rpm, 'rpm')}. "
        f"Stability {job.stability}. Objective {objective}.",
    ]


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


def insert_name(insert: Insert, units: str) -> str:
    """The code in the spelling of these units."""
    return (insert.ansi_code or insert.code) if units == "inch" else insert.code


def marked_name(insert: Insert, units: str) -> str:
    """The code, with a star if some of its figures are derived."""
    return insert_name(insert, units) + "*" * (insert.basis == "derived" and not insert.stand_in)


def tool_name(insert: Insert, units: str) -> str:
    """The code and grade, or the user's own name for an insert that is not in the catalog."""
    return (insert.stand_in and insert.owned_as) or UnitFormatter(units).insert(insert.code, insert.grade or "")


def grade_name(insert: Insert) -> str:
    """The grade if there is one. For the user's own insert, the grade whose speeds are used."""
    return f"like {insert.grade}" if insert.stand_in else insert.grade or ""


def cutting_material(insert: Insert) -> str:
    """The cutting material, in capitals if it is an abbreviation."""
    name = insert.cutting_material
    return name.upper() if name in ("cbn", "pcd", "hss") else name


def holding(step: Step) -> str:
    """The holder style, and the kind of bar in a bore."""
    return joined(step.holder, step.bar and f"{step.bar} bar")


def joined(*parts: str | None) -> str:
    """The parts that are not empty, with commas between them."""
    return ", ".join(filter(None, parts))


def cell(value: float | str | None, kind: str, units: str) -> str:
    """A value in a table: a number without its unit, a text, or a dash if there is none."""
    return "-" if value is None else value if isinstance(value, str) else show_number(value, kind, units)


def estimate(value: float | None, kind: str, units: str) -> str:
    """An estimate in a table, to two digits."""
    return cell(value and significant(value, 2), kind, units)


def span(values: list[float], kind: str, units: str, joint: str = "-") -> str:
    """One number, or the least and the most."""
    return joint.join(dict.fromkeys(show_number(value, kind, units) for value in (min(values), max(values))))


def speed_setting(step: Step, units: str) -> str:
    """How to set the spindle."""
    if step.constant_rpm:
        return "at the rpm shown"
    return f"at a constant {show(step.set_vc_m_min, 'speed', units)} up to {show(step.rpm_limit, 'rpm', units)}"


def other_warnings(plan: Plan) -> list[str]:
    """The warnings that are not stops. The reports give the stops first."""
    return [text for text in plan.warnings if all(text != stop.text for stop in plan.stops)]


def derived_notes(advice: Advice) -> list[str]:
    """The note that explains the star on derived inserts, or nothing if the plans have none."""
    inserts = [step.insert for plan in advice.plans for step in plan.steps if not step.insert.stand_in]
    notes = []
    for part, sentence in _DERIVED.items():
        names = [insert_name(insert, advice.job.units) for insert in inserts if part in insert.derived.split()]
        notes += [sentence.format(listed(dict.fromkeys(names)))] if names else []
    return [" ".join(["* Some figures come from similar inserts, not from the maker.", *notes])] if notes else []
