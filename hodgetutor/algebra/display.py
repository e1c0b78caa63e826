"""A matrix as a bordered table, in plain text and in HTML."""

from collections.abc import Callable
from dataclasses import dataclass

from hodgetutor.algebra.labels import Labels
from hodgetutor.algebra.text import escape_html, shorten, shown_places

MOST_SHOWN = 16  # rows or columns; a longer side shows its first ten and its last two
_RULE = "1px solid #8a939e"


@dataclass(frozen=True)
class _Line:
    """One row or column as it is shown. The gap in an abbreviated side has no index."""

    index: int | None
    name: str
    detail: str = ""
    ruled: bool = False  # a new block starts here


def _lines(labels: Labels, gap: str) -> list[_Line]:
    return [
        _Line(None, gap)
        if i is None
        else _Line(
            i,
            shorten(labels.name(i), 16),
            shorten(labels.detail(i), 24),
            i > 0 and labels.block(i) != labels.block(i - 1),
        )
        for i in shown_places(len(labels), MOST_SHOWN)
    ]


class Table:
    """The part of a matrix that is shown, ready to be written out."""

    def __init__(self, rows: Labels, columns: Labels, entry: Callable[[int, int], str], note: str) -> None:
        self.rows, self.columns = _lines(rows, "⋮"), _lines(columns, "⋯")
        self.cells = [
            [
                ("⋱" if column.index is None else "⋮")
                if row.index is None
                else ("⋯" if column.index is None else entry(row.index, column.index))
                for column in self.columns
            ]
            for row in self.rows
        ]
        self.empty = not (rows and columns)
        size = f"{len(rows):,} × {len(columns):,}"
        if self.empty:
            self.caption = f"an empty {size} matrix {note}".strip()
        elif max(len(rows), len(columns)) > MOST_SHOWN:
            self.caption = f"part of a {size} matrix {note}".strip()
        else:
            self.caption = note

    def text(self) -> str:
        """Aligned columns, with bars and dashes between blocks."""
        if self.empty:
            return self.caption
        widths = [max(len(c.name), *(len(row[j]) for row in self.cells)) for j, c in enumerate(self.columns)]
        margin = max(len(row.name) for row in self.rows)

        def join(cells: list[str], bar: str) -> str:
            spaced = zip(self.columns, cells, widths, strict=True)
            return " ".join((bar if column.ruled else "") + cell.rjust(w + 1) for column, cell, w in spaced)

        lines = [" " * (margin + 2) + join([column.name for column in self.columns], " ")]
        for row, cells in zip(self.rows, self.cells, strict=True):
            body = join(cells, "|")
            if row.ruled:
                lines.append(f"{'':{margin}} [{'-' * len(body)} ]")
            lines.append(f"{row.name:{margin}} [{body} ]")
        return "\n".join([*lines, self.caption] if self.caption else lines)

    def html(self) -> str:
        """A table with inline styles in the theme's own text colour, which also reads well without them."""
        if self.empty:
            return f"<p>{self.caption}</p>"
        cell_style = "padding:.15em .6em;text-align:right;white-space:nowrap;border:0"

        def heading(line: _Line, scope: str, gap: str) -> str:
            detail = f'{gap}<small style="opacity:.7">{escape_html(line.detail)}</small>'
            return (
                f'<th scope="{scope}" style="{cell_style};font-weight:normal">'
                f"{escape_html(line.name)}{detail if line.detail else ''}</th>"
            )

        def cell(text: str, row: _Line, j: int) -> str:
            style = cell_style
            if self.columns[j].ruled:
                style += f";border-left:{_RULE}"
            if row.ruled:
                style += f";border-top:{_RULE}"
            if text == "0":
                text = '<span style="opacity:.5">0</span>'
            return f'<td style="{style}">{text}</td>'

        def bracket(open_side: str) -> str:
            style = f"padding:0 3px;border:2px solid;border-{open_side}:0"
            return f'<td rowspan="{len(self.rows)}" style="{style}"></td>'

        lines = ['<td colspan="2"></td>' + "".join(heading(c, "col", "<br>") for c in self.columns)]
        for row, cells in zip(self.rows, self.cells, strict=True):
            body = "".join(cell(text, row, j) for j, text in enumerate(cells))
            if row is self.rows[0]:
                body = bracket("right") + body + bracket("left")
            lines.append(heading(row, "row", " ") + body)
        caption = f'<caption style="caption-side:bottom;text-align:right;opacity:.7">{self.caption}</caption>'
        return (
            '<table class="ht-labelled-matrix" style="border-collapse:collapse;table-layout:auto;'
            f'margin:.3em 0;font-size:15px;line-height:1.25">{caption if self.caption else ""}'
            + "".join(f'<tr style="background:none">{line}</tr>' for line in lines)
            + "</table>"
        )
