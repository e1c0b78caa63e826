import gzip
import json

import networkx as nx
import pytest

import hodgetutor as ht
from hodgetutor.files import text

pytestmark = pytest.mark.filterwarnings("error")

SIMPLICES = [(2, 1, 0), (3, 2), (4,)]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.txt", "2 1 0\n3 2\n4\n"),
        ("a.txt", "# a kite\r\n 2  1\t0\r\n\r\n3 2 # its tail\r\n4"),
        ("a.txt", "My complex\n2 1 0\n3 2\n4\n"),
        ("a.csv", "2,1,0\n3,2,\n4,,\n"),
        ("a.csv", "v0;v1;v2\n2;1;0\n3;2\n4\n"),
        ("a.txt", "(2, 1, 0),\n(3, 2),\n(4,)\n"),
        ("a.json", "[[2, 1, 0], [3, 2], [4]]"),
        ("a.txt", "[[2, 1, 0], [3, 2], [4]]".encode("utf-16")),
        ("a.json", '{"name": "kite", "Facets": [[2, 1, 0], [3, 2], [4]]}'),
        ("a.json", '{"vertices": [0, 1, 2, 3, 4], "edges": [[3, 2]], "triangles": [[2, 1, 0]]}'),
        ("a.json", "[[[4]], [[3, 2]], [[2, 1, 0]]]"),
        ("a.json", "[[[4], 0.0], [[3, 2], 0.5], [[2, 1, 0], 1.5]]"),
    ],
)
def test_lists_of_simplices_keep_order_and_orientation(saved, name, content):
    assert ht.read(saved(content, name)) == ht.SimplicialComplex(SIMPLICES)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.txt", "0 1 2\n1 2 3\n"),
        ("a.csv", "a,b,c\n0,1,2\n1,2,3\n"),
        ("a.txt", "Two joined triangles\n0 1 2\n1 2 3\n"),
        ("a.txt", "a b c\nb c d\n"),
        ("a.json", "[[0, 1, 0.5], [1, 2, 1.5]]"),
    ],
)
def test_triangles_or_weighted_edges(saved, name, content):
    path = saved(content, name)
    with pytest.raises(ValueError, match='weight.*kind="simplices" or kind="edges"'):
        ht.read(path)
    assert ht.read(path, kind="simplices").count(2) == 2
    assert ht.read(path, kind="edges").f_vector == (3, 2)


def test_a_flow_needs_no_kind(saved):
    assert ht.read_flow(saved("0 1 2\n1 2 3\n"))[1].tolist() == [2, 3]


def test_json_triples_are_triangles_and_labels_keep_their_types(saved):
    assert ht.read(saved("[[0, 1, 2], [1, 2, 3]]", "a.json")).f_vector == (4, 5, 2)
    assert ht.read(saved('[[1, "1"], [[0, 1], 1], [1.5, 1]]', "a.json")).vertices == (1, "1", (0, 1), 1.5)
    assert ht.read(saved("[]", "a.json")).dim == -1


def test_a_repeated_simplex_is_reported(saved):
    with pytest.warns(UserWarning, match="line 3"):
        assert ht.read(saved("0 1 2\n2 3\n2 0 1\n")).simplices(2) == ((0, 1, 2),)


def test_graphs_as_json(saved):
    graph = nx.DiGraph([("b", "a", {"flow": 2.5})])
    graph.add_node("c")
    documents = [
        nx.node_link_data(graph, edges="links"),
        {"nodes": [{"name": v} for v in "abc"], "links": [{"source": 1, "target": 0, "value": 2.5}]},
    ]
    for document in documents:
        K, flow = ht.read_flow(saved(json.dumps(document), "a.json"))
        assert (K.vertices, K.simplices(1), flow.tolist()) == (("a", "b", "c"), (("b", "a"),), [2.5])
    assert ht.read_flow(saved('[{"to": 1, "from": 2, "x": 4}]', "a.json"))[0].simplices(1) == ((2, 1),)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "0 1\n1 2 1\n3\n", "line 2.*twice"),
        ("a.txt", "0\n" + " ".join(map(str, range(60))), "60 vertices.*only the faces"),
        ("a.txt", " ".join(map(str, range(60))), "60 cells.*only the faces"),
        ("a.txt", "a " * 100_000, "2,000 cells on line 1"),
        ("a.json", "[[0, 1],\n [1, 2],]", "Line 2"),
        ("a.json", "[[0, 1], 2]", "Item 2"),
        ("a.json", "[[0, 1], [1, null]]", "missing on item 2"),
        ("a.json", '[[0, {"a": 1}]]', "item 1"),
        ("a.json", '{"facets": [[0]], "facets": [[1]]}', "twice"),
        ("a.json", '{"colour": "red"}', '"simplices"'),
        ("a.json", "[" * 200_000 + "]" * 200_000, "nested more than 50"),
        ("a.json", '{"a":' * 60 + "1" + "}" * 60, "nested more than 50"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_in_a_list_is_named(saved, name, content, message):
    with pytest.raises(ValueError, match=message):
        ht.read(saved(content, name))


def test_brackets_in_a_label_are_not_nesting(saved):
    assert ht.read(saved(json.dumps([['"[' * 99, "b"]]), "a.json")).f_vector == (2, 1)


def test_a_file_past_the_limits_is_refused(saved, monkeypatch):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 1000)
    monkeypatch.setattr(text, "MAX_LINES", 100)
    for content, message in [
        ("1 2\n" * 300, "MB of data"),
        (gzip.compress(b"1 2\n" * 300), "MB of data"),
        ("1 2\n" * 200, "100 lines"),
    ]:
        with pytest.raises(ValueError, match=message):
            ht.read(saved(content))
