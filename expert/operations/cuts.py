"""The passes of many candidates at once. Speed, wear and the machine's limits are the same in every operation."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from expert.machining import formulas
from expert.machining.arrays import Floats, Ints, Mask
from expert.operations.stage import Stage

TOLERANCE = 1e-7
_RPM_ROUNDING = 0.005


class Limit(NamedTuple):
    """What each candidate asks, and what is allowed."""

    value: Floats
    bound: Floats | float
    at_least: bool = False

    @property
    def usage(self) -> Floats:
        """Above 1 where the limit is broken."""
        return self.bound / self.value if self.at_least else self.value / self.bound


@dataclass(frozen=True)
class CuttingData:
    """What a person would set for each candidate. `floor_vc` is as low as a shortage of power may bring the speed."""

    position: Ints
    allowance: Ints
    passes: Ints
    fn: Floats
    base_vc: Floats
    wanted_vc: Floats
    floor_vc: Floats


class Cuts:
    """Arrays named `pass_...` have an entry for each pass of each candidate; the rest, one for each candidate.

    A subclass sets the arrays declared here, then calls `set_speed`, sets `pass_time_min` and calls `add_up_wear`.
    """

    pass_diameter_mm: Floats
    pass_ap_mm: Floats
    pass_fn: Floats
    pass_time_min: Floats
    ra_um: Floats
    promised_ra_um: Floats
    """The expected Ra with its margin. `set_finish` sets both, where the stage `leaves_finish`."""
    pass_force_n: Floats
    """What limits are checked with. Observations can raise it, but never lower it."""
    pass_expected_share: Floats
    """The force that is expected, as a share of that."""

    def __init__(self, problem: Stage, settings: CuttingData) -> None:
        self.problem, self.settings = problem, settings
        self.calibrations_used: dict[str, Mask] = {}
        self.textbook: dict[str, Floats] = {}
        """Life, Ra and force before anything is learnt."""
        ends = np.cumsum(settings.passes)
        self.starts: Ints = ends - settings.passes
        self.lasts = ends - 1
        self.owner = np.repeat(np.arange(len(ends)), settings.passes)
        """The candidate that each pass belongs to."""

    def own_limits(self) -> dict[str, Limit]:
        """The operation's limits, beside those on feed and those of the machine."""
        return {}

    def own_factors(self) -> dict[str, Floats]:
        """The operation's factors on the score. Each is 1 at best."""
        return {}

    def max_per_candidate(self, by_pass: Floats) -> Floats:
        return np.maximum.reduceat(by_pass, self.starts)

    def min_per_candidate(self, by_pass: Floats) -> Floats:
        return np.minimum.reduceat(by_pass, self.starts)

    @cached_property
    def limits(self) -> dict[str, Limit]:
        """Every limit that holds in this step."""
        problem, position, context = self.problem, self.settings.position, self.problem.context
        limits = self.own_limits()
        for name in ("fn_max", "rule_fn_max", "fn_min", "rule_fn_min"):
            limits[name] = Limit(self.settings.fn, problem.bounds[name][position], name.endswith("min"))
        limits["power"] = Limit(self.power_kw, context.power_at_cut_kw)
        limits["max_torque"] = Limit(self.max_per_candidate(self.pass_torque_nm), context.job.max_torque)
        if not problem.fixed_rpm:
            limits["speed"] = Limit(self.max_per_candidate(self.pass_vc), self._fastest_allowed())
        limits["rule_rpm_max"] = Limit(self.top_rpm, problem.most_rpm[position])
        if problem.leaves_finish and problem.ra_max and not problem.relaxation.skip_default_ra:
            limits["ra_max"] = Limit(self.promised_ra_um, problem.ra_max)
        if problem.calibrated and problem.life_measured.any() and not problem.fixed_speed:
            least_min = np.where(problem.life_measured[position], context.least_life_min, 0.0)
            limits["tool_life"] = Limit(self.life_min, least_min, at_least=True)
        elif context.job.tool_life and "life" in problem.learning.learnt and not problem.fixed_speed:
            least_min = np.where(problem.learning.applies("life", position), context.job.tool_life, 0.0)
            limits["tool_life"] = Limit(self.life_min, least_min, at_least=True)
        return limits

    @cached_property
    def violation(self) -> Floats:
        usage = np.maximum.reduce([limit.usage for limit in self.limits.values()])
        return np.where(usage <= 1 + TOLERANCE, 0, np.fmin(usage - 1, 1e6))

    @cached_property
    def score(self) -> Floats:
        return self.problem.scorer.score(self)

    @cached_property
    def power_kw(self) -> Floats:
        return self.max_per_candidate(self.pass_power_kw)

    @cached_property
    def top_rpm(self) -> Floats:
        return self.max_per_candidate(self.pass_rpm)

    @cached_property
    def deepest_mm(self) -> Floats:
        return self.max_per_candidate(self.pass_ap_mm)

    @property
    def chatters(self) -> Mask:
        """Whether each candidate is about as fast and as deep as a cut that chattered on this set-up, or more so."""
        quiet = self.problem.learning.quiet_speed(self.deepest_mm)
        return np.asarray(self.max_per_candidate(self.pass_vc) > quiet * (1 + _RPM_ROUNDING))

    @property
    def pass_terms(self) -> Floats:
        """Each pass as the regression on observations sees it."""
        return self._terms(self.pass_vc, self.pass_fn, self.pass_ap_mm)

    @property
    def pass_life_terms(self) -> Floats:
        """As in Taylor's law here, the first feed and the greatest depth count for every pass."""
        return self._terms(self.pass_vc, self.settings.fn[self.owner], self.deepest_mm[self.owner])

    def spread(self, response: str) -> Floats:
        """For each candidate, the factor about its forecast that holds nine readings in ten."""
        at = self.pass_life_terms if response == "life" else self.pass_terms
        spreads = self.problem.learning.spread(response, self.settings.position[self.owner], at)
        if response == "life":
            wear = self.pass_time_min / self.pass_open_life_min
            return np.asarray(np.add.reduceat(spreads * wear, self.starts) / np.add.reduceat(wear, self.starts))
        return spreads[self.lasts] if response == "ra" else self.max_per_candidate(spreads)

    def textbook_and_learnt(self, response: str) -> tuple[float, float]:
        """The life, Ra or greatest force of a lone candidate, without and with the shop's cuts."""
        textbook = self.textbook[response]
        if response == "life":
            return self.cut_time_min[0] / np.sum(self.pass_time_min / textbook), self.life_min[0]
        learnt = self.ra_um if response == "ra" else self.pass_force_n * self.pass_expected_share
        return textbook.max(), learnt.max()

    @property
    def handling_min(self) -> Floats:
        """Time out of the cut, apart from changing edges."""
        return np.asarray(self.settings.passes * self.problem.context.handling_min["pass"])

    @property
    def short_of_power(self) -> Mask:
        """Whether power, and not tool life or rpm, sets the speed of some pass."""
        wanted_rpm = np.minimum(self.settings.wanted_vc[self.owner] * self._rpm_per_vc, self.rpm_limit[self.owner])
        return self.min_per_candidate(self._rpm_by_power - self.problem.spindle.at_or_below(wanted_rpm)) < 0

    @property
    def window_share(self) -> Floats:
        """1 inside the tool's window; less, the further the cut lies below it."""
        least_fn = self.problem.column("fn_min_mm_rev")[self.settings.position]
        return np.asarray(self.settings.fn / np.maximum(self.settings.fn, least_fn * (1 - TOLERANCE)))

    def set_speed(self, force_n: Floats, chip_diameter_mm: Floats, speed_diameter_mm: Floats) -> None:
        """Run at the wanted speed, or as fast as rpm and power allow, but never slower than the floor."""
        if self.problem.learning.chattered and not self.problem.fixed_speed:
            self._slow_against_chatter()
        problem, settings, owner = self.problem, self.settings, self.owner
        context, spindle = problem.context, problem.spindle
        per_vc: Floats = formulas.spindle_rpm(np.ones(()), speed_diameter_mm)
        self._rpm_per_vc = per_vc
        self.rpm_limit = problem.rpm_limits[settings.position]
        rpm_limit = self.rpm_limit[owner]
        self.set_load(force_n, chip_diameter_mm, settings.wanted_vc[owner])
        planned_kw = context.power_at_cut_kw * context.objective.power_share
        by_power: Floats = planned_kw / formulas.power_kw(self.pass_torque_nm, 1.0)
        self._rpm_by_power = by_power
        if spindle.constant:
            wanted = np.minimum(settings.wanted_vc[owner] * per_vc, rpm_limit)
            floor = spindle.near_above(settings.floor_vc[owner] * per_vc)
            self.pass_rpm = np.minimum(spindle.at_or_below(wanted), np.maximum(spindle.at_or_below(by_power), floor))
            self.set_vc = self.max_per_candidate(self.pass_rpm / per_vc)
        else:
            fastest = self.min_per_candidate(np.where(by_power < rpm_limit, by_power / per_vc, 1e6))
            self.set_vc = np.clip(context.rounding.vc.down(fastest), settings.floor_vc, settings.wanted_vc)
            self.pass_rpm = spindle.at_or_below(np.minimum(self.set_vc[owner] * per_vc, rpm_limit))
        self.pass_vc = self.pass_rpm / per_vc
        if problem.calibrated or "force" in problem.learning.learnt:
            self.set_load(force_n, chip_diameter_mm, self.pass_vc)
        self.pass_power_kw = formulas.power_kw(self.pass_torque_nm, self.pass_rpm)

    def add_up_wear(self) -> None:
        """Each candidate's time in cut, the edges that it uses, and the life of an edge by Taylor's law."""
        problem, settings, owner = self.problem, self.settings, self.owner
        life, exponent = problem.context.constants.life, problem.life_exponent[settings.position][owner]
        lives_min = formulas.taylor_life_min(self.pass_vc, settings.base_vc[owner], life.base_min, exponent)
        if problem.context.job.material.iso_group == "O":
            lives_min = lives_min * life.times_in_plastic
        longest_min = max(life.longest_min, problem.context.job.tool_life or 0)
        self.pass_open_life_min = lives_min
        """Before the cap on a life that is trusted."""
        lives_min = self.textbook["life"] = np.minimum(lives_min, longest_min)
        if "life" in (learning := problem.learning).learnt:
            position = settings.position[owner]
            self.pass_open_life_min = self.pass_open_life_min * learning.factor("life", position, self.pass_life_terms)
            observed_min = learning.longest_life_min(position)
            lives_min = np.minimum(self.pass_open_life_min, np.maximum(longest_min, observed_min))
        lives_min = self.measured("tool_life_min", lives_min, self.pass_vc)
        self.cut_time_min = np.add.reduceat(self.pass_time_min, self.starts)
        self.edges_used = np.add.reduceat(self.pass_time_min / lives_min, self.starts)
        self.life_min = self.cut_time_min / self.edges_used

    def set_finish(self, ra_um: Floats, promised_um: Floats, marks_um: Floats) -> None:
        """Take the textbook's finish of each last pass, and correct it by the shop's cuts."""
        problem, lasts, owner = self.problem, self.lasts, self.owner
        self.ra_um = self.textbook["ra"] = ra_um
        self.promised_ra_um = promised_um
        if "ra" in problem.learning.learnt:
            at, position = self.pass_terms[lasts], self.settings.position
            factor = problem.learning.factor("ra", position, at)
            self.ra_um = ra_um * factor
            # A rougher finish counts at once, and a finer one only as far as the top of its range allows.
            top_um = self.ra_um * problem.learning.spread("ra", position, at)
            self.promised_ra_um = np.maximum(promised_um * factor, np.minimum(promised_um, top_um))
        if problem.calibrated:
            self.promised_ra_um = self.measured("ra_um", self.promised_ra_um[owner], self.pass_vc, safe=True)[lasts]
            self.ra_um = self.measured("ra_um", self.ra_um[owner], self.pass_vc)[lasts]
        if problem.calibrated or problem.learning.learnt:
            # No model may promise less than the marks that the feed itself leaves.
            self.promised_ra_um = np.maximum(np.maximum(self.promised_ra_um, self.ra_um), marks_um)

    def measured(self, response: str, textbook: Floats, pass_vc: Floats, safe: bool = False) -> Floats:
        """A shop's fitted model on the passes inside its tested range, and the textbook value on the others.

        Outside the range a value is no better than the nearest test cut, or a search would leave the range to gain.
        """
        cuts = {"ap_mm": self.pass_ap_mm, "fn_mm_rev": self.pass_fn, "vc_m_min": pass_vc}
        entries = [(entry, rows) for entry, rows in self.problem.calibrated if entry.response == response]
        values, measured = textbook.copy() if entries else textbook, np.zeros(len(textbook), bool)
        for entry, rows in entries:
            tied = rows[self.settings.position][self.owner]
            inside = self.calibrations_used[entry.name] = tied & entry.covers(cuts)
            if (outside := tied & ~inside & ~measured).any():
                values[outside] = entry.no_better_than_tested(_among(cuts, outside), values[outside])
            if inside.any():
                values[inside] = (entry.safe_end if safe else entry.predict)(_among(cuts, inside))
            measured |= inside
        return np.maximum(values, TOLERANCE) if entries else textbook

    def set_load(self, force_n: Floats, chip_diameter_mm: Floats, pass_vc: Floats) -> None:
        """Take the textbook's force of each pass, and correct it by the shop's cuts."""
        problem, self.textbook["force"] = self.problem, force_n
        self.pass_expected_share = np.ones(len(force_n))
        if "force" in problem.learning.learnt:
            at = self._terms(pass_vc, self.pass_fn, self.pass_ap_mm)
            factor = problem.learning.factor("force", self.settings.position[self.owner], at)
            force_n, self.pass_expected_share = force_n * np.maximum(factor, 1), np.minimum(factor, 1)
        self.pass_force_n = force_n if problem.context.job.kc else self.measured("force_n", force_n, pass_vc)
        if problem.calibrated:
            self.pass_expected_share[self.pass_force_n != force_n] = 1
        self.pass_torque_nm = formulas.torque_nm(self.pass_force_n, chip_diameter_mm)

    def _terms(self, pass_vc: Floats, fn: Floats, ap_mm: Floats) -> Floats:
        settings, owner = self.settings, self.owner
        return self.problem.learning.terms(settings.position[owner], pass_vc / settings.base_vc[owner], fn, ap_mm)

    def _slow_against_chatter(self) -> None:
        settings, quiet = self.settings, self.problem.learning.quiet_speed(self.deepest_mm)
        quiet = self.problem.context.rounding.vc.down(np.minimum(quiet, 2 * settings.wanted_vc))
        wanted, floor = np.minimum(settings.wanted_vc, quiet), np.minimum(settings.floor_vc, quiet)
        self.settings = replace(settings, wanted_vc=wanted, floor_vc=floor)

    def _fastest_allowed(self) -> Floats | float:
        """A spindle's lowest speed may still be too fast for a large diameter."""
        problem, settings, life = self.problem, self.settings, self.problem.context.constants.life
        if problem.fixed_vc:
            return problem.fixed_vc
        burning = settings.base_vc * (life.base_min / life.shortest_min) ** problem.life_exponent[settings.position]
        most = settings.wanted_vc if problem.context.job.tool_life else np.maximum(burning, settings.wanted_vc)
        return np.minimum(most, problem.most_vc[settings.position])


def _among(cuts: dict[str, Floats], passes: Mask) -> dict[str, Floats]:
    return {name: values[passes] for name, values in cuts.items()}
