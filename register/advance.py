"""A year's work and a row's next cells, for the programs that were written for release 0.2.0.

Our own tools close a year by events, in `engine/tools/closing.py`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from math import isclose

from ..domain.errors import InputError
from ..domain.findings import Finding, Severity
from ..domain.plans.plan import Plan
from ..domain.records.history import NEXT_PLAN, RESTART, Done, Work
from ..domain.records.parcel import Parcel
from ..domain.records.revision import PROTECTED, Values
from ..domain.records.story import Entry, Kind
from ..domain.text import plain, tr
from ..domain.treatments.prescription import Action
from .steps import BURNT, LAST_CUT, LOCK, YEAR, Outcome, next_state

_SAME_AREA = 0.001  # as a share


def years_work(plan: Plan, parcels: Mapping[str, Parcel], said: Sequence[Done]) -> list[Work]:
    """The first year's cuts, all done unless `said` otherwise, and those that were not planned.

    The volume of one that is neither planned nor measured is NaN.
    """
    year = plan.scenario.start_year
    work = {
        cut.unit: Work(cut.unit, cut.owner, year, cut.action.value, cut.volume_m3, cut.volume_m3)
        for cut in plan.cuts
        if cut.year == year
    }
    by_name = {plain(code): code for code in parcels}
    measured = Counter(plain(each.unit) for each in said if each.actual_m3 is not None)
    twice = dict.fromkeys(each.unit for each in said if measured[plain(each.unit)] > 1)
    errors = [
        _error(code, tr("It has several real volumes. Give their sum, once.")) for code in twice
    ]
    if plan.cuts and not any(cut.unit in parcels for cut in plan.cuts):
        raise InputError(tr("This plan is of other units. Solve these, and use that plan."))
    for each in said:
        code = each.unit if each.unit in parcels else by_name.get(plain(each.unit), each.unit)
        planned = work.get(code)
        if code not in parcels and not planned:
            errors.append(_error(each.unit, tr("No unit has this code. Correct it.")))
        elif not (planned or (each.is_done and each.action)):
            message = tr("The plan has no cut of it in {year}. If it was cut, say how.", year=year)
            errors.append(_error(code, message))
        else:
            work[code] = _as_said(planned or Work(code, parcels[code].owner, year, "", 0, 0), each)
    errors += _changed_since(plan, parcels, work)
    if errors:
        raise InputError(tr("The year cannot be closed until these are corrected."), errors)
    return list(work.values())


def advanced(parcel: Parcel, work: Work | None, year: int, findings: list[Finding]) -> Values:
    """Return what changes in a row, besides the figures of a stand that was cut."""
    before: Values = {LOCK: parcel.lock, BURNT: parcel.burnt, PROTECTED: parcel.protected}
    state, dated = before, {} if parcel.is_dated else {YEAR: parcel.survey_year or year}
    if work and work.is_done:
        cut = Entry("", Kind.CUT, str(year), {"action": work.action})
        state, dated = (
            next_state(state, cut, Outcome({YEAR: year}, 0)),
            {YEAR: year, LAST_CUT: year},
        )
    closed = next_state(state, Entry("", Kind.CLOSE, str(year), {}))
    if closed[LOCK] and closed[LOCK] != state[LOCK] and not closed[BURNT]:
        message = tr("Its lock for {year} was missed, and moves on a year.", year=year)
        findings.append(Finding(Severity.NOTE, message, parcel.code, fid=parcel.fid))
    changed = {key: closed[key] for key, value in before.items() if closed[key] != value}
    return {NEXT_PLAN: year + 1, **dated, **changed}


def _as_said(planned: Work, said: Done) -> Work:
    if not said.is_done:
        return planned._replace(actual_m3=0, is_done=False)
    action = said.action or planned.action
    usual = (
        0 if action == RESTART else planned.planned_m3 if action == planned.action else float("nan")
    )
    is_measured = said.actual_m3 is not None
    actual = usual if said.actual_m3 is None else said.actual_m3
    return planned._replace(action=action, actual_m3=actual, is_done=True, is_measured=is_measured)


def _changed_since(
    plan: Plan, parcels: Mapping[str, Parcel], work: Mapping[str, Work]
) -> Iterator[Finding]:
    """The plan's volumes are not those of a unit that has since burnt or been cut in parts."""
    for cut in (each for each in plan.cuts if each.year == plan.scenario.start_year):
        parcel, own = parcels.get(cut.unit), work[cut.unit]
        is_same = parcel and (
            not cut.area_ha or isclose(parcel.area_ha, cut.area_ha, rel_tol=_SAME_AREA)
        )
        is_burnt = parcel and parcel.burnt and own.action not in (Action.SALVAGE, RESTART)
        if own.is_done and (not is_same or (is_burnt and not own.is_measured)):
            message = tr(
                "It has changed since the plan was made. Solve again first, or mark its cut as "
                "not done."
            )
            yield _error(cut.unit, message)


def _error(code: str, message: str) -> Finding:
    return Finding(Severity.ERROR, message, code)
