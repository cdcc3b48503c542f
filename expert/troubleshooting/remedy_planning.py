"""Plan a step again with the one change that a remedy asks for, inside every limit of the job."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from expert.advice.recommend import Options, PipelineResult, plan_job
from expert.jobs.resolved import ResolvedJob
from expert.machining import formulas
from expert.machining.rounding import ROUNDINGS
from expert.machining.wording import UnitFormatter
from expert.operations.knowledge import Knowledge
from expert.operations.registry import operation_for
from expert.results.advice import Step
from expert.troubleshooting.insert_swaps import swap_candidates

_NAMES = {"ap": ("depth", "length"), "fn": ("feed", "feed"), "vc": ("speed", "speed")}
# A change smaller than this share would not be noticed at the lathe.
_LEAST_CHANGE = 0.04
# More than one step of a gearbox, so that the step below still clears the floor.
_CLEAR_OF_FLOOR = 1.5
_MOST_SWAPS_TRIED = 4


@dataclass(frozen=True)
class Setting:
    """One step in a line: its deepest pass, its highest speed, and what comes of them."""

    insert: str
    grade: str
    re_mm: float
    passes: int
    ap_mm: float
    fn_mm_rev: float
    vc_m_min: float
    rpm: float
    power_kw: float
    cut_time_min: float
    ra_um: float | None
    tool_life_min: float
    over_ra_max: bool = False

    @property
    def values(self) -> dict[str, float]:
        return {"ap": self.ap_mm, "fn": self.fn_mm_rev, "vc": self.vc_m_min}


class RemedyPlanner:
    """Tries changes to one step. Each gives the new setting, or a sentence on why the job leaves no room for it."""

    def __init__(self, job: ResolvedJob, step: Step, knowledge: Knowledge) -> None:
        self._job, self._step, self._knowledge = job, step, knowledge
        self._words, self._rounding = UnitFormatter(job.units), ROUNDINGS[job.units]
        self._insert = step.insert.owned_as or f"{step.insert.code} {step.insert.grade}"
        self.now = self._setting(step)
        # A fixed speed takes the rpm at or below it, so the rounded figure could lose a whole step of the gearbox.
        self._held = self.now.values | {"vc": self.now.vc_m_min * 1.002 if step.constant_rpm else step.set_vc_m_min}

    def change(self, factors: Mapping[str, float]) -> Setting | str:
        """The step with these factors on its depth, feed and speed, or as much of them as its limits allow."""
        present = self._plan(self._insert, self._held)
        if not present.plans:
            return present.advice.problems[0].text
        aims = {name: self._aim(name, factor, present) for name, factor in factors.items()}
        wanted = {name: value for name, (value, _) in aims.items() if self._differs(name, value)}
        if not wanted:
            return next(iter(aims.values()))[1]
        for values in self._attempts(wanted):
            trial = self._plan(self._insert, values)
            if trial.plans:
                after = self._setting(trial.advice.plans[0].steps[0])
                moved = any(self._differs(name, after.values[name]) for name in wanted)
                return after if moved else "The spindle has no speed that would make the difference."
        return trial.advice.problems[0].text

    def _attempts(self, wanted: Mapping[str, float]) -> Iterator[dict[str, float]]:
        """The whole change; then, for a lathe short of power, that with one more pass; then half of it."""
        whole = self._held | {name: self._typed(name, aim) for name, aim in wanted.items()}
        yield whole
        lighter_mm = self._typed("ap", self._job.stock / (self.now.passes + 1))
        if "ap" not in wanted and lighter_mm >= self._step.insert.ap_min_mm:
            yield whole | {"ap": lighter_mm}
        yield self._held | {name: self._typed(name, math.sqrt(self._held[name] * aim)) for name, aim in wanted.items()}

    def swap(self, kind: str) -> Setting | str:
        """The step with the nearest insert of that kind for the same holder, never faster or fed harder than now."""
        offers = operation_for(self._job.feature).tools.screen(replace(self._job, inserts=()), self._knowledge).offers
        listed = self._plan(self._insert, {})
        if not listed.plans:
            return listed.advice.problems[0].text
        solved = listed.plans[0].steps[0]
        for row in swap_candidates(kind, solved.problem.context.offers.row(solved.row), offers)[:_MOST_SWAPS_TRIED]:
            insert = f"{offers['code'][row]} {offers['grade'][row]}"
            free = self._plan(insert, {}).advice.plans
            if not free or free[0].steps[0].below_window > self._step.below_window:
                continue
            own = free[0].steps[0]
            values = {name: min(self._held[name], value) for name, value in self._setting(own).values.items()}
            values["ap"] = max(values["ap"], min(own.insert.ap_min_mm, self._job.stock))
            values["fn"] = max(values["fn"], own.insert.fn_min_mm_rev)
            if held := self._plan(insert, values).advice.plans:
                return self._setting(held[0].steps[0])
        return f"The catalog has no {kind.replace('-', ' ')} for this holder and this cut."

    def _plan(self, insert: str, values: Mapping[str, float]) -> PipelineResult:
        # Ra is reported and not enforced: a remedy that costs finish is for the machinist to weigh.
        job = replace(self._job, inserts=(insert,), ra_max=None, tool_life=None)
        job = replace(job, ap=values.get("ap"), fn=values.get("fn"), vc=values.get("vc"))
        return plan_job(job, self._knowledge, Options(top=1, search="exhaustive"))

    def _aim(self, name: str, factor: float, present: PipelineResult) -> tuple[float, str]:
        """The value to try, and the sentence for the limit on that side."""
        now, (word, kind) = self.now.values[name], _NAMES[name]
        bounds = self._most(name, present) if factor > 1 else self._least(name, present)
        cause = (min if factor > 1 else max)(bounds, key=bounds.__getitem__)
        bound = bounds[cause]
        if name == "vc" and factor > 1:
            # Half-way out of the range of built-up edge is no cure.
            factor = max(factor, _CLEAR_OF_FLOOR * min(self._least(name, present).values()) / now)
        value = max(now, min(now * factor, bound)) if factor > 1 else min(now, max(now * factor, bound))
        if name == "ap":
            # Equal passes, so that the last is no sliver.
            passes = math.ceil(self._job.stock / value - 1e-6)
            passes -= passes > 1 and factor < 1 and self._job.stock / passes < bound
            if factor > 1 and passes >= self.now.passes > 1 and self._job.stock / (self.now.passes - 1) <= bound:
                passes = self.now.passes - 1
            value = self._job.stock / passes if (passes - self.now.passes) * (factor - 1) < 0 else now
        side = "above" if factor > 1 else "below"
        return value, f"The {word} cannot go {side} {self._words(bound, kind)}: {cause}."

    def _most(self, name: str, present: PipelineResult) -> dict[str, float]:
        solved, insert = present.plans[0].steps[0], self._step.insert
        rule = float(solved.problem.rule_bound(f"rule_{name}_max")[solved.position])
        firing = solved.problem.limiting_rule(f"rule_{name}_max", solved.position)
        bounds = {f"that is the limit of rule {firing.rule_id}": rule} if firing else {}
        if name == "ap":
            return bounds | {"that is all the stock": self._job.stock, "the insert takes no more": insert.ap_max_mm}
        if name == "fn":
            return bounds | {"the insert takes no more": insert.fn_max_mm_rev}
        rpm = min(float(solved.problem.rule_bound("rule_rpm_max")[solved.position]), self._job.max_rpm)
        diameter_mm = max(cut.diameter_mm for cut in self._step.passes)
        life = self._knowledge.constants.life
        base_vc, exponent = solved.cuts.settings.base_vc[0], solved.problem.life_exponent[solved.position]
        return bounds | {
            f"the spindle must stay within {self._words(rpm, 'rpm')}": formulas.cutting_speed_m_min(rpm, diameter_mm),
            "the edge would wear out too soon": float(base_vc * (life.base_min / min(life.choices_min)) ** exponent),
        }

    def _least(self, name: str, present: PipelineResult) -> dict[str, float]:
        insert = self._step.insert
        if name == "vc":
            return {"metal would build up on the edge": present.plans[0].steps[0].context.built_up_edge.bue_speed_m_min}
        return {"the chip would no longer break": insert.ap_min_mm if name == "ap" else insert.fn_min_mm_rev}

    def _differs(self, name: str, value: float) -> bool:
        return abs(value / self.now.values[name] - 1) >= _LEAST_CHANGE

    def _typed(self, name: str, value: float) -> float:
        """Depth is rounded up, so that no sliver of a pass is left; feed and speed toward their present values."""
        rounding_steps = getattr(self._rounding, name)
        return float(
            (rounding_steps.up if name == "ap" or value < self._held[name] else rounding_steps.down)(np.array([value]))[
                0
            ]
        )

    def _setting(self, step: Step) -> Setting:
        insert, passes = step.insert, step.passes
        return Setting(
            insert=insert.code,
            grade=insert.grade,
            re_mm=insert.re_mm,
            passes=len(passes),
            ap_mm=max(cut.ap_mm for cut in passes),
            fn_mm_rev=passes[0].fn_mm_rev,
            vc_m_min=max(cut.vc_m_min for cut in passes),
            rpm=max(cut.rpm for cut in passes),
            power_kw=max(cut.power_kw for cut in passes),
            cut_time_min=step.cut_time_min,
            ra_um=step.ra_um,
            tool_life_min=step.tool_life_min,
            over_ra_max=bool(self._job.ra_max and (step.promised_ra_um or 0) > self._job.ra_max * 1.01),
        )
