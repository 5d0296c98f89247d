"""Starts the packaged command. It stands outside the package so that it need not import NumPy."""

import os
import signal
import sys


def main() -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and exec would keep that.
    command = os.path.join(os.path.dirname(__file__), "orthosdg", "native", "orthosdg")
    os.execv(command, ["orthosdg", *sys.argv[1:]])
