"""Shortening generators, so that a drawn loop hugs its hole."""

from collections import defaultdict

from hodgetutor.algebra.elimination import Vector

MOST_COMPARED = 40  # with more generators than this, they are not tried against one another


def length(vector: Vector, prime: int) -> int:
    """The number of simplices in a chain, each counted as often as it is used."""
    return _growth({}, vector, 1, prime)


def _growth(vector: Vector, move: Vector, sign: int, prime: int) -> int:
    """How much longer `vector` gets if sign × `move` is added. Modulo a prime, −1 is as short as 1."""
    total = 0
    for j, step in move.items():
        old = vector.get(j, 0)
        new = old + sign * step
        if prime:
            total += min(new % prime, -new % prime) - min(old % prime, -old % prime)
        else:
            total += abs(new) - abs(old)
    return total


def _shorten(vector: Vector, moves: list[Vector], prime: int) -> bool:
    """Add or subtract each move that makes `vector` shorter, in place. True if any did."""
    changed = False
    for move in moves:
        for sign in (1, -1):
            if _growth(vector, move, sign, prime) < 0:
                for j, step in move.items():
                    value = vector.get(j, 0) + sign * step
                    vector[j] = value % prime if prime else value
                    if not vector[j]:
                        del vector[j]
                changed = True
    return changed


def tidy(
    free: list[Vector], torsion: list[Vector], boundaries: dict[int, Vector], prime: int
) -> list[Vector]:
    """Generators of the same group and of the same orders, each as short as single steps can make it.

    Adding a boundary changes no class, and adding another generator to a free one keeps a generating set.
    The result need not be the shortest possible.
    """
    touching = defaultdict(list)
    for k, boundary in boundaries.items():
        for j in boundary:
            touching[j].append(k)
    generators = free + torsion
    changed = True
    while changed:
        changed = False
        for place, vector in enumerate(generators):
            moves = [boundaries[k] for k in sorted({k for j in vector for k in touching[j]})]
            if place < len(free) and len(generators) <= MOST_COMPARED:
                moves += [other for other in generators if other is not vector]
            changed |= _shorten(vector, moves, prime)
    for vector in generators:
        if not prime and vector[min(vector)] < 0:
            vector.update({j: -value for j, value in vector.items()})
    return generators
