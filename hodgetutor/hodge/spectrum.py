"""The modes of a Hodge Laplacian, and the simplicial Fourier transform."""

from typing import Any

import numpy as np
import sympy
from scipy import sparse

from hodgetutor.algebra.scalars import finite_numbers, is_whole
from hodgetutor.algebra.text import number_text, shorten
from hodgetutor.hodge import exact
from hodgetutor.hodge.laplacian import assemble
from hodgetutor.hodge.modes import Half, harmonic_modes, repeats
from hodgetutor.hodge.projection import ConvergenceError
from hodgetutor.hodge.tables import html_table, shown_rows, text_table
from hodgetutor.hodge.weights import KINDS, Weights, as_numbers, weights_around
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.homology import homology
from hodgetutor.topology.names import count_text
from hodgetutor.topology.signals import as_signal

MAX_DENSE_SIMPLICES = 5_000  # n-simplices, for a full spectrum
MAX_MODE_ENTRIES = 25_000_000  # n-simplices times k, for the k lowest modes
MAX_EXACT_SIMPLICES = 60  # n-simplices, for exact eigenvalues
QUICK_DENSE = 600  # up to this many simplices, finding all modes is the quickest way to the lowest


def _mode_count(k: Any, size: int, n: int) -> int:
    """The number of modes asked for, if that many exist and are within the limits."""
    simplices = count_text(size, n)
    if k is None:
        if size > MAX_DENSE_SIMPLICES:
            raise ValueError(
                f"The full spectrum on {simplices} would take too long (the limit is "
                f"{MAX_DENSE_SIMPLICES:,}): ask for the lowest modes with k=10, or use ht.Filter.chebyshev, "
                "which needs no spectrum."
            )
        return size
    if not is_whole(k):
        raise TypeError(f"k={shorten(repr(k))} is not a number of modes: give a whole number, such as k=10.")
    if not 0 <= int(k) <= size:
        raise ValueError(f"k={k} is out of range: with {simplices}, give a number from 0 to {size:,}.")
    if int(k) * size > MAX_MODE_ENTRIES:
        raise ValueError(
            f"k={k} modes on {simplices} would take too long: ask for at most k={MAX_MODE_ENTRIES // size}."
        )
    return int(k)


def _halves(K: SimplicialComplex, n: int, roots: list[np.ndarray]) -> tuple[Half, Half, int]:
    """The down half and the up half of Lₙ, and the Betti number bₙ."""
    down = up = betti = 0
    for m in range(n + 1):  # there are bₘ + rank ∂ₘ + rank ∂ₘ₊₁ simplices of dimension m
        betti = homology(K, m, "Q").rank
        down, up = up, K.count(m) - betti - up
    return (
        Half(sparse.csr_array(K.boundary(n).tocsr().T), roots[1], 1 / roots[0], down),
        Half(K.boundary(n + 1).tocsr(), 1 / roots[1], roots[2], up),
        betti,
    )


def _solve(
    down: Half, up: Half, betti: int, count: int, dense: bool
) -> tuple[np.ndarray, np.ndarray, list[str]]:
    """The lowest eigenvalues, with orthonormal eigenvectors of the symmetric form and their kinds."""
    size = betti + down.rank + up.rank
    wanted = size if dense else max(count - betti, 0)
    (low, irrotational), (high, solenoidal) = down.modes(wanted, dense), up.modes(wanted, dense)
    others = np.hstack([irrotational, solenoidal])

    def rest(vectors: np.ndarray) -> np.ndarray:
        return others @ (others.T @ vectors) if dense else down.project(vectors) + up.project(vectors)

    harmonic = harmonic_modes(size, betti, count, rest)
    values = np.concatenate([np.zeros(harmonic.shape[1]), low, high])
    if not np.isfinite(values).all() or not (low.all() and high.all()):
        raise ValueError(
            "These weights put an eigenvalue beyond the range of floats: bring them closer to 1."
        )
    kinds = ["harmonic"] * harmonic.shape[1] + ["irrotational"] * len(low) + ["solenoidal"] * len(high)
    order = np.argsort(values, kind="stable")
    values = values[order]
    for run in repeats(values):  # where the kinds share an eigenvalue, rounding must not decide their order
        order[run], values[run] = np.sort(order[run]), values[run].mean()
    return values[:count], np.hstack([harmonic, others])[:, order[:count]], [kinds[i] for i in order[:count]]


class Spectrum:
    """The `eigenvalues`, `eigenvectors` (columns) and `kinds` of a Laplacian, as `spectrum` gives them."""

    def __init__(self, K: SimplicialComplex, n: int, k: int | None, weights: Weights) -> None:
        self._checked = weights_around(K, n, weights)
        self.complex, self.dimension = K, int(n)
        size = K.count(n)
        count = _mode_count(k, size, n)
        numbers = [as_numbers(w, K.count(m)) for m, w in enumerate(self._checked, n - 1)]
        self._weights = numbers[1]
        values, vectors, kinds = np.empty(0), np.empty((size, 0)), list[str]()
        if count:
            halves = _halves(K, n, [np.sqrt(w) for w in numbers])
            dense = size <= QUICK_DENSE or (size <= MAX_DENSE_SIMPLICES and count > size // 10)
            try:
                values, vectors, kinds = _solve(*halves, count, dense)
            except ConvergenceError:
                if dense or size > MAX_DENSE_SIMPLICES:
                    raise
                values, vectors, kinds = _solve(*halves, count, dense=True)
        vectors[np.abs(vectors) < 1e-14] = 0
        self.eigenvalues: np.ndarray = values
        self.eigenvectors: np.ndarray = vectors / np.sqrt(self._weights)[:, None]
        self.kinds: tuple[str, ...] = tuple(kinds)

    def __len__(self) -> int:
        return len(self.kinds)

    def transform(self, signal: Any) -> np.ndarray:
        """The Fourier coefficients x̂ = UᵀWx: how much of each mode the signal holds.

        >>> ht.spectrum(ht.gallery.ring(4), 0).transform([1, 1, 1, 1]).round(9) + 0
        array([2., 0., 0., 0.])
        """
        x = as_signal(self.complex, self.dimension, signal)
        return self.eigenvectors.T @ (self._weights * x)

    def inverse(self, coefficients: Any) -> np.ndarray:
        """The signal x = Ux̂ that holds these amounts of the modes.

        >>> ht.spectrum(ht.gallery.ring(4), 0).inverse([2, 0, 0, 0]).round(9)
        array([1., 1., 1., 1.])
        """
        x_hat = finite_numbers(coefficients, "The coefficients")
        if x_hat.shape != (len(self),):
            raise ValueError(
                f"The coefficients have shape {x_hat.shape}: give one for each of the {len(self):,} modes."
            )
        return self.eigenvectors @ x_hat

    def exact_eigenvalues(self) -> tuple[sympy.Expr, ...]:
        """The eigenvalues of a small complex as SymPy numbers, in the same order.

        One that needs more than a square root is given as a root of its polynomial. A float among the
        weights means the decimal that it prints as.

        >>> ht.spectrum(ht.gallery.path(4), 0).exact_eigenvalues()
        (0, 2 - sqrt(2), 2, sqrt(2) + 2)
        """
        K, n = self.complex, self.dimension
        if K.count(n) > MAX_EXACT_SIMPLICES:
            raise ValueError(
                f"Exact eigenvalues on {count_text(K.count(n), n)} would take too long (the limit is "
                f"{MAX_EXACT_SIMPLICES}): use .eigenvalues, which holds them as floats."
            )
        below, here, above = (w if w is None else as_numbers(w, len(w), exact=True) for w in self._checked)
        maps, weights = (K.boundary(n).T, K.boundary(n + 1).T), (below, here, above)
        values = [v for part in ("down", "up") for v in exact.eigenvalues(assemble(*maps, weights, part))]
        positive = sorted((value for value in values if value != 0), key=lambda value: value.evalf(15))
        return tuple([sympy.S.Zero] * (K.count(n) - len(positive)) + positive)[: len(self)]

    def _table(self) -> tuple[str, list[list[str]]]:
        size = self.complex.count(self.dimension)
        counts = ", ".join(f"{self.kinds.count(kind):,} {kind}" for kind in KINDS)
        which = "The modes" if len(self) == size else f"The lowest {len(self):,} of the modes"
        rows = shown_rows(len(self), lambda k: [str(k), number_text(self.eigenvalues[k]), self.kinds[k]])
        return f"{which} on {count_text(size, self.dimension)}: {counts}", [
            ["k", "eigenvalue", "kind"],
            *rows,
        ]

    def __repr__(self) -> str:
        return text_table(*self._table())

    def _repr_html_(self) -> str:
        return html_table(*self._table())


def spectrum(K: SimplicialComplex, n: int, k: int | None = None, weights: Weights = None) -> Spectrum:
    """The modes of Lₙ = UΛUᵀ, by ascending eigenvalue: all of them, or the lowest `k`. See chapter 7.

    Exactly bₙ eigenvalues are 0.0. Each mode is "harmonic", "irrotational" or "solenoidal", in that order
    where they share an eigenvalue. A mode's first clearly non-zero entry is positive, and a repeated
    eigenvalue gets a fixed basis, so `k` gives the first columns of the full answer on every machine. With
    `weights` (see `inner`), UᵀWₙU = I and Lₙ = UΛUᵀWₙ.

    >>> E = ht.spectrum(ht.gallery.simplex(2), 1)
    >>> E
    The modes on 3 edges: 2 irrotational, 0 harmonic, 1 solenoidal
    k  eigenvalue          kind
    0           3  irrotational
    1           3  irrotational
    2           3    solenoidal
    >>> E.inverse(E.transform([1, 2, 3])).round(9)
    array([1., 2., 3.])
    """
    return Spectrum(K, n, k, weights)
