"""A Gaussian process: a linear trend, a curve for each factor, interactions, and noise that varies.

Written on SciPy because scikit-learn's has no priors, which a few dozen cuts need, and no fitted varying noise.
"""

import numpy as np
from scipy.linalg import cho_factor, cho_solve, lapack
from scipy.optimize import minimize

from expert.machining.arrays import Floats
from expert.trials.models.regressors import MAX_CENTRES, GaussianProcess, squared_distances
from expert.trials.models.sample import MethodNotApplicable, Sample

_MAX_TUNED_ON = 400
_MAX_FACTORS = 12
_STEPS = 30
_MIN_NOISE = 1e-6
_OUTLIER_FREEDOM = 4
_OUTLIER_ROUNDS = 4


def fit_gaussian_process(sample: Sample, seed: int) -> GaussianProcess:
    """Tune the kernels on the likelihood, then down-weight outliers.

    Source: Rasmussen and Williams, Gaussian Processes for Machine Learning, 2006, chapters 2, 4 and 5.
    """
    if sample.factor_index.max() >= _MAX_FACTORS:
        raise MethodNotApplicable(f"it takes at most {_MAX_FACTORS} factors")
    mean, deviation = float(sample.means.mean()), float(sample.means.std()) or 1.0
    tuning = _Likelihood(sample.at_most(_MAX_TUNED_ON, seed), mean, deviation)
    bounds = list(zip(tuning.prior - 4 * tuning.prior_sd, tuning.prior + 4 * tuning.prior_sd, strict=True))
    options = {"maxiter": _STEPS, "ftol": 1e-4}
    tuned = minimize(tuning.cost, tuning.prior, jac=True, method="L-BFGS-B", bounds=bounds, options=options).x
    whole = _Likelihood(sample.at_most(MAX_CENTRES, seed), mean, deviation)
    signal, noise = whole.covariance(tuned)[0], whole.noise(tuned)
    robust_noise = noise
    for _ in range(_OUTLIER_ROUNDS):
        inverse = _inverse(signal + np.diag(robust_noise))[0]
        weights = inverse @ whole.values
        # The expected squared noise of each reading gives its variance under Student's t.
        squared = (robust_noise * weights) ** 2 + robust_noise - robust_noise**2 * np.diag(inverse)
        robust_noise = (_OUTLIER_FREEDOM * noise + squared) / (_OUTLIER_FREEDOM + 1)
    trend, variances, rates, nugget, slopes = whole.split(tuned)
    return GaussianProcess(
        centres=whole.sample.coded,
        weights=cho_solve(cho_factor(signal + np.diag(robust_noise)), whole.values) / deviation,
        centre_noise=robust_noise * deviation**2,
        variances=variances * deviation**2,
        rates=rates[:, sample.factor_index],
        trend_variance=trend * deviation**2,
        noise=(nugget + _MIN_NOISE) * deviation**2 + sample.repeat_variance,
        noise_slopes=slopes,
        mean=mean,
    )


class _Likelihood:
    """The parameters are logarithms, in the order of `split`, each under a normal prior."""

    def __init__(self, sample: Sample, mean: float, deviation: float) -> None:
        self.sample = sample
        self.values = (sample.means - mean) / deviation
        self.repeat_noise = sample.repeat_variance / deviation**2 / sample.counts
        count = sample.factor_index.max() + 1
        parts = [sample.coded[:, sample.factor_index == factor] for factor in range(count)]
        self.distances = np.array([squared_distances(part, part).ravel() for part in parts])
        self.trend = (1 + sample.coded @ sample.coded.T).ravel()
        # Which factors each kernel reads: all of them, the numbers alone, and each by itself.
        numbers = np.isin(np.arange(count), sample.factor_index[sample.numeric])
        narrower = [row for row in (numbers, *np.eye(count, dtype=bool)[numbers]) if row.any() and not row.all()]
        self.reads = np.array([np.ones(count, dtype=bool), *narrower])
        sizes = [1, len(self.reads), self.reads.sum(), 1, len(sample.factor_index)]
        self.cuts = np.cumsum(sizes)[:-1]
        # Cutting is smooth, so a kernel is expected to reach across the whole tested range.
        self.prior = np.repeat([-1.0, -1.5, -0.5, -3.5, 0.0], sizes)
        self.prior_sd = np.repeat([1.5, 2.0, 1.5, 2.5, 0.25], sizes)

    def split(self, parameters: Floats) -> tuple[float, Floats, Floats, float, Floats]:
        """The trend's variance, each kernel's variance, its rates by factor, the noise and the noise's slopes."""
        trend, variances, read_rates, nugget, slopes = np.split(parameters, self.cuts)
        rates = np.zeros(self.reads.shape)
        rates[self.reads] = np.exp(read_rates)
        return float(np.exp(trend[0])), np.exp(variances), rates, float(np.exp(nugget[0])), slopes

    def noise(self, parameters: Floats) -> Floats:
        *_, nugget, slopes = self.split(parameters)
        return (nugget + self.repeat_noise) * np.exp(self.sample.coded @ slopes) + _MIN_NOISE

    def covariance(self, parameters: Floats) -> tuple[Floats, Floats, Floats]:
        """The covariance without noise; and for each kernel, flat, its values and its decay."""
        trend, variances, rates, _, _ = self.split(parameters)
        distance = np.sqrt(rates @ self.distances)
        decay = variances[:, None] * np.exp(-distance)
        kernels = decay * (1 + distance)
        return (trend * self.trend + kernels.sum(axis=0)).reshape(len(self.values), -1), kernels, decay

    def cost(self, parameters: Floats) -> tuple[float, Floats]:
        """Minus the logarithm of the posterior, and its gradient."""
        trend, _, rates, nugget, slopes = self.split(parameters)
        signal, kernels, decay = self.covariance(parameters)
        noise = self.noise(parameters)
        inverse, log_determinant = _inverse(signal + np.diag(noise))
        weights = inverse @ self.values
        derivative = (inverse - np.outer(weights, weights)) / 2
        flat, diagonal = derivative.ravel(), np.diag(derivative)
        gradient = np.concatenate(
            [
                [trend * flat @ self.trend],
                kernels @ flat,
                (-rates / 2 * ((decay * flat) @ self.distances.T))[self.reads],
                [nugget * diagonal @ np.exp(self.sample.coded @ slopes)],
                (diagonal * (noise - _MIN_NOISE)) @ self.sample.coded,
            ]
        )
        z_scores = (parameters - self.prior) / self.prior_sd
        return float(
            self.values @ weights + log_determinant + z_scores @ z_scores
        ) / 2, gradient + z_scores / self.prior_sd


def _inverse(covariance: Floats) -> tuple[Floats, float]:
    """The inverse and the logarithm of the determinant."""
    factor, failed = lapack.dpotrf(covariance, lower=True)
    if failed:
        raise MethodNotApplicable("its equations have no stable solution on these cuts")
    lower = lapack.dpotri(factor, lower=True)[0]
    return lower + np.tril(lower, -1).T, 2 * float(np.log(np.diag(factor)).sum())
