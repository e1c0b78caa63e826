"""Pictures and widgets for chapter 3."""

from hodgetutor.course.demos.ch03.diagrams import nested_groups, smith_blocks, two_triangles
from hodgetutor.course.demos.ch03.squares import paving
from hodgetutor.course.demos.ch03.surfaces import ball_sphere_torus, gluing, torus_and_bottle

__all__ = [
    "ball_sphere_torus",
    "gluing",
    "nested_groups",
    "paving",
    "smith_blocks",
    "torus_and_bottle",
    "two_triangles",
]
