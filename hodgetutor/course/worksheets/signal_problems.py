"""Problems on inner products, Laplacians, signals and filters: chapters 5 to 10."""

import numpy as np

from hodgetutor.course.worksheets.dice import Dice
from hodgetutor.course.worksheets.problem import Problem, bullets, latex, vector
from hodgetutor.hodge.laplacian import laplacian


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
        f"The products $w_i x_i y_i$ are ${vector(terms)}$, and their sum is ${sum(terms)}$.",
        show="",
    )


def adjoint(dice: Dice) -> Problem:
    """δ₀* of an edge signal."""
    K = dice.complex(2, 2, filled=0)
    x, w = dice.integers(K.count(1), -3, 3), dice.integers(K.count(1), 1, 4)
    weighted = np.multiply(w, x)
    answer = K.boundary(1) @ weighted
    return Problem(
        "adjoint",
        "the adjoint",
        {"K": K, "x": x, "w": w},
        "The edges of `K` have the weights `w` and the signal `x`. Each vertex has weight 1. "
        r"Compute $\delta_0^* x$.",
        "a number for each vertex",
        answer,
        rf"With $W_0 = I$ the adjoint is $\delta_0^* = \partial_1 W_1$. First $W_1 x = {vector(weighted)}$. "
        f"Then each vertex adds the edges that leave it and subtracts those that arrive: ${vector(answer)}$.",
    )


def _laplacian(dice: Dice, n: int) -> Problem:
    K = dice.complex(2, 2, holes=dice.integer(0, 1))
    down, up, L = (laplacian(K, n, part) for part in ("down", "up", "full"))
    working = [
        "The diagonal holds the number of edges at each vertex, and two vertices that an edge joins get "
        rf"$-1$: $$L_0 = \partial_1 \partial_1^T = {latex(L)}$$",
        "The down part has 2 on its diagonal. Two edges that meet get $+1$ if both leave or both enter the "
        rf"shared vertex, and $-1$ otherwise: $$\partial_1^T \partial_1 = {latex(down)}$$ The filled "
        rf"triangle has the column ${vector(K.boundary(2)[:, 0])}$ in $\partial_2$, so $$\partial_2 "
        rf"\partial_2^T = {latex(up)}$$ Their sum is $$L_1 = {latex(L)}$$",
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


def harmonic(dice: Dice) -> Problem:
    """A harmonic flow."""
    K = dice.complex()
    h = laplacian(K, 1).nullspace()[:, 0]
    return Problem(
        "harmonic",
        "a harmonic vector",
        {"K": K},
        r"Find a non-zero vector in $\ker L_1$ of `K`.",
        "a number for each edge",
        h,
        r"A harmonic $x$ has $\partial_1 x = 0$ and $\partial_2^T x = 0$. Writing each edge's name for its "
        "value, these sums must all be 0:"
        + bullets(K.chain_text(1, row) for row in (*K.boundary(1), *K.boundary(2).T))
        + f"There is one hole, so the solutions are the multiples of one vector: ${vector(h)}$.",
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
        "how much a signal undulates",
        {"K": K, "f": f},
        "The list `f` gives a value $f$ to each vertex of `K`. Compute $f^T L_0 f$ without forming $L_0$.",
        "a number",
        drops @ drops,
        r"$f^T L_0 f = \|\partial_1^T f\|^2$ is the sum of the squared differences along the edges. The "
        f"differences are ${vector(drops)}$, and their squares add up to ${drops @ drops}$.",
    )


def outflow(dice: Dice) -> Problem:
    """∂₁ of a flow."""
    K = dice.complex()
    x = dice.integers(K.count(1), -3, 5)
    B = K.boundary(1)
    lines = (f"v{'₀₁₂₃₄₅'[v]}: {K.chain_text(1, row)} gives ${row @ x}$." for v, row in enumerate(B))
    return Problem(
        "divergence",
        "net outflow",
        {"K": K, "x": x},
        r"The list `x` is a flow $x$ on the edges of `K`. Compute its divergence $\partial_1 x$.",
        "a number for each vertex",
        B @ x,
        "At each vertex, add the edges that leave and subtract those that arrive." + bullets(lines),
    )


def circulation(dice: Dice) -> Problem:
    """∂₂ᵀ of a flow."""
    K = dice.complex(holes=0, filled=3)
    x = dice.integers(K.count(1), -3, 5)
    B = K.boundary(2).T
    lines = (f"{B.rows.name(k)}: {K.chain_text(1, row)} gives ${row @ x}$." for k, row in enumerate(B))
    return Problem(
        "curl",
        "circulation",
        {"K": K, "x": x},
        r"The list `x` is a flow $x$ on the edges of `K`. Compute its curl $\partial_2^T x$.",
        "a number for each triangle",
        B @ x,
        "Walk round each triangle the way it turns, and subtract the edges that point against you."
        + bullets(lines),
    )


def decomposition(dice: Dice) -> Problem:
    """The three parts of a flow that was put together from whole numbers."""
    K = dice.complex()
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
                rf"The net outflow is $\partial_1 x = {vector(B1 @ x)}$. Solving $L_0 p = \partial_1 x$ with "
                f"$p_0 = 0$ gives $p = {vector(p)}$, "
                rf"so the irrotational part is $\partial_1^T p = {vector(parts[0])}$.",
                f"The harmonic part is what is left: ${vector(parts[1])}$.",
            ]
        ),
    )


def filtering(dice: Dice) -> Problem:
    """One down tap and one up tap, applied to a flow."""
    K = dice.complex(2, 2)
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
                rf"$\partial_2^T x = {vector(K.boundary(2).T @ x)}$, and $\partial_2$ turns that into "
                rf"$L_1^{{\text{{up}}}} x = {vector(up)}$.",
            ]
        )
        + f"Multiply $x$ and these two by their taps and add: $Hx = {vector(y)}$.",
    )


def gains(dice: Dice) -> Problem:
    """The response of a filter at one eigenvalue."""
    h0, down, up, value = dice.integer(1, 5), *(dice.integers(2, -2, 2) for _ in "du"), dice.integer(2, 4)
    sides = [h0 + taps[0] * value + taps[1] * value**2 for taps in (down, up)]
    return Problem(
        "gains",
        "a filter's response",
        {"h": h0, "down": down, "up": up, "eigenvalue": value},
        f"Take `ht.Filter({h0}, down={down}, up={up})`. By what number does it multiply an irrotational mode "
        f"of eigenvalue {value}, a harmonic mode, and a solenoidal mode of eigenvalue {value}?",
        "[irrotational, harmonic, solenoidal]",
        (sides[0], h0, sides[1]),
        "The up Laplacian sends an irrotational mode to 0, the down Laplacian a solenoidal one, and both a "
        "harmonic one."
        + bullets(
            [
                rf"Irrotational: ${h0} + ({down[0]}) \cdot {value} + ({down[1]}) \cdot "
                f"{value}^2 = {sides[0]}$.",
                f"Harmonic: $h_0 = {h0}$.",
                rf"Solenoidal: ${h0} + ({up[0]}) \cdot {value} + ({up[1]}) \cdot {value}^2 = {sides[1]}$.",
            ]
        ),
        show="",
    )


def sampling(dice: Dice) -> Problem:
    """A constant vector field, sampled onto edges."""
    K, field = dice.complex(2, 2, holes=0, filled=2), dice.shuffled([-3, -2, -1, 1, 2, 3])[:2]
    points = np.array(list((K.positions or {}).values()), dtype=int)
    steps = [points[b] - points[a] for a, b in K.simplices(1)]
    lines = (
        f"{K.labels(1).name(j)} has the step ${vector(s)}$ and gets ${s @ field}$."
        for j, s in enumerate(steps)
    )
    return Problem(
        "sampling",
        "sample a field",
        {"K": K, "field": field},
        f"Sample the constant vector field ${vector(field)}$ onto the edges of `K`, "
        "which fills the unit square.",
        "a number for each edge",
        np.array(steps) @ field,
        "The integral of a constant field along an edge is its dot product with the step from tail to head."
        + bullets(lines),
    )
