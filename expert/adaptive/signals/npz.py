"""Signals in a NumPy archive (.npz), read without pickle and within a limit of size."""

import math
import os
import zipfile
import zlib
from tokenize import TokenError
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from expert.errors import InputError
from expert.files.decoding import AnyPath, open_binary
from expert.files.limits import MEGABYTE
from expert.machining.arrays import Floats

ARCHIVE_BYTES = 400 * MEGABYTE
MAX_SAMPLES = 50_000_000
_SIGNAL_NAMES = ("signals", "windows")
_RATE_NAMES = ("rate_hz", "fs_hz", "fs", "rate", "sample_rate", "sampling_rate")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, TypeError, RuntimeError, SyntaxError, TokenError)


def read_npz(path: AnyPath) -> tuple[Floats, tuple[str, ...], float | None]:
    """Samples [window, channel, sample], the channels' names, and the sampling rate if the archive has it."""
    place = os.fspath(path)
    arrays = _arrays(path)
    numeric = {name: array for name, array in arrays.items() if array.dtype.kind in "fiu"}
    found = [name for name in _SIGNAL_NAMES if name in numeric] or [name for name in numeric if numeric[name].size > 1]
    if len(found) != 1 or not 1 <= numeric[found[0]].ndim <= 3:
        raise InputError("expected an array named signals, of shape (windows, channels, samples)", place=place)
    signals = numeric[found[0]]
    labels = [array for name, array in arrays.items() if name.startswith("channel") and array.dtype.kind in "US"]
    try:
        names = tuple(str(name) for name in labels[0].astype(str).ravel()) if labels else ()
    except (ValueError, SystemError):
        raise InputError("the names of the channels are not readable text", "channels", place) from None
    if signals.ndim == 2 and len(names) > 1:
        signals = (signals if len(signals) == len(names) else signals.T)[None]
    elif signals.ndim < 3:
        signals = np.atleast_2d(signals)[:, None]
    if names and len(names) != signals.shape[1]:
        raise InputError(f"{len(names)} names for {signals.shape[1]} channels", "channels", place)
    rates = [float(numeric[name].item()) for name in _RATE_NAMES if name in numeric and numeric[name].size == 1]
    names = names or tuple(f"channel_{number + 1}" for number in range(min(signals.shape[1], 1000)))
    return signals.astype(np.float64), names, rates[0] if rates else None


def _arrays(path: AnyPath) -> dict[str, NDArray[Any]]:
    arrays, room = {}, MAX_SAMPLES
    with open_binary(path, ARCHIVE_BYTES) as stream:
        try:
            with zipfile.ZipFile(stream) as archive:
                for name in (name for name in archive.namelist() if name.endswith(".npy")):
                    with archive.open(name) as member:
                        room -= _declared_size(member)
                        if room < 0:
                            raise InputError(f"the archive is above the limit of {MAX_SAMPLES:,} numbers")
                        member.seek(0)
                        arrays[name.removesuffix(".npy")] = npy.read_array(member, allow_pickle=False)
        except InputError as error:
            raise error.at(os.fspath(path)) from None
        except _DAMAGE:
            cause = "expected an archive of plain arrays, as numpy.savez writes; this one is damaged or holds objects"
            raise InputError(cause, place=os.fspath(path)) from None
    return arrays


def _declared_size(member: IO[bytes]) -> int:
    """An array's size in numbers of 8 bytes, from its header: NumPy would set the memory aside before reading."""
    read_header = npy.read_array_header_1_0 if npy.read_magic(member) == (1, 0) else npy.read_array_header_2_0
    shape, _, dtype = read_header(member)
    return math.prod(max(abs(size), 1) for size in shape) * max(1, dtype.itemsize // 8)
