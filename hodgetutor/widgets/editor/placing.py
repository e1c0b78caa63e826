"""Where things go on the drawing when nobody has said: the frame, and a vertex that was typed."""

from collections.abc import Mapping

import numpy as np
from scipy.spatial import KDTree

from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.vertices import Vertex
from hodgetutor.widgets.editor.net import Point, Spot

_AVOIDED = 1_000  # triangles that a new vertex is kept out of
_GUIDES = 1.5  # a net with the arrows round it is this many times as large


def frame_round(xy: np.ndarray) -> np.ndarray:
    """A box round the points. A small complex gets room to grow."""
    if not len(xy) or not np.ptp(xy, axis=0).any():
        return np.array([(-2.0, -1.5), (2.0, 1.5)]) + (xy[0] if len(xy) else (2.0, 1.5))
    low, high = xy.min(axis=0), xy.max(axis=0)
    margin = (high - low).max() * max(0.0, 0.24 - 0.04 * len(xy))
    return np.array([low - margin, high + margin])


def _covered(places: np.ndarray, triangles: np.ndarray) -> np.ndarray:
    """Whether each place lies in one of the triangles, which are given by their corners."""
    x, y = np.moveaxis(triangles - places[:, None, None], -1, 0)
    turns = x * np.roll(y, 1, axis=2) - y * np.roll(x, 1, axis=2)
    return ((turns >= 0).all(axis=2) | (turns <= 0).all(axis=2)).any(axis=1)


def room(
    K: SimplicialComplex, vertex: Vertex, points: Mapping[Spot, Point], frame: np.ndarray, cut: bool
) -> Point:
    """A place near a new vertex's neighbours where it and its edges keep clear of what is drawn."""

    def corners(n: int, most: int | None = None) -> np.ndarray:
        placed = (s for s in K.simplices(n)[:most] if all(v in points for v in s))
        return np.array([[points[v] for v in simplex] for simplex in placed]).reshape(-1, n + 1, 2)

    centre, half = frame.mean(axis=0), np.ptp(frame, axis=0) / 2 * (_GUIDES if cut else 1)
    reach = 2 * half.max()
    steps = np.linspace(-0.65, 0.65, 27) * reach
    offsets = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    places, ends = centre + offsets, corners(1)
    on_edges = [ends[:, 0] * t + ends[:, 1] * (1 - t) for t in (0.25, 0.5, 0.75)]
    drawn = KDTree(np.vstack([list(points.values()), *on_edges]))
    gaps = drawn.query(places)[0]
    taken = (np.abs(offsets) < half).all(axis=1) if cut else _covered(places, corners(2, _AVOIDED))
    score = np.minimum(gaps, reach / 2.5) - 0.3 * np.hypot(*offsets.T) - reach * (taken | (gaps < reach / 12))
    joined = [edge[edge[0] == vertex] for edge in K.simplices(1) if vertex in edge]
    neighbours = [points[other] for other in joined if other in points][:8]
    for neighbour in neighbours:
        clearance = np.minimum(drawn.query((places + neighbour) / 2)[0], reach / 8)
        score += (2 * clearance - 0.4 * np.hypot(*(places - neighbour).T)) / len(neighbours)
    x, y = places[score.argmax()].tolist()
    return x, y
