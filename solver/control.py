"""How a caller watches a search and ends it early."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event
from typing import Any

from ..domain.moved import old_names
from ..domain.plans.plan import Plan
from ..domain.protocol.progress import Progress

__getattr__ = old_names(__name__)


@dataclass(frozen=True)
class Control:
    """`on_progress` may be called from any thread, and any thread may set `stop`.

    During a long search, `on_draft` gets the best plan so far and its audited `Schedule`. It is
    called from a thread of its own, and never once the search has returned.
    """

    on_progress: Callable[[Progress], None] = lambda _progress: None
    stop: Event = field(default_factory=Event)
    on_draft: Callable[[Plan, Any], None] | None = None
