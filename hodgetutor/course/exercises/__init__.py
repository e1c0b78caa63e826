"""Self-checking exercises: each chapter's checks are in a module of their own."""

from hodgetutor.course.exercises.checking import check

__all__ = ["check"]
