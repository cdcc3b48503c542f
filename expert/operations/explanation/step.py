"""One step of a plan: from the search's arrays to the figures of the advice, and what is said about them."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import fields
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from expert.machining.wording import UnitFormatter, significant
from expert.operations.cuts import Cuts
from expert.operations.stage import Genes
from expert.results.advice import Predicted, Problem, Reason, Step
from expert.results.charts import StepCharts
from expert.trials.calibration.loading import Calibration

T = TypeVar("T")
_TYPED_DECIMALS = 6
_CALIBRATED = {"life": "tool_life_min", "ra": "ra_um", "force": "force_n"}
_MOST_OVER_LONGEST = 5


class ExplainedStep(ABC):
    """One chosen candidate. An operation's subclass builds the step, and adds its own reasons and warnings."""

    warns_of_slow_speed = True
    """Whether a speed low enough for a built-up edge is worth a warning in this operation."""

    def __init__(self, genes: Genes, cuts: Cuts) -> None:
        self.genes, self.cuts, self.problem, self.context = genes, cuts, cuts.problem, cuts.problem.context
        self.position = int(genes.position[0])
        self.row = int(self.problem.rows[self.position])
        """The tool's row in the context's tools."""
        self.fn = float(cuts.settings.fn[0])
        self.words = UnitFormatter(self.context.job.units)

    @cached_property
    def step(self) -> Step:
        return self.build_step()

    @cached_property
    def networks(self) -> dict[str, dict[str, Any]]:
        """What each network was asked and answered, by `feed` and `speed`."""
        return self.ask_networks()

    @cached_property
    def speed_answer(self) -> dict[str, Any]:
        """The speed network's part of `networks`. An operation with a second network may ask this one alone."""
        return self.networks["speed"]

    @abstractmethod
    def build_step(self) -> Step: ...

    @abstractmethod
    def ask_networks(self) -> dict[str, dict[str, Any]]: ...

    @abstractmethod
    def pass_reasons(self) -> Iterator[Reason]:
        """Why the cut is divided as it is."""

    @abstractmethod
    def own_warnings(self) -> Iterator[str]: ...

    def preparing_steps(self) -> list[Step]:
        """The steps that must come before this one. Their time is part of its `handling_min`."""
        return []

    def plan_warnings(self) -> Iterator[str]:
        """Warnings for the plan as a whole, asked of its first step."""
        yield from ()

    def own_notes(self) -> Iterator[str]:
        """Remarks on where the step's data came from. They ask for no action, so they are not warnings."""
        yield from ()

    def own_stops(self) -> Iterator[Problem]:
        """The operation's reasons why this step must not be run as it is set up, each with its cure."""
        yield from ()

    def tool_labels(self) -> dict[str, str]:
        """What opens a rule's reason, by the subject of the rule."""
        insert = self.step.insert
        return {"grade": "" if insert.stand_in or not insert.grade else f"Grade {insert.grade}. "}

    def feed_cap_text(self, cap: str) -> str | None:
        """Complete "the feed is ..." for one of the operation's own caps."""
        return None

    def why_feed_is_low(self) -> tuple[str, str] | None:
        """A cause of the operation's own, and the text that completes "the feed is ..."."""
        return None

    def charts(self) -> StepCharts | None:
        return None

    def of_tool(self, column: str) -> Any:
        return self.context.offers[column].item(self.row)

    def tool(self, kind: type[T], **values: Any) -> T:
        """The tool's row as a dataclass of the advice, with None for NaN."""
        row = self.context.offers.row(self.row) | values
        row["edges"] = int(row["edges"])
        known = {part.name: row[part.name] for part in fields(kind) if part.name in row}  # type: ignore[arg-type]
        return kind(**{name: None if _is_nan(value) else value for name, value in known.items()})

    def pass_values(self) -> list[tuple[float, ...]]:
        """For each pass, the fields of `Pass` in order."""
        cuts = self.cuts
        typed = (cuts.pass_diameter_mm, cuts.pass_ap_mm, cuts.pass_fn)
        checked = (cuts.pass_force_n, cuts.pass_torque_nm, cuts.pass_power_kw)
        loads = (*(cuts.pass_expected_share * load for load in checked), cuts.pass_time_min)
        columns: list[list[float]] = [
            *([round(value, _TYPED_DECIMALS) for value in column.tolist()] for column in typed),
            [round(vc, 1) for vc in cuts.pass_vc.tolist()],
            [_whole(rpm) for rpm in cuts.pass_rpm.tolist()],
            *([significant(value) for value in column.tolist()] for column in loads),
        ]
        return list(zip(*columns, strict=True))

    def step_values(self) -> dict[str, Any]:
        """The fields of `Step` that every operation fills in the same way."""
        problem, cuts, context = self.problem, self.cuts, self.context
        set_vc = cuts.set_vc[0]
        if not problem.spindle.constant:
            # Where the rpm limit holds every pass, the speed to type is the lowest that still reaches that limit.
            set_vc = min(set_vc, context.rounding.vc.up(cuts.pass_vc).max())
        return {
            "operation": problem.name,
            "tool_life_min": significant(cuts.life_min[0], 3),
            "tool_life_range_min": self._life_range_min(),
            "ra_range_um": self._ra_range_um() if problem.leaves_finish else None,
            "ra_um": significant(cuts.ra_um[0], 3) if problem.leaves_finish else None,
            "promised_ra_um": significant(cuts.promised_ra_um[0], 3) if problem.leaves_finish else None,
            "predicted": Predicted(round(float(problem.predicted_fn[self.position]), 4), round(self.catalog_vc, 1)),
            "below_window": bool(cuts.window_share[0] < 1),
            "coolant": context.job.coolant and not context.inferences[problem.name].facts.get("dry"),
            "constant_rpm": problem.spindle.constant,
            "set_vc_m_min": round(float(problem.fixed_vc or set_vc), 3),
            "rpm_limit": _whole(cuts.rpm_limit[0]),
            "cut_time_min": significant(sum(map(significant, cuts.pass_time_min.tolist())), 5),
            "edges_per_part": significant(cuts.edges_used[0]),
        }

    @property
    def catalog_vc(self) -> float:
        """The speed before any rule or limit."""
        return float(self.speed_answer["output"])

    def calibration_for(self, response: str) -> Calibration | None:
        """The calibration that gave the life, Ra or force on every pass that counts."""
        for entry, _ in reversed(self.problem.calibrated):
            used = self.cuts.calibrations_used.get(entry.name, np.zeros(1, bool))
            if entry.response == _CALIBRATED[response] and (used[-1] if response == "ra" else used.all()):
                return entry
        return None

    def _life_range_min(self) -> tuple[float, float]:
        cuts = self.cuts
        life_min, spread = float(cuts.life_min[0]), float(cuts.spread("life")[0])
        if entry := self.calibration_for("life"):
            return self._calibrated_range(entry, life_min)
        # Where the life shown is capped, the range is still that of the forecast behind it.
        open_min = max(cuts.cut_time_min[0] / np.sum(cuts.pass_time_min / cuts.pass_open_life_min), life_min)
        most_min = _MOST_OVER_LONGEST * max(life_min, self.context.constants.life.longest_min)
        return _range(min(open_min / spread, life_min / min(spread, 2)), life_min, min(open_min * spread, most_min))

    def _ra_range_um(self) -> tuple[float, float]:
        ra_um, spread = float(self.cuts.ra_um[0]), float(self.cuts.spread("ra")[0])
        if entry := self.calibration_for("ra"):
            return self._calibrated_range(entry, ra_um)
        widest = self.problem.learning.settings.widest_ra
        return _range(ra_um / min(spread, widest["below"]), ra_um, ra_um * min(spread, widest["above"]))

    def _calibrated_range(self, entry: Calibration, value: float) -> tuple[float, float]:
        cuts, passes = self.cuts, slice(-1 if entry.response == "ra_um" else 0, None)
        cut = {"ap_mm": cuts.pass_ap_mm[passes], "fn_mm_rev": cuts.pass_fn[passes], "vc_m_min": cuts.pass_vc[passes]}
        low, high = (float(np.mean(end / entry.predict(cut))) for end in entry.interval(cut))
        return _range(value * low, value, value * high)


def _range(low: float, value: float, high: float) -> tuple[float, float]:
    """Rounded, but never past the value as it is shown."""
    shown = significant(value, 3)
    return min(significant(low, 2), shown), max(significant(high, 2), shown)


def _is_nan(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _whole(rpm: float) -> float:
    return int(rpm) if float(rpm).is_integer() else float(rpm)
