"""Read the settings in knowledge/adaptive.yaml. Lengths are in mm and times in minutes."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from expert.errors import InputError, quoted
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.jobs.settings import read_settings
from expert.jobs.values import JobKey, Quantity, Share
from expert.machining.units import bare_number


class Duration(Quantity):
    """A time that must name its unit: some of these are usually given in seconds and some in minutes."""

    def parse(self, value: object, units: str = "metric") -> Any:
        if not str(value).rstrip()[-1:].isalpha():
            raise InputError(f"expected a time with its unit, such as 10 s or 0.5 min, got {quoted(value)}")
        return super().parse(value, units)


CONTROL_KEYS: dict[str, JobKey] = {
    "wear_limit": Quantity("Flank wear that ends an edge", kind="length", least=0.01, most=3),
    "interval": Duration("Time between decisions in feed mode", kind="time", least=0.001, most=60),
    "setup_time": Duration("Time to load a part", kind="time", most=1000),
    "idle_time": Duration("Time of a part's moves in air", kind="time", most=1000),
    "change_time": Duration("Time to change an edge", kind="time", most=1000),
    "removal_importance": Quantity("Weight of removal rate in desirability", most=100),
    "finish_importance": Quantity("Weight of roughness in desirability", most=100),
    "life_importance": Quantity("Weight of tool life in desirability", most=100),
    "max_change": Share("The most that feed or speed changes in one decision", least=0.001, most=1),
    "stale_after": Duration("Age at which a signal is no longer believed", kind="time", least=0.001, most=600),
    "speed_tolerance": Share("How far the spindle may be from the speed asked for", least=0.001, most=1),
}


@dataclass(frozen=True)
class ControlSettings:
    """How the controller behaves; CONTROL_KEYS gives each meaning."""

    wear_limit: float
    interval: float
    setup_time: float
    idle_time: float
    change_time: float
    removal_importance: float
    finish_importance: float
    life_importance: float
    max_change: float
    stale_after: float
    speed_tolerance: float


@dataclass(frozen=True)
class Scatter:
    """How much the simulated lathe differs from the controller's models."""

    tool_wear_scatter: float
    speed_exponent_scatter: float
    step_wear_scatter: float
    sensor_gain_scatter: float
    band_scatter: float
    band_growth: float
    fault_share: float


_SECTIONS: dict[str, dict[str, JobKey]] = {
    "control": CONTROL_KEYS,
    "simulation": {name: Share(name, most=5) for name in Scatter.__dataclass_fields__},
}


def load_settings(shop: Shop) -> ControlSettings:
    return ControlSettings(**_sections(shop)["control"])


def load_scatter(shop: Shop) -> Scatter:
    return Scatter(**_sections(shop)["simulation"])


def wear_limit_mm(typed: str | None, unit: str, shop: Shop) -> float:
    """Parse a wear limit, where a bare number is in `unit`. The default is the shop's limit."""
    if typed is None:
        return load_settings(shop).wear_limit
    try:
        return float(CONTROL_KEYS["wear_limit"].parse(f"{typed} {unit}" if bare_number(typed, "length") else typed))
    except InputError as error:
        raise InputError(error.cause, "limit") from None


@lru_cache(maxsize=8)
def _sections(shop: Shop) -> dict[str, dict[str, Any]]:
    sections: dict[str, dict[str, Any]] = {name: {} for name in _SECTIONS}
    for path in shop.files("knowledge/adaptive.yaml"):
        document = read_yaml(path, as_text=True)
        check_format(document, str(path))
        for name in (name for name in document if name != "format"):
            if name not in _SECTIONS or not isinstance(document[name], YamlMap):
                cause = "expected control or simulation, with keys and values under it"
                raise InputError(cause, str(name)[:60], document.place(name))
            sections[name] |= read_settings(document[name], _SECTIONS[name])
    return sections
