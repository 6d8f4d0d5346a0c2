"""Where the modules and names of earlier releases are now. They stay importable as they were."""

from __future__ import annotations

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

PACKAGE = __name__.rsplit(".", 2)[0]  # in QGIS it is named after the plugin's folder

MODULES = {
    "growth.pine_stands": "growth.models.tamega",
    "growth.table_stands": "growth.models.curve",
    "growth.tree": "growth.branching",
    "inventory.columns": "inventory.meaning.columns",
    "inventory.encodings": "inventory.formats.encodings",
    "inventory.files": "inventory.formats.files",
    "inventory.grids": "inventory.formats.grids",
    "inventory.layers": "inventory.formats.layers",
    "inventory.measures": "inventory.meaning.measures",
    "inventory.names": "inventory.meaning.names",
    "inventory.neighbours": "inventory.geometry.neighbours",
    "inventory.numbers": "inventory.meaning.numbers",
    "inventory.rows": "inventory.meaning.rows",
    "inventory.shape_checks": "inventory.land.shape_checks",
    "inventory.shapes": "inventory.geometry.shapes",
    "inventory.sheet": "inventory.meaning.sheet",
    "inventory.side_tables": "inventory.side.table",
    "inventory.simulated": "inventory.side.simulated",
    "inventory.stated_units": "inventory.meaning.stated_units",
    "inventory.table": "inventory.formats.table",
    "inventory.text_files": "inventory.formats.text_files",
    "inventory.totals": "inventory.formats.totals",
    "inventory.values": "inventory.formats.values",
    "inventory.workbooks": "inventory.formats.workbooks",
    "inventory.yields": "inventory.side.yields",
    "report.files": "domain.drafts",
    "solver.balance": "solver.search.balance",
    "solver.beam": "solver.search.beam",
    "solver.blocks": "solver.search.blocks",
    "solver.builder": "solver.search.builder",
    "solver.challenge": "solver.search.challenge",
    "solver.contradictions": "solver.closest.contradictions",
    "solver.cores": "solver.search.presolve",
    "solver.cpsat": "solver.search.cpsat",
    "solver.explain": "solver.closest.explain",
    "solver.glop": "solver.search.glop",
    "solver.guesses": "solver.search.guesses",
    "solver.loose": "solver.closest.loose",
    "solver.neighbourhoods": "solver.search.neighbourhoods",
    "solver.offers": "solver.closest.offers",
    "solver.overruns": "solver.search.penalties",
    "solver.polish": "solver.search.polish",
    "solver.program": "solver.search.program",
    "solver.record": "solver.search.record",
    "solver.relaxation": "solver.search.relaxation",
    "solver.tabu": "solver.search.guesses",
    "solver.whole_numbers": "solver.search.whole_numbers",
    "ui.charts": "ui.widgets.charts",
    "ui.charts.axis": "ui.widgets.charts.axis",
    "ui.charts.bar_chart": "ui.widgets.charts.bar_chart",
    "ui.charts.chart": "ui.widgets.charts.chart",
    "ui.charts.line_chart": "ui.widgets.charts.line_chart",
    "ui.compare": "ui.tabs.compare",
    "ui.compare.difference": "ui.tabs.compare.difference",
    "ui.compare.panel": "ui.tabs.compare.panel",
    "ui.compare.tables": "ui.planning.plan_titles",
    "ui.compare.window": "ui.tabs.compare.window",
    "ui.diagnostics": "ui.engine.diagnostics",
    "ui.dialog.changes_table": "ui.tabs.results.changes_table",
    "ui.dialog.closest_panel": "ui.tabs.results.closest_panel",
    "ui.dialog.error_panel": "ui.tabs.results.error_panel",
    "ui.dialog.fields_panel": "ui.tabs.fields.panel",
    "ui.dialog.findings_table": "ui.widgets.findings_table",
    "ui.dialog.forest_panel": "ui.tabs.plan.forest_panel",
    "ui.dialog.number_box": "ui.widgets.number_box",
    "ui.dialog.option_row": "ui.tabs.rules.option_row",
    "ui.dialog.outlook_window": "ui.tabs.results.outlook_window",
    "ui.dialog.plan_panel": "ui.tabs.results.plan_panel",
    "ui.dialog.price_classes": "ui.tabs.rules.price_classes",
    "ui.dialog.results_panel": "ui.tabs.results.panel",
    "ui.dialog.rules_panel": "ui.tabs.rules.panel",
    "ui.dialog.scenario_menu": "ui.tabs.plan.scenario_menu",
    "ui.dialog.scenario_panel": "ui.tabs.plan.scenario_panel",
    "ui.dialog.setting_row": "ui.tabs.common.setting_row",
    "ui.dialog.table_picker": "ui.tabs.fields.table_picker",
    "ui.dialog.volume_table": "ui.widgets.volume_table",
    "ui.dialog.widgets": "ui.widgets.basics",
    "ui.dialog.wording": "ui.planning.wording",
    "ui.engine_run": "ui.planning.engine_run",
    "ui.fingerprint": "ui.layers.fingerprint",
    "ui.forest_opener": "ui.planning.forest_opener",
    "ui.forest_state": "ui.planning.forest_state",
    "ui.layer_reader": "ui.layers.reader",
    "ui.layer_watch": "ui.layers.watch",
    "ui.manual": "ui.dialog.manual",
    "ui.map.palette": "ui.widgets.palette",
    "ui.offer_search": "ui.planning.offer_search",
    "ui.plan_shelf": "ui.planning.plan_shelf",
    "ui.planner": "ui.planning.runner",
    "ui.printing.panel": "ui.tabs.printing",
    "ui.project_store": "ui.planning.project_store",
    "ui.scenario_book": "ui.planning.scenario_book",
    "ui.scenario_files": "domain.scenario_file",
    "ui.side_table": "ui.layers.side_table",
    "ui.snapshot": "ui.layers.snapshot",
    "ui.state": "ui.planning.state",
    "ui.text_repair": "ui.layers.text_repair",
    "ui.units": "ui.tabs.units",
    "ui.units.cells": "ui.layers.cells",
    "ui.units.code_box": "ui.tabs.units.code_box",
    "ui.units.editing": "ui.tabs.units.editing",
    "ui.units.growth_view": "ui.tabs.units.growth_view",
    "ui.units.lock_check": "ui.tabs.units.lock_check",
    "ui.units.lock_form": "ui.tabs.units.lock_form",
    "ui.units.panel": "ui.tabs.units.panel",
    "ui.units.pick_tool": "ui.tabs.units.pick_tool",
    "ui.units.selection": "ui.tabs.units.selection",
    "ui.units.stand_form": "ui.tabs.units.stand_form",
}

NAMES = {
    "growth.pine_stands:SITE_INDEX_RANGE": "growth.doubts:SITE_INDEX_RANGE",
    "growth.tree:Tree": "growth.branching:Branching",
    "solver.closest:closest": "solver.closest.stages:closest",
    "solver.control:CORES": "solver.search.clock:CORES",
    "solver.control:Clock": "solver.search.clock:Clock",
    "solver.cores:Core": "solver.search.presolve:Presolved",
    "solver.cores:core": "solver.search.presolve:presolve",
    "solver.overruns:solve_with_fines": "solver.search.penalties:solve_with_penalties",
    "solver.search:Goal": "solver.search.rounds:Goal",
    "solver.search:SMALL": "solver.search.rounds:SMALL",
    "solver.search:search": "solver.search.rounds:search",
    "ui.compare.tables:FigureTable": "ui.widgets.figure_table:FigureTable",
    "ui.planner:Planner": "ui.planning.runner:PlanRunner",
}


def old_names(module: str) -> Callable[[str], Any]:
    """Return a `__getattr__` for a module that NAMES says has lost some."""

    def find(name: str) -> Any:
        place = NAMES.get(f"{module[len(PACKAGE) + 1 :]}:{name}")
        if place is None:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        home, new_name = place.split(":")
        return getattr(import_module(f"{PACKAGE}.{home}"), new_name)

    return find


class _Finder:
    """Answers the import of an old module with the new one itself."""

    def find_spec(self, name: str, *_where: object) -> ModuleSpec | None:
        package, _, module = name.partition(".")
        is_moved = package == PACKAGE and module in MODULES
        return ModuleSpec(name, self) if is_moved else None  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, old: ModuleType) -> None:
        new = import_module(f"{PACKAGE}.{MODULES[old.__name__.partition('.')[2]]}")
        vars(new).setdefault("__getattr__", old_names(old.__name__))
        sys.modules[old.__name__] = new


def keep_old_modules() -> None:
    """It goes first, or a moved package's modules would be loaded twice. QGIS may reload us."""
    others = [each for each in sys.meta_path if type(each).__module__ != __name__]
    sys.meta_path[:] = [_Finder(), *others]
