"""Starts the commands. A wheel has this file beside the package, so it runs before the package's
slow import, during which Ctrl-C would print a traceback."""

import signal
from importlib import import_module


def simlab(module: str = "simlab.cli") -> None:
    usual = signal.signal(signal.SIGINT, signal.SIG_DFL)
    command = import_module(module)
    signal.signal(signal.SIGINT, usual)
    command.main()


def assign() -> None:
    simlab("simlab.assign.cli")
