"""Defaults for the keys that a job leaves out: knowledge/defaults.yaml."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from expert.errors import InputError
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.jobs.keys import COMMON_KEYS
from expert.jobs.settings import read_settings
from expert.jobs.values import JobKey, Quantity, Share
from expert.machining.iso_groups import ISO_GROUPS

DEFAULTS_FILE = "knowledge/defaults.yaml"


@dataclass(frozen=True)
class Defaults:
    """Metric. `ra_max` is by operation; `edge_cost` and `finishing_stock` are by ISO group."""

    machine: str
    objective: str | dict[str, float]
    ramp_angle: float
    snap_threshold: float
    ra_max: dict[str, float | None]
    rz_per_ra: float
    tolerance_per_ra: float
    quantity: int
    machine_rate: float
    edge_cost: dict[str, float]
    finishing_stock: dict[str, float]
    bar_diameters: tuple[float, ...]
    bar_share_of_bore: float
    bar_clearance: float

    def ra_within(self, ra_max: float | None, rz_max: float) -> float:
        """The largest Ra that also holds an Rz."""
        return round(min(ra_max or rz_max, rz_max / self.rz_per_ra), 3)

    def thickest_bar_mm(self, bore_mm: float, largest_mm: float) -> float:
        """Choose the thickest boring bar that leaves room for chips, up to the largest that the machine holds."""
        room_mm = round(min(bore_mm * self.bar_share_of_bore, largest_mm), 9)
        return max((bar for bar in self.bar_diameters if bar <= room_mm), default=room_mm)


class _Each(JobKey):
    """A value for each of `choices`, or one for them all. `meaning` names the job key that it is read as."""

    def parse(self, value: object, units: str = "metric") -> dict[str, Any]:
        spec = _Finish("") if self.meaning == "ra_max" else COMMON_KEYS[self.meaning]
        if isinstance(value, YamlMap):
            return read_settings(value, dict.fromkeys(self.choices, spec))
        return dict.fromkeys(self.choices, spec.parse(value))


class _Finish(JobKey):
    def parse(self, value: object, units: str = "metric") -> Any:
        return None if value in (None, "none") else COMMON_KEYS["ra_max"].parse(value)


class _Bars(JobKey):
    def parse(self, value: object, units: str = "metric") -> tuple[float, ...]:
        if not isinstance(value, list):
            raise InputError("expected a list of diameters, such as [10, 16, 25]")
        return tuple(map(COMMON_KEYS["bar_diameter"].parse, value))


_SETTINGS = {
    **{key: COMMON_KEYS[key] for key in ("machine", "objective", "snap_threshold", "quantity", "machine_rate")},
    "ramp_angle": Quantity("The ramp of a profile that states none", kind="angle", most=90),
    "ra_max": _Each("ra_max", choices=COMMON_KEYS["operation"].choices),
    "rz_per_ra": Quantity("Rz over Ra", least=3, most=15),
    "tolerance_per_ra": Quantity("The width of a tolerance over the Ra that suits it", least=1, most=100),
    "edge_cost": _Each("edge_cost", choices=ISO_GROUPS),
    "finishing_stock": _Each("ap", choices=ISO_GROUPS),
    "bar_diameters": _Bars("The boring bars to choose among"),
    "bar_share_of_bore": Share("The thickest bar over its bore", least=0.1, most=0.95),
    "bar_clearance": Quantity("Overhang beyond the length of cut", kind="length", most=1000),
    "format": JobKey("The file's format"),
}


@lru_cache(maxsize=8)
def load_defaults(shop: Shop) -> Defaults:
    """The built-in defaults, with the shop's laid over them."""
    settings: dict[str, Any] = {}
    for path in shop.files(DEFAULTS_FILE):
        document = read_yaml(path, as_text=True)
        check_format(document, str(path))
        for key, value in read_settings(document, _SETTINGS).items():
            settings[key] = settings.get(key, {}) | value if isinstance(_SETTINGS[key], _Each) else value
    del settings["format"]
    return Defaults(**settings)
