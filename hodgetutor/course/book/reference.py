"""The package reference, drawn from the docstrings."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import hodgetutor
from hodgetutor.course import material
from hodgetutor.course.book.prose import fenced, literal

INTRODUCTION = (
    "After `import hodgetutor as ht`, these names are yours. The examples run inside the package, where a "
    "name may stand without its prefix: in a notebook, write it as in its heading here."
)


def public_names() -> Iterator[tuple[str, Any]]:
    """All that a learner can write after ``ht.``, with each module ahead of its own names."""
    for name in hodgetutor.__all__:
        value = getattr(hodgetutor, name)
        yield name, value
        if inspect.ismodule(value):
            yield from ((f"{name}.{inner}", getattr(value, inner)) for inner in value.__all__)


def reference_page() -> str:
    """The page's Markdown: each public name, its members, and the class of what it returns."""
    blocks = ["# Package reference", INTRODUCTION]
    described = [value for _, value in public_names() if inspect.isclass(value)]
    for name, value in public_names():
        level = "###" if "." in name else "##"
        blocks += [f"{level} `ht.{name}`", *_entry(f"ht.{name}", value), *_members(value)]
        result: Any = getattr(value, "__annotations__", {}).get("return")
        if _is_ours(result) and result not in described:
            described.append(result)
            blocks += [f"{level}# The result: `{result.__name__}`", _text(result.__doc__), *_members(result)]
    return "\n\n".join(blocks) + "\n"


def _is_ours(value: Any) -> bool:
    return inspect.isclass(value) and value.__module__.startswith("hodgetutor.")


def _members(value: Any) -> Iterator[str]:
    for name, member in vars(value).items() if _is_ours(value) else ():
        is_attribute = isinstance(member, property | cached_property)
        if not name.startswith("_") and (is_attribute or inspect.isroutine(member)) and member.__doc__:
            call = "" if is_attribute else _parameters(getattr(value, name))
            yield f"**`.{name}{call}`** {_text(member.__doc__)}"


def _entry(name: str, value: Any) -> Iterator[str]:
    if callable(value):
        yield fenced(textwrap.fill(name + _parameters(value), 84, subsequent_indent="    "), "python")
    if callable(value) or inspect.ismodule(value):
        yield _text(value.__doc__)
    else:
        yield fenced(repr(value), "text")


def _parameters(function: Any) -> str:
    """The signature as a caller needs it: without ``self`` and without the types."""
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters if p.name != "self"]))


def _text(docstring: str | None) -> str:
    return "\n\n".join(
        map(_paragraph, re.split(r"\n\n(?=\S)|\n\n(?= {4})", inspect.cleandoc(docstring or "")))
    )


def _paragraph(paragraph: str) -> str:
    if paragraph.startswith(">>>"):
        return fenced(paragraph, "python")
    if paragraph.startswith("    "):
        return fenced(textwrap.dedent(paragraph), "text")
    # The odd pieces are code. In the others a star is an adjoint and a bar a norm, never markup.
    pieces = re.split(r"(``.+?``|`.+?`)", paragraph, flags=re.DOTALL)
    pieces[::2] = [re.sub(r"[Cc]hapter (\d+)", _chapter_link, literal(piece)) for piece in pieces[::2]]
    return "".join(pieces)


def _chapter_link(mention: re.Match[str]) -> str:
    for path in material.notebooks():
        if path.name.startswith(f"{int(mention[1]):02}_"):
            return f"[{mention[0]}]({path.stem}.html)"
    return mention[0]
