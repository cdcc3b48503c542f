"""One step of a job: the inserts left for it, and the bounds and speeds of each."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.machining import formulas
from expert.machining.arrays import Floats, Ints, Mask
from expert.networks.speed_table import predicted_feeds
from expert.operations.context import PlanningContext
from expert.operations.turning.deflection import Beam, beam_of
from expert.rules.apply_effects import Narrowing
from expert.rules.inference import Firing

# Each limit that rules can set, and the quantities in which they may state it.
RULE_LIMITS = {
    "rule_ap_max": ("ap", "edge_share"),
    "rule_ap_min": ("ap", "ap_per_re"),
    "rule_fn_max": ("fn", "fn_per_re"),
    "rule_fn_min": ("fn",),
    "rule_vc_max": ("vc",),
    "rule_rpm_max": ("rpm",),
}
_SHARPEST_NOSE_MM = 0.02


@dataclass(frozen=True)
class Relaxation:
    """What gives way in a step, because no plan exists otherwise."""

    light: bool = False
    """The rules' least depth and feed."""
    torn: bool = False
    """An Ra that the job did not state."""
    below_window: bool = False
    """The inserts' own least depth and feed."""
    waive: bool = False
    """What rules insist on."""


class TurningProblem:
    """Every array has one entry for each of `rows`, which are rows of the brief's offers."""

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
        self._grades = self.labels("grade")
        self.preference = narrowing.preference[self.among]
        self.sine = np.sin(np.radians(self.column("entering_angle_deg")))
        self.wiping = self.column("wiper") & (job.feature != "profiling")
        self._nose_mm = np.maximum(self.column("re_mm"), _SHARPEST_NOSE_MM)
        self.wiping_radius_mm = self._nose_mm * np.where(self.wiping, context.constants.finish.wiper_credit, 1)
        self._edge_depth_mm = self.column("le_mm") * self.sine
        self.bounds = self._bounds()
        self.most_vc = self._most_vc()
        self.most_rpm = self._unless_fixed("rule_rpm_max", self.fixed_vc)
        self.speed_scale = narrowing.scale("vc")[self.among]
        self.life_exponent = self.by_cutting_material(context.constants.life.exponents)
        self.calibrated = [(entry, entry.applies(context.offers)[self.rows]) for entry in context.calibrations]

    def __len__(self) -> int:
        return len(self.rows)

    def restricted(self, positions: Ints, context: PlanningContext | None = None) -> "TurningProblem":
        """The same step with only these of its inserts."""
        return TurningProblem(
            context or self.context, self.name, self.narrowing, self.relaxation, self.among[positions]
        )

    def column(self, name: str) -> NDArray[Any]:
        return self.context.offers[name][self.rows]

    def labels(self, name: str) -> Ints:
        """A text column as numbers, equal where the text is."""
        return self.context.offers.labels(name)[1][self.rows]

    def by_cutting_material(self, figures: Mapping[str, float]) -> Floats:
        names, labels = self.context.offers.labels("cutting_material")
        return np.array([figures[name] for name in names], dtype=float)[labels[self.rows]]

    @cached_property
    def stocks_mm(self) -> Floats:
        """The stock that this step takes, for each allowance."""
        allowances_mm = self.context.allowances_mm
        return self.context.job.stock - allowances_mm if self.first else allowances_mm

    @cached_property
    def diameters_mm(self) -> tuple[Floats, Floats]:
        """The diameter before and after this step, for each allowance. In facing both are the outer one."""
        job = self.context.job
        left_mm = self.context.allowances_mm * self.first
        if job.feature == "facing":
            return (np.full(len(left_mm), job.start_diameter),) * 2
        after_mm = job.final_diameter - 2 * self.direction * left_mm
        return after_mm - 2 * self.direction * self.stocks_mm, after_mm

    @property
    def direction(self) -> int:
        """How the diameter moves with each pass."""
        return {"boring": 1, "facing": 0}.get(self.context.job.feature, -1)

    @cached_property
    def beam(self) -> Beam | None:
        return beam_of(self.context, self.name, self.diameters_mm[1])

    @cached_property
    def most_force_n(self) -> Floats:
        """The force that bends the work or the bar as far as is allowed, for each allowance."""
        return self.beam.most_force_n if self.beam else np.full(len(self.stocks_mm), np.inf)

    @cached_property
    def predicted_fn(self) -> Floats:
        """The feed network's raw answer."""
        return predicted_feeds(self.context.networks, self.context.offers, self.context.job.material.iso_group)[
            self.rows
        ]

    @cached_property
    def depth_range_mm(self) -> tuple[Floats, Floats]:
        bounds = self.bounds
        most = np.minimum.reduce([bounds["ap_max"], bounds["edge"], bounds["rule_ap_max"]])
        return np.maximum(bounds["ap_min"], bounds["rule_ap_min"]), most

    @cached_property
    def feed_caps(self) -> dict[str, Floats]:
        """Each cap on the feed that the search tries, by its cause."""
        objective, limits = self.context.objective, self.context.constants.limits
        reach = np.minimum(
            self.narrowing.scale("fn")[self.among] * objective.most_feed, limits.most_feed_over_predicted
        )
        least = np.maximum(self.column("fn_min_mm_rev"), self.bounds["rule_fn_min"])
        most = self.predicted_fn * limits.most_feed_over_predicted
        caps = {"fn_max": self.bounds["fn_max"], "rule_fn_max": self.bounds["rule_fn_max"]}
        caps["predicted"] = np.clip(self.context.rounding.fn.up(least), self.predicted_fn * reach, most)
        return caps | ({"ra_max": self._feed_for_finish(self.ra_max)} if self.ra_max else {})

    @cached_property
    def feed_range(self) -> tuple[Floats, Floats]:
        """The lowest and highest typed feed that the search tries."""
        rounding_steps = self.context.rounding.fn
        least = np.maximum(self.bounds["fn_min"], self.bounds["rule_fn_min"])
        lowest = rounding_steps.up(np.maximum(least, self.context.constants.limits.least_fn_mm_rev))
        return lowest, np.maximum(rounding_steps.down(np.minimum.reduce(list(self.feed_caps.values()))), lowest)

    @cached_property
    def life_measured(self) -> Mask:
        """The inserts for which the shop has a fit model of tool life."""
        tied = [rows for entry, rows in self.calibrated if entry.response == "tool_life_min" and not entry.unfit]
        return np.asarray(np.logical_or.reduce([np.zeros(len(self), bool), *tied]))

    @cached_property
    def lives_min(self) -> Floats:
        """The tool lives that the search aims at, shortest first."""
        wanted, choices = (
            self.context.job.tool_life,
            np.array(sorted(self.context.constants.life.choices_min), dtype=float),
        )
        if self.fixed_vc:
            return choices[:1]
        if self.life_measured.any():
            # A measured life may lie far from the catalog's, so the speeds tried must spread wider.
            return self.context.least_life_min * 2.0 ** np.arange(-3, 6, 0.5)
        if wanted:
            return np.array([float(wanted)])
        return np.unique(np.maximum(choices, self.context.objective.least_life))

    def base_speed(self, position: Ints, fn: Floats) -> Floats:
        """The speed at which the edge lasts the base life: the speed network's, scaled by the rules."""
        return self.context.speeds.read(self._grades[position], fn) * self.speed_scale[position]

    def rule_bound(self, name: str) -> Floats:
        """What the rules ask for one of RULE_LIMITS, whether or not it holds here."""
        tighter = np.minimum if name.endswith("max") else np.maximum
        return np.asarray(tighter.reduce(list(self._rule_bounds(name).values())))

    def limiting_rule(self, name: str, position: int) -> Firing | None:
        """The rule that sets one of RULE_LIMITS for an insert."""
        bounds, most = self._rule_bounds(name), name.endswith("max")
        quantity = (min if most else max)(bounds, key=lambda quantity: float(bounds[quantity][position]))
        return self.narrowing.bound_rule(quantity, "at_most" if most else "at_least", int(self.rows[position]))

    def _rule_bounds(self, name: str) -> dict[str, Floats]:
        side = "at_most" if name.endswith("max") else "at_least"
        sizes = {"ap_per_re": self._nose_mm, "fn_per_re": self._nose_mm, "edge_share": self._edge_depth_mm}
        return {
            quantity: self.narrowing.bound(quantity, side)[self.among] * sizes.get(quantity, 1)
            for quantity in RULE_LIMITS[name]
        }

    def _unless_fixed(self, name: str, fixed: float | None) -> Floats:
        """A value held fixed overrides the rules' limits on it."""
        most = name.endswith("max")
        if fixed or (self.relaxation.light and not most):
            return np.full(len(self), np.inf if most else 0.0)
        return self.rule_bound(name)

    def _bounds(self) -> dict[str, Floats]:
        window = 0 if self.relaxation.below_window else 1
        return {
            "ap_max": self.column("ap_max_mm"),
            "edge": self.context.constants.limits.edge_share * self._edge_depth_mm * (1 - 1e-5),
            "rule_ap_max": self._unless_fixed("rule_ap_max", self.fixed_ap),
            "ap_min": self.column("ap_min_mm") * window,
            "rule_ap_min": self._unless_fixed("rule_ap_min", self.fixed_ap),
            "fn_max": self.column("fn_max_mm_rev"),
            "rule_fn_max": self._unless_fixed("rule_fn_max", self.fixed_fn),
            "fn_min": self.column("fn_min_mm_rev") * window,
            "rule_fn_min": self._unless_fixed("rule_fn_min", self.fixed_fn),
        }

    def _most_vc(self) -> Floats:
        fastest = self.context.constants.fastest_carbide[self.context.job.material.iso_group]
        by_material = dict.fromkeys(self.context.constants.edge_prices, np.inf) | {
            "carbide": fastest,
            "cermet": fastest,
        }
        return np.minimum(self._unless_fixed("rule_vc_max", self.fixed_vc), self.by_cutting_material(by_material))

    def _feed_for_finish(self, ra_max: float) -> Floats:
        """No feed above this can meet the finish, even at the highest speed."""
        context, built_up_edge = self.context, self.context.built_up_edge
        allowed_um = ra_max / context.constants.finish.margin
        floor_um = np.zeros(len(self))
        if not self.relaxation.torn:
            top_rpm = np.minimum(self.most_rpm, context.spindle.highest_rpm)
            fastest = np.minimum(formulas.cutting_speed_m_min(top_rpm, self.diameters_mm[1][0]), self.most_vc)
            fastest = np.minimum(fastest, self.fixed_vc or np.inf)
            floor_um = formulas.floor_ra_um(
                fastest, built_up_edge.clean_um, built_up_edge.bue_ra_um, built_up_edge.bue_speed_m_min
            )
        feed = formulas.feed_for_ra_mm_rev(np.maximum(allowed_um - floor_um, 0), self.wiping_radius_mm)
        for entry, rows in self.calibrated:
            if entry.response == "ra_um" and not entry.unfit:
                feed[rows] = np.inf
        return feed
