"""A chapter's own variables and functions, so that tests examine the code that the learner reads."""

import ast
import contextlib
import io
from functools import cache
from types import SimpleNamespace

from hodgetutor.course.material import notebooks, read_notebook


@cache
def chapter(stem):
    """Run a chapter's imports, assignments and definitions, but not what only shows things."""
    path = next(path for path in notebooks() if path.stem == stem)
    source = "\n".join(cell.source for cell in read_notebook(path).cells if cell.cell_type == "code")
    kept = [s for s in ast.parse(source).body if not isinstance(s, ast.Expr | ast.For | ast.Try)]
    names = {}
    with contextlib.redirect_stdout(io.StringIO()):
        exec(compile(ast.Module(kept, []), path.name, "exec"), names)
    return SimpleNamespace(**names)
