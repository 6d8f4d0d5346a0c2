"""Small forests for tests."""

import csv

from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.stands.forest import Forest
from harvest_planner.domain.stands.unit import Unit
from harvest_planner.domain.treatments.prescription import Action, Prescription, Treatment
from harvest_planner.growth.prescribing.prescriptions import prescribe
from harvest_planner.inventory.reader import read_inventory
from harvest_planner.solver.planner import best_plan


def rules(**changes):
    return Scenario(**{"start_year": 2027, "gap": 0, **changes})


def pine(age, site_index, stems_ha, basal_area, **changes):
    facts = {"code": "1a", "owner": "Melhe", "area_ha": 1, **changes}
    return Unit(age=age, site_index=site_index, stems_ha=stems_ha, basal_area=basal_area, **facts)


def plan_for(units, scenario):
    return best_plan(Forest(units, prescribe(units, scenario)), scenario)


def offering(*stands, years=6):
    """A forest of 1 ha stands aged 50. Each is (owner, {period: m³ if felled then})."""
    units = [Unit(f"u{index}", owner, 1, 50) for index, (owner, _) in enumerate(stands)]
    prescriptions = [
        [Prescription((), 0, 49 + years)]
        + [
            Prescription((Treatment(t, Action.CLEARCUT, m3, 50 + t),), m3, years - 1 - t)
            for t, m3 in volumes.items()
        ]
        for _, volumes in stands
    ]
    return Forest(units, prescriptions)


def write_csv(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def row(**changes):
    """An open, old stand of 10 ha: it can be felled in any year, and need not be."""
    facts = {"unit": "1a", "owner": "Melhe", "area_ha": 10, "age": 45, "site_index": 18}
    return {**facts, "stems_ha": 400, "basal_area": 25, **changes}


def read_file(path, **options):
    return read_inventory(Source(str(path), **options), rules())


def messages(inventory):
    return " ".join(map(str, inventory.findings))
