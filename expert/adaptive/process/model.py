"""The models of wear rate and Ra for one insert, material and depth of cut."""

from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import model_validator

from expert.adaptive.process.wear_rate import WearRate
from expert.machining.arrays import Floats
from expert.trials.models.model import Model
from expert.trials.stored_model import StoredModel

RA_FACTORS = ("vc_m_min", "fn_mm_rev", "wear_mm")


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
