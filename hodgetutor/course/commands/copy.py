"""``hodgetutor copy``"""

import argparse
from pathlib import Path

HELP = "write the notebooks to a folder; those already there are left as they are"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", type=Path, default=Path("my-course"), metavar="DIR", help="default: my-course"
    )
    parser.add_argument("--no-solutions", action="store_true", help="leave out the worked solutions")


def run(args: argparse.Namespace) -> int:
    from hodgetutor.course.copying import copy_course

    print(copy_course(args.folder.expanduser(), solutions=not args.no_solutions), flush=True)
    return 0
