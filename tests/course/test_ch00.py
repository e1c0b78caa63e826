"""Chapter 0: hints for typical wrong answers, and what the text promises of the editors."""

import numpy as np
import pytest

import hodgetutor as ht
from hodgetutor.course.demos import ch00 as demo


def editor_after(*entries, example=demo.two_triangles):
    K, flow = example()
    editor = ht.widgets.ComplexEditor(K, flow=flow)
    for entry in entries:
        editor.type(entry)
    return editor


def shares(editor):
    return list(ht.decompose(editor.complex, 1, editor.flow).shares.values())


@pytest.mark.parametrize(
    ("name", "answer", "hint"),
    [
        ("0.1", ht.gallery.ring(3), "the editor itself"),
        ("0.2", [0, 0, 0], "zero vector"),
        ("0.2", [1, -1, 0], "M x = (1, −2, 1)"),
        ("0.3", (3, 0), "not independent"),
        ("0.3", (1, 2), "at least 2"),
        ("0.3", (2, 2), "add up to 4"),
        ("0.4", [1, -1, 0], "x = (1, 0, 0)"),
        ("0.5", ([1, 1, 1], [3, 0, 0]), "dot product is 3"),
        ("0.5", ([2, -1, -1], [2, 2, 2]), "not in the kernel"),
        ("0.5", ([1, 1, 1], [2, -1, -1]), "p + q = (3, 0, 0)"),
        ("0.5", [2, 2, 2], "both vectors"),
        ("0.6", [1, 1, 1], "eigenvalue is 0"),
        ("0.6", [1, 0, 0], "L u = (2, −1, −1)"),
    ],
)
def test_wrong_answers_get_their_hint(name, answer, hint):
    verdict = ht.exercises.check(name, answer)
    assert not verdict.passed and hint in verdict.message


@pytest.mark.parametrize(("name", "answer"), [("0.2", [-0.1] * 3), ("0.4", [1, 1, 1]), ("0.6", [5, -2, -3])])
def test_other_right_answers_pass(name, answer):
    assert ht.exercises.check(name, answer).passed


def test_the_first_exercise_names_the_part_that_is_left():
    for entries, hint in [
        ([], "irrotational"),
        (["2 3 = 0"], "solenoidal"),
        (["remove 1; 2; 4; 5"], "no flow"),
    ]:
        verdict = ht.exercises.check("0.1", editor_after(*entries))
        assert not verdict.passed and hint in verdict.message
    assert ht.exercises.check("0.1", editor_after("remove 3; 4")).passed


@pytest.mark.parametrize(
    ("entries", "holes", "expected"),
    [
        ([], 1, [0.4, 0.3, 0.3]),
        (["0 1 2"], 0, [0.4, 0, 0.6]),
        (["remove 3 4 5"], 2, [0.4, 0.6, 0]),
        # The bridge's effective resistance is 1 in parallel with 2/3 + 1 + 2/3, which is 7/10.
        (["remove 3 4 5", "0 5"], 3, [0.4 * 0.7, 1 - 0.4 * 0.7, 0]),
    ],
)
def test_two_triangles_behave_as_told(entries, holes, expected):
    editor = editor_after(*entries)
    assert ht.betti(editor.complex)[1] == holes
    assert shares(editor) == pytest.approx(expected)


def test_the_lake_behaves_as_told():
    before = shares(editor_after(example=demo.lake))
    assert ht.betti(editor_after("remove 9", example=demo.lake).complex) == (1, 1, 0)
    second_island = editor_after("remove 12", example=demo.lake)
    assert ht.betti(second_island.complex) == (1, 2, 0)
    assert (round(before[2], 2), round(shares(second_island)[2], 2)) == (0.22, 0.06)
    assert shares(second_island)[1] > before[1]

    K, flow = demo.lake()
    xy = np.array(list(K.positions.values()))[K.vertex_indices(1)]
    assert ht.decompose(K, 1, flow).irrotational @ (xy[:, 1, 0] - xy[:, 0, 0]) > 0  # it runs to the right
