"""A drilling job: a hole on the axis, in solid metal or through a smaller hole."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

from expert.errors import InputError
from expert.files.shop import Shop
from expert.jobs.machines import Machine
from expert.jobs.values import Ask, Flag, Quantity
from expert.machining.units import show
from expert.operations.drilling.settings import DrillSettings, by_size, interpolated, load_settings
from expert.operations.drilling.sizes import Hole, choose_size, stocked_sizes
from expert.operations.interface.job import FeatureJob, Values, own_facts
from expert.rules.vocabulary import Term

STEP = "drilling"
ROLES = ("centre", "pilot", "hole")
_SMALLEST_MM, _LEAST_ENLARGING_MM = 0.1, 0.1


@dataclass(frozen=True)
class DrillingJob(FeatureJob):
    """`length` is the depth at full diameter. A centre or pilot drill is planned as a job with that `drill_role`."""

    through_coolant: Annotated[
        bool,
        Flag("Fluid can be fed through the drill", "yes on a CNC lathe with coolant"),
        Ask("Fluid through the drill", "It flushes the chips out. Indexable and long carbide drills need it."),
    ]
    max_thrust: Annotated[
        float,
        Quantity("Largest thrust of the tailstock or the Z axis", "by the machine's size", "force", 50, 500_000),
        Ask("Largest thrust on a drill", "A drill that needs more gets a lower feed or a pilot hole."),
    ]
    drill_role: str
    opened: bool
    """Any centre drill and pilots are already in, so none are planned."""
    tailstock_torque_nm: float | None
    general_limits: tuple[float, float] | None
    """For a size that no stocked drill makes, in a job that gives no tolerance."""

    description = "makes a hole on the axis"
    aliases = ("drill",)
    shop_words = ("hole",)
    required = ("final_diameter", "length")
    unused = (
        *("operation", "shoulder", "side", "wall", "grip"),
        *("bar_diameter", "bar_overhang", "shank", "family", "ap"),
    )
    sizes = ("final_diameter", "length")
    asks_finish = False
    follow_ups = ("through_coolant",)
    questions: ClassVar[Mapping[str, Ask]] = {
        "start_diameter": Ask("Hole there now, 0 if solid", "A pilot hole lowers the thrust, but chips carbide."),
        "final_diameter": Ask("Hole diameter", "It gives the drill. Add any tolerance: 10.2, 3/4 in, 12 H7."),
        "length": Ask("Depth at full diameter", "The drill must reach this far, and a deep hole needs pecks."),
    }
    computed_facts: ClassVar[Mapping[str, Any]] = {
        "drill_role": Term("The drill being planned: a centre drill, a pilot, or that of the hole", choices=ROLES)
    }

    @classmethod
    def check(cls, values: Values, units: str) -> None:
        start_mm, final_mm = values.get("start_diameter", 0), values["final_diameter"]
        final = show(final_mm, "length", units)
        if final_mm < _SMALLEST_MM:
            raise InputError(f"expected at least {show(_SMALLEST_MM, 'length', units)}, got {final}", "final_diameter")
        if round(final_mm - start_mm, 9) < _LEAST_ENLARGING_MM:
            start = show(start_mm, "length", units)
            cause = f"expected a hole smaller than final_diameter ({final}), got {start}"
            raise InputError(f"{cause}; in drilling it is the pilot hole, so leave it out for solid", "start_diameter")

    @classmethod
    def defaults(cls, values: Values, machine: Machine, shop: Shop) -> dict[str, Any]:
        settings, coolant = load_settings(shop), values.get("coolant", True)
        swing_mm = machine.swing or settings.usual_swing_mm
        by_hand, by_motor = (settings.tailstock_thrust_n, swing_mm), (settings.slide_thrust_n, machine.power)
        return {
            "start_diameter": 0.0,
            "operation": "complete",
            "ra_max": None,
            "through_coolant": coolant and not machine.manual,
            "max_thrust": round(float(interpolated(*(by_hand if machine.manual else by_motor))), -1),
            "drill_role": "hole",
            "opened": False,
            "tailstock_torque_nm": interpolated(settings.tailstock_torque_nm, swing_mm) if machine.manual else None,
            "general_limits": None if "tolerance" in values else _general_limits(values["final_diameter"], settings),
        }

    @classmethod
    def sample_size(cls, key: str, values: Values, units: str) -> str:
        metric, inch = ("10 mm", "3/8 in") if key == "final_diameter" else ("30 mm", "1 in")
        return inch if units == "inch" else metric

    def default_notes(self) -> list[str]:
        if not self.general_limits:
            return []
        size, least, most = (show(one, "length", self.units) for one in (self.final_diameter, *self.general_limits))
        taken = f"the hole is held to the general tolerance of ISO 2768-m, {least} to {most}"
        return [f"No drill is stocked at {size}, so {taken}. Give a tolerance if it must be closer."]

    def steps(self, shop: Shop) -> tuple[str, ...]:
        return (STEP,)

    @property
    def internal(self) -> bool:
        return True

    @property
    def slenderness(self) -> float | None:
        """The outside of the work is not known."""
        return None

    @property
    def diameter_limits(self) -> tuple[float, float] | None:
        return super().diameter_limits or self.general_limits

    @property
    def hole(self) -> Hole:
        return Hole(self.nominal_diameter, self.diameter_limits, self.ra_max)


JOB_CLASSES = {"drilling": DrillingJob}
FACTS = own_facts(DrillingJob)


def _general_limits(diameter_mm: float, settings: DrillSettings) -> tuple[float, float] | None:
    choice = choose_size(Hole(diameter_mm), *stocked_sizes(settings, False), "twist", settings)
    if choice and not choice.finish_by:
        return None
    either_way_mm = by_size(settings.general_tolerance, diameter_mm)
    return round(diameter_mm - either_way_mm, 6), round(diameter_mm + either_way_mm, 6)
