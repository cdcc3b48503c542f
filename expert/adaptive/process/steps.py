"""Measured steps of wear: from a table with a step a row, or from wear curves."""

from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np

from expert.adaptive.signals.columns import stated_size, table_numbers
from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.tables import Table, read_table
from expert.machining.arrays import Floats, Ints, Mask

MAX_ROWS = 20_000
MIN_RUNS = 4
# For each quantity: its kind of unit, its largest plausible metric value, and the names that its column may have.
_QUANTITIES = {
    "vc": ("speed", 1e4, ("vc_m_min", "vc", "speed", "cutting speed", "vc_sfm")),
    "fn": ("feed", 10, ("fn_mm_rev", "fn", "f", "feed", "fn_ipr")),
    "step": ("time", 1e5, ("step_s", "step_min", "step")),
    "time": ("time", 1e5, ("time_min", "time_s", "time")),
    "before": ("length", 5, ("wear_before_mm", "wear_before_um", "wear_before")),
    "after": ("length", 5, ("wear_after_mm", "wear_after_um", "wear_after")),
    "wear": ("length", 5, ("wear_mm", "wear_um", "flank_wear_mm", "wear", "flank wear", "vb_mm", "vb_um", "vb")),
    "ra": ("roughness", 1e3, ("ra_um", "ra_after_um", "ra", "ra_after", "ra_uin")),
}
_MAY_BE_ZERO = ("time", "before", "after", "wear")
_SMALLEST = 1e-6


@dataclass(frozen=True)
class WearSteps:
    """Wear before and after each step, and Ra after it (NaN where not measured). A run is held out whole."""

    vc_m_min: Floats
    fn_mm_rev: Floats
    step_min: Floats
    before_mm: Floats
    after_mm: Floats
    ra_um: Floats
    runs: Ints

    @property
    def rate_mm_min(self) -> Floats:
        """A reading below the one before is an error of measurement, and counts as no growth."""
        return np.maximum(self.after_mm - self.before_mm, 0) / self.step_min

    def take(self, rows: Mask) -> "WearSteps":
        return WearSteps(*(getattr(self, field.name)[rows] for field in fields(self)))


def read_steps(path: AnyPath, run: str | None = None) -> WearSteps:
    """Read a table of steps or curves. Without a `run` column, the rows at one speed and feed are one run."""
    table = read_table(path, [name for _, _, names in _QUANTITIES.values() for name in names])
    if not 0 < len(table.rows) <= MAX_ROWS:
        raise InputError(f"expected 1 to {MAX_ROWS:,} rows, got {len(table.rows):,}", place=table.path)
    vc, fn, ra = (_column(table, name) for name in ("vc", "fn", "ra"))
    labels = np.array(table.texts(run))[:, None] if run else np.column_stack([vc, fn])
    runs = np.unique(labels, axis=0, return_inverse=True)[1].ravel()
    if _header(table, "before"):
        steps = WearSteps(vc, fn, _column(table, "step"), _column(table, "before"), _column(table, "after"), ra, runs)
    else:
        steps = steps_of_curves(vc, fn, _column(table, "time"), _column(table, "wear"), ra, runs)
    if (count := len(set(steps.runs))) < MIN_RUNS:
        raise InputError(f"checking a model takes at least {MIN_RUNS} runs, got {count}", place=table.path)
    if not (steps.rate_mm_min > 0).any():
        raise InputError("expected wear that grows", place=Path(table.path).name)
    return steps


def steps_of_curves(vc: Floats, fn: Floats, time_min: Floats, wear_mm: Floats, ra_um: Floats, runs: Ints) -> WearSteps:
    """The steps between each run's readings, from no wear at time 0. Readings at one time are averaged."""
    rows = []
    for run in np.unique(runs):
        earlier_min, earlier_mm = 0.0, 0.0
        for now_min in np.unique(time_min[runs == run]):
            now = (runs == run) & (time_min == now_min)
            now_mm, measured = wear_mm[now].mean(), ra_um[now & ~np.isnan(ra_um)]
            ra = measured.mean() if len(measured) else np.nan
            if now_min > earlier_min + _SMALLEST:
                rows.append((vc[now].mean(), fn[now].mean(), now_min - earlier_min, earlier_mm, now_mm, ra, run))
            earlier_min, earlier_mm = now_min, now_mm
    vc, fn, step_min, before_mm, after_mm, ra_um, run_index = np.array(rows).reshape(-1, 7).T
    return WearSteps(vc, fn, step_min, before_mm, after_mm, ra_um, run_index.astype(np.intp))


def _header(table: Table, quantity: str) -> str | None:
    return next((name for name in _QUANTITIES[quantity][2] if table.find(name) is not None), None)


def _column(table: Table, quantity: str) -> Floats:
    kind, most, names = _QUANTITIES[quantity]
    if (name := _header(table, quantity)) is None:
        raise InputError(f"expected a column named {' or '.join(names[:3])}", place=f"{table.path}:{table.header_line}")
    size = stated_size(table, name, kind)
    if size is None and kind == "time":
        raise InputError(f"expected its unit in the header, as in {names[0]}", name, table.path)
    # Without a size the header has no unit, or one that does not fit, which the table itself reports.
    values = table_numbers(table, [name])[:, 0] * size if size else table.numbers(name, kind)
    least = 0 if quantity in _MAY_BE_ZERO else _SMALLEST
    valid = ((values >= least) & (values <= most)) | (np.isnan(values) & (quantity == "ra"))
    for row in np.flatnonzero(~valid)[:1]:
        seen = table.texts(name)[row][:40]
        cause = f"expected a number {'above' if least else 'from'} 0 and up to {most / (size or 1):g}, got {seen!r}"
        raise InputError(cause, name, table.place(row))
    return values
