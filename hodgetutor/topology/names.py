"""The short names of simplices: v₀, e₀, a₀ as in the lecture."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hodgetutor.algebra.labels import Labels
from hodgetutor.algebra.text import subscript
from hodgetutor.topology.vertices import Vertex

_LETTERS = {1: "e", 2: "a", 3: "t"}


class SimplexLabels(Labels):
    """The simplices of one dimension, each made when it is asked for."""

    def __init__(self, vertices: Sequence[Vertex], rows: np.ndarray) -> None:
        self._vertices, self._rows = vertices, rows

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(self[i] for i in range(len(self))[index])
        return tuple(self._vertices[i] for i in self._rows[index])

    def name(self, index: int) -> str:
        n = self._rows.shape[1] - 1
        if n > 0:
            return _LETTERS.get(n, "σ") + subscript(index)
        label = self._vertices[index]
        return "v" + subscript(label) if type(label) is int else str(label)

    def detail(self, index: int) -> str:
        simplex = self[index]
        return f"({', '.join(map(str, simplex))})" if len(simplex) > 1 else ""
