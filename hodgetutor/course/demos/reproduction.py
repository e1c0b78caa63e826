"""Those figures of the lecture that no chapter draws in the same arrangement."""

from collections.abc import Mapping

import numpy as np

from hodgetutor import plot
from hodgetutor.algebra.matrix import LabelledMatrix
from hodgetutor.algebra.text import subscript
from hodgetutor.hodge.geometry import corners
from hodgetutor.plot.figure import Figure
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.widgets.kit import Colour, ComplexScene, MatrixScene, Picture, Scene, Tint, stack


def row(complexes: Mapping[str, SimplicialComplex]) -> Figure:
    """Complexes side by side under their titles."""
    alt = "Drawings of: " + "; ".join(title.replace("\n", ", ") for title in complexes) + "."
    figure, axes = plot.panels(len(complexes), alt=alt, height=380 if len(complexes) > 4 else None)
    for ax, (title, K) in zip(axes, complexes.items(), strict=True):
        if K.count(0) > 10:
            plot.surface(K, ax=ax, title=title)
        else:
            plot.complex(K, names=False, ax=ax, title=title)
    return figure


def inflated(K: SimplicialComplex, times: int = 3) -> SimplicialComplex:
    """A surface with each triangle cut in four, `times` over, and pushed out onto a sphere."""
    points = corners(K, 0)[:, 0]
    points -= points.mean(axis=0)
    for _ in range(times):
        triangles = []
        for a, b, c in K.simplices(2):
            ab, bc, ca = (K.count(0) + K.index(edge) for edge in [(a, b), (b, c), (c, a)])
            triangles += [(a, ab, ca), (b, bc, ab), (c, ca, bc), (ab, bc, ca)]
        points = np.vstack([points, points[K.vertex_indices(1)].mean(axis=1)])
        points /= np.linalg.norm(points, axis=1, keepdims=True)
        K = SimplicialComplex(triangles, points)
    return K


def blank_matrix(K: SimplicialComplex) -> Picture:
    """A complex beside the rows and columns of its ∂₁, with no entries yet."""
    matrix = MatrixScene(K.boundary(1, "Z2"), 250, 190, "∂₁")
    for i, j in np.ndindex(K.count(0), K.count(1)):
        matrix.circle(matrix.centre(i, j), 12, "paper")
    alt = "A filled triangle, and a blank matrix with a row for each vertex and a column for each edge."
    return Picture(ComplexScene(K, 250, 210, names=[0, 1, 2]), matrix, alt=alt)


def column_sum(K: SimplicialComplex) -> Picture:
    """The first two columns of ∂₁ over Z₂, their sum, and the third column."""
    B, (first, second, third) = K.boundary(1, "Z2"), K.simplices(1)
    columns = B @ LabelledMatrix(
        [[1, 0, 1, 0], [0, 1, 1, 0], [0, 0, 0, 1]], columns=["e₀", "e₁", "e₀ + e₁", "e₂"]
    )
    return Picture(
        ComplexScene(
            K, 250, 200, names=[0, 1], highlight={first: "accent", second: "accent", third: "second"}
        ),
        MatrixScene(columns, 400, 200, columns={2: "accent", 3: "second"}),
        alt="Two edges of the triangle have the same boundary as the third.",
    )


def second_boundaries(filled: SimplicialComplex, hollow: SimplicialComplex) -> Picture:
    """The filled and the hollow triangle, each beside its ∂₂."""
    scenes: list[Scene] = []
    for K, title in (filled, "∂₂: one column"), (hollow, "∂₂: no column"):
        scenes += [ComplexScene(K, 210, 200, names=[1, 2]), MatrixScene(K.boundary(2, "Z2"), 160, 176, title)]
    return Picture(
        *scenes, alt="The filled triangle's ∂₂ is a column of ones. The empty one's has no column."
    )


def betti_bars(cases: Mapping[str, tuple[SimplicialComplex, int]]) -> Picture:
    """A square for each dimension of Cₙ: boundaries, the other cycles, and the rest."""
    kinds: dict[str, Colour] = {
        "boundaries": Tint("second", 0.4),
        "other cycles": "accent",
        "not cycles": "paper",
    }
    scene = Scene(770, 50 * len(cases) + 45)
    for k, (name, fill) in enumerate(kinds.items()):
        scene.rect((175 + 140 * k, 10), (16, 16), fill, stroke="ink", width=1)
        scene.text((197 + 140 * k, 18), name, anchor="start")
    sums = []
    for k, (name, (K, n)) in enumerate(cases.items()):
        below, above = (K.boundary(m, "Z2").rank() for m in (n, n + 1))
        cycles, y = K.count(n) - below, 65 + 50 * k
        scene.text((165, y), f"{name}: C{subscript(n)}", anchor="end")
        for i, kind in enumerate(np.repeat(list(kinds), [above, cycles - above, below])):
            scene.rect((175 + 24 * i, y - 12), (24, 24), kinds[kind], stroke="ink", width=1)
        sums.append(f"b{subscript(n)} = {cycles} − {above} = {cycles - above}")
        text = f"dim Z{subscript(n)} = {cycles}, dim B{subscript(n)} = {above}, {sums[-1]}"
        scene.text((455, y), text, anchor="start")
    return Picture(scene, alt=f"The cycles less the boundaries, counted in squares: {'; '.join(sums)}.")


def oriented(K: SimplicialComplex) -> Picture:
    """A complex with arrows on its edges, beside its signed ∂₁."""
    alt = "A triangle whose edges run head to tail, and its boundary matrix with a 1 and a −1 in each column."
    drawing = ComplexScene(K, 250, 210, names=[0, 1], arrows=[1])
    return Picture(drawing, MatrixScene(K.boundary(1), 250, 190, "∂₁"), alt=alt)


def products(B: LabelledMatrix, i: int, j: int) -> Picture:
    """Both products of a boundary matrix with its transpose, with row i and column j picked out."""
    factors = [(B.T, B, "∂ᵀ", "∂"), (B, B.T, "∂", "∂ᵀ")]
    return Picture(
        stack(*(MatrixScene(M, 240, 160, name, rows={i: "accent"}) for M, _, name, _ in factors)),
        stack(*(MatrixScene(N, 240, 160, f"× {name}", columns={j: "second"}) for _, N, _, name in factors)),
        stack(*(MatrixScene(M @ N, 240, 160, f"= {m}{n}", cells={(i, j): "ink"}) for M, N, m, n in factors)),
        alt="In both products, a row of the first factor and a column of the second give one entry.",
    )


def two_laplacians() -> Picture:
    """A graph's chain complex, and the part of it that each of its Laplacians uses."""
    scene = Scene(700, 200)
    for y, name, first, rest in (55, "L₁", 0, "∂₁ᵀ∂₁, as ∂₂ = 0"), (150, "L₀", 1, "∂₁∂₁ᵀ, as ∂₀ = 0"):
        for k, space in enumerate(["0", "C₁", "C₀", "0"]):
            x = 60 + 120 * k
            if first <= k <= first + 2:
                scene.text((x, y), space, "accent" if k == first + 1 else "ink", size=19)
            if first <= k < first + 2:
                colour, boundary = "ink" if k == 1 else "muted", f"∂{subscript(2 - k)}"
                for side, start, end, text in (1, 25, 95, boundary), (-1, 95, 25, boundary + "ᵀ"):
                    scene.arrow((x + start, y + 6 * side), (x + end, y + 6 * side), colour, dashed=k != 1)
                    scene.text((x + 60, y + 23 * side), text, colour, size=17)
        scene.text((480, y), f"{name} = {rest}", anchor="start", size=18)
    alt = (
        "Arrows both ways between edges and vertices. The arrows to the zero spaces beyond them add nothing."
    )
    return Picture(scene, alt=alt)


def _sheaf_step(step: int, title: str) -> Scene:
    scene, places = Scene(380, 115, f"{step}. {title}"), range(40, 341, 75)
    for left in places[0:4:2]:
        scene.arrow((left, 60), (left + 150, 60), along=0.5, width=2)
    for i, x in enumerate(places):
        if i % 2 == 0:
            scene.circle((x, 60), 5)
        scene.text((x, 92), f"X{subscript(i % 2)}", size=17)
        if step > 3 or (step == 3 and i == 2):
            scene.text((x, 24), "S", "accent", size=19, bold=True)
    for vertex, edge in (0, 1), (2, 1), (2, 3), (4, 3):
        start, end = places[vertex] + 17 * (edge - vertex), places[edge] - 17 * (edge - vertex)
        if step > 1:
            scene.arrow((start, 92), (end, 92), "muted")
            scene.text(((start + end) / 2, 80), "δ", "muted")
        if step > 4:
            scene.arrow((start, 24), (end, 24), "accent")
    if step == 6:
        for left, inset in (places[0], 0), (places[1], 3):
            scene.rect((left - 15, 5 + inset), (105, 38 - 2 * inset), None, stroke="second", dashed=True)
    return scene


def sheaf_rules() -> Picture:
    """A sheaf on the line complex, built up in the six steps of section 9.1."""
    titles = ["the line complex", "coface maps", "data on one simplex", "data on every simplex"]
    titles += ["a map above each coface map", "two maps reach the same data"]
    steps = [_sheaf_step(step, title) for step, title in enumerate(titles, start=1)]
    return Picture(stack(*steps[0::2]), stack(*steps[1::2]), alt=f"Six diagrams: {'; '.join(titles)}.")
