"""A drilling step of the advice: its reasons, its warnings, and the fix for each broken limit."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from expert.machining import formulas
from expert.machining.wording import UnitFormatter, counted, listed, significant
from expert.operations.catalog_stage import CatalogStep
from expert.operations.drilling.catalog import CATALOG, feed_curve
from expert.operations.drilling.cuts import DrillingCuts
from expert.operations.drilling.formulas import peck_depths_mm, point_length_mm
from expert.operations.drilling.problem import DrillingProblem
from expert.operations.drilling.sizes import oversize_mm, size_name
from expert.operations.drilling.steps import Drill, DrillPass, DrillStep
from expert.operations.drilling.tools import drills_of_type
from expert.operations.explanation.limit_fixes import BrokenLimit
from expert.results.advice import Problem, Reason, Step

_NEAR_LIMIT = 0.85


class ExplainedDrill(CatalogStep):
    problem: DrillingProblem
    cuts: DrillingCuts

    def build_step(self) -> DrillStep:
        problem, position, angle_deg = self.problem, self.position, self.of_tool("point_angle_deg")
        job = problem.job
        drill = self.catalog_tool(
            Drill,
            series=self.of_tool("series") or None,
            point_length_mm=round(point_length_mm(self.of_tool("diameter_mm"), angle_deg), 3),
            through_coolant=self.of_tool("through_coolant") == "yes",
        )
        peck_mm = float(problem.peck_mm[position])
        own: dict[str, Any] = {
            "depth_mm": job.length,
            "tip_depth_mm": round(float(problem.tip_depth_mm[position]), 3),
            "peck_mm": round(peck_mm, 6) if np.isfinite(peck_mm) else None,
            "thrust_n": significant(self.cuts.thrust_n[0]),
        }
        cut = DrillPass(*self.pass_values()[0], **own)
        return DrillStep(
            insert=drill,
            holder=self._holder(drill),
            entering_angle_deg=angle_deg / 2,
            passes=(cut,),
            role=problem.job.drill_role,
            finish_by=self.of_tool("finish_by") or None,
            **self.step_values(),
        )

    def preparing_steps(self) -> list[Step]:
        return [ExplainedDrill(*solved).step for solved in self.problem.drills_before[self.position]]

    def pass_reasons(self) -> Iterator[Reason]:
        if text := self._on_size():
            yield Reason("size", text)
        if text := self._on_start():
            yield Reason("passes", text)
        cut = self.step.passes[0]
        firing = self.problem.narrowing.bound_rule("peck_diameters", "at_most", self.row)
        if cut.peck_mm and firing:
            count = counted(len(peck_depths_mm(cut.tip_depth_mm, cut.peck_mm))).capitalize()
            yield Reason(firing.rule_id, f"{count} pecks of up to {self.words(cut.peck_mm, 'length')}. {firing.text}")

    def own_warnings(self) -> Iterator[str]:
        if self.of_tool("finish_by"):
            yield self._how_to_finish()
        if self.step.below_window:
            least = self.words(self.of_tool("fn_min_mm_rev"), "feed")
            yield f"The feed is below the {least} that this drill needs, so it may rub. Keep it sharp and cutting."
        if self.context.job.inserts and (before := self.problem.openings[self.position].drills):
            yield f"Check that you also have {listed(self._name(one.role, one.diameter_mm) for one in before)}."

    def own_notes(self) -> Iterator[str]:
        job, diameter_mm = self.context.job, self.of_tool("diameter_mm")
        curve = feed_curve(self.of_tool("speeds"), job.material, self.context.networks.shop)
        if "reach" in self.of_tool("derived").split():
            yield "The reach of each drill is typical of its kind. Check that yours clears its chips at full depth."
        if curve and not curve.covers(diameter_mm):
            yield f"The maker's feeds do not reach {self.words(diameter_mm, 'length')}, so this one is scaled by size."

    def feed_cap_text(self, cap: str) -> str | None:
        if cap in ("recommended", "fn_max"):
            return "the most that the maker gives for this size"
        return f"the most that stays within {self._limit_text(cap)}" if cap in self._load_limits() else None

    def why_feed_is_low(self) -> tuple[str, str] | None:
        near = (name for name in self._load_limits() if self.cuts.limits[name].usage[0] > _NEAR_LIMIT)
        return next(((name, f"lowered to stay within {self._limit_text(name)}") for name in near), None)

    def _load_limits(self) -> list[str]:
        return [name for name in ("max_thrust", "max_torque", "tailstock_torque") if name in self.cuts.limits]

    def _limit_text(self, name: str, allowed: float | None = None) -> str:
        amount = allowed or float(np.ravel(self.cuts.limits[name].bound)[0])
        if name == "max_thrust":
            pusher = "tailstock" if self.context.job.manual else "slide"
            return f"the {self.words.about(amount, 'force', 3)} of thrust that the {pusher} gives"
        source = "the spindle gives" if name == "max_torque" else "the tailstock's taper holds"
        return f"the {self.words.about(amount, 'torque')} that {source}"

    def _holder(self, drill: Drill) -> str:
        if drill.drill_type == "indexable":
            return "side-lock"
        if drill.drill_type == "solid":
            return "collet"
        if drill.diameter_mm > self.problem.settings.largest_chuck_mm:
            return "Morse taper"
        return "drill chuck" if self.context.job.manual else "collet"

    def _name(self, role: str, diameter_mm: float) -> str:
        return "a centre drill" if role == "centre" else f"a drill of {size_name(diameter_mm, self.problem.settings)}"

    def _on_size(self) -> str | None:
        job, words, diameter_mm = self.problem.job, self.words, self.of_tool("diameter_mm")
        name = size_name(diameter_mm, self.problem.settings)
        if finish_by := self.of_tool("finish_by"):
            stock = words.about(job.final_diameter - diameter_mm, "length")
            return f"A drill of {name} leaves {stock} on the diameter to {finish_by}."
        if job.diameter_limits:
            largest_mm = diameter_mm + oversize_mm(diameter_mm, self.of_tool("drill_type"), self.problem.settings)
            hole = f"{words.number(diameter_mm, 'length')} to {words(largest_mm, 'length')}"
            return f"This drill of {name} makes a hole of {hole}, which is within the limits."
        if abs(diameter_mm - job.final_diameter) > 0.001:
            return f"The nearest stocked drill is {name}, or {words(diameter_mm, 'length')}."
        return None

    def _on_start(self) -> str | None:
        opening, words = self.problem.openings[self.position], self.words
        pilots = [size_name(one.diameter_mm, self.problem.settings) for one in opening.drills if one.role == "pilot"]
        if load := opening.overload:
            needed = words.about(load.needed, "force" if load.limit == "max_thrust" else "torque")
            alone = f"Alone, this drill would need {needed} even at {words.about(load.fn_mm_rev, 'feed')}"
            limit = self._limit_text(load.limit, load.allowed)
            return f"Drill {', then '.join(pilots)} first. {alone}: more than {limit}."
        if opening.drills:
            return "A centre drill starts the hole, because a twist drill wanders on a flat face."
        if not opening.hole_mm and self.of_tool("drill_type") != "twist":
            return "No centre drill or pilot: this drill starts on a flat face, and a hole ahead of it would chip it."
        return None

    def _how_to_finish(self) -> str:
        job, words, settings = self.problem.job, self.words, self.problem.settings
        diameter_mm, drill_type = self.of_tool("diameter_mm"), self.of_tool("drill_type")
        size, ra_um = words(job.nominal_diameter, "length"), settings.types[drill_type].ra_um
        if limits := job.diameter_limits:
            size = f"{words.number(limits[0], 'length')} to {words(limits[1], 'length')}"
        spread_mm = oversize_mm(diameter_mm, drill_type, settings)
        if limits and limits[1] - limits[0] < spread_mm:
            why = f"This drill holds its size only within {words.about(spread_mm, 'length')}"
        elif job.ra_max and job.ra_max < 0.98 * ra_um:
            why = f"This drill leaves about Ra {words.about(ra_um, 'roughness')}, not {words(job.ra_max, 'roughness')}"
        else:
            why = "No such drill makes a hole of this size"
        drill = f"Drill {size_name(diameter_mm, settings)}"
        if self.of_tool("finish_by") == "ream":
            return f"{why}. {drill}, then ream to {size}{self._reaming_speed()}, with oil and a steady feed."
        start = words(diameter_mm, "length")
        return f"{why}. {drill}, then bore to {size}: plan that with feature: boring and start_diameter: {start}."

    def _reaming_speed(self) -> str:
        job, networks = self.context.job, self.context.networks
        twist = drills_of_type(("twist",), networks.shop)
        speeds = CATALOG.speeds(twist, job.material, networks)
        if not len(rows := np.flatnonzero(speeds.serves)):
            return " with a carbide reamer"
        vc = speeds.read(rows, np.full(len(rows), self.fn)).min() * self.problem.settings.finishing.reaming_speed_share
        rpm = self.problem.spindle.at_or_below(formulas.spindle_rpm(np.array(vc), job.nominal_diameter))
        return f" with an HSS reamer at {self.words(float(rpm), 'rpm')} or less"


class BrokenDrillLimit(BrokenLimit):
    def problem(self) -> Problem:
        words, bore = self._words, "Drill a smaller hole and bore it"
        if self._name == "max_thrust":
            needs = (
                f"needs {words.about(self._value, 'force')} of thrust and the lathe gives {words(self._bound, 'force')}"
            )
            cure = f"{bore}{self._or_free}, or raise max_thrust to {self._rounded(self._value, 'force', up=True)}."
            return Problem("max_thrust", f"The drill {needs}. {cure}")
        if self._name == "tailstock_torque":
            needs = f"needs {words(self._value, 'torque')}, and the tailstock's taper slips at about"
            cure = f"{bore}{self._or_free}, or use a larger lathe."
            return Problem("final_diameter", f"The drill {needs} {words(self._bound, 'torque')}. {cure}")
        if self._name == "pilot":
            return Problem("final_diameter", f"Even in steps, this lathe cannot drive a drill so large. {bore}.")
        if self._name == "fn_min":
            least = self._rounded(self._bound, "feed", up=True)
            return Problem("fn", f"At {words(self._value, 'feed')} the drill would only rub. Raise fn to {least}.")
        found = super().problem()
        heavy = self._name in ("power", "max_torque")
        return Problem(found.key, f"{found.text} Or {bore.lower()}.") if heavy else found


STEP, BROKEN_LIMIT = ExplainedDrill, BrokenDrillLimit


def tool_changes(step: Step, best: Step, words: UnitFormatter) -> list[str]:
    """How a step's drill differs from that of the best plan, apart from its grade."""
    drill = step.insert
    name = f"{drill.series} drill" if drill.drill_type == "indexable" and drill.series else drill.code
    finish = (
        [f"then {step.finish_by}" if step.finish_by else "to size"]
        if isinstance(step, DrillStep) and step.finish_by != vars(best)["finish_by"]
        else []
    )
    return [", ".join([name, *finish])] if drill != best.insert else []
