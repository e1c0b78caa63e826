"""What a sheaf says about bad input."""

import pytest
import sympy

import hodgetutor as ht

K = ht.SimplicialComplex([(0, 1), (1, 2), (2, 0), (0, 1, 2)])
F = ht.Sheaf.constant(K)
MAPS, STALKS = dict(F.restrictions), dict(F.stalks)
PAIR = (0,), (0, 1)
ROUTE = "from v₀ = (0,) to e₀ = (0, 1)"


def without(mapping, key):
    return {k: v for k, v in mapping.items() if k != key}


@pytest.mark.parametrize(
    ("stalks", "maps", "words"),
    [
        (1, MAPS | {PAIR: [[1, 0]]}, f"{ROUTE} is 1 × 2, but must be 1 × 1"),
        (1, without(MAPS, PAIR), f"{ROUTE} is missing"),
        (1, MAPS | {PAIR: 2}, "from v₀ = (0,) to a₀ = (0, 1, 2) do not compose"),
        (1, MAPS | {PAIR: 1.000001}, "through e₀ = (0, 1) they give [[1.000001]]"),
        (1, MAPS | {PAIR: float("nan")}, f"{ROUTE} cannot be read"),
        (1, MAPS | {PAIR: sympy.sqrt(2)}, "sqrt(2) in row 0, column 0 is not an integer"),
        (1, MAPS | {PAIR: "one"}, f"{ROUTE} cannot be read"),
        (1, MAPS | {PAIR: [[1], [1, 2]]}, f"{ROUTE} cannot be read"),
        (1, MAPS | {((0,), (1, 0)): 1}, f"{ROUTE} is listed twice"),
        (1, MAPS | {((0,), (1, 2)): 1}, "No map can be given from v₀ = (0,) to e₁ = (1, 2)"),
        (1, MAPS | {((0, 1), (0,)): 1}, "No map can be given from e₀"),
        (1, MAPS | {((7,), (0, 1)): 1}, "(7,) is not a simplex"),
        (1, MAPS | {(0, 1): 1}, "write (face, coface)"),
        (1, [], "must be a dict"),
        (without(STALKS, (1, 2)), MAPS, "e₁ = (1, 2) has no stalk"),
        (STALKS | {(1,): -1}, MAPS, "v₁ = (1,) cannot have dimension -1"),
        (STALKS | {(1,): 1.5}, MAPS, "v₁ = (1,) cannot have dimension 1.5"),
        (STALKS | {(1, 0): 1}, MAPS, "e₀ = (0, 1) is listed twice"),
        (10**9, {}, "use smaller"),
    ],
)
def test_a_bad_sheaf_names_its_simplices(stalks, maps, words):
    with pytest.raises((ValueError, TypeError)) as error:
        ht.Sheaf(K, stalks, maps)
    assert words in str(error.value)


def test_rounding_does_not_break_composition():
    assert ht.Sheaf(K, 1, MAPS | {PAIR: 0.1 * 3 / 0.3}).betti() == (1, 0, 0)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: F.cochain(0, [1, 2]), "There are 2 values"),
        (lambda: F.cochain(0, {(0, 1): 1}), "e₀ = (0, 1) is not a 0-simplex"),
        (lambda: F.cochain(0, 3), "give a list"),
        (lambda: F.nearest_section([1, float("nan"), 2]), "on v₁ = (1,) must be finite"),
        (lambda: F.nearest_section([1, None, 2]), "on v₁ = (1,) must be finite"),
        (lambda: F.extend({(2,): [1, 2]}), "v₂ = (2,) has dimension 1"),
        (lambda: F.extend([1, 1, 1]), "dict by simplex"),
        (lambda: F.consistency_radius({(0,): "x"}), "on v₀ = (0,) must be finite"),
        (lambda: F.diffuse([1, 2, 3], -1), "negative"),
        (lambda: F.diffuse([1, 2, 3], float("inf")), "must be finite"),
        (lambda: F.laplacian(0, weights={1: [1, 0, 1]}), "(1, 2) is 0"),
        (lambda: F.laplacian(0, part="left"), "not known"),
        (lambda: F.coboundary(-1), "negative"),
        (lambda: F.restriction((0,), (1, 2)), "must be a face"),
        (lambda: ht.Sheaf(K, 1, MAPS, tolerance=-1), "between 0 and 1"),
        (lambda: ht.Sheaf([(0, 1)], 1, {}), "is not a complex"),
        (lambda: ht.Sheaf.constant(K, dim=100_000), "use smaller stalks"),
    ],
)
def test_bad_arguments_get_a_sentence(call, words):
    with pytest.raises((ValueError, TypeError)) as error:
        call()
    assert words in str(error.value)
