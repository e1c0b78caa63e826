"""The reproduction of the lecture leaves out no figure, and can fail."""

import os
import re
import subprocess
import sys

import nbformat
import pytest

from hodgetutor.course import material
from hodgetutor.course.execution import KERNEL_ENVIRONMENT

PATH = next(path for path in material.notebooks() if path.stem == "lecture_reproduction")
FIGURES = 40  # in the notes

NEGATE_BOUNDARY = """
boundary = ht.SimplicialComplex.boundary
ht.SimplicialComplex.boundary = lambda K, n, *a, **k: boundary(K, n, *a, **k) * (-1 if n == 1 else 1)
"""
SWAP_UP_AND_DOWN = """
laplacian, swap = ht.laplacian, {"up": "down", "down": "up", "full": "full"}
ht.laplacian = lambda K, n, part="full", **k: laplacian(K, n, swap[part], **k)
"""
CHANGE_A_MAP = """
right = ht.lecture.shift_register()
wrong = {**right.restrictions, ((2,), (1, 2)): [[1, 0, 0], [0, 1, 1]]}
ht.lecture.shift_register = lambda: ht.Sheaf(right.complex, right.stalks, wrong)
"""


@pytest.mark.parametrize(
    ("fault", "complaint"),
    [
        (NEGATE_BOUNDARY, "e₀ at its base and its tip: we compute"),
        (SWAP_UP_AND_DOWN, "This does not hold: ∂₁ᵀ∂₁ is L₁ down"),
        (CHANGE_A_MAP, "This does not hold: the map from v₂ to e₁"),
    ],
    ids=["negate the boundary", "swap up and down", "change a restriction map"],
)
def test_a_fault_in_the_package_turns_nbval_red_where_it_first_matters(fault, complaint, tmp_path):
    notebook = material.read_notebook(PATH)
    # The roads take half of the running time, and no later cell needs them.
    notebook.cells = [cell for cell in notebook.cells if "ht.gallery.minnesota()" not in cell.source]
    notebook.cells.insert(0, nbformat.v4.new_code_cell("import hodgetutor as ht" + fault, execution_count=0))
    material.write_notebook(notebook, tmp_path / PATH.name)
    result = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "--exitfirst", PATH.name],
        cwd=tmp_path,
        env={**os.environ, **KERNEL_ENVIRONMENT, "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert result.returncode == pytest.ExitCode.TESTS_FAILED, result.stdout
    assert f"AssertionError: {complaint}" in re.sub(r"\x1b\[[0-9;]*m", "", result.stdout)


def test_every_figure_has_a_heading_in_order():
    prose = "\n".join(c.source for c in material.read_notebook(PATH).cells if c.cell_type == "markdown")
    named = re.findall(r"\(Figures? ([^)]+)\)", "\n".join(re.findall(r"(?m)^### .*", prose)))
    assert [int(number) for number in re.findall(r"\d+", " ".join(named))] == list(range(1, FIGURES + 1))


def test_the_closing_table_holds_every_figure_and_every_section_with_a_heading():
    prose = "\n".join(c.source for c in material.read_notebook(PATH).cells if c.cell_type == "markdown")
    table = prose.split("## Where the course teaches each item")[1]
    rows = [line.split("|")[1:-1] for line in table.splitlines() if re.match(r"\| \d", line)]
    spans = [[int(number) for number in re.findall(r"\d+", row[2])] for row in rows]
    assert [k for span in spans if span for k in range(span[0], span[-1] + 1)] == list(range(1, FIGURES + 1))
    headed = re.findall(r"(?m)^### (?:Slip in |Remark on )?([\d.]+)", prose)
    assert set(headed) <= {row[0].strip() for row in rows}
