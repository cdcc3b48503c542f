"""expert explain"""

from pathlib import Path
from typing import Annotated

import typer

from expert.audit.why_not import why_not_in_trace
from expert.cli.console import JsonOption, ShopOption, show, show_json
from expert.errors import InputError
from expert.files.shop import open_shop
from expert.reports.audit.explanation import EDITED, render_explanation
from expert.reports.audit.part import render_part_explanation
from expert.reports.audit.why_not import why_not_section
from expert.reports.tables import section
from expert.results.trace_files import PartTraceFile, read_any_trace


def command(
    trace: Annotated[Path, typer.Argument(metavar="TRACE", help="A file from --trace or --traces.")],
    why_not: Annotated[str | None, typer.Option(metavar="CODE", help="Say why this insert was not chosen.")] = None,
    plan: Annotated[int, typer.Option(metavar="N", min=1, help="The plan to show in detail.")] = 1,
    cut: Annotated[int | None, typer.Option(metavar="N", min=1, help="For a part: the cut to explain.")] = None,
    as_json: JsonOption = False,
    shop: ShopOption = None,
) -> None:
    """Explain how a piece of advice was reached, from its trace alone.

    Examples:

      expert explain shaft.json
      expert explain shaft.json --plan 2
      expert explain pin.json --cut 3
      expert explain shaft.json --why-not "DNMG 15 06 08-PM 4325"
    """
    file = read_any_trace(trace)
    if isinstance(file, PartTraceFile):
        if cut is None and why_not is not None:
            raise InputError("for a part, name the cut too, with --cut N", "why-not")
        if cut is None:
            show_json(file.record | {"edited": file.edited}) if as_json else show(render_part_explanation(file))
            return
        file = file.cut(cut)
    elif cut is not None:
        raise InputError("applies only to the trace of a part", "cut", file.place)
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
