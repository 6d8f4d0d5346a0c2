"""Harvest Planner: a QGIS plugin, a command and a library that schedule forest harvests.

    import harvest_planner as hp
    hp.solve("units.gpkg", hp.Scenario(min_sale=1000)).total_m3

docs/reference/python.md shows the rest. Each name is loaded when it is first used, because the
engine's libraries must stay out of QGIS, and QGIS out of the engine.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .domain.errors import InputError, NoPlanError, OutOfTimeError, PlannerError
    from .domain.fields.roles import Role
    from .domain.fields.source import Source
    from .domain.findings import Finding
    from .domain.plans.allowable import AllowableCut
    from .domain.plans.comparison import Outcome
    from .domain.plans.plan import Breach, Cautious, Cut, Fire, Plan, Status, Supply
    from .domain.records.calibration import Calibration
    from .domain.records.events import Event, Events
    from .domain.records.history import Done
    from .domain.records.revision import Revision
    from .domain.records.sampling import Estimates
    from .domain.scenarios.options import Income
    from .domain.scenarios.own_rules import OwnRule
    from .domain.scenarios.presets import preset
    from .domain.scenarios.scenario import Scenario
    from .domain.scenarios.scenario_file import load_scenario
    from .domain.summaries.sale_sheet import SaleSheet, sale_sheets
    from .domain.summaries.tradeoff import Curve, Point
    from .domain.treatments.objective import Objective
    from .domain.treatments.prescription import Action
    from .engine.api import (
        MappedPlan,
        advance,
        allowable_cut,
        burn,
        burnt,
        calibrate,
        check,
        compare,
        correct,
        cut,
        damage,
        events,
        plots,
        protect,
        retract,
        sold,
        solve,
        split,
        survey,
        tradeoff,
        work,
    )

__all__ = [
    "Action",
    "AllowableCut",
    "Breach",
    "Calibration",
    "Cautious",
    "Curve",
    "Cut",
    "Done",
    "Estimates",
    "Event",
    "Events",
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
    "allowable_cut",
    "burn",
    "burnt",
    "calibrate",
    "check",
    "compare",
    "correct",
    "cut",
    "damage",
    "events",
    "load_scenario",
    "plots",
    "preset",
    "protect",
    "retract",
    "sale_sheets",
    "sold",
    "solve",
    "split",
    "survey",
    "tradeoff",
    "work",
]

_HOMES = {
    "domain.records.events": ("Event", "Events"),
    "domain.records.calibration": ("Calibration",),
    "domain.plans.allowable": ("AllowableCut",),
    "domain.plans.comparison": ("Outcome",),
    "domain.findings": ("Finding",),
    "domain.errors": ("PlannerError", "InputError", "NoPlanError", "OutOfTimeError"),
    "domain.records.history": ("Done",),
    "domain.scenarios.options": ("Income",),
    "domain.treatments.objective": ("Objective",),
    "domain.scenarios.own_rules": ("OwnRule",),
    "domain.plans.plan": ("Plan", "Cautious", "Status", "Cut", "Breach", "Fire", "Supply"),
    "domain.treatments.prescription": ("Action",),
    "domain.scenarios.presets": ("preset",),
    "domain.fields.roles": ("Role",),
    "domain.records.revision": ("Revision",),
    "domain.summaries.sale_sheet": ("SaleSheet", "sale_sheets"),
    "domain.records.sampling": ("Estimates",),
    "domain.scenarios.scenario": ("Scenario",),
    "domain.scenarios.scenario_file": ("load_scenario",),
    "domain.fields.source": ("Source",),
    "domain.summaries.tradeoff": ("Curve", "Point"),
    "engine.api": (
        "tradeoff",
        "solve",
        "advance",
        "burnt",
        "correct",
        "cut",
        "damage",
        "events",
        "retract",
        "sold",
        "survey",
        "work",
        "burn",
        "protect",
        "split",
        "calibrate",
        "plots",
        "compare",
        "check",
        "allowable_cut",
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
