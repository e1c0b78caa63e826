"""The diagrams and widgets of chapter 4, Cohomology."""

from hodgetutor.course.demos.ch04.explorers import cut_explorer, flip_explorer
from hodgetutor.course.demos.ch04.figures import (
    LAKE,
    cochain_complex,
    crossings,
    cuts,
    going_up,
    staircase,
    two_surveys,
    vector,
)

__all__ = [
    "LAKE",
    "cochain_complex",
    "crossings",
    "cut_explorer",
    "cuts",
    "flip_explorer",
    "going_up",
    "staircase",
    "two_surveys",
    "vector",
]
