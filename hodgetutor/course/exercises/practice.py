"""The checks of worksheet problems.

A sheet passes each problem's data to its check, so it keeps working whatever later sheets look like.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hodgetutor.algebra.matrix import LabelledMatrix
from hodgetutor.algebra.smith import smith_normal_form
from hodgetutor.algebra.text import number_text
from hodgetutor.course.exercises.answers import (
    as_chain,
    as_int,
    as_ints,
    as_list,
    as_matrix,
    as_number,
    as_numbers,
)
from hodgetutor.course.exercises.checking import Wrong, exercise
from hodgetutor.hodge.filters import Filter
from hodgetutor.hodge.geometry import corners
from hodgetutor.hodge.laplacian import laplacian
from hodgetutor.hodge.sheaf import Sheaf
from hodgetutor.hodge.weights import KINDS, adjoint
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.homology import betti

Complex = SimplicialComplex


def _entries(values: Any, expected: Any, names: Sequence[str], rule: str) -> str:
    """Compare a list with the right one, and name the first entry that differs."""
    values, expected = np.asarray(values, dtype=float), np.asarray(expected, dtype=float)
    wrong = np.flatnonzero(~np.isclose(values, expected))
    if not wrong.size:
        return rule
    if np.allclose(values, -expected):
        raise Wrong(f"Every sign is the wrong way round. {rule}")
    raise Wrong(f"Look again at {names[wrong[0]]}, where you have {number_text(values[wrong[0]])}. {rule}")


def _signal(answer: Any, expected: Any, K: Complex, n: int, rule: str) -> str:
    names = [K.name(simplex) for simplex in K.simplices(n)]
    return _entries(as_chain(answer, K, n), expected, names, rule)


def _matrix(answer: Any, M: LabelledMatrix, rule: str) -> str:
    height, width = M.shape
    names = [f"row {M.rows.name(i)}, column {M.columns.name(j)}" for j in range(width) for i in range(height)]
    return _entries(as_matrix(answer, M.shape).T.toarray().ravel(), M.T.toarray().ravel(), names, rule)


def _zero(K: Complex, n: int, values: Any, complaint: str) -> None:
    """Complain, with the place and the value filled in, of the first entry that is not zero."""
    for simplex, value in zip(K.simplices(n), values, strict=True):
        if abs(value) > 1e-9:
            raise Wrong(complaint.format(place=K.name(simplex), value=number_text(value)))


def _in_image(M: LabelledMatrix, x: np.ndarray) -> bool:
    return (
        LabelledMatrix(np.column_stack([M.toarray(), x]), over="Q" if M.over == "Z" else M.over).rank()
        == M.rank()
    )


def _direction(answer: Any, K: Complex, n: int) -> np.ndarray:
    """A non-zero signal whose scale does not matter."""
    x = as_chain(answer, K, n)
    if not x.any():
        raise Wrong("Zero always works: find an answer that is not zero everywhere.")
    return x / min(1, max(abs(x)))


@exercise("f-vector")
def f_vector(answer: Any, first: Sequence[int], second: Sequence[int], third: Sequence[int]) -> str:
    names = [f"the {noun}" for noun in ("vertices", "edges", "triangles", "tetrahedra")]
    rule = "Every non-empty subset of a simplex is a face, and a shared face counts once."
    return _entries(as_ints(answer, 4), Complex([first, second, third]).f_vector, names, rule)


@exercise("Euler characteristic")
def euler(answer: Any, K: Complex) -> str:
    rule = "χ is vertices − edges + triangles, and only filled triangles count."
    return _entries([as_int(answer)], [K.euler_characteristic], ["χ"], rule)


@exercise("boundary")
def boundary(answer: Any, K: Complex, n: int) -> str:
    return _matrix(
        answer, K.boundary(n, "Z2"), "A column has a 1 for each face one dimension down, and 0 elsewhere."
    )


@exercise("signed boundary")
def signed_boundary(answer: Any, K: Complex, n: int) -> str:
    edges = "An edge has +1 at its tail and −1 at its head."
    triangles = "An edge has +1 if it points the way the triangle turns, and −1 if it points against it."
    return _matrix(answer, K.boundary(n), edges if n == 1 else triangles)


@exercise("Betti numbers")
def betti_numbers(answer: Any, K: Complex) -> str:
    rule = "b₀ counts pieces, lone vertices included; b₁ counts unfilled holes; b₂ counts enclosed cavities."
    return _entries(as_ints(answer, 3), betti(K, "Z2"), ["b₀", "b₁", "b₂"], rule)


@exercise("cycle")
def cycle(answer: Any, K: Complex) -> str:
    z = as_chain(answer, K, 1) % 2
    if (ends := K.boundary(1, "Z2") @ z).any():
        raise Wrong(f"This chain's boundary is {K.chain_text(0, ends)}, so it is not a cycle.")
    if _in_image(K.boundary(2, "Z2"), z):
        raise Wrong("This is a cycle, but also a boundary: it does not go round the hole.")
    return "It has no boundary, and no set of triangles has it as theirs."


@exercise("Smith form")
def smith(answer: Any, M: list[list[int]]) -> str:
    mine, right = [d for d in as_ints(answer) if d], smith_normal_form(M).invariant_factors
    if len(mine) != len(right):
        raise Wrong(
            f"You list {len(mine)} non-zero factors. Their number is the rank, and that is not {len(mine)}."
        )
    if min(mine) < 0 or any(b % a for a, b in zip(mine, mine[1:], strict=False)):
        raise Wrong(
            "Invariant factors are positive, and each divides the next. A diagonal alone is not enough."
        )
    rule = "Swaps, changes of sign and adding whole multiples keep the factors. Dividing a row does not."
    return _entries(mine, right, [f"factor number {k + 1}" for k in range(len(right))], rule)


@exercise("coboundary")
def coboundary(answer: Any, K: Complex, f: list[int]) -> str:
    return _signal(answer, K.boundary(1).T @ f, K, 1, "Each edge gets its drop: tail minus head.")


@exercise("cocycle")
def cocycle(answer: Any, K: Complex) -> str:
    x = _direction(answer, K, 1)
    _zero(K, 2, K.boundary(2).T @ x, "Round {place} it adds up to {value}, so it is not a cocycle.")
    if _in_image(K.boundary(1).T, x):
        raise Wrong("This is a cocycle, but also a coboundary: it adds up to 0 round the hole too.")
    return "It adds up to 0 round every filled triangle, but not round the hole."


@exercise("inner product")
def inner_product(answer: Any, x: list[int], y: list[int], w: list[int]) -> str:
    rule = "Each edge contributes its weight, once, times its two values."
    return _entries([as_number(answer)], [np.multiply(w, x) @ y], ["the sum"], rule)


@exercise("adjoint")
def weighted_adjoint(answer: Any, K: Complex, x: list[int], w: list[int], sizes: list[int]) -> str:
    rule = "Multiply each edge by its weight, take the net outflow, and divide by each vertex's weight."
    return _signal(answer, adjoint(K, 0, {0: sizes, 1: w}) @ x, K, 0, rule)


@exercise("Laplacian")
def hodge_laplacian(answer: Any, K: Complex, n: int) -> str:
    if n == 1 and as_matrix(answer) == laplacian(K, 1, "down"):
        raise Wrong("That is the down Laplacian alone. The filled triangle adds ∂₂∂₂ᵀ.")
    return _matrix(answer, laplacian(K, n), "L₁ is ∂₁ᵀ∂₁ + ∂₂∂₂ᵀ." if n else "L₀ is ∂₁∂₁ᵀ, which is D − A.")


def _no_divergence(K: Complex, x: Any, subject: str) -> None:
    _zero(K, 0, K.boundary(1) @ x, subject + " has a net outflow of {value} at {place}, where it needs 0.")


def _no_curl(K: Complex, x: Any, subject: str) -> None:
    _zero(K, 2, K.boundary(2).T @ x, subject + " adds up to {value} round {place}, where it needs 0.")


@exercise("harmonic")
def harmonic(answer: Any, K: Complex) -> str:
    x = _direction(answer, K, 1)
    _no_divergence(K, x, "This signal")
    _no_curl(K, x, "This signal")
    return "It is a cycle and a cocycle at once, so L₁ sends it to zero."


@exercise("kinds")
def kinds(answer: Any, K: Complex) -> str:
    right = (K.boundary(1).rank(), betti(K)[1], K.boundary(2).rank())
    names = [f"the {kind} modes" for kind in KINDS]
    return _entries(as_ints(answer, 3), right, names, "The three counts are rank ∂₁, b₁ and rank ∂₂.")


@exercise("roughness")
def roughness(answer: Any, K: Complex, f: list[int]) -> str:
    rule = "fᵀL₀f adds up the squared drop along each edge, once."
    return _entries([as_number(answer)], [f @ laplacian(K, 0) @ f], ["the sum"], rule)


@exercise("divergence")
def divergence(answer: Any, K: Complex, x: list[int]) -> str:
    return _signal(answer, K.boundary(1) @ x, K, 0, "A vertex gets what leaves it minus what arrives.")


@exercise("curl")
def curl(answer: Any, K: Complex, x: list[int]) -> str:
    rule = "A triangle adds the edges that point the way it turns, and subtracts the others."
    return _signal(answer, K.boundary(2).T @ x, K, 2, rule)


@exercise("decomposition")
def decomposition(answer: Any, K: Complex, x: list[int]) -> str:
    first, middle, last = (as_chain(part, K, 1, exact=False).round(9) for part in as_list(answer, 3))
    _zero(K, 1, first + middle + last - x, "On {place} the sum of your parts is off by {value}.")
    _no_curl(K, first, "Your irrotational part")
    _no_divergence(K, middle, "Your harmonic part")
    _no_curl(K, middle, "Your harmonic part")
    _no_divergence(K, last, "Your solenoidal part")
    around_holes = laplacian(K, 1).nullspace().T
    for name, part in (("irrotational", first), ("solenoidal", last)):
        if not np.allclose(around_holes @ part, 0):
            raise Wrong(f"Your {name} part still holds some flow round the hole, which is harmonic.")
    return "Each part lies in its own subspace, and they add up to the flow."


@exercise("filter")
def filtered(answer: Any, K: Complex, x: list[int], taps: list[int]) -> str:
    y = Filter(taps[0], down=[taps[1]], up=[taps[2]]).apply(K, 1, x)
    return _signal(answer, y, K, 1, "The down tap multiplies ∂₁ᵀ∂₁x, the up tap ∂₂∂₂ᵀx, and h₀ multiplies x.")


@exercise("gains")
def gains(answer: Any, constant: int, down: list[int], up: list[int], eigenvalue: int) -> str:
    H = Filter(constant, down=down, up=up)
    right = [H.response([0 if kind == "harmonic" else eigenvalue], kind)[0] for kind in KINDS]
    rule = (
        "Every mode meets h₀. Down taps act on irrotational modes and up taps on solenoidal ones, from λ¹ on."
    )
    return _entries(as_numbers(answer, 3), right, [f"the {kind} mode" for kind in KINDS], rule)


@exercise("gradient")
def gradient(answer: Any, K: Complex, f: list[int]) -> str:
    return _signal(answer, -(K.boundary(1).T @ f), K, 1, "A gradient is the rise: head minus tail.")


@exercise("sampling")
def sampling(answer: Any, K: Complex, field: list[int]) -> str:
    heights = corners(K, 0)[:, 0] @ field
    rule = "An edge gets the field's dot product with the step from its tail to its head."
    return _signal(answer, -(K.boundary(1).T @ heights), K, 1, rule)


@exercise("section")
def section(answer: Any, K: Complex, maps: dict[Any, int]) -> str:
    gaps = Sheaf(K, 1, maps).coboundary(0) @ _direction(answer, K, 0)
    _zero(K, 1, gaps, "The edge {place} objects: its disagreement is {value}.")
    return "Every edge hears the same from its tail and its head."


@exercise("disagreement")
def disagreement(answer: Any, K: Complex, maps: dict[Any, int], x: list[int]) -> str:
    rule = "An edge hears each end's value times that end's map. Its disagreement is tail minus head."
    return _signal(answer, Sheaf(K, 1, maps).coboundary(0) @ x, K, 1, rule)


@exercise("sheaf cohomology")
def sheaf_cohomology(answer: Any, K: Complex, maps: dict[Any, int]) -> str:
    rule = "On a graph, dim H⁰ is the number of columns of δ₀ minus its rank, and dim H¹ the rows minus it."
    return _entries(as_ints(answer, 2), Sheaf(K, 1, maps).betti(), ["dim H⁰", "dim H¹"], rule)
