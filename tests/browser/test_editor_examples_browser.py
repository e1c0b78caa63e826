"""The editor's examples on a projector, and editing the surfaces among them."""

import pytest
from editor_hand import Hand
from playwright.sync_api import expect

from hodgetutor.widgets.editor.presets import PRESETS

CELL = "import hodgetutor as ht\neditor = ht.widgets.ComplexEditor()\neditor"
FLAWS = """(root, mayScroll) => {
    const flaws = [];
    for (const part of root.querySelectorAll(".hte-panel, .hte-summary, .hte-tabs, .hte-help")) {
        if (part.scrollWidth > part.clientWidth) flaws.push(`${part.className} is too wide`);
        if (!mayScroll && part.scrollHeight > part.clientHeight) flaws.push(`${part.className} is too tall`);
    }
    const frame = root.querySelector(".hte-canvas").getBoundingClientRect();
    const labels = [...root.querySelectorAll(".hte-canvas text")];
    const boxes = labels.map(label => label.getBoundingClientRect());
    const across = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left);
    const down = (a, b) => Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
    boxes.forEach((a, k) => {
        const name = labels[k].textContent;
        if (across(a, frame) < a.width - 1 || down(a, frame) < a.height - 1) flaws.push(`${name} is cut off`);
        // A box is a few pixels taller than its letters.
        if (boxes.slice(0, k).some(b => across(a, b) > 1 && down(a, b) > 4)) flaws.push(`${name} overlaps`);
    });
    return flaws;
}"""


@pytest.fixture
def hand(open_notebook):
    return Hand(open_notebook([CELL]))


def test_every_example_fits_every_panel_with_no_labels_on_top_of_each_other(hand):
    for name in list(PRESETS)[1:]:
        hand.example(name)
        hand.type("e0 = -2.25")
        for tab in ["groups", "boundaries", "laplacians", "flow", "simplices"]:
            hand.press(f"[data-tab={tab}]")
            if tab == "flow":
                hand.find("[data-part=irrotational]").hover()
            is_list = tab == "simplices" or (tab, name) == ("groups", "Minnesota roads")
            assert hand.root.evaluate(FLAWS, is_list) == [], (name, tab)


def test_a_long_name_keeps_off_the_edges_of_its_vertex(hand):
    hand.python("setattr(editor, 'complex', ht.SimplicialComplex([('bottom', 'centre'), ('centre', 'top')]))")
    hand.python("setattr(editor, 'complex', editor.complex.with_positions([(0, 0), (0, 1), (0, 2)]))")
    hand.notebook.settle()
    box, (x, _) = hand.find("text:text-is('centre')").bounding_box(), hand.spot("centre")
    assert not box["x"] < x < box["x"] + box["width"]


def test_either_copy_of_a_glued_simplex_acts_on_the_one_simplex(hand):
    hand.example("Klein bottle")
    expect(hand.find(".hte-guide-name")).to_have_text(["p", "q", "p", "q"])
    expect(hand.copies("v₀")).to_have_count(4)
    hand.page.mouse.move(*hand.spot("e₀′"))
    expect(hand.find(".hte-glow-1")).to_have_count(2)
    hand.drag("v₀", "v₀′", wait=False)
    assert hand.python("editor.complex == ht.gallery.klein_bottle()") == "True"
    expect(hand.alert).to_be_hidden()

    hand.press("[data-tool=flow]")
    hand.click("e₀′")
    hand.page.keyboard.type("3\n")
    expect(hand.find(".hte-value")).to_have_text(["3", "3"])
    hand.drag("v₁′", "v₂′")
    assert hand.python("editor.flow[editor.complex.index((1, 2))].item()") == "1.0"

    hand.press("[data-tool=erase]")
    hand.click("e₆′")
    expect(hand.summary).to_contain_text("b₁ = 2")
    hand.press("[data-tool=draw]")
    hand.drag("v₁′", "v₂′")
    expect(hand.copies("e₂₆")).to_have_count(2)
    hand.click("e₀′")
    expect(hand.copies("v₉")).to_have_count(2)

    hand.press("[data-tool=move]")
    first = hand.spot("v₉")
    hand.drag("v₉′", (30, 30))
    assert hand.spot("v₉") == first and hand.spot("v₉′") == pytest.approx(hand.spot((30, 30)), abs=1)
    hand.press("button:text-is('whole')")
    expect(hand.copies("v₀")).to_have_count(1)
    for _ in range(12):  # further back than there are steps
        hand.find("[data-do=undo]").click(force=True)
    expect(hand.summary).to_have_text("The empty complex")


def test_an_example_comes_up_in_full_view_whatever_was_done_to_the_last(hand):
    hand.example("Torus")
    corner = hand.spot("v₀")
    hand.press("[data-tab=boundaries]")
    hand.press("[title='Later columns']")
    hand.press("[data-tool=move]")
    for _ in range(2):
        hand.drag((5, 5), (700, 420))
    expect(hand.find(".hte-invitation")).to_contain_text("No vertex is in sight")
    hand.press("button:text-is('Code')")
    expect(hand.find(".hte-sheet")).to_be_visible()

    hand.find("select").focus()
    hand.example("Klein bottle")
    expect(hand.find(".hte-sheet")).to_have_count(0)
    expect(hand.find("th[data-j]").first).to_have_text("e₀")
    assert hand.spot("v₀") == corner
    hand.page.keyboard.press("ArrowDown")
    assert hand.python("editor.complex == ht.gallery.klein_bottle()") == "True"


def test_a_cell_that_is_run_again_and_a_second_view_stay_in_step(open_notebook):
    notebook = open_notebook([CELL, "editor"])
    notebook.run_all()
    hand = Hand(notebook)
    hand.example("Projective plane")
    hand.click("a₀")
    assert hand.python("editor.complex.count(2)") == "9"
    expect(notebook.widget(1).locator(".hte-summary")).to_contain_text("b₁ = 1")
