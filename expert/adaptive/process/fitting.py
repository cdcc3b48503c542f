"""Fit wear ahead and Ra, each against a plain power law on runs left out, and keep the better."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from sklearn.linear_model import PoissonRegressor

from expert.adaptive.process.formula import MOST_TOKENS, OPERATORS, Token
from expert.adaptive.process.model import RA_FACTORS, Process
from expert.adaptive.process.steps import Steps
from expert.adaptive.process.wear_rate import VARIABLES, Growth, PowerLaw, SymbolicFormula
from expert.errors import InputError, import_extra
from expert.machining.arrays import Floats
from expert.trials.measurements import Measurements
from expert.trials.models.fitting import Fit, fit

MOST_FOLDS = 12
RA_METHODS = "network,power-law"
STEADY = "steady rate"
# The rate is kept within this factor of the slowest and the fastest that were measured.
_RATE_REACH = 2


@dataclass(frozen=True)
class GpSettings:
    """How hard to search for a formula. Each term must earn `parsimony` of the usual rate, which keeps it short."""

    population: int = 400
    generations: int = 12
    parsimony: float = 0.005


USUAL_GP_SETTINGS = GpSettings()


@dataclass(frozen=True)
class Law:
    """One kind of law fitted on every step, with its errors in the next wear."""

    growth: Growth
    held_out_rmse_mm: float
    in_sample_rmse_mm: float


@dataclass(frozen=True)
class ProcessFit:
    """The model, and the comparisons from which it came."""

    process: Process
    laws: dict[str, Law]
    roughness: Fit
    steps: int
    runs: int


def fit_process(
    steps: Steps,
    source: str = "",
    seed: int = 0,
    breeding: GpSettings = USUAL_GP_SETTINGS,
    progress: Callable[[str], None] | None = None,
) -> ProcessFit:
    """Both models, from one table of steps."""
    roughness = fit_roughness(steps, seed)
    laws = compare_laws(steps, seed, breeding, progress)
    best = min((law for name, law in laws.items() if name != STEADY), key=lambda law: law.held_out_rmse_mm)
    process = Process(
        source=source, growth=best.growth, growth_rmse_mm=best.held_out_rmse_mm, roughness=roughness.model
    )
    return ProcessFit(process, laws, roughness, len(steps.runs), len(set(steps.runs)))


def fit_roughness(steps: Steps, seed: int = 0) -> Fit:
    """Ra from speed, feed and wear: the paper's network against a power law."""
    measured = steps.take(~np.isnan(steps.ra_um) & (steps.after_mm > 0))
    if not len(measured.runs):
        raise InputError("expected measured roughness, but the column is empty", "ra_um")
    settings = dict(zip(RA_FACTORS, (measured.vc_m_min, measured.fn_mm_rev, measured.after_mm), strict=True))
    return fit(Measurements.of(settings, "ra_um", measured.ra_um, measured.runs), RA_METHODS, seed=seed)


def compare_laws(
    steps: Steps, seed: int = 0, breeding: GpSettings = USUAL_GP_SETTINGS, progress: Callable[[str], None] | None = None
) -> dict[str, Law]:
    """The bred formula, the power law and, for scale, one rate for every cut."""
    finders: dict[str, Callable[[Floats, Floats, Floats], SymbolicFormula | PowerLaw]] = {
        "formula": partial(_bred, seed=seed, breeding=breeding),
        "power law": _power_law,
        STEADY: lambda *_: PowerLaw(factor=1, exponents=(0, 0, 0, 0)),
    }
    folds, laws = np.unique(steps.runs, return_inverse=True)[1] % MOST_FOLDS, {}
    for name, find in finders.items():
        if progress:
            progress(name)
        held_out = np.empty(len(folds))
        for held in (folds == fold for fold in np.unique(folds)):
            held_out[held] = _misses(_growth(steps.take(~held), find), steps.take(held))
        growth = _growth(steps, find)
        laws[name] = Law(growth, _rms(held_out), _rms(_misses(growth, steps)))
    return laws


def _growth(steps: Steps, find: Callable[[Floats, Floats, Floats], SymbolicFormula | PowerLaw]) -> Growth:
    rates = steps.rate_mm_min
    if not (rates > 1e-12).any():
        raise InputError("expected wear that grows in more than one run")
    # A new edge has no wear, of which there is no power: it counts as half the least that was read.
    read_mm = np.concatenate([steps.before_mm, steps.after_mm])
    wear_mm = np.maximum(steps.before_mm, read_mm[read_mm > 1e-12].min() / 2)
    variables = np.column_stack([steps.vc_m_min, steps.fn_mm_rev, steps.step_min, wear_mm])
    scale = np.array([float(f"{middle:.3g}") for middle in np.median(variables, axis=0)])
    usual_rate = float(np.average(rates, weights=steps.step_min))
    return Growth(
        law=find(variables / scale, rates / usual_rate, steps.step_min / steps.step_min.mean()),
        scale=scale,
        low=variables.min(axis=0),
        high=variables.max(axis=0),
        usual_rate_mm_min=usual_rate,
        least_rate_mm_min=rates[rates > 1e-12].min() / _RATE_REACH,
        most_rate_mm_min=rates.max() * _RATE_REACH,
    )


def _bred(scaled: Floats, rates: Floats, weights: Floats, seed: int, breeding: GpSettings) -> SymbolicFormula:
    breeder = import_extra("gplearn.genetic", "adaptive").SymbolicRegressor(
        population_size=breeding.population,
        generations=breeding.generations,
        parsimony_coefficient=breeding.parsimony,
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
    breeder.fit(scaled, rates, sample_weight=weights)
    # gplearn's own pick ignores length, and it offers a program only as text or by these attributes.
    last = (program for program in breeder._programs[-1] if program.length_ <= MOST_TOKENS)
    return SymbolicFormula(tokens=tuple(map(_token, min(last, key=lambda program: program.fitness_).program)))


def _token(node: object) -> Token:
    if isinstance(node, float):
        return round(node, 3)
    return VARIABLES[node] if isinstance(node, int | np.integer) else str(node.name)  # type: ignore[attr-defined]


def _power_law(scaled: Floats, rates: Floats, weights: Floats) -> PowerLaw:
    """Fitted through a logarithmic link, not on logarithms, because a short step may show no growth at all."""
    law = PoissonRegressor(alpha=1e-6, max_iter=1000).fit(np.log(scaled), rates, sample_weight=weights)
    return PowerLaw(factor=np.exp(law.intercept_), exponents=tuple(law.coef_.round(6)))


def _misses(growth: Growth, steps: Steps) -> Floats:
    return growth.ahead_mm(steps.vc_m_min, steps.fn_mm_rev, steps.step_min, steps.before_mm) - steps.after_mm


def _rms(misses: Floats) -> float:
    return float(np.sqrt(np.mean(misses**2)))
