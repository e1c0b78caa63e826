"""Random numbers and random complexes that a seed fixes on every machine."""

import random
from collections.abc import Iterable
from itertools import combinations
from typing import Any

from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.homology import betti


class Dice:
    """All draws come from `random.random`, the one method whose sequence Python promises to keep."""

    def __init__(self, seed: str) -> None:
        self._next = random.Random(seed).random

    def integer(self, low: int, high: int) -> int:
        """A whole number from `low` to `high`, both included."""
        return low + int(self._next() * (high - low + 1))

    def integers(self, count: int, low: int, high: int) -> list[int]:
        """`count` such numbers, not all equal if there are several."""
        while True:
            values = [self.integer(low, high) for _ in range(count)]
            if count < 2 or len(set(values)) > 1:
                return values

    def pick(self, *options: Any) -> Any:
        """One of the options."""
        return options[self.integer(0, len(options) - 1)]

    def shuffled(self, items: Iterable[Any]) -> list[Any]:
        """The items in a random order."""
        return sorted(items, key=lambda _: self._next())

    def complex(
        self, columns: int = 3, rows: int = 2, holes: int = 1, filled: int = 1, pieces: int = 1
    ) -> SimplicialComplex:
        """A flat complex on a lattice of vertices, with the given b₁, number of triangles and b₀."""
        positions = {y * columns + x: (x, y) for y in range(rows) for x in range(columns)}
        vertices = [(v,) for v in positions]
        while True:
            edges = [(v, v + 1) for v, (x, _) in positions.items() if x + 1 < columns]
            edges += [(v, v + columns) for v, (_, y) in positions.items() if y + 1 < rows]
            corners = [v for v, (x, y) in positions.items() if x + 1 < columns and y + 1 < rows]
            edges += [self.pick((v, v + columns + 1), (v + 1, v + columns)) for v in corners]
            edges = sorted(self.shuffled(edges)[: len(vertices) - pieces + holes + filled])
            triangles = [t for t in combinations(positions, 3) if set(combinations(t, 2)) <= set(edges)]
            triangles = sorted(self.shuffled(triangles)[:filled])
            edges = [self.pick(edge, edge, edge[::-1]) for edge in edges]
            K = SimplicialComplex(vertices + edges + triangles, positions)
            if len(triangles) == filled and betti(K)[:2] == (pieces, holes):
                return K
