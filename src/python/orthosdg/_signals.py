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


def _handlers() -> tuple[object, int]:
    """Python's handler of SIGTERM, and the system's. Python does not see one that C code has set."""
    return signal.getsignal(signal.SIGTERM), _native.signal_handler(signal.SIGTERM)


def _terminate() -> None:
    _native.remove_unfinished_files()
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.raise_signal(signal.SIGTERM)


@contextmanager
def tidy_termination() -> Iterator[None]:
    """SIGTERM first unwinds the block, and then ends the process as it would have.

    A program that handles the signal itself is left alone, also if it begins to during the block.
    """
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or _handlers() != (signal.SIG_DFL, int(signal.SIG_DFL)):
        yield
        return
    is_in_block = True

    def handle(*_: object) -> None:
        if is_in_block:
            raise _Terminated
        _terminate()  # A handler that replaced this one has passed the signal on.

    signal.signal(signal.SIGTERM, handle)
    own_handlers = _handlers()
    try:
        yield
    except _Terminated:
        _terminate()
    finally:
        is_in_block = False
        if _handlers() == own_handlers:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
