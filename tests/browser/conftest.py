"""One Chromium and one ``hodgetutor lab`` serve all browser tests."""

import os

import pytest
from labdriver import PATIENCE, Notebook, find_chromium, launch_chromium, running_lab
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=PATIENCE * 1000 / 10)


@pytest.fixture(scope="session")
def browser():
    if find_chromium() is None:
        reason = "no Chromium on PATH: install it, or name it in HODGETUTOR_CHROMIUM"
        if os.environ.get("HODGETUTOR_REQUIRE_BROWSER") == "1":
            pytest.fail(reason)
        pytest.skip(reason)
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with running_lab(tmp_path_factory.mktemp("lab")) as running:
        yield running


@pytest.fixture
def open_notebook(browser, server):
    """Open and run a chapter, given by name, or a list of code cells. Any problem fails the test."""
    opened = []

    def open_(notebook, run=True, **options):
        source = server.folder / f"{notebook}.ipynb" if isinstance(notebook, str) else notebook
        opened.append(Notebook(browser, server, source, **options))
        opened[-1].wait_until_ready()
        if run:
            opened[-1].run_all()
        return opened[-1]

    yield open_
    try:
        problems = [problem for notebook in opened for problem in notebook.problems()]
    finally:
        for notebook in opened:
            notebook.close()
    assert problems == []
