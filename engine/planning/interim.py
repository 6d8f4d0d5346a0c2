"""Hand over the best plan so far, with enough of it in a file to draw its map."""

from __future__ import annotations

from dataclasses import replace
from itertools import count
from pathlib import Path

from ...domain.errors import InputError
from ...domain.plans.plan import Plan
from ...domain.protocol.waiting import Interim
from ...domain.text import tr
from ...inventory.reader import Inventory
from ...report.layers.geopackage import write_tables
from ...report.layers.map_tables import interim_tables
from ...solver.control import Control
from ...solver.schedule import Schedule


def with_interim_plans(control: Control, inventory: Inventory, folder: Path) -> Control:
    """Each goes to a new file in `folder`, and to `on_progress` as an Interim.

    The files have no table `plan`, so nothing takes one for a finished plan.
    """
    numbers = count(1)

    def hand_over(plan: Plan, _schedule: Schedule) -> None:
        if control.stop.is_set() or not folder.is_dir():
            return
        path = folder / f"interim_{next(numbers)}.gpkg"
        try:
            write_tables(path, interim_tables(plan, inventory.units, inventory.shapes))
        except InputError:
            return  # a full temporary folder must not end the search
        message = tr("Not final: the best plan so far")
        control.on_progress(Interim(message, plan=plan.to_json(), path=str(path)))

    return replace(control, on_draft=hand_over) if inventory.all_shapes.present.any() else control
