"""The widgets of chapters 7 to 9 that are driven by clicks on a drawing."""

from playwright.sync_api import expect


def click(nb, widget, key):
    box = nb.widget(widget).locator(f'[data-key="{key}"]').first.bounding_box()
    nb.page.mouse.click(box["x"] + box["width"] * 0.55, box["y"] + box["height"] * 0.55)
    nb.settle()


def test_chords_triangles_and_heat_follow_the_mouse(open_notebook):
    imports = "from hodgetutor.course.demos import ch07, ch08, ch09"
    nb = open_notebook([imports, "ch07.chord_explorer()", "ch08.filling_explorer()", "ch09.heat_explorer()"])
    click(nb, 0, (0,))
    click(nb, 0, (16,))
    expect(nb.widget(0)).to_contain_text("Chords: 1.")
    click(nb, 1, (0, 1, 4))
    expect(nb.widget(1)).to_contain_text("1 of 8 triangles are filled")
    click(nb, 2, (7,))
    assert nb.evaluate("_.values['start']") == "(7,)"
