"""The tools that can cut a thread: those with an ordering code, and others described for this thread."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any, NamedTuple, cast

import numpy as np

from expert.catalog.row_checks import Fault
from expert.catalog.schema import STABILITIES, Column
from expert.catalog.tables import Row, rows_of, stack
from expert.catalog.tool_table import ToolTable
from expert.files.shop import Shop
from expert.jobs.resolved import ResolvedJob
from expert.jobs.sizes import show_bar
from expert.machining.arrays import Floats, Mask
from expert.machining.threads.tables import FORMS, METRIC_COARSE
from expert.machining.threads.thread import Thread
from expert.machining.wording import UnitFormatter
from expert.networks.table_speeds import HSS
from expert.operations.knowledge import Knowledge
from expert.operations.owned_tools import owned_tools
from expert.operations.screening import Screen, Screening
from expert.operations.threading.codes import PARTIAL_RANGES, partial_profile, read_code
from expert.operations.threading.formulas import flank_slope, nose_width_mm, root_width_mm
from expert.operations.threading.job import ThreadingJob
from expert.operations.threading.settings import load_settings
from expert.operations.tool_catalog import ToolCatalog
from expert.operations.tool_choice import choice_screens
from expert.results.tool_code import ToolCode

ANY_GRADE = "PVD carbide"
"""The speed table for a tool whose grade is not known, or has no table."""
_SIDE = Column(required=True, choices=("external", "internal"))
_NUMBER, _NEEDED = Column("number"), Column("number", required=True)
_SAME_PITCH_MM = 0.002
# A nose may put the pitch diameter off the middle of its limits by this share of their width.
_NOSE_ERROR_SHARE = 0.3
_STOCKED_TPI = (48, 40, 36, 32, 28, 27, 26, 24, 22, 20, 19, 18, 16, 14, 13, 12, 11.5, 11, 10, 9, 8, 7, 6, 5, 4.5, 4)
_STOCKED_MM = (*(pitch for pitch in METRIC_COARSE.values() if pitch >= 0.5), 7, 8)


def _faults(row: Row) -> Iterator[Fault]:
    if row["pitch_min_mm"] > row["pitch_max_mm"]:
        yield "pitch_min_mm", f"{row['pitch_min_mm']:g} is above pitch_max_mm, {row['pitch_max_mm']:g}"
    if row["form"] and row["flank_angle_deg"] != (angle := FORMS[row["form"]].flank_angle_deg):
        yield "flank_angle_deg", f"expected {angle} for form {row['form']}, got {row['flank_angle_deg']:g}"
    if not row["form"] and not row["re_mm"] > 0:
        yield "re_mm", "a partial profile, which has no form, needs its nose radius"


CATALOG = ToolCatalog(
    "threading",
    {
        "side": _SIDE,
        "hand": Column(required=True, choices=("right", "left")),
        "size": _NUMBER,
        "form": Column(choices=tuple(form for form in FORMS if form != "bsp")),
        "flank_angle_deg": _NEEDED,
        "pitch_min_mm": _NEEDED,
        "pitch_max_mm": _NEEDED,
        "re_mm": _NUMBER,
    },
    read_code,
    _faults,
    {
        "grades": (
            ("grade",),
            {
                "maker": Column(),
                "grade": Column("grade", True),
                "stability": Column(choices=STABILITIES),
                "source": Column(),
            },
        ),
        "sizes": (
            ("size", "side"),
            {
                "size": _NEEDED,
                "side": _SIDE,
                "pitch_max_mm": _NEEDED,
                "least_bore_mm": _NUMBER,
                "least_shank_mm": _NEEDED,
                "source": Column(),
            },
        ),
        "passes": (
            ("profile", "pitch_mm"),
            {
                "profile": Column(required=True, choices=("v", "flat", "npt")),
                "pitch_mm": _NEEDED,
                "passes": _NEEDED,
                "passes_max": _NEEDED,
                "source": Column(),
            },
        ),
    },
)


class _Need(NamedTuple):
    """What a thread asks of a tool. `size` is that of the insert which fits, or 0 if none does."""

    form: str
    pitch_mm: float
    side: str
    hand: str
    size: int


def screen(job: ResolvedJob, knowledge: Knowledge) -> Screening:
    """Keep the tools that have the thread's shape, reach it, and have a speed in the material."""
    job, shop = cast(ThreadingJob, job), knowledge.shop
    thread, words = job.screw, UnitFormatter(job.units)
    sizes = _sizes(thread.side, shop)
    fitting = (row for row in sizes.values() if thread.pitch_mm <= row["pitch_max_mm"] and _fits(job, row))
    # By hand, a left-hand thread is cut with the usual tool and the leadscrew reversed.
    hand, form = "right" if job.manual else thread.hand, "whitworth" if thread.form == "bsp" else thread.form
    need = _Need(form, thread.pitch_mm, thread.side, hand, next((int(row["size"]) for row in fitting), 0))
    tools, notes = _tools(need, shop), cast(tuple[str, ...], ())
    if job.inserts:
        tools, notes = owned_tools(job.inserts, CATALOG, tools, partial(_borrowed, job, shop), shop)
        tools = _completed(tools)
    name, least_mm = thread.designation, load_settings(shop).least_bore_mm
    pitch = (tools["pitch_min_mm"] - _SAME_PITCH_MM <= thread.pitch_mm) & (
        thread.pitch_mm <= tools["pitch_max_mm"] + _SAME_PITCH_MM
    )
    shape = (tools["flank_angle_deg"] == thread.flank_angle_deg) & np.isin(tools["form"], ("", form))
    wanted = partial(_wanted, need)
    screens = [
        Screen(
            "side", f"is for {'external' if job.internal else 'internal'} threads", tools["side"] == thread.side, wanted
        ),
        Screen("thread", f"has the wrong profile for {name}", shape, wanted),
        Screen("thread", f"is made for another pitch than that of {name}", pitch, wanted),
        Screen("thread", f"has too large a nose for the root of {name}", side_cut_mm(tools, thread) >= 0, wanted),
        Screen("thread", "is of the other hand", (tools["hand"] == hand) | bool(job.inserts), wanted),
    ]
    held: Mask = np.array([size not in sizes or _fits(job, sizes[size]) for size in tools["size"].tolist()], bool)
    if job.internal:
        bore, tap = words(job.least_bore_mm, "length"), f"Drill {job.tap_drill} and use a tap."
        enters = np.full(len(tools), job.least_bore_mm >= least_mm)
        screens.append(Screen("thread", f"is too large for a bore of {bore}", enters, lambda _: tap))
        fault = f"is too large for a bore of {bore} with a bar of {show_bar(job.bar_diameter or 0, job.units)}"
        screens.append(Screen("bar_diameter", fault, held, wanted))
    else:
        screens.append(Screen("shank", f"needs a larger shank than {words(job.shank, 'length')}", held, wanted))
    serves = CATALOG.speeds(tools, job.material, knowledge.networks).serves
    screens.append(Screen("material", f"has no threading speed for {job.material.name}", serves))
    screens += choice_screens(tools, job, shop, screens)
    left = np.logical_and.reduce([one.passed for one in screens])
    plain = tools["described"] & (tools["size"] > 0) & (tools["maker"] == "")
    if not job.inserts and (left & tools["described"] & (tools["maker"] != "")).any():
        screens.append(Screen("makers", "is of no stated make, and a maker's grade is known", ~plain))
    return Screening(tools, screens, notes)


def side_cut_mm(tools: ToolTable, thread: Thread) -> Floats:
    """How much narrower each tool's tip is than the groove's root. 0 if the pitch diameter is right without more."""
    narrower_mm = root_width_mm(thread) - nose_width_mm(tools["re_mm"], thread.flank_angle_deg)
    low, high = thread.pitch_diameter_limits_mm
    allowed_mm = _NOSE_ERROR_SHARE * (high - low) * flank_slope(thread.flank_angle_deg)
    return np.where((tools["profile"] == "partial") & (np.abs(narrower_mm) > allowed_mm), narrower_mm, 0)


@lru_cache(maxsize=8)
def _sizes(side: str, shop: Shop) -> dict[float, Row]:
    """The insert sizes, in the order in which they are tried."""
    return {row["size"]: row for row in rows_of(CATALOG.table("sizes", shop)) if row["side"] == side}


def _fits(job: ThreadingJob, size: Row) -> bool:
    if not job.internal:
        return bool(size["least_shank_mm"] <= job.shank * 1.06)
    return (
        bool(size["least_shank_mm"] <= (job.bar_diameter or 0) * 1.06) and not size["least_bore_mm"] > job.least_bore_mm
    )


@lru_cache(maxsize=256)
def _tools(need: _Need, shop: Shop) -> ToolTable:
    listed, described = CATALOG.tools(shop), CATALOG.tool_table(_described(need, shop), shop)
    parts = [table.with_columns(described=np.full(len(table), table is described)) for table in (listed, described)]
    return _completed(ToolTable(stack([dict(part.columns) for part in parts])))


def _completed(tools: ToolTable) -> ToolTable:
    return tools.with_columns(
        profile=np.where(tools["form"] == "", "partial", "full"),
        described=tools["described"] if "described" in tools.columns else np.zeros(len(tools), bool),
        size=np.nan_to_num(tools["size"]),
        re_mm=np.nan_to_num(tools["re_mm"]),
        entering_angle_deg=np.full(len(tools), 90.0),
    )


def _described(need: _Need, shop: Shop) -> Iterator[dict[str, Any]]:
    """An insert of each kind in each grade that has speeds, and tools that are ground to the form."""
    angle, side = FORMS[need.form].flank_angle_deg, f"{'left-hand ' * (need.hand == 'left')}{need.side}"
    common = {"side": need.side, "hand": need.hand, "flank_angle_deg": angle, "derived": "dimensions"}
    full = common | {"form": need.form, "pitch_min_mm": need.pitch_mm, "pitch_max_mm": need.pitch_mm}
    name, kind, kinds = _profile_name(need), _insert_type(need), []
    stocked = (25.4 / tpi for tpi in _STOCKED_TPI) if FORMS[need.form].inch else _STOCKED_MM
    if need.size and any(abs(pitch - need.pitch_mm) < _SAME_PITCH_MM for pitch in stocked):
        kinds.append(full | {"code": f"{kind} insert for {name}"})
    if need.size and angle > 30 and (letters := _partial_letters(need.size, need.pitch_mm)):
        profile = partial_profile(letters, angle, need.side)
        kinds.append(common | profile | {"code": f"{kind} insert, profile {letters}{angle}"})
    for grade in rows_of(CATALOG.table("grades", shop)):
        made = {key: grade[key] for key in ("maker", "grade", "stability", "source")}
        yield from (one | made | {"size": need.size, "edges": 3} for one in kinds)
    any_make = {"speeds": ANY_GRADE, "speed_factor": 0.95, "source": "an insert of any maker"}
    ground = full | {"source": "ground to the thread's form", "coating": "none", "stability": "poor"}
    yield from (one | any_make | {"size": need.size, "edges": 3} for one in kinds)
    if not any(one["form"] for one in kinds) and not (kinds and need.pitch_mm >= min(_STOCKED_MM)):
        yield ground | {"code": f"solid carbide {side} tool {name}", "speeds": ANY_GRADE, "speed_factor": 0.7}
    hss = {"cutting_material": "hss", "speeds": HSS, "speed_factor": load_settings(shop).hss_speed_share}
    yield ground | hss | {"code": f"HSS {side} tool {name}"}


def _partial_letters(size: float, pitch_mm: float) -> str | None:
    """The narrowest range of the size that holds the pitch: its nose is the strongest."""
    offered = ("A", "G", "AG") if size == 16 else ("A",) if size < 16 else ("N", "Q")
    return next((each for each in offered if PARTIAL_RANGES[each][0] <= pitch_mm <= PARTIAL_RANGES[each][1]), None)


def _insert_type(need: _Need) -> str:
    """The size, side and hand, as every maker writes them: 16ER."""
    return f"{need.size:02}{need.side[0]}{need.hand[0]}".upper()


def _profile_name(need: _Need) -> str:
    letters = {"metric": "ISO", "unified": "UN", "whitworth": "W", "trapezoidal": "Tr"}.get(
        need.form, need.form.upper()
    )
    return f"{letters} {25.4 / need.pitch_mm:.3g} tpi" if FORMS[need.form].inch else f"{letters} {need.pitch_mm:g} mm"


def _wanted(need: _Need, _: ToolTable) -> str:
    tool = f"a {_insert_type(need)} insert" if need.size else f"a solid {need.side} tool"
    return f"Use {tool} for {_profile_name(need)}."


def _borrowed(job: ThreadingJob, shop: Shop, code: ToolCode) -> Sequence[Mapping[str, Any]]:
    """A row for a tool of the user's, from what its code says."""
    values, notes = dict(code.values), [f"{code.code} is not in the catalog, so its sizes are read from its code."]
    if "profile" not in values:
        letters = "AG" if values["size"] == 16 else "A" if values["size"] < 16 else "N"
        values |= partial_profile(letters, 55 if job.screw.flank_angle_deg == 55 else 60, values["side"])
        notes.append(f"It states no profile, and is taken as {letters}{values['flank_angle_deg']}.")
    known = next((row for row in rows_of(CATALOG.table("grades", shop)) if row["grade"] == code.grade), {})
    tabled = (code.grade, job.material.iso_group) in CATALOG.speed_lines(shop)
    notes += ["Its speed is that of a general PVD grade."] * (not tabled)
    made = {"maker": code.maker or known.get("maker"), "grade": code.grade, "stability": known.get("stability")}
    own = {"code": code.code, "speeds": code.grade if tabled else ANY_GRADE, "edges": 3, "derived": "dimensions"}
    return [values | made | own | {"source": "the insert's code", "note": " ".join(notes)}]
