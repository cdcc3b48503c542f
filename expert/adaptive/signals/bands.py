"""Wavelet packet bands of a signal, in true frequency order. Source: Pourmostaghimi and Zadshakoyan 2020."""

from collections.abc import Sequence

import numpy as np

from expert.errors import InputError, import_extra
from expert.machining.arrays import Floats

LEVELS = 4
BANDS = 2**LEVELS
MIN_SAMPLES = 4 * BANDS
# A long filter: with db4, much of a tone leaks into the neighbouring bands.
_WAVELET = "db16"


def band_rms(windows: Floats) -> Floats:
    """The RMS in each of 16 equal bands from 0 to half the sampling rate: [..., sample] to [..., band].

    Their squares add up to the signal's mean square. A steady part, such as the mean force, is in the first.

    >>> tone = np.sin(2 * np.pi * 1720 * np.arange(2048) / 10_000)
    >>> band_edges_hz(int(band_rms(tone).argmax()), 10_000)
    (1562.5, 1875.0)
    """
    if windows.shape[-1] < MIN_SAMPLES:
        raise InputError(f"expected at least {MIN_SAMPLES} samples in a window, got {windows.shape[-1]}")
    samples = windows.shape[-1] // BANDS * BANDS
    packet = import_extra("pywt", "adaptive").WaveletPacket(
        np.array(windows[..., :samples], dtype=float), _WAVELET, mode="periodization", maxlevel=LEVELS, axis=-1
    )
    # Each high-pass step mirrors the spectrum, so the packet's natural order is not that of frequency.
    energies = [np.square(node.data).sum(axis=-1) for node in packet.get_level(LEVELS, order="freq")]
    return np.asarray(np.sqrt(np.stack(energies, axis=-1) / samples))


def band_edges_hz(band: int, rate_hz: float) -> tuple[float, float]:
    """Where a band, counted from 0, begins and ends."""
    width_hz = rate_hz / 2 / BANDS
    return band * width_hz, (band + 1) * width_hz


def band_names(channels: Sequence[str], rate_hz: float) -> tuple[str, ...]:
    """A name for each band, channel after channel.

    >>> band_names(["Fx"], 10_000)[1]
    'Fx 312.5-625 Hz'
    """
    edges = [band_edges_hz(band, rate_hz) for band in range(BANDS)]
    return tuple(f"{channel} {low:g}-{high:g} Hz" for channel in channels for low, high in edges)
