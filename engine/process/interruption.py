"""Ctrl+C: end the process within two seconds, and leave no draft or temporary folder behind."""

from __future__ import annotations

import json
import math
import os
import signal
import subprocess  # nosec B404
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import wait
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from threading import Event, current_thread, main_thread
from typing import Any, NoReturn

from ...domain.system import unfinished
from ...domain.system.background import in_background
from ...domain.text import tr
from . import watchdog
from .watchdog import INTERRUPTED

_LISTEN_SECONDS = 0.05  # on Windows, Ctrl+C does not end a wait
_SECONDS_TO_WIND_UP = 0.8
_SECONDS_TO_REPLACE = 0.4
_children: list[subprocess.Popen] = []


class Interruption:
    """A context in which Ctrl+C ends the process.

    Only the main thread hears Ctrl+C, so that thread must be free. With `is_watched`, a second
    process ends this one if a library keeps it from answering.
    """

    def __init__(self, is_watched: bool = False) -> None:
        self._is_watched = is_watched
        self._stop: Event | None = None
        self._deadline = math.inf
        self._undo = ExitStack()

    def __enter__(self) -> Interruption:
        usual = signal.getsignal(signal.SIGINT)
        if current_thread() is main_thread() and usual not in (signal.SIG_IGN, None):
            signal.signal(signal.SIGINT, self._hear)
            self._undo.callback(signal.signal, signal.SIGINT, usual)
            if self._is_watched:
                with suppress(OSError):  # the command works without one
                    self._undo.enter_context(_watched())
        return self

    def __exit__(self, *_error: object) -> None:
        self._undo.close()

    def run(self, work: Callable[[], int], stop: Event | None = None) -> int:
        """Do the work on another thread. Work that has a `stop` gets a moment to end by itself."""
        self._stop = stop
        running = in_background(work)
        while not wait([running], _LISTEN_SECONDS).done:
            if time.monotonic() > self._deadline:
                _end_now()
        return running.result()

    def _hear(self, *_signal: object) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # a second press must not cut the clearing up
        if self._stop is None:
            _end_now()
        self._stop.set()
        self._deadline = time.monotonic() + _SECONDS_TO_WIND_UP


@contextmanager
def ending_with_us(start: Callable[[], subprocess.Popen]) -> Iterator[subprocess.Popen]:
    """Start a process that Ctrl+C ends too, even if it comes while that process starts."""
    with unfinished.changing:
        child = start()
        _children.append(child)
    try:
        with child:
            yield child
    finally:
        _children.remove(child)


def _end_now() -> NoReturn:
    sys.setswitchinterval(1e-4)  # or the busy threads would slow each step of this
    unfinished.changing.acquire(timeout=_SECONDS_TO_REPLACE)
    for child in _children:
        child.kill()
    unfinished.abandon(0)
    with suppress(OSError):
        os.write(2, f"{tr('Stopped.')}\n".encode())
    os._exit(INTERRUPTED)  # any other way out would wait for the threads


@contextmanager
def _watched() -> Iterator[None]:
    """Python writes a signal's number to the wake-up file even while it cannot run any code."""
    command = [sys.executable, "-I", "-S", watchdog.__file__, str(os.getpid())]
    how: dict[str, Any] = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    reading, writing = os.pipe()
    if sys.platform == "win32":  # either way, it outlives the terminal and hears none of its keys
        how["creationflags"] = subprocess.CREATE_NO_WINDOW
    else:
        how["start_new_session"] = True
        os.set_blocking(writing, False)

    def tell(path: Path) -> None:
        with suppress(OSError):
            os.write(writing, f"{json.dumps(str(path.absolute()))}\n".encode())

    with ExitStack() as undo:
        undo.enter_context(subprocess.Popen(command, stdin=reading, **how))  # noqa: S603 # nosec B603
        os.close(reading)
        undo.callback(os.close, writing)
        undo.callback(signal.set_wakeup_fd, signal.set_wakeup_fd(writing))
        unfinished.listeners.append(tell)
        undo.callback(unfinished.listeners.remove, tell)
        yield
