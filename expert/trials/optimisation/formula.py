"""A polynomial or power law as a paper states it, read without evaluating any code."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from expert.errors import InputError
from expert.machining.arrays import Floats
from expert.machining.numerals import plain_form

LONGEST_FORMULA = 5000
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_PIECE = re.compile(
    rf" ?(?P<joint>[-+*/]?) ?(?P<minus>-?) ?(?:(?P<number>{_NUMBER})|(?P<name>[^\W\d]\w*))"
    rf"(?: ?(?:\^|\*\*) ?(?P<power>[-+]?{_NUMBER}))?"
)


@dataclass(frozen=True)
class Formula:
    """A sum of terms, each a coefficient and the power of each name in it."""

    terms: tuple[tuple[float, dict[str, float]], ...]

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(name for _, powers in self.terms for name in powers))

    def at(self, values: Mapping[str, Any]) -> Floats:
        total: Any = 0.0
        for coefficient, powers in self.terms:
            term: Any = coefficient
            for name, power in powers.items():
                term = term * np.asarray(values[name], dtype=float) ** power
            total = total + term
        return np.asarray(total)


def parse_formula(text: str) -> Formula:
    """Terms joined by + and -, each a product or quotient of numbers and names, which may be raised to a power.

    >>> float(parse_formula("1 + 2*x^2 - 3 x*y / 2").at({"x": 2, "y": 1}))
    6.0
    """
    if len(text) > LONGEST_FORMULA:
        raise InputError(f"the formula is above the limit of {LONGEST_FORMULA:,} characters")
    text = plain_form(text.translate({0xB2: "^2", 0xB3: "^3", 0xB7: "*", 0xD7: "*"}))  # superscripts, dot and cross
    coefficients: list[float] = []
    powers: list[dict[str, float]] = []
    position = 0
    while position < len(text) or not powers:
        piece = _PIECE.match(text, position)
        starts_term = piece is not None and (piece["joint"] in ("+", "-") or not powers)
        if piece is None or (piece["joint"] in ("*", "/") if starts_term else piece["number"] and not piece["joint"]):
            cause = f"cannot read the formula at {text[position : position + 20]!r}"
            raise InputError(f"{cause}; write terms such as 0.5 - 2*vc*fn + 3*fn^2, without brackets")
        if starts_term:
            coefficients.append(-1.0 if piece["joint"] == "-" else 1.0)
            powers.append({})
        power = float(piece["power"] or 1) * (-1 if piece["joint"] == "/" else 1)
        if piece["name"]:
            powers[-1][piece["name"]] = powers[-1].get(piece["name"], 0) + power
        with np.errstate(all="ignore"):
            coefficients[-1] *= float(np.float64(piece["number"] or 1) ** power) * (-1 if piece["minus"] else 1)
        if not np.isfinite([coefficients[-1], power]).all():
            raise InputError(f"the formula has no finite value at {piece[0].strip()[:20]!r}")
        position = piece.end()
    return Formula(tuple(zip(coefficients, powers, strict=True)))
