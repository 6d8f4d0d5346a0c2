"""Harvest Planner: a QGIS plugin and a command that schedule forest harvests."""

from __future__ import annotations

from importlib import import_module
from typing import Any


def classFactory(iface: Any) -> Any:
    """Give QGIS the plugin. Nothing is imported sooner, since the engine runs without QGIS."""
    return import_module(".plugin", __name__).HarvestPlannerPlugin(iface)
