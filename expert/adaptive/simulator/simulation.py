"""Lives of simulated edges, under the controller and at the best constant setting."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from expert.adaptive.control.cut import Cut, SpeedFeed
from expert.adaptive.control.economics import MAX_STEPS, ConstantPlan, best_constant, part_cost
from expert.adaptive.control.loop import Loop
from expert.adaptive.control.settings import Scatter
from expert.adaptive.control.windows import SignalWindow
from expert.adaptive.signals.readings import window_features
from expert.adaptive.simulator.simulated_lathe import SENSOR, Edge
from expert.adaptive.simulator.synthetic_data import SyntheticWearData, generate_wear_data
from expert.adaptive.wear.fitting import fit_wear
from expert.files.writing import write_text
from expert.machining.arrays import Floats

STREAM_FILE = "simulated-stream.jsonl"
# A wear model that reads a little high or low moves the cost more than the edges do, so one alone would mislead.
LIVES_A_MODEL = 10
TEST_EDGES = 1  # part of each test edge's seed, so that it differs from every training edge
_RESAMPLES = 1000
_MIN_BATCHES = 5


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

    def step(self, setting: SpeedFeed, estimated_mm: float | None = None) -> None:
        step_min, part_cm3 = float(self.cut.step_min(*setting)), self.cut.part_volume_cm3
        self.edge.wear_for(setting, step_min)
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
    """Totals and averages over many edges."""

    cost_per_part: float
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
        return cls(
            cost_per_part=float(part_cost(cut, removal_cm3_min, life_min)),
            removal_cm3_min=removal_cm3_min,
            life_min=life_min,
            final_wear_mm=float(np.mean([life.edge.wear_mm for life in lives])),
            parts=len(ra_um),
            parts_over_ra_pct=float(100 * np.mean(ra_um > cut.ra_max_um)),
            edges_over_wear_pct=float(100 * np.mean([life.edge.wear_mm > cut.settings.wear_limit for life in lives])),
        )


@dataclass(frozen=True)
class Gain:
    """A difference in per cent, with its 90% interval from resampling each wear model with its edges."""

    value: float
    low: float | None
    high: float | None


@dataclass(frozen=True)
class Simulation:
    """The same edges under each strategy. `training_data` is that of the first wear model."""

    cut: Cut
    seed: int
    plan: ConstantPlan
    training_data: SyntheticWearData
    wear_rmse_mm: float
    constant: list[EdgeLife]
    adaptive: list[EdgeLife]

    def totals(self) -> tuple[Totals, Totals]:
        """Total the lives at the constant setting, and those under the controller."""
        return Totals.of(self.cut, self.constant), Totals.of(self.cut, self.adaptive)

    def record(self, folder: Path) -> None:
        """Write the simulated signals: the wear model's training data, and the first edge's as a stream."""
        self.training_data.save(folder)
        lines = []
        for time_s, window in self.adaptive[0].windows:
            signals = {SENSOR.channels[0]: window[0].round(3).tolist()}
            lines.append({"format": 1, "note": "simulated", "time_s": round(time_s, 3), "signals": signals})
        write_text(folder / STREAM_FILE, "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines))

    def gains(self) -> tuple[Gain, Gain]:
        """The controller's saving in cost, and its gain in removal rate."""
        starts = np.arange(0, len(self.constant), LIVES_A_MODEL)
        resampled = np.random.default_rng(self.seed).integers(len(starts), size=(_RESAMPLES, len(starts)))
        drawn, costs, removals = np.vstack([np.arange(len(starts)), resampled]), [], []
        for lives in (self.constant, self.adaptive):
            batches = np.add.reduceat([(1, life.minutes, life.volume_cm3) for life in lives], starts)
            edges, minutes, volumes = batches[drawn].sum(axis=1).T
            removals.append(volumes / minutes)
            costs.append(part_cost(self.cut, removals[-1], minutes / edges))
        saving, removal = 1 - costs[1] / np.maximum(costs[0], 1e-300), removals[1] / removals[0] - 1
        return _gain(saving, len(starts)), _gain(removal, len(starts))


def simulate(
    cut: Cut, scatter: Scatter, lives: int = 100, seed: int = 0, progress: Callable[[int], None] | None = None
) -> Simulation | None:
    """Simulate both strategies. The controller starts from the best constant setting; None if there is none."""
    if (plan := best_constant(cut)) is None:
        return None
    models, constant, adaptive, first_data = [], [], [], generate_wear_data(cut, scatter, seed)
    for number in range(lives):
        if progress:
            progress(number)
        if number % LIVES_A_MODEL == 0:
            training = generate_wear_data(cut, scatter, seed, number // LIVES_A_MODEL) if number else first_data
            models.append(fit_wear(training.dataset, cut.settings.wear_limit, "network,ridge", seed).model)
        constant.append(life := EdgeLife(cut, Edge(cut, scatter, (seed, TEST_EDGES, number))))
        while life.minutes < plan.life_min * (1 - 1e-9):  # with no sensor, every edge is changed at the same time
            life.step(plan.setting)
        life = EdgeLife(cut, Edge(cut, scatter, (seed, TEST_EDGES, number)))
        adaptive.append(_adaptive_life(life, Loop(cut, plan.setting, models[-1], seed), plan.setting, keep=number == 0))
    rmse_mm = float(np.mean([model.held_out.rmse for model in models]))
    return Simulation(cut, seed, plan, first_data, rmse_mm, constant, adaptive)


def _adaptive_life(life: EdgeLife, loop: Loop, setting: SpeedFeed, keep: bool) -> EdgeLife:
    """Cut under the controller, which sees only the vibration. Every edge cuts at least one step."""
    for _ in range(MAX_STEPS):
        samples = life.edge.vibration(setting)
        if keep:
            life.windows.append((60 * life.minutes, samples))
        features = window_features([samples], SENSOR)
        decision = loop.decide(SignalWindow(features.values[0], time_s=60 * life.minutes, fault=features.faults.get(0)))
        if decision.action == "change_edge" and life.steps:
            break
        life.fallbacks += decision.action == "fall_back"
        setting = decision.setting
        life.step(setting, decision.wear_mm)
    return life


def _gain(shares: Floats, batches: int) -> Gain:
    if batches < _MIN_BATCHES:
        return Gain(float(100 * shares[0]), None, None)
    low, high = np.quantile(100 * shares[1:], [0.05, 0.95])
    return Gain(float(100 * shares[0]), float(low), float(high))
