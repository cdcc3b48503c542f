"""Pictures of a fit and of a study."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from expert.errors import InputError
from expert.files.safe_text import printable
from expert.reports.pictures import save_picture
from expert.reports.tables import figure
from expert.reports.trials.optimum import with_unit
from expert.trials.factors import Factor
from expert.trials.models.fitting import Fit
from expert.trials.optimisation.optimum import Optimum

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MAX_MAPS = 6
_MAP_STEPS = 40


def plot_fit(fit: Fit, path: Path) -> None:
    """Predicted against measured, and a contour map for each two factors, with the rest held at their middles."""
    numbers = [factor for factor in fit.model.factors if factor.varied and not factor.levels]
    maps = list(combinations(numbers, min(len(numbers), 2)))[:_MAX_MAPS] if numbers else []
    with _panels(path, 1 + len(maps)) as (first, *others):
        _predicted_against_measured(first, fit)
        for axes, factors in zip(others, maps, strict=True):
            _map(axes, fit, factors)


def plot_optimum(optimum: Optimum, path: Path) -> None:
    """Each two responses of a Pareto front, or each setting along a sweep."""
    points = [point for point in optimum.points if not point.broken]
    if optimum.objectives:
        pairs = list(combinations(optimum.objectives, 2))
    elif optimum.swept:
        pairs = [(optimum.swept, name) for name in optimum.points[0].settings if name != optimum.swept]
    else:
        raise InputError("only a study with a pareto or a sweep has a plot; for contour maps, use fit --plot", "plot")
    rows: list[dict[str, Any]] = [{str(optimum.swept): one.label, **one.settings, **one.responses} for one in points]
    with _panels(path, max(len(pairs), 1)) as panels:
        for axes, (across, up) in zip(panels, pairs, strict=False):
            axes.plot([row[across] for row in rows], [row[up] for row in rows], "o" if optimum.objectives else "o-")
            labels = [printable(text) for text in (with_unit(optimum, across), with_unit(optimum, up), optimum.goal)]
            axes.set(xlabel=labels[0], ylabel=labels[1], title=labels[2])
            axes.grid(alpha=0.3)


@contextmanager
def _panels(path: Path, count: int) -> Iterator[list["Axes"]]:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    across = count if count < 4 else 2 if count == 4 else 3
    down = -(-count // across)
    with rc_context({"text.parse_math": False}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        sheet = Figure(figsize=(5 * across, 4.2 * down), layout="constrained")
        yield [sheet.add_subplot(down, across, panel + 1) for panel in range(count)]
        save_picture(sheet, path)


def _predicted_against_measured(axes: "Axes", fit: Fit) -> None:
    model, measured = fit.model, fit.measurements.values
    axes.plot(measured, fit.candidates[0].held_out, "o", markersize=4, alpha=0.7, label="held out")
    axes.plot(measured, model.predict(fit.measurements.settings), "+", markersize=4, alpha=0.7, label="in-sample")
    axes.axline((measured.min(), measured.min()), slope=1, color="grey", linewidth=0.8)
    label = printable(model.response.label)
    axes.set(xlabel=f"measured {label}", ylabel=f"predicted {label}", title=model.method + " (unfit)" * model.unfit)
    axes.legend()


def _map(axes: "Axes", fit: Fit, factors: tuple[Factor, ...]) -> None:
    model, data = fit.model, fit.measurements
    held: dict[str, Any] = {
        factor.name: factor.levels[0] if factor.levels else (factor.low + factor.high) / 2
        for factor in model.factors
        if factor not in factors
    }
    grids = np.meshgrid(*(np.linspace(factor.low, factor.high, _MAP_STEPS) for factor in factors))
    settings = {**held, **{factor.name: grid for factor, grid in zip(factors, grids, strict=True)}}
    tested = [data.settings[factor.name] for factor in factors]
    if len(factors) == 1:
        values, lows, highs = model.interval(settings)
        axes.fill_between(grids[0], lows, highs, alpha=0.2)
        axes.plot(grids[0], values, "-", tested[0], data.values, "k.")
    else:
        contours = axes.contourf(*grids, model.predict(settings), levels=12)
        axes.figure.colorbar(contours, label=printable(model.response.label))
        axes.plot(*tested, "w.", markersize=4, markeredgecolor="black", markeredgewidth=0.3, clip_on=False)
    axes.set(xlabel=printable(factors[0].label), ylabel=printable((*factors, model.response)[1].label))
    axes.set_title(printable(", ".join(f"{name} {figure(value)}" for name, value in held.items())), fontsize=9)
