"""Meshes whose circumcentric Hodge stars are all positive. Every triangle turns anticlockwise."""

import math

import numpy as np
from scipy.spatial import Delaunay

from hodgetutor.hodge.geometry import corners
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.signals import as_signal


def _mesh(points: np.ndarray, triangles: np.ndarray) -> SimplicialComplex:
    return SimplicialComplex(triangles, positions=dict(enumerate(map(tuple, points.tolist()))))


def hexagon(steps: int) -> SimplicialComplex:
    """A regular hexagon of radius 1, cut into equilateral triangles with sides 1 / steps."""
    span = range(-steps, steps + 1)
    place = {ij: k for k, ij in enumerate((i, j) for j in span for i in span if abs(i + j) <= steps)}
    shapes = [[(0, 0), (1, 0), (0, 1)], [(0, 0), (0, 1), (-1, 1)]]
    triangles = [[place.get((i + a, j + b), -1) for a, b in shape] for i, j in place for shape in shapes]
    points = np.array([(i + j / 2, j * math.sqrt(3) / 2) for i, j in place]) / steps
    return _mesh(points, np.array([triangle for triangle in triangles if -1 not in triangle]))


def washer(around: int = 16, rings: int = 4) -> SimplicialComplex:
    """A disc of radius 1 with a round hole: `rings` circles of `around` vertices, each turned half a step."""
    step = math.tau / around
    ring, k = np.divmod(np.arange(rings * around), around)
    points = np.exp(step * (math.sqrt(3) / 2 * (ring - rings + 1) + 1j * (k + ring / 2)))
    here, beside = np.arange((rings - 1) * around), (ring * around + (k + 1) % around)[:-around]
    triangles = [np.column_stack([here, here + around, beside])]
    triangles.append(np.column_stack([beside, here + around, beside + around]))
    return _mesh(np.column_stack([points.real, points.imag]), np.concatenate(triangles))


def square(steps: int) -> SimplicialComplex:
    """The unit square in `steps` rows of triangles, with every other row of vertices shifted sideways."""
    plain = np.arange(steps + 1.0)
    shifted = np.concatenate([[0], plain[:-1] + 0.5, [steps]])
    rows = [[(x, j) for x in (shifted if j % 2 else plain)] for j in range(steps + 1)]
    points = np.concatenate(rows) / steps
    triangles = Delaunay(points).simplices  # anticlockwise, but in an order that is Qhull's own
    triangles = np.array(sorted(np.roll(triangle, -triangle.argmin()).tolist() for triangle in triangles))
    return _mesh(points, triangles)


def away_from_rim(K: SimplicialComplex, n: int) -> np.ndarray:
    """For each n-simplex of a triangle mesh, whether none of its vertices lies on the rim."""
    rim_edges = abs(K.boundary(2).tocsr()).sum(axis=1) == 1
    rim = K.vertex_indices(1)[np.ravel(rim_edges)]
    return np.isin(K.vertex_indices(n), rim).sum(axis=1) == 0


def hole_circulation(K: SimplicialComplex, flow: np.ndarray) -> float:
    """The sum of an edge signal anticlockwise round the hole of a `washer`."""
    radii = np.linalg.norm(corners(K, 0)[:, 0], axis=1)
    around = int(np.isclose(radii, radii.min()).sum())
    return float(as_signal(K, 1, {(v, (v + 1) % around): 1 for v in range(around)}) @ flow)


def angle_at(x: float, y: float) -> float:
    """The angle that the edge from (−1, 0) to (1, 0) subtends at (x, y), in radians."""
    return math.atan2(2 * abs(y), x * x + y * y - 1)


def lattice(steps: int) -> np.ndarray:
    """Evenly spread points inside a triangle, in the form that `whitney` takes."""
    return (
        np.array([(i, j, steps - 1 - i - j) for i in range(steps) for j in range(steps - i)]) + 1 / 3
    ) / steps
