"""One step of a plan, from the search's arrays to the figures of the advice."""

import math
from dataclasses import dataclass, fields
from typing import Any

from expert.machining import formulas
from expert.machining.wording import UnitFormatter, ansi_spelling, significant
from expert.operations.turning.adjustments import Adjustment, feed_adjustments, speed_adjustments
from expert.operations.turning.deflection import bar_type
from expert.results.advice import Insert, Pass, Predicted, Step
from expert.search.run import SolvedStep

_TYPED_DECIMALS = 6


@dataclass(frozen=True)
class ExplainedStep:
    """A step of the advice, with the working that its reasons, warnings and trace are written from."""

    solved: SolvedStep
    step: Step
    networks: dict[str, dict[str, Any]]
    feed: list[Adjustment]
    speed: list[Adjustment]


def build_step(solved: SolvedStep, words: UnitFormatter) -> ExplainedStep:
    """Ask the networks about the chosen insert, and follow their answers to the planned values."""
    context, material = solved.problem.context, solved.problem.context.job.material
    networks = {
        "feed": context.networks.feed.explain(context.offers, solved.row, material.iso_group),
        "speed": context.networks.speed.explain(solved.of_insert("grade"), material, solved.fn),
    }
    fn, vc = float(solved.problem.predicted_fn[solved.position]), float(networks["speed"]["output"])
    step = _step(solved, Predicted(round(fn, 4), round(vc, 1)))
    return ExplainedStep(solved, step, networks, feed_adjustments(solved, words), speed_adjustments(solved, vc, words))


def _step(solved: SolvedStep, predicted: Predicted) -> Step:
    problem, cuts, context = solved.problem, solved.cuts, solved.problem.context
    passes = _passes(solved)
    # Where the rpm limit holds every pass, the speed to type is the lowest that still reaches that limit.
    set_vc = (
        cuts.set_vc[0] if context.spindle.constant else min(cuts.set_vc[0], context.rounding.vc.up(cuts.pass_vc).max())
    )
    compliance_mm_per_n = problem.beam.compliance_mm_per_n[solved.genes.allowance[0]] if problem.beam else None
    return Step(
        operation=problem.name,
        insert=_insert(context.offers.row(solved.row)),
        holder=solved.of_insert("holder"),
        entering_angle_deg=solved.of_insert("entering_angle_deg"),
        tool_life_min=significant(cuts.life_min[0], 3),
        ra_um=significant(cuts.ra_um[0], 3),
        promised_ra_um=significant(cuts.promised_ra_um[0], 3),
        predicted=predicted,
        passes=passes,
        below_window=bool(cuts.window_share[0] < 1),
        coolant=context.job.coolant and not context.inferences[problem.name].facts.get("dry"),
        constant_rpm=context.spindle.constant,
        set_vc_m_min=round(float(problem.fixed_vc or set_vc), 3),
        rpm_limit=_whole(cuts.rpm_limit[0]),
        cut_time_min=significant(sum(cut.time_min for cut in passes), 5),
        edges_per_part=significant(cuts.edges_used[0]),
        deflection_mm=None
        if compliance_mm_per_n is None
        else significant(compliance_mm_per_n * cuts.pass_force_n.max(), 2),
        bar=bar_type(context, problem.name),
        speed_lost_inside_mm=_speed_lost_inside_mm(solved),
    )


def _passes(solved: SolvedStep) -> tuple[Pass, ...]:
    cuts = solved.cuts
    columns = (cuts.pass_diameter_mm, cuts.pass_ap_mm, cuts.pass_vc, cuts.pass_rpm)
    loads = (cuts.pass_force_n, cuts.pass_torque_nm, cuts.pass_power_kw, cuts.pass_time_min)
    fn = round(solved.fn, _TYPED_DECIMALS)
    return tuple(
        Pass(
            round(diameter, _TYPED_DECIMALS),
            round(ap, _TYPED_DECIMALS),
            fn,
            round(vc, 1),
            _whole(rpm),
            *map(significant, load),
        )
        for diameter, ap, vc, rpm, *load in zip(*(column.tolist() for column in (*columns, *loads)), strict=True)
    )


def _insert(row: dict[str, Any]) -> Insert:
    row = {
        "owned_as": None,
        "stand_in": False,
        **row,
        "ansi_code": ansi_spelling(row["code"]),
        "edges": int(row["edges"]),
    }
    values = (row[part.name] for part in fields(Insert))
    known: list[Any] = [None if isinstance(value, float) and math.isnan(value) else value for value in values]
    return Insert(*known)


def _speed_lost_inside_mm(solved: SolvedStep) -> float | None:
    job, cuts = solved.problem.context.job, solved.cuts
    if job.feature != "facing":
        return None
    top_rpm = cuts.top_rpm if solved.problem.context.spindle.constant else cuts.rpm_limit
    diameter_mm = formulas.diameter_at_speed_mm(float(cuts.pass_vc.max()), float(top_rpm[0]))
    return round(diameter_mm, 1) if diameter_mm > job.final_diameter else None


def _whole(rpm: float) -> float:
    return int(rpm) if float(rpm).is_integer() else float(rpm)
