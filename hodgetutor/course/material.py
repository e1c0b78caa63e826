"""Where the course's notebooks are, and how they are read and written."""

import os
from pathlib import Path

import nbformat
from nbformat import NotebookNode

PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package in a wheel, beside it in a clone.
NOTEBOOKS = PACKAGE / "notebooks" if (PACKAGE / "notebooks").is_dir() else PACKAGE.parent / "notebooks"
FIRST_CHAPTER = "00_start_here.ipynb"


def checkout(purpose: str) -> Path:
    """The root of the repository, for work that an installed wheel cannot do."""
    if not (PACKAGE.parent / "run.py").is_file():
        raise ValueError(f"{purpose} needs a clone of the repository. Run it there, through python3 run.py.")
    return PACKAGE.parent


def notebooks() -> list[Path]:
    """The course's notebooks in reading order."""
    return sorted(NOTEBOOKS.glob("*.ipynb"))


def tags(cell: NotebookNode) -> list[str]:
    """The tags of a cell, such as ``widget``, ``exercise`` and ``solution``."""
    return cell.metadata.get("tags", [])


def read_notebook(path: Path) -> NotebookNode:
    """Read a notebook, or say in a sentence that the file is none."""
    try:
        return nbformat.read(path, as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise ValueError(f"{path} is not a Jupyter notebook. Name an .ipynb file.") from error


def write_notebook(notebook: NotebookNode, path: Path) -> bool:
    """Write a notebook whole or not at all, and say whether the file changed."""
    content = (nbformat.writes(notebook) + "\n").encode()
    if path.exists() and path.read_bytes() == content:
        return False
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    return True
