"""``hodgetutor book``"""

import argparse
from importlib.util import find_spec
from pathlib import Path

HELP = "build the course as a website that works offline"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", type=Path, metavar="DIR", help="default: site, in the clone")


def run(args: argparse.Namespace) -> int:
    from hodgetutor.course import material

    root = material.checkout("Building the book")
    if not all(find_spec(name) for name in ("math_core", "ziamath")):
        raise ValueError("The tools for the book are not installed. Use: python3 run.py book")
    from hodgetutor.course.book.build import build_book

    site = (args.folder or root / "site").expanduser().resolve()
    build_book(root, material.notebooks(), site)
    print(f"The book is ready. Open {(site / 'index.html').as_uri()}")
    return 0
