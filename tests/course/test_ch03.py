"""Chapter 3: the checks give useful hints, and the glued squares are the surfaces that they claim to be."""

import numpy as np
import pytest

import hodgetutor as ht
from hodgetutor.course.demos import ch03 as demo
from hodgetutor.course.demos.ch03.squares import KLEIN, PROJECTIVE, SURFACES, TORUS, Square
from hodgetutor.course.demos.ch03.surfaces import GRIDS, bent
from hodgetutor.widgets.editor.presets import PRESETS

GROUPS = {TORUS: ["Z", "Z²", "Z"], KLEIN: ["Z", "Z ⊕ Z/2", "0"], PROJECTIVE: ["Z", "Z/2", "0"]}


@pytest.mark.parametrize(
    ("name", "answer", "hint"),
    [
        ("3.1", [1, 1, 1], "not a cycle"),
        ("3.1", [-1, 1, 1], "other way"),
        ("3.1", [0, 0, 0], "exactly once"),
        ("3.2", [1, 1, 1, 1], "not a cycle"),
        ("3.2", [0, 0, 0, 0], "find another"),
        ("3.2", [0.5, -0.5, 0.5, -0.5], "whole numbers"),
        ("3.3", "c", "nothing fills the rim"),
        ("3.4", [[2, 0], [0, 6]], "on the diagonal"),
        ("3.4", [4, 6], "4 does not divide 6"),
        ("3.4", [1, 12], "greatest common divisor"),
        ("3.4", [2, 2], "determinant"),
        ("3.4", [2, -6], "positive"),
        ("3.5", [4, 4], "Over Q"),
        ("3.5", [2, 4], "Over Z₂"),
        ("3.6", ht.gallery.torus(), "H₁ = Z²"),
        ("3.6", ht.gallery.ring(), "H₂ = 0"),
    ],
)
def test_a_wrong_answer_hears_what_is_wrong(name, answer, hint):
    verdict = ht.exercises.check(name, answer)
    assert not verdict.passed and hint in verdict.message


def test_any_multiple_of_the_skin_passes():
    assert ht.exercises.check("3.2", [3, -3, 3, -3]).passed


@pytest.mark.parametrize("surface", SURFACES)
def test_a_glued_square_is_its_surface_and_its_sides_generate(surface):
    for square in (Square(surface), Square(surface, *GRIDS[surface])):
        K = square.glued
        assert K.count(2) == square.flat.count(2)
        assert set(abs(K.boundary(2).toarray()).sum(axis=1)) == {2}
        assert [str(ht.homology(K, n)) for n in range(3)] == GROUPS[surface]
    square = Square(surface)
    K, loops = square.glued, np.column_stack([square.chain(name) for name in square.loops])
    assert not (K.boundary(1).toarray() @ loops).any()
    spanned = ht.smith_normal_form(np.hstack([K.boundary(2).toarray(), loops]))
    assert spanned.invariant_factors == (1,) * (K.count(1) - K.boundary(1).rank())  # all of the cycles


@pytest.mark.parametrize("surface", SURFACES)
def test_glued_points_meet_in_space(surface):
    square = Square(surface, *GRIDS[surface])
    positions = bent(square).positions
    for copies in square.loops.values():
        one, other = ([positions[point] for point in copy] for copy in copies)
        assert np.allclose(one, other, atol=0.08)


@pytest.mark.parametrize(("surface", "rim"), [(TORUS, "0"), (KLEIN, "2q"), (PROJECTIVE, "2p")])
def test_paving_leaves_the_boundary_in_the_table(surface, rim):
    paving = demo.paving()
    paving.set(square=surface, count=18)
    assert f"their sum is {rim}." in paving.caption
    paving.set(over="Z2")
    assert "their sum is 0." in paving.caption


def test_the_two_triangles_have_the_smith_forms_in_the_text():
    stepper = ht.widgets.smith_stepper([[1, -1], [1, 1], [-1, 1]])
    assert "rank 2, invariant factors 1, 2." in stepper.frames().html[-1]
    assert "rank 1, invariant factors 1." in stepper.frames(over="Z₂").html[-1]


def test_the_stepper_finds_the_bases_that_the_text_finds_by_hand():
    form = ht.smith_normal_form([[1, -1], [1, 1], [-1, 1]])
    assert form.V.toarray().T.tolist() == [[1, 0], [1, 1]]  # a₀ and a₀ + a₁
    assert form.U.sympy().inv().T.tolist() == [[1, 1, -1], [0, 1, 0], [0, 0, 1]]  # p + q − r, q and r
    assert len(form.steps) == 3 and form.steps[2].text.startswith("Add column 0 to column 1")


def test_the_second_generator_on_the_bottle_is_the_torsion():
    K = ht.gallery.klein_bottle(3)
    boundaries = K.boundary(2).toarray()
    quotients = [  # counting one generator as zero leaves the group of the other
        ht.smith_normal_form(np.column_stack([boundaries, cycle])).invariant_factors
        for cycle in ht.homology(K, 1).generators
    ]
    assert quotients == [(1,) * 18 + (2,), (1,) * 18]


def test_the_steps_in_the_editor():
    editor = ht.widgets.ComplexEditor(ht.SimplicialComplex([(0, 1, 3), (1, 2, 3), (2, 0, 3)]))
    for text, groups in [("flip e2", ["Z", "0", "0"]), ("0 1 2", ["Z", "0", "Z"])]:
        editor.type(text)
        assert [str(ht.homology(editor.complex, n)) for n in range(3)] == groups
    plane = PRESETS["Projective plane"]()
    assert (ht.betti(plane, "Q"), ht.betti(plane, "Z2")) == ((1, 0, 0), (1, 1, 1))


def test_the_paved_klein_bottle_is_numbered_like_the_one_in_the_gallery():
    assert set(Square(KLEIN).glued.simplices(2)) == set(ht.gallery.klein_bottle(3).simplices(2))
