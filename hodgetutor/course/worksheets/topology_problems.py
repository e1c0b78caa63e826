"""Problems on complexes, homology and cohomology: chapters 1 to 4."""

from itertools import combinations

import numpy as np

from hodgetutor.algebra.smith import smith_normal_form
from hodgetutor.course.worksheets.dice import Dice
from hodgetutor.course.worksheets.problem import Problem, bullets, latex, vector
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.homology import betti, cohomology, homology

UNORIENTED = "ht.plot.complex(K)"


def counts(dice: Dice) -> Problem:
    """Count the faces of three listed simplices."""
    listed = [tuple(sorted(dice.shuffled(range(6))[:size])) for size in (4, 3, 2)]
    K = SimplicialComplex(listed)
    faces = (", ".join("".join(map(str, s)) for s in sorted(K.simplices(n))) for n in range(4))
    return Problem(
        "f-vector",
        "an f-vector",
        dict(zip(("first", "second", "third"), listed, strict=True)),
        "A complex consists of the three simplices below and all their faces. How many vertices, edges, "
        "triangles and tetrahedra does it have? Count a shared face once.",
        "[vertices, edges, triangles, tetrahedra]",
        K.f_vector,
        "List the subsets of each simplex by size, and strike out repeats. Here 02 is short for (0, 2)."
        + bullets(f"Dimension {n}: {text}. That makes {K.count(n)}." for n, text in enumerate(faces)),
        show="",
    )


def euler(dice: Dice) -> Problem:
    """The Euler characteristic from a drawing."""
    K = dice.complex(4, 2, holes=dice.integer(0, 3), filled=dice.integer(1, 2))
    v, e, t = K.f_vector
    return Problem(
        "Euler characteristic",
        "the Euler characteristic",
        {"K": K},
        r"Find the Euler characteristic $\chi$ of `K` from its picture.",
        "a whole number",
        K.euler_characteristic,
        rf"Count vertices, edges and filled triangles: $\chi = {v} - {e} + {t} = {K.euler_characteristic}$.",
        UNORIENTED,
    )


def _boundary(K: SimplicialComplex, n: int, signed: bool) -> Problem:
    B = K.boundary(n, "Z" if signed else "Z2")
    if not signed:
        rule = f"The column of {('an edge has a 1 for each end', 'a triangle has a 1 for each edge')[n - 1]}."
    elif n == 1:
        rule = "An edge counts $+1$ at its tail and $-1$ at its head."
    else:
        rule = (
            "The boundary of $(u, v, w)$ is the walk $(u, v) + (v, w) + (w, u)$. "
            "A step against an edge's arrow counts $-1$."
        )
    columns = (
        f"{K.name(s)} = {s} has the boundary {K.chain_text(n - 1, B[:, j])}."
        for j, s in enumerate(K.simplices(n))
    )
    ring = r"\mathbb{Z}" if signed else r"\mathbb{Z}_2"
    return Problem(
        "signed boundary" if signed else "boundary",
        f"the boundary matrix of the {('edges', 'triangles')[n - 1]}",
        {"K": K, "n": n},
        rf"Write down $\partial_{n}$ of `K` over ${ring}$. "
        "Take rows and columns in the order of their numbers.",
        "a list of rows",
        B,
        rule + bullets(columns) + rf"These are the columns: $$\partial_{n} = {latex(B)}$$",
        Problem.show if signed else UNORIENTED,
    )


def edge_boundary(dice: Dice) -> Problem:
    """∂₁ over Z₂."""
    return _boundary(dice.complex(2, 2, holes=dice.integer(1, 2), filled=0), 1, signed=False)


def triangle_boundary(dice: Dice) -> Problem:
    """∂₂ over Z₂."""
    return _boundary(dice.complex(filled=2), 2, signed=False)


def signed_edge_boundary(dice: Dice) -> Problem:
    """∂₁ over Z."""
    return _boundary(dice.complex(2, 2), 1, signed=True)


def signed_triangle_boundary(dice: Dice) -> Problem:
    """∂₂ over Z."""
    return _boundary(dice.complex(filled=2), 2, signed=True)


def betti_numbers(dice: Dice) -> Problem:
    """Betti numbers from a drawing."""
    K = dice.complex(4, 3, dice.integer(1, 4), dice.integer(1, 3), pieces=dice.integer(1, 3))
    (v, e, t), (b0, b1, b2) = K.f_vector, betti(K, "Z2")
    r1, r2 = (K.boundary(n, "Z2").rank() for n in (1, 2))
    return Problem(
        "Betti numbers",
        "Betti numbers",
        {"K": K},
        "Find $b_0$, $b_1$ and $b_2$ of `K` from its picture. Then confirm them with the two ranks.",
        "[b0, b1, b2]",
        (b0, b1, b2),
        f"The f-vector is $({v}, {e}, {t})$. At most {r1} edges can be chosen without closing a cycle, so "
        rf"$\operatorname{{rank}} \partial_1 = {r1}$. No set of triangles in the plane closes up, so their "
        rf"columns are independent and $\operatorname{{rank}} \partial_2 = {r2}$."
        + bullets(
            [
                f"$b_0 = {v} - {r1} = {b0}$, the number of pieces.",
                f"$b_1 = {e} - {r1} - {r2} = {b1}$, the number of holes: empty regions that edges enclose.",
                f"$b_2 = {t} - {r2} = {b2}$, since a flat complex has no cavity.",
            ]
        ),
        UNORIENTED,
    )


def cycle(dice: Dice) -> Problem:
    """A cycle that is not a boundary, over Z₂."""
    K = dice.complex(3, 3, holes=1, filled=dice.integer(2, 4))
    z = homology(K, 1, "Z2").generators[0]
    return Problem(
        "cycle",
        "a cycle that is not a boundary",
        {"K": K},
        r"Find a cycle of `K`, over $\mathbb{Z}_2$, that is not a boundary.",
        "a list of edges such as [(0, 1), (1, 4)], or a 0 or 1 for each edge",
        z,
        f"One answer is {K.chain_text(1, z)}. Each vertex meets an even number of these edges, so they form "
        "a cycle. It goes round the hole, so no set of filled triangles has it as its rim. Any other cycle "
        "round the hole is right too.",
        UNORIENTED,
    )


def smith(dice: Dice) -> Problem:
    """The invariant factors of a small matrix, made by scrambling a diagonal one."""
    first = dice.pick(1, 1, 2)
    second = first * dice.integer(1, 3)
    while True:
        M = np.diag([first, second, second * dice.pick(0, 2, 3)])
        for _ in range(6):
            target, source = dice.shuffled(range(3))[:2]
            M[target] += dice.pick(-1, 1) * M[source]
            M = M.T
        S = smith_normal_form(M)
        if np.count_nonzero(M) >= 7 and abs(M).max() <= 20 and len(S.steps) <= 9:
            break
    return Problem(
        "Smith form",
        "a Smith form",
        {"M": M},
        r"Bring this matrix to Smith normal form over $\mathbb{Z}$. What are its invariant factors? "
        f"$${latex(M)}$$",
        "the non-zero diagonal entries, as a list",
        S.invariant_factors,
        "Rows and columns count from 0. This is one route; every route ends at the same diagonal.\n\n"
        + "\n\n".join(f"{step.text} $${latex(step.matrix)}$$" for step in S.steps)
        + f"\n\nEach non-zero entry of the diagonal divides the next, so they are the invariant factors: "
        f"${vector(S.invariant_factors)}$.",
        show="",
    )


def coboundary(dice: Dice) -> Problem:
    """δ₀ of a vertex signal."""
    K = dice.complex()
    f = dice.integers(K.count(0), 0, 9)
    lines = (f"{K.name((a, b))} = ({a}, {b}): ${f[a]} - {f[b]} = {f[a] - f[b]}$." for a, b in K.simplices(1))
    return Problem(
        "coboundary",
        "a coboundary",
        {"K": K, "f": f},
        r"The vertices of `K` have the heights `f`. Compute the drops $\delta_0 f = \partial_1^T f$.",
        "a number for each edge",
        K.boundary(1).T @ f,
        "Each edge gets the height of its tail minus the height of its head." + bullets(lines),
    )


def cocycle(dice: Dice) -> Problem:
    """A cocycle that is not a coboundary."""
    while True:
        K = dice.complex(3, 3, holes=1, filled=dice.integer(5, 7))
        x, z = cohomology(K, 1).generators[0], homology(K, 1).generators[0]
        in_triangles = {frozenset(e) for t in K.simplices(2) for e in combinations(t, 2)}
        # An edge of the hole that lies in no triangle would be an answer all by itself.
        if all(frozenset(K.simplices(1)[j]) in in_triangles for j in np.flatnonzero(z)):
            break
    marks = ", ".join(f"${x[j]:+}$ on {K.name(K.simplices(1)[j])}" for j in np.flatnonzero(x))
    return Problem(
        "cocycle",
        "a cocycle that is not a coboundary",
        {"K": K},
        "Find a 1-cochain on `K` that is a cocycle but not a coboundary.",
        "a number for each edge, or a dict such as {(0, 1): 1}",
        x,
        "Cut from the hole to the outside. An edge whose arrow crosses the cut from one side gets $+1$, and "
        f"from the other side $-1$. One such cut has {marks}, and 0 elsewhere. "
        "It adds up to 0 round every filled triangle, so it is a cocycle. "
        f"Round the cycle {K.chain_text(1, z)} it adds up to ${x @ z}$, where a coboundary would give 0.",
    )
