"""A simulated lathe. Its edges differ from the controller's models, and from each other, by random scatter."""

import math

import numpy as np

from expert.adaptive.control.cut import Cut, SpeedFeed
from expert.adaptive.control.settings import Scatter
from expert.adaptive.signals.bands import BANDS
from expert.adaptive.signals.readings import Sensor
from expert.machining.arrays import Floats

SENSOR = Sensor(channels=("vibration",), rate_hz=10_000, window_samples=1024)
WEAR_BANDS = (1, 5, 10, 13)
"""Counted from 0: the bands that followed wear in Pourmostaghimi and Zadshakoyan 2020."""
_CLIPPED_AT = 0.5


class Edge:
    """One simulated edge. The same `seed` gives the same properties, and the same scatter in each step and part."""

    def __init__(self, cut: Cut, scatter: Scatter, seed: tuple[int, ...]) -> None:
        self._cut, self._scatter, self.wear_mm = cut, scatter, 0.0
        edge_random, self._wear_random, self._ra_random, self._signal_random = np.random.default_rng(seed).spawn(4)
        # The Ra model's error on held-out runs, shared evenly between the edge and the part.
        self._ra_scatter = (cut.process.roughness.held_out.rms_pct or 0) / 100 / math.sqrt(2)
        self.wear_factor = math.exp(edge_random.normal(0, scatter.tool_wear_scatter))
        self._speed_exponent = edge_random.normal(0, scatter.speed_exponent_scatter)
        self._ra_factor = math.exp(edge_random.normal(0, self._ra_scatter))
        self._gain = math.exp(edge_random.normal(0, scatter.sensor_gain_scatter))
        self._share_left, self._start_mm, self._step_factor = 0.0, 0.0, 1.0

    def wear_for(self, setting: SpeedFeed, minutes: float, share: float = 1) -> None:
        """Cut a `share` of a step of `minutes`. At one setting, the shares add up to exactly the whole step."""
        growth, scatter = self._cut.process.growth, self._scatter.step_wear_scatter
        if self._share_left < 1e-9:
            self._share_left, self._start_mm = 1.0, self.wear_mm
            self._step_factor = math.exp(self._wear_random.normal(-(scatter**2) / 2, scatter))
        factor = self._step_factor * self.wear_factor * (setting.vc_m_min / growth.scale[0]) ** self._speed_exponent
        self.wear_mm += (float(growth.ahead_mm(*setting, minutes * factor, self._start_mm)) - self._start_mm) * share
        self._share_left -= share

    def ra_um(self, setting: SpeedFeed) -> float:
        """The Ra that this edge leaves now, without the scatter between parts."""
        return float(self._cut.process.ra_um(*setting, self.wear_mm)[0]) * self._ra_factor

    def part_factor(self) -> float:
        """Draw the factor on Ra for the next part."""
        return math.exp(self._ra_random.normal(0, self._ra_scatter))

    def vibration(self, setting: SpeedFeed, faults: bool = True) -> Floats:
        """A window [1, sample] of noise that grows with the chip and the speed, and in WEAR_BANDS with wear too."""
        random, scatter, samples = self._signal_random, self._scatter, SENSOR.window_samples
        strengths = np.exp(random.normal(0, scatter.band_scatter, BANDS))
        strengths[list(WEAR_BANDS)] *= 1 + scatter.band_growth * self.wear_mm / self._cut.settings.wear_limit
        spectrum = np.fft.rfft(random.normal(size=samples)) * np.append(np.repeat(strengths, samples // 2 // BANDS), 0)
        level = self._gain * math.sqrt(np.prod(np.divide(setting, self._cut.high)))
        window, chance = np.fft.irfft(spectrum)[None] * level, random.random()
        if not faults or chance >= scatter.fault_share:
            return window
        return np.clip(window, -_CLIPPED_AT * level, _CLIPPED_AT * level) * (chance < scatter.fault_share / 2)
