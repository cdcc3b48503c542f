"""An operation before its tool is chosen, and the work as it is held for it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter
from expert.operations.clearances import Clearances
from expert.parts.jobs import Demand, JobPlanner, Keys, NoPlanError, Offer, ToolKey
from expert.parts.paths.moves import Cut
from expert.parts.sequence.setups import Setup
from expert.parts.settings import PartSettings
from expert.parts.shape.outline import Shape
from expert.parts.shape.profiles import Profile, Span
from expert.results.advice import Advice

ORDER = ("face", "drill", "rough", "rough bore", "finish bore", "finish", "groove", "thread", "part off")
_SAMPLES = 60


@dataclass(frozen=True)
class Task:
    """One tool does all of `offers`, and `lay_out` makes moves of their plans. `stage` is one of ORDER."""

    stage: str
    title: str
    place: str
    offers: tuple[Offer, ...]
    lay_out: Callable[[Sequence[Advice]], Cut]
    reasons: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    planned: Advice | None = None
    """A drill shapes the hole that later cuts meet, so it is chosen at once."""

    @property
    def name(self) -> str:
        return f"{self.title}, {self.place}"

    @cached_property
    def costs_min(self) -> dict[ToolKey, float]:
        """For each tool that suits every offer. If there is none, the hardest offer decides."""
        hardest = min(self.offers, key=lambda offer: len(offer.costs_min))
        tools = [tool for tool in hardest.costs_min if all(tool in offer.costs_min for offer in self.offers)]
        tools = tools or [tool for tool in hardest.costs_min if all(tool in offer.rows for offer in self.offers)]
        return {
            tool: sum(offer.costs_min.get(tool) or max(offer.costs_min.values()) for offer in self.offers)
            for tool in tools
        }


@dataclass(frozen=True)
class Work:
    """What the operations of one set-up are planned with. `shape` is as seen in this set-up."""

    planner: JobPlanner
    job: ResolvedJob
    settings: PartSettings
    clearances: Clearances
    setup: Setup
    shape: Shape
    bars_mm: dict[float, float] = field(default_factory=dict)
    """The overhang of each size of boring bar in the set-up before. A bar that reaches is used as it is set."""

    @property
    def words(self) -> UnitFormatter:
        return UnitFormatter(self.job.units)

    @property
    def start_mm(self) -> float:
        return max(self.clearances.approach_mm, self.clearances.skin_approach_mm * self.job.skin)

    def size(self, length_mm: float) -> str:
        return self.words(round(abs(length_mm), 3), "length")

    def along(self, span: Span) -> str:
        front, back = (self.words.number(round(z, 2) + 0.0, "length") for z in span)
        return f"Z{front} to Z{back}"

    def offer(self, name: str, keys: Keys, demands: Sequence[Demand] = (), held_as: Keys | None = None) -> Offer:
        """`name` says which cut a problem is about."""
        try:
            return self.planner.offer(keys, demands, held_as)
        except NoPlanError as error:
            raise error.at(name) from None

    def held(self, outside: Profile, load_z: float, diameter_mm: float, length_mm: float) -> Keys:
        """The job keys for a cut on stepped work: a plain bar of the cut's diameter that would bend as far.

        A cantilever bends in proportion to the integral of x^2 / d^4, which for a plain bar is L^3 / (3 d^4).
        """
        setup = self.setup
        free_mm = max(load_z - setup.jaws_z_mm, 1)
        x_mm = (np.arange(_SAMPLES) + 0.5) * free_mm / _SAMPLES
        whole = (*(point for point in outside[:-1]), *(point for point in setup.behind if point[0] <= outside[-1][0]))
        z, radii = np.array(whole).T
        diameters_mm = np.clip(2 * np.interp(x_mm - load_z, -z, radii), 2, max(2 * setup.stock_radius_mm, 2))
        bending = float((x_mm**2 / diameters_mm**4).mean() * free_mm)
        stickout_mm = max(round((3 * bending * diameter_mm**4) ** (1 / 3), 1), 1)
        support = None if setup.support == "chuck" else setup.support
        grip_mm = setup.grip_mm if setup.short_grip else None
        return {
            "stickout": stickout_mm,
            "length": min(max(length_mm, 0.1), stickout_mm),
            "support": support,
            "grip": grip_mm,
        }
