"""Reading a file: its format is recognised here, and the rest is left to that format's module."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from hodgetutor.files import meshes
from hodgetutor.files.contents import Contents, Options, quoted, report
from hodgetutor.files.delimited import text_table
from hodgetutor.files.json_lists import json_contents
from hodgetutor.files.objects import object_contents
from hodgetutor.files.ply import read_binary_ply, read_ply
from hodgetutor.files.polygons import Mesh, mesh_contents
from hodgetutor.files.spreadsheet import sheet_table
from hodgetutor.files.tables import table_contents
from hodgetutor.files.text import MAX_FILE_BYTES, check_size, decode, tidy, unpack
from hodgetutor.topology.complex import SimplicialComplex

_NETWORKX = "Load it with NetworkX and use from_networkx."
_OTHER_FORMATS = {
    **dict.fromkeys([".graphml", ".gexf", ".gml", ".net", ".paj", ".dot", ".gv", ".adjlist"], _NETWORKX),
    **dict.fromkeys([".xls", ".xlsb", ".ods", ".numbers"], "Save the sheet as xlsx or CSV."),
    **dict.fromkeys(
        [".glb", ".gltf", ".fbx", ".blend", ".vtk", ".msh"], "Export it as OBJ, OFF, PLY or STL."
    ),
    **dict.fromkeys([".npy", ".npz", ".mat", ".parquet"], "Load the array or table and use from_table."),
    **dict.fromkeys([".tar", ".tgz", ".bz2", ".xz", ".7z", ".rar"], "Unpack it first."),
    ".mtx": "Load it with scipy.io.mmread and use from_networkx(networkx.from_scipy_sparse_array(A)).",
    **dict.fromkeys([".ipynb", ".py", ".md", ".pdf", ".docx"], "Choose the file that holds the data."),
}
# The reader of each suffix, and how such a file starts, in case its name does not tell.
_MESH_FORMATS: dict[str, tuple[Callable[[str], Mesh], str]] = {
    ".off": (meshes.read_off, r"(ST)?C?N?OFF[ \t\d]*(#.*)?\n"),
    ".ply": (read_ply, r"ply[ \t]*\n"),
    ".stl": (meshes.read_text_stl, r"solid\b.*\s+facet\s"),
    ".obj": (meshes.read_obj, r"((mtllib|o|g|usemtl)[ \t].*\s+)*(v[nt]?([ \t]+-?[\d.]\S*){2,7}\s*\n\s*){3}"),
}


def read(path: Any, **options: Any) -> SimplicialComplex:
    """Read a complex from an edge table, a list of simplices, a mesh or JSON. Taught in chapter 15.

    The formats are CSV, TSV, xlsx, SNAP, KONECT, TNTP, text, JSON, OFF, OBJ, PLY and STL, also under gzip. An
    edge runs from the first endpoint column to the second. Loops, repeats and whatever else the reader had to
    settle get a warning. Where a file could mean two things, the error names one of these arguments:

    - `kind`: "edges" or "simplices", for what a row is.
    - `header`: whether the first row holds the names of the columns.
    - `endpoints`: the two columns with the ends of an edge, by name or by position from 0.
    - `delimiter`, `decimal`, `encoding`: for example ";", "," and "cp1250".
    - `sheet`, `entry`: which sheet of a workbook, or which complex of a JSON collection.
    - `merge`: whether the vertices of a mesh that share a position are one vertex.

    >>> import io
    >>> read(io.StringIO("0 1 2\\n2 3\\n")).f_vector
    (4, 4, 1)
    """
    return report(open_source(path, Options.of(options))).complex


def read_flow(
    path: Any, column: str | int | None = None, **options: Any
) -> tuple[SimplicialComplex, np.ndarray]:
    """Read a complex and the flow on its edges, as an array in the order of `K.simplices(1)`.

    An edge is oriented as it is first seen, and its flow is the sum of the rows a→b minus the sum of the
    rows b→a. `column` is a name or a position from 0, and may be left out where one is the obvious choice. In
    a file from `write` it names a stored signal of any dimension. `path` may also be a pandas table or a
    NetworkX graph, and `read` describes the other arguments. Taught in chapter 15.

    >>> import io
    >>> K, flow = read_flow(io.StringIO("to;from;flow\\nb;a;2,5\\nb;c;1\\n"))
    >>> K.simplices(1), flow.tolist()
    ((('a', 'b'), ('c', 'b')), [2.5, 1.0])
    """
    contents = report(open_source(path, Options.of(options), "edges"))
    return contents.complex, contents.signal(column)


def read_weights(
    path: Any, column: str | int | None = None, **options: Any
) -> tuple[SimplicialComplex, dict[int, np.ndarray]]:
    """Read a complex and a column as `{1: values}`, ready for the `weights` of `laplacian` or `decompose`.

    A weight has no direction, so the rows a→b and b→a add up. Each must be positive. The arguments are those
    of `read_flow`. Taught in chapter 15.

    >>> import io
    >>> read_weights(io.StringIO("from,to,capacity\\na,b,2\\nb,c,0.5\\n"))[1]
    {1: array([2. , 0.5])}
    """
    contents = report(open_source(path, Options.of(options), "edges"))
    return contents.complex, contents.weights(column)


def open_source(source: Any, options: Options, wanted: str | None = None) -> Contents:
    """The contents of a path, an open file, a graph or a table. `wanted="edges"` asks for an edge table."""
    if hasattr(source, "read") and callable(source.read):
        data, name = source.read(MAX_FILE_BYTES + 1), str(getattr(source, "name", ""))
        data = data.encode("utf-8-sig") if isinstance(data, str) else data
    elif isinstance(source, str | os.PathLike):
        data, name = _file_bytes(Path(source).expanduser()), os.fspath(source)
    else:
        return object_contents(source, options, wanted)
    return _load(data, name, options, wanted)


def load(data: bytes, name: str, **options: Any) -> Contents:
    """The contents of an uploaded file. The options are those of `read`, and the notes raise no warnings."""
    return _load(bytes(data), name, Options.of(options), None)


def _file_bytes(path: Path) -> bytes:
    try:
        check_size(path.stat().st_size)
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        folder = path.absolute().parent
        raise MissingFile(
            f"There is no file {quoted(path.name)} in {folder}. Check its name and folder."
        ) from None
    except OSError as error:
        reason = "it is a folder" if os.path.isdir(path) else error.strerror
        raise ValueError(f"{quoted(str(path))} cannot be read: {reason}. Give the path of a file.") from None


class MissingFile(FileNotFoundError, ValueError):
    """Bad input like any other, and also what Python code expects of a path that leads nowhere."""


def _load(data: bytes, name: str, options: Options, wanted: str | None) -> Contents:
    name = Path(name).name.lower().removesuffix(".gz")
    suffix, notes = Path(name).suffix, list[str]()
    if suffix in _OTHER_FORMATS and not name.startswith("out."):
        raise ValueError(f"Files that end in {suffix} cannot be read here. {_OTHER_FORMATS[suffix]}")
    data = unpack(data)
    if data.startswith(b"PK\x03\x04"):
        return table_contents(sheet_table(data, options.sheet), options, wanted)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("This is an old or password-protected Office file. Save it as plain xlsx or as CSV.")
    if meshes.is_binary_stl(data) or suffix == ".stl" and b"\x00\x00\x00" in data[:1000]:
        return mesh_contents(meshes.read_binary_stl(data), options.merge, notes)
    if re.match(rb"ply\s*\n", data) and b"format binary" in data[:5000]:
        return mesh_contents(read_binary_ply(data), options.merge, notes)
    try:
        text = decode(data, options.encoding, notes)
    except ValueError:
        if suffix not in _MESH_FORMATS:
            raise
        text = decode(data, "latin-1", notes)  # only a mesh's comments have letters beyond ASCII
    start = re.sub(r"(?m)^[ \t]*#.*", "", text[:5000]).lstrip()
    if not text.strip():
        raise ValueError("The file is empty. Check that it was saved, or choose another.")
    if re.match(r"<(!doctype|html|\?xml)", start, re.I):
        raise ValueError(
            "This is a web page or XML, and not the data itself. Download the raw file, or save it as CSV."
        )
    if start.startswith("version https://git-lfs"):
        raise ValueError(
            "This is a Git LFS pointer, and not the data itself. Fetch the file with git lfs pull."
        )
    shown = (key for key, (_, opening) in _MESH_FORMATS.items() if re.match(opening, start, re.I))
    if mesh_suffix := suffix if suffix in _MESH_FORMATS else next(shown, None):
        return mesh_contents(_MESH_FORMATS[mesh_suffix][0](tidy(text)), options.merge, [])
    if suffix == ".json" or re.match(r'\[\s*[\[{(]|\{\s*"[^"\n]*"\s*:', start):
        return json_contents(text if suffix == ".json" else _printed_as_json(text), options, wanted, notes)
    table = text_table(tidy(text), name, options.delimiter)
    table.notes[:0] = notes
    return table_contents(table, options, wanted)


def _printed_as_json(text: str) -> str:
    """A list of integer tuples as Python or NumPy prints it, in the spelling of JSON."""
    if not re.fullmatch(r"[-\d\s,()\[\]]*", text):
        return text
    text = re.sub(r",(?=\s*\])", "", text.replace("(", "[").replace(")", "]"))
    return text if "," in text else re.sub(r"(?<=[\d\]])(?=\s+[-\d\[])", ",", text)
