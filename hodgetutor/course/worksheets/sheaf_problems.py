"""Problems on sheaves with one number in each stalk: chapters 11 and 12."""

from typing import Any

import numpy as np

from hodgetutor.course.worksheets.dice import Dice
from hodgetutor.course.worksheets.problem import Problem, bullets, latex, vector
from hodgetutor.hodge.sheaf import Sheaf
from hodgetutor.topology.complex import SimplicialComplex

SETTING = (
    r"A sheaf on `K` has the stalk $\mathbb{R}$ everywhere, so each restriction is a single number. The dict "
    "`maps` gives it for each pair (vertex, edge). "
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
        "Write $x_i$ for the value at $v_i$. Each edge must hear the same from its tail and its head:"
        + _equations(K, maps)
        + f"Put $x_0 = 1$ and work outwards: ${vector(values)}$. The edge that closes the loop agrees too. "
        "Any non-zero multiple is also right.",
    )


def disagreement(dice: Dice) -> Problem:
    """Where an assignment fails to be a section."""
    K, maps, values = _sheaf(dice, holes=2)
    values[dice.integer(0, 3)] += 1
    ends = [[maps[(v,), e] * values[v] for v in e] for e in K.simplices(1)]

    def heard(v: int, edge: tuple[int, int]) -> str:
        factor, value = maps[(v,), edge], values[v]
        return rf"${factor} \cdot {value if value >= 0 else f'({value})'} = {factor * value}$"

    return Problem(
        "disagreement",
        "where the data disagree",
        {"K": K, "maps": maps, "x": values},
        SETTING + "The vertices hold the values `x`. Find the disagreement on each edge: "
        "what it hears from its tail, minus what it hears from its head.",
        "a number for each edge",
        [a - b for a, b in ends],
        bullets(
            f"{K.name(e)} hears {heard(e[0], e)} from its tail and {heard(e[1], e)} from its head, so its "
            f"disagreement is ${a - b}$."
            for e, (a, b) in zip(K.simplices(1), ends, strict=True)
        )
        + "Not every edge agrees, so this assignment is not a section.",
    )


def sheaf_cohomology(dice: Dice) -> Problem:
    """The dimensions of H⁰ and H¹."""
    K, maps, _ = _sheaf(dice, holes=dice.integer(1, 2), broken=dice.pick(False, True))
    delta = Sheaf(K, 1, maps).coboundary(0)
    (edges, vertices), rank = delta.shape, delta.rank()
    outcome = (
        "Every edge then agrees, so there is one independent section"
        if rank < vertices
        else "An edge that closes a loop then disagrees, so the only section is zero"
    )
    return Problem(
        "sheaf cohomology",
        "sheaf cohomology",
        {"K": K, "maps": maps},
        SETTING + "Find the dimensions of $H^0$ and $H^1$.",
        "[dim H0, dim H1]",
        (vertices - rank, edges - rank),
        r"An edge's row of $\delta_0$ holds the map from its tail, and minus the map from its head: "
        rf"$$\delta_0 = {latex(delta)}$$ For its kernel, put 1 on $v_0$ and let the edges fix the other "
        rf"values. {outcome}. That makes $\dim H^0 = {vertices - rank}$ and $\operatorname{{rank}} \delta_0 "
        rf"= {vertices} - {vertices - rank} = {rank}$. With {edges} edges, $\dim H^1 = {edges} - {rank} = "
        f"{edges - rank}$.",
    )
