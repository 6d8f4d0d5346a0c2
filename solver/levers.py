"""The thresholds that can be eased or tightened, and how far a schedule already keeps each."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..domain.scenarios.settings import settings
from .schedule import Schedule


class Lever(NamedTuple):
    """A threshold. `reached` is the strictest value that a schedule keeps."""

    name: str
    step: float  # negative where a lower value is stricter
    off: float | None
    reached: Callable[[Schedule], float]


def _smallest_sale(schedule: Schedule) -> float:
    sales = (m3 for key, m3 in schedule.sold.items() if m3 and key not in schedule.agreed)
    return min(sales, default=schedule.scenario.min_sale)


def _largest_change(schedule: Schedule) -> float:
    volumes = list(schedule.counted_volume.values())
    return max((abs(a - b) for a, b in zip(volumes[1:], volumes[2:])), default=0)


def _share_left(schedule: Schedule) -> float:
    return schedule.endings[None].stock_m3 / max(schedule.forest.starting_stock(), 1)


def _carbon_left(schedule: Schedule) -> float:
    return schedule.endings[None].likely_m3 * schedule.scenario.carbon_per_m3


def _unevenness(schedule: Schedule) -> float:
    mean = schedule.mean_green_m3
    return _share(
        max(abs(each - mean) for each in schedule.counted_green.values()), mean, "even_flow"
    )


def _largest_change_share(schedule: Schedule) -> float:
    green = list(schedule.counted_green.values())
    steps = (_share(abs(b - a), a, "max_change_share") for a, b in zip(green, green[1:]))
    return max(steps, default=0)


def _share(part: float, whole: float, setting: str) -> float:
    """At most half of what the setting allows, which leaves room for a step past it."""
    return min(part / max(whole, 1e-9), settings()[setting].high / 2)


LEVERS = (
    Lever("min_sale", 1, 0, _smallest_sale),
    Lever("max_change", -10, None, _largest_change),
    Lever("min_ending_age", 0.1, None, lambda schedule: schedule.mean_ending_age() or 0),
    Lever("min_flow", 10, None, lambda schedule: min(schedule.counted_volume.values())),
    Lever("max_flow", -10, None, lambda schedule: max(schedule.counted_volume.values())),
    Lever("min_ending_stock", 0.01, None, _share_left),
    Lever("min_ending_carbon", 10, None, _carbon_left),
    Lever("even_flow", -0.01, None, _unevenness),
    Lever("max_change_share", -0.01, None, _largest_change_share),
    Lever("allowable_cut", -10, None, lambda schedule: max(schedule.counted_green.values())),
)
