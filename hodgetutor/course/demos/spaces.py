"""Diagrams of vector spaces and the maps between them, for chapters 3 to 6."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from hodgetutor.plot.figure import COLOURS, Figure, panels
from hodgetutor.widgets.kit import Picture, Scene, Tint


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


def nested_ovals(indices: Sequence[str], maps: Sequence[str], alt: str) -> Picture:
    """B inside Z inside C for each of three indices, and the two maps that send C onto B and Z to zero."""
    scene, floor, columns = Scene(740, 290), 235, (110, 370, 630)
    turn = np.linspace(0, 2 * np.pi, 80)
    ovals = [("C", 80, 215, Tint("muted", 0.12)), ("Z", 62, 150, Tint("accent", 0.25))]
    ovals += [("B", 42, 85, Tint("second", 0.3))]
    for x, index in zip(columns, indices, strict=True):
        for letter, half, height, fill in ovals:
            outline = np.column_stack([x + half * np.sin(turn), floor - height / 2 * (1 - np.cos(turn))])
            scene.polygon(outline, fill, stroke="muted")
            scene.text((x, floor - height + 32), letter + index, size=20)
    ease = (1 - np.cos(turn / 2)) / 2
    for x, name in zip(columns[:2], maps, strict=True):
        for start, end, colour in ((215, 85, "second"), (150, 0, "accent"), (0, 0, "muted")):
            curve = np.column_stack([x + 260 * turn / turn[-1], floor - start + (start - end) * ease])
            scene.polyline(curve, colour, width=2)
            if start:
                scene.arrow(curve[37], curve[45], colour, width=2, head=14)
        scene.arrow((x + 80, floor + 40), (x + 180, floor + 40))
        scene.text((x + 130, floor + 24), name, size=20)
    for x in columns:
        scene.circle((x, floor), 4)
        scene.text((x, floor + 17), "0", size=18)
    return Picture(scene, alt=alt)
