"""Reading a signal or a chain: one number for each simplex of a dimension."""

import math
from collections.abc import Iterable, Mapping
from numbers import Rational, Real
from typing import Any

import numpy as np
import sympy

from hodgetutor.algebra.coefficients import as_fraction
from hodgetutor.algebra.text import number_text, shorten
from hodgetutor.topology.complex import SimplicialComplex, check_complex, check_dimension, count_text
from hodgetutor.topology.vertices import as_simplex

MOST_TERMS = 24  # in a chain written as a sum


def _number(value: Any, simplex: Any) -> Any:
    if isinstance(value, np.bool_):
        return int(value)
    if isinstance(value, sympy.Expr) and value.is_number and value.is_real and not value.is_Rational:
        value = float(value)
    if not isinstance(value, Real):
        raise TypeError(f"The value {shorten(repr(value))} on {shorten(repr(simplex))} is not a real number.")
    if not isinstance(value, Rational) and not math.isfinite(value):
        raise ValueError(f"The value on {shorten(repr(simplex))} is {value}: give it a finite number.")
    return value


def _from_dict(K: SimplicialComplex, n: int, signal: Mapping[Any, Any]) -> list[Any]:
    values, seen = [0] * K.count(n), dict[int, Any]()
    for key, value in signal.items():
        bare_vertex = n == 0 and not (isinstance(key, tuple) and len(key) == 1)
        simplex = (key,) if bare_vertex else as_simplex(key)
        if len(simplex) != n + 1:
            raise ValueError(f"{shorten(repr(key))} is not a {n}-simplex: those have {count_text(n + 1, 0)}.")
        place = K.index(simplex)
        if seen.setdefault(place, key) is not key:
            raise ValueError(
                f"{shorten(repr(seen[place]))} and {shorten(repr(key))} are the same simplex: "
                "give it one value."
            )
        value = _number(value, simplex)
        values[place] = K.orientation(simplex) * (value.item() if isinstance(value, np.generic) else value)
    return values


def _values(K: SimplicialComplex, n: int, signal: Any) -> Any:
    """The checked values in simplex order, of whatever type they came in."""
    check_complex(K)
    n = check_dimension(n)
    if isinstance(signal, Mapping):
        return _from_dict(K, n, signal)
    if isinstance(signal, str | bytes | set | frozenset) or not isinstance(signal, Iterable):
        raise TypeError(
            f"{shorten(repr(signal))} is not a signal: give a list with a number for each of the "
            f"{count_text(K.count(n), n)}, or a dict by simplex."
        )
    values: Any = np.asarray(signal) if hasattr(signal, "__array__") else list(signal)
    if isinstance(values, np.ndarray) and values.ndim != 1:
        if values.ndim != 2 or values.shape[1] != 1:
            raise ValueError(f"The signal has shape {values.shape}: give one number for each simplex.")
        values = values[:, 0]
    if len(values) != K.count(n):
        raise ValueError(
            f"The signal has {len(values):,} value{'s' * (len(values) != 1)}, but the complex has "
            f"{count_text(K.count(n), n)}: give one for each, in the order of K.simplices({n})."
        )
    if isinstance(values, np.ndarray) and values.dtype.kind in "iuf" and np.isfinite(values).all():
        return values
    return [_number(value, simplex) for value, simplex in zip(values, K.simplices(n), strict=True)]


def as_signal(K: SimplicialComplex, n: int, signal: Any, exact: bool = False) -> np.ndarray:
    """A new array in the order of `K.simplices(n)`: floats, or SymPy rationals if `exact`.

    `signal` is a sequence in that order, or a dict by simplex, in which the opposite orientation means
    the negative and a missing simplex means 0. Made exact, a float is the decimal that it prints as.

    >>> K = SimplicialComplex([(0, 1), (1, 2), (2, 0)])
    >>> as_signal(K, 1, {(0, 2): 0.1}, exact=True)
    array([0, 0, -1/10], dtype=object)
    """
    values = _values(K, n, signal)
    if exact:
        return np.array([sympy.Rational(as_fraction(value)) for value in values], dtype=object)
    return np.array(values, dtype=float)


def chain_text(K: SimplicialComplex, n: int, values: Any) -> str:
    """A chain written as a sum of named simplices, cut short after `MOST_TERMS` terms."""
    terms = [(place, value) for place, value in enumerate(_values(K, n, values)) if value]
    labels, text = K.labels(n), ""
    for place, value in terms[:MOST_TERMS]:
        size, name = number_text(abs(value)), labels.name(place)
        if size == "1":
            size = ""
        elif "/" in size or "e" in size:
            size = f"({size})"
        elif not name[:1].isalpha() or name.isascii():
            size += "·"  # keeps the number apart from a label of the user's own
        sign = (" − " if value < 0 else " + ") if text else ("−" if value < 0 else "")
        text += sign + size + name
    if len(terms) > MOST_TERMS:
        text += f" + … ({len(terms):,} terms)"
    return text or "0"
