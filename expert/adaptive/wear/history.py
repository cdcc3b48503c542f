"""Running statistics of one tool. Each class takes one row at a time, so it cannot use later rows."""

from collections import deque

import numpy as np

from expert.machining.arrays import Floats


class History:
    """Each feature's recent level, and its change since the edge was new.

    >>> history = History(rows=1)
    >>> history.add(np.array([5.0])).tolist(), history.add(np.array([7.0])).tolist()
    ([5.0, 0.0], [7.0, 2.0])
    """

    def __init__(self, rows: int) -> None:
        self._rows = rows
        self._recent: deque[Floats] = deque(maxlen=rows)
        self._when_new: Floats = np.array(np.nan)

    def add(self, features: Floats) -> Floats:
        """Return the levels, then the changes. A gap takes the feature's last value, or stays NaN if there is none."""
        still_new = len(self._recent) < self._rows
        self._recent.append(np.where(np.isnan(features), self._recent[-1], features) if self._recent else features)
        level = np.median(self._recent, axis=0)
        self._when_new = np.where(still_new | np.isnan(self._when_new), level, self._when_new)
        return np.concatenate([level, level - self._when_new])


class RunningMax:
    """The maximum so far of a running mean of the raw estimates, so that wear never falls.

    >>> running_max = RunningMax(rows=1)
    >>> [running_max.add(raw) for raw in (0.1, 0.3, 0.2)]
    [0.1, 0.3, 0.3]
    """

    def __init__(self, rows: int) -> None:
        self._share = 2 / (rows + 1)
        self._mean: float | None = None
        self._most = 0.0

    def add(self, raw: float, trusted: bool = True) -> float:
        """The wear now. An estimate that is not `trusted` counts for its own row only."""
        mean = raw if self._mean is None else self._share * raw + (1 - self._share) * self._mean
        wear = max(self._most, mean)
        if trusted:
            self._mean, self._most = mean, wear
        return wear
