"""Pictures of a complex, and of chains on it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from hodgetutor.algebra.text import shorten
from hodgetutor.plot.drawing import MAX_LABELS, Drawing, census
from hodgetutor.plot.figure import COLOURS, Figure, add_legend, cycle, finish
from hodgetutor.plot.values import check_drawable, read_values
from hodgetutor.topology.complex import SimplicialComplex, check_complex, named_simplex

Names = bool | Sequence[int]
Texts = dict[tuple[int, int], tuple[str, str]]


def complex(
    K: SimplicialComplex,
    *,
    names: Names = True,
    arrows: bool = False,
    highlight: Iterable[Any] = (),
    second: Iterable[Any] = (),
    labels: Mapping[Any, str] | None = None,
    ax: Axes | None = None,
    title: str | None = None,
    alt: str | None = None,
) -> Figure | None:
    """Draw the vertices, edges and triangles of a complex, with solid tetrahedra darker. Chapter 1.

    `names` is True for as many names as fit, False for none, or the dimensions to name, such as `[0, 1]`.
    `arrows` shows orientations: an edge (u, v) points from u to v. `highlight` and `second` list simplices to
    pick out in two colours, and `labels` gives simplices a text of your own.

    >>> import hodgetutor as ht
    >>> ht.plot.complex(ht.gallery.ring(4), arrows=True, highlight=[(0, 1)])
    <Figure: A simplicial complex with 4 vertices and 4 edges. Highlighted: e₀.>
    """
    check_complex(K)
    if not isinstance(labels, Mapping | None):
        raise TypeError('labels must be a dict by simplex, such as {(0, 1): "text"}.')
    groups = {"accent": [_find(K, s) for s in highlight], "second": [_find(K, s) for s in second]}
    own = {_find(K, simplex): str(text) for simplex, text in (labels or {}).items()}
    drawing = Drawing(K, ax, title)
    drawing.backdrop()
    texts = name_texts(drawing, names)
    texts |= {key: (text, COLOURS["ink"]) for key, text in own.items() if key[0] <= 2}
    if arrows:
        drawing.arrows(1, np.ones(len(drawing.cells[1])), COLOURS["ink"], drawing.head, "edge arrows")
        drawing.arrows(2, np.ones(len(drawing.cells[2])), COLOURS["muted"], 0, "triangle arrows")
    default = f"A simplicial complex with {census(K)}."
    for role in ("second", "accent"):
        for n, members in enumerate(_members(drawing, groups[role])):
            _emphasise(drawing, n, members, COLOURS[role], arrows and n == 1, role)
        texts |= {key: (texts[key][0], COLOURS[role]) for key in groups[role] if key in texts}
    if picked := groups["accent"] + groups["second"]:
        listed = ", ".join(shorten(K.labels(n).name(i)) for n, i in picked[:12])
        default += f" Highlighted: {listed}{' and more' if len(picked) > 12 else ''}."
    drawing.label(texts)
    return finish(drawing.ax, alt, default)


def chain(
    K: SimplicialComplex,
    n: int,
    *chains: Any,
    legend: Sequence[str] | None = None,
    arrows: bool = True,
    names: Names = True,
    colours: Sequence[str] | None = None,
    ax: Axes | None = None,
    title: str | None = None,
    alt: str | None = None,
) -> Figure | None:
    """Draw n-chains on a complex, each in its own colour, for n up to 2. Chapters 2 and 3.

    An arrow follows a simplex's orientation where the coefficient is positive and opposes it where that is
    negative; a size other than 1 is written beside it. Over Z₂, pass `arrows=False`. `legend` has a text for
    each chain, and `names` is as in `complex`.

    >>> import hodgetutor as ht
    >>> ht.plot.chain(ht.gallery.path(3), 1, [1, -2])
    <Figure: A complex with 3 vertices and 2 edges. Drawn on it: e₀ − 2e₁.>
    """
    check_drawable(n)
    read = [read_values(K, n, values) for values in chains]
    check_legend(legend, len(read))
    drawing = Drawing(K, ax, title, reserve=(0, 14 if legend else 0))
    drawing.backdrop("muted")
    texts = name_texts(drawing, names)
    shades = cycle(len(read), colours)
    covered = np.zeros(len(drawing.cells[n]))
    for k, (values, colour) in reversed(list(enumerate(zip(read, shades, strict=True)))):
        # An earlier chain lies on top, thinner where it would hide a later one.
        signs = np.sign(values.numbers)
        _emphasise(drawing, n, signs, colour, arrows, f"chain {k}", 0.5**covered)
        covered += signs != 0
        for i in np.flatnonzero(signs)[: 3 * MAX_LABELS + 1]:
            name = drawing.K.name(K.simplices(n)[i]) if (n, i) in texts else ""
            factor = values.text(i, signed=n == 0 or not arrows)
            if factor != "1" and drawing.spacing >= 20:
                name = {"−1": "−"}.get(factor, factor + "·") + name if name else factor
            elif covered[i] > 1:
                continue  # keep the label of the chain below, which may carry a factor
            if name:
                texts[n, i] = (name, colour)
    drawing.label(texts)
    if legend:
        chain_legend(drawing.ax, shades, legend)
    drawn = "; ".join(values.summary() for values in read) or "nothing"
    return finish(drawing.ax, alt, f"A complex with {census(K)}. Drawn on it: {drawn}.")


def check_legend(legend: Sequence[str] | None, count: int) -> None:
    """Refuse a legend that has not one text for each chain."""
    if legend is not None and (isinstance(legend, str) or len(legend) != count):
        raise ValueError(f"The legend must be a list with one text for each chain, {count} in all.")


def chain_legend(ax: Axes, colours: Sequence[str], texts: Sequence[str]) -> None:
    """A key to the chains' colours, under the drawing."""
    add_legend(ax, [Line2D([], [], color=colour, linewidth=3) for colour in colours], texts, "below")


def name_texts(drawing: Drawing, names: Names) -> Texts:
    """The names to write: those of the dimensions asked for, or of all that have room."""
    if isinstance(names, bool):
        names = [n for n in range(3) if names and drawing.has_room(n) and (n == 0 or drawing.K.dim <= 2)]
    if not isinstance(names, Iterable) or any(n not in (0, 1, 2) for n in names):
        raise ValueError(f"names must be True, False or a list of dimensions from 0 to 2, not {names!r}.")
    return {
        (n, i): (drawing.K.name(simplex), COLOURS["muted" if n else "ink"])
        for n in names
        if 0 < len(drawing.cells[n]) <= MAX_LABELS
        for i, simplex in enumerate(drawing.K.simplices(n))
    }


def _find(K: SimplicialComplex, simplex: Any) -> tuple[int, int]:
    """The dimension and index of a simplex; a vertex may be given by its bare label."""
    simplex = named_simplex(K, simplex)
    return len(simplex) - 1, K.index(simplex)


def _members(drawing: Drawing, keys: list[tuple[int, int]]) -> list[np.ndarray]:
    """Indicator vectors for dimensions 0 to 2. A higher simplex is shown by its triangles."""
    members = [np.zeros(len(rows)) for rows in drawing.cells]
    for n, i in keys:
        faces = [i] if n <= 2 else [drawing.K.index(t) for t in combinations(drawing.K.simplices(n)[i], 3)]
        members[min(n, 2)][faces] = 1
    return members


def _emphasise(
    drawing: Drawing, n: int, signs: np.ndarray, colour: str, arrows: bool, gid: str, share: Any = 1
) -> None:
    which = np.flatnonzero(signs)
    if not len(which):
        return
    share = np.broadcast_to(share, signs.shape)
    if n == 0:
        drawing.vertices(which, colour, max(1.6 * drawing.dot, 4) * np.sqrt(share[which]), gid)
    elif n == 1:
        drawing.edges(which, colour, drawing.bold * share[which], gid)
    else:
        drawing.triangles(which, colour, gid, alpha=0.28)
    if arrows:
        drawing.arrows(n, signs, colour, 1.35 * drawing.head * np.sqrt(share), f"{gid} arrows")
