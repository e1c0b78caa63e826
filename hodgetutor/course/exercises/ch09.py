"""Checks for chapter 9, Filters."""

from typing import Any

import numpy as np

from hodgetutor.algebra.text import number_text
from hodgetutor.course.demos.ch07 import kite
from hodgetutor.course.exercises.answers import as_chain, as_int, too_large
from hodgetutor.course.exercises.checking import Wrong, exercise
from hodgetutor.hodge.decomposition import decompose
from hodgetutor.hodge.filters import Filter
from hodgetutor.hodge.laplacian import laplacian
from hodgetutor.hodge.spectrum import spectrum
from hodgetutor.topology import gallery


def _as_filter(answer: Any) -> Filter:
    if not isinstance(answer, Filter):
        raise Wrong("The answer should be a filter, such as ht.Filter(1, down=[-0.1], up=[-0.1]).")
    return answer


@exercise("9.1")
def reach_on_a_ring(answer: Any) -> str:
    count, L, x = as_int(answer), laplacian(gallery.ring(20), 0), np.eye(20)[0]
    for _ in range(4):
        x = L @ x
    reached = np.count_nonzero(x)
    if count == reached - 1:
        raise Wrong("The vertex at which the impulse began is not zero either.")
    if count != reached:
        raise Wrong("Each shift reaches one vertex further in both directions, and leaves none behind.")
    return "Four shifts reach four vertices on each side, and the middle one makes nine."


@exercise("9.2")
def gain_of_a_mode(answer: Any) -> str:
    path, x = gallery.path(4), np.array([1, -1, -1, 1])
    y, expected = as_chain(answer, path, 0, exact=False), Filter(3, up=[-2, 1]).apply(path, 0, x)
    if not np.allclose(y, y[0] * x):
        raise Wrong("A filter only scales a mode, so the output must be a multiple of x.")
    if not np.allclose(y, expected):
        raise Wrong(f"You scaled x by {number_text(y[0])}. Put λ = 2 in the place of L₀, and 1 in that of I.")
    return "The gain at λ = 2 is 3 − 4 + 4 = 3."


@exercise("9.3")
def keep_the_harmonic_part(answer: Any) -> str:
    E = spectrum(kite(), 1)
    gains, targets = _as_filter(answer).response(E), [int(kind == "harmonic") for kind in E.kinds]
    missed = too_large(gains - targets, 1, 2e-3)
    for value, kind, gain, wanted, off in zip(E.eigenvalues, E.kinds, gains, targets, missed, strict=True):
        if off:
            taps = {
                "harmonic": "h₀ sets",
                "irrotational": "The down taps set",
                "solenoidal": "The up taps set",
            }
            raise Wrong(
                f"The {kind} mode with eigenvalue {value:.3g} gets the gain {number_text(gain, 3)}, "
                f"and should get {wanted}. {taps[kind]} it."
            )
    return "The gain is 1 on the harmonic mode and 0 on all others, so this filter returns the harmonic part."


@exercise("9.4")
def design_a_high_pass(answer: Any) -> str:
    H, values = _as_filter(answer), np.linspace(0, 9, 901)
    order = max(len(H.down), len(H.up))
    if order > 12:
        raise Wrong(f"This filter has order {order}. At most 12 shifts are allowed.")
    for kind in ("irrotational", "solenoidal"):
        errors = abs(H.response(values, kind) - values / (1 + values))
        if errors.max() > 0.01:
            raise Wrong(
                f"The {kind} gain is off by {errors.max():.3g} at λ = {values[errors.argmax()]:.3g}. "
                "Check the wanted response and the range, or raise the order."
            )
    return f"With {order} shifts, the gain is within 0.01 of λ/(1 + λ) all the way from 0 to 9."


@exercise("9.5")
def where_heat_ends(answer: Any) -> str:
    K = gallery.ring(4)
    y, limit = as_chain(answer, K, 1, exact=False), decompose(K, 1, [5, 1, 0, 2]).harmonic
    if not y.any():
        raise Wrong("Not everything fades. The ring has a hole, and the gain at eigenvalue 0 is always 1.")
    if not np.allclose(y, y[0], atol=1e-3):
        raise Wrong("This flow still has a net outflow somewhere, so it would go on changing.")
    if not np.allclose(y, limit, atol=1e-3):
        raise Wrong("That flow is harmonic, but diffusion keeps the sum round the ring, which is 8.")
    return "Only the harmonic part survives, and on a ring that is the mean flow."
