"""Charts with axes: curves, spectra, Fourier coefficients and matrices."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from hodgetutor.algebra.scalars import as_floats
from hodgetutor.plot.drawing import write
from hodgetutor.plot.figure import (
    COLOURS,
    KIND_MARKERS,
    Figure,
    add_legend,
    cycle,
    finish,
    formula,
    room,
    start,
)
from hodgetutor.plot.signals import SIGNED, add_colourbar
from hodgetutor.plot.values import read_limit, short_number

if TYPE_CHECKING:
    from hodgetutor.hodge.spectrum import Spectrum

_STYLES = ("line", "points", "stems", "steps")
_DASHES = ("-", "--", "-.", ":")
_MARKERS = "os^Dv"


def lines(
    x: Any,
    y: Any,
    *,
    xlabel: str = "",
    ylabel: str = "",
    log: str = "",
    style: str = "line",
    colours: Sequence[str] | None = None,
    ax: Axes | None = None,
    title: str | None = None,
    alt: str | None = None,
) -> Figure | None:
    """Chart `y` against `x`; `y` is one sequence, or a dict of them by their text in the legend. Chapter 5.

    `style` is "line", "points" (joined markers), "stems" or "steps". `log` names the logarithmic axes: "x",
    "y" or "xy". A curve named after a kind, such as "harmonic", takes that kind's colour and marker.

    >>> import hodgetutor as ht
    >>> ht.plot.lines([1, 2, 3], {"square": [1, 4, 9]}, xlabel="side")
    <Figure: A chart of square against side.>
    """
    if style not in _STYLES:
        raise ValueError(f"Unknown style {style!r}: use one of {', '.join(_STYLES)}.")
    if log not in ("", "x", "y", "xy"):
        raise ValueError(f'log names the logarithmic axes: use "x", "y" or "xy", not {log!r}.')
    x = as_floats(x, "The values of x")
    named = y if isinstance(y, Mapping) else {"": y}
    curves = {str(name): as_floats(curve, f"The values of {name or 'y'}") for name, curve in named.items()}
    for name, curve in curves.items():
        if curve.shape != x.shape or x.ndim != 1:
            raise ValueError(f"{name or 'y'} has shape {curve.shape} and x {x.shape}: give one y for each x.")
    ax = start(ax, title)
    handles = []
    for i, ((name, curve), colour) in enumerate(
        zip(curves.items(), cycle(len(curves), colours), strict=True)
    ):
        if name in KIND_MARKERS and colours is None:
            colour = COLOURS[name]
        marker = KIND_MARKERS.get(name, _MARKERS[i % len(_MARKERS)])
        if style == "stems":
            handles.append(_stems(ax, x, curve, colour, marker, name, len(x)))
        else:
            look: dict[str, Any] = {"linestyle": _DASHES[i % len(_DASHES)], "linewidth": 1.7}
            look |= {"marker": marker, "markersize": 4.5} if style == "points" else {}
            look |= {"drawstyle": "steps-post"} if style == "steps" else {}
            handles += ax.plot(x, curve, color=colour, label=name, **look)
    _frame(ax, xlabel, ylabel, whole=bool(np.all(x == x.round())))
    if "x" in log:
        ax.set_xscale("log")
    if "y" in log:
        ax.set_yscale("log")
    if any(curves):
        add_legend(ax, handles, list(curves))
    return finish(ax, alt, f"A chart of {', '.join(curves) or ylabel or 'values'} against {xlabel or 'x'}.")


def spectrum(
    E: Spectrum, *, ax: Axes | None = None, title: str | None = None, alt: str | None = None
) -> Figure | None:
    """Chart the eigenvalues λₖ against k, with a colour and a marker for each kind of mode. Chapter 7.

    >>> import hodgetutor as ht
    >>> ht.plot.spectrum(ht.spectrum(ht.gallery.ring(4), 1))
    <Figure: The eigenvalues in ascending order: 3 irrotational, 1 harmonic.>
    """
    _require_spectrum(E)
    ax = _by_kind(E, np.arange(len(E.kinds)), E.eigenvalues, start(ax, title), "best")
    _frame(ax, "mode $k$", r"eigenvalue $\lambda_k$", whole=True)
    return finish(ax, alt, f"The eigenvalues in ascending order: {_tally(E)}.")


def fourier(
    E: Spectrum,
    x: Any,
    *,
    against: str = "mode",
    ax: Axes | None = None,
    title: str | None = None,
    alt: str | None = None,
) -> Figure | None:
    """Chart the Fourier coefficients x̂ = UᵀWx of the signal `x`, by kind of mode. Chapter 7.

    `against` is "mode" or "eigenvalue": what the horizontal axis shows.

    >>> import hodgetutor as ht
    >>> ht.plot.fourier(ht.spectrum(ht.gallery.ring(4), 1), [1, 0, 0, 0])
    <Figure: The Fourier coefficients of a signal, one for each mode: 3 irrotational, 1 harmonic.>
    """
    _require_spectrum(E)
    if against not in ("mode", "eigenvalue"):
        raise ValueError(f'against must be "mode" or "eigenvalue", not {against!r}.')
    coefficients, by_mode = E.transform(x), against == "mode"
    places = np.arange(len(E.kinds)) if by_mode else E.eigenvalues
    ax = _by_kind(E, places, coefficients, start(ax, title), "top")
    _frame(ax, "mode $k$" if by_mode else r"eigenvalue $\lambda_k$", r"coefficient $\hat{x}_k$", by_mode)
    return finish(ax, alt, f"The Fourier coefficients of a signal, one for each mode: {_tally(E)}.")


def _require_spectrum(E: Any) -> None:
    if not hasattr(E, "kinds"):
        raise TypeError(f"Expected a spectrum, not {type(E).__name__}: compute one with spectrum(K, n).")


def _tally(E: Spectrum) -> str:
    return ", ".join(f"{E.kinds.count(kind)} {kind}" for kind in KIND_MARKERS if kind in E.kinds) or "none"


def _by_kind(E: Spectrum, x: np.ndarray, y: np.ndarray, ax: Axes, legend: str) -> Axes:
    kinds = [kind for kind in KIND_MARKERS if kind in E.kinds]
    handles = []
    for kind in kinds:
        chosen = np.array(E.kinds) == kind
        handles.append(_stems(ax, x[chosen], y[chosen], COLOURS[kind], KIND_MARKERS[kind], kind, len(x)))
    if kinds:
        add_legend(ax, handles, kinds, legend)
    return ax


def _stems(ax: Axes, x: np.ndarray, y: np.ndarray, colour: str, marker: str, name: str, count: int) -> Any:
    """Markers on stems, which shrink as `count` of them share the width."""
    pitch = room(ax)[0] / max(count, 1)
    ax.axhline(0, color=COLOURS["muted"], linewidth=0.7, zorder=1)
    if pitch > 0.7:
        ax.vlines(x, 0, y, color=colour, linewidth=min(1.3, pitch / 4), alpha=0.7)
    size = float(np.clip(0.9 * pitch, 2.8, 6))
    return ax.plot(x, y, marker, color=colour, markersize=size, markeredgewidth=0, label=name, zorder=3)[0]


def _frame(ax: Axes, xlabel: str, ylabel: str, whole: bool) -> None:
    if xlabel:
        ax.set_xlabel(**formula(xlabel, "xlabel"))
    if ylabel:
        ax.set_ylabel(**formula(ylabel, "ylabel"))
    if whole:
        ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
    ax.grid(axis="y", color=COLOURS["faint"], linewidth=0.4)


def matrix(
    M: Any,
    *,
    values: bool | None = None,
    limit: float | None = None,
    ax: Axes | None = None,
    title: str | None = None,
    alt: str | None = None,
) -> Figure | None:
    """Draw a matrix as a grid, red above zero and blue below, with its labels where they fit. Chapter 6.

    `values` and `limit` are as in `signal`.

    >>> import hodgetutor as ht
    >>> ht.plot.matrix(ht.gallery.path(3).boundary(1))
    <Figure: A matrix with 3 rows and 2 columns, red where positive and blue where negative.>
    """
    M = M if hasattr(M, "shape") else as_floats(M, "The entries of a matrix, in rows of one length,")
    shape = M.shape
    if len(shape) != 2 or not 0 < shape[0] * shape[1] <= 4000**2:
        raise ValueError(f"Cannot draw shape {shape}: give a matrix with 1 to 16 million entries.")
    entries = as_floats(M.toarray() if hasattr(M, "toarray") else M, "The entries")
    if not np.isfinite(entries).all():
        raise ValueError("The matrix has an entry that is not a finite number: replace it before drawing.")
    limit = read_limit(limit, np.abs(entries).max())
    ax = start(ax, title, np.clip(42 * shape[1] + 60, 360, 620), min(42 * shape[0] + 50, 420))
    cell = float(((room(ax) - 22) / shape[::-1]).min())
    values = cell >= 16 if values is None else values and entries.size <= 900
    depth = 0.6 if values else 1
    ax.imshow(
        np.ma.masked_equal(entries, 0),
        cmap=SIGNED,
        vmin=-limit / depth,
        vmax=limit / depth,
        interpolation="antialiased",
    )
    ax.spines[:].set(visible=True, color=COLOURS["faint"])
    ax.tick_params(length=0, labeltop=True, labelbottom=False)
    for axis, side, count in ((ax.yaxis, "rows", shape[0]), (ax.xaxis, "columns", shape[1])):
        labels = getattr(M, side, None)
        shown = range(count if hasattr(labels, "name") and cell >= 14 else 0)
        axis.set_ticks(shown, [labels.name(i)[:12] for i in shown], parse_math=False)  # type: ignore[union-attr]
    if values:
        for (i, j), entry in np.ndenumerate(entries):
            write(ax, short_number(entry, limit), (j, i), (0, 0), COLOURS["ink" if entry else "muted"])
    else:
        add_colourbar(ax, limit)
    size = f"{shape[0]} row{'s' * (shape[0] != 1)} and {shape[1]} column{'s' * (shape[1] != 1)}"
    return finish(ax, alt, f"A matrix with {size}, red where positive and blue where negative.")
