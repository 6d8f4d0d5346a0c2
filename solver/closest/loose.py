"""The model with its breakable rules made optional, for the closest plan."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..model import Model
from ..search.clock import Clock
from ..search.cpsat import Effort
from ..search.penalties import Overrun, best_within, least_overrun
from ..search.program import NOISE, Flags, Floats, Program, RowKind


class Loose:
    """The model with a switch for each instance of a rule, which lets its rows be overstepped."""

    def __init__(self, model: Model) -> None:
        self._strict = strict = model.program
        reach = strict.highest_activity() - strict.limit
        soft = [each for each in model.soft_rows if reach[each.row] > NOISE]
        numbers = {key: n for n, key in enumerate(dict.fromkeys(each.instance for each in soft))}
        self._rows = np.array([each.row for each in soft], dtype=np.intp)
        self._switches = np.array([numbers[each.instance] for each in soft], dtype=np.intp)
        self._scales = np.array([each.scale or np.nan for each in soft])
        self._most = np.minimum([each.most for each in soft], reach[self._rows])
        self._yes = len(strict.value) + 2 * self._switches + 1
        program = strict.with_switches(self._rows, self._switches, -self._most)
        is_due = np.arange(len(strict.limit)) == model.due_row
        self.deadlines = program.weighted_rows(is_due.astype(np.float64))
        measured = ~np.isnan(self._scales)
        self._unmeasured = program.flags(self._yes[~measured])
        self._overrun = Overrun(
            self._rows[measured],
            self._yes[measured],
            self._most[measured],
            1 / self._scales[measured],
        )
        self.count = program.flags(self._yes).astype(np.float64)
        self.program = replace(program, limit=np.where(is_due, reach + 1, program.limit))

    def tidy(self, taken: Flags) -> Flags:
        """Set each switch to whether its rule is broken."""
        size = len(self._strict.value)
        broken = np.bincount(self._switches, self._excess(taken) > NOISE) > 0
        return np.append(taken[:size], np.column_stack([~broken, broken]))

    def least_overrun(self, program: Program, taken: Flags, work: float, clock: Clock) -> Flags:
        plain = replace(program, value=-self._unmeasured.astype(np.float64))
        found = least_overrun(plain, self._overrun, Effort(work), clock, taken)
        if found is None or not program.is_kept_by(found):
            return taken
        return self.nearer_of(taken, found)

    def best_as_near(self, program: Program, taken: Flags, work: float, clock: Clock) -> Flags:
        """Other rules may be missed by just as much, such as another year left with no cut."""
        budget = self._distance(taken)[1]
        found = best_within(
            program, self._overrun, self._unmeasured, budget, Effort(work), clock, taken
        )
        if found is None or not program.is_kept_by(found):
            return taken
        is_as_near = self._distance(found)[1] <= budget + NOISE
        return max(taken, self.tidy(found), key=program.worth) if is_as_near else taken

    def nearer_of(self, taken: Flags, other: Flags) -> Flags:
        return min(self.tidy(other), taken, key=self._distance)

    def of_misses(self, program: Program, taken: Flags) -> Program:
        """Like `no_worse_than`, with the sum of the misses as its cost."""
        shares = self._shares(taken)
        value = -np.pad(
            self._strict.weighted_rows(shares), (0, len(taken) - len(self._strict.value))
        )
        offset = float(shares @ self._strict.limit)
        return replace(self.no_worse_than(program, taken), value=value, offset=offset)

    def no_worse_than(self, program: Program, taken: Flags) -> Program:
        """Keep to the measured rules that `taken` breaks, and to the sum of its misses."""
        measured, broken = ~np.isnan(self._scales), self._excess(taken) > NOISE
        shares = self._shares(taken)
        misses = np.pad(
            self._strict.weighted_rows(shares), (0, len(taken) - len(self._strict.value))
        )
        # A row that is kept stays kept, even where its other side is broken.
        limit = program.limit.copy()
        kept = measured & ~broken
        limit[self._rows[kept]] -= (self._most * taken[self._yes])[kept]
        other_answer = np.where(taken[self._yes], self._yes - 1, self._yes)[measured]
        fixed = program.flags(other_answer).astype(np.float64)
        program = replace(program, limit=limit).with_row(fixed, 0, RowKind.CONDITIONAL)
        return program.with_row(misses, float(misses @ taken))

    def _shares(self, taken: Flags) -> Floats:
        """What a unit of excess counts for, in each measured row that is broken."""
        counted = ~np.isnan(self._scales) & (self._excess(taken) > NOISE)
        shares = np.zeros(len(self._strict.limit))
        shares[self._rows[counted]] = 1 / self._scales[counted]
        return shares / max(shares.max(), NOISE)

    def _excess(self, taken: Flags) -> Floats:
        strict = self._strict
        return (strict.activity(taken[: len(strict.value)]) - strict.limit)[self._rows]

    def _distance(self, taken: Flags) -> tuple[float, float]:
        excess = self._excess(taken)
        misses = np.nan_to_num(excess / self._scales, nan=1)[excess > NOISE]
        return float(self.count @ taken), float(misses.sum())
