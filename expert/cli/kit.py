"""expert kit"""

from pathlib import Path
from typing import Annotated

import typer

from expert.batch.kit import MOST_TOOLS, choose_kit, read_kit_jobs
from expert.cli.console import FAILED, JsonOption, SeedOption, ShopOption, show, show_json
from expert.cli.progress import progress_bar
from expert.files.shop import open_shop
from expert.reports.batches.kit import plot_kit, render_kit
from expert.reports.pictures import check_picture_name


def command(
    paths: Annotated[list[Path], typer.Argument(metavar="JOBS...", help="Files of jobs or parts, as for batch.")],
    tools: Annotated[int, typer.Option(metavar="N", min=1, max=MOST_TOOLS, help="The most inserts to stock.")] = 10,
    inserts: Annotated[
        str | None, typer.Option(metavar="LIST", help="The inserts owned, or a table of them: says what to buy next.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the cost against the kit's size.")] = None,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Choose the few inserts to stock for many jobs. Exits 1 if no job gets a plan.

    Examples:

      expert kit jobs.csv --tools 6 --plot kit.png
      expert kit jobs.csv parts/ --inserts drawer.csv
    """
    check_picture_name(plot)
    listed, opened = read_kit_jobs(paths), open_shop(shop)
    with progress_bar("Jobs", len(listed)) as advance:
        kit = choose_kit(listed, tools, opened, owned=inserts, seed=seed, with_curve=bool(plot), progress=advance)
    if plot:
        plot_kit(kit, plot)
    if as_json:
        show_json(kit.to_dict())
    else:
        show(render_kit(kit, bool(inserts)))
    if len(kit.unplanned) == kit.jobs:
        raise typer.Exit(FAILED)
