"""Machine profiles: the built-in ones, a shop's own, and a job's changes to one."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import yaml

from expert.errors import InputError
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.writing import write_text
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.jobs.defaults import load_defaults
from expert.jobs.keys import COMMON_KEYS
from expert.jobs.settings import read_settings
from expert.jobs.values import Choice, Flag, JobKey, Quantity, choose, slug

MACHINE_KEYS = ("power", "max_rpm", "max_torque", "efficiency", "spindle_speeds", "shank")

_SETTINGS: dict[str, JobKey] = {
    **{key: COMMON_KEYS[key] for key in MACHINE_KEYS},
    "min_rpm": Quantity("Lowest speed of the spindle", kind="rpm", least=1, most=100_000),
    "rigidity": Choice("How stiff the machine is", choices=("low", "medium", "high")),
    "manual": Flag("The lathe is worked by hand"),
    "constant_rpm": Flag("The lathe cannot hold a constant surface speed"),
    "largest_bar": COMMON_KEYS["bar_diameter"],
    "swing": Quantity("Largest diameter that the lathe turns", kind="length", least=10, most=20_000),
    "description": JobKey("What the machine is"),
    "source": JobKey("Where its figures come from"),
    "like": JobKey("The profile that supplies the keys left out"),
}


@dataclass(frozen=True)
class Machine:
    """A lathe, in metric. `spindle_speeds` is empty where the drive is stepless."""

    name: str
    power: float
    max_torque: float
    efficiency: float
    max_rpm: float
    min_rpm: float
    rigidity: str
    manual: bool
    constant_rpm: bool
    largest_bar: float
    spindle_speeds: tuple[float, ...] = ()
    swing: float | None = None
    shank: float = 25
    description: str = ""
    source: str = ""

    def changed(self, changes: Mapping[str, Any]) -> "Machine":
        """The machine with other figures, and with its range of speeds made to agree with them."""
        machine = replace(self, **changes)
        steps, top_rpm = machine.spindle_speeds, machine.max_rpm
        if not steps:
            return replace(machine, min_rpm=min(machine.min_rpm, top_rpm))
        if "max_rpm" in changes:
            # A top speed that is stated without its steps must itself be one of them.
            added = () if "spindle_speeds" in changes else (top_rpm,)
            steps = tuple(sorted({*added, *(rpm for rpm in steps if rpm <= top_rpm)}))
        if not steps:
            lowest = machine.spindle_speeds[0]
            raise InputError(f"expected at least the lowest of spindle_speeds ({lowest:g}), got {top_rpm:g}", "max_rpm")
        return replace(machine, spindle_speeds=steps, min_rpm=steps[0], max_rpm=steps[-1], constant_rpm=True)


@lru_cache(maxsize=8)
def load_machines(shop: Shop) -> dict[str, Machine]:
    """Every profile by name. A shop's entry changes the profile of its own name, or the one that it is `like`."""
    machines: dict[str, Machine] = {}
    for path in shop.files("knowledge/machines.yaml") + shop.files("knowledge/machines/*.yaml"):
        document = read_yaml(path, as_text=True)
        check_format(document, str(path))
        entries = document.get("machines")
        if not isinstance(entries, YamlMap) or set(document) != {"format", "machines"}:
            raise InputError("expected only format, and machines with a profile under each name", place=str(path))
        for name, entry in entries.items():
            try:
                machines[slug(str(name))] = _read_machine(slug(str(name)), entry, machines)
            except InputError as error:
                raise InputError(error.cause, error.key or str(name), error.place or entries.place(name)) from None
    return machines


def find_machine(name: str | None, changes: Mapping[str, Any], shop: Shop) -> Machine:
    """The named profile, or the shop's usual one, with a job's own figures in place of the profile's."""
    return _named(name or load_defaults(shop).machine, load_machines(shop), "machine").changed(changes)


def save_machine(name: str, values: Mapping[str, Any], shop: Shop) -> Path:
    """Save the machine of a job's parsed values in the shop folder, for later use as `machine: NAME`."""
    stored = slug(name)
    if not re.fullmatch(r"[^\W_][\w.-]{0,59}", stored):
        raise InputError(f"expected a short name of letters, digits and hyphens, got {name[:70]!r}", "machine")
    changes = {key: values[key] for key in MACHINE_KEYS if values.get(key) is not None}
    machine = find_machine(values.get("machine"), changes, shop)
    profile = asdict(machine) | {"spindle_speeds": list(machine.spindle_speeds)}
    profile |= {"description": "The shop's own lathe", "source": f"the shop's figures, and those of {machine.name}"}
    del profile["name"]
    if machine.swing is None:
        del profile["swing"]
    path = shop.path_to_write(f"knowledge/machines/{stored}.yaml")
    text = yaml.safe_dump({"format": 1, "machines": {stored: profile}}, sort_keys=False, default_flow_style=None)
    write_text(path, f"# Bare numbers are metric: kW, N m, rpm, mm.\n{text}")
    return path


def _named(name: str, machines: Mapping[str, Machine], key: str) -> Machine:
    try:
        return machines.get(name) or machines[choose(name, machines)]
    except InputError as error:
        raise InputError(error.cause, key) from None


def _read_machine(name: str, entry: object, known: Mapping[str, Machine]) -> Machine:
    if not isinstance(entry, YamlMap):
        raise InputError("expected the machine's keys and values, such as power: 4 kW")
    settings = read_settings(entry, _SETTINGS)
    base = _named(settings.pop("like"), known, "like") if "like" in settings else known.get(name)
    if base:
        return base.changed(settings | {"name": name})
    if steps := settings.get("spindle_speeds"):
        settings = {"min_rpm": steps[0], "max_rpm": steps[-1], "constant_rpm": True} | settings
    needed = [field.name for field in fields(Machine) if field.name != "name" and not hasattr(Machine, field.name)]
    if missing := [key for key in needed if key not in settings]:
        raise InputError(f"lacks {', '.join(missing)}; give them, or name a profile to take them from with like:")
    return Machine(name, **settings).changed(settings)
