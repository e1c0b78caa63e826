"""A labelled matrix as a scene."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from hodgetutor.algebra.labels import Labels
from hodgetutor.algebra.matrix import LabelledMatrix
from hodgetutor.algebra.text import number_text, shorten
from hodgetutor.widgets.scene import Scene, text_width
from hodgetutor.widgets.theme import Colour, signed

MAX_SHOWN_SIDE = 60  # a live view shows only this many rows and columns of a matrix
SMALLEST_TEXT = 9.5  # where numbers would be smaller than this, colours stand in for them


class MatrixScene(Scene):
    """A matrix in brackets under its row and column names, as large as fits.

    ``rows`` and ``columns`` map an index to the colour of its band, and ``cells`` maps (i, j) to a colour.
    ``blocks`` maps (range of rows, range of columns) to a colour. ``clickable`` may hold "row", "column" and
    "cell", which send ("row", i), ("column", j) and ("cell", i, j). Names link to the simplices of a
    `ComplexScene`. Where the numbers do not fit, colours stand in for them.

    >>> MatrixScene([[1, 0], [0, 2]], columns={1: "accent"}, clickable=["column"]).keys
    [('column', 0), ('column', 1)]
    """

    def __init__(
        self,
        M: Any,
        width: float = 380,
        height: float = 280,
        title: str = "",
        *,
        rows: Mapping[int, Colour] | None = None,
        columns: Mapping[int, Colour] | None = None,
        cells: Mapping[tuple[int, int], Colour] | None = None,
        blocks: Mapping[tuple[range, range], Colour] | None = None,
        clickable: Iterable[str] = (),
        names: bool = True,
        digits: int = 3,
    ) -> None:
        super().__init__(width, height, title)
        M = M if isinstance(M, LabelledMatrix) else LabelledMatrix(M)
        self._clickable = set(clickable)
        m, n = (min(side, MAX_SHOWN_SIDE) for side in M.shape)
        whole = (m, n) == M.shape
        entries = (M.toarray() if whole else M.tocsr()[:m, :n].toarray()).tolist()
        largest = max((abs(float(x)) for row in entries for x in row), default=0)
        texts = [
            [number_text(x if abs(x) > 1e-12 * largest or M.exact else 0, digits) for x in r] for r in entries
        ]
        down = [shorten(M.rows.name(i), 12) for i in range(m)]
        across = [shorten(M.columns.name(j), 12) for j in range(n)]
        self._fit(texts, down if names else [], across if names else [], (m, n), footer=0 if whole else 20)
        if not whole:
            self.text((width / 2, height - 10), "The top left of {:,} × {:,}".format(*M.shape), "muted")

        bands = {(range(i, i + 1), range(n)): colour for i, colour in (rows or {}).items()}
        bands |= {(range(m), range(j, j + 1)): colour for j, colour in (columns or {}).items()}
        for (some_rows, some_columns), colour in [*(blocks or {}).items(), *bands.items()]:
            self._box(some_rows, some_columns, colour, opacity=0.2 if isinstance(colour, str) else 1)
        readable = self._size >= SMALLEST_TEXT
        for i, j in np.ndindex(m, n):
            mark = (cells or {}).get((i, j))
            if entries[i][j] and not readable:
                self._box(range(i, i + 1), range(j, j + 1), signed(float(entries[i][j]), largest))
            if mark:
                self._box(range(i, i + 1), range(j, j + 1), None, stroke=mark, width=2.5)
            if readable:
                colour = "muted" if texts[i][j] == "0" else "ink"
                self.text(self.centre(i, j), texts[i][j], colour, size=self._size, bold=bool(mark))
            if readable or self._clickable:
                links = tuple(name for name in (down[i], across[j]) if not name.isdigit())
                key = self._key("cell", i, j) or self._key("column", j) or self._key("row", i)
                self._box(range(i, i + 1), range(j, j + 1), None, key=key, links=links)
        self._frame(M.rows, M.columns, m, n)
        for i, name in enumerate(down if names and readable else []):
            at = self._corner[0] - 10, self.centre(i, 0)[1]
            self._heading(at, name, (rows or {}).get(i), key=self._key("row", i), anchor="end")
        for j, name in enumerate(across if names and readable else []):
            at = self.centre(0, j)[0], self._corner[1] - 0.9 * self._size
            self._heading(at, name, (columns or {}).get(j), key=self._key("column", j))

    def centre(self, i: float, j: float) -> np.ndarray:
        """Where the middle of an entry lies in the scene."""
        return self._corner + self._cell * (j + 0.5, i + 0.5)

    def _key(self, kind: str, *place: int) -> tuple[Any, ...] | None:
        return (kind, *place) if kind in self._clickable else None

    def _fit(
        self,
        texts: list[list[str]],
        down: list[str],
        across: list[str],
        shape: tuple[int, int],
        footer: float,
    ) -> None:
        """Choose the size of the text. Lengths here are multiples of it."""
        room = np.array([self.width - 22, self.height - 8 - footer])
        counts = np.maximum(shape[::-1], 1)
        widest = max(
            text_width(text, 1) for text in {"−1", *across, *(text for row in texts for text in row)}
        )
        side = max((text_width(name, 1) for name in down), default=0)
        cell, heads = np.array([widest + 0.25, 1.25]), np.array([side, 1.6 if across else 0])
        self._size = min(18.0, float((room / (cell * counts + heads)).min()))
        if self._size < SMALLEST_TEXT:
            heads, self._cell = np.zeros(2), np.full(2, (room / counts).min())
        else:
            heads = heads * self._size
            self._cell = np.minimum((room - heads) / counts, (cell + 0.55) * self._size)
        self._corner = (room - heads - self._cell * counts) / 2 + heads + (13, 4)

    def _box(self, rows: range, columns: range, fill: Colour | None, **style: Any) -> None:
        if rows and columns:
            corner = self._corner + self._cell * (columns.start, rows.start)
            self.rect(corner, self._cell * (len(columns), len(rows)), fill, **style)

    def _heading(self, at: Any, name: str, mark: Colour | None, **style: Any) -> None:
        colour = mark if isinstance(mark, str) else "muted"
        links = () if name.isdigit() else (name,)  # a bare index names no simplex
        self.text(at, name, colour, size=self._size, bold=bool(mark), links=links, **style)

    def _frame(self, rows: Labels, columns: Labels, m: int, n: int) -> None:
        (left, top), (right, bottom) = self._corner, self._corner + self._cell * (max(n, 1), max(m, 1))
        for x, hook in ((left - 4, 6), (right + 4, -6)):
            self.polyline([(x + hook, top - 2), (x, top - 2), (x, bottom + 2), (x + hook, bottom + 2)])
        for i in range(1, m):
            if rows.block(i) != rows.block(i - 1):
                y = top + i * self._cell[1]
                self.line((left, y), (right, y), "muted", width=1)
        for j in range(1, n):
            if columns.block(j) != columns.block(j - 1):
                x = left + j * self._cell[0]
                self.line((x, top), (x, bottom), "muted", width=1)
