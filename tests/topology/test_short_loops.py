"""Generators of H₁ are as short as independent searches can find."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from strategies import complexes

import hodgetutor as ht


def lengths(K, over="Z"):
    return sorted(int(np.count_nonzero(loop)) for loop in ht.homology(K, 1, over).generators)


@pytest.mark.parametrize("over", ["Z", "Q", 2, 5])
@pytest.mark.parametrize("sides", [3, 6, 11])
def test_the_loop_of_a_band_is_as_short_as_its_rim(sides, over):
    assert lengths(ht.gallery.annulus(sides), over) == [sides]


@pytest.mark.parametrize("over", ["Z", 2, 3])
def test_each_hole_of_a_grid_gets_its_own_square(over):
    K = ht.gallery.grid(6, 9, holes=[(1, 1), (4, 4), (2, 7)])
    loops = ht.homology(K, 1, over).generators
    corners = {frozenset(v for j in np.flatnonzero(loop) for v in K.simplices(1)[j]) for loop in loops}
    assert corners == {frozenset({v, v + 1, v + 10, v + 11}) for v in (11, 44, 27)}


def test_a_torus_has_one_loop_round_each_way():
    assert lengths(ht.gallery.torus(9, 4)) == [4, 9]


@pytest.mark.parametrize("seed", range(8))
def test_a_graph_gets_the_lengths_of_a_minimum_cycle_basis(seed):
    graph = nx.gnm_random_graph(16, 24, seed=seed)
    assert lengths(ht.from_networkx(graph), 2) == sorted(map(len, nx.minimum_cycle_basis(graph)))


@given(complexes())
def test_no_basis_over_two_is_shorter(K):
    """Take all loops from the shortest up, and keep each one that is independent of those before."""
    kept, shortest = K.boundary(2, 2).toarray(), []
    for cycle in sorted(nx.simple_cycles(nx.Graph(list(K.simplices(1)))), key=len):
        if len(shortest) == ht.homology(K, 1, 2).rank:
            break
        loop = np.zeros(K.count(1), dtype=int)
        loop[[K.index(edge) for edge in nx.utils.pairwise(cycle, cyclic=True)]] = 1
        grown = np.column_stack([kept, loop])
        if ht.LabelledMatrix(grown, over=2).rank() > ht.LabelledMatrix(kept, over=2).rank():
            kept, shortest = grown, [*shortest, len(cycle)]
    assert lengths(K, 2) == shortest
