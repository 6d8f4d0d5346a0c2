"""Each rule is broken on purpose, and the audit must name that rule and no other."""

import random
from dataclasses import replace

import oracle
import pytest
from forests import pine, plan_for, rules

from harvest_planner.domain.errors import PlannerError
from harvest_planner.domain.scenarios.options import Income
from harvest_planner.domain.stands.forest import Forest
from harvest_planner.domain.treatments.lock import Lock
from harvest_planner.domain.treatments.prescription import Action, Prescription, Treatment
from harvest_planner.growth.prescribing.locks import within_lock
from harvest_planner.growth.prescribing.prescriptions import prescribe
from harvest_planner.growth.silviculture.rule_state import RuleState
from harvest_planner.solver.audit.checks import audit
from harvest_planner.solver.audit.deadlines import missed_deadlines
from harvest_planner.solver.schedule import Schedule

FELL = Treatment(2, Action.CLEARCUT, 2000, age=45, sdi=40)
THIN = Treatment(2, Action.THINNING, 2000, age=30, sdi=55)
SALVAGE = Treatment(0, Action.SALVAGE, 2000, age=9, sdi=5)


def broken(*treatments, unit=None, missed=(), **changes):
    prescription = Prescription(treatments, 0, ending_age=30, missed_deadlines=missed)
    forest = Forest(
        [pine(43, 18, 400, 25, **(unit or {}))], [[prescription]], [[]], starting_m3=100
    )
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
        ([FELL], {"unit": {"lock": Lock()}}, [("lock", None)]),
        ([], {"unit": {"lock": Lock(Action.CLEARCUT)}}, [("lock", None)]),
        ([FELL], {"unit": {"lock": Lock(Action.CLEARCUT, 2030)}}, [("lock", 2030)]),
        ([FELL], {"unit": {"lock": Lock(Action.THINNING, 2029)}}, [("lock", 2029)]),
        ([FELL], {"unit": {"operable": False}}, [("operable", None)]),
        ([FELL], {"years": 3, "min_flow": 1}, [("min_flow", 2027), ("min_flow", 2028)]),
        ([FELL], {"max_flow": 1999}, [("max_flow", 2029)]),
        ([FELL], {"non_declining": True}, [("non_declining", 2030)]),
        ([FELL], {"min_ending_stock": 0.5}, [("ending_stock", 2032)]),
        ([FELL], {"max_opening": 0.9, "green_up": 1}, [("max_opening", 2029)]),
        ([FELL], {"own_rules": [("owner", "Melhe", "min_sale", 2001)]}, [("min_sale", 2029)]),
        ([FELL], {"own_rules": [("owner", "Pena", "min_sale", 2001)]}, []),
        ([FELL], {"own_rules": [("model", "tamega", "min_cut_age", 46)]}, [("ages", 2029)]),
    ],
)
def test_a_broken_rule_is_named(treatments, changes, expected):
    assert broken(*treatments, **changes) == expected


@pytest.mark.parametrize("seed", range(60))
def test_the_audit_works_out_the_same_deadlines_by_itself(seed):
    rng = random.Random(seed)
    locks = [None, None, Lock(), Lock(Action.CLEARCUT), Lock(Action.THINNING, 2030)]
    units = [replace(u, lock=rng.choice(locks)) for u in oracle.random_forest(rng, 6)]
    scenario = rules(
        years=rng.choice([1, 3, 6, 10, 24]),
        due_years=rng.choice([None, 0, 1, 1, 4]),
        min_interval=rng.choice([3, 6, 9]),
        mortality=rng.choice([0, 0.06]),
        max_opening=rng.choice([None, 6]),
    )
    for unit, every in zip(units, prescribe(units, scenario)):
        options = within_lock(unit, every, scenario)
        for each in options:
            silent = each._replace(missed_deadlines=())
            found = missed_deadlines(unit, silent, Forest([unit], [options]), scenario)
            assert tuple(found) == each.missed_deadlines


def test_a_plan_is_refused_when_growth_forgets_the_deadlines(monkeypatch):
    # Dense, and old enough to fell: it must be cut by 2028, although waiting would give more.
    units, scenario = [pine(45, 18, 1000, 47, area_ha=10)], rules()
    assert plan_for(units, scenario).cuts[0].year == 2028
    choices = RuleState.choices

    def forgetful(state, stands, now):
        never = now.volume < 0
        return choices(state, stands, now)._replace(misses=never, misses_if_last=never)

    monkeypatch.setattr(RuleState, "choices", forgetful)
    with pytest.raises(PlannerError, match="failed its audit"):
        plan_for(units, scenario)


def test_the_audit_counts_the_age_itself():
    old, young = pine(45, 18, 400, 25), pine(30, 18, 400, 25)
    scenario = rules(min_sale=0)
    felling = prescribe([old], scenario)[0][1]
    schedule = Schedule(Forest([young], [[felling]]), scenario, [felling])
    assert [each.rule for each in audit(schedule)] == ["ages"]
