"""The search problem of a hole: the drill, its feed and its speed, within the lathe's thrust, torque and power."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import cast

import numpy as np

from expert.jobs.resolved import ResolvedJob
from expert.jobs.spindle import Spindle
from expert.machining import formulas
from expert.machining.arrays import Floats, Ints, Mask
from expert.operations.catalog_stage import CatalogStage
from expert.operations.context import PlanningContext
from expert.operations.cuts import CuttingData
from expert.operations.drilling.catalog import CATALOG
from expert.operations.drilling.cuts import DrillingCuts
from expert.operations.drilling.formulas import cutting_force_n, feed_for_load_mm_rev, point_length_mm, thrust_n
from expert.operations.drilling.job import STEP, DrillingJob
from expert.operations.drilling.pilots import Opening, drill_context, opening_for
from expert.operations.drilling.settings import load_settings
from expert.operations.stage import Genes, Relaxation
from expert.results.advice import Step
from expert.rules.apply_effects import apply_effects
from expert.search.problem import grid

_LEAST_FEED_MM_REV = 0.003


class DrillingProblem(CatalogStage):
    """A twist drill's centre drill and pilots follow from its size. They are planned first, and their time counts."""

    DIMENSIONS = ("diameter_mm", "max_depth_mm", "point_angle_deg", "fn_rec_mm_rev")
    GEOMETRY = ("description",)
    CATALOG = CATALOG

    def set_up(self) -> None:
        context, self.job = self.context, cast(DrillingJob, self.context.job)
        job, self.settings = self.job, load_settings(context.networks.shop)
        # On the axis a constant surface speed would mean the top rpm.
        self.spindle = Spindle(replace(job, constant_rpm=True), self.fixed_rpm)
        self.diameter_mm, angles = self.column("diameter_mm"), self.column("point_angle_deg")
        self.sine = np.sin(np.radians(angles / 2))
        self.chisel_factor = np.array([self.settings.types[name].chisel_factor for name in self.column("drill_type")])
        self.tip_depth_mm = job.length + np.array(list(map(point_length_mm, self.diameter_mm, angles)))
        self.openings: list[Opening] = [opening_for(context, row) for row in self.rows.tolist()]
        self.hole_mm = np.array([opening.hole_mm for opening in self.openings])
        """The hole that each drill meets."""
        self.finished_share = np.array([self.settings.unfinished_score.get(by, 1) for by in self.column("finish_by")])

    def cuts(self, genes: Genes) -> DrillingCuts:
        position, fn = genes.position, self.feeds(genes)
        base_vc, one = self.base_speed(position, fn), np.ones(len(fn), np.intp)
        return DrillingCuts(
            self, CuttingData(position, genes.allowance, one, fn, base_vc, *self.speeds(genes, base_vc))
        )

    @property
    def bue_speed_m_min(self) -> float:
        """Every drill is slow at its centre, so no speed avoids a built-up edge."""
        return 0

    def speeds(self, genes: Genes, base_vc: Floats, ap_mm: Floats | None = None) -> tuple[Floats, Floats]:
        """A shortage of power may slow HSS a long way, but carbide chips at a crawl."""
        wanted, floor = super().speeds(genes, base_vc, ap_mm)
        if self.fixed_vc:
            return wanted, floor
        floor = np.minimum(wanted, self.context.built_up_edge.bue_speed_m_min)
        return wanted, np.where(self._hss[genes.position], wanted * self.settings.slowest_hss_share, floor)

    def reference_time_min(self) -> float:
        """That of the slowest drill that fits, at its maker's data."""
        offers, job = self.context.offers, self.job
        rows, fn = np.arange(len(offers)), offers["fn_rec_mm_rev"]
        rpm = np.minimum(formulas.spindle_rpm(self.tool_speeds.read(rows, fn), offers["diameter_mm"]), job.max_rpm)
        slowest_min = float(formulas.turning_time_min(job.length, fn, rpm).max())
        return slowest_min + self.context.handling_min["pass"]

    @property
    def least_feed_mm_rev(self) -> float:
        return _LEAST_FEED_MM_REV

    @cached_property
    def bounds(self) -> dict[str, Floats]:
        """Even where no plan exists otherwise, a drill is never fed so lightly that it cannot bite."""
        bounds = super().bounds
        biting = self.settings.least_window_share * self.column("fn_min_mm_rev") * (not self.fixed_fn)
        return bounds | {"fn_min": np.maximum(bounds["fn_min"], biting)}

    def own_feed_caps(self) -> dict[str, Floats]:
        job, every = self.job, np.arange(len(self))
        force_n, thrust = self.loads_n(every, np.ones(len(self)))
        torque_nm = formulas.torque_nm(force_n, (self.diameter_mm + self.hole_mm) / 2)
        loads = {"max_thrust": (job.max_thrust, thrust), "max_torque": (job.max_torque, torque_nm)}
        if job.tailstock_torque_nm:
            loads["tailstock_torque"] = (job.tailstock_torque_nm, torque_nm)
        caps = {name: feed_for_load_mm_rev(*load, 0 if job.kc else job.material.mc) for name, load in loads.items()}
        return caps | {"recommended": self.predicted_fn * np.maximum(self.narrowing.scale("fn")[self.among], 1)}

    def loads_n(self, position: Ints, fn: Floats) -> tuple[Floats, Floats]:
        """The cutting force and the thrust of these drills at these feeds."""
        job, sine, diameter_mm = self.job, self.sine[position], self.diameter_mm[position]
        kc = formulas.specific_force_n_mm2(fn * sine / 2, job.material.kc1, job.material.mc)
        force_n = cutting_force_n(np.full(len(fn), job.kc) if job.kc else kc, fn, diameter_mm, self.hole_mm[position])
        relieved = self.hole_mm[position] >= self.settings.web_share * diameter_mm
        return force_n, thrust_n(force_n, sine, np.where(relieved, 1, self.chisel_factor[position]))

    @cached_property
    def peck_mm(self) -> Floats:
        """Infinity for a drill that goes to depth in one feed."""
        most_mm = self.narrowing.bound("peck_diameters", "at_most")[self.among] * self.diameter_mm
        step_mm = self.context.rounding.ap.coarse * np.where(most_mm < 3, 1, 10)
        typed_mm = np.maximum(np.floor(most_mm / step_mm + 1e-6), 1) * step_mm
        return np.where(typed_mm < self.tip_depth_mm, typed_mm, np.inf)

    @cached_property
    def drills_before(self) -> list[list[tuple[Genes, DrillingCuts]]]:
        """For each drill, the centre drill and the pilots that come before it."""
        return [[_solved(drill_context(self.context, drill)) for drill in one.drills] for one in self.openings]

    @cached_property
    def extra_time_min(self) -> Floats:
        """For each drill, the time of its pecks and of the drills before it."""
        tool_min, peck_min = (
            self.context.handling_min["tool"],
            self.settings.peck_min["manual" if self.job.manual else "cnc"],
        )
        before = [
            sum(tool_min + cuts.problem.scorer.time_min(cuts)[0] for _, cuts in one) for one in self.drills_before
        ]
        return np.asarray(before + np.maximum(np.ceil(self.tip_depth_mm / self.peck_mm - 1e-6) - 1, 0) * peck_min)

    @cached_property
    def violation_before(self) -> Floats:
        """For each drill, how far the drills before it are past their limits."""
        return np.array([max((cuts.violation[0] for _, cuts in one), default=0.0) for one in self.drills_before])

    @cached_property
    def _hss(self) -> Mask:
        return np.asarray(self.column("cutting_material") == "hss")


PROBLEM = DrillingProblem


def step_alone(job: ResolvedJob, steps: Sequence[Step], index: int) -> ResolvedJob:
    """The hole's own drill, in the hole that any pilots have left."""
    cut = steps[index].passes[0]
    hole_mm = max(round(cut.diameter_mm - 2 * cut.ap_mm, 5), 0)
    return replace(cast(DrillingJob, job), start_diameter=hole_mm, opened=True)


@lru_cache(maxsize=32)
def _solved(context: PlanningContext) -> tuple[Genes, DrillingCuts]:
    """The best setting of a centre or pilot drill. There are so few that all are tried."""
    inference = context.inferences[STEP]
    narrowing = apply_effects(inference, context.offers)
    if not len(narrowing.kept):
        # A rule on the choice of drill is meant for the hole's own, so here only the limits hold.
        limiting = tuple(one for one in inference.firings if not (one.rule.require or one.rule.exclude))
        narrowing = apply_effects(replace(inference, firings=limiting), context.offers)
    problem = DrillingProblem(context, STEP, narrowing, Relaxation(skip_rule_minimums=True))
    candidates = grid(range(len(problem)), *map(range, problem.counts))
    tried = problem.evaluate(candidates)
    genes = Genes(*candidates[:, [np.argmax(tried.score - tried.violation)]])
    return genes, problem.cuts(genes)
