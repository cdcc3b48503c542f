"""What every operation's search problem shares: its tools, the rules' limits, and the choice of feed and speed."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from expert.jobs.spindle import Spindle
from expert.machining import formulas
from expert.machining.arrays import Floats, Ints, Mask
from expert.operations.context import PlanningContext
from expert.operations.learning import Learning
from expert.operations.scoring import Scorer
from expert.rules.apply_effects import Narrowing
from expert.rules.inference import Firing
from expert.search.problem import Candidates, ToolKinds

if TYPE_CHECKING:
    from expert.operations.cuts import Cuts

# Each limit that rules can set, and the quantities in which they may state it.
RULE_LIMITS = {
    "rule_ap_max": ("ap", "edge_share"),
    "rule_ap_min": ("ap", "ap_per_re"),
    "rule_fn_max": ("fn", "fn_per_re"),
    "rule_fn_min": ("fn",),
    "rule_vc_max": ("vc",),
    "rule_rpm_max": ("rpm",),
}
# Each level is a share of the way from a tool's lowest feed to its highest, in ratio. The best lies near the top.
FEED_LEVELS = np.array([0, 0.25, 0.45, 0.6, 0.72, 0.83, 0.92, 1])


class Genes(NamedTuple):
    """Candidates by name: the tool's position in the stage, and a level of each choice."""

    position: Ints
    allowance: Ints
    passes: Ints
    feed: Ints
    life: Ints


@dataclass(frozen=True)
class Relaxation:
    """What is given up in a step because no plan exists otherwise."""

    skip_rule_minimums: bool = False
    skip_default_ra: bool = False
    below_window: bool = False
    """The tools' own least depth and feed."""
    skip_insist: bool = False


class Stage(ABC):
    """One step of a job, as a `StageProblem`. Every array has one entry for each of `rows` of the context's tools."""

    DIMENSIONS: ClassVar[tuple[str, ...]]
    """The numeric columns that describe a tool to the genetic search."""
    GEOMETRY: ClassVar[tuple[str, ...]]
    """The columns in which a runner-up should differ."""
    VARIANT: ClassVar[tuple[str, ...]] = ("code",)
    """The columns in which it must differ at least."""

    allowance_count = 1
    pass_levels = 1
    """How many ways there are to divide the cut."""
    leaves_finish = True

    def __init__(
        self,
        context: PlanningContext,
        name: str,
        narrowing: Narrowing,
        relaxation: Relaxation,
        among: Ints | None = None,
    ) -> None:
        self.context, self.name, self.narrowing, self.relaxation = context, name, narrowing, relaxation
        self.among = np.arange(len(narrowing.kept)) if among is None else among
        self.rows: Ints = narrowing.kept[self.among]
        job, names = context.job, list(context.inferences)
        self.first, self.last = name == names[0], name == names[-1]
        self.fixed_ap, self.fixed_fn, self.fixed_vc = (job.ap, job.fn, job.vc) if self.first else (None, None, None)
        self.ra_max = job.ra_max if self.last else None
        self.fixed_rpm = job.rpm if self.first else None
        self.fixed_speed = self.fixed_vc or self.fixed_rpm
        self.spindle = Spindle(job, self.fixed_rpm) if self.fixed_rpm else context.spindle
        self.preference = narrowing.preference[self.among]
        self.speed_scale = narrowing.scale("vc")[self.among]
        self.life_exponent = self.by_cutting_material(context.constants.life.exponents)
        self.calibrated = [(entry, entry.applies(context.offers)[self.rows]) for entry in context.calibrations]
        self.set_up()

    @abstractmethod
    def set_up(self) -> None:
        """Work out what the operation needs to know of each tool."""

    @abstractmethod
    def cuts(self, genes: Genes) -> "Cuts":
        """Lay out the passes that the genes stand for."""

    @abstractmethod
    def reference_time_min(self) -> float:
        """The time of a plain cut on this machine, against which time and cost are scored."""

    @abstractmethod
    def catalog_feeds(self) -> Floats:
        """Each tool's feed before any rule or limit."""

    def catalog_speeds(self, position: Ints, fn: Floats) -> Floats:
        """The speed at which the edge lasts the base life, before any rule or limit."""
        return self.context.speeds.read(self._grades[position], fn)

    def rule_sizes(self) -> Mapping[str, Floats | float]:
        """The quantities in which rules may limit this operation, each with the size that it is a ratio to."""
        return dict.fromkeys(("ap", "fn", "vc", "rpm"), 1.0)

    def own_bounds(self) -> dict[str, Floats]:
        """The operation's limits for each tool, beside those on feed."""
        return {}

    def own_feed_caps(self) -> dict[str, Floats]:
        """The operation's caps on the feed that the search tries, by their cause."""
        return {}

    # What the search asks.

    def __len__(self) -> int:
        return len(self.rows)

    def evaluate(self, candidates: Candidates) -> "Cuts":
        return self.cuts(Genes(*candidates))

    def restricted(self, positions: Ints, context: PlanningContext | None = None) -> Self:
        return type(self)(context or self.context, self.name, self.narrowing, self.relaxation, self.among[positions])

    def column(self, name: str) -> NDArray[Any]:
        return self.context.offers[name][self.rows]

    def labels(self, name: str) -> Ints:
        return self.context.offers.labels(name)[1][self.rows]

    @cached_property
    def counts(self) -> tuple[int, ...]:
        return self.allowance_count, self.pass_levels, 1 if self.fixed_fn else len(FEED_LEVELS), len(self.lives_min)

    @property
    def weight(self) -> float:
        return self.scorer.reference_min

    @cached_property
    def dimensions(self) -> Mapping[str, Floats]:
        return {name: self.column(name) for name in self.DIMENSIONS}

    @cached_property
    def categories(self) -> Mapping[str, Floats]:
        return {"grade": self.column("toughness")}

    @cached_property
    def kinds(self) -> ToolKinds:
        # Among tools that the user named, each one is worth showing.
        variant = (*self.VARIANT, "code") if self.context.job.inserts else self.VARIANT
        return ToolKinds(self._grades, self._combined(self.GEOMETRY), self._combined(variant))

    @property
    def promise(self) -> Floats:
        return self.scorer.tool_factor

    def safest_levels(self) -> list[list[int]]:
        """The lowest feed, at both ends of the passes."""
        return [sorted({0, self.pass_levels - 1}), [0], list(range(len(self.lives_min))) if self.calibrated else [0]]

    def typical_levels(self) -> list[list[int]]:
        return [[0], [max(self.counts[2] - 2, 0)], [len(self.lives_min) // 3]]

    # The rules' limits.

    @cached_property
    def bounds(self) -> dict[str, Floats]:
        """Each limit that differs from tool to tool."""
        return self.own_bounds() | {
            "fn_max": self.column("fn_max_mm_rev"),
            "rule_fn_max": self.unless_fixed("rule_fn_max", self.fixed_fn),
            "fn_min": self.column("fn_min_mm_rev") * (not self.relaxation.below_window),
            "rule_fn_min": self.unless_fixed("rule_fn_min", self.fixed_fn),
        }

    @cached_property
    def most_vc(self) -> Floats:
        fastest = self.context.constants.fastest_carbide[self.context.job.material.iso_group]
        limits = dict.fromkeys(self.context.constants.edge_prices, np.inf) | {"carbide": fastest, "cermet": fastest}
        limits["hss"] = self.context.constants.fastest_hss[self.context.job.material.iso_group]
        return np.minimum(self.unless_fixed("rule_vc_max", self.fixed_speed), self.by_cutting_material(limits))

    @cached_property
    def most_rpm(self) -> Floats:
        return self.unless_fixed("rule_rpm_max", self.fixed_speed)

    @cached_property
    def rpm_limits(self) -> Floats:
        """`most_rpm`, as a speed that the spindle has."""
        return self.spindle.at_or_below(self.most_rpm)

    def rule_bound(self, name: str) -> Floats:
        """What the rules ask for one of RULE_LIMITS, whether or not it holds here."""
        tighter = np.minimum if name.endswith("max") else np.maximum
        return np.asarray(tighter.reduce(list(self._rule_bounds(name).values())))

    def limiting_rule(self, name: str, position: int) -> Firing | None:
        """The rule that sets a limit for a tool. None for a limit that is not in RULE_LIMITS."""
        if name not in RULE_LIMITS:
            return None
        bounds, most = self._rule_bounds(name), name.endswith("max")
        quantity = (min if most else max)(bounds, key=lambda quantity: float(bounds[quantity][position]))
        return self.narrowing.bound_rule(quantity, "at_most" if most else "at_least", int(self.rows[position]))

    def unless_fixed(self, name: str, fixed: float | None) -> Floats:
        """One of RULE_LIMITS as it holds here. A value held fixed overrides the rules' limits on it."""
        most = name.endswith("max")
        if fixed or (self.relaxation.skip_rule_minimums and not most):
            return np.full(len(self), np.inf if most else 0.0)
        return self.rule_bound(name)

    # Feed and speed.

    @cached_property
    def predicted_fn(self) -> Floats:
        return self.catalog_feeds()

    @cached_property
    def feed_caps(self) -> dict[str, Floats]:
        """Each cap on the feed that the search tries, by its cause."""
        most_over = self.context.constants.limits.most_feed_over_predicted
        reach = np.minimum(self.narrowing.scale("fn")[self.among] * self.context.objective.most_feed, most_over)
        least = self.context.rounding.fn.up(np.maximum(self.column("fn_min_mm_rev"), self.bounds["rule_fn_min"]))
        caps = {"fn_max": self.bounds["fn_max"], "rule_fn_max": self.bounds["rule_fn_max"]}
        caps["predicted"] = np.clip(least, self.predicted_fn * reach, self.predicted_fn * most_over)
        return caps | self.own_feed_caps()

    @cached_property
    def feed_range(self) -> tuple[Floats, Floats]:
        """The lowest and highest typed feed that the search tries."""
        rounding, least = self.context.rounding.fn, np.maximum(self.bounds["fn_min"], self.bounds["rule_fn_min"])
        lowest = rounding.up(np.maximum(least, self.least_feed_mm_rev))
        return lowest, np.maximum(rounding.down(np.minimum.reduce(list(self.feed_caps.values()))), lowest)

    @property
    def least_feed_mm_rev(self) -> float:
        """A thinner chip than this only rubs."""
        return self.context.constants.limits.least_fn_mm_rev

    @property
    def bue_speed_m_min(self) -> float:
        """The speed is kept above this where it can be, against built-up edge."""
        return self.context.built_up_edge.bue_speed_m_min

    @cached_property
    def floor_speeds_m_min(self) -> Floats:
        """That speed for each tool. HSS cuts clean far below it."""
        hss_share = self.context.constants.floor_speed_share["hss"]
        return self.bue_speed_m_min * np.where(self.column("cutting_material") == "hss", hss_share, 1)

    def feeds(self, genes: Genes) -> Floats:
        """The feed that each candidate stands for."""
        if self.fixed_fn:
            return np.full(len(genes.position), self.fixed_fn)
        lowest, highest = (ends[genes.position] for ends in self.feed_range)
        return self.context.rounding.fn.nearest(lowest * (highest / lowest) ** FEED_LEVELS[genes.feed])

    @cached_property
    def life_measured(self) -> Mask:
        """The tools for which the shop has a usable model of tool life."""
        tied = [rows for entry, rows in self.calibrated if entry.response == "tool_life_min" and not entry.unfit]
        return np.asarray(np.logical_or.reduce([np.zeros(len(self), bool), *tied]))

    @cached_property
    def lives_min(self) -> Floats:
        """The tool lives that the search aims at, shortest first."""
        choices = np.array(sorted(self.context.constants.life.choices_min), dtype=float)
        if self.fixed_speed:
            return choices[:1]
        if self.life_measured.any():
            # A measured life may lie far from the catalog's, so the speeds tried must spread wider.
            return self.context.least_life_min * 2.0 ** np.arange(-3, 6, 0.5)
        if self.context.job.tool_life:
            return np.array([float(self.context.job.tool_life)])
        return np.array(sorted(set(np.maximum(choices, self.context.objective.least_life))))

    def aimed_lives_min(self, genes: Genes) -> Floats:
        """The life by Taylor's law that each speed is set for. Only a measured life gets the wide spread."""
        lives_min, context = self.lives_min[genes.life], self.context
        if not self.calibrated:
            return lives_min
        most_min = context.job.tool_life or max(context.least_life_min, *context.constants.life.choices_min)
        usual_min = np.clip(lives_min, context.least_life_min, most_min)
        return np.where(self.life_measured[genes.position], lives_min, usual_min)

    def base_speed(self, position: Ints, fn: Floats) -> Floats:
        """The speed at which the edge lasts the base life: the catalog's, scaled by the rules."""
        return self.catalog_speeds(position, fn) * self.speed_scale[position]

    def speeds(self, genes: Genes, base_vc: Floats, ap_mm: Floats | None = None) -> tuple[Floats, Floats]:
        """The speed for the life wanted, and the lowest to which a shortage of power may bring it."""
        if self.fixed_vc:
            return (np.full(len(base_vc), self.fixed_vc),) * 2
        context, position = self.context, genes.position
        base_min, floor = context.constants.life.base_min, self.floor_speeds_m_min[position]
        wanted = formulas.taylor_speed_m_min(
            self.aimed_lives_min(genes), base_vc, base_min, self.life_exponent[position]
        )
        if "life" in self.learning.learnt:
            learnt = self.learning.speed_for_life(position, wanted, base_vc, self.feeds(genes), ap_mm)
            wanted = np.where(self.life_measured[position], wanted, learnt)
        if not context.job.tool_life:
            wanted = np.maximum(wanted, np.minimum(base_vc, floor))
        wanted = context.rounding.vc.down(np.minimum(wanted, self.most_vc[position]))
        return wanted, np.minimum(wanted, context.rounding.vc.up(floor))

    @cached_property
    def learning(self) -> Learning:
        return Learning(self)

    @cached_property
    def scorer(self) -> Scorer:
        return Scorer(self)

    def by_cutting_material(self, figures: Mapping[str, float]) -> Floats:
        names, labels = self.context.offers.labels("cutting_material")
        return np.array([figures[name] for name in names], dtype=float)[labels[self.rows]]

    @cached_property
    def _grades(self) -> Ints:
        return self.context.offers.grades()[1][self.rows]

    def _combined(self, columns: tuple[str, ...]) -> Ints:
        sizes = [max(len(self.context.offers.labels(name)[0]), 1) for name in columns]
        return np.asarray(np.ravel_multi_index([self.labels(name) for name in columns], sizes))

    def _rule_bounds(self, name: str) -> dict[str, Floats]:
        side, sizes = "at_most" if name.endswith("max") else "at_least", self.rule_sizes()
        quantities = (quantity for quantity in RULE_LIMITS[name] if quantity in sizes)
        return {quantity: self.narrowing.bound(quantity, side)[self.among] * sizes[quantity] for quantity in quantities}
