"""Problems on inner products, Laplacians, signals and filters: chapters 5 to 9."""

from collections.abc import Sequence

import numpy as np

from hodgetutor.course.worksheets.dice import Dice
from hodgetutor.course.worksheets.problem import Problem, added, bullets, latex, vector
from hodgetutor.hodge.laplacian import laplacian
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.homology import homology


def inner_product(dice: Dice) -> Problem:
    """A weighted inner product."""
    x, y, w = dice.integers(4, -3, 3), dice.integers(4, -3, 3), dice.integers(4, 1, 4)
    terms = [a * b * c for a, b, c in zip(w, x, y, strict=True)]
    return Problem(
        "inner product",
        "a weighted inner product",
        {"x": x, "y": y, "w": w},
        r"Four edges carry the signals `x` and `y` and have the weights `w`. Compute $\langle x, y \rangle$.",
        "a number",
        sum(terms),
        f"Add up the products $w_i x_i y_i$, one for each edge: ${added(terms)}$.",
        show="",
    )


def _readings(K: SimplicialComplex, n: int, x: Sequence[int]) -> str:
    """The sum of an edge signal at each vertex (n = 0) or round each triangle (n = 2), term by term."""
    rows = K.boundary(2).T if n else K.boundary(1)
    return bullets(
        f"{K.name(simplex)}: {K.chain_text(1, row)} gives ${added((row * x)[row != 0])}$."
        for simplex, row in zip(K.simplices(n), rows.toarray().astype(int), strict=True)
    )


def weighted_outflow(dice: Dice, on_vertices: str, on_edges: str) -> Problem:
    """δ₀* of an edge signal, with the given symbols for the weights and an answer in whole numbers."""
    K = dice.complex(2, 2, filled=0)
    x, w = dice.integers(K.count(1), -3, 3), dice.integers(K.count(1), 1, 4)
    weighted = np.multiply(w, x).tolist()
    outflows = K.boundary(1) @ weighted
    sizes = [dice.pick(*[size for size in (2, 3, 4) if value % size == 0] or [1]) for value in outflows]
    answer = outflows // sizes
    return Problem(
        "adjoint",
        "the adjoint",
        {"K": K, "x": x, "w": w, "sizes": sizes},
        "The edges of `K` carry the signal `x` and have the weights `w`. The vertices have the weights "
        r"`sizes`. Compute $\delta_0^* x$.",
        "a number for each vertex",
        answer,
        rf"Apply ${on_vertices}^{{-1}} \partial_1 {on_edges}$ from right to left. First ${on_edges} x = "
        f"{vector(weighted)}$. Then each vertex adds the edges that leave it and subtracts those that arrive."
        + _readings(K, 0, weighted)
        + f"Last, divide each by its entry of ${on_vertices}$: ${vector(answer)}$.",
    )


def adjoint(dice: Dice) -> Problem:
    """δ₀* of an edge signal."""
    return weighted_outflow(dice, "W_0", "W_1")


def _laplacian(dice: Dice, n: int) -> Problem:
    K = dice.complex(2, 2, holes=dice.integer(0, 1))
    down, up, L = (laplacian(K, n, part) for part in ("down", "up", "full"))
    working = [
        "The diagonal holds the degrees, and two vertices that an edge joins get $-1$, whichever way it "
        f"points: $$L_0 = D - A = {latex(L)}$$",
        "The down Laplacian has 2 on its diagonal. Two edges that share a vertex get $+1$ if both arrive "
        r"there or both leave, and $-1$ otherwise: $$L_1^{\text{down}} = \partial_1^T \partial_1 = "
        f"{latex(down)}$$ The filled triangle has the column ${vector(K.boundary(2)[:, 0])}$ in "
        rf"$\partial_2$, so $$L_1^{{\text{{up}}}} = \partial_2 \partial_2^T = {latex(up)}$$ "
        f"Their sum is $$L_1 = {latex(L)}$$",
    ]
    task = f"Write down the Hodge Laplacian $L_{n}$ of `K`."
    return Problem(
        "Laplacian",
        f"the Laplacian on {('vertices', 'edges')[n]}",
        {"K": K, "n": n},
        task,
        "a list of rows",
        L,
        working[n],
    )


def vertex_laplacian(dice: Dice) -> Problem:
    """L₀."""
    return _laplacian(dice, 0)


def edge_laplacian(dice: Dice) -> Problem:
    """L₁."""
    return _laplacian(dice, 1)


def _hole_beside_triangle(dice: Dice) -> tuple[SimplicialComplex, np.ndarray, int]:
    """A complex, a cycle round its one hole, and that cycle's sum round the one triangle, which is not 0."""
    while True:
        K = dice.complex()
        z = homology(K, 1).generators[0]
        if around := int((K.boundary(2).T @ z)[0]):
            return K, z, around


def harmonic(dice: Dice) -> Problem:
    """A harmonic signal."""
    K, z, around = _hole_beside_triangle(dice)
    rim = K.boundary(2) @ [1]
    h = 3 * z - around * rim
    correction = ("minus " if around > 0 else "plus ") + (f"{abs(around)} times " if abs(around) > 1 else "")
    return Problem(
        "harmonic",
        "a harmonic signal",
        {"K": K},
        "Find a harmonic signal on the edges of `K`, other than zero.",
        "a number for each edge",
        h,
        "A harmonic signal is a cycle and a cocycle at once."
        + bullets(
            [
                f"Start with a cycle round the hole, {K.chain_text(1, z)}. It is not a cocycle: round the "
                f"filled triangle it adds up to ${around}$.",
                f"The triangle's boundary, {K.chain_text(1, rim)}, is a cycle too, and adds up to 3 there.",
                f"So 3 times the first cycle {correction}the boundary is a cycle that adds up to 0 round the "
                f"triangle. It is ${vector(h)}$.",
            ]
        )
        + "There is one hole, so the harmonic signals are just the multiples of this one.",
    )


def modes(dice: Dice) -> Problem:
    """The number of modes of each kind."""
    holes, filled = dice.integer(1, 3), dice.integer(1, 3)
    K = dice.complex(4, 2, holes, filled)
    v, e = K.f_vector[:2]
    return Problem(
        "kinds",
        "modes of each kind",
        {"K": K},
        "Without computing an eigenvalue: how many modes of $L_1$ on `K` are of each kind?",
        "[irrotational, harmonic, solenoidal]",
        (v - 1, holes, filled),
        bullets(
            [
                rf"Irrotational: $\operatorname{{rank}} \partial_1 = {v} - 1 = {v - 1}$, "
                "since `K` is in one piece.",
                f"Harmonic: $b_1 = {holes}$, one for each hole.",
                rf"Solenoidal: $\operatorname{{rank}} \partial_2 = {filled}$, one for each filled triangle.",
            ]
        )
        + f"Together they make {e}, the number of edges.",
    )


def roughness(dice: Dice) -> Problem:
    """The quadratic form of L₀."""
    K = dice.complex(filled=0)
    f = dice.integers(K.count(0), 0, 4)
    drops = K.boundary(1).T @ f
    return Problem(
        "roughness",
        "the roughness of a signal",
        {"K": K, "f": f},
        "The vertices of `K` carry the signal `f`. Compute its roughness $f^T L_0 f$ without forming $L_0$.",
        "a number",
        drops @ drops,
        r"$f^T L_0 f = \|\partial_1^T f\|^2$ is the sum of the squared drops along the edges. The "
        f"drops are ${vector(drops)}$, and their squares add up to ${added(drops**2)}$.",
    )


def outflow(dice: Dice) -> Problem:
    """∂₁ of a flow."""
    K = dice.complex()
    x = dice.integers(K.count(1), -3, 5)
    return Problem(
        "divergence",
        "net outflow",
        {"K": K, "x": x},
        r"The edges of `K` carry the flow `x`. Compute its net outflow $\partial_1 x$.",
        "a number for each vertex",
        K.boundary(1) @ x,
        "At each vertex, add the edges that leave and subtract those that arrive." + _readings(K, 0, x),
    )


def circulation(dice: Dice) -> Problem:
    """∂₂ᵀ of a flow."""
    K = dice.complex(holes=0, filled=3)
    x = dice.integers(K.count(1), -3, 5)
    return Problem(
        "curl",
        "circulation",
        {"K": K, "x": x},
        r"The edges of `K` carry the flow `x`. Compute its circulation, or curl, $\partial_2^T x$.",
        "a number for each triangle",
        K.boundary(2).T @ x,
        "Walk round each triangle the way it turns, and subtract the edges that point against you."
        + _readings(K, 2, x),
    )


def decomposition(dice: Dice) -> Problem:
    """The three parts of a flow that was put together from whole numbers."""
    K = _hole_beside_triangle(dice)[0]
    B1, B2 = K.boundary(1), K.boundary(2)
    p, q = [0, *dice.integers(K.count(0) - 1, -3, 3)], dice.pick(-2, -1, 1, 2)
    parts = [B1.T @ p, dice.pick(-1, 1) * laplacian(K, 1).nullspace()[:, 0], B2 @ [q]]
    x = sum(parts)
    return Problem(
        "decomposition",
        "three parts of a flow",
        {"K": K, "x": x},
        "Split the flow `x` on `K` into its irrotational, harmonic and solenoidal parts. All three come out "
        "in whole numbers. Use NumPy or SymPy to solve equations, but not `ht.decompose`.",
        "[irrotational, harmonic, solenoidal], each with a number for each edge",
        parts,
        bullets(
            [
                rf"The circulation round the filled triangle is $\partial_2^T x = {3 * q}$. Since "
                rf"$\partial_2^T \partial_2 = 3$, the solenoidal part is $\partial_2 q$ with $q = {q}$, "
                f"which is ${vector(parts[2])}$.",
                rf"The net outflow is $\partial_1 x = {vector(B1 @ x)}$. The solutions of $L_0 p = "
                rf"\partial_1 x$ differ by a constant, which changes no drop. One is $p = {vector(p)}$, "
                rf"so the irrotational part is $\partial_1^T p = {vector(parts[0])}$.",
                f"The harmonic part is what is left: ${vector(parts[1])}$.",
            ]
        ),
    )


def filtering(dice: Dice) -> Problem:
    """One down tap and one up tap, applied to a flow."""
    K = dice.complex(2, 2)
    x = [0] * K.count(1)
    while not ((K.boundary(1) @ x).any() and (K.boundary(2).T @ x).any()):  # both taps should matter
        x = dice.integers(K.count(1), -2, 2)
    h0, alpha, beta = dice.integer(1, 4), *dice.shuffled([-2, -1, 1, 2])[:2]
    down, up = (laplacian(K, 1, part) @ x for part in ("down", "up"))
    y = h0 * np.array(x) + alpha * down + beta * up
    return Problem(
        "filter",
        "apply a filter",
        {"K": K, "x": x, "taps": [h0, alpha, beta]},
        rf"Apply $H = h_0 I + \alpha_1 L_1^{{\text{{down}}}} + \beta_1 L_1^{{\text{{up}}}}$ with $h_0 = "
        rf"{h0}$, $\alpha_1 = {alpha}$ and $\beta_1 = {beta}$ to the flow `x` on `K`.",
        "a number for each edge",
        y,
        bullets(
            [
                rf"$\partial_1 x = {vector(K.boundary(1) @ x)}$, and $\partial_1^T$ turns that into "
                rf"$L_1^{{\text{{down}}}} x = {vector(down)}$.",
                rf"$\partial_2^T x = {(K.boundary(2).T @ x)[0]}$, and $\partial_2$ turns that into "
                rf"$L_1^{{\text{{up}}}} x = {vector(up)}$.",
            ]
        )
        + f"Multiply $x$ and these two by their taps and add: $Hx = {vector(y)}$.",
    )


def gains(dice: Dice) -> Problem:
    """The response of a filter at one eigenvalue."""
    h0, down, up, value = dice.integer(1, 5), *(dice.integers(2, -2, 2) for _ in "du"), dice.integer(2, 4)
    terms = [(h0, taps[0] * value, taps[1] * value**2) for taps in (down, up)]
    return Problem(
        "gains",
        "a filter's gains",
        {"constant": h0, "down": down, "up": up, "eigenvalue": value},
        f"Take `ht.Filter({h0}, down={down}, up={up})`. What is its gain for an irrotational mode "
        f"of eigenvalue {value}, for a harmonic mode, and for a solenoidal mode of eigenvalue {value}?",
        "[irrotational, harmonic, solenoidal]",
        (sum(terms[0]), h0, sum(terms[1])),
        r"An irrotational mode meets only the down taps $\alpha_k$, a solenoidal mode only the up taps "
        r"$\beta_k$, and a harmonic mode neither."
        + bullets(
            [
                rf"Irrotational: $h_0 + \alpha_1\lambda + \alpha_2\lambda^2 = {added(terms[0])}$.",
                f"Harmonic: $h_0 = {h0}$.",
                rf"Solenoidal: $h_0 + \beta_1\lambda + \beta_2\lambda^2 = {added(terms[1])}$.",
            ]
        ),
        show="",
    )
