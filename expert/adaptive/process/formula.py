"""A formula as data: a list of operators, names and numbers, each operator before its operands."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

import numpy as np

from expert.errors import quoted
from expert.machining.arrays import Floats

Token = str | float
Value = TypeVar("Value")

MAX_TOKENS = 200
_SIGNS = {"add": "+", "sub": "-", "mul": "*", "div": "/"}
_TINY = 0.001


def _divided(top: Floats, bottom: Floats) -> Floats:
    """Divide as gplearn does: a divisor near 0 gives 1."""
    return np.where(np.abs(bottom) > _TINY, top / bottom, 1.0)


_OPERATIONS: dict[str, Callable[[Floats, Floats], Floats]] = {
    "add": np.add,
    "sub": np.subtract,
    "mul": np.multiply,
    "div": _divided,
}
OPERATORS = tuple(_OPERATIONS)


def evaluate(tokens: Sequence[Token], variables: Mapping[str, Floats]) -> Floats:
    """The formula's value.

    >>> evaluate(["mul", "add", "v", 1.0, "v"], {"v": np.array([2.0, 3.0])}).tolist()
    [6.0, 12.0]
    """

    def operand(token: Token) -> Floats:
        return variables[token] if isinstance(token, str) else np.array(token)

    with np.errstate(all="ignore"):
        return _walk(iter(tokens), operand, lambda name, left, right: _OPERATIONS[name](left, right))


def as_text(tokens: Sequence[Token]) -> str:
    """Write the formula in the usual notation.

    >>> as_text(["sub", "mul", "add", "v", 0.25, "f", "sub", "t", -2.0])
    '(v + 0.25) * f - (t - (-2))'
    """

    def operand(token: Token) -> tuple[str, int]:
        return (token, 2) if isinstance(token, str) else (f"({token:.4g})" if token < 0 else f"{token:.4g}", 2)

    def join(name: str, left: tuple[str, int], right: tuple[str, int]) -> tuple[str, int]:
        binding = int(name in ("mul", "div"))
        first = f"({left[0]})" if left[1] < binding else left[0]
        second = f"({right[0]})" if right[1] < binding + (name in ("sub", "div")) else right[0]
        return f"{first} {_SIGNS[name]} {second}", binding

    return _walk(iter(tokens), operand, join)[0]


def check(tokens: Sequence[Token], names: Sequence[str]) -> None:
    """Raise ValueError unless the tokens make one whole formula in these names."""
    wanted = 1
    for token in tokens:
        if wanted == 0 or (isinstance(token, str) and token not in (*OPERATORS, *names)):
            raise ValueError(f"{quoted(token)} has no place in the formula")
        wanted += 1 if token in OPERATORS else -1
    if wanted or len(tokens) > MAX_TOKENS:
        raise ValueError(f"expected a whole formula of at most {MAX_TOKENS} terms")


def _walk(
    tokens: Iterator[Token], operand: Callable[[Token], Value], join: Callable[[str, Value, Value], Value]
) -> Value:
    token = next(tokens)
    if isinstance(token, str) and token in OPERATORS:
        return join(token, _walk(tokens, operand, join), _walk(tokens, operand, join))
    return operand(token)
