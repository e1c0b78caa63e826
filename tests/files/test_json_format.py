import json
import os
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hodgetutor as ht
from hodgetutor.files.json_format import to_json
from hodgetutor.files.reading import load

pytestmark = pytest.mark.filterwarnings("error")

FIXTURE = Path(__file__).with_name("version1.json")
NUMBERS = st.floats(allow_nan=False, allow_infinity=False)
LABELS = st.recursive(
    st.none() | st.booleans() | st.integers() | NUMBERS | st.text() | st.binary() | st.fractions(),
    lambda inner: st.tuples(inner, inner) | st.frozensets(st.integers(0, 5)),
    max_leaves=3,
)


def test_the_version_1_file_still_reads():
    K, flow = ht.read_flow(FIXTURE)
    assert K.vertices == ("Zürich", 1, "1", (0, 2.5))
    assert K.simplices(1) == ((1, "Zürich"), (1, "1"), ("1", "Zürich"), ((0, 2.5), "1"))
    assert K.simplices(2) == (("1", 1, "Zürich"),)
    assert (K.positions[0, 2.5], flow.tolist()) == ((1.5, 1.25), [1.5, -2, 0, 0.1])
    height = ht.read_flow(FIXTURE, "height")[1]
    assert height.tolist() == [Fraction(1, 3), 2, Fraction(7, 2), 1]
    assert ht.read_weights(FIXTURE, "height")[1].keys() == {0}
    assert to_json(K, {"flow": (1, flow), "height": (0, height)}) == FIXTURE.read_text(encoding="utf-8")


@given(st.lists(LABELS, min_size=1, max_size=6, unique=True), st.data())
def test_everything_survives_a_round_trip(labels, data):
    simplex = st.lists(st.sampled_from(labels), min_size=1, max_size=4, unique=True)
    K = ht.SimplicialComplex(data.draw(st.lists(simplex, min_size=1, max_size=5)))
    K = K.with_positions([data.draw(st.tuples(NUMBERS, NUMBERS)) for _ in K.vertices])
    signals = {f"x{n}": (n, [data.draw(NUMBERS) for _ in K.simplices(n)]) for n in range(K.dim + 1)}
    back = load(to_json(K, signals).encode(), "a.json")
    assert (back.complex, back.complex.positions, back.notes) == (K, K.positions, [])
    assert list(map(type, back.complex.vertices)) == list(map(type, K.vertices))
    assert {name: (n, back.signal(name).tolist()) for name, (n, _) in signals.items()} == signals


def test_signals_as_dicts_and_large_integers_and_the_empty_complex(tmp_path):
    path, K = tmp_path / "a.json", ht.SimplicialComplex(np.array([[0, 1], [1, 2]]))
    ht.write(K, path, signals={"a": (1, {(2, 1): 4}), "b": (1, [10**30 + 1, 0])})
    assert [ht.read_flow(path, name)[1].tolist() for name in "ab"] == [[0, -4], [10**30 + 1, 0]]
    ht.write(ht.SimplicialComplex([]), path)
    assert ht.read(path).dim == -1


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    path, old = tmp_path / "a.json", ht.gallery.ring(3)
    ht.write(old, path)
    for K, signals in [
        (old, {"flow": (1, [1, 2])}),
        (old, {"flow": [1, 2, 3]}),
        (ht.SimplicialComplex([(object(),)]), None),
    ]:
        with pytest.raises((ValueError, TypeError)):
            ht.write(K, path, signals)

    def interrupt(descriptor):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        ht.write(ht.gallery.ring(4), path)
    assert ht.read(path) == old and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(("name", "message"), [("a.csv", r"\.json"), ("nowhere/a.json", "folder")])
def test_a_bad_place_to_write(tmp_path, name, message):
    with pytest.raises(ValueError, match=message):
        ht.write(ht.gallery.ring(3), tmp_path / name)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "version 2.*update"),
        ({"vertices": [1, 1, 2, 3]}, "twice"),
        ({"vertices": None}, "must be a list"),
        ({"simplices": [[[0, -1]]]}, r"\[0, -1\]"),
        ({"simplices": [[[0, 1, 2]]]}, "2 places"),
        ({"positions": [[0, 0]]}, "each of the 4"),
        ({"signals": {"x": {"dimension": 1, "values": [1]}}}, "1 values for 4"),
        ({"signals": {"x": {"dimension": 2, "values": [None]}}}, "holds None"),
        ({"signals": {"x": {"dimension": 2, "values": ["1e999999999"]}}}, "not a fraction"),
        ({"signals": {"x": [1]}}, '"dimension"'),
    ],
)
def test_a_damaged_file_is_refused(change, message):
    with pytest.raises(ValueError, match=message):
        load(json.dumps(json.loads(FIXTURE.read_bytes()) | change).encode(), "a.json")
