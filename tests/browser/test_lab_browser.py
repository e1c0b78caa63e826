"""The server that ``hodgetutor lab`` starts, and the fixtures' own ability to notice a fault."""

import urllib.error

import pytest
from labdriver import Notebook, Server

from hodgetutor.course import material


def test_lab_opens_the_first_chapter_of_a_full_copy_on_loopback(server):
    assert server.address.startswith("http://127.0.0.1:")
    assert "/lab/tree/00_start_here.ipynb?token=" in server.address
    listed = {item["name"] for item in server.request("api/contents")["content"]}
    assert {path.name for path in material.notebooks()} <= listed


def test_lab_wants_its_token(server):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        Server(server.address.partition("?")[0], server.folder).request("api/contents")


def test_faults_in_a_notebook_are_noticed(browser, server):
    cells = [
        "import ipywidgets\nbutton = ipywidgets.Button()\nbutton.on_click(lambda _: 1 / 0)\nbutton",
        "from IPython.display import HTML, Javascript\nJavascript('console.error(\"loud\")')",
        r"HTML(r'<p>\partial</p>')",
    ]
    notebook = Notebook(browser, server, cells)
    notebook.wait_until_ready()
    notebook.run_all()
    notebook.widget().locator("button").click()
    problems = "\n".join(notebook.problems())
    notebook.close()
    assert "ZeroDivisionError" in problems
    assert "loud" in problems
    assert r"raw LaTeX: \partial" in problems
