"""The best solution so far, and the lowest bound."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .program import Flags, Program


class Record:
    """A favoured solution stands until another beats it by more than the gap."""

    def __init__(
        self, program: Program, gap: float, on_news: Callable[[float, float], None]
    ) -> None:
        self._program, self._gap, self._on_news = program, gap, on_news
        self._favoured: list[Flags] = []
        self.best: Flags | None = None
        self.bound = np.inf

    @property
    def taken(self) -> Flags | None:
        return self._favoured[0] if self._favoured else self.best

    @property
    def worth(self) -> float:
        return -np.inf if self.taken is None else self._program.worth(self.taken)

    @property
    def target(self) -> float:
        """What a solution must be worth to show that the one taken is not within the gap."""
        return -np.inf if self.taken is None else self._beyond_gap(self.taken)

    @property
    def is_settled(self) -> bool:
        return self.bound <= self.target

    def offer(self, taken: Flags, favoured: bool = False) -> None:
        before = self.worth
        if self.best is None or self._program.worth(taken) > self._program.worth(self.best):
            self.best = taken
        most = self._program.worth(self.best)
        candidates = [*self._favoured, taken] if favoured else self._favoured
        self._favoured = [each for each in candidates if self._beyond_gap(each) >= most]
        if self.worth != before:
            self._announce()

    def lower_bound(self, bound: float) -> None:
        if bound < self.bound:
            self.bound = bound
            self._announce()

    def _beyond_gap(self, taken: Flags) -> float:
        worth = self._program.worth(taken)
        return worth + self._gap * abs(worth)

    def _announce(self) -> None:
        if self.taken is not None:
            self._on_news(self.worth, max(self.bound, self.worth))
