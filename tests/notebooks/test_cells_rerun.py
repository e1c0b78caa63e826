"""After Run All, any cell can be run again: no name that it takes from above has been given a new value."""

import ast
import re
import symtable
from collections import Counter

import pytest

from hodgetutor.course import material


def sources(path):
    for cell in material.read_notebook(path).cells:
        if cell.cell_type == "code":
            yield cell.source
        elif "solution" in material.tags(cell):
            yield from re.findall(r"(?ms)^```python\n(.*?)^```", cell.source)


class WithoutComprehensions(ast.NodeTransformer):
    """Gives their variables names of their own, since Python versions differ on whose they are."""

    def visit(self, node):
        self.generic_visit(node)
        own = {n.id for g in getattr(node, "generators", []) for n in ast.walk(g.target) if hasattr(n, "id")}
        for name in ast.walk(node) if own else ():
            if isinstance(name, ast.Name) and name.id in own:
                name.id = "_"
        return node


def reads(table):
    names = {s.get_name() for s in table.get_symbols() if s.is_referenced() and s.is_global()}
    return names.union(*map(reads, table.get_children()))


def taken_and_given(source):
    """The names that a cell takes from other cells, and those that it gives a value."""
    taken, given = set(), set()
    for statement in WithoutComprehensions().visit(ast.parse(source)).body:
        table = symtable.symtable(ast.unparse(statement), "cell", "exec")
        assigned = {s.get_name() for s in table.get_symbols() if s.is_assigned()}
        taken |= reads(table) - given - (set() if isinstance(statement, ast.Assign) else assigned)
        given |= assigned
    return taken - {"_"}, given


def reused(cells):
    taken, given = zip(*map(taken_and_given, cells), strict=True)
    last = {name: i for i, names in enumerate(given) for name in names}
    times = Counter(name for names in given for name in names)
    return sorted(
        {name for i, names in enumerate(taken) for name in names if times[name] > 1 and last[name] >= i}
    )


@pytest.mark.parametrize("path", material.notebooks(), ids=lambda path: path.stem)
def test_no_cell_reads_a_name_that_a_later_one_changes(path):
    assert reused(list(sources(path))) == []


def test_a_reused_name_is_found():
    assert reused(["x = 1", "def f():\n    return x", "for x in [2]:\n    print(x)"]) == ["x"]
    assert reused(["x = 1\nprint(x)", "x = 2", "print([x for x in [3]], x)"]) == []
