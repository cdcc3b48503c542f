"""Fit each method, compare them on held-out cuts, and keep the best."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

import numpy as np
from threadpoolctl import threadpool_limits

from expert.errors import InputError
from expert.files.headers import fold
from expert.machining.arrays import Floats
from expert.trials.factors import coded_rows, factor_index
from expert.trials.measurements import Measurements
from expert.trials.models.folds import Folds, split
from expert.trials.models.intervals import checked_coverage, half_width
from expert.trials.models.model import Errors, Model, unscaled
from expert.trials.models.regressors import AnyRegressor
from expert.trials.models.sample import MethodNotApplicable, Sample
from expert.trials.options import chosen_name

# To beat the mean, a model must cut its error by this share, and by this many standard errors: the best of
# several methods often comes out a little ahead on pure noise.
_TO_BEAT_THE_MEAN = (0.05, 1.65)
# On few cuts the lowest held-out error is often luck. So this method, the steadiest over many tables, is kept
# unless another is clearly better.
USUAL_METHOD = "gaussian-process"
_TO_BEAT_THE_USUAL = (0.25, 2.5)
# Whether the factors and the response are fitted as logarithms.
_SCALES = {"log": (True, True), "log response": (False, True), "plain": (False, False)}


@dataclass(frozen=True)
class Method:
    """The module and function of a method (imported on use, as some load slowly), and the scales that it tries."""

    module: str
    function: str
    scales: tuple[str, ...]
    other_names: tuple[str, ...]


METHODS = {
    "power-law": Method("polynomials", "fit_linear", ("log",), ("power", "taylor")),
    "quadratic": Method("polynomials", "fit_quadratic", ("log", "plain"), ("rsm", "response-surface")),
    "network": Method("network", "fit_network", ("log",), ("mlp", "ann")),
    "radial-basis": Method("radial_basis", "fit_radial_basis", ("plain",), ("rbf",)),
    "gaussian-process": Method("gaussian_process", "fit_gaussian_process", ("log response", "log"), ("gp",)),
}


@dataclass(frozen=True)
class Candidate:
    """A model fitted on every row, and what its method predicted for each row while that row was held out."""

    model: Model
    held_out: Floats

    @property
    def error(self) -> float:
        errors = self.model.held_out
        return errors.mae if errors.mape_pct is None else errors.mape_pct


@dataclass(frozen=True)
class Fit:
    """The candidates, the chosen one first and then by their error, beside the held-out error of guessing the mean."""

    measurements: Measurements
    folds: Folds
    candidates: tuple[Candidate, ...]
    mean_errors: Errors
    skipped: dict[str, str]

    @property
    def model(self) -> Model:
        return self.candidates[0].model

    @property
    def notes(self) -> tuple[str, ...]:
        return self.measurements.notes + self.folds.notes


def fit(
    measurements: Measurements,
    method: str = "auto",
    folds: int | None = None,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> Fit:
    """Cross-validate one method, several separated by commas, or with `auto` all of them."""
    aliases = {name: one.other_names for name, one in METHODS.items()}
    typed = list(METHODS) if fold(method) == "auto" else method.split(",")
    names = dict.fromkeys(chosen_name(name, aliases, "method", "auto, ") for name in typed)
    parts = split(measurements, folds, seed)
    candidates, skipped = [], {}
    for name in names:
        if progress:
            progress(name)
        try:
            candidates.append(_best_scale(name, measurements, parts, seed))
        except MethodNotApplicable as reason:
            skipped[name] = str(reason)
    if not candidates:
        cause = "; ".join(f"{name} cannot be fitted: {reason}" for name, reason in skipped.items())
        raise InputError(cause, "method", measurements.source or None)
    candidates.sort(key=lambda candidate: (candidate.model.unfit, candidate.error))
    usual = next((one for one in candidates if one.model.method == USUAL_METHOD), candidates[0])
    chosen = _kept_or_beaten(usual, candidates[0], measurements.values, parts)
    candidates.sort(key=lambda candidate: candidate is not chosen)
    mean_errors = Errors.between(_baseline(np.mean, measurements.values, parts), measurements.values)
    return Fit(measurements, parts, tuple(candidates), mean_errors, skipped)


def _best_scale(name: str, measurements: Measurements, parts: Folds, seed: int) -> Candidate:
    positive = measurements.values.min() > 0
    if name == "power-law" and not positive:
        raise MethodNotApplicable("it needs a response that is always above 0")
    method = METHODS[name]
    fitter = getattr(import_module(f"expert.trials.models.{method.module}"), method.function)
    # The matrices are small: more threads only wait on each other.
    with threadpool_limits(1):
        scales = method.scales if positive else ("plain",)
        tried = [_candidate(name, fitter, scale, measurements, parts, seed) for scale in scales]
    best = min(tried, key=lambda candidate: candidate.error)
    return _kept_or_beaten(tried[0], best, measurements.values, parts) if name == USUAL_METHOD else best


def _kept_or_beaten(usual: Candidate, best: Candidate, measured: Floats, parts: Folds) -> Candidate:
    scale = measured if measured.min() > 0 else 1
    errors, usual_errors = (np.abs(one.held_out - measured) / scale for one in (best, usual))
    only_fit = usual.model.unfit and not best.model.unfit
    return best if only_fit or _clearly_lower(errors, usual_errors, parts, *_TO_BEAT_THE_USUAL) else usual


def _candidate(
    name: str, fitter: Callable[[Sample, int], AnyRegressor], scale: str, data: Measurements, parts: Folds, seed: int
) -> Candidate:
    log_factors, log = _SCALES[scale]
    factors = data.factors(log_factors)
    coded, columns = coded_rows(factors, data.settings), factor_index(factors)
    scaled = np.log(data.values) if log else data.values
    middles, spreads = np.empty(len(data)), np.empty(len(data))
    for part in range(parts.count):
        held = parts.folds == part
        sample = Sample.of(coded[~held], columns, scaled[~held])
        if len(sample) < 2:
            raise MethodNotApplicable("holding a group out leaves one setting to learn from")
        surface = fitter(sample, seed)
        middles[held], spreads[held] = surface.at(coded[held]), surface.spread(coded[held])
    surface = fitter(Sample.of(coded, columns, scaled), seed)
    residuals = np.abs(middles - scaled) / spreads
    least = 0 if data.values.min() >= 0 else -np.inf
    held_out, in_sample = (np.maximum(unscaled(values, log), least) for values in (middles, surface.at(coded)))
    model = Model(
        source=data.source,
        method=name,
        unfit=not _beats_the_mean(held_out, data.values, parts),
        response=data.response.model_copy(update={"log": log}),
        factors=factors,
        rows=len(data),
        held_out=Errors.between(held_out, data.values),
        in_sample=Errors.between(in_sample, data.values),
        coverage=checked_coverage(residuals, parts.folds, parts.unit_count),
        half_width=half_width(residuals, parts.unit_count),
        never_negative=least == 0,
        surface=surface,
    )
    return Candidate(model, held_out)


def _baseline(average: Callable[[Floats], float], values: Floats, parts: Folds) -> Floats:
    """For each row, the average of the other folds."""
    return np.array([average(values[parts.folds != part]) for part in range(parts.count)])[parts.folds]


def _beats_the_mean(predicted: Floats, measured: Floats, parts: Folds) -> bool:
    """Whether held-out errors are clearly below those of the mean, and of the median, which ignores outliers."""
    if np.ptp(measured) == 0:
        return False
    if measured.min() > 0:
        predicted, measured = np.log(np.maximum(predicted, measured.min() / 2)), np.log(measured)
    baselines = (_baseline(average, measured, parts) for average in (np.mean, np.median))
    errors = np.abs(predicted - measured)
    return all(_clearly_lower(errors, np.abs(one - measured), parts, *_TO_BEAT_THE_MEAN) for one in baselines)


def _clearly_lower(errors: Floats, others: Floats, parts: Folds, share: float, standard_errors: float) -> bool:
    """Compare two methods' held-out errors, setting by setting."""
    gains = np.bincount(parts.settings, others - errors) / np.bincount(parts.settings)
    chance = standard_errors * gains.std(ddof=1) / np.sqrt(len(gains))
    return bool(gains.mean() > max(chance, share * others.mean()))
