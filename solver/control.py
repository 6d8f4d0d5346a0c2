"""How a caller watches a search and ends it early."""

from __future__ import annotations

import copy
import os
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event

from ..domain.progress import Progress

_ALLOWED = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
CORES = max(_ALLOWED or 1, 2)  # two ways of searching pay even on one core


@dataclass(frozen=True)
class Control:
    """`on_progress` may be called from any thread, and any thread may set `stop`."""

    on_progress: Callable[[Progress], None] = lambda _progress: None
    stop: Event = field(default_factory=Event)


class Clock:
    """The time that is left to one search."""

    def __init__(self, seconds: float, stop: Event) -> None:
        self._start = time.perf_counter()
        self._seconds = seconds
        self.stop = stop

    def child(self) -> Clock:
        """One with the same time left, which can be ended by itself."""
        return copy.copy(self)

    def end(self) -> None:
        self._seconds = 0

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._start

    @property
    def remaining(self) -> float:
        return 0.0 if self.stop.is_set() else max(0.0, self._seconds - self.elapsed)
