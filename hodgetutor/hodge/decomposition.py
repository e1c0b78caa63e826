"""The Hodge decomposition of a signal into its irrotational, harmonic and solenoidal parts."""

from functools import cached_property
from typing import Any

import numpy as np
import sympy
from scipy import sparse

from hodgetutor.algebra.text import number_text
from hodgetutor.hodge import exact as rational
from hodgetutor.hodge import projection
from hodgetutor.hodge.tables import html_table, shown_rows, text_table
from hodgetutor.hodge.weights import KINDS, Weights, numbers_around
from hodgetutor.topology.complex import SimplicialComplex, check_complex
from hodgetutor.topology.names import check_dimension, count_text
from hodgetutor.topology.signals import as_signal

MAX_EXACT_SIMPLICES = 3_000  # of dimensions n − 1, n and n + 1 together, for `exact=True`
RESIDUE = 1e-13  # an entry this small beside the signal is a rounding error


def _without_residue(values: np.ndarray, whole: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Set to zero each float that is negligible beside `whole`, both with its weight and without."""
    if values.dtype == object or not len(values):
        return values
    roots = np.sqrt(weights / weights.max())
    floor = RESIDUE * np.minimum(np.abs(whole).max(), np.abs(roots * whole).max() / roots)
    return np.where(np.abs(values) <= floor, 0.0, values)


class Decomposition:
    """A `signal` and its parts `irrotational`, `harmonic` and `solenoidal`, as `decompose` gives them.

    Each is an array in the order of `complex.simplices(dimension)`.
    """

    def __init__(self, K: SimplicialComplex, n: int, signal: Any, weights: Weights, exact: bool) -> None:
        check_complex(K)
        n = check_dimension(n)
        size = sum(K.count(m) for m in (n - 1, n, n + 1))
        if exact and size > MAX_EXACT_SIMPLICES:
            raise ValueError(
                f"An exact decomposition over {size:,} simplices would take too long, as its "
                f"fractions grow (the limit is {MAX_EXACT_SIMPLICES:,}): leave out exact=True."
            )
        self.complex, self.dimension = K, n
        self.signal = x = as_signal(K, n, signal, exact)
        self._method: Any = rational if exact else projection
        self._below, w, self._above = numbers_around(K, n, weights, exact)
        self._weights = w
        self._down, self._up = K.boundary(n).tocsr(), K.boundary(n + 1).tocsr()
        irrotational = self._method.project(sparse.csr_array(self._down.T), w, x, dual=False)
        solenoidal = self._method.project(self._up, w, x, dual=True)
        self.irrotational = _without_residue(irrotational, x, w)
        self.harmonic = _without_residue(x - irrotational - solenoidal, x, w)
        self.solenoidal = _without_residue(solenoidal, x, w)

    @property
    def parts(self) -> dict[str, np.ndarray]:
        """The three parts by name.

        >>> ht.decompose(ht.gallery.ring(3), 1, [3, 0, 0], exact=True).parts["harmonic"].tolist()
        [1, 1, 1]
        """
        return {kind: getattr(self, kind) for kind in KINDS}

    @property
    def shares(self) -> dict[str, Any]:
        """Each part's share of the energy ⟨x, x⟩. They sum to 1, or are all 0 if the signal is zero.

        >>> ht.decompose(ht.gallery.ring(4), 1, [1, 0, 0, 0], exact=True).shares["harmonic"]
        1/4
        """
        scale, heaviest = np.abs(self.signal).max(initial=0) or 1, self._weights.max(initial=0) or 1
        energies = [(self._weights / heaviest * (part / scale) ** 2).sum() for part in self.parts.values()]
        number = sympy.Rational if self.signal.dtype == object else float
        return {
            kind: number(e) / (number(sum(energies)) or 1) for kind, e in zip(KINDS, energies, strict=True)
        }

    def _least_preimage(self, matrix: sparse.csr_array, weights: np.ndarray, b: np.ndarray) -> np.ndarray:
        """The z of least weighted length with matrix @ z = b."""
        some = self._method.preimage(matrix, b)
        least = self._method.project(sparse.csr_array(matrix.T), weights, some, dual=True)
        return _without_residue(least, least, weights)

    @cached_property
    def lower_potential(self) -> np.ndarray:
        """The signal p on the (n−1)-simplices, of least energy, with irrotational = ∂ₙᵀp.

        For a flow, that part is the drop of p along each edge, and p has weighted mean 0 on each component.

        >>> ht.decompose(ht.gallery.path(3), 1, [1, 1], exact=True).lower_potential.tolist()
        [1, 0, -1]
        """
        return self._least_preimage(sparse.csr_array(self._down.T), self._below, self.irrotational)

    @cached_property
    def upper_potential(self) -> np.ndarray:
        """The signal q on the (n+1)-simplices, of least energy, with solenoidal = δₙ*q.

        Without weights δₙ* is ∂ₙ₊₁: for a flow, q is the strength of a whirl around each triangle.

        >>> ht.decompose(ht.gallery.simplex(2), 1, [2, -2, 2], exact=True).upper_potential.tolist()
        [2]
        """
        return self._least_preimage(self._up, 1 / self._above, self._weights * self.solenoidal) / self._above

    def _table(self) -> tuple[str, list[list[str]]]:
        labels, columns = self.complex.labels(self.dimension), [self.signal, *self.parts.values()]

        def row(i: int) -> list[str]:
            return [f"{labels.name(i)} {labels.detail(i)}".strip(), *(number_text(c[i]) for c in columns)]

        shares = [sum(self.shares.values()), *self.shares.values()]
        energy = ["share of energy", *(f"{float(share):.1%}" for share in shares)]
        caption = f"The parts of a signal on {count_text(len(labels), self.dimension)}"
        return caption, [["", "signal", *KINDS], *shown_rows(len(labels), row), energy]

    def __repr__(self) -> str:
        return text_table(*self._table())

    def _repr_html_(self) -> str:
        return html_table(*self._table())


def decompose(
    K: SimplicialComplex, n: int, signal: Any, weights: Weights = None, exact: bool = False
) -> Decomposition:
    """Split a signal on the n-simplices into three orthogonal parts, x = ∂ₙᵀp + h + ∂ₙ₊₁q. See chapter 8.

    The result has `irrotational` (∂ₙᵀp), `harmonic` (h, with Lₙh = 0) and `solenoidal` (∂ₙ₊₁q), the
    potentials `lower_potential` (p) and `upper_potential` (q), and the parts' `shares` of the energy.
    With `weights` (see `inner`) the parts are orthogonal in the weighted inner product, and ∂ₙ₊₁ becomes
    the adjoint δₙ*. `exact=True` gives fractions, and reads a float or an irrational number as the decimal
    that it prints as. NumPy's `norm` and `round` need floats, which `.astype(float)` makes of such a part.
    A solve that does not converge raises a `ValueError`.

    >>> P = ht.decompose(ht.gallery.ring(3), 1, [1, 0, 0], exact=True)
    >>> P.irrotational, P.lower_potential
    (array([2/3, -1/3, -1/3], dtype=object), array([1/3, -1/3, 0], dtype=object))
    >>> P.shares
    {'irrotational': 2/3, 'harmonic': 1/3, 'solenoidal': 0}
    """
    return Decomposition(K, n, signal, weights, bool(exact))
