"""Checks for chapter 10, vector calculus."""

import math
from typing import Any

import numpy as np

from hodgetutor.algebra.text import number_text
from hodgetutor.course import lecture
from hodgetutor.course.demos.ch10.meshes import angle_at, hole_circulation, washer
from hodgetutor.course.exercises.answers import as_number, as_numbers
from hodgetutor.course.exercises.checking import Wrong, exercise
from hodgetutor.hodge.calculus import curl, gradient, hodge_stars, sample
from hodgetutor.hodge.decomposition import decompose


@exercise("10.1")
def rise_along_edges(answer: Any) -> str:
    K = lecture.triangle()
    given, rise = as_numbers(answer, 3), gradient(K, [2, 7, 4])
    if np.allclose(given, -rise):
        raise Wrong("That is ∂₁ᵀf, the drop along each edge. The gradient is the rise: head minus tail.")
    for (tail, head), value, wanted in zip(K.simplices(1), given, rise, strict=True):
        if not math.isclose(value, wanted):
            edge, start, end = K.name((tail, head)), K.name((tail,)), K.name((head,))
            raise Wrong(
                f"Look again at {edge}. It runs from {start} to {end}, so it gets f({end}) − f({start})."
            )
    return "The rises add up to 0, because a walk round the triangle ends at the height where it began."


@exercise("10.2")
def integrals_along_edges(answer: Any) -> str:
    K = lecture.triangle(filled=True).with_positions([(1, 0), (3, 0), (1, 2)])
    given, flow = as_numbers(answer, 3), sample(K, 1, lambda x, y: (-y, x))
    for edge, value, wanted in zip(K.simplices(1), given, flow, strict=True):
        if math.isclose(value, wanted, abs_tol=1e-6):
            continue
        tail, head = (np.array(K.positions[v]) for v in edge)  # type: ignore[index]
        if math.isclose(value, -wanted, abs_tol=1e-6):
            raise Wrong(
                f"{K.name(edge)} has the wrong sign. Its step is head minus tail, from {K.name(edge[:1])}."
            )
        if math.isclose(value * math.dist(tail, head), wanted, rel_tol=0.01):
            raise Wrong(
                f"On {K.name(edge)} you have the field's mean along the edge. Multiply by the edge's length."
            )
        middle = ", ".join(map(number_text, ((tail + head) / 2).tolist()))
        raise Wrong(
            f"For {K.name(edge)}, take F at the midpoint ({middle}) and its dot product with head − tail."
        )
    return "Their sum is 4: the curl, 2, times the area, 2, as Green's theorem says."


@exercise("10.3")
def rescue_an_obtuse_triangle(answer: Any) -> str:
    x, y = as_numbers(answer, 2)
    if y >= 0:
        raise Wrong("The second triangle must lie below the edge, so give a point with y < 0.")
    alpha, beta = angle_at(0, 0.5), angle_at(x, y)
    if alpha + beta > math.pi - 1e-9:
        raise Wrong(
            f"The angles that face the edge are {math.degrees(alpha):.1f}° and {math.degrees(beta):.1f}°. "
            "The star is positive only if their sum is under 180°. Yours narrows as the point moves away."
        )
    star = (1 / math.tan(alpha) + 1 / math.tan(beta)) / 2
    return f"The star is {star:.3g}: your angle of {math.degrees(beta):.1f}° makes up for the obtuse one."


@exercise("10.4")
def curl_free_but_no_gradient(answer: Any) -> str:
    K = washer()
    flow = sample(K, 1, answer)
    if abs(curl(K, flow)).max() > 1e-4 * abs(flow).max():
        raise Wrong(
            "This field circulates round some triangles, so its curl is not 0. Use gradients and the vortex."
        )
    circulation = round(hole_circulation(K, flow), 3) + 0.0
    if abs(circulation - 1) > 0.01:
        hint = (
            "Scale the vortex: its own is 2π." if circulation else "A gradient has none, so add some vortex."
        )
        raise Wrong(f"The circulation round the hole is {number_text(circulation)}, not 1. {hint}")
    share = decompose(K, 1, flow, weights=hodge_stars(K)).shares["irrotational"]
    if share <= 0.5:
        raise Wrong(
            f"Only {share:.1%} of the energy is irrotational. Add a gradient, such as a constant field."
        )
    return f"It is {share:.0%} irrotational. Adding a gradient changes neither the curl nor the circulation."


@exercise("10.5")
def rows_for_two_more_digits(answer: Any) -> str:
    rows = as_number(answer)
    if rows <= 0:
        raise Wrong("A number of rows must be positive.")
    gain = (rows / 8) ** 2
    if not 90 <= gain <= 110:
        raise Wrong(
            f"The error goes as h², and h = 1 / rows. With {rows:g} rows it is about {100 / gain:,.3g}% "
            "of the error with 8, and it should be 1%."
        )
    return "Ten times the rows gives a hundredth of the error, and takes a hundred times the triangles."
