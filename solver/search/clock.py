"""The time and the processor cores that a search may use."""

from __future__ import annotations

import copy
import os
import time
from threading import Event

_ALLOWED = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
CORES = max(_ALLOWED or 1, 2)  # two ways of searching pay even on one core


class Clock:
    """The time that is left to one search."""

    def __init__(self, seconds: float, stop: Event) -> None:
        self._start = time.perf_counter()
        self._seconds = seconds
        self.stop = stop

    def child(self) -> Clock:
        """One with the same time left, which can be ended by itself."""
        return copy.copy(self)

    def keep_back(self, seconds: float) -> None:
        """For what must follow the search."""
        self._seconds -= seconds

    def end(self) -> None:
        self._seconds = 0

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._start

    @property
    def remaining(self) -> float:
        return 0.0 if self.stop.is_set() else max(0.0, self._seconds - self.elapsed)
