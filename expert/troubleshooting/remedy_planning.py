"""Plan a step again with the one change that a remedy asks for, inside every limit of the job."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from expert.advice.recommend import Options, PipelineResult, plan_job
from expert.catalog.tool_table import ToolTable
from expert.jobs.resolved import ResolvedJob
from expert.machining.rounding import ROUNDINGS
from expert.machining.wording import UnitFormatter, significant
from expert.operations.explanation.step import ExplainedStep
from expert.operations.knowledge import Knowledge
from expert.operations.registry import operation_for
from expert.operations.screening import Screening
from expert.results.advice import Insert
from expert.rules.apply_effects import apply_effects
from expert.rules.troubleshooting_rules import Remedy
from expert.troubleshooting import remedy_limits
from expert.troubleshooting.insert_swaps import OTHER_HOLDER, can_swap, swap_candidates
from expert.troubleshooting.remedy_limits import NAMES
from expert.troubleshooting.setting import Setting

# A change smaller than this share would not be noticed at the lathe.
LEAST_CHANGE = 0.04
# More than one step of a gearbox, so that the step below still clears the floor.
_CLEAR_OF_FLOOR = 1.5
_MOST_SWAPS_TRIED = 6

Outcome = Setting | str | None
"""The new setting; or why the job leaves no room for it; or None where the remedy can have no numbers."""


class RemedyPlanner:
    """Tries remedies on one step. `job` is that step as a job of its own."""

    def __init__(self, job: ResolvedJob, planned: ExplainedStep, knowledge: Knowledge) -> None:
        step = planned.step
        self._knowledge, self._ra_max = knowledge, job.ra_max
        self._words, self._rounding = UnitFormatter(job.units), ROUNDINGS[job.units]
        self._tool = planned.context.offers.take([planned.row])
        self._divides_stock = isinstance(step.insert, Insert)
        # A fixed speed would override the rules' cap on rpm, so that cap becomes the lathe's.
        cap_rpm = job.max_rpm if planned.problem.fixed_speed else min(job.max_rpm, step.rpm_limit)
        speeds = tuple(rpm for rpm in job.spindle_speeds if rpm <= cap_rpm)
        # Ra is reported and not enforced: a remedy that costs finish is for the machinist to weigh.
        self._job = replace(job, ra_max=None, tool_life=None, max_rpm=cap_rpm, spindle_speeds=speeds)
        self._by_rpm = bool(planned.problem.fixed_rpm)
        self.now = Setting.of(step, job.ra_max)
        self._held: dict[str, float] = {}
        self._present: PipelineResult | None = None
        for held in self._ways_to_hold(planned):
            if (trial := self._plan(self._tool, held)).plans:
                self._held, self._present = held, trial
                if len({(cut.ap_mm, cut.fn_mm_rev) for cut in step.passes[:-1] or step.passes}) > 1:
                    self.now = self._setting(trial)
                break

    def outcome(self, remedy: Remedy) -> Outcome:
        if not self._present:
            return None
        if remedy.insert:
            return self._swap(remedy, remedy.insert, self._present)
        factors = {**remedy.change, **{name: aim / self.now.values[name] for name, aim in remedy.to.items()}}
        return self._change(remedy, factors, self._present) if factors and factors.keys() <= self._held.keys() else None

    def _ways_to_hold(self, planned: ExplainedStep) -> Iterator[dict[str, float]]:
        """The present cut as fixed values. Passes that differ become equal ones, light enough for the last."""
        step, unused = planned.step, getattr(self._job, "unused", ())
        # A fixed speed takes the rpm at or below it, so the rounded figure could lose a whole step of the gearbox.
        vc = self.now.vc_m_min * 1.002 if step.constant_rpm else step.set_vc_m_min
        held = {name: value for name, value in (self.now.values | {"vc": vc}).items() if name not in unused}
        if self._divides_stock:
            if not planned.problem.fixed_ap and len({cut.ap_mm for cut in step.passes[:-1]}) > 1:
                held["ap"] = float(self._rounding.ap.up(np.array([self._job.stock / len(step.passes)]))[0])
            held["fn"] = min(cut.fn_mm_rev for cut in step.passes)
        for free in ((), ("ap",), ("ap", "fn")):
            yield {name: value for name, value in held.items() if name not in free}

    def _change(self, remedy: Remedy, factors: Mapping[str, float], present: PipelineResult) -> Outcome:
        """These factors on depth, feed and speed, or as much of them as the limits allow."""
        wanted = {}
        for name, factor in factors.items():
            wanted[name], limit = self._aim(name, factor, present.plans[0].steps[0], remedy.below_floor)
            if not self._moved(name, wanted[name], factor):
                return limit
        faults = []
        for values in self._attempts(wanted):
            trial = self._plan(self._tool, values)
            if not (fault := self._fault(remedy, trial, present)):
                after = self._setting(trial)
                if all(self._moved(name, after.values[name], factor) for name, factor in factors.items()):
                    return after
                fault = "The lathe has no setting that would make the difference."
            faults.append(fault)
        return faults[-1]

    def _attempts(self, wanted: Mapping[str, float]) -> Iterator[dict[str, float]]:
        """The whole change; then, for a lathe short of power, that with one more pass; then half of it."""
        whole = self._held | {name: self._typed(name, aim) for name, aim in wanted.items()}
        yield whole
        raised = all(aim > self._held[name] for name, aim in wanted.items())
        if self._divides_stock and raised and "ap" in self._held and "ap" not in wanted:
            lighter_mm = self._typed("ap", self._job.stock / (self.now.passes + 1))
            if lighter_mm >= self._tool["ap_min_mm"][0]:
                yield whole | {"ap": lighter_mm}
        yield self._held | {name: self._typed(name, math.sqrt(self._held[name] * aim)) for name, aim in wanted.items()}

    def _swap(self, remedy: Remedy, kind: str, present: PipelineResult) -> Outcome:
        """The nearest tool of that kind that the rules allow, never faster, deeper or fed harder than now."""
        if not can_swap(kind, self._tool):
            return None
        offers = operation_for(self._job.feature).tools.screen(replace(self._job, inserts=()), self._knowledge).offers
        (inference,) = present.plans[0].steps[0].context.inferences.values()
        allowed = np.zeros(len(offers), bool)
        narrowing = apply_effects(inference, offers, waive=True)
        allowed[narrowing.kept] = True
        now = self._tool.row(0)
        for name, least in (("ap", "ap_min_mm"), ("fn", "fn_min_mm_rev")):
            if least in now:
                allowed &= ~(offers[least] > max(now[least], self.now.values[name]) + 1e-9)
        rows, faults = swap_candidates(kind, now, offers), []
        if len(rows) and (against := narrowing.removed_by(int(rows[0]))):
            faults.append(f"That would break rule {against[0].rule_id}. {against[0].text}")
        for row in rows[allowed[rows]][:_MOST_SWAPS_TRIED]:
            tool = offers.take([row])
            if not (free := self._plan(tool, {})).plans:
                continue
            solved = free.plans[0].steps[0]
            most = {name: min(remedy_limits.most(name, solved).values(), default=math.inf) for name in self._held}
            values = {
                name: value if value <= most[name] * 1.002 else self._typed_down(name, most[name])
                for name, value in self._held.items()
            }
            trial = self._plan(tool, values)
            if not trial.plans and self._divides_stock and "ap" in values:
                # A thinner, wider chip needs more force, which a lathe at its limit gives only in one more pass.
                lighter_mm = self._typed("ap", self._job.stock / (self.now.passes + 1))
                trial = self._plan(tool, values | {"ap": min(lighter_mm, values["ap"])})
            if not (fault := self._fault(remedy, trial, present)):
                return self._setting(trial)
            faults.append(fault)
        if kind in OTHER_HOLDER or not self._divides_stock:
            return None
        return faults[-1] if faults else f"The catalog has no {kind.replace('-', ' ')} for this holder and this cut."

    def _fault(self, remedy: Remedy, trial: PipelineResult, present: PipelineResult) -> str | None:
        if not trial.plans:
            return trial.advice.problems[0].text
        broken = remedy_limits.newly_broken(trial, present)
        return broken or remedy_limits.broken_promise(remedy, self.now, self._setting(trial))

    def _plan(self, tool: ToolTable, values: Mapping[str, float]) -> PipelineResult:
        vc, rpm = values.get("vc"), None
        if vc and self._by_rpm:
            rpm = self._rpm_for(vc)
            vc = None
        job = replace(self._job, inserts=(tool["code"].item(0),), ap=values.get("ap"), fn=values.get("fn"))
        job = replace(job, vc=vc, rpm=rpm)
        return plan_job(job, self._knowledge, Options(top=1, search="exhaustive"), Screening(tool, []))

    def _rpm_for(self, vc: float) -> float:
        """For a job that holds its rpm: the speed to set, at or below that surface speed."""
        job, rpm = self._job, self.now.rpm * vc / self.now.vc_m_min
        if abs(rpm / self.now.rpm - 1) < LEAST_CHANGE:
            return self.now.rpm
        if job.spindle_speeds:
            return max((gear for gear in job.spindle_speeds if gear <= rpm * 1.01), default=min(job.spindle_speeds))
        step = 10 if rpm >= 200 else 1
        return min(max(significant(rpm // step * step), job.min_rpm), job.max_rpm)

    def _aim(self, name: str, factor: float, solved: ExplainedStep, below_floor: bool) -> tuple[float, str]:
        """The value to try, and the sentence for the limit on that side."""
        now, (word, kind) = self.now.values[name], NAMES[name]
        bounds = remedy_limits.most(name, solved) if factor > 1 else remedy_limits.least(name, solved, below_floor)
        cause, bound = (min if factor > 1 else max)(bounds.items(), key=lambda pair: pair[1])
        if name == "vc" and factor > 1:
            # Half-way out of the range of built-up edge is no cure.
            factor = max(factor, _CLEAR_OF_FLOOR * remedy_limits.floor_m_min(solved) / now)
        value = max(now, min(now * factor, bound)) if factor > 1 else min(now, max(now * factor, bound))
        if name == "ap" and self._divides_stock:
            value = self._equal_passes_mm(value, factor, bound)
        if (now - bound) * (factor - 1) > LEAST_CHANGE * now * abs(factor - 1):
            return (
                value,
                f"The {word} is already so {'high' if factor > 1 else 'low'} that any more would harm: {cause}.",
            )
        return value, f"The {word} cannot go {'above' if factor > 1 else 'below'} {self._words(bound, kind)}: {cause}."

    def _equal_passes_mm(self, ap_mm: float, factor: float, bound_mm: float) -> float:
        """The nearest depth that divides the stock equally, so that the last pass is no sliver."""
        stock_mm, before = self._job.stock, self.now.passes
        passes = math.ceil(stock_mm / ap_mm - 1e-6)
        passes -= passes > 1 and factor < 1 and stock_mm / passes < bound_mm
        if factor > 1 and passes >= before > 1 and stock_mm / (before - 1) <= bound_mm:
            passes = before - 1
        return stock_mm / passes if (passes - before) * (factor - 1) < 0 else self.now.ap_mm

    def _moved(self, name: str, value: float, factor: float) -> bool:
        return (value / self.now.values[name] - 1) * math.copysign(1, factor - 1) >= LEAST_CHANGE

    def _typed(self, name: str, value: float) -> float:
        """Depth is rounded up, so that no sliver of a pass is left; feed and speed toward their present values."""
        if name == "ap" or value < self._held[name]:
            return float(getattr(self._rounding, name).up(np.array([value]))[0])
        return self._typed_down(name, value)

    def _typed_down(self, name: str, value: float) -> float:
        if name == "ap" and self._divides_stock:
            return min(self._typed("ap", self._job.stock / math.ceil(self._job.stock / value - 1e-6)), value)
        return float(getattr(self._rounding, name).down(np.array([value]))[0])

    def _setting(self, result: PipelineResult) -> Setting:
        return Setting.of(result.plans[0].steps[0].step, self._ra_max)
