"""The editor's answers to each message from the browser, and its traits."""

import base64

import numpy as np
import pytest
from editor_messages import panel, run, send, view
from hypothesis import given
from hypothesis import strategies as st
from strategies import complexes

import hodgetutor as ht
from hodgetutor.widgets.editor import ComplexEditor
from hodgetutor.widgets.editor.panels import TITLES
from hodgetutor.widgets.editor.presets import PRESETS
from hodgetutor.widgets.editor.view import MAX_DRAWN


def dense(matrix):
    entries = np.zeros(matrix["shape"], dtype=int)
    for i, j, value in matrix["entries"]:
        entries[i, j] = value
    return entries.tolist()


@pytest.fixture
def editor():
    return ComplexEditor(ht.lecture.triangle(), flow=[1, 2, 3])


def test_drawing_makes_vertices_edges_and_an_anticlockwise_triangle():
    editor = ComplexEditor()
    send(editor, "vertex", at=[0, 0])
    send(editor, "edge", ends=[{"at": [0, 1]}, {"at": [1, 0]}])
    send(editor, "edge", ends=[{"vertex": 0}, {"vertex": 1}])
    assert send(editor, "edge", ends=[{"vertex": 2}, {"vertex": 0}])["hollow"] == [[0, 1, 2]]
    assert send(editor, "fill", vertices=[0, 1, 2])["hollow"] == []
    assert editor.complex.simplices(1) == ((1, 2), (0, 1), (2, 0))
    assert editor.complex.simplices(2) == ((0, 2, 1),)
    assert dict(editor.complex.positions) == {0: (0, 0), 1: (0, 1), 2: (1, 0)}


@pytest.mark.parametrize(("filled", "betti"), [(False, (1, 2)), (True, (1, 0, 0))])
@pytest.mark.parametrize("start", [{"vertex": 2}, {"edge": 1, "at": [0.7, 0.4]}])
def test_a_stroke_that_ends_on_an_edge_is_joined_to_it(start, filled, betti):
    K = ht.lecture.triangle(filled=filled)
    editor = ComplexEditor(K, panels=())
    assert "error" not in send(editor, "edge", ends=[start, {"edge": 0, "at": [0.5, 0]}])["reply"]
    assert ht.betti(editor.complex) == betti and (0, 1) not in editor.complex
    send(editor, "undo")
    assert editor.complex is K


def test_the_names_of_tools_are_commands_and_run_together_vertices_are_refused(editor):
    for text, counts in [("fill 0 1 2", (3, 3, 1)), ("empty a0", (3, 3)), ("Erase(0, 1)", (3, 2))]:
        editor.type(text)
        assert editor.complex.f_vector == counts
    for text in ["012", "0-1, 1-2"]:
        with pytest.raises(ValueError, match="put spaces between vertices"):
            editor.type(text)
    editor.type('add-on "012"')
    assert ("add-on", "012") in editor.complex


def test_flow_stays_with_its_edges(editor):
    send(editor, "flip", simplex=[1, 1])
    assert editor.flow.tolist() == [1, -2, 3]
    send(editor, "remove", simplices=[[1, 0]])
    send(editor, "paint", gains=[[0, -1], [1, 1]])
    assert editor.flow.tolist() == [-3, 4]
    send(editor, "value", edge=1, text="1/2")
    editor.complex = ht.SimplicialComplex([(0, 2), (5, 0), (1, 2)])
    assert editor.flow.tolist() == [-0.5, 0, 3]


def test_a_new_vertex_takes_the_first_free_number(editor):
    send(editor, "remove", simplices=[[0, 1]])
    send(editor, "vertex", at=[7, 8])
    assert editor.complex.positions[1] == (7, 8)
    assert editor.complex.simplices(1) == ((2, 0),)


def test_splitting_keeps_a_circulation_going(editor):
    editor.flow = [2, 2, 2]
    send(editor, "vertex", edge=2, at=[0, 0])
    assert editor.complex.simplices(1) == ((0, 1), (1, 2), (2, 3), (3, 0))
    assert editor.flow.tolist() == [2, 2, 2, 2]


@given(complexes().filter(lambda K: K.dim > 0), st.integers(0, 100))
def test_splitting_keeps_the_homology(K, place):
    editor = ComplexEditor(K, panels=())
    send(editor, "vertex", edge=place % K.count(1), at=[0, 0])
    assert editor.complex.count(0) == K.count(0) + 1
    assert ht.betti(editor.complex, "Z2") == ht.betti(K, "Z2")


def test_positions_in_space_last_until_a_vertex_is_placed():
    sphere = ht.gallery.sphere()
    editor = ComplexEditor(sphere, panels=())
    send(editor, "remove", simplices=[[2, 0]])
    assert editor.complex.positions == sphere.positions
    send(editor, "move", vertex=0, to=[1, 2])
    assert editor.complex.positions[0] == (1, 2)


def test_undo_and_redo_walk_through_edits_examples_and_assignments(editor):
    first = editor.complex
    send(editor, "preset", name="Ring")
    editor.complex = second = ht.gallery.path(2)
    send(editor, "undo")
    assert editor.complex.f_vector == (8, 8)
    assert not send(editor, "undo")["canUndo"]
    send(editor, "undo")
    assert editor.complex is first and editor.flow.tolist() == [1, 2, 3]
    send(editor, "redo")
    send(editor, "redo")
    assert editor.complex is second
    send(editor, "undo")
    assert not send(editor, "vertex", at=[0, 0])["canRedo"]


def test_observers_hear_only_changes_and_see_a_matching_pair(editor):
    heard = []
    editor.observe(
        lambda change: heard.append((change.name, editor.complex.count(1), len(editor.flow))),
        ["complex", "flow"],
    )
    send(editor, "move", vertex=0, to=[1, 1])
    send(editor, "remove", simplices=[[1, 0]])
    editor.flow = {(2, 1): 4}
    send(editor, "options", options={"tab": "groups"})
    assert heard == [("complex", 3, 3), ("complex", 2, 2), ("flow", 2, 2), ("flow", 2, 2)]
    assert editor.flow.tolist() == [-4, 0]


def test_an_edit_of_an_earlier_state_is_refused(editor):
    seen = view(editor)["revision"]
    editor.complex = ht.gallery.path(3)
    assert send(editor, "remove", simplices=[[1, 0]], revision=seen)["reply"]["stale"]
    assert editor.complex == ht.gallery.path(3)


def test_clicks_reach_a_callback_and_its_errors_reach_the_learner():
    editor, struck = ComplexEditor(ht.gallery.ring(3), panels=()), []

    def strike(simplex):
        if len(simplex) == 1:
            raise ValueError("Strike an edge.")
        struck.append(simplex)

    editor.on_click(strike, tool="Strike")
    assert view(editor)["tools"][0] == ["click", "Strike"] and view(editor)["tabs"] == []
    send(editor, "click", simplex=[1, 2])
    assert send(editor, "click", simplex=[0, 0])["reply"]["error"] == "Strike an edge."
    assert struck == [(2, 0)]
    editor.observe(lambda change: 1 / 0, "complex")
    assert "ZeroDivisionError" in send(editor, "vertex", at=[0, 0])["reply"]["error"]
    assert editor.complex.count(0) == 4


def test_bad_arguments_and_assignments_lose_nothing(editor):
    with pytest.raises(ValueError, match="no panel 'holes'"):
        ComplexEditor(panels=["holes"])
    with pytest.raises(ValueError, match="not a prime"):
        ComplexEditor(over=4)
    with pytest.raises(TypeError, match="not a complex"):
        editor.complex = [(0, 1)]
    for flow, words in [([1], "1 value"), ([1, 2, np.nan], "finite"), ([1e300, 0, 0], "scale it")]:
        with pytest.raises(ValueError, match=words):
            editor.flow = flow
    with pytest.raises(ValueError, match="read-only"):
        editor.flow[0] = 5
    assert editor.flow.tolist() == [1, 2, 3] and not view(editor)["canUndo"]


@pytest.mark.parametrize(
    ("text", "facets"),
    [
        ("0 1 2, 2 3", [(2, 3), (0, 1, 2)]),
        ("0,1,2", [(0, 1, 2)]),
        ("[(0, 1), (1, 2), (5,)]", [(5,), (0, 1), (1, 2)]),
        ("add v0 v₁; {a,b}", [(0, 1), ("a", "b")]),
        ("'New York' \"7\"", [("New York", "7")]),
        ("0 1 2 3 4 5", [(0, 1, 2, 3, 4, 5)]),
    ],
)
def test_typed_simplices(text, facets):
    editor = ComplexEditor()
    editor.type(text)
    assert list(editor.complex.facets) == facets


def test_typed_commands(editor):
    for text in ["0 2 = 5", "e0 = −1,5", "Flip e1", "2 3, 3 4, 5", "remove v4; 5"]:
        editor.type(text)
    assert editor.complex.simplices(1) == ((0, 1), (2, 1), (2, 0), (2, 3))
    assert editor.flow.tolist() == [-1.5, -2, -5, 0]
    points = np.array(view(editor)["xy"])
    assert points[:3].tolist() == [list(p) for p in ht.lecture.triangle().positions.values()]
    assert np.linalg.norm(points[:3] - points[3], axis=1).min() > 0.3


@pytest.mark.parametrize("K", [ht.gallery.grid(3, 3), ht.gallery.torus()])
def test_a_typed_vertex_stays_off_the_filled_triangles(K):
    editor = ComplexEditor(K, panels=())
    before = np.array(view(editor)["xy"])
    editor.type("4 a, b")
    for point in view(editor)["xy"][K.count(0) :][:2]:
        assert (point < before.min(axis=0)).any() or (point > before.max(axis=0)).any()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 1", "repeats a vertex"),
        ("(0, 1", "not closed"),
        ("0 1]", "closes nothing"),
        ('"0 1', "quote is not closed"),
        ("1 0", "already there"),
        ("remove", "No simplex"),
        ("remove 0 7", "not in the complex"),
        ("flip e9", "no e9"),
        ("flip 0", "no orientation"),
        ("e0 = nan", "not a number"),
        ("e0 = 1/0", "not a number"),
        ("0 = 1", "not an edge"),
        (" ".join(map(str, range(60))), "too many"),
    ],
)
def test_a_bad_entry_gets_a_sentence_and_the_work_stays(editor, text, words):
    before = editor.complex
    answer = send(editor, "type", text=text)
    assert words in answer["reply"]["error"]
    assert editor.complex is before and not answer["canUndo"]


def test_panels_of_the_hollow_and_the_filled_triangle(editor):
    assert dense(panel(editor, tab="boundaries")["matrices"][0]) == [[1, 0, -1], [-1, 1, 0], [0, -1, 1]]
    assert dense(panel(editor, over="Z2")["matrices"][0]) == [[1, 0, 1], [1, 1, 0], [0, 1, 1]]
    harmonic = panel(editor, tab="laplacians")["harmonic"]
    assert harmonic["text"] == "e₀ + e₁ + e₂"
    parts = panel(editor, tab="flow")["parts"]
    assert np.allclose([part["values"] for part in parts], [[-1, 0, 1], [2, 2, 2], [0, 0, 0]])
    assert [part["percent"] for part in parts] == ["14%", "86%", "0%"]
    editor.type("0 1 2")
    assert panel(editor, tab="laplacians")["harmonic"] is None
    up = panel(editor, part="up")
    assert dense(up["matrix"]) == [[1, 1, 1]] * 3 and up["kernelText"] == "dim ker L₁ up = 2"


def test_harmonic_vectors_of_a_larger_complex_span_the_kernel():
    K = PRESETS["Two holes"]()
    vectors = np.zeros((2, K.count(1)))
    for k, row in enumerate(vectors):
        vector = panel(ComplexEditor(K, ["laplacians"]), vector=k)["harmonic"]
        row[[i for i, _ in vector["values"]]] = [value for _, value in vector["values"]]
    assert np.abs(vectors @ ht.laplacian(K, 1).toarray().astype(float)).max() < 0.05  # shown to two decimals
    assert np.linalg.matrix_rank(vectors, tol=0.5) == 2


@pytest.mark.parametrize(
    ("name", "over", "groups"),
    [
        ("Annulus", "Z", ["Z", "Z", "0"]),
        ("Hollow tetrahedron", "Z", ["Z", "0", "Z"]),
        ("Sphere", "Z", ["Z", "0", "Z"]),
        ("Möbius band", "Z", ["Z", "Z", "0"]),
        ("Torus", "Z", ["Z", "Z²", "Z"]),
        ("Klein bottle", "Z", ["Z", "Z ⊕ Z/2", "0"]),
        ("Projective plane", "Z", ["Z", "Z/2", "0"]),
        ("Projective plane", "Q", ["Q", "0", "0"]),
        ("Projective plane", "Z2", ["Z₂", "Z₂", "Z₂"]),
    ],
)
def test_examples_have_their_known_groups(name, over, groups):
    rows = send(ComplexEditor(over=over), "preset", name=name)["panel"]["rows"]
    assert [row["title"].partition(" = ")[2] for row in rows] == groups


@pytest.mark.parametrize("tab", TITLES)
@pytest.mark.parametrize("simplices", [[], [("$\\frac{",)], [(0, 1, 2), (2, 3), (3, 0)], [range(5)]])
def test_each_panel_leaves_a_still_picture(tab, simplices):
    data, metadata = ComplexEditor(ht.SimplicialComplex(simplices), [tab])._repr_mimebundle_()
    assert base64.b64decode(data["image/png"]).startswith(b"\x89PNG")
    assert metadata["image/png"]["alt"].startswith("The editor") and "0x" not in data["text/plain"]


def test_a_chapter_shows_only_what_it_has_taught():
    first = view(ComplexEditor(ht.gallery.ring(3), ["simplices"]))
    assert first["summary"]["betti"] is None and not first["oriented"]
    assert [name for name, _ in first["tools"]] == ["draw", "move", "erase"]
    assert not view(ComplexEditor(panels=["betti", "boundaries"], over=2))["oriented"]
    assert ["flip", "Flip"] in view(ComplexEditor(panels=["boundaries"]))["tools"]


def test_a_large_complex_is_abbreviated_and_still_editable():
    editor = ComplexEditor(ht.gallery.grid(90, 90))
    answer = send(editor, "remove", simplices=[[2, 0]])
    assert editor.complex.count(2) == 2 * 90 * 90 - 1
    assert [len(cells) for cells in answer["cells"]] == [MAX_DRAWN] * 3
    assert answer["summary"]["remark"].startswith("Drawn in part") and "ht.betti" in answer["panel"]["note"]
    assert "use Save" in send(editor, "code")["reply"]["error"]


@given(complexes())
def test_copied_code_rebuilds_the_complex_and_its_flow(K):
    editor = ComplexEditor(K, panels=(), flow=np.arange(K.count(1)) / 3)
    names = run(send(editor, "code")["reply"]["text"])
    assert names["K"] == K
    assert ComplexEditor(names["K"], (), flow=names.get("flow")).flow.tolist() == editor.flow.tolist()


def test_labels_stay_text_in_copied_code():
    class Trap:
        def __repr__(self):
            return "1 / 0"

    labels = ["'); 1 / 0 #", 'two\nlines\\"', (1, "x")]
    code = send(ComplexEditor(ht.SimplicialComplex([[*labels, Trap()]])), "code")["reply"]["text"]
    assert run(code)["K"].vertices == (*labels, "1 / 0")


def test_save_and_open(editor):
    text = send(editor, "save")["reply"]["text"]
    other = ComplexEditor()
    assert "notice" not in send(other, "open", text.encode(), name="complex.json")["reply"]
    assert other.complex == editor.complex and other.complex.positions == editor.complex.positions
    assert other.flow.tolist() == [1, 2, 3]
    assert "error" in send(other, "open", b'{"format": ', name="cut.json")["reply"]
    assert other.complex == editor.complex


def test_a_file_with_two_meanings_asks_which(editor):
    data = b"0 1 2\n1 2 3\n"
    question = send(editor, "open", data, name="either.txt")["reply"]
    assert set(question["choices"]) == {"edges", "simplices"} and editor.complex.f_vector == (3, 3)
    send(editor, "open", data, name="either.txt", answers={question["argument"]: "simplices"})
    assert editor.complex.f_vector == (4, 5, 2)
