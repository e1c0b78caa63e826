import numpy as np
import pygsp
import pytest
from hypothesis import given
from hypothesis import strategies as st
from weighted import halves, settings_for_signals

import hodgetutor as ht

TAP = st.integers(-4, 4).map(lambda tap: tap / 4)
FILTERS = st.builds(ht.Filter, TAP, st.lists(TAP, max_size=3), st.lists(TAP, max_size=3))
HOLED = ht.gallery.grid(3, 3, holes=[(1, 1)])
FLOW = np.random.default_rng(0).normal(size=HOLED.count(1))


def assert_close(found, expected, tolerance=1e-9):
    np.testing.assert_allclose(found, expected, rtol=0, atol=tolerance * (1 + np.abs(expected).max()))


@given(settings_for_signals(), FILTERS)
def test_a_filter_is_its_polynomial_and_its_response(setting, H):
    K, n, weights, x = setting
    matrix = H.h0 * np.eye(len(x))
    for half, taps in zip(halves(K, n, weights), (H.down, H.up), strict=True):
        matrix += sum(tap * np.linalg.matrix_power(half, k) for k, tap in enumerate(taps, start=1))
    y, E = H.apply(K, n, x, weights), ht.spectrum(K, n, weights=weights)
    assert_close(y, matrix @ x)
    assert_close(y, E.inverse(H.response(E) * E.transform(x)), 1e-7)


@given(settings_for_signals(signals=2), FILTERS, FILTERS)
def test_filters_are_linear_shift_invariant_and_commute(setting, H, G):
    K, n, weights, x, y = setting
    h, g = (lambda v, F=F: F.apply(K, n, v, weights) for F in (H, G))
    L = sum(halves(K, n, weights))
    assert_close(h(2 * x - 3 * y), 2 * h(x) - 3 * h(y))
    assert_close(L @ h(x), h(L @ x), 1e-7)
    assert_close(h(g(x)), g(h(x)), 1e-6)


@pytest.mark.parametrize("order", [1, 4, 30])
def test_heat_and_chebyshev_filtering_agree_with_pygsp(order):
    G = pygsp.graphs.Sensor(60, seed=3)
    G.compute_fourier_basis()
    tails, heads, w = G.get_edge_list()
    K, x = ht.SimplicialComplex(np.c_[tails, heads]), np.random.default_rng(0).normal(size=60)
    H = ht.Filter.chebyshev(lambda value: np.exp(-10 * value / G.lmax), order, G.lmax)
    heat, y = pygsp.filters.Heat(G, scale=10), H.apply(K, 0, x, {1: w})
    if order > 1:
        assert_close(y, heat.filter(x, method="chebyshev", order=order))
    assert (abs(y - heat.filter(x, method="exact")).max() < 1e-9) == (order == 30)


def test_chebyshev_is_stable_at_high_order():
    def bump(value):
        return np.exp(-40 * (value - 3) ** 2)

    E, H = ht.spectrum(HOLED, 1), ht.Filter.chebyshev(bump, 1000, 8)
    assert_close(H.apply(HOLED, 1, FLOW), E.inverse(bump(E.eigenvalues) * E.transform(FLOW)))


def test_each_kind_can_have_its_own_response():
    wanted = {"irrotational": lambda value: np.exp(-value), "solenoidal": 1}
    E, H = ht.spectrum(HOLED, 1), ht.Filter.chebyshev(wanted, 25, 8)
    assert_close(H.response(E), np.where(np.array(E.kinds) == "irrotational", np.exp(-E.eigenvalues), 1))
    assert_close(H.apply(HOLED, 1, FLOW), E.inverse(H.response(E) * E.transform(FLOW)))


def test_least_squares_solves_the_vandermonde_system():
    E = ht.spectrum(HOLED, 1)
    kinds, wanted = np.array(E.kinds), 1 / (1 + E.eigenvalues)
    powers = [
        E.eigenvalues**k * (kinds == kind) for kind in ("irrotational", "solenoidal") for k in (1, 2, 3)
    ]
    expected = np.linalg.lstsq(np.column_stack([np.ones(len(E)), *powers]), wanted)[0]
    for form in (wanted, lambda value: 1 / (1 + value)):
        H = ht.Filter.least_squares(E, form, 3)
        assert_close([H.h0, *H.down, *H.up], expected)
    assert_close(ht.Filter(H.h0, H.down, H.up).apply(HOLED, 1, FLOW), H.apply(HOLED, 1, FLOW))


@pytest.mark.parametrize("kind", ["irrotational", "harmonic", "solenoidal"])
def test_a_long_enough_filter_extracts_a_part(kind):
    H = ht.Filter.least_squares(ht.spectrum(HOLED, 1), {kind: 1}, 60)
    assert_close(H.apply(HOLED, 1, FLOW), ht.decompose(HOLED, 1, FLOW).parts[kind])


def test_order_zero_is_a_constant_gain():
    assert_close(ht.Filter.chebyshev(lambda value: 2, 0, 8).apply(HOLED, 1, FLOW), 2 * FLOW)
    assert_close(ht.Filter.least_squares(ht.spectrum(HOLED, 1), 2, 0).apply(HOLED, 1, FLOW), 2 * FLOW)


def test_display():
    assert repr(ht.Filter(1, down=[-0.5, 2])) == "Filter(1, down=[-0.5, 2], up=[])"
    assert "order 5" in repr(ht.Filter.chebyshev(np.cos, 5, 8))


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: ht.Filter([1, 2]), "single number"),
        (lambda: ht.Filter(1, down=0.5), "list of taps"),
        (lambda: ht.Filter(1, up=[np.nan]), "up taps hold nan"),
        (lambda: ht.Filter(1, up=["a"]), "real numbers"),
        (lambda: ht.Filter(1).apply(HOLED, 1, [1]), "1 value"),
        (lambda: ht.Filter(1, up=[1] * 900).apply(HOLED, 1, FLOW), "overflows"),
        (lambda: ht.Filter(1).response([1]), "depends on the kind"),
        (lambda: ht.Filter(1).response([1], "curl"), "'curl' is not a kind"),
        (lambda: ht.Filter.chebyshev(np.cos, -1, 8), "from 0 to"),
        (lambda: ht.Filter.chebyshev(np.cos, 5, 0), "positive"),
        (lambda: ht.Filter.chebyshev({"irrotational": 1}, 5, 8), "differ at eigenvalue 0"),
        (lambda: ht.Filter.chebyshev(np.cos, 40, 2).apply(HOLED, 1, FLOW), "eigenvalues up to 2"),
        (lambda: ht.Filter.chebyshev(np.cos, 4, 4).apply(HOLED, 1, FLOW), "eigenvalues up to 4"),
        (lambda: ht.Filter.least_squares(HOLED, 1, 2), "not a spectrum"),
        (lambda: ht.Filter.least_squares(ht.spectrum(HOLED, 1), [1, 2], 2), "2 wanted gains"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
