"""The editor of complexes. Python keeps the state and does the mathematics; `static/` draws it."""

from hodgetutor.widgets.editor.widget import ComplexEditor

__all__ = ["ComplexEditor"]
