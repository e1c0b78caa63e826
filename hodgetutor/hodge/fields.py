"""From a smooth field to a signal on a mesh, and back."""

from collections.abc import Callable
from itertools import combinations
from typing import Any

import numpy as np

from hodgetutor.algebra.text import shorten
from hodgetutor.hodge.geometry import barycentric_gradients, corners, face_places, full_corners, sides
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.names import check_dimension
from hodgetutor.topology.signals import as_signal

GAUSS_POINTS = 5  # per direction: exact for polynomials up to degree 9 on an edge, 8 on a triangle


def sample(K: SimplicialComplex, n: int, field: Callable[..., Any]) -> np.ndarray:
    """Turn a field into a signal by integrating it over each n-simplex.

    `field(x, y)`, or `field(x, y, z)` for positions in space, returns a number or a vector:

    - n = 0: a number, which is read at each vertex.
    - n = 1: a vector F. An edge gets ∫ F · dl from its tail to its head.
    - n = 2 in the plane: a number. A triangle gets its integral, negated if the triangle turns clockwise.
    - n = 2 in space: a vector. A triangle gets the flux through it, by the right-hand rule.
    - n = 3: a number. A tetrahedron gets its integral, negated if the tetrahedron is left-handed.

    The integrals are Gauss sums, with five points in each direction. Chapter 10.

    >>> K = SimplicialComplex([(0, 1), (2, 1)], positions={0: (0, 0), 1: (2, 0), 2: (2, 1)})
    >>> sample(K, 1, lambda x, y: (x, 3)).round(9).tolist()
    [2.0, -3.0]
    """
    axes = corners(K, 0).shape[2]
    if check_dimension(n) > axes:
        raise ValueError(f"With positions in {axes} dimensions, n must be from 0 to {axes}, not {n!r}.")
    if not callable(field):
        raise TypeError(
            f"The field must be a function, such as lambda x, y: (-y, x), not {type(field).__name__}."
        )
    points = corners(K, n)
    if not len(points):
        return np.zeros(0)
    spans = sides(points)
    if n in (0, axes):  # a density: the signed size has one component
        extent = np.linalg.det(spans)[:, None] if n else np.ones((len(points), 1))
    else:
        extent = spans[:, 0] if n == 1 else np.cross(spans[:, 0], spans[:, 1])
    nodes, weights = _gauss_rule(n)
    places = (points[:, :1] + nodes @ spans).reshape(-1, axes)
    values = _evaluate(field, places, extent.shape[1]).reshape(len(points), len(weights), -1)
    finite = np.isfinite(values).all(axis=(1, 2))
    if not finite.all():
        raise ValueError(
            f"The field is infinite or undefined on {K.simplices(n)[finite.argmin()]}. "
            "Leave that place out of the mesh, or change the field."
        )
    return np.einsum("q,sqa,sa->s", weights, values, extent)


def _gauss_rule(n: int) -> tuple[np.ndarray, np.ndarray]:
    """Nodes and weights on the simplex with corners 0, e₁, …, eₙ: a cube's rule, collapsed onto it."""
    roots, masses = np.polynomial.legendre.leggauss(GAUSS_POINTS)
    nodes, weights = np.zeros((1, 0)), np.ones(1)
    for _ in range(n):
        room = 1 - nodes.sum(axis=1)
        nodes = np.column_stack([nodes.repeat(GAUSS_POINTS, axis=0), np.outer(room, (roots + 1) / 2).ravel()])
        weights = np.outer(weights * room, masses / 2).ravel()
    return nodes, weights


def _evaluate(field: Callable[..., Any], places: np.ndarray, components: int) -> np.ndarray:
    """The field's values, a row for each place."""
    with np.errstate(all="ignore"):
        first = _at_one_place(field, places[0], components)
        try:
            answer = field(*places.T.copy())
            columns = [
                np.broadcast_to(part, len(places)) for part in (answer if components > 1 else [answer])
            ]
            values = np.column_stack(columns).astype(float, casting="same_kind")
            # A field written for one point may run on arrays and yet mix them up, as a norm does.
            if np.allclose(values[0], first, rtol=1e-9, atol=0):
                return values
        except (TypeError, ValueError):  # it uses `math` or `if`, which take one number at a time
            pass
        return np.array([_at_one_place(field, place, components) for place in places])


def _at_one_place(field: Callable[..., Any], place: np.ndarray, components: int) -> np.ndarray:
    wanted = "one real number" if components == 1 else f"a vector of {components} real numbers"
    try:
        answer = field(*place)
    except TypeError as error:
        raise TypeError(
            f"The field must take {len(place)} coordinates and return {wanted}, but it raised: {error}"
        ) from error
    try:
        if answer is not None and not np.iscomplexobj(answer):
            return np.asarray(answer, dtype=float).reshape(components)
    except (TypeError, ValueError):
        pass
    found = f"{len(answer)} numbers" if isinstance(answer, tuple | list) else shorten(str(answer))
    joined = components > 1 and isinstance(answer, tuple | list) and len(answer) > components
    advice = " Python's + and * join tuples: add or scale each component instead." if joined else ""
    raise ValueError(f"In this dimension the field must return {wanted}, not {found}.{advice}")


def whitney(K: SimplicialComplex, signal: Any, at: Any = None) -> tuple[np.ndarray, np.ndarray]:
    """Turn an edge signal back into a vector field, and return points and the field's vectors at them.

    Inside a triangle the field is the sum of x(u, v) · (φᵤ ∇φᵥ − φᵥ ∇φᵤ) over its edges (u, v), where φᵥ is
    the affine function that is 1 at vertex v and 0 at the other two. Its integral along each edge is
    that edge's value, and a constant field comes back unchanged. Curves and tetrahedra work likewise.

    Both arrays have a row for each top simplex, at its centre. For other points give `at`: the values
    of φ at a point, one for each corner, or a list of such. The rows then go simplex by simplex.
    Chapter 10.

    >>> K = SimplicialComplex([(0, 1, 2)], positions={0: (0, 0), 1: (3, 0), 2: (0, 3)})
    >>> points, vectors = whitney(K, sample(K, 1, lambda x, y: (2, 1)))
    >>> points.round(9).tolist(), vectors.round(9).tolist()
    ([[1.0, 1.0]], [[2.0, 1.0]])
    """
    points = full_corners(K)
    flow = as_signal(K, 1, signal)
    phi = _barycentric(at, K.dim + 1)
    slopes = barycentric_gradients(points)
    vectors = np.zeros((len(points), len(phi), points.shape[2]))
    for u, v in combinations(range(K.dim + 1), 2):
        edges = face_places(K, (u, v))
        along = np.where(K.vertex_indices(1)[edges, 0] == K.vertex_indices(K.dim)[:, u], 1, -1)
        form = phi[:, u, None] * slopes[:, None, v] - phi[:, v, None] * slopes[:, None, u]
        vectors += (along * flow[edges])[:, None, None] * form
    return (phi @ points).reshape(-1, points.shape[2]), vectors.reshape(-1, points.shape[2])


def _barycentric(at: Any, count: int) -> np.ndarray:
    if at is None:
        return np.full((1, count), 1 / count)
    fault = f"Each point in `at` needs {count} numbers, one for each corner, from 0 to 1 and with sum 1."
    try:
        phi = np.atleast_2d(np.asarray(at, dtype=float))
    except (TypeError, ValueError):
        raise ValueError(fault) from None
    if phi.shape[1:] != (count,) or not np.allclose(phi.sum(axis=1), 1) or (phi < -1e-9).any():
        raise ValueError(fault)
    return phi
