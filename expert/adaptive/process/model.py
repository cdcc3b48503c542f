"""The models of wear rate and Ra for one insert, material and depth of cut."""

import math
from typing import Annotated, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from expert.adaptive.process.formula import VARIABLES, SymbolicFormula
from expert.machining.arrays import Floats
from expert.trials.models.model import Model
from expert.trials.plain_data import Array, PlainData
from expert.trials.stored_model import StoredModel

RA_FACTORS = ("vc_m_min", "fn_mm_rev", "wear_mm")
_MAX_SUBSTEPS = 40


class RatePowerLaw(PlainData):
    """A factor times a power of each variable."""

    form: Literal["power-law"] = "power-law"
    factor: float
    exponents: tuple[float, float, float, float]

    def at(self, scaled: Floats) -> Floats:
        return np.asarray(self.factor * np.prod(scaled**self.exponents, axis=-1))

    @property
    def text(self) -> str:
        powers = (f"{name}^{power:.3g}" for name, power in zip(VARIABLES, self.exponents, strict=True) if power)
        return " * ".join([f"{self.factor:.4g}", *powers])


class WearRate(PlainData):
    """The wear rate: `law` times `usual_rate_mm_min`. Variables are clipped to the tested `low` and `high`.

    VB' = VB + step * rate, a variant of the wear model of Pourmostaghimi and Zadshakoyan 2020.
    """

    law: Annotated[SymbolicFormula | RatePowerLaw, Field(discriminator="form")]
    scale: Array
    low: Array
    high: Array
    usual_rate_mm_min: float = Field(gt=1e-15, lt=1e9)
    least_rate_mm_min: float = Field(gt=1e-15, lt=1e9)
    most_rate_mm_min: float = Field(gt=1e-15, lt=1e9)

    @model_validator(mode="after")
    def _check_ranges(self) -> Self:
        arrays = (self.scale, self.low, self.high)
        if not all(array.shape == (len(VARIABLES),) and ((array > 1e-15) & (array < 1e9)).all() for array in arrays):
            raise ValueError("scale, low and high must each be four numbers above 0")
        if (self.low > self.high).any() or self.least_rate_mm_min > self.most_rate_mm_min:
            raise ValueError("a range ends below its start")
        return self

    def scaled(self, vc_m_min: ArrayLike, fn_mm_rev: ArrayLike, step_min: ArrayLike, wear_mm: ArrayLike) -> Floats:
        """The variables as the law takes them, [..., variable]."""
        stacked = np.stack(np.broadcast_arrays(vc_m_min, fn_mm_rev, step_min, wear_mm), axis=-1)
        return np.asarray(np.clip(stacked, self.low, self.high) / self.scale)

    def rate_mm_min(self, vc_m_min: ArrayLike, fn_mm_rev: ArrayLike, step_min: ArrayLike, wear_mm: ArrayLike) -> Floats:
        """Predict the wear rate. It is clipped, because a symbolic formula can have a pole or fall below 0."""
        with np.errstate(all="ignore"):
            rate = self.usual_rate_mm_min * self.law.at(self.scaled(vc_m_min, fn_mm_rev, step_min, wear_mm))
        return np.asarray(np.maximum(np.fmin(rate, self.most_rate_mm_min), self.least_rate_mm_min))

    def ahead_mm(self, vc_m_min: ArrayLike, fn_mm_rev: ArrayLike, step_min: ArrayLike, wear_mm: ArrayLike) -> Floats:
        """The wear after cutting for `step_min`. A step longer than any tested is taken in parts."""
        steps_min, wear = np.asarray(step_min, dtype=float), np.asarray(wear_mm, dtype=float)
        parts = np.clip(np.ceil(steps_min / self.high[2] - 1e-9), 1, _MAX_SUBSTEPS)
        for part in range(math.ceil(parts.max())):
            rate = self.rate_mm_min(vc_m_min, fn_mm_rev, steps_min / parts, wear)
            wear = wear + np.where(part < parts, rate * steps_min / parts, 0)
        return wear

    @property
    def text(self) -> str:
        """The whole formula, with its units."""
        speed, feed, step, wear = self.scale
        return (
            f"next wear = wear + step * {self.usual_rate_mm_min:.4g} mm/min * ({self.law.text}), "
            f"where v = speed / {speed:.4g} m/min, f = feed / {feed:.4g} mm/rev, t = step / {60 * step:.4g} s "
            f"and w = wear / {wear:.4g} mm"
        )


class Process(StoredModel):
    """The stored models. `growth_rmse_mm` is the error of the next wear on held-out runs."""

    kind: Literal["process-model"] = "process-model"
    growth: WearRate
    growth_rmse_mm: float
    roughness: Model

    @model_validator(mode="after")
    def _check_factors(self) -> Self:
        factors = self.roughness.factors
        if tuple(factor.name for factor in factors) != RA_FACTORS or any(factor.levels for factor in factors):
            raise ValueError(f"the roughness model must take the numbers {', '.join(RA_FACTORS)}")
        return self

    def tested(self, factor: str) -> tuple[float, float]:
        """The range of one of RA_FACTORS in the trials."""
        found = self.roughness.factors[RA_FACTORS.index(factor)]
        return found.low, found.high

    def ra_um(self, vc_m_min: ArrayLike, fn_mm_rev: ArrayLike, wear_mm: ArrayLike) -> tuple[Floats, Floats]:
        """Predict Ra and the top of its 90% interval. Wear below the tested range counts as the least tested."""
        wear = np.maximum(wear_mm, self.tested("wear_mm")[0])
        value, _, high = self.roughness.interval(dict(zip(RA_FACTORS, (vc_m_min, fn_mm_rev, wear), strict=True)))
        return value, high
