"""Gradient, divergence, curl, sampling and Whitney fields against the theorems of calculus."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import Delaunay

import hodgetutor as ht
from hodgetutor.course.demos.ch10.meshes import away_from_rim, hexagon, washer
from hodgetutor.hodge.calculus import curl, curl_adjoint, divergence, gradient, hodge_stars, sample, whitney

seeds = st.integers(0, 10_000)


def scattered(seed, axes=2):
    """A mesh on random points, with its simplices turned at random and named by strings."""
    rng = np.random.default_rng(seed)
    points = rng.random((8, axes))
    tops = [tuple(f"p{v}" for v in rng.permutation(top)) for top in Delaunay(points).simplices]
    K = ht.SimplicialComplex(tops, positions={f"p{v}": tuple(point) for v, point in enumerate(points)})
    for edge in K.simplices(1)[::3]:
        K = K.flip(edge)
    return K


@given(seeds)
def test_gradient_obeys_the_fundamental_theorem_of_calculus(seed):
    K = scattered(seed)
    f = sample(K, 0, lambda x, y: x**3 * y - y**2)
    assert gradient(K, f) == pytest.approx(sample(K, 1, lambda x, y: (3 * x**2 * y, x**3 - 2 * y)))


@given(seeds)
def test_curl_obeys_greens_theorem(seed):
    K = scattered(seed)
    flow = sample(K, 1, lambda x, y: (-(y**3) * x, x**4))
    assert curl(K, flow) == pytest.approx(sample(K, 2, lambda x, y: 4 * x**3 + 3 * x * y**2))


@given(seeds)
def test_the_theorems_of_stokes_and_gauss_hold_in_space(seed):
    K = scattered(seed, axes=3)
    flow = sample(K, 1, lambda x, y, z: (y * z**2, x**2, x * y))
    assert curl(K, flow) == pytest.approx(sample(K, 2, lambda x, y, z: (x, 2 * y * z - y, 2 * x - z**2)))
    flux = sample(K, 2, lambda x, y, z: (x**2, y * z, x))
    assert K.boundary(3).T.tocsr() @ flux == pytest.approx(sample(K, 3, lambda x, y, z: 2 * x + z))


@given(seeds, st.booleans())
def test_the_identities_of_vector_calculus(seed, weighted):
    K, rng = scattered(seed), np.random.default_rng(seed)
    W = {n: rng.uniform(0.5, 2, K.count(n)) for n in range(3)} if weighted else None
    f, x, q = (rng.normal(size=K.count(n)) for n in range(3))
    assert curl(K, gradient(K, f)) == pytest.approx(0)
    assert divergence(K, curl_adjoint(K, q, W), W) == pytest.approx(0)
    assert ht.inner(K, 1, gradient(K, f), x, W) == pytest.approx(-ht.inner(K, 0, f, divergence(K, x, W), W))
    assert -divergence(K, gradient(K, f), W) == pytest.approx(ht.laplacian(K, 0, weights=W).tocsr() @ f)
    helmholtzian = -gradient(K, divergence(K, x, W)) + curl_adjoint(K, curl(K, x), W)
    assert helmholtzian == pytest.approx(ht.laplacian(K, 1, weights=W).tocsr() @ x)


def test_the_adjoints_approach_their_continuous_namesakes_at_second_order():
    def errors(steps):
        K = hexagon(steps)
        W, x = hodge_stars(K), sample(K, 1, lambda x, y: (np.sin(2 * x), np.exp(y)))
        q = sample(K, 2, lambda x, y: np.sin(x + 2 * y))
        div = divergence(K, x, W) - sample(K, 0, lambda x, y: 2 * np.cos(2 * x) + np.exp(y))
        stir = curl_adjoint(K, q, W) - sample(K, 1, lambda x, y: (2 * np.cos(x + 2 * y), -np.cos(x + 2 * y)))
        return np.array([abs(div[away_from_rim(K, 0)]).max(), steps * abs(stir[away_from_rim(K, 1)]).max()])

    assert np.log2(errors(8) / errors(16)) == pytest.approx(2, abs=0.2)


def test_a_vortex_round_a_round_hole_is_harmonic_and_circulates_two_pi():
    K = washer()
    flow = sample(K, 1, lambda x, y: (-y / (x**2 + y**2), x / (x**2 + y**2)))
    assert ht.decompose(K, 1, flow, weights=hodge_stars(K)).shares["harmonic"] == pytest.approx(1)
    assert sum(flow[K.index((v, (v + 1) % 16))] * K.orientation((v, (v + 1) % 16)) for v in range(16)) == (
        pytest.approx(math.tau)
    )


@given(seeds, st.sampled_from([2, 3]))
def test_whitney_gives_back_a_constant_plus_a_rotation(seed, axes):
    def field(x, y, *z):
        return (1 - 2 * y, 3 + 2 * x, 5)[:axes]

    K = scattered(seed, axes)
    points, vectors = whitney(
        K, sample(K, 1, field), at=np.random.default_rng(seed).dirichlet([1] * (axes + 1), 3)
    )
    assert len(points) == 3 * K.count(axes)
    assert vectors == pytest.approx(np.array([field(*point) for point in points]), abs=1e-6)


@given(seeds)
def test_a_whitney_field_integrates_to_the_signal_along_every_edge(seed):
    K = scattered(seed)
    x = np.random.default_rng(seed).normal(size=K.count(1))
    _, vectors = whitney(K, x, at=[0.5, 0.5, 0])  # the field is affine, so its midpoint value is its mean
    for (u, v, _), vector in zip(K.simplices(2), vectors, strict=True):
        integral = vector @ np.subtract(K.positions[v], K.positions[u])
        assert integral == pytest.approx(K.orientation((u, v)) * x[K.index((u, v))])


def test_whitney_on_a_surface_keeps_the_tangent_part():
    K = ht.SimplicialComplex([(0, 1, 2)], positions={0: (0, 0, 0), 1: (1, 0, 1), 2: (0, 1, 0)})
    assert whitney(K, sample(K, 1, lambda x, y, z: (2, 3, 0)))[1] == pytest.approx(np.array([[1, 3, 1]]))


@pytest.mark.parametrize(
    "field",
    [
        lambda x, y: (math.hypot(x, y), 1),
        lambda x, y: (np.linalg.norm([x, y]), 1),
        lambda x, y: np.array([np.hypot(x, y), 1]),
        lambda x, y: [np.hypot(x, y) if x > -5 else 0, 1],
    ],
)
def test_a_field_need_not_be_written_for_arrays(field):
    K = hexagon(1)
    assert sample(K, 1, field) == pytest.approx(sample(K, 1, lambda x, y: (np.hypot(x, y), 1 + 0 * x)))


def test_operators_work_on_a_graph_without_positions():
    K = ht.SimplicialComplex([("a", "b")])
    assert gradient(K, {("b",): 2}).tolist() == [2]
    assert curl(K, [1]).shape == (0,)
    assert curl_adjoint(K, []).tolist() == [0]
    assert sample(ht.lecture.triangle(), 2, lambda x, y: 1).shape == (0,)


@pytest.mark.parametrize(
    ("n", "field", "error", "message"),
    [
        (1, lambda x, y: x, ValueError, "vector of 2"),
        (1, lambda x, y: (x, y, 0), ValueError, "vector of 2"),
        (0, lambda x, y: (x, y), ValueError, "one real number"),
        (0, lambda x, y: None, ValueError, "one real number"),
        (0, lambda x, y: x + 1j, ValueError, "one real number"),
        (0, lambda x, y: 1 / x, ValueError, r"undefined on \(0,\)"),
        (1, lambda point: point, TypeError, "take 2 coordinates"),
        (1, (1, 0), TypeError, "must be a function"),
        (3, lambda x, y: 1, ValueError, "from 0 to 2"),
    ],
)
def test_a_bad_field_is_explained(n, field, error, message):
    with pytest.raises(error, match=message):
        sample(ht.lecture.triangle(filled=True), n, field)


@pytest.mark.parametrize("at", [[1, 0], [1, 1, 1], [2, -1, 0], "centre", [np.nan, 0, 1]])
def test_a_bad_place_is_explained(at):
    with pytest.raises(ValueError, match="needs 3 numbers"):
        whitney(ht.lecture.triangle(filled=True), [1, 0, 0], at=at)


@pytest.mark.parametrize("measure", [hodge_stars, lambda K: whitney(K, [1, 0, 0])])
def test_missing_positions_and_flat_triangles_are_named(measure):
    K = ht.SimplicialComplex([(0, 1, 2)])
    with pytest.raises(ValueError, match="no positions.*with_positions"):
        measure(K)
    with pytest.raises(ValueError, match=r"\(0, 1, 2\) has no area"):
        measure(K.with_positions({0: (0, 0), 1: (0.1, 0.3), 2: (0.2, 0.6)}))


@pytest.mark.parametrize("operator", [gradient, divergence, curl, curl_adjoint, whitney])
def test_a_signal_of_the_wrong_length_is_refused(operator):
    with pytest.raises(ValueError, match="5"):
        operator(ht.lecture.triangle(filled=True), [1, 2, 3, 4, 5])
