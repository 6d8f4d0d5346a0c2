"""How a caller watches a search and ends it early."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event

from ..domain.moved import old_names
from ..domain.plan import Plan
from ..domain.progress import Progress
from .schedule import Schedule

__getattr__ = old_names(__name__)


@dataclass(frozen=True)
class Control:
    """`on_progress` may be called from any thread, and any thread may set `stop`.

    During a long search, `on_draft` gets the best plan so far, audited, now and then. It is called
    from a thread of its own, and never once the search has returned.
    """

    on_progress: Callable[[Progress], None] = lambda _progress: None
    stop: Event = field(default_factory=Event)
    on_draft: Callable[[Plan, Schedule], None] | None = None
