"""Where simplices lie and how large they are: what calculus needs from a complex's positions."""

import math

import numpy as np

from hodgetutor.topology.complex import SimplicialComplex, check_complex

FLAT = 1e-12  # a length this small, as a share of its simplex's longest side, counts as zero


def corners(K: SimplicialComplex, n: int) -> np.ndarray:
    """The positions of the n-simplices' vertices, in an array indexed by simplex, corner and axis."""
    check_complex(K)
    if K.positions is None:
        raise ValueError(
            "This complex has no positions, so nothing in it has a length or a direction. "
            "Give it some with K.with_positions({vertex: (x, y), ...})."
        )
    points = np.array(list(K.positions.values()) or np.empty((0, 2)))
    if points.shape[1] > 3:
        raise ValueError(f"These positions have {points.shape[1]} coordinates. Give each vertex at most 3.")
    return points[K.vertex_indices(n)]


def sides(points: np.ndarray) -> np.ndarray:
    """For an array from `corners`, the vectors from each simplex's first corner to its others."""
    return points[:, 1:] - points[:, :1]


def volumes(points: np.ndarray) -> np.ndarray:
    """For an array from `corners`, each simplex's length, area or volume. A vertex has volume 1."""
    n = points.shape[1] - 1
    if n == 0:
        return np.ones(len(points))
    return np.linalg.svd(sides(points), compute_uv=False).prod(axis=1) / math.factorial(n)


def full_corners(K: SimplicialComplex) -> np.ndarray:
    """`corners` for the top dimension, once it is known that none of those simplices is squashed flat."""
    corners(K, 0)
    if K.dim < 1:
        raise ValueError("This complex has no edges, so there is nothing to measure. Add some.")
    points = corners(K, K.dim)
    extents = np.linalg.svd(sides(points), compute_uv=False)
    flat = (extents[:, -1] <= FLAT * extents[:, 0]) | (K.dim > points.shape[2])
    if flat.any():
        fault = {1: "length: its ends coincide", 2: "area: its corners lie on one line"}.get(
            K.dim, "volume: its corners lie in one plane"
        )
        raise ValueError(
            f"The simplex {K.simplices(K.dim)[flat.argmax()]} has no {fault}. "
            "Move one of its vertices, or remove it."
        )
    return points


def barycentric_gradients(points: np.ndarray) -> np.ndarray:
    """For an array from `corners`, the gradient of each ramp that is 1 at one corner and 0 at the rest."""
    others = np.linalg.pinv(sides(points)).transpose(0, 2, 1)
    return np.concatenate([-others.sum(axis=1, keepdims=True), others], axis=1)


def face_places(K: SimplicialComplex, face: tuple[int, ...]) -> np.ndarray:
    """For each top simplex, the place in `K.simplices` of the face that its corners numbered `face` span."""
    if len(face) == K.dim + 1:
        return np.arange(K.count(K.dim))

    def keys(rows: np.ndarray) -> np.ndarray:
        return np.ravel_multi_index(tuple(np.sort(rows, axis=1).T), (K.count(0),) * len(face))

    known = keys(K.vertex_indices(len(face) - 1))
    order = known.argsort()
    return order[np.searchsorted(known, keys(K.vertex_indices(K.dim)[:, list(face)]), sorter=order)]
