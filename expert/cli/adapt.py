"""`expert adapt`: change the cut as the edge wears."""

import json
import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from expert.adaptive.control import running
from expert.adaptive.control.control_file import read_control
from expert.adaptive.control.controller import feed_schedule
from expert.adaptive.control.economics import best_constant
from expert.adaptive.control.mtconnect import Agent
from expert.adaptive.control.settings import load_scatter
from expert.adaptive.process.model import Process
from expert.adaptive.process.steps import read_steps
from expert.cli.console import FAILED, JsonOption, SeedOption, ShopOption, tell
from expert.cli.model_options import ReplaceOption, show_as, tell_fitting
from expert.errors import InputError
from expert.files.shop import open_shop
from expert.files.writing import check_replaceable
from expert.reports import adaptive as reports
from expert.reports.adaptive_plot import plot_lives
from expert.reports.pictures import check_picture_name

app = typer.Typer(no_args_is_help=True, help="Adapt feed and speed to the wear of the edge.")

ControlArgument = Annotated[Path, typer.Argument(metavar="CONTROL", help="A YAML file of the job and its models.")]
ModeOption = Annotated[str | None, typer.Option(metavar="feed|desirability", help="Replaces the file's mode.")]
RaMaxOption = Annotated[str | None, typer.Option(metavar="RA", help="Replaces the job's ra_max.")]
MarginOption = Annotated[str | None, typer.Option(metavar="SHARE", help="Replaces the file's ra_margin: 20%.")]
_NO_SETTING = "No setting holds the finish and the wear limit for even one step. Raise ra_max, or lower ra_margin."


@app.command()
def fit(
    table: Annotated[Path, typer.Argument(help="Measured steps of wear, or wear curves, with Ra.")],
    out: Annotated[Path | None, typer.Option(metavar="MODEL", help="Save the models here.")] = None,
    run: Annotated[str | None, typer.Option(metavar="COLUMN", help="Which edge the row belongs to.")] = None,
    population: Annotated[int, typer.Option(min=20, max=20_000, help="Formulas in a generation.")] = 400,
    generations: Annotated[int, typer.Option(min=1, max=1000, help="Generations to run.")] = 12,
    overwrite: ReplaceOption = False,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
) -> None:
    """Find a formula for the next wear, and a model of Ra; compare each with a power law.

    Examples:

      expert adapt fit examples/adaptive/d2-46hrc-steps.csv --out process.json
    """
    from expert.adaptive.process.fitting import GpSettings, fit_process

    check_replaceable(out, Process.load, overwrite)
    result = fit_process(read_steps(table, run), table.name, seed, GpSettings(population, generations), tell_fitting)
    if out:
        result.process.save(out)
    show_as(as_json, result, reports.process_json, reports.process_report)


@app.command()
def schedule(
    control: ControlArgument,
    mode: ModeOption = None,
    ra_max: RaMaxOption = None,
    ra_margin: MarginOption = None,
    seed: SeedOption = 0,
    shop: ShopOption = None,
    as_json: JsonOption = False,
) -> None:
    """List the feeds through an edge's life from the wear formula alone. It needs no sensor.

    Examples:

      expert adapt schedule examples/adaptive/d2.yaml
    """
    cut = read_control(control, open_shop(shop), {"mode": mode, "ra_max": ra_max, "ra_margin": ra_margin}).cut
    planned = cut.planned or ((plan := best_constant(cut)) and plan.setting)
    if not planned or not (steps := feed_schedule(cut, planned, seed)):
        tell(_NO_SETTING)
        raise typer.Exit(FAILED)
    show_as(as_json, steps, partial(reports.schedule_json, cut), partial(reports.schedule_report, cut))


@app.command()
def simulate(
    control: ControlArgument,
    lives: Annotated[int, typer.Option(min=1, max=10_000, help="How many edges to wear out.")] = 100,
    mode: ModeOption = None,
    ra_max: RaMaxOption = None,
    ra_margin: MarginOption = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw feed, wear and Ra: png, svg, pdf.")] = None,
    record: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the simulated signals here.")] = None,
    seed: SeedOption = 0,
    shop: ShopOption = None,
    as_json: JsonOption = False,
) -> None:
    """Wear out simulated edges at a constant setting, on a schedule and under the controller.

    Examples:

      expert adapt simulate examples/adaptive/d2.yaml --plot lives.png
      expert adapt simulate examples/adaptive/d2.yaml --mode desirability
    """
    from expert.adaptive.simulator import simulation
    from expert.reports.adaptive_signals import write_signals

    check_picture_name(plot)
    opened = open_shop(shop)
    cut = read_control(control, opened, {"mode": mode, "ra_max": ra_max, "ra_margin": ra_margin}).cut
    progress = None if not sys.stderr.isatty() else lambda n: None if n % 10 else tell(f"Edge {n + 1} of {lives}...")
    result = simulation.simulate(cut, load_scatter(opened), lives, seed, progress)
    if result is None:
        tell(_NO_SETTING)
        raise typer.Exit(FAILED)
    if plot:
        plot_lives(result, plot)
    if record:
        write_signals(result, record)
    show_as(as_json, result, reports.simulation_json, reports.simulation_report)


@app.command()
def run(
    control: ControlArgument,
    windows: Annotated[str, typer.Argument(help="JSON lines, a recording or a table; - is standard input.")] = "-",
    wear_model: Annotated[Path | None, typer.Option(metavar="MODEL", help="Replaces the file's wear_model.")] = None,
    mode: ModeOption = None,
    ra_max: RaMaxOption = None,
    ra_margin: MarginOption = None,
    mtconnect: Annotated[str | None, typer.Option(metavar="URL", help="Read the machine from this agent.")] = None,
    device: Annotated[str | None, typer.Option(metavar="NAME", help="The machine, if the agent has several.")] = None,
    spindle: Annotated[str | None, typer.Option(metavar="NAME", help="The data item of the spindle's speed.")] = None,
    timeout: Annotated[float, typer.Option(metavar="S", min=0.01, max=60, help="Seconds to wait for the agent.")] = 1,
    seed: SeedOption = 0,
    shop: ShopOption = None,
) -> None:
    """Write one line of JSON for each decision. It never writes to a machine, and has not been run on one.

    Examples:

      expert adapt run examples/adaptive/d2.yaml examples/adaptive/wear.csv
      expert adapt run cut.yaml --wear-model wear.json --mtconnect URL
    """
    if (device or spindle) and not mtconnect:
        raise InputError("--device and --spindle choose within an agent; name it with --mtconnect", "mtconnect")
    read = read_control(control, open_shop(shop), {"mode": mode, "ra_max": ra_max, "ra_margin": ra_margin})
    agent = Agent(mtconnect, device, spindle, timeout, 60 * read.cut.settings.stale_after) if mtconnect else None
    source = sys.stdin if windows == "-" else Path(windows)
    for entry in running.run(read, source, wear_model, agent.read if agent else None, seed):
        print(json.dumps(entry, allow_nan=False), flush=True)
