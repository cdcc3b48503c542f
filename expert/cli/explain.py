"""expert explain"""

from pathlib import Path
from typing import Annotated

import typer

from expert.audit.why_not import why_not_in_trace
from expert.cli.console import JsonOption, ShopOption, show, show_json
from expert.files.shop import open_shop
from expert.reports.audit.explanation import EDITED, render_explanation
from expert.reports.audit.why_not import why_not_section
from expert.reports.tables import section
from expert.results.trace import read_trace


def command(
    trace: Annotated[Path, typer.Argument(metavar="TRACE", help="A file from --trace or --traces.")],
    why_not: Annotated[str | None, typer.Option(metavar="CODE", help="Say why this insert was not chosen.")] = None,
    plan: Annotated[int, typer.Option(metavar="N", min=1, help="The plan to show in detail.")] = 1,
    as_json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Explain how a piece of advice was reached, from its trace alone.

    Examples:

      expert explain shaft.json
      expert explain shaft.json --plan 2
      expert explain shaft.json --why-not "DNMG 15 06 08-PM 4325"
    """
    file = read_trace(trace)
    if why_not is None:
        if as_json:
            show_json(file.record | {"edited": file.edited})
        else:
            show(render_explanation(file, plan))
        return
    answer = why_not_in_trace(file, why_not, open_shop(shop))
    if as_json:
        show_json(answer.to_dict() | {"edited": file.edited})
    else:
        show(*why_not_section(answer)[1:], *section("Warning", [EDITED] * file.edited, "red"))
