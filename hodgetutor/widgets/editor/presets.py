"""The editor's menu of examples: small complexes that stay legible on a flat drawing."""

from collections.abc import Callable
from itertools import combinations

from hodgetutor.topology import gallery
from hodgetutor.topology.complex import SimplicialComplex

_TETRAHEDRON = [(0, 0.3), (1.3, 0), (2, 0.7), (0.9, 1.9)]


def _on_a_circle(count: int, *shapes: tuple[int, ...]) -> SimplicialComplex:
    """Each shape in every turn of a ring of vertices."""
    turned = [[(start + step) % count for step in shape] for shape in shapes for start in range(count)]
    return SimplicialComplex(turned, gallery.ring(count).positions)


def _projective_plane() -> SimplicialComplex:
    rim = (gallery.ring(5).positions or {}).values()
    return gallery.projective_plane().with_positions([(0, 0), *rim])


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
    "Möbius band": lambda: _on_a_circle(5, (0, 1, 2)),
    "Torus": lambda: _on_a_circle(7, (0, 1, 3), (0, 3, 2)),
    "Projective plane": _projective_plane,
    "Klein bottle": lambda: gallery.klein_bottle(3).with_positions(gallery.ring(9).positions),
    "Minnesota roads": gallery.minnesota,
}
