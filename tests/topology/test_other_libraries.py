"""Other libraries' objects are read as their owner means them, or refused with the function to use."""

from decimal import Decimal
from fractions import Fraction

import gudhi
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy

import hodgetutor as ht
from hodgetutor.topology.signals import as_signal

TRIANGLE = ht.gallery.ring(3)
LATTICE = ht.SimplicialComplex([((0, 0), (0, 1))])

# Each takes one positive number for each edge of the triangle, and gives them back in simplex order.
READERS = [
    lambda values: ht.decompose(TRIANGLE, 1, values).signal,
    lambda values: ht.decompose(TRIANGLE, 1, values, exact=True).signal,
    lambda values: np.diag(ht.adjoint(TRIANGLE, 0, {1: values}).toarray()),
    lambda values: ht.Sheaf.constant(TRIANGLE).cochain(1, values),
]


@pytest.mark.parametrize("use", [ht.SimplicialComplex, ht.betti])
@pytest.mark.parametrize(
    ("source", "function"),
    [
        (nx.grid_2d_graph(2, 2), "from_networkx"),  # its nodes look like edges
        (nx.MultiGraph([(1, 2)]).edges, "from_networkx"),  # with their keys, the edges look like triangles
        (nx.Graph([(1, 2, {"weight": 3})]).edges(data="weight"), "from_networkx"),
        (nx.adjacency_matrix(nx.path_graph(3)), "from_scipy_sparse_array"),
        (pd.DataFrame([(0, 1)]), "from_table"),
        (np.array([(1, 2, 3)], dtype=[("from", int), ("to", int), ("flow", int)]), "from_table"),
    ],
)
def test_another_librarys_object_is_sent_to_its_converter(use, source, function):
    with pytest.raises(TypeError, match=function):
        use(source)


def test_a_simplex_tree_is_sent_to_its_converter():
    with pytest.raises(TypeError, match="from_gudhi"):
        ht.SimplicialComplex(gudhi.SimplexTree())


def test_plain_edges_and_arrays_of_whole_floats_are_simplices():
    assert ht.SimplicialComplex(nx.path_graph(3).edges) == ht.gallery.path(3)
    assert repr(ht.SimplicialComplex(np.loadtxt(["0 1", "1 2"])).vertices) == "(0, 1, 2)"
    with pytest.raises(ValueError, match="0.5.*from_table"):
        ht.SimplicialComplex(np.array([[0, 1, 0.5]]))


@pytest.mark.parametrize("several", [[(0, 1, 2)], [(0, 3), (3, 4)], ((0, 3), (3, 4))])
def test_a_list_of_simplices_is_not_added_as_one(several):
    with pytest.raises(TypeError, match=r"K.add\(\*simplices\)"):
        TRIANGLE.add(several)
    assert LATTICE.add([(0, 1), (1, 1)]).f_vector == (3, 2)


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize(
    "values",
    [
        sympy.Matrix([1, 2, 3]),
        np.array([[1], [2], [3]], dtype=np.uint8),
        ht.LabelledMatrix([[1], [2], [3]]),
        pd.Series([1, 2, 3], index=[7, 5, 9]),
        pd.Series({(1, 2): 2, (2, 0): 3, (0, 1): 1}),
    ],
    ids=["sympy", "numpy", "labelled", "series by place", "series by simplex"],
)
def test_signals_weights_and_cochains_take_the_same_vectors(read, values):
    assert read(values).tolist() == [1, 2, 3]


@pytest.mark.parametrize("read", READERS)
def test_a_masked_value_is_missing(read):
    with pytest.raises(TypeError, match=r"\(1, 2\)"):
        read(np.ma.array([1, 2, 3], mask=[0, 1, 0]))


def test_a_series_on_the_vertices_is_never_read_against_its_index():
    assert as_signal(ht.SimplicialComplex([("a", "b")]), 0, pd.Series({"b": 2, "a": 1})).tolist() == [1, 2]
    with pytest.raises(ValueError, match="to_dict"):
        as_signal(TRIANGLE, 0, pd.Series({2: 5, 0: 1, 1: 3}))


def test_decimals_stay_exact():
    values = [Decimal("0.1"), np.float32(0.1), 0.1]
    assert as_signal(TRIANGLE, 1, values, exact=True).tolist() == [Fraction(1, 10)] * 3
    assert ht.laplacian(TRIANGLE, 0, weights={1: Decimal("0.1")}) * 10 == ht.laplacian(TRIANGLE, 0)


def test_a_bare_tuple_label_names_its_vertex_everywhere():
    assert as_signal(LATTICE, 0, {(0, 1): 5}).tolist() == [0, 5]
    assert ht.inner(LATTICE, 0, [1, 1], [0, 1], weights={0: {(0, 1): 5}}) == 5
    assert ht.Sheaf.constant(LATTICE).extend({(0, 1): 5}).tolist() == [5, 5]
    assert "Highlighted: (0, 1)" in ht.plot.complex(LATTICE, highlight=[(0, 1)]).alt


@pytest.mark.parametrize(
    "use",
    [
        lambda big: ht.decompose(TRIANGLE, 1, [big, 0, 0]),
        lambda big: ht.Filter(big),
        lambda big: ht.LabelledMatrix([[big]]).tocsr(),
        lambda big: ht.LabelledMatrix([[big, 0.5]]),
        lambda big: ht.Sheaf.constant(TRIANGLE).diffuse([big, 0, 0], 1),
        lambda big: TRIANGLE.with_positions([(big, 0)] * 3),
    ],
)
def test_an_integer_beyond_the_floats_gets_a_sentence(use):
    with pytest.raises(ValueError, match="where floats end"):
        use(10**400)
