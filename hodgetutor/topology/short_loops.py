"""Exchanging free generators of H₁ for shorter loops, so that a drawn generator shows where its hole is.

Grow a tree of shortest paths from a root. Each edge outside the tree closes a loop through the root. Any
closed walk through the root is a sum of such loops, none longer than itself, and any cycle is a combination
of closed walks along its own edges. A walk round a hole crosses some cocycle, so the ends of the cocycles'
edges are enough as roots. Modulo a prime, exchanging one generator at a time for one of these loops finds a
shortest basis. Over Z, Q and R an exchange needs the coefficient ±1, so a longer generator may stay.
"""

from collections.abc import Iterator
from itertools import chain

import numpy as np
from sympy import GF, QQ
from sympy.polys.matrices import DomainMatrix

from hodgetutor.algebra.elimination import Vector
from hodgetutor.topology.tidy import length

MAX_SEARCHED_EDGES = 2_000

Sums = tuple[int, ...]
"""What each cocycle adds up to along a walk. For a cycle, this tells its class."""
Step = tuple[int, int, int]
"""The vertex at an edge's other end, the edge's place, and ±1 for going along or against it."""
Tree = dict[int, tuple[int, Sums, Step | None]]
"""For each vertex reached: its distance from the root, the sums on the way, and the step back."""


def _loops(
    around: dict[int, list[Step]], cuts: dict[int, Sums], root: int, longest: int, prime: int
) -> Iterator[tuple[int, Sums, Tree, int, Step]]:
    """The tree's loops on which some cocycle is not zero, at least those shorter than `longest`."""
    zero = (0,) * len(next(iter(cuts.values())))
    tree: Tree = {root: (0, zero, None)}

    def add(first: Sums, second: Sums, sign: int) -> Sums:
        sums = (a + sign * b for a, b in zip(first, second, strict=True))
        return tuple(s % prime for s in sums) if prime else tuple(sums)

    queue = [root]
    for here in queue:
        distance, so_far, _ = tree[here]
        if 2 * distance + 1 >= longest:
            break
        for there, edge, sign in around[here]:
            sums = add(so_far, cuts[edge], sign) if edge in cuts else so_far
            if there not in tree:
                tree[there] = distance + 1, sums, (here, edge, -sign)
                queue.append(there)
            elif sums != tree[there][1]:
                size = distance + 1 + tree[there][0]
                yield size, add(sums, tree[there][1], -1), tree, here, (there, edge, sign)


def _walk(tree: Tree, here: int, across: Step, prime: int) -> Vector:
    """The cycle from the root to `here`, over the step `across`, and back to the root."""
    there, edge, sign = across
    loop = {edge: sign}
    for vertex, direction in ((there, 1), (here, -1)):
        while back := tree[vertex][2]:
            vertex, edge, sign = back
            loop[edge] = loop.get(edge, 0) + direction * sign
    return {edge: value % prime if prime else value for edge, value in loop.items() if value}


def short_loops(ends: np.ndarray, cycles: list[Vector], cocycles: list[Vector], prime: int) -> list[Vector]:
    """Free generators of H₁ that are no longer than `cycles`, given as many free generators of H¹.

    `ends` has the numbers of each edge's tail and head. `prime` is 0 for integer coefficients.
    """
    around: dict[int, list[Step]] = {}
    for edge, (tail, head) in enumerate(ends.tolist()):
        around.setdefault(tail, []).append((head, edge, 1))
        around.setdefault(head, []).append((tail, edge, -1))
    cuts = {edge: tuple(cocycle.get(edge, 0) for cocycle in cocycles) for edge in chain(*cocycles)}
    cycles, sizes = list(cycles), [length(cycle, prime) for cycle in cycles]
    shortest: dict[Sums, tuple[int, Vector]] = {}
    for root in sorted({int(ends[edge, 0]) for edge in cuts}):
        for size, sums, tree, here, across in _loops(around, cuts, root, max(sizes), prime):
            if size < shortest.get(sums, (max(sizes),))[0]:
                shortest[sums] = size, _walk(tree, here, across, prime)

    # Multiplying a cycle's sums by `inverse` gives its coordinates in the present generators.
    table = [[sum(x * cocycle.get(j, 0) for j, x in z.items()) for cocycle in cocycles] for z in cycles]
    rows = DomainMatrix.from_list(table, GF(prime) if prime else QQ).inv().to_list()
    inverse = np.array([[int(entry) for entry in row] for row in rows], dtype=object)
    for sums, (size, loop) in sorted(shortest.items(), key=lambda item: item[1][0]):
        if size >= max(sizes):
            break
        crossed = np.flatnonzero(sums)
        amounts = np.array(sums, dtype=object)[crossed] @ inverse[crossed]
        units = [i for i, c in enumerate(amounts) if (c % prime if prime else abs(c) == 1)]
        i = max(units, key=sizes.__getitem__, default=None)
        if i is not None and sizes[i] > size:
            column = inverse[:, i] * (pow(amounts[i], -1, prime) if prime else amounts[i])
            inverse -= np.outer(column, amounts)
            inverse[:, i] = column
            if prime:
                inverse %= prime
            cycles[i], sizes[i] = loop, length(loop, prime)
    return cycles
