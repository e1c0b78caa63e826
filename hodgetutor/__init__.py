"""Combinatorial Hodge theory and signal processing on simplicial complexes.

>>> import hodgetutor as ht
>>> ht.betti(ht.SimplicialComplex([(0, 1), (1, 2), (2, 0)]))
(1, 1)
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

# Each public name and its module, which loads on first use: the mathematics never waits for Matplotlib.
_NAMES = {
    "LabelledMatrix": "algebra.matrix",
    "smith_normal_form": "algebra.smith",
    "SimplicialComplex": "topology.complex",
    "betti": "topology.homology",
    "homology": "topology.homology",
    "cohomology": "topology.homology",
    "clique_complex": "topology.constructions",
    "rips_complex": "topology.constructions",
    "delaunay_complex": "topology.constructions",
    "inner": "hodge.weights",
    "adjoint": "hodge.weights",
    "laplacian": "hodge.laplacian",
    "decompose": "hodge.decomposition",
    "spectrum": "hodge.spectrum",
    "Filter": "hodge.filters",
    "Sheaf": "hodge.sheaf",
    "read": "files",
    "read_flow": "files",
    "read_weights": "files",
    "write": "files",
    "from_networkx": "files",
    "to_networkx": "files",
    "from_table": "files",
    "from_gudhi": "files",
}
_MODULES = {
    "gallery": "topology.gallery",
    "calculus": "hodge.calculus",
    "plot": "plot",
    "widgets": "widgets",
    "lecture": "course.lecture",
    "exercises": "course.exercises",
}
__all__ = [*_NAMES, *_MODULES]


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        value = import_module(f"{__name__}.{_MODULES[name]}")
    elif name in _NAMES:
        value = getattr(import_module(f"{__name__}.{_NAMES[name]}"), name)
    else:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
