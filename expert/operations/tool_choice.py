"""The job's choice of makers and cutting materials, for any operation's tools; and a tool's equivalents."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from expert.catalog.equivalents import near_grades
from expert.catalog.loading import load_catalog
from expert.catalog.makers import DEFAULT_MAKER, maker_name, maker_names
from expert.catalog.tool_table import ToolTable
from expert.errors import InputError, did_you_mean, quoted
from expert.files.headers import fold
from expert.files.shop import Shop
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Mask
from expert.machining.wording import listed
from expert.operations.screening import Screen
from expert.results.advice import Equivalent

ALL = "all"


def choice_screens(tools: ToolTable, job: ResolvedJob, shop: Shop, screens: Sequence[Screen] = ()) -> list[Screen]:
    """The screens for `cutting_material` and `makers`, to follow the operation's own `screens`.

    A job that names no maker and no tool gets the default maker's tools and the shop's own, if any of them passes.
    A tool with no maker, such as one ground from HSS, passes any choice of makers.
    """
    added = []
    if job.cutting_material:
        passed = _among(tools, "cutting_material", job.cutting_material)
        names = [name.upper() if len(name) == 3 else name for name in job.cutting_material]
        fault = f"that can do this job is made of something other than {listed(names, 'or')}"
        added.append(Screen("cutting_material", fault, passed, _other_materials))
    makers = chosen_makers(job.makers, shop, tuple(tools.labels("maker")[0]))
    if makers and ALL not in makers:
        fault = f"that can do this job is from a maker other than {listed(makers, 'or')}"
        added.append(Screen("makers", fault, _among(tools, "maker", (*makers, "")), _other_makers))
    elif not makers and not job.inserts:
        usual = usual_tools(tools, shop)
        if np.logical_and.reduce([usual & (tools["maker"] != ""), *(one.passed for one in (*screens, *added))]).any():
            fault = f"is not from {DEFAULT_MAKER}, whose tools are chosen unless the job sets makers"
            added.append(Screen("makers", fault, usual, _other_makers))
    return added


@lru_cache(maxsize=64)
def usual_tools(tools: ToolTable, shop: Shop) -> Mask:
    """Mark the tools of the default maker, of no maker, and of makers that only the shop's tables know."""
    built_in = set(maker_names(Shop()).values()) - {DEFAULT_MAKER}
    names, places = tools.labels("maker")
    usual = np.array([maker_name(name, shop) not in built_in for name in names], dtype=bool)[places]
    return np.asarray(usual | tools["from_shop"] if "from_shop" in tools.columns else usual)


@lru_cache(maxsize=64)
def chosen_makers(typed: tuple[str, ...], shop: Shop, also_known: tuple[str, ...] = ()) -> tuple[str, ...]:
    """Spell the job's `makers` as the catalog does. An unknown name raises `InputError`."""
    if not typed:
        return ()
    tables = load_catalog(shop).tables
    others = {*also_known, *tables["grades"]["maker"].tolist(), *tables["inserts"]["maker"].tolist()} - {""}
    known = {fold(name): name for name in sorted(others)} | maker_names(shop) | {ALL: ALL}
    for name in typed:
        if fold(name) not in known:
            names = sorted(set(known.values()) - {ALL})
            hint = did_you_mean(name, names) or f" Expected all, or some of {', '.join(names)}."
            raise InputError(f"{quoted(name)} is not a maker in the catalog.{hint}", "makers")
    return tuple(dict.fromkeys(known[fold(name)] for name in typed))


def equivalents(
    maker: str | None,
    grade: str | None,
    iso_group: str,
    shop: Shop,
    duty: str = "",
    family: str = "",
    chipbreaker: str = "",
) -> tuple[Equivalent, ...]:
    """Other makers' grades for the same work. With a turning insert's duty and family, their chipbreakers too.

    >>> equivalents("Sandvik Coromant", "4325", "P", Shop())[0].grade
    '4425'
    """
    found = near_grades(load_catalog(shop), maker or "", grade or "", iso_group, duty, family, chipbreaker)
    return tuple(Equivalent(*near) for near in found)


def _among(tools: ToolTable, column: str, wanted: Sequence[str]) -> Mask:
    names, places = tools.labels(column)
    folded = {fold(name) for name in wanted}
    return np.array([fold(name) in folded for name in names], dtype=bool)[places]


def _other_materials(tools: ToolTable) -> str:
    return f"Set cutting_material to {listed(tools.labels('cutting_material')[0], 'or')}, or leave it out."


def _other_makers(tools: ToolTable) -> str:
    return f"Set makers to all, or add {listed([name for name in tools.labels('maker')[0] if name][:4], 'or')}."
