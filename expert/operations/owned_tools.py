"""Choose among the tools that a job names in `inserts`, or that the shop lists as its own."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from expert.catalog.loading import load_catalog
from expert.catalog.owned import WHOLE_SHOP
from expert.catalog.tables import keys_of, stack
from expert.catalog.tool_table import ToolTable
from expert.errors import InputError, did_you_mean, quoted
from expert.files.shop import Shop
from expert.machining.arrays import Mask
from expert.machining.wording import ansi_spelling
from expert.operations.tool_catalog import ToolCatalog
from expert.operations.tool_codes import read_tool_code
from expert.results.tool_code import ToolCode
from expert.rules.vocabulary import folded

_LONGEST_LIST = 2000
Substitute = Callable[[ToolCode], Sequence[Mapping[str, Any]]]
"""Rows of `tools.csv` for a code that is not in the catalog. A row's `note` says what it borrows."""


def typed_tools(inserts: Sequence[str], shop: Shop) -> list[str]:
    """Each tool of `inserts` as typed, with the word `shop` replaced by the shop's list."""
    typed: list[str] = []
    for text in inserts:
        if text.strip().casefold() != WHOLE_SHOP:
            typed += _split(text)
            continue
        owned = keys_of(load_catalog(shop).tables["owned"], ("code", "grade"))
        if not owned:
            raise InputError("the shop lists no tools of its own in catalogs/owned.csv; name the codes", "inserts")
        typed += [f"{code} {grade}".strip() for code, grade in owned]
    return list(dict.fromkeys(typed))


def owned_tools(
    inserts: Sequence[str], catalog: ToolCatalog, tools: ToolTable, substitute: Substitute, shop: Shop
) -> tuple[ToolTable, tuple[str, ...]]:
    """The rows of `tools` that the user owns, with `owned_as`, `stand_in` and `note`; and a note on those left out.

    A tool for another operation is left out. Text that is no tool's code raises `InputError`.
    """
    parts, others = [_marked(tools.take([]), "", [])], []
    for text in typed_tools(inserts, shop):
        code = catalog.read_code(text)
        if (held := matching_tools(text, tools)).any():
            parts.append(_marked(tools.take(held), text, [""] * int(held.sum())))
        elif code and (rows := substitute(code)):
            parts.append(_marked(catalog.tool_table(rows, shop), text, [row["note"] for row in rows]))
        elif code:
            others.append(f"{text} is left out: this {code.kind} does not suit the job.")
        elif other := read_tool_code(text):
            others.append(f"{text} is left out: it is a {other.kind}.")
        elif ansi_spelling(text):
            others.append(f"{text} is left out: it is a turning insert.")
        else:
            hint = did_you_mean(text, tools["code"].tolist())
            raise InputError(f"cannot read {quoted(text)} as the code of a tool.{hint}", "inserts")
    shared = [name for name in parts[0].columns if all(name in part.columns for part in parts)]
    return ToolTable(stack([{name: part[name] for name in shared} for part in parts])), _shortened(others)


def turning_inserts(inserts: Sequence[str], shop: Shop) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """`inserts` without the tools of other operations, and a note on those."""
    typed = typed_tools(inserts, shop)
    others = {text: code for text in typed if not ansi_spelling(text) and (code := read_tool_code(text))}
    kept = tuple(text for text in typed if text not in others) if others else tuple(inserts)
    return kept, _shortened([f"{text} is left out: it is a {code.kind}." for text, code in others.items()])


def _split(text: str) -> list[str]:
    """Split at each comma that a tool's code follows. Any other comma comes before a grade, or is a decimal one."""
    tools: list[str] = []
    for part in re.split(r"(?<!\d),|,(?!\d)|,(?=\d\d[A-Za-z]{2})", text) if len(text) < _LONGEST_LIST else [text]:
        if tools and not (folded(part) == "hss" or ansi_spelling(part) or read_tool_code(part.strip())):
            tools[-1] += f",{part}"
        else:
            tools.append(part)
    return [tool.strip() for tool in tools]


def matching_tools(text: str, tools: ToolTable) -> Mask:
    """Mark the rows with this code or description, in the grade given or else in any. `HSS` means all such."""
    if folded(text) == "hss" and "cutting_material" in tools.columns:
        return np.asarray(tools["cutting_material"] == "hss")
    if folded(text) == "hss":
        return np.array([bool(re.search("HSS|twist drill", code)) for code in tools["code"].tolist()], dtype=bool)
    code = read_tool_code(text)
    names = {folded(text), *([folded(code.code)] if code and not code.grade else [])}
    with_grade = folded(f"{code.code}{code.grade}") if code and code.grade else folded(text)
    rows = keys_of(tools.columns, ("code", "grade"))
    same = np.array([folded(own) in names or folded(own + grade) == with_grade for own, grade in rows], dtype=bool)
    if code and "type" in code.values and "drill_type" not in tools.columns and not same.any():
        # A drill that is named without its size means that type in any size.
        return np.array([own.startswith(f"{code.code} ") for own, _ in rows], dtype=bool)
    return same


def _marked(tools: ToolTable, typed: str, notes: Sequence[str]) -> ToolTable:
    borrowed = np.array([bool(note) for note in notes], dtype=bool)
    return tools.with_columns(owned_as=np.full(len(tools), typed), stand_in=borrowed, note=np.array(notes, dtype=str))


def _shortened(notes: list[str], most: int = 5) -> tuple[str, ...]:
    """A whole drawer may hold hundreds of tools for other work."""
    if len(notes) <= most:
        return tuple(notes)
    return (*notes[: most - 1], f"{len(notes) - most + 1} more of your tools are left out: they are for other work.")
