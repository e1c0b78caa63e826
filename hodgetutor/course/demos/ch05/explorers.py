"""A matrix product entry by entry, angles under weights, and the shortest signal round a loop."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from hodgetutor.algebra.text import number_text, subscript
from hodgetutor.hodge.decomposition import decompose
from hodgetutor.hodge.weights import adjoint, inner
from hodgetutor.topology import gallery
from hodgetutor.topology.complex import SimplicialComplex
from hodgetutor.topology.homology import betti
from hodgetutor.widgets.kit import (
    Button,
    Choice,
    ComplexScene,
    Explorer,
    MatrixScene,
    Scene,
    Slider,
    Values,
    View,
    stack,
)


def _decimal(number: Any) -> str:
    """An exact number to two places, since 576/107 tells the eye nothing."""
    return number_text(round(float(number), 2))


def _listed(numbers: Any) -> str:
    return f"({', '.join(map(_decimal, numbers))})"


def product_explorer() -> Explorer:
    """The products of a path's boundary matrix with its transpose, lit up one entry at a time."""

    def view(n: int, K: SimplicialComplex, entry: tuple[int, int]) -> View:
        B, (i, j) = K.boundary(1), entry
        left, right, names = (B.T, B, ("∂ᵀ", "∂")) if n else (B, B.T, ("∂", "∂ᵀ"))
        first, second, product = K.simplices(n)[i], K.simplices(n)[j], left @ right
        row = Scene(770, 214)
        row.place(MatrixScene(left, 240, 190, names[0], rows={i: "accent"}))
        row.place(MatrixScene(right, 240, 190, names[1], columns={j: "second"}), (255, 0))
        row.place(
            MatrixScene(product, 240, 190, "".join(names), cells={entry: "ink"}, clickable=["cell"]), (525, 0)
        )
        # Under the mouse, links would light further rows and columns and hide the two that matter.
        row.shapes = [replace(shape, links=()) for shape in row.shapes]
        row.text((250, 132), "·", size=26, bold=True)
        row.text((510, 132), "=", size=22)
        marks = {second: "second", first: "accent"}
        drawing = ComplexScene(
            K, 560, 90, names=[0, 1], arrows=[1], clickable=[1], highlight=marks, margin=40
        )
        terms = [
            "·".join(f"({number_text(x)})" if x < 0 else str(x) for x in (left[i, k], right[k, j]))
            for k in range(left.shape[1])
        ]
        caption = f"Row {K.name(first)} times column {K.name(second)}:  {' + '.join(terms)}"
        return View(stack(row, drawing), caption=f"{caption} = {number_text(product[i, j])}")

    def click(key: tuple[Any, ...], values: Values) -> Values:
        return {"entry": key[1:]} if key[0] == "cell" else {"K": values["K"].flip(key)}

    controls = {
        "n": Choice("Product", {"∂ᵀ∂ on edges": 1, "∂∂ᵀ on vertices": 0}, resets=["entry"]),
        "reset": Button("Reset", resets=["K", "entry"]),
    }
    return Explorer(
        view,
        controls,
        state={"K": gallery.path(4), "entry": (1, 2)},
        on_click=click,
        alt="A row of one matrix and a column of another give one entry of their product",
        caption_lines=1,
    )


def _plane(title: str, stretch: float, signals: dict[str, np.ndarray], curve: np.ndarray) -> Scene:
    """Signals on two edges as arrows in the plane, with the second axis stretched."""
    scene = Scene(370, 330, title)

    def pixel(points: Any) -> np.ndarray:
        return (150, 165) + np.asarray(points) * (72, -72 * stretch)

    for k in range(-8, 9):
        if abs(k) <= 2:
            scene.line((pixel((k, 0))[0], 5), (pixel((k, 0))[0], 325), "faint" if k else "muted", width=1)
        if abs(k * stretch) <= 2.2:
            scene.line(pixel((-2, k)), pixel((2.5, k)), "faint" if k else "muted", width=1)
    scene.text((345, 165), "e₀", "muted")
    scene.text((136, 12), "e₁", "muted", halo=True)
    scene.polyline(pixel(curve), width=2, dashed=True)
    scene.text(pixel((-1, 0)) + (-5, -12), "length 1", anchor="end", size=14, halo=True)
    for (name, signal), colour in zip(signals.items(), ("accent", "second"), strict=True):
        scene.arrow(pixel((0, 0)), pixel(signal), colour, width=3.5)
        scene.text(pixel(signal) + (14, 0), name, colour, size=18, bold=True, halo=True)
    return scene


def angle_explorer() -> Explorer:
    """Two fixed signals on two edges, as the weight of the second edge changes."""
    K, x, y = gallery.path(3), np.array([2, 1]), np.array([1, -1])
    turn = np.linspace(0, 2 * np.pi, 61)

    def view(weight: float) -> View:
        xy, xx, yy = (inner(K, 1, a, b, {1: [1, weight]}) for a, b in ((x, y), (x, x), (y, y)))
        angle = np.degrees(np.arccos(xy / np.sqrt(xx * yy)))
        unit = np.column_stack([np.cos(turn), np.sin(turn) / np.sqrt(weight)])
        return View(
            _plane("the entries", 1, {"x": x, "y": y}, unit),
            _plane("as the weights measure them", np.sqrt(weight), {"x": x, "y": y}, unit),
            caption=f"⟨x, y⟩ = {number_text(xy)},  ‖x‖ = {np.sqrt(xx):.2f},  ‖y‖ = {np.sqrt(yy):.2f},  "
            f"angle {angle:.0f}°.",
        )

    return Explorer(
        view,
        {"weight": Slider("Weight w₁", np.arange(1, 17) / 4, 1)},
        alt="Two signals as arrows in the plane, with the curve of signals of length 1",
        caption_lines=1,
    )


def weight_explorer() -> Explorer:
    """The shortest signal that adds up to 6 round a hollow triangle, for any weights on its edges."""
    K = gallery.ring(3)

    def view(**sliders: Fraction) -> View:
        w = list(sliders.values())
        x = decompose(K, 1, [6, 0, 0], weights={1: w}, exact=True).harmonic
        star = adjoint(K, 0, {1: w})
        labels = {
            edge: f"{K.name(edge)}: {_decimal(value)}" for edge, value in zip(K.simplices(1), x, strict=True)
        }
        drawing = ComplexScene(
            K,
            400,
            270,
            "the shortest signal x",
            names=[0],
            signals={1: x},
            scale=4,
            colour="accent",
            labels=labels,
        )
        caption = [
            f"Geometry: x = {_listed(x)},  ‖x‖² = {_decimal(inner(K, 1, x, x, {1: w}))},  "
            f"currents {_listed(x * w)}.",
            f"Topology: sum round the loop = {sum(x)},  rank δ₀* = {star.rank()},  Betti numbers {betti(K)}.",
        ]
        return View(drawing, MatrixScene(star, 330, 270, "the adjoint δ₀*"), caption=caption)

    weights = [Fraction(1, 4), Fraction(1, 2), *map(Fraction, (1, 2, 3, 4, 6, 8))]
    return Explorer(
        view,
        {f"w{i}": Slider(f"w{subscript(i)}", weights, 1, width=245) for i in range(3)},
        alt="The shortest signal round a loop of three weighted edges, beside the adjoint matrix",
    )
