"""The speed network: cutting speed for 15 minutes of life, for any grade, material, hardness and feed."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from expert.machining.arrays import Floats
from expert.materials.lookup import Material
from expert.networks.hardness_series import HardnessSeries, SpeedInterpolation, along_feed, along_ladder, softer_ladders
from expert.networks.perceptron import Ensemble
from expert.networks.range_warnings import feed_remarks, material_remarks, sorted_remarks
from expert.networks.speed_curve import SAME_HARDNESS, SpeedByHardness
from expert.networks.speed_grid import SpeedGrid, likeness
from expert.networks.speed_rows import Rung, SpeedRow

# Holders for a square shoulder enter at 91-95 degrees. An angle of None reads the table as it is printed.
USUAL_ANGLE_DEG = 93.0


class SpeedNetwork:
    """The ensemble is asked only at published hardnesses and feeds, and its answers are made to fall along both.

    All else is interpolated from those, so no weights and no input can make speed rise with hardness or feed.
    """

    def __init__(
        self, ensemble: Ensemble, trained: Collection[int], rows: Sequence[SpeedRow], bridges: SpeedInterpolation
    ) -> None:
        self.ensemble, self.trained, self.rows, self.bridges = ensemble, trained, rows, bridges
        self._grids: dict[str, SpeedGrid | None] = {}
        self.steps = lru_cache(maxsize=4096)(self._steps)

    def predict(
        self,
        grades: Sequence[str],
        material: Material,
        fn: ArrayLike,
        entering_angle_deg: float | None = USUAL_ANGLE_DEG,
    ) -> Floats:
        """Speeds in m/min, grade by feed. NaN for a grade that has no business in the material."""
        feeds = self._table_feeds(material, fn, entering_angle_deg)
        ladder = self.bridges.ladder(material.code)
        speeds = np.full((len(grades), len(feeds)), np.nan)
        for position, grade in enumerate(grades):
            steps = self.steps(grade, material.iso_group, ladder)
            if steps and steps.serves:
                speeds[position] = self._in_material(steps, grade, material, feeds)
        return speeds

    def explain(
        self, grade: str, material: Material, fn: float, entering_angle_deg: float | None = USUAL_ANGLE_DEG
    ) -> dict[str, Any]:
        """One speed with its working. `flags` call for care; `notes` say how the speed was reached.

        A grade that is not for this material gets a flag, and no output unless others of its kind are for it.
        """
        grade, feeds = str(grade), self._table_feeds(material, fn, entering_angle_deg)
        ladder = self.bridges.ladder(material.code)
        inputs = {
            "grade": grade,
            "material_code": material.code,
            "hardness_hv": material.hardness_hv,
            "fn_mm_rev": float(fn),
            "table_fn_mm_rev": round(float(feeds[0]), 4),
        }
        steps = self.steps(grade, material.iso_group, ladder)
        if steps is None or not (steps.serves or self._its_kind_serves(grade, material.iso_group, ladder)):
            where = ladder.name if steps else f"ISO {material.iso_group}"
            flag = f"No speed is published for grade {grade} in {where}."
            return {"inputs": inputs, "output": None, "basis": "derived", "rows": [], "flags": [flag], "notes": []}
        used = steps.around(material.hardness_hv)
        rung = steps.rungs[used[0]]
        on_a_row = abs(material.hardness_hv / rung.hardness_hv - 1) <= SAME_HARDNESS and rung.code == material.code
        grade_feeds = self._filled_grid(material.iso_group).feeds[grade]
        on_feeds = feed_remarks(grade, grade_feeds, float(fn), float(feeds[0]))
        remarks = [*material_remarks(grade, material, ladder, steps), *on_feeds]
        return {
            "inputs": inputs,
            "output": round(float(self._in_material(steps, grade, material, feeds)[0]), 1),
            "basis": "published" if on_a_row and steps.origins[used[0]] != "gap" and not on_feeds else "derived",
            "rows": [str(steps.rungs[position]) for position in used],
            **sorted_remarks(remarks),
        }

    def grid(self, iso_group: str) -> SpeedGrid | None:
        """A group's grades by rungs; None if it has no speeds."""
        if iso_group not in self._grids:
            rows = [row for row in self.rows if row.rung.iso_group == iso_group]
            self._grids[iso_group] = SpeedGrid(rows, self.ensemble, self.trained, self.bridges) if rows else None
        return self._grids[iso_group]

    def on_steps(self, steps: SpeedByHardness, grade: str, hardness_hv: float, feeds: Floats) -> Floats:
        """A grade's speeds on its ladder, at one hardness."""
        grid = self._filled_grid(steps.rungs[0].iso_group)
        at_hardness = along_ladder(steps.rungs_hv, steps.log_speeds, hardness_hv, steps.law)
        return np.exp(along_feed(grid.feeds[grade], at_hardness, feeds, grid.feed_exponents[grade]))

    def _in_material(self, steps: SpeedByHardness, grade: str, material: Material, feeds: Floats) -> Floats:
        speeds = self.on_steps(steps, grade, material.hardness_hv, feeds)
        for ladder in softer_ladders(material, self.bridges):
            if softer := self.steps(grade, material.iso_group, ladder):
                speeds = np.minimum(speeds, self.on_steps(softer, grade, material.hardness_hv, feeds))
        return speeds

    def _filled_grid(self, iso_group: str) -> SpeedGrid:
        grid = self.grid(iso_group)
        assert grid is not None
        return grid

    def _its_kind_serves(self, grade: str, iso_group: str, ladder: HardnessSeries) -> bool:
        grades = self._filled_grid(iso_group).grades
        kind = (name for name, other in grades.items() if other.cutting_material == grades[grade].cutting_material)
        return any(steps.serves for name in kind if (steps := self.steps(name, iso_group, ladder)))

    def _steps(self, grade: str, iso_group: str, ladder: HardnessSeries) -> SpeedByHardness | None:
        grid = self.grid(iso_group)
        if grid is None or grade not in grid.rows:
            return None
        own, allowed = grid.rows[grade], grid.rungs_for(grade)
        known = [rung for rung in grid.rungs if rung in allowed]
        rungs = [rung for rung in known if rung.code in ladder.codes]
        rungs = rungs or [rung for rung in known if rung.code in ladder.borrows] or [self._likest(ladder, known)]
        # Of two rungs at one hardness, the grade's own stands.
        by_hardness = {
            rung.hardness_hv: rung for rung in sorted(rungs, key=lambda rung: (rung.hardness_hv, rung in own))
        }
        rungs = list(by_hardness.values())
        cells = [grid.cell(grade, rung) for rung in rungs]
        log_speeds = np.array([cell.log_speeds for cell in cells])
        if rungs[0].code not in ladder.codes:
            log_speeds += np.log(ladder.factor)
        # A filled gap gives way to the harder rows that are published, not they to it.
        gaps = np.array([cell.origin == "gap" for cell in cells])[:, None]
        floor = np.maximum.accumulate(np.where(gaps, -np.inf, log_speeds)[::-1])[::-1]
        log_speeds = np.where(gaps, np.maximum(log_speeds, floor), log_speeds)
        falling = np.minimum.accumulate(np.minimum.accumulate(log_speeds, axis=0), axis=1)
        law = self.bridges.law(iso_group)
        serves = not ladder.needs or any(rung.like.startswith(ladder.needs) for rung in own)
        return SpeedByHardness(
            rungs, [cell.origin for cell in cells], np.array(list(by_hardness)), falling, law, serves
        )

    def _likest(self, ladder: HardnessSeries, known: list[Rung]) -> Rung:
        """For a ladder with no row at all: the most alike of the group's materials, and the hardest of equals."""
        code = ladder.codes[0]
        family = self.bridges.groups[code]["family"] if code in self.bridges.groups else ""
        hardest = max(rung.hardness_hv for rung in known)
        return max(known, key=lambda rung: likeness(Rung(rung.iso_group, code, code, family, "", hardest), rung))

    def _table_feeds(self, material: Material, fn: ArrayLike, entering_angle_deg: float | None) -> Floats:
        """The feeds at which to read the table: in titanium, those that give the same chip thickness."""
        feeds = np.atleast_1d(np.asarray(fn, dtype=np.float64))
        if entering_angle_deg is None or material.family != "titanium":
            return feeds
        sines = np.sin(np.radians([entering_angle_deg, self.bridges.settings["titanium_entering_angle_deg"]]))
        return feeds * max(1.0, float(sines[0] / sines[1]))
