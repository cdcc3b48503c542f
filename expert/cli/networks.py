"""`expert networks`: run, retrain and check the feed and speed networks."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from expert.cli.console import FAILED, JsonOption, SeedOption, ShopOption, show, show_json, tell, terminal
from expert.errors import InputError
from expert.files.shop import open_shop
from expert.networks import training
from expert.networks.architecture import LayerScore
from expert.networks.evaluation import NetworkEvaluation
from expert.networks.loading import STALE, load_networks
from expert.networks.predict_table import predict_table
from expert.networks.weights import weights_path, write_weights
from expert.reports.networks import render_answers, render_evaluation
from expert.reports.networks_plots import plot_evaluation
from expert.reports.pictures import check_picture_name

app = typer.Typer(
    no_args_is_help=True,
    help="""Run, retrain and check the feed and speed networks.

    Examples:

      expert networks predict cuts.csv
      expert networks train --shop myshop
      expert networks report --plot errors.png
    """,
)


@app.command()
def predict(
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="Rows of insert, grade, material, hardness, ap, fn.")],
    json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Give the networks' raw feed and speed for each row of a table.

    A feed needs an insert; a speed needs a grade and a material. Cells may be empty.

    Examples:

      expert networks predict cuts.csv --json
    """
    opened = open_shop(shop)
    answers = predict_table(table, opened)
    if load_networks(opened).stale:
        tell(STALE)
    if json:
        show_json([asdict(answer) for answer in answers])
    else:
        show(*render_answers(answers))


@app.command()
def train(
    search: Annotated[bool, typer.Option("--search", help="First search for the best hidden layers.")] = False,
    score: Annotated[LayerScore | None, typer.Option(help="The score for --search (default held-out).")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write here instead of into the shop.")] = None,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Let --out replace a file of another kind.")] = False,
    seed: SeedOption = 0,
    json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Retrain on the built-in and the shop's rows, and keep the weights if they pass.

    Examples:

      expert networks train --shop myshop
      expert networks train --shop myshop --search --score density
    """
    if score and not search:
        raise InputError("applies only with --search", "score")
    opened = open_shop(shop)
    path = weights_path(opened, out, overwrite)
    columns = (TextColumn("{task.description}"), BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    with Progress(*columns, console=terminal(stderr=True)) as bar:
        task = bar.add_task("Training", total=1)
        evaluation = training.train(
            opened,
            seed,
            (score or LayerScore.HELD_OUT) if search else None,
            lambda doing, share: bar.update(task, description=doing, completed=share),
        )
    if evaluation.passed:
        write_weights(path, evaluation.weights)
    _show(evaluation, json)
    if not evaluation.passed:
        tell("The new weights are rejected, and the old ones stay. `expert catalog check` may find the rows at fault.")
        raise typer.Exit(FAILED)
    tell(f"Wrote {path}")


@app.command()
def report(
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw into a .png, .svg or .pdf file.")] = None,
    json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Show the errors by ISO group beside a linear fit. Exits 1 if the weights are stale or fail a check.

    Examples:

      expert networks report
      expert networks report --shop myshop --plot errors.png
    """
    check_picture_name(plot)
    evaluation = NetworkEvaluation.of(load_networks(open_shop(shop)))
    if plot:
        plot_evaluation(evaluation, plot)
        tell(f"Wrote {plot}")
    _show(evaluation, json)
    if not evaluation.passed:
        raise typer.Exit(FAILED)


def _show(evaluation: NetworkEvaluation, json: bool) -> None:
    if json:
        show_json(evaluation.to_dict())
    else:
        show(*render_evaluation(evaluation))
