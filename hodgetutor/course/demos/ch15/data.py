"""The invented data of chapter 15: a league, a field of sensors and a mesh."""

from itertools import product

import numpy as np

from hodgetutor.files.reading import load
from hodgetutor.topology.complex import SimplicialComplex

LEAGUE = """home,away,margin
Ash,Birch,2
Ash,Cedar,3
Birch,Cedar,1
Birch,Elm,3
Elm,Oak,1
Oak,Cedar,1
Elm,Pine,3
Oak,Pine,2
"""
_PLACES = {
    "Ash": (-2.1, 0),
    "Birch": (-0.8, 0.9),
    "Cedar": (-0.8, -0.9),
    "Elm": (0.8, 0.9),
    "Oak": (0.8, -0.9),
    "Pine": (2.1, 0),
}


def league() -> tuple[SimplicialComplex, np.ndarray]:
    """The games of `LEAGUE` as a graph with positions, and their margins."""
    contents = load(LEAGUE.encode(), "league.csv")
    return contents.complex.with_positions(_PLACES), contents.signal()


def sensors() -> np.ndarray:
    """Sensors about one unit apart, a little out of line, with a small gap and a large one."""
    missing = {(2, 2), (5, 2), (6, 2), (5, 3)}
    spots = [(i + j % 2 / 2, j * 3**0.5 / 2) for j in range(6) for i in range(9) if (i, j) not in missing]
    return (spots + np.random.RandomState(15).uniform(-0.1, 0.1, (len(spots), 2))).round(2)


def slab(holes: int) -> str:
    """An OBJ file of the surface of a slab of cubes, with square tunnels through it."""
    cubes = {(x, y, 0) for x in range(2 * holes + 1) for y in range(3) if not (x % 2 and y == 1)}
    corners: dict[tuple[int, ...], int] = {}
    faces = []
    for cube, axis, side in product(sorted(cubes), range(3), (0, 1)):
        out, u, v = np.roll(np.eye(3, dtype=int), -axis, axis=0)
        if tuple(cube + (2 * side - 1) * out) not in cubes:
            square = [cube + side * out + step for step in (0, u, u + v, v)][:: 2 * side - 1]
            faces.append([corners.setdefault(tuple(corner), len(corners) + 1) for corner in square])
    lines = [("v", *corner) for corner in corners] + [("f", *face) for face in faces]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)
