"""Chapter 1: pictures of simplices and their faces, and the face-map explorer."""

from typing import Any

import numpy as np

from hodgetutor import plot
from hodgetutor.algebra.text import subscript
from hodgetutor.plot.figure import Figure
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.names import count_text
from hodgetutor.topology.vertices import Simplex
from hodgetutor.widgets.kit import Choice, ComplexScene, Explorer, Scene, Tint, View

_TRIANGLE = [(0, 0), (1, 0), (0.5, 0.87)]
_TETRAHEDRON = [(0, 0.15), (0.7, 0), (1.05, 0.35), (0.5, 0.95)]


def _row(count: int, alt: str, height: float = 210) -> tuple[Figure, list[Any]]:
    return plot.panels(count, columns=count, height=height, alt=alt)


def edges_or_triangle() -> Figure:
    """Three meetings of two, and one meeting of three."""
    figure, axes = _row(
        2, "The same three vertices and edges twice: hollow on the left, filled on the right.", 230
    )
    hollow = SimplicialComplex([(0, 1), (1, 2), (2, 0)], _TRIANGLE)
    plot.complex(hollow, names=False, ax=axes[0], title="three duets")
    plot.complex(hollow.add((0, 1, 2)), names=False, ax=axes[1], title="one trio")
    return figure


def simplices() -> Figure:
    """The simplices of dimensions 0 to 3."""
    figure, axes = _row(4, "A vertex, an edge, a filled triangle and a solid tetrahedron.")
    shapes = {
        "vertex": [(0, 0)],
        "edge": [(0, 0), (1, 0.6)],
        "triangle": _TRIANGLE,
        "tetrahedron": _TETRAHEDRON,
    }
    for n, (ax, (name, points)) in enumerate(zip(axes, shapes.items(), strict=True)):
        plot.complex(SimplicialComplex([range(n + 1)], points), names=[0], ax=ax, title=f"{n}: {name}")
    return figure


def face_maps() -> Figure:
    """Each face of a triangle lies opposite the vertex that was deleted."""
    figure, axes = _row(
        3, "A triangle three times. Each time one vertex is marked, and the edge opposite it."
    )
    K = SimplicialComplex([(0, 1, 2)], _TRIANGLE)
    for i, ax in enumerate(axes):
        face = tuple(v for v in range(3) if v != i)
        title = f"d{subscript(i)}(0, 1, 2) = {face}"
        plot.complex(K, names=[0], highlight=[face], second=[(i,)], ax=ax, title=title)
    return figure


def coface_maps() -> Figure:
    """An edge between two triangles has two cofaces one dimension up."""
    figure, axes = _row(
        2, "Two triangles on the edge (1, 2). Inserting vertex 0 gives one, and vertex 3 the other."
    )
    K = SimplicialComplex([(0, 1, 2), (1, 2, 3)], [(0, 0.5), (0.9, 0), (0.9, 1), (1.8, 0.5)])
    for ax, vertex, triangle in zip(axes, (0, 3), K.simplices(2), strict=True):
        title = f"insert {vertex} into (1, 2): {triangle}"
        plot.complex(K, names=[0], highlight=[triangle], second=[(1, 2)], ax=ax, title=title)
    return figure


def three_drawings(K: SimplicialComplex) -> Figure:
    """A complex on the vertices 0 to 3, with its vertices in three arrangements."""
    figure, axes = _row(3, "One complex drawn three ways. In the last drawing two edges cross, at no vertex.")
    arrangements = [
        K.positions,
        [(0, 1), (1, 0.5), (0.2, 0), (1.5, 1.1)],
        [(0, 0), (0, 1), (1.4, 0.9), (1.3, 0)],
    ]
    for ax, positions in zip(axes, arrangements, strict=True):
        plot.complex(K.with_positions(positions), names=[0], ax=ax)
    return figure


def characteristics(shapes: list[SimplicialComplex]) -> Figure:
    """Complexes in a row, each under its Euler characteristic."""
    titles = [f"χ = {K.euler_characteristic}" for K in shapes]
    figure, axes = _row(len(shapes), f"{len(shapes)} shapes, with {', '.join(titles)}.")
    for ax, K, title in zip(axes, shapes, titles, strict=True):
        plot.complex(K, names=False, ax=ax, title=title)
    return figure


def kite() -> SimplicialComplex:
    """A solid tetrahedron, a triangle on one of its edges, and a tail."""
    points = [(0, 0.3), (0.9, 0), (1.5, 0.6), (0.7, 1.7), (2.1, 1.7), (2.6, 0.7)]
    facets = SimplicialComplex([(0, 1, 2, 3), (2, 3, 4), (4, 5)])
    return SimplicialComplex(sorted(s for n in range(4) for s in facets.simplices(n)), points)


def _related(K: SimplicialComplex, simplex: Simplex, show: str | int) -> tuple[list[Simplex], str]:
    """The simplices to mark, and a sentence on them."""
    n = len(simplex) - 1
    if isinstance(show, int):
        if n == 0:
            return [], f"Deleting the only entry of {simplex} leaves nothing: a vertex has no smaller face."
        if show > n:
            return [], f"{simplex} has only the entries 0 to {n}, so d{subscript(show)} does not apply."
        face = simplex[:show] + simplex[show + 1 :]
        return [face], f"d{subscript(show)}{simplex} = {face}, the face opposite vertex {simplex[show]}."
    if show == "cofaces":
        above = [other for other in K.simplices(n + 1) if set(simplex) < set(other)]
        listed = ", ".join(map(str, above))
        return above, f"Cofaces of {simplex} one dimension up: {listed or 'none, so it is a facet'}."
    closure = SimplicialComplex([simplex])
    counts = ", ".join(count_text(count, k) for k, count in enumerate(closure.f_vector))
    faces = [face for k in range(n) for face in closure.simplices(k)]
    return faces, f"The closure of {simplex} has {counts}: {sum(closure.f_vector)} in all."


def _ladder(K: SimplicialComplex, marks: dict[Simplex, str]) -> Scene:
    """All simplices by dimension, with a line from each to its faces one dimension down."""
    scene = Scene(420, 270, "every simplex, by dimension")
    places = {
        simplex: np.array([30 + 390 * (i + 0.5) / K.count(n), 245 - 73 * n])
        for n in range(K.dim + 1)
        for i, simplex in enumerate(K.simplices(n))
    }
    pairs = [(s, t) for s in places for t in places if len(t) == len(s) + 1 and set(s) < set(t)]
    for face, simplex in sorted(pairs, key=lambda pair: all(s in marks for s in pair)):
        lit = face in marks and simplex in marks
        ends = places[face] - (0, 12), places[simplex] + (0, 12)
        scene.line(*ends, "second" if lit else "faint", width=2.5 if lit else 1)
    for simplex, place in places.items():
        size, mark = np.array([14 + 10 * len(simplex), 24]), marks.get(simplex)
        fill, rim = (Tint(mark, 0.2), mark) if mark else (Tint("ink", 0), "muted")
        style = {"stroke": rim, "width": 2.5 if mark == "accent" else 1, "links": (K.name(simplex),)}
        scene.rect(place - size / 2, size, fill, key=simplex, tooltip=str(simplex), **style)
        scene.text(place, "".join(map(str, simplex)), bold=mark == "accent")
    for n in range(K.dim + 1):
        scene.text((12, 245 - 73 * n), n, "muted")
    return scene


def face_explorer() -> Explorer:
    """Click a simplex, and see one of its faces, its cofaces or its closure."""
    K = kite()

    def view(simplex: Simplex, show: str | int) -> View:
        related, sentence = _related(K, simplex, show)
        marks = dict.fromkeys(related, "second") | {simplex: "accent"}
        drawn = {
            t: mark for s, mark in marks.items() if len(s) == 4 for t in K.simplices(2) if set(t) < set(s)
        }
        drawn |= {s: mark for s, mark in marks.items() if len(s) < 4}
        drawing = ComplexScene(K, 340, 270, "the complex", names=[0], clickable=[0, 1, 2], highlight=drawn)
        return View(drawing, _ladder(K, marks), caption=sentence)

    options = {f"d{subscript(i)}": i for i in range(4)} | {"cofaces": "cofaces", "closure": "closure"}
    return Explorer(
        view,
        {"show": Choice("Show", options)},
        state={"simplex": (2, 3, 4)},
        on_click=lambda key, values: {"simplex": key},
        alt="A complex beside a diagram of all its simplices, with one simplex and its relatives marked.",
        caption_lines=1,
    )
