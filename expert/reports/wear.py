"""Wear fits, estimates and bands, for the terminal and as JSON."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from rich.console import RenderableType

from expert.adaptive.signals.bands import BANDS, band_edges_hz, band_rms
from expert.adaptive.signals.faults import window_fault
from expert.adaptive.signals.recordings import Recording
from expert.adaptive.wear.tracking import Estimate
from expert.files.safe_text import printable
from expert.reports.tables import figure, plain_table
from expert.reports.trials.fit import UNFIT

if TYPE_CHECKING:
    from expert.adaptive.wear.fitting import WearFit

_NAMED_FEATURES = 6
_NAMED_FAULTS = 5


def fit_report(fit: "WearFit") -> list[RenderableType]:
    model, unit = fit.model, fit.model.columns.unit
    rows = [
        (name + " (kept)" * (name == model.method), figure(score.mae), figure(score.rmse), f"{score.coverage:.0%}")
        for name, score in (fit.scores | {f"no signal: {name}": score for name, score in fit.baselines.items()}).items()
    ]
    best = ", ".join(model.features[column] for column in model.selected[:_NAMED_FEATURES])
    lines = [f"It reads {len(model.selected)} of {len(model.features)} features. Those that follow wear best: {best}."]
    if len(fit.scores) > 1:
        lines.append(f"The best of {len(fit.scores)} methods tends to score a little better here than on new tools.")
    if model.unfit:
        lines.append(UNFIT)
    elif model.held_out.rmse >= fit.baselines["time alone"].rmse:
        lines.append("The signals add nothing here: cutting time alone does as well.")
    return [
        printable(f"{model.columns.wear} of {fit.tools} tools in {fit.rows} rows. Errors are on whole tools left out."),
        plain_table(("method", f"mean error, {unit}", f"RMSE, {unit}", "in 90% interval"), rows),
        *map(printable, (*lines, *fit.notes)),
    ]


def fit_json(fit: "WearFit") -> dict[str, Any]:
    model = fit.model
    return {
        "format": 1,
        "method": model.method,
        "unfit": model.unfit,
        "unit": model.columns.unit,
        "tools": fit.tools,
        "rows": fit.rows,
        "held_out": model.held_out.to_dict(),
        "methods": {name: score.to_dict() for name, score in fit.scores.items()},
        "baselines": {name: score.to_dict() for name, score in fit.baselines.items()},
        "selected": [model.features[column] for column in model.selected],
        "notes": list(fit.notes),
    }


def estimates_report(estimates: Sequence[Estimate]) -> list[RenderableType]:
    unit, time_unit = estimates[0].unit, estimates[0].time_unit
    decimals = {"um": 0, "mm": 3, "in": 4}[unit]
    rows = [
        (
            str(number),
            one.tool,
            f"{one.value:.{decimals}f}",
            f"{one.low:.{decimals}f} to {one.high:.{decimals}f}",
            f"{one.life_used:.0%}",
            f"{one.time_left:.1f}",
            one.fault.kind.replace("_", " ") if one.fault else "",
        )
        for number, one in enumerate(estimates, 1)
    ]
    faults = [f"Row {number} is unreliable: {one.fault.text}." for number, one in enumerate(estimates, 1) if one.fault]
    more = [f"{len(faults) - _NAMED_FAULTS} more rows are unreliable."] if len(faults) > _NAMED_FAULTS else []
    headers = ("row", "tool", f"wear, {unit}", "90% interval", "life used", f"left, {time_unit}", "fault")
    return [plain_table(headers, rows), *map(printable, faults[:_NAMED_FAULTS] + more)]


def bands_json(recording: Recording) -> dict[str, Any]:
    """Each channel's RMS in each band, over all windows. A channel with a fault has that in place of figures."""
    channels: dict[str, Any] = {}
    for position, name in enumerate(recording.channels):
        windows = recording.samples[:, position]
        fault = window_fault(windows.reshape(1, -1), [name])
        readable = fault is None or fault.kind == "clipped"
        rms = ((band_rms(windows) ** 2).mean(axis=0) ** 0.5).tolist() if readable else None
        channels[name] = {"rms": rms, "fault": fault and fault.text}
    edges = [band_edges_hz(band, recording.rate_hz) for band in range(BANDS)]
    return {"format": 1, "rate_hz": recording.rate_hz, "bands_hz": edges, "channels": channels}


def bands_report(recording: Recording) -> list[RenderableType]:
    bands = bands_json(recording)
    channels, (windows, _, samples) = bands["channels"], recording.samples.shape
    rows = [
        (f"{low:g}-{high:g}", *(figure(channel["rms"] and channel["rms"][band]) for channel in channels.values()))
        for band, (low, high) in enumerate(bands["bands_hz"])
    ]
    return [
        f"RMS in each band, of {windows * samples} samples at {recording.rate_hz:g} Hz.",
        plain_table(("band, Hz", *channels), rows),
        *(printable(f"{channel['fault']}.") for channel in channels.values() if channel["fault"]),
    ]
