"""A chart as a scene."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from hodgetutor.algebra.text import number_text, superscript
from hodgetutor.widgets.scene import Scene, text_width
from hodgetutor.widgets.theme import Colour

TICK_SIZE = 14
MARKERS = {  # outlines of about the area of the unit circle
    "square": np.array([(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)]),
    "diamond": np.array([(0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0)]),
    "triangle": np.array([(0, -1.4), (1.25, 0.9), (-1.25, 0.9)]),
}


class _Axis:
    """A range of values, a little wider than the data, with round ticks."""

    def __init__(self, values: ArrayLike, log: bool, ticks: Mapping[float, str] | None, room: float) -> None:
        data = np.asarray(values, dtype=float).ravel()
        data = data[np.isfinite(data) & ((data > 0) | (not log))]
        self.log = log
        low, high = self.straighten([data.min(), data.max()]) if len(data) else (0.0, 1.0)
        pad = 0.04 * (high - low) or 0.5 * abs(low) or 1.0
        self.low, self.high = low - pad, high + pad
        if ticks is None:
            whole = log or np.asarray(values).dtype.kind in "iu" and np.size(values) > 2
            locator = MaxNLocator(max(2, int(room)), steps=[1, 2, 5, 10], integer=whole, min_n_ticks=2)
            marks = [float(f"{t:.12g}") for t in locator.tick_values(self.low, self.high)]
            marks = [t if abs(t) > 1e-9 * pad else 0.0 for t in marks]
            ticks = {10**t if log else t: _power(t) if log else number_text(t, 6) for t in marks}
        self.ticks = {value: text for value, text in ticks.items() if 0 <= self.share(value) <= 1}

    def straighten(self, values: ArrayLike) -> np.ndarray:
        values = np.asarray(values, dtype=float)
        return np.log10(np.maximum(values, 1e-300)) if self.log else values

    def share(self, values: ArrayLike) -> np.ndarray:
        """0 at the low end and 1 at the high end."""
        return (self.straighten(values) - self.low) / (self.high - self.low)


def _power(exponent: float) -> str:
    if abs(exponent) > 3 and exponent.is_integer():
        return "10" + superscript(int(exponent))
    return number_text(10**exponent, 4 if exponent.is_integer() else 2)


class Chart(Scene):
    """Axes that span the values ``x`` and ``y``. Fixed limits, such as ``y=(0, 1)``, keep them still.

    ``log`` is "x", "y" or "xy". ``xticks`` and ``yticks`` map values to texts. A ``label`` on a series enters
    the legend, one row above the axes. ``colour`` and ``marker`` ("circle", "square", "diamond", "triangle")
    may be a list with an item for each point; ``keys`` makes the points clickable.

    >>> chart = Chart(x=range(3), y=(0, 4), xlabel="k")
    >>> chart.stems(range(3), [0, 1, 3], "accent", keys=["a", "b", "c"], label="λ")
    >>> chart.keys
    ['a', 'b', 'c']
    """

    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        width: float = 380,
        height: float = 280,
        title: str = "",
        *,
        xlabel: str = "",
        ylabel: str = "",
        log: str = "",
        xticks: Mapping[float, str] | None = None,
        yticks: Mapping[float, str] | None = None,
    ) -> None:
        super().__init__(width, height, title)
        top, bottom, right = 22, height - (42 if xlabel else 24), width - 14
        self._y = _Axis(y, "y" in log, yticks, (bottom - top) / 32)
        widest = max(text_width(text, TICK_SIZE) for text in ["0.0", *self._y.ticks.values()])
        left = widest + (30 if ylabel else 10)
        self._x = _Axis(x, "x" in log, xticks, (right - left) / 48)
        self._box = (left, top, right - left, bottom - top)
        self._legend_end = left
        for value, text in self._y.ticks.items():
            level = bottom - self._y.share(value) * (bottom - top)
            self.line((left, level), (right, level), "faint", width=1.5 if value == 0 else 0.6)
            self.text((left - 6, level), text, "muted", anchor="end", size=TICK_SIZE)
        for value, text in self._x.ticks.items():
            place = left + self._x.share(value) * (right - left)
            self.line((place, bottom), (place, bottom + 4), "muted", width=1)
            self.text((place, bottom + 14), text, "muted", size=TICK_SIZE)
        self.polyline([(left, top), (left, bottom), (right, bottom)], "muted", width=1)
        self.text(((left + right) / 2, height - 11), xlabel)
        self.text((11, (top + bottom) / 2), ylabel, angle=90)

    def pixel(self, x: ArrayLike, y: ArrayLike) -> np.ndarray:
        """Where values lie in the scene: a pair, or a row for each point."""
        left, top, width, height = self._box
        across, up = np.broadcast_arrays(self._x.share(x), self._y.share(y))
        return np.clip(np.stack([left + across * width, top + (1 - up) * height], axis=-1), -1e5, 1e5)

    def curve(
        self, x: ArrayLike, y: ArrayLike, colour: Colour = "ink", *, label: str = "", **style: Any
    ) -> None:
        """A line through the points, cut off at the axes and broken at each NaN."""
        points, style = self.pixel(x, y), {"width": 2.2, **style}
        for piece in np.split(points, np.flatnonzero(np.isnan(points).any(axis=1))):
            self.polyline(piece[~np.isnan(piece).any(axis=1)], colour, clip=self._box, **style)
        if label:
            at = self._legend(label)
            self.line(at - (8, 0), at + (8, 0), colour, **style)

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        colour: Colour | Sequence[Colour] = "ink",
        *,
        marker: str | Sequence[str] = "circle",
        radius: float = 4.5,
        hollow: bool = False,
        keys: Sequence[Hashable] | None = None,
        label: str = "",
        **style: Any,
    ) -> None:
        """A marker at each point that lies within the axes."""
        points = self.pixel(x, y).reshape(-1, 2)
        for i, at in enumerate(points):
            if np.array_equal(at, self._inside(at)):
                key = None if keys is None else keys[i]
                self._marker(at, _item(marker, i), radius, _item(colour, i), hollow, key=key, **style)
        if label and len(points):
            self._marker(self._legend(label), _item(marker, 0), 4.5, _item(colour, 0), hollow)

    def stems(
        self, x: ArrayLike, y: ArrayLike, colour: Colour | Sequence[Colour] = "ink", **options: Any
    ) -> None:
        """A line from zero to each point, under a marker. It takes the options of `points`."""
        for i, (foot, tip) in enumerate(self._columns(x, y)):
            self.line(foot, tip, _item(colour, i), width=1.8)
        self.points(x, y, colour, **options)

    def rule(
        self, *, x: float | None = None, y: float | None = None, colour: Colour = "muted", label: str = ""
    ) -> None:
        """A dashed line right across the chart, upright at ``x`` or level at ``y``."""
        xs = (1e-300 if self._x.log else -1e300, 1e300) if x is None else (x, x)
        ys = (1e-300 if self._y.log else -1e300, 1e300) if y is None else (y, y)
        ends = self.pixel(xs, ys)
        if np.array_equal(self._inside(ends)[:, int(x is None)], ends[:, int(x is None)]):
            self.polyline(self._inside(ends), colour, dashed=True)
        if label:
            at = self._legend(label)
            self.line(at - (8, 0), at + (8, 0), colour, dashed=True)

    def _inside(self, points: np.ndarray) -> np.ndarray:
        left, top, width, height = self._box
        return np.clip(points, (left, top), (left + width, top + height))

    def _columns(self, x: ArrayLike, y: ArrayLike) -> Any:
        tips = self._inside(self.pixel(x, y)).reshape(-1, 2)
        feet = self._inside(self.pixel(x, np.zeros(len(tips))))
        return zip(feet, tips, strict=True)

    def _marker(
        self, at: np.ndarray, marker: str, radius: float, colour: Colour, hollow: bool, **style: Any
    ) -> None:
        fill, stroke = (None, colour) if hollow else (colour, None)
        if marker == "circle":
            self.circle(at, radius, fill, stroke=stroke, **style)
        else:
            self.polygon(at + radius * MARKERS[marker], fill, stroke=stroke, **style)

    def _legend(self, label: str) -> np.ndarray:
        """Write the next entry of the legend, and return the place for its symbol."""
        at = np.array([self._legend_end + 8, 10])
        self.text(at + (12, 0), label, anchor="start", size=TICK_SIZE)
        self._legend_end += 31 + text_width(label, TICK_SIZE)
        return at


def _item(option: Any, i: int) -> Any:
    """The i-th of a list of colours or markers, or the one that serves every point."""
    single = isinstance(option, str) or hasattr(option, "amount")
    return option if single else option[i]
