import gudhi
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hodgetutor as ht

pytestmark = pytest.mark.filterwarnings("error")


def test_a_graph_goes_there_and_back():
    graph = nx.grid_2d_graph(2, 3)
    graph.add_node((5, 5))
    nx.set_node_attributes(graph, {node: node for node in graph}, "pos")
    K = ht.from_networkx(graph)
    assert (ht.betti(K), K.positions[1, 2]) == ((2, 2), (1, 2))
    assert nx.utils.graphs_equal(ht.to_networkx(K), graph)
    assert ht.from_networkx(nx.empty_graph(3)).f_vector == (3,)
    assert ht.from_networkx(nx.Graph([("", 1.0)])).simplices(1) == (("", 1.0),)


def test_a_flow_keeps_its_direction():
    K = ht.SimplicialComplex([(1, 0), (1, 2), (0, 2)])
    back, flow = ht.read_flow(ht.to_networkx(K, directed=True, flow=[1, 2, 3]))
    assert dict(zip(back.simplices(1), flow, strict=True)) == {(1, 0): 1, (1, 2): 2, (0, 2): 3}


def test_a_multigraph_reports_loops_and_repeats():
    graph = nx.MultiDiGraph([(0, 1, {"weight": 2}), (1, 0, {"weight": 3}), (1, 1, {"weight": 1})])
    with pytest.warns(UserWarning) as caught:
        K, weights = ht.read_weights(graph)
    assert (K.simplices(1), weights[1].tolist(), len(caught)) == (((0, 1),), [5], 2)


@pytest.mark.parametrize(
    "table",
    [
        pd.DataFrame({"flow": [0.5, 2], "Target": [1, 2], "Source": [3, 1]}),
        pd.DataFrame([[3, 1, 0.5], [1, 2, 2]]),
        np.array([[3, 1, 0.5], [1, 2, 2]]),
        np.array([(1, 3, 0.5), (2, 1, 2)], dtype=[("to", int), ("from", int), ("x", float)]),
        {"from": np.array([3, 1]), "to": [1, 2], "x": [0.5, 2]},
        [(3, 1, 0.5), (1, 2, 2)],
    ],
)
def test_tables_in_memory(table):
    K, flow = ht.read_flow(table)
    assert (repr(K.simplices(1)), flow.tolist()) == ("((3, 1), (1, 2))", [0.5, 2])
    assert ht.from_table(table) == K


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (np.array([[0, 1, 2]]), "kind="),
        (np.ones((3, 3)) - np.eye(3), "adjacency"),
        (pd.DataFrame({"from": ["a", None], "to": ["b", "c"]}), "missing on row 1"),
        ({"from": [1], "to": [2, 3]}, "different lengths"),
        (np.arange(3), "not a table"),
        ("roads.csv", "not a table"),
    ],
)
def test_bad_tables(table, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ht.from_table(table)


def test_a_simplex_tree_keeps_its_homology():
    tree = gudhi.AlphaComplex(points=np.random.default_rng(0).random((60, 2))).create_simplex_tree()
    tree.compute_persistence()
    assert sum(ht.from_gudhi(tree).f_vector) == tree.num_simplices()
    assert list(ht.betti(ht.from_gudhi(tree, up_to=0.01))[:2]) == tree.persistent_betti_numbers(0.01, 0.01)
