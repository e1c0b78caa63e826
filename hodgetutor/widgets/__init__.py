"""Live views for notebooks: the editor and the Smith-form stepper. Both load on first use."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hodgetutor.widgets.editor import ComplexEditor as ComplexEditor
    from hodgetutor.widgets.smith import smith_stepper as smith_stepper

_NAMES = {"ComplexEditor": "editor", "smith_stepper": "smith"}
__all__ = list(_NAMES)


def __getattr__(name: str) -> Any:
    if name not in _NAMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_NAMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
