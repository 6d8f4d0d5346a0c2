import pytest
from forests import row, rules, write_csv

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.findings import Severity
from harvest_planner.domain.treatments.lock import Lock
from harvest_planner.domain.treatments.prescription import Action
from harvest_planner.engine.planning.pipeline import check, solve

# SDI is 50.2 in 2027, so it is due by 2028; it reaches felling age in 2030.
DENSE = {"age": 37, "stems_ha": 600, "basal_area": 46.88}


def cuts(tmp_path, **facts):
    plan = solve(Source(str(write_csv(tmp_path / "u.csv", [row(**facts)]))), rules(min_sale=0))
    return [(cut.year, cut.action.value) for cut in plan.cuts]


@pytest.mark.parametrize(
    ("text", "lock"),
    [
        ("keep", Lock()),
        (" Manter ", Lock()),
        ("thin", Lock(Action.THINNING)),
        ("thin 2030", Lock(Action.THINNING, 2030)),
        ("Thinning in 2030", Lock(Action.THINNING, 2030)),
        ("Clear-cut 2029", Lock(Action.CLEARCUT, 2029)),
        ("corte final em 2029", Lock(Action.CLEARCUT, 2029)),
    ],
)
def test_a_lock_is_read_and_written(text, lock):
    assert Lock.parse(text) == Lock.parse(str(lock)) == lock


@pytest.mark.parametrize("text", ["2029", "keep 2029", "clearcut 29", "burn", "clearcut 2029 2030"])
def test_other_text_is_no_lock(text):
    with pytest.raises(ValueError, match="clearcut 2029"):
        Lock.parse(text)


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({}, [(2032, "clearcut")]),
        ({"lock": "keep"}, []),
        ({"lock": "clearcut 2029"}, [(2029, "clearcut")]),
        (DENSE, [(2028, "thinning")]),
        ({**DENSE, "lock": "keep"}, []),
        ({**DENSE, "lock": "clearcut"}, [(2032, "clearcut")]),
        ({**DENSE, "lock": "thinning 2031"}, [(2031, "thinning")]),
        ({**DENSE, "lock": "thinning"}, [(2028, "thinning")]),
        ({"burnt": 1, "lock": "clearcut"}, [(2027, "salvage")]),
    ],
)
def test_a_lock_is_obeyed_and_outranks_due(tmp_path, facts, expected):
    assert cuts(tmp_path, **facts) == expected


@pytest.mark.parametrize(
    ("facts", "reason"),
    [
        ({**DENSE, "lock": "clearcut 2029"}, "in 2029 it is 39 years old"),
        ({"age": 20, "lock": "clearcut"}, "in 2032 it is 25 years old"),
        ({"age": 60, "lock": "thinning"}, "in 2027 it is 60 years old"),
        ({"lock": "thinning 2028"}, "thinning needs 50%"),
        (
            {"age": 25, "site_index": 12, "stems_ha": 1800, "basal_area": 46, "lock": "thin 2027"},
            "far apart",
        ),
        ({"burnt": 1, "lock": "keep"}, "must be felled in 2027"),
        ({"lock": "clearcut 2040"}, "runs from 2027 to 2032"),
        ({"stems_ha": 0, "basal_area": 0, "lock": "clearcut"}, "no timber"),
    ],
)
def test_a_forbidden_lock_is_refused_with_the_reason(tmp_path, facts, reason):
    with pytest.raises(InputError):
        cuts(tmp_path, **facts)
    findings = check(Source(str(tmp_path / "u.csv")), rules())
    [error] = [each for each in findings if each.severity is Severity.ERROR]
    assert (error.unit, error.field) == ("1a", "lock")
    assert reason in error.message
