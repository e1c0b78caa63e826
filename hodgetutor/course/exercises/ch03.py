"""Checks for chapter 3."""

from collections.abc import Iterable
from math import prod
from typing import Any

from hodgetutor.algebra.smith import smith_normal_form
from hodgetutor.course.exercises.answers import as_chain, as_complex, as_ints, as_list, choose
from hodgetutor.course.exercises.checking import Wrong, exercise
from hodgetutor.topology import gallery
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.homology import homology


@exercise("3.1")
def signed_column(answer: Any) -> str:
    K = SimplicialComplex([(0, 1), (2, 1), (0, 2), (0, 1, 2)])
    given, right = as_chain(answer, K, 1), K.boundary(2)[:, 0]
    ends = K.boundary(1) @ given
    if ends.any():
        raise Wrong(
            f"The boundary of {K.chain_text(1, given)} is {K.chain_text(0, ends)}, so it is not a cycle. "
            "Walk v₀, v₁, v₂, v₀ and give −1 to each edge that you walk against its arrow."
        )
    if (given == -right).all():
        raise Wrong("This goes round the other way: it is the boundary of (0, 2, 1).")
    if (given != right).any():
        raise Wrong("This is a cycle, but a triangle's boundary uses each of its edges exactly once.")
    return "The walk follows e₀, and goes against e₁ and e₂."


@exercise("3.2")
def closed_surface(answer: Any) -> str:
    K = gallery.sphere(2)
    chain = as_chain(answer, K, 2)
    if not chain.any():
        raise Wrong("The zero chain is a cycle, but the task is to find another one.")
    if any(not value.is_integer for value in chain):
        raise Wrong("Over Z the coefficients are whole numbers.")
    rim = K.boundary(2) @ chain
    if rim.any():
        raise Wrong(
            f"This chain's boundary is {K.chain_text(1, rim)}, so it is not a cycle. Each edge lies in two "
            "triangles, and their contributions must cancel."
        )
    return (
        "With these signs all four triangles turn the same way as seen from outside, so every edge cancels."
    )


@exercise("3.3")
def mobius_band(answer: Any) -> str:
    return choose(
        answer,
        "b",
        {
            "a": "The middle line is a cycle. Can any sum of triangles have it as its boundary?",
            "b": "The band shrinks onto its middle line, a plain loop. A twist alone makes no torsion.",
            "c": "That needs twice the middle line to be a boundary. But twice the middle line is homologous "
            "to the band's rim, and nothing fills the rim.",
            "d": "That is the Klein bottle. The band has two sides left unglued: pave it, "
            "and they stay in the boundary.",
        },
    )


@exercise("3.4")
def smith_by_hand(answer: Any) -> str:
    if any(isinstance(item, Iterable) for item in as_list(answer)):
        raise Wrong("Give only the two numbers on the diagonal of the Smith form, as in [1, 5].")
    given, right = as_ints(answer, 2), smith_normal_form([[4, 6], [6, 6]]).invariant_factors
    if min(given) <= 0:
        raise Wrong("Both should be positive: this matrix has rank 2, and you may multiply a row by −1.")
    if given[1] % given[0]:
        raise Wrong(
            f"In a Smith form each factor divides the next, and {given[0]} does not divide {given[1]}."
        )
    if given[0] != right[0]:
        raise Wrong(
            "The first factor is the greatest common divisor of all the entries, which no move changes. "
            "Over Z you may not divide a row."
        )
    if given != right:
        raise Wrong(f"Your factors multiply to {prod(given)}, but no move changes the determinant's size.")
    return "2 is the greatest common divisor of the entries, and 2 · 6 is the size of the determinant."


@exercise("3.5")
def two_fields(answer: Any) -> str:
    factors, cycles = [1] * 67 + [3, 6], 100 - 29
    rational, binary = as_ints(answer, 2)
    if rational != cycles - len(factors):
        raise Wrong(
            f"Over Q, b₁ is not {rational}. The cycles have dimension 100 − 29, "
            "and every non-zero factor of ∂₂ takes one away, the 3 and the 6 included."
        )
    if binary != cycles - sum(factor % 2 for factor in factors):
        raise Wrong(
            f"Over Z₂, b₁ is not {binary}. Which of the factors become 0 when 2 = 0, and which do not?"
        )
    return "H₁ = Z² ⊕ Z/3 ⊕ Z/6. Over Z₂ the 6 becomes 0 and the 3 becomes 1, so the rank of ∂₂ falls by one."


@exercise("3.6")
def one_of_each(answer: Any) -> str:
    K = as_complex(answer)
    hints = [
        "It should be in one piece.",
        "It should have just one independent loop that nothing fills.",
        "It should enclose just one cavity: four triangles are enough, with no tetrahedron inside.",
    ]
    for n, hint in enumerate(hints):
        H = homology(K, n)
        if (H.rank, H.torsion) != (1, ()):
            raise Wrong(f"This complex has {H!r}. {hint}")
    return "One piece, one loop and one cavity."
