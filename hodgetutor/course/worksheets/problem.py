"""What a problem consists of, and how its mathematics is written out."""

import re
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy

from hodgetutor.topology.complex import SimplicialComplex


@dataclass(frozen=True)
class Problem:
    """One problem. In `task`, `working` and `show`, each given name gets the problem's number added."""

    kind: str  # the name of its check
    title: str
    given: dict[str, Any]
    task: str
    form: str  # what the answer should look like
    answer: Any
    working: str
    show: str = "ht.plot.complex(K, arrows=True)"


def _wrapped(argument: str) -> str:
    """An argument on indented lines that fit a projector, broken only between its tuples."""
    unbroken = re.sub(r"(?<!\)), ", ",_", argument)
    return textwrap.fill(unbroken, 96, initial_indent=" " * 4, subsequent_indent=" " * 5).replace("_", " ")


def code(value: Any) -> str:
    """Python code for a complex, or for nested whole numbers."""
    if isinstance(value, SimplicialComplex):
        listed = [s for s in value.facets if len(s) == 1] + [*value.simplices(1), *value.simplices(2)]
        points = [tuple(map(int, point)) for point in (value.positions or {}).values()]
        return f"ht.SimplicialComplex(\n{_wrapped(f'{listed},')}\n{_wrapped(f'positions={points},')}\n)"
    if isinstance(value, dict):
        return "{\n" + "".join(f"    {key!r}: {code(item)},\n" for key, item in value.items()) + "}"
    numbers = np.asarray(value, dtype=int).tolist()
    return repr(tuple(numbers) if isinstance(value, tuple) else numbers)


def latex(matrix: Any) -> str:
    """A matrix in LaTeX."""
    rows = (" & ".join(map(sympy.latex, row)) for row in np.asarray(matrix).tolist())
    return r"\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}"


def vector(values: Iterable[Any]) -> str:
    """A vector in LaTeX, on one line."""
    return "(" + ", ".join(map(str, values)) + ")"


def added(terms: Iterable[Any]) -> str:
    """A sum with its result, such as ``2 - 1 = 1``. A single term is its own result."""
    first, *others = terms
    written = str(first) + "".join(f" {'-' if term < 0 else '+'} {abs(term)}" for term in others)
    return f"{written} = {first + sum(others)}" if others else written


def bullets(lines: Iterable[str]) -> str:
    """A Markdown list that stands as a paragraph of its own."""
    return "\n\n" + "\n".join(f"- {line}" for line in lines) + "\n\n"
