"""Surfaces that the editor draws cut open: the net lies flat, and gluing it gives the complex back."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from editor_messages import run, send, view
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial import ConvexHull, Delaunay

import hodgetutor as ht
from hodgetutor.course.demos.ch03.squares import KLEIN, TORUS, Square
from hodgetutor.widgets.editor import ComplexEditor
from hodgetutor.widgets.editor.presets import PRESETS


def random_sphere(count):
    points = np.random.default_rng(count).normal(size=(count, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    return ht.SimplicialComplex(sorted(map(sorted, ConvexHull(points).simplices.tolist())), points)


def renamed(K, name):
    return [tuple(map(name, triangle)) for triangle in K.simplices(2)]


def two_handles():
    """Two tori, each without its first triangle, joined along the two holes."""
    torus = ht.gallery.torus(4)
    hole = torus.simplices(2)[0]
    return ht.SimplicialComplex(
        [*torus.simplices(2)[1:], *renamed(torus, lambda v: v + 16 * (v not in hole))[1:]]
    )


SURFACES = {
    **{
        name: PRESETS[name]()
        for name in ["Sphere", "Möbius band", "Torus", "Projective plane", "Klein bottle"]
    },
    "a long torus": ht.gallery.torus(4, 9),
    "the seven-vertex torus": ht.SimplicialComplex(
        [(i, (i + k) % 7, (i + 3) % 7) for k in (1, 2) for i in range(7)]
    ),
    "the five-vertex band": ht.SimplicialComplex([(i, (i + 1) % 5, (i + 2) % 5) for i in range(5)]),
    "the dunce hat": ht.gallery.dunce_hat(),
    "a round sphere": random_sphere(60),
    "two handles": two_handles(),
    "words and pairs": ht.SimplicialComplex(
        renamed(ht.gallery.torus(), lambda v: f"x{v}" if v % 2 else (v, 0))
    ),
}


def copies(editor, simplex):
    """The corners of each copy of a simplex, as the browser gets them."""
    shown = view(editor)
    return np.array(shown["xy"])[shown["net"]["copies"][len(simplex) - 1][editor.complex.index(simplex)]]


def spots(editor, vertex):
    return view(editor)["net"]["copies"][0][editor.complex.index((vertex,))]


def area(corners):
    return abs(np.linalg.det(corners[1:] - corners[0])) / 2


def assert_glues_to_the_complex(editor):
    shown, K = view(editor), editor.complex
    net = shown["net"]
    drawn = {frozenset(copy) for level in net["copies"] for each in level for copy in each}
    for n, level in enumerate(net["copies"]):
        for cell, each in zip(K.vertex_indices(n).tolist(), level, strict=True):
            assert each and all([net["vertex"][spot] for spot in copy] == cell for copy in each)
            assert not n or all(frozenset(face) in drawn for copy in each for face in combinations(copy, n))
    assert len(net["vertex"]) == len(shown["xy"]) == sum(map(len, net["copies"][0]))
    words = {}
    for side in net["sides"]:
        word = [net["vertex"][spot] for step in side["steps"] for spot in step]
        assert words.setdefault(side["name"], word) == word


def assert_lies_flat(editor):
    """Triangles that fill their convex hull exactly cannot overlap."""
    areas = [
        area(corners) for triangle in editor.complex.simplices(2) for corners in copies(editor, triangle)
    ]
    assert len(areas) == editor.complex.count(2) and min(areas) > 0.1 * np.mean(areas)
    assert sum(areas) == pytest.approx(ConvexHull(view(editor)["xy"]).volume, rel=1e-4)


@pytest.mark.parametrize("name", SURFACES)
def test_a_surface_is_cut_into_one_flat_piece(name):
    editor = ComplexEditor(SURFACES[name], panels=())
    assert editor.complex is SURFACES[name]
    assert_glues_to_the_complex(editor)
    assert_lies_flat(editor)
    on_sides = sum(len(side["steps"]) for side in view(editor)["net"]["sides"])
    assert on_sides == sum(len(each) for each in view(editor)["net"]["copies"][1] if len(each) > 1) > 0


@pytest.mark.parametrize(("make", "surface"), [(ht.gallery.torus, TORUS), (ht.gallery.klein_bottle, KLEIN)])
@pytest.mark.parametrize("size", [3, 5])
def test_the_gallery_gives_the_squares_of_chapter_3(make, surface, size):
    shown, square = view(ComplexEditor(make(size), panels=())), Square(surface, size, size)
    xy = np.array(shown["xy"])
    grid = [tuple(point) for point in (size * (xy - xy.min(axis=0)) / np.ptp(xy, axis=0)).round(3).tolist()]
    assert dict(zip(grid, shown["net"]["vertex"], strict=True)) == square.vertex
    sides = {
        (side["name"], *((grid[p], grid[q]) for p, q in side["steps"])) for side in shown["net"]["sides"]
    }
    assert sides == {(name, *pairwise(copy)) for name, pair in square.loops.items() for copy in pair}


@pytest.mark.parametrize(
    "K",
    [
        ht.gallery.annulus(),
        ht.gallery.grid(3, 3).with_positions(None),
        ht.gallery.grid(2, 2).with_positions([(x, y, x * y / 9) for y in range(3) for x in range(3)]),
        ht.gallery.simplex(4),
        ht.gallery.sphere(3).skeleton(2).with_positions(None),
        ht.gallery.torus(30),
    ],
    ids=["plane", "no positions", "gentle hill", "solid", "no surface", "fine mesh"],
)
def test_other_complexes_stay_whole(K):
    shown = view(ComplexEditor(K, panels=()))
    assert shown["net"] is None and not shown["canCut"]


@pytest.mark.parametrize(
    "K", [ht.gallery.sphere(), ht.gallery.torus().with_positions(ht.gallery.ring(9).positions)]
)
def test_a_tetrahedron_and_a_drawing_in_the_plane_are_cut_on_request(K):
    editor = ComplexEditor(K, flow=np.arange(K.count(1)))
    whole = view(editor)
    assert whole["net"] is None and whole["canCut"]
    send(editor, "show", cut=True)
    assert_lies_flat(editor)
    assert send(editor, "show", cut=False)["xy"] == whole["xy"]
    assert editor.complex is K and editor.flow.tolist() == list(range(K.count(1)))


def test_a_planar_mesh_without_positions_starts_whole_even_if_its_layout_folds():
    points = np.random.default_rng(0).random((30, 2))
    shown = view(ComplexEditor(ht.SimplicialComplex(Delaunay(points).simplices), panels=()))
    assert shown["net"] is None and shown["canCut"]


def test_a_glued_edge_is_erased_drawn_and_split_on_both_sides():
    editor = ComplexEditor(ht.gallery.klein_bottle(), flow={(0, 1): 2})
    edge = editor.complex.index((0, 1))
    _, second = before = copies(editor, (0, 1))
    send(editor, "vertex", edge=edge, at=(0.75 * second[0] + 0.25 * second[1]).tolist())
    assert np.allclose(copies(editor, (9,))[:, 0], [0.75 * ends[0] + 0.25 * ends[1] for ends in before])
    assert str(ht.homology(editor.complex, 1)) == "Z ⊕ Z/2" and sorted(np.abs(editor.flow))[-3:] == [0, 2, 2]
    assert_lies_flat(editor)

    send(editor, "undo")
    ends = view(editor)["net"]["copies"][1][edge][1]
    assert send(editor, "remove", simplices=[[1, edge]])["hollow"] == []
    hollow = send(editor, "edge", ends=[{"vertex": spot} for spot in ends])["hollow"]
    assert sorted(copies(editor, (0, 1)).tolist()) == sorted(before.tolist()) and len(hollow) == 2
    for triangle in hollow:
        send(editor, "fill", vertices=triangle)
    assert str(ht.homology(editor.complex, 1)) == "Z ⊕ Z/2"
    assert_lies_flat(editor)


@pytest.mark.parametrize("name", ["Torus", "Projective plane", "Möbius band", "Sphere"])
def test_a_triangle_that_is_typed_or_assigned_goes_back_into_its_hole(name):
    K = SURFACES[name]
    editor = ComplexEditor(K, panels=())
    xy = view(editor)["xy"]
    for triangle in K.simplices(2):
        editor.complex = editor.complex.remove(triangle)
        editor.type(" ".join(map(str, triangle)))
    assert view(editor)["xy"] == xy
    assert_lies_flat(editor)


def test_an_assigned_edit_leaves_a_surface_whole_and_another_complex_is_drawn_afresh():
    editor = ComplexEditor(ht.gallery.torus(), panels=())
    xy = send(editor, "show", cut=False)["xy"]
    editor.complex = holed = editor.complex.remove((0, 3, 4))
    assert editor.complex is holed and view(editor)["xy"] == xy
    editor.complex = ht.gallery.klein_bottle().with_positions(None)
    editor.complex = ht.SimplicialComplex([(0, 1), (1, 2)])
    assert view(editor)["net"] is None


@settings(max_examples=40)
@given(st.sampled_from(list(SURFACES)[:5]), st.randoms(use_true_random=False))
def test_a_torn_pinched_or_finned_surface_is_drawn_one_way_or_the_other(name, random):
    K = SURFACES[name]
    merged = {v: random.choice(K.vertices) for v in random.sample(K.vertices, random.randint(0, 1))}
    kept = random.sample(renamed(K, lambda v: merged.get(v, v)), K.count(2) - random.randint(0, 3))
    fins = [random.sample(range(11), random.randint(1, 3)) for _ in range(random.randint(0, 2))]
    editor = ComplexEditor(ht.SimplicialComplex(tuple(dict.fromkeys(s)) for s in kept + fins), panels=())
    if view(editor)["net"]:
        assert_glues_to_the_complex(editor)
    else:
        assert len(view(editor)["xy"]) == editor.complex.count(0)


@pytest.mark.parametrize("name", ["Sphere", "Torus"])
@pytest.mark.parametrize("extra", [(0, 1, 20), (0, 1, 2, 20)], ids=["fin", "tent"])
def test_triangles_that_stick_out_are_laid_beside_the_surface(name, extra):
    editor = ComplexEditor(SURFACES[name].add(*combinations(extra, 3)), panels=())
    assert_glues_to_the_complex(editor)


def test_erasing_a_vertex_of_a_side_draws_no_edge_across_the_gap():
    editor = ComplexEditor(ht.gallery.torus())
    before = copies(editor, (0, 6)).tolist()
    editor.type("remove 3")
    assert copies(editor, (0, 6)).tolist() == before
    editor.type("remove 6")
    assert [side["name"] for side in view(editor)["net"]["sides"]] == ["q", "q"]


def test_dragging_a_copy_moves_it_alone_and_the_surface_keeps_its_shape_in_space():
    torus = ht.gallery.torus()
    editor = ComplexEditor(torus)
    (spot,), xy = spots(editor, 0)[2], view(editor)["xy"]
    xy[spot] = [5, 6]
    assert send(editor, "move", vertex=spot, to=[5, 6])["xy"] == xy
    assert editor.complex.positions == torus.positions


@pytest.mark.parametrize("K", [ht.gallery.torus(), two_handles()], ids=["in space", "no positions"])
def test_an_edited_surface_is_cut_open_again_from_its_code_and_its_file(K):
    editor, other = ComplexEditor(K, panels=()), ComplexEditor(panels=())
    editor.type("remove a7")
    editor.type("1 30, 31")
    send(editor, "vertex", edge=0, at=copies(editor, editor.complex.simplices(1)[0])[0].mean(axis=0).tolist())
    send(other, "open", send(editor, "save")["reply"]["text"].encode(), name="complex.json")
    for again in (other, ComplexEditor(run(send(editor, "code")["reply"]["text"])["K"], panels=())):
        assert again.complex == editor.complex
        assert_glues_to_the_complex(again)


@settings(max_examples=25)
@given(st.sampled_from(list(SURFACES)[:5]), st.randoms(use_true_random=False))
def test_any_edits_leave_a_net_of_the_complex(name, random):
    editor = ComplexEditor(SURFACES[name], panels=())
    for _ in range(12):
        shown, K = view(editor), editor.complex
        if shown["net"] is None:
            break
        n, vertex = random.randrange(K.dim + 1), shown["net"]["vertex"]
        one, other = (random.randrange(len(vertex)) for _ in range(2))
        point = [random.uniform(-2, 2), random.uniform(-2, 2)]
        typed = " ".join(map(str, random.sample(range(12), random.randint(1, 4))))
        choices = [
            ("remove", {"simplices": [[n, random.randrange(K.count(n))]]}),
            (
                "edge",
                {
                    "ends": [
                        {"vertex": one},
                        {"at": point} if vertex[one] == vertex[other] else {"vertex": other},
                    ]
                },
            ),
            ("move", {"vertex": one, "to": point}),
            ("type", {"text": typed}),
            *(("fill", {"vertices": triangle}) for triangle in shown["hollow"][:1]),
            *(("vertex", {"edge": random.randrange(count), "at": point}) for count in K.f_vector[1:2]),
        ]
        verb, action = random.choice(choices)
        answer = send(editor, verb, **action)
        assert "already there" in answer["reply"].get("error", "already there")
        if answer["net"]:
            assert_glues_to_the_complex(editor)
    assert editor.still()[0].scenes


def test_once_nothing_is_glued_the_drawing_is_an_ordinary_one():
    editor = ComplexEditor(ht.gallery.torus())
    editor.type("remove 0; 1; 2; 3; 6")
    send(editor, "move", vertex=0, to=[1, 2])
    assert view(editor)["net"] is None and editor.complex.positions[4] == (1, 2)


def test_the_still_picture_names_each_copy_and_lights_both_copies_of_a_generator():
    editor = ComplexEditor(ht.gallery.projective_plane())
    shown, shapes = view(editor), editor.still()[0].scenes[0].shapes
    names = [shown["names"][0][vertex] for vertex in shown["net"]["vertex"]]
    assert sorted(shape.text for shape in shapes if shape.text) == sorted(["p", "p", *names])
    edges = [i for i, _ in shown["panel"]["rows"][1]["generators"][0]["values"]]
    lit = [shape for shape in shapes if shape.kind == "polyline" and shape.stroke == "accent"]
    assert len(lit) == sum(len(shown["net"]["copies"][1][i]) for i in edges) > len(edges)
