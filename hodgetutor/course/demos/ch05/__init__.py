"""The diagrams and widgets of chapter 5, Inner products."""

from hodgetutor.course.demos.ch05.explorers import angle_explorer, product_explorer, weight_explorer
from hodgetutor.course.demos.ch05.figures import adjoint_square, products, side_by_side, three_loops

__all__ = [
    "adjoint_square",
    "angle_explorer",
    "product_explorer",
    "products",
    "side_by_side",
    "three_loops",
    "weight_explorer",
]
