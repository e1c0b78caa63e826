"""Figures of complexes, signals and spectra, in one style.

Each function returns a Matplotlib figure, which a notebook shows when it is the last expression of a cell and
a script saves with `savefig`. Each also takes

- `ax`: axes to draw on, from `panels` or your own. With your own axes the function returns None;
- `title`: a line above the drawing, which may hold `$formulas$`;
- `alt`: what the figure shows, for readers who cannot see it.

Colours go by the name of their role, a key of `COLOURS`. Matplotlib's global settings are left as they are.

>>> import hodgetutor as ht
>>> ht.plot.complex(ht.SimplicialComplex([(0, 1, 2)]))
<Figure: A simplicial complex with 3 vertices, 3 edges and 1 triangle.>
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hodgetutor.plot.charts import fourier, lines, matrix, spectrum
    from hodgetutor.plot.complexes import chain, complex
    from hodgetutor.plot.figure import COLOURS, panels
    from hodgetutor.plot.signals import parts, signal, stems
    from hodgetutor.plot.surfaces import surface

__all__ = [
    "COLOURS",
    "chain",
    "complex",
    "fourier",
    "lines",
    "matrix",
    "panels",
    "parts",
    "signal",
    "spectrum",
    "stems",
    "surface",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that widgets can take the palette and the layout without Matplotlib.
    if name in __all__:
        for module in ("figure", "complexes", "signals", "charts", "surfaces"):
            names = vars(import_module(f"{__name__}.{module}"))
            if name in names:
                return names[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
