"""A signal as a figure needs it: floats to draw and short texts to write."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Rational, Real
from typing import Any

import numpy as np

from hodgetutor.topology.complex import SimplicialComplex, check_complex
from hodgetutor.topology.names import check_dimension, count_text
from hodgetutor.topology.signals import as_signal


def short_number(value: float, limit: float) -> str:
    """A number with the two or three digits that matter beside `limit`, and a proper minus sign."""
    if not limit:
        return "0"
    decimals = 2 - int(np.floor(np.log10(limit * (1 + 1e-9)))) - (limit < 1)
    if -3 <= decimals <= 4:
        # The nudge sends halves one way, whatever rounding error they carry.
        text = f"{round(float(value) * (1 + 1e-9), max(decimals, 0)) + 0.0:.8g}"
    else:
        text = f"{value:.2g}" if abs(value) >= limit / 1000 else "0"
    return text.replace("-", "−")


@dataclass
class Values:
    """A checked signal, with its fractions if it was given exactly."""

    K: SimplicialComplex
    n: int
    numbers: np.ndarray
    fractions: np.ndarray | None
    largest: float

    def text(self, i: int, signed: bool = True, limit: float | None = None) -> str:
        """Entry i, or its size."""
        if self.fractions is not None and len(text := str(abs(self.fractions[i]))) <= 7:
            return ("−" if signed and self.numbers[i] < 0 else "") + text
        return short_number(self.numbers[i] if signed else abs(self.numbers[i]), limit or self.largest)

    def summary(self) -> str:
        """The signal as a chain, or its extent if that would be long."""
        count = int(np.count_nonzero(self.numbers))
        if count > 12 or self.fractions is None:
            return f"a chain on {count_text(count, self.n)}"
        return self.K.chain_text(self.n, self.fractions)


def check_drawable(n: int) -> None:
    """Refuse a dimension whose simplices cannot be seen in a drawing."""
    if check_dimension(n) > 2:
        raise ValueError(f"A drawing shows simplices up to dimension 2, not {n}: use plot.stems instead.")


def read_limit(limit: float | None, largest: float) -> float:
    """The size that is drawn at full strength: the one asked for, or else the largest value."""
    if limit is not None and not (isinstance(limit, Real) and 0 <= limit < np.inf):
        raise ValueError(f"limit must be a positive number, the size drawn at full strength, not {limit!r}.")
    return float(limit or largest or 1)


def read_values(K: SimplicialComplex, n: int, signal: Any, drawn: bool = True) -> Values:
    """Check a signal on the n-simplices; if `drawn`, also that such simplices can be seen in a drawing."""
    check_complex(K)
    if drawn:
        check_drawable(n)
    numbers = as_signal(K, n, signal)
    entries = signal.values() if isinstance(signal, Mapping) else np.asarray(signal, dtype=object).ravel()
    exact = len(numbers) <= 5000 and all(isinstance(entry, Rational) for entry in entries)
    fractions = as_signal(K, n, signal, exact=True) if exact else None
    return Values(K, n, numbers, fractions, float(np.abs(numbers).max(initial=0)))
