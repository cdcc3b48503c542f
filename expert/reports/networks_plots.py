"""Pictures of the networks' errors."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from expert.networks.accuracy import Accuracy
from expert.networks.evaluation import NetworkEvaluation
from expert.reports.pictures import save_picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_UNITS = {"speed": "m/min", "feed": "mm/rev", "general": "m/min"}
# The colours of ISO 513, darkened where white paper needs it.
_COLOURS = {"P": "#1f77d0", "M": "#d9b000", "K": "#d62728", "N": "#2ca02c", "S": "#b5651d", "H": "#707070"}
_WIDEST_ERROR_PCT = 40


def plot_evaluation(evaluation: NetworkEvaluation, path: Path) -> None:
    """For each network: held-out predictions against published figures, and the densities of its errors."""
    from matplotlib.figure import Figure

    networks = evaluation.networks
    figure = Figure(figsize=(11, 4.5 * len(networks)), layout="constrained")
    for (left, right), (name, (_, accuracy)) in zip(figure.subplots(len(networks), 2), networks.items(), strict=True):
        _against_published(left, name, accuracy)
        _densities(right, name, accuracy)
    save_picture(figure, path, dpi=100)


def _against_published(axes: "Axes", name: str, accuracy: Accuracy) -> None:
    from matplotlib.ticker import LogLocator, NullFormatter

    ends = [accuracy.published.min(), accuracy.published.max()]
    axes.plot(ends, ends, color="black", linewidth=0.8)
    for group, colour in _COLOURS.items():
        among = accuracy.iso_group == group
        axes.scatter(accuracy.published[among], accuracy.held_out[among], s=12, color=colour, alpha=0.7, label=group)
    axes.set(xscale="log", yscale="log", title=f"{name.capitalize()}: predicted while held out")
    axes.set(xlabel=f"published, {_UNITS[name]}", ylabel=f"predicted, {_UNITS[name]}")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter(NullFormatter())
    axes.legend(title="ISO group")


def _densities(axes: "Axes", name: str, accuracy: Accuracy) -> None:
    bins = np.linspace(-_WIDEST_ERROR_PCT, _WIDEST_ERROR_PCT, 42).tolist()
    series = {"training": accuracy.fitted, "test": accuracy.held_out, "linear fit, test": accuracy.held_out_linear}
    for label, answers in series.items():
        errors = 100 * accuracy.errors(answers)[~np.isnan(answers)]
        if len(errors):
            within = np.clip(errors, -_WIDEST_ERROR_PCT, _WIDEST_ERROR_PCT)
            axes.hist(within, bins=bins, density=True, histtype="step", linewidth=1.5, label=label)
    axes.set(title=f"{name.capitalize()}: error density", ylabel="density")
    axes.set(xlabel="error, % of published (the end bins hold all beyond)")
    axes.legend()
