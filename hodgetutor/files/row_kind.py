"""Whether the rows of a table are edges, perhaps followed by values, or simplices."""

import re
from typing import Any

from hodgetutor.files.cells import SAMPLE, Table, has_values, is_number
from hodgetutor.files.contents import Ambiguous, Options, listed, places, quoted
from hodgetutor.files.layout import index_width
from hodgetutor.files.names import endpoint_pairs, is_not_an_endpoint, is_numbered
from hodgetutor.topology.closure import MAX_SIMPLEX_VERTICES


def find_kind(table: Table, options: Options, wanted: str | None) -> str:
    """Either "edges" or "simplices". `wanted` is what the caller is after, and settles an open case."""
    if options.kind or options.endpoints:
        return options.kind or "edges"
    if table.kind:
        return table.kind
    first = index_width(table)
    header, rows = (table.header or [])[first:], [row[first:] for row in table.rows[:SAMPLE]]
    if len(header) > 2 and is_numbered(header):
        return "edges" if wanted or any(map(has_values, rows)) else "simplices"
    _refuse_corners(header)
    letters = all(len(name) < 2 or name.isdigit() for name in header)  # as in i, j, k: they may be corners
    if endpoint_pairs(header) and [name.lower() for name in header[:3]] != ["i", "j", "k"]:
        return "edges"
    _refuse_matrix(table)
    if any(map(is_not_an_endpoint, header[2:])):
        return "edges"
    if not letters and table.delimiter != " ":  # words between spaces may be a title
        return "edges" if len(header) > 1 else "simplices"
    widths = {len(row) - first for row in table.rows}
    if wanted or widths == {2} or 1 not in widths and any(map(has_values, rows)):
        return "edges"
    if len(widths) > 1 or widths <= {1}:
        _note_short_rows(table, first)
        return "simplices"
    if 2 * sum(len(set(map(str, row))) < len(row) for row in rows) > len(rows):
        return "edges"  # most rows repeat a number, which no simplex does
    raise _edge_or_simplex(table, len(rows[0]))


def _edge_or_simplex(table: Table, width: int) -> Ambiguous:
    if width > MAX_SIMPLEX_VERTICES:
        doubt = (
            f"{table.show(0)} has {width} cells, and a simplex is limited to {MAX_SIMPLEX_VERTICES} "
            "vertices. List only the faces that you need. Or is it an edge followed by values?"
        )
        return Ambiguous(doubt, "kind", ["edges"])
    shape = {3: "a triangle", 4: "a tetrahedron"}.get(width, f"a {width - 1}-simplex")
    doubt = f"{table.show(0)} could be {shape}, or an edge followed by its weight or other values."
    return Ambiguous(doubt, "kind", ["simplices", "edges"])


def _note_short_rows(table: Table, first: int) -> None:
    """Rows of several lengths are simplices, but may be edges of which some lack a value.

    That is likely if the short rows are very few, or if most of the last cells are not vertices.
    """
    rows = [row[first:] for row in table.rows]
    full = max(map(len, rows))
    short = [number for number, row in zip(table.numbers, rows, strict=True) if len(row) < full]
    if table.typed or min(map(len, rows)) < 2 or 2 * len(short) >= len(rows):
        return
    last = {row[-1] for row in rows if len(row) == full}
    if 5 * len(short) <= len(rows) or 2 * len(last - {cell for row in rows for cell in row[:2]}) >= len(last):
        table.notes.append(
            f"Each row was read as a simplex, since there are fewer cells on {places(table.unit, short)}. "
            'If the rows are edges and a weight is missing there, pass kind="edges". If all is well, '
            'pass kind="simplices".'
        )


def _refuse_corners(header: list[str]) -> None:
    """Neither reading fits v1, v2, v3, area: one loses the triangles, and one makes the area a vertex."""
    for start in (0, 1):
        corners = header[start : start + 3]
        others = header[:start] + header[start + 3 :]
        if len(corners) == 3 and is_numbered(corners) and not endpoint_pairs(others):
            raise ValueError(
                f"The columns {listed(map(quoted, corners))} look like the corners of a simplex, but there "
                'are other columns too. Keep only the corners, or pass kind="edges" if the rows are edges.'
            )


def _refuse_matrix(table: Table) -> None:
    rows, size = table.rows, len(table.rows)
    names = (table.header or [])[-size:]
    labelled = len(names) == size and names == [str(row[0]) for row in rows]
    hollow = all(len(row) == size and _is_zero(row[i]) for i, row in enumerate(rows))
    if size > 2 and (labelled or hollow):
        raise ValueError(
            "This looks like an adjacency matrix. List one edge per row, or load the matrix A with NumPy and "
            'use from_networkx(networkx.from_numpy_array(A)). If it is no matrix, pass kind="edges" or '
            'kind="simplices".'
        )


def _is_zero(cell: Any) -> bool:
    return is_number(cell) and bool(re.fullmatch(r"0([.,]0*)?(e\+00)?", str(cell)))
