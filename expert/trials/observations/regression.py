"""Bayesian regression of log(measured / textbook) on the logarithms of speed, feed and depth.

The textbook is the prior's mean. Each pair of material and tool has its own level and slopes, which are correlated
with those of other pairs by their likeness. Source: Rasmussen and Williams, Gaussian Processes for Machine Learning,
2006, chapter 2; Gelman and others, Bayesian Data Analysis, chapter 14, for the unknown scale.
"""

from dataclasses import dataclass

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.trials.observations.settings import Prior

SPEED = 1
"""The place of the slope in speed among the weights."""
# The prior's scale counts as this many readings.
_PRIOR_READINGS = 6
_NORMAL_95 = 1.6449
_ROUNDS = 8


def terms(speed: Floats, feed: Floats, depth: Floats) -> Floats:
    """The regression's terms as [cut, term], from each value's ratio to the catalog's."""
    return np.stack([np.ones(len(speed)), np.log(speed), np.log(feed), np.log(depth)], axis=1)


def t_quantile(freedom: float) -> float:
    """Student's t at 95%, by Fisher's series, which spares advice the import of SciPy.

    >>> round(t_quantile(6), 2), round(t_quantile(30), 3)
    (1.94, 1.697)
    """
    z = _NORMAL_95
    return z + (z**3 + z) / (4 * freedom) + (5 * z**5 + 16 * z**3 + 3 * z) / (96 * freedom**2)


@dataclass(frozen=True)
class Posterior:
    """For each kind of tool, the mean and covariance of its weights."""

    weights: Floats
    covariances: Floats
    noise_variance: float
    widths: Floats
    """The deviations on each side that hold nine readings in ten."""

    def shift(self, kinds: Ints, at: Floats) -> Floats:
        """The logarithm of the forecast over the textbook's."""
        return np.asarray(np.einsum("ij,ij->i", self.weights[kinds], at))

    def half_width(self, kinds: Ints, at: Floats) -> Floats:
        """Of the 90% range of one new reading, in logarithms."""
        variance = np.einsum("ij,ijk,ik->i", at, self.covariances[kinds], at)
        return np.asarray(self.widths[kinds] * np.sqrt(variance + self.noise_variance))


def prior_only(prior: Prior) -> Posterior:
    """One kind of tool, of which nothing was observed."""
    variances = np.square(prior[:-1])
    width = np.array([t_quantile(_PRIOR_READINGS)])
    return Posterior(np.zeros((1, len(variances))), np.diag(variances)[np.newaxis], prior.noise**2, width)


class Regression:
    """`at` has the terms of each reading, `residuals` its log(measured / textbook), and `likeness` that of each two."""

    def __init__(self, at: Floats, residuals: Floats, likeness: Floats, prior: Prior, wild_deviations: float) -> None:
        self._prior, self._variances = prior, np.square(prior[:-1])
        self._scaled = at * self._variances
        signal, usual = likeness * (self._scaled @ at.T), prior.noise**2
        noise = np.full(len(residuals), usual)
        for _ in range(_ROUNDS):
            self._inverse = np.linalg.inv(signal + np.diag(noise))
            self._solved = self._inverse @ residuals
            # What the other readings predict for each one, and how surely.
            precision = np.diag(self._inverse)
            missed, doubt = self._solved / precision, 1 / precision - noise
            # Past the limit, the further off a reading is, the less it pulls.
            beyond = np.maximum(np.abs(missed) / np.sqrt(doubt + usual) / wild_deviations, 1)
            used, noise = noise, (doubt + usual) * beyond**3 - doubt
            if np.allclose(noise, used, rtol=0.05):
                break
        self.trust: Floats = (doubt + usual) / (doubt + used)
        """1 for an ordinary reading, and near 0 for a wild one."""
        self._freedom = _PRIOR_READINGS + len(residuals)
        self._scale = float(np.sqrt((_PRIOR_READINGS + residuals @ self._solved) / self._freedom))

    def posterior(self, likeness: Floats, most_speed_slope: Floats | float = np.inf) -> Posterior:
        """For kinds of tool with this likeness to each reading, as [kind, reading]."""
        cross = likeness[:, np.newaxis, :] * self._scaled.T
        weights = cross @ self._solved
        explained = (cross.reshape(-1, len(self._solved)) @ self._inverse).reshape(cross.shape) @ cross.swapaxes(1, 2)
        covariances = np.diag(self._variances) - explained
        # A slope past its bound is held there, and the other weights make up for it.
        excess = np.maximum(weights[:, SPEED] - most_speed_slope, 0)
        weights -= covariances[:, SPEED] * (excess / covariances[:, SPEED, SPEED])[:, np.newaxis]
        # The scatter of the readings says as much about a tool as they do.
        share = likeness.max(axis=1) ** 2
        widths = share * self._scale * t_quantile(self._freedom) + (1 - share) * t_quantile(_PRIOR_READINGS)
        return Posterior(weights, covariances, self._prior.noise**2, widths)
