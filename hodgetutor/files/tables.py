"""A table into a complex, with one edge or one simplex in each row."""

import re
from collections.abc import Collection, Hashable, Mapping
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from hodgetutor.files.cells import MISSING, Table, is_fraction, is_number, labels, parse_column
from hodgetutor.files.contents import Column, Contents, Options, listed, places, quoted
from hodgetutor.files.layout import find_endpoints, find_header, index_width
from hodgetutor.files.names import ID_NAMES, plain
from hodgetutor.files.row_kind import find_kind
from hodgetutor.topology.complex import SimplicialComplex

MAX_COLUMNS = 2_000  # cells in one row of a table


def table_contents(table: Table, options: Options, wanted: str | None = None) -> Contents:
    """Read a table whose layout is not yet known. `wanted="edges"` asks for an edge table."""
    for i in (i for i, row in enumerate(table.rows) if len(row) > MAX_COLUMNS):
        raise ValueError(
            f"There are more than {MAX_COLUMNS:,} cells on {table.place(i)}, which is the limit. "
            "Put each edge or simplex on a line of its own."
        )
    find_header(table, options)
    if not table.rows:
        raise ValueError("There are no rows of data here. List one edge or one simplex in each row.")
    if table.header:
        _drop_repeated_headers(table)
    if find_kind(table, options, wanted) == "simplices":
        return simplex_contents(table, options)
    return edge_contents(table, find_endpoints(table, options), options)


def simplex_contents(table: Table, options: Options, vertices: Collection[Hashable] = ()) -> Contents:
    """Read a simplex from each row. `vertices` may add some that no row has."""
    first = index_width(table)
    rows = [row[first:] for row in table.rows]
    label = _labels(table, rows, options, vertices)
    simplices: dict[frozenset[Hashable], tuple[Hashable, ...]] = {}
    repeats = []
    for i, row in enumerate(rows):
        simplex = tuple(label[cell] for cell in row)
        key = frozenset(simplex)
        if len(key) < len(simplex):
            raise ValueError(
                f"The simplex on {table.place(i)}, {quoted(simplex)}, has the same vertex twice. Mend it, or "
                'pass kind="edges" if the rows are edges followed by values.'
            )
        if simplices.setdefault(key, simplex) is not simplex:
            repeats.append(table.numbers[i])
    if rows and not table.typed and all(len(row) == 1 for row in rows):
        table.notes.append(
            'Each row has one cell, so there are no edges. To split it, pass delimiter="-" or such.'
        )
    if repeats:
        table.notes.append(f"Simplices listed before were counted once: {places(table.unit, repeats)}.")
    K = SimplicialComplex([*((vertex,) for vertex in vertices), *simplices.values()])
    return Contents(K, "list of simplices", table.notes)


def edge_contents(
    table: Table,
    ends: tuple[int, int],
    options: Options,
    vertices: Collection[Hashable] = (),
    positions: Mapping[Hashable, Any] | None = None,
) -> Contents:
    """Read an edge table. `vertices` may add some that no edge touches."""
    pairs = list(zip(table.column(ends[0]), table.column(ends[1]), strict=True))
    _check_widths(table, options)
    label = _labels(table, pairs, options, vertices)
    names = list(dict.fromkeys(label.values()))
    number = dict(zip(names, range(len(names)), strict=True))
    code = {cell: number[name] for cell, name in label.items()}
    rows = np.fromiter(map(code.__getitem__, chain.from_iterable(pairs)), np.int64).reshape(-1, 2)
    firsts, edge_of_row, sign_of_row = _match_rows(table, rows)
    edges = [(names[tail], names[head]) for tail, head in rows[firsts].tolist()]
    looped = [(names[i],) for i in rows[sign_of_row == 0, 0]]
    K = SimplicialComplex([*((vertex,) for vertex in vertices), *edges, *looped], positions=positions)

    def total(k: int, name: str, as_weights: bool) -> np.ndarray:
        values = parse_column(table, k, name, options.decimal)
        if as_weights:
            for i in np.flatnonzero((values <= 0) & (sign_of_row != 0))[:1]:
                raise ValueError(
                    f"Column {quoted(name)} on {table.place(i)} holds {values[i]:g}, but a weight must be "
                    "positive. Mend or remove the row."
                )
        signs = np.abs(sign_of_row) if as_weights else sign_of_row
        return np.bincount(edge_of_row, signs * values)[: len(edges)] + 0.0

    columns: list[Column] = []
    header, sample = table.header or [], table.rows[:1000]
    for k in range(max(map(len, [header, *sample]))):
        cells = [row[k] for row in sample if k < len(row) and row[k] != ""]
        if k not in ends and (cells or k < len(header) and header[k]):
            name = header[k] if k < len(header) and header[k] else f"column {k}"
            name += f" ({k})" * any(column.name == name for column in columns)
            numeric = 2 * sum(map(is_number, cells)) >= len(cells) > 0
            is_id = k < index_width(table) or plain(name) in ID_NAMES
            signal, weights = partial(total, k, name, False), partial(total, k, name, True)
            columns.append(Column(name, 1, signal, weights, numeric and not is_id, k, is_id))
    return Contents(K, "edge table", table.notes, columns)


def _match_rows(table: Table, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The first row of each edge, then the edge of each row, and its sign: −1 if reversed, 0 for a loop."""
    proper = np.flatnonzero(rows[:, 0] != rows[:, 1])
    keys = rows[proper].min(axis=1) * rows.size + rows[proper].max(axis=1)
    _, first, group = np.unique(keys, return_index=True, return_inverse=True)
    edge_of_row, sign_of_row = np.zeros(len(rows), dtype=int), np.zeros(len(rows))
    edge_of_row[proper] = np.argsort(np.argsort(first))[group]
    sign_of_row[proper] = np.where(rows[proper, 0] == rows[proper[first[group]], 0], 1, -1)
    if loops := [table.numbers[i] for i in np.flatnonzero(sign_of_row == 0).tolist()]:
        table.notes.append(
            "A simplicial complex has no loops from a vertex to itself, so the loop on "
            f"{places(table.unit, loops)} was left out. The vertex stays."
        )
    if repeats := [table.numbers[i] for i in np.delete(proper, first).tolist()]:
        table.notes.append(
            f"An edge is repeated or reversed on {places(table.unit, repeats)}. It counts once, oriented as "
            "first seen: its flows net out, and its weights add up."
        )
    return proper[np.sort(first)], edge_of_row, sign_of_row


def _drop_repeated_headers(table: Table) -> None:
    """Files that were joined end to end have a header for each part."""
    again = [i for i, row in enumerate(table.rows) if not table.typed and row == table.header]
    if again:
        table.notes.append(
            f"The header comes again on {places(table.unit, [table.numbers[i] for i in again])}."
        )
        keep = sorted(set(range(len(table.rows))) - set(again))
        table.rows, table.numbers = [table.rows[i] for i in keep], [table.numbers[i] for i in keep]


def _check_widths(table: Table, options: Options) -> None:
    """Find a row whose cells have slipped to the right, because a label holds the delimiter."""
    advice = "put a cell that holds a space or a comma in double quotes"
    if table.header and table.kind is None:
        width = len(table.header)
        for i in (i for i, row in enumerate(table.rows) if len(row) > width):
            raise ValueError(
                f"There are {len(table.rows[i])} cells on {table.place(i)} but {width} in the header. "
                f"Name every column, and {advice}."
            )
    elif not table.header and not table.typed and not options.endpoints and table.rows:
        shortest = min(table.rows, key=len)
        if len(shortest) > 2 and is_number(shortest[2]):
            for i, row in enumerate(table.rows):
                if len(row) > len(shortest) and not is_number(row[2]):
                    raise ValueError(f"{table.show(i)} has more cells than other rows. Mend it: {advice}.")


def _labels(
    table: Table, rows: list[Any], options: Options, vertices: Collection[Hashable]
) -> dict[Any, Hashable]:
    """The label of every cell in `rows`, after a look for cells that were not meant as vertices."""

    def first_row(cell: Any) -> int:
        return next(i for i, row in enumerate(rows) if cell in row)

    try:
        label = labels(chain.from_iterable(rows), table.typed)
    except TypeError:
        i = next(i for i, row in enumerate(rows) if any(isinstance(cell, list | dict | set) for cell in row))
        raise ValueError(
            f"A vertex on {table.place(i)} is a list or dictionary. Use a number or a name."
        ) from None
    words = [cell for cell, vertex in label.items() if isinstance(cell, str) and isinstance(vertex, str)]
    numbered = not table.typed and 2 * sum(isinstance(vertex, str) for vertex in label.values()) < len(label)
    for cell in words:
        if cell == "" and cell not in vertices or numbered and cell.lower() in MISSING:
            raise ValueError(
                f"A vertex is missing on {table.place(first_row(cell))}, which holds "
                f"{listed(map(quoted, table.rows[first_row(cell)]))}. Fill it in, or remove the row."
            )
    for cell in words if not table.typed else ():
        if re.fullmatch(r"[(\[{]+\d+|\d+[)\]}:;]+", cell) and not (options.kind or options.endpoints):
            raise ValueError(
                f"On {table.place(first_row(cell))}, {quoted(cell)} is a number with stray punctuation. "
                'List one edge or simplex per line. If it is a label, pass kind="edges" or "simplices".'
            )
    if not options.kind and not options.endpoints and not table.kind:
        fractions = [
            cell for cell, vertex in label.items() if not isinstance(vertex, int) and is_fraction(cell)
        ]
        if 2 * len(fractions) > len(label):
            raise ValueError(
                f"On {table.place(first_row(fractions[0]))}, {quoted(fractions[0])} looks like a "
                "measurement, not a vertex. Load a table of points with NumPy and use rips_complex or "
                'delaunay_complex. If these are labels, pass kind="edges" or kind="simplices".'
            )
    if numbered and words:
        table.notes.append(
            f"Most vertices are numbers, but not {listed(map(quoted, words))}, first on "
            f"{table.place(first_row(words[0]))}. Remove any row that is not data."
        )
    spellings: dict[str, str] = {}
    for cell in words if not table.typed else ():
        other = spellings.setdefault(" ".join(cell.casefold().split()).rstrip(".,;"), cell)
        if other != cell:
            table.notes.append(
                f"{quoted(other)} on {table.place(first_row(other))} and {quoted(cell)} on "
                f"{table.place(first_row(cell))} differ only in case, spacing or a final stop, and are two "
                "vertices. If they are one, spell them alike."
            )
            break
    return label
