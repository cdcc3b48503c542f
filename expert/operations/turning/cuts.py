"""The physics of many candidates at once, pass by pass, and each limit checked on the rounded numbers."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from expert.machining import formulas
from expert.machining.arrays import Floats, Ints, Mask
from expert.operations.turning.passes import CuttingData
from expert.operations.turning.problem import TurningProblem

LEAST_LIMITS = frozenset({"ap_min", "rule_ap_min", "fn_min", "rule_fn_min", "tool_life"})
_TOLERANCE = 1e-7


@dataclass(frozen=True)
class Limit:
    """What each candidate asks, and what is allowed. The names in LEAST_LIMITS are floors."""

    value: Floats
    bound: Floats | float

    def usage(self, name: str) -> Floats:
        """Above 1 where the limit is broken."""
        return self.bound / self.value if name in LEAST_LIMITS else self.value / self.bound


class Cuts:
    """Arrays named `pass_...` have an entry for each pass of each candidate; the rest, one for each candidate."""

    def __init__(self, problem: TurningProblem, settings: CuttingData) -> None:
        self.problem, self.settings = problem, settings
        self.calibrations_used: dict[str, Mask] = {}
        ends = np.cumsum(settings.passes)
        self.starts: Ints = ends - settings.passes
        self._lasts = ends - 1
        self._owner = np.repeat(np.arange(len(ends)), settings.passes)
        self._lay_out_passes()
        self._set_speed()
        self._find_time_and_wear()
        self._find_finish()

    def max_per_candidate(self, by_pass: Floats) -> Floats:
        """Each candidate's largest value."""
        return np.maximum.reduceat(by_pass, self.starts)

    def min_per_candidate(self, by_pass: Floats) -> Floats:
        return np.minimum.reduceat(by_pass, self.starts)

    @cached_property
    def limits(self) -> dict[str, Limit]:
        """Every limit that holds in this step."""
        problem, settings, job = self.problem, self.settings, self.problem.context.job
        position = settings.position
        values = {"ap_min": self.shallowest_mm, "rule_ap_min": self.shallowest_mm}
        values |= dict.fromkeys(("ap_max", "edge", "rule_ap_max"), self.max_per_candidate(self.pass_ap_mm))
        limits = {name: Limit(values.get(name, settings.fn), bound[position]) for name, bound in problem.bounds.items()}
        limits["power"] = Limit(self.power_kw, problem.context.power_at_cut_kw)
        limits["max_torque"] = Limit(self.max_per_candidate(self.pass_torque_nm), job.max_torque)
        limits["speed"] = Limit(self.max_per_candidate(self.pass_vc), self._fastest_allowed())
        limits["rule_rpm_max"] = Limit(self.top_rpm, problem.most_rpm[position])
        if problem.ra_max and not problem.relaxation.torn:
            limits["ra_max"] = Limit(self.promised_ra_um, problem.ra_max)
        if problem.calibrated and problem.life_measured.any() and not problem.fixed_vc:
            least_min = problem.context.least_life_min
            limits["tool_life"] = Limit(self.life_min, np.where(problem.life_measured[position], least_min, 0.0))
        return limits

    @cached_property
    def violation(self) -> Floats:
        """0 for a candidate that keeps every limit; else how far past its worst limit it is, as a share."""
        usage = np.maximum.reduce([limit.usage(name) for name, limit in self.limits.items()])
        return np.where(usage <= 1 + _TOLERANCE, 0, np.fmin(usage - 1, 1e6))

    @cached_property
    def shallowest_mm(self) -> Floats:
        return self.min_per_candidate(self.pass_ap_mm)

    @cached_property
    def power_kw(self) -> Floats:
        return self.max_per_candidate(self.pass_power_kw)

    @cached_property
    def top_rpm(self) -> Floats:
        return self.max_per_candidate(self.pass_rpm)

    @property
    def short_of_power(self) -> Mask:
        """Whether power, and not tool life or rpm, sets the speed of some pass."""
        wanted_rpm = np.minimum(self.settings.wanted_vc[self._owner] * self._rpm_per_vc, self.rpm_limit[self._owner])
        return self.min_per_candidate(self._rpm_by_power - self.problem.context.spindle.at_or_below(wanted_rpm)) < 0

    @cached_property
    def window_share(self) -> Floats:
        """1 inside the insert's window; less, the further depth and feed lie below it."""
        least_ap, least_fn = (
            self.problem.column(name)[self.settings.position] for name in ("ap_min_mm", "fn_min_mm_rev")
        )
        depth = self.shallowest_mm / np.maximum(self.shallowest_mm, least_ap * (1 - _TOLERANCE))
        return np.asarray(depth * self.settings.fn / np.maximum(self.settings.fn, least_fn * (1 - _TOLERANCE)))

    def _lay_out_passes(self) -> None:
        problem, settings, owner = self.problem, self.settings, self._owner
        number = np.arange(1, len(owner) + 1) - self.starts[owner]
        deeper, ap_step, ap = settings.deeper[owner], settings.ap_step[owner], settings.ap[owner]
        self.pass_ap_mm = ap + (number <= deeper) * ap_step
        taken_mm = number * ap + np.minimum(number, deeper) * ap_step
        rest_mm = problem.stocks_mm[settings.allowance] - taken_mm[self._lasts]
        self.pass_ap_mm[self._lasts] += rest_mm
        taken_mm[self._lasts] += rest_mm
        self.pass_diameter_mm = problem.diameters_mm[0][settings.allowance][owner] + 2 * problem.direction * taken_mm
        self._chip_diameter_mm = self.pass_diameter_mm - problem.direction * self.pass_ap_mm
        self._pass_fn = settings.fn[owner]
        self._rpm_per_vc = formulas.spindle_rpm(np.float64(1), self.pass_diameter_mm)

    def _set_speed(self) -> None:
        """Run at the wanted speed, or as fast as rpm and power allow, but never slower than the floor."""
        problem, settings, owner = self.problem, self.settings, self._owner
        context, spindle = problem.context, problem.context.spindle
        self.rpm_limit = spindle.at_or_below(problem.most_rpm)[settings.position]
        rpm_limit = self.rpm_limit[owner]
        self._load(settings.wanted_vc[owner])
        planned_kw = context.power_at_cut_kw * context.objective.power_share
        by_power = planned_kw / formulas.power_kw(self.pass_torque_nm, 1.0)
        self._rpm_by_power = by_power
        if spindle.constant:
            wanted = np.minimum(settings.wanted_vc[owner] * self._rpm_per_vc, rpm_limit)
            floor = spindle.near_above(settings.floor_vc[owner] * self._rpm_per_vc)
            self.pass_rpm = np.minimum(spindle.at_or_below(wanted), np.maximum(spindle.at_or_below(by_power), floor))
            self.set_vc = self.max_per_candidate(self.pass_rpm / self._rpm_per_vc)
        else:
            fastest = self.min_per_candidate(np.where(by_power < rpm_limit, by_power / self._rpm_per_vc, 1e6))
            self.set_vc = np.clip(context.rounding.vc.down(fastest), settings.floor_vc, settings.wanted_vc)
            self.pass_rpm = spindle.at_or_below(np.minimum(self.set_vc[owner] * self._rpm_per_vc, rpm_limit))
        self.pass_vc = self.pass_rpm / self._rpm_per_vc
        if problem.calibrated:
            self._load(self.pass_vc)
        self.pass_power_kw = formulas.power_kw(self.pass_torque_nm, self.pass_rpm)

    def _load(self, pass_vc: Floats) -> None:
        textbook_n = self.settings.force_per_mm[self._owner] * self.pass_ap_mm
        self.pass_force_n = (
            textbook_n if self.problem.context.job.kc else self._measured("force_n", textbook_n, pass_vc)
        )
        self.pass_torque_nm = formulas.torque_nm(self.pass_force_n, self._chip_diameter_mm)

    def _find_time_and_wear(self) -> None:
        problem, settings, owner = self.problem, self.settings, self._owner
        job, life = problem.context.job, problem.context.constants.life
        if job.feature == "facing":
            top_rpm = self.pass_rpm if problem.context.spindle.constant else self.rpm_limit[owner]
            ends_mm = job.start_diameter, job.final_diameter
            self.pass_time_min = formulas.facing_time_min(*ends_mm, self._pass_fn, self.pass_rpm, top_rpm)
        else:
            self.pass_time_min = formulas.turning_time_min(job.length, self._pass_fn, self.pass_rpm)
        exponent = problem.life_exponent[settings.position][owner]
        lives_min = formulas.taylor_life_min(self.pass_vc, settings.base_vc[owner], life.base_min, exponent)
        lives_min = np.minimum(lives_min, max(life.longest_min, job.tool_life or 0))
        lives_min = self._measured("tool_life_min", lives_min, self.pass_vc)
        self.cut_time_min = np.add.reduceat(self.pass_time_min, self.starts)
        self.edges_used = np.add.reduceat(self.pass_time_min / lives_min, self.starts)
        self.life_min = self.cut_time_min / self.edges_used

    def _find_finish(self) -> None:
        problem, lasts, built_up_edge = self.problem, self._lasts, self.problem.context.built_up_edge
        marks_um = formulas.ideal_ra_um(self.settings.fn, problem.wiping_radius_mm[self.settings.position])
        floor_um = formulas.floor_ra_um(
            self.pass_vc[lasts], built_up_edge.clean_um, built_up_edge.bue_ra_um, built_up_edge.bue_speed_m_min
        )
        self.ra_um = np.hypot(marks_um, floor_um)
        # A promise allows for the worst case, in which marks and tearing simply add.
        self.promised_ra_um = (marks_um + floor_um) * problem.context.constants.finish.margin
        if problem.calibrated:
            safe_um = self._measured("ra_um", self.promised_ra_um[self._owner], self.pass_vc, safe=True)[lasts]
            self.ra_um = self._measured("ra_um", self.ra_um[self._owner], self.pass_vc)[lasts]
            # No model may promise less than the marks that the feed itself leaves.
            self.promised_ra_um = np.maximum(np.maximum(safe_um, self.ra_um), marks_um)

    def _fastest_allowed(self) -> Floats | float:
        """A spindle's lowest speed may still be too fast for a large diameter."""
        problem, settings, life = self.problem, self.settings, self.problem.context.constants.life
        if problem.fixed_vc:
            return problem.fixed_vc
        exponent = problem.life_exponent[settings.position]
        burning = settings.base_vc * (life.base_min / life.shortest_min) ** exponent
        most = settings.wanted_vc if problem.context.job.tool_life else np.maximum(burning, settings.wanted_vc)
        return np.minimum(most, problem.most_vc[settings.position])

    def _measured(self, response: str, textbook: Floats, pass_vc: Floats, safe: bool = False) -> Floats:
        """A shop's fitted model on the passes inside its tested range, and the textbook value on the others.

        The textbook may not be more hopeful than the nearest test cut, or a search would step out to dodge bad news.
        """
        cuts = {"ap_mm": self.pass_ap_mm, "fn_mm_rev": self._pass_fn, "vc_m_min": pass_vc}
        entries = [(entry, rows) for entry, rows in self.problem.calibrated if entry.response == response]
        values, measured = textbook.copy() if entries else textbook, np.zeros(len(textbook), bool)
        for entry, rows in entries:
            tied = rows[self.settings.position][self._owner]
            inside = self.calibrations_used[entry.name] = tied & entry.covers(cuts)
            if (outside := tied & ~inside & ~measured).any():
                values[outside] = entry.no_better_than_tested(_among(cuts, outside), values[outside])
            if inside.any():
                model = entry.safe_end if safe else entry.predict
                values[inside] = model(_among(cuts, inside))
            measured |= inside
        return np.maximum(values, _TOLERANCE) if entries else textbook


def _among(cuts: dict[str, Floats], passes: Mask) -> dict[str, Floats]:
    return {name: values[passes] for name, values in cuts.items()}
