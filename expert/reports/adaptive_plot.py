"""Plot simulated tool lives."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from expert.machining.units import from_metric, unit_name
from expert.reports.pictures import save_picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from expert.adaptive.simulator.simulation import EdgeLife, Simulation

_PANELS = (("speed", "speed"), ("feed", "feed"), ("flank wear", "length"), ("Ra", "roughness"))
_DRAWN_LIVES = 20


def plot_lives(simulation: "Simulation", path: Path) -> None:
    """Speed, feed, wear and Ra against time: the first edge in bold, and the next few faintly."""
    from matplotlib.figure import Figure

    cut, sheet = simulation.cut, Figure(figsize=(7.5, 9), layout="constrained")
    panels, units = list(sheet.subplots(len(_PANELS), sharex=True, height_ratios=(1, 2, 2, 2))), cut.job.units
    strategies = {"constant": simulation.constant, "schedule": simulation.scheduled, "controller": simulation.adaptive}
    for (name, lives), colour in zip(strategies.items(), ("C1", "C2", "C0"), strict=True):
        for number, life in enumerate(lives[:_DRAWN_LIVES]):
            _draw(panels, life, units, colour, name if number == 0 else None)
    steps = simulation.adaptive[0].steps
    starts_s = [0, *(60 * step.end_min for step in steps[:-1])]
    estimated = [from_metric(step.estimated_mm or 0.0, "length", units) for step in steps]
    panels[2].plot(starts_s, estimated, "o", color="C0", markersize=4, label="controller's estimate")
    for axes, (label, kind), limit in zip(panels, _PANELS, (0, 0, cut.settings.wear_limit, cut.ra_max_um), strict=True):
        axes.set_ylabel(f"{label}, {unit_name(kind, units)}")
        if limit:
            axes.axhline(from_metric(float(limit), kind, units), color="grey", linestyle="--", label="limit")
    panels[0].set_title(f"Simulated edges, {cut.mode} mode")
    panels[2].legend(loc="lower right")
    panels[3].set_xlabel("time in cut, s")
    save_picture(sheet, path)


def _draw(panels: Sequence["Axes"], life: "EdgeLife", units: str, colour: str, label: str | None) -> None:
    ends_s = [60 * step.end_min for step in life.steps]
    series = zip(*((*step.setting, step.wear_mm, step.ra_um) for step in life.steps), strict=True)
    for axes, (name, kind), values in zip(panels, _PANELS, series, strict=True):
        # A setting holds from the start of its step; wear starts from nothing.
        shown = [from_metric(value, kind, units) for value in (0.0 if name == "flank wear" else values[0], *values)]
        style = "steps-pre" if name in ("speed", "feed") else "default"
        width, alpha = (2, 1) if label else (0.7, 0.25)
        axes.plot([0, *ends_s], shown, drawstyle=style, color=colour, label=label, linewidth=width, alpha=alpha)
