"""Surfaces in space, shaded and drawn from back to front, with chains that pass behind them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgb

from hodgetutor.algebra.scalars import finite_numbers
from hodgetutor.plot.complexes import chain_legend, check_legend
from hodgetutor.plot.drawing import Drawing, census
from hodgetutor.plot.figure import COLOURS, Figure, cycle, finish, start
from hodgetutor.plot.layout import VIEW, layout, own_positions, project
from hodgetutor.plot.signals import BAR_WIDTH, SIGNED, add_colourbar
from hodgetutor.plot.values import read_values
from hodgetutor.topology.complex import SimplicialComplex, check_complex

_LIGHT = np.array([-0.35, 0.5, 0.79])


def surface(
    K: SimplicialComplex,
    *chains: Any,
    legend: Sequence[str] | None = None,
    colours: Sequence[str] | None = None,
    arrows: bool = True,
    signal: Any = None,
    n: int = 0,
    view: tuple[float, float] = VIEW,
    ax: Axes | None = None,
    title: str | None = None,
    alt: str | None = None,
) -> Figure | None:
    """Draw a complex in space, with 1-chains on it that are dotted where it hides them. Chapter 3.

    `view` is the elevation and azimuth in degrees. `signal` colours the surface by values on its vertices
    (n = 0) or triangles (n = 2). The other arguments are as in `chain`.

    >>> import hodgetutor as ht
    >>> ht.plot.surface(ht.gallery.sphere(2))
    <Figure: A complex in space with 4 vertices, 6 edges and 4 triangles.>
    """
    check_complex(K)
    read = [read_values(K, 1, values) for values in chains]
    check_legend(legend, len(read))
    if signal is not None and n not in (0, 2):
        raise ValueError(
            f"A surface is coloured by a signal with n = 0 or 2, not {n!r}: pass edges as a chain."
        )
    paint = None if signal is None else read_values(K, n, signal)
    if finite_numbers(view, "The angles of the view").shape != (2,):
        raise ValueError(f"view must be two angles in degrees, (elevation, azimuth), not {view!r}.")
    points = own_positions(K)
    points = layout(K) if points is None else points
    points = project(np.pad(points, ((0, 0), (0, 3 - points.shape[1]))), view)
    reserve = (0 if paint is None else BAR_WIDTH, 14 if legend else 0)
    drawing = Drawing(K, start(ax, title, 520, 340), None, xy=points[:, :2], margin=6, reserve=reserve)
    corners = points[drawing.cells[2]]
    base = np.tile(to_rgb(COLOURS["fill"]), (len(corners), 1))
    if paint is not None:
        numbers = paint.numbers[drawing.cells[2]].mean(axis=1) if n == 0 else paint.numbers
        base = SIGNED((numbers / (paint.largest or 1) + 1) / 2)[:, :3]
        add_colourbar(drawing.ax, paint.largest or 1)
    _faces(drawing, corners, base)
    bare = np.flatnonzero(np.diff(K.boundary(2).tocsr().indptr) == 0)
    drawing.edges(bare, COLOURS["ink"], drawing.line, "edges")
    drawing.vertices(
        np.setdiff1d(drawing.cells[0], drawing.cells[2]), COLOURS["ink"], drawing.dot, "vertices"
    )
    shades = cycle(len(read), colours)
    for k, (values, colour) in enumerate(zip(read, shades, strict=True)):
        _chain(drawing, points, np.sign(values.numbers), colour, arrows, f"chain {k}")
    if legend:
        chain_legend(drawing.ax, shades, legend)
    drawn = f" Drawn on it: {'; '.join(values.summary() for values in read)}." if read else ""
    return finish(drawing.ax, alt, f"A complex in space with {census(K)}.{drawn}")


def _faces(drawing: Drawing, corners: np.ndarray, base: np.ndarray) -> None:
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lit = np.abs(normals @ _LIGHT) / (np.linalg.norm(normals, axis=1) + 1e-300)
    order = np.argsort(corners[:, :, 2].mean(axis=1), kind="stable")
    shaded = np.clip(base * (0.72 + 0.33 * lit[:, None]), 0, 1)[order]
    outlines: Any = corners[order, :, :2]
    mesh = COLOURS["muted"] if drawing.spacing > 5 else shaded
    faces = PolyCollection(outlines, facecolors=shaded, edgecolors=mesh, linewidths=drawing.line / 2)
    faces.set(gid="triangles", joinstyle="round")
    drawing.ax.add_collection(faces, autolim=False)


def _chain(
    drawing: Drawing, points: np.ndarray, signs: np.ndarray, colour: str, arrows: bool, gid: str
) -> None:
    """Cut each edge into pieces, and draw each piece solid or as a dot according to whether it is in view."""
    which = np.flatnonzero(signs)
    count = 2 * int(np.clip(drawing.spacing // 8, 0, 10)) + 1
    tails, heads = points[drawing.cells[1][which]].transpose(1, 0, 2)
    cuts = tails[:, None] + np.linspace(0, 1, count + 1)[:, None] * (heads - tails)[:, None]
    pieces = np.stack([cuts[:, :-1], cuts[:, 1:]], axis=2)
    middles = pieces.mean(axis=2)
    behind = hidden(middles.reshape(-1, 3), points[drawing.cells[2]]).reshape(len(which), count)
    front: Any = pieces[~behind][..., :2]
    solid = LineCollection(front, colors=colour, linewidths=0.9 * drawing.bold, capstyle="round", gid=gid)
    drawing.ax.add_collection(solid, autolim=False)
    x, y = middles[behind][:, :2].T
    drawing.ax.scatter(x, y, s=5, color=colour, alpha=0.75, linewidths=0, zorder=1.5, gid=f"{gid} hidden")
    if arrows:
        signs = signs.copy()
        signs[which[behind[:, count // 2]]] = 0
        drawing.arrows(1, signs, colour, 1.2 * drawing.head, f"{gid} arrows")


def hidden(points: np.ndarray, corners: np.ndarray) -> np.ndarray:
    """For each point (right, up, depth), whether one of the triangles lies between it and the viewer."""
    result = np.zeros(len(points), dtype=bool)
    if not len(corners):
        return result
    size = np.ptp(corners.reshape(-1, 3), axis=0).max()
    low, high = corners.min(axis=1), corners.max(axis=1)
    for i, (x, y, depth) in enumerate(points):
        near = (low[:, 0] <= x) & (x <= high[:, 0]) & (low[:, 1] <= y) & (y <= high[:, 1])
        around = corners[near] - (x, y, depth)
        b, c = np.roll(around, -1, axis=1), np.roll(around, -2, axis=1)
        areas = b[..., 0] * c[..., 1] - b[..., 1] * c[..., 0]
        total = areas.sum(axis=1)
        facing = np.abs(total) > 1e-12 * size**2
        shares = areas[facing] / total[facing, None]  # barycentric coordinates
        in_front = (shares * around[facing, :, 2]).sum(axis=1) > 1e-6 * size
        result[i] = ((shares >= -1e-9).all(axis=1) & in_front).any()
    return result
