"""Surfaces as squares whose sides are glued, and the widget that paves one with triangles."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from hodgetutor.algebra.coefficients import Over
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.names import count_text
from hodgetutor.topology.vertices import Simplex
from hodgetutor.widgets.kit import Choice, Colour, ComplexScene, Explorer, Picture, Stepper, View

Point = tuple[int, int]
TORUS, KLEIN, PROJECTIVE = SURFACES = ("Torus", "Klein bottle", "Projective plane")
LOOP_COLOURS = {"p": "accent", "q": "second"}


@dataclass(frozen=True)
class Square:
    """A grid of ``m`` × ``n`` small squares, whose sides are glued to make one of the `SURFACES`."""

    surface: str
    m: int = 3
    n: int = 3

    @cached_property
    def loops(self) -> dict[str, tuple[list[Point], list[Point]]]:
        """The two copies of each loop along the sides. They are glued point by point."""
        m, n = self.m, self.n
        bottom, top = ([(i, j) for i in range(m + 1)] for j in (0, n))
        left, right = ([(i, j) for j in range(n + 1)] for i in (0, m))
        if self.surface == PROJECTIVE:
            return {"p": (bottom + right[1:], top[::-1] + left[-2::-1])}
        return {"p": (bottom, top), "q": (right, left if self.surface == TORUS else left[::-1])}

    @cached_property
    def flat(self) -> SimplicialComplex:
        """The square before gluing: anticlockwise triangles, row by row, on the grid points (i, j)."""
        triangles = []
        for j, i in product(range(self.n), range(self.m)):
            a, b, c, d = (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)
            # With the usual diagonal in this corner, gluing would give two triangles the same vertices.
            turned = self.surface == PROJECTIVE and (i, j) == (self.m - 1, 0)
            triangles += [(a, b, d), (b, c, d)] if turned else [(a, c, d), (a, b, c)]
        points = product(range(self.m + 1), range(self.n + 1))
        return SimplicialComplex(triangles, {(i, j): (i / self.m, j / self.n) for i, j in points})

    @cached_property
    def vertex(self) -> dict[Point, int]:
        """The vertex of the surface that each grid point becomes."""
        first = {point: point for point in self.flat.vertices}
        for copies in self.loops.values():
            for one, other in zip(*copies, strict=True):
                keep, drop = sorted((first[one], first[other]))
                first = {point: keep if old == drop else old for point, old in first.items()}
        kept = sorted(set(first.values()))
        return {point: kept.index(old) for point, old in first.items()}

    def glue(self, simplex: Simplex) -> Simplex:
        return tuple(self.vertex[point] for point in simplex)

    @cached_property
    def glued(self) -> SimplicialComplex:
        """The surface, with its triangles in the order and orientation of `flat`."""
        return SimplicialComplex(map(self.glue, self.flat.simplices(2)))

    def chain(self, loop: str) -> np.ndarray:
        """A loop as a 1-chain of the surface."""
        chain = np.zeros(self.glued.count(1), dtype=int)
        for edge in map(self.glue, pairwise(self.loops[loop][0])):
            chain[self.glued.index(edge)] = self.glued.orientation(edge)
        return chain

    def mark_sides(self, scene: ComplexScene, offset: float = 0, colour: Colour | None = None) -> None:
        """Draw an arrow along each side, ``offset`` pixels outside it, with the name of its loop."""
        middle = scene.pixel((0.5, 0.5))
        for name, copies in self.loops.items():
            for copy in copies:
                corners = [scene.centre((p,)) for p in copy if p[0] in (0, self.m) and p[1] in (0, self.n)]
                shade, width = colour or LOOP_COLOURS[name], 1.5 if colour else 4.5
                for tail, head in pairwise(corners):
                    out = offset * np.sign(np.round((tail + head) / 2 - middle))
                    scene.arrow(tail + out, head + out, shade, width=width, along=0.5)
                halfway = corners[1] if len(corners) == 3 else np.mean(corners, axis=0)
                out = (offset + 17) * np.sign(np.round(halfway - middle))
                scene.text(halfway + out, name, shade, bold=True, size=18)


def _in_loops(square: Square, rim: np.ndarray) -> str:
    """The boundary of the whole square, which lies along its sides, as a sum of their loops."""
    chains = {name: square.chain(name) for name in square.loops}
    times = {name: int(rim @ chain) // int(chain @ chain) for name, chain in chains.items()}
    return " + ".join(f"{count}{name}" for name, count in times.items() if count) or "0"


def _draw_chain(
    scene: ComplexScene, square: Square, K: SimplicialComplex, chain: np.ndarray, directed: bool = True
) -> None:
    """Draw a 1-chain of the surface ``K`` on the flat square, where an edge on a side appears twice."""
    for edge in square.flat.simplices(1):
        glued = square.glue(edge)
        if not (value := int(chain[K.index(glued)]) * K.orientation(glued)):
            continue
        tail, head = (scene.centre((point,)) for point in edge[:: int(np.sign(value))])
        if not directed:
            scene.line(tail, head, "accent", width=4)
            continue
        for k in range(abs(value)):  # an arrowhead for each time that the chain runs along the edge
            scene.arrow(tail, head, "accent", width=4, along=0.5 + 0.3 * (k - (abs(value) - 1) / 2))


def bottle_generators(K: SimplicialComplex, cycles: Sequence[np.ndarray]) -> Picture:
    """The free and the torsion generator of ``gallery.klein_bottle(n)``, each on the bottle's square."""
    square, scenes, told = Square(KLEIN, *[max(3, round(K.count(0) ** 0.5))] * 2), [], []
    if set(map(frozenset, K.simplices(2))) != set(map(frozenset, square.glued.simplices(2))):
        raise ValueError("This picture is of ht.gallery.klein_bottle(n). Give other surfaces to the editor.")
    for title, cycle in zip(("generator of Z", "generator of Z/2"), cycles, strict=True):
        scene = ComplexScene(square.flat, 380, 310, title, margin=50)
        square.mark_sides(scene, offset=22, colour="muted")
        _draw_chain(scene, square, K, cycle)
        _number_vertices(scene, square)
        scenes.append(scene)
        steps = [edge[:: int(c)] for edge, c in zip(K.simplices(1), np.sign(cycle), strict=True) if c]
        told.append(f"The {title} runs along {', '.join(map(str, steps))}.")
    return Picture(*scenes, alt=f"Two loops on the Klein bottle's square. {' '.join(told)}")


def paving() -> Explorer:
    """Add up the triangles of a surface one at a time, and watch the boundary of the sum."""

    def view(count: int, square: Square, over: Over) -> View:
        K = square.glued
        rim = K.boundary(2, over) @ (np.arange(K.count(2)) < count).astype(int)
        paved = dict.fromkeys(square.flat.simplices(2)[:count], "second")
        scene = ComplexScene(square.flat, 780, 350, highlight=paved, margin=50)
        square.mark_sides(scene, offset=22, colour="muted")
        _draw_chain(scene, square, K, rim, directed=over == "Z")
        _number_vertices(scene, square)
        edges = count_text(int(np.count_nonzero(rim)), 1)
        story = (
            f"The sum of {count_text(count, 2)}{', anticlockwise' * (over == 'Z')}. Its boundary has {edges}."
        )
        if count == K.count(2):
            story = f"All {count} triangles. The boundary of their sum is {_in_loops(square, rim)}."
        hint = "Points with the same number are one vertex, so an edge on a side is drawn twice."
        return View(scene, caption=[story, hint])

    controls = {
        "count": Stepper("Triangles", Square(TORUS).flat.count(2) + 1, 3, width=380),
        "square": Choice("Surface", {name: Square(name) for name in SURFACES}, menu=True),
        "over": Choice("Numbers", {"Z₂": "Z2", "Z": "Z"}, "Z"),
    }
    alt = (
        "A square with glued sides is paved triangle by triangle; arrows show the boundary of the paved part"
    )
    return Explorer(view, controls, alt=alt)


def _number_vertices(scene: ComplexScene, square: Square) -> None:
    for point, vertex in square.vertex.items():
        scene.circle(scene.centre((point,)), 11, "paper", stroke="ink", width=1.2)
        scene.text(scene.centre((point,)), vertex)
