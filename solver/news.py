"""Tell the caller how a search goes, and hand over its best solution while it is long."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import Event

from ..domain.plans.plan import relative_gap
from ..domain.protocol.progress import Progress
from ..domain.text import tr
from .control import Control
from .schedule import Schedule
from .search.clock import Clock

_TICK = 1  # second, between two reports
_GOOD = 0.02  # a gap, within which a plan is worth a look at once
_LONG = 5  # seconds, after which any plan is, and between two drafts
_DRAFTING = 0.1  # the share of the time that drafts may take


class News:
    def __init__(self, control: Control, clock: Clock, unit: str) -> None:
        self._control, self._clock, self._unit = control, clock, unit
        self._latest: tuple[float, float, Callable[[], Schedule]] | None = None

    def hear(self, best: float, bound: float, taken: Callable[[], Schedule]) -> None:
        """The first solution is told of at once, and the others at the next tick."""
        is_first, self._latest = self._latest is None, (best, bound, taken)
        if is_first:
            self._tell(best, bound)

    @contextmanager
    def told(self, draft: Callable[[Schedule, float], None] | None) -> Iterator[None]:
        """`draft` takes a schedule and the bound."""
        done = Event()
        with ThreadPoolExecutor(1) as thread:
            ticking = thread.submit(self._tick, draft, done)
            try:
                yield
            finally:
                done.set()
            ticking.result()

    def _tick(self, draft: Callable[[Schedule, float], None] | None, done: Event) -> None:
        clock, shown, due = self._clock, None, 0.0
        while not done.wait(_TICK):
            if self._latest is None:
                continue
            best, bound, taken = self._latest
            self._tell(best, bound)
            began = clock.elapsed
            is_wanted = relative_gap(best, bound) <= _GOOD or began >= _LONG
            if draft and is_wanted and best != shown and began >= due and clock.remaining > _TICK:
                draft(taken(), bound)
                shown, due = best, began + max(_LONG, (clock.elapsed - began) / _DRAFTING)

    def _tell(self, best: float, bound: float) -> None:
        message, left = tr("Searching for a better plan…"), self._clock.remaining
        self._control.on_progress(Progress(message, best, bound, self._unit, seconds_left=left))
