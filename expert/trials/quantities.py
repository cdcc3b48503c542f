"""Infer a column's quantity and unit from its name."""

import re

from expert.errors import InputError
from expert.files.headers import fold, split_unit
from expert.machining.units import KINDS, to_metric, unit_name, unit_size
from expert.trials.factors import DataColumn

KIND_OF = {"ap": "length", "fn": "feed", "vc": "speed", "force": "force", "ra": "roughness", "tool_life": "time"}
_NAMES = {
    "ap": ("ap", "doc", "depth", "depthofcut", "cuttingdepth", "d"),
    "fn": ("fn", "f", "feed", "feedrate"),
    "vc": ("vc", "v", "speed", "cuttingspeed", "surfacespeed"),
    "force": ("fc", "force", "cuttingforce", "tangentialforce", "resultantforce"),
    "ra": ("ra", "roughness", "surfaceroughness"),
    "tool_life": ("life", "toollife", "t"),
}


def is_quantity(column: DataColumn, quantity: str) -> bool:
    """Whether a column goes by one of the usual names of ap, fn, vc, force, ra or tool_life.

    >>> [is_quantity(DataColumn(name=name), "fn") for name in ("fn_mm_rev", "Feed (ipr)", "F")]
    [True, True, False]
    """
    stems = [_stem_and_unit(name)[0] for name in column.names]
    # A capital F is a force and a capital D a diameter; a small t is any time.
    return any(fold(stem) in _NAMES[quantity] and stem not in ("F", "D", "t") for stem in stems)


def metric_size(column: DataColumn, quantity: str, units: str = "metric") -> float:
    """The metric size of a column's unit. One that names none is in `units`.

    >>> metric_size(DataColumn(name="speed_sfm"), "vc"), metric_size(DataColumn(name="depth"), "ap", "inch")
    (0.3048, 25.4)
    """
    kind = KIND_OF[quantity]
    stated = [column.unit, *(_stem_and_unit(name)[1] for name in column.names)]
    unit = next(filter(None, stated), "")
    size = unit_size(unit, kind) if unit else to_metric(1.0, kind, units)
    if size is None:
        raise InputError(f"is in {unit}, but {quantity} needs a unit such as {unit_name(kind)}", column.name)
    return size


def _stem_and_unit(name: str) -> tuple[str, str]:
    stem, unit = split_unit(name)
    words = re.split(r"[_ ,]+", stem)
    for start in range(1, 0 if unit else len(words)):
        tail = "/".join(words[start:])
        if tail.lower() == "mm/min" or any(unit_size(tail, kind) for kind in KINDS):
            return " ".join(words[:start]), tail
    return stem, unit
