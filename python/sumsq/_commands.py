"""The commands ``sumsq`` and ``sumsq-check``, as the wheel installs them."""

import signal
import sys

from . import _native


def _run(name: str) -> int:
    # Python's own handler would hold Ctrl-C back until the command had finished.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(name == "sumsq-check", [name, *sys.argv[1:]])


def sumsq() -> int:
    return _run("sumsq")


def sumsq_check() -> int:
    return _run("sumsq-check")
