"""The first changes that a learner makes to a cell either work, or get a sentence that says what to do."""

import io

import pytest
from chapter_code import chapter

import hodgetutor as ht
from hodgetutor.course.demos import ch03, ch11, ch13, ch15


def generators(K):
    return K, ht.homology(K, 1).generators


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: ht.betti(ht.gallery.ring(3), 1), r"ht.betti\(K\)\[1\]"),
        (lambda: ht.betti(ht.gallery.torus), r"call it, as in torus\(\)"),
        (lambda: ht.plot.complex(ht.widgets.ComplexEditor()), "add .complex"),
        (lambda: ht.laplacian(ht.lecture.shift_register(), 0), "its own methods"),
        (lambda: ht.SimplicialComplex([(0, 1)], {0: (0, 0)}), "leave out `positions`"),
        (lambda: ch03.bottle_generators(*generators(ht.gallery.torus(3))), "klein_bottle"),
        (
            lambda: ch13.draw_filter(chapter("13_sound").filter_sheaf([1] * 3, [1] * 3, 3), [], "x"),
            "two ticks",
        ),
    ],
)
def test_a_slip_gets_advice(call, advice):
    with pytest.raises((TypeError, ValueError), match=advice):
        call()


def test_pictures_follow_a_changed_example():
    assert "Klein bottle" in repr(ch03.bottle_generators(*generators(ht.gallery.klein_bottle(4))))
    slab = ht.read(io.StringIO(ch15.slab(holes=0)))
    assert ch15.handles(*generators(slab)).axes[0].get_title() == "no loops"
    no_commas = {0: 2, 1: 2, 2: 2, (0, 1): 1, (1, 2): 1}, {(0, (0, 1)): [[1, 0]]}
    assert "matrix" in repr(ch11.draw(ht.gallery.path(3), *no_commas))
