"""Tells the user how far a job has come."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from orthosdg._errors import Error

# The part of a whole job that each of the engine's tasks usually is.
_SPANS = {
    "merging": (0.0, 0.15),
    "planning the tiles": (0.15, 0.25),
    "measuring the spacing": (0.25, 0.35),
    "building the graph": (0.25, 0.6),
    "laying out the diagram": (0.6, 0.6),
    "drawing": (0.8, 0.8),
    "computing and writing": (0.35, 1.0),
}
_QUIET_SECONDS = 0.5
_BAR_WIDTH = 30


class _Bar:
    """On standard error, once the work has taken a while."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._shown = ""

    def __call__(self, share: float) -> None:
        text = f"\r[{'#' * int(_BAR_WIDTH * share):{_BAR_WIDTH}}] {share:4.0%}"
        if text != self._shown and time.monotonic() - self._start >= _QUIET_SECONDS:
            print(text, end="", file=sys.stderr, flush=True)
            self._shown = text

    def close(self) -> None:
        if self._shown:
            print(file=sys.stderr)


@contextmanager
def reporting(progress: object) -> Iterator[Callable[[str, float], None] | None]:
    """Gives what the engine is to call. The share that the user gets never falls, and ends at 1."""
    if not callable(progress) and progress not in (None, False, True):
        raise Error(f"progress: expected True or a function, found {progress!r}")
    if not progress:
        yield None
        return
    tell = progress if callable(progress) else _Bar()
    done = 0.0

    def report(task: str, share: float) -> None:
        nonlocal done
        start, end = _SPANS.get(task, (0.0, 0.0))
        done = max(done, min(start + (end - start) * share, 0.99))
        tell(done)

    try:
        yield report
        tell(1.0)
    finally:
        if isinstance(tell, _Bar):
            tell.close()
