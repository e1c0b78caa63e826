"""The modes of one kind: the eigenvectors of AAᵀ with non-zero eigenvalue, for a scaled boundary matrix A.

The two halves of a Laplacian are solved apart, so no vector can mix the kinds, and their exact ranks say
how many eigenvalues each has, so no threshold decides what is zero.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cached_property

import numpy as np
import scipy.linalg
from scipy import sparse
from scipy.sparse import linalg

from hodgetutor.algebra.progress import progress
from hodgetutor.hodge import bases
from hodgetutor.hodge.graded import graded_factors, scaled
from hodgetutor.hodge.projection import ConvergenceError, Solver, fit, is_mild

SAME = 1e-10  # eigenvalues that differ by less than this share count as one repeated eigenvalue
ITERATIONS = 150  # a system that is solved many times is worth factorising early
RESTARTS = 300
NUDGE = 2e-11  # far above rounding, and far below the eigenvalues of a path of 100,000 edges

Pairs = tuple[np.ndarray, np.ndarray]
"""Ascending eigenvalues, and orthonormal eigenvectors as columns."""


def repeats(values: np.ndarray) -> Iterator[slice]:
    """The runs of ascending values that count as equal."""
    ends = [0, *(np.flatnonzero(np.diff(values) > SAME * values[1:]) + 1).tolist(), len(values)]
    return (slice(start, stop) for start, stop in zip(ends, ends[1:], strict=False) if start < stop)


def _ascending(values: np.ndarray, vectors: np.ndarray) -> Pairs:
    order = np.argsort(values, kind="stable")
    return values[order], vectors[:, order]


def _eigh(matrix: np.ndarray) -> Pairs:
    """LAPACK's eigenpairs. It cannot be interrupted, so a long solve runs aside while this thread waits."""
    if len(matrix) <= 1_000:
        return np.linalg.eigh(matrix)
    pool = ThreadPoolExecutor(1)
    solving = pool.submit(np.linalg.eigh, matrix)
    pool.shutdown(wait=False)
    with progress("Finding all modes", None) as advance:
        while not wait([solving], timeout=1).done:
            advance()
    return solving.result()


def _without(known: np.ndarray, vectors: np.ndarray) -> np.ndarray:
    return vectors - known @ (known.T @ vectors)


def _canonical(values: np.ndarray, vectors: np.ndarray, count: int) -> Pairs:
    """Give each eigenvalue among the first `count` its canonical basis, in place."""
    for run in repeats(values):
        if run.start < count:
            vectors[:, run] = bases.canonical_basis(vectors[:, run])
    return values, vectors


class Half:
    """Half of a Laplacian in symmetric form: AAᵀ, where A = diag(rows) @ matrix @ diag(columns)."""

    def __init__(self, matrix: sparse.csr_array, rows: np.ndarray, columns: np.ndarray, rank: int) -> None:
        self.rank, self._matrix = rank, matrix
        self._scale = float(rows.max() * columns.max()) if rank else 1.0
        self._rows, self._columns = rows / rows.max(), columns / columns.max(initial=0)
        self._a = scaled(matrix, self._rows, self._columns)

    @cached_property
    def _factors(self) -> tuple[sparse.csr_array, np.ndarray, sparse.csr_array]:
        """X, d and Y with A = X diag(d) Yᵀ, where d alone carries the spread of the weights."""
        left, right, i, j = graded_factors(self._matrix, self._rows, self._columns)
        x, y = scaled(left, self._rows, 1 / self._rows[i]), scaled(right, self._columns, 1 / self._columns[j])
        across, along = linalg.norm(x, axis=0), linalg.norm(y, axis=0)
        return (
            scaled(x, np.ones(x.shape[0]), 1 / across),
            self._rows[i] * self._columns[j] * across * along,
            scaled(y, np.ones(y.shape[0]), 1 / along),
        )

    @cached_property
    def _solvers(self) -> list[Solver]:
        """Solvers for AᵀA if the weights are mild, and otherwise for XᵀX and YᵀY."""
        if is_mild(self._rows**2) and is_mild(self._columns**2):
            return [Solver(self._a, self._a, ITERATIONS, NUDGE)]
        x, _, y = self._factors
        return [Solver(x, x, ITERATIONS), Solver(y, y, ITERATIONS)]

    def project(self, vectors: np.ndarray) -> np.ndarray:
        """The projection of each column onto the span of all the modes."""
        if not self.rank:
            return np.zeros_like(vectors)
        parts = np.empty_like(vectors)
        with progress("Projecting", vectors.shape[1]) as advance:
            for j, vector in enumerate(vectors.T):
                parts[:, j] = fit(self._solvers[0], vector)[0]
                advance()
        return parts

    def _energies(self, vectors: np.ndarray) -> np.ndarray:
        """‖Aᵀu‖² for each column u: its eigenvalue, with an error that is the square of the vector's."""
        return ((self._a.T @ vectors) ** 2).sum(axis=0)

    def _all_quickly(self) -> Pairs | None:
        """All modes from LAPACK's usual solver, unless its rounding would swamp the lowest."""
        used = np.flatnonzero(np.diff(self._a.indptr))
        if len(used) > min(10 * self.rank, max(2 * self.rank, 5_000)):  # too tall for a square matrix
            return None
        values, found = _eigh((self._a[used] @ self._a[used].T).toarray())
        if values[-self.rank] < values[-1] * (1e-4 if self.rank <= bases.SHORT else 1e-7):
            return None
        vectors = np.zeros((self._a.shape[0], self.rank))
        vectors[used] = found[:, -self.rank :]
        return _ascending(self._energies(vectors), vectors)

    def _all_precisely(self) -> Pairs:
        """All modes, each eigenvalue to full relative accuracy: a pivoted QR, then a Jacobi SVD."""
        x, d, y = self._factors
        q, r, order = scipy.linalg.qr(x.toarray() * d, mode="economic", pivoting=True)
        # joba=0: accurate under any scaling of the columns; jobu=3: no left vectors.
        sizes, _, v, work, _, failed = scipy.linalg.lapack.dgejsv(y[:, order] @ r.T, joba=0, jobu=3, jobr=0)
        if failed:
            raise ConvergenceError("The eigenvalue solver")
        return _ascending((sizes * work[0] / work[1]) ** 2, q @ v)

    def _inverse(self, known: np.ndarray, advance: Callable[[], None]) -> linalg.LinearOperator:
        """The pseudo-inverse of AAᵀ, with the `known` modes taken out."""
        across = self._solvers[0]

        def inverse(v: np.ndarray) -> np.ndarray:
            advance()
            z = across.solve(across.test_t @ _without(known, v))
            if len(self._solvers) > 1:
                d = self._factors[1]
                z = self._solvers[1].solve(z / d) / d
            return _without(known, across.trial @ across.solve(z))

        return linalg.LinearOperator((len(known), len(known)), inverse, dtype=float)

    def _lanczos(self, count: int, known: np.ndarray, advance: Callable[[], None]) -> Pairs:
        """Up to `count` low modes beyond the `known` ones, among them one of the lowest."""
        start = np.random.RandomState(1 + known.shape[1]).standard_normal(len(known))
        inverse = self._inverse(known, advance)
        try:
            gains, vectors = linalg.eigsh(inverse, count, which="LA", v0=start, tol=1e-12, maxiter=RESTARTS)
        except linalg.ArpackError as error:
            if count == 1 or isinstance(error, linalg.ArpackNoConvergence):
                raise ConvergenceError("The sparse eigenvalue solver") from None
            return self._lanczos(1, known, advance)  # too few distinct eigenvalues can stall it
        clear = gains > 1e-5 * gains.max()  # the rest are blurred by the largest, and are found again later
        vectors = bases.orthonormalised(_without(known, vectors[:, clear]))
        values, energies = 1 / gains[clear], self._energies(vectors)
        if (np.abs(energies - values) > 0.1 * values + 1e-22).any():
            raise ConvergenceError("The sparse eigenvalue solver")
        return _ascending(np.where(values > 1e-18, energies, values), vectors)

    def _first_of_many(
        self, count: int, lower: np.ndarray, example: np.ndarray, advance: Callable[[], None]
    ) -> np.ndarray:
        """The first canonical modes of a much-repeated eigenvalue, from the `lower` modes and one more."""
        inverse = self._inverse(lower, advance)
        gain = example @ (inverse @ example)
        others = linalg.LinearOperator(inverse.shape, lambda v: v - inverse @ v / gain, dtype=float)
        found = []
        for probe in bases.probes(len(example), count).T:  # the eigenspace is the kernel of `others`
            excess, failed = linalg.cg(others, others @ probe, rtol=1e-12, maxiter=10 * RESTARTS)
            if failed:
                raise ConvergenceError("The sparse eigenvalue solver")
            found.append(probe - excess)
        return bases.orthonormalised(np.column_stack(found))

    def _lowest(self, count: int) -> Pairs:
        """At least the lowest `count` modes, in their canonical bases.

        Lanczos iteration can miss copies of a repeated eigenvalue, so it runs again until it finds none.
        """
        values, vectors, size = np.empty(0), np.empty((self._a.shape[0], 0)), count
        with progress("Finding the lowest modes", None) as advance:
            while True:
                new = self._lanczos(size, vectors, advance)
                values, vectors = _ascending(np.append(values, new[0]), np.hstack([vectors, new[1]]))
                if len(values) - len(new[0]) < count:
                    size = max(count - len(values), 1)
                    continue
                last = next(run for run in repeats(values) if run.stop >= count)
                values, vectors = values[: last.stop], vectors[:, : last.stop]
                if new[0][0] > values[-1] or len(values) == self.rank:
                    return _canonical(values, vectors, count)
                if new[0][0] >= values[last.start] and not bases.is_readable(len(vectors), len(values[last])):
                    lower = _canonical(values[: last.start], vectors[:, : last.start], count)
                    rest = self._first_of_many(count - last.start, lower[1], vectors[:, -1], advance)
                    return np.append(lower[0], values[last]), np.hstack([lower[1], rest])
                size = min(2 * size, count, self.rank - len(values))

    def modes(self, count: int, dense: bool) -> Pairs:
        """The lowest `count` modes, or all if there are fewer, in their canonical bases."""
        if not (count := min(count, self.rank)):
            return np.empty(0), np.empty((self._a.shape[0], 0))
        if dense or self.rank <= 2 * count + 50:
            values, vectors = _canonical(*(self._all_quickly() or self._all_precisely()), count)
        else:
            values, vectors = self._lowest(count)
        with np.errstate(over="ignore"):
            return values[:count] * self._scale * self._scale, vectors[:, :count]


def harmonic_modes(
    length: int, betti: int, count: int, rest: Callable[[np.ndarray], np.ndarray]
) -> np.ndarray:
    """The first `count` canonical modes of eigenvalue 0, given the projection onto all other modes."""
    if not (count := min(count, betti)):
        return np.empty((length, 0))
    readable = bases.is_readable(length, betti)
    vectors = bases.probes(length, betti if readable else count)
    for _ in range(2):  # the second round removes what rounding left of the other modes
        vectors = bases.orthonormalised(vectors - rest(vectors))
    return bases.canonical_basis(vectors)[:, :count] if readable else vectors
