"""The learner's own copy of the course."""

from pathlib import Path

from jupyter_core.paths import jupyter_data_dir
from nbformat.sign import NotebookNotary

from hodgetutor.course import material


def copy_course(folder: Path, solutions: bool = True) -> str:
    """Write the notebooks that ``folder`` lacks, touch no other file, and say what was done."""
    sources = material.notebooks()
    if folder.resolve() == material.NOTEBOOKS:
        raise ValueError(f"{folder} holds the course's originals. Name another folder for your copy.")
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file. Name a folder for your copy of the course.")
    folder.mkdir(parents=True, exist_ok=True)
    missing = [source for source in sources if not (folder / source.name).exists()]
    Path(jupyter_data_dir()).mkdir(mode=0o700, parents=True, exist_ok=True)  # for the notary's key
    notary = NotebookNotary()
    for source in missing:
        notebook = material.read_notebook(source)
        if not solutions:
            notebook.cells = [cell for cell in notebook.cells if "solution" not in material.tags(cell)]
        material.write_notebook(notebook, folder / source.name)
        notary.sign(notebook)  # JupyterLab strips the styles from an unsigned notebook's outputs
    kept = len(sources) - len(missing)
    return f"Your notebooks are in {folder.resolve()}: {len(missing)} added, {kept} left as they were."
