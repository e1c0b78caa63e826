"""The chapter's example flow, and its still figures."""

from collections.abc import Mapping

import numpy as np

from hodgetutor import plot
from hodgetutor.hodge.bases import probes
from hodgetutor.hodge.filters import Filter
from hodgetutor.hodge.spectrum import Spectrum, spectrum
from hodgetutor.plot.figure import KIND_MARKERS, Figure
from hodgetutor.topology import gallery
from hodgetutor.topology.complex import SimplicialComplex


def sheet() -> SimplicialComplex:
    """A square of triangles with a hole in the middle."""
    return gallery.grid(5, 5, holes=[(2, 2)])


def noisy_flow(K: SimplicialComplex) -> tuple[np.ndarray, np.ndarray]:
    """A simulated flow round the hole of `K`, made of slow modes, and the same flow with noise added."""
    E = spectrum(K, 1)
    clean = 6 * E.eigenvectors[:, 0] + 3 * E.eigenvectors[:, E.kinds.index("irrotational")]
    return clean, clean + 0.7 * probes(len(E), 1)[:, 0]


def flows(K: SimplicialComplex, named: Mapping[str, np.ndarray], alt: str) -> Figure:
    """Flows side by side under their titles."""
    figure, axes = plot.panels(len(named), height=min(780 / len(named), 330) + 30, alt=alt)
    limit = max(abs(x).max() for x in named.values())
    for ax, (title, x) in zip(axes, named.items(), strict=True):
        plot.signal(K, 1, x, values=False, limit=limit, ax=ax, title=title)
    return figure


def before_and_after() -> Figure:
    """The noisy flow, and what a low-pass filter makes of it."""
    K = sheet()
    noisy = noisy_flow(K)[1]
    smooth = Filter.chebyshev(lambda value: np.exp(-value), 6, 9).apply(K, 1, noisy)
    alt = "A jumble of arrows on a square with a hole, and after filtering a clear swirl round the hole."
    return flows(K, {"noisy": noisy, "filtered": smooth}, alt)


def row_of_stems(
    K: SimplicialComplex, named: Mapping[str, np.ndarray], alt: str, limit: float | None = None
) -> Figure:
    """Vertex signals on a line, side by side, each on its own scale unless there is a `limit`."""
    figure, axes = plot.panels(len(named), height=190, alt=alt)
    for ax, (title, x) in zip(axes, named.items(), strict=True):
        plot.stems(K, 0, x, values=False, limit=limit, ax=ax, title=title)
    return figure


def reach(K: SimplicialComplex, named: Mapping[str, np.ndarray]) -> Figure:
    """The edges on which each of some flows is not zero."""
    alt = "One edge; the edges that share a vertex with it; and the fewer that share a triangle with it."
    figure, axes = plot.panels(len(named), height=260, alt=alt)
    for ax, (title, x) in zip(axes, named.items(), strict=True):
        reached = [edge for edge, value in zip(K.simplices(1), x, strict=True) if value]
        plot.complex(K, names=False, highlight=reached, ax=ax, title=title)
    return figure


def response(H: Filter, E: Spectrum) -> Figure:
    """The response curves of the filter that keeps the irrotational part, with a marker at each mode."""
    alt = "The irrotational gain climbs steeply from near 0 to 1. The solenoidal gain stays at 0."
    figure, (ax,) = plot.panels(1, height=290, alt=alt)
    gains, kinds = H.response(E), np.array(E.kinds)
    for kind, marker in KIND_MARKERS.items():
        values, colour = E.eigenvalues[kinds == kind], plot.COLOURS[kind]
        between = np.linspace(0, values.max(initial=0), 300)
        ax.plot(between, H.response(between, kind), color=colour, linewidth=1.2)
        ax.plot(values, gains[kinds == kind], marker, color=colour, markersize=5, label=kind, zorder=3)
    ax.axhline(0, color=plot.COLOURS["muted"], linewidth=0.7)
    ax.set(xlabel=r"eigenvalue $\lambda$", ylabel="gain")
    ax.legend(frameon=False, ncols=3, loc="lower center", bbox_to_anchor=(0.5, 1))
    return figure


def chebyshev_points() -> Figure:
    """Where Chebyshev points come from, and a polynomial through them beside one through even points."""
    alt = (
        "Points spread evenly round a half circle drop onto an interval, where they crowd at the ends. A "
        "polynomial through evenly spaced points of a bump swings wildly near the ends, and one through "
        "Chebyshev points follows the bump."
    )
    figure, (circle, *charts) = plot.panels(3, height=260, alt=alt)
    muted, accent = plot.COLOURS["muted"], plot.COLOURS["accent"]
    between, turn = np.linspace(0, 10, 300), np.linspace(0, np.pi, 100)
    angles = np.pi * (np.arange(11) + 0.5) / 11
    crowded = 5 + 5 * np.cos(angles)
    circle.plot(5 + 5 * np.cos(turn), 5 * np.sin(turn), color=muted, linewidth=1.2)
    circle.vlines(crowded, 0, 5 * np.sin(angles), color=muted, linewidth=0.8, linestyle=":")
    circle.plot(crowded, 5 * np.sin(angles), "o", color=muted, markersize=3)
    circle.plot(crowded, 0 * crowded, "o", color=plot.COLOURS["ink"], markersize=4, clip_on=False, zorder=3)
    circle.set(title="11 equal arcs", xlabel=r"$\lambda$", ylim=(0, 5.5), yticks=[], aspect="equal")
    circle.spines["left"].set_visible(False)

    def bump(value: np.ndarray) -> np.ndarray:
        return 1 / (1 + (value - 5) ** 2)

    choices = {"evenly spaced points": np.linspace(0, 10, 11), "Chebyshev points": crowded}
    for ax, (title, points) in zip(charts, choices.items(), strict=True):
        through = np.polynomial.Polynomial.fit(points, bump(points), len(points) - 1)
        ax.plot(between, bump(between), "--", color=muted, linewidth=1.2, label="wanted")
        ax.plot(between, through(between), color=accent, linewidth=1.5, label="order 10")
        ax.plot(points, bump(points), "o", color=plot.COLOURS["ink"], markersize=4)
        ax.set(title=title, xlabel=r"$\lambda$", ylim=(-0.4, 2.1), yticks=[0, 1, 2])
    for ax in circle, *charts:
        ax.set_xticks([0, 5, 10])
    charts[0].set_ylabel("gain")
    charts[1].legend(frameon=False, loc="upper center")
    return figure


def wavelets(K: SimplicialComplex, named: Mapping[str, np.ndarray]) -> Figure:
    """Vertex signals side by side, each on its own scale."""
    alt = "Three wavelets round one vertex: each is a red centre in a blue ring, wider from left to right."
    figure, axes = plot.panels(len(named), height=270, alt=alt)
    for ax, (title, x) in zip(axes, named.items(), strict=True):
        plot.signal(K, 0, x, limit=2 * abs(x.min()), colourbar=False, ax=ax, title=title)
    return figure
