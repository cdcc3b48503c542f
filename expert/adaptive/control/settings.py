"""Read the settings in knowledge/adaptive.yaml. Lengths are in mm and times in minutes."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any

from expert.errors import InputError, quoted
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.jobs.settings import read_settings
from expert.jobs.values import Count, JobKey, Quantity, Share
from expert.machining.units import bare_number
from expert.trials.options import errors_for


class Duration(Quantity):
    """A time that must name its unit: some of these are usually given in seconds and some in minutes."""

    def parse(self, value: object, units: str = "metric") -> Any:
        if not str(value).rstrip()[-1:].isalpha():
            raise InputError(f"expected a time with its unit, such as 10 s or 0.5 min, got {quoted(value)}")
        return super().parse(value, units)


@dataclass(frozen=True)
class ControlSettings:
    """The settings of the controller."""

    wear_limit: Annotated[float, Quantity("Flank wear that ends an edge", kind="length", least=0.01, most=3)]
    interval: Annotated[float, Duration("Longest time between decisions", kind="time", least=0.001, most=60)]
    decisions_per_interval: Annotated[int, Count("In a schedule or a simulation", least=1, most=50)]
    edge_scatter: Annotated[float, Share("Of the wear rate from edge to edge", least=0.001, most=2)]
    step_scatter: Annotated[float, Share("Of the wear rate from step to step", least=0.001, most=2)]
    setup_time: Annotated[float, Duration("Time to load a part", kind="time", most=1000)]
    idle_time: Annotated[float, Duration("Time of a part's moves in air", kind="time", most=1000)]
    change_time: Annotated[float, Duration("Time to change an edge", kind="time", most=1000)]
    removal_importance: Annotated[float, Quantity("Weight of removal rate in desirability", most=100)]
    finish_importance: Annotated[float, Quantity("Weight of roughness in desirability", most=100)]
    life_importance: Annotated[float, Quantity("Weight of tool life in desirability", most=100)]
    max_change: Annotated[float, Share("Largest change of feed or speed in a step", least=0.001, most=1)]
    stale_after: Annotated[float, Duration("Age of a stale signal", kind="time", least=0.001, most=600)]
    speed_tolerance: Annotated[float, Share("Allowed error in the spindle speed", least=0.001, most=1)]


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


CONTROL_KEYS: dict[str, JobKey] = {name: hint.__metadata__[0] for name, hint in ControlSettings.__annotations__.items()}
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
    with errors_for("limit"):
        return float(CONTROL_KEYS["wear_limit"].parse(f"{typed} {unit}" if bare_number(typed, "length") else typed))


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
