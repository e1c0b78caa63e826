"""Checks for chapter 8, Signals."""

from typing import Any

import numpy as np

from hodgetutor.algebra.text import number_text
from hodgetutor.course import lecture
from hodgetutor.course.demos.ch07 import kite
from hodgetutor.course.exercises.answers import (
    as_chain,
    as_list,
    as_number,
    as_numbers,
    choose,
    too_large,
)
from hodgetutor.course.exercises.checking import Wrong, exercise
from hodgetutor.hodge.decomposition import decompose


@exercise("8.1")
def read_a_trip(answer: Any) -> str:
    K = kite()
    flow, outflow, circulation = as_list(answer, 3)
    x, trip = as_chain(flow, K, 1, exact=False), as_chain({(0, 2): 2, (2, 3): 2}, K, 1, exact=False)
    if not np.allclose(x, trip):
        if np.allclose(abs(x), abs(trip)):
            raise Wrong(
                "Those are the right edges. But the trip runs against both arrows, so check the signs."
            )
        if np.array_equal(x != 0, trip != 0):
            raise Wrong("Those are the right edges. Both cars use each, and both drive against its arrow.")
        raise Wrong("The trip uses the edge between v₀ and v₂ and the one between v₂ and v₃, and no other.")
    if not np.allclose(as_chain(outflow, K, 0, exact=False), K.boundary(1) @ trip):
        raise Wrong("The flow is right. Net outflow is what leaves a vertex minus what arrives there.")
    if isinstance(circulation, list | tuple):  # as the chapter prints it, with an entry for each triangle
        (circulation,) = as_list(circulation, 1)
    if not np.isclose(as_number(circulation), (K.boundary(2).T @ trip)[0]):
        raise Wrong("Only the circulation is off. Add the flow on e₀, e₁ and e₂, with its signs.")
    return (
        "The trip starts at v₀ and ends at v₃. It passes the triangle on one side, against its orientation."
    )


@exercise("8.2")
def split_by_hand(answer: Any) -> str:
    K, flow = lecture.triangle(), [4, 1, 1]
    gradient, harmonic = (as_chain(part, K, 1, exact=False) for part in as_list(answer, 2))
    if np.allclose(gradient, decompose(K, 1, flow).harmonic):
        raise Wrong("Your first part goes round the hole, so it is the harmonic one. Give it second.")
    if not np.allclose(gradient + harmonic, flow):
        raise Wrong("The two parts must add up to the flow (4, 1, 1).")
    if not np.allclose(K.boundary(1) @ harmonic, 0):
        raise Wrong("Your harmonic part has a net outflow somewhere. It must be the same on all three edges.")
    if not np.isclose(gradient.sum(), 0):
        total = number_text(gradient.sum())
        raise Wrong(
            f"Drops of heights add up to 0 round a loop, and your irrotational part adds up to {total}."
        )
    return "The harmonic part is the mean flow round the loop, and the rest adds up to 0, as drops must."


@exercise("8.3")
def half_and_half(answer: Any) -> str:
    K = kite()
    P = decompose(K, 1, as_chain(answer, K, 1, exact=False))
    if not P.signal.any():
        raise Wrong("The zero flow has no energy to share out.")
    found = "Your flow is " + ", ".join(f"{share:.0%} {kind}" for kind, share in P.shares.items())
    if P.shares["solenoidal"] > 0.01:
        raise Wrong(f"{found}. Its circulation round the filled triangle must be 0.")
    for kind, example in ("irrotational", "the drops of some heights"), ("harmonic", "a flow round the hole"):
        if P.shares[kind] < 1e-9:
            raise Wrong(f"{found}. It has no {kind} part yet, so add {example}.")
    if abs(P.shares["harmonic"] - 0.5) > 0.01:
        raise Wrong(f"{found}. Scale the two parts to the same length before you add them.")
    return "Two orthogonal parts of equal length hold half of the energy each."


@exercise("8.4")
def empty_the_triangles(answer: Any) -> str:
    return choose(
        answer,
        "c",
        {
            "a": "Emptying the triangles changes no edge, so ∂₁ and the irrotational part stay as they were.",
            "b": "Without triangles im ∂₂ is zero, so nothing can be solenoidal.",
            "c": "The irrotational part depends only on the edges. All the rest now goes round holes.",
            "d": "The parts must still add up to the same flow, so the solenoidal energy cannot vanish.",
        },
    )


@exercise("8.5")
def find_weights(answer: Any) -> str:
    w, power = as_numbers(answer, 3), np.array([1, 1, -3])
    if (w <= 0).any():
        raise Wrong("Every weight must be positive.")
    drops = power / w
    if too_large(drops.sum(), abs(drops).max(), 1e-3):
        swapped = " You may have given the reciprocals." if np.isclose(power @ w, 0) else ""
        raise Wrong(
            f"The values f/w add up to {number_text(drops.sum())} round the loop, and not to 0.{swapped}"
        )
    return "Both routes from v₀ to v₂ now drop by the same amount, so f/w is the drop of one set of heights."
