import numpy as np
import pytest

import hodgetutor as ht
from hodgetutor.course.exercises import answers
from hodgetutor.course.exercises.checking import Wrong, judge


def is_three(answer):
    if answers.as_int(answer) != 3:
        raise Wrong("<Count> again.")
    return "Three it is."


@pytest.mark.parametrize("answer", [..., None, [1, ...], {"a": ...}])
def test_a_blank_is_not_answered(answer):
    verdict = judge("0.0", is_three, answer)
    assert not verdict.answered and not verdict and "not answered yet" in repr(verdict)


@pytest.mark.parametrize("answer", [3, 3.0, np.int64(3), np.array([3])])
def test_any_spelling_of_a_right_answer_passes(answer):
    assert judge("0.0", is_three, answer).passed


@pytest.mark.parametrize(("answer", "hint"), [(4, "again"), ("3", "a number"), (2.5, "whole number")])
def test_a_wrong_answer_gets_a_hint_as_text(answer, hint):
    verdict = judge("0.0", is_three, answer)
    assert not verdict.passed and hint in verdict.message and "<Count>" not in verdict._repr_html_()


def test_a_learners_failing_function_gives_a_sentence():
    assert "ZeroDivisionError" in judge("0.0", lambda f: f(), lambda: 1 / 0).message


def test_a_chain_may_be_a_list_of_simplices():
    assert list(answers.as_chain([(1, 0), (1, 2)], ht.gallery.ring(3), 1)) == [-1, 1, 0]


def test_a_choice_explains_each_option():
    options = {"a": "Too few.", "b": "Just so."}
    assert answers.choose(" (B) ", "b", options) == "Just so."
    with pytest.raises(Wrong, match="Too few"):
        answers.choose("a", "b", options)
    with pytest.raises(Wrong, match='"a", "b"'):
        answers.choose(1, "b", options)


@pytest.mark.parametrize("name", ["99.1", "2.999", 2.1])
def test_an_unknown_exercise_is_an_error(name):
    with pytest.raises(ValueError, match="no exercise"):
        ht.exercises.check(name, 1)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("0.6", [-0.29, -0.52, 0.80]),
        ("5.2", [0.67, 2, 1]),
        ("5.5", [1.33, 1.33, 0.33]),
        ("6.3", [1, 1, 0.67, 1, 0.33, 0.33]),
        ("8.5", [0.67, 0.67, 1]),
        ("9.3", ht.Filter(1, down=[-0.75, 0.125], up=[-0.33])),
    ],
)
def test_a_right_answer_that_is_rounded_is_not_called_a_misconception(name, answer):
    assert "If you rounded" in ht.exercises.check(name, answer).message


@pytest.mark.parametrize(
    ("name", "answer", "reply"),
    [
        ("0.2", [[1], [1], [1]], "M x = 0"),
        ("0.5", ([2, 2, 2], [2, -1]), "[2, -1] should have 3 entries"),
        ("1.2", (5, 9), "both faces"),
        ("2.3", [(0, 1), (1, 3)], "(1, 3) is not an edge"),
        ("2.5", "3", "quotation marks"),
        ("10.4", lambda x, y: (1, 0) + (-y, x), "each component"),  # noqa: RUF005
    ],
)
def test_a_reply_about_form_points_at_the_fault(name, answer, reply):
    assert reply in ht.exercises.check(name, answer).message
