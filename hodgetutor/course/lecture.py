"""The examples of Georg Essl's lecture notes, with their simplices in the order and orientation used there.

The notes are *Combinatorial Hodge Theory in Simplicial Signal Processing* (DAFx2023). These functions
hold inputs only: every matrix and number is computed from them. The positions are our own, and so is
any example for which the notes print no matrix.

>>> ht.lecture.triangle().simplices(1)
((0, 1), (1, 2), (2, 0))
"""

from __future__ import annotations

import math
import random
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from hodgetutor.algebra.scalars import is_whole
from hodgetutor.topology.complex import SimplicialComplex

if TYPE_CHECKING:
    from hodgetutor.hodge.sheaf import Sheaf

__all__ = [
    "graph",
    "line",
    "mixed_complex",
    "path",
    "ring",
    "ring_signal",
    "shift_register",
    "shift_register_assignment",
    "six_vertices",
    "tetrahedron",
    "triangle",
]

MAX_EXAMPLE_VERTICES = 1000  # in a ring or a line
_HEIGHT = math.sqrt(3) / 2  # of an equilateral triangle with sides 1


def _whole(name: str, value: int, low: int, high: int = MAX_EXAMPLE_VERTICES) -> int:
    if not is_whole(value):
        raise TypeError(f"{name} must be a whole number, not {value!r}.")
    if not low <= value <= high:
        raise ValueError(f"{name} must be from {low} to {high}, not {value}.")
    return int(value)


def graph() -> SimplicialComplex:
    """The four-vertex graph of section 2: a triangle with a tail. Chapter 1.

    >>> graph().simplices(1)
    ((0, 1), (1, 2), (2, 0), (1, 3))
    """
    positions = {0: (0.0, 0.0), 1: (1.0, 0.0), 2: (0.5, _HEIGHT), 3: (1.8, 0.6)}
    return SimplicialComplex([(0, 1), (1, 2), (2, 0), (1, 3)], positions=positions)


def mixed_complex() -> SimplicialComplex:
    """Simplices of dimensions 0 to 3 in one complex, for the last figure of section 2.1. Chapter 1.

    A solid tetrahedron, two triangles on a common edge, an empty triangle, a loose edge and a lone vertex.

    >>> mixed_complex().f_vector
    (11, 15, 6, 1)
    """
    points = [(0, 0), (1.4, -0.2), (0.6, 1.3), (0.65, 0.35), (2.3, 0.6), (2.7, -0.5), (3.5, 0.4)]
    points += [(2.9, 1.5), (3.9, 1.6), (1.7, 1.5), (4.0, -0.4)]
    facets = [(0, 1, 2, 3), (1, 5, 4), (4, 5, 6), (4, 7), (6, 7), (7, 8), (7, 9), (10,)]
    return SimplicialComplex(facets, positions=dict(enumerate(points)))


def triangle(filled: bool = False) -> SimplicialComplex:
    """The triangle of sections 3 to 8. Its edges run head to tail, and a₀ turns with them. Chapter 2.

    >>> triangle().simplices(1), triangle(filled=True).simplices(2)
    (((0, 1), (1, 2), (2, 0)), ((0, 1, 2),))
    """
    edges = [(0, 1), (1, 2), (2, 0)]
    positions = {0: (0.0, 0.0), 1: (1.0, 0.0), 2: (0.5, _HEIGHT)}
    return SimplicialComplex([*edges, (0, 1, 2)] if filled else edges, positions=positions)


def tetrahedron(filled: bool = False) -> SimplicialComplex:
    """The tetrahedron of sections 3 and 3.1, hollow or solid, with positions in space. Chapter 3.

    >>> tetrahedron().f_vector, tetrahedron(filled=True).f_vector
    ((4, 6, 4), (4, 6, 4, 1))
    """
    points = [(0.0, 0.0, 0.0), (1.0, 0.0, 0.0), (0.5, _HEIGHT, 0.0), (0.5, _HEIGHT / 3, math.sqrt(2 / 3))]
    return SimplicialComplex(
        list(combinations(range(4), 4 if filled else 3)), positions=dict(enumerate(points))
    )


def six_vertices(edges: int = 5) -> SimplicialComplex:
    """The six vertices of section 3.3 with the first `edges` of their five edges. Chapter 2.

    The first three edges each join two components. The last two each close a cycle.

    >>> six_vertices(2).simplices(1)
    ((0, 1), (2, 3))
    """
    added = [(0, 1), (2, 3), (1, 2), (3, 0), (0, 2)][: _whole("edges", edges, 0, 5)]
    points = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (2.0, 0.0), (2.0, 1.0)]
    return SimplicialComplex([*((v,) for v in range(6)), *added], positions=dict(enumerate(points)))


def path() -> SimplicialComplex:
    """The four-vertex path whose boundary matrix section 4.2 multiplies by its transpose. Chapter 5.

    >>> path().simplices(1)
    ((0, 1), (1, 2), (2, 3))
    """
    return line(4)


def ring(chords: int = 0, vertices: int = 32) -> SimplicialComplex:
    """The ring of section 6.2 with none, one or many chords. Chapter 7.

    The first chord is a diameter. The others come in a shuffled order that is always the same, so
    each ring contains those with fewer chords.

    >>> ring(1).f_vector, ring(1).simplices(1)[-2:]
    ((32, 33), ((31, 0), (0, 16)))
    """
    n = _whole("vertices", vertices, 4)
    diameter = (0, n // 2)
    others = [(u, v) for u, v in combinations(range(n), 2) if 1 < v - u < n - 1 and (u, v) != diameter]
    draw = random.Random(2023).random  # the one method whose sequence Python keeps between versions
    others.sort(key=lambda _: draw())
    across = [diameter, *others][: _whole("chords", chords, 0, len(others) + 1)]
    positions = {v: (math.cos(math.tau * v / n), math.sin(math.tau * v / n)) for v in range(n)}
    return SimplicialComplex([*((v, (v + 1) % n) for v in range(n)), *across], positions=positions)


def ring_signal(periods: int = 3, vertices: int = 32) -> np.ndarray:
    """A pure oscillation around `ring`: cos(2π · periods · v / vertices) at vertex v. Chapter 7.

    >>> ring_signal(periods=2, vertices=4).round().tolist()
    [1.0, -1.0, 1.0, -1.0]
    """
    n = _whole("vertices", vertices, 4)
    return np.cos(math.tau * _whole("periods", periods, 0) * np.arange(n) / n)


def line(vertices: int = 3) -> SimplicialComplex:
    """The line complex of sections 7, 9.1 and 10.1, with every edge running to the right. Chapter 11.

    >>> line().simplices(1)
    ((0, 1), (1, 2))
    """
    n = _whole("vertices", vertices, 2)
    return SimplicialComplex([(v, v + 1) for v in range(n - 1)], positions={v: (v, 0.0) for v in range(n)})


def shift_register(vertices: int = 3) -> Sheaf:
    """The shift register of section 10.1, a sheaf on `line`. Chapter 12.

    A vertex holds three samples and an edge two. An edge takes the last two from its tail and the
    first two from its head.

    >>> shift_register().coboundary(0).shape
    (4, 9)
    """
    from hodgetutor.hodge.sheaf import Sheaf

    K = line(vertices)
    stalks = dict.fromkeys(K.simplices(0), 3) | dict.fromkeys(K.simplices(1), 2)
    restrictions = {}
    for edge in K.simplices(1):
        tail, head = edge
        restrictions[(tail,), edge] = [[0, 1, 0], [0, 0, 1]]
        restrictions[(head,), edge] = [[1, 0, 0], [0, 1, 0]]
    return Sheaf(K, stalks=stalks, restrictions=restrictions)


def shift_register_assignment(vertices: int = 3) -> list[int]:
    """The samples 1, 2, 3, … passing through `shift_register`, vertex after vertex. Chapter 12.

    >>> shift_register_assignment()
    [1, 2, 3, 2, 3, 4, 3, 4, 5]
    """
    return [v + k for v in range(_whole("vertices", vertices, 2)) for k in (1, 2, 3)]
