"""Orthogonal projection onto the image of a boundary or coboundary matrix, in floats."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from hodgetutor.algebra.progress import progress
from hodgetutor.hodge.graded import graded_factors, scaled

DIRECT_SIZE = 500  # up to this many unknowns, factorising beats iterating
ITERATIONS = 2_000  # a system that needs more is long and thin, and such a system factorises cheaply
MOST_ENTRIES = 30_000_000  # in a matrix that is to be factorised
REFINEMENTS = 12
MILD_SPREAD = 1e4  # the ratio of the greatest weight to the least


class ConvergenceError(ValueError, RuntimeError):
    """An iterative solve stopped short of the accuracy that its result needs."""

    def __init__(self, what: str) -> None:
        super().__init__(
            f"{what} did not converge, so there is no trustworthy result: bring the weights closer together, "
            "or work on a smaller part of the complex."
        )


class Solver:
    """Solves (testᵀ trial) z = b by iterating, and by factorising if that is quicker or iterating stalls.

    The matrix is positive semidefinite up to a scaling of its rows or columns. If it is singular, b must lie
    in its image, and a small `nudge` is added to its diagonal before it is factorised.
    """

    def __init__(
        self, trial: sparse.csr_array, test: sparse.csr_array, iterations: int, nudge: float = 0
    ) -> None:
        self.trial, self.test_t = trial, sparse.csr_array(test.T)
        self._method = linalg.cg if trial is test else linalg.bicgstab
        self._iterations, self._nudge, self._size = iterations, nudge, trial.shape[1]
        self._entries = np.diff(trial.indptr).astype(float) @ np.diff(test.indptr)  # at most, in the product
        self._factors = self._factorise() if self._size <= DIRECT_SIZE else None

    @cached_property
    def _operator(self) -> Any:
        if self._entries <= 3 * self.trial.nnz:  # a simplex with many neighbours would make the product dense
            return self.test_t @ self.trial
        return linalg.LinearOperator((self._size,) * 2, lambda z: self.test_t @ (self.trial @ z), dtype=float)

    def _factorise(self) -> linalg.SuperLU:
        if min(self._entries, self._size**2) > MOST_ENTRIES:
            raise ConvergenceError(f"The iterative solve for {self._size:,} unknowns")
        matrix = sparse.csc_array(self.test_t @ self.trial + sparse.eye_array(self._size) * self._nudge)
        return linalg.splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})

    def solve(
        self, b: np.ndarray, rtol: float = 1e-13, atol: float = 0, advance: Callable[[], None] = lambda: None
    ) -> np.ndarray:
        """A solution. An iteration stops at a residual of `rtol` times that of zero, or of `atol`."""
        if self._factors is None:
            limits = {"rtol": rtol, "atol": atol, "maxiter": self._iterations}
            with np.errstate(all="ignore"):
                z, failed = self._method(self._operator, b, callback=lambda _: advance(), **limits)
            if not failed:
                return z
            self._factors = self._factorise()
        return self._factors.solve(b)


def is_mild(weights: np.ndarray) -> bool:
    """Whether weights are close enough to each other to need no graded basis."""
    return bool(weights.max() / MILD_SPREAD <= weights.min())


def fit(solver: Solver, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The projection trial @ z of x, and z, corrected until a correction no longer changes it."""
    part, z = np.zeros(len(x)), np.zeros(solver.trial.shape[1])
    size = np.abs(x).max() or 1
    x = x / size
    floor = 5e-14 * np.linalg.norm(x)
    with progress("Solving", None) as advance:
        for _ in range(REFINEMENTS):
            step = solver.solve(solver.test_t @ (x - part), 1e-10, floor, advance)
            change = solver.trial @ step
            part, z = part + change, z + step
            if np.abs(change).max() <= 1e-11:
                return part * size, z * size
    raise ConvergenceError(f"The solve for {len(z):,} unknowns")


def _least_squares(
    matrix: sparse.csr_array, rows: np.ndarray, x: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The point nearest to x of the form rows * (matrix @ z), and z."""
    squares = np.repeat(rows, np.diff(matrix.indptr)) ** 2 * matrix.data**2
    lengths = np.sqrt(np.bincount(matrix.indices, squares, matrix.shape[1]))
    lengths[lengths == 0] = 1
    unit = scaled(matrix, rows, 1 / lengths)
    part, z = fit(Solver(unit, unit, ITERATIONS, nudge=1e-13), x)
    return part, z / lengths


def project(matrix: sparse.csr_array, weights: np.ndarray, x: np.ndarray, dual: bool) -> np.ndarray:
    """The projection of x, orthogonal under the weights W, onto the image of M, or of W⁻¹M if `dual`."""
    if not (matrix.nnz and x.any()):
        return np.zeros(len(x))
    weights = weights / (np.sqrt(weights.max()) * np.sqrt(weights.min()))
    sizes = 1 / weights if dual else weights
    if is_mild(weights):
        roots = np.sqrt(weights)
        return _least_squares(matrix, np.sqrt(sizes), roots * x)[0] / roots
    basis, _, rows, _ = graded_factors(matrix, sizes, np.ones(matrix.shape[1]))
    bounded = scaled(basis, sizes, 1 / sizes[rows])  # the basis is zero wherever this ratio exceeds 1
    trial, test = (bounded, basis) if dual else (basis, bounded)
    diagonal = (trial * test).sum(axis=0)
    test = scaled(test, np.ones(len(x)), 1 / diagonal)
    return fit(Solver(trial, test, ITERATIONS // 4), x)[0]


def preimage(matrix: sparse.csr_array, b: np.ndarray) -> np.ndarray:
    """Some z with matrix @ z = b, for a b in the image."""
    return _least_squares(matrix, np.ones(len(b)), b)[1] if b.any() else np.zeros(matrix.shape[1])
