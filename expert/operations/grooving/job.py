"""Parting and grooving jobs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, ClassVar

from expert.errors import InputError
from expert.files.shop import Shop
from expert.jobs.defaults import load_defaults
from expert.jobs.machines import Machine
from expert.jobs.sizes import show_about, show_bar
from expert.jobs.tolerances import DrawnSize, drawn_size
from expert.jobs.values import Ask, JobKey, Quantity
from expert.machining.units import from_metric, show, unit_name
from expert.machining.wording import significant
from expert.operations.grooving.settings import GroovingSettings, load_settings
from expert.operations.interface.job import FeatureJob, Values, own_facts
from expert.rules.vocabulary import FLAG, NUMBER, Term

if TYPE_CHECKING:
    from expert.operations.grooving.standards import StandardGroove

_LEAST_DEPTH_MM, _LEAST_DIAMETER_MM = 0.01, 0.1


@dataclass(frozen=True)
class PlungeJob(FeatureJob):
    """A cut fed straight in X. `length` is how far from the end face it lies."""

    width: Annotated[
        float | None,
        Quantity("Width of a groove; parting: of the blade", "required; parting: chosen", "length", 0.2, 500),
        Ask("Width of the groove", "The tool is no wider than this. A wider groove takes several plunges."),
    ]
    settings: GroovingSettings

    asks_finish = False
    unused: ClassVar[tuple[str, ...]] = ("operation", "shoulder", "family", "ap")
    computed_facts: ClassVar[Mapping[str, Any]] = {
        "internal_groove": Term("The groove is inside a hole", FLAG),
        "tool_named": Term("The job names its tools or their cutting material", FLAG),
        "tube": Term("The work to part off has a bore", FLAG),
        "chuck_distance_ratio": Term("Distance of the plunge from the jaws, over `start_diameter`", NUMBER),
    }

    @classmethod
    def defaults(cls, values: Values, machine: Machine, shop: Shop) -> dict[str, Any]:
        return {"ra_max": None, "settings": load_settings(shop)}

    @classmethod
    def sample_size(cls, key: str, values: Values, units: str) -> str:
        if key == "final_diameter" and "start_diameter" in values:
            size = from_metric(values["start_diameter"], "length", units) * 0.8 * (cls is GroovingJob)
            return f"{significant(size, 3):g} {unit_name('length', units)}"
        return {"metric": ("30 mm", "3 mm"), "inch": ("1.25 in", "0.125 in")}[units][key == "width"]

    def steps(self, shop: Shop) -> tuple[str, ...]:
        return (self.feature,)

    @property
    def parts_off(self) -> bool:
        return False

    @property
    def slenderness(self) -> float | None:
        return self.stickout / self.start_diameter if self.stickout and not self.internal else None

    @property
    def internal_groove(self) -> bool:
        return self.internal

    @property
    def tool_named(self) -> bool:
        return bool(self.inserts or self.cutting_material)

    @property
    def tube(self) -> bool:
        return self.parts_off and self.final_diameter > 0

    @property
    def chuck_distance_ratio(self) -> float | None:
        """With no `length`, the plunge is taken to be at the free end."""
        if not self.stickout or self.internal:
            return None
        return (self.stickout - self.length * ("length" in self.given)) / self.start_diameter


class PartingJob(PlungeJob):
    """`final_diameter` is the bore, and `length` that of the piece cut off."""

    description = "cuts a piece off"
    aliases = ("cutoff",)
    shop_words = ("part", "part off", "parting off", "cut off")
    required = ("start_diameter",)
    unused = (*PlungeJob.unused, "bar_diameter", "bar_overhang", "side", "tolerance")
    sizes = ("start_diameter", "final_diameter")
    questions: ClassVar[Mapping[str, Ask]] = {
        "start_diameter": Ask("Diameter of the bar", "It sets how far the blade must reach, and so its width."),
        "final_diameter": Ask("Bore, 0 if solid", "In a tube the blade need only cut through the wall."),
        "length": Ask("Length of the piece", "It places the cut, in the program and against the chuck."),
        "width": Ask("Width of the blade", "Give it if you have one blade. Otherwise it is chosen to suit the bar."),
    }

    @classmethod
    def check(cls, values: Values, units: str) -> None:
        _check_start(values, units)
        start_mm, bore_mm = values["start_diameter"], values.get("final_diameter", 0)
        if start_mm - bore_mm < 2 * _LEAST_DEPTH_MM:
            start, bore = show(start_mm, "length", units), show(bore_mm, "length", units)
            cause = f"expected a size below start_diameter ({start}), got {bore}; it is the bore, 0 for solid bar"
            raise InputError(cause, "final_diameter")
        _check_reach("stickout", values, units)

    @classmethod
    def defaults(cls, values: Values, machine: Machine, shop: Shop) -> dict[str, Any]:
        length_mm = min(load_settings(shop).usual_length_mm, round(values.get("stickout", math.inf) / 3, 3))
        bore_mm = max(round(values["start_diameter"] - 2 * values.get("wall", math.inf), 9), 0.0)
        return super().defaults(values, machine, shop) | {"final_diameter": bore_mm, "length": length_mm}

    @property
    def parts_off(self) -> bool:
        return True


@dataclass(frozen=True)
class GroovingJob(PlungeJob):
    """`length` runs from the end face to the wall of the groove that is nearer the chuck."""

    groove: Annotated[
        str | None,
        JobKey("A standard groove, which gives its sizes: DIN 471, DIN 472, O-ring 2.62, DIN 76-A M12", "none"),
        Ask("Standard of the groove", "DIN 471, DIN 472, O-ring 2.62 or DIN 76-A M12 gives the width and the depth."),
    ]
    standard: "StandardGroove | None"

    description = "cuts a groove, outside or inside"
    shop_words = ("groove", "recess", "undercut")
    required = ("start_diameter",)
    schema: ClassVar[Mapping[str, Any]] = {
        "if": {"required": ["groove"]},
        "else": {"required": ["final_diameter", "width"]},
    }
    sizes = ("start_diameter", "final_diameter", "width")
    gives_sizes: ClassVar[Mapping[str, tuple[str, ...]]] = {"groove": ("final_diameter", "width")}
    questions: ClassVar[Mapping[str, Ask]] = {
        "start_diameter": Ask("Diameter of the shaft or bore", "The groove starts from this surface."),
        "final_diameter": Ask(
            "Diameter at the bottom",
            "Smaller outside, larger inside a bore. Or name a standard, as in groove: DIN 471.",
        ),
        "length": Ask("End face to the far wall", "It places the groove, and shows how far a bar must reach."),
    }

    @classmethod
    def check(cls, values: Values, units: str) -> None:
        for key, meaning in (("final_diameter", "the diameter at the bottom"), ("width", "the width of the groove")):
            if key not in values and "groove" not in values:
                raise InputError(f"is missing ({meaning}; or name a standard, as in groove: DIN 471)", key)
        if "final_diameter" in values:
            _check_groove(values, units)

    @classmethod
    def check_so_far(cls, values: Values, units: str) -> None:
        if values.keys() >= {"start_diameter", "final_diameter"}:
            _check_groove(values, units)

    @classmethod
    def defaults(cls, values: Values, machine: Machine, shop: Shop) -> dict[str, Any]:
        found, settings = super().defaults(values, machine, shop), load_settings(shop)
        try:
            if "groove" in values:
                from expert.operations.grooving.standards import standard_groove

                standard = standard_groove(values["groove"], values["start_diameter"], values.get("side"), shop)
                found |= {"standard": standard, "final_diameter": standard.diameter_mm, "width": standard.width_mm}
                if "final_diameter" not in values and (size := _drawn_size(standard, values.get("tolerance"))):
                    found |= {"final_diameter": size.middle_mm, "drawn_size": size}
                _check_groove(values := found | dict(values), values["units"])
        except InputError as error:
            raise error.at(values["places"].get(error.key or "")) from None
        room_mm = min(values.get(key, math.inf) for key in ("stickout", "bar_overhang")) - values["width"]
        found["length"] = round(values["width"] + min(settings.usual_length_mm / 2, max(room_mm / 3, 0)), 6)
        if values["final_diameter"] < (bore_mm := values["start_diameter"]):
            return found | {"side": "external"}
        usual, thickest_mm = load_defaults(shop), min(settings.bore["bar_share"] * bore_mm, machine.largest_bar)
        bar_mm = max((mm for mm in usual.bar_diameters if mm <= thickest_mm + 1e-9), default=round(thickest_mm, 2))
        overhang_mm = round(values.get("length", found["length"]) + usual.bar_clearance, 6)
        return found | {"side": "internal", "bar_diameter": bar_mm, "bar_overhang": overhang_mm}

    def default_notes(self) -> list[str]:
        notes = [self.standard.note(self.units)] if self.standard else []
        if self.standard and (own := [key for key in ("final_diameter", "width") if key in self.given]):
            notes.append(f"The job's own {' and '.join(own)} is cut, not the standard's.")
        if self.internal and not self.given.keys() >= {"bar_diameter", "bar_overhang"}:
            bar = show_bar(self.bar_diameter or 0, self.units)
            out = show_about(self.bar_overhang or 0, "length", self.units, 3)
            notes.append(f"The grooving bar is taken as {bar} thick and {out} out.")
        return notes

    def advice_parts(self) -> Mapping[str, Any]:
        return {"groove": self.standard} if self.standard else {}

    @property
    def internal(self) -> bool:
        return self.final_diameter > self.start_diameter

    @property
    def overhang_ratio(self) -> float | None:
        return super().overhang_ratio if self.internal else None


JOB_CLASSES = {"parting": PartingJob, "grooving": GroovingJob}
FACTS = own_facts(GroovingJob)


def _drawn_size(standard: "StandardGroove", tolerance: str | None) -> DrawnSize | None:
    if tolerance:
        return drawn_size(standard.diameter_mm, tolerance)
    return DrawnSize(standard.diameter_mm, *standard.diameter_limits_mm) if standard.diameter_limits_mm else None


def _check_start(values: Values, units: str) -> None:
    if values["start_diameter"] < _LEAST_DIAMETER_MM:
        least, start = (show(mm, "length", units) for mm in (_LEAST_DIAMETER_MM, values["start_diameter"]))
        raise InputError(f"expected at least {least}, got {start}", "start_diameter")


def _check_groove(values: Values, units: str) -> None:
    _check_start(values, units)
    start_mm, final_mm = values["start_diameter"], values["final_diameter"]
    start, final = show(start_mm, "length", units), show(final_mm, "length", units)
    if abs(start_mm - final_mm) < 2 * _LEAST_DEPTH_MM:
        raise InputError(
            f"expected a size other than start_diameter ({start}); nothing is left to cut", "final_diameter"
        )
    if final_mm < _LEAST_DIAMETER_MM:
        raise InputError(
            f"expected a size above 0, got {final}; to cut right through, set feature: parting", "final_diameter"
        )
    side = "internal" if final_mm > start_mm else "external"
    if values.get("side", side) != side:
        raise InputError(f"a groove from {start} to {final} is {side}; change side or the diameters", "side")
    if values.get("length", math.inf) < values.get("width", 0) - 1e-9:
        width, length = show(values["width"], "length", units), show(values["length"], "length", units)
        cause = f"expected at least the width ({width}), got {length}; it runs from the end face to the far wall"
        raise InputError(cause, "length")
    _check_reach("bar_overhang" if side == "internal" else "stickout", values, units)
    if side == "internal" and values.get("bar_diameter", 0) >= start_mm:
        bar = show(values["bar_diameter"], "length", units)
        raise InputError(f"a bar of {bar} cannot enter a bore of {start}; expected a smaller bar", "bar_diameter")


def _check_reach(key: str, values: Values, units: str) -> None:
    needed_mm = values.get("length", values.get("width", 0))
    if values.get(key, math.inf) < needed_mm:
        needed, reach = show(needed_mm, "length", units), show(values[key], "length", units)
        raise InputError(f"expected at least the {needed} from the end face to the cut, got {reach}", key)
