"""Process models and simulated lives, for the terminal and as JSON."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from rich.console import RenderableType

from expert.machining.units import show, show_number, unit_name
from expert.reports.tables import figure, plain_table

if TYPE_CHECKING:
    from expert.adaptive.process.fitting import ProcessFit
    from expert.adaptive.simulator.simulation import Gain, Simulation

PAPER = {"source": "Pourmostaghimi and Zadshakoyan 2020", "ra_max_um": 0.4, "saving_pct": 8.8, "removal_gain_pct": 11.3}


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


def simulation_report(simulation: "Simulation") -> list[RenderableType]:
    cut, plan, (saving, removal) = simulation.cut, simulation.plan, simulation.gains()
    units, totals = cut.job.units, simulation.totals()
    per_cm3, volume = (1 / 2.54**3, "in3") if units == "inch" else (1, "cm3")
    rows = [
        ("cost of a part", *(f"{one.cost_per_part:.2f}" for one in totals)),
        (f"removal rate, {volume}/min", *(f"{one.removal_cm3_min * per_cm3:.3g}" for one in totals)),
        ("life of an edge, min", *(f"{one.life_min:.2f}" for one in totals)),
        ("wear at the change", *(show(one.final_wear_mm, "length", units) for one in totals)),
        ("parts made", *(str(one.parts) for one in totals)),
        ("parts over the Ra limit", *(f"{one.parts_over_ra_pct:.1f}%" for one in totals)),
        ("edges over the wear limit", *(f"{one.edges_over_wear_pct:.0f}%" for one in totals)),
    ]
    gains = [
        ("saving in cost", *_gain_cells(saving), f"{PAPER['saving_pct']}%"),
        ("gain in removal rate", *_gain_cells(removal), f"{PAPER['removal_gain_pct']}%"),
    ]
    margin = "the top of its 90% interval" if cut.ra_margin is None else f"a margin of {cut.ra_margin:.0%}"
    return [
        f"Simulated, not measured: {len(simulation.constant)} edges in {cut.mode} mode, with Ra held under "
        f"{show_number(cut.ra_max_um, 'roughness', units)} {unit_name('roughness', units)} by {margin}.",
        f"The best constant setting is {show(plan.setting.vc_m_min, 'speed', units)} and "
        f"{show(plan.setting.fn_mm_rev, 'feed', units)}, with a new edge every {plan.life_min:.2f} min. "
        "The controller starts from it.\n",
        plain_table(("simulated", "constant", "controller"), rows),
        "",
        plain_table(("controller over constant", "simulated", "90% interval", "the paper"), gains),
        f"\nThe paper's figures are from its own lathe, in D2 at Ra {PAPER['ra_max_um']} um ({PAPER['source']}).",
    ]


def _gain_cells(gain: "Gain") -> tuple[str, str]:
    return f"{gain.value:z.1f}%", f"{gain.low:z.1f} to {gain.high:z.1f}%" if gain.low is not None else "too few lives"


def simulation_json(simulation: "Simulation") -> dict[str, Any]:
    cut, (constant, adaptive), (saving, removal) = simulation.cut, simulation.totals(), simulation.gains()
    return {
        "format": 1,
        "simulated": True,
        "mode": cut.mode,
        "lives": len(simulation.constant),
        "seed": simulation.seed,
        "ra_max_um": cut.ra_max_um,
        "ra_margin": cut.ra_margin,
        "constant": simulation.plan.setting._asdict() | asdict(constant),
        "controller": asdict(adaptive) | {"fallbacks": sum(life.fallbacks for life in simulation.adaptive)},
        "saving_pct": asdict(saving),
        "removal_gain_pct": asdict(removal),
        "wear_estimate_rmse_mm": simulation.wear_rmse_mm,
        "paper": PAPER,
    }
