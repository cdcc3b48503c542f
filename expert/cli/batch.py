"""expert batch"""

from pathlib import Path
from typing import Annotated

import typer

from expert.advice.recommend import Options
from expert.batch.running import Batch, run_batch, survey
from expert.cli.console import FAILED, JsonOption, SeedOption, ShopOption, show, show_json, tell
from expert.cli.progress import progress_bar
from expert.files.shop import open_shop
from expert.reports.batches.rows import check_suffix, layout_for
from expert.reports.batches.summary import render_summary


def command(
    paths: Annotated[list[Path], typer.Argument(metavar="FILE...", help="YAML, CSV or xlsx files, or folders.")],
    out: Annotated[Path, typer.Option(metavar="RESULTS", help="A .jsonl, .csv or .xlsx file.")],
    traces: Annotated[Path | None, typer.Option(metavar="DIR", help="Write a trace of each job here.")] = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=1024, help="Processes to use. Default: all cores.")
    ] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    resume: Annotated[bool, typer.Option("--resume", help="Finish a batch that was stopped.")] = False,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace existing results.")] = False,
    units: Annotated[
        str | None, typer.Option(metavar="metric|inch", help="Units of the table. Default: inch if all jobs are.")
    ] = None,
    top: Annotated[int, typer.Option(metavar="N", help="How many plans to give for each job.")] = 3,
    search: Annotated[str, typer.Option(metavar="ga|exhaustive", help="Genetic search, or try every plan.")] = "ga",
    seed: SeedOption = 0,
    as_json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Advise on many jobs, and list the inserts to buy. Exits 1 if any job gets no plan.

    Examples:

      expert batch jobs.csv --out results.xlsx
      expert batch parts/ --out results.jsonl --traces traces
      expert batch parts/ --out results.jsonl --traces traces --resume
    """
    if check_suffix(out) == ".jsonl" and units == "inch":
        tell("note: JSON Lines are always metric, so --units inch changes only the summary.")
    options = Options(top, search, seed)
    batch = Batch(paths, out, open_shop(shop), options, traces, units, workers, scheduler, resume, overwrite)
    inputs = survey(batch)
    layout = layout_for(out, inputs.units, inputs.own_columns)
    try:
        with progress_bar("Jobs", inputs.jobs) as advance:
            summary = run_batch(batch, inputs, layout, lambda so_far: advance(so_far.jobs))
    except KeyboardInterrupt:
        tell("Stopped. The results so far are kept: run the same command with --resume to finish.")
        raise
    if as_json:
        show_json(summary.to_dict())
    else:
        show(render_summary(summary, out, inputs.units))
    if summary.failed:
        raise typer.Exit(FAILED)
