"""``hodgetutor worksheet``"""

import argparse
import random
from pathlib import Path

HELP = "write a notebook of fresh, self-checking problems, and a worked key"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", type=Path, default=Path(), metavar="DIR", help="default: the current folder"
    )
    parser.add_argument("--chapter", type=int, required=True, metavar="N", help="from 1 to 12")
    parser.add_argument(
        "--seed", type=int, metavar="S", help="the same seed gives the same sheet; default: any"
    )


def run(args: argparse.Namespace) -> int:
    from hodgetutor.course.worksheets.sheets import write_worksheet

    seed = random.randrange(100_000) if args.seed is None else args.seed
    for path in write_worksheet(args.chapter, seed, args.folder.expanduser()):
        print(f"Wrote {path}")
    return 0
