"""The sheaf editor under a real mouse and keyboard."""

from playwright.sync_api import expect

CELLS = [
    "import hodgetutor as ht\nfrom hodgetutor.course.demos import ch11",
    "ch11.sheaf_editor(ht.Sheaf.constant(ht.gallery.path(3)), [1, 1, 1])",
]


def test_numbers_are_picked_and_changed(open_notebook):
    nb = open_notebook(CELLS)
    widget = nb.widget(0)
    box = widget.get_by_label("Chosen number")

    def pick(name):
        nb.click_centre(widget.locator(f'[aria-label^="{name}"]'))
        nb.settle()

    pick("Entry 0 on v₂")
    widget.get_by_role("button", name="+ 1").click()
    expect(widget).to_contain_text("e₁ hears 1 from v₁ but 2 from v₂")
    expect(widget).to_contain_text("e₁: disagrees")
    expect(box).to_have_value("2")

    pick("The map from v₂ to e₁")
    box.click()  # which selects the old number
    box.press_sequentially("1/2", delay=30)
    expect(widget).to_contain_text("A section")
    pick("Entry 0 on v₀")  # without Enter: the text must not follow to the next number
    expect(box).to_have_value("1")
    expect(widget).to_contain_text("A section")

    nb.page.keyboard.type("25", delay=30)  # straight at the number, without a click in the box
    expect(widget).to_contain_text("e₀ hears 25 from v₀")
