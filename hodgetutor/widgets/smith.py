"""The Smith normal form, one row or column operation at a time."""

from typing import Any

from hodgetutor.algebra.coefficients import Over, coefficients, coefficients_text
from hodgetutor.algebra.matrix import LabelledMatrix
from hodgetutor.algebra.smith import SmithForm, smith_normal_form
from hodgetutor.widgets.controls import Choice, Stepper
from hodgetutor.widgets.explorer import Explorer
from hodgetutor.widgets.matrix_scene import MatrixScene
from hodgetutor.widgets.scene import Scene, View
from hodgetutor.widgets.theme import Colour

MAX_STEPPER_SIDE = 30  # rows or columns of a matrix in the Smith stepper


def smith_stepper(M: Any, over: Over | None = None) -> Explorer:
    """Step forwards and back through the reduction of a matrix to Smith form. Chapter 3 teaches it.

    Each step shows the matrix before and after one operation. A switch offers Z₂ and Z, and starts at `over`.
    A matrix of fractions, or one that is already modulo a prime, keeps its own numbers.

    >>> stepper = smith_stepper([[2, 4], [6, 8]])
    >>> stepper.set(step=1)
    >>> print(stepper.caption)
    Step 1 of 3. Subtract 3 times row 0 from row 1, to clear the entry below the pivot.
    """
    matrix = LabelledMatrix(M)
    if not matrix.exact:
        matrix = LabelledMatrix(matrix.domain_matrix(), matrix.rows, matrix.columns)
    over = coefficients(matrix.over if over is None else over)
    if max(matrix.shape) > MAX_STEPPER_SIDE:
        raise ValueError(
            f"A {matrix.shape[0]:,} × {matrix.shape[1]:,} matrix is too large to follow by eye: "
            f"the stepper stops at {MAX_STEPPER_SIDE} rows or columns. "
            "ht.smith_normal_form(M).steps lists the steps in words."
        )
    offered: list[Over] = [2, "Z", over] if matrix.over == "Z" else [over]
    rings = {coefficients_text(ring): ring for ring in offered}
    forms = {ring: smith_normal_form(matrix, ring) for ring in rings.values()}
    height = min(330, 50 + 33 * matrix.shape[0])
    arrow = Scene(40, height)
    arrow.arrow((4, height / 2 + 36), (36, height / 2 + 36), "muted", width=2)

    def view(step: int, over: Over) -> View:
        form, start = forms[over], LabelledMatrix(matrix, over=over)
        last = len(form.steps)
        if step == 0:
            caption = (
                f"The matrix over {coefficients_text(over)}. From here on its rows and columns are "
                "numbered from 0, because the operations mix them. Press Next."
            )
            return View(MatrixScene(start, 780, height, "The start"), caption=caption)
        if step > last:
            return _result(form, height)
        operation = form.steps[step - 1]
        before = form.steps[step - 2].matrix if step > 1 else LabelledMatrix(start.toarray(), over=over)
        marks: dict[str, Any] = {
            "rows": _bands(operation.rows),
            "columns": _bands(operation.columns),
            "cells": {(operation.pivot, operation.pivot): "ink"},
        }
        return View(
            MatrixScene(before, 370, height, "Before", **marks),
            arrow,
            MatrixScene(operation.matrix, 370, height, "After", **marks),
            caption=f"Step {step} of {last}. {operation.text}",
        )

    controls = {
        "step": Stepper("Step", lambda values: len(forms[values["over"]].steps) + 2, width=500),
        "over": Choice("Numbers", rings, over, resets=["step"]),
    }
    alt = "A {} × {} matrix on its way to Smith normal form, one operation at a time".format(*matrix.shape)
    return Explorer(view, controls, alt=alt)


def _bands(lines: tuple[int, ...]) -> dict[int, Colour]:
    """The line that changes is in focus, and the one that it takes from comes second."""
    return dict(zip(reversed(lines), ("accent", "second"), strict=False))


def _result(form: SmithForm, height: float) -> View:
    (rows, columns), rank = form.D.shape, form.rank
    blocks = {(range(rank), range(rank)): "second", (range(rows), range(rank, columns)): "accent"}
    torsion = [k for k, factor in enumerate(form.invariant_factors) if factor > 1]
    cells = {(k, k): "second" for k in torsion}
    caption = [
        f"{form!r}.",
        f"Zero columns: {columns - rank}, the size of a basis of the kernel. Zero rows: {rows - rank}.",
    ]
    return View(
        MatrixScene(form.D, 780, height, "The Smith form", blocks=blocks, cells=cells), caption=caption
    )
