"""Running an exercise's check, and showing its verdict."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from hodgetutor.algebra.text import escape_html
from hodgetutor.plot.palette import LIGHT

Check = Callable[..., str]
_CHECKS: dict[str, Check] = {}


class Wrong(Exception):
    """Raised by a check, with a hint that says what is wrong with the answer."""


@dataclass(frozen=True, repr=False)
class Verdict:
    """What a check made of an answer. It is true when the answer `passed`."""

    name: str
    message: str
    passed: bool = False
    answered: bool = True

    def _heading(self) -> str:
        if not self.answered:
            return f"○ {self.name} is not answered yet."
        return f"✓ {self.name} is right." if self.passed else f"✗ {self.name}: not quite."

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{self._heading()} {self.message}"

    def _repr_html_(self) -> str:
        border = "solid" if self.passed else "double" if self.answered else "dotted"
        return (
            f'<p style="border-left:5px {border} {LIGHT["muted"]};padding:.3em .8em;margin:.3em 0">'
            f"<b>{escape_html(self._heading())}</b> {escape_html(self.message)}</p>"
        )


def exercise(name: str) -> Callable[[Check], Check]:
    """Register a check, which returns a sentence on why an answer is right or raises `Wrong`."""

    def register(function: Check) -> Check:
        _CHECKS[name] = function
        return function

    return register


def _has_blank(answer: Any) -> bool:
    if isinstance(answer, dict):
        return any(map(_has_blank, answer.values()))
    return any(map(_has_blank, answer)) if isinstance(answer, list | tuple) else answer is ...


def judge(name: str, function: Check, answer: Any) -> Verdict:
    """Run one check. Whatever the answer is, the learner gets a sentence and no traceback."""
    if answer is None or _has_blank(answer):
        return Verdict(name, "Put your answer in place of the dots and run the cell again.", answered=False)
    try:
        return Verdict(name, function(answer), passed=True)
    except Wrong as hint:
        return Verdict(name, str(hint))
    except (TypeError, ValueError) as error:  # the package's own errors are sentences for learners
        return Verdict(name, f"The check could not use this answer. {error}")
    except Exception as error:  # an answer can be any object, or a function of the learner's own
        return Verdict(name, f"Using this answer raised {type(error).__name__}: {error}")


def check(name: str, answer: Any, **given: Any) -> Verdict:
    """Check the answer to an exercise, and say why it is right or what is wrong with it. Chapter 0.

    The check tests the mathematics, so every right answer passes. The verdict has `.passed` and `.message`.
    A worksheet names the kind of problem instead of a number, and passes the problem's data as `given`.

    >>> check("2.1", ...)
    ○ Exercise 2.1 is not answered yet. Put your answer in place of the dots and run the cell again.
    """
    chapter = re.fullmatch(r"([0-9]+)\.\w+", str(name))
    module = f"{__package__}.ch{int(chapter[1]):02}" if chapter else f"{__package__}.practice"
    if find_spec(module):
        import_module(module)
    if not isinstance(name, str) or name not in _CHECKS:
        raise ValueError(f'There is no exercise {name!r}: give its number in quotation marks, such as "2.1".')
    return judge(f"Exercise {name}" if chapter else "This one", partial(_CHECKS[name], **given), answer)
