"""The editor for readers without a kernel: a still picture, and a few lines of text."""

from typing import Any

import numpy as np
from scipy import sparse

from hodgetutor.algebra.matrix import LabelledMatrix
from hodgetutor.algebra.text import number_text, shorten, subscript
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.widgets.complex_scene import ComplexScene
from hodgetutor.widgets.editor.panels import Data
from hodgetutor.widgets.editor.state import State
from hodgetutor.widgets.matrix_scene import MatrixScene
from hodgetutor.widgets.scene import Scene, View

_WIDTH, _HEIGHT = 380, 300
_LINE = 23  # pixels from one line of text to the next


def describe(summary: Data, panel: Data | None) -> list[str]:
    """The counts, the Betti numbers if they are on show, and the energy shares if they are."""
    lines = [", ".join(summary["countTexts"]) or "no simplices"]
    if summary["betti"]:
        numbers = ", ".join(f"b{subscript(n)} = {b}" for n, b in enumerate(summary["betti"]))
        lines.append(f"{numbers} {summary['remark']}".strip())
    if panel and "parts" in panel:
        lines.append(", ".join(f"{part['name']} {part['percent']}" for part in panel["parts"]))
    return lines


def _text(lines: list[tuple[str, bool]]) -> Scene:
    """Lines of text, each with whether it is a heading."""
    scene = Scene(_WIDTH, _HEIGHT)
    for k, (line, heading) in enumerate(lines[: _HEIGHT // _LINE]):
        scene.text((14, _LINE * (k + 0.7)), shorten(line, 46), anchor="start", bold=heading, size=14)
    return scene


def _lists(K: SimplicialComplex, summary: Data) -> Scene:
    lines = [(f"Euler characteristic χ = {number_text(summary['euler'])}", True)]
    for n, count in enumerate(summary["countTexts"]):
        labels, across = K.labels(n), (8, 3, 2, 2)[min(n, 3)]
        items = [f"{labels.name(i)} {labels.detail(i)}".strip() for i in range(min(len(labels), 3 * across))]
        items[-1] = items[-1] if len(items) == len(labels) else "…"
        lines += [
            (count, True),
            *(("   ".join(items[k : k + across]), False) for k in range(0, len(items), across)),
        ]
    return _text(lines)


def _groups(rows: list[Data]) -> Scene:
    lines = []
    for row in rows:
        lines += [(row["title"], True), (row["working"], False)]
        lines += [(f"generator: {generator['text']}", False) for generator in row["generators"][:2]]
    return _text(lines)


def _matrix(K: SimplicialComplex, data: Data, title: str) -> Scene:
    """The top left corner of a matrix, as far as its numbers can be read."""
    i, j, values = np.array(data["entries"], dtype=int).reshape(-1, 3).T
    corner = sparse.csr_array((values, (i, j)), shape=data["known"])[:12, :12]
    rows, columns = (
        [K.labels(n).name(k) for k in range(side)]
        for n, side in zip(data["dimensions"], corner.shape, strict=True)
    )
    title += "" if corner.shape == tuple(data["shape"]) else " (top left)"
    return MatrixScene(LabelledMatrix(corner, rows, columns), _WIDTH, _HEIGHT, title)


def _parts(K: SimplicialComplex, parts: list[Data], scale: float) -> Scene:
    scene = Scene(_WIDTH, _HEIGHT + 24)
    for part, corner in zip(parts, [(0, 0), (190, 0), (95, 162)], strict=True):
        signals = {1: part["values"]}
        whole = ComplexScene(K, 190, 138, signals=signals, colour=part["name"], scale=scale, margin=16)
        scene.place(whole, np.add(corner, (0, 24)))
        scene.text(np.add(corner, (95, 12)), f"{part['name']} {part['percent']}", part["name"], bold=True)
    return scene


def portrait(state: State, summary: Data, panel: Data | None, oriented: bool) -> View:
    """The drawing beside the open panel."""
    K = state.complex.with_positions(state.points or None)
    small = sum(K.f_vector) <= 40
    marks: dict[str, Any] = {"names": [0, 1] if small else [], "arrows": [1, 2] if oriented else []}
    beside: list[Scene] = []
    if panel is None or "note" in panel:
        pass
    elif "parts" in panel:
        marks |= {"signals": {1: state.flow}, "numbers": small, "names": [], "arrows": []}
        beside = [_parts(K, panel["parts"], float(np.abs(state.flow).max()))]
    elif "rows" in panel:
        for generator in panel["rows"][1]["generators"][:1] if K.dim else []:
            edges = K.simplices(1)
            marks["highlight"] = {edges[i][:: 1 if x > 0 else -1]: "accent" for i, x in generator["values"]}
        beside = [_groups(panel["rows"])]
    elif "matrices" in panel:
        beside = [_matrix(K, panel["matrices"][0], panel["matrices"][0]["title"])]
    elif "matrix" in panel:
        if vector := panel["harmonic"]:
            signal = {K.simplices(panel["n"])[i]: x for i, x in vector["values"]}
            marks |= {"signals": {panel["n"]: signal}, "colour": "harmonic"}
        beside = [_matrix(K, panel["matrix"], panel["formula"])]
    else:
        beside = [_lists(K, summary)]
    title = shorten(describe(summary, None)[-1], 40)
    return View(ComplexScene(K, _WIDTH, _HEIGHT, title, **marks), *beside)
