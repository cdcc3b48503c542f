"""A parting or grooving step of the advice, with its reasons and warnings."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from expert.machining import formulas
from expert.machining.wording import UnitFormatter, counted
from expert.operations.catalog_stage import CatalogStep
from expert.operations.context import MOST_PASSES
from expert.operations.explanation.limit_fixes import BrokenLimit
from expert.operations.grooving.problem import PlungeCuts, PlungeProblem
from expert.operations.grooving.results import GroovingTool, Plunge
from expert.results.advice import Problem, Reason, Step


class PlungeStep(CatalogStep):
    problem: PlungeProblem
    cuts: PlungeCuts

    def build_step(self) -> Step:
        job, starts_mm, peck_mm = self.problem.job, self.cuts.pass_from_mm.tolist(), self._peck_mm()
        plunges = tuple(
            Plunge(*values, round(from_mm, 6), peck_mm if peck_mm and abs(from_mm - values[0]) > 2 * peck_mm else None)  # type: ignore[call-arg]
            for values, from_mm in zip(self.pass_values(), starts_mm, strict=True)
        )
        holder = (
            "internal bar"
            if job.internal
            else "blade"
            if self.of_tool("edges") == 1 and job.parts_off
            else "square shank"
        )
        return Step(
            insert=self.catalog_tool(GroovingTool),
            holder=holder,
            entering_angle_deg=90.0,
            passes=plunges,
            speed_lost_inside_mm=self._speed_lost_inside_mm(),
            **self.step_values(),
        )

    def pass_reasons(self) -> Iterator[Reason]:
        job, tool, passes, size = self.problem.job, self.step.insert, self.step.passes, self._size
        width, depth = size(tool.width_mm), size(job.stock)
        if job.parts_off:
            ratio = f"{job.stock / tool.width_mm:.1f} times its width"
            yield Reason("size", f"The {width} blade cuts {depth} deep, {ratio}. A wider one needs more force and bar.")
        elif len(passes) == 1:
            yield Reason("passes", f"One plunge, {depth} deep: the tool is as wide as the groove.")
        else:
            steps = (
                f"then steps of {self.words.about(passes[1].ap_mm, 'length', 3)}, which overlap to leave a flat floor"
            )
            yield Reason("passes", f"{counted(len(passes)).capitalize()} plunges, {depth} deep: {width} wide, {steps}.")
        if job.parts_off and len(passes) > 1:
            why = "the wall breaks through" if job.tube else "the speed falls to nothing and the piece breaks off"
            eased = f"{size(passes[1].from_diameter_mm)} the feed is eased to {self.words(passes[1].fn_mm_rev, 'feed')}"
            yield Reason("passes", f"From a diameter of {eased}, since {why} there.")
        if peck_mm := passes[0].peck_mm:
            firing = next(one for one in self._inference.firings if "peck" in one.rule.conclude)
            yield Reason(firing.rule_id, f"Peck: back off a little after each {size(peck_mm)}. {firing.text}")
        if (lost_mm := self.step.speed_lost_inside_mm) and not self.step.constant_rpm:
            cap = f"The spindle is capped at {self.words(self.step.rpm_limit, 'rpm')}"
            yield Reason("setup", f"{cap}, so the speed falls inside a diameter of {size(lost_mm)}.")

    def own_warnings(self) -> Iterator[str]:
        job, tool, size = self.problem.job, self.step.insert, self._size
        if (ratio := job.stock / tool.width_mm) > (advised := job.settings.blade["depth_ratio"]) + 0.5:
            yield (
                f"{self.words.about(job.stock, 'length')} is deep for a width of {size(tool.width_mm)}: {ratio:.0f} "
                f"times, where makers advise {advised:g}. The blade may wander or jam, so keep its "
                "overhang short and clear the chips, or use a wider one."
            )
        if self.step.below_window:
            least = self.words(tool.fn_min_mm_rev, "feed")
            yield f"The feed is below the {least} that this tool is made for, so the chip may not break."

    def own_notes(self) -> Iterator[str]:
        table, factor, tool = self.of_tool("speeds"), self.of_tool("speed_factor"), self.step.insert
        if table != tool.grade and not tool.stand_in:
            whose = "for turning with HSS" if tool.cutting_material == "hss" else f"published for grade {table}"
            name = self.words.insert(tool.code, tool.grade or "")
            yield f"The speed of {name} starts from {factor:.0%} of that {whose}."

    def tool_labels(self) -> dict[str, str]:
        tool = self.step.insert
        return super().tool_labels() | {
            "chipbreaker": f"Chipbreaker {tool.chipbreaker}. " if tool.chipbreaker else "",
            **dict.fromkeys(("width_mm", "depth_ratio"), f"Width {self._size(tool.width_mm)}. "),
        }

    @property
    def _inference(self) -> Any:
        return self.context.inferences[self.problem.name]

    def _size(self, length_mm: float) -> str:
        return self.words(length_mm, "length")

    def _peck_mm(self) -> float | None:
        if not self._inference.facts.get("peck"):
            return None
        peck_mm = self.problem.job.settings.plunge["peck_per_width"] * self.of_tool("width_mm")
        return round(float(self.context.rounding.ap.nearest(np.array(peck_mm))), 6)

    def _speed_lost_inside_mm(self) -> float | None:
        job, top_rpm = self.problem.job, self.cuts.top_rpm if self.problem.spindle.constant else self.cuts.rpm_limit
        diameter_mm = formulas.diameter_at_speed_mm(float(self.cuts.pass_vc.max()), float(top_rpm[0]))
        return round(diameter_mm, 1) if job.parts_off and diameter_mm > job.final_diameter else None


class BrokenPlungeLimit(BrokenLimit):
    def problem(self) -> Problem:
        if self._name == "plunges":
            return Problem("width", f"The groove needs more than {MOST_PASSES} plunges. Turn or bore it instead.")
        found = super().problem()
        if self._name in ("power", "max_torque") and (self._job.inserts or "width" in self._job.given):
            return Problem(found.key, f"{found.text} A narrower tool needs less.")
        return found


STEP, BROKEN_LIMIT = PlungeStep, BrokenPlungeLimit


def tool_changes(step: Step, best: Step, words: UnitFormatter) -> list[str]:
    """How a step's tool differs from that of the best plan, apart from its grade."""
    tool, other, parts = step.insert, best.insert, []
    if tool.cutting_material != other.cutting_material and not tool.grade:
        parts.append("HSS" if tool.cutting_material == "hss" else tool.cutting_material)
    if tool.width_mm != other.width_mm:
        parts.append(f"a width of {words(tool.width_mm, 'length')}")
    if tool.chipbreaker and tool.chipbreaker != other.chipbreaker:
        parts.append(f"chipbreaker {tool.chipbreaker}")
    if tool.re_mm != other.re_mm and not parts:
        parts.append(f"corners of {words(tool.re_mm, 'length')}")
    return parts
