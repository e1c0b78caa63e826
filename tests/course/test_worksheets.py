import re
import subprocess
import sys

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

import hodgetutor as ht
from hodgetutor.course.worksheets.sheets import CHAPTERS, notebook, problems, write_worksheet


def verdicts(sheet):
    """Run a sheet's cells, without its pictures, and collect what each check says."""
    names, found = {}, []
    for cell in (cell for cell in sheet.cells if cell.cell_type == "code"):
        *body, last = cell.source.splitlines()
        exec("\n".join(body if last.startswith("ht.") else [*body, last]), names)
        if last.startswith("ht.exercises"):
            found.append(eval(last, names))
    return found


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_key_passes_and_the_sheet_is_unanswered(chapter):
    for seed in range(6):
        assert [v.message for v in verdicts(notebook(chapter, seed, key=True)) if not v.passed] == []
    blank = verdicts(notebook(chapter, 0, key=False))
    cells = [cell for cell in notebook(chapter, 0, key=False).cells if cell.cell_type == "code"]
    assert max(len(line) for cell in cells for line in cell.source.splitlines()) <= 100
    assert len(blank) >= 4 and not any(verdict.answered for verdict in blank)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_slip_in_one_entry_gets_a_hint_of_its_own(chapter):
    for problem in problems(chapter, seed=1):
        slip = np.array(problem.answer, dtype=int)
        slip.flat[abs(slip).argmax()] += 1
        verdict = ht.exercises.check(problem.kind, slip.tolist(), **problem.given)
        assert not verdict.passed, problem.kind
        assert "could not use" not in verdict.message and "raised" not in verdict.message


def test_near_misses_are_told_apart():
    K = ht.SimplicialComplex([(0, 1), (1, 2), (2, 0), (2, 3), (3, 0), (0, 1, 2)])
    check = ht.exercises.check
    assert "also a boundary" in check("cycle", [(0, 1), (1, 2), (0, 2)], K=K).message
    assert check("cycle", [(0, 1), (1, 2), (2, 3), (0, 3)], K=K).passed
    assert "also a coboundary" in check("cocycle", [0, 0, 0, -1, 1], K=K).message
    assert "wrong way round" in check("signed boundary", -K.boundary(1), K=K, n=1).message
    assert "down Laplacian alone" in check("Laplacian", ht.laplacian(K, 1, "down"), K=K, n=1).message
    assert "divides the next" in check("Smith form", [2, 3], M=[[2, 0], [0, 3]]).message
    h = [1, 1, -2, 3, 3]
    assert check("harmonic", h, K=K).passed
    assert "round the hole" in check("decomposition", [h, [0] * 5, [0] * 5], K=K, x=h).message


def test_every_sum_in_a_working_adds_up():
    workings = [problem.working for chapter in CHAPTERS for problem in problems(chapter, seed=2)]
    sums = re.findall(r"(?:\$|= )(-?\d+(?: [-+] \d+)+) = (-?\d+)\$", " ".join(workings))
    assert len(sums) > 40 and [pair for pair in sums if eval(pair[0]) != int(pair[1])] == []


def test_the_keys_cocycle_is_a_cut_as_its_working_says():
    for seed in range(8):
        problem = problems(4, seed)[1]
        crossings = abs(problem.given["K"].boundary(2).toarray().T) @ abs(problem.answer)
        assert max(abs(problem.answer)) == 1 and set(crossings) <= {0, 2}


def test_seeds_give_different_sheets():
    assert len({repr(notebook(2, seed, key=False).cells[1:]) for seed in range(10)}) == 10


def test_the_command_gives_the_same_sheet_in_another_process_and_it_runs(tmp_path):
    command = [
        sys.executable,
        "-m",
        "hodgetutor",
        "worksheet",
        "--chapter",
        "8",
        "--seed",
        "3",
        tmp_path / "a",
    ]
    subprocess.run(command, check=True, capture_output=True)
    sheet, key = write_worksheet(8, 3, tmp_path / "b")
    for path in (sheet, key):
        assert path.read_bytes() == (tmp_path / "a" / path.name).read_bytes()
    ran = NotebookClient(nbformat.read(key, 4)).execute()
    shown = [output["data"] for cell in ran.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in data for data in shown) == 4
    assert sum("is right" in data["text/plain"] for data in shown) == 4


def test_answers_are_never_overwritten(tmp_path):
    sheet, _ = write_worksheet(2, 1, tmp_path)
    assert write_worksheet(2, 1, tmp_path)[0] == sheet
    sheet.write_text("my answers")
    with pytest.raises(ValueError, match="may hold answers"):
        write_worksheet(2, 1, tmp_path)
    assert sheet.read_text() == "my answers"


def test_a_chapter_without_a_worksheet(tmp_path):
    with pytest.raises(ValueError, match="from 1 to 12"):
        write_worksheet(14, 1, tmp_path)
