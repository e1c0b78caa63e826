"""Chapter 10: meshes, diagrams and widgets."""

from hodgetutor.course.demos.ch10.explorers import field_explorer, refinement_explorer, star_explorer
from hodgetutor.course.demos.ch10.figures import (
    convergence,
    dual_cells,
    round_trip,
    six_rows,
    three_operators,
    whitney_forms,
)
from hodgetutor.course.demos.ch10.meshes import away_from_rim, hexagon, hole_circulation, square, washer

__all__ = [
    "away_from_rim",
    "convergence",
    "dual_cells",
    "field_explorer",
    "hexagon",
    "hole_circulation",
    "refinement_explorer",
    "round_trip",
    "six_rows",
    "square",
    "star_explorer",
    "three_operators",
    "washer",
    "whitney_forms",
]
