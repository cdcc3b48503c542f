"""Phrases about a job and its plans that every rendering shares."""

from expert.jobs.resolved import ResolvedJob
from expert.machining.units import show, show_number
from expert.machining.wording import UnitFormatter, listed
from expert.materials.lookup import Material
from expert.materials.tables import name_key
from expert.results.advice import Advice, Insert, Step

STARTING_VALUES = "These are starting values: prove them with a careful first cut."
_DERIVED = {"window": "the window of", "dimensions": "the dimensions of", "grade": "that this grade is made in"}


def job_lines(job: ResolvedJob) -> list[str]:
    """The job in two or three lines: its name, the part, the machine."""
    words, material = UnitFormatter(job.units), job.material
    sizes = f"{show_number(job.start_diameter, 'length', job.units)} to {words(job.final_diameter, 'length')}"
    length = f"{words(job.length, 'length')} {'off the face' if job.feature == 'facing' else 'long'}"
    finish = f", Ra {words(job.ra_max, 'roughness')}" if job.ra_max else ""
    objective = job.objective if isinstance(job.objective, str) else "own weights"
    return [
        *([job.name] if job.name else []),
        f"{_material_name(job)} ({material.code}, {hardness(material)}): {job.feature}, {sizes}, {length}{finish}",
        f"{job.machine}: {words(job.power, 'power')}, {words(job.max_rpm, 'rpm')}. "
        f"Stability {job.stability}. Objective {objective}.",
    ]


def _material_name(job: ResolvedJob) -> str:
    """With the name that was typed, where ours is another: not everyone knows that 1045 is C45."""
    typed, ours = str(job.given.get("material", "")), job.material
    same = name_key(ours.alloy) in name_key(typed) or name_key(typed) in name_key(ours.name)
    return ours.name if same else f"{typed} as {ours.name}"


def hardness(material: Material) -> str:
    """On the scale that is usual for the material."""
    if material.iso_group == "H" and material.hardness_hrc:
        return f"{material.hardness_hrc:g} HRC"
    return f"{material.hardness_hb:g} HB" if material.hardness_hb else f"{material.hardness_hv:g} HV"


def insert_name(insert: Insert, units: str) -> str:
    """The code in the spelling of these units."""
    return (insert.ansi_code or insert.code) if units == "inch" else insert.code


def grade_name(insert: Insert) -> str:
    """The grade, or for the user's own insert the grade that lends it speeds."""
    return f"like {insert.grade}" if insert.stand_in else insert.grade


def holding(step: Step) -> str:
    """The holder style, and the kind of bar in a bore."""
    return f"{step.holder}, {step.bar} bar" if step.bar else step.holder


def span(values: list[float], kind: str, units: str, joint: str = "-") -> str:
    """One number, or the least and the most."""
    return joint.join(dict.fromkeys(show_number(value, kind, units) for value in (min(values), max(values))))


def speed_setting(step: Step, units: str) -> str:
    """How to set the spindle."""
    if step.constant_rpm:
        return "at the rpm shown"
    return f"at a constant {show(step.set_vc_m_min, 'speed', units)} up to {show(step.rpm_limit, 'rpm', units)}"


def derived_notes(advice: Advice) -> list[str]:
    """For each kind of figure that is not the maker's own, the inserts of the plans that have one."""
    inserts = [step.insert for plan in advice.plans for step in plan.steps if not step.insert.stand_in]
    notes = []
    for part, what in _DERIVED.items():
        names = [insert_name(insert, advice.job.units) for insert in inserts if part in insert.derived.split()]
        notes += [f"{what} {listed(dict.fromkeys(names))}"] if names else []
    return notes
