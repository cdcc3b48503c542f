"""Process models, feed schedules and simulated lives, for the terminal and as JSON."""

from dataclasses import asdict
from itertools import groupby
from typing import TYPE_CHECKING, Any

from rich.console import RenderableType

from expert.machining.units import from_metric, show, show_number, unit_name
from expert.reports.tables import figure, plain_table

if TYPE_CHECKING:
    from expert.adaptive.control.controller import Decision
    from expert.adaptive.control.cut import Cut
    from expert.adaptive.process.fitting import ProcessFit
    from expert.adaptive.simulator.simulation import Gain, Simulation

PAPER = {"source": "Pourmostaghimi and Zadshakoyan 2020", "ra_max_um": 0.4, "saving_pct": 8.8, "removal_gain_pct": 11.3}
# By JSON key: the label, the paper's figure, and what is compared.
GAINS = {
    "good_part_saving_pct": ("saving a good part", "", ("cost_per_good_part", "adaptive", "constant")),
    "saving_pct": ("saving a part", f"{PAPER['saving_pct']}%", ("cost_per_part", "adaptive", "constant")),
    "removal_gain_pct": (
        "gain in removal rate",
        f"{PAPER['removal_gain_pct']}%",
        ("removal_cm3_min", "adaptive", "constant"),
    ),
    "schedule_saving_pct": ("the schedule's, a good part", "", ("cost_per_good_part", "scheduled", "constant")),
    "saving_over_schedule_pct": ("controller over schedule", "", ("cost_per_good_part", "adaptive", "scheduled")),
}


def process_report(fit: "ProcessFit") -> list[RenderableType]:
    process = fit.process
    laws = [
        (name + " (kept)" * (law.growth is process.growth), figure(law.held_out_rmse_mm), figure(law.in_sample_rmse_mm))
        for name, law in fit.laws.items()
    ]
    models = [
        (
            model.method + " (kept)" * (model is process.roughness) + " (unfit)" * model.unfit,
            *map(figure, (model.held_out.rmse, model.held_out.mape_pct, model.in_sample.rmse)),
        )
        for model in (candidate.model for candidate in fit.roughness.candidates)
    ]
    unfit = ["No Ra model is clearly better than the mean, so the controller will refuse this file."]
    return [
        f"{fit.steps} steps in {fit.runs} runs. Held-out errors are on whole runs left out.",
        plain_table(("next wear", "held-out RMSE, mm", "in-sample RMSE, mm"), laws),
        f"{process.growth.text}.\n",
        plain_table(("Ra", "held-out RMSE, um", "mean error, %", "in-sample RMSE, um"), models),
        *(unfit if process.roughness.unfit else []),
    ]


def process_json(fit: "ProcessFit") -> dict[str, Any]:
    return {
        "format": 1,
        "steps": fit.steps,
        "runs": fit.runs,
        "wear_ahead": {
            name: {
                "kept": law.growth is fit.process.growth,
                "held_out_rmse_mm": law.held_out_rmse_mm,
                "in_sample_rmse_mm": law.in_sample_rmse_mm,
                "text": law.growth.text,
            }
            for name, law in fit.laws.items()
        },
        "ra": {
            model.method: {"kept": model is fit.process.roughness, "unfit": model.unfit, **model.held_out.to_dict()}
            for model in (candidate.model for candidate in fit.roughness.candidates)
        },
    }


def schedule_report(cut: "Cut", schedule: list[tuple[float, "Decision"]]) -> list[RenderableType]:
    """A row for each change of an override by a whole per cent, rounded down as a control's dial is."""
    whole, rows = schedule_json(cut, schedule), []
    units, planned = cut.job.units, schedule[0][1].planned
    for (feed_pct, speed_pct), group in groupby(
        whole["steps"], lambda step: (int(step["feed_override_pct"]), int(step["speed_override_pct"]))
    ):
        first, *_ = alike = list(group)
        numbers = (
            f"{from_metric(first['along_mm'], 'length', units):.{3 if units == 'inch' else 1}f}",
            f"{from_metric(planned.fn_mm_rev * feed_pct / 100, 'feed', units):.{5 if units == 'inch' else 4}f}",
            f"{feed_pct}%",
            show_number(planned.vc_m_min * speed_pct / 100, "speed", units),
            f"{from_metric(alike[-1]['next_wear_mm'], 'length', units):.{4 if units == 'inch' else 3}f}",
        )
        rows.append((f"{first['time_s']:.0f}", str(first["part"]), *numbers))
    length, feed, speed = (unit_name(kind, units) for kind in ("length", "feed", "speed"))
    headers = ("from, s", "part", f"along, {length}", feed, "override", speed, f"wear, {length}")
    return [
        f"Feeds for one edge from new, with {_finish(cut)}.\n",
        plain_table(headers, rows),
        f"\nChange the edge after {60 * whole['life_min']:.0f} s in the cut, or {whole['parts']:.1f} parts.",
        "This is for an average edge, by the wear formula alone. One that wears faster leaves a rougher finish, so "
        "check the last parts. It has not been run on a machine.",
    ]


def schedule_json(cut: "Cut", schedule: list[tuple[float, "Decision"]]) -> dict[str, Any]:
    steps, time_min, parts = [], 0.0, 0.0
    for minutes, made in schedule:
        part, share = divmod(round(parts, 9), 1)
        along_mm = round(share * cut.job.length, 3)
        place = {"time_s": round(60 * time_min, 3), "part": int(part) + 1, "along_mm": along_mm}
        steps.append(place | made.to_dict())
        time_min += minutes
        parts += minutes * float(cut.removal_cm3_min(*made.setting)) / cut.part_volume_cm3
    return {"format": 1, "mode": cut.mode, "life_min": time_min, "parts": parts, "steps": steps}


def _finish(cut: "Cut") -> str:
    margin = "the top of its 90% interval" if cut.ra_margin is None else f"a margin of {cut.ra_margin:.0%}"
    units = cut.job.units
    return f"Ra held under {show_number(cut.ra_max_um, 'roughness', units)} {unit_name('roughness', units)} by {margin}"


def simulation_report(simulation: "Simulation") -> list[RenderableType]:
    cut, plan, lives = simulation.cut, simulation.plan, len(simulation.constant)
    units, totals = cut.job.units, simulation.totals()
    per_cm3, volume = (1 / 2.54**3, "in3") if units == "inch" else (1, "cm3")
    rows = [
        ("cost of a good part", *(f"{cost:.2f}" if (cost := one.cost_per_good_part) else "-" for one in totals)),
        ("cost of a part", *(f"{one.cost_per_part:.2f}" for one in totals)),
        (f"removal rate, {volume}/min", *(f"{one.removal_cm3_min * per_cm3:.3g}" for one in totals)),
        ("life of an edge, min", *(f"{one.life_min:.2f}" for one in totals)),
        ("wear at the change", *(show(one.final_wear_mm, "length", units) for one in totals)),
        ("parts made", *(str(one.parts) for one in totals)),
        ("parts over the Ra limit", *(f"{one.parts_over_ra_pct:.1f}%" for one in totals)),
        ("edges over the wear limit", *(f"{one.edges_over_wear_pct:.0f}%" for one in totals)),
    ]
    compared = [(label, *_gain_cells(simulation.gain(*of)), paper) for label, paper, of in GAINS.values()]
    too_few = f"Too few lives to judge: with {lives}, these figures are mostly chance. Run --lives 100 or more."
    return [
        f"Simulated, not measured: {lives} edges in {cut.mode} mode, with {_finish(cut)}.",
        f"The best constant setting is {show(plan.setting.vc_m_min, 'speed', units)} and "
        f"{show(plan.setting.fn_mm_rev, 'feed', units)}, with a new edge every {plan.life_min:.2f} min. "
        "The schedule, which has no sensor, and the controller start from it.\n",
        plain_table(("simulated", "constant", "schedule", "controller"), rows),
        "",
        plain_table(("controller over constant", "simulated", "90% interval", "the paper"), compared),
        *([f"\n{too_few}"] if lives < simulation.MIN_LIVES else []),
        f"\nThe paper's figures are from its own lathe, in D2 at Ra {PAPER['ra_max_um']} um ({PAPER['source']}).",
    ]


def _gain_cells(gain: "Gain") -> tuple[str, str]:
    if gain.value is None:
        return "-", ""
    return f"{gain.value:z.1f}%", f"{gain.low:z.1f} to {gain.high:z.1f}%" if gain.low is not None else "too few lives"


def simulation_json(simulation: "Simulation") -> dict[str, Any]:
    cut, (constant, scheduled, adaptive) = simulation.cut, simulation.totals()
    return {
        "format": 1,
        "simulated": True,
        "mode": cut.mode,
        "lives": len(simulation.constant),
        "too_few_lives": len(simulation.constant) < simulation.MIN_LIVES,
        "seed": simulation.seed,
        "ra_max_um": cut.ra_max_um,
        "ra_margin": cut.ra_margin,
        "constant": simulation.plan.setting._asdict() | asdict(constant),
        "schedule": asdict(scheduled),
        "controller": asdict(adaptive) | {"fallbacks": sum(life.fallbacks for life in simulation.adaptive)},
        **{key: asdict(simulation.gain(*of)) for key, (_, _, of) in GAINS.items()},
        "wear_estimate_rmse_mm": simulation.wear_rmse_mm,
        "paper": PAPER,
    }
