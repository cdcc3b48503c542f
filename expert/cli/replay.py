"""expert replay"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from expert.audit.replay import replay_all
from expert.cli.console import BAD_INPUT, FAILED, JsonOption, ShopOption, complain, show, show_json
from expert.cli.progress import progress_bar
from expert.files.shop import open_shop
from expert.operations.jobs.batch_reading import find_files
from expert.reports.audit.replay import render_replays


def command(
    traces: Annotated[list[Path], typer.Argument(metavar="TRACE...", help="Traces, or folders of them.")],
    workers: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=1024, help="Processes to use. Default: all cores.")
    ] = None,
    as_json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Run the jobs of traces again. Exits 1 if any advice differs, or a file was edited.

    It also says whether each recorded plan keeps today's rules and limits.

    Examples:

      expert replay shaft.json
      expert replay traces/ --shop my-shop
    """
    files = find_files(traces, [".json"])
    with progress_bar("Traces", len(files)) as advance:
        replays = replay_all(files, open_shop(shop), workers, advance)
    unreadable = [one.error or one.trace for one in replays if one.verdict == "unreadable"]
    for error in unreadable:
        complain(error)
    if as_json:
        show_json([asdict(one) for one in replays])
    elif len(unreadable) < len(replays):
        show(render_replays(replays))
    if any(one.verdict != "same" for one in replays):
        raise typer.Exit(BAD_INPUT if unreadable else FAILED)
