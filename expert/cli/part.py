"""expert part"""

import inspect
from pathlib import Path
from typing import Annotated

import typer

from expert.cli.console import FAILED, DialectOption, JsonOption, SeedOption, ShopOption, show, show_json, tell
from expert.cli.job_flags import with_job_flags
from expert.files.shop import open_shop
from expert.parts.planning import run_part
from expert.parts.reading import KEYS_OF_ONE_CUT, read_part
from expert.reports.parts.terminal import render_part


@with_job_flags
def command(
    part_file: Annotated[Path, typer.Argument(metavar="PART.{yaml,dxf}", help="The part, or its half-section.")],
    stock_diameter: Annotated[str | None, typer.Option(metavar="D", help="The default is a usual bar size.")] = None,
    stock_length: Annotated[str | None, typer.Option(metavar="L", help="Of a sawn blank. The default is bar.")] = None,
    stock_bore: Annotated[str | None, typer.Option(metavar="D", help="Of tube.")] = None,
    stations: Annotated[str | None, typer.Option(metavar="N", help="Tools that the turret holds.")] = None,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
    trace: Annotated[Path | None, typer.Option(metavar="FILE", help="Write every calculation, for audit.")] = None,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a set-up sheet to print.")] = None,
    gcode: Annotated[Path | None, typer.Option(metavar="FILE", help="Write G-code; a second set-up adds -2.")] = None,
    dialect: DialectOption = None,
    shop: ShopOption = None,
    **job_flags: str | None,
) -> None:
    """Plan a whole part: its tools, operations, time and cost.

    Examples:

      expert part pivot-pin.yaml
      expert part pivot-pin.yaml --html pin.html --gcode pin.nc --dialect haas
      expert part bush.dxf --material 316 --stock-diameter 50 --stock-length 42
    """
    stock = {"diameter": stock_diameter, "length": stock_length, "bore": stock_bore}
    part = read_part(part_file, job_flags | {"stations": stations}, stock)
    advice, remarks = run_part(part, open_shop(shop), seed).advice, []
    if any(flag is not None for flag in (html, gcode, trace, dialect)):
        from expert.reports.outputs import Outputs
        from expert.reports.parts.outputs import write_part_outputs

        remarks = write_part_outputs(Outputs(html, gcode, trace, dialect), advice, part_file)
    if as_json:
        show_json(advice.to_dict())
    else:
        show(render_part(advice))
    for remark in remarks:
        tell(remark)
    if not advice.setups:
        raise typer.Exit(FAILED)


# The shape decides the sizes of each cut, so those keys are no flags here.
_FLAGS = inspect.signature(command).parameters.values()
vars(command)["__signature__"] = inspect.Signature([flag for flag in _FLAGS if flag.name not in KEYS_OF_ONE_CUT])
