"""Each rule is broken on purpose, and the audit must name that rule and no other."""

import pytest
from forests import pine, rules

from harvest_planner.domain.forest import Forest
from harvest_planner.domain.options import Income
from harvest_planner.domain.prescription import Action, Prescription, Treatment
from harvest_planner.solver.audit import audit
from harvest_planner.solver.schedule import Schedule

FELL = Treatment(2, Action.CLEARCUT, 2000, age=45, sdi=40)
THIN = Treatment(2, Action.THINNING, 2000, age=30, sdi=55)
SALVAGE = Treatment(0, Action.SALVAGE, 2000, age=9, sdi=5)


def broken(*treatments, unit=None, missed=(), **changes):
    prescription = Prescription(treatments, 0, ending_age=30, missed_deadlines=missed)
    forest = Forest([pine(43, 18, 400, 25, **(unit or {}))], [[prescription]])
    return [(b.rule, b.year) for b in audit(Schedule(forest, rules(**changes), [prescription]))]


def test_sound_plans_pass():
    assert broken(FELL) == broken(THIN) == broken(SALVAGE, unit={"burnt": True}) == []


@pytest.mark.parametrize(
    ("treatments", "changes", "expected"),
    [
        ([FELL._replace(age=39)], {}, [("ages", 2029)]),
        ([THIN._replace(age=14)], {}, [("ages", 2029)]),
        ([THIN._replace(age=56)], {}, [("ages", 2029)]),
        ([THIN._replace(sdi=49.9)], {}, [("density", 2029)]),
        ([THIN, FELL._replace(period=5)], {}, [("interval", 2032)]),
        ([], {"unit": {"burnt": True}}, [("salvage", 2027)]),
        ([SALVAGE], {}, [("salvage", 2027)]),
        ([], {"missed": (1,)}, [("due", 2028)]),
        ([FELL._replace(volume_m3=1499.99)], {}, [("min_sale", 2029)]),
        ([FELL], {"years": 4, "income": Income.EACH_OWNER}, [("income", 2027)]),
        ([FELL], {"years": 5, "income": Income.SOME_OWNER}, [("income", 2027), ("income", 2030)]),
        ([FELL], {"max_change": 1999}, [("max_change", 2029), ("max_change", 2030)]),
        ([FELL], {"min_ending_age": 30.1}, [("ending_age", 2032)]),
    ],
)
def test_a_broken_rule_is_named(treatments, changes, expected):
    assert broken(*treatments, **changes) == expected
