"""The promises of docs/limits.md, which hold across the whole package."""

import ast
import re
import tracemalloc
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import hodgetutor as ht
from hodgetutor.files.reading import load
from hodgetutor.widgets.kit import ComplexScene, Explorer, MatrixScene, View

PACKAGE = Path(ht.__file__).parent
PAGE = Path(__file__).parents[1] / "docs" / "limits.md"
MARKUP, FORMULA = "<img src=x onerror=alert(1)>", "$\\frac{"


def test_the_page_lists_every_limit_with_its_value():
    in_code = {}
    for path in PACKAGE.rglob("*.py"):
        module = ".".join(path.relative_to(PACKAGE).with_suffix("").parts)
        for name, value in re.findall(r"(?m)^(MAX_\w+) = ([^#\n]+)", path.read_text(encoding="utf-8")):
            in_code[f"{module}.{name}"] = float(ast.literal_eval(value.strip()))
    rows = re.findall(
        r"(?m)^\|[^|]+\| ([\d,e]+) \|.*`([\w.]+\.MAX_\w+)` \|$", PAGE.read_text(encoding="utf-8")
    )
    assert {name: float(value.replace(",", "")) for value, name in rows} == in_code


@pytest.fixture(scope="module")
def huge():
    return ht.gallery.torus(100, 100)


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda K: ht.SimplicialComplex([range(60)]), "only the faces"),
        (lambda K: ht.gallery.simplex(59), "."),
        (lambda K: ht.clique_complex(nx.complete_graph(80)), "max_dim=2"),
        (lambda K: ht.spectrum(K, 1), "k="),
        (lambda K: ht.decompose(K, 1, np.ones(K.count(1), dtype=int), exact=True), "exact|float"),
        (lambda K: ht.smith_normal_form(K.boundary(2)), "homology"),
        (lambda K: load(b"[" * 10**6, "a.json"), "flat list"),
    ],
)
def test_too_much_is_refused_before_memory_fills(huge, call, advice):
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=advice):
            call(huge)
        assert tracemalloc.get_traced_memory()[1] < 200e6
    finally:
        tracemalloc.stop()


def test_displays_of_a_large_complex_are_short(huge):
    for shown in (huge, huge.boundary(2), ht.laplacian(huge, 1), ht.decompose(huge, 1, np.ones(30_000))):
        assert len(repr(shown)) < 5_000
        assert len(getattr(shown, "_repr_html_", str)()) < 50_000


@pytest.fixture
def hostile():
    return ht.SimplicialComplex([(MARKUP, FORMULA, "$x$")])


def test_labels_stay_text_in_tables_and_live_views(hostile):
    K = hostile
    tables = [K.boundary(1), ht.decompose(K, 0, [1, 2, 3]), ht.Sheaf.constant(K, 2).coboundary(0)]
    live = Explorer(
        lambda: View(ComplexScene(K, names=[0]), MatrixScene(K.boundary(1)), caption=MARKUP), alt=""
    )
    for html in [*(table._repr_html_() for table in tables), live.canvas.html]:
        assert "&lt;img" in html and "<img" not in html


def test_labels_stay_text_in_plots(hostile):
    K = hostile
    for figure in (
        ht.plot.complex(K, names=True),
        ht.plot.signal(K, 0, [1, 2, 3], names=True),
        ht.plot.stems(K, 0, [1, 2, 3]),
        ht.plot.matrix(K.boundary(1)),
    ):
        assert figure.png().startswith(b"\x89PNG")  # Matplotlib raises if it parses the unfinished formula
        assert not any(text.get_parse_math() and text.get_text() == "$x$" for text in figure.axes[0].texts)
