"""The still pictures of chapter 10."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from hodgetutor import plot
from hodgetutor.course import lecture
from hodgetutor.course.demos.ch10.meshes import away_from_rim, hexagon, lattice
from hodgetutor.hodge.calculus import sample, whitney
from hodgetutor.hodge.geometry import corners
from hodgetutor.plot.complexes import chain_legend
from hodgetutor.plot.drawing import Drawing
from hodgetutor.plot.figure import COLOURS, Figure
from hodgetutor.topology.complex import SimplicialComplex


def _arrows(ax: Axes, points: np.ndarray, vectors: Any, longest: float, colour: str = "ink") -> None:
    """Vectors centred on their points, the largest of them `longest` long."""
    scale = np.linalg.norm(vectors, axis=1).max() / longest
    look: dict[str, Any] = {
        "angles": "xy",
        "scale_units": "xy",
        "pivot": "middle",
        "units": "inches",
        "width": 0.013,
    }
    ax.quiver(*points.T, *np.transpose(vectors), scale=scale, color=COLOURS[colour], zorder=5, **look)


def _faint(K: SimplicialComplex, ax: Axes, title: str, margin: float = 8) -> Drawing:
    drawing = Drawing(K, ax, title, margin=margin)
    drawing.edges(slice(None), COLOURS["faint"], drawing.line, "edges")
    return drawing


def _field(ax: Axes, field: Callable[..., Any], title: str, steps: int) -> None:
    K = hexagon(steps)
    Drawing(K, ax, title, margin=8)
    points = corners(K, 0)[:, 0]
    _arrows(ax, points, [field(*point) for point in points], 1.1 / steps)


def round_trip() -> Figure:
    """A smooth field, its integrals along the edges of a mesh, and the field rebuilt from them."""

    def eddy(x: Any, y: Any) -> Any:
        return 0.3 - 2 * y * np.exp(-x * x - y * y), 2 * x * np.exp(-x * x - y * y)

    alt = "An eddy in a wind: as a smooth field, as flows on the edges of a hexagon, and rebuilt from those."
    figure, (smooth, edges, rebuilt) = plot.panels(3, alt=alt)
    K = hexagon(3)
    flow = sample(K, 1, eddy)
    _field(smooth, eddy, "a smooth field", 4)
    plot.signal(K, 1, flow, values=False, ax=edges, title="one number for each edge")
    _faint(K, rebuilt, "rebuilt from those numbers")
    _arrows(rebuilt, *whitney(K, flow), 0.28, "second")
    return figure


def three_operators() -> Figure:
    """Fields that show what gradient, divergence and curl measure."""
    alt = "Arrows that climb a hill across its contours; arrows that spread out; arrows that turn."
    figure, (hill, source, spin) = plot.panels(3, alt=alt)
    x, y = np.meshgrid(*[np.linspace(-1, 1, 60)] * 2)
    height = np.exp(-(x**2) - 2 * y**2)
    hill.contour(x, y, height, levels=[0.4, 0.6, 0.8, 0.95], colors=COLOURS["second"], linewidths=1)
    _field(
        hill,
        lambda x, y: np.exp(-(x**2) - 2 * y**2) * np.array([-2 * x, -4 * y]),
        "a gradient points uphill",
        3,
    )
    _field(source, lambda x, y: (x, y), "(x, y): div 2, curl 0", 3)
    _field(spin, lambda x, y: (-y, x), "(−y, x): div 0, curl 2", 3)
    return figure


def whitney_forms() -> Figure:
    """The Whitney field of each edge of the lecture's triangle."""
    K = lecture.triangle(filled=True)
    alt = "Three fields in a triangle. Each turns about one corner and runs along the edge opposite it."
    figure, axes = plot.panels(3, alt=alt)
    for ax, edge in zip(axes, K.simplices(1), strict=True):
        plot.complex(K, names=[0], highlight=[edge], ax=ax, title=f"1 on {K.name(edge)}, 0 on the others")
        _arrows(ax, *whitney(K, {edge: 1}, at=lattice(5)), 0.17)
    return figure


def dual_cells() -> Figure:
    """The dual cell of a vertex, of an edge and of a triangle."""
    K = hexagon(1)
    alt = (
        "On six triangles: a hexagonal cell round a vertex, a segment across an edge, a point in a triangle."
    )
    figure, (vertex, edge, triangle) = plot.panels(3, alt=alt, height=270)
    turns = np.radians(30 + 60 * np.arange(6))
    centres = np.column_stack([np.cos(turns), np.sin(turns)]) / np.sqrt(3)
    dual = COLOURS["second"]
    plot.complex(K, names=False, highlight=[(3,)], ax=vertex, title="★₀ = area of the cell")
    vertex.fill(*centres.T, facecolor=(dual, 0.3), edgecolor=dual, linewidth=2, zorder=3)
    plot.complex(K, names=False, highlight=[(3, 4)], ax=edge, title="★₁ = width / length")
    edge.plot(*centres[[5, 0]].T, "o-", color=dual, linewidth=3, markersize=5, zorder=3)
    chain_legend(edge, [dual, COLOURS["accent"]], ["width", "length"])
    plot.complex(K, names=False, highlight=[(3, 4, 6)], ax=triangle, title="★₂ = 1 / area")
    triangle.plot(*centres[0], "o", color=dual, markersize=6, zorder=3)
    return figure


def six_rows(K: SimplicialComplex, rows: Mapping[str, tuple[int, np.ndarray]]) -> Figure:
    """Each operator's result away from the rim: colours on vertices and triangles, edge signals as fields."""
    alt = f"Six results on a hexagon, as colours or as arrows: {', '.join(rows)}."
    figure, axes = plot.panels(6, alt=alt, height=440)
    for ax, (name, (n, signal)) in zip(axes, rows.items(), strict=True):
        title = f"{name}, on {('vertices', 'edges', 'triangles')[n]}"
        if n == 1:
            _faint(K, ax, title)
            points, vectors = (part[away_from_rim(K, 2)] for part in whitney(K, signal))
            _arrows(ax, points, vectors, 0.24)
        else:
            plot.signal(K, n, signal * away_from_rim(K, n), values=False, colourbar=False, ax=ax, title=title)
    return figure


def convergence(rows: Sequence[int], errors: Mapping[str, np.ndarray]) -> Figure:
    """Errors against the number of rows, on logarithmic axes."""
    alt = "Error against rows, on logarithmic axes: circumcentric falls in a line, barycentric levels off."
    figure, (ax,) = plot.panels(alt=alt)
    plot.lines(
        rows,
        errors,
        xlabel="rows",
        ylabel=r"largest error of $\lambda/\pi^2$",
        log="xy",
        style="points",
        colours=["second", "muted"],
        ax=ax,
    )
    ax.set_xticks(rows, map(str, rows))
    ax.set_xticks([], minor=True)
    return figure
