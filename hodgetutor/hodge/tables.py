"""A result as a plain table, in text and in HTML."""

from collections.abc import Callable, Sequence

from hodgetutor.algebra.text import escape_html, shorten, shown_places

MOST_ROWS = 20  # a longer table shows its first ten rows and its last two


def shown_rows(count: int, row: Callable[[int], list[str]]) -> list[list[str]]:
    """The rows of a table, with a gap in place of the middle if there are many."""
    return [["⋮"] * len(row(0)) if i is None else row(i) for i in shown_places(count, MOST_ROWS)]


def text_table(caption: str, rows: Sequence[Sequence[str]]) -> str:
    """Aligned columns under a caption. The first row and the first column are headings."""
    rows = [[shorten(cell, 40) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in rows]
    return "\n".join([caption, *lines])


def html_table(caption: str, rows: Sequence[Sequence[str]]) -> str:
    """The same table in HTML."""

    def line(row: Sequence[str], tag: str) -> str:
        style = 'style="text-align:right;padding:.15em .8em"'
        cells = [f"<{tag} {style}>{escape_html(shorten(cell, 40))}</{tag}>" for cell in row]
        return f"<tr>{''.join(cells)}</tr>"

    return (
        '<table style="font-size:15px;table-layout:auto;margin:.3em 0">'
        '<caption style="caption-side:top;text-align:left;color:inherit;white-space:nowrap">'
        f"{escape_html(caption)}</caption>"
        f"<thead>{line(rows[0], 'th')}</thead><tbody>{''.join(line(row, 'td') for row in rows[1:])}</tbody>"
        "</table>"
    )
