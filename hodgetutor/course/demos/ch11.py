"""Figures and widgets of chapter 11."""

from collections.abc import Hashable, Mapping
from itertools import product
from typing import Any

import numpy as np

from hodgetutor.algebra.text import number_text
from hodgetutor.course.demos.sheaves.diagram import SheafScene, Vectors, at_edge, vector_text
from hodgetutor.course.demos.sheaves.editor import SheafEditor
from hodgetutor.course.lecture import triangle
from hodgetutor.hodge.sheaf import Sheaf
from hodgetutor.hodge.sheaf.restrictions import Maps
from hodgetutor.topology.complex import SimplicialComplex, named_simplex
from hodgetutor.topology.vertices import Simplex
from hodgetutor.widgets.kit import Chart, Picture, Scene, Tint, Toggle, View

CAMERAS = {
    (0,): "top (x, y)",
    (1,): "front (x, z)",
    (2,): "side (y, z)",
    (0, 1): "x",
    (1, 2): "z",
    (2, 0): "y",
}
UNITS = {(0,): "yards", (1,): "feet", (2,): "inches", (0, 1): "feet", (1, 2): "inches", (2, 0): "inches"}
UNITS |= {(0, 1, 2): "inches"}


def _room(moth: tuple[int, int, int]) -> Scene:
    scene = Scene(240, 190, "The room")

    def pixel(*point: float) -> np.ndarray:
        return (22, 168) + np.dot(point, [(25, 0), (16, -15), (0, -17)])

    for a, b in product(product((0, 5), repeat=3), repeat=2):
        if a < b and np.count_nonzero(np.subtract(a, b)) == 1:
            scene.line(pixel(*a), pixel(*b), "muted" if a == (0, 0, 0) else "faint")
    for name, at in {"x": (5.3, -0.6, 0), "y": (0.6, 4.2, -0.2), "z": (-0.45, 0, 5)}.items():
        scene.text(pixel(*at), name)
    x, y, z = moth
    scene.polyline([pixel(x, 0, 0), pixel(x, y, 0), pixel(x, y, z)], "accent", dashed=True, width=1.2)
    scene.circle(pixel(*moth), 7, "accent")
    return scene


def opening() -> Picture:
    """A point in a room, and what three cameras see of it."""
    moth = (1, 2, 4)
    where, scenes = dict(zip("xyz", moth, strict=True)), []
    for name, a, b in (("Top", "x", "y"), ("Front", "x", "z"), ("Side", "y", "z")):
        title = f"{name}: {vector_text([where[a], where[b]])}"
        ticks = {float(i): str(i) for i in range(6)}
        chart = Chart((0, 5), (0, 5), 180, 190, title, xlabel=a, xticks=ticks, yticks=ticks)
        chart.text(chart.pixel(0, 5) - (4, 18), b)  # upright, since a turned z reads as N
        chart.points([where[a]], [where[b]], "accent", radius=7)
        scenes.append(chart)
    alt = "The point (1, 2, 4) in a room, and its top, front and side views: (1, 2), (1, 4) and (2, 4)."
    return Picture(_room(moth), *scenes, alt=alt)


def draw(
    K: SimplicialComplex,
    stalks: Mapping[Simplex, int] | None = None,
    restrictions: Mapping[Any, Any] | None = None,
) -> Picture:
    """The cameras' line complex: bare, with its stalks, or with its maps too."""
    sizes = {named_simplex(K, simplex): size for simplex, size in (stalks or {}).items()}
    maps = {
        (named_simplex(K, face), named_simplex(K, coface)): np.atleast_2d(matrix)
        for (face, coface), matrix in (restrictions or {}).items()
    }
    scene = SheafScene(K, sizes, maps, notes=CAMERAS)
    alt = "A line with a vertex for each of three cameras, and two edges for the shared x and z."
    alt += " Above each simplex stands its stalk." * bool(stalks)
    return Picture(
        scene, alt=alt + " An arrow with a matrix leads from each vertex to each of its edges." * bool(maps)
    )


def _verdicts(K: SimplicialComplex, maps: Maps, data: Vectors) -> list[str]:
    """What each edge that disagrees hears from its two ends."""
    lines = []
    for edge in K.simplices(1):
        heard = at_edge(maps, data, edge)
        if heard[0] != heard[1]:
            sources = (f"{vector_text(v)} from {K.name((end,))}" for v, end in zip(heard, edge, strict=True))
            lines.append(f"{K.name(edge)} hears {' but '.join(sources)}.")
    return lines


def assignment(F: Sheaf, values: Any) -> Picture:
    """Values on the cameras' vertices, and what reaches each edge."""
    data = F.split(0, values)
    scene = SheafScene(F.complex, F.stalks, F.restrictions, data, notes=CAMERAS)
    verdict = " ".join(_verdicts(F.complex, F.restrictions, data)) or "Every edge agrees."
    return Picture(scene, alt=f"The vertices hold {', '.join(map(vector_text, data.values()))}. {verdict}")


def sheaf_editor(F: Sheaf, values: Any) -> SheafEditor:
    """Change the cameras' values and maps, and see which edges disagree."""
    K = F.complex

    def view(maps: Maps, data: Vectors, chosen: Hashable) -> View:
        scene = SheafScene(K, F.stalks, maps, data, notes=CAMERAS, editable=["value", "map"], chosen=chosen)
        G, problems = Sheaf(K, F.stalks, maps), _verdicts(K, maps, data)
        verdict = "Not a section: " + " ".join(problems) if problems else "A section: every edge agrees."
        numbers = f"The sections form a space of dimension {G.betti()[0]}."
        return View(scene, caption=[verdict, numbers])

    alt = "A sheaf whose values and maps can be changed. An edge that disagrees is marked."
    return SheafEditor(view, F, values, ("value", (0,), 0), alt=alt)


def _routes(K: SimplicialComplex, maps: Maps, vertex: Simplex) -> dict[Simplex, tuple[Any, Any]]:
    """The two factors on the way from a vertex to the triangle, by the edge that it passes."""
    [a0] = K.simplices(2)
    edges = [edge for edge in K.simplices(1) if vertex[0] in edge]
    return {edge: (maps[edge, a0].item(), maps[vertex, edge].item()) for edge in edges}


def _marks(K: SimplicialComplex, vertex: Simplex, edges: Any) -> dict[Any, str]:
    [a0] = K.simplices(2)
    roles = zip(edges, ("accent", "second"), strict=True)
    return {pair: role for edge, role in roles for pair in ((vertex, edge), (edge, a0))}


def two_routes(F: Sheaf) -> Picture:
    """The sheaf of units, with the two routes from v₀ to the triangle marked."""
    K = F.complex
    marked = _marks(K, (0,), _routes(K, F.restrictions, (0,)))
    scene = SheafScene(K, F.stalks, F.restrictions, notes=UNITS, marked=marked)
    alt = "A filled triangle with a number on each arrow. Routes lead from v₀ to a₀ through e₀ and e₂."
    return Picture(scene, alt=alt)


def puzzle() -> Picture:
    """The maps of exercise 11.4, with letters for the two that are to be found."""
    K = triangle(filled=True)
    [a0] = K.simplices(2)
    maps: dict[tuple[Simplex, Simplex], np.ndarray] = {}
    for edge, row in zip(K.simplices(1), [(2, 1, 6), (3, "q", 2), (5, 4, "p")], strict=True):
        pairs = [(edge[:1], edge), (edge[1:], edge), (edge, a0)]
        maps |= {pair: np.array([[entry]], dtype=object) for pair, entry in zip(pairs, row, strict=True)}
    marked = {pair: "accent" for pair, matrix in maps.items() if isinstance(matrix.item(), str)}
    scene = SheafScene(K, Sheaf.constant(K).stalks, maps, marked=marked)
    listed = (f"{K.name(face)} to {K.name(coface)}: {m.item()}" for (face, coface), m in maps.items())
    return Picture(scene, alt=f"A filled triangle with these maps. {'; '.join(listed)}.")


def composition_editor(F: Sheaf) -> SheafEditor:
    """Change the maps over a triangle, and see whether they still make a sheaf."""

    def view(maps: Maps, data: None, chosen: Hashable, filled: bool) -> View:
        K = F.complex if filled else F.complex.skeleton(1)
        stalks = {simplex: size for simplex, size in F.stalks.items() if simplex in K}
        maps = {pair: matrix for pair, matrix in maps.items() if pair[1] in K}
        lines, marked = [], dict[Any, str]()
        for vertex in K.simplices(0) if filled else ():
            routes = _routes(K, maps, vertex)
            sums = [
                f"through {K.name(edge)}, {number_text(a)} · {number_text(b)} = {number_text(a * b)}"
                for edge, (a, b) in routes.items()
            ]
            agree = len({a * b for a, b in routes.values()}) == 1
            lines.append(f"{'✓' if agree else '✗'} From {K.name(vertex)}: {'; '.join(sums)}")
            if not agree:
                marked |= dict.fromkeys([vertex, *_marks(K, vertex, routes)], "accent")
        if marked:
            verdict = "Not a sheaf: the marked routes differ."
        else:
            verdict = f"A sheaf. Its sections form a space of dimension {Sheaf(K, stalks, maps).betti()[0]}."
        scene = SheafScene(K, stalks, maps, notes=UNITS, marked=marked, editable=["map"], chosen=chosen)
        return View(scene, caption=[verdict, *(lines or ["Without the triangle, no arrow follows another."])])

    return SheafEditor(
        view,
        F,
        None,
        ("map", ((0,), (2, 0)), 0, 0),
        controls={"filled": Toggle("Fill the triangle", True, resets=["chosen"])},
        alt="Maps over a triangle that can be changed. Routes that give different products are marked.",
        caption_lines=4,
    )


def radius(top: float, front: float) -> Picture:
    """Two reports of x on a number line, inside the smallest interval that holds both."""
    scene, middle = Scene(620, 130), (top + front) / 2
    low, high = int(np.floor(min(top, front))) - 1, int(np.ceil(max(top, front))) + 1

    def pixel(x: float) -> np.ndarray:
        return np.array([np.interp(x, (low, high), (30, 590)), 72])

    scene.rect(pixel(min(top, front)) - (0, 9), (abs(pixel(top) - pixel(front))[0], 18), Tint("second", 0.2))
    scene.line(pixel(low), pixel(high), "muted")
    for tick in range(low, high + 1):
        scene.line(pixel(tick) - (0, 4), pixel(tick) + (0, 4), "muted")
        scene.text(pixel(tick) + (0, 22), number_text(tick), "muted")
    for x, name in ((top, "x from the top"), (front, "x from the front")):
        scene.circle(pixel(x), 7, "accent")
        scene.text(pixel(x) + (0, 44), name, "accent")
        scene.arrow(pixel(middle) - (0, 24), pixel(x) - (0, 24), "second")
        scene.text(pixel((x + middle) / 2) - (0, 42), f"radius {number_text(abs(x - middle))}", "second")
    scene.circle(pixel(middle), 6, "paper", stroke="second", width=2.5)
    scene.line(pixel(middle) - (0, 8), pixel(middle) - (0, 32), "second")
    return Picture(
        scene, alt=f"Two reports, {top:g} and {front:g}, on a line. Their midpoint is equally far from both."
    )
