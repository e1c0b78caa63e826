"""A live view in which the learner picks a number in a sheaf's diagram and changes it."""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

import ipywidgets

from hodgetutor.algebra.coefficients import as_fraction
from hodgetutor.algebra.text import number_text
from hodgetutor.hodge.sheaf import Sheaf
from hodgetutor.widgets.controls import WHOLE_LABEL, Control
from hodgetutor.widgets.kit import Button, Explorer, Values, View

LONGEST = 5  # characters; a longer number would not fit its box


def _chosen_number(values: Values) -> Any:
    kind, owner, *place = values["chosen"]
    return values["maps"][owner][tuple(place)] if kind == "map" else values["data"][owner][place[0]]


def _with_number(values: Values, number: Any) -> Values:
    """The changes that put a number in the chosen place."""
    kind, owner, *place = values["chosen"]
    if kind == "map":
        matrix = values["maps"][owner].copy()
        matrix[tuple(place)] = number
        return {"maps": values["maps"] | {owner: matrix}, "problem": ""}
    vector = list(values["data"][owner])
    vector[place[0]] = number
    return {"data": values["data"] | {owner: vector}, "problem": ""}


def _read(text: str) -> Fraction | None:
    text = text.replace("−", "-").replace(",", ".").replace(" ", "")
    if not re.fullmatch(r"[+-]?([0-9]{1,9}(/[1-9][0-9]{0,8})?|[0-9]{0,9}\.[0-9]{1,9})", text):
        return None
    number = Fraction(text)
    return number if len(number_text(number)) <= LONGEST else None


class _Entry(Control):
    """A text box that shows the chosen number.

    It acts on every keystroke. Were it to wait until it loses the focus, a click on another number would
    arrive first, and that number would get the text.
    """

    def __init__(self) -> None:
        label = "Chosen number"
        box = ipywidgets.Text(description=label, style=WHOLE_LABEL, layout={"width": "210px"})
        super().__init__(label, box, trait="")
        self.typing = False

    def fit(self, values: Values) -> None:
        if not self.typing:
            self.widget.value = number_text(_chosen_number(values))


class SheafEditor(Explorer):
    """Shows `draw(maps, data, chosen, **other controls)`, with buttons and a text box for the chosen number.

    `data` holds a vector for each vertex, or is None, and `chosen` is a key of a `SheafScene`.
    """

    def __init__(
        self,
        draw: Callable[..., View],
        F: Sheaf,
        data: Any,
        chosen: tuple[Any, ...],
        *,
        alt: str,
        controls: Mapping[str, Control] | None = None,
        caption_lines: int = 2,
    ) -> None:
        if not F.exact:
            raise ValueError("The editor works in fractions: give it a sheaf whose maps hold no floats.")
        if data is not None:
            data = {vertex: list(map(as_fraction, vector)) for vertex, vector in F.split(0, data).items()}

        def view(problem: str, **values: Any) -> View:
            drawn = draw(**values)
            return View(*drawn.scenes, caption=problem or drawn.caption)

        def step(by: int) -> Callable[[Values], Values]:
            return lambda values: _with_number(values, _chosen_number(values) + by)

        self._entry = _Entry()
        state = {"maps": dict(F.restrictions), "data": data, "chosen": chosen, "problem": ""}
        own = {"entry": self._entry, "less": Button("− 1", step(-1)), "more": Button("+ 1", step(1))}
        super().__init__(
            view,
            {**own, "reset": Button("Reset", resets=[*state, *(controls or {})]), **(controls or {})},
            state=state,
            on_click=lambda key, values: {"chosen": key, "problem": ""},
            alt=alt,
            caption_lines=caption_lines,
        )
        self._entry.widget.observe(self._typed, "value")

    def _typed(self, change: Any) -> None:
        if self._changing:  # the box is only following the diagram
            return
        number, kept = _read(change.new), number_text(_chosen_number(self.values))
        self._entry.typing = True
        if number is None:
            self.set(problem=f"Type a short number such as 3, −2, 0.5 or 1/3. Until then it stays at {kept}.")
        else:
            self.set(**_with_number(self.values, number))
        self._entry.typing = False

    def type(self, text: str) -> None:
        """Type in the text box."""
        self._entry.widget.value = text
