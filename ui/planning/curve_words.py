"""The sentences about a trade-off curve that its window and its printed page share."""

from __future__ import annotations

from ...domain.protocol.requests import TradeOff
from ...domain.summaries.tradeoff import Point, varied
from ...domain.summaries.verdict import marked
from ...domain.text import short_number


def value_text(setting_name: str, value: float) -> str:
    setting = varied(setting_name)
    return f"{setting.label} {short_number(value * setting.scale)} {setting.unit}"


def base_name(request: TradeOff) -> str:
    """That of the scenario, less any value of the rule that a kept point has put in it."""
    return request.scenario.name.split(f", {varied(request.setting).label} ")[0]


def point_name(request: TradeOff, point: Point, marking: bool = False) -> str:
    name = f"{base_name(request)}, {value_text(request.setting, point.value)}"
    return marked(name, point.plan) if marking and point.plan else name
