"""The lecture's examples. The reproduction notebook compares their matrices with the printed ones."""

import networkx as nx
import numpy as np
import pytest

import hodgetutor as ht


@pytest.mark.parametrize(
    ("name", "betti"),
    [
        ("graph", (1, 1)),
        ("mixed_complex", (2, 1, 0, 0)),
        ("triangle", (1, 1)),
        ("tetrahedron", (1, 0, 1)),
        ("six_vertices", (3, 2)),
        ("path", (1, 0)),
        ("ring", (1, 1)),
        ("line", (1, 0)),
    ],
)
def test_each_example_has_its_shape_and_a_place_for_every_vertex(name, betti):
    K = getattr(ht.lecture, name)()
    assert ht.betti(K) == betti
    assert len({tuple(K.positions[v]) for v in K.vertices}) == K.count(0)


def test_six_vertices_lose_components_as_in_the_lecture():
    assert [ht.betti(ht.lecture.six_vertices(k))[0] for k in range(6)] == [6, 5, 4, 3, 3, 3]


def test_each_chord_is_new_and_earlier_ones_stay():
    full = ht.lecture.ring(20, vertices=8).simplices(1)
    assert nx.is_isomorphic(nx.Graph(full), nx.complete_graph(8))
    for chords in range(21):
        assert ht.lecture.ring(chords, vertices=8).simplices(1) == full[: 8 + chords]


def test_ring_signal_is_one_frequency():
    assert np.flatnonzero(abs(np.fft.rfft(ht.lecture.ring_signal(5))) > 1e-9).tolist() == [5]


@pytest.mark.parametrize("vertices", [2, 3, 6])
def test_a_shift_register_is_free_to_choose_one_sample_for_each_step(vertices):
    F = ht.lecture.shift_register(vertices)
    assert F.betti() == (vertices + 2, 0)
    assert not (F.coboundary(0).toarray() @ ht.lecture.shift_register_assignment(vertices)).any()


def test_bad_sizes_are_named():
    with pytest.raises(ValueError, match="edges must be from 0 to 5"):
        ht.lecture.six_vertices(6)
    with pytest.raises(ValueError, match="chords must be from 0 to 2"):
        ht.lecture.ring(3, vertices=4)
    with pytest.raises(TypeError, match="vertices must be a whole number"):
        ht.lecture.line(2.5)
