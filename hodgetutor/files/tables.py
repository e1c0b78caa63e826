"""A table into a complex, with one edge or one simplex in each row."""

import re
from collections.abc import Collection, Hashable, Mapping
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from hodgetutor.files.cells import MISSING, Table, is_fraction, is_number, labels, parse_column
from hodgetutor.files.contents import Column, Contents, Options, listed, places, quoted
from hodgetutor.files.layout import find_endpoints, find_header, find_kind, has_index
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
    first = int(has_index(table))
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
    label = _labels(table, pairs, options, vertices)
    _check_widths(table)
    index: dict[tuple[Hashable, Hashable], int] = {}
    edge_of_row, sign_of_row = np.zeros(len(pairs), dtype=int), np.ones(len(pairs))
    looped, loops, repeats = [], [], []
    for i, pair in enumerate(pairs):
        tail, head = label[pair[0]], label[pair[1]]
        if tail == head:
            sign_of_row[i] = 0
            looped.append((tail,))
            loops.append(table.numbers[i])
        elif (head, tail) in index:
            edge_of_row[i], sign_of_row[i] = index[head, tail], -1
            repeats.append(table.numbers[i])
        elif (tail, head) in index:
            edge_of_row[i] = index[tail, head]
            repeats.append(table.numbers[i])
        else:
            edge_of_row[i] = index[tail, head] = len(index)
    if loops:
        table.notes.append(
            f"A simplicial complex has no loops from a vertex to itself, so the loop on "
            f"{places(table.unit, loops)} was left out. The vertex stays."
        )
    if repeats:
        table.notes.append(
            f"An edge is repeated or reversed on {places(table.unit, repeats)}. It counts once, oriented as "
            "first seen: its flows net out, and its weights add up."
        )
    K = SimplicialComplex([*((vertex,) for vertex in vertices), *index, *looped], positions=positions)

    def total(k: int, name: str, as_weights: bool) -> np.ndarray:
        values = parse_column(table, k, name, options.decimal)
        if as_weights:
            for i in np.flatnonzero((values <= 0) & (sign_of_row != 0))[:1]:
                raise ValueError(
                    f"Column {quoted(name)} on {table.place(i)} holds {values[i]:g}, but a weight must be "
                    "positive. Mend or remove the row."
                )
        signs = np.abs(sign_of_row) if as_weights else sign_of_row
        return np.bincount(edge_of_row, signs * values)[: len(index)] + 0.0

    columns: list[Column] = []
    header, sample = table.header or [], table.rows[:1000]
    for k in range(int(has_index(table)), max(map(len, [header, *sample]))):
        cells = [row[k] for row in sample if k < len(row) and row[k] != ""]
        if k not in ends and (cells or k < len(header) and header[k]):
            name = header[k] if k < len(header) and header[k] else f"column {k}"
            name += f" {k}" * any(column.name == name for column in columns)
            numeric = 2 * sum(map(is_number, cells)) >= len(cells) > 0
            reader = partial(total, k, name)
            columns.append(Column(name, 1, partial(reader, False), partial(reader, True), numeric, k))
    return Contents(K, "edge table", table.notes, columns)


def _drop_repeated_headers(table: Table) -> None:
    """Files that were joined end to end have a header for each part."""
    again = [i for i, row in enumerate(table.rows) if not table.typed and row == table.header]
    if again:
        table.notes.append(
            f"The header comes again on {places(table.unit, [table.numbers[i] for i in again])}."
        )
        keep = sorted(set(range(len(table.rows))) - set(again))
        table.rows, table.numbers = [table.rows[i] for i in keep], [table.numbers[i] for i in keep]


def _check_widths(table: Table) -> None:
    """A row longer than the header has slipped, so that its cells are no longer under their names."""
    width = len(table.header or ())
    for i, row in enumerate(table.rows if width and table.kind is None else ()):
        if len(row) > width:
            raise ValueError(
                f"There are {len(row)} cells on {table.place(i)} but {width} in the header. Name every "
                "column, and put a cell that holds a space or a comma in double quotes."
            )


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
    words = [cell for cell, vertex in label.items() if isinstance(vertex, str)]
    numbered = len(words) < len(label) / 2 and not table.typed
    for cell in words:
        if cell == "" and cell not in vertices or numbered and cell.lower() in MISSING:
            raise ValueError(
                f"A vertex is missing on {table.place(first_row(cell))}: "
                f"{quoted(' '.join(map(str, table.rows[first_row(cell)])))}. Fill it in, or remove the row."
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
