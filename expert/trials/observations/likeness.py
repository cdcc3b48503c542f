"""How much one material, tool or set-up says about another."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.machining.arrays import Columns, Floats, Mask
from expert.trials.observations.records import SetUp, UsedTool, Work
from expert.trials.observations.settings import Likeness


def of_materials(rows: Sequence[Work], columns: Sequence[Work], settings: Likeness) -> Floats:
    """From 0 to 1, as [row, column]."""
    first, second = (_columns(works, ("iso_group", "family", "alloy", "hardness_hv")) for works in (rows, columns))
    group, family, alloy = (_same(first[name], second[name]) for name in ("iso_group", "family", "alloy"))
    kin = family | np.isin(first["iso_group"], settings.alike_groups)[:, np.newaxis]
    parts = settings.material
    share = group * (parts["group"] * kin + parts["family"] * family + parts["alloy"] * (family & alloy))
    apart = np.log(np.divide.outer(first["hardness_hv"], second["hardness_hv"])) / np.log(settings.hardness_ratio)
    return np.asarray(share * np.exp(-(apart**2) / 2))


def tool_columns(tools: Sequence[UsedTool]) -> Columns:
    return _columns(tools, ("code", "grade", "cutting_material", "re_mm"))


def of_tools(rows: Columns, columns: Columns, response: str, settings: Likeness) -> Floats:
    """From 0 to 1, as [row, column]."""
    parts = settings.tool[response]
    names = {"grade": "grade", "nose": "re_mm", "code": "code"}
    share = parts["any"] + sum(parts[part] * _same(rows[name], columns[name]) for part, name in names.items())
    return np.asarray(share * _same(rows["cutting_material"], columns["cutting_material"]))


def no_stiffer(now: SetUp, then: SetUp, same_size: float) -> bool:
    """Whether a set-up is of about the size of an earlier one on that lathe, and held no more stiffly."""
    if (now.feature, now.internal, now.machine) != (then.feature, then.internal, then.machine):
        return False
    thicker = any(
        was is not None and (size is None or size > was * same_size)
        for size, was in ((now.bar_diameter_mm, then.bar_diameter_mm), (now.wall_mm, then.wall_mm))
    )
    return (
        now.support in (then.support, "chuck")
        and 1 / same_size <= now.diameter_mm / then.diameter_mm <= same_size
        and now.free_length_mm * same_size >= then.free_length_mm
        and not thicker
    )


def _columns(records: Sequence[object], names: Sequence[str]) -> Columns:
    return {name: np.array([getattr(record, name) for record in records]) for name in names}


def _same(rows: NDArray[Any], columns: NDArray[Any]) -> Mask:
    labels = np.unique(np.concatenate([rows, columns]), return_inverse=True)[1]
    return np.asarray(np.equal.outer(labels[: len(rows)], labels[len(rows) :]))
