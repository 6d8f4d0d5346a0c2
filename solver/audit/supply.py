"""The audit's checks of a sustained yield."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...domain.plans.plan import Breach
from ...domain.records.history import Past
from ...domain.text import number, short_number, tr
from ..schedule import NOISE, Schedule


def nearest(cut: float, last_year: float, past: Past) -> float:
    """Of the figures for last year from which a plan may step, the one nearest to this cut."""
    return min(max(cut, last_year), last_year + past.leeway_m3)


def _even_flow(schedule: Schedule) -> Iterator[Breach]:
    share = schedule.scenario.even_flow
    if share is None:
        return
    mean = schedule.mean_green_m3
    for year, volume in schedule.counted_green.items():
        excess = abs(volume - mean) - share * mean
        if excess > NOISE:
            message = tr(
                "{year} gives {volume} m³ without salvage, which is more than {share}% from the "
                "mean of {mean} m³.",
                year=year,
                volume=number(volume),
                share=short_number(100 * share),
                mean=number(mean),
            )
            yield Breach("even_flow", message, year=year, miss=excess / schedule.forest.scale_m3)


def _max_change_share(schedule: Schedule) -> Iterator[Breach]:
    scenario, forest = schedule.scenario, schedule.forest
    share, green = scenario.max_change_share, schedule.counted_green
    if share is None:
        return
    if forest.past and forest.past.last_m3 is not None:
        last_year = forest.past.last_m3 - forest.past.last_salvage_m3
        green[scenario.start_year - 1] = nearest(green[scenario.start_year], last_year, forest.past)
    for year in (each for each in scenario.calendar if each - 1 in green):
        excess = abs(green[year] - green[year - 1]) - share * green[year - 1]
        if excess > NOISE:
            message = tr(
                "Without salvage, the cut goes from {earlier} m³ in {before} to {later} m³ in "
                "{year}, and may change by only {share}%.",
                earlier=number(green[year - 1]),
                before=year - 1,
                later=number(green[year]),
                year=year,
                share=short_number(100 * share),
            )
            yield Breach("max_change_share", message, year=year, miss=excess / forest.scale_m3)


def _allowable_cut(schedule: Schedule) -> Iterator[Breach]:
    most = schedule.scenario.allowable_cut
    for year, volume in schedule.counted_green.items():
        if most is not None and volume > most + NOISE and schedule.green[year] > NOISE:
            message = tr(
                "{year} gives {volume} m³ without salvage, and the allowable cut is {limit} m³.",
                year=year,
                volume=number(math.ceil(volume)),
                limit=number(most),
            )
            yield Breach("allowable_cut", message, year=year, miss=(volume - most) / max(most, 1))


def _ending_carbon(schedule: Schedule) -> Iterator[Breach]:
    scenario = schedule.scenario
    floor, left = (
        scenario.min_ending_carbon,
        schedule.endings[None].likely_m3 * scenario.carbon_per_m3,
    )
    if floor and left < floor - NOISE:
        year = scenario.calendar[-1]
        message = tr(
            "The trees hold {carbon} t of carbon in {year}, and the floor is {floor} t.",
            carbon=number(math.floor(left)),
            year=year,
            floor=number(math.ceil(floor)),
        )
        yield Breach("ending_carbon", message, year=year, miss=1 - left / floor)


CHECKS = (_even_flow, _max_change_share, _allowable_cut, _ending_carbon)
