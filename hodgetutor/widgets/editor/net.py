"""A surface that is drawn cut open, so that some of its simplices appear more than once.

A vertex is drawn at one or more spots. Its first spot goes by the vertex's own label, and a further one is a
`Twin`. A copy of a simplex is a choice of one spot for each of its vertices.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import chain, combinations, pairwise

from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.vertices import Simplex, Vertex

Point = tuple[float, float]
Spot = Vertex
Copies = dict[frozenset[Vertex], list[frozenset[Spot]]]


@dataclass(frozen=True)
class Twin:
    vertex: Vertex
    number: int


def vertex_at(spot: Spot) -> Vertex:
    return spot.vertex if isinstance(spot, Twin) else spot


def glue(spots: Iterable[Spot]) -> Simplex:
    return tuple(map(vertex_at, spots))


@dataclass(frozen=True)
class Side:
    """A stretch of the rim. Sides with the same name are glued, step by step."""

    name: str
    steps: tuple[tuple[Spot, Spot], ...]  # one after another, but with a gap where a vertex was deleted
    outside: int  # 1 if the open paper lies to the right of the steps, and −1 if to the left


@dataclass(frozen=True, eq=False)
class Net:
    """The copies of each simplex, by its set of vertices, and the sides that are glued."""

    copies: Copies
    sides: tuple[Side, ...]

    @classmethod
    def of(cls, triangles: Iterable[Iterable[Spot]], sides: Iterable[Side]) -> "Net":
        copies: Copies = {}
        for spots in triangles:
            _draw(copies, spots)
        return cls(copies, tuple(sides))

    def drawn(self, simplex: Simplex) -> list[tuple[Spot, ...]]:
        """Each copy of a simplex, with its spots in the order of the vertices."""
        return [
            tuple(sorted(copy, key=lambda spot: simplex.index(vertex_at(spot))))
            for copy in self.copies[frozenset(simplex)]
        ]

    def following(
        self, K: SimplicialComplex, points: Mapping[Spot, Point], wanted: Iterable[Iterable[Spot]] = ()
    ) -> "Net":
        """The net of an edited complex. A new simplex goes on the `wanted` spots, or where it fits."""
        simplices = [frozenset(s) for n in range(K.dim, -1, -1) for s in K.simplices(n)]
        copies = {simplex: list(self.copies.get(simplex, ())) for simplex in simplices}
        sides = [
            replace(side, steps=steps)
            for side in self.sides
            if (steps := tuple(step for step in side.steps if points.keys() >= set(step)))
        ]
        # An edge that is put back on one side shows on its partner too.
        on_sides = [step for side in sides for step in side.steps if glue(step) in K]
        for spots in [*((spot,) for spot in points), *wanted, *on_sides]:
            _draw(copies, spots)
        for simplex in simplices:
            if not copies[simplex]:
                _draw(copies, _best_copy(copies, sorted(simplex, key=lambda v: K.index((v,))), points))
        return Net(copies, tuple(sides))

    def split(
        self, edge: Simplex, middle: Vertex, point: Point, points: Mapping[Spot, Point]
    ) -> tuple["Net", dict[Spot, Point]]:
        """Put `middle` at `point` on the nearest copy of an edge, and a twin as far along each other copy."""

        def legs(ends: tuple[Spot, ...]) -> list[float]:
            return [math.dist(points[end], point) for end in ends]

        def detour(ends: tuple[Spot, ...]) -> float:
            return sum(legs(ends)) - math.dist(points[ends[0]], points[ends[1]])

        nearest, *others = sorted(self.drawn(edge), key=detour)
        share = legs(nearest)[0] / (sum(legs(nearest)) or 1)
        middles: dict[frozenset[Spot], Spot] = {frozenset(nearest): middle}
        placed: dict[Spot, Point] = {middle: point}
        for number, ends in enumerate(others, 1):
            (x, y), (far_x, far_y) = (points[end] for end in ends)
            middles[frozenset(ends)] = twin = Twin(middle, number)
            placed[twin] = x + share * (far_x - x), y + share * (far_y - y)

        copies = {simplex: list(found) for simplex, found in self.copies.items()}
        for simplex, found in self.copies.items():
            for copy in found if simplex >= set(edge) else ():
                ends_here = frozenset(spot for spot in copy if vertex_at(spot) in edge)
                for end in ends_here:
                    _draw(copies, copy - {end} | {middles[ends_here]})

        def halves(step: tuple[Spot, Spot]) -> Iterable[tuple[Spot, Spot]]:
            ends = frozenset(step)
            return pairwise([step[0], middles[ends], step[1]] if ends in middles else step)

        sides = (replace(side, steps=tuple(chain(*map(halves, side.steps)))) for side in self.sides)
        return Net(copies, tuple(sides)), placed


def _draw(copies: Copies, spots: Iterable[Spot]) -> None:
    """Record a copy of a simplex, and of its faces."""
    spots = tuple(spots)
    for size in range(1, len(spots) + 1):
        for face in map(frozenset, combinations(spots, size)):
            if face not in (found := copies.setdefault(frozenset(glue(face)), [])):
                found.append(face)


def _best_copy(copies: Copies, simplex: list[Vertex], points: Mapping[Spot, Point]) -> list[Spot]:
    """Spots for a new simplex: those that edges already join, and otherwise those that lie close together."""

    def cost(pairs: Iterable[tuple[Spot, Spot]]) -> tuple[int, float]:
        apart = [pair for pair in pairs if pair[0] != pair[1]]
        missing = sum(frozenset(pair) not in copies[frozenset(glue(pair))] for pair in apart)
        return missing, round(sum(math.dist(points[p], points[q]) for p, q in apart), 9)

    choices = [[spot for (spot,) in copies[frozenset([vertex])]] for vertex in simplex]

    def around(anchor: Spot) -> list[Spot]:
        return [
            anchor if anchor in spots else min(spots, key=lambda spot: cost([(anchor, spot)]))
            for spots in choices
        ]

    candidates = (around(anchor) for spots in choices for anchor in spots)
    return min(candidates, key=lambda spots: cost(combinations(spots, 2)))
