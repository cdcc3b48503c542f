"""The page of a part, and the files that follow from it. Each function runs in a worker."""

from urllib.parse import urlencode

from starlette.responses import Response

from expert.files.shop import Shop
from expert.web import limits
from expert.web.fields import Query
from expert.web.part_form import COLUMNS, EXAMPLE, LABELS, PartForm
from expert.web.part_outline import outline_drawing
from expert.web.replies import BAD_INPUT, page


def asks_for_plan(query: Query) -> bool:
    """Without this, the page only draws the outline, which is quick."""
    return query.get("show") == "plan"


def part_page(shop: Shop, query: Query) -> Response:
    """The form and the outline, and the plan if it is asked for."""
    form = PartForm(shop, query)
    part = form.read(unfinished=True)
    return page(
        "part.html",
        BAD_INPUT if form.errors else 200,
        form=form,
        outline=part and outline_drawing(part, form.tables, form.units),
        headings={name: [LABELS[key] for key in keys] for name, keys in COLUMNS.items()},
        example=f"/part?{urlencode(EXAMPLE)}",
        upload_megabytes=limits.UPLOAD_BYTES // limits.MEGABYTE,
        advice=None,
    )
