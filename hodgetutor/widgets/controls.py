"""The controls of an explorer. Each wraps ipywidgets and holds the value that the view receives."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from numbers import Real
from typing import Any

import ipywidgets

from hodgetutor.widgets.scene import text_width

Values = dict[str, Any]
Changes = Mapping[str, Any] | None
WHOLE_LABEL = {"description_width": "initial"}
BUTTON_ROW = 440  # a choice whose buttons would be wider than this becomes a menu


class Control:
    """What all controls share.

    ``widget`` is shown, and the value is the trait ``trait`` of ``source``. ``options`` lists the values that
    the control can take and ``texts`` their names. A change puts the names in ``resets`` back to their start.
    """

    def __init__(self, label: str, source: Any, trait: str = "value", resets: Iterable[str] = ()) -> None:
        self.label, self.widget, self.source, self.trait = label, source, source, trait
        self.resets = tuple(resets)
        self.options: Sequence[Any] = ()
        self.texts: Sequence[str] = ()

    @property
    def value(self) -> Any:
        return getattr(self.source, self.trait)

    @value.setter
    def value(self, value: Any) -> None:
        setattr(self.source, self.trait, value)

    def fit(self, values: Values) -> None:
        """Adapt to the other values, just before the view is drawn."""


class _Selection(Control):
    """One of a list of options. The widget holds its place in the list, so an option may be any object."""

    def _fill(self, options: Sequence[Any], texts: Sequence[str], value: Any) -> None:
        if not options:
            raise ValueError(f"The control {self.label!r} has no options. Give it at least one.")
        self.options, self.texts = options, texts
        self.source.options = [(text, i) for i, text in enumerate(texts)]
        self.source.value = 0
        if value is not None:
            self.value = value

    @property
    def value(self) -> Any:
        return self.options[self.source.value]

    @value.setter
    def value(self, value: Any) -> None:
        self.source.value = self._place(value)

    def _place(self, value: Any) -> int:
        for same in (
            lambda option: option is value,
            lambda option: isinstance(option, str | tuple) and option == value,
            lambda option: isinstance(option, Real) and isinstance(value, Real) and _close(option, value),
        ):
            for i, option in enumerate(self.options):
                if same(option):
                    return i
        if isinstance(value, str) and value in self.texts:
            return self.texts.index(value)
        raise ValueError(f"{value!r} is not an option of {self.label!r}. Use one of {', '.join(self.texts)}.")


def _close(a: Any, b: Any) -> bool:
    return abs(a - b) <= 1e-9 * max(abs(a), abs(b)) + 1e-15


def _readout(value: Any) -> str:
    return f"{round(value, 12) + 0.0:.4g}".replace("-", "−") if isinstance(value, float) else str(value)


class Slider(_Selection):
    """A slider through a list of values, such as ``range(6)`` or ``np.geomspace(0.1, 10, 21)``.

    ``text`` turns a value into its readout. While Python draws, the browser holds back all moves but the
    last.

    >>> Slider("Gain", [0.5, 1.0, 2.0], value=1).value
    1.0
    """

    def __init__(
        self,
        label: str,
        values: Iterable[Any],
        value: Any = None,
        *,
        text: Callable[[Any], str] = _readout,
        width: int = 360,
        resets: Iterable[str] = (),
    ) -> None:
        slider = ipywidgets.SelectionSlider(
            options=[0], description=label, style=WHOLE_LABEL, layout={"width": f"{width}px"}
        )
        super().__init__(label, slider, resets=resets)
        options = [option.item() if hasattr(option, "item") else option for option in values]
        self._fill(options, [text(option) for option in options], value)


class Choice(_Selection):
    """A row of buttons, or a menu if they are many. ``options`` is a list or a mapping from name to value.

    >>> Choice("Numbers", {"Z₂": "Z2", "Z": "Z"}).value
    'Z2'
    """

    def __init__(
        self,
        label: str,
        options: Iterable[Any] | Mapping[str, Any],
        value: Any = None,
        *,
        menu: bool | None = None,
        resets: Iterable[str] = (),
    ) -> None:
        named = dict(options) if isinstance(options, Mapping) else {str(option): option for option in options}
        if menu is None:
            menu = sum(text_width(name) + 22 for name in named) > BUTTON_ROW
        kind = ipywidgets.Dropdown if menu else ipywidgets.ToggleButtons
        style = WHOLE_LABEL if menu else {**WHOLE_LABEL, "button_width": "auto"}
        widget = kind(description=label, style=style, layout={"width": "auto"})
        widget.add_class("widget-inline-hbox")
        super().__init__(label, widget, resets=resets)
        self._fill(list(named.values()), list(named), value)


class Toggle(Control):
    """A tick box.

    >>> Toggle("Names", True).value
    True
    """

    def __init__(self, label: str, value: bool = False, *, resets: Iterable[str] = ()) -> None:
        box = ipywidgets.Checkbox(value, description=label, indent=False, layout={"width": "auto"})
        super().__init__(label, box, resets=resets)
        self.options, self.texts = (False, True), ("off", "on")


class Button(Control):
    """A button. ``action(values)`` returns the values to change. The view receives nothing from it.

    >>> Button("Reset", resets=["edge"]).resets
    ('edge',)
    """

    def __init__(
        self, label: str, action: Callable[[Values], Changes] | None = None, *, resets: Iterable[str] = ()
    ) -> None:
        super().__init__(label, _button(label), "description", resets)
        self.action = action

    def press(self) -> None:
        self.widget.click()


def _button(label: str) -> ipywidgets.Button:
    return ipywidgets.Button(description=label, layout={"width": "auto", "flex": "none"})


class Stepper(Control):
    """Back and Next buttons around a slider, through the positions 0, 1, …, ``count`` − 1.

    ``count`` is a number, or a function of the explorer's values if it depends on them.

    >>> Stepper("Step", 5, value=2).value
    2
    """

    def __init__(
        self,
        label: str,
        count: int | Callable[[Values], int],
        value: int = 0,
        *,
        width: int = 400,
        resets: Iterable[str] = (),
    ) -> None:
        slider = ipywidgets.IntSlider(
            value, max=value + 1, description=label, style=WHOLE_LABEL, layout={"flex": "1 1 auto"}
        )
        super().__init__(label, slider, resets=resets)
        self._count = count
        self.back, self.forward = _button("◂ Back"), _button("Next ▸")
        self.back.on_click(lambda _: setattr(slider, "value", slider.value - 1))
        self.forward.on_click(lambda _: setattr(slider, "value", slider.value + 1))
        self.widget = ipywidgets.HBox([self.back, self.forward, slider], layout={"width": f"{width}px"})
        self.widget.add_class("ht-stepper")

    def fit(self, values: Values) -> None:
        count = max(1, self._count(values) if callable(self._count) else self._count)
        self.options, self.texts = range(count), [str(i) for i in range(count)]
        self.source.max = count - 1
        self.back.disabled, self.forward.disabled = self.value == 0, self.value == count - 1


class Embedded(Control):
    """Any other widget, such as the editor, on a row of its own. The view receives its trait ``trait``.

    With ``trait=None`` the widget is only shown.

    >>> Embedded(ipywidgets.IntText(7)).value
    7
    """

    def __init__(self, widget: Any, trait: str | None = "value", *, resets: Iterable[str] = ()) -> None:
        super().__init__(type(widget).__name__, widget, trait or "", resets)
