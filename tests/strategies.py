"""Hypothesis strategies that several test files share."""

from hypothesis import strategies as st

import hodgetutor as ht


@st.composite
def complexes(draw, max_vertices=7, max_dim=3):
    """Small complexes in any order and orientation. Some grow on RP², so that torsion turns up."""
    vertices = st.integers(0, max_vertices - 1)
    simplex = st.lists(vertices, min_size=1, max_size=max_dim + 1, unique=True).map(tuple)
    listed = draw(st.lists(simplex, min_size=1, max_size=12))
    if max_vertices >= 6 and max_dim >= 2 and draw(st.integers(0, 4)) == 4:
        listed = listed[:2] + list(ht.gallery.projective_plane().facets)
    return ht.SimplicialComplex(listed)


@st.composite
def integer_matrices(draw, largest=9):
    """Lists of rows, with many zeros."""
    width = draw(st.integers(1, 5))
    entry = st.just(0) | st.integers(-largest, largest)
    return draw(st.lists(st.lists(entry, min_size=width, max_size=width), min_size=1, max_size=5))
