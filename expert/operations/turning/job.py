"""Turning jobs: one class for each of external turning, facing, boring and profiling."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any, ClassVar

from expert.errors import InputError
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import read_yaml
from expert.jobs.defaults import load_defaults
from expert.jobs.keys import COMMON_KEYS
from expert.jobs.machines import Machine
from expert.jobs.sizes import show_about, show_bar
from expert.jobs.values import Ask, Quantity
from expert.machining.fits import is_class
from expert.machining.iso_groups import ISO_GROUPS
from expert.machining.units import from_metric, show, unit_name
from expert.machining.wording import significant
from expert.operations.interface.job import FeatureJob, Values, own_facts
from expert.rules.facts import STEPS_FILE
from expert.rules.values import DIGITS, as_mapping, positive_number
from expert.rules.vocabulary import NUMBER, Term

_LEAST_DIAMETER_MM = 0.1
_DRAWN_RA_UM = (1.6, 3.2, 6.3)


@dataclass(frozen=True)
class TurningJob(FeatureJob):
    """A cut along the outside of the work, unless a subclass says otherwise."""

    ramp_angle: Annotated[
        float,
        Quantity("Steepest inward ramp of a profile", "30 deg", "angle", most=90),
        Ask("Steepest inward ramp", "The back of the insert must clear the contour where it ramps inward."),
    ]

    required = ("final_diameter", "length")
    schema: ClassVar[Mapping[str, Any]] = {
        "if": {"properties": {"operation": {"const": "finishing"}}, "required": ["operation"]},
        "else": {"required": ["start_diameter"]},
    }
    unused: ClassVar[tuple[str, ...]] = ("bar_diameter", "bar_overhang", "side")
    sizes = ("start_diameter", "final_diameter", "length")
    direction: ClassVar[int] = -1
    """The sign of the change in diameter from one pass to the next."""
    wiper_works: ClassVar[bool] = True
    computed_facts: ClassVar[Mapping[str, Any]] = {
        "wall_share": Term("`wall` over `largest_diameter`", NUMBER),
        "grip_share": Term("`grip` over `largest_diameter`", NUMBER),
    }
    _sample_final_share: ClassVar[float] = 0.9

    @classmethod
    def check(cls, values: Values, units: str) -> None:
        _check_diameters(values, units)
        enlarges = values["final_diameter"] > values.get("start_diameter", 0)
        hint = "to enlarge a hole, set feature: boring" if enlarges else "nothing is left to cut"
        _check_stock(values, units, "below", hint)
        if 2 * values.get("wall", 0) >= values["final_diameter"]:
            wall, final = (show(values[key], "length", units) for key in ("wall", "final_diameter"))
            raise InputError(f"a wall of {wall} leaves no bore in {final}; leave it out for solid work", "wall")
        # A steady rest divides the work into free lengths that may be shorter than the cut.
        if values.get("support") != "steady":
            _check_reach("stickout", values, units)

    @classmethod
    def check_so_far(cls, values: Values, units: str) -> None:
        super().check_so_far({"length": 0, **values}, units)

    @classmethod
    def defaults(cls, values: Values, machine: Machine, shop: Shop) -> dict[str, Any]:
        start_mm = round(values["final_diameter"] + 2 * _finishing_stock_mm(values, shop), 9)
        own = {"start_diameter": start_mm, "stickout": values["length"], "ramp_angle": load_defaults(shop).ramp_angle}
        return own | _finish_for_tolerance(values, shop)

    @classmethod
    def sample_size(cls, key: str, values: Values, units: str) -> str:
        if key == "start_diameter" or "start_diameter" not in values:
            return {"metric": "50 mm", "inch": "2 in"}[units]
        share = cls._sample_final_share if key == "final_diameter" else 1
        size = from_metric(values["start_diameter"], "length", units) * share
        return f"{significant(size, 3):g} {unit_name('length', units)}"

    def default_notes(self) -> list[str]:
        notes = []
        if "start_diameter" not in self.given:
            start = show(self.start_diameter, "length", self.units)
            notes.append(f"No start diameter is given, so the cut is taken to start at {start}.")
        if self.tolerance and is_class(self.tolerance) and self.tolerance.isupper() != self.internal:
            kind, other = ("hole", "shaft") if self.tolerance.isupper() else ("shaft", "hole")
            meant = self.tolerance.swapcase()
            notes.append(
                f"{self.tolerance} is the class of a {kind}, and is used as given. A {other} would be {meant}."
            )
        if self.drawn_size:
            notes.append(f"The last pass aims at {show(self.final_diameter, 'length', self.units)}, mid-tolerance.")
        return notes

    def steps(self, shop: Shop) -> tuple[str, ...]:
        """A `complete` job with little stock needs no roughing."""
        if self.operation != "complete":
            return (self.operation,)
        if round(self.stock, DIGITS) <= _most_finishing_stock_mm(shop)[self.material.iso_group]:
            return ("finishing",)
        return ("roughing", "finishing")

    @property
    def wall_share(self) -> float | None:
        return self.wall and self.wall / max(self.start_diameter, self.final_diameter)

    @property
    def grip_share(self) -> float | None:
        return self.grip and self.grip / max(self.start_diameter, self.final_diameter)

    @property
    def inward_ramp_deg(self) -> float:
        """The ramp that the back of the insert must clear."""
        return 0

    @property
    def travel_mm(self) -> float:
        """How far the tool feeds in one pass."""
        return self.length


class ExternalJob(TurningJob):
    description = "is along the outside"
    shop_words = ("od", "outside", "turn", "turning")

    @classmethod
    def defaults(cls, values: Values, machine: Machine, shop: Shop) -> dict[str, Any]:
        return super().defaults(values, machine, shop) | {"shoulder": True}


class ProfilingJob(TurningJob):
    description = "follows a contour that ramps inward"
    shop_words = ("profile", "contour")
    follow_ups = ("ramp_angle",)
    wiper_works = False

    @property
    def inward_ramp_deg(self) -> float:
        return self.ramp_angle


class FacingJob(TurningJob):
    """`length` is the stock on the face, and the diameters are its outer and inner ones."""

    description = "is across the end"
    shop_words = ("face",)
    schema: ClassVar[Mapping[str, Any]] = {"required": ["start_diameter"]}
    questions: ClassVar[Mapping[str, Ask]] = {
        "start_diameter": Ask("Outer diameter", "The cut starts there, so it sets the rpm and the time."),
        "final_diameter": Ask("Inner diameter, 0 if solid", "The cut ends there: at a hole, or at the centre."),
        "length": Ask("Stock to take off the face", "It gives the number and depth of the passes."),
    }
    unused = (*TurningJob.unused, "tolerance")
    direction = 0
    _sample_final_share = 0

    @classmethod
    def check(cls, values: Values, units: str) -> None:
        if "start_diameter" not in values:
            raise InputError("is missing (the outer diameter of the face)", "start_diameter")
        _check_stock(values, units, "below", "it is the inner diameter of the face, 0 for solid")

    @classmethod
    def defaults(cls, values: Values, machine: Machine, shop: Shop) -> dict[str, Any]:
        return super().defaults(values, machine, shop) | {"stickout": None}

    @classmethod
    def sample_size(cls, key: str, values: Values, units: str) -> str:
        if key == "length" and "start_diameter" in values:
            return {"metric": "1 mm", "inch": "0.04 in"}[units]
        return super().sample_size(key, values, units)

    @property
    def stock(self) -> float:
        return self.length

    @property
    def travel_mm(self) -> float:
        return (self.start_diameter - self.final_diameter) / 2

    @property
    def slenderness(self) -> float | None:
        return self.stickout / self.start_diameter if self.stickout else None


class BoringJob(TurningJob):
    description = "enlarges a hole"
    shop_words = ("id", "inside", "internal", "bore")
    unused = ("side",)
    questions: ClassVar[Mapping[str, Ask]] = {
        "start_diameter": Ask("Hole diameter now", "The bar and its insert must enter this hole."),
        "final_diameter": Ask("Finished bore", "It gives the stock to take off, and the rpm of the last pass."),
        "length": Ask("Depth of bore", "The bar must reach this far, and a long bar chatters."),
    }
    direction = 1
    _sample_final_share = 1.1

    @classmethod
    def check(cls, values: Values, units: str) -> None:
        _check_diameters(values, units)
        _check_stock(values, units, "above", "boring makes a hole larger")
        _check_reach("bar_overhang", values, units)
        bar_mm, bore_mm = values.get("bar_diameter", 0), values.get("start_diameter", values["final_diameter"])
        if bar_mm >= bore_mm:
            bar, bore = show(bar_mm, "length", units), show(bore_mm, "length", units)
            raise InputError(f"a bar of {bar} cannot enter a bore of {bore}; expected a smaller bar", "bar_diameter")

    @classmethod
    def defaults(cls, values: Values, machine: Machine, shop: Shop) -> dict[str, Any]:
        stock_mm, usual = _finishing_stock_mm(values, shop), load_defaults(shop)
        bore_mm = values.get("start_diameter", round(values["final_diameter"] - 2 * stock_mm, 9))
        if bore_mm <= values.get("bar_diameter", 0):
            stock = show(stock_mm, "length", values["units"])
            cause = f"is missing, and {stock} of stock would leave no bore for the bar"
            raise InputError(cause, "start_diameter", values["places"].get("final_diameter"))
        return _finish_for_tolerance(values, shop) | {
            "start_diameter": bore_mm,
            "shoulder": True,
            "ramp_angle": usual.ramp_angle,
            "bar_diameter": usual.thickest_bar_mm(bore_mm, machine.largest_bar),
            "bar_overhang": round(values["length"] + usual.bar_clearance, 9),
        }

    def default_notes(self) -> list[str]:
        notes = super().default_notes()
        if self.bar_diameter and self.bar_overhang and not self.given.keys() >= {"bar_diameter", "bar_overhang"}:
            bar, out = show_bar(self.bar_diameter, self.units), show_about(self.bar_overhang, "length", self.units, 3)
            notes.append(f"The boring bar is taken as {bar} thick and {out} out.")
        return notes

    @property
    def internal(self) -> bool:
        return True


JOB_CLASSES = {"external": ExternalJob, "facing": FacingJob, "boring": BoringJob, "profiling": ProfilingJob}
FACTS = own_facts(TurningJob)


def _check_diameters(values: Values, units: str) -> None:
    if values["final_diameter"] < _LEAST_DIAMETER_MM:
        least, final = show(_LEAST_DIAMETER_MM, "length", units), show(values["final_diameter"], "length", units)
        cause = f"expected at least {least}, got {final}; only feature: facing cuts to the centre"
        raise InputError(cause, "final_diameter")
    if "start_diameter" not in values and values.get("operation") != "finishing":
        raise InputError("is missing (the diameter before the cut; only finishing may omit it)", "start_diameter")


def _check_stock(values: Values, units: str, side: str, hint: str) -> None:
    """Refuse a final diameter that is not on that `side` of the start diameter: above or below."""
    start_mm, final_mm = values.get("start_diameter"), values["final_diameter"]
    if start_mm is not None and start_mm < _LEAST_DIAMETER_MM:
        least, start = show(_LEAST_DIAMETER_MM, "length", units), show(start_mm, "length", units)
        cause = f"expected at least {least}, got {start}; only feature: drilling starts from solid"
        raise InputError(cause, "start_diameter")
    sign = {"above": 1, "below": -1}[side]
    if start_mm is not None and round(sign * (final_mm - start_mm) / 2, 9) < COMMON_KEYS["ap"].least:
        start, final = show(start_mm, "length", units), show(final_mm, "length", units)
        raise InputError(f"expected a size {side} start_diameter ({start}), got {final}; {hint}", "final_diameter")


def _check_reach(key: str, values: Values, units: str) -> None:
    if key in values and values[key] < values["length"]:
        length, reach = show(values["length"], "length", units), show(values[key], "length", units)
        raise InputError(f"expected at least the length of cut ({length}), got {reach}", key)


def _finish_for_tolerance(values: Values, shop: Shop) -> dict[str, float]:
    """A close tolerance needs a finer finish than usual, or a gauge would read only the peaks."""
    usual, size = load_defaults(shop), values.get("drawn_size")
    if size is None or not (usual_um := usual.ra_max[values["operation"]]):
        return {}
    most_um = 1000 * (size.most_mm - size.least_mm) / usual.tolerance_per_ra
    return {"ra_max": min(usual_um, max((ra for ra in _DRAWN_RA_UM if ra <= most_um), default=_DRAWN_RA_UM[0]))}


def _finishing_stock_mm(values: Values, shop: Shop) -> float:
    """The stock of a finishing job that gives no start diameter: one pass, at the fixed depth if there is one."""
    usual_mm = load_defaults(shop).finishing_stock[values["material"].iso_group]
    return float(values.get("ap") or min(usual_mm, values["final_diameter"] / 10))


@lru_cache(maxsize=8)
def _most_finishing_stock_mm(shop: Shop) -> dict[str, float]:
    stock_mm: dict[str, float] = {}
    for path in shop.files(STEPS_FILE):
        keys = ("format", "most_finishing_stock", "source")
        document = as_mapping(read_yaml(path, as_text=True), keys, "steps", str(path))
        check_format(document, document.place("format"))
        key = "most_finishing_stock"
        groups = as_mapping(document.get(key), ISO_GROUPS, key, document.place(key))
        stock_mm |= {group: positive_number(groups[group], "length", group, groups.place(group)) for group in groups}
    return stock_mm
