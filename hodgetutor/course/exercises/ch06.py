"""The checks of chapter 6, The Hodge Laplacian."""

from typing import Any

import numpy as np

from hodgetutor.algebra.text import number_text
from hodgetutor.course import lecture
from hodgetutor.course.demos.ch02 import house
from hodgetutor.course.exercises.answers import as_chain, as_complex, as_ints, as_matrix, too_large
from hodgetutor.course.exercises.checking import Wrong, exercise
from hodgetutor.hodge.laplacian import laplacian
from hodgetutor.topology.homology import betti


@exercise("6.1")
def filled_triangle(answer: Any) -> str:
    K, M = lecture.triangle(filled=True), as_matrix(answer, (3, 3))
    if laplacian(K, 1) == M:
        return "The two trips cancel off the diagonal, so L₁ only multiplies each signal by 3."
    for part, other in (("down", "up"), ("up", "down")):
        if laplacian(K, 1, part) == M:
            raise Wrong(f"That is the {part} Laplacian alone. Add the {other} Laplacian to it.")
    if (np.diag(M.toarray()) != 3).any():
        raise Wrong("On the diagonal, add the number of an edge's ends to the number of its triangles.")
    raise Wrong("The diagonal is right. What do the two trips give for two edges of one filled triangle?")


@exercise("6.2")
def graph_from_laplacian(answer: Any) -> str:
    wanted = np.array([[1, 0, -1, 0], [0, 2, -1, -1], [-1, -1, 3, -1], [0, -1, -1, 2]])
    K = as_complex(answer)
    if K.vertices != (0, 1, 2, 3):
        raise Wrong("The graph should have the vertices 0, 1, 2 and 3, one for each row of the matrix.")
    for i, j in np.argwhere(np.triu(laplacian(K, 0).toarray() != wanted, 1)):
        found = "has no edge" if wanted[i, j] else "has an edge"
        entry = number_text(wanted[i, j])
        raise Wrong(f"Your graph {found} between {i} and {j}, but row {i}, column {j} of L₀ is {entry}.")
    return "L₀ determines the graph, apart from the directions of its edges."


@exercise("6.3")
def harmonic_on_a_house(answer: Any) -> str:
    K = house()
    x = as_chain(answer, K, 1, exact=False)
    if not x.any():
        raise Wrong("The zero signal is harmonic on every complex. Find one that circles the square.")
    outflows, (total,) = K.boundary(1) @ x, K.boundary(2).T @ x
    # Thirds may be typed as 0.333 and 0.667.
    *unbalanced, circulates = too_large([*outflows, total], np.abs(x).max(), 2e-3)
    for vertex, net, off in zip(K.simplices(0), outflows, unbalanced, strict=True):
        if off:
            more = "leaves than arrives" if net > 0 else "arrives than leaves"
            raise Wrong(f"At {K.name(vertex)}, {number_text(abs(net))} more {more}, so it is not a cycle.")
    if circulates:
        raise Wrong(
            f"This is a cycle, but it adds up to {number_text(total)} round the roof, so it is not a "
            "cocycle. Change the share of the flow that goes over the roof."
        )
    return "It is balanced at every vertex and adds up to 0 round the roof, so L₁x = 0."


@exercise("6.4")
def three_dimensions(answer: Any) -> str:
    irrotational, harmonic, solenoidal = as_ints(answer, 3)
    vertices, edges, loops = 12, 25, 2
    if irrotational == vertices:
        raise Wrong("There are 12 heights to choose, but raising them all together changes no drop.")
    if irrotational != vertices - 1:
        raise Wrong("The irrotational signals are the drops of heights: their dimension is the rank of ∂₁.")
    if harmonic != loops:
        raise Wrong("The harmonic signals are what is left of the cycles without the boundaries. That is b₁.")
    if irrotational + harmonic + solenoidal != edges:
        raise Wrong("The three dimensions must add up to the number of edges.")
    return "The three subspaces fill the 25 dimensions of the edge signals."


@exercise("6.5")
def kernels_to_order(answer: Any) -> str:
    K = as_complex(answer)
    if K.count(0) > 8:
        raise Wrong(f"Your complex has {K.count(0)} vertices, and at most 8 are allowed.")
    found = (*betti(K), 0, 0, 0)[:3]
    for have, want, what in zip(found, (1, 2, 1), ("pieces", "unfilled loops", "cavities"), strict=True):
        if have != want:
            raise Wrong(f"Your kernels have the dimensions {found}. Look again at the number of {what}.")
    return "It has one piece, two loops and one cavity, and the kernels count just these."
