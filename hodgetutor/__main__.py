"""``python -m hodgetutor`` is the ``hodgetutor`` command."""

from hodgetutor.course.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
