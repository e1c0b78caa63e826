"""A sheaf as a diagram: a box for each stalk and an arrow for each restriction map."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from hodgetutor.algebra.text import number_text, superscript
from hodgetutor.hodge.sheaf.restrictions import Maps
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.vertices import Simplex
from hodgetutor.widgets.kit import Colour, Scene, Tint
from hodgetutor.widgets.scene import text_width

WIDTH = 780
ROW = 23  # pixels from one entry of a vector or matrix to the next
SIZE = 16
Vectors = Mapping[Simplex, Sequence[Any]]


def vector_text(values: Iterable[Any]) -> str:
    """A vector in brackets, or its one entry.

    >>> vector_text([1, -2]), vector_text([3])
    ('(1, −2)', '3')
    """
    texts = [number_text(value) for value in values]
    return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"


def at_edge(maps: Maps, values: Vectors, edge: Simplex) -> list[list[Any]]:
    """What reaches an edge from its tail, and what reaches it from its head."""
    return [list(maps[(v,), edge] @ np.array(values[v,], dtype=object)) for v in edge]


def _entry_text(entry: Any) -> str:
    """A number, or the letter that stands for an unknown one."""
    return entry if isinstance(entry, str) else number_text(entry)


def _column_width(entries: Iterable[Any]) -> float:
    return max([24.0, *(text_width(_entry_text(entry), SIZE) + 6 for entry in entries)])


class SheafScene(Scene):
    """Stalks at the pixels `places`. With `values` on the vertices, each edge shows the two that reach it.

    The maps need not compose. `editable` holds "value" or "map" or both: a click on such a number sends
    ("value", vertex, i) or ("map", (face, coface), row, column), and the number `chosen` gets a ring.
    """

    def __init__(
        self,
        K: SimplicialComplex,
        stalks: Mapping[Simplex, int],
        maps: Maps,
        values: Vectors | None = None,
        *,
        notes: Mapping[Simplex, str] | None = None,
        marked: Mapping[Any, Colour] | None = None,
        editable: Iterable[str] = (),
        chosen: Hashable = None,
        width: float = WIDTH,
        height: float = 350,
        places: Mapping[Simplex, Any] | None = None,
    ) -> None:
        super().__init__(width, height)
        self._K, self._stalks, self._maps, self._values = K, stalks, maps, values
        self._notes, self._marked = dict(notes or {}), dict(marked or {})
        self._editable, self._chosen = set(editable), chosen
        self._on_line = places is None and K.count(1) < K.count(0)
        self._half: dict[Simplex, np.ndarray] = {}  # half the width and height of each box
        self.places = {s: np.array(at, dtype=float) for s, at in (places or {}).items()}
        self.disagreeing = [e for e in K.simplices(1) if values and len(set(map(tuple, self._sides(e)))) > 1]
        if places is None:
            (self._lay_out_line if self._on_line else self._lay_out_triangle)()
        for simplex in stalks:
            self._stalk(simplex)
        for pair in maps:
            self._restriction(pair)
        for simplex in stalks if places is None and not self._on_line else ():
            self._caption(simplex)

    def _sides(self, edge: Simplex) -> list[list[Any]]:
        return at_edge(self._maps, self._values or {}, edge)

    def _lay_out_line(self) -> None:
        """The stalks in a row, each above its simplex."""
        K = self._K
        tallest = max(self._stalks.values(), default=0)
        rows = max(self._stalks.get(edge, 0) for edge in K.simplices(1))  # of the tallest matrix
        level = 17 + ROW * (rows + tallest / 2) if self._stalks else -20
        floor = level + ROW * tallest / 2 + 44
        self.height = floor + 34
        across = dict(zip(K.vertices, np.linspace(66, self.width - 66, K.count(0)), strict=True))
        for simplex in (*K.simplices(1), *K.simplices(0)):
            ends = [(across[v], floor) for v in simplex]
            x = np.mean(ends, axis=0)[0]
            self.places[simplex] = np.array([x, level])
            bad = simplex in self.disagreeing
            if self._stalks:
                self.line((x, level), (x, floor), "faint", dashed=True)
            if len(simplex) == 2:
                style: dict[str, Any] = {"width": 4 if bad else 2, "dashed": bad}
                self.arrow(ends[0], ends[1], "accent" if bad else "ink", along=0.75, **style)
            else:
                self.circle(ends[0], 6)
            self.text((x, floor + 20), self._name(simplex), "accent" if bad else "ink", bold=bad)

    def _lay_out_triangle(self) -> None:
        """Each stalk on its simplex, for a complex with three vertices."""
        K = self._K
        side, low = min(110, 0.14 * self.width), self.height - 62
        corners = dict(
            zip(K.vertices, [(side, low), (self.width - side, low), (self.width / 2, 54)], strict=True)
        )
        for simplex in self._stalks:
            self.places[simplex] = np.mean([corners[v] for v in simplex], axis=0)
        for triangle in K.simplices(2):
            self.polygon(list(corners.values()), Tint("fill", 0.7))
            self.places[triangle][1] = (low + 54) / 2

    def _name(self, simplex: Simplex) -> str:
        roomy = self.width == WIDTH
        note = "disagrees" if roomy and simplex in self.disagreeing else self._notes.get(simplex)
        return self._K.name(simplex) + (f": {note}" if note else "")

    def _caption(self, simplex: Simplex) -> None:
        """The name of a stalk in a triangle, on the side that faces outwards."""
        (x, y), (across, up) = self.places[simplex], self._half[simplex]
        bad = simplex in self.disagreeing
        style: dict[str, Any] = {"colour": "accent" if bad else "ink", "bold": bad}
        if y > self.height - 70:
            self.text((x, y + up + 14), self._name(simplex), **style)
        elif abs(x - self.width / 2) < 1:
            self.text((x, y - up - 13), self._name(simplex), **style)
        else:
            right = x > self.width / 2
            at = x + (across + 10) * (1 if right else -1), y - 8
            self.text(at, self._name(simplex), anchor="start" if right else "end", **style)

    def _number(
        self, at: Any, value: Any, width: float, key: tuple[Any, ...], what: str, colour: Colour
    ) -> None:
        if key[0] in self._editable:
            chosen = key == self._chosen
            self.rect(
                np.subtract(at, (width / 2 - 1, ROW / 2 - 1)),
                (width - 2, ROW - 2),
                Tint("second", 0.35 if chosen else 0.16),
                stroke="second" if chosen else None,
                width=2.5,
                key=key,
                tooltip=f"{what}: {number_text(value)}",
            )
        self.text(at, _entry_text(value), colour, size=SIZE, bold=key == self._chosen)

    def _box(self, simplex: Simplex, width: float, rows: int) -> np.ndarray:
        """Draw an empty box, and return the place of each row in it."""
        half = self._half[simplex] = np.array([width + 12, ROW * rows + 10]) / 2
        mark = "accent" if simplex in self.disagreeing else self._marked.get(simplex)
        fill = Tint("accent", 0.12) if simplex in self.disagreeing else "paper"
        self.rect(self.places[simplex] - half, 2 * half, fill, stroke=mark or "ink", width=3 if mark else 1.5)
        return self.places[simplex] + np.outer(np.arange(rows) - (rows - 1) / 2, (0, ROW))

    def _stalk(self, simplex: Simplex) -> None:
        size = self._stalks[simplex]
        if self._values is None or len(simplex) > 2 or not size:
            space = "0" if not size else "ℝ" + (superscript(size) if size > 1 else "")
            self.text(self._box(simplex, 34, 1)[0], space, size=19)
        elif len(simplex) == 1:
            width = max(34, _column_width(self._values[simplex]))
            for i, at in enumerate(self._box(simplex, width, size)):
                what = f"Entry {i} on {self._K.name(simplex)}"
                self._number(at, self._values[simplex][i], width, ("value", simplex, i), what, "ink")
        else:
            tail, head = (self.places[v,][0] for v in simplex)
            left, right = self._sides(simplex)[:: 1 if tail < head else -1]
            width = _column_width([*left, *right])
            for at, a, b in zip(self._box(simplex, 2 * width + 18, size), left, right, strict=True):
                self.text(at - (width / 2 + 9, 0), number_text(a), size=SIZE)
                self.text(at, "=" if a == b else "≠", "muted" if a == b else "accent", size=SIZE, bold=a != b)
                self.text(at + (width / 2 + 9, 0), number_text(b), size=SIZE)

    def _restriction(self, pair: tuple[Simplex, Simplex]) -> None:
        start, end = (self.places[simplex] for simplex in pair)
        along = (end - start) / np.hypot(*(end - start))
        first, last = ((self._half[s] / np.maximum(abs(along), 1e-9)).min() + 5 for s in pair)
        start, end = start + first * along, end - last * along
        mark = self._marked.get(pair)
        self.arrow(start, end, mark or "muted", width=3 if mark else 1.8)
        matrix = self._maps[pair]
        if not matrix.size:
            return
        cell = np.array([_column_width(matrix.flat), ROW])
        half = cell * matrix.shape[::-1] / 2
        across = np.array([along[1], -along[0]])
        outwards = 1 if start[0] > self.width / 2 - 1 else -1
        if (across[1], -outwards * across[0]) > (0, 0):  # above the arrow, or else on its outer side
            across = -across
        share = 0.35 if abs(along).min() > 0.1 else 0.5  # on a slope, keep clear of the edge's wide box
        middle = start + share * (end - start) + across * (abs(across) @ (half + (6, 0)) + 7)
        if self._on_line and end @ along - start @ along < 2 * half[0] + 2:  # long numbers leave no room
            middle[1] = start[1] - max(self._half[s][1] for s in pair) - half[1] - 4
        for (i, j), entry in np.ndenumerate(matrix):
            what = "The map from {} to {}".format(*map(self._K.name, pair))
            colour = mark or ("ink" if entry else "muted")
            self._number(
                middle - half + cell * (j + 0.5, i + 0.5), entry, cell[0], ("map", pair, i, j), what, colour
            )
        for side in (-1, 1):
            x, hook = middle[0] + side * (half[0] + 3), -4 * side
            top, bottom = middle[1] - half[1], middle[1] + half[1]
            self.polyline(
                [(x + hook, top), (x, top), (x, bottom), (x + hook, bottom)], mark or "ink", width=1.2
            )
