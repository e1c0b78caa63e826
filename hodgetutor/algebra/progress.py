"""A progress bar that appears only when work turns out to be long."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

DELAY_SECONDS = 2.0


@contextmanager
def progress(description: str, total: int | None) -> Iterator[Callable[..., None]]:
    """Give a function `advance(n=1)` to call as work gets done.

    The bar is drawn once the work has lasted `DELAY_SECONDS`, and cleared at its end.
    """
    due = time.monotonic() + DELAY_SECONDS
    done = 0
    bar = None

    def advance(n: int = 1) -> None:
        nonlocal done, bar
        done += n
        if bar is not None:
            bar.update(n)
        elif time.monotonic() >= due:
            from tqdm import tqdm

            shown = "{desc}: {percentage:.0f}% {bar:20} {elapsed}" if total else "{desc}: {elapsed}"
            bar = tqdm(desc=description, total=total, initial=done, leave=False, bar_format=shown)

    try:
        yield advance
    finally:
        if bar is not None:
            bar.close()
