"""A fitted power law as an equation that people can read."""

from dataclasses import dataclass

import numpy as np

from expert.trials.models.model import Model
from expert.trials.quantities import is_quantity


@dataclass(frozen=True)
class PowerLaw:
    """response = constant * the product of x^exponent, of exp(rate * x) and of each category's multiplier.

    A factor that reaches 0 has a rate in place of an exponent. `taylor_n` is n of vc T^n = C, for a tool life.
    """

    constant: float
    exponents: dict[str, float]
    rates: dict[str, float]
    multipliers: dict[str, dict[str, float]]
    taylor_n: float | None


def power_law(model: Model) -> PowerLaw | None:
    """The constants of a power-law model in the table's own units; None if they lie beyond any float."""
    start = {factor.name: factor.levels[0] if factor.levels else factor.low for factor in model.factors}

    def log_ratio(name: str, value: float | str) -> float:
        return float(np.log(model.predict({**start, name: value}) / model.predict(start)))

    exponents, rates, multipliers = {}, {}, {}
    with np.errstate(all="ignore"):
        log_constant = float(np.log(model.predict(start)))
        for factor in (factor for factor in model.factors if factor.varied):
            name = factor.name
            if factor.levels:
                multipliers[name] = {level: float(np.exp(log_ratio(name, level))) for level in factor.levels}
            elif factor.log:
                exponents[name] = float(log_ratio(name, factor.high) / np.log(factor.high / factor.low))
                log_constant -= exponents[name] * float(np.log(factor.low))
            else:
                rates[name] = log_ratio(name, factor.high) / (factor.high - factor.low)
                log_constant -= rates[name] * factor.low
    if not abs(log_constant) < np.log(np.finfo(float).max):
        return None
    speeds = [exponents.get(factor.name, 0.0) for factor in model.factors if is_quantity(factor, "vc")]
    taylor = is_quantity(model.response, "tool_life") and len(speeds) == 1 and speeds[0] < 0
    return PowerLaw(float(np.exp(log_constant)), exponents, rates, multipliers, -1 / speeds[0] if taylor else None)
