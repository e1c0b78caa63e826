"""Self-checking exercises: each chapter's checks are in a module of their own.

>>> ht.exercises.check("2.1", ...).passed
False
"""

from hodgetutor.course.exercises.checking import check

__all__ = ["check"]
