"""Putting problems together as a notebook and its key."""

import re
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from hodgetutor.course.execution import METADATA
from hodgetutor.course.worksheets import calculus_problems as calculus
from hodgetutor.course.worksheets import sheaf_problems as sheaves
from hodgetutor.course.worksheets import signal_problems as signals
from hodgetutor.course.worksheets import topology_problems as topology
from hodgetutor.course.worksheets.dice import Dice
from hodgetutor.course.worksheets.problem import Problem, code

IMPORT = "import hodgetutor as ht  # Not found? Choose the course's kernel, or start with: python3 run.py"
CHAPTERS = {
    1: [topology.counts, topology.euler] * 2,
    2: [topology.edge_boundary, topology.triangle_boundary, topology.betti_numbers, topology.cycle],
    3: [topology.signed_edge_boundary, topology.signed_triangle_boundary, topology.smith, topology.smith],
    4: [topology.coboundary, topology.cocycle] * 2,
    5: [signals.inner_product, signals.adjoint] * 2,
    6: [signals.vertex_laplacian, signals.edge_laplacian, signals.harmonic, signals.harmonic],
    7: [signals.roughness, signals.modes] * 2,
    8: [signals.outflow, signals.circulation, signals.decomposition, signals.decomposition],
    9: [signals.filtering, signals.gains] * 2,
    10: [calculus.gradient, calculus.sampling, signals.circulation, calculus.divergence],
    11: [sheaves.disagreement, sheaves.section] * 2,
    12: [sheaves.disagreement, sheaves.section, sheaves.sheaf_cohomology, sheaves.sheaf_cohomology],
}


def problems(chapter: int, seed: int) -> list[Problem]:
    """The problems of one sheet."""
    if chapter not in CHAPTERS:
        raise ValueError(
            f"There is no worksheet for chapter {chapter}: "
            f"choose one from {min(CHAPTERS)} to {max(CHAPTERS)}."
        )
    return [make(Dice(f"{chapter} {seed} {k}")) for k, make in enumerate(CHAPTERS[chapter])]


def _cells(problem: Problem, number: int, key: bool) -> list[nbformat.NotebookNode]:
    names = "|".join(problem.given)

    def prose(text: str) -> str:
        return re.sub(rf"`({names})`", rf"`\g<1>{number}`", text).strip()

    setup = [f"{name}{number} = {code(value)}" for name, value in problem.given.items()]
    setup.append(re.sub(rf"\b({names})\b", rf"\g<1>{number}", problem.show))
    answer = code(problem.answer) if key else f"...  # {problem.form}"
    given = ", ".join(f"{name}={name}{number}" for name in problem.given)
    return [
        new_markdown_cell(f"## Problem {number}: {problem.title}\n\n{prose(problem.task)}"),
        new_code_cell("\n".join(setup).strip()),
        *([new_markdown_cell(f"**Working.**\n\n{prose(problem.working)}")] if key else []),
        new_code_cell(
            f'answer = {answer}\nht.exercises.check("{problem.kind}", answer, {given})',
            metadata={"tags": ["exercise"]},
        ),
    ]


def notebook(chapter: int, seed: int, key: bool) -> nbformat.NotebookNode:
    """A worksheet, or its key, with nothing in it that depends on the machine."""
    advice = (
        "Each problem has its working and an answer. Run all cells to see the pictures and the checks."
        if key
        else "Run all cells to see the pictures. Work each problem on paper, put your answer in place of the "
        "dots and run its cell. A signal lists its values in the order of the numbers in the picture: "
        "e₀, e₁, and so on."
    )
    title = f"{'Key to the worksheet' if key else 'Worksheet'} for chapter {chapter}, seed {seed}"
    cells = [new_markdown_cell(f"# {title}\n\n{advice}"), new_code_cell(IMPORT)]
    for number, problem in enumerate(problems(chapter, seed), start=1):
        cells += _cells(problem, number, key)
    for place, cell in enumerate(cells):
        cell.id = f"cell-{place}"
    return new_notebook(cells=cells, metadata=METADATA)


def write_worksheet(chapter: int, seed: int, folder: Path) -> list[Path]:
    """Write a sheet and its key. If either is there already and has been changed, write nothing."""
    files = {
        folder / f"worksheet_{chapter:02}_seed_{seed}{'_key' * key}.ipynb": (
            nbformat.writes(notebook(chapter, seed, key)) + "\n"
        ).encode()
        for key in (False, True)
    }
    for path, content in files.items():
        if path.exists() and path.read_bytes() != content:
            raise ValueError(f"{path} is there already and may hold answers: choose another seed or folder.")
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        path.write_bytes(content)
    return list(files)
