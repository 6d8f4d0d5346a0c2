"""Harvest Planner: a QGIS plugin, a command and a library that schedule forest harvests.

    import harvest_planner as hp
    hp.solve("units.gpkg", hp.Scenario(min_sale=1000)).total_m3

docs/python.md shows the rest. Each name is loaded when it is first used, because the engine's
libraries must stay out of QGIS, and QGIS out of the engine.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .domain.calibration import Calibration
    from .domain.comparison import Outcome
    from .domain.errors import Finding, InputError, NoPlanError, OutOfTimeError, PlannerError
    from .domain.history import Done
    from .domain.options import Income, Objective
    from .domain.own_rules import OwnRule
    from .domain.plan import Breach, Cautious, Cut, Fire, Plan, Status, Supply
    from .domain.prescription import Action
    from .domain.presets import preset
    from .domain.revision import Revision
    from .domain.roles import Role
    from .domain.sale_sheet import SaleSheet, sale_sheets
    from .domain.sampling import Estimates
    from .domain.scenario import Scenario
    from .domain.scenario_file import load_scenario
    from .domain.source import Source
    from .domain.tradeoff import Curve, Point
    from .engine.api import (
        MappedPlan,
        advance,
        burn,
        calibrate,
        check,
        compare,
        plots,
        protect,
        solve,
        split,
        tradeoff,
    )

__all__ = [
    "Action",
    "Breach",
    "Calibration",
    "Cautious",
    "Curve",
    "Cut",
    "Done",
    "Estimates",
    "Finding",
    "Fire",
    "Income",
    "InputError",
    "MappedPlan",
    "NoPlanError",
    "Objective",
    "OutOfTimeError",
    "Outcome",
    "OwnRule",
    "Plan",
    "PlannerError",
    "Point",
    "Revision",
    "Role",
    "SaleSheet",
    "Scenario",
    "Source",
    "Status",
    "Supply",
    "advance",
    "burn",
    "calibrate",
    "check",
    "compare",
    "load_scenario",
    "plots",
    "preset",
    "protect",
    "sale_sheets",
    "solve",
    "split",
    "tradeoff",
]

_HOMES = {
    "domain.calibration": ("Calibration",),
    "domain.comparison": ("Outcome",),
    "domain.errors": ("Finding", "PlannerError", "InputError", "NoPlanError", "OutOfTimeError"),
    "domain.history": ("Done",),
    "domain.options": ("Income", "Objective"),
    "domain.own_rules": ("OwnRule",),
    "domain.plan": ("Plan", "Cautious", "Status", "Cut", "Breach", "Fire", "Supply"),
    "domain.prescription": ("Action",),
    "domain.presets": ("preset",),
    "domain.roles": ("Role",),
    "domain.revision": ("Revision",),
    "domain.sale_sheet": ("SaleSheet", "sale_sheets"),
    "domain.sampling": ("Estimates",),
    "domain.scenario": ("Scenario",),
    "domain.scenario_file": ("load_scenario",),
    "domain.source": ("Source",),
    "domain.tradeoff": ("Curve", "Point"),
    "engine.api": (
        "tradeoff",
        "solve",
        "advance",
        "burn",
        "protect",
        "split",
        "calibrate",
        "plots",
        "compare",
        "check",
        "MappedPlan",
    ),
}

if __package__:  # pytest runs this file by itself, where the checkout's name is no Python name
    __version__ = import_module(".domain.version", __name__).VERSION
    import_module(".domain.moved", __name__).keep_old_modules()


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f".{module}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*globals(), *__all__]


def classFactory(iface: Any) -> Any:
    """Give QGIS the plugin. Nothing is imported sooner, since the engine runs without QGIS."""
    return import_module(".plugin", __name__).HarvestPlannerPlugin(iface)
