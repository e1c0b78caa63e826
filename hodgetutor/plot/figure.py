"""The figure that every plot draws on: its style, its panels and how it shows in a notebook."""

from __future__ import annotations

import base64
import io
import re
import textwrap
import warnings
from collections.abc import Sequence
from typing import Any

import matplotlib.figure
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cbook import is_math_text
from matplotlib.colors import is_color_like
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.mathtext import MathTextParser
from PIL import Image

from hodgetutor.algebra.scalars import is_whole
from hodgetutor.plot.palette import LIGHT as COLOURS

# At this scale Matplotlib's default 10-point text is 15 pixels high, enough for a projector.
PIXELS_PER_INCH = 110
PAGE_WIDTH = 780
CYCLE = ("accent", "second", "ink", "negative", "positive", "muted")
KIND_MARKERS = {"irrotational": "^", "harmonic": "o", "solenoidal": "s"}
MISSING_GLYPH = "Glyph .* missing.*"  # how Matplotlib warns of a label in a script that its font lacks
_BOXES = "Some letters show as boxes: name a font that has them in matplotlib.rcParams['font.family']."
Bundle = tuple[dict[str, Any], dict[str, Any]]  # what a notebook displays, and its metadata
_SMALL_PNG = 50_000  # bytes; a picture that is larger gives up some of its sharpness on dense screens


class Figure(matplotlib.figure.Figure):
    """A Matplotlib figure that shows itself in a notebook, as a PNG with alt text, without pyplot."""

    def __init__(self, width: float, height: float, alt: str | None = None) -> None:
        size = (width / PIXELS_PER_INCH, height / PIXELS_PER_INCH)
        engine = ConstrainedLayoutEngine(h_pad=0.06, w_pad=0.06)
        super().__init__(size, dpi=PIXELS_PER_INCH, facecolor=COLOURS["paper"], layout=engine)
        FigureCanvasAgg(self)
        self._alt = alt
        self.descriptions: dict[Axes, list[str]] = {}

    @property
    def alt(self) -> str:
        """The figure's own alt text if it has one, and otherwise that of its panels in turn."""
        sentences = [sentence for panel in self.descriptions.values() for sentence in panel]
        return self._alt or " ".join(sentences) or "A figure."

    @alt.setter
    def alt(self, text: str) -> None:
        self._alt = text

    def png(self) -> bytes:
        """The picture as a small PNG file, opaque so that it reads on a dark page too."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.filterwarnings("always", MISSING_GLYPH)
            for sharpness in (2, 1.5, 1):
                data = compress(self._pixels(sharpness))
                if len(data) <= _SMALL_PNG * (1 if sharpness == 2 else 1.5):
                    break
        # Matplotlib warns for each letter that its font lacks, and one sentence says it all.
        for text, kind in {(re.sub(MISSING_GLYPH, _BOXES, str(w.message)), w.category) for w in caught}:
            warnings.warn(text, kind, stacklevel=2)
        return data

    def _pixels(self, sharpness: float) -> Image.Image:
        dpi = self.dpi
        self.set_dpi(sharpness * PIXELS_PER_INCH)
        try:
            canvas = FigureCanvasAgg(self)
            canvas.draw()
            return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
        finally:
            self.set_dpi(dpi)

    def __repr__(self) -> str:
        return f"<Figure: {self.alt}>"

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        return png_bundle(self.png(), self.get_figwidth() * PIXELS_PER_INCH, self.alt, repr(self))

    def _ipython_display_(self) -> None:
        # Once pyplot is in use, IPython's own printer of figures would overrule the bundle.
        from IPython.display import display

        data, metadata = self._repr_mimebundle_()
        display(data, metadata=metadata, raw=True)

    def show(self, warn: bool = True) -> None:
        """Show the figure now: in the notebook, or from a script in a window."""
        from IPython import get_ipython

        if hasattr(get_ipython(), "kernel"):
            self._ipython_display_()
        else:
            from matplotlib import pyplot

            pyplot.figure(FigureClass=lambda **_: self)  # type: ignore[arg-type]
            pyplot.show()


def png_bundle(png: bytes, width: float, alt: str, text: str) -> Bundle:
    """A picture as a notebook stores it, with its width on the screen, its alt text and its text form."""
    data = {"image/png": base64.b64encode(png).decode(), "text/plain": text}
    return data, {"image/png": {"alt": alt, "width": round(width)}}


def compress(image: Image.Image) -> bytes:
    """Encode with 256 colours, in about a third of the bytes. The commonest colours stay exact."""
    counted: Any = sorted(image.getcolors(image.width * image.height) or [], reverse=True)
    colours = np.array([colour for _, colour in counted], dtype=np.float32)
    spread = np.reshape(image.quantize(160, method=Image.Quantize.FASTOCTREE).getpalette() or [], (-1, 3))
    shades = np.vstack([colours[:96], spread[:160]]).astype(np.float32)
    nearest = np.zeros(1 << 24, dtype=np.uint8)
    keys = colours.astype(int) @ (1, 1 << 8, 1 << 16)
    nearest[keys] = ((shades**2).sum(axis=1) - 2 * colours @ shades.T).argmin(axis=1)
    small = Image.fromarray(nearest[np.asarray(image.convert("RGBX")).view("<u4")[..., 0] & 0xFFFFFF])
    small.putpalette(shades.astype(np.uint8).tobytes())
    file = io.BytesIO()
    small.save(file, "png", compress_level=7)
    return file.getvalue()


def panels(
    count: int = 1,
    *,
    columns: int | None = None,
    width: float | None = None,
    height: float | None = None,
    title: str | None = None,
    alt: str | None = None,
) -> tuple[Figure, list[Axes]]:
    """A figure with `count` panels, and a flat list of their axes to pass as `ax=` or to draw on yourself.

    The panels fill rows of `columns`, by default up to four. `width` and `height` are those of the whole
    figure, in pixels on the screen. Used from chapter 1 on.

    >>> import hodgetutor as ht
    >>> figure, (left, right) = ht.plot.panels(2, alt="A path and a ring.")
    >>> _ = ht.plot.complex(ht.gallery.path(3), ax=left)
    >>> ht.plot.complex(ht.gallery.ring(3), ax=right)
    <Figure: A path and a ring.>
    """
    for name, value in (("count", count), ("columns", 1 if columns is None else columns)):
        if not is_whole(value) or not 1 <= value <= 100:
            raise ValueError(f"{name} must be a whole number from 1 to 100, not {value!r}.")
    columns = columns or (count if count <= 4 else 3 if count in (5, 6, 9) else 4)
    rows = -(-count // columns)
    width = width or (620 if columns == 1 else PAGE_WIDTH)
    height = height or rows * {1: 300, 2: 290, 3: 240}.get(columns, 205) + (30 if title else 0)
    figure = Figure(width, height, alt)
    # The layout engine moves the panels when it draws; these shares are close to where they end up.
    top = 1 - (30 if title else 0) / height
    grid = figure.add_gridspec(rows, columns)
    axes = [figure.add_subplot(grid[divmod(i, columns)]) for i in range(count)]
    for i, ax in enumerate(axes):
        row, column = divmod(i, columns)
        ax.set_position((column / columns, top * (1 - (row + 1) / rows), 0.96 / columns, 0.96 * top / rows))
        ax.set_in_layout(True)
        style(ax)
    if title:
        figure.suptitle(**formula(title, "t"), color=COLOURS["ink"], fontsize=11.5)
    return figure, axes


def style(ax: Axes) -> None:
    """Give axes the course's look."""
    ax.set_facecolor(COLOURS["paper"])
    ax.set_prop_cycle(color=[COLOURS[role] for role in CYCLE])
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[:].set_color(COLOURS["muted"])
    ax.tick_params(which="both", color=COLOURS["muted"], labelcolor=COLOURS["ink"], labelsize=9)
    ax.set_axisbelow(True)
    for text in (ax.xaxis.label, ax.yaxis.label, ax.title):
        text.set_color(COLOURS["ink"])
    ax.title.set_fontsize(10.5)


def start(ax: Axes | None, title: str | None, width: float = 620, height: float = 300) -> Axes:
    """The axes to draw on, with their title: those given, or those of a new figure of this size."""
    if ax is None:
        ax = panels(width=width, height=height + (30 if title else 0))[1][0]
    elif not isinstance(ax, Axes):
        raise TypeError(f"ax must be one panel's axes, not {type(ax).__name__}: pick one from the list.")
    if title:
        if "$" not in title:
            letters = max(12, int(room(ax)[0] / 5.7))
            title = "\n".join(textwrap.fill(line, letters) for line in title.split("\n"))
        ax.set_title(**formula(title, "label"), color=COLOURS["ink"], fontsize=10.5)
    return ax


def finish(ax: Axes, alt: str | None, default: str) -> Figure | None:
    """Record a panel's alt text, and return its figure unless that is the caller's, which pyplot shows."""
    figure = ax.figure
    if not isinstance(figure, Figure):
        return None
    title = ax.get_title().replace("\n", " ")
    figure.descriptions.setdefault(ax, []).append(alt or (f"{title}: {default}" if title else default))
    return figure


def room(ax: Axes) -> np.ndarray:
    """About how wide and high the panel is below its title, in points."""
    size = np.array(ax.get_position(original=True).size) * ax.figure.bbox.size * 72 / ax.figure.dpi
    lines = len(ax.get_title().splitlines()) if isinstance(ax.figure, Figure) else 0
    return size - (0, 13 * lines + 5 * bool(lines))


def formula(text: str, key: str) -> dict[str, Any]:
    """Arguments for a caption that may hold `$formulas$`. One that cannot be parsed is shown as typed."""
    text, valid = str(text), True
    try:
        for line in filter(is_math_text, text.split("\n")):
            MathTextParser("path").parse(line)
    except (ValueError, RecursionError):
        valid = False
    return {key: text, "parse_math": valid}


def colour_of(role: str) -> str:
    """The colour of a role in the palette; any Matplotlib colour stands for itself."""
    if role not in COLOURS and not is_color_like(role):
        raise ValueError(f"Unknown colour {role!r}: use one of {', '.join(COLOURS)}.")
    return COLOURS.get(role, role)


def cycle(count: int, roles: Sequence[str] | None = None) -> list[str]:
    """Colours for `count` things: the roles given, or else the course's usual order."""
    roles = [roles] if isinstance(roles, str) else roles or CYCLE
    return [colour_of(roles[i % len(roles)]) for i in range(count)]


def add_legend(ax: Axes, handles: Sequence[Any], texts: Sequence[str], where: str = "best") -> None:
    """A legend where there is most room, or in rows: "below" the axes or on "top" of the data."""
    place: dict[str, Any] = {"loc": "best", "facecolor": COLOURS["paper"], "edgecolor": "none"}
    if where != "best":
        longest = 5.5 * max(len(str(text)) for text in texts) + 28
        columns = max(1, min(len(texts), int((room(ax)[0] - 30 * (where == "top")) // longest)))
        place |= {"loc": "upper center", "ncols": columns, "borderaxespad": 0, "borderpad": 0.1}
        if where == "below":
            place["bbox_to_anchor"] = (0.5, 0)
        else:
            low, high = ax.get_ylim()
            share = min(0.5, 14 * -(-len(texts) // columns) / max(room(ax)[1] - 35, 1))
            ax.set_ylim(low, low + (high - low) / (1 - share))
    legend = ax.legend(
        handles,
        [""] * len(texts),
        fontsize=9,
        labelcolor=COLOURS["ink"],
        handlelength=1.5,
        handletextpad=0.5,
        columnspacing=1.2,
        **place,
    )
    for shown, text in zip(legend.get_texts(), texts, strict=True):
        shown.set(**formula(text, "text"))
