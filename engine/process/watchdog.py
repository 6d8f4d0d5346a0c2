"""A small process that ends a command which cannot answer Ctrl+C, and clears up after it.

Python hears no signal while a library such as GDAL holds its lock, which may be for many seconds,
and on Windows a process cannot remove the files that it has open. So the command starts
`python watchdog.py ITS_PID`, and writes to its standard input: a line of JSON for each draft and
temporary folder, and the signal's number as one byte. This script imports none of the package.
"""

from __future__ import annotations

import json
import os
import shutil
import signal
import sys
import time
from contextlib import suppress
from pathlib import Path
from threading import Timer

INTERRUPTED = 130  # the exit code, as shells give it
_SECONDS_TO_ANSWER = 1.3
_PAUSES = (0, 0.05, 0.2, 0.5)  # seconds, while Windows lets go of a dead process's files


def _watch(pid: int) -> None:
    heard = bytearray()
    deadline = Timer(_SECONDS_TO_ANSWER, _end, (pid, heard))
    while news := os.read(sys.stdin.fileno(), 65536):
        heard += news
        if signal.SIGINT in news and deadline.ident is None:
            deadline.start()
    deadline.cancel()
    for pause in _PAUSES:
        time.sleep(pause)
        if _clear(heard):
            return


def _end(pid: int, heard: bytearray) -> None:
    _clear(heard)
    with suppress(OSError):
        os.kill(pid, INTERRUPTED if sys.platform == "win32" else signal.SIGTERM)


def _clear(heard: bytearray) -> bool:
    """Tell whether all are gone. JSON has no control characters, so those are signals."""
    lines = bytes(heard).translate(None, bytes(set(range(32)) - {ord("\n")})).split(b"\n")[:-1]
    left = [line for line in lines if not _remove(line)]
    return not left


def _remove(line: bytes) -> bool:
    try:
        path = Path(json.loads(line))
        shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)
    except (OSError, ValueError):
        return False
    return True


if __name__ == "__main__":
    _watch(int(sys.argv[1]))
