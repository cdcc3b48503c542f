"""Name a holder or boring bar for the chosen insert: a listed one where one fits, else its description."""

from functools import lru_cache
from typing import NamedTuple

from expert.catalog.schema import HOLDERS
from expert.catalog.tables import Row, read_columns, rows_of
from expert.files.shop import Shop
from expert.jobs.resolved import ResolvedJob
from expert.jobs.sizes import show_bar
from expert.machining.codes import parse_code
from expert.machining.wording import UnitFormatter, ansi_spelling
from expert.operations.turning.holders import load_holders
from expert.results.advice import Toolholder

# A 5/8 in post takes a 16 mm shank.
SHANK_FIT = 1.02
# A smaller shank is packed up to centre height, but not one below this share of the post.
_LEAST_SHARE = 0.6
_DESCRIBED = "ISO 5608; no ordering code is known"


class _Seat(NamedTuple):
    style: str
    letters: str
    size: str
    thickness: str


def toolholder(tool: Row, job: ResolvedJob, bar: str | None, shop: Shop) -> Toolholder:
    """The holder for a row of the tool table. `bar` is the kind of boring bar that the plan needs."""
    words = UnitFormatter(job.units)
    shank_mm = job.bar_diameter or _square_shank_mm(tool, job, shop)
    least_bore_mm = _least_bore_mm(tool, job, shop) if job.bar_diameter else None
    if not ansi_spelling(tool["code"]):
        if tool["maker"]:
            text = f"{tool['maker']}'s holder for {tool['code']}"
            return Toolholder(text, tool["maker"], "right", shank_mm, tool["least_bore_mm"], tool["source"])
        text = f"{words(shank_mm, 'length')} {'round' if job.bar_diameter else 'square'} HSS blank"
        return Toolholder(text, None, "right", shank_mm, least_bore_mm, "shop practice")
    code = parse_code(tool["code"])
    seat = _Seat(tool["holder"][2], code.letters[:2], *code.numbers[:2])
    hand = "neutral" if tool["holder"].endswith("N") else "right"
    if fitting := [row for row in _seated(seat, shop) if _fits(row, job, shank_mm, bar)]:
        row = min(fitting, key=lambda row: _order(row, tool["maker"]))
        least_bore_mm = row["least_bore_mm"] if job.bar_diameter else None
        return Toolholder(row["code"], row["maker"] or None, hand, row["shank_mm"], least_bore_mm, row["source"])
    kind = f"{bar or 'steel'} bar" if job.bar_diameter else "square shank"
    text = f"{tool['holder']} for {seat.letters}.. {seat.size}, {show_bar(shank_mm, job.units)} {kind}"
    return Toolholder(text, None, hand, shank_mm, least_bore_mm, _DESCRIBED)


def _order(holder: Row, maker: str) -> tuple[float, bool, bool, float]:
    """The stiffest first, then one from the insert's maker, then one from any maker before a plain ISO size."""
    return -holder["shank_mm"], holder["maker"] != maker, not holder["maker"], holder["length_mm"]


def _square_shank_mm(tool: Row, job: ResolvedJob, shop: Shop) -> float:
    """The largest usual shank that the lathe holds and that the insert is made for, but never too small for it."""
    shanks = load_holders(shop).shanks
    most_mm = min(job.shank * SHANK_FIT, max(shanks["most_per_ic"] * tool["ic_mm"], tool["least_shank_mm"]))
    if tool["cutting_material"] == "hss" and not ansi_spelling(tool["code"]):
        most_mm = min(most_mm, shanks["largest_hss_mm"])
    return float(max([tool["least_shank_mm"], *(size for size in shanks["sizes_mm"] if size <= most_mm)]))


def _least_bore_mm(tool: Row, job: ResolvedJob, shop: Shop) -> float:
    usual_mm = round(load_holders(shop).shanks["bore_per_bar"] * (job.bar_diameter or 0), 1)
    return float(max(tool["least_bore_mm"], usual_mm))


def _fits(row: Row, job: ResolvedJob, shank_mm: float, bar: str | None) -> bool:
    if not job.bar_diameter:
        return bool(row["side"] == "external" and _LEAST_SHARE * shank_mm <= row["shank_mm"] <= shank_mm)
    # The plan's stiffness is that of this very diameter, and three diameters of the bar stay in its sleeve.
    return bool(
        row["side"] == "internal"
        and abs(row["shank_mm"] / shank_mm - 1) <= SHANK_FIT - 1
        and row["least_bore_mm"] <= job.start_diameter + 1e-6
        and (row["shank_material"] or "steel") == (bar or "steel")
        and not row["length_mm"] < (job.bar_overhang or 0) + 3 * row["shank_mm"]
    )


@lru_cache(maxsize=256)
def _seated(seat: _Seat, shop: Shop) -> list[Row]:
    return [
        row
        for row in _holders(shop)
        if (row["style"], row["insert"], row["size"].zfill(2)) == seat[:3]
        and (not row["thickness"] or row["thickness"].zfill(2) == seat.thickness)
    ]


@lru_cache(maxsize=4)
def _holders(shop: Shop) -> list[Row]:
    return rows_of(read_columns(HOLDERS, shop))
