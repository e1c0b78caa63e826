"""What a table's rows mean: where its header is, and whether it lists edges or simplices."""

import re
from collections import Counter
from itertools import chain, combinations
from typing import Any

from hodgetutor.files.cells import MISSING, Table, is_fraction, is_number
from hodgetutor.files.contents import Ambiguous, Options, listed, places, quoted
from hodgetutor.files.names import endpoint_pairs, is_heading, is_not_an_endpoint, is_numbered, plain
from hodgetutor.topology.closure import MAX_SIMPLEX_VERTICES

_PREAMBLE = 30  # rows in which a header is looked for
_SAMPLE = 5000  # rows from which the type of a column is judged


def find_header(table: Table, options: Options) -> None:
    """Move the header into `table.header`, and take away a title above it and a margin beside it."""
    if table.header is not None or table.typed or not table.rows:
        return
    _drop_margin(table)
    if options.header is False:
        return
    named = _named_header(table, options)
    start = _count_titles(table, options) if named is None else named
    # Above a header with the usual names, only a row as wide as the header could have been data.
    doubtful = [i for i in range(start) if named is None or len(table.rows[i]) == len(table.rows[start])]
    if doubtful:
        table.notes.append(f"Skipped as a title: {places(table.unit, [table.numbers[i] for i in doubtful])}.")
    table.drop(start)
    if named is not None or options.header or _starts_with_header(table, options):
        table.header = [str(cell) for cell in table.rows[0]]
        table.drop(1)


def find_kind(table: Table, options: Options, wanted: str | None) -> str:
    """Either "edges" or "simplices". `wanted` is what the caller is after, and settles an open case."""
    if options.kind or options.endpoints:
        return options.kind or "edges"
    header, rows = table.header, table.rows[:_SAMPLE]
    if header and len(header) > 2 and is_numbered(header):
        return "simplices"
    if table.kind or header and endpoint_pairs(header):
        return table.kind or "edges"
    _refuse_matrix(table)
    if header and any(map(is_not_an_endpoint, header[2:])):
        return "edges"
    # Words between spaces may be a title, and single letters may name the corners of a triangle.
    if header and table.delimiter != " " and not all(len(name) < 2 or name.isdigit() for name in header):
        return "edges" if len(header) > 1 else "simplices"
    widths = {len(row) for row in table.rows}
    valued = [row for row in rows if len(row) > 2]
    if wanted or widths == {2} or 1 not in widths and any(map(has_values, valued)):
        return "edges"
    if len(widths) > 1 or widths <= {1}:
        return "simplices"
    if 2 * sum(len(set(map(str, row))) < len(row) for row in rows) > len(rows):
        return "edges"  # most rows repeat a number, which no simplex does
    if len(rows[0]) > MAX_SIMPLEX_VERTICES:
        doubt = (
            f"{_row(table, 0)} has {len(rows[0])} cells, and a simplex is limited to {MAX_SIMPLEX_VERTICES} "
            "vertices. List only the faces that you need. Or is it an edge followed by values?"
        )
        raise Ambiguous(doubt, "kind", ["edges"])
    shape = {3: "a triangle", 4: "a tetrahedron"}.get(len(rows[0]), f"a {len(rows[0]) - 1}-simplex")
    doubt = f"{_row(table, 0)} could be {shape}, or an edge followed by its weight or other values."
    raise Ambiguous(doubt, "kind", ["simplices", "edges"])


def find_endpoints(table: Table, options: Options) -> tuple[int, int]:
    """The positions of the columns that hold each edge's tail and head."""
    header = table.header or []
    if options.endpoints:
        tail, head = (_position(table, end) for end in options.endpoints)
        if tail == head:
            raise ValueError("endpoints names one column twice. Name two different columns.")
        return tail, head
    pairs = endpoint_pairs(header)
    if len(pairs) > 1:
        choices: list[Any] = [(header[i], header[j]) for i, j in pairs]
        choices = choices if len(set(choices)) == len(choices) else pairs
        raise Ambiguous("Several pairs of columns could hold the ends of the edges.", "endpoints", choices)
    if pairs:
        return pairs[0]
    first = int(has_index(table))
    if any(map(is_not_an_endpoint, header[first : first + 2])):
        others = [name for name in header[first:] if not is_not_an_endpoint(name)]
        doubt = f"It is not clear which of {listed(map(quoted, header))} hold the ends of the edges."
        choices = [tuple(header[first : first + 2]), *zip(others, others[1:], strict=False)]
        raise Ambiguous(doubt, "endpoints", choices[1:] + choices[:1])
    width = min(len(table.rows[0]), 12)
    names = [set(map(str, table.column(k))) for k in range(first, width if width > 2 else 0)]
    if len(names) > 2 and names[0].isdisjoint(names[1]):
        for i, j in combinations(range(len(names)), 2):
            if any(cell.lower() not in MISSING and not is_number(cell) for cell in names[i] & names[j]):
                pairs = [(first + i, first + j), (first, first + 1)]
                choices = [tuple(header[k] if k < len(header) else k for k in pair) for pair in pairs]
                raise Ambiguous(
                    "The first two columns share no vertex, but two others do.", "endpoints", choices
                )
    return first, first + 1


def has_index(table: Table) -> bool:
    """Whether the first column only numbers the rows, as pandas and R write it."""
    return (
        bool(table.header) and len(table.header or []) > 2 and (table.header or [])[0] in ("", "Unnamed: 0")
    )


def _position(table: Table, column: str | int) -> int:
    header = table.header or []
    if isinstance(column, int) and 0 <= column < max(map(len, [header, *table.rows[:_SAMPLE]])):
        return column
    for same in (str, plain):
        for k, name in enumerate(header):
            if isinstance(column, str) and same(name) == same(column):
                return k
    names = f"one of {listed(map(quoted, header), 'or', limit=12)}, or " if header else ""
    raise ValueError(f"There is no column {quoted(column)}. Give {names}a position counted from 0.")


def _row(table: Table, i: int) -> str:
    return f"{table.place(i).capitalize()}, {quoted(' '.join(map(str, table.rows[i][:20])))},"


def has_values(row: list[Any]) -> bool:
    """Whether the cells after the second are of another sort than the two vertices."""
    numeric = {is_number(cell) for cell in row[:2]}
    negative = [str(cell).startswith(("-", "−")) and is_number(cell) for cell in row]
    if any(negative[2:]) and not any(negative[:2]) or any(map(is_fraction, row[2:])):
        return True
    return numeric == {False} and is_number(row[2])


def _drop_margin(table: Table) -> None:
    margin = min(next(k for k, cell in enumerate(row) if cell != "") for row in table.rows[-_SAMPLE:][-3:])
    if margin and all(
        cell == "" for row in table.rows[_PREAMBLE:] or table.rows[1:] for cell in row[:margin]
    ):
        table.rows = [row[margin:] or row[:1] for row in table.rows]


def _recurs(table: Table, i: int, cells: list[Any]) -> bool:
    """Whether half of these cells of row i come again below, as vertices would and headings would not."""
    row, wanted = table.rows[i], set(cells) - {""}
    again = wanted.intersection(chain.from_iterable(other for other in table.rows[i + 1 :] if other != row))
    return 2 * len(again) >= len(wanted) > 0


def _words_above_numbers(table: Table, i: int) -> list[str]:
    """The cells of row i that are words in a column of numbers."""
    found = []
    for k, cell in enumerate(table.rows[i]):
        below = [row[k] for row in table.rows[i + 1 : i + 200] if k < len(row) and row[k] != ""]
        if (
            not is_number(cell)
            and cell.lower() not in MISSING
            and 2 * sum(map(is_number, below)) > len(below)
        ):
            found.append(cell)
    return found


def _named_header(table: Table, options: Options) -> int | None:
    """The row that names both endpoint columns. Vertices may be called "source" or "node1" too."""
    given = {plain(end) for end in options.endpoints or () if isinstance(end, str)}
    for i, row in enumerate(table.rows[:_PREAMBLE]):
        if given and given <= {plain(str(cell)) for cell in row}:
            return i
        pairs = endpoint_pairs(row)
        if not pairs or _is_sentence(table, i):
            continue
        if _words_above_numbers(table, i):
            return i
        ends = [row[k] for k in pairs[0]]
        others = [other for other in table.rows[:_SAMPLE] if len(other) == len(row) and other != row]
        if {_shape(end) for end in ends} <= {_shape(other[k]) for other in others for k in pairs[0]} and any(
            len(end) > 1 and end[-1].isdigit() for end in ends
        ):
            continue
        if set(ends).isdisjoint(chain.from_iterable(others)) and not _recurs(table, i, ends):
            return i
        if i == 0 and options.header is None and len(ends[0]) > 1 and not any(map(is_number, row)):
            raise _heading_or_data(table)
    return None


def _heading_or_data(table: Table) -> Ambiguous:
    return Ambiguous(f"{_row(table, 0)} could be a heading, or data.", "header", [True, False])


def _is_sentence(table: Table, i: int) -> bool:
    """Whether row i is a title such as "Flows from north to south", split at its spaces."""
    return table.delimiter == " " and len(table.rows[i]) > max(map(len, table.rows[i + 1 :][-5:]), default=99)


def _count_titles(table: Table, options: Options) -> int:
    """How many rows at the top are a title, judged by their being unlike the rest."""
    rows = table.rows
    body = rows[_PREAMBLE:][:_SAMPLE] or rows[len(rows) // 2 :]
    widths = {len(row) for row in body}
    numeric = all(is_number(cell) for row in body for cell in row[:2])
    count = 0
    for i, row in enumerate(rows[:-1][:_PREAMBLE]):
        words = [cell for cell in row if not is_number(cell)]
        if 2 * len(words) < len(row) or _recurs(table, i, words):
            break
        lone_phrase = len(row) == 1 and 1 not in widths and (" " in str(row[0]) or len(widths) == 1)
        if numeric and len(row) not in widths and not is_numbered(row):
            following = rows[i + 1]
            if table.delimiter != " " and len(row) > max(widths) and is_number(following[0]):
                break  # a header whose last columns are empty
        elif numeric and not all(map(is_number, rows[i + 1][:2])):
            pass  # more words follow, so this is not yet the header
        elif not (lone_phrase and table.delimiter != " " and options.kind != "simplices"):
            break
        count = i + 1
    return count


def _starts_with_header(table: Table, options: Options) -> bool:
    """Whether a first row without the usual names is a header all the same."""
    first, body = table.rows[0], table.rows[1:_SAMPLE]
    if not body:
        return False
    if first[0] == "" and len(first) > 2:
        return True
    if any(map(is_number, first[:2])):
        return False
    words = _words_above_numbers(table, 0)
    if any(map(is_not_an_endpoint, words)):
        return True
    if _recurs(table, 0, [cell for cell in first if not is_number(cell)]):
        return False
    if words:
        return True
    shapes = {_shape(cell) for row in body for cell in row}
    if (
        any(is_number(cell) or cell.lower() in MISSING for cell in first)
        or {_shape(cell) for cell in first} <= shapes
    ):
        return False
    if is_numbered(first) or all(map(is_heading, first)):
        return True
    if all(len(shape) < 3 for shape in shapes) and all(len(cell) > 2 and cell.isalpha() for cell in first):
        table.notes.append(f"{_row(table, 0)} was read as the header. Pass header=False if it is data.")
        return True
    if options.kind == "simplices" and len(first) == 1:
        return False
    raise _heading_or_data(table)


def _shape(cell: Any) -> str:
    """A label's pattern, such as "a9" for v12. A word is its own pattern, since it proves nothing."""
    text = str(cell)
    if re.search(r"[^\W\d]{2}", text):
        return re.sub(r"\d+", "9", text) if not text.isupper() or len(text) > 3 else "A" * len(text)
    return re.sub(r"[^\W\d]", "a", re.sub(r"\d+", "9", text))


def _refuse_matrix(table: Table) -> None:
    rows, size = table.rows, len(table.rows)
    widths = Counter(map(len, rows))
    labelled = bool(table.header) and [str(row[0]) for row in rows] == (table.header or [])[-size:]
    square = widths == {size: size} and all(is_number(row[i]) for i, row in enumerate(rows))
    hollow = square and all(re.fullmatch(r"0([.,]0*)?(e\+00)?", str(row[i])) for i, row in enumerate(rows))
    if size > 2 and (labelled or hollow):
        raise ValueError(
            "This looks like an adjacency matrix. List one edge per row, or load the matrix A with NumPy and "
            'use from_networkx(networkx.from_numpy_array(A)). If it is no matrix, pass kind="edges" or '
            'kind="simplices".'
        )
