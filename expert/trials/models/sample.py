"""The training sample of a method: each coded setting once, with statistics of its replicates."""

from dataclasses import dataclass

import numpy as np

from expert.machining.arrays import Floats, Ints


class MethodNotApplicable(Exception):
    """A method cannot be fitted on this sample. The message says why, and other methods may still work."""


@dataclass(frozen=True)
class Sample:
    """`means`, `lows` and `highs` are over each setting's readings, on the fitted scale."""

    coded: Floats
    factor_index: Ints
    means: Floats
    lows: Floats
    highs: Floats
    counts: Floats
    repeat_variance: float
    """The variance of readings at one setting; 0 without replicates."""

    @classmethod
    def of(cls, coded: Floats, factor_index: Ints, values: Floats) -> "Sample":
        settings, setting, counts = np.unique(coded, axis=0, return_inverse=True, return_counts=True)
        means = np.bincount(setting, values) / counts
        lows, highs = means.copy(), means.copy()
        np.minimum.at(lows, setting, values)
        np.maximum.at(highs, setting, values)
        repeat_variance = float(((values - means[setting]) ** 2).sum() / max(len(values) - len(settings), 1))
        return cls(settings, factor_index, means, lows, highs, counts.astype(float), repeat_variance)

    def __len__(self) -> int:
        return len(self.means)

    @property
    def numeric(self) -> Ints:
        """The coded columns that are numbers, not levels of a category."""
        return np.flatnonzero(np.bincount(self.factor_index)[self.factor_index] == 1)

    def at_most(self, settings: int, seed: int) -> "Sample":
        """Take a random subset, if the sample has more than this many settings."""
        if len(self) <= settings:
            return self
        kept = np.sort(np.random.default_rng(seed).choice(len(self), settings, replace=False))
        means, lows, highs, counts = (column[kept] for column in (self.means, self.lows, self.highs, self.counts))
        return Sample(self.coded[kept], self.factor_index, means, lows, highs, counts, self.repeat_variance)
