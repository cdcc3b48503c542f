"""Will it hold the tolerance? The sum behind the answer, and what to do at the lathe."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from expert.machining import fits
from expert.machining.wording import listed, number_of
from expert.results.advice import Reason

if TYPE_CHECKING:
    from expert.operations.turning.explain import TurningStep

# Shares of the tolerance: a term too small to list, and spring or bending large enough to act on.
_WORTH_LISTING, _WORTH_ACTING = 0.02, 0.25
_LITTLE_TO_SPARE = 0.85
_ROUNDED_UP_MM = 1e-6


class SizeAdvice:
    """For the last step of a job with a tolerance."""

    def __init__(self, explained: "TurningStep") -> None:
        budget, errors = explained.problem.size, explained.cuts.size_errors
        assert budget is not None
        self._explained, self._job, self._words = explained, explained.context.job, explained.words
        self._budget, self._errors, self._size = budget, errors, explained.context.constants.size
        self._total_mm = float(budget.total_mm(errors)[0])
        self._grade = fits.it_grade(budget.width_mm, self._job.nominal_diameter)
        self._holds = self._total_mm <= budget.width_mm + _ROUNDED_UP_MM and self._grade >= self._size.finest_it_grade
        self._last = explained.step.passes[-1]

    def reason(self) -> Reason:
        budget, errors = self._budget, self._errors
        terms = {
            "bending": float(errors.bending[0]),
            "edge wear": float(errors.wear[0]),
            "rubbing": float(errors.rubbing[0]),
            "heat": budget.heat_mm,
            "the lathe": budget.lathe_mm,
        }
        small_mm = _WORTH_LISTING * budget.width_mm
        parts = [f"{name} {self._about(size_mm)}" for name, size_mm in terms.items() if size_mm >= small_mm]
        total, width = self._about(self._total_mm), self._words(budget.width_mm, "length")
        verdict = "should hold" if self._holds else "may not hold"
        if self._holds and self._total_mm > _LITTLE_TO_SPARE * budget.width_mm:
            verdict += ", with little to spare"
        detail = f": {listed(parts)}" if parts else ""
        return Reason("size", f"{self._size_text()} {verdict}. Of its {width}, the errors use about {total}{detail}.")

    def warnings(self) -> Iterator[str]:
        if self._errors.rubbing[0]:
            skim = self._words(self._last.ap_mm, "length")
            yield f"So light a skim of {skim} may miss the tolerance: the edge rubs, then bites. Leave more next time."
        if not self._holds:
            why = f"IT{self._grade} is finer than turning holds" if self._grade > 3 else "that is too fine for turning"
            if self._grade >= self._size.finest_it_grade:
                why = f"the errors add up to about {self._about(self._total_mm)}"
            yield f"{self._size_text()} may not hold: {why}. {self._cure()}"
        if self._budget.width_mm < self._size.measure_below_mm or self._errors.spring[0] > self._worth_acting_mm:
            yield self._measuring()
        if self._errors.bending[0] > self._worth_acting_mm and not self._job.wall and self._explained.may_rub:
            bent = self._about(float(self._errors.bending[0]))
            yield f"Bending leaves up to {bent} on the diameter. Take a spring pass at the same setting, then measure."

    @property
    def _worth_acting_mm(self) -> float:
        return _WORTH_ACTING * self._budget.width_mm

    def _measuring(self) -> str:
        job, words, step = self._job, self._words, self._explained.step
        least_mm = max(step.insert.ap_min_mm, self._size.rubbing_below_mm, self._explained.least_rule_depth_mm)
        spring = ""
        if self._errors.spring[0] > self._worth_acting_mm:
            spring = f" The tool springs by about {self._about(float(self._errors.spring[0]))} on the diameter."
        if self._last.ap_mm >= 2 * least_mm - _ROUNDED_UP_MM:
            half = words.about(self._last.ap_mm / 2, "length", 3)
            how = f"Split the last pass into two equal cuts of {half}: measure after the first, and correct the second."
        else:
            how = "Measure before the last pass, after a cut of the same depth, and correct the setting."
        if job.manual or job.quantity == 1:
            return f"{how} Let the work cool before you measure.{spring}"
        drift_mm = self._size.wear_mm_per_edge * step.edges_per_part
        parts = max(math.floor(max(self._budget.width_mm - self._total_mm, 0) / 2 / drift_mm), 1)
        often = (
            "every part" if parts == 1 else f"every {number_of(min(parts, self._size.most_parts_unmeasured), 'part')}"
        )
        return f"{how} After the first part, measure {often} for wear.{spring}"

    def _cure(self) -> str:
        job, size, group = self._job, self._size, self._job.material.iso_group
        leave = f"leave {self._words.about(size.grinding_stock_mm, 'length')} on the diameter"
        if group == "O":
            other = "let the part rest at room temperature before the last cut, or ask for a wider tolerance"
        elif not job.internal:
            other = f"{leave} and grind" if group != "N" else "stop at the top limit and lap or burnish to size"
        elif group != "H" and job.final_diameter <= size.largest_reamer_mm and not job.wall:
            other = f"{leave} and ream, or hone"
        else:
            other = "bore to just under the low limit and hone" + ("" if group == "N" else f", or {leave} and grind")
        if self._grade < size.finest_it_grade or self._errors.bending[0] < self._total_mm / 2:
            return f"To be sure of it, {other}."
        return f"{self._explained.stiffer_set_up()} Or {other}."

    def _size_text(self) -> str:
        job, words = self._job, self._words
        least, most = (words.number(limit_mm, "length") for limit_mm in job.diameter_limits or (0, 0))
        limits = f"{least} to {most} {words(1, 'length').split()[-1]}"
        if job.tolerance and fits.is_class(job.tolerance):
            return f"{words.number(job.nominal_diameter, 'length')} {job.tolerance} ({limits})"
        return f"A diameter of {limits}"

    def _about(self, size_mm: float) -> str:
        """To the micrometre, or to the tenth of a thousandth of an inch."""
        step_mm = 0.00254 if self._job.units == "inch" else 0.001
        return self._words(max(round(size_mm / step_mm), 1) * step_mm, "length")
