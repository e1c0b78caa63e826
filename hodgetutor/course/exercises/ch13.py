"""Checks for the exercises of chapter 13."""

from typing import Any

import numpy as np
from scipy.signal import lfilter

from hodgetutor.algebra.text import number_text
from hodgetutor.course.exercises.answers import as_complex, as_int, as_list, as_number, as_numbers, choose
from hodgetutor.course.exercises.checking import Wrong, exercise
from hodgetutor.hodge.spectrum import spectrum
from hodgetutor.topology.gallery import path
from hodgetutor.topology.homology import betti


@exercise("13.1")
def a_longer_string(answer: Any) -> str:
    short, long = (1200 * np.sqrt(spectrum(path(n), 0).eigenvalues[1]) for n in (24, 48))
    frequency = as_number(answer)
    if np.isclose(frequency, short / 4, rtol=0.05):
        raise Wrong("The eigenvalue does fall to a quarter, but the frequency follows its square root.")
    if frequency > 0.9 * short:
        raise Wrong("A longer string sounds lower. Put n = 48 into the formula for √λ₁.")
    if not np.isclose(frequency, long, rtol=0.02):
        raise Wrong("For k = 1, √λ is about π/n. What does doubling n do to it?")
    return "Twice the length gives half the frequency: an octave lower."


@exercise("13.2")
def a_node(answer: Any) -> str:
    vertex = as_int(answer)
    if vertex not in range(9):
        raise Wrong("The vertices of this path are numbered 0 to 8.")
    strength = spectrum(path(9), 0).eigenvectors[vertex, 1] ** 2
    if strength > 1e-12:
        raise Wrong(
            f"There the lowest partial has the strength {strength:.3f}. Where does its mode cross zero?"
        )
    return "The lowest mode tilts the path about its middle, so a strike there cannot start it."


@exercise("13.3")
def a_tuning_fork(answer: Any) -> str:
    K = as_complex(answer)
    if K.count(0) < 4 or betti(K)[0] != 1:
        raise Wrong("The graph should be connected, and have at least four vertices.")
    eigenvalues = np.unique(spectrum(K, 0).eigenvalues[1:].round(9))
    if len(eigenvalues) > 1:
        raise Wrong(
            f"L₀ has {len(eigenvalues)} different eigenvalues above zero, from "
            f"{number_text(eigenvalues[0])} to {number_text(eigenvalues[-1])}. "
            "Make all pairs of vertices alike."
        )
    return f"With every pair joined, each signal that sums to zero is a mode with λ = {K.count(0)}."


@exercise("13.4")
def a_running_total(answer: Any) -> str:
    b, a = (as_numbers(taps, 3) for taps in as_list(answer, 2))
    if a[0] and b[0] and np.allclose(lfilter(a, b, np.eye(8)[0]), 1):
        raise Wrong(
            "This takes differences, which undoes a running total. The order of the answer is [b, a]."
        )
    if a[0] == 0:
        raise Wrong("With a₀ = 0 the input does not fix the newest entry of the memory. Take a₀ = 1.")
    response = lfilter(b, a, np.eye(8)[0])
    if not np.allclose(response, 1):
        start = ", ".join(map(number_text, response[:5]))
        hint = "Solve yₙ = xₙ + yₙ₋₁ for xₙ." if a[1:].any() else "Without feedback, the filter soon forgets."
        raise Wrong(f"The input 1, 0, 0, … should give 1, 1, 1, …, and yours gives {start}, … {hint}")
    return "The feedback keeps each input for ever, which no FIR filter can do."


@exercise("13.5")
def filling_the_band(answer: Any) -> str:
    explanations = {
        "a": "In a filled triangle the two routes from each vertex agree, so a trip round it has no turn. "
        "What does that leave for a loop that encloses only filled triangles?",
        "b": "With invertible maps that compose, a trip round any filled triangle turns an arrow by nothing, "
        "and so does a trip round many. Half a turn needs a hole.",
        "c": "A sheaf need not have any section but zero: the band with twist ½ has none. Look at rule 3.",
    }
    return choose(answer, "b", explanations)
