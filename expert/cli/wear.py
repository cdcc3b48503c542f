"""`expert wear`: tool wear from signals."""

from pathlib import Path
from typing import Annotated

import typer

from expert.adaptive.control.settings import wear_limit_mm
from expert.adaptive.signals.columns import ONE_TOOL
from expert.adaptive.signals.recordings import read_recording
from expert.adaptive.wear import tracking
from expert.adaptive.wear.dataset import TableOptions, read_wear_data
from expert.adaptive.wear.model import WearModel
from expert.cli.console import JsonOption, SeedOption, ShopOption, tell
from expert.cli.model_options import ReplaceOption, show_as, split_names, tell_fitting
from expert.files.shop import open_shop
from expert.files.writing import check_replaceable
from expert.reports import wear as reports
from expert.reports.trials.fit import UNFIT

app = typer.Typer(no_args_is_help=True, help="Estimate flank wear from force or vibration.")

SignalsOption = Annotated[
    str | None,
    typer.Option(metavar="FILE|COLUMN", help="Raw windows, one a row (CSV, npz, lvm), or a column of such files."),
]
ChannelsOption = Annotated[str, typer.Option(metavar="A,B", help="Use only these channels of the raw signal.")]
RateOption = Annotated[float | None, typer.Option(metavar="HZ", help="Sampling rate, where the file states none.")]


@app.command()
def fit(
    table: Annotated[Path, typer.Argument(help="A row for each reading of each tool, in time order.")],
    wear: Annotated[str, typer.Option(metavar="COLUMN", help="Measured flank wear; cells may be empty.")],
    tool: Annotated[str, typer.Option(metavar="COLUMN", help="Which edge the row belongs to.")],
    out: Annotated[Path | None, typer.Option(metavar="MODEL", help="Save the best model here.")] = None,
    signals: SignalsOption = None,
    channels: ChannelsOption = "",
    rate: RateOption = None,
    inputs: Annotated[str, typer.Option(metavar="A,B", help="Feature columns; default: all others.")] = "",
    settings: Annotated[str, typer.Option(metavar="A,B", help="Columns of cutting data, always used.")] = "",
    time: Annotated[str | None, typer.Option(metavar="COLUMN", help="Time in cut, or a count of cuts.")] = None,
    interval: Annotated[float | None, typer.Option(metavar="S", help="Seconds a row, without --time.")] = None,
    limit: Annotated[str | None, typer.Option(metavar="WEAR", help="Wear that ends an edge: 0.3mm.")] = None,
    unit: Annotated[str | None, typer.Option(metavar="mm|um|in", help="The unit of the wear column.")] = None,
    method: Annotated[
        str, typer.Option(metavar="NAME", help="network, ridge, extra-trees, blend, ridge-shares, or auto.")
    ] = "auto",
    overwrite: ReplaceOption = False,
    seed: SeedOption = 0,
    shop: ShopOption = None,
    as_json: JsonOption = False,
) -> None:
    """Fit wear estimators, compare them on tools left out, and keep the best.

    Examples:

      expert wear fit features.csv --wear Vb --tool tool --out wear.json
      expert wear fit cuts.csv --signals cuts.npz --wear vb_mm --tool edge
    """
    from expert.adaptive.wear.fitting import fit_wear

    check_replaceable(out, WearModel.load, overwrite)
    columns = (wear, tool, time, interval, _names(settings), _names(inputs))
    data = read_wear_data(table, TableOptions(*columns, signals, _names(channels), rate, unit))
    result = fit_wear(data, wear_limit_mm(limit, data.columns.unit, open_shop(shop)), method, seed, tell_fitting)
    if out:
        result.model.save(out)
    show_as(as_json, result, reports.fit_json, reports.fit_report)


@app.command()
def estimate(
    model: Annotated[Path, typer.Argument(help="A model from `expert wear fit`.")],
    table: Annotated[Path, typer.Argument(help="Rows from each edge's first cut on, or one edge's recording.")],
    signals: SignalsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Give each row's wear with its interval, the share of life used and the time left.

    Examples:

      expert wear estimate wear.json features.csv --json
      expert wear estimate wear.json today.lvm
    """
    fitted = WearModel.load(model)
    estimates = tracking.estimate(fitted, tracking.read_readings(fitted, table, signals))
    if all(one.tool == ONE_TOOL for one in estimates):
        tell(f"All rows are taken as one edge's, from new; a column named {fitted.columns.tool} separates the edges.")
    if fitted.unfit:
        tell(UNFIT)
    show_as(as_json, estimates, lambda rows: [row.to_dict() for row in rows], reports.estimates_report)


@app.command()
def bands(
    recording: Annotated[Path, typer.Argument(help="Raw signals: CSV, npz or lvm.")],
    channels: ChannelsOption = "",
    rate: RateOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show a recording's 16 bands, and any clipped or dead channel.

    Examples:

      expert wear bands cut.lvm --channels Fx,Fy,Fz
    """
    signals = read_recording(recording, rate).only(_names(channels))
    show_as(as_json, signals, reports.bands_json, reports.bands_report)


def _names(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(split_names(text)))
