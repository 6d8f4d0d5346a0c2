"""What a stand will yet earn after the plan: its best remaining cuts, and then the bare land.

Its futures are grown year by year as a network, and valued backwards. The land is worth what the
same pass gives a new stand, whose own felling leads to the land again (Faustmann's formula).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...domain.treatments.prescription import Action
from ..models.common.stands import Flags, Floats, Indices, Stands, Yield
from ..silviculture.rotations import Rotations
from ..silviculture.rule_state import RuleState
from .pricing import harvest, timber_value

# Thinnings multiply the futures. Of those that differ only in volume, so many are followed, and
# the values of the others are interpolated.
_FOLLOWED = 4
_LAST_YEAR = 500  # of any future
_STAGNANT = 1e-3  # a yearly growth at which an unprofitable stand is given up


class EndingValues(NamedTuple):
    """Euros per ha, in the money of the year in which the stands are as given."""

    total: Floats
    land: Floats  # what the land is worth after each stand's next felling


class _Year(NamedTuple):
    """One year of the network. A gain of -inf is a cut that is not allowed.

    The stands that come into it are `entering` ones, and then those that waited and were thinned
    last year. Each is worth a mix of two that are followed.
    """

    entering: Indices
    lower: Indices
    upper: Indices
    upper_share: Floats
    fell_gain: Floats
    next_land: Indices
    waiting: Indices
    thinned: Indices
    thin_gain: Floats
    may_stay: Flags  # uncut for good, which is worth 0


def ending_values(
    stands: Stands, state: RuleState, family: Indices, years_apart: Indices | None = None
) -> EndingValues:
    """Value stands after a year's cuts. `state` is that of the next year's start.

    A `family` is futures of one stand in one rotation, which may be some `years_apart` in age.
    With no discounting land would be worth any sum, so only the standing timber then counts.
    """
    count, scenario = len(family), stands.scenario
    if not scenario.discount_rate or not count:
        timber = np.maximum(timber_value(stands, stands.measure()), 0)
        return EndingValues(timber * (state.may_fell & state.fits), np.zeros(count))
    _, member, family = np.unique(family, return_index=True, return_inverse=True)
    rotations = Rotations(stands.take(member), state.take(member))
    lands = len(rotations.following)
    start = np.zeros(count, dtype=np.intp) if years_apart is None else years_apart
    years = _grown(
        rotations.stands.extended(stands),
        rotations.state.extended(state),
        np.concatenate([np.arange(lands), lands + family]),
        np.concatenate([rotations.following, rotations.first]),
        np.pad(start, (lands, 0)),
    )
    land = np.zeros(lands)
    for _ in range(50):  # policy iteration, which ends after a few rounds
        value, slope = _backwards(years, land, 1 + scenario.discount_rate, lands + count)
        better = _land_value(value[:lands], slope[:lands], land, rotations.following)
        if np.allclose(better, land, rtol=1e-12, atol=1e-9):
            break
        land = better
    return EndingValues(value[lands:], land[rotations.first][family])


def _land_value(value: Floats, slope: Floats, land: Floats, following: Indices) -> Floats:
    """Repeat each new stand's best cuts for ever. Land that cannot pay is left, and is worth 0."""
    earned = value - slope * land[following]
    for _ in range(40):  # each step doubles the rotations
        earned, slope = earned + slope * earned[following], slope * slope[following]
        following = following[following]
    return np.maximum(np.maximum(earned, value), 0)


def _backwards(
    years: list[_Year], land: Floats, interest: float, count: int
) -> tuple[Floats, Floats]:
    """Return each entering stand's value, and how much that rises with its next land's value."""
    found, later = np.zeros((2, count)), np.zeros((2, 0))
    for year in reversed(years):
        best = np.stack([year.fell_gain + land[year.next_land], np.ones(len(year.fell_gain))])
        best[:, year.may_stay & (best[0] < 0)] = 0
        waited, thinned = np.split(later, [len(year.waiting)], axis=1)
        thinned[0] += year.thin_gain
        for rows, other in ((year.waiting, waited), (year.thinned, thinned)):
            wins = other[0] > best[0, rows]
            best[:, rows[wins]] = other[:, wins]
        lower = best[:, year.lower]
        mixed = (lower + year.upper_share * (best[:, year.upper] - lower)) / interest
        found[:, year.entering], later = np.split(mixed, [len(year.entering)], axis=1)
    return found[0], found[1]


def _grown(
    given: Stands, given_state: RuleState, given_family: Indices, next_land: Indices, start: Indices
) -> list[_Year]:
    years: list[_Year] = []
    none, scenario, last_start = start[:0], given.scenario, start.max()
    stands, state, family = given.take(none), given_state.take(none), none
    earlier_gain = np.zeros(0)
    while len(family) or len(years) <= last_start:
        entering = np.flatnonzero(start == len(years))
        stands = given.take(entering).extended(stands).grown()
        state = given_state.take(entering).extended(state)
        family, now = np.concatenate([given_family[entering], family]), stands.measure()
        kept, lower, upper, share = _followed(family, state, stands.stems_cut(False), now.volume)
        earlier_gain = np.pad(earlier_gain, (len(entering), 0), constant_values=np.nan)[kept]
        stands, state, family = stands.take(kept), state.take(kept), family[kept]
        now = Yield._make(column[kept] for column in now)

        choices, hectare = state.choices(stands, now), np.ones(len(kept))
        thin, fell = choices.thin & state.may_thin, choices.fell & state.may_fell
        gain = harvest(stands, now, Action.CLEARCUT, hectare)[1]
        is_forced = choices.misses & (thin | fell)
        ends = _is_past_its_best(stands, state, now.diameter, gain, earlier_gain, fell)
        ends |= len(years) >= last_start + _LAST_YEAR
        waiting = np.flatnonzero(~is_forced & ~ends)
        thinned = np.flatnonzero(thin & (len(years) < last_start + _LAST_YEAR))
        thin_gain = harvest(stands, now, Action.THINNING, hectare)[1][thinned]
        fell_gain, stays = np.where(fell, gain, -np.inf), ends & ~(is_forced & fell)
        years.append(
            _Year(
                entering,
                lower,
                upper,
                share,
                fell_gain,
                next_land[family],
                waiting,
                thinned,
                thin_gain,
                stays,
            )
        )
        stands = stands.take(waiting).extended(stands.take(thinned).thinned())
        state = choices.waited.take(waiting).extended(state.take(thinned).after_cut(scenario))
        family = family[np.concatenate([waiting, thinned])]
        earlier_gain = np.pad(gain[waiting], (0, len(thinned)), constant_values=np.nan)
    return years


def _is_past_its_best(
    stands: Stands, state: RuleState, diameter: Floats, gain: Floats, earlier: Floats, fell: Flags
) -> Flags:
    """Whether waiting can no longer pay: a felling's gain grows by under half the interest."""
    scenario = stands.scenario
    is_slow = (gain > 0) & (gain - earlier <= scenario.discount_rate / 2 * earlier)
    for price_class in scenario.price_classes:
        is_slow &= ~(diameter < price_class.from_cm)
    is_stagnant = gain - earlier <= _STAGNANT * np.abs(earlier)
    is_old = (stands.age >= stands.felling_age()) & (state.rest <= 0)
    is_done = is_old & ((is_slow & fell) | is_stagnant) & ~stands.may_grow_faster()
    is_thinned_out = ~state.may_thin | (stands.age >= scenario.max_thin_age)
    return np.asarray(np.where(state.may_fell & state.fits, is_done, is_thinned_out))


def _followed(
    family: Indices, state: RuleState, stems: Floats, volume: Floats
) -> tuple[Indices, Indices, Indices, Floats]:
    """Return the stands to follow, and for every stand two of those and the share of the second."""
    flags = np.column_stack([state.is_overdue, state.had_chance, state.deadlines])
    memory = flags @ (2.0 ** np.arange(flags.shape[1]))
    keys = np.stack([np.nan_to_num(stems).round(6), memory, state.rest, family])
    order = np.lexsort((volume, *keys))
    volume, is_first = volume[order], np.diff(keys[:, order], prepend=-1).any(axis=0)
    is_new = is_first | (np.diff(volume, prepend=0) > 1e-9)
    group, number = np.cumsum(is_first) - 1, np.cumsum(is_new) - 1
    rank, top = number - number[is_first][group], np.bincount(group, is_new)[group] - 1
    band = np.floor(rank * np.minimum((_FOLLOWED - 1) / np.maximum(top, 1), 1) + 1e-9)
    is_kept = is_first | (np.diff(band, prepend=0) > 0)
    lower, kept_volume = np.cumsum(is_kept) - 1, volume[is_kept]
    upper = np.where(rank < top, lower + 1, lower)
    span = np.maximum(kept_volume[upper] - kept_volume[lower], 1e-9)
    back = np.argsort(order)
    share = ((volume - kept_volume[lower]) / span).clip(0, 1)
    return order[is_kept], lower[back], upper[back], share[back]
