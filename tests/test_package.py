"""The shape of the package: the direction of imports, the public names, and the two lists of dependencies."""

import ast
import inspect
import subprocess
import sys
import tomllib
from pathlib import Path
from types import FunctionType

import pytest
import yaml

import hodgetutor as ht
from hodgetutor.course.book.reference import public_names

PACKAGE = Path(ht.__file__).parent
FOLDERS = ["algebra", "topology", "hodge", "files", "plot", "widgets", "course"]
DISPLAY_LIBRARIES = {"matplotlib", "ipywidgets", "anywidget"}


def imports(path):
    """The dotted names that a file imports, also inside functions."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", FOLDERS[:-1])
def test_a_folder_imports_only_from_those_before_it(folder):
    allowed = [*FOLDERS[: FOLDERS.index(folder) + 1], "__version__", "lazy"]
    for path in (PACKAGE / folder).rglob("*.py"):
        for name in imports(path):
            library, part, *_ = [*name.split("."), None]
            assert library != "hodgetutor" or part in allowed, f"{path} imports {name}"
            assert library not in DISPLAY_LIBRARIES or "plot" in allowed, f"{path} imports {name}"


def test_each_public_name_has_a_docstring_with_an_example():
    lacking = [
        name for name, value in public_names() if callable(value) and ">>>" not in (value.__doc__ or "")
    ]
    assert lacking == []


def test_each_public_method_has_an_example():
    results = [getattr(value, "__annotations__", {}).get("return") for _, value in public_names()]
    classes = {value for value in [*results, *dict(public_names()).values()] if inspect.isclass(value)}
    lacking = [
        f"{cls.__name__}.{name}"
        for cls in classes
        if cls.__module__.startswith(("hodgetutor.algebra", "hodgetutor.topology", "hodgetutor.hodge"))
        for name, member in vars(cls).items()
        if not name.startswith("_") and isinstance(member, FunctionType | classmethod)
        if ">>>" not in (member.__doc__ or "")
    ]
    assert lacking == []


@pytest.mark.parametrize("package", [ht, ht.plot, ht.widgets], ids=lambda package: package.__name__)
def test_editors_see_the_names_that_load_on_first_use(package):
    tree = ast.parse(Path(package.__file__).read_text(encoding="utf-8"))
    block = next(node for node in tree.body if isinstance(node, ast.If))
    seen = {}
    exec(ast.unparse(block.body), {}, seen)
    assert seen == {name: getattr(package, name) for name in package.__all__}


def test_the_command_line_starts_without_the_heavy_libraries():
    code = "import sys, hodgetutor.course.cli as cli; cli.build_parser(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "sympy", "matplotlib", "nbformat", "jupyterlab"} & set(loaded)


def test_conda_gets_the_dependencies_that_pip_gets():
    project = tomllib.loads((PACKAGE.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *conda, pip = yaml.safe_load((PACKAGE.parent / "environment.yml").read_text(encoding="utf-8"))[
        "dependencies"
    ]
    *from_pip, this_package = pip["pip"]
    assert this_package == "."
    assert sorted(conda + from_pip) == sorted(
        [f"python{project['requires-python']}", "pip", *project["dependencies"]]
    )
    assert project["version"] == ht.__version__
