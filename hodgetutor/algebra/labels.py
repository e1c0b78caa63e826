"""The labels along one side of a matrix."""

from collections.abc import Sequence
from typing import Any

from hodgetutor.algebra.text import shown_places

MOST_LISTED = 200


class Labels(Sequence[Any]):
    """What the rows or the columns of a matrix stand for, and how each is shown.

    A subclass may work its items out on demand, give them short names and gather them into blocks.

    >>> Labels(["x", "y"]).name(1)
    'y'
    """

    def __init__(self, items: Sequence[Any]) -> None:
        self._items = items

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and tuple(self) == tuple(other)

    def __repr__(self) -> str:
        if len(self) <= MOST_LISTED:
            return repr(tuple(self))
        items = ("…" if i is None else repr(self[i]) for i in shown_places(len(self), MOST_LISTED))
        return f"({', '.join(items)})"

    def name(self, index: int) -> str:
        """The heading of one row or column."""
        return str(self[index])

    def detail(self, index: int) -> str:
        """Small print beside the heading."""
        return ""

    def block(self, index: int) -> object:
        """The block that a row or column belongs to. A rule is drawn where this changes."""
        return None
