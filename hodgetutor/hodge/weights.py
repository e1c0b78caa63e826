"""Weights on simplices, the inner product that they define, and the adjoint of the coboundary."""

import math
from collections.abc import Callable, Iterable, Mapping
from numbers import Rational, Real
from typing import Any

import numpy as np
import sympy
from scipy import sparse

from hodgetutor.algebra import storage
from hodgetutor.algebra.coefficients import as_fraction
from hodgetutor.algebra.labels import Labels
from hodgetutor.algebra.matrix import LabelledMatrix
from hodgetutor.algebra.text import shorten
from hodgetutor.topology.complex import SimplicialComplex, check_complex, check_dimension, count_text
from hodgetutor.topology.signals import as_signal

KINDS = ("irrotational", "harmonic", "solenoidal")

Weights = Mapping[int, Any] | None
"""What a caller passes: values by dimension."""

Diagonal = np.ndarray | None
"""The checked weights of one dimension: floats, SymPy rationals, or None for all ones."""


def weights_by_dimension(weights: Weights) -> dict[int, Any]:
    """Check that `weights` is a dict by dimension, leaving its values as they are."""
    advice = "give a dict by dimension, such as weights={1: [2, 1, 1]} for three edges."
    if weights is None:
        return {}
    if not isinstance(weights, Mapping):
        raise TypeError(f"weights={shorten(repr(weights))} does not name a dimension: {advice}")
    try:
        return {check_dimension(n): values for n, values in weights.items() if values is not None}
    except TypeError as error:
        raise TypeError(f"In the weights, {str(error).rpartition(':')[0]}: {advice}") from None


def _weight(value: Any, name: Callable[[int], str], place: int) -> Any:
    if isinstance(value, sympy.Expr) and value.is_number and value.is_real and not value.is_Rational:
        value = float(value)
    if not isinstance(value, Real):
        raise TypeError(f"The weight of {name(place)} is {shorten(repr(value))}: give a positive number.")
    too_large = isinstance(value, Rational) and as_fraction(value) > 2**1023  # for a float
    if too_large or not 0 < float(value) < math.inf:
        raise ValueError(
            f"The weight of {name(place)} is {shorten(str(value))}: give a positive, finite number."
        )
    return value


def positive_weights(values: Any, count: int, name: Callable[[int], str]) -> np.ndarray:
    """`count` checked weights, from that many numbers or from one for all.

    They are SymPy rationals if every one is an integer or a fraction, and floats otherwise. An error
    calls the item in place i `name(i)`.

    >>> positive_weights([2, 1], 2, str), positive_weights(0.5, 2, str)
    (array([2, 1], dtype=object), array([0.5, 0.5]))
    """
    if isinstance(values, str | bytes | set | frozenset | Mapping):
        raise TypeError(f"{shorten(repr(values))} is not a list of weights: give positive numbers, in order.")
    if not isinstance(values, Iterable) or getattr(values, "ndim", None) == 0:
        values = [values.item() if isinstance(values, np.ndarray) else values] * count
    values = np.asarray(values) if hasattr(values, "__array__") else list(values)
    if len(values) != count:
        start = f", starting with {name(0)}" if count else ""
        raise ValueError(f"The number of weights is {len(values):,}, but it must be {count:,}{start}.")
    floats = isinstance(values, np.ndarray) and values.dtype.kind == "f" and values.ndim == 1
    if floats and ((values > 0) & (values < math.inf)).all():
        return values.astype(float)
    values = [_weight(value, name, place) for place, value in enumerate(values)]
    if all(isinstance(value, Rational) for value in values):
        return np.array([sympy.Rational(int(v.numerator), int(v.denominator)) for v in values], dtype=object)
    return np.array(values, dtype=float)


def _in_order(K: SimplicialComplex, n: int, by_simplex: Mapping[Any, Any]) -> list[Any]:
    values, seen = [1] * K.count(n), dict[int, Any]()
    for key, value in by_simplex.items():
        simplex = (key,) if n == 0 and not (isinstance(key, tuple) and len(key) == 1) else key
        place = K.index(simplex)
        if len(simplex) != n + 1:
            raise ValueError(
                f"{shorten(repr(key))} is not a {n}-simplex: move it to weights[{len(key) - 1}]."
            )
        if seen.setdefault(place, key) is not key and values[place] != value:
            names = f"{shorten(repr(seen[place]))} and {shorten(repr(key))}"
            raise ValueError(f"{names} are the same simplex: give it one weight.")
        values[place] = value
    return values


def _read(K: SimplicialComplex, n: int, values: Any) -> np.ndarray:
    labels = K.labels(n)
    if isinstance(values, Mapping):
        values = _in_order(K, n, values)
    sized = isinstance(values, list | tuple) or getattr(values, "ndim", 0) > 0
    if sized and len(values) != len(labels):
        raise ValueError(
            f"weights[{n}] has length {len(values):,}, but the complex has {count_text(len(labels), n)}: "
            f"give one weight for each, in the order of K.simplices({n})."
        )
    return positive_weights(values, len(labels), lambda place: shorten(repr(labels[place])))


def weights_around(K: SimplicialComplex, n: int, weights: Weights) -> tuple[Diagonal, Diagonal, Diagonal]:
    """Check a complex, a dimension and all the weights, and give those of dimensions n − 1, n and n + 1."""
    check_complex(K)
    n = check_dimension(n)
    checked = {m: _read(K, m, values) for m, values in weights_by_dimension(weights).items()}
    return checked.get(n - 1), checked.get(n), checked.get(n + 1)


def as_numbers(weights: Diagonal, count: int, exact: bool = False) -> np.ndarray:
    """Checked weights as an array of floats, or of SymPy rationals if `exact`."""
    values = np.ones(count) if weights is None else weights
    if exact:
        return np.array([sympy.Rational(as_fraction(value)) for value in values], dtype=object)
    return values.astype(float)


def _diagonal(values: np.ndarray, labels: Labels) -> LabelledMatrix:
    shape = (len(values), len(values))
    if values.dtype == object:
        entries = storage.from_rows({i: {i: as_fraction(value)} for i, value in enumerate(values)}, shape)
    else:
        entries = sparse.diags_array(values, shape=shape)
    return LabelledMatrix(entries, labels, labels)


def weighted_adjoint(delta: LabelledMatrix, source: Diagonal, target: Diagonal) -> LabelledMatrix:
    """The adjoint S⁻¹δᵀT of a map δ from a space with weights S to one with weights T."""
    result = delta.T
    if target is not None and len(target):
        result = result @ _diagonal(target, delta.rows)
    if source is not None and len(source):
        result = _diagonal(1 / source, delta.columns) @ result
    return result


def inner(K: SimplicialComplex, n: int, x: Any, y: Any, weights: Weights = None, exact: bool = False) -> Any:
    """The inner product ⟨x, y⟩ = xᵀWₙy = Σ wᵢxᵢyᵢ of two signals on the n-simplices. Chapter 5 teaches it.

    `weights` is a dict by dimension. Each value is a sequence in the order of `K.simplices(n)`, a dict by
    simplex, or one number for all. A weight is positive, has no orientation, and is 1 where absent.
    The result is a float, or a rational if `exact`.

    >>> ht.inner(ht.gallery.path(3), 1, [1, 2], [3, -1], weights={1: [2, 5]})
    -4.0
    """
    w = as_numbers(weights_around(K, n, weights)[1], K.count(n), exact)
    total = (w * as_signal(K, n, x, exact) * as_signal(K, n, y, exact)).sum()
    return sympy.Rational(total) if exact else float(total) + 0.0


def adjoint(K: SimplicialComplex, n: int, weights: Weights = None) -> LabelledMatrix:
    """The adjoint δₙ* = Wₙ⁻¹δₙᵀWₙ₊₁ of the coboundary δₙ = ∂ₙ₊₁ᵀ. Chapter 5 teaches it.

    It takes a signal y on the (n+1)-simplices to the n-simplices, so that ⟨δₙx, y⟩ = ⟨x, δₙ*y⟩ for every
    x. Without weights it is ∂ₙ₊₁. Integer and rational weights keep it exact.

    >>> ht.adjoint(ht.gallery.path(3), 0, weights={0: [1, 2, 1], 1: [3, 1]}).sympy()
    Matrix([
    [   3,   0],
    [-3/2, 1/2],
    [   0,  -1]])
    """
    _, here, above = weights_around(K, n, weights)
    return weighted_adjoint(K.boundary(n + 1).T, here, above)
