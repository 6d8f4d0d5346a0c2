"""The `harvest-planner` command. It loads nothing until it is ready for Ctrl+C."""

from __future__ import annotations

import signal
import sys
from collections.abc import Sequence
from contextlib import suppress


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code. Ctrl+C ends the process, and replaces no file."""
    is_whole_program = argv is None
    if is_whole_program and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        with suppress(ValueError):  # which is for any thread but the main one
            signal.signal(signal.SIGINT, signal.SIG_DFL)  # before and after, nothing needs clearing
    from ..process.interruption import Interruption

    with Interruption(is_watched=is_whole_program) as interruption:
        from .running import run_command

        return run_command(sys.argv[1:] if argv is None else argv, interruption)
