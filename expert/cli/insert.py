"""`expert insert`: what an insert code means."""

from typing import Annotated, Literal

import typer

from expert.catalog.describe_code import explain_insert
from expert.catalog.loading import load_catalog
from expert.cli.console import JsonOption, ShopOption, show, show_json
from expert.files.shop import open_shop
from expert.machining.wording import ansi_spelling
from expert.operations.tool_codes import read_tool_code
from expert.reports.insert import insert_report
from expert.reports.tool_code import tool_code_report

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
    text = " ".join(code)
    if not ansi_spelling(text) and (other := read_tool_code(text)):
        return show_json(other.to_dict()) if json else show(*tool_code_report(other, units))
    insert = explain_insert(text, load_catalog(open_shop(shop)))
    return show_json(insert) if json else show(*insert_report(insert, units))
