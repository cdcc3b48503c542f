"""expert recommend"""

from pathlib import Path
from typing import Annotated

import typer

from expert.advice.recommend import Options, run_pipeline
from expert.cli.console import FAILED, DialectOption, JsonOption, SeedOption, ShopOption, show, show_json, tell
from expert.cli.job_flags import with_job_flags
from expert.files.shop import open_shop
from expert.operations.jobs.reading import read_job
from expert.reports.terminal import render_advice


@with_job_flags
def command(
    job_file: Annotated[Path | None, typer.Argument(metavar="[JOB.yaml]", help="The job; or give flags.")] = None,
    top: Annotated[int, typer.Option(metavar="N", help="How many plans to give.")] = 3,
    search: Annotated[str, typer.Option(metavar="ga|exhaustive", help="exhaustive tries every candidate.")] = "ga",
    seed: SeedOption = 0,
    as_json: JsonOption = False,
    trace: Annotated[Path | None, typer.Option(metavar="FILE", help="Write every calculation, for audit.")] = None,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a set-up sheet to print.")] = None,
    gcode: Annotated[Path | None, typer.Option(metavar="FILE", help="Write G-code. Test it before use.")] = None,
    dialect: DialectOption = None,
    plan: Annotated[int | None, typer.Option(metavar="N", help="The plan for the sheet and the program.")] = None,
    why_not: Annotated[str | None, typer.Option(metavar="CODE", help="Say why this insert is not chosen.")] = None,
    shop: ShopOption = None,
    **job_flags: str | None,
) -> None:
    """Rank inserts, grades and cutting data for one job, and say why.

    Examples:

      expert recommend shaft.yaml
      expert recommend shaft.yaml --machine manual-lathe --inserts CCMT09T304
      expert recommend shaft.yaml --html shaft.html --gcode shaft.nc
      expert recommend shaft.yaml --trace shaft.json --why-not CNMG120412
      expert recommend --material 316 --start-diameter 2in --final-diameter 45 --length 60
    """
    job, opened = read_job(job_file, job_flags), open_shop(shop)
    result = run_pipeline(job, opened, Options(top, search, seed))
    advice = result.advice
    answer, answer_text = None, []
    if why_not is not None:
        # Imported only when asked for, which keeps a cold start short.
        from expert.audit.why_not import why_not as ask_why_not
        from expert.reports.audit.why_not import why_not_section

        answer = ask_why_not(result, why_not, opened)
        answer_text = why_not_section(answer)
    remarks, stopped = [], False
    if any(flag is not None for flag in (html, gcode, trace, dialect, plan)):
        from expert.reports.outputs import Outputs, write_outputs

        outputs = Outputs(html, gcode, trace, dialect, plan)
        remarks, stopped = write_outputs(outputs, advice, opened, job_file), bool(outputs.stops(advice))
    if as_json:
        show_json(advice.to_dict() | ({"why_not": answer.to_dict()} if answer else {}))
    else:
        show(render_advice(advice), *answer_text)
    for remark in remarks:
        tell(remark)
    if stopped or not advice.plans:
        raise typer.Exit(FAILED)
