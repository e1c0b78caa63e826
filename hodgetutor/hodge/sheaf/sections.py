"""Comparing values on the simplices with the sections of a sheaf."""

import math
from collections.abc import Mapping
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np

from hodgetutor.algebra import storage
from hodgetutor.algebra.matrix import LabelledMatrix
from hodgetutor.algebra.scalars import as_floats
from hodgetutor.algebra.text import shorten
from hodgetutor.hodge.projection import project
from hodgetutor.hodge.sheaf import linear
from hodgetutor.hodge.sheaf.restrictions import arrivals, compose
from hodgetutor.hodge.sheaf.stalks import StalkLabels, numbers, read_assignment
from hodgetutor.hodge.weights import Diagonal, as_numbers
from hodgetutor.topology.vertices import Simplex

if TYPE_CHECKING:
    from hodgetutor.hodge.sheaf.core import Sheaf


def _orthonormal_sections(F: "Sheaf") -> np.ndarray:
    delta = F.coboundary(0)
    return linear.float_kernel(delta.shape[1] - linear.rank(delta, F.tolerance), delta)


def nearest(F: "Sheaf", x: np.ndarray, weights: Diagonal) -> np.ndarray:
    """The projection of vertex data onto the global sections."""
    if F.exact and x.dtype == object and (weights is None or weights.dtype == object):
        w = as_numbers(weights, len(x), exact=True)
        return numbers(linear.exact_projection(F.global_sections(), x, w), "The section")
    delta, x, w = F.coboundary(0), as_floats(x, "The values"), as_numbers(weights, len(x))
    if linear.is_small(*delta.shape):
        basis, roots = _orthonormal_sections(F), np.sqrt(w)
        section = basis @ np.linalg.lstsq(roots[:, None] * basis, roots * x, rcond=0)[0]
    else:
        section = x - project(delta.T.tocsr().astype(float), w, x, dual=True)
    return linear.without_residue(section, abs(x).max(initial=0))


def _conditions(F: "Sheaf", given: Mapping[Simplex, list[Any]]) -> tuple[storage.Rows, list[Any]]:
    """A row for each known entry, which reads it from vertex data, and the value that the row must give."""
    K = F.complex
    starts = StalkLabels(K, 0, F.stalks).starts.tolist()
    rows: storage.Rows = {}
    wanted = []
    for simplex, entries in given.items():
        vertex = simplex[:1]
        size = F.stalks[simplex]
        matrix = compose(K, F.restrictions, vertex, simplex) if len(simplex) > 1 else np.eye(size, dtype=int)
        for row, entry in zip(matrix.tolist(), entries, strict=True):
            if entry is not None:
                rows[len(rows)] = dict(enumerate(row, starts[K.index(vertex)]))
                wanted.append(entry)
    return rows, wanted


def extension(F: "Sheaf", values: Any) -> np.ndarray:
    """The shortest global section that has the given values."""
    if not isinstance(values, Mapping):
        raise TypeError("Give the known values as a dict by simplex, such as {(0,): [1, None, 3]}.")
    given = read_assignment(F.complex, F.stalks, values, blanks=True)
    rows, wanted = _conditions(F, given)
    target, shape = numbers(wanted, "The values"), (len(rows), F.coboundary(0).shape[1])
    section = None
    if F.exact and target.dtype == object:
        basis = F.global_sections()
        readings = LabelledMatrix(storage.from_rows(rows, shape)) @ basis
        amounts = linear.exact_solution(readings, target)
        if amounts is not None:
            some, unseen = numbers(basis @ amounts, "The section"), basis @ linear.exact_kernel(readings)
            section = some - linear.exact_projection(unseen, some, np.ones(len(some), dtype=object))
    else:
        columns, conditions = _orthonormal_sections(F), storage.csr(rows, shape).toarray()
        section = linear.float_solution(columns, conditions, as_floats(target, "The values"), F.tolerance)
        if section is not None:
            section = linear.without_residue(section, abs(section).max(initial=0))
    if section is None:
        names = shorten(", ".join(map(F.complex.name, given)))
        raise ValueError(
            f"No global section has these values on {names}: leave some out, or give data on all the "
            "vertices to nearest_section."
        )
    return section


def _distance(a: np.ndarray, b: np.ndarray) -> float:
    return math.hypot(*as_floats(a - b, "The values"))


def disagreements(F: "Sheaf", values: Any) -> dict[Simplex, float]:
    """How far off the values are at each simplex where there is something to compare."""
    K = F.complex
    if not isinstance(values, Mapping):
        values = F.split(0, values)
    given = {
        s: np.array(entries, dtype=object) for s, entries in read_assignment(K, F.stalks, values).items()
    }
    found = {}
    for simplex in F.stalks:
        arrived = arrivals(K, F.restrictions, given, simplex)
        if simplex in given:
            gaps = [_distance(given[simplex], value) for value in arrived]
        else:
            gaps = [_distance(a, b) / 2 for a, b in combinations(arrived, 2)]
        if gaps:
            found[simplex] = max(gaps)
    return found
