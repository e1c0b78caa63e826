"""Charts by kind of mode, which the widgets of chapters 7 to 9 share."""

from collections.abc import Sequence

import numpy as np

from hodgetutor.widgets.kit import Chart

MARKERS = {"irrotational": "triangle", "harmonic": "circle", "solenoidal": "square"}


def mark_kinds(
    chart: Chart, x: np.ndarray, y: np.ndarray, kinds: Sequence[str], clickable: bool = False
) -> None:
    """A point for each mode, in the colour and shape of its kind. A click sends the mode's number."""
    for kind, marker in MARKERS.items():
        chosen = [k for k, own in enumerate(kinds) if own == kind]
        keys = chosen if clickable else None
        if chosen:
            chart.points(x[chosen], y[chosen], kind, marker=marker, radius=4, keys=keys, label=kind)


def percent(share: float) -> str:
    """A share in whole per cent, which rounding errors cannot tip to either side of a half."""
    return f"{share + 1e-9:.0%}"
