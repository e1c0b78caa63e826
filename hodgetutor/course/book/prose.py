"""A notebook's Markdown made ready for mdBook: formulas become MathML, and links lead to pages."""

import html
import re
from urllib.parse import unquote

from math_core import LatexError, LatexToMathML

_SPACED = {"colon": r"\,{:}\;"}  # as amsmath spaces it; the converter leaves no space at all
_CONVERTER = LatexToMathML(macros=_SPACED, fancy_error=False, allow_unreliable_rendering=True)
_PIECE = re.compile(
    r"""(?P<code>(?P<ticks>`+).+?(?P=ticks))
    | (?P<escaped>\\\$)
    | \$\$(?P<display>.+?)\$\$
    | \$(?P<inline>(?:[^$\n]|\n(?!\n))+?)\$(?P<stop>[.,;:)]*)
    | (?P<stray>\$[^\n]{0,40})
    | \]\((?:\.\./notebooks/)?(?P<notebook>\w+\.ipynb)?(?:\#(?P<anchor>[^)\s]+))?\)""",
    re.DOTALL | re.VERBOSE,
)


def literal(text: str) -> str:
    """Text that neither Markdown nor HTML will read as markup."""
    return re.sub(r"[!-+<>\[-`{-~]", lambda found: f"&#{ord(found[0])};", text)


def fenced(code: str, language: str) -> str:
    """A block of code, in a fence that is longer than any inside it."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", code))])
    return f"{fence}{language}\n{code}\n{fence}"


def formula(latex: str, display: bool) -> str:
    """MathML on one line, whose stars and bars Markdown leaves alone."""
    try:
        mathml = _CONVERTER.convert_with_local_state(latex, displaystyle=display)
    except LatexError as error:
        raise ValueError(f"The formula {latex.strip()} does not render ({error}).") from error
    return re.sub(r"(?<=>)[^<]+", lambda text: literal(html.unescape(text[0])), mathml)


def convert(markdown: str) -> str:
    """Render the formulas and redirect the links to notebooks. Code stays as it is."""
    return _PIECE.sub(_replace, markdown)


def _replace(piece: re.Match[str]) -> str:
    if piece["stray"]:
        raise ValueError(f"The formula that starts {piece['stray']} has no closing dollar sign.")
    if latex := piece["display"] or piece["inline"]:
        line = piece.string[: piece.start()].rpartition("\n")[2]
        if line.lstrip().startswith(">"):
            latex = re.sub(r"\n *>", "\n", latex)
        if piece["display"]:
            return f'<span class="formula">{formula(latex, display=True)}</span>'
        return f'<span class="inline-formula">{formula(latex, display=False)}{piece["stop"]}</span>'
    if piece["notebook"] or piece["anchor"]:
        page = (piece["notebook"] or "").replace(".ipynb", ".html")
        # Jupyter's anchor is the heading with hyphens; mdBook also drops capitals and punctuation.
        anchor = re.sub(r"[^\w-]", "", unquote(piece["anchor"] or "").lower())
        return f"]({page}#{anchor})" if anchor else f"]({page})"
    return piece[0]
