"""The number systems that the argument `over` names."""

import re
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any

import numpy as np
from sympy import isprime

from hodgetutor.algebra.text import subscript

Over = str | int
"""After `coefficients`: "Z", "Q", "R" or a prime."""


def coefficients(over: Over) -> Over:
    """Check `over`, and turn a name such as "Z2" into its prime.

    >>> coefficients("Q"), coefficients("Z2"), coefficients(5)
    ('Q', 2, 5)
    """
    advice = 'use "Z", "Q", "R", "Z2" or a prime such as 3.'
    if isinstance(over, str):
        if over in ("Z", "Q", "R"):
            return over
        match = re.fullmatch(r"Z/?([0-9]+)", over)
        if not match:
            raise ValueError(f"over={over!r} names no coefficients: {advice}")
        over = int(match[1])
    if isinstance(over, bool) or not isinstance(over, Integral):
        raise TypeError(f"over={over!r} names no coefficients: {advice}")
    if not isprime(int(over)):
        raise ValueError(f"{over} is not a prime, so one cannot always divide modulo {over}: {advice}")
    return int(over)


def modulus(over: Over) -> int:
    """The prime of checked coefficients, or 0 for Z, Q and R."""
    return over if isinstance(over, int) else 0


def coefficients_text(over: Over) -> str:
    """The name of checked coefficients as the course prints it.

    >>> coefficients_text(2)
    'Z₂'
    """
    return f"Z{subscript(over)}" if isinstance(over, int) else over


def as_fraction(value: Any) -> Fraction:
    """A finite real number as a fraction. A float means the decimal that it prints as.

    >>> as_fraction(0.1)
    Fraction(1, 10)
    """
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Real):
        return Fraction(str(value if isinstance(value, np.float16 | np.float32) else float(value)))
    raise TypeError(f"{value!r} is not a rational number: give integers, fractions or floats.")
