"""Lives of simulated edges, at the best constant setting, on the schedule and under the controller."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.special import stdtrit

from expert.adaptive.control.controller import feed_schedule
from expert.adaptive.control.cut import MAX_STEPS, Cut, SpeedFeed
from expert.adaptive.control.economics import ConstantPlan, best_constant, part_cost
from expert.adaptive.control.loop import Loop
from expert.adaptive.control.settings import Scatter
from expert.adaptive.control.windows import SignalWindow
from expert.adaptive.signals.readings import window_features
from expert.adaptive.simulator.simulated_lathe import SENSOR, Edge
from expert.adaptive.simulator.synthetic_data import SyntheticWearData, generate_wear_data
from expert.adaptive.wear.fitting import fit_wear
from expert.machining.arrays import Floats

# A wear model that reads a little high or low moves the cost more than the edges do, so one alone would mislead.
LIVES_A_MODEL = 10
TEST_EDGES = 1  # part of each test edge's seed, so that it differs from every training edge


@dataclass(frozen=True)
class LifeStep:
    """One step: its setting, and the state at its end. `estimated_mm` is the wear estimated at its start."""

    end_min: float
    setting: SpeedFeed
    wear_mm: float
    ra_um: float
    estimated_mm: float | None


@dataclass
class EdgeLife:
    """One edge. A part's Ra is the worst along it, and a part unfinished at the tool change counts too."""

    cut: Cut
    edge: Edge
    steps: list[LifeStep] = field(default_factory=list)
    parts_ra_um: list[float] = field(default_factory=list)
    windows: list[tuple[float, Floats]] = field(default_factory=list)
    minutes: float = 0.0
    volume_cm3: float = 0.0
    fallbacks: int = 0
    _part_factor: float = 1.0

    def step(self, setting: SpeedFeed, estimated_mm: float | None = None, minutes: float | None = None) -> None:
        """Cut for a whole step, or for `minutes` of one."""
        whole_min, part_cm3 = float(self.cut.step_min(*setting)), self.cut.part_volume_cm3
        step_min = minutes or whole_min
        self.edge.wear_for(setting, whole_min, step_min / whole_min)
        ra_um = self.edge.ra_um(setting)
        if len(self.parts_ra_um) * part_cm3 - self.volume_cm3 > 1e-9 * part_cm3:  # a part is unfinished
            self.parts_ra_um[-1] = max(self.parts_ra_um[-1], ra_um * self._part_factor)
        self.minutes += step_min
        self.volume_cm3 += step_min * float(self.cut.removal_cm3_min(*setting))
        while len(self.parts_ra_um) < self.volume_cm3 / part_cm3 - 1e-9:
            self._part_factor = self.edge.part_factor()
            self.parts_ra_um.append(ra_um * self._part_factor)
        self.steps.append(LifeStep(self.minutes, setting, self.edge.wear_mm, ra_um, estimated_mm))


@dataclass(frozen=True)
class Totals:
    """Totals and averages over many edges. A good part is within the Ra limit; with none, it has no cost."""

    cost_per_part: float
    cost_per_good_part: float | None
    removal_cm3_min: float
    life_min: float
    final_wear_mm: float
    parts: int
    parts_over_ra_pct: float
    edges_over_wear_pct: float

    @classmethod
    def of(cls, cut: Cut, lives: Sequence[EdgeLife]) -> "Totals":
        minutes = sum(life.minutes for life in lives)
        removal_cm3_min, life_min = sum(life.volume_cm3 for life in lives) / minutes, minutes / len(lives)
        ra_um = np.concatenate([life.parts_ra_um for life in lives])
        cost, good = float(part_cost(cut, removal_cm3_min, life_min)), float(np.mean(ra_um <= cut.ra_max_um))
        return cls(
            cost_per_part=cost,
            cost_per_good_part=cost / good if good else None,
            removal_cm3_min=removal_cm3_min,
            life_min=life_min,
            final_wear_mm=float(np.mean([life.edge.wear_mm for life in lives])),
            parts=len(ra_um),
            parts_over_ra_pct=float(100 * np.mean(ra_um > cut.ra_max_um)),
            edges_over_wear_pct=float(100 * np.mean([life.edge.wear_mm > cut.settings.wear_limit for life in lives])),
        )


@dataclass(frozen=True)
class Gain:
    """A saving, or a gain in removal rate, in per cent. Its 90% interval needs `Simulation.MIN_LIVES`."""

    value: float | None
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Simulation:
    """The same edges under each strategy. `training_data` is that of the first wear model."""

    MIN_LIVES = 5 * LIVES_A_MODEL
    cut: Cut
    seed: int
    plan: ConstantPlan
    training_data: SyntheticWearData
    wear_rmse_mm: float
    constant: list[EdgeLife]
    scheduled: list[EdgeLife]
    adaptive: list[EdgeLife]

    def totals(self) -> list[Totals]:
        return [Totals.of(self.cut, lives) for lives in (self.constant, self.scheduled, self.adaptive)]

    def gain(self, figure: str, strategy: str, over: str) -> Gain:
        """Compare two strategies in one of their Totals. A jackknife leaves out each wear model with its edges."""

        def without(start: int) -> float:
            kept = (
                edges[:start] + edges[start + LIVES_A_MODEL :]
                for edges in (getattr(self, strategy), getattr(self, over))
            )
            ours, theirs = (getattr(Totals.of(self.cut, edges), figure) or np.nan for edges in kept)
            return float(100 * (ours / theirs - 1 if figure == "removal_cm3_min" else 1 - ours / theirs))

        value = without(lives := len(self.constant))
        values = [] if lives < self.MIN_LIVES else [without(start) for start in range(0, lives, LIVES_A_MODEL)]
        if not values or np.isnan(values).any():
            return Gain(None if np.isnan(value) else value)
        reach = float(stdtrit(len(values) - 1, 0.95) * np.std(values) * np.sqrt(len(values) - 1))
        return Gain(value, value - reach, value + reach)


def simulate(
    cut: Cut, scatter: Scatter, lives: int = 100, seed: int = 0, progress: Callable[[int], None] | None = None
) -> Simulation | None:
    """Simulate each strategy. All start from the best constant setting; None if there is none."""
    if (plan := best_constant(cut)) is None:
        return None
    models, first_data = [], generate_wear_data(cut, scatter, seed)
    constant, scheduled, adaptive = (list[EdgeLife]() for _ in range(3))
    schedule = [(made.setting, made.wear_mm, minutes) for minutes, made in feed_schedule(cut, plan.setting, seed)]
    for number in range(lives):
        if progress:
            progress(number)
        if number % LIVES_A_MODEL == 0:
            training = generate_wear_data(cut, scatter, seed, number // LIVES_A_MODEL) if number else first_data
            models.append(fit_wear(training.dataset, cut.settings.wear_limit, "ridge-shares", seed).model)
        for edges in (constant, scheduled, adaptive):
            edges.append(EdgeLife(cut, Edge(cut, scatter, (seed, TEST_EDGES, number))))
        while constant[-1].minutes < plan.life_min * (1 - 1e-9):  # every edge is changed at the same time
            constant[-1].step(plan.setting)
        for step in schedule or [(plan.setting, 0.0, plan.life_min)]:
            scheduled[-1].step(*step)
        _control(adaptive[-1], Loop(cut, plan.setting, models[-1], seed), plan.setting, keep=number == 0)
    rmse_mm = float(np.mean([model.held_out.rmse for model in models]))
    return Simulation(cut, seed, plan, first_data, rmse_mm, constant, scheduled, adaptive)


def _control(life: EdgeLife, loop: Loop, setting: SpeedFeed, keep: bool) -> None:
    """Cut under the controller, which sees only the vibration. Every edge cuts at least one step."""
    for _ in range(MAX_STEPS * life.cut.substeps):
        samples = life.edge.vibration(setting)
        if keep:
            life.windows.append((60 * life.minutes, samples))
        features = window_features([samples], SENSOR)
        decision = loop.decide(SignalWindow(features.values[0], time_s=60 * life.minutes, fault=features.faults.get(0)))
        setting, due = decision.setting, decision.action == "change_edge" and bool(life.steps)
        life.fallbacks += decision.action == "fall_back"
        if minutes := decision.change_within_min if due else float(life.cut.step_min(*setting)) / life.cut.substeps:
            life.step(setting, decision.wear_mm, minutes)
        if due:
            break
