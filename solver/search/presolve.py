"""Presolve: shrink a program to the choices that are still open.

From the least and the most that each row can come to, it drops the variables that cannot fit and
the rows that cannot break, and fixes each group that has one variable left.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .program import NOISE, Answer, Flags, Floats, Indices, Lazy, Limit, Program, TightForm

_PASSES = 6  # at most; stopping early only leaves a larger program


@dataclass(frozen=True)
class Presolved:
    """A smaller program. `variables` and `rows` are its own in the whole, and `fixed` are taken."""

    program: Program
    variables: Indices
    fixed: Flags
    rows: Indices

    def expand(self, taken: Flags) -> Flags:
        whole = self.fixed.copy()
        whole[self.variables] = taken
        return whole

    def widened(self, answer: Answer) -> Answer:
        return answer if answer.taken is None else answer._replace(taken=self.expand(answer.taken))

    def tightened(self, whole: Program, form: TightForm | None) -> Program | None:
        """This program in its tight form."""
        tight = form(whole) if form else None
        if tight is None:
            return None
        more = (0, len(tight.value) - len(whole.value))
        kept = np.pad(whole.flags(self.variables), more, constant_values=True)
        return tight.only_variables(kept, np.pad(self.fixed, more))

    def narrowed(self, lazy: Lazy | None) -> Lazy | None:
        """The same rows, in this program's variables."""
        if lazy is None:
            return None
        place = np.full(len(self.fixed), -1)
        place[self.variables] = np.arange(len(self.variables))

        def broken_by(taken: Flags) -> list[Limit]:
            return [
                Limit(place[each][place[each] >= 0], most - self.fixed[each].sum())
                for each, most in lazy(self.expand(taken))
            ]

        return broken_by


def presolve(program: Program, allowed: Flags | None = None) -> Presolved | None:
    """Keep the allowed variables that no row rules out, and the rows that can still break.

    Return None if that shows that there is no solution.
    """
    allowed = np.ones(len(program.value), dtype=bool) if allowed is None else allowed
    variables, fixed = np.arange(len(allowed)), np.zeros(len(allowed), dtype=bool)
    rows = np.arange(len(program.limit))
    for passes_left in reversed(range(_PASSES)):
        sizes = np.bincount(program.group, allowed, len(program.group_starts))
        if not sizes.all():
            return None
        alone = allowed & (sizes[program.group] == 1)
        fixed[variables[alone]] = True
        variables = variables[allowed & ~alone]
        program = program.only_variables(allowed & ~alone, fixed=alone)
        ranges = _Ranges(program)
        if (ranges.room < 0).any():
            return None
        allowed = ranges.possible()
        program = replace(program, weight=ranges.tightest_weights()).only_rows(ranges.can_break)
        rows = rows[ranges.can_break]
        if allowed.all() or not passes_left:
            break
    return Presolved(program, variables, fixed, rows)


class _Ranges:
    """The least and the most that each group, and so each row, can come to."""

    def __init__(self, program: Program) -> None:
        self._program = program
        starts = np.flatnonzero(np.diff(program.cell, prepend=-1))
        self._row, self._group = program.row[starts], program.group[program.variable[starts]]
        self._partial = np.bincount(program.cell) < np.bincount(program.group)[self._group]
        self._least = self._extreme(np.minimum, starts)
        self._most = self._extreme(np.maximum, starts)
        limit = program.limit + NOISE
        self.room = limit - np.bincount(self._row, self._least, len(limit))
        self._excess = np.bincount(self._row, self._most, len(limit)) - program.limit
        self.can_break = self._excess > NOISE

    def tightest_weights(self) -> Floats:
        """A variable that keeps a row by itself need only just do so. Fractions then count less."""
        program = self._program
        enough = self._most[program.cell] - self._excess[program.row]
        return np.where(enough < -NOISE, np.maximum(program.weight, enough), program.weight)

    def possible(self) -> Flags:
        program = self._program
        count = len(program.value)
        highest = self._least + self.room[self._row]
        too_heavy = np.bincount(program.variable, program.weight > highest[program.cell], count)
        # Where a weight of 0 is too heavy, the group must take a variable that is in the row.
        needed = self._partial & (highest < 0)
        needs = np.bincount(self._group, needed, len(program.group_starts))
        serves = np.bincount(program.variable, needed[program.cell], count)
        return np.asarray((too_heavy == 0) & (serves == needs[program.group]))

    def _extreme(self, pick: np.ufunc, starts: Indices) -> Floats:
        found = pick.reduceat(self._program.weight, starts)
        return np.where(self._partial, pick(found, 0), found)
