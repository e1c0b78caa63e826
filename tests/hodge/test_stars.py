"""Hodge stars against the cotangent formula and the spectra of the continuous Laplacian."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import ConvexHull, Delaunay

import hodgetutor as ht
from hodgetutor.course.demos.ch10.meshes import square, washer
from hodgetutor.hodge.calculus import hodge_stars


def kite(top, bottom=None):
    """Triangles above and below the edge from (-1, 0) to (1, 0)."""
    positions = {0: (-1, 0), 1: (1, 0), 2: (0, top)} | ({} if bottom is None else {3: (0, -bottom)})
    return ht.SimplicialComplex([(0, 1), *((0, 1, v) for v in positions if v > 1)], positions=positions)


@pytest.mark.parametrize("K", [square(3), washer(8, 3), kite(0.5, 4)], ids=["square", "washer", "obtuse"])
def test_edge_stars_follow_the_cotangent_formula_and_the_cells_tile_the_mesh(K):
    expected = np.zeros(K.count(1))
    for triangle in K.simplices(2):
        for apex in triangle:
            edge = tuple(v for v in triangle if v != apex)
            a, b = (np.subtract(K.positions[v], K.positions[apex]) for v in edge)
            expected[K.index(edge)] += (a @ b) / abs(a[0] * b[1] - a[1] * b[0]) / 2
    W = hodge_stars(K)
    assert W[1] == pytest.approx(expected)
    assert W[0].sum() == pytest.approx((1 / W[2]).sum())


@pytest.mark.parametrize(
    ("n", "limits"),
    [(0, [0, 1, 1, 2, 4, 4]), (1, [1, 1, 2, 2, 4, 4]), (2, [2, 5, 5, 8])],
    ids=["free rim", "both", "fixed rim"],
)
def test_eigenvalues_on_a_square_converge_at_second_order(n, limits):
    def error(steps):
        K = square(steps)
        found = ht.spectrum(K, n, k=len(limits), weights=hodge_stars(K)).eigenvalues / math.pi**2
        return abs(found - limits).max()

    coarse, middle, fine = error(8), error(16), error(32)
    assert fine < 0.02
    assert [math.log2(coarse / middle), math.log2(middle / fine)] == pytest.approx([2, 2], abs=0.15)


def test_barycentric_stars_keep_an_error_however_fine_the_mesh():
    for K in square(8), square(32):
        found = ht.spectrum(K, 0, k=3, weights=hodge_stars(K, "barycentric")).eigenvalues / math.pi**2
        assert abs(found[1:] - 1).max() > 0.05


@given(st.integers(0, 10_000), st.sampled_from([2, 3]))
def test_barycentric_stars_are_positive_and_share_out_the_volume(seed, axes):
    cube = np.indices((2,) * axes).reshape(axes, -1).T
    rng = np.random.default_rng(seed)
    points = np.concatenate([cube + rng.normal(0, 0.05, cube.shape), rng.random((5, axes))])
    K = ht.SimplicialComplex(Delaunay(points).simplices, positions=dict(enumerate(map(tuple, points))))
    W = hodge_stars(K, dual="barycentric")
    assert all((W[n] > 0).all() for n in range(axes + 1))
    assert W[0].sum() == pytest.approx(ConvexHull(points).volume)


@pytest.mark.parametrize("dual", ["circumcentric", "barycentric"])
def test_a_regular_tetrahedron_has_the_stars_of_solid_geometry(dual):
    W, volume = hodge_stars(ht.lecture.tetrahedron(filled=True), dual), math.sqrt(2) / 12
    inradius, area = 1 / math.sqrt(24), math.sqrt(3) / 4
    for n, star in enumerate([volume / 4, volume / 2, inradius / area, 1 / volume]):
        assert W[n] == pytest.approx(star)


def test_a_curve_and_a_surface_in_space_have_stars():
    curve = ht.SimplicialComplex([(0, 1), (1, 2)], positions={0: (0, 0), 1: (3, 4), 2: (3, 6)})
    assert hodge_stars(curve)[0] == pytest.approx([2.5, 3.5, 1])
    assert hodge_stars(curve)[1] == pytest.approx([1 / 5, 1 / 2])
    assert hodge_stars(ht.lecture.tetrahedron())[1] == pytest.approx(1 / math.sqrt(3))


@pytest.mark.parametrize("scale", [1e-9, 1e9])
def test_stars_scale_with_the_mesh_and_ignore_orientation_and_place(scale):
    K = square(2)
    moved = K.with_positions({v: (scale * (1000 - y), scale * x) for v, (x, y) in K.positions.items()})
    moved = moved.flip(K.simplices(1)[0]).flip(K.simplices(2)[1])
    for n, star in hodge_stars(K).items():
        assert hodge_stars(moved)[n] / scale ** (2 - 2 * n) == pytest.approx(star)


@pytest.mark.parametrize(
    ("K", "value"),
    [(kite(1), "zero"), (kite(0.5), "negative"), (kite(0.5, 2), "zero"), (kite(0.5, 1), "negative")],
)
def test_a_star_that_is_not_positive_is_named_with_the_way_out(K, value):
    with pytest.raises(ValueError, match=rf"star of \(0, 1\) is {value}.*barycentric"):
        hodge_stars(K)
    assert (hodge_stars(K, dual="barycentric")[1] > 0).all()


def test_other_faults_are_named():
    with pytest.raises(ValueError, match=r"\(1, 3\) belongs to no triangle"):
        hodge_stars(ht.lecture.graph().add((0, 1, 2)))
    with pytest.raises(ValueError, match="has no volume"):
        hodge_stars(ht.lecture.mixed_complex())
    with pytest.raises(ValueError, match="no edges"):
        hodge_stars(ht.lecture.six_vertices(0))
    with pytest.raises(ValueError, match="voronoi"):
        hodge_stars(square(2), dual="voronoi")
