"""One step of a turning job: its stock, its inserts' limits on depth, and the feed that holds the finish."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

import numpy as np

from expert.jobs.resolved import ResolvedJob
from expert.machining import formulas
from expert.machining.arrays import Floats, Ints, Mask
from expert.networks.speed_table import predicted_feeds
from expert.operations.stage import Genes, Stage
from expert.operations.turning.cuts import TurningCuts
from expert.operations.turning.deflection import Stiffness
from expert.operations.turning.formulas import life_share_at_depth
from expert.operations.turning.job import TurningJob
from expert.operations.turning.passes import PASS_LEVELS, decode
from expert.operations.turning.size import SizeBudget
from expert.results.advice import Step

_SHARPEST_NOSE_MM = 0.02
# Roughing keeps at least this share of the stock.
_LEAST_ROUGHING_SHARE = 0.5


class TurningProblem(Stage):
    """The allowance is the stock that roughing leaves for finishing."""

    DIMENSIONS = ("ic_mm", "le_mm", "thickness_mm", "re_mm", "nose_angle_deg", "clearance_deg")
    GEOMETRY = ("shape", "family", "chipbreaker")
    VARIANT = ("re_mm",)

    def set_up(self) -> None:
        context, self.job = self.context, cast(TurningJob, self.context.job)
        self.direction = self.job.direction
        self.allowances_mm = self._allowances_mm()
        self.allowance_count = len(self.allowances_mm)
        self.stocks_mm = context.job.stock - self.allowances_mm if self.first else self.allowances_mm
        """The stock that this step takes, for each allowance."""
        self.pass_levels = 1 if self.fixed_ap or not self.first else len(PASS_LEVELS)
        self.sine = np.sin(np.radians(self.column("entering_angle_deg")))
        self.wiping: Mask = self.column("wiper") & self.job.wiper_works
        self.nose_mm = np.maximum(self.column("re_mm"), _SHARPEST_NOSE_MM)
        self.wiping_radius_mm = self.nose_mm * np.where(self.wiping, context.constants.finish.wiper_credit, 1)
        self._edge_depth_mm = self.column("le_mm") * self.sine
        job, constants = self.job, context.constants
        self.kc1 = constants.cutting_kc1(job.material)
        self.stiffness = Stiffness(context, self.name, along_axis=bool(self.direction))
        self.size = (
            SizeBudget(context, self.stiffness, job.tolerance_width) if self.last and job.tolerance_width else None
        )
        self.skin_mm = constants.skin["ap_mm"] if job.skin and self.first and job.material.iso_group != "H" else 0
        floor_share = constants.floor_share(job, self.column("cutting_material"), self.column("sharp"))
        self.clean_above_m_min = context.built_up_edge.bue_speed_m_min * floor_share

    def cuts(self, genes: Genes) -> TurningCuts:
        return TurningCuts(self, decode(self, genes))

    def reference_time_min(self) -> float:
        context = self.context
        job, reference, material = context.job, context.constants.reference, context.job.material
        fn, ap_mm = reference.fn_mm_rev[self.name], reference.ap_mm[self.name]
        stock_mm = job.stock if self.first else min(job.stock, ap_mm)
        passes = math.ceil(stock_mm / ap_mm - 1e-6)
        force_n = (job.kc or formulas.specific_force_n_mm2(fn, self.kc1, material.mc)) * fn * stock_mm / passes
        diameter_mm = (job.start_diameter + job.final_diameter) / 2
        by_power = context.power_at_cut_kw / formulas.power_kw(formulas.torque_nm(force_n, diameter_mm), 1.0)
        rpm = min(formulas.spindle_rpm(reference.vc_m_min[material.iso_group], diameter_mm), job.max_rpm, by_power)
        return passes * (formulas.turning_time_min(self.job.travel_mm, fn, rpm) + context.handling_min["pass"])

    def catalog_feeds(self) -> Floats:
        context = self.context
        return predicted_feeds(context.networks, context.offers, context.job.material.iso_group)[self.rows]

    def rule_sizes(self) -> Mapping[str, Floats | float]:
        ratios = {"ap_per_re": self.nose_mm, "fn_per_re": self.nose_mm, "edge_share": self._edge_depth_mm}
        return {**super().rule_sizes(), **ratios}

    def own_bounds(self) -> dict[str, Floats]:
        return {
            "ap_max": self.column("ap_max_mm"),
            "edge": self.context.constants.limits.edge_share * self._edge_depth_mm * (1 - 1e-5),
            "rule_ap_max": self.unless_fixed("rule_ap_max", self.fixed_ap),
            "ap_min": self.column("ap_min_mm") * (not self.relaxation.below_window),
            "rule_ap_min": self.unless_fixed("rule_ap_min", self.fixed_ap),
        }

    def own_feed_caps(self) -> dict[str, Floats]:
        return {"ra_max": self._feed_for_finish(self.ra_max)} if self.ra_max else {}

    @cached_property
    def categories(self) -> Mapping[str, Floats]:
        return {"chipbreaker": self.predicted_fn, "grade": self.column("toughness")}

    @cached_property
    def diameters_mm(self) -> tuple[Floats, Floats]:
        """The diameter before and after this step, for each allowance. In facing both are the outer one."""
        job, left_mm = self.context.job, self.allowances_mm * self.first
        if not self.direction:
            return (np.full(len(left_mm), job.start_diameter),) * 2
        after_mm = job.final_diameter - 2 * self.direction * left_mm
        return after_mm - 2 * self.direction * self.stocks_mm, after_mm

    def force_per_mm(self, position: Ints, fn: Floats) -> Floats:
        """The cutting force for each mm of depth."""
        job = self.job
        return (job.kc or formulas.specific_force_n_mm2(fn * self.sine[position], self.kc1, job.material.mc)) * fn

    @cached_property
    def least_force_per_mm(self) -> Floats:
        """At each tool's lowest feed."""
        return self.force_per_mm(np.arange(len(self)), self.feed_range[0])

    def most_force_n(self, diameter_mm: Floats, radial_share: Floats | None = None) -> Floats:
        """The force to which a pass that leaves this diameter is lightened, as far as the insert allows."""
        return np.minimum(self.stiffness.most_force_n(diameter_mm, radial_share), self.step_force_n)

    @cached_property
    def step_force_n(self) -> float:
        """The most force anywhere in the step: light for finishing, and no more than a steadier set-up would get."""
        context, job = self.context, self.job
        steadier_n = getattr(context, "steadier_force_n", {}).get(self.name, math.inf)
        if self.first:
            return float(steadier_n)
        floor_m_s = context.built_up_edge.bue_speed_m_min / 60
        driven_n = min(
            1000 * context.power_at_cut_kw / floor_m_s,
            2000 * job.max_torque / job.final_diameter if job.final_diameter else math.inf,
        )
        light = context.constants.finishing_force
        light_n = min(light[job.rigidity], light["share_of_spindle"] * driven_n)
        return float(min(steadier_n, max(light_n, context.constants.size.lightest_share * self.stiffness.lightest_n)))

    def speed_factor_at_depth(self, position: Ints, ap_mm: Floats) -> Floats:
        """The change in speed that makes up for the effect of this depth on tool life."""
        life, group = self.context.constants.life, self.job.material.iso_group
        share = life_share_at_depth(ap_mm, life.base_ap_mm[group], life.depth_exponent, life.most_gain_when_light)
        return np.asarray(share ** self.life_exponent[position])

    @cached_property
    def depth_range_mm(self) -> tuple[Floats, Floats]:
        bounds = self.bounds
        most = np.minimum.reduce([bounds["ap_max"], bounds["edge"], bounds["rule_ap_max"]])
        return np.maximum(bounds["ap_min"], bounds["rule_ap_min"]), most

    def _allowances_mm(self) -> Floats:
        """A job of one step has the one choice 0."""
        context = self.context
        if self.first and self.last:
            return np.zeros(1)
        choices = np.array(sorted(context.constants.allowances_mm), dtype=float)
        most_mm = context.job.stock * (1 - _LEAST_ROUGHING_SHARE)
        fitting = choices[choices <= most_mm] if choices[0] <= most_mm else np.array([most_mm / 2])
        return context.rounding.ap.nearest(fitting)

    def _feed_for_finish(self, ra_max: float) -> Floats:
        """No feed above this can meet the finish, even at the highest speed."""
        context, built_up_edge = self.context, self.context.built_up_edge
        allowed_um = ra_max / context.constants.finish.margin
        floor_um = np.zeros(len(self))
        if not self.relaxation.skip_default_ra:
            top_rpm = np.minimum(self.most_rpm, self.spindle.highest_rpm)
            fastest = np.minimum(formulas.cutting_speed_m_min(top_rpm, self.diameters_mm[1][0]), self.most_vc)
            fastest = np.minimum(fastest, self.fixed_vc or np.inf)
            floor_um = formulas.floor_ra_um(
                fastest, built_up_edge.clean_um, built_up_edge.bue_ra_um, self.clean_above_m_min
            )
        feed = formulas.feed_for_ra_mm_rev(np.maximum(allowed_um - floor_um, 0), self.wiping_radius_mm)
        for entry, rows in self.calibrated:
            if entry.response == "ra_um" and not entry.unfit:
                feed[rows] = np.inf
        return feed


PROBLEM = TurningProblem


def step_alone(job: ResolvedJob, steps: Sequence[Step], index: int) -> ResolvedJob:
    """One step of a plan as a job of its own."""
    step = steps[index]
    alone = replace(job, operation=step.operation, ra_max=job.ra_max if index == len(steps) - 1 else None)
    if len(steps) == 1:
        return alone
    alone = replace(alone, skin=job.skin and index == 0)
    if not cast(TurningJob, job).direction:
        return replace(alone, length=sum(cut.ap_mm for cut in step.passes))
    if index < len(steps) - 1:
        alone = replace(alone, tolerance=None, drawn_size=None, wall=job.wall and job.wall + steps[-1].passes[-1].ap_mm)
    between_mm = steps[0].passes[-1].diameter_mm
    return replace(alone, start_diameter=between_mm) if index else replace(alone, final_diameter=between_mm)
