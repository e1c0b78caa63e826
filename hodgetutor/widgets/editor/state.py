"""What the editor holds at one moment, the edits that lead to the next, and their history."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from hodgetutor.plot.layout import layout
from hodgetutor.topology.complex import SimplicialComplex, check_complex
from hodgetutor.topology.signals import as_signal
from hodgetutor.topology.vertices import Simplex, Vertex

MAX_UNDO_STEPS = 200  # the editor forgets edits older than this
MAX_FLOW = 1e100  # on one edge in the editor, so that energies stay finite
_PLACED = 40  # with more new vertices than this at once, the whole complex is laid out afresh

Point = tuple[float, float]


@dataclass(frozen=True, eq=False)
class State:
    """A complex with a flow on its edges, a point for each vertex, and the corners of the area on show."""

    complex: SimplicialComplex
    flow: np.ndarray
    points: Mapping[Vertex, Point]
    frame: np.ndarray

    @classmethod
    def of(cls, K: SimplicialComplex) -> "State":
        """A complex in a frame of its own, without flow."""
        check_complex(K)
        xy = layout(K)
        points = {vertex: (x, y) for vertex, (x, y) in zip(K.vertices, xy.tolist(), strict=True)}
        return cls(K, _frozen(np.zeros(K.count(1))), points, _frame(xy))

    @property
    def xy(self) -> np.ndarray:
        return np.array([self.points[vertex] for vertex in self.complex.vertices]).reshape(-1, 2)

    def with_flow(self, flow: Any) -> "State":
        values = as_signal(self.complex, 1, {} if flow is None else flow) + 0.0
        if (np.abs(values) > MAX_FLOW).any():
            raise ValueError(
                f"The flow reaches {np.abs(values).max():g}: scale it to stay below {MAX_FLOW:g}."
            )
        return replace(self, flow=_frozen(values))

    def flow_on(self, K: SimplicialComplex) -> np.ndarray:
        """The same flow on the edges that `K` shares: an edge that is reversed there has the other sign."""
        if not self.flow.any():
            return _frozen(np.zeros(K.count(1)))
        known = dict(zip(self.complex.simplices(1), self.flow.tolist(), strict=True))
        return _frozen(
            np.array([known.get((u, v)) or -known.get((v, u), 0.0) for u, v in K.simplices(1)]) + 0.0
        )

    def replaced(self, K: SimplicialComplex) -> "State":
        """Another complex. If it is drawn among the present vertices, the drawing does not jump."""
        new = State.of(K)
        if K.positions is None and K.vertices == self.complex.vertices and self.complex.positions is None:
            same_edges = np.array_equal(np.sort(K.vertex_indices(1)), np.sort(self.complex.vertex_indices(1)))
            new = replace(new, points=self.points) if same_edges else new
        stays = new.points == self.points and len(new.points) > 0
        return replace(new, flow=self.flow_on(K), frame=self.frame if stays else new.frame)

    def _edited(self, K: SimplicialComplex, placed: Mapping[Vertex, Point] | None = None) -> "State":
        """A complex keeps positions of its own, such as those in space, until a vertex is placed."""
        everywhere = {**self.points, **(placed or {})}
        points = {vertex: everywhere[vertex] for vertex in K.vertices}
        if placed or K.positions is None:
            K = K.with_positions(points if points else None)
        return State(K, self.flow_on(K), points, self.frame)

    def new_labels(self, count: int) -> list[int]:
        """The smallest numbers that are not yet vertices."""
        return [k for k in range(len(self.points) + count) if k not in self.points][:count]

    def add(self, simplices: Iterable[Simplex], placed: Mapping[Vertex, Point] | None = None) -> "State":
        """New vertices go where `placed` says, or else where there is room."""
        simplices, placed = list(simplices), dict(placed or {})
        new = [v for v in dict.fromkeys(v for simplex in simplices for v in simplex) if v not in self.points]
        K = (self.complex.with_positions(None) if new else self.complex).add(*simplices)
        unplaced = [vertex for vertex in new if vertex not in placed]
        if len(unplaced) > (_PLACED if self.points else 0):
            fresh = State.of(K)
            return replace(self._edited(K, fresh.points), frame=fresh.frame)
        for vertex in unplaced:
            placed[vertex] = _room(K, vertex, {**self.points, **placed}, self.frame)
        return self._edited(K, placed)

    def remove(self, simplices: Iterable[Simplex]) -> "State":
        return self._edited(self.complex.remove(*simplices))

    def flip(self, simplex: Simplex) -> "State":
        return self._edited(self.complex.flip(simplex))

    def move(self, vertex: Vertex, point: Point) -> "State":
        return replace(self._edited(self.complex, {vertex: point}), flow=self.flow)

    def fill(self, triangle: Simplex) -> "State":
        """Add a triangle, oriented anticlockwise on the screen."""
        (ax, ay), (bx, by), (cx, cy) = (self.points[vertex] for vertex in triangle)
        clockwise = (bx - ax) * (cy - ay) < (by - ay) * (cx - ax)
        return self.add([(triangle[0], triangle[2], triangle[1]) if clockwise else triangle])

    def split(self, edge: Simplex, point: Point) -> "State":
        """Cut an edge and its cofaces in two at a new vertex. Both halves of the edge carry its flow."""
        (tail, head), (middle,) = edge, self.new_labels(1)
        kept, halves = [], []
        for n in range(self.complex.dim + 1):
            for simplex in self.complex.simplices(n):
                if tail in simplex and head in simplex:
                    kept.append(tuple(middle if v == head else v for v in simplex))
                    halves.append(tuple(middle if v == tail else v for v in simplex))
                else:
                    kept.append(simplex)
        new = self._edited(SimplicialComplex(kept + halves), {middle: point})
        value = self.flow[self.complex.index(edge)] * self.complex.orientation(edge)
        return new.set_values({(tail, middle): value, (middle, head): value})

    def set_values(self, values: Mapping[Simplex, float]) -> "State":
        """Set the flow on some edges, each in the direction in which it is written."""
        flow = self.flow.copy()
        for edge, value in values.items():
            flow[self.complex.index(edge)] = self.complex.orientation(edge) * value
        return self.with_flow(flow)


def _frozen(values: np.ndarray) -> np.ndarray:
    values.setflags(write=False)  # a change in place would pass the observers and the history by
    return values


def _frame(xy: np.ndarray) -> np.ndarray:
    """A box round the points. A small complex gets room to grow."""
    if not len(xy) or not np.ptp(xy, axis=0).any():
        return np.array([(-2.0, -1.5), (2.0, 1.5)]) + (xy[0] if len(xy) else (2.0, 1.5))
    low, high = xy.min(axis=0), xy.max(axis=0)
    margin = (high - low).max() * max(0.0, 0.24 - 0.04 * len(xy))
    return np.array([low - margin, high + margin])


def _room(K: SimplicialComplex, vertex: Vertex, points: Mapping[Vertex, Point], frame: np.ndarray) -> Point:
    """A place near a new vertex's neighbours where it and its edges keep clear of what is drawn."""
    ends = np.array([[points[u], points[v]] for u, v in K.simplices(1) if u in points and v in points])
    centres = [
        np.mean([points[v] for v in t], axis=0) for t in K.simplices(2)[:300] if set(t) <= points.keys()
    ]
    on_edges = [ends[:, 0] * t + ends[:, 1] * (1 - t) for t in (0.25, 0.5, 0.75)] if len(ends) else []
    drawn = KDTree(np.vstack([list(points.values()), *on_edges, *centres]))
    reach = np.ptp(frame, axis=0).max()
    steps = np.linspace(-0.65, 0.65, 27) * reach
    places = frame.mean(axis=0) + np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    score = np.minimum(drawn.query(places)[0], reach / 2.5) - 0.3 * np.hypot(*(places - frame.mean(axis=0)).T)
    joined = [edge[edge[0] == vertex] for edge in K.simplices(1) if vertex in edge]
    neighbours = [points[other] for other in joined if other in points][:8]
    for neighbour in neighbours:
        clearance = np.minimum(drawn.query((places + neighbour) / 2)[0], reach / 8)
        score += (2 * clearance - 0.4 * np.hypot(*(places - neighbour).T)) / len(neighbours)
    x, y = places[score.argmax()].tolist()
    return x, y


class History:
    """The states behind and ahead of the present one."""

    def __init__(self, now: State) -> None:
        self.now = now
        self.past: list[State] = []
        self.future: list[State] = []

    def record(self, state: State) -> None:
        self.past = [*self.past, self.now][-MAX_UNDO_STEPS:]
        self.now, self.future = state, []

    def undo(self) -> None:
        if self.past:
            self.future.append(self.now)
            self.now = self.past.pop()

    def redo(self) -> None:
        if self.future:
            self.past.append(self.now)
            self.now = self.future.pop()
