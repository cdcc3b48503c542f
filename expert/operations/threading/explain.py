"""A threading step of the advice: its passes, the reasons for them, and what stands in their way."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from expert.machining.threads.tables import FORMS
from expert.machining.wording import UnitFormatter, counted, listed, significant
from expert.operations.catalog_stage import CatalogStep
from expert.operations.explanation.limit_fixes import BrokenLimit
from expert.operations.threading.formulas import flank_slope, nose_width_mm, root_width_mm
from expert.operations.threading.problem import ThreadingCuts, ThreadingProblem
from expert.operations.threading.results import ThreadingStep, ThreadingTool, ThreadPass
from expert.operations.threading.tools import ANY_GRADE
from expert.results.advice import Problem, Reason, Step

_LEAST_SHIMMED_SIZE = 16
# A tool tilted this far from the helix rubs on one flank. The narrow flanks of Tr and ACME have less clearance.
_TILT_ERROR_DEG = {True: 1.0, False: 2.0}
_EXTRA_PASSES = {
    "small_insert": "a small tool",
    "partial_profile": "the finer tip of a partial profile",
    "difficult_material": "this material",
}


class ExplainedThread(CatalogStep):
    problem: ThreadingProblem
    cuts: ThreadingCuts
    step: ThreadingStep

    def ask_networks(self) -> dict[str, dict[str, Any]]:
        return {"speed": self.problem.tool_speeds.explain(self.row, self.problem.chip_mm)}

    def build_step(self) -> Step:
        problem, thread, job = self.problem, self.problem.thread, self.problem.job
        flank = bool(problem.facts.get("flank_infeed"))
        angle_deg = flank * (
            thread.flank_angle_deg / 2 - problem.settings.off_flank_deg["manual" if job.manual else "cnc"]
        )
        one = self.cuts.schedules[0]
        shifts = (thread.depth_mm - one.depth_mm) * math.tan(math.radians(angle_deg)) + one.side_mm[-1] - one.side_mm
        places = [(start + 1, round(abs(shift), 3)) for start in range(thread.starts) for shift in shifts.tolist()]
        size = int(self.of_tool("size"))
        solid_carbide = not size and self.of_tool("cutting_material") == "carbide"
        return ThreadingStep(
            insert=self._tool(),
            holder=self._holder(size),
            entering_angle_deg=90,
            passes=tuple(ThreadPass(*values, *place) for values, place in zip(self.pass_values(), places, strict=True)),  # type: ignore[call-arg, arg-type]
            deflection_mm=significant(problem.compliance_mm_per_n * self.cuts.force_n[0], 2),
            bar=("carbide" if solid_carbide else problem.bar) if job.internal else None,
            infeed="modified flank" if flank else "radial",
            infeed_angle_deg=angle_deg,
            shim_deg=self._shim_deg if size >= _LEAST_SHIMMED_SIZE else None,
            toward_chuck=self._tilt_deg > 0,
            run_in_mm=float(problem.run_in_mm(self.cuts.top_rpm)[0]),
            tool_half_width_mm=round(problem.settings.tool_half_width_pitches * self._widest_pitch_mm, 2),
            **self.step_values(),
        )

    def pass_reasons(self) -> Iterator[Reason]:
        yield self._on_size()
        yield self._on_passes()
        if side_mm := float(self.cuts.schedules[0].side_mm[-1]):
            deeper_mm = side_mm / flank_slope(self.problem.thread.flank_angle_deg)
            count = sum(not cut.ap_mm for cut in self.step.passes) // self.problem.thread.starts
            yield Reason(
                "passes",
                f"The nose is narrower than the root, so {counted(count)} more pass{'es' * (count > 1)} must widen the "
                f"groove by {self._length(side_mm)}. Going {self._length(deeper_mm)} farther on the diameter gives "
                "the same fit, with a weaker root.",
            )
        yield self._on_infeed()
        yield from self._on_tool_setting()

    def own_warnings(self) -> Iterator[str]:
        step, problem, thread = self.step, self.problem, self.problem.thread
        if (step.deflection_mm or 0) > problem.settings.most_bending_mm:
            bent = self.words.about(step.deflection_mm or 0, "length")
            yield (
                f"The {'bar' if thread.internal else 'work'} bends about {bent} in the cut. Repeat the last pass with "
                "no infeed, and gauge both ends of the thread."
            )
        seat_deg = problem.settings.shim_deg["usual"] if step.shim_deg is None else step.shim_deg
        if step.insert.size and abs(self._tilt_deg - seat_deg) > _TILT_ERROR_DEG[thread.flank_angle_deg <= 30] + 0.5:
            yield (
                f"The helix needs a tilt of {self._tilt_deg:.1f} degrees and the holder gives {seat_deg:g}, so one "
                "flank may rub. Use a holder made for this helix, or a tool ground to it."
            )
        slow = step.passes[0].vc_m_min < min(problem.bue_speed_m_min, self.cuts.settings.base_vc[0]) / 2
        if slow and step.insert.cutting_material != "hss" and problem.job.material.iso_group in ("P", "M"):
            yield (
                f"At {self.words(step.passes[0].vc_m_min, 'speed')} carbide may tear the flanks. Use cutting oil and a "
                "sharp, ground edge, and never stop the spindle in the cut: the tip would chip."
            )
        if not step.toward_chuck:
            yield "The tool feeds away from the chuck. Cut a relief groove first, and start each pass in it."

    def own_notes(self) -> Iterator[str]:
        if self.of_tool("speeds") == ANY_GRADE and not self.step.insert.stand_in and self.step.insert.size:
            tool, group = self.step.insert, self.problem.job.material.iso_group
            order = "" if tool.grade else f" Order a PVD grade for ISO {group}."
            yield f"The speed of {tool.code} is that of a general PVD grade.{order}"

    def _holder(self, size: int) -> str:
        """CoroThread 266 has a seat of its own. Other makers' inserts share one."""
        hand, internal = self.of_tool("hand")[0].upper(), self.problem.job.internal
        if not size:
            return "sleeve" if internal else "square shank"
        if self.of_tool("code").startswith("266"):
            return f"266{hand}{'KF' if internal else 'FG'}-{size}"
        return f"S{'I' if internal else 'E'}{hand} {size}"

    def _tool(self) -> ThreadingTool:
        thread, partial = self.problem.thread, self.of_tool("profile") == "partial"
        unit_mm = float(nose_width_mm(np.ones(()), thread.flank_angle_deg)) if thread.flank_angle_deg > 30 else 2
        return self.catalog_tool(
            ThreadingTool,
            size=int(self.of_tool("size")) or None,
            re_mm=self.of_tool("re_mm") if partial else round(root_width_mm(thread) / unit_mm, 3),
            fn_min_mm_rev=min(self.of_tool("pitch_min_mm"), thread.lead_mm),
            fn_max_mm_rev=max(self.of_tool("pitch_max_mm"), thread.lead_mm),
        )

    @property
    def _widest_pitch_mm(self) -> float:
        """A partial profile is as wide as its coarsest pitch needs, though its tip lies nearer the leading side."""
        return max(self.problem.thread.pitch_mm, float(self.of_tool("pitch_max_mm")) * 2 / 3)

    @cached_property
    def _tilt_deg(self) -> float:
        """The helix, which is negative for a tool of the other hand."""
        thread = self.problem.thread
        return thread.helix_angle_deg * (1 if self.of_tool("hand") == thread.hand else -1)

    @property
    def _shim_deg(self) -> float:
        shims = self.problem.settings.shim_deg
        return min(max(round(self._tilt_deg), -shims["most_negative"]), shims["most"])

    def _length(self, length_mm: float) -> str:
        return self.words(round(length_mm, 3), "length")

    def _range(self, limits_mm: tuple[float, float]) -> str:
        return f"{self.words.number(round(limits_mm[0], 3), 'length')} to {self._length(limits_mm[1])}"

    def _on_size(self) -> Reason:
        thread = self.problem.thread
        first = f"{'Bore' if thread.internal else 'Turn'} to {self._length(thread.crest_diameter_mm)} first"
        if thread.taper:
            cone = f"{'narrowing' if thread.internal else 'growing'} by 1 in 16 on the diameter"
            cone += f" to the pipe's {self._length(thread.major_diameter_mm)}" * (not thread.internal)
            return Reason("size", f"{first}, at the face and {cone}. Check the thread with a taper gauge.")
        text = (
            f"{first} ({self._range(thread.crest_diameter_limits_mm)}). The last pass aims at the middle of the pitch "
            f"diameter of {FORMS[thread.form].standard}, {self._range(thread.pitch_diameter_limits_mm)}"
        )
        if thread.over_wires_limits_mm and thread.wire_diameter_mm:
            wire = self._length(thread.wire_diameter_mm)
            text += f", which is {self._range(thread.over_wires_limits_mm)} over wires of {wire}"
        return Reason("size", f"{text}.")

    def _on_passes(self) -> Reason:
        problem, position, starts = self.problem, self.position, self.problem.thread.starts
        infeeds = [cut.ap_mm for cut in self.step.passes if cut.ap_mm and cut.start == 1]
        count, each = len(infeeds), f" for each of {counted(starts)} starts" * (starts > 1)
        first, last = self._length(infeeds[0]), self._length(infeeds[-1])
        sizes = f"of {first}" if first == last else f"from {first} down to {last}"
        text = f"{counted(count).capitalize()} passes{each}, {sizes}"
        causes = [_EXTRA_PASSES[cause] for cause, extra in problem.extra_passes.items() if extra[position]]
        usual = f"Makers take {problem.usual_count} to {problem.most_count} for this pitch"
        capped = infeeds[0] > problem.bounds["rule_ap_max"][position] - 0.01
        if problem.fixed_ap:
            return Reason("passes", f"{text}: the first is held as the job asks. {usual}.")
        if count > problem.pass_count(position, 0):
            return Reason("passes", f"{text}. {usual}; these are lighter {self._why_lighter()}.")
        if capped and (firing := problem.limiting_rule("rule_ap_max", position)):
            return Reason(firing.rule_id, f"{text}. {firing.text}")
        more = f", with more for {listed(causes)}" if causes and count > problem.usual_count else ""
        return Reason("passes", f"{text}, so that the chips are of about one area. {usual}{more}.")

    def _why_lighter(self) -> str:
        limits, problem = self.cuts.limits, self.problem
        if limits["max_torque"].usage[0] > 0.75 or limits["power"].usage[0] > 0.75:
            return "because the spindle is short of torque or power"
        if limits["bending"].usage[0] > 0.7 or (self.step.deflection_mm or 0) > 0.7 * problem.settings.most_bending_mm:
            return f"so that the {'bar' if problem.job.internal else 'work'} bends less"
        return "to suit the objective"

    def _on_infeed(self) -> Reason:
        step, firings = self.step, self.context.inferences[self.problem.name].firings
        if firing := next((one for one in firings if "flank_infeed" in one.rule.conclude), None):
            return Reason(firing.rule_id, f"Modified flank infeed, at {step.infeed_angle_deg:g} degrees. {firing.text}")
        return Reason("passes", "Radial infeed: at so fine a pitch the chip bends easily, and both flanks wear alike.")

    def _on_tool_setting(self) -> Iterator[Reason]:
        step, thread = self.step, self.problem.thread
        helix, usual = f"the helix is {thread.helix_angle_deg:.1f} degrees", self.problem.settings.shim_deg["usual"]
        if step.shim_deg is not None:
            shim = (
                f"The holder's own {usual:g} degree shim suits"
                if step.shim_deg == usual
                else f"Fit a {step.shim_deg:g} degree shim"
            )
            yield Reason("setup", f"{shim}: {helix}{'' if step.toward_chuck else ', against the hand of the tool'}.")
        elif not step.insert.size:
            tip = f"a nose radius of {self._length(step.insert.re_mm)}"
            if thread.flank_angle_deg <= 30:
                tip = f"a flat tip {self._length(2 * step.insert.re_mm)} wide"
            yield Reason(
                "setup",
                f"The tool needs {thread.flank_angle_deg:g} degrees between its flanks, {tip}, and "
                f"{math.ceil(thread.helix_angle_deg + 4)} degrees of clearance on the leading flank: {helix}.",
            )


class BrokenThreadLimit(BrokenLimit):
    def problem(self) -> Problem:
        if self._name == "ap_max":
            most = self._words(self._bound, "length")
            return Problem("ap", f"No pass of a thread may go more than {most} deep. Lower ap, or leave it out.")
        if self._name != "bending":
            return super().problem()
        job = self._job
        support = {
            "chuck": "Support the work with a tailstock and set support",
            "tailstock": "Add a steady or follower rest and set support to steady",
            "steady": "With a follower rest, give its distance from the tool as stickout; else bring the rest nearer",
        }[job.support]
        other = "use a die" if job.advice_parts()["thread"].flank_angle_deg > 30 else "use a larger screw"
        core, out = (self._words(size or 0, "length") for size in (job.final_diameter, job.stickout))
        return Problem(
            "support",
            f"Even in slow, light passes the tool pushes with {self._words.about(self._value, 'force')}, "
            f"and a core of {core} that stands {out} out bends too far above "
            f"{self._words.about(self._bound, 'force')}. {support}, shorten the stickout{self._or_free}, or {other}.",
        )


STEP, BROKEN_LIMIT = ExplainedThread, BrokenThreadLimit


def tool_changes(step: Step, best: Step, words: UnitFormatter) -> list[str]:
    """How a step's tool differs from that of the best plan, apart from its grade."""
    tool, other = step.insert, best.insert
    if tool.cutting_material != other.cutting_material and not tool.grade:
        return ["an HSS tool" if tool.cutting_material == "hss" else f"a {tool.cutting_material} tool"]
    if tool.profile != other.profile:
        return [f"a {tool.profile} profile"]
    return [f"an insert from {tool.maker}"] if tool.maker and tool.maker != other.maker else []
