"""`expert insert`: what an insert code means."""

from typing import Annotated, Literal

import typer

from expert.catalog.describe_code import explain_insert
from expert.catalog.loading import load_catalog
from expert.cli.console import JsonOption, ShopOption, show, show_json
from expert.files.shop import open_shop
from expert.reports.insert import insert_report

UnitsOption = Annotated[Literal["metric", "inch"], typer.Option(help="The units to show.")]


def command(
    code: Annotated[list[str], typer.Argument(metavar="CODE", help="An ISO or ANSI code, with or without its grade.")],
    units: UnitsOption = "metric",
    json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Explain an insert code, give its other spelling, and name the nearest catalog entries.

    Examples:

      expert insert CNMG 432-PM 4325
      expert insert CCMT09T304 --units inch
    """
    insert = explain_insert(" ".join(code), load_catalog(open_shop(shop)))
    if json:
        show_json(insert)
    else:
        show(*insert_report(insert, units))
