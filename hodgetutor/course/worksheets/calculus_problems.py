"""Problems on vector calculus: chapter 10."""

from dataclasses import replace

import numpy as np

from hodgetutor.course.worksheets.dice import Dice
from hodgetutor.course.worksheets.problem import Problem, bullets, vector
from hodgetutor.course.worksheets.signal_problems import weighted_outflow
from hodgetutor.hodge.geometry import corners


def gradient(dice: Dice) -> Problem:
    """The rise of a vertex signal along each edge."""
    K = dice.complex()
    f = dice.integers(K.count(0), 0, 9)
    lines = (f"{K.name((u, v))} = ({u}, {v}): ${f[v]} - {f[u]} = {f[v] - f[u]}$." for u, v in K.simplices(1))
    return Problem(
        "gradient",
        "a gradient",
        {"K": K, "f": f},
        "The vertices of `K` have the heights `f`. Compute their gradient.",
        "a number for each edge",
        -(K.boundary(1).T @ f),
        r"The gradient $-\partial_1^T f$ is the rise: the height of the head minus that of the tail."
        + bullets(lines),
    )


def sampling(dice: Dice) -> Problem:
    """A constant vector field, sampled onto edges."""
    K, field = dice.complex(2, 2, holes=0, filled=2), dice.shuffled([-3, -2, -1, 1, 2, 3])[:2]
    points = corners(K, 0)[:, 0].astype(int)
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


def divergence(dice: Dice) -> Problem:
    """The divergence, with given Hodge stars."""
    return replace(
        weighted_outflow(dice, r"\star_0", r"\star_1"),
        title="a divergence with stars",
        task=r"The edges of `K` carry the flow `x`. Take `sizes` as the diagonal of $\star_0$ and `w` as "
        r"that of $\star_1$; they are made up, not measured from the picture. Compute the divergence.",
    )
