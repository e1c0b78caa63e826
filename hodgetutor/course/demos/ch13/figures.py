"""The drawings of chapter 13."""

from collections.abc import Callable, Mapping
from itertools import product
from typing import Any

import numpy as np
from scipy.signal import lfilter

from hodgetutor import plot
from hodgetutor.algebra.text import number_text
from hodgetutor.course.demos.sheaves.diagram import WIDTH, SheafScene
from hodgetutor.hodge.sheaf import Sheaf
from hodgetutor.hodge.spectrum import spectrum
from hodgetutor.plot.figure import Figure
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.constructions import rips_complex
from hodgetutor.topology.gallery import path
from hodgetutor.topology.vertices import Simplex
from hodgetutor.widgets.kit import Chart, ComplexScene, Explorer, Picture, Slider, View, stack

Partials = tuple[np.ndarray, np.ndarray]
"""The frequency of each mode in hertz, and how strongly it sounds."""


def disc() -> SimplicialComplex:
    """A round patch of equilateral triangles, with vertex 0 halfway to its rim.

    >>> ht.betti(disc())
    (1, 0, 0)
    """
    lattice = [(i + j / 2, j * np.sqrt(3) / 2) for i, j in product(range(-7, 8), repeat=2)]
    points = [point for point in lattice if np.hypot(*point) < 5.6]
    return rips_complex(sorted(points, key=lambda point: point != (3, 0)), 1.01)


def opening() -> Figure:
    """The lowest modes of a path and of a disc."""
    string, drum = path(24), disc()
    figure, (left, right) = plot.panels(
        2, height=250, alt="A path bent in a wave, and a disc with one half raised and the other lowered."
    )
    modes = spectrum(string, 0).eigenvectors
    plot.stems(string, 0, modes[:, 2], ax=left, title="A path vibrates …")
    plot.signal(
        drum, 0, spectrum(drum, 0).eigenvectors[:, 1], ax=right, title="… and so does a disc", colourbar=False
    )
    return figure


def merged(partials: Partials) -> Partials:
    """Each frequency once, with the strengths of its modes added up."""
    frequencies, which = np.unique(np.round(partials[0], 1), return_inverse=True)
    return frequencies, np.bincount(which, partials[1], len(frequencies)).round(9)


def partials_chart(
    partials: Partials, width: float, height: float, title: str = "", top: float = 0, strongest: float = 0
) -> Chart:
    """A stem for each frequency. One that the strike does not excite is an empty circle."""
    frequencies, strengths = merged(partials)
    limits = (0, max(1000, top, frequencies.max(initial=0))), (0, strengths.max(initial=strongest) or 1)
    chart = Chart(*limits, width, height, title, xlabel="frequency in Hz", ylabel="strength")
    heard, radius = strengths > 0, 4.5 if len(frequencies) < 30 else 2.5
    chart.stems(frequencies[heard], strengths[heard], "accent", radius=radius)
    chart.points(
        frequencies[~heard], strengths[~heard], "muted", hollow=True, radius=radius, label="not excited"
    )
    return chart


def sounds(struck: Mapping[str, tuple[SimplicialComplex, Simplex, Partials]]) -> Picture:
    """For each title, a complex with the struck simplex marked, above its partials."""
    width = WIDTH / len(struck)
    top = max(frequencies.max(initial=0) for _, _, (frequencies, _) in struck.values())
    columns = [
        stack(
            ComplexScene(K, width, 190, title, highlight={simplex: "accent"}, margin=14),
            partials_chart(heard, width, 190, top=top),
        )
        for title, (K, simplex, heard) in struck.items()
    ]
    return Picture(
        *columns, alt=f"Complexes above the frequencies that they sound when struck: {'; '.join(struck)}."
    )


def draw_filter(F: Sheaf, section: Any, marked: str) -> Picture:
    """Two ticks of a filter's sheaf, with the maps towards the input ("x") or the output ("y") marked."""
    if sum(vertex.startswith("w") for vertex in F.complex.vertices) > 2:
        raise ValueError("The picture has room for two ticks. Use the function `run` for a longer signal.")
    levels, across = {"x": 24, "w": 204, "y": 384}, (190, 620)
    places = {s: np.mean([(across[int(v[1:])], levels[v[0]]) for v in s], axis=0) for s in F.stalks}
    places |= {s: at + (0, np.sign(at[1] - levels["w"]) * 14) for s, at in places.items() if len(s) == 2}
    marks = {
        (face, edge): "second" for face, edge in F.restrictions if face[0][0] == "w" and edge[1][0] == marked
    }
    scene = SheafScene(
        F.complex, F.stalks, F.restrictions, F.split(0, section), marked=marks, places=places, height=410
    )
    for letter, name in {"x": "input", "w": "memory", "y": "output"}.items():
        scene.text((8, levels[letter]), name, anchor="start", bold=True)
        for tick, x in enumerate(across):
            scene.text((x + (46 if tick else -46), levels[letter]), f"{letter}{tick}", "muted")
    alt = "Two ticks of a shift register. Each has an edge up to an input and one down to an output."
    return Picture(scene, alt=alt)


def resonator(run: Callable[[Any, Any, Any], np.ndarray], length: int = 48) -> Explorer:
    """The section that a single click gives in the filter with a = (1, −√3 r, r²), beside SciPy's output."""
    ticks = np.arange(length)
    click = 1.0 * (ticks == 0)

    def view(r: float) -> View:
        b, a = [1, 0, 0], [1, -np.sqrt(3) * r, r**2]
        section, expected = run(b, a, click), lfilter(b, a, click)
        chart = Chart(ticks, (-5, 5), WIDTH, 280, xlabel="tick n", ylabel="output")
        chart.curve(ticks, expected, "muted", width=1.5, label="lfilter")
        chart.stems(ticks, section, "accent", radius=3.5, label="the section")
        taps = ", ".join(number_text(round(tap, 2)) for tap in a)
        verdict = "equals" if np.allclose(section, expected) else "differs from"
        return View(chart, caption=f"a = ({taps}). The section {verdict} the output of lfilter.")

    slider = Slider("Feedback r", [0, 0.25, 0.5, 0.7, 0.8, 0.85, 0.9, 0.93, 0.96, 0.98, 1, 1.01, 1.02], 0.9)
    return Explorer(view, {"r": slider}, alt="The ringing of a filter after one click.", caption_lines=1)
