"""How a caller watches a search and ends it early."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event

from ..domain.progress import Progress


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

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._start

    @property
    def remaining(self) -> float:
        return 0.0 if self.stop.is_set() else max(0.0, self._seconds - self.elapsed)
