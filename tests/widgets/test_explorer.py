"""The explorer, its controls and the Smith stepper, without a browser."""

import base64
import re
from pathlib import Path

import ipywidgets
import numpy as np
import pytest

import hodgetutor as ht
from hodgetutor.widgets.kit import Button, Choice, Embedded, Explorer, Scene, Slider, Stepper, View


def counter():
    """A word that is spelled out letter by letter, and a dot that counts its clicks up to two."""

    def view(word, step, clicks):
        if clicks > 2:
            raise ValueError("Two clicks are enough.")
        scene = Scene(50, 50)
        scene.circle((25, 25), 5, key=("dot", 0))
        return View(scene, caption=f"{word[: step + 1]} {clicks}")

    controls = {
        "word": Choice("Word", {"short": "ab", "long": "wxyz"}, resets=["step"]),
        "step": Stepper("Step", lambda values: len(values["word"])),
        "clear": Button("Clear", resets=["clicks"]),
    }
    return Explorer(
        view, controls, state={"clicks": 0}, on_click=lambda _, v: {"clicks": v["clicks"] + 1}, alt="A dot"
    )


def test_the_stepper_stays_in_a_range_that_follows_a_choice():
    widget = counter()
    stepper = widget.controls["step"]
    assert stepper.back.disabled
    for _ in range(3):
        stepper.forward.click()
    assert (widget.caption, stepper.forward.disabled) == ("ab 0", True)
    widget.controls["word"].widget.index = 1
    assert (widget.caption, len(stepper.options)) == ("w 0", 4)
    widget.set(word="short")
    widget.set(step=3, word="long")
    stepper.back.click()
    assert widget.caption == "wxy 0"


def test_an_error_is_shown_and_recorded_and_loses_nothing():
    widget = counter()
    for _ in range(3):
        widget.click(("dot", 0))
    assert [str(error) for error in widget.errors] == [widget.error] == ["Two clicks are enough."]
    assert "Two clicks are enough." in widget.canvas.html and "<circle" in widget.canvas.html
    assert widget.values["clicks"] == 2
    widget.controls["clear"].press()
    assert (widget.caption, widget.error) == ("a 0", "")


def test_messages_from_the_browser():
    widget = counter()
    for message in ({"click": "('dot', 0)"}, {"click": "'gone'"}, {}, None):
        widget.canvas._handle_custom_msg(message, [])
    assert (widget.caption, widget.errors) == ("a 1", [])


def test_unknown_names_and_keys_are_refused():
    with pytest.raises(ValueError, match="no value 'colour'"):
        counter().set(colour=1)
    with pytest.raises(ValueError, match="No shape has the key 7"):
        counter().click(7)


def test_frames_cover_the_stepper_and_leave_the_widget_alone():
    widget = counter()
    widget.set(step=1)
    widget.click(("dot", 0))
    frames = widget.frames(word="long")
    assert [re.search(r">(\w+ 1)<", html)[1] for html in frames.html] == ["w 1", "wx 1", "wxy 1", "wxyz 1"]
    assert (frames.label, frames.setting) == ("Step", "Word: long")
    assert (widget.caption, widget.frames().start) == ("ab 1", 1)


def test_two_sliders_have_no_frames():
    controls = {name: Slider(name, np.linspace(0, 1, 11), 0.3) for name in "xy"}
    widget = Explorer(lambda x, y: View(caption=f"{x + y:.1f}"), controls, alt="A sum")
    assert (widget.frames(), widget.caption) == (None, "0.6")


def test_an_embedded_widget_is_observed():
    box = ipywidgets.Text("a")
    widget = Explorer(lambda text: View(caption=text.upper()), {"text": Embedded(box)}, alt="Capitals")
    box.value = "b"
    assert widget.caption == "B" and box in widget.children


def test_a_widget_displays_live_as_a_picture_and_as_text():
    widget = counter()
    data, metadata = widget._repr_mimebundle_()
    assert data["application/vnd.jupyter.widget-view+json"]["model_id"] == widget.model_id
    assert base64.b64decode(data["image/png"]).startswith(b"\x89PNG")
    assert data["text/plain"] == "Live view: A dot\nWord: short; Step: 0\na 0"
    assert metadata["image/png"]["alt"] == "A dot"


def test_the_example_in_the_manual_runs():
    manual = (Path(__file__).parents[2] / "docs" / "widgets.md").read_text(encoding="utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], names)
    assert names["picker"].errors == []


def entries(scene):
    return [shape.text for shape in scene.shapes if shape.kind == "text"][:4]


def test_the_smith_stepper_goes_forwards_and_back():
    stepper = ht.widgets.smith_stepper([[2, 0], [0, 3]])
    control, shown = stepper.controls["step"], []
    while not control.forward.disabled:
        shown.append(stepper.canvas.html)
        previous = entries(stepper.view.scenes[-1])
        control.forward.click()
        assert entries(stepper.view.scenes[0]) == previous  # each step starts where the last one ended
    assert entries(stepper.view.scenes[0]) == ["1", "0", "0", "6"]
    while shown:
        control.back.click()
        assert stepper.canvas.html == shown.pop()
    stepper.set(over="Z₂", step=99)
    assert entries(stepper.view.scenes[0]) == ["1", "0", "0", "0"]


@pytest.mark.parametrize(
    ("matrix", "numbers", "rank"),
    [
        (ht.gallery.ring(3).boundary(1, over="Z2"), ["Z₂"], 2),
        (np.eye(2), ["Z₂", "Z"], 2),
        ([[0.5, 1], [1, 2]], ["Q"], 1),
        (ht.gallery.ring(3).boundary(2), ["Z₂", "Z"], 0),
    ],
)
def test_the_smith_stepper_offers_the_numbers_that_suit_the_matrix(matrix, numbers, rank):
    stepper = ht.widgets.smith_stepper(matrix)
    assert stepper.controls["over"].texts == numbers
    assert f"rank {rank}," in stepper.frames().html[-1]
    assert stepper.errors == []


def test_the_smith_stepper_refuses_a_large_matrix():
    with pytest.raises(ValueError, match="too large to follow"):
        ht.widgets.smith_stepper(ht.gallery.ring(99).boundary(1))
