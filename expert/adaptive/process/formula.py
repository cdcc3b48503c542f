"""A symbolic formula as data: a list of operators, names and numbers, each operator before its operands."""

from collections.abc import Callable, Iterator
from typing import Literal, Self, TypeVar

import numpy as np
from pydantic import model_validator

from expert.errors import quoted
from expert.machining.arrays import Floats
from expert.trials.plain_data import PlainData

Token = float | str
T = TypeVar("T")

VARIABLES = ("v", "f", "t", "w")
"""Speed in m/min, feed in mm/rev, step in minutes and wear in mm, each divided by its scale."""
MAX_TOKENS = 200
_SIGNS = {"add": "+", "sub": "-", "mul": "*", "div": "/"}
OPERATORS = tuple(_SIGNS)
_TINY = 0.001


class SymbolicFormula(PlainData):
    """A formula found by genetic programming.

    >>> formula = SymbolicFormula(tokens=["sub", "mul", "add", "v", 0.25, "f", "sub", "t", -2.0])
    >>> formula.text, formula.at(np.array([[1.0, 4, 1, 0]])).tolist()
    ('(v + 0.25) * f - (t - (-2))', [2.0])
    """

    form: Literal["formula"] = "formula"
    tokens: tuple[Token, ...]

    @model_validator(mode="after")
    def _check_tokens(self) -> Self:
        wanted = 1
        for token in self.tokens:
            if wanted == 0 or (isinstance(token, str) and token not in (*OPERATORS, *VARIABLES)):
                raise ValueError(f"{quoted(token)} is not allowed at this place in the formula")
            wanted += 1 if token in OPERATORS else -1
        if wanted or len(self.tokens) > MAX_TOKENS:
            raise ValueError(f"expected a whole formula of at most {MAX_TOKENS} terms")
        return self

    def at(self, scaled: Floats) -> Floats:
        def operand(token: Token) -> Floats:
            return scaled[..., VARIABLES.index(token)] if isinstance(token, str) else np.array(token)

        with np.errstate(all="ignore"):
            return np.broadcast_to(_walk(iter(self.tokens), operand, _apply), scaled.shape[:-1])

    @property
    def text(self) -> str:
        def operand(token: Token) -> tuple[str, int]:
            return token if isinstance(token, str) else f"({token:.4g})" if token < 0 else f"{token:.4g}", 2

        return _walk(iter(self.tokens), operand, _operation_text)[0]


def _apply(operator: str, left: Floats, right: Floats) -> Floats:
    if operator == "div":  # as in gplearn, a divisor near 0 gives 1
        return np.where(np.abs(right) > _TINY, left / right, 1.0)
    return left + right if operator == "add" else left - right if operator == "sub" else left * right


def _operation_text(operator: str, left: tuple[str, int], right: tuple[str, int]) -> tuple[str, int]:
    """Join two texts. Each has its precedence: 0 for a sum, 1 for a product, 2 for a name or number."""
    precedence = int(operator in ("mul", "div"))
    first = f"({left[0]})" if left[1] < precedence else left[0]
    second = f"({right[0]})" if right[1] < precedence + (operator in ("sub", "div")) else right[0]
    return f"{first} {_SIGNS[operator]} {second}", precedence


def _walk(tokens: Iterator[Token], operand: Callable[[Token], T], join: Callable[[str, T, T], T]) -> T:
    token = next(tokens)
    if isinstance(token, str) and token in OPERATORS:
        return join(token, _walk(tokens, operand, join), _walk(tokens, operand, join))
    return operand(token)
