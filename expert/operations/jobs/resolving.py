"""Look up a job's material and machine, and fill in what it leaves out."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields, replace
from typing import Any

from expert.errors import InputError
from expert.files.headers import fold
from expert.files.shop import Shop
from expert.jobs.defaults import load_defaults
from expert.jobs.machines import MACHINE_KEYS, Machine, find_machine
from expert.jobs.resolved import MACHINE_FACTS
from expert.jobs.tolerances import aimed_at_middle
from expert.machining.codes import parse_code
from expert.machining.wording import listed
from expert.materials.lookup import find_material
from expert.operations.interface.job import FeatureJob
from expert.operations.jobs.job import Job
from expert.operations.jobs.keys import JOB_CLASSES, features_using
from expert.operations.jobs.mixed_units import bare_number_notes


def resolve(job: Job, shop: Shop) -> FeatureJob:
    """Build the job of the feature's class. Its `assumptions` say what was guessed or ignored."""
    job_class, usual, given = JOB_CLASSES[job.feature], load_defaults(shop), job.given
    written = {*given, *(["tolerance"] if job.tolerance else [])}
    ignored = [key for key, _ in job if key in written and job.feature not in features_using(key)]
    stated: dict[str, Any] = {key: value for key, value in job if value is not None and key not in ignored}
    try:
        material = find_material(job.material, job.hardness, shop)
        machine = find_machine(job.machine, {key: stated[key] for key in MACHINE_KEYS if key in stated}, shop)
        machine = _turning_at(job.rpm, machine, own_steps=job.spindle_speeds is not None)
        stated = aimed_at_middle(stated | _hss_among_inserts(job))
    except InputError as error:
        raise error.at(job.places.get(error.key or "")) from None
    stated |= {key: getattr(machine, key) for key in (*MACHINE_KEYS, *MACHINE_FACTS)}
    stated |= {"material": material, "machine": machine.name, "given": given, "places": job.places}
    stated["hardness"] = material.hardness_hb or f"{material.hardness_hrc:g} HRC"
    if "rz_max" in stated:
        stated["ra_max"] = usual.ra_within(stated.get("ra_max"), stated["rz_max"])
    values: dict[str, Any] = {
        **{key: getattr(usual, key) for key in ("quantity", "machine_rate", "objective", "snap_threshold")},
        "ra_max": usual.ra_max[job.operation],
        "edge_cost": usual.edge_cost[material.iso_group],
        "shoulder": False,
        "assumptions": (),
    }
    values |= job_class.defaults(stated, machine, shop) | stated
    values = {field.name: values.get(field.name) for field in fields(job_class)}
    resolved = job_class(**values)
    notes = [*material.assumptions, *resolved.default_notes(), *bare_number_notes(given), *_code_notes(job)]
    notes += [f"{key} is ignored: it applies only to {listed(features_using(key))}." for key in ignored]
    if job.max_rpm and job.spindle_speeds is None and machine.spindle_speeds:
        notes.append(f"The speeds below the top one are those of {machine.name}; give spindle_speeds for yours.")
    return replace(resolved, assumptions=tuple(notes))


def _code_notes(job: Job) -> Iterator[str]:
    """Say how each mistyped insert code was read. Other tools have readers of their own."""
    for text in job.inserts:
        with suppress(InputError):
            if (code := parse_code(text)).notes:
                yield f"Insert {text}: {' '.join(code.notes)}"


def _turning_at(rpm: float | None, machine: Machine, own_steps: bool) -> Machine:
    """Check a held spindle speed. A profile's steps are only typical, so the user's lathe has that speed too."""
    if rpm is None:
        return machine
    if rpm > machine.max_rpm:
        raise InputError(f"expected at most the lathe's {machine.max_rpm:g} rpm, got {rpm:g}; or raise max_rpm", "rpm")
    if own_steps and rpm not in machine.spindle_speeds:
        steps = ", ".join(f"{step:g}" for step in machine.spindle_speeds)
        raise InputError(f"expected one of spindle_speeds ({steps}), got {rpm:g}", "rpm")
    steps_rpm = tuple(sorted({*machine.spindle_speeds, rpm})) if machine.spindle_speeds else ()
    return replace(machine, spindle_speeds=steps_rpm, min_rpm=min(machine.min_rpm, rpm))


def _hss_among_inserts(job: Job) -> dict[str, tuple[str, ...]]:
    """`inserts: HSS` alone means `cutting_material: hss`."""
    if [fold(name) for name in job.inserts] != ["hss"]:
        return {}
    if set(job.cutting_material) - {"hss"}:
        raise InputError(
            f"inserts asks for HSS and this for {listed(job.cutting_material)}; keep one", "cutting_material"
        )
    return {"inserts": (), "cutting_material": ("hss",)}
