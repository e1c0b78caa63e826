"""What chapter 6 asks the learner to try in the editor."""

import numpy as np
from editor_hand import Hand
from playwright.sync_api import expect

CELL = """import hodgetutor as ht
from hodgetutor.course.demos.ch04.explorers import KITE
ht.widgets.ComplexEditor(KITE, panels=["laplacians", "boundaries"])"""


def test_filling_and_emptying_the_kite_changes_the_kernel(open_notebook):
    hand = Hand(open_notebook([CELL]))
    kernel = hand.find(".hte-kernel h4")

    def laplacian(part):
        hand.press(f'[aria-label="Part"] button:text-is("{part}")')
        return hand.matrix()

    def click_inside(*corners):
        hand.page.mouse.click(*np.mean([hand.spot(name) for name in corners], axis=0))
        hand.wait()

    expect(kernel).to_have_text("dim ker L₁ = 1")
    down, up = laplacian("down"), laplacian("up")
    click_inside("v₁", "v₂", "v₃")
    assert laplacian("down") == down and laplacian("up") != up
    laplacian("full")
    expect(kernel).to_have_text("dim ker L₁ = 0")

    click_inside("v₁", "v₂", "v₃")
    click_inside("v₀", "v₁", "v₂")
    expect(kernel).to_have_text("dim ker L₁ = 2")

    hand.press('[aria-label="Dimension"] button:text-is("L₀")')
    hand.click((40, 40))
    expect(kernel).to_have_text("dim ker L₀ = 2")
    assert hand.matrix()[-1] == [0] * 5
