"""Names for the array types that the whole product passes around."""

from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Mask = NDArray[np.bool_]
Amount = TypeVar("Amount", float, Floats)
Columns = Mapping[str, NDArray[Any]]
