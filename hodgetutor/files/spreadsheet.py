"""A sheet of an Excel workbook into a table."""

import io
import warnings
import zipfile
from itertools import islice
from typing import Any

from hodgetutor.algebra.progress import progress
from hodgetutor.files.cells import Table, trimmed
from hodgetutor.files.contents import Ambiguous, quoted
from hodgetutor.files.names import endpoint_pairs
from hodgetutor.files.text import check_lines, check_size, tidy

_NOT_A_WORKBOOK = "This is a ZIP archive or a damaged workbook. Unpack it, or save the sheet as xlsx or CSV."


def sheet_table(data: bytes, sheet: str | int | None) -> Table:
    """The chosen sheet; otherwise the only one with data, or the only one that names endpoint columns."""
    import openpyxl

    try:
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
    except zipfile.BadZipFile:
        raise ValueError(_NOT_A_WORKBOOK) from None
    check_size(size)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # openpyxl remarks on styles and extensions that play no part here
        try:
            sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
        except Exception:  # the errors of its ZIP and XML layers have no common class
            raise ValueError(_NOT_A_WORKBOOK) from None
        heights = {page: page.max_row for page in sheets}
        tops = {page: _table(page, 100, stop=100).rows for page in sheets}
        filled = [page for page in sheets if tops[page]]
        if sheet is None:
            found = [page for page in filled if any(map(endpoint_pairs, tops[page]))] or filled or sheets[:1]
            doubt = "Several sheets hold data."
        else:
            found = [page for page in sheets if page.title.casefold() == str(sheet).casefold()]
            found = found or [page for i, page in enumerate(sheets) if i == sheet]
            doubt = f"There is no sheet {quoted(sheet)}."
        if len(found) != 1:
            raise Ambiguous(doubt, "sheet", [page.title for page in found or sheets])
        table = _table(found[0], heights[found[0]])
    if sheet is None and len(filled) > 1:
        table.notes.append(f"Only the sheet {quoted(found[0].title)} was read. Pass sheet= for another.")
    return table


def _table(page: Any, expected: int | None, stop: int | None = None) -> Table:
    """The rows up to `stop`. The number that is `expected` only scales the progress bar."""
    page.reset_dimensions()  # some programs write a wrong size, which would cut the rows short
    rows, numbers, number = [], [], 0
    try:
        with progress("Reading the sheet", expected) as advance:
            for number, values in enumerate(islice(page.iter_rows(values_only=True), stop), 1):
                advance()
                check_lines(number)
                if cells := trimmed([_cell(value) for value in values]):
                    rows.append(cells)
                    numbers.append(number)
    except (SyntaxError, KeyError, IndexError, zipfile.BadZipFile):
        raise ValueError(f"The sheet is damaged after row {number}. Save it again as xlsx or CSV.") from None
    return Table(rows, numbers, unit="row")


def _cell(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    return "" if value is None else tidy(str(value)).strip()
