"""A turning step of the advice, and the reasons for its passes."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from expert.jobs.sizes import show_about
from expert.machining import formulas
from expert.machining.wording import UnitFormatter, counted, significant
from expert.operations.explanation.limit_fixes import BrokenLimit
from expert.operations.explanation.step import ExplainedStep
from expert.operations.turning.charts import step_charts
from expert.operations.turning.cuts import TurningCuts
from expert.operations.turning.deflection import bar_type
from expert.operations.turning.passes import depth_caps_mm, slowest_planned_m_min
from expert.operations.turning.problem import TurningProblem
from expert.operations.turning.size_advice import SizeAdvice
from expert.operations.turning.tool_advice import insert_of, speed_record, tool_notes, tool_warnings, toolholder_of
from expert.operations.turning.warnings import facing_notes, kc_warning, step_warnings
from expert.results.advice import Pass, Problem, Reason, Step
from expert.results.charts import StepCharts

_THINNEST_CENTRED_MM = 4
# A last pass lighter than this share of the first needs a reason.
_UNEVEN = 0.8


class TurningStep(ExplainedStep):
    problem: TurningProblem
    cuts: TurningCuts

    @property
    def stock_mm(self) -> float:
        return float(self.problem.stocks_mm[self.genes.allowance[0]])

    @property
    def weakest(self) -> str:
        """What bends most at the end of the step: `work`, `bar` or `wall`."""
        return self.problem.stiffness.weakest(float(self.cuts.pass_diameter_mm[-1]))

    @property
    def least_rule_depth_mm(self) -> float:
        return float(self.problem.narrowing.bound("ap", "at_least")[self.problem.among[self.position]])

    @property
    def may_rub(self) -> bool:
        """Whether the material stands a spring pass."""
        facts = self.context.inferences[self.problem.name].facts
        return not facts.get("work_hardens") and self.context.job.material.iso_group not in ("S", "H")

    def stiffer_set_up(self) -> str:
        """What can really be done about the part that bends most."""
        job = self.context.job
        if self.weakest == "wall":
            return "Support the wall with a plug or a sleeve."
        if self.weakest == "bar":
            steel = bar_type(self.context, self.problem.name) == "steel"
            return f"Shorten the bar, or use a thicker{' or a carbide' * steel} one."
        if self.problem.direction and job.final_diameter < _THINNEST_CENTRED_MM:
            return "Turn it in short lengths close to a collet, or use a box tool."
        if job.support == "chuck" and self.problem.direction:
            return "Shorten the stickout, or support the end with the tailstock."
        return "Use a follower rest." if job.support == "steady" else "Add a steady or follower rest."

    @cached_property
    def speed_answer(self) -> dict[str, Any]:
        return speed_record(self)

    def ask_networks(self) -> dict[str, dict[str, Any]]:
        networks, material = self.context.networks, self.context.job.material
        return {
            "feed": networks.feed.explain(self.context.offers, self.row, material.iso_group),
            "speed": self.speed_answer,
        }

    def build_step(self) -> Step:
        return Step(
            insert=insert_of(self),
            toolholder=toolholder_of(self),
            holder=self.of_tool("holder"),
            entering_angle_deg=self.of_tool("entering_angle_deg"),
            passes=tuple(Pass(*values) for values in self.pass_values()),
            deflection_mm=self._deflection_mm(),
            bar=bar_type(self.context, self.problem.name),
            speed_lost_inside_mm=None if self.problem.direction else self._speed_lost_inside_mm(),
            **self.step_values(),
        )

    def pass_reasons(self) -> Iterator[Reason]:
        if self.problem.first:
            yield _on_passes(self, self.words)
            yield from _on_uneven_passes(self, self.words)
        if self.problem.size:
            yield SizeAdvice(self).reason()

    def own_warnings(self) -> Iterator[str]:
        yield from step_warnings(self)
        yield from tool_warnings(self)

    def own_notes(self) -> Iterator[str]:
        yield from facing_notes(self)
        yield from tool_notes(self)

    def plan_warnings(self) -> Iterator[str]:
        return kc_warning(self, self.words)

    def tool_labels(self) -> dict[str, str]:
        insert = self.step.insert
        return super().tool_labels() | {
            "chipbreaker": f"Chipbreaker {insert.chipbreaker}. " if insert.chipbreaker else "",
            "nose": f"Nose {self.words.nose(insert.re_mm)}. ",
            "shape": f"Shape {insert.shape}. ",
        }

    def feed_cap_text(self, cap: str) -> str | None:
        if cap != "ra_max" or not (ra_max := self.problem.ra_max):
            return None
        nose = f"{self.words.nose(self.of_tool('re_mm'))} {'wiper' if self.problem.wiping[self.position] else 'nose'}"
        return f"the most that holds Ra {self.words(ra_max, 'roughness')} with a {nose}"

    def why_feed_is_low(self) -> tuple[str, str] | None:
        problem, cuts, force_n = self.problem, self.cuts, float(self.cuts.pass_force_n.max())
        if force_n > _UNEVEN * problem.stiffness.grip_force_n:
            return "grip", "lowered so that the work stays in the jaws"
        if problem.size and cuts.size_errors.bending[0] > problem.size.cut_mm / 2:
            return "size", "lowered to hold the size"
        if force_n > _UNEVEN * problem.step_force_n:
            return "bending", "lowered to keep the force light"
        if cuts.overload[0] > _UNEVEN:
            return "bending", f"lowered so that the {self.weakest} bends less"
        return None

    def charts(self) -> StepCharts:
        return step_charts(self)

    def _deflection_mm(self) -> float | None:
        stiffness, cuts = self.problem.stiffness, self.cuts
        if not stiffness.bends:
            return None
        compliance = stiffness.beam_mm_per_n(cuts.pass_diameter_mm) + stiffness.wall_mm_per_n(cuts.pass_diameter_mm)
        return significant(float((compliance * cuts.pass_force_n * cuts.pass_radial_share).max()), 2)

    def _speed_lost_inside_mm(self) -> float | None:
        top_rpm = self.cuts.top_rpm if self.problem.spindle.constant else self.cuts.rpm_limit
        diameter_mm = formulas.diameter_at_speed_mm(float(self.cuts.pass_vc.max()), float(top_rpm[0]))
        return round(diameter_mm, 1) if diameter_mm > self.context.job.final_diameter else None


class TurningLimit(BrokenLimit):
    def problem(self) -> Problem:
        if self._name != "grip":
            return super().problem()
        needs, holds = self._words.about(self._value, "force"), self._words.about(self._bound, "force")
        cure = f"Grip more of the work, or support its free end{self._or_free}."
        return Problem("grip", f"The lightest cut here pushes with {needs}, and this grip safely holds {holds}. {cure}")


STEP, BROKEN_LIMIT = TurningStep, TurningLimit


def tool_changes(step: Step, best: Step, words: UnitFormatter) -> list[str]:
    """How a step's insert differs from that of the best plan, apart from its grade."""
    insert, other, parts = step.insert, best.insert, []
    if (insert.shape, bool(insert.clearance_deg)) != (other.shape, bool(other.clearance_deg)):
        parts.append(f"a {'positive' if insert.clearance_deg else 'negative'} {insert.shape} shape")
    elif insert.ic_mm != other.ic_mm:
        parts.append(f"a {'larger' if insert.ic_mm > other.ic_mm else 'smaller'} insert")
    if insert.chipbreaker != other.chipbreaker:
        parts.append(f"chipbreaker {insert.chipbreaker}" if insert.chipbreaker else "no chipbreaker")
    if insert.re_mm != other.re_mm:
        parts.append(f"a {words.nose(insert.re_mm)} nose")
    return parts


def _on_passes(solved: TurningStep, words: UnitFormatter) -> Reason:
    problem, count = solved.problem, int(solved.cuts.settings.passes[0])
    left_mm = problem.context.job.stock - solved.stock_mm
    leaving = f", leaving {words(left_mm, 'length')} to finish" if not problem.last else ""
    if count == 1:
        return Reason("passes", f"One pass takes {words(solved.stock_mm, 'length')}{leaving}.")
    if problem.fixed_ap:
        return Reason("passes", f"{counted(count).capitalize()} passes at the depth that the job asks for{leaving}.")
    rule, why = _why_not_deeper(solved, solved.stock_mm / (count - 1), words)
    return Reason(rule, f"{counted(count).capitalize()} passes, not {counted(count - 1)}{leaving}: {why}")


def _on_uneven_passes(solved: TurningStep, words: UnitFormatter) -> Iterator[Reason]:
    first, last, problem = solved.step.passes[0], solved.step.passes[-1], solved.problem
    if problem.fixed_ap or last.force_n > _UNEVEN * first.force_n:
        return
    if problem.stiffness.varies and solved.cuts.pass_most_force_n[-1] < first.force_n:
        heavy, light = (f"{words(cut.ap_mm, 'length')} at {words(cut.fn_mm_rev, 'feed')}" for cut in (first, last))
        yield Reason("setup", f"The passes ease from {heavy} to {light}, as the {solved.weakest} grows thin.")
    elif problem.skin_mm:
        yield Reason("setup", f"The first pass is the deepest, {words(first.ap_mm, 'length')}, to get under the skin.")


def _why_not_deeper(solved: TurningStep, deeper_mm: float, words: UnitFormatter) -> tuple[str, str]:
    problem, settings, context = solved.problem, solved.cuts.settings, solved.problem.context
    slowest = slowest_planned_m_min(problem, solved.genes, settings.base_vc / settings.depth_factor)
    by_machine = depth_caps_mm(problem, solved.genes, settings.force_per_mm, slowest)
    caps = {name: float(cap[0]) for name, cap in by_machine.items()}
    caps |= {name: float(problem.bounds[name][solved.position]) for name in ("ap_max", "edge", "rule_ap_max")}
    most_n, depths_mm = float(solved.cuts.pass_most_force_n.min()), solved.cuts.pass_ap_mm
    if deeper_mm <= min(caps.values()):
        caps["bending"] = max(most_n / float(settings.force_per_mm[0]), float(depths_mm.min()))
        if problem.size and depths_mm[-1] < _UNEVEN * depths_mm[0]:
            caps = {"size": float(depths_mm[-1])}
    tightest = min(caps, key=caps.__getitem__)
    over, deeper, most = deeper_mm / caps[tightest], words(deeper_mm, "length"), words(caps[tightest], "length")
    if tightest == "rule_ap_max":
        most = show_about(caps[tightest], "length", words.units)
    if over < 0.95:
        return "passes", "lighter cuts suit the objective."
    if tightest == "rule_ap_max" and (firing := problem.limiting_rule(tightest, solved.position)):
        return firing.rule_id, f"{most} is the deepest allowed. {firing.text}"
    if over < 1:
        return "passes", f"{deeper} would be at the very limit of this cut, {most}."
    if tightest == "power":
        need, have = (words(context.power_at_cut_kw * share, "power") for share in (over, 1))
        return (
            "passes",
            f"at {deeper} the cut needs {need} even at its lowest sound speed, and the spindle gives {have}.",
        )
    if tightest == "max_torque":
        need, have = (words(context.job.max_torque * share, "torque") for share in (over, 1))
        return "passes", f"at {deeper} the cut needs {need}, and the spindle gives {have}."
    if tightest == "grip":
        holds = words.about(problem.stiffness.grip_force_n, "force")
        return "passes", f"at {deeper} the cut pushes harder than the {holds} that this grip safely holds."
    if tightest == "size":
        return "passes", "the last must be light to hold the size."
    if tightest == "bending" and problem.step_force_n <= most_n:
        return "passes", f"at {deeper} the cut would push too hard for an unsteady set-up."
    if tightest == "bending":
        return "passes", f"at {deeper} the {solved.weakest} would bend away from the cut."
    return "passes", f"this insert takes at most {most}."
