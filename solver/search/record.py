"""The incumbent: the best solution so far, the tightest bound, and the lazy rows learnt."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .polish import polish
from .program import Flags, Floats, Lazy, Program


class Record:
    """A favoured solution stands until another beats it by more than the gap."""

    def __init__(
        self,
        program: Program,
        gap: float,
        on_news: Callable[[float, float, Flags], None],
        lazy: Lazy | None = None,
    ) -> None:
        self.program, self._gap, self._on_news, self._lazy = program, gap, on_news, lazy
        self._favoured: list[Flags] = []
        self.best: Flags | None = None
        self.bound = np.inf
        self.outside = -np.inf  # a bound on solutions that the program lacks
        self.is_exhausted = False  # nothing better exists

    @property
    def taken(self) -> Flags | None:
        return self._favoured[0] if self._favoured else self.best

    @property
    def worth(self) -> float:
        return -np.inf if self.taken is None else self.program.worth(self.taken)

    @property
    def target(self) -> float:
        """What a solution must be worth to show that the one taken is not within the gap."""
        return -np.inf if self.taken is None else self._beyond_gap(self.taken)

    @property
    def is_settled(self) -> bool:
        if self.taken is None or self.outside <= self.target:
            return self.is_exhausted or self.bound <= self.target
        # The gap cannot be proven from here, so go on until little more is to be gained.
        return self.is_exhausted or self.bound <= self.worth + self._gap * abs(self.worth) / 4

    def offer(self, taken: Flags, favoured: bool = False) -> bool:
        """Tell whether it keeps every row, the unlisted ones too."""
        taken = taken[: len(self.program.value)]  # one of the tight form has more variables
        if not self.program.is_kept_by(taken) or self._learns_from(taken):
            return False
        before, taken = self.worth, self.polished(taken)
        if self.best is None or self.program.worth(taken) > self.program.worth(self.best):
            self.best = taken
        most = self.program.worth(self.best)
        candidates = [*self._favoured, taken] if favoured else self._favoured
        self._favoured = [each for each in candidates if self._beyond_gap(each) >= most]
        if self.worth != before:
            self._announce()
        return True

    def polished(self, taken: Flags, value: Floats | None = None) -> Flags:
        better = polish(self.program, taken, value)
        while self._learns_from(better):
            better = polish(self.program, taken, value)
        return better

    def tighten_bound(self, bound: float) -> None:
        if bound < self.bound:
            self.bound = bound
            self._announce()

    def _learns_from(self, taken: Flags) -> bool:
        """Add the unlisted rows that a solution breaks, and tell whether there were any."""
        limits = self._lazy(taken) if self._lazy else []
        if limits:
            self.program = self.program.with_limits(limits)
        return bool(limits)

    def _beyond_gap(self, taken: Flags) -> float:
        worth = self.program.worth(taken)
        return worth + self._gap * abs(worth)

    def _announce(self) -> None:
        if self.taken is not None:
            self._on_news(self.worth, max(self.bound, self.worth), self.taken)
