"""A job with its material and machine looked up and every default filled in."""

from dataclasses import dataclass, field
from typing import Any

from expert.errors import InputError
from expert.files.shop import Shop
from expert.jobs.defaults import Defaults, load_defaults
from expert.jobs.job import JOB_KEYS, Job
from expert.jobs.machines import MACHINE_KEYS, Machine, find_machine
from expert.jobs.sizes import show_about, show_bar
from expert.machining.units import show
from expert.materials.lookup import Material, find_material

_MACHINE_FACTS = ("rigidity", "constant_rpm", "manual", "min_rpm", "swing")
_BAR_KEYS = ("bar_diameter", "bar_overhang")


@dataclass(frozen=True)
class ResolvedJob:
    """Always metric. None means unknown, or left free. `places` has the file and line of each key, for errors."""

    name: str | None
    material: Material
    hardness: float | str
    feature: str
    operation: str
    start_diameter: float
    final_diameter: float
    length: float
    ra_max: float | None
    stability: str
    cut: str
    skin: bool
    coolant: bool
    shoulder: bool
    stickout: float | None
    support: str
    bar_diameter: float | None
    bar_overhang: float | None
    ramp_angle: float
    machine: str
    power: float
    max_rpm: float
    max_torque: float
    efficiency: float
    spindle_speeds: tuple[float, ...]
    tool_life: float | None
    kc: float | None
    quantity: int
    machine_rate: float
    edge_cost: float
    objective: str | dict[str, float]
    inserts: tuple[str, ...]
    family: str | None
    ap: float | None
    fn: float | None
    vc: float | None
    snap_threshold: float
    units: str
    rigidity: str
    constant_rpm: bool
    manual: bool
    min_rpm: float
    swing: float | None
    given: dict[str, Any]
    assumptions: tuple[str, ...]
    places: dict[str, str] = field(default_factory=dict, compare=False)

    @property
    def stock(self) -> float:
        """What is to come off: radial, or off the face."""
        return self.length if self.feature == "facing" else round(abs(self.start_diameter - self.final_diameter) / 2, 9)

    @property
    def slenderness(self) -> float | None:
        """Free length over the diameter that is left to carry the cut, which for a face is the outer one."""
        diameter = self.start_diameter if self.feature == "facing" else self.final_diameter
        return self.stickout / diameter if self.stickout else None

    @property
    def overhang_ratio(self) -> float | None:
        """Free length of the boring bar over its diameter."""
        return self.bar_overhang / self.bar_diameter if self.bar_overhang and self.bar_diameter else None

    def to_dict(self) -> dict[str, Any]:
        """The `job` object of the advice."""
        return {key: getattr(self, key) for key in (*JOB_KEYS, *_MACHINE_FACTS)} | {
            "material": self.material.name,
            "spindle_speeds": list(self.spindle_speeds) or None,
            "inserts": list(self.inserts) or None,
            "objective": self.objective if isinstance(self.objective, str) else dict(self.objective),
        }


def resolve(job: Job, shop: Shop) -> ResolvedJob:
    """Look up the job's material and machine, and fill in what it leaves out. `assumptions` says what was guessed."""
    stated = {key: value for key, value in job if value is not None}
    try:
        material = find_material(job.material, job.hardness, shop)
        machine = find_machine(job.machine, {key: stated[key] for key in MACHINE_KEYS if key in stated}, shop)
    except InputError as error:
        raise error.at(job.places.get(error.key or "")) from None
    defaults = load_defaults(shop)
    start_diameter = job.start_diameter or _start_diameter(job, defaults.finishing_stock[material.iso_group])
    values: dict[str, Any] = dict.fromkeys(JOB_KEYS) | _default_values(job, material, defaults) | stated
    values |= {key: getattr(machine, key) for key in (*MACHINE_KEYS, *_MACHINE_FACTS)}
    values |= _boring_bar(job, start_diameter, machine, defaults)
    values |= {"material": material, "machine": machine.name, "start_diameter": start_diameter}
    values["hardness"] = material.hardness_hb or f"{material.hardness_hrc:g} HRC"
    assumptions = (*material.assumptions, *_assumptions(job, values))
    return ResolvedJob(**values, given=job.given, assumptions=assumptions, places=job.places)


def _default_values(job: Job, material: Material, defaults: Defaults) -> dict[str, Any]:
    return {
        "ra_max": defaults.ra_max[job.operation],
        "shoulder": job.feature in ("external", "boring"),
        "stickout": job.length if job.feature in ("external", "profiling") else None,
        "ramp_angle": defaults.ramp_angle,
        "quantity": defaults.quantity,
        "machine_rate": defaults.machine_rate,
        "edge_cost": defaults.edge_cost[material.iso_group],
        "objective": defaults.objective,
        "snap_threshold": defaults.snap_threshold,
    }


def _start_diameter(job: Job, usual_stock_mm: float) -> float:
    """For a finishing job that gives none: one pass, at the depth that is held fixed if one is."""
    stock_mm = job.ap or min(usual_stock_mm, job.final_diameter / 10)
    if job.feature != "boring":
        return round(job.final_diameter + 2 * stock_mm, 9)
    if (bore_mm := round(job.final_diameter - 2 * stock_mm, 9)) <= (job.bar_diameter or 0):
        cause = f"is missing, and {show(stock_mm, 'length', job.units)} of stock would leave no bore for the bar"
        raise InputError(cause, "start_diameter", job.places.get("final_diameter"))
    return bore_mm


def _boring_bar(job: Job, bore_mm: float, machine: Machine, defaults: Defaults) -> dict[str, float | None]:
    if job.feature != "boring":
        return dict.fromkeys(_BAR_KEYS)
    room_mm = round(min(bore_mm * defaults.bar_share_of_bore, machine.largest_bar), 9)
    thickest_mm = max((bar for bar in defaults.bar_diameters if bar <= room_mm), default=room_mm)
    return {
        "bar_diameter": job.bar_diameter or thickest_mm,
        "bar_overhang": job.bar_overhang or round(job.length + defaults.bar_clearance, 9),
    }


def _assumptions(job: Job, values: dict[str, Any]) -> list[str]:
    def shown(key: str) -> str:
        return show(values[key], "length", job.units)

    said = []
    if job.start_diameter is None:
        said.append(f"No start diameter is given, so the cut is taken to start at {shown('start_diameter')}.")
    if job.feature != "boring":
        said += [f"{key} is ignored: it applies only to boring." for key in _BAR_KEYS if getattr(job, key)]
    elif not (job.bar_diameter and job.bar_overhang):
        bar, out = (
            show_bar(values["bar_diameter"], job.units),
            show_about(values["bar_overhang"], "length", job.units, 3),
        )
        said.append(f"The boring bar is taken as {bar} thick and {out} out.")
    if job.max_rpm and job.spindle_speeds is None and values["spindle_speeds"]:
        said.append(f"The speeds below the top one are those of {values['machine']}; give spindle_speeds for yours.")
    return said
