"""For each setting, a value that changes the plan of one tiny forest."""

import json
from typing import Any, NamedTuple

from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.scenarios.settings import declared

NAMES = [*declared(), "price_classes", "own_rules"]
USUAL = {"start_year": 2027, "min_sale": 0, "gap": 0}

_COLUMNS = ("unit", "owner", "age", "site_index", "dom_height", "stems_ha", "basal_area", "burnt")
_UNITS = (
    ("old", "A", 60, 18, None, 400, 30, 0),
    ("older", "A", 62, 18, None, 400, 28, 0),
    ("ripe", "B", 50, 17, None, 400, 25, 0),
    ("nearly", "B", 37, 17, None, 400, 20, 0),
    ("dense", "A", 25, 18, None, 2000, 45, 0),
    ("burnt", "B", 45, 16, None, 500, 25, 1),
    ("young", "A", 9, None, None, None, None, 0),
    ("by height", "B", 16, None, 9, 900, 12, 0),
)


class Case(NamedTuple):
    """A value, and the other settings without which it would have no effect."""

    value: Any
    beside: dict = {}  # noqa: RUF012


_MONEY, _APART, _CARBON = {"show_income": True}, {"no_adjacent": True}, {"min_ending_carbon": 3000}
CASES = {
    "start_year": Case(2030),
    "years": Case(4),
    "min_sale": Case(9000),
    "income": Case("each_owner"),
    "income_years": Case(3, {"income": "some_owner"}),
    "max_change": Case(4000),
    "min_flow": Case(500),
    "max_flow": Case(6000),
    "non_declining": Case(True),
    "min_ending_stock": Case(0.8),
    "min_ending_age": Case(25),
    "ending_age_counts_salvage": Case(False),
    "min_cut_age": Case(60),
    "min_thin_age": Case(28),
    "max_thin_age": Case(29, {"due_years": 5, "min_cut_age": 90}),
    "min_interval": Case(2, {"min_cut_age": 28}),
    "thin_sdi": Case(30),
    "due_years": Case(5),
    "wilson_factor": Case(0.3),
    "max_opening": Case(15),
    "green_up": Case(1, _APART),
    "no_adjacent": Case(True),
    "neighbour_gap": Case(0.5, _APART),
    "objective": Case("npv"),
    "show_income": Case(True),
    "price_thinning": Case(25, _MONEY),
    "price_clearcut": Case(55, _MONEY),
    "price_salvage": Case(5, _MONEY),
    "price_classes": Case(((10, 25, 45, 18),), _MONEY),
    "cost_m3": Case(8, _MONEY),
    "cost_ha": Case(200, _MONEY),
    "cost_replanting": Case(1500, _MONEY),
    "discount_rate": Case(0.05, _MONEY),
    "value_ending_stock": Case(True, _MONEY),
    "mortality": Case(0.02),
    "salvage_recovery": Case(0.5),
    "model_min_age": Case(20),
    "model_min_dg": Case(20),
    "height_min_age": Case(20),
    "young_stems": Case(800, {"min_cut_age": 12}),
    "young_basal_area": Case(8),
    "young_site_index": Case(12),
    "wood_density": Case(0.6, _CARBON),
    "biomass_factor": Case(2, _CARBON),
    "carbon_share": Case(0.7, _CARBON),
    "gap": Case(0.5, {"max_change": 4000}),
    "time_limit": Case(0, {"max_change": 4000}),
    "own_rules": Case((("model", "tamega", "min_cut_age", 61),)),
    "growth_model": Case("galicia_coast"),
    "growth_factor": Case(0.5),
    "cautious_factor": Case(0.8),
    "max_sdi": Case(60),
    "even_flow": Case(0.9),
    "max_change_share": Case(0.9),
    "allowable_cut": Case(6000),
    "min_ending_carbon": Case(3000),
    "fire_risk": Case(0.02),
}
# Every case at once, with time to find a plan.
TOGETHER = {**{name: case.value for name, case in CASES.items()}, "time_limit": 50}


def before(name):
    return {**USUAL, **CASES[name].beside}


def after(name):
    return {**before(name), name: CASES[name].value}


def expected(name):
    """The case's value, as a scenario keeps it."""
    return getattr(Scenario(**after(name)), name)


def write_forest(path, **columns):
    """Eight units of 10 ha in a row, 1 m apart. A further column has a value for each."""
    features = []
    for index, values in enumerate(_UNITS):
        x, y = 25_000 + 201 * index, 200_000
        ring = [[x, y], [x + 200, y], [x + 200, y + 500], [x, y + 500], [x, y]]
        cells = {**dict(zip(_COLUMNS, values)), **{k: own[index] for k, own in columns.items()}}
        shape = {"type": "Polygon", "coordinates": [ring]}
        features.append({"type": "Feature", "properties": cells, "geometry": shape})
    crs = {"type": "name", "properties": {"name": "EPSG:3763"}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return path
