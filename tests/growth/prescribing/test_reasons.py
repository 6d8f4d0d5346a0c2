import random
from dataclasses import replace

import numpy as np
import oracle
import pytest
from forests import row, rules, write_csv

from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.scenarios.options import Income
from harvest_planner.domain.stands.forest import Forest
from harvest_planner.engine.planning.pipeline import solve
from harvest_planner.growth.prescribing.prescriptions import prescribe
from harvest_planner.report.layers.geopackage import read_table
from harvest_planner.solver.audit.checks import audit
from harvest_planner.solver.schedule import Schedule


def solved(tmp_path, facts, **changes):
    source = Source(str(write_csv(tmp_path / "u.csv", [row(**facts)])))
    solve(source, rules(**{"min_sale": 0, **changes}), tmp_path / "plan.gpkg")
    return tmp_path / "plan.gpkg"


@pytest.mark.parametrize(
    ("facts", "changes", "reason"),
    [
        ({"burnt": 1}, {}, "It is burnt, so it is felled in 2027."),
        ({"lock": "clearcut 2029"}, {}, "You locked it: Clear-cut in 2029."),
        ({"age": 33}, {}, "Reaches felling age in 2034, and is not dense enough to thin."),
        (
            {"age": 33, "stems_ha": 600, "basal_area": 46},
            {},
            "SDI passes 50% in 2028, so it must be treated by 2029.",
        ),
        (
            {"age": 12, "site_index": 24, "stems_ha": 5000, "basal_area": 45},
            {},
            "so it must be treated in 2030, as soon as its age and height allow.",
        ),
        ({}, {}, "this gives the most timber"),
        ({}, {"min_sale": 9000}, "breaks the rule “Minimum sale”"),
        ({}, {"max_change": 10}, "breaks the rule “Largest yearly change”"),
        ({}, {"min_ending_age": 3}, "breaks the rule “Lowest mean age at the end”"),
        ({"stems_ha": 0, "basal_area": 0}, {}, "It has no timber to cut."),
    ],
)
def test_each_unit_has_its_reason(tmp_path, facts, changes, reason):
    assert reason in read_table(solved(tmp_path, facts, **changes), "units")["reason"][0]


def test_the_projection_follows_the_plan(tmp_path):
    growth = read_table(solved(tmp_path, {"lock": "clearcut 2029"}), "projection")
    assert list(growth["year"]) == list(range(2027, 2033))
    assert list(growth["planned_age"]) == [45, 46, 0, 1, 2, 3]
    np.testing.assert_array_equal(growth["planned_m3_ha"][:3], [*growth["volume_m3_ha"][:2], 0])
    assert growth["volume_m3_ha"].is_monotonic_increasing


@pytest.mark.parametrize("seed", range(20))
def test_a_what_if_finds_what_a_whole_audit_finds(seed):
    rng = random.Random(seed)
    units = [replace(unit, owner="A") for unit in oracle.random_forest(rng, 8)]
    scenario = rules(income=Income.EACH_OWNER, max_change=2000, min_ending_age=20, due_years=None)
    forest = Forest(units, prescribe(units, scenario))
    chosen = [rng.choice(options) for options in forest.prescriptions]
    for index, options in enumerate(forest.prescriptions):
        other = rng.choice(options)
        whole = Schedule(forest, scenario, [*chosen[:index], other, *chosen[index + 1 :]])
        assert audit(Schedule(forest, scenario, chosen).what_if(index, other)) == audit(whole)
