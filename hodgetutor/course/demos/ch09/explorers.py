"""The chapter's widgets."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hodgetutor.course.demos.ch09.figures import sheet
from hodgetutor.course.demos.modes import mark_kinds, percent
from hodgetutor.hodge.bases import probes
from hodgetutor.hodge.decomposition import decompose
from hodgetutor.hodge.filters import Filter
from hodgetutor.hodge.spectrum import spectrum
from hodgetutor.topology import gallery
from hodgetutor.topology.vertices import Simplex
from hodgetutor.widgets.kit import Button, Chart, Choice, ComplexScene, Explorer, Scene, Slider, View, stack

LARGEST = 9  # no eigenvalue of the chapter's complexes is larger
BETWEEN = np.linspace(0, LARGEST, 241)


def _steps(most: float, step: float) -> list[float]:
    count = round(most / step)
    return [round(i * step, 3) for i in range(-count, count + 1)]


def _energy_bars(kept: Mapping[str, float], width: float) -> Scene:
    """A bar for the share of each part's energy that is left. Its frame is the energy of the input."""
    scene, left, whole = Scene(width, 24 * len(kept)), 120, 160
    for row, (kind, share) in enumerate(kept.items()):
        y, length = 24 * row + 12, whole * min(share, 1.25)
        scene.text((left - 10, y), kind, anchor="end")
        scene.rect((left, y - 8), (length, 16), kind)
        scene.rect((left, y - 8), (whole, 16), None, stroke="muted", width=1)
        scene.text((left + max(length, whole) + 8, y), percent(share), anchor="start", bold=True)
    return scene


def filter_designer() -> Explorer:
    """Set five taps, and see the response and what it does to a random flow."""
    K = gallery.grid(3, 3, holes=[(1, 1)])
    E = spectrum(K, 1)
    x = E.inverse(np.sign(probes(len(E), 1)[:, 0]) * np.where(E.eigenvalues == 0, 3, 1))
    before = decompose(K, 1, x).shares
    lowest, highest = -1, 2  # gains on the chart

    def view(h0: float, a1: float, a2: float, b1: float, b2: float, show: str) -> View:
        H = Filter(h0, down=[a1, a2], up=[b1, b2])
        y, gains = H.apply(K, 1, x), H.response(E)
        chart = Chart((0, 8), (lowest, highest), 440, 240, "Response", xlabel="eigenvalue", ylabel="gain")
        for kind in ("irrotational", "solenoidal"):
            chart.curve(BETWEEN, H.response(BETWEEN, kind), kind)
        mark_kinds(chart, E.eigenvalues, gains, E.kinds)
        title, flow = ("Input x", x) if show == "Input" else ("Output Hx", y)
        scale = 0.8 * max(abs(x).max(), abs(y).max())  # shared, so that the two can be compared
        drawing = ComplexScene(K, 340, 312, title, signals={1: flow}, scale=scale, margin=14)
        parts = decompose(K, 1, y).parts
        kept = {kind: part @ part / (before[kind] * (x @ x)) for kind, part in parts.items()}
        listed = ", ".join(f"{percent(share)} {kind}" for kind, share in kept.items())
        caption = [f"Energy of each part, out over in: {listed}."]
        if gains.min() < lowest or gains.max() > highest + 1e-9:
            caption.append("Some gains lie off the chart. Move a tap towards 0, or press Reset.")
        return View(stack(chart, _energy_bars(kept, chart.width)), drawing, caption=caption)

    controls = {
        "a1": Slider("Down α₁", _steps(0.5, 0.02), 0.0),
        "a2": Slider("Down α₂", _steps(0.06, 0.002), 0.0),
        "b1": Slider("Up β₁", _steps(0.7, 0.02), 0.0),
        "b2": Slider("Up β₂", _steps(0.12, 0.004), 0.0),
        "h0": Slider("Constant h₀", _steps(2, 0.1)[20:], 1.0),
        "show": Choice("Show", ["Input", "Output"], "Output"),
        "reset": Button("Reset", resets=["h0", "a1", "a2", "b1", "b2"]),
    }
    alt = "A flat response of gain 1 and three full bars of energy, beside the flow that it leaves unchanged."
    return Explorer(view, controls, alt=alt, caption_lines=2)


def order_explorer() -> Explorer:
    """Compare the two ways of designing a filter as its order grows."""
    E = spectrum(gallery.grid(3, 3, holes=[(1, 1)]), 0)
    shapes: dict[str, Callable[[Any], Any]] = {
        "Gentle": lambda value: 1 / (1 + value),
        "Band": lambda value: np.exp(-((value - 4) ** 2)),
        "Sharp": lambda value: 1.0 * (value < 3),
    }

    def view(shape: str, order: int) -> View:
        wanted = shapes[shape]
        designs = {
            "Least squares": Filter.least_squares(E, wanted, order),
            "Chebyshev": Filter.chebyshev(wanted, order, LARGEST),
        }
        charts, caption = [], []
        for name, H in designs.items():
            chart = Chart((0, LARGEST), (-0.5, 1.5), 390, 280, name, xlabel="eigenvalue", ylabel="gain")
            chart.curve(BETWEEN, wanted(BETWEEN), "muted", dashed=True, label="wanted")
            chart.curve(BETWEEN, H.response(BETWEEN, "solenoidal"), "accent", label="designed")
            chart.points(E.eigenvalues, H.response(E), "ink", radius=3.5, label="modes")
            charts.append(chart)
            at_modes = abs(H.response(E) - wanted(E.eigenvalues)).max()
            anywhere = abs(H.response(BETWEEN, "solenoidal") - wanted(BETWEEN)).max()
            elsewhere = f"{anywhere:.3f}" if anywhere < 10 else "over 10"
            caption.append(
                f"{name}: the worst error is {at_modes:.3f} at the modes, and {elsewhere} anywhere."
            )
        return View(*charts, caption=caption)

    controls = {"shape": Choice("Wanted", list(shapes)), "order": Slider("Order", range(1, 21), 3)}
    alt = "A wanted response and two polynomials that follow it, one by least squares and one by Chebyshev."
    return Explorer(view, controls, alt=alt, caption_lines=2)


def heat_explorer() -> Explorer:
    """Let a unit on one vertex or one edge diffuse."""
    K = sheet()
    spectra = [spectrum(K, n) for n in (0, 1)]

    def view(t: float, start: Simplex) -> View:
        n = len(start) - 1
        E = spectra[n]
        gains = np.exp(-t * E.eigenvalues)
        amounts = gains * E.transform({start: 1})
        title = "Click a vertex or an edge"
        signals, energy = {n: E.inverse(amounts)}, amounts @ amounts
        harmonic = percent(amounts[0] ** 2 / energy)
        colour = "harmonic" if harmonic == "100%" else "ink"
        drawing = ComplexScene(
            K, 390, 390, title, signals=signals, colour=colour, clickable=[0, 1], margin=22
        )
        drawing.circle(drawing.centre(start), 19, None, stroke="accent", width=3)
        chart = Chart((0, LARGEST), (0, 1), 390, 390, "Response", xlabel="eigenvalue", ylabel="gain")
        chart.curve(BETWEEN, np.exp(-t * BETWEEN), "muted", width=1.2)
        mark_kinds(chart, E.eigenvalues, gains, E.kinds)
        caption = (
            f"The energy is {energy:.4f}, and {harmonic} of it is harmonic. "
            "The drawing is rescaled as it fades."
        )
        return View(drawing, chart, caption=caption)

    controls = {
        "t": Slider("Time t", [0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 15, 20, 30], 0.7)
    }
    alt = "A unit of flow that has begun to spread from one edge, beside the falling response of heat."
    return Explorer(
        view,
        controls,
        state={"start": (8, 9)},
        on_click=lambda key, _: {"start": key},
        alt=alt,
        caption_lines=1,
    )
