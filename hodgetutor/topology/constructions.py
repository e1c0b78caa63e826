"""Complexes built from a graph or from points: clique, Rips and Delaunay complexes."""

from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hodgetutor.algebra.progress import progress
from hodgetutor.topology.closure import MAX_INCIDENCES, MAX_SIMPLEX_VERTICES
from hodgetutor.topology.complex import SimplicialComplex

MAX_CLIQUES = 3_000_000  # simplices of a clique or Rips complex
# Coordinates per point. The size of a Delaunay complex grows exponentially with their number.
MAX_DELAUNAY_DIMENSION = 3

_BATCH = 500_000  # candidate cliques tested at once, which bounds the memory that a dense graph can take


def clique_complex(graph: Any, max_dim: int | None = None) -> SimplicialComplex:
    """Fill a graph: any n + 1 vertices that are all joined to one another become an n-simplex.

    `graph` is a complex (only its vertices and edges count), a NetworkX graph or a list of edges. The edges
    keep their order and orientation, so a flow on the graph is a flow on the result. The new simplices are
    oriented by the order of the vertices, and stop at dimension `max_dim`. Taught in chapter 15.

    >>> clique_complex([(0, 1), (1, 2), (2, 0), (2, 3)]).simplices(2)
    ((0, 1, 2),)
    """
    _check_max_dim(max_dim)
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        graph = [*((vertex,) for vertex in graph.nodes), *graph.edges()]
    if not isinstance(graph, SimplicialComplex):
        graph = SimplicialComplex(graph)
    if max_dim is not None and max_dim < 2:
        return graph.skeleton(max_dim)
    vertices = graph.vertices
    cliques = _cliques(len(vertices), graph.vertex_indices(1), max_dim, "keep fewer edges")
    filled = [tuple(vertices[i] for i in row) for rows in cliques for row in rows.tolist()]
    return SimplicialComplex([*graph.simplices(0), *graph.simplices(1), *filled], positions=graph.positions)


def rips_complex(points: ArrayLike, radius: float, max_dim: int | None = 2) -> SimplicialComplex:
    """Join points whose distance is at most `radius`, and fill the cliques up to dimension `max_dim`.

    `points` has one row per point, and row i becomes vertex i. The radius is that of a ball round one point
    that must hold the other, so it is GUDHI's `max_edge_length`. Simplices are oriented by increasing vertex.
    The top Betti number of a complex cut off at `max_dim` also counts the voids that the missing simplices
    would fill: trust b₀ and b₁ when `max_dim=2`. Taught in chapters 14 and 15.

    >>> square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    >>> rips_complex(square, 1.0).f_vector, rips_complex(square, 1.5).f_vector
    ((4, 4), (4, 6, 4))
    """
    from scipy.spatial import KDTree

    _check_max_dim(max_dim)
    cloud = _as_points(points)
    if not isinstance(radius, Real):
        raise TypeError(f"The radius must be a number, not {radius!r}.")
    if not float(radius) >= 0:
        raise ValueError(f"The radius must be 0 or more, not {radius!r}.")
    edges = np.empty((0, 2), dtype=np.int64)
    remedy = "choose a smaller radius or fewer points"
    if len(cloud) and max_dim != 0:
        tree, pairs = KDTree(cloud), 0
        for start in range(0, len(cloud), 256):  # count first: the list of pairs may not fit in memory
            pairs += tree.query_ball_point(cloud[start : start + 256], radius, return_length=True).sum()
            if (pairs + len(cloud)) // 2 > MAX_CLIQUES:
                raise _too_many(1, remedy)
        edges = tree.query_pairs(float(radius), output_type="ndarray")
    cliques = _cliques(len(cloud), edges, max_dim, remedy)
    return _on_points(cloud, [_in_order(edges), *cliques])


def delaunay_complex(points: ArrayLike) -> SimplicialComplex:
    """Triangulate points so that none lies inside the circle through the corners of any triangle.

    `points` has one row per point, with up to three coordinates, and row i becomes vertex i. Triangles in the
    plane run anticlockwise, and tetrahedra in space are right-handed. Points on a line give a path. Taught in
    chapter 15.

    >>> delaunay_complex([(0, 0), (2, 0), (1, 2), (1, 1)]).simplices(2)
    ((0, 1, 3), (0, 3, 2), (1, 2, 3))
    """
    from scipy.spatial import Delaunay, QhullError

    cloud = _as_points(points)
    if cloud.shape[1] > MAX_DELAUNAY_DIMENSION:
        raise ValueError(
            f"These points have {cloud.shape[1]} coordinates, and a Delaunay complex is limited to "
            f"{MAX_DELAUNAY_DIMENSION}. Give one row per point, or use rips_complex."
        )
    if len(cloud) < 2:
        return _on_points(cloud, [])
    _, first, group = np.unique(cloud, axis=0, return_index=True, return_inverse=True)
    for i in np.flatnonzero(first[group.ravel()] != np.arange(len(cloud)))[:1]:
        raise ValueError(f"Points {first[group.ravel()[i]]} and {i} are the same. Remove one of them.")

    flat = cloud - cloud.mean(axis=0)
    flat /= np.abs(flat).max()
    _, spread, axes = np.linalg.svd(flat, full_matrices=False)
    dim = int(np.sum(spread > 1e-12 * spread[0]))
    if dim < cloud.shape[1]:  # the points lie on a line or a plane: triangulate them there
        flat = flat @ axes[:dim].T
    if dim == 1:
        along = np.argsort(flat[:, 0])
        return _on_points(cloud, [_in_order(np.column_stack([along[:-1], along[1:]]))])
    try:
        mesh = Delaunay(flat)
    except QhullError:
        raise ValueError("The points lie too nearly on one line or plane. Leave out a coordinate.") from None
    for i, _, near in mesh.coplanar[:1]:
        raise ValueError(f"Points {near} and {i} are too close to tell apart. Remove one of them.")
    cells = _in_order(mesh.simplices)
    backwards = np.linalg.det(flat[cells[:, 1:]] - flat[cells[:, :1]]) < 0
    cells[backwards, -2:] = cells[backwards, :-3:-1]
    return _on_points(cloud, [cells])


def _cliques(count: int, edges: np.ndarray, max_dim: int | None, remedy: str) -> list[np.ndarray]:
    """The cliques of 3, 4, ... vertices of a graph on `count` vertices, as one array for each size.

    Two cliques that differ only in their last vertex make a larger clique when those two vertices are joined.
    So a clique is stored as its parent and its last vertex, and all are counted before any is written out.
    """
    if not len(edges):
        return []
    # With the busiest vertices last, no clique has many siblings to be paired with.
    by_degree = np.argsort(np.bincount(edges.ravel(), minlength=count), kind="stable")
    ends = np.argsort(by_degree)[edges]
    keys = np.sort(ends.min(axis=1) * count + ends.max(axis=1))
    levels = [np.divmod(keys, count)]
    total, incidences = count + len(edges), edges.size
    while max_dim is None or len(levels) < max_dim:
        parent, last = levels[-1]
        later = np.searchsorted(parent, parent, side="right") - np.arange(len(parent)) - 1
        cuts = np.searchsorted(np.cumsum(later), np.arange(_BATCH, later.sum(), _BATCH))
        parents, lasts = [], []
        with progress("Finding cliques", len(cuts) + 1) as advance:
            for batch in np.split(np.arange(len(parent)), cuts):
                sizes = later[batch]
                one = np.repeat(batch, sizes)
                other = one + 1 + np.arange(len(one)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
                wanted = last[one] * count + last[other]
                joined = keys[np.searchsorted(keys, wanted) % len(keys)] == wanted
                parents.append(one[joined])
                lasts.append(last[other[joined]])
                new, size = len(parents[-1]), len(levels) + 2
                total, incidences = total + new, incidences + new * size
                if new and (
                    total > MAX_CLIQUES or incidences > MAX_INCIDENCES or size > MAX_SIMPLEX_VERTICES
                ):
                    raise _too_many(size - 1, remedy)
                advance()
        if not any(map(len, parents)):
            break
        levels.append((np.concatenate(parents), np.concatenate(lasts)))

    rows, found = np.column_stack(levels[0]), []
    for parent, last in levels[1:]:
        rows = np.column_stack([rows[parent], last])
        found.append(_in_order(by_degree[rows]))
    return found


def _too_many(dim: int, remedy: str) -> ValueError:
    advice = f"Pass max_dim={min(dim - 1, 2)}, or {remedy}" if dim > 1 else remedy.capitalize()
    return ValueError(
        f"The graph is too dense: by dimension {dim} its cliques are too many to store (the limit is "
        f"{MAX_CLIQUES:,} simplices, or fewer large ones). {advice}."
    )


def _in_order(rows: np.ndarray) -> np.ndarray:
    """Simplices with their vertices ascending, in dictionary order."""
    rows = np.sort(rows, axis=1)
    return rows[np.lexsort(rows.T[::-1])]


def _on_points(cloud: np.ndarray, blocks: list[np.ndarray]) -> SimplicialComplex:
    simplices = [(i,) for i in range(len(cloud))] + [row for block in blocks for row in block.tolist()]
    drawable = cloud.shape[1] in (2, 3)
    return SimplicialComplex(simplices, positions=dict(enumerate(cloud.tolist())) if drawable else None)


def _as_points(points: ArrayLike) -> np.ndarray:
    try:
        cloud = np.asarray(points)
        cloud = cloud.astype(float, casting="unsafe" if cloud.dtype == object else "same_kind")
    except (TypeError, ValueError):
        raise TypeError("Give the points as rows of real numbers, all of the same length.") from None
    if cloud.ndim == 1:
        cloud = cloud[:, None]
    if cloud.ndim != 2 or cloud.shape[1] == 0:
        raise ValueError(f"The points have shape {cloud.shape}. Give one row of coordinates per point.")
    for i in np.flatnonzero(~np.isfinite(cloud).all(axis=1))[:1]:
        raise ValueError(f"Point {i} is {cloud[i].tolist()}. Every coordinate must be a finite number.")
    return cloud


def _check_max_dim(max_dim: Any) -> None:
    if max_dim is not None and not isinstance(max_dim, Integral):
        raise TypeError(f"max_dim must be a whole number or None, not {max_dim!r}.")
    if max_dim is not None and max_dim < 0:
        raise ValueError(f"max_dim must be 0 or more, not {max_dim}.")
