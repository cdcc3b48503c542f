"""Detect missing, clipped and out-of-range signals."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from expert.adaptive.signals.bands import MIN_SAMPLES
from expert.machining.arrays import Floats

LARGEST_SAMPLE = 1e15
# A clipped signal piles up on its extreme value. A coarse converter also repeats that value, but its neighbour too.
_CLIPPED_SHARE = 0.01
_MIN_CLIPPED = 4
_PILE_UP = 3


@dataclass(frozen=True)
class Fault:
    """The reason why a signal cannot be trusted. `kind` is for programs and `text` for people."""

    kind: Literal["missing", "stale", "clipped", "out_of_range", "machine", "not_cutting"]
    text: str


def window_fault(window: Floats, channels: Sequence[str]) -> Fault | None:
    """The first fault of a window [channel, sample].

    >>> window_fault(np.clip(np.sin(np.arange(500.0)), -0.8, 0.8)[None], ["Fx"]).kind
    'clipped'
    """
    if window.shape[1] < MIN_SAMPLES:
        return Fault("missing", f"the window has only {window.shape[1]} samples")
    for samples, channel in zip(window, channels, strict=True):
        if not np.isfinite(samples).all():
            return Fault("missing", f"{channel} has gaps")
        if np.abs(samples).max() > LARGEST_SAMPLE:
            return Fault("out_of_range", f"{channel} reads more than any sensor gives")
        counts = np.unique(samples, return_counts=True)[1]
        if len(counts) == 1:
            return Fault("missing", f"{channel} is flat, as from a loose cable")
        for extreme, beside in (counts[:2], counts[:-3:-1]):
            if extreme >= max(_MIN_CLIPPED, _CLIPPED_SHARE * len(samples), _PILE_UP * beside):
                return Fault("clipped", f"{channel} is clipped in {extreme / len(samples):.0%} of its samples")
    return None
