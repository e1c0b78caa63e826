"""JSON from other programs: lists of simplices, records of edges, node-link graphs and collections."""

import json
import re
from collections import Counter
from typing import Any

import numpy as np

from hodgetutor.files.cells import Table, from_records, has_values
from hodgetutor.files.contents import Ambiguous, Contents, Options, listed, quoted
from hodgetutor.files.json_format import FORMAT, KEYS, from_document, label_from_json
from hodgetutor.files.layout import find_endpoints
from hodgetutor.files.names import endpoint_pairs
from hodgetutor.files.polygons import Mesh, mesh_contents
from hodgetutor.files.tables import edge_contents, simplex_contents, table_contents

MAX_JSON_DEPTH = 50  # lists and objects inside one another

_SIMPLEX_KEYS = ("facets", "simplices", "simplexes", "faces", "tetrahedra", "triangles", "cells")
_EDGE_KEYS = ("edges", "links")


def json_contents(text: str, options: Options, wanted: str | None, notes: list[str]) -> Contents:
    document = _as_records(_parse(text))
    if isinstance(document, list) and document and all(map(_holds_a_complex, document)):
        document = _entry(document, options.entry)
    if isinstance(document, dict) and (
        document.get("format") == FORMAT or document.keys() >= KEYS - {"format"}
    ):
        return from_document(document, notes)
    if isinstance(document, list):
        return _list_contents(document, options, wanted, notes)
    if not _holds_a_complex(document):
        found = (
            f"has the keys {listed(map(quoted, document))}" if isinstance(document, dict) else "is one value"
        )
        raise ValueError(
            f"This JSON {found if document != {} else 'is empty'}. Give a list of simplices, such as "
            '[[0, 1, 2], [2, 3]], alone or under the key "simplices".'
        )
    parts = {key.lower(): value for key, value in document.items() if isinstance(value, list)}
    if options.kind is None and (mesh := _polygon_mesh(parts)):
        return mesh_contents(mesh, options.merge, notes)
    labels = _labels(parts)
    # Where all vertices have names, as in D3's graphs, a number is a place in their list.
    by_place = dict(enumerate(labels)) if all(isinstance(label, str) for label in labels) else {}

    def named(cell: Any) -> Any:
        return by_place.get(cell, cell) if type(cell) is int else cell

    edges = [edge for key in _EDGE_KEYS for edge in parts.get(key, [])]
    if any(key in parts for key in _SIMPLEX_KEYS):
        items = [*edges, *(item for key in _SIMPLEX_KEYS for item in _flat(parts.get(key, [])))]
        table = _table(items, notes, "simplices")
        table.rows = [[named(cell) for cell in row] for row in table.rows]
        return simplex_contents(table, options, labels)
    table = _table(edges, notes, "edges")
    ends = find_endpoints(table, options)
    table.rows = [[named(cell) if k in ends else cell for k, cell in enumerate(row)] for row in table.rows]
    return edge_contents(table, ends, options, labels)


def _parse(text: str) -> Any:
    codes = np.frombuffer(re.sub(r'"(?:[^"\\]|\\.)*+"?', "", text[:2_000_000]).encode(), np.uint8)
    steps = np.isin(codes, list(b"[{")).astype(int) - np.isin(codes, list(b"]}"))
    too_deep = ValueError(
        f"The JSON is nested more than {MAX_JSON_DEPTH} deep, which is the limit. "
        "Give a flat list of simplices, such as [[0, 1, 2], [2, 3]]."
    )
    if np.cumsum(steps).max(initial=0) > MAX_JSON_DEPTH:
        raise too_deep
    try:
        return json.loads(text, object_pairs_hook=_object)
    except RecursionError:  # the nesting starts beyond the part that was measured
        raise too_deep from None
    except json.JSONDecodeError as error:
        near = quoted(text[max(error.pos - 15, 0) : error.pos + 15])
        raise ValueError(
            f"Line {error.lineno}, column {error.colno}, near {near}, is not valid JSON ({error.msg}). "
            "JSON has double quotes, square brackets, no comments and no comma before a closing bracket."
        ) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise ValueError(f"The key {quoted(key)} comes twice in one JSON object. Keep one of the two.")
    return found


def _as_records(document: Any) -> Any:
    """An edge table that is stored by columns, as pandas writes it, row by row. Anything else as it is."""
    if not isinstance(document, dict) or not endpoint_pairs(list(document)):
        return document
    if not all(isinstance(column, list | dict) for column in document.values()):
        return document
    records: dict[Any, dict[str, Any]] = {}
    for name, column in document.items():
        for row, cell in column.items() if isinstance(column, dict) else enumerate(column):
            records.setdefault(row, {})[name] = cell
    return list(records.values())


def _polygon_mesh(parts: dict[str, list[Any]]) -> Mesh | None:
    """Points with "faces" of more than three corners, which are polygons and not tetrahedra."""
    points, faces = parts.get("vertices", []), parts.get("faces", [])

    def lists_of(kinds: set[type], items: list[Any]) -> bool:
        return all(isinstance(item, list) and item and set(map(type, item)) <= kinds for item in items)

    if not (
        lists_of({int, float}, points) and lists_of({int}, faces) and any(len(face) > 3 for face in faces)
    ):
        return None
    if set(map(len, points)) not in ({2}, {3}) or any(abs(x) > 1e308 for point in points for x in point):
        return None
    return Mesh("JSON", [[*point, 0][:3] for point in points], faces, list(range(1, len(faces) + 1)), "item")


def _holds_a_complex(item: Any) -> bool:
    keys = _SIMPLEX_KEYS + _EDGE_KEYS
    return isinstance(item, dict) and any(key.lower() in keys and isinstance(item[key], list) for key in item)


def _entry(collection: list[dict[str, Any]], entry: str | int | None) -> dict[str, Any]:
    names = [item.get("name") for item in collection]
    found = [i for i, name in enumerate(names) if entry is None or entry == name]
    found = found or [i for i in range(len(names)) if str(i) == str(entry)]
    if len(found) == 1:
        return collection[found[0]]
    doubt = (
        f"There are {len(found):,} complexes to choose from."
        if found
        else f"There is no entry {quoted(entry)}."
    )
    uses = Counter(name for name in names if isinstance(name, str))
    choices = [name if isinstance(name, str) and uses[name] == 1 else i for i, name in enumerate(names)]
    raise Ambiguous(doubt, "entry", [choices[i] for i in found] or choices)


def _list_contents(items: list[Any], options: Options, wanted: str | None, notes: list[str]) -> Contents:
    table = _table(_flat(items), notes, None)
    if table.header is None and not wanted and not options.kind:
        widths = set(map(len, table.rows))
        for i, row in enumerate(table.rows if len(widths) == 1 else ()):
            if has_values(row):
                doubt = f"Item {i + 1}, {quoted(row)}, could be a simplex, or an edge followed by its weight."
                raise Ambiguous(doubt, "kind", ["simplices", "edges"])
        table.kind = "edges" if widths == {2} else "simplices"
    return table_contents(table, options, wanted) if items else simplex_contents(table, options)


def _table(items: list[Any], notes: list[str], kind: str | None) -> Table:
    """A list of lists, or of objects whose keys are the column names."""
    table = Table([], range(1, len(items) + 1), unit="item", kind=kind, typed=True, notes=notes)
    if items and kind != "simplices" and all(isinstance(item, dict) for item in items):
        table.header, items = from_records(items)
    for number, item in enumerate(items, 1):
        if not isinstance(item, list) or not item:
            raise ValueError(
                f"Item {number}, {quoted(item)}, is not a list of vertices. Write one such as [0, 1]."
            )
        table.rows.append([_cell(cell) for cell in item])
    return table


def _cell(cell: Any) -> Any:
    if isinstance(cell, list) and not any(isinstance(part, dict) for part in cell):
        return label_from_json(cell)
    return "" if cell is None or cell != cell else cell


def _flat(items: list[Any]) -> list[Any]:
    """The simplices of a list by dimension, or of GUDHI's (simplex, filtration value) pairs."""
    if not all(isinstance(item, list) and item and isinstance(item[0], list) for item in items):
        return items
    if all(len(item) == 2 and isinstance(item[1], int | float) for item in items):
        return [item[0] for item in items]
    if all(isinstance(s, list) and len(s) == n + 1 for n, item in enumerate(items) for s in item):
        return [simplex for item in items for simplex in item]
    return items


def _labels(parts: dict[str, list[Any]]) -> list[Any]:
    """The vertices that are listed on their own. Lists of coordinates are not labels."""
    items = parts.get("nodes", parts.get("vertices", []))
    if any(isinstance(item, list) for item in items):
        return []
    found = [item.get("id", item.get("name")) if isinstance(item, dict) else item for item in items]
    return [label_from_json(vertex) for vertex in found if vertex is not None]
