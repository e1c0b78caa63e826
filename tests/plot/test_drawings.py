from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from matplotlib.colors import to_hex

import hodgetutor as ht
from hodgetutor.plot.surfaces import hidden
from hodgetutor.plot.values import short_number

COLOURS = ht.plot.COLOURS
TRIANGLE = ht.SimplicialComplex([(0, 1), (1, 2), (2, 0), (0, 1, 2)], positions=[(0, 0), (1, 0), (0, 1)])
HOUSE = ht.SimplicialComplex([(0, 1), (1, 2), (2, 0), (1, 3), (3, 2), (0, 1, 2)])


def marks(figure, gid, panel=0):
    (found,) = [c for c in figure.axes[panel].collections if c.get_gid() == gid]
    return found


def texts(figure, panel=0):
    return [text.get_text() for text in figure.axes[panel].texts]


def headings(arrows):
    """An arrowhead's first corner is its tip."""
    tips = np.array([path.vertices[0] for path in arrows.get_paths()])
    return tips / np.linalg.norm(tips, axis=1, keepdims=True)


def turns_anticlockwise(arrows):
    (x0, y0), (x1, y1) = arrows.get_paths()[0].vertices[:2]
    return x0 * y1 - x1 * y0 > 0


def test_a_complex_has_its_simplices_and_names():
    figure = ht.plot.complex(TRIANGLE, labels={(1, 0): "mine"})
    assert marks(figure, "vertices").get_offsets().tolist() == [[0, 0], [1, 0], [0, 1]]
    assert marks(figure, "edges").get_segments()[2].tolist() == [[0, 1], [0, 0]]
    assert texts(figure) == ["v₀", "v₁", "v₂", "mine", "e₁", "e₂", "a₀"]
    assert texts(ht.plot.complex(TRIANGLE, names=[2])) == ["a₀"]


def test_arrows_follow_orientations():
    figure = ht.plot.complex(TRIANGLE, arrows=True)
    assert headings(marks(figure, "edge arrows"))[[0, 2]] == pytest.approx(np.array([[1, 0], [0, -1]]))
    assert turns_anticlockwise(marks(figure, "triangle arrows"))
    flipped = ht.plot.complex(TRIANGLE.flip((0, 1)).flip((0, 1, 2)), arrows=True)
    assert headings(marks(flipped, "edge arrows"))[0] == pytest.approx([-1, 0])
    assert not turns_anticlockwise(marks(flipped, "triangle arrows"))


def test_highlights_pick_out_simplices():
    figure = ht.plot.complex(TRIANGLE, highlight=[(0, 2)], second=[1])
    assert [s.tolist() for s in marks(figure, "accent").get_segments()] == [[[0, 1], [0, 0]]]
    assert marks(figure, "second").get_offsets().tolist() == [[1, 0]]
    solid = ht.plot.complex(ht.gallery.simplex(3), highlight=[(0, 1, 2, 3)])
    assert len(marks(solid, "accent").get_paths()) == 4


def test_a_chain_shows_direction_and_multiplicity():
    figure = ht.plot.chain(TRIANGLE, 1, {(1, 0): 2}, [0, 1, 0], legend=["z", "w"], names=False)
    assert headings(marks(figure, "chain 0 arrows"))[0] == pytest.approx([-1, 0])
    assert to_hex(marks(figure, "chain 1").get_color()[0]) == COLOURS["second"]
    assert texts(figure) == ["2"]
    assert [text.get_text() for text in figure.axes[0].get_legend().get_texts()] == ["z", "w"]


def test_a_flow_looks_the_same_whatever_the_orientations():
    flow = {(1, 0): 3, (2, 0): 1}
    for K in (TRIANGLE, TRIANGLE.flip((0, 1))):
        figure = ht.plot.signal(K, 1, flow)
        assert headings(marks(figure, "signal arrows")) == pytest.approx(np.array([[-1, 0], [0, -1]]))
        wide, narrow = marks(figure, "signal").get_linewidths()
        assert wide > 2 * narrow
        assert texts(figure) == ["3", "1"]


def test_a_signed_flow_keeps_the_orientations():
    figure = ht.plot.signal(TRIANGLE, 1, [Fraction(-1, 3), 0, 1], signed=True)
    assert headings(marks(figure, "signal arrows"))[0] == pytest.approx([1, 0])
    assert texts(figure) == ["−1/3", "0", "1"]


def test_colours_carry_sign_and_size():
    dots = marks(ht.plot.signal(TRIANGLE, 0, [5, -5, 0]), "signal")
    colours = {tuple(p): to_hex(c) for p, c in zip(dots.get_offsets(), dots.get_facecolors(), strict=True)}
    assert (colours[0, 0], colours[1, 0]) == (COLOURS["positive"], COLOURS["negative"])
    red, _, blue, _ = marks(ht.plot.signal(TRIANGLE, 2, [-1]), "signal").get_facecolors()[0]
    assert blue > red


def test_stems_are_in_proportion_and_stand_on_their_simplices():
    stems = np.array(marks(ht.plot.stems(ht.gallery.path(4), 1, [2, -1, 0]), "stems").get_segments())
    assert stems[:, 0].tolist() == [[0.5, 0], [1.5, 0], [2.5, 0]]
    assert stems[:, 1, 1] / stems[0, 1, 1] == pytest.approx([1, -0.5, 0])


def test_the_parts_share_one_scale():
    # Round the filled triangle once, plus twice the drop from v₃: energies 3 and 8.
    figure = ht.plot.parts(HOUSE, 1, [1, 1, 1, -2, 2])
    assert [ax.get_title() for ax in figure.axes][1:] == [
        "= irrotational (73%)",
        "+ harmonic (0%)",
        "+ solenoidal (27%)",
    ]
    whole = marks(figure, "signal").get_linewidths()
    assert marks(figure, "signal", 1).get_linewidths() == pytest.approx(whole[3:])
    assert marks(figure, "signal", 3).get_linewidths() == pytest.approx(whole[:3])
    assert marks(figure, "signal", 2).get_segments() == []
    assert to_hex(marks(figure, "signal", 3).get_color()[0]) == COLOURS["solenoidal"]
    exact = ht.plot.parts(HOUSE, 1, ht.decompose(HOUSE, 1, [1, 0, 0, 0, 0], exact=True))
    assert texts(exact, 3) == ["1/3"] * 3


def test_kinds_differ_in_colour_and_marker():
    E = ht.spectrum(HOUSE, 1)
    drawn = {line.get_label(): line for line in ht.plot.spectrum(E).axes[0].lines}
    kinds = ["irrotational", "harmonic", "solenoidal"]
    assert [drawn[kind].get_color() for kind in kinds] == [COLOURS[kind] for kind in kinds]
    assert len({drawn[kind].get_marker() for kind in kinds}) == 3
    assert drawn["irrotational"].get_ydata() == pytest.approx([2, 4, 4])  # the graph is K₄ less an edge
    drawn = {line.get_label(): line for line in ht.plot.fourier(E, [1, 1, 1, 0, 0]).axes[0].lines}
    assert abs(drawn["solenoidal"].get_ydata()) == pytest.approx([np.sqrt(3)])


def test_curves_differ_in_more_than_colour():
    ax = ht.plot.lines([1, 2], {"a": [1, 4], "harmonic": [2, 3]}, log="y").axes[0]
    assert [line.get_ydata().tolist() for line in ax.lines] == [[1, 4], [2, 3]]
    assert ax.lines[0].get_linestyle() != ax.lines[1].get_linestyle()
    assert (ax.lines[1].get_color(), ax.get_yscale()) == (COLOURS["harmonic"], "log")


def test_a_matrix_shows_entries_and_labels():
    figure = ht.plot.matrix(ht.gallery.path(2).boundary(1))
    assert texts(figure) == ["1", "−1"]
    assert [label.get_text() for label in figure.axes[0].get_yticklabels()] == ["v₀", "v₁"]


def test_a_triangle_hides_only_what_lies_behind_it():
    corners = np.array([[(0, 0, 0), (4, 0, 4), (0, 4, 0)]], dtype=float)
    points = np.array([(1, 1, 0.5), (1, 1, 1), (1, 1, 2), (3, 3, -5)])
    assert hidden(points, corners).tolist() == [True, False, False, False]


@pytest.mark.parametrize(("elevation", "in_view"), [(90, True), (-90, False)])
def test_a_loop_on_top_of_a_torus_is_hidden_from_below(elevation, in_view):
    loop = {(4 * i + 1, 4 * ((i + 1) % 6) + 1): 1 for i in range(6)}
    figure = ht.plot.surface(ht.gallery.torus(6, 4), loop, view=(elevation, 0))
    assert bool(marks(figure, "chain 0").get_segments()) == in_view
    assert bool(len(marks(figure, "chain 0 hidden").get_offsets())) != in_view


def test_labels_do_not_overlap_on_the_screen():
    figure = ht.plot.complex(ht.gallery.annulus(4), arrows=True, names=[0, 1, 2])
    figure.canvas.draw()
    boxes = [text.get_window_extent().padded(-2) for text in figure.axes[0].texts]
    assert len(boxes) > 28
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


def test_a_large_complex_is_a_few_collections_without_labels():
    K = ht.gallery.grid(50, 50)
    figure = ht.plot.signal(K, 1, np.ones(K.count(1)))
    assert len(figure.axes[0].collections) <= 5 and not texts(figure)
    assert texts(ht.plot.complex(K, labels={(0,): "here"})) == ["here"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "K", [ht.SimplicialComplex([]), ht.gallery.simplex(0), TRIANGLE.with_positions([(1, 1)] * 3)]
)
def test_degenerate_complexes_draw(K):
    figure, axes = ht.plot.panels(6, width=600, height=300)
    ht.plot.complex(K, arrows=True, ax=axes[0])
    ht.plot.surface(K, np.ones(K.count(1)), ax=axes[1])
    ht.plot.stems(K, 0, np.zeros(K.count(0)), ax=axes[2])
    for n in range(3):
        ht.plot.signal(K, n, np.zeros(K.count(n)), ax=axes[3 + n])
    assert figure.png().startswith(b"\x89PNG") and ht.plot.complex(K).png().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("value", "limit", "text"),
    [
        (2 / 3, 1, "0.67"),
        (-1e-17, 1, "0"),
        (-12.34, 50, "−12.3"),
        (1234.5, 2000, "1235"),
        (2e-9, 3e-9, "2e−09"),
    ],
)
def test_numbers_are_short(value, limit, text):
    assert short_number(value, limit) == text


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda K: ht.plot.chain(K, 3), "up to dimension 2"),
        (lambda K: ht.plot.complex(K, labels=["a"]), "dict by simplex"),
        (lambda K: ht.plot.parts(K, 0, ht.decompose(K, 1, [1, 2, 3])), "another complex or dimension"),
        (lambda K: ht.plot.parts(K, 1, [1, 2, 3], columns="two"), "give 4 for a row"),
        (lambda K: ht.plot.surface(K, view=("up", "left")), "angles"),
        (lambda K: ht.plot.matrix(np.array([[1j]])), "real numbers"),
        (lambda K: ht.plot.matrix([[1, 2], [3]]), "rows of one length"),
        (lambda K: ht.plot.matrix([[1]], limit=-1), "positive"),
        (lambda K: ht.plot.lines([1], np.array([1j])), "real numbers"),
    ],
)
def test_what_cannot_be_drawn_truthfully_is_refused(draw, words):
    with pytest.raises((TypeError, ValueError), match=words):
        draw(ht.gallery.ring(3))


def test_letters_that_the_font_lacks_give_one_warning():
    with pytest.warns(UserWarning, match="show as boxes") as caught:
        ht.plot.complex(ht.SimplicialComplex([("東京", "大阪")])).png()
    assert len(caught) == 1
