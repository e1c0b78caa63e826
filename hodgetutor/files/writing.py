"""Saving a complex so that a failure never spoils the file that was there."""

import os
import secrets
import shutil
from pathlib import Path

from hodgetutor.files.contents import quoted
from hodgetutor.files.json_format import Signals, to_json
from hodgetutor.topology.complex import SimplicialComplex

_NOT_JSON = (".csv", ".tsv", ".xlsx", ".tntp", ".off", ".obj", ".ply", ".stl", ".gz", ".ipynb", ".py")


def write(K: SimplicialComplex, path: str | os.PathLike[str], signals: Signals | None = None) -> None:
    """Save a complex as JSON, with its labels, order, orientation and positions. Taught in chapter 15.

    `signals` maps a name to `(dimension, values)`, and `read_flow(path, name)` reads one back; fractions stay
    exact. The text goes to a new file that then takes the place of `path`, so an interrupted write leaves the
    old file whole.

    >>> import tempfile
    >>> from hodgetutor.files.reading import read_flow
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write(SimplicialComplex([("b", "a")]), f"{folder}/edge.json", signals={"flow": (1, [2.5])})
    ...     read_flow(f"{folder}/edge.json")
    (SimplicialComplex with 2 vertices, 1 edge, array([2.5]))
    """
    text = to_json(K, signals)
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f'{quoted(path)} is not a path. Give a file name such as "complex.json".')
    if Path(path).suffix.lower() in _NOT_JSON:
        raise ValueError(
            f"write saves JSON, so {quoted(Path(path).name)} would mislead. End the name in .json."
        )
    target = Path(path).expanduser().resolve()
    draft = target.parent / f".{secrets.token_hex(8)}.tmp"
    try:
        with draft.open("x", encoding="utf-8", newline="\n") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        reason = error.strerror or error if target.parent.is_dir() else "its folder does not exist"
        raise ValueError(f"{quoted(str(path))} cannot be written: {reason}. Choose another place.") from error
    finally:
        if draft.exists():
            draft.unlink()
