"""A process that is stopped leaves no unfinished output behind."""

from __future__ import annotations

import atexit
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from orthosdg import _native

# An interrupted job may still be winding down when Python exits.
atexit.register(_native.remove_unfinished_files)


class _Terminated(BaseException):
    pass


def _raise_terminated(*_: object) -> None:
    raise _Terminated


@contextmanager
def tidy_termination() -> Iterator[None]:
    """SIGTERM first unwinds the block, and then ends the process as it would have.

    A program that handles the signal itself is left alone.
    """
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGTERM) is not signal.SIG_DFL:
        yield
        return
    signal.signal(signal.SIGTERM, _raise_terminated)
    try:
        yield
    except _Terminated:
        _native.remove_unfinished_files()
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        signal.raise_signal(signal.SIGTERM)
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
