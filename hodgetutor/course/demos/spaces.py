"""Diagrams of vector spaces and the maps between them, for chapters 4 to 6."""

from typing import Any

from matplotlib.axes import Axes

from hodgetutor.plot.figure import COLOURS, Figure, panels


def board(width: float, height: float, alt: str) -> tuple[Figure, Axes]:
    """A blank figure whose coordinates are about its pixels, with y upwards."""
    figure, (ax,) = panels(width=width, height=height, alt=alt)
    ax.set(xlim=(0, width), ylim=(0, height))
    ax.set_axis_off()
    return figure, ax


def put(ax: Axes, x: float, y: float, text: str, role: str = "ink", **style: Any) -> None:
    """Centred text."""
    ax.text(x, y, text, ha="center", va="center", color=COLOURS[role], **style)


def space(ax: Axes, x: float, y: float, text: str) -> None:
    """A space, as a rounded box round its name."""
    put(ax, x, y, text, bbox={"boxstyle": "round,pad=0.6", "facecolor": COLOURS["fill"], "edgecolor": "none"})


def arrow(ax: Axes, start: tuple[float, float], end: tuple[float, float], role: str, bend: float = 0) -> None:
    """A map, as an arrow that bows to its right by `bend`."""
    look = {"arrowstyle": "-|>", "color": COLOURS[role], "lw": 1.6, "connectionstyle": f"arc3,rad={bend}"}
    ax.annotate("", end, start, arrowprops=look)
