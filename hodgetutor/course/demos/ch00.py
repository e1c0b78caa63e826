"""Chapter 0: a lake with an island, a small flow to play with, and the map of the course."""

from itertools import combinations

import numpy as np

from hodgetutor import plot
from hodgetutor.hodge.decomposition import Decomposition, decompose
from hodgetutor.plot.figure import COLOURS, Figure
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.signals import as_signal
from hodgetutor.topology.vertices import Simplex

_TITLES = [
    "Complexes",
    "Homology",
    "Homology groups",
    "Cohomology",
    "Inner products",
    "Hodge Laplacian",
    "Spectra",
    "Signals",
    "Filters",
    "Vector calculus",
    "Sheaves",
    "Sheaf cohomology",
    "Sound",
    "Persistence",
    "Your own data",
]


def lake() -> tuple[SimplicialComplex, np.ndarray]:
    """A mesh with a hole, and a made-up flow: a current to the right, a whirl round the hole, an eddy."""
    rows = [(abs(row - 2) / 2 + k, row * np.sqrt(3) / 2) for row in range(5) for k in range(6 - abs(row - 2))]
    points = np.array([p for p in rows if not np.allclose(p, (2, np.sqrt(3)))])
    touching = np.linalg.norm(points[:, None] - points, axis=2) < 1.01
    triples = [t for t in combinations(range(len(points)), 3) if touching[np.ix_(t, t)].all()]
    K = SimplicialComplex(
        [(a, b, c) if np.linalg.det(points[[b, c]] - points[a]) > 0 else (a, c, b) for a, b, c in triples],
        points,
    )
    tails, heads = (points[K.vertex_indices(1)] @ (1, 1j)).T
    current = (heads - tails).real
    island = complex(2, np.sqrt(3))
    whirl = decompose(K, 1, np.angle((heads - island) / (tails - island))).harmonic
    near_eddy = np.linalg.norm(points[K.vertex_indices(2)].mean(axis=1) - (4, np.sqrt(3)), axis=1) < 0.6
    eddy = K.boundary(2) @ near_eddy.astype(float)
    return K, current + 1.6 * whirl - 1.7 * eddy


def picture(parts: Decomposition) -> Figure:
    """A flow on the lake beside its three parts, each as large as a row of four allows."""
    figure, axes = plot.panels(
        4,
        height=180,
        alt="A tangled flow on a mesh with a hole, as the sum of three simple ones: a current from left to "
        "right, a whirl round the hole, and a small eddy.",
    )
    flows = {"a flow": (parts.signal, "ink")}
    flows |= {
        f"{sign} {kind}": (flow, kind) for sign, (kind, flow) in zip("=++", parts.parts.items(), strict=True)
    }
    limit = np.abs(parts.signal).max()
    for ax, (title, (flow, colour)) in zip(axes, flows.items(), strict=True):
        plot.signal(parts.complex, 1, flow, values=False, limit=limit, colour=colour, ax=ax, title=title)
        ax.title.set_color(COLOURS[colour])
        ax.set(adjustable="box", xlim=(-0.1, 5.1), ylim=(-0.2, 3.7))
    return figure


def two_triangles() -> tuple[SimplicialComplex, np.ndarray]:
    """A hollow and a filled triangle with a bridge between. 1 runs round each, and 2 over the bridge."""
    flow: dict[Simplex, int] = {(0, 1): 1, (1, 2): 1, (2, 0): 1, (2, 3): 2, (3, 4): 1, (4, 5): 1, (5, 3): 1}
    points = [(0, 1.5), (0, 0), (1.2, 0.75), (2.2, 0.75), (3.4, 0), (3.4, 1.5)]
    K = SimplicialComplex([*flow, (3, 4, 5)], points)
    return K, as_signal(K, 1, flow)


def course_map() -> Figure:
    """The chapters as a winding path through four themes."""
    figure, (ax,) = plot.panels(
        1,
        width=760,
        height=290,
        alt="The chapters as a winding path: shapes and holes in 1 to 4, the Laplacian and signals in "
        "5 to 10, sheaves in 11 and 12, and applications beyond the lecture in 13 to 15.",
    )
    themes = {
        "shapes and holes": (range(1, 5), "second"),
        "the Laplacian and signals": (range(5, 11), "accent"),
        "sheaves": (range(11, 13), "ink"),
        "beyond the lecture": (range(13, 16), "muted"),
    }
    ax.plot(*np.transpose([_place(n) for n in range(1, 16)]), color=COLOURS["faint"], linewidth=4)
    for theme, (chapters, role) in themes.items():
        xs, ys = np.transpose([_place(n) for n in chapters])
        ax.scatter(xs, ys, s=330, color=COLOURS[role], zorder=3)
        for n, x, y in zip(chapters, xs, ys, strict=True):
            ax.text(x, y - 0.01, str(n), color=COLOURS["paper"], ha="center", va="center", weight="bold")
            backing = {"facecolor": COLOURS["paper"], "edgecolor": "none", "pad": 1}
            ax.text(x, y - 0.22, _TITLES[n - 1], color=COLOURS["ink"], ha="center", va="top", bbox=backing)
        ax.text(
            np.median(xs[ys == ys[-1]]),
            ys[-1] + 0.24,
            theme,
            color=COLOURS[role],
            ha="center",
            style="italic",
        )
    ax.set(xlim=(-0.5, 4.5), ylim=(-2.45, 0.45))
    ax.axis("off")
    return figure


def _place(chapter: int) -> tuple[int, int]:
    row, step = divmod(chapter - 1, 5)
    return (4 - step if row % 2 else step), -row
