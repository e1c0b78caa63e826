"""Orthogonal projection onto the image of a boundary or coboundary matrix, in floats."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from hodgetutor.algebra.progress import progress
from hodgetutor.hodge.graded import graded_factors, scaled

DIRECT_SIZE = 500  # up to this many unknowns, factorising beats iterating
ITERATIONS = 2_000  # a system that needs more is long and thin, and such a system factorises cheaply
MOST_ENTRIES = 30_000_000  # in a matrix that is to be factorised
REFINEMENTS = 12
MILD_SPREAD = 1e4  # weights within this ratio of each other need no graded basis


class ConvergenceError(ValueError, RuntimeError):
    """An iterative solve stopped short of the accuracy that its result needs."""

    def __init__(self, what: str) -> None:
        super().__init__(
            f"{what} did not converge, so there is no trustworthy result: bring the weights closer together, "
            "or work on a smaller part of the complex."
        )


class Solver:
    """Solves (testᵀ trial) z = b by iterating, and by factorising if that is quicker or iterating stalls.

    The matrix is positive semidefinite up to a scaling of its rows or columns. It may be singular, as long
    as b lies in its image.
    """

    def __init__(
        self, trial: sparse.csr_array, test: sparse.csr_array, iterations: int, singular: bool = False
    ) -> None:
        self.trial, self.test_t = trial, sparse.csr_array(test.T)
        self._method = linalg.cg if trial is test else linalg.bicgstab
        self._iterations, self._singular = iterations, singular
        self._entries = np.diff(trial.indptr).astype(float) @ np.diff(test.indptr)  # at most, in the product
        self._factors = self._factorise() if trial.shape[1] <= DIRECT_SIZE else None

    def _factorise(self) -> linalg.SuperLU:
        size = self.trial.shape[1]
        if min(self._entries, size**2) > MOST_ENTRIES:
            raise ConvergenceError(f"The iterative solve for {size:,} unknowns")
        matrix = self.test_t @ self.trial
        if self._singular:  # the caller's refinement removes the effect of this nudge
            matrix = matrix + sparse.eye_array(size) * 1e-13
        return linalg.splu(
            sparse.csc_array(matrix), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
        )

    def solve(
        self, b: np.ndarray, rtol: float = 1e-13, atol: float = 0, advance: Callable[[], None] = lambda: None
    ) -> np.ndarray:
        """A solution. An iteration stops at a residual of `rtol` times that of zero, or of `atol`."""
        if self._factors is None:
            product = linalg.LinearOperator(
                (len(b), len(b)), lambda z: self.test_t @ (self.trial @ z), dtype=float
            )
            with np.errstate(all="ignore"):
                z, failed = self._method(
                    product, b, rtol=rtol, atol=atol, maxiter=self._iterations, callback=lambda _: advance()
                )
            if not failed:
                return z
            self._factors = self._factorise()
        return self._factors.solve(b)


def _fit(solver: Solver, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The projection trial @ z of x, and z, corrected until a correction no longer changes it."""
    part, z = np.zeros(len(x)), np.zeros(solver.trial.shape[1])
    size = np.abs(x).max()
    x = x / size
    floor = 1e-14 * np.linalg.norm(x)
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
    part, z = _fit(Solver(unit, unit, ITERATIONS, singular=True), x)
    return part, z / lengths


def project(matrix: sparse.csr_array, weights: np.ndarray, x: np.ndarray, dual: bool) -> np.ndarray:
    """The projection of x, orthogonal under the weights W, onto the image of M, or of W⁻¹M if `dual`."""
    if not (matrix.nnz and x.any()):
        return np.zeros(len(x))
    weights = weights / (np.sqrt(weights.max()) * np.sqrt(weights.min()))
    sizes = 1 / weights if dual else weights
    if weights.max() / MILD_SPREAD <= weights.min():
        roots = np.sqrt(weights)
        return _least_squares(matrix, np.sqrt(sizes), roots * x)[0] / roots
    basis, _, rows, _ = graded_factors(matrix, sizes, np.ones(matrix.shape[1]))
    bounded = scaled(basis, sizes, 1 / sizes[rows])  # the basis is zero wherever this ratio exceeds 1
    trial, test = (bounded, basis) if dual else (basis, bounded)
    diagonal = (trial * test).sum(axis=0)
    test = scaled(test, np.ones(len(x)), 1 / diagonal)
    return _fit(Solver(trial, test, ITERATIONS // 4), x)[0]


def preimage(matrix: sparse.csr_array, b: np.ndarray) -> np.ndarray:
    """Some z with matrix @ z = b, for a b in the image."""
    return _least_squares(matrix, np.ones(len(b)), b)[1] if b.any() else np.zeros(matrix.shape[1])
