"""The drawing of a state, as plain data for the browser."""

from itertools import islice

import numpy as np

from hodgetutor.algebra.coefficients import Over, coefficients_text, modulus
from hodgetutor.algebra.text import shorten
from hodgetutor.topology.complex import SimplicialComplex, count_text
from hodgetutor.topology.homology import betti
from hodgetutor.widgets.editor.panels import MAX_ANALYSED_SIMPLICES, Data, size
from hodgetutor.widgets.editor.state import State

MAX_DRAWN = 6_000  # vertices, and as many edges and triangles, that the editor draws
_HIGHER = 300  # simplices of each higher dimension that can be lit up


def _hollow_triangles(K: SimplicialComplex, edges: list[list[int]]) -> list[tuple[int, int, int]]:
    """Triples of vertices that are joined in pairs and wait to be filled."""
    later: dict[int, set[int]] = {}
    for edge in edges:
        later.setdefault(min(edge), set()).add(max(edge))
    corners = np.sort(K.vertex_indices(2))
    filled = set(map(tuple, corners[corners[:, 2] < MAX_DRAWN].tolist()))
    triples = ((u, v, w) for u, vs in later.items() for v in vs for w in vs & later.get(v, set()))
    return list(islice((triple for triple in triples if triple not in filled), MAX_DRAWN))


def drawing(state: State) -> Data:
    """The first simplices of each dimension. One that touches a vertex beyond those drawn is None."""
    K = state.complex
    cells, names = [], []
    for n in range(K.dim + 1):
        rows = K.vertex_indices(n)[: MAX_DRAWN if n < 3 else _HIGHER].tolist()
        cells.append([row if max(row) < MAX_DRAWN else None for row in rows])
        names.append(list(map(K.labels(n).name, range(len(rows)))))
    return {
        "xy": state.xy[:MAX_DRAWN].tolist(),
        "frame": state.frame.tolist(),
        "cells": cells,
        "names": [[shorten(name, 80) for name in names[0]], *names[1:]] if names else [],
        "hollow": _hollow_triangles(K, [edge for edge in cells[1] if edge]) if K.dim > 0 else [],
        "flow": state.flow[:MAX_DRAWN].tolist(),
    }


def summary(K: SimplicialComplex, over: Over | None) -> Data:
    """The line above the drawing. Without coefficients it leaves the Betti numbers out."""
    counts = [count_text(count, n) for n, count in enumerate(K.f_vector)]
    numbers = None if over is None or size(K) > MAX_ANALYSED_SIMPLICES else betti(K, over)
    remark = ", ".join(counts) or "The empty complex"
    if max(K.f_vector[:3], default=0) > MAX_DRAWN:
        remark = f"Drawn in part: {remark}"
    elif numbers and over is not None:
        remark = f"over {coefficients_text(over)}" if modulus(over) else ""
    return {
        "counts": K.f_vector,
        "countTexts": counts,
        "euler": K.euler_characteristic,
        "betti": numbers,
        "remark": remark,
    }
