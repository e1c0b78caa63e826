"""Pictures and widgets for chapter 3."""

from hodgetutor.course.demos.ch03.diagrams import band_cycles, nested_groups, smith_blocks, two_triangles
from hodgetutor.course.demos.ch03.squares import bottle_generators, paving
from hodgetutor.course.demos.ch03.surfaces import ball_sphere_torus, gluing, rim_of, torus_and_bottle

__all__ = [
    "ball_sphere_torus",
    "band_cycles",
    "bottle_generators",
    "gluing",
    "nested_groups",
    "paving",
    "rim_of",
    "smith_blocks",
    "torus_and_bottle",
    "two_triangles",
]
