"""Find a program's best solution to within a gap, and the same one every time.

Prices on the rows give a bound. Then come rounds of steps, the quick ones first, until a solution
is within the gap of the bound. Each round works twice as hard as the last. Work is counted, not
timed, so the clock decides only when to give up.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from . import cpsat
from .balance import balance
from .blocks import Blocks, inner_rows
from .challenge import FINEST_STEP, Challenge
from .clock import Clock
from .dive import dive
from .guesses import guesses, likeliest
from .neighbourhoods import Neighbourhoods
from .presolve import presolve
from .program import NOISE, Answer, Flags, Floats, Lazy, Program, RowKind, TightForm
from .record import Record
from .relaxation import Prices, relax, relax_rows, sampled_prices

SMALL = 1500  # variables, up to which CP-SAT does well on the whole program
_HUGE = 15_000  # variables, from which the relaxation is too slow for local rows, and for dives
_FEW_LOCAL_ROWS = 60  # with more, guesses seldom keep them all
_TANGLED = 500  # local rows in one part, from which the tight form pays
_MANY_GROUPS = 400  # from which greedy repair alone often reaches the gap
_MANY_STAGES = 8  # from which a dive beats CP-SAT on the whole, and on blocks
_WORK = 0.25  # of one CP-SAT search in the first round, in its deterministic seconds
_PRECISION = 1 / 20  # of the gap, for prices: a looser bound would use up the gap itself
_BESIDE_SUPPORT = (0, 50, 200)  # variables besides the relaxation's own, in turn
_SPARE_IN_A_DIVE = 2500
_LOSS_IN_A_STAGE = 5e-5  # that a dive puts up with, as a share of the bound
_OF_THE_GAP = 0.15  # and at most, in all stages together
_MENDS = 30  # neighbourhoods in the first round, while there is no solution
_QUICK_REPAIR = 8  # rounds of greedy repair between two of those
_SLACKS = (0.02, 0.04, 0.08, 0.16)  # as shares of a row's largest weight
_POOR = 0.025  # a gap, above which a solution is better replaced than improved
_FAIR = 0.015  # one, within which another rounding seldom does better
_HOPELESS = 0.07  # and one, above which it is better left to a dive
_REPAIRS_AFTER_SLACK = 300  # of greedy repair, after a rounding with room to spare
_PATIENCE = 2  # neighbourhoods that gain little; a large program has more places to look
_PATIENCE_WHEN_LARGE = 8
_PATIENCE_FOR_DIVES = 4  # times that, where it may save a dive
_WORTHWHILE = 1 / 50  # of what is left to the bound: a smaller gain is little
_CLOSING = 0.97  # a pricing of the blocks that leaves more of the gap than this is idle
_IDLE_PRICINGS = 3  # in a row, after which a program with many local rows goes on to the next step
_PRICES_OF_A_MOVE = (0.2, 0.04)  # as shares of the margin: the dearer keeps more of the start

_Step = Callable[[int], None]


class Goal(NamedTuple):
    """When to stop. A search that stops sooner runs the beginning of the same search.

    Where the program is a part of a larger one, `ceiling` bounds the solutions of that, and
    `outside` those of them that are not in the program.
    """

    gap: float
    any_solution: bool = False
    most_effort: float = np.inf
    guesses_only: bool = False
    stays_near: bool = True  # to the start, which is otherwise only a solution to beat
    ceiling: float = np.inf
    outside: float = -np.inf


def search(
    program: Program,
    goal: Goal,
    clock: Clock,
    on_news: Callable[[float, float, Flags], None] = lambda *_: None,
    start: Flags | None = None,
    lazy: Lazy | None = None,
    tight_form: TightForm | None = None,
) -> Answer:
    """`start`, which may be partial or break rows, is kept as far as the gap allows."""
    if not clock.remaining:
        return Answer(None, program.worth(program.best_of_all()), complete=False)
    part = presolve(program)
    if part is None:
        return Answer(None, -np.inf, complete=True)
    best = part.expand(part.program.best_of_all())
    if not len(part.program.limit) and start is None and not (lazy and lazy(best)):
        return Answer(best, program.worth(best), complete=True)

    def tell(worth: float, bound: float, taken: Flags) -> None:
        on_news(worth, bound, part.expand(taken))

    record = Record(part.program, goal.gap, tell, part.narrowed(lazy))
    record.bound, record.outside = goal.ceiling, goal.outside
    searcher = _Searcher(record, goal, clock, partial(part.tightened, program, tight_form))
    return part.widened(searcher.run(None if start is None else start[part.variables]))


class _Searcher:
    def __init__(
        self, record: Record, goal: Goal, clock: Clock, tight_form: Callable[[], Program | None]
    ) -> None:
        self._record, self._goal, self._clock = record, goal, clock
        program = record.program
        self._is_small, self._is_huge = len(program.value) <= SMALL, len(program.value) > _HUGE
        self._has_local = program.is_local.sum() > _FEW_LOCAL_ROWS
        self._is_crowded = self._has_local and not self._is_small
        self._is_long = program.stages.shape[1] >= _MANY_STAGES and not self._is_huge
        is_tangled = self._has_local and program.local_parts.max() > _TANGLED
        self._tight = tight_form() if is_tangled and not self._is_huge else None
        self._neighbourhoods, self._dice = Neighbourhoods(clock), np.random.default_rng(0)
        self._relax()
        self._trial = program.favourites(self._shares)

    def run(self, start: Flags | None) -> Answer:
        record, effort = self._record, 1
        if start is not None and self._goal.stays_near:
            self._favour_near(start)
        elif start is not None:
            record.offer(start)
        resting: list[_Step] = []
        vital = (self._mend, self._find_any, self._dive if self._is_long else self._prove)
        while self._goes_on() and effort <= self._goal.most_effort:
            if not self._tight and len(self._prices.prices) < len(record.program.limit):
                self._relax()
            steps, resting = [each for each in self._steps() if each not in resting], []
            for step in steps:
                before = record.worth, record.bound
                if self._goes_on():
                    step(effort)
                # A step that gained nothing sits out a round, unless the search lives by it.
                if before == (record.worth, record.bound) and step not in vital:
                    resting.append(step)
            effort *= 2
        taken = record.taken
        if taken is not None and start is not None:
            # A group goes back to where it was whenever that loses nothing.
            taken = record.polished(taken, record.program.value + 10 * NOISE * start)
        return Answer(taken, record.bound, record.is_settled)

    def _steps(self) -> list[_Step]:
        if self._goal.guesses_only:
            return [self._guess]
        first: list[_Step] = [self._split] if self._has_local else [self._guess, self._split]
        first = [self._search_support] if self._tight else first
        repairs: list[_Step] = [self._round_with_slack, self._mend]
        if self._is_small:
            first += [self._find_any, self._prove]
        if self._is_long and not self._is_small and not self._tight:
            first = [] if self._has_local else [self._guess, self._round_with_slack]
        first += [self._dive] if self._is_long else []
        last: list[_Step] = [] if self._is_small else [self._prove]
        return [*first, *repairs, self._find_any, self._improve, *last]

    def _is_within(self, gap: float) -> bool:
        return self._record.worth > self._record.bound - gap * abs(self._record.bound)

    def _goes_on(self) -> bool:
        is_enough = self._goal.any_solution and self._record.taken is not None
        return not (self._record.is_settled or is_enough) and self._clock.remaining > 0

    def _relax(self) -> None:
        record, gap, count = self._record, self._goal.gap, len(self._record.program.value)
        program = self._tight or record.program
        rows = (program.kind != RowKind.LOCAL) | (not self._tight and not self._is_huge)
        self._prices, self._all_shares = relax_rows(program, rows, gap * _PRECISION, self._clock)
        self._shares, self._costs = self._all_shares[:count], self._prices.reduced_cost[:count]
        self._margin = max(gap, FINEST_STEP) * max(abs(self._prices.bound), 1)
        self._challenge = Challenge(record, self._prices, self._margin, self._clock)
        self._blocks: Blocks | None = None
        self._tighten_bound(self._prices.bound)

    def _tighten_bound(self, bound: float) -> None:
        """A bound under the value of every choice shows that none keeps the rows."""
        program = self._record.program
        worst = program.worth(program.favourites(-program.value))
        self._record.tighten_bound(-np.inf if bound < worst - 1e-6 * (abs(worst) + 1) else bound)

    def _favour_near(self, start: Flags) -> None:
        """Favour the start itself, or else solutions in which each move from it earns its keep."""
        record = self._record
        record.offer(start, favoured=True)
        for price in () if self._is_crowded or self._tight else _PRICES_OF_A_MOVE:
            if self._goes_on():
                bonus = price * self._margin * start
                sticky = replace(record.program, value=record.program.value + bonus)
                prices, shares = relax(sticky, self._goal.gap * _PRECISION, self._clock)
                found = []
                for guess in guesses(sticky, prices, shares, self._margin, 1, self._clock):
                    found.append(guess)
                    if record.program.worth(guess) * (1 + self._goal.gap) >= record.bound:
                        break
                taken = max(found, key=sticky.worth, default=None)
                if taken is not None:
                    record.offer(taken, favoured=True)
        if record.taken is None and not self._is_small:
            self._trial = record.program.favourites(2 * start + self._shares)
            self._mend(1, favoured=True)

    def _guess(self, effort: int) -> None:
        program = self._record.program
        prices = Prices(program, _padded(self._prices, program))
        if effort == 1 and len(program.group_starts) > _MANY_GROUPS:
            self._record.offer(balance(program, self._trial, prices.reduced_cost, self._clock))
            if not self._goes_on():
                return
        for taken in guesses(program, prices, self._shares, self._margin, effort, self._clock):
            self._record.offer(taken)
            if not self._goes_on():
                return

    def _split(self, effort: int) -> None:
        """Price the blocks: once, or in a crowded program for as long as that closes the gap."""
        record, program, gap = self._record, self._record.program, self._goal.gap
        if self._blocks is None:
            inner = inner_rows(program)
            if not inner.any():
                return
            prices = _padded(self._prices, program)
            if self._is_huge and self._has_local:
                prices = sampled_prices(program, prices, self._shares, self._clock)
            self._blocks = Blocks(program, inner, prices, self._clock)
            self._blocks.lean_to(
                self._shares * self._margin * _PRECISION / len(program.group_starts)
            )
        blocks, idle = self._blocks, 0
        while self._goes_on() and idle < (_IDLE_PRICINGS if self._is_crowded else 1):
            before = record.bound - record.worth
            if record.best is not None:
                blocks.add(record.best)
            blocks.step(_WORK * effort, gap * _PRECISION)
            self._tighten_bound(blocks.bound)
            if not self._goes_on():
                return
            if effort == 1 and not self._is_small:
                self._trial = balance(program, blocks.latest(), blocks.reduced_cost, self._clock)
                record.offer(self._trial)
            if self._is_crowded and blocks.is_whole and self._goes_on():
                master, column, members = blocks.master()
                mix = search(master, Goal(gap / 4, False, 1, guesses_only=True), self._clock).taken
                if mix is not None:
                    record.offer(program.flags(members[mix[column]]))
            has_closed = record.bound - record.worth < _CLOSING * before
            idle = 0 if self._is_crowded and has_closed else idle + 1

    def _search_support(self, effort: int) -> None:
        """Have CP-SAT choose among what the tight form's relaxation uses, and a little more."""
        record, tight = self._record, self._prices.program
        for spare in _BESIDE_SUPPORT[effort > 1 :]:
            allowed = self._all_shares > 1e-6
            allowed[: len(self._costs)] = likeliest(self._costs, self._shares, spare * effort)
            is_complete = True
            for form in (record.program, tight):
                part = presolve(form, allowed[: len(form.value)] | form.is_switch)
                if part is not None and self._goes_on():
                    work = cpsat.Effort(_WORK * effort, presolve=form is tight)
                    taken, _, is_complete = part.widened(
                        cpsat.solve(part.program, work, self._clock)
                    )
                    if taken is not None:
                        record.offer(taken)
                if is_complete:
                    break
            if not is_complete and record.taken is not None:
                return

    def _dive(self, effort: int) -> None:
        """Dive from the start, and then from later stages of the best solution."""
        record, stages = self._record, self._record.program.stages
        # Many rows in blocks lead dives to dead ends. Improving a fair solution is then quicker.
        has_many = record.program.is_in_block.sum() > len(record.program.group_starts)
        if has_many and self._is_within(_POOR):
            self._improve(effort * _PATIENCE_FOR_DIVES)
        usual = max(_LOSS_IN_A_STAGE * abs(record.bound), self._margin / 50)
        for turn in range(2 * effort + 1 if stages.size else 0):
            program, floor = record.program, record.worth
            tolerance = min(usual, (record.bound - floor) * _OF_THE_GAP / stages.shape[1])
            allowed = likeliest(self._costs, self._shares, _SPARE_IN_A_DIVE * effort)
            if turn and record.best is not None:
                kept = self._dice.integers(1, max(stages.shape[1], 2))
                same = stages[:, :kept] == stages[record.best][program.group, :kept]
                allowed = same.all(axis=1) & (allowed | record.best)
            elif turn > 1:
                return
            part, seed = presolve(program, allowed | program.is_switch), effort + 1000 * turn
            if not self._goes_on():
                return
            if part is None:
                continue
            taken = dive(part.program, tolerance, 2 * effort, floor, seed, self._clock)
            if taken is not None:
                self._trial = part.expand(taken)
                record.offer(self._trial)

    def _round_with_slack(self, effort: int) -> None:
        """With no solution or a poor one, round relaxations that leave room in the global rows."""
        record = self._record
        for share in _SLACKS:
            is_hopeless = (
                self._is_long and record.taken is not None and not self._is_within(_HOPELESS)
            )
            if self._is_within(_FAIR) or is_hopeless or not self._goes_on():
                return
            program = record.program.only_rows(~record.program.is_local)
            room = share * effort**-0.3 * program.row_scale * program.is_global
            tight = replace(program, limit=program.limit - room)
            prices, shares = relax(tight, self._goal.gap * _PRECISION, self._clock)
            if prices.bound < record.worth:
                return
            rounded, rounds = program.favourites(shares), _REPAIRS_AFTER_SLACK * effort
            record.offer(balance(record.program, rounded, prices.reduced_cost, self._clock, rounds))

    def _mend(self, effort: int, favoured: bool = False) -> None:
        """With no solution yet, work towards one from the last trial."""
        record = self._record
        for _ in range(_MENDS * effort if record.taken is None else 0):
            balanced = balance(record.program, self._trial, self._costs, self._clock, _QUICK_REPAIR)
            if record.offer(balanced, favoured) or not self._goes_on():
                return
            self._trial = self._neighbourhoods.nearer(record.program, self._trial, self._costs)

    def _find_any(self, effort: int) -> None:
        record = self._record
        while record.taken is None and self._goes_on():
            answer = cpsat.any_solution(record.program, 2 * _WORK * effort, self._clock, effort)
            record.tighten_bound(answer.bound)
            if answer.taken is None or record.offer(answer.taken):
                return

    def _improve(self, effort: int) -> None:
        record, idle = self._record, 0
        patience = effort * (_PATIENCE if self._is_small else _PATIENCE_WHEN_LARGE)
        while record.best is not None and idle < patience and self._goes_on():
            before = record.program.worth(record.best)
            for taken in self._neighbourhoods.better(record.program, record.best, self._costs):
                if record.program.worth(taken) < before or record.offer(taken):
                    break
            gain = record.program.worth(record.best) - before
            idle = 0 if gain > (record.bound - before) * _WORTHWHILE else idle + 1

    def _prove(self, effort: int) -> None:
        if not (self._goal.any_solution and effort == self._goal.most_effort):
            while self._goes_on() and self._challenge.run(_WORK * effort, effort):
                pass


def _padded(prices: Prices, program: Program) -> Floats:
    """Rows that were learnt later have no price yet."""
    return np.pad(prices.prices, (0, len(program.limit) - len(prices.prices)))
