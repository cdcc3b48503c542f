"""Least squares: the power law (Taylor's extended equation, for tool life) and the quadratic response surface."""

from itertools import combinations_with_replacement

import numpy as np

from expert.trials.models.regressors import MAX_TERMS, Polynomial, products
from expert.trials.models.sample import MethodNotApplicable, Sample

# Small enough to leave an exact fit exact; it settles terms that the cuts cannot tell apart.
_RIDGE = 1e-9
_ALIASED = 5e-3


def fit_linear(sample: Sample, seed: int) -> Polynomial:
    """Fit a plane. On logarithms it is the power law."""
    return _least_squares(sample, [])


def fit_quadratic(sample: Sample, seed: int) -> Polynomial:
    """Fit a plane, the squares, and the product of each two factors."""
    pairs = [
        (first + 1, second + 1)
        for first, second in combinations_with_replacement(range(len(sample.factor_index)), 2)
        if sample.factor_index[first] != sample.factor_index[second] or first in sample.numeric
    ]
    return _least_squares(sample, pairs)


def _least_squares(sample: Sample, second_order: list[tuple[int, int]]) -> Polynomial:
    pairs = [(0, column) for column in range(len(sample.factor_index) + 1)] + second_order
    if len(pairs) > MAX_TERMS:
        raise MethodNotApplicable(f"it would have {len(pairs)} terms, above the limit of {MAX_TERMS}")
    first, second = np.array(pairs, dtype=float).T
    terms = products(sample.coded, first, second)
    # Drop a term that depends on earlier ones, such as the square of a factor tested at two levels.
    basis = np.empty((len(terms), 0))
    kept = []
    for index, term in enumerate(terms.T):
        if basis.shape[1] == len(sample) and pairs[index][0] != pairs[index][1]:
            raise MethodNotApplicable(f"{len(sample)} different settings are too few for its terms")
        rest = term - basis @ (basis.T @ term)
        if (size := np.linalg.norm(rest)) > _ALIASED * np.sqrt(len(rest)):
            basis = np.column_stack([basis, rest / size])
            kept.append(index)
    terms = terms[:, kept]
    weighted = terms.T * sample.counts
    leverage = np.linalg.inv(weighted @ terms + _RIDGE * np.eye(len(kept))).astype(np.float64)
    coefficients = leverage @ (weighted @ sample.means)
    return Polynomial(first=first[kept], second=second[kept], coefficients=coefficients, leverage=leverage)
