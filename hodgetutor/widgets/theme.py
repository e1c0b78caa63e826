"""The palette as CSS variables, so that one drawing follows the light or dark theme of its page."""

from pathlib import Path
from typing import NamedTuple

from hodgetutor.plot.palette import DARK, LIGHT

# How JupyterLab, VS Code, Colab and mdBook announce a dark theme.
DARK_PAGES = (
    '[data-jp-theme-light="false"]',
    ".vscode-dark",
    ".vscode-high-contrast:not(.vscode-high-contrast-light)",
    'html[theme="dark"]',
    "html.coal",
    "html.navy",
    "html.ayu",
)


class Tint(NamedTuple):
    """A role's colour mixed with the paper: ``amount`` 0 is paper and 1 is the full colour.

    >>> light_colour(Tint("accent", 0))
    '#ffffff'
    """

    role: str
    amount: float


Colour = str | Tint


def signed(value: float, scale: float) -> Tint:
    """The colour of a value: ``"positive"`` or ``"negative"``, at full strength from ``scale`` on.

    >>> signed(-1, scale=4)
    Tint(role='negative', amount=0.25)
    """
    return Tint("positive" if value > 0 else "negative", min(abs(value) / scale, 1.0) if scale else 0.0)


def _as_tint(colour: Colour) -> Tint:
    role, amount = (colour, 1.0) if isinstance(colour, str) else colour
    if role not in LIGHT:
        raise ValueError(f"{role!r} is not a role of the palette. Use one of {', '.join(LIGHT)}.")
    return Tint(role, min(max(float(amount), 0.0), 1.0))


def css_colour(colour: Colour | None) -> str:
    if colour is None:
        return "none"
    role, amount = _as_tint(colour)
    if amount == 1:
        return f"var(--ht-{role})"
    return f"color-mix(in srgb,var(--ht-{role}) {amount:.0%},var(--ht-paper))"


def light_colour(colour: Colour | None) -> str:
    """The colour in the light theme, for a still picture."""
    if colour is None:
        return "none"
    role, amount = _as_tint(colour)
    pairs = zip(bytes.fromhex(LIGHT[role][1:]), bytes.fromhex(LIGHT["paper"][1:]), strict=True)
    return "#" + bytes(round(amount * full + (1 - amount) * paper) for full, paper in pairs).hex()


def stylesheet() -> str:
    """CSS that defines ``--ht-ink``, ``--ht-accent``, … inside class ``hodgetutor``, and styles a view."""
    light, dark = ("".join(f"--ht-{role}:{colour};" for role, colour in p.items()) for p in (LIGHT, DARK))
    views = Path(__file__).with_name("view.css").read_text(encoding="utf-8")
    return f".hodgetutor{{{light}}}\n:is({','.join(DARK_PAGES)}) .hodgetutor{{{dark}}}\n{views}"
