"""The checks of chapter 5, Inner products."""

import re
from typing import Any

import numpy as np

from hodgetutor.algebra.text import number_text
from hodgetutor.course.exercises.answers import as_matrix, as_numbers, too_large
from hodgetutor.course.exercises.checking import Wrong, exercise
from hodgetutor.hodge.weights import adjoint
from hodgetutor.topology import gallery
from hodgetutor.topology.complex import SimplicialComplex


def _weights(answer: Any) -> np.ndarray:
    weights = as_numbers(answer[1] if isinstance(answer, dict) and 1 in answer else answer, 3)
    if weights.min() <= 0:
        raise Wrong("Every weight must be positive, so that only the zero signal has length 0.")
    return weights


@exercise("5.1")
def product_of_a_star(answer: Any) -> str:
    B = SimplicialComplex([(0, 1), (0, 2), (3, 0)]).boundary(1)
    wrong = np.argwhere(as_matrix(answer, (3, 3)).toarray() != (B.T @ B).toarray())
    if not len(wrong):
        return "Each entry is the inner product of two edges' columns."
    first, second = map(B.columns.name, wrong[0])
    if first == second:
        raise Wrong(f"Look again at the diagonal. The column of {first} has two entries that are not zero.")
    raise Wrong(f"Look again at {first} and {second}. They meet at v₀: do both leave it, or does one arrive?")


@exercise("5.2")
def orthogonal_by_weights(answer: Any) -> str:
    terms = _weights(answer) * np.array([1, 2, 1]) * np.array([3, -1, 2])
    if too_large(terms.sum(), np.abs(terms).max(), 1e-9):
        raise Wrong(
            f"With these weights ⟨x, y⟩ = {number_text(terms.sum())}. "
            f"The edge where the signals disagree needs {'more' if terms.sum() > 0 else 'less'} weight."
        )
    return "The edge where they disagree now counts as much as the two where they agree."


@exercise("5.3")
def adjoint_by_hand(answer: Any) -> str:
    K, vertices, edges = gallery.path(3), np.array([1, 2, 3]), np.array([6, 12])
    M = as_matrix(answer, (3, 2)).toarray().astype(float)
    B = K.boundary(1).toarray()
    wanted = adjoint(K, 0, {0: vertices, 1: edges}).toarray().astype(float)
    if np.allclose(M, wanted):
        return "It is W₀⁻¹ δ₀ᵀ W₁: columns times edge weights, rows divided by vertex weights."
    slips = (
        (B, "That is the transpose δ₀ᵀ, which is the adjoint only when the weights are all 1."),
        (-wanted, "All signs are reversed: an edge has +1 at its tail and −1 at its head."),
        (B * edges, "The edge weights are in. Now divide each row by the weight of its vertex."),
        (B * edges * vertices[:, None], "The formula has the inverse of W₀: divide by the vertex weights."),
        (B / edges * vertices[:, None], "Multiply by the edge weights and divide by the vertex weights."),
    )
    for slip, hint in slips:
        if np.allclose(M, slip, atol=0.01):
            raise Wrong(hint)
    i, j = np.argwhere(~np.isclose(M, wanted))[0]
    raise Wrong(
        f"Look again at row {K.labels(0).name(i)}, column {K.labels(1).name(j)}: take that entry of ∂₁, "
        "multiply by the edge's weight and divide by the vertex's."
    )


@exercise("5.4")
def topology_or_geometry(answer: Any) -> str:
    letters = set(re.sub(r"\band\b|\W", "", str(answer).lower()))
    if not letters <= set("abcd"):
        raise Wrong('The answer should be some of the letters a to d in quotation marks, such as "bc".')
    hints = {
        "a": "Being a coboundary means x = δ₀f for some f. Do any weights appear in that?",
        "b": "Statement b says that δ₀*x = 0, and the adjoint changes with the weights.",
        "c": "Compare (1, 0) with (0, 2), first with equal weights and then with a heavy first edge.",
        "d": "Think again about d: the kernel moves with the weights, but can the rank of δ₀* change?",
    }
    if misjudged := letters ^ set("ad"):
        raise Wrong(hints[min(misjudged)])
    return "Images and ranks are topology. Angles and lengths are geometry."


@exercise("5.5")
def weights_for_a_signal(answer: Any) -> str:
    weights = _weights(answer)
    currents = weights * (1, 1, 4)
    if too_large(np.ptp(currents), currents.max(), 1e-9):
        shortest = ", ".join(number_text(x, 3) for x in 6 / weights / (1 / weights).sum())
        raise Wrong(
            f"With these weights the shortest signal is ({shortest}). "
            "For (1, 1, 4) to win, weight times drop must be the same on all three edges."
        )
    return "The same current flows in every edge, so δ₀*x = 0 and nothing in its class is shorter."
