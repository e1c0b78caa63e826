"""Problems on sheaves with one number in each stalk: chapters 11 and 12."""

from typing import Any

import numpy as np

from hodgetutor.course.worksheets.dice import Dice
from hodgetutor.course.worksheets.problem import Problem, bullets, latex, vector
from hodgetutor.hodge.sheaf import Sheaf
from hodgetutor.topology.complex import SimplicialComplex

SETTING = (
    "Every stalk of a sheaf on `K` holds one number. The dict `maps` gives, for a vertex and an edge, the "
    "factor by which the restriction multiplies. "
)


def _sheaf(
    dice: Dice, holes: int, broken: bool = False
) -> tuple[SimplicialComplex, dict[Any, int], list[int]]:
    """A graph, maps under which an assignment agrees (unless one is `broken`), and that assignment."""
    K = dice.complex(2, 2, holes=holes, filled=0)
    values = [1, *(dice.pick(-2, -1, 2, 3, 4, 6) for _ in range(3))]
    maps = {}
    for edge in K.simplices(1):
        meeting = int(np.lcm(values[edge[0]], values[edge[1]]))
        maps.update({((v,), edge): meeting // values[v] for v in edge})
    if broken:
        maps[dice.pick(*maps)] *= 2
    return K, maps, values


def _equations(K: SimplicialComplex, maps: dict[Any, int]) -> str:
    def side(v: int, edge: tuple[int, int]) -> str:
        factor = maps[(v,), edge]
        return f"{({1: '', -1: '-'}).get(factor, factor)}x_{v}"

    return bullets(f"{K.name(e)}: ${side(e[0], e)} = {side(e[1], e)}$." for e in K.simplices(1))


def section(dice: Dice) -> Problem:
    """A global section on a graph with a loop."""
    K, maps, values = _sheaf(dice, holes=1)
    return Problem(
        "section",
        "a global section",
        {"K": K, "maps": maps},
        SETTING + "Find a global section that is not zero.",
        "a number for each vertex",
        values,
        "Write $x_i$ for the value at $v_i$. The two ends of each edge must agree on it:"
        + _equations(K, maps)
        + f"Put $x_0 = 1$ and work outwards: ${vector(values)}$. The edge that closes the loop agrees too. "
        "Any non-zero multiple is also right.",
    )


def disagreement(dice: Dice) -> Problem:
    """Where an assignment fails to be a section."""
    K, maps, values = _sheaf(dice, holes=2)
    values[dice.integer(0, 3)] += 1
    ends = [[maps[(v,), e] * values[v] for v in e] for e in K.simplices(1)]
    return Problem(
        "disagreement",
        "where the data disagree",
        {"K": K, "maps": maps, "x": values},
        SETTING + "The vertices hold the values `x`. On each edge, "
        "find what the tail sends minus what the head sends.",
        "a number for each edge",
        [a - b for a, b in ends],
        bullets(
            f"{K.labels(1).name(j)}: the tail sends ${a}$ and the head ${b}$, so the difference is ${a - b}$."
            for j, (a, b) in enumerate(ends)
        )
        + "Not every difference is 0, so this assignment is not a section.",
    )


def sheaf_cohomology(dice: Dice) -> Problem:
    """The dimensions of H⁰ and H¹."""
    K, maps, _ = _sheaf(dice, holes=dice.integer(1, 2), broken=dice.pick(False, True))
    delta = Sheaf(K, 1, maps).coboundary(0)
    (edges, vertices), rank = delta.shape, delta.rank()
    return Problem(
        "sheaf cohomology",
        "sheaf cohomology",
        {"K": K, "maps": maps},
        SETTING + "Find the dimensions of $H^0$ and $H^1$.",
        "[dim H0, dim H1]",
        (vertices - rank, edges - rank),
        r"Each row of $\delta_0$ holds an edge's map at its tail and the negated map at its head: "
        rf"$$\delta_0 = {latex(delta)}$$ Its rank is {rank}, so $\dim H^0 = {vertices} - {rank} = "
        rf"{vertices - rank}$ and $\dim H^1 = {edges} - {rank} = {edges - rank}$.",
    )
