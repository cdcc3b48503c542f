"""The one step of a parting or grooving job: how its cut is divided, and its feed and speed."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from expert.jobs.resolved import ResolvedJob
from expert.machining import formulas
from expert.machining.arrays import Floats
from expert.operations.catalog_stage import CatalogStage
from expert.operations.context import MOST_PASSES
from expert.operations.cuts import Cuts, CuttingData, Limit
from expert.operations.grooving.catalog import CATALOG
from expert.operations.grooving.formulas import plunge_count, plunge_time_min
from expert.operations.grooving.job import PlungeJob
from expert.operations.stage import Genes
from expert.results.advice import Step


class PlungeProblem(CatalogStage):
    """A tool fixes its own plunges, so the search chooses only the tool, the feed and the speed."""

    DIMENSIONS = ("width_mm", "re_mm", "fn_rec_mm_rev")
    GEOMETRY = ("width_mm", "chipbreaker", "cutting_material")
    VARIANT = ("re_mm",)
    CATALOG = CATALOG

    def set_up(self) -> None:
        self.job = job = cast(PlungeJob, self.context.job)
        self.width_mm: Floats = self.column("width_mm")
        # Plunges overlap by both corner radii, or they would leave ridges on the floor.
        flat_mm = np.maximum(self.width_mm - 2 * self.column("re_mm"), self.width_mm / 10)
        step_mm = np.minimum(job.settings.plunge["step_share"] * self.width_mm, flat_mm)
        self.plunges = (
            np.ones(len(self), np.intp) if job.parts_off else plunge_count(job.width or 0, self.width_mm, step_mm)
        )

    def cuts(self, genes: Genes) -> "PlungeCuts":
        fn, position = self.feeds(genes), genes.position
        base_vc = self.base_speed(position, fn)
        wanted_vc, floor_vc = self.speeds(genes, base_vc)
        if not self.fixed_vc:
            # A plunge cannot be made shallower, so a weak spindle must run slower instead.
            floor_vc = self.context.rounding.vc.down(floor_vc * self.job.settings.plunge["least_speed_share"])
        passes = (
            1 + (self.eased_feeds(fn) < fn) if self.job.parts_off else np.minimum(self.plunges[position], MOST_PASSES)
        )
        return PlungeCuts(self, CuttingData(position, genes.allowance, passes, fn, base_vc, wanted_vc, floor_vc))

    def eased_feeds(self, fn: Floats) -> Floats:
        """The feed for the end of a parting cut. It is eased even where the job holds the feed."""
        centre = self.job.settings.centre
        eased = self.context.rounding.fn.up(np.maximum(fn * centre["feed_share"], centre["least_fn_mm_rev"]))
        return np.where(eased < fn - 1e-9, eased, fn)

    def eased_from_mm(self, width_mm: Floats) -> Floats:
        """The diameter at which the feed is eased: near the centre, or just outside the bore of a tube."""
        job, centre = self.job, self.job.settings.centre
        near_centre_mm = np.maximum(centre["diameter_per_width"] * width_mm, centre["least_diameter_mm"])
        from_mm = np.maximum(near_centre_mm, job.final_diameter + 2 * centre["tube_wall_mm"])
        from_mm = np.minimum(from_mm, (job.start_diameter + job.final_diameter) / 2)
        typed_mm = self.context.rounding.ap.nearest(from_mm)
        return np.where((job.final_diameter < typed_mm) & (typed_mm < job.start_diameter), typed_mm, from_mm)

    def reference_time_min(self) -> float:
        job, context, plunge = self.job, self.context, self.job.settings.plunge
        vc = plunge["reference_speed_share"] * context.constants.reference.vc_m_min[job.material.iso_group]
        rpm = min(formulas.spindle_rpm(vc, job.start_diameter), job.max_rpm)
        count = 1 if job.parts_off else max((job.width or 0) / plunge["reference_width_mm"], 1)
        return count * (job.stock / (plunge["reference_fn_mm_rev"] * rpm) + context.handling_min["pass"])

    @property
    def least_feed_mm_rev(self) -> float:
        return self.job.settings.plunge["least_fn_mm_rev"]


class PlungeCuts(Cuts):
    """A pass is a plunge of a groove, or a stretch of a parting cut at one feed."""

    problem: PlungeProblem

    def __init__(self, problem: PlungeProblem, settings: CuttingData) -> None:
        super().__init__(problem, settings)
        job, material = problem.job, problem.job.material
        self._lay_out_passes()
        larger_mm = np.maximum(self.pass_from_mm, self.pass_diameter_mm)
        kc = job.kc or formulas.specific_force_n_mm2(self.pass_fn, material.kc1, material.mc)
        self.set_speed(kc * self.pass_ap_mm * self.pass_fn, larger_mm, larger_mm)
        top_rpm = self.rpm_limit[self.owner]
        if problem.spindle.constant:
            # The spindle is not changed in the cut, so the first pass sets it for all.
            top_rpm = self.pass_rpm = self.pass_rpm[self.starts][self.owner]
            self.pass_vc = formulas.cutting_speed_m_min(self.pass_rpm, larger_mm)
            self.pass_power_kw = formulas.power_kw(self.pass_torque_nm, self.pass_rpm)
            self.set_vc = self.pass_vc[self.starts]
        smaller_mm = np.minimum(self.pass_from_mm, self.pass_diameter_mm)
        self.pass_time_min = plunge_time_min(larger_mm, smaller_mm, self.pass_fn, self.pass_rpm, top_rpm)
        self.add_up_wear()

    def own_limits(self) -> dict[str, Limit]:
        return {"plunges": Limit(self.problem.plunges[self.settings.position].astype(float), MOST_PASSES)}

    def own_factors(self) -> dict[str, Floats]:
        if not self.problem.job.parts_off:
            return {}
        job, blade = self.problem.job, self.problem.job.settings.blade
        usual_mm = min(max(job.stock / blade["least_depth_ratio"], blade["least_mm"]), blade["usual_mm"])
        enough = max(usual_mm, job.stock / blade["depth_ratio"]) / self.problem.width_mm[self.settings.position]
        return {"bar_wasted": np.minimum(enough, 1) ** 2}

    @property
    def handling_min(self) -> Floats:
        return np.asarray(self.problem.plunges[self.settings.position] * self.problem.context.handling_min["pass"])

    def _lay_out_passes(self) -> None:
        problem, settings, owner, job = self.problem, self.settings, self.owner, self.problem.job
        later = np.arange(len(owner)) > self.starts[owner]
        width_mm, fn, passes = problem.width_mm[settings.position][owner], settings.fn[owner], settings.passes[owner]
        if job.parts_off:
            eased_mm = problem.eased_from_mm(width_mm)
            self.pass_from_mm = np.where(later, eased_mm, job.start_diameter)
            self.pass_diameter_mm = np.where(later | (passes == 1), job.final_diameter, eased_mm)
            self.pass_ap_mm, self.pass_fn = width_mm, np.where(later, problem.eased_feeds(fn), fn)
        else:
            self.pass_from_mm = np.full(len(owner), job.start_diameter)
            self.pass_diameter_mm = np.full(len(owner), job.final_diameter)
            step_mm = ((job.width or 0) - width_mm) / np.maximum(passes - 1, 1)
            self.pass_ap_mm, self.pass_fn = np.where(later, step_mm, width_mm), fn


PROBLEM = PlungeProblem


def step_alone(job: ResolvedJob, steps: Sequence[Step], index: int) -> ResolvedJob:
    """The job has only one step."""
    return job
