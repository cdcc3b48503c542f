"""Fit the wear rate and Ra. Compare each model with a power law on held-out runs, and keep the better one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from sklearn.linear_model import PoissonRegressor

from expert.adaptive.process.formula import MAX_TOKENS, OPERATORS, VARIABLES, SymbolicFormula, Token
from expert.adaptive.process.model import RA_FACTORS, Process, RatePowerLaw, WearRate
from expert.adaptive.process.steps import WearSteps
from expert.errors import InputError, import_extra
from expert.machining.arrays import Floats
from expert.trials.measurements import Measurements
from expert.trials.models.fitting import Fit, fit

MAX_FOLDS = 12
RA_METHODS = "network,power-law"
STEADY = "steady rate"
# The rate is kept within this factor of the slowest and the fastest that were measured.
_RATE_ALLOWANCE = 2

LawFinder = Callable[[Floats, Floats, Floats], SymbolicFormula | RatePowerLaw]
Progress = Callable[[str], None] | None


@dataclass(frozen=True)
class GpSettings:
    """Settings of genetic programming. Each term costs `parsimony` times the mean rate, to keep formulas short."""

    population: int = 400
    generations: int = 12
    parsimony: float = 0.005


@dataclass(frozen=True)
class FittedLaw:
    """One kind of law fitted on every step, with its errors in the next wear."""

    growth: WearRate
    held_out_rmse_mm: float
    in_sample_rmse_mm: float


@dataclass(frozen=True)
class ProcessFit:
    """The fitted model, and the candidates that it was chosen from."""

    process: Process
    laws: dict[str, FittedLaw]
    roughness: Fit
    steps: int
    runs: int


def fit_process(
    steps: WearSteps, source: str = "", seed: int = 0, gp: GpSettings | None = None, progress: Progress = None
) -> ProcessFit:
    """Fit the wear rate, and Ra to speed, feed and wear by a network (Pourmostaghimi and Zadshakoyan 2020)."""
    measured = steps.take(~np.isnan(steps.ra_um) & (steps.after_mm > 0))
    if not len(measured.runs):
        raise InputError("expected measured roughness, but the column is empty", "ra_um")
    settings = dict(zip(RA_FACTORS, (measured.vc_m_min, measured.fn_mm_rev, measured.after_mm), strict=True))
    roughness = fit(Measurements.of(settings, "ra_um", measured.ra_um, measured.runs), RA_METHODS, seed=seed)
    laws = compare_laws(steps, seed, gp, progress)
    best = min((law for name, law in laws.items() if name != STEADY), key=lambda law: law.held_out_rmse_mm)
    rmse_mm = best.held_out_rmse_mm
    process = Process(source=source, growth=best.growth, growth_rmse_mm=rmse_mm, roughness=roughness.model)
    return ProcessFit(process, laws, roughness, len(steps.runs), len(set(steps.runs)))


def compare_laws(
    steps: WearSteps, seed: int = 0, gp: GpSettings | None = None, progress: Progress = None
) -> dict[str, FittedLaw]:
    """Cross-validate the symbolic formula, the power law and, as a baseline, a constant rate."""
    finders: dict[str, LawFinder] = {
        "formula": partial(_symbolic_formula, seed=seed, gp=gp or GpSettings()),
        "power law": _power_law,
        STEADY: lambda *_: RatePowerLaw(factor=1, exponents=(0, 0, 0, 0)),
    }
    folds, laws = np.unique(steps.runs, return_inverse=True)[1] % MAX_FOLDS, {}
    for name, find in finders.items():
        if progress:
            progress(name)
        held_out = np.empty(len(folds))
        for held in (folds == fold for fold in np.unique(folds)):
            held_out[held] = _residuals(_growth(steps.take(~held), find), steps.take(held))
        growth = _growth(steps, find)
        laws[name] = FittedLaw(growth, _rms(held_out), _rms(_residuals(growth, steps)))
    return laws


def _growth(steps: WearSteps, find: LawFinder) -> WearRate:
    rates = steps.rate_mm_min
    if not (rates > 1e-12).any():
        raise InputError("expected wear that grows in more than one run")
    # A power law needs wear above 0, so a new edge counts as half the smallest reading.
    read_mm = np.concatenate([steps.before_mm, steps.after_mm])
    wear_mm = np.maximum(steps.before_mm, read_mm[read_mm > 1e-12].min() / 2)
    variables = np.column_stack([steps.vc_m_min, steps.fn_mm_rev, steps.step_min, wear_mm])
    scale = np.array([float(f"{middle:.3g}") for middle in np.median(variables, axis=0)])
    usual_rate = float(np.average(rates, weights=steps.step_min))
    return WearRate(
        law=find(variables / scale, rates / usual_rate, steps.step_min / steps.step_min.mean()),
        scale=scale,
        low=variables.min(axis=0),
        high=variables.max(axis=0),
        usual_rate_mm_min=usual_rate,
        least_rate_mm_min=rates[rates > 1e-12].min() / _RATE_ALLOWANCE,
        most_rate_mm_min=rates.max() * _RATE_ALLOWANCE,
    )


def _symbolic_formula(scaled: Floats, rates: Floats, weights: Floats, seed: int, gp: GpSettings) -> SymbolicFormula:
    search = import_extra("gplearn.genetic", "adaptive").SymbolicRegressor(
        population_size=gp.population,
        generations=gp.generations,
        parsimony_coefficient=gp.parsimony,
        function_set=OPERATORS,
        const_range=(-2.0, 2.0),
        init_depth=(1, 4),
        tournament_size=7,
        p_crossover=0.7,
        p_subtree_mutation=0.1,
        p_hoist_mutation=0.05,
        p_point_mutation=0.1,
        low_memory=True,
        random_state=seed,
    )
    search.fit(scaled, rates, sample_weight=weights)
    # gplearn's own choice ignores length, and only this private attribute gives the other programs.
    last = (program for program in search._programs[-1] if program.length_ <= MAX_TOKENS)
    return SymbolicFormula(tokens=tuple(map(_token, min(last, key=lambda program: program.fitness_).program)))


def _token(node: object) -> Token:
    if isinstance(node, float):
        return round(node, 3)
    return VARIABLES[node] if isinstance(node, int | np.integer) else str(node.name)  # type: ignore[attr-defined]


def _power_law(scaled: Floats, rates: Floats, weights: Floats) -> RatePowerLaw:
    """Fit with a logarithmic link, not on logarithms, because a short step may show no growth at all."""
    law = PoissonRegressor(alpha=1e-6, max_iter=1000).fit(np.log(scaled), rates, sample_weight=weights)
    return RatePowerLaw(factor=np.exp(law.intercept_), exponents=tuple(law.coef_.round(6)))


def _residuals(growth: WearRate, steps: WearSteps) -> Floats:
    return growth.ahead_mm(steps.vc_m_min, steps.fn_mm_rev, steps.step_min, steps.before_mm) - steps.after_mm


def _rms(residuals: Floats) -> float:
    return float(np.sqrt(np.mean(residuals**2)))
