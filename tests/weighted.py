"""Hypothesis strategies for weights and signals, and the dense matrices that the definitions give."""

from fractions import Fraction

import numpy as np
from hypothesis import strategies as st
from strategies import complexes

MILD = st.sampled_from([1, 2, 3, 5, Fraction(1, 2), Fraction(2, 7)])
WILD = st.builds(
    lambda m, e: m * Fraction(10) ** e, st.integers(1, 9), st.sampled_from([-12, -6, -2, 0, 5, 12])
)


def values(element, count):
    return st.lists(element, min_size=count, max_size=count)


@st.composite
def settings_for_signals(draw, weight=MILD, signals=1):
    """A complex, a dimension, weights (or None) and some integer signals."""
    K = draw(complexes())
    n = draw(st.integers(0, K.dim))
    weights = {m: draw(values(weight, K.count(m))) for m in range(K.dim + 1)}
    if weight is MILD and draw(st.booleans()):
        weights = None
    return K, n, weights, *(np.array(draw(values(st.integers(-9, 9), K.count(n)))) for _ in range(signals))


def diagonal(K, n, weights):
    return np.array((weights or {}).get(n, [1] * K.count(n)), dtype=float)


def halves(K, n, weights):
    """L down and L up, straight from their formulas."""
    below, here, above = (np.diag(diagonal(K, m, weights)) for m in (n - 1, n, n + 1))
    lower, upper, inverse = K.boundary(n).toarray(), K.boundary(n + 1).toarray(), np.linalg.inv
    return lower.T @ inverse(below) @ lower @ here, inverse(here) @ upper @ above @ upper.T
