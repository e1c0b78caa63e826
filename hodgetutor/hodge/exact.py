"""The projections of `projection`, and eigenvalues, in exact arithmetic."""

from fractions import Fraction
from heapq import heapify, heappop, heappush
from typing import Any

import numpy as np
import sympy
from scipy import sparse

from hodgetutor.algebra import storage
from hodgetutor.algebra.coefficients import as_fraction
from hodgetutor.algebra.matrix import LabelledMatrix
from hodgetutor.algebra.progress import progress
from hodgetutor.algebra.scalars import as_rationals


def _solve(rows: storage.Rows, b: list[Fraction]) -> list[Fraction]:
    """A solution of a consistent, positive semidefinite system, which this uses up.

    Such a matrix can pivot on its diagonal in any order, and taking the shortest row first keeps it sparse.
    """
    waiting = [(len(row), i) for i, row in rows.items()]
    heapify(waiting)
    done = []
    with progress("Solving exactly", len(rows)) as advance:
        while waiting:
            length, i = heappop(waiting)
            if i not in rows or len(rows[i]) != length:
                continue
            advance()
            row = rows.pop(i)
            pivot = Fraction(row.pop(i))
            for j, value in row.items():
                target, factor = rows[j], value / pivot if pivot else 0  # a zero pivot has a zero row
                del target[i]
                if factor:
                    b[j] -= factor * b[i]
                    for k, entry in row.items():
                        if k >= j:
                            target[k] = rows[k][j] = target.get(k, 0) - factor * entry
            for j in row:
                heappush(waiting, (len(rows[j]), j))
            if pivot:
                done.append((i, pivot, row))
    z = [Fraction(0)] * len(b)
    for i, pivot, row in reversed(done):
        z[i] = (b[i] - sum(value * z[j] for j, value in row.items())) / pivot
    return z


def _normal_solution(matrix: sparse.csr_array, sizes: list[Any], b: list[Fraction]) -> list[Fraction]:
    """A solution of Mᵀ diag(sizes) M z = Mᵀb."""
    product: storage.Rows = {}
    right = [Fraction(0)] * matrix.shape[1]
    for i, row in storage.to_rows(matrix).items():
        size = sizes[i].numerator if sizes[i].denominator == 1 else sizes[i]
        for j, value in row.items():
            right[j] += value * b[i]
            target = product.setdefault(j, {})
            for k, entry in row.items():
                target[k] = target.get(k, 0) + value * entry * size
    return _solve(product, right)


def project(matrix: sparse.csr_array, weights: np.ndarray, x: np.ndarray, dual: bool) -> np.ndarray:
    """The projection of x, orthogonal under the weights W, onto the image of M, or of W⁻¹M if `dual`."""
    w, b = list(map(as_fraction, weights)), list(map(as_fraction, x))
    sizes = [1 / weight for weight in w] if dual else w
    z = _normal_solution(matrix, sizes, b if dual else [p * q for p, q in zip(w, b, strict=True)])
    part: list[Any] = [0] * len(x)
    for i, row in storage.to_rows(matrix).items():
        part[i] = sum(value * z[j] for j, value in row.items()) * (sizes[i] if dual else 1)
    return as_rationals(part)


def preimage(matrix: sparse.csr_array, b: np.ndarray) -> np.ndarray:
    """Some z with matrix @ z = b, for a b in the image."""
    return as_rationals(_normal_solution(matrix, [1] * len(b), list(map(as_fraction, b))))


def eigenvalues(matrix: LabelledMatrix) -> list[sympy.Expr]:
    """The eigenvalues of an exact matrix that has only real ones, in no order.

    Those of degree 1 or 2 are written with square roots, and the rest as roots of their polynomials.
    """
    found = []
    for coefficients, times in matrix.domain_matrix().charpoly_factor_list():
        numbers = [sympy.Rational(int(c.numerator), int(c.denominator)) for c in coefficients]
        found += sympy.Poly(numbers, sympy.Symbol("x")).real_roots() * times
    return found
