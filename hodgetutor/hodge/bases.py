"""One basis for each subspace, whichever basis a solver happened to return."""

import numpy as np

FEW = 8  # a subspace of at most this dimension gets the readable basis
SHORT = 300  # and so does any subspace of vectors with at most this many entries
CLEARLY = 0.0123  # the share of the largest entry that counts as non-zero; no round ratio ties with it


def probes(length: int, count: int) -> np.ndarray:
    """The first `count` of a fixed sequence of pseudo-random vectors, as columns."""
    # Unlike NumPy's newer generators, RandomState promises the same numbers in every version.
    return np.random.RandomState(0).standard_normal((count, length)).T


def orthonormalised(vectors: np.ndarray) -> np.ndarray:
    """The result of Gram–Schmidt on independent columns."""
    q, r = np.linalg.qr(vectors)
    return q * np.where(np.diag(r) < 0, -1, 1)


def is_readable(length: int, dimension: int) -> bool:
    """Whether `canonical_basis` needs the whole of such a subspace to find even its first vector."""
    return dimension <= FEW or length <= SHORT


def canonical_basis(vectors: np.ndarray) -> np.ndarray:
    """An orthonormal basis that depends only on the span of these orthonormal columns.

    Each vector is as large and positive as it can be at the first entry that is not yet forced to be about
    zero, and the later ones vanish there. A ring thus gets a cosine and a sine. A subspace of many long
    vectors takes the projections of `probes` instead, so that its first few can be had without the rest.

    >>> canonical_basis(np.array([[0.6, -0.8], [0.8, 0.6]])).round(9) + 0
    array([[1., 0.],
           [0., 1.]])
    """
    length, dimension = vectors.shape
    if not is_readable(length, dimension):
        return vectors @ orthonormalised(vectors.T @ probes(length, dimension))
    rest, chosen = vectors.copy(), []
    for _ in range(dimension):
        sizes = np.linalg.norm(rest, axis=1)
        first = int(np.argmax(sizes >= CLEARLY * sizes.max()))
        direction = rest[first] / sizes[first]
        rest -= np.outer(rest @ direction, direction)
        chosen.append(direction)
    return vectors @ orthonormalised(np.array(chosen).T) if chosen else vectors
