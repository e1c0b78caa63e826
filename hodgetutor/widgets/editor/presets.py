"""The editor's menu of examples: small complexes that stay legible, flat or cut open."""

from collections.abc import Callable
from itertools import combinations

from hodgetutor.topology import gallery
from hodgetutor.topology.complex import SimplicialComplex

_TETRAHEDRON = [(0, 0.3), (1.3, 0), (2, 0.7), (0.9, 1.9)]


def _octahedron() -> SimplicialComplex:
    """The poles 0 and 5, and an equator of four vertices."""
    equator = [(1, 2), (2, 3), (3, 4), (4, 1)]
    points = [(0, 0, 1), (1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0), (0, 0, -1)]
    return SimplicialComplex([t for u, v in equator for t in [(0, u, v), (5, v, u)]], points)


PRESETS: dict[str, Callable[[], SimplicialComplex]] = {
    "Empty": SimplicialComplex,
    "Hollow triangle": lambda: gallery.ring(3),
    "Filled triangle": lambda: gallery.ring(3).add((0, 1, 2)),
    "Path": lambda: gallery.path(5),
    "Ring": lambda: gallery.ring(8),
    "Annulus": lambda: gallery.annulus(4),
    "Two holes": lambda: gallery.grid(3, 5, holes=[(1, 1), (1, 3)]),
    "Hollow tetrahedron": lambda: SimplicialComplex(combinations(range(4), 3), _TETRAHEDRON),
    "Solid tetrahedron": lambda: SimplicialComplex([range(4)], _TETRAHEDRON),
    "Sphere": _octahedron,
    "Möbius band": lambda: gallery.mobius_band(4),
    "Torus": gallery.torus,
    "Projective plane": gallery.projective_plane,
    "Klein bottle": gallery.klein_bottle,
    "Minnesota roads": gallery.minnesota,
}
