"""A job with its material and machine looked up and every default filled in."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from expert.files.shop import Shop
from expert.jobs.keys import COMMON_KEYS, CommonKeys, declared_keys, in_key_order
from expert.jobs.tolerances import DrawnSize
from expert.jobs.values import JobKey

MACHINE_FACTS = ("rigidity", "constant_rpm", "manual", "min_rpm", "swing")


@dataclass(frozen=True)
class ResolvedJob(CommonKeys, ABC):
    """Each feature has a subclass. `places` has the file and line of each key, for errors.

    With a tolerance, `final_diameter` is its middle, and `drawn_size` keeps the nominal size and the limits.
    """

    rigidity: str
    constant_rpm: bool
    manual: bool
    min_rpm: float
    swing: float | None
    drawn_size: DrawnSize | None
    given: dict[str, Any]
    assumptions: tuple[str, ...]
    places: dict[str, str] = field(compare=False)

    computed_facts: ClassVar[Mapping[str, Any]] = {}
    """The operation's rule facts that are not keys: the name of a property, and its `Term`."""

    @classmethod
    def own_keys(cls) -> dict[str, JobKey]:
        """The keys that the operation adds to the common ones."""
        return {key: spec for key, spec in declared_keys(cls).items() if key not in COMMON_KEYS}

    @abstractmethod
    def steps(self, shop: Shop) -> tuple[str, ...]:
        """The job's steps, in order."""

    @property
    def internal(self) -> bool:
        """Whether the tool works inside a hole."""
        return False

    @property
    def stock(self) -> float:
        """The depth of metal to remove: radial, unless the feature says otherwise."""
        return round(abs(self.start_diameter - self.final_diameter) / 2, 9)

    @property
    def slenderness(self) -> float | None:
        """Free length over the diameter that carries the cut."""
        return self.stickout / self.final_diameter if self.stickout and self.final_diameter else None

    @property
    def overhang_ratio(self) -> float | None:
        """Free length of the boring bar over its diameter."""
        return self.bar_overhang / self.bar_diameter if self.bar_overhang and self.bar_diameter else None

    @property
    def diameter_limits(self) -> tuple[float, float] | None:
        """The least and the largest final diameter, if the job has a tolerance."""
        return (self.drawn_size.least_mm, self.drawn_size.most_mm) if self.drawn_size else None

    @property
    def nominal_diameter(self) -> float:
        """The final diameter as drawn."""
        return self.drawn_size.nominal_mm if self.drawn_size else self.final_diameter

    @property
    def tolerance_width(self) -> float | None:
        """From the least final diameter to the largest."""
        return round(self.drawn_size.most_mm - self.drawn_size.least_mm, 9) if self.drawn_size else None

    @property
    def finish_stated(self) -> bool:
        """Whether `ra_max` comes from the job, and is not just the usual one."""
        return "ra_max" in self.given or self.rz_max is not None

    def advice_parts(self) -> Mapping[str, Any]:
        """Dataclasses that the operation adds to the advice, by their key. They are given even with no plan."""
        return {}

    def to_dict(self) -> dict[str, Any]:
        """The `job` object of the advice."""
        return {key: getattr(self, key) for key in (*in_key_order(COMMON_KEYS, self.own_keys()), *MACHINE_FACTS)} | {
            "material": self.material.name,
            "final_diameter": self.nominal_diameter,
            "spindle_speeds": list(self.spindle_speeds) or None,
            "inserts": list(self.inserts) or None,
            "makers": list(self.makers) or None,
            "cutting_material": list(self.cutting_material) or None,
            "diameter_limits": list(self.diameter_limits or ()) or None,
            "objective": self.objective if isinstance(self.objective, str) else dict(self.objective),
        }
