import numpy as np
import pytest

import hodgetutor as ht
from hodgetutor.course.demos import ch07 as demo


@pytest.mark.parametrize(
    "name, answer, hint",
    [
        ("7.1", 24, "divide by xᵀx"),
        ("7.1", 2, "drop of ±2"),
        ("7.1", 12, "squares"),
        ("7.2", [0, 0, 2, 4, 4, 4], "7 eigenvalues"),
        ("7.2", [0, 0, 2, 2, 4, 4, 4], "each as often"),
        ("7.3", [2, 0, 4, 0], "has the coefficients (3, "),
        ("7.4", (0, 16), "differs by 2.00"),
        ("7.4", (3, 4), "neighbours"),
        ("7.4", (3, 40), "from 0 to 31"),
        ("7.5", (662, 0.000845), "have two"),
        ("7.5", (2, 0.000845), "3303 eigenvalues"),
        ("7.5", (663, 0.002077), "count is right"),
    ],
)
def test_wrong_answers_get_their_hint(name, answer, hint):
    verdict = ht.exercises.check(name, answer)
    assert not verdict.passed and hint in verdict.message


def test_other_right_answers_pass():
    assert ht.exercises.check("7.2", [4, 4, 4, 2, 0, 0, 0]) and ht.exercises.check("7.4", [8, 24])


def test_mode_browser_shows_a_zero_for_each_hole_and_the_shared_eigenvalue():
    w = demo.mode_browser()
    for shape, holes in [("No hole", 0), ("Two holes", 2), ("One hole", 1)]:
        w.set(shape=shape)
        for k in range(4):
            w.click(k)
            assert ("is harmonic" in w.caption) == (k < holes)
            assert ("‖∂₁u‖² = 0 " in w.caption) == ("is irrotational" not in w.caption)
    w.click(1)
    assert "irrotational, with eigenvalue 0.592" in w.caption
    w.set(n=0)
    w.click(1)
    assert "eigenvalue 0.592" in w.caption and not w.errors


def test_the_spike_turns_back_at_four_and_chords_only_add_roughness():
    x = ht.lecture.ring_signal(3)
    roughness = [np.dot(*demo.energy_by_eigenvalue(ht.lecture.ring(chords), x)) for chords in range(25)]
    assert roughness[0] == pytest.approx(2 - 2 * np.cos(6 * np.pi / 32)) and min(np.diff(roughness)) > -1e-12
    w = demo.chord_explorer()
    w.set(periods=16)
    assert "4.00, holds 100%" in w.caption
    w.set(periods=15)
    before = w.caption
    w.set(periods=17)
    assert w.caption == before and "3.96, holds 100%" in before


def test_two_clicks_add_a_chord_and_two_more_remove_it():
    w = demo.chord_explorer()
    for ends, chords, pure in [
        ((5, 27), 1, True),
        ((0, 16), 2, False),
        ((16, 0), 1, True),
        ((3, 3), 1, True),
    ]:
        for vertex in ends:
            w.click((vertex,))
        assert f"Chords: {chords}." in w.caption and ("100%" in w.caption) == pure
