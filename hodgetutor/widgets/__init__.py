"""Live views for notebooks: the editor and the Smith-form stepper. Show one on the last line of a cell.

>>> ht.widgets.ComplexEditor(ht.gallery.ring(3)).complex.f_vector
(3, 3)
"""

from typing import TYPE_CHECKING

from hodgetutor.lazy import on_first_use

if TYPE_CHECKING:
    from hodgetutor.widgets.editor import ComplexEditor as ComplexEditor
    from hodgetutor.widgets.smith import smith_stepper as smith_stepper

_NAMES = {"ComplexEditor": "editor", "smith_stepper": "smith"}
__all__, __getattr__, __dir__ = on_first_use(__name__, _NAMES)
