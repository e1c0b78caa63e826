"""``hodgetutor refresh``"""

import argparse
import sys
from pathlib import Path

HELP = "run the course's notebooks and store their outputs in place"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("notebooks", nargs="*", type=Path, metavar="NOTEBOOK", help="default: all of them")


def run(args: argparse.Namespace) -> int:
    from hodgetutor.course import execution, material

    if not args.notebooks:
        material.checkout("Refreshing the whole course")
    status = 0
    for path in args.notebooks or material.notebooks():
        try:
            print(f"{path.name}: {'updated' if execution.refresh(path) else 'unchanged'}", flush=True)
        except ValueError as error:
            print(f"hodgetutor: {error}\n{path.name} was left as it was.", file=sys.stderr)
            status = 1
    return status
